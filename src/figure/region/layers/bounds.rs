//! The layer of the author's bounds. In a plot a bound is a line, hatched on the side that it
//! excludes. In a 3D picture it is a translucent plane, which the region pierces if the bound fails.

use super::Definition;
use crate::figure::labels::{LabelPlacer, LabelRequest, Priority};
use crate::figure::plane::{direction, sides};
use crate::figure::region::body::{Face, Plane, face_vertices};
use crate::figure::region::clipping::{axis_box, body_within_axes};
use crate::figure::region::display_list::DisplayList;
use crate::figure::region::extent::axis_ends;
use crate::figure::region::point::MarkerPainter;
use crate::figure::region::sets::DrawnSet;
use crate::figure::{Figure, FigureInput, Label, Paint, Projection, Target, pen};
use crate::math::{Halfspace, Polytope, Rational};
use crate::region::{BoundVerdict, bound_text};
use crate::scene::{Layer, Part, UserText};
use std::borrow::Cow;

/// The role of a bound's line, or of the outline of its plane.
const ROLE: &str = "bound";

// These lengths are in screen points.
const HATCH_SPACING: f64 = 11.0;
const HATCH_LENGTH: f64 = 5.0;
const RING_RADIUS: f64 = 7.0;

const PLANE_OPACITY: f64 = 0.13;

pub(super) const DEFINITION: Definition = Definition {
    sets,
    paint_over,
    ..Definition::BLANK
};

/// Returns a set for each bound that the analysis has judged.
fn sets<'a>(input: &FigureInput<'a>) -> Vec<DrawnSet<'a>> {
    let verdicts = input.analysis.bounds.iter().enumerate();
    verdicts
        .map(|(index, verdict)| set(input, Part::Bound(index), verdict))
        .collect()
}

fn set<'a>(input: &FigureInput<'a>, part: Part, verdict: &BoundVerdict) -> DrawnSet<'a> {
    let style = input.style;
    let section = &input.analysis.geometry.section;
    let color = input.color_of(part);
    let on_axes = section.restrict(&verdict.halfspace);
    let mut polytope = axis_box(section.axes().len(), axis_ends(input));
    polytope.cut(on_axes.clone());

    let inequality = input.with_rate_names(&bound_text(&verdict.halfspace));
    let mut status = UserText::from(verdict.label(input.scene.numerals));
    // The verdict is on the current system's whole region, which a picture may not make plain.
    if !input.analysis.compared().is_empty() || !section.is_whole() {
        status = status.followed_by(&input.system_name(0).prefixed(" for "));
    }
    let unless_in_name = input.scene.given_name(part).map(|_| inequality.clone());

    DrawnSet {
        target: Target::of(part),
        part: Some(part),
        role: ROLE,
        polytope: Cow::Owned(polytope),
        bound: Some(on_axes),
        ink: style.legible(color),
        fill: style.solid(color).mixed(style.paper, 0.5),
        edge: style.line(color, pen::BOLD),
        line: input.stroke_of(part, pen::MEDIUM),
        hidden: Vec::new(),
        is_the_region: false,
        name: input.name_or(part, inequality),
        details: unless_in_name.into_iter().chain([status.clone()]).collect(),
        brief_detail: status,
    }
}

fn paint_over(input: &FigureInput, projection: &Projection, display_list: &mut DisplayList) {
    for set in sets(input)
        .iter()
        .filter(|set| set.absence(input).is_none())
    {
        let Some(bound) = &set.bound else { continue };
        let Some(plane) = Plane::of(bound, projection) else {
            continue;
        };
        let face = Face {
            corners: face_vertices(&set.polytope, projection)(bound),
            normal: plane.normal,
            is_front: plane.normal.dot(&projection.towards_viewer()) > 0.0,
        };
        if projection.is_flat {
            hatch(input, projection, set, &face, display_list);
        } else {
            display_list.face(
                &face,
                "bound plane",
                set.line.color.faded(PLANE_OPACITY),
                false,
            );
            paint_piercing_part(input, projection, set, bound, face.is_front, display_list);
        }
    }
}

