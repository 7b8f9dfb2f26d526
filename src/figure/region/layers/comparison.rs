//! The pinned system beside the current one: what each serves alone, and what both serve.

use super::{Definition, Depth};
use crate::analysis::Facts;
use crate::figure::region::body::Body;
use crate::figure::region::entries::Entry;
use crate::figure::region::look;
use crate::figure::region::stack::Stack;
use crate::figure::{Color, FigureInput, Paint, Projection, Style};
use crate::math::{Polytope, Rational};
use crate::scene::Layer;

/// Opacities, in a plot and in space.
const CURRENT_OPACITY: [f64; 2] = [0.5, 0.7];
const SHARED_OPACITY: [f64; 2] = [0.1, 0.45];
const PINNED_OPACITY: f64 = 0.42;
const PINNED_WIDTH: f64 = 2.0;
const PINNED_DASH: f64 = 7.0;

pub(super) const DEFINITION: Definition = Definition {
    switch: None,
    coats: &[(Depth::Region, faces), (Depth::Outlines, outline)],
    legend,
    marked,
};

fn only_current(input: &FigureInput) -> Paint {
    let color = input.by_dimension([input.style.region_fill, input.style.region_solid]);
    Paint {
        fill: Some(color.faded(input.by_dimension(CURRENT_OPACITY))),
        ..look::region(input)
    }
}

fn only_pinned(style: &Style) -> Paint {
    Paint::fill("pinned region", style.pinned.faded(PINNED_OPACITY)).outlined(style.dashed(
        style.pinned,
        PINNED_WIDTH,
        PINNED_DASH,
    ))
}

fn shared(input: &FigureInput) -> Paint {
    Paint::fill(
        "shared",
        input.style.muted.faded(input.by_dimension(SHARED_OPACITY)),
    )
}

fn faces(input: &FigureInput, projection: &Projection, stack: &mut Stack) {
    let Some(comparison) = &input.analysis.geometry.comparison else {
        return;
    };
    if !input.shows(Layer::REGION) {
        return;
    }

    let current = Body::new(input.region(), projection);
    let pinned = Body::new(comparison.pinned.polytope(), projection);
    stack.faces(current.outside(&pinned, projection), only_current(input));
    stack.faces(
        pinned.outside(&current, projection),
        only_pinned(input.style),
    );

    let eased = input
        .easing
        .map(|eased| eased.intersection(comparison.pinned.polytope()));
    let both = Body::new(eased.as_ref().unwrap_or(&comparison.shared), projection);
    stack.solid(&both, shared(input));
}

fn outline(input: &FigureInput, projection: &Projection, stack: &mut Stack) {
    if let Some((pinned, _)) = marked(input) {
        stack.outline(&Body::new(pinned, projection), only_pinned(input.style));
    }
}

fn legend(input: &FigureInput) -> Vec<Entry> {
    let analysis = input.analysis;
    let (Some(comparison), Some(pinned)) = (&analysis.geometry.comparison, &analysis.pinned) else {
        return Vec::new();
    };

    let system = |paint, facts: &Facts, volume: &Rational| {
        let name = facts.setup.name('S');
        let alone = input.number(&(volume - &comparison.shared_volume));
        let overhead = input.number(&facts.matrix.overhead());
        let volume = input.measure(volume);
        let text = format!("{name}: {volume},\nof which {alone} its own; storage ×{overhead}");
        Entry::swatch(paint, text)
    };
    let both = format!(
        "Served by both: {}",
        input.measure(&comparison.shared_volume)
    );

    vec![
        system(
            only_current(input),
            &analysis.facts,
            &analysis.geometry.current.volume,
        ),
        system(
            only_pinned(input.style),
            &pinned.facts,
            &comparison.pinned.volume,
        ),
        Entry::swatch(shared(input), both),
    ]
}

fn marked<'a>(input: &FigureInput<'a>) -> Option<(&'a Polytope, Color)> {
    let comparison = input.analysis.geometry.comparison.as_ref()?;
    Some((comparison.pinned.polytope(), input.style.pinned))
}
