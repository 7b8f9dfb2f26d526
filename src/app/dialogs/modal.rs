//! The frame of a modal dialog that asks one question.

use eframe::egui::{self, Ui};

const WIDTH: f32 = 520.0;
const MARGINS: f32 = 40.0;
const MIN_WIDTH: f32 = 60.0;

/// Shows a modal dialog with a title. `contents` returns whether the dialog should close.
pub fn modal(
    ctx: &egui::Context,
    title: &str,
    contents: impl FnOnce(&mut Ui) -> bool,
) -> egui::ModalResponse<bool> {
    egui::Modal::new(egui::Id::unique("question")).show(ctx, |ui| {
        ui.set_width(
            WIDTH
                .min(ctx.content_rect().width() - MARGINS)
                .max(MIN_WIDTH),
        );
        ui.heading(title);
        contents(ui)
    })
}
