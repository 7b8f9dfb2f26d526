//! Orders the translucent solids for painting.
//!
//! Nested convex solids need no depth test: back faces from the outermost inwards, then front faces from the
//! innermost outwards. The order of shared planes is fixed too, so nothing can flicker.

use super::body::{Body, Face, contacts};
use super::look;
use super::projection::axis_extent;
use crate::figure::plane::sides;
use crate::figure::{Color, Moment, Paint, Piece, Projection, Stroke, Target, World};
use crate::math::{Halfspace, Polytope};
use crate::scene::Layer;

pub const SEEN_EDGE: &str = "region edge";
pub const HIDDEN_EDGE: &str = "hidden edge";

/// A matching simplex far beyond the axes would show only as stray lines.
pub fn shows_matching_simplex(moment: &Moment, axis_length: f64) -> bool {
    let reach = moment.analysis.geometry.matching_reach.to_f64();
    moment.shows(Layer::MatchingSimplex) && reach <= axis_extent(moment.scene, moment.analysis) * axis_length
}

/// The member of the chain that the last step of i grew from, if it grew.
pub fn grown_from<'a>(moment: &Moment<'a>) -> Option<&'a Polytope> {
    let before = moment.analysis.facts.setup.code.family()?.i().checked_sub(1)?;
    let link = moment.analysis.geometry.chain.iter().find(|link| *link.members.end() == before)?;
    (moment.analysis.geometry.rival.is_none() && moment.shows(Layer::Region)).then(|| link.shape.polytope())
}

/// Faces to paint before and after all that is nested inside, built from the outside in.
#[derive(Default)]
struct Stack {
    before: Vec<Piece>,
    after: Vec<Vec<Piece>>,
    hidden_edges: Vec<Piece>,
    edges: Vec<Piece>,
}

impl Stack {
    fn faces(&mut self, (before, after): (Vec<Face>, Vec<Face>), look: Paint) {
        let Some(color) = look.fill else { return };
        let piece = |face: Face| {
            let color = if face.is_front { color } else { color.faded(0.35) };
            Piece::Face { corners: face.corners, normal: face.normal, color, role: look.role }
        };
        self.before.extend(before.into_iter().map(piece));
        self.after.push(after.into_iter().map(piece).collect());
    }

    /// A layer other than the region leaves the axes to the region, and keeps its hidden edges faint.
    fn outline(&mut self, body: &Body, look: Paint) {
        let Some(stroke) = look.stroke else { return };
        for edge in body.edges.iter().filter(|edge| !edge.is_on_an_axis()) {
            let (list, opacity) =
                if edge.is_hidden { (&mut self.hidden_edges, 0.45) } else { (&mut self.edges, 1.0) };
            list.push(Piece::Edge {
                ends: edge.ends,
                stroke: Stroke { color: stroke.color.faded(opacity), ..stroke },
                role: look.role,
            });
        }
    }

    fn solid(&mut self, body: Body, look: Paint) {
        self.outline(&body, look);
        self.faces(body.faces.into_iter().partition(|face| !face.is_front), look);
    }
}

