//! The region at unit capacity, behind one with changed capacities.

use super::{Definition, Depth, LayerSwitch};
use crate::figure::region::body::Body;
use crate::figure::region::entries::Entry;
use crate::figure::region::stack::Stack;
use crate::figure::{Color, FigureInput, Paint, Projection};
use crate::math::Polytope;
use crate::scene::Layer;

const OPACITY: f64 = 0.1;
/// In a plot, and in space.
const WIDTH: [f64; 2] = [1.2, 0.9];
const DASH: f64 = 4.0;

pub(super) const DEFINITION: Definition = Definition {
    switch: Some(LayerSwitch {
        layer: Layer::usual("healthy"),
        label: "At unit capacity",
        help: "The region if every server had capacity 1.",
        color: Some(|style| style.muted),
        applies: |setup| !setup.is_healthy(),
    }),
    coats: &[(Depth::Surroundings, solid)],
    legend,
    marked,
};

fn paint(input: &FigureInput, healthy: &Polytope) -> Paint {
    let geometry = &input.analysis.geometry;
    let style = input.style;

    let mut others = vec![&geometry.current];
    others.extend(
        geometry
            .comparison
            .iter()
            .map(|comparison| &comparison.pinned),
    );
    others.extend(geometry.links().iter().map(|link| &link.shape));

    // Solids that cut through each other have no right order, so then this one is only an outline.
    let is_filled = input.is_flat()
        || others
            .iter()
            .all(|other| other.polytope().is_inside(healthy));

    Paint {
        role: "healthy region",
        fill: is_filled.then(|| style.muted.faded(OPACITY)),
        stroke: Some(style.dashed(style.muted, input.by_dimension(WIDTH), DASH)),
    }
}

fn solid(input: &FigureInput, projection: &Projection, stack: &mut Stack) {
    if let Some((healthy, _)) = marked(input) {
        stack.solid(&Body::new(healthy, projection), paint(input, healthy));
    }
}

fn legend(input: &FigureInput) -> Vec<Entry> {
    let Some(healthy) = &input.analysis.geometry.healthy else {
        return Vec::new();
    };
    let text = format!("At unit capacity: {}", input.measure(&healthy.volume));
    vec![Entry::swatch(paint(input, healthy.polytope()), text)]
}

fn marked<'a>(input: &FigureInput<'a>) -> Option<(&'a Polytope, Color)> {
    Some((
        input.analysis.geometry.healthy.as_ref()?.polytope(),
        input.style.muted,
    ))
}
