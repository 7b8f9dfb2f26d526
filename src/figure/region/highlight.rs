//! Lights up the facet that λ breaks, and the one that is pointed at.

use super::body::contacts;
use crate::figure::plane::sides;
use crate::figure::{Color, FigureInput, Piece, Projection, Target, pen};
use crate::math::Halfspace;
use crate::scene::Layer;

// In screen points.
const TOUCH_WIDTH: f64 = 5.0;

// Shares and factors.
const PALENESS: f64 = 0.55;
const OPACITY: f64 = 0.85;

pub fn pieces(input: &FigureInput, projection: &Projection) -> Vec<Piece> {
    let mut pieces = Vec::new();
    if input.shows(Layer::POINT)
        && let Some(facet) = input.analysis.broken_facet()
    {
        pieces.extend(light(
            input,
            projection,
            &facet.halfspace,
            input.style.danger,
        ));
    }

    if let Some(Target::Facet(halfspace, _)) = input.pointed {
        pieces.extend(light(input, projection, halfspace, input.style.accent));
    }
    pieces
}

/// Lights up where a plane touches the region.
fn light(
    input: &FigureInput,
    projection: &Projection,
    halfspace: &Halfspace,
    color: Color,
) -> Vec<Piece> {
    if input.easing.is_some() || halfspace.normal.len() != projection.dimension() {
        return Vec::new();
    }

    let corners = contacts(input.analysis.geometry.current.polytope(), projection)(halfspace);
    let edge = |ends, width| Piece::Edge {
        ends,
        stroke: input.style.line(color, width),
        role: "lit edge",
    };

    match corners[..] {
        [] => Vec::new(),
        [only] => vec![edge([only, only], TOUCH_WIDTH)],
        [start, end] => vec![edge([start, end], TOUCH_WIDTH)],
        _ => {
            let face = Piece::Face {
                corners: corners.clone(),
                normal: projection.world(&halfspace.normal).normalize(),
                color: color.mixed(input.style.paper, PALENESS).faded(OPACITY),
                is_lit: false,
                role: "lit facet",
            };
            [face]
                .into_iter()
                .chain(sides(&corners).map(|ends| edge(ends, pen::MARKER)))
                .collect()
        }
    }
}
