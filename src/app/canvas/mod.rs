//! Shows figures in the window, and turns the pointer's work on them into actions.

mod gestures;
mod paint;
mod plot;
mod region;
mod solid_renderer;

pub use paint::{paint_shapes, to_pos, to_rect};
pub use solid_renderer::SolidRenderer;

use super::desk::Desk;
use super::widgets::fade_if_stale;
use crate::figure::{Pane, Rect, panes};
use crate::scene::View;
use eframe::egui::{Ui, UiBuilder};

/// Fills the rest of `ui` with a view.
pub fn show_view(ui: &mut Ui, desk: &mut Desk, view: View) {
    let frame = to_rect(ui.available_rect_before_wrap());
    panes(view, frame).into_iter().for_each(|(pane, frame)| show_pane(ui, desk, pane, frame));
}

pub fn show_pane(ui: &mut Ui, desk: &mut Desk, pane: Pane, frame: Rect) {
    if frame.size().min() < 24.0 {
        return;
    }
    let rect = paint::from_rect(frame);
    let ui = &mut ui.new_child(UiBuilder::new().id_salt(pane).max_rect(rect));
    ui.shrink_clip_rect(rect);
    fade_if_stale(ui, desk);
    if pane == Pane::Region {
        return region::show(ui, desk, frame);
    }
    let figure = pane.draw(&desk.moment, frame);
    paint_shapes(ui.painter(), &figure.shapes);
    gestures::handle(ui, desk, pane, &figure, frame);
}
