//! The current stop's words in the window: its text, and in lecture mode the results beside it.

use crate::app::canvas::{from_rect, paint_shapes, to_rect};
use crate::app::state::context::AppContext;
use crate::app::widgets::fade_if_stale;
use crate::figure::slide::SlideWords;
use crate::figure::{Rect, pos};
use crate::scene::Aside;
use eframe::egui::{self, Sense, Ui, WidgetInfo};

/// Shows the words in all the remaining space of `ui`, in type of at most this `size`.
pub fn fill(ui: &mut Ui, app: &mut AppContext, size: f32) {
    let area = ui.available_rect_before_wrap();
    if let Some(words) = lay_out(app, size, area.size()) {
        paint(ui, app, &words, to_rect(area));
    }
}

/// Shows the words across the width of `ui`, and takes the height that they need, up to
/// `max_height`.
pub fn show(ui: &mut Ui, app: &mut AppContext, size: f32, max_height: f32) {
    let width = ui.available_width();
    let Some(words) = lay_out(app, size, egui::vec2(width, max_height)) else {
        return;
    };

    // The height never shrinks within a stop: a number that changes length must not shake the
    // picture.
    let id = egui::Id::unique("height of the stop's words");
    let text = app.document.shown_stop().map(|stop| &stop.text);
    let key = egui::Id::unique((
        app.document.stop,
        text,
        [width, size, max_height].map(f32::to_bits),
    ));
    let earlier = ui
        .data(|data| data.get_temp::<(egui::Id, f32)>(id))
        .filter(|(old, _)| *old == key && app.status.is_current());
    let height = (words.height().ceil() as f32).max(earlier.map_or(0.0, |(_, height)| height));
    ui.data_mut(|data| data.insert_temp(id, (key, height)));

    let area = ui.allocate_space(egui::vec2(width, height)).1;
    paint(ui, app, &words, to_rect(area));
}

/// Lays out the current stop's words, with its placeholders filled in from the scene on screen.
/// Returns `None` if there are no words.
fn lay_out(app: &AppContext, size: f32, area: egui::Vec2) -> Option<SlideWords> {
    let stop = app.document.shown_stop()?;
    let text = stop.text.trimmed();
    let text = if app.is_withheld {
        text.without_values()
    } else {
        app.analysis.fill_in(&text, app.scene().numerals)
    };
    // Outside lecture mode, the side panel has all the results.
    let beside: &[Aside] = if app.is_presenting && !app.is_withheld {
        &stop.beside
    } else {
        &[]
    };

    let area = pos(area.x.into(), area.y.into());
    (!text.is_empty() || !beside.is_empty())
        .then(|| SlideWords::new(&app.figure_input, &text, beside, size.into(), area))
}

/// Paints the current page, and gives each passage to screen readers and to the pointer.
fn paint(ui: &mut Ui, app: &mut AppContext, words: &SlideWords, area: Rect) {
    app.outbox.text_page_count = words.pages.len();
    let page = &words.pages[app.text_pages.shown(words.pages.len())];

    let ui = &mut ui.new_child(egui::UiBuilder::new().max_rect(from_rect(area)));
    fade_if_stale(ui, app);
    paint_shapes(ui.painter(), &page.figure.transformed(1.0, area.min).shapes);

    for (index, passage) in page.passages.iter().enumerate() {
        let bounds = Rect::new(area.min + passage.bounds.min, passage.bounds.size());
        let id = ui.scope_id().with(("passage", index));
        let response = ui.interact(from_rect(bounds), id, Sense::hover());
        response.widget_info(|| {
            WidgetInfo::labeled(egui::accesskit::Role::Label, true, &passage.reading)
        });
        if let Some(target) = passage.target.as_ref().filter(|_| response.hovered()) {
            app.point_at(target.clone());
        }
    }
}
