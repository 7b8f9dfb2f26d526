//! The small editor that opens beside a part of the picture, and the picture's own menu.

use super::rows::removal;
use super::{axes, bounds, legend, look, marks};
use crate::app::panels::view_options::layer_checkbox;
use crate::app::state::commands::Command;
use crate::app::state::context::{AppContext, Request};
use crate::app::state::figure_editing::NAME_IN_POPUP;
use crate::app::widgets::{bind, bold, is_small, labelled, note, problem, theme};
use crate::math::Rational;
use crate::scene::{Action, Layer, Look, Part, Scene};
use crate::views::Editor;
use eframe::egui::{
    self, Align, Button, Id, Key, Layout, Popup, PopupCloseBehavior, ScrollArea, Ui,
};

// These lengths are in screen points.
const WIDTH: f32 = 256.0;
/// The distance from the click to the editor, which leaves what was clicked in sight.
const GAP: f32 = 16.0;
const WINDOW_MARGIN: f32 = 30.0;

/// Shows the open editor, if there is one. Escape or a press elsewhere closes it.
pub fn show(ui: &Ui, app: &mut AppContext) {
    let Some(popup) = &app.figure_editing.popup else {
        return;
    };
    let close = Request::ClosePopup(popup.serial);
    if !exists(app.scene(), &popup.editor) {
        return app.request(close);
    }

    let id = Id::unique("figure popup");
    let last_shown =
        ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or(id, 0), popup.serial));
    let is_new = last_shown != popup.serial;
    let max_size = (ui.ctx().content_rect().size() - egui::Vec2::splat(WINDOW_MARGIN))
        .max(egui::Vec2::splat(WINDOW_MARGIN));

    let frame = Popup::new(id, ui.ctx().clone(), popup.at, ui.layer_id())
        .gap(GAP)
        .sizing_pass(is_new)
        .close_behavior(PopupCloseBehavior::IgnoreClicks);
    let shown = frame.show(|ui| {
        ui.set_width(WIDTH.min(max_size.x));
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Wrap);
        if is_small(ui.ctx()) {
            theme::enlarge_for_touch(ui);
        }
        let scroll_area = ScrollArea::vertical()
            .max_height(max_size.y)
            .min_scrolled_height(max_size.y);
        scroll_area
            .show(ui, |ui| contents(ui, app, &popup.editor))
            .inner
    });

    let is_done = shown.is_some_and(|shown| {
        let is_dismissed = ui.input(|input| {
            let is_elsewhere = |at| !shown.response.rect.contains(at);
            let pointer = &input.pointer;
            input.key_pressed(Key::Escape)
                || (pointer.any_pressed() && pointer.interact_pos().is_some_and(is_elsewhere))
        });
        shown.inner || (is_dismissed && !is_new)
    });
    if is_done {
        app.request(close);
    }
}

/// Whether the scene still has what `editor` edits. An undo may have removed it.
fn exists(scene: &Scene, editor: &Editor) -> bool {
    match editor {
        Editor::Part(part) => scene.look(*part).is_some(),
        Editor::Axis(place) => *place < scene.axes.len(),
        Editor::Picture(Some(point)) => point.len() == scene.point.len(),
        Editor::Picture(None) | Editor::Legend | Editor::Bounds => true,
    }
}

/// Shows the controls of `editor`, and returns whether the user is done with it.
fn contents(ui: &mut Ui, app: &mut AppContext, editor: &Editor) -> bool {
    match *editor {
        Editor::Part(part) => return part_editor(ui, app, part),
        Editor::Picture(ref point) => return menu(ui, app, point.as_deref()),
        Editor::Axis(place) => {
            labelled(ui, "Name", |ui| axes::name(ui, app, place, NAME_IN_POPUP));
            labelled(ui, "Ends at", |ui| {
                axes::end(ui, app, place, "End of the axis")
            })
            .show(ui);
            axes::buttons(ui, app);
        }
        Editor::Legend => legend::choices(ui, app),
        Editor::Bounds => {
            ui.label(bold("Does it hold on the region?", 14.0));
            bounds::list(ui, app);
        }
    }
    foot(ui, app, Vec::new())
}

