//! Turns, pans and zooms a region with the pointer, and shows the buttons for the standard views of
//! it.

use super::paint::{from_rect, to_pos};
use crate::app::state::commands::Command;
use crate::app::state::context::AppContext;
use crate::app::widgets::{bind, bold, command_button, named};
use crate::figure::{Pos, Projection, Rect};
use crate::scene::Camera;
use eframe::egui::{self, Align, Layout, PointerButton, Response, Ui, UiBuilder};

/// How far a 3D picture turns for each screen point of a drag.
const DEGREES_PER_POINT: f64 = 0.4;

// These lengths are in screen points.
pub const BUTTON_ROW_HEIGHT: f64 = 26.0;
/// A frame narrower than this has no buttons.
const MIN_WIDTH_FOR_BUTTONS: f64 = 300.0;
/// In a frame narrower than this, the buttons for the axes would cover the picture, so only Reset
/// view is shown.
const MIN_WIDTH_FOR_AXIS_BUTTONS: f64 = 440.0;

/// Returns the factor by which the mouse wheel zooms in this frame.
pub fn wheel_zoom(ui: &Ui) -> f32 {
    /// Scrolling by this many screen points zooms by a factor of e.
    const POINTS_PER_E_FOLD: f32 = 300.0;

    ui.input(|input| (input.smooth_scroll_delta.y / POINTS_PER_E_FOLD).exp())
}

/// Returns the new camera while two fingers are on the picture. The point between the fingers stays
/// between them.
pub fn pinched(ui: &Ui, projection: &Projection) -> Option<Camera> {
    let touch = ui.input(egui::InputState::multi_touch)?;
    let shift = to_pos(touch.translation_delta.to_pos2());
    // A dialog or a menu may lie over the picture.
    let is_here = ui.clip_rect().contains(touch.start_pos)
        && ui.ctx().layer_id_at(touch.start_pos) == Some(ui.layer_id());
    is_here.then(|| {
        projection.moved(
            touch.zoom_delta.into(),
            to_pos(touch.center_pos) - shift,
            shift,
        )
    })
}

/// Returns the new camera if the user dragged, scrolled or pinched.
pub fn moved(ui: &Ui, response: &Response, projection: &Projection) -> Option<Camera> {
    if let Some(camera) = pinched(ui, projection) {
        return Some(camera);
    }

    let drag = to_pos(response.drag_delta().to_pos2());
    if drag != Pos::zeros() {
        let turns =
            response.dragged_by(PointerButton::Primary) && !ui.input(|input| input.modifiers.shift);
        return Some(if turns && !projection.is_flat {
            projection
                .camera
                .orbited(-DEGREES_PER_POINT * drag.x, DEGREES_PER_POINT * drag.y)
        } else {
            projection.moved(1.0, Pos::zeros(), drag)
        });
    }

    let zoom = wheel_zoom(ui) * ui.input(egui::InputState::zoom_delta);
    let pointer = response.hover_pos().filter(|_| zoom != 1.0)?;
    Some(projection.moved(zoom.into(), to_pos(pointer), Pos::zeros()))
}

/// Shows the buttons for the standard views in the lower right corner of `frame`.
pub fn buttons(ui: &mut Ui, app: &mut AppContext, frame: Rect) {
    if frame.width() < MIN_WIDTH_FOR_BUTTONS {
        return;
    }
    let row = frame.split_top(frame.height() - BUTTON_ROW_HEIGHT).1;
    let corner = UiBuilder::new()
        .max_rect(from_rect(row).shrink(2.0))
        .layout(Layout::right_to_left(Align::Center));
    let ui = &mut ui.new_child(corner);
    ui.spacing_mut().item_spacing.x = 3.0;

    if has_axis_buttons(app, frame) {
        for (place, axis) in app.scene().axes.iter().enumerate().rev() {
            let name = axis.short_name();
            let button = named(ui.button(bold(&name, 13.0)), &format!("Look along {name}"));
            bind(button, app, Command::LookAlong(place));
        }
        ui.weak("Look along");
        ui.add_space(6.0);
    }

    if app.scene().camera != Camera::default() {
        command_button(ui, app, Command::ResetView);
    }
}

/// Whether a picture in `frame` has a button for looking along each axis.
pub fn has_axis_buttons(app: &AppContext, frame: Rect) -> bool {
    app.scene().axes.len() == 3 && frame.width() >= MIN_WIDTH_FOR_AXIS_BUTTONS
}
