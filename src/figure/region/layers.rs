//! The solids of the region view, from the outermost layer to the innermost.

use super::body::{Body, contacts};
use super::extent::shows_matching_simplex;
use super::stack::Stack;
use super::{cutaway, look};
use crate::figure::plane::sides;
use crate::figure::{Color, FigureInput, Piece, Projection, Target};
use crate::math::{Halfspace, Polytope};
use crate::scene::Layer;

pub const SEEN_EDGE: &str = "region edge";
pub const HIDDEN_EDGE: &str = "hidden edge";

/// The member of the chain that the last step of i grew from, if it grew.
pub fn grown_from<'a>(input: &FigureInput<'a>) -> Option<&'a Polytope> {
    let before = input.analysis.facts.setup.code.family()?.i().checked_sub(1)?;
    let link = input.analysis.geometry.chain.iter().find(|link| *link.members.end() == before)?;
    (input.analysis.geometry.pinned.is_none() && input.shows(Layer::Region)).then(|| link.shape.polytope())
}

pub fn pieces(input: &FigureInput, projection: &Projection) -> Vec<Piece> {
    let (geometry, style) = (&input.analysis.geometry, input.style);
    let mut stack = Stack::new(projection);

    let matching = shows_matching_simplex(input).then(|| Body::new(&geometry.matching_simplex, projection));
    if let Some(matching) = &matching {
        if !projection.is_flat {
            stack.print_on_walls(matching, look::matching(input));
        } else if geometry.pinned.is_none() {
            let region = Body::new(input.region(), projection);
            stack.faces(matching.outside(&region, projection), look::matching(input));
        }
    }
    if let Some(healthy) = geometry.healthy.as_ref().filter(|_| input.shows(Layer::Healthy)) {
        stack.solid(&Body::new(healthy.polytope(), projection), look::healthy(input));
    }

    if cutaway::is_shown(input) {
        stack.hidden_edges.extend(cutaway::pieces(input, projection));
    } else {
        links(input, projection, false, &mut stack);
        if input.shows(Layer::Region) {
            region(input, projection, &mut stack);
        }
        links(input, projection, true, &mut stack);
    }

    // Broken lines go over the region's solid ones, so that both show where they coincide.
    if let Some((pinned, _)) = &geometry.pinned {
        stack.outline(&Body::new(pinned.polytope(), projection), look::pinned(style));
    }
    if let Some(matching) = &matching {
        stack.outline(matching, look::matching(input));
    }
    if input.shows(Layer::AchievableSimplex) {
        let eased = input.easing.map(|eased| eased.intersection(&geometry.achievable_simplex));
        let simplex = Body::new(eased.as_ref().unwrap_or(&geometry.achievable_simplex), projection);
        if look::has_core(input) {
            stack.core(&simplex, look::achievable(input));
        } else {
            stack.solid(&simplex, look::achievable(input));
        }
    }

    let mut pieces = stack.into_pieces();
    if let Some(facet) = input.analysis.broken_facet().filter(|_| input.shows(Layer::Point)) {
        pieces.extend(light(input, projection, &facet.halfspace, style.danger));
    }
    if let Some(Target::Facet(halfspace, _)) = input.pointed {
        pieces.extend(light(input, projection, halfspace, style.accent));
    }
    pieces
}

/// The members of the chain inside the current one, or those around it.
fn links(input: &FigureInput, projection: &Projection, inner: bool, stack: &mut Stack) {
    let i = input.analysis.facts.setup.code.family().map_or(0, |mds| mds.i());
    for link in input.analysis.geometry.chain.iter().rev() {
        let is_wanted = if inner { *link.members.end() < i } else { *link.members.start() > i };
        if !is_wanted {
            continue;
        }
        let mut body = Body::new(link.shape.polytope(), projection);
        // In space, all of their edges would be a tangle.
        body.edges.retain(|edge| edge.is_on_a_wall());
        stack.solid(&body, look::link(input, *link.members.start(), inner));
    }
}

fn region(input: &FigureInput, projection: &Projection, stack: &mut Stack) {
    let (geometry, style) = (&input.analysis.geometry, input.style);
    let region = Body::new(input.region(), projection);
    let look = look::region(input);

    if let Some((pinned, shared)) = &geometry.pinned {
        let other = Body::new(pinned.polytope(), projection);
        stack.faces(region.outside(&other, projection), look::only_current(input));
        stack.faces(other.outside(&region, projection), look::pinned(style));
        let eased = input.easing.map(|eased| eased.intersection(pinned.polytope()));
        stack.solid(&Body::new(eased.as_ref().unwrap_or(shared), projection), look::shared(input));
    } else if let Some(before) = grown_from(input) {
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
fn light(input: &FigureInput, projection: &Projection, halfspace: &Halfspace, color: Color) -> Vec<Piece> {
    if input.easing.is_some() || halfspace.normal.len() != projection.dimension() {
        return Vec::new();
    }
    let corners = contacts(input.analysis.geometry.current.polytope(), projection)(halfspace);
    let edge = |ends, width| Piece::Edge { ends, stroke: input.style.line(color, width), role: "lit edge" };
    match corners[..] {
        [] => Vec::new(),
        [only] => vec![edge([only, only], 5.0)],
        [start, end] => vec![edge([start, end], 5.0)],
        _ => {
            let face = Piece::Face {
                corners: corners.clone(),
                normal: projection.world(&halfspace.normal).normalize(),
                color: color.mixed(input.style.paper, 0.55).faded(0.85),
                is_lit: false,
                role: "lit facet",
            };
            [face].into_iter().chain(sides(&corners).map(|ends| edge(ends, 3.0))).collect()
        }
    }
}
