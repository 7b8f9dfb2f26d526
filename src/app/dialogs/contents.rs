//! The lecture's table of contents, from which the presenter jumps to any stop.

use crate::app::state::context::{AppContext, Request};
use crate::app::widgets::theme::color32;
use crate::app::widgets::{TextPainter, title_line};
use crate::figure::{Label, pos};
use crate::scene::{Lecture, Stop};
use eframe::egui::{self, Key, Sense, Ui, WidgetInfo, vec2};
use std::ops::Range;

// These lengths are in screen points.
const COLUMN_WIDTH: f32 = 270.0;
const ROW_HEIGHT: f32 = 23.0;
const TEXT_SIZE: f64 = 14.5;
const INDENT: f32 = 6.0;
/// The space that the dialog leaves on the screen, together with its own frame and title.
const MARGINS: egui::Vec2 = vec2(60.0, 130.0);

/// Shows the open lecture's stops by chapter. Returns whether the dialog should close.
pub fn show(ctx: &egui::Context, app: &mut AppContext) -> bool {
    let Some(lecture) = &app.document.lecture else {
        return true;
    };
    let available = (ctx.content_rect().size() - MARGINS).max(egui::Vec2::splat(ROW_HEIGHT));
    let columns = columns(
        lecture,
        (available.x / COLUMN_WIDTH) as usize,
        (available.y / ROW_HEIGHT) as usize,
    );

    let mut chosen = None;
    let modal = egui::Modal::new(egui::Id::unique("contents")).show(ctx, |ui| {
        ui.set_width((COLUMN_WIDTH * columns.len() as f32).min(available.x));
        let title = if lecture.title.is_empty() {
            "Contents".into()
        } else {
            lecture.title.clone()
        };
        title_line(ui, &title.label(18.0, app.style.ink).bold());

        egui::ScrollArea::vertical()
            .max_height(available.y)
            .min_scrolled_height(available.y)
            .show(ui, |ui| {
                ui.columns(columns.len(), |uis| {
                    for (ui, indices) in uis.iter_mut().zip(columns) {
                        ui.spacing_mut().item_spacing.y = 0.0;
                        for index in indices {
                            if entry(ui, app, index, &lecture.stops[index]) {
                                chosen = Some(index);
                            }
                        }
                    }
                });
            });
    });

    // A clicker has no Enter key, so its two buttons go through the chapters at once.
    for (key, is_forward) in [(Key::PageDown, true), (Key::PageUp, false)] {
        if ctx.input(|input| input.key_pressed(key))
            && let Some(index) = neighbouring_chapter(lecture, app.document.stop, is_forward)
        {
            app.request(Request::GoToStop(index));
            ctx.memory_mut(egui::Memory::stop_text_input);
        }
    }
    if let Some(index) = chosen {
        app.request(Request::GoToStop(index));
    }
    chosen.is_some() || modal.should_close() || ctx.input(|input| input.key_pressed(Key::G))
}

/// Returns the nearest first stop of a chapter after or before the stop at `index`. In a lecture
/// without chapters, it is the next or the previous stop.
fn neighbouring_chapter(lecture: &Lecture, index: usize, is_forward: bool) -> Option<usize> {
    let stops = &lecture.stops;
    let has_chapters = stops.iter().any(|stop| !stop.chapter.is_empty());
    let is_start = |&other: &usize| other == 0 || !has_chapters || !stops[other].chapter.is_empty();
    if is_forward {
        (index + 1..stops.len()).find(is_start)
    } else {
        (0..index).rfind(is_start)
    }
}

/// Divides the stops into the fewest columns of about `max_rows` rows, up to `max_columns`. A
/// column ends between two chapters, unless a chapter alone is too long.
fn columns(lecture: &Lecture, max_columns: usize, max_rows: usize) -> Vec<Range<usize>> {
    let stops = &lecture.stops;
    let rows =
        |stops: &[Stop]| stops.len() + stops.iter().filter(|stop| !stop.chapter.is_empty()).count();
    let count = rows(stops)
        .div_ceil(max_rows.max(1))
        .clamp(1, max_columns.max(1));
    let share = rows(stops).div_ceil(count);

    let mut starts = vec![0];
    for (index, stop) in stops.iter().enumerate() {
        let filled = rows(&stops[starts[starts.len() - 1]..index]);
        let is_full =
            filled >= share.max(max_rows) || (filled >= share && !stop.chapter.is_empty());
        if is_full && starts.len() < count {
            starts.push(index);
        }
    }
    let ends = starts.iter().skip(1).copied().chain([stops.len()]);
    starts
        .iter()
        .zip(ends)
        .map(|(&start, end)| start..end)
        .collect()
}

/// Shows one stop's row, beneath the name of a chapter that it begins. Returns whether it was chosen.
fn entry(ui: &mut Ui, app: &AppContext, index: usize, stop: &Stop) -> bool {
    let style = app.style;
    let size = vec2(ui.available_width(), ROW_HEIGHT);
    let paint = |ui: &Ui, label: Label, rect: egui::Rect| {
        let label = label.left_at(pos((rect.left() + INDENT).into(), rect.center().y.into()));
        TextPainter::new(ui.painter()).add(&label.truncated((rect.width() - 2.0 * INDENT).into()));
    };
    let mut is_chapter_clicked = false;
    if !stop.chapter.is_empty() {
        let (rect, response) = ui.allocate_exact_size(size, Sense::CLICK);
        is_chapter_clicked = response.clicked();
        response.widget_info(|| {
            WidgetInfo::labeled(egui::accesskit::Role::Label, true, stop.chapter.reading())
        });
        paint(ui, stop.chapter.label(TEXT_SIZE, style.region).bold(), rect);
    }

    let title = stop.scene.heading().prefixed(&format!("{}. ", index + 1));
    let (rect, response) = ui.allocate_exact_size(size, Sense::click());
    response
        .widget_info(|| WidgetInfo::labeled(egui::accesskit::Role::Button, true, title.reading()));

    // The current stop starts with the focus, so that the arrow keys and Enter choose another.
    let is_current = index == app.document.stop;
    if is_current && ui.memory(|memory| memory.focused().is_none()) {
        response.request_focus();
    }
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    if response.hovered() || response.has_focus() {
        ui.painter()
            .rect_filled(rect, 4, color32(style.accent.faded(0.3)));
    }
    paint(
        ui,
        Label {
            bold: is_current,
            ..title.label(TEXT_SIZE, style.ink)
        },
        rect,
    );
    response.clicked() || is_chapter_clicked
}
