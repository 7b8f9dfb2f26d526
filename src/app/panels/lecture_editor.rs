//! The fields of the lecture editor: the current stop's words, and what its slide shows.

use super::present;
use crate::analysis::PLACEHOLDERS;
use crate::app::state::commands::Command;
use crate::app::state::context::{AppContext, Request};
use crate::app::state::lecture_edits::LectureEdit;
use crate::app::widgets::{SourceField, bold, command_button, named, note, section};
use crate::code::Parameter;
use crate::notation::join;
use crate::scene::{Aside, Lecture, Scene, Slider, Stop, UserText};
use eframe::egui::{self, Align, Button, Layout, Ui};

/// The most rates whose sliders are offered. A file can name any other.
const MAX_RATES: usize = 12;

pub fn show(ui: &mut Ui, app: &mut AppContext) {
    let document = app.document;
    ui.add_space(10.0);
    ui.horizontal(|ui| {
        ui.label(bold("LECTURE", 12.0).weak());
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if ui
                .button("Done")
                .on_hover_text("Close the editor. The lecture stays open.")
                .clicked()
            {
                app.request(Request::CloseEditor);
            }
        });
    });
    let untitled = UserText::default();
    let title = document
        .lecture
        .as_ref()
        .map_or(&untitled, |lecture| &lecture.title);
    if let Some(title) = title_field("Lecture title", "Lecture title").show(ui, app.style, title) {
        app.request(Request::Edit(LectureEdit::Rename(title)));
    }
    ui.horizontal_wrapped(|ui| {
        for command in [Command::Save, Command::Present, Command::Handout] {
            command_button(ui, app, command);
        }
    });

    let stop = document.current_stop();
    section(
        ui,
        &stop.map_or("STOPS".into(), |_| format!("STOP {}", document.stop + 1)),
    );
    stop_buttons(ui, app);
    if let Some(stop) = stop {
        words(ui, app, stop);
        slide_choices(ui, app, stop);
    }
}

fn title_field<'a>(name: &'a str, hint: &'a str) -> SourceField<'a> {
    SourceField {
        name,
        hint,
        is_multiline: false,
        max_length: Scene::MAX_TITLE,
    }
}

/// Shows the buttons that add, update, move and remove stops.
fn stop_buttons(ui: &mut Ui, app: &mut AppContext) {
    let document = app.document;
    let count = document
        .lecture
        .as_ref()
        .map_or(0, |lecture| lecture.stops.len());
    let (from, stop) = (document.stop, document.current_stop());
    let has_changed = stop.is_some_and(|stop| stop.scene != document.scene);

    let mut row = |ui: &mut Ui, buttons: &[(&str, &str, bool, LectureEdit)]| {
        ui.horizontal_wrapped(|ui| {
            for (label, help, is_possible, edit) in buttons {
                if ui
                    .add_enabled(*is_possible, Button::new(*label))
                    .on_hover_text(*help)
                    .clicked()
                {
                    app.request(Request::Edit(edit.clone()));
                }
            }
        });
    };
    row(
        ui,
        &[
            (
                "Add this scene",
                "Make the picture on screen a new stop, after this one",
                count < Lecture::MAX_STOPS,
                LectureEdit::AddScene,
            ),
            (
                "Update this stop",
                "Give this stop the picture on screen, and keep its words",
                has_changed,
                LectureEdit::ReplaceScene,
            ),
        ],
    );
    let drag_help = "Move this stop. You can also drag its small picture.";
    row(
        ui,
        &[
            (
                "Earlier",
                drag_help,
                stop.is_some() && from > 0,
                LectureEdit::Move {
                    from,
                    to: from.saturating_sub(1),
                },
            ),
            (
                "Later",
                drag_help,
                from + 1 < count,
                LectureEdit::Move { from, to: from + 1 },
            ),
            (
                "Remove",
                "Delete this stop",
                stop.is_some(),
                LectureEdit::Remove,
            ),
        ],
    );
    // Both notes take one line, so that the fields beneath them stay put.
    if has_changed {
        ui.label(
            bold("The picture has changed. Update or add.", 12.0).color(ui.visuals().warn_fg_color),
        );
    } else if stop.is_some() {
        note(ui, "The picture on screen is this stop's.");
    }
}

