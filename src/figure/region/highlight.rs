//! Marks facets of the region: those on which the demand λ lies (the *tight* ones), the one that λ
//! violates most, the one on which a proof ends, and the one that is pointed at.

use super::body::{Face, Plane, face_vertices};
use super::cut::Cut;
use super::display_list::DisplayList;
use crate::analysis::Beat;
use crate::figure::plane::{clip_polygon, sides};
use crate::figure::{FigureInput, Paint, Pos, Projection, Rect, Target, World, pen, pos};
use crate::math::Halfspace;
use crate::scene::Layer;

// These lengths are in screen points.
const EDGE_WIDTH: f64 = 5.5;
const HATCH_SPACING: f64 = 13.0;

const POINTED_PALENESS: f64 = 0.55;

/// Returns the paint of a facet that is tight at λ. It has the region's own hue, so that the region
/// still looks like one body.
pub fn tight(input: &FigureInput) -> Paint {
    let style = input.style;
    let role = "tight facet";
    input.by_dimension([
        Paint::line(role, style.line(style.region_edge, EDGE_WIDTH)),
        Paint::fill(role, style.lit_facet).outlined(style.line(style.region_edge, pen::MARKER)),
    ])
}

/// Returns the paint of a facet that λ violates. It is hatched rather than filled, since it may be
/// the whole front of the region.
pub fn broken(input: &FigureInput) -> Paint {
    let width = input.by_dimension([EDGE_WIDTH, pen::HEAVY]);
    Paint::line("broken facet", input.style.line(input.style.danger, width))
}

/// Whether to mark the facets that are tight at λ or violated by it. They are not marked on a solid
/// that is cut open, where parts of them are missing and the bands show where λ is.
pub fn marks_facets_at_point(input: &FigureInput) -> bool {
    input.shows(Layer::POINT)
        && input.shows(Layer::REGION)
        && input.easing.is_none()
        && Cut::of(input).is_none()
}

fn pointed(input: &FigureInput) -> Paint {
    let style = input.style;
    let fill = style.accent.mixed(style.paper, POINTED_PALENESS);
    let width = input.by_dimension([EDGE_WIDTH, pen::MARKER]);
    Paint::fill("lit facet", fill).outlined(style.line(style.accent, width))
}

/// Returns the inequality that concludes the proof, restricted to the picture's axes, once the
/// proof has reached it. A view of the region itself shows it only while the proof plays.
fn concluded_facet(input: &FigureInput) -> Option<Halfspace> {
    let is_played = input.time.is_some() || input.is_inset();
    if !is_played || input.elapsed(Beat::Conclusion) == 0.0 || !marks_facets_at_point(input) {
        return None;
    }
    let inequality = input.proof()?.decisive_inequality()?;
    let in_picture = input.analysis.geometry.section.restrict(inequality);
    let has_direction = in_picture.normal.iter().any(|a| !a.is_zero());
    has_direction.then_some(in_picture)
}

/// Paints the marks on the region. Of a solid that is cut open, only the part behind `cut` is marked.
pub fn paint(
    input: &FigureInput,
    projection: &Projection,
    cut: Option<Plane>,
    display_list: &mut DisplayList,
) {
    let concluded = concluded_facet(input);
    let mut marks: Vec<(&Halfspace, Paint)> = Vec::new();
    if marks_facets_at_point(input) {
        let tight_facets = input.analysis.tight_facets().into_iter();
        marks.extend(tight_facets.map(|facet| (&facet.halfspace, tight(input))));
        // The small region beside a proof has no legend, so it marks only the proof's own facet as
        // violated.
        let broken_facet = input.analysis.broken_facet().filter(|_| !input.is_inset());
        marks.extend(broken_facet.map(|facet| (&facet.halfspace, broken(input))));
    }
    marks.extend(
        concluded
            .iter()
            .map(|halfspace| (halfspace, pointed(input))),
    );
    if let Some(Target::Facet(halfspace, _)) = input.pointed {
        marks.push((halfspace, pointed(input)));
    }
    marks.retain(|(halfspace, _)| halfspace.normal.len() == projection.dimension());
    if marks.is_empty() || input.easing.is_some() {
        return;
    }

    let contact = face_vertices(input.analysis.geometry.current.polytope(), projection);
    for (halfspace, paint) in marks {
        let Some(Plane { normal, .. }) = Plane::of(halfspace, projection) else {
            continue;
        };
        let mut corners = contact(halfspace);
        if let Some(cut) = &cut {
            corners = clip_polygon(&corners, |point| cut.depth(point));
        }
        let is_front = normal.dot(&projection.towards_viewer()) > 0.0;
        let face = Face {
            corners,
            normal,
            is_front,
        };
        mark(input, projection, &face, paint, display_list);
    }
}

/// Marks the place where a plane touches the region, which may be just an edge or a vertex.
fn mark(
    input: &FigureInput,
    projection: &Projection,
    face: &Face,
    paint: Paint,
    display_list: &mut DisplayList,
) {
    let style = input.style;
    let Some(mut stroke) = paint.stroke else {
        return;
    };
    match face.corners[..] {
        [] => return,
        [start @ end] | [start, end] => {
            return display_list.line(
                [start, end],
                paint.role,
                style.line(stroke.color, EDGE_WIDTH),
            );
        }
        _ => {}
    }

    match paint.fill {
        // A facet on the far side shows only as an outline.
        _ if !face.is_front => stroke = style.dashed(stroke.color, pen::FIRM, pen::LONG_DASH),
        Some(color) => display_list.face(face, paint.role, color, false),
        None => {
            for ends in hatching(&face.corners, projection) {
                display_list.line(ends, paint.role, style.line(stroke.color, pen::THIN));
            }
        }
    }
    for ends in sides(&face.corners) {
        display_list.line(ends, paint.role, stroke);
    }
}

/// Parallel lines across a polygon, evenly spaced on the screen.
fn hatching(corners: &[World], projection: &Projection) -> Vec<[World; 2]> {
    let on_screen: Vec<Pos> = corners
        .iter()
        .map(|corner| projection.screen(corner))
        .collect();
    let on_screen = projection.frame.clip_polygon(&on_screen);
    let level = |point: &Pos| point.dot(&pos(1.0, 1.0).normalize()) / HATCH_SPACING;
    let Some(bounds) = Rect::around(on_screen.iter().copied()) else {
        return Vec::new();
    };

    let levels = level(&bounds.min).ceil() as i32..=level(&bounds.max).floor() as i32;
    let line = |wanted: f64| {
        let mut ends = sides(&on_screen).filter_map(|[start, end]| {
            let [first, last] = [start, end].map(|point| level(&point) - wanted);
            let at = (first * last < 0.0).then(|| start.lerp(&end, first / (first - last)))?;
            Some(projection.unproject(at, &corners[0]))
        });
        Some([ends.next()?, ends.next()?])
    };
    levels.map(f64::from).filter_map(line).collect()
}