pub fn pieces(moment: &Moment, projection: &Projection) -> Vec<Piece> {
    let (geometry, style) = (&moment.analysis.geometry, moment.style);
    let body = |polytope: &Polytope| Body::new(polytope, projection);
    let i = moment.analysis.facts.setup.code.family().map_or(0, |mds| mds.i());
    let mut stack = Stack::default();
    if let Some(healthy) = geometry.healthy.as_ref().filter(|_| moment.shows(Layer::Healthy)) {
        stack.solid(body(healthy.polytope()), look::healthy(moment));
    }
    for link in geometry.chain.iter().rev().filter(|link| *link.members.start() > i) {
        stack.solid(body(link.shape.polytope()), look::link(moment, *link.members.start(), false));
    }
    let polytope = moment.easing.unwrap_or(geometry.current.polytope());
    let mut region = body(polytope);
    let region_edges = std::mem::take(&mut region.edges);
    match (&geometry.rival, grown_from(moment)) {
        _ if !moment.shows(Layer::Region) => {}
        (Some((rival, shared)), _) => {
            let other = body(rival.polytope());
            stack.faces(region.outside(&other, projection), look::only_current(style));
            stack.faces(other.outside(&region, projection), look::rival(style));
            let eased = moment.easing.map(|eased| eased.intersection(rival.polytope()));
            stack.solid(body(eased.as_ref().unwrap_or(shared)), look::shared(style));
        }
        (None, Some(before)) => {
            let before = body(before);
            let (mut behind, mut in_front) = region.outside(&before, projection);
            // In space the gain wraps the old region: a pale core and a thin front let it show as a rim.
            for face in behind.iter_mut().chain(&mut in_front).filter(|_| !projection.is_flat) {
                face.is_front = !face.is_front;
            }
            stack.faces((behind, in_front), look::gain(style));
            let core =
                if projection.is_flat { look::region(style).fill } else { Some(style.paper.faded(0.55)) };
            stack.solid(before, Paint { fill: core, stroke: None, ..look::region(style) });
        }
        (None, None) => stack.solid(region, look::region(style)),
    }
    for link in geometry.chain.iter().rev().filter(|link| *link.members.end() < i) {
        stack.solid(body(link.shape.polytope()), look::link(moment, *link.members.start(), true));
    }
    for edge in region_edges.iter().filter(|_| moment.shows(Layer::Region)) {
        let (list, role, stroke) = match look::region(style).stroke.filter(|_| !edge.is_hidden) {
            Some(stroke) => (&mut stack.edges, SEEN_EDGE, stroke),
            None => (&mut stack.hidden_edges, HIDDEN_EDGE, style.dashed(style.region.faded(0.8), 1.1, 5.0)),
        };
        list.push(Piece::Edge { ends: edge.ends, stroke, role });
    }
    // Broken lines go over the region's solid ones, so that both show where they coincide.
    if let Some((rival, _)) = &geometry.rival {
        stack.outline(&body(rival.polytope()), look::rival(style));
    }
    if shows_matching_simplex(moment, projection.axis_length()) {
        stack.solid(body(&geometry.matching_simplex), look::matching(style));
    }
    if moment.shows(Layer::AchievableSimplex) {
        let eased = moment.easing.map(|eased| eased.intersection(&geometry.achievable_simplex));
        stack.solid(body(eased.as_ref().unwrap_or(&geometry.achievable_simplex)), look::achievable(moment));
    }
    let broken = moment.analysis.broken_facet().filter(|_| moment.shows(Layer::Point));
    let mut lit =
        broken.map(|facet| light(moment, projection, &facet.halfspace, style.danger)).unwrap_or_default();
    if let Some(Target::Facet(halfspace, _)) = moment.pointed {
        lit.extend(light(moment, projection, halfspace, style.accent));
    }
    let after = stack.after.into_iter().rev().flatten().collect();
    [stack.before, stack.hidden_edges, after, stack.edges, lit].concat()
}

/// Lights up where a plane touches the region.
fn light(moment: &Moment, projection: &Projection, halfspace: &Halfspace, color: Color) -> Vec<Piece> {
    if moment.easing.is_some() || halfspace.normal.len() != moment.analysis.geometry.section.axes().len() {
        return Vec::new();
    }
    let corners = contacts(moment.analysis.geometry.current.polytope(), projection)(halfspace);
    let stroke = moment.style.line(color, if corners.len() > 2 { 3.0 } else { 5.0 });
    let outline = sides(&corners)
        .take(if corners.len() == 2 { 1 } else { corners.len() })
        .map(|ends| Piece::Edge { ends, stroke, role: "lit edge" });
    // Facing the light, so that it is not shaded.
    let normal: World = projection.view_from_world.inverse() * crate::figure::LIGHT;
    let face = (corners.len() > 2).then(|| Piece::Face {
        corners: corners.clone(),
        normal,
        color: color.mixed(moment.style.paper, 0.55).faded(0.85),
        role: "lit facet",
    });
    face.into_iter().chain(outline).collect()
}