fn words(ui: &mut Ui, app: &mut AppContext, stop: &Stop) {
    // The text comes last, since its height changes as the user types.
    let field = title_field("Name of the chapter", "Chapter that begins here, if any");
    if let Some(name) = field.show(ui, app.style, &stop.chapter) {
        app.request(Request::Edit(LectureEdit::SetChapter(name)));
    }

    let hint = format!("Title, or else {}", stop.scene.setup().name('S'));
    if let Some(title) = title_field("Stop title", &hint).show(ui, app.style, &stop.scene.title) {
        app.request(Request::Edit(LectureEdit::SetTitle(title)));
    }

    let field = SourceField {
        name: "Stop text",
        hint: "A few sentences",
        is_multiline: true,
        max_length: Stop::MAX_TEXT,
    };
    if let Some(text) = field.show(ui, app.style, &stop.text) {
        app.request(Request::Edit(LectureEdit::SetText(text)));
    }
    let names = join(
        PLACEHOLDERS.iter().map(|(name, _)| format!("{{{name}}}")),
        " ",
    );
    note(ui, r"Write $\lambda_1 \le 2$ for mathematics, and {volume} for a live number. Point here for more.")
        .on_hover_text(names);
}

/// Shows the choices of what lecture mode shows with this stop's picture.
fn slide_choices(ui: &mut Ui, app: &mut AppContext, stop: &Stop) {
    section(ui, "ON THE SLIDE (F5 SHOWS IT)");
    let mut is_stepped = stop.scene.step.is_some();
    let checkbox = egui::Checkbox::new(&mut is_stepped, "Click through its animation");
    if ui
        .add_enabled(stop.scene.view.has_steps, checkbox)
        .changed()
    {
        app.request(Request::Edit(LectureEdit::SetStepped(is_stepped)));
    }

    ui.horizontal_wrapped(|ui| {
        for aside in Aside::ALL {
            let (label, help) = match aside {
                Aside::Theorem => (
                    "Theorem",
                    "Show the paper's theorem for this code beside the picture",
                ),
                Aside::Inequalities => (
                    "Inequalities",
                    "Show the facets' inequalities and prices beside the picture",
                ),
                Aside::Measures => (
                    "Measures",
                    "Show ν*, the intercepts and the volume beside the picture",
                ),
            };
            let mut is_shown = stop.beside.contains(&aside);
            if ui
                .checkbox(&mut is_shown, label)
                .on_hover_text(help)
                .changed()
            {
                app.request(Request::Edit(LectureEdit::ShowBeside(aside, is_shown)));
            }
        }
    });

    let chosen = (stop.sliders.clone()).unwrap_or_else(|| present::default_sliders(&stop.scene));
    ui.horizontal_wrapped(|ui| {
        ui.label("Sliders");
        for slider in stop.scene.sliders() {
            if matches!(slider, Slider::Rate(object) if object.0 >= MAX_RATES) {
                break;
            }
            let is_chosen = chosen.contains(&slider);
            let name = slider_name(&stop.scene, slider);
            let button = Button::selectable(is_chosen, &name).frame_when_inactive(true);
            let response = ui.add_enabled(is_chosen || chosen.len() < Stop::MAX_SLIDERS, button);
            if named(response, &format!("Show the slider of {name}")).clicked() {
                let others = chosen.iter().copied().filter(|other| *other != slider);
                let sliders = others.chain((!is_chosen).then_some(slider)).collect();
                app.request(Request::Edit(LectureEdit::SetSliders(Some(sliders))));
            }
        }
    });
}

fn slider_name(scene: &Scene, slider: Slider) -> String {
    match (slider, scene.setup().code.named()) {
        (Slider::Rate(object), _) => object.rate_name(),
        (Slider::Parameter(Parameter::Named(place)), Some(named)) => {
            named.family().parameters[place].into()
        }
        (Slider::Parameter(_), _) => slider.to_string(),
    }
}
