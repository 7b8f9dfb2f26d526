//! Builds a lecture: add the scene on the screen, reorder the stops, write their text.

use crate::analysis::PLACEHOLDERS;
use crate::app::state::commands::Command;
use crate::app::state::context::{AppContext, Request};
use crate::app::state::document::LectureEdit;
use crate::app::widgets::{command_button, named, note};
use crate::notation::join;
use crate::scene::{Lecture, Scene, Stop};
use eframe::egui::{self, Button, TextEdit, Ui};

pub fn show(ctx: &egui::Context, app: &mut AppContext, is_open: &mut bool) {
    let corner = ctx.content_rect().right_top() + egui::vec2(-350.0, 40.0);
    egui::Window::new("Lecture editor")
        .open(is_open)
        .collapsible(false)
        .default_width(320.0)
        .default_pos(corner)
        .show(ctx, |ui| {
            let document = app.document;
            let (title, stops) = document
                .lecture
                .as_ref()
                .map_or((String::new(), &[][..]), |lecture| {
                    (lecture.title.source(), &lecture.stops)
                });

            line(ui, app, "Lecture title", &title, LectureEdit::Rename);
            egui::ScrollArea::vertical()
                .max_height(180.0)
                .auto_shrink([false, true])
                .show(ui, |ui| {
                    for (index, stop) in stops.iter().enumerate() {
                        let label = format!("{}. {}", index + 1, stop.scene.title.reading());
                        if ui
                            .add(Button::selectable(index == document.stop, label).truncate())
                            .clicked()
                        {
                            app.request(Request::GoToStop(index));
                        }
                    }
                });

            let index = document.stop;
            let stop = document.current_stop();

            ui.horizontal_wrapped(|ui| {
                for (label, is_possible, edit) in [
                    (
                        "Add this scene",
                        stops.len() < Lecture::MAX_STOPS,
                        LectureEdit::AddScene,
                    ),
                    (
                        "Update this stop",
                        stop.is_some_and(|stop| stop.scene != document.scene),
                        LectureEdit::ReplaceScene,
                    ),
                    (
                        "Earlier",
                        stop.is_some() && index > 0,
                        LectureEdit::MoveTo(index.saturating_sub(1)),
                    ),
                    (
                        "Later",
                        index + 1 < stops.len(),
                        LectureEdit::MoveTo(index + 1),
                    ),
                    ("Remove", stop.is_some(), LectureEdit::Remove),
                ] {
                    if ui.add_enabled(is_possible, Button::new(label)).clicked() {
                        app.request(Request::Edit(edit));
                    }
                }
            });

            if let Some(stop) = stop {
                edit_stop(ui, app, stop);
            }
            ui.separator();
            ui.horizontal_wrapped(|ui| {
                [Command::SaveLecture, Command::Handout, Command::Present]
                    .map(|command| command_button(ui, app, command))
            });
        });
    *is_open &= !ctx.input(|input| input.key_pressed(egui::Key::Escape));
}

fn line(
    ui: &mut Ui,
    app: &mut AppContext,
    name: &str,
    text: &str,
    edit: fn(String) -> LectureEdit,
) {
    let mut text = text.to_owned();
    if named(
        ui.add(
            TextEdit::singleline(&mut text)
                .hint_text(name)
                .desired_width(f32::INFINITY)
                .char_limit(Scene::MAX_TITLE),
        ),
        name,
    )
    .changed()
    {
        app.request(Request::Edit(edit(text)));
    }
}

fn edit_stop(ui: &mut Ui, app: &mut AppContext, stop: &Stop) {
    ui.separator();
    line(
        ui,
        app,
        "Stop title",
        &stop.scene.title.source(),
        LectureEdit::SetTitle,
    );

    let mut text = stop.text.source();
    let edit = TextEdit::multiline(&mut text)
        .hint_text("A few sentences")
        .desired_width(f32::INFINITY)
        .char_limit(Stop::MAX_TEXT);
    if named(ui.add(edit), "Stop text").changed() {
        app.request(Request::Edit(LectureEdit::SetText(text)));
    }

    note(
        ui,
        "Write {volume} or {point} for a live number. Point here to see all such names.",
    )
    .on_hover_text(join(
        PLACEHOLDERS.iter().map(|(name, _)| format!("{{{name}}}")),
        " ",
    ));

    let mut is_stepped = stop.scene.step.is_some();
    if ui
        .add_enabled(
            stop.scene.view.has_steps,
            egui::Checkbox::new(&mut is_stepped, "Click through its animation"),
        )
        .changed()
    {
        app.request(Request::Edit(LectureEdit::SetStepped(is_stepped)));
    }
}