fn part_editor(ui: &mut Ui, app: &mut AppContext, part: Part) -> bool {
    let scene = app.scene();
    let Some(look) = scene.look(part) else {
        return true;
    };
    let had_focus = ui.memory(|memory| memory.focused());
    look::name(ui, app, part, look);
    let has_left_name = had_focus.is_some() && ui.memory(|memory| memory.focused()).is_none();
    let is_entered = has_left_name && ui.input(|input| input.key_pressed(Key::Enter));

    ui.add_space(2.0);
    look::colors(ui, app, part, look);
    if !matches!(part, Part::Mark(_)) {
        look::lines(ui, app, part, look);
    }

    ui.add_space(2.0);
    let mut buttons = vec![("Remove", removal(scene, part))];
    match part {
        Part::System(index) => {
            let setup = &scene.systems.all()[index];
            note(
                ui,
                format!("{}: {}.", setup.name('S'), setup.code.summary()),
            );
            for text in setup.code.notes() {
                note(ui, text);
            }
            if index > 0 {
                buttons.push(("Make current", vec![Action::SwapWith(index - 1)]));
            }
        }
        Part::Mark(index) => {
            labelled(ui, "At", |ui| {
                marks::coordinates(ui, app, index, "Rates of the mark")
            });
        }
        Part::Bound(index) => {
            if !bounds::inequality(ui, app, index, "Inequality") {
                bounds::verdict(ui, app, index);
            }
        }
        Part::MatchingSimplex | Part::AchievableSimplex => {}
    }

    if look.label_at.is_some() && ui.small_button("Place the label automatically").clicked() {
        app.act(Action::SetLook(
            part,
            Look {
                label_at: None,
                ..look.clone()
            },
        ));
    }
    foot(ui, app, buttons) || (is_entered && look.name.faults().is_empty())
}

/// Shows the last row of an editor: each of `buttons` that has actions, and Close. Returns whether any
/// of them was clicked.
fn foot(ui: &mut Ui, app: &mut AppContext, buttons: Vec<(&str, Vec<Action>)>) -> bool {
    let mut is_done = false;
    ui.separator();
    ui.horizontal(|ui| {
        for (label, actions) in buttons {
            if !actions.is_empty() && ui.button(label).clicked() {
                actions.into_iter().for_each(|action| app.act(action));
                is_done = true;
            }
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            is_done |= ui.button("Close").clicked();
        });
    });
    is_done
}

/// Shows the menu of the picture, which was opened at the demand `point`. Returns whether one of its
/// commands was chosen. Its switches leave it open.
fn menu(ui: &mut Ui, app: &mut AppContext, point: Option<&[Rational]>) -> bool {
    let mut is_done = false;
    let entry = |label: &str| Button::new(label.to_owned()).frame_when_inactive(false);
    ui.with_layout(Layout::top_down_justified(Align::Min), |ui| {
        if let Some(point) = point {
            let place = app.scene().numerals.tuple(point);
            match marks::check_space_for_another(app.scene()) {
                Err(error) => problem(ui, &error),
                Ok(())
                    if ui
                        .add(entry("Add a mark here").shortcut_text(place))
                        .clicked() =>
                {
                    marks::add(app, point.to_vec());
                    is_done = true;
                }
                Ok(()) => {}
            }
        }
        for command in [Command::AddBound, Command::AddCode, Command::PlainStyle] {
            let response = ui.add(entry(command.info().label));
            is_done |= response.clicked();
            bind(response, app, command);
        }
    });

    ui.separator();
    note(ui, "Names and legend");
    legend::choices(ui, app);
    ui.separator();
    for layer in [Layer::NO_FILL, Layer::NO_GRID, Layer::NO_WALLS] {
        layer_checkbox(ui, app, layer);
    }
    is_done
}
