//! The pieces that the lists of systems, marks and bounds share.

use crate::app::canvas::{paint_shapes, to_rect};
use crate::app::state::context::{AppContext, Request};
use crate::app::widgets::theme::color32;
use crate::app::widgets::{Typeset, named};
use crate::figure::{Color, Paint, Pos, Shape, Style, Target, pen, pos};
use crate::scene::{Action, LineStyle, Part, Scene, UserText};
use crate::views::Editor;
use eframe::egui::{self, Align, Button, CursorIcon, Layout, Response, Sense, Ui};

/// The size of a button with a sample of a line.
pub const SAMPLE_SIZE: egui::Vec2 = egui::vec2(44.0, 22.0);

/// Returns the words by which controls refer to `part`, such as "mark 2".
pub fn part_name(part: Part) -> String {
    match part {
        Part::System(index) => format!("system {}", index + 1),
        Part::MatchingSimplex => "the matching simplex".into(),
        Part::AchievableSimplex => "the achievable simplex".into(),
        Part::Bound(index) => format!("bound {}", index + 1),
        Part::Mark(index) => format!("mark {}", index + 1),
    }
}

/// Returns the actions that remove `part`. There are none for a simplex or for the only system.
pub fn removal(scene: &Scene, part: Part) -> Vec<Action> {
    match part {
        Part::System(0) if !scene.systems.compared().is_empty() => {
            // A system that is in the picture takes over, if there is one, so that k stays.
            let next = scene.systems.comparable_indices().nth(1).unwrap_or(1) - 1;
            vec![Action::SwapWith(next), Action::Unpin(next)]
        }
        Part::System(0) | Part::MatchingSimplex | Part::AchievableSimplex => Vec::new(),
        Part::System(index) => vec![Action::Unpin(index - 1)],
        Part::Bound(index) => vec![Action::SetBound(index, None)],
        Part::Mark(index) => vec![Action::SetMark(index, None)],
    }
}

/// Paints a line of this colour and style across the middle of `rect`.
pub fn paint_line(ui: &Ui, style: &Style, rect: egui::Rect, color: Color, line: LineStyle) {
    let rect = to_rect(rect);
    let ends = [rect.min.x, rect.max.x].map(|x| pos(x, rect.centre().y));
    let paint = Paint::line("sample", style.stroke(color, pen::BOLD, line));
    paint_shapes(ui.painter(), &[Shape::Line(ends.into(), paint)]);
}

/// Paints the line or the dot of `part` in `rect`, as the picture has it.
pub fn paint_sample(ui: &Ui, app: &AppContext, rect: egui::Rect, part: Part) {
    let scene = app.scene();
    let color = app.style.color(scene.color_of(part));
    if let Part::Mark(_) = part {
        ui.painter()
            .circle_filled(rect.center(), 4.0, color32(color));
    } else {
        paint_line(ui, app.style, rect, color, scene.line_of(part));
    }
}

/// Shows a button with a sample of `part`, which opens its editor.
pub fn edit_button(ui: &mut Ui, app: &mut AppContext, part: Part) {
    let response = ui.add(Button::new("").min_size(SAMPLE_SIZE));
    paint_sample(ui, app, response.rect.shrink(4.0), part);
    let response = named(response, &format!("Edit {}", part_name(part)));
    open_on_click(app, part, response);
}

/// Shows `name` on one line of at most this `width`. A click on it opens the editor of `part`.
pub fn name_link(ui: &mut Ui, app: &mut AppContext, part: Part, name: &UserText, width: f32) {
    let label = name.label(14.0, app.style.ink).left_at(Pos::zeros());
    let response = ui
        .add(Typeset::truncated(&label, width))
        .interact(Sense::CLICK);
    open_on_click(
        app,
        part,
        response.on_hover_cursor(CursorIcon::PointingHand),
    );
}

/// Shows a [`name_link`] at the left of what remains of a row that is filled from the right.
pub fn name_in_rest_of_row(ui: &mut Ui, app: &mut AppContext, part: Part, name: &UserText) {
    ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
        name_link(ui, app, part, name, ui.available_width());
    });
}

fn open_on_click(app: &mut AppContext, part: Part, response: Response) {
    let response = response.on_hover_text("Change its name and its look");
    if response.clicked() {
        app.request(Request::OpenPopup(
            Editor::Part(part),
            response.rect.center_bottom(),
        ));
    }
}

/// Shows the row of `part` in a list: `contents`, and then a button that removes the part. Pointing at
/// the row highlights the part in the picture.
pub fn row(
    ui: &mut Ui,
    app: &mut AppContext,
    part: Part,
    contents: &mut dyn FnMut(&mut Ui, &mut AppContext),
) {
    const SIGN_WIDTH: f32 = 10.0;

    let row = ui.horizontal_top(|ui| {
        let button_size = egui::vec2(
            SIGN_WIDTH + 2.0 * ui.spacing().button_padding.x,
            SAMPLE_SIZE.y,
        );
        let width = ui.available_width() - button_size.x - ui.spacing().item_spacing.x;
        ui.vertical(|ui| {
            ui.set_width(width.max(1.0));
            contents(ui, app);
        });

        let actions = removal(app.scene(), part);
        if !actions.is_empty() {
            let button = ui.add(
                Button::new("×")
                    .frame_when_inactive(false)
                    .min_size(button_size),
            );
            let button = named(button, &format!("Remove {}", part_name(part)));
            if button.on_hover_text("Remove").clicked() {
                actions.into_iter().for_each(|action| app.act(action));
            }
        }
    });
    if ui.rect_contains_pointer(row.response.rect) {
        app.point_at(Target::of(part));
    }
}
