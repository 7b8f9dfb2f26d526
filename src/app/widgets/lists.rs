//! Lists: long ones, of which only the rows in view are laid out, and those that drop down.

use eframe::egui::{self, Rangef, Ui};

/// Raises any open drop-down list or menu that lies beneath the modal dialog. Call it in each frame.
///
/// A press raises the dialog, and a release opens and raises the list. If both come in one frame,
/// egui keeps the two in their old order, in which a reopened dialog is above its own lists.
pub fn keep_lists_above_dialogs(ctx: &egui::Context) {
    for layer in ctx.memory(|memory| memory.areas().visible_layer_ids()) {
        if egui::Popup::is_id_open(ctx, layer.id)
            && !ctx.memory(|memory| memory.is_above_modal_layer(layer))
        {
            ctx.move_to_top(layer);
            ctx.request_repaint();
        }
    }
}

/// Shows a scrolling list of `count` rows, and calls `row` only for those that are visible.
pub fn rows(ui: &mut Ui, count: usize, mut row: impl FnMut(&mut Ui, usize)) {
    let height = 220.0f32.min(count as f32 * 24.0);
    egui::ScrollArea::both()
        .max_height(220.0)
        .min_scrolled_height(height)
        .show_rows(ui, 20.0, count, |ui, range| {
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
            ui.spacing_mut().interact_size.y = 20.0;
            for index in range {
                ui.horizontal(|ui| row(ui, index));
            }
        });
}

/// Fills a scroll area with `count` rows whose heights differ. `row` is called for those in or near
/// the view, and for `always_shown`, which can then scroll itself into view. Each other row takes
/// the height that it last had, or that of one line.
pub fn uneven_rows(
    ui: &mut Ui,
    count: usize,
    always_shown: Option<usize>,
    mut row: impl FnMut(&mut Ui, usize),
) {
    /// Rows this near to the view are laid out too, so that the Tab key finds the next one.
    const OVERSCAN: f32 = 120.0;

    let id = ui.scope_id().with("row heights");
    let mut heights: Vec<f32> = ui.data_mut(|data| data.remove_temp(id)).unwrap_or_default();
    heights.resize(
        count,
        ui.spacing().interact_size.y + ui.spacing().item_spacing.y,
    );
    let near_view = ui.clip_rect().y_range().expand(OVERSCAN);

    for (index, height) in heights.iter_mut().enumerate() {
        let top = ui.cursor().top();
        if near_view.intersects(Rangef::new(top, top + *height)) || always_shown == Some(index) {
            row(ui, index);
            *height = ui.cursor().top() - top;
        } else {
            ui.add_space(*height);
        }
    }
    ui.data_mut(|data| data.insert_temp(id, heights));
}
