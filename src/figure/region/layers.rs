//! The solids of the region view, from the outermost layer to the innermost.

use super::body::{Body, contacts};
use super::extent::shows_matching_simplex;
use super::stack::Stack;
use super::{cutaway, look};
use crate::figure::plane::sides;
use crate::figure::{Color, Moment, Piece, Projection, Target};
use crate::math::{Halfspace, Polytope};
use crate::scene::Layer;

pub const SEEN_EDGE: &str = "region edge";
pub const HIDDEN_EDGE: &str = "hidden edge";

/// The member of the chain that the last step of i grew from, if it grew.
pub fn grown_from<'a>(moment: &Moment<'a>) -> Option<&'a Polytope> {
    let before = moment.analysis.facts.setup.code.family()?.i().checked_sub(1)?;
    let link = moment.analysis.geometry.chain.iter().find(|link| *link.members.end() == before)?;
    (moment.analysis.geometry.rival.is_none() && moment.shows(Layer::Region)).then(|| link.shape.polytope())
}

pub fn pieces(moment: &Moment, projection: &Projection) -> Vec<Piece> {
    let (geometry, style) = (&moment.analysis.geometry, moment.style);
    let mut stack = Stack::new(projection);

    let matching = shows_matching_simplex(moment).then(|| Body::new(&geometry.matching_simplex, projection));
    if let Some(matching) = &matching {
        if !projection.is_flat {
            stack.print_on_walls(matching, look::matching(moment));
        } else if geometry.rival.is_none() {
            let region = Body::new(moment.region(), projection);
            stack.faces(matching.outside(&region, projection), look::matching(moment));
        }
    }
    if let Some(healthy) = geometry.healthy.as_ref().filter(|_| moment.shows(Layer::Healthy)) {
        stack.solid(&Body::new(healthy.polytope(), projection), look::healthy(moment));
    }

    if cutaway::is_shown(moment) {
        stack.hidden_edges.extend(cutaway::pieces(moment, projection));
    } else {
        links(moment, projection, false, &mut stack);
        if moment.shows(Layer::Region) {
            region(moment, projection, &mut stack);
        }
        links(moment, projection, true, &mut stack);
    }

    // Broken lines go over the region's solid ones, so that both show where they coincide.
    if let Some((rival, _)) = &geometry.rival {
        stack.outline(&Body::new(rival.polytope(), projection), look::rival(style));
    }
    if let Some(matching) = &matching {
        stack.outline(matching, look::matching(moment));
    }
    if moment.shows(Layer::AchievableSimplex) {
        let eased = moment.easing.map(|eased| eased.intersection(&geometry.achievable_simplex));
        let simplex = Body::new(eased.as_ref().unwrap_or(&geometry.achievable_simplex), projection);
        if look::has_core(moment) {
            stack.core(&simplex, look::achievable(moment));
        } else {
            stack.solid(&simplex, look::achievable(moment));
        }
    }

    let mut pieces = stack.into_pieces();
    if let Some(facet) = moment.analysis.broken_facet().filter(|_| moment.shows(Layer::Point)) {
        pieces.extend(light(moment, projection, &facet.halfspace, style.danger));
    }
    if let Some(Target::Facet(halfspace, _)) = moment.pointed {
        pieces.extend(light(moment, projection, halfspace, style.accent));
    }
    pieces
}

/// The members of the chain inside the current one, or those around it.
fn links(moment: &Moment, projection: &Projection, inner: bool, stack: &mut Stack) {
    let i = moment.analysis.facts.setup.code.family().map_or(0, |mds| mds.i());
    for link in moment.analysis.geometry.chain.iter().rev() {
        let is_wanted = if inner { *link.members.end() < i } else { *link.members.start() > i };
        if !is_wanted {
            continue;
        }
        let mut body = Body::new(link.shape.polytope(), projection);
        // In space, all of their edges would be a tangle.
        body.edges.retain(|edge| edge.is_on_a_wall());
        stack.solid(&body, look::link(moment, *link.members.start(), inner));
    }
}

fn region(moment: &Moment, projection: &Projection, stack: &mut Stack) {
    let (geometry, style) = (&moment.analysis.geometry, moment.style);
    let region = Body::new(moment.region(), projection);
    let look = look::region(moment);

    if let Some((rival, shared)) = &geometry.rival {
        let other = Body::new(rival.polytope(), projection);
        stack.faces(region.outside(&other, projection), look::only_current(moment));
        stack.faces(other.outside(&region, projection), look::rival(style));
        let eased = moment.easing.map(|eased| eased.intersection(rival.polytope()));
        stack.solid(&Body::new(eased.as_ref().unwrap_or(shared), projection), look::shared(moment));
    } else if let Some(before) = grown_from(moment) {
        let before = Body::new(before, projection);
        stack.faces(region.outside(&before, projection), look::gain(style));
        stack.fill(&before, look);
    } else {
        stack.fill(&region, look);
    }

    for edge in &region.edges {
        match look.stroke {
            Some(stroke) if !edge.is_hidden => stack.edges.push(edge.piece(SEEN_EDGE, stroke)),
            _ => stack.hidden_edges.push(edge.piece(HIDDEN_EDGE, style.dashed(style.region, 1.1, 5.0))),
        }
    }
}

/// Lights up where a plane touches the region.
fn light(moment: &Moment, projection: &Projection, halfspace: &Halfspace, color: Color) -> Vec<Piece> {
    if moment.easing.is_some() || halfspace.normal.len() != projection.dimension() {
        return Vec::new();
    }
    let corners = contacts(moment.analysis.geometry.current.polytope(), projection)(halfspace);
    let edge = |ends, width| Piece::Edge { ends, stroke: moment.style.line(color, width), role: "lit edge" };
    match corners[..] {
        [] => Vec::new(),
        [only] => vec![edge([only, only], 5.0)],
        [start, end] => vec![edge([start, end], 5.0)],
        _ => {
            let face = Piece::Face {
                corners: corners.clone(),
                normal: projection.world(&halfspace.normal).normalize(),
                color: color.mixed(moment.style.paper, 0.55).faded(0.85),
                is_lit: false,
                role: "lit facet",
            };
            [face].into_iter().chain(sides(&corners).map(|ends| edge(ends, 3.0))).collect()
        }
    }
}
