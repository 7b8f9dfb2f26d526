//! Shows a newcomer that the demand λ can be dragged, and that a 3D region can be turned. The hints
//! are painted over the figure and are no part of it, so no export has them.

use super::paint::{from_pos, from_rect};
use crate::app::state::context::AppContext;
use crate::app::state::settings::Gesture;
use crate::app::widgets::theme::{color32, font};
use crate::figure::{Area, Figure, Shape, Target};
use eframe::egui::{self, Pos2, Rect, Sense, Ui, Vec2, WidgetInfo, vec2};

/// The space around a hint's text, in screen points.
const PADDING: Vec2 = vec2(9.0, 5.0);
/// The approximate length of the line from a hint to λ, in screen points.
const LEADER_LENGTH: f32 = 34.0;
/// The gap between the end of that line and λ, in screen points.
const CLEARANCE: f32 = 11.0;

/// Paints a hint for each gesture that the user has not yet made.
pub fn show(ui: &Ui, app: &AppContext, figure: &Figure, frame: Rect, is_flat: bool) {
    let is_in_use = app.figure_input.time.is_some() || !app.status.is_current();
    if app.is_presenting || is_in_use || !app.scene().view.definition().is_one_region {
        return;
    }

    let mut taken = Vec::from_iter(figure.shapes.iter().filter_map(|shape| match shape {
        Shape::Text(label) => Some(from_rect(label.bounds())),
        _ => None,
    }));
    taken.extend(
        figure
            .hit_areas
            .iter()
            .filter_map(|hit_area| match hit_area {
                (Area::Near(path, _), Target::Vertex(_)) => {
                    Some(Rect::from_pos(from_pos(path.first()?)))
                }
                _ => None,
            }),
    );
    let point = figure.hit_areas.iter().find_map(|hit_area| match hit_area {
        (Area::Near(path, _), Target::Point) => path.first().map(from_pos),
        _ => None,
    });

    if let Some(point) = point.filter(|&point| frame.contains(point))
        && !app.settings.knows(Gesture::DragPoint)
    {
        let directions = [(1.0, -1.0), (-1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)];
        let places = |size: Vec2| {
            directions.map(|direction| {
                // A diagonal line covers about 0.7 of its length along each axis.
                let offset = Vec2::splat(0.7 * LEADER_LENGTH) + size / 2.0;
                Rect::from_center_size(point + Vec2::from(direction) * offset, size)
            })
        };
        let place = hint(ui, app, "Drag λ", frame, &taken, places);
        leader(ui, app, place.shrink(3.0).clamp(point), point);
        taken.push(place);
    }

    if !is_flat && !app.settings.knows(Gesture::TurnSolid) {
        let inner = frame.shrink(6.0);
        let places = |size| {
            [egui::Align2::LEFT_BOTTOM, egui::Align2::LEFT_TOP]
                .map(|corner| corner.align_size_within_rect(size, inner))
        };
        hint(ui, app, "Drag the solid to turn it", frame, &taken, places);
    }
}

/// Paints `text` in the first of its `places` that is inside the frame and covers the fewest labels
/// and vertices. Returns the place that was chosen.
fn hint<const N: usize>(
    ui: &Ui,
    app: &AppContext,
    text: &str,
    frame: Rect,
    taken: &[Rect],
    places: impl FnOnce(Vec2) -> [Rect; N],
) -> Rect {
    let painter = ui.painter();
    let paper = color32(app.style.paper);
    let words = painter.layout_no_wrap(text.into(), font(13.0, false), paper);
    let cost = |place: &Rect| {
        let covered = taken.iter().filter(|label| label.intersects(*place));
        (!frame.contains_rect(*place), covered.count())
    };
    let places = places(words.size() + 2.0 * PADDING);
    let place = places.into_iter().min_by_key(cost).unwrap_or(frame);

    painter.rect_filled(place, 8, color32(app.style.muted));
    painter.galley(place.min + PADDING, words, paper);
    ui.interact(place, ui.scope_id().with(text), Sense::hover())
        .widget_info(|| WidgetInfo::labeled(egui::accesskit::Role::Label, true, text));
    place
}

fn leader(ui: &Ui, app: &AppContext, from: Pos2, point: Pos2) {
    let end = point - (point - from).normalized() * CLEARANCE;
    let stroke = (1.5, color32(app.style.muted));
    ui.painter().line_segment([from, end], stroke);
}
