//! The axes: their lines, their arrowheads and their names.
//!
//! Every name stands at the axis that it belongs to, so that none can be taken for
//! another's. The axes have no colour, which leaves the colours to the sets that are drawn.

use super::LINE_HIT_DISTANCE;
use super::display_list::DisplayList;
use super::extent::fixed_limits;
use crate::figure::labels::{LabelPlacer, LabelRequest, Priority};
use crate::figure::plane::{direction, perpendicular};
use crate::figure::{
    Area, Figure, FigureInput, Label, Paint, Pos, Projection, Rect, Target, World, pen, pos,
};

// These lengths are in multiples of the text size.
const NAME_SIZE: f64 = 1.2;
const NAME_MARGIN: f64 = 1.2;
/// A plot's axis has a name that is wider than this beside it, and not at its tip.
const MAX_WIDTH_AT_TIP: f64 = 2.6;
/// The height that the numbers under a plot's first axis take.
const NUMBERS_HEIGHT: f64 = 1.7;
/// How far an axis extends beyond the axis box of a 3D picture, or beyond a fixed limit.
const OVERSHOOT: f64 = 1.1;

// These lengths are in screen points.
const NAME_GAP: f64 = 7.0;
const ARROW_TIP: f64 = 4.0;
const ARROW_HALF_WIDTH: f64 = 3.2;
const ARROW_TAIL: f64 = 5.0;

/// An axis that looks shorter than this share of its length points at the viewer.
const MIN_FORESHORTENING: f64 = 0.2;

/// Whether an axis points so nearly at the viewer that it cannot be labelled.
pub fn is_seen_end_on(projection: &Projection, axis: usize) -> bool {
    projection.screen_axis(axis).norm() < MIN_FORESHORTENING * projection.scale
}

fn tip(input: &FigureInput, projection: &Projection, axis: usize) -> World {
    let ends_at_arrowhead = projection.is_flat && fixed_limits(input).is_none();
    let overshoot = if ends_at_arrowhead || is_seen_end_on(projection, axis) {
        0.0
    } else {
        OVERSHOOT * input.style.text / projection.screen_axis(axis).norm()
    };
    World::ith(axis, projection.box_corner()[axis] + overshoot)
}

/// Adds the lines of the axes, dashed where the filled body hides them.
pub fn paint(input: &FigureInput, projection: &Projection, display_list: &mut DisplayList) {
    let style = input.style;
    let seen = style.line(style.muted, pen::MEDIUM);
    for axis in 0..projection.dimension() {
        let ends = [World::zeros(), tip(input, projection, axis)];
        display_list.axis(ends, seen, display_list.hidden_stroke());
    }
}

/// Returns the author's name for an axis, if there is one. A shared axis has one if the author has
/// named a rate in its sum.
fn given_name(input: &FigureInput, axis: usize) -> Option<Label> {
    let section = &input.analysis.geometry.section;
    let name = match section.axes()[axis].object() {
        Some(object) => input.rate_name(object.0)?.clone(),
        None => {
            let usual = section.axis_names().swap_remove(axis);
            Some(input.with_rate_names(&usual)).filter(|name| *name != usual)?
        }
    };
    let label = |size| name.label(size * input.style.text, input.style.ink);
    // A phrase is set in the size of ordinary text.
    Some(label(if is_wide(input, &label(NAME_SIZE)) {
        1.0
    } else {
        NAME_SIZE
    }))
}

fn is_wide(input: &FigureInput, name: &Label) -> bool {
    name.extent().x > MAX_WIDTH_AT_TIP * input.style.text
}

/// Returns the space that the author's names and limits need around a plot, besides its usual
/// margins: left and top, then right and bottom.
pub fn extra_margins(input: &FigureInput) -> [Pos; 2] {
    let text = input.style.text;
    let (mut before, mut after) = (Pos::zeros(), Pos::zeros());
    if !input.is_flat() {
        return [before, after];
    }
    if fixed_limits(input).is_some() {
        before.y += OVERSHOOT * text;
        after.x += OVERSHOOT * text;
    }
    match given_name(input, 0) {
        Some(name) if is_wide(input, &name) => after.y += name.extent().y,
        Some(name) => after.x += (name.extent().x - NAME_SIZE * text).max(0.0),
        None => {}
    }
    [before, after]
}

