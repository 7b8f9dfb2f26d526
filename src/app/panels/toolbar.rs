//! The bar beneath the picture, with the controls that the current view lists for it.

use super::view_options::show_control;
use crate::app::state::context::AppContext;
use crate::views::Control;
use eframe::egui::{Frame, Panel, Ui};

/// The space between two controls, in points.
const GAP: f32 = 12.0;

/// Shows the bar, unless the view has no controls for it.
pub fn show(ui: &mut Ui, app: &mut AppContext, frame: Frame) {
    let scene = app.scene();
    let mut controls = (scene.view.definition().toolbar)(scene);
    // Lecture mode keeps only the controls that one click works.
    if app.is_presenting {
        controls.retain(|control| !matches!(control, Control::WholeNumber { .. }));
    }
    if controls.is_empty() {
        return;
    }

    let panel = Panel::bottom("toolbar")
        .frame(frame)
        .show_separator_line(!app.is_presenting);
    panel.show(ui, |ui| {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 3.0;
            for (index, control) in controls.into_iter().enumerate() {
                if index > 0 {
                    ui.add_space(GAP);
                }
                show_control(ui, app, control);
            }
        });
    });
}