/// Draws short slanted strokes along a bound's line, on the side that the bound excludes.
fn hatch(
    input: &FigureInput,
    projection: &Projection,
    set: &DrawnSet,
    line: &Face,
    display_list: &mut DisplayList,
) {
    let [start, end] = line.corners[..] else {
        return;
    };
    let on_screen = [start, end].map(|end| projection.screen(&end));
    let Some([from, to]) = projection.frame.clip_segment(on_screen) else {
        return;
    };

    let outwards = direction(projection.screen(&line.normal) - projection.origin);
    let slant = (outwards + direction(to - from) / 2.0) * input.style.dot(HATCH_LENGTH);
    let count = ((to - from).norm() / input.style.dot(HATCH_SPACING)).round();
    for index in 0..count as usize {
        let foot = from.lerp(&to, (index as f64 + 0.5) / count);
        let ends = [foot, foot + slant].map(|end| projection.unproject(end, &start));
        display_list.line(
            ends,
            "bound hatching",
            input.style.line(set.line.color, pen::HAIRLINE),
        );
    }
}

/// Paints the part of the filled region that lies in front of a bound's plane again, over that
/// plane, and draws the line along which the plane cuts the region's surface.
fn paint_piercing_part(
    input: &FigureInput,
    projection: &Projection,
    set: &DrawnSet,
    bound: &Halfspace,
    is_seen_from_outside: bool,
    display_list: &mut DisplayList,
) {
    let region = input.region();
    let is_pierced = region
        .vertices()
        .any(|vertex| bound.slack(vertex).is_negative());
    if !input.shows(Layer::REGION) || input.nested_chain().is_some() {
        return;
    }

    let mut in_front: Polytope = region.clone();
    in_front.cut(if is_seen_from_outside {
        bound.reversed()
    } else {
        bound.clone()
    });
    let has_part_in_front = is_pierced || !is_seen_from_outside;
    if has_part_in_front && !input.shows(Layer::NO_FILL) {
        let faces = body_within_axes(&in_front, projection).faces.into_iter();
        for face in faces.filter(|face| face.is_front) {
            display_list.face(&face, "region", input.style.region_solid, true);
        }
    }
    if is_pierced {
        let stroke = input.style.line(set.line.color, pen::FIRM);
        for ends in sides(&face_vertices(&in_front, projection)(bound)) {
            display_list.seen_line(ends, "bound cut", stroke);
        }
    }
}

/// Draws a ring around a servable demand that violates each bound, where the picture has one, and
/// returns the labels of the rings.
pub fn mark_failures(
    input: &FigureInput,
    projection: &Projection,
    figure: &mut Figure,
    placer: &mut LabelPlacer,
) -> Vec<LabelRequest> {
    if input.shows(Layer::NO_NUMBERS) || !input.shows(Layer::REGION) || input.easing.is_some() {
        return Vec::new();
    }
    let style = input.style;
    let mut painter = MarkerPainter {
        input,
        projection,
        figure,
        placer,
    };
    let failures = input
        .analysis
        .bounds
        .iter()
        .filter_map(|verdict| violation(input, verdict));
    let mut failures: Vec<Vec<Rational>> = failures.collect();
    failures.sort();
    failures.dedup();

    let ring = Paint::line("counterexample", style.line(style.danger, pen::BOLD));
    let mut labels = Vec::new();
    for rates in failures {
        let place = projection.world(&rates);
        if projection.is_within_axes(&place)
            && let Some(anchor) = painter.dot(&place, style.dot(RING_RADIUS), ring)
        {
            let text = format!("counterexample {}", input.scene.numerals.tuple(&rates));
            labels.push(LabelRequest {
                label: Label::words(text, style.small(), style.danger),
                anchor,
                towards: anchor - projection.origin,
                gap: 1.5 * RING_RADIUS,
                priority: Priority::Required,
            });
        }
    }
    labels
}

/// Returns a point of the picture's region that violates a bound, as its coordinates on the axes. It
/// is the point that the verdict names, unless that lies outside the slice.
fn violation(input: &FigureInput, verdict: &BoundVerdict) -> Option<Vec<Rational>> {
    if verdict.holds() {
        return None;
    }
    let section = &input.analysis.geometry.section;
    section.coordinates(verdict.maximum().point()).or_else(|| {
        let bound = section.restrict(&verdict.halfspace);
        let worst = input
            .region()
            .vertices()
            .min_by_key(|vertex| bound.slack(vertex))?;
        bound.slack(worst).is_negative().then(|| worst.to_vec())
    })
}