/// Returns the anchor and the direction for a name that is too wide for the tip of a plot's axis. It
/// goes under the numbers of the first axis, or above the second, without reaching far to the left.
fn beside_axis(
    input: &FigureInput,
    projection: &Projection,
    axis: usize,
    tip: Pos,
    name: &Label,
) -> (Pos, Pos) {
    let (text, half_width) = (input.style.text, name.extent().x / 2.0);
    let (anchor, towards) = if axis == 0 {
        let middle = (projection.origin + tip) / 2.0;
        (
            middle + pos(0.0, NUMBERS_HEIGHT * text - NAME_GAP),
            pos(0.0, 1.0),
        )
    } else {
        (
            tip + pos(half_width - NAME_MARGIN * text, 0.0),
            pos(0.0, -1.0),
        )
    };
    let inner = Rect::centred(
        projection.frame.centre(),
        projection.frame.size() - name.extent().add_scalar(2.0),
    );
    (inner.nearest(anchor), towards)
}

/// Lets the author click `area` to edit an axis. Only the region's own picture has such an editor.
pub fn add_hit_area(input: &FigureInput, area: Rect, target: Target, figure: &mut Figure) {
    if input.scene.view.shows_region {
        figure.add_hit_area(Area::Convex(area.corners()), target);
    }
}

/// Draws the arrowheads, and names each axis at its tip or where it leaves the frame.
pub fn name(
    input: &FigureInput,
    projection: &Projection,
    figure: &mut Figure,
    placer: &mut LabelPlacer,
) {
    let style = input.style;
    let inner = projection.frame.grown(-NAME_MARGIN * style.text);

    for axis in 0..projection.dimension() {
        if is_seen_end_on(projection, axis) {
            continue;
        }
        let along = direction(projection.screen_axis(axis));
        let side = perpendicular(along);
        let tip = projection.screen(&tip(input, projection, axis));

        if projection.frame.grown(-2.0 * ARROW_TIP).contains(tip) {
            let head = [
                along * ARROW_TIP,
                side * ARROW_HALF_WIDTH - along * ARROW_TAIL,
                -side * ARROW_HALF_WIDTH - along * ARROW_TAIL,
            ];
            let corners = head.map(|corner| tip + corner * style.dot(1.0));
            figure.polygon(corners.to_vec(), Paint::fill("arrowhead", style.muted));
            placer.avoid_disc(tip, ARROW_TIP);
        }

        let in_view = inner.clip_segment([projection.origin, tip]);
        let end = in_view.map_or(inner.nearest(tip), |[_, end]| end);
        let label = name_label(input, axis).truncated(inner.width());
        let is_phrase = given_name(input, axis).is_some() && is_wide(input, &label);
        let (anchor, towards) = if is_phrase && projection.is_flat {
            beside_axis(input, projection, axis, end, &label)
        } else {
            (end, along)
        };

        let area = match placed_name(input, projection, axis) {
            Some(area) => {
                let area = area.kept_within(projection.frame);
                figure.text(label.at(area.centre()));
                placer.avoid(area);
                Some(area)
            }
            None => [Priority::Nearby, Priority::Required]
                .into_iter()
                .find_map(|priority| {
                    let request = LabelRequest {
                        label: label.clone(),
                        anchor,
                        towards,
                        gap: NAME_GAP,
                        priority,
                    };
                    placer.place(figure, request)
                }),
        };
        if let Some(area) = area {
            let place = projection.place_by_axis(axis, style.text, area.centre());
            add_hit_area(input, area, Target::AxisName(axis, place), figure);
        }
    }
}

fn name_label(input: &FigureInput, axis: usize) -> Label {
    given_name(input, axis).unwrap_or_else(|| {
        let usual = &input.analysis.geometry.section.axis_names()[axis];
        Label::maths(usual, NAME_SIZE * input.style.text, input.style.ink).bold()
    })
}

/// Returns the area of an axis's name, if the author has placed it.
pub fn placed_name(input: &FigureInput, projection: &Projection, axis: usize) -> Option<Rect> {
    let place =
        input.scene.annotations.axis_name_places[axis].filter(|_| input.scene.view.shows_region)?;
    let centre = projection.screen_by_axis(axis, input.style.text, place);
    Some(Rect::centred(centre, name_label(input, axis).extent()))
}

/// Lets the pointer find the lines of the axes.
pub fn add_line_hit_areas(input: &FigureInput, projection: &Projection, figure: &mut Figure) {
    for axis in 0..projection.dimension() {
        let ends = vec![
            projection.origin,
            projection.screen(&tip(input, projection, axis)),
        ];
        figure.add_hit_area(Area::Near(ends, LINE_HIT_DISTANCE), Target::AxisScale(axis));
    }
}
