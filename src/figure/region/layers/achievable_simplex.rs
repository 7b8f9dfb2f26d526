//! The hull of the origin and the intercepts: the region's core.

use super::{Definition, Depth, LayerSwitch};
use crate::figure::region::body::Body;
use crate::figure::region::entries::Entry;
use crate::figure::region::extent::reach;
use crate::figure::region::look::has_core;
use crate::figure::region::stack::Stack;
use crate::figure::{Color, FigureInput, Paint, Projection};
use crate::math::Polytope;
use crate::scene::Layer;

const CORE_EDGE: f64 = 2.2;
const PLOT_OPACITY: f64 = 0.26;
const DOT: f64 = 2.4;

pub(super) const DEFINITION: Definition = Definition {
    switch: Some(LayerSwitch {
        layer: Layer::ACHIEVABLE_SIMPLEX,
        label: "Achievable simplex",
        help: "The hull of the origin and the intercepts. The region holds it.",
        color: Some(|style| style.achievable),
        applies: |_| true,
    }),
    coats: &[(Depth::Core, solid)],
    legend,
    marked,
};

fn paint(input: &FigureInput) -> Paint {
    let style = input.style;
    let role = "achievable simplex";
    if has_core(input) {
        return Paint::fill(role, style.core).outlined(style.line(style.core_edge, CORE_EDGE));
    }

    Paint {
        role,
        fill: input.is_flat().then(|| style.core.faded(PLOT_OPACITY)),
        stroke: Some(style.dotted(style.achievable, DOT)),
    }
}

fn solid(input: &FigureInput, projection: &Projection, stack: &mut Stack) {
    let whole = &input.analysis.geometry.achievable_simplex;
    let eased = input.easing.map(|eased| eased.intersection(whole));
    let simplex = Body::new(eased.as_ref().unwrap_or(whole), projection);

    if has_core(input) {
        stack.core(&simplex, paint(input));
    } else {
        stack.solid(&simplex, paint(input));
    }
}

/// In a slice the simplex is sliced too, and the values are those where the picture shows it.
fn legend(input: &FigureInput) -> Vec<Entry> {
    let geometry = &input.analysis.geometry;
    let simplex = &geometry.achievable_simplex;

    let axes = 0..geometry.section.axes().len();
    let mut values: Vec<String> = axes
        .map(|axis| input.number(&reach(simplex, axis)))
        .collect();
    if values.iter().all(|value| *value == values[0]) {
        values.truncate(1);
    }

    let here = if geometry.section.is_whole() {
        ""
    } else {
        "here "
    };
    let value = format!("{here}to {}", values.join(", "));

    vec![Entry::simplex(
        input,
        paint(input),
        "Achievable simplex",
        &value,
        simplex,
    )]
}

fn marked<'a>(input: &FigureInput<'a>) -> Option<(&'a Polytope, Color)> {
    let simplex = &input.analysis.geometry.achievable_simplex;
    input
        .easing
        .is_none()
        .then_some((simplex, input.style.achievable))
}
