//! The demands whose total is at most ν*: a frame around the region, with its print on the walls.

use super::{Definition, Depth, LayerSwitch};
use crate::figure::region::body::Body;
use crate::figure::region::entries::Entry;
use crate::figure::region::extent::shows_matching_simplex;
use crate::figure::region::stack::Stack;
use crate::figure::{Color, FigureInput, Paint, Projection};
use crate::math::Polytope;
use crate::scene::Layer;

const OPACITY: f64 = 0.11;
/// In a plot, and in space.
const WIDTH: [f64; 2] = [1.4, 2.0];
const DASH: f64 = 8.0;

pub(super) const DEFINITION: Definition = Definition {
    switch: Some(LayerSwitch {
        layer: Layer::MATCHING_SIMPLEX,
        label: "Matching simplex",
        help: "The demands whose total is at most ν*. It holds the region.",
        color: Some(|style| style.matching),
        applies: |_| true,
    }),
    coats: &[(Depth::Walls, tint), (Depth::Outlines, frame)],
    legend,
    marked,
};

fn paint(input: &FigureInput) -> Paint {
    let style = input.style;
    Paint::fill("matching simplex", style.matching.faded(OPACITY)).outlined(style.dashed(
        style.matching,
        input.by_dimension(WIDTH),
        DASH,
    ))
}

fn tint(input: &FigureInput, projection: &Projection, stack: &mut Stack) {
    let Some((simplex, _)) = marked(input) else {
        return;
    };
    let simplex = Body::new(simplex, projection);

    if !projection.is_flat {
        stack.print_on_walls(&simplex, paint(input));
    } else if input.analysis.pinned.is_none() {
        let region = Body::new(input.region(), projection);
        stack.faces(simplex.outside(&region, projection), paint(input));
    }
}

fn frame(input: &FigureInput, projection: &Projection, stack: &mut Stack) {
    if let Some((simplex, _)) = marked(input) {
        stack.outline(&Body::new(simplex, projection), paint(input));
    }
}

fn legend(input: &FigureInput) -> Vec<Entry> {
    let geometry = &input.analysis.geometry;
    let size = &input.analysis.facts.duality.size;

    let mut value = format!("ν* = {}", input.number(size));
    if !shows_matching_simplex(input) {
        value += ", beyond the axes";
    } else if geometry.matching_reach != *size {
        value += &format!(", here to\u{a0}{}", input.number(&geometry.matching_reach));
    }

    let simplex = &geometry.matching_simplex;
    vec![Entry::simplex(
        input,
        paint(input),
        "Matching simplex",
        &value,
        simplex,
    )]
}

fn marked<'a>(input: &FigureInput<'a>) -> Option<(&'a Polytope, Color)> {
    let simplex = &input.analysis.geometry.matching_simplex;
    shows_matching_simplex(input).then_some((simplex, input.style.matching))
}
