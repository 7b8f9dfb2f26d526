//! The lecture's stops as a strip of small pictures. A click goes to a stop, and a drag moves it.

use crate::app::state::context::{AppContext, Request};
use crate::app::state::lecture_edits::LectureEdit;
use crate::app::state::thumbnails;
use crate::app::widgets::theme::color32;
use crate::app::widgets::{TextPainter, note};
use crate::figure::pos;
use crate::scene::Stop;
use eframe::egui::{self, Color32, CursorIcon, Rect, Response, Sense, Ui, Vec2, WidgetInfo, vec2};

// These lengths are in screen points.
const PADDING: f32 = 4.0;
/// The height of the line above a picture, for a chapter's name, and of that beneath it.
const LINE: f32 = 16.0;
const TEXT_SIZE: f64 = 11.5;
const CARD: Vec2 = vec2(
    thumbnails::SIZE.x + 2.0 * PADDING,
    thumbnails::SIZE.y + 2.0 * PADDING + LINE,
);
const PITCH: f32 = CARD.x + 8.0;
/// The distance from an end of the strip within which a drag scrolls it.
const SCROLL_ZONE: f32 = 40.0;
const SCROLL_PER_FRAME: f32 = 14.0;

/// The height that the strip needs, with its scroll bar.
pub const HEIGHT: f32 = LINE + CARD.y + 10.0;

pub fn show(ui: &mut Ui, app: &mut AppContext) {
    let stops = app
        .document
        .lecture
        .as_ref()
        .map_or(&[][..], |lecture| &lecture.stops);
    if stops.is_empty() {
        note(
            ui,
            "The lecture has no stops yet. Set up a picture, and add it.",
        );
        return;
    }

    let id = egui::Id::unique("stop in view");
    let has_moved = ui.data_mut(|data| {
        let shown = data.get_temp_mut_or(id, usize::MAX);
        std::mem::replace(shown, app.document.stop) != app.document.stop
    });

    ui.style_mut().always_scroll_the_only_direction = true;
    egui::ScrollArea::horizontal()
        .auto_shrink([false, true])
        .show(ui, |ui| {
            let strip = ui
                .allocate_space(vec2(PITCH * stops.len() as f32, HEIGHT))
                .1;
            for (index, stop) in stops.iter().enumerate() {
                let rect = Rect::from_min_size(strip.min + vec2(PITCH * index as f32, LINE), CARD);
                let response = ui.interact(
                    rect,
                    ui.scope_id().with(("stop", index)),
                    Sense::click_and_drag(),
                );
                let name = || format!("Stop {}: {}", index + 1, stop.scene.heading().reading());
                response.widget_info(|| {
                    WidgetInfo::labeled(egui::accesskit::Role::Button, true, name())
                });

                if (has_moved && index == app.document.stop) || response.gained_focus() {
                    response.scroll_to_me(None);
                }
                if ui.is_rect_visible(rect) {
                    card(ui, app, index, stop, &response);
                }
                // A click on the current stop must not reset the changes to its picture.
                if response.clicked() && index != app.document.stop {
                    app.request(Request::GoToStop(index));
                } else if response.dragged() || response.drag_stopped() {
                    drag(ui, app, index, stops.len(), strip, &response);
                }
            }
        });
}

fn card(ui: &Ui, app: &AppContext, index: usize, stop: &Stop, response: &Response) {
    let (style, rect, painter) = (app.style, response.rect, ui.painter());
    let outline = match index == app.document.stop {
        true => (2.0, color32(style.region)),
        false if response.hovered() || response.has_focus() => (1.0, color32(style.ink)),
        false => (1.0, color32(style.faint)),
    };
    painter.rect(
        rect,
        5,
        color32(style.paper),
        outline,
        egui::StrokeKind::Inside,
    );

    if let Some(texture) = app.thumbnails.get(index) {
        let size = texture.size_vec2();
        let centre = rect.min + Vec2::splat(PADDING) + thumbnails::SIZE / 2.0;
        let place = Rect::from_center_size(centre, size * (thumbnails::SIZE / size).min_elem());
        let whole = Rect::from_min_size(egui::Pos2::ZERO, Vec2::splat(1.0));
        painter.image(texture.id(), place, whole, Color32::WHITE);
    }

    let title = stop.scene.heading().prefixed(&format!("{}. ", index + 1));
    let mut text = TextPainter::new(painter);
    for (label, y) in [
        (
            stop.chapter.label(TEXT_SIZE, style.muted).bold(),
            rect.top() - LINE / 2.0,
        ),
        (
            title.label(TEXT_SIZE, style.ink),
            rect.bottom() - PADDING / 2.0 - LINE / 2.0,
        ),
    ] {
        let label = label.left_at(pos((rect.left() + PADDING).into(), y.into()));
        text.add(&label.truncated(thumbnails::SIZE.x.into()));
    }
}

/// Marks the gap into which the stop at `from` would drop, and moves it there on release.
fn drag(
    ui: &Ui,
    app: &mut AppContext,
    from: usize,
    count: usize,
    strip: Rect,
    response: &Response,
) {
    let Some(pointer) = response.interact_pointer_pos() else {
        return;
    };
    let gap = (((pointer.x - strip.left()) / PITCH).round().max(0.0) as usize).min(count);
    let to = gap - usize::from(gap > from);
    if response.drag_stopped() {
        if to != from {
            app.request(Request::Edit(LectureEdit::Move { from, to }));
        }
        return;
    }

    ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
    let x = (strip.left() + PITCH * gap as f32 - (PITCH - CARD.x) / 2.0).max(strip.left() + 1.5);
    ui.painter()
        .rect_filled(response.rect, 5, color32(app.style.paper.faded(0.6)));
    ui.painter()
        .vline(x, response.rect.y_range(), (3.0, color32(app.style.region)));

    let inner = ui.clip_rect().shrink2(vec2(SCROLL_ZONE, 0.0));
    let direction = f32::from(pointer.x < inner.left()) - f32::from(pointer.x > inner.right());
    if direction != 0.0 {
        ui.scroll_with_delta_animation(
            vec2(direction * SCROLL_PER_FRAME, 0.0),
            egui::style::ScrollAnimation::none(),
        );
        ui.ctx().request_repaint();
    }
}
