//! Cuts a picture off at the ends of its axes. The axes are normally longer than all that is drawn,
//! but an author may fix them shorter, and the plane of a bound has no end of its own.

use super::body::Body;
use crate::figure::plane::{clip_polygon, clip_segment};
use crate::figure::{Piece, Projection, ROUNDING, World};
use crate::math::{Halfspace, Polytope, Rational};

/// Returns the axis box as a polytope. Its sides are simple fractions that agree with the ends of
/// the axes to well within a pixel.
pub fn axis_box(dimension: usize, far_corner: World) -> Polytope {
    let limit = |axis: usize| Rational::simplest_near(far_corner[axis], 1e-9 * far_corner[axis]);
    let limits: Vec<Rational> = (0..dimension).map(limit).collect();
    let mut polytope = Polytope::simplex(dimension, &limits.iter().sum());
    for (axis, limit) in limits.into_iter().enumerate() {
        polytope.cut(Halfspace::along(axis, dimension, Rational::ONE, limit));
    }
    polytope
}

/// Returns the part of `polytope` within the axes. It has no edges along the cuts, where they would
/// look like a boundary.
pub fn body_within_axes(polytope: &Polytope, projection: &Projection) -> Body {
    let is_within = |vertex| projection.is_within_axes(&projection.world(vertex));
    if polytope.vertices().all(is_within) {
        return Body::new(polytope, projection);
    }

    let corner = projection.box_corner();
    let within = axis_box(polytope.dimension(), projection.rates(&corner));
    let mut body = Body::new(&polytope.intersection(&within), projection);
    let is_past_end = |axis: usize| {
        let mut vertices = polytope.vertices();
        vertices.any(|vertex| projection.world(vertex)[axis] > corner[axis] + ROUNDING)
    };
    for axis in (0..polytope.dimension()).filter(|&axis| is_past_end(axis)) {
        let is_at_end = |end: &World| end[axis] > corner[axis] - ROUNDING;
        body.edges.retain(|edge| !edge.ends.iter().all(is_at_end));
    }
    body
}

/// Returns the part of `piece` within the axes, if there is one.
pub fn piece_within_axes(mut piece: Piece, projection: &Projection) -> Option<Piece> {
    let corner = projection.box_corner();
    for axis in 0..projection.dimension() {
        let depth = |point: &World| corner[axis] + ROUNDING - point[axis];
        match &mut piece {
            Piece::Face { corners, .. } => *corners = clip_polygon(corners, depth),
            Piece::Edge { ends, .. } => *ends = clip_segment(*ends, depth)?,
        }
    }
    let is_empty = matches!(&piece, Piece::Face { corners, .. } if corners.len() < 3);
    (!is_empty).then_some(piece)
}
