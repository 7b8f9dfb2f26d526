//! The layer of the achievable simplex, an inner bound on the region that is drawn in dots. It is
//! the hull of the origin and of the intercepts, where the region's boundary meets the axes.

use super::{Definition, LayerSwitch};
use crate::figure::region::sets::DrawnSet;
use crate::figure::{FigureInput, Stroke, Target, pen};
use crate::scene::{Layer, LineStyle, Part};
use std::borrow::Cow;

const PART: Part = Part::AchievableSimplex;

// These lengths are in screen points.
const DOT_DIAMETER: f64 = 2.7;
/// The width of a halo in the background colour, which keeps each dot visible on the darkest face.
const HALO_WIDTH: f64 = 0.8;

pub(super) const DEFINITION: Definition = Definition {
    switch: Some(LayerSwitch {
        layer: Layer::ACHIEVABLE_SIMPLEX,
        label: "Achievable simplex",
        help: "An inner bound: every mix of the largest rates that the objects reach alone.",
        color: Some(|style| style.achievable),
        applies: |_| true,
    }),
    sets: |input| Vec::from_iter(set(input)),
    ..Definition::BLANK
};

fn set<'a>(input: &FigureInput<'a>) -> Option<DrawnSet<'a>> {
    let style = input.style;
    let geometry = &input.analysis.geometry;
    let simplex = &geometry.achievable_simplex;
    let dots = style.dotted(style.achievable, DOT_DIAMETER);
    let dots = input.restyled(PART, dots, LineStyle::Dotted);
    let halos = Stroke {
        color: style.paper,
        width: dots.width + style.dot(2.0 * HALO_WIDTH),
        ..dots
    };

    Some(DrawnSet {
        target: Target::of(PART),
        part: Some(PART),
        bound: None,
        role: "achievable simplex",
        polytope: match input.easing {
            Some(eased) => Cow::Owned(eased.intersection(simplex)),
            None => Cow::Borrowed(simplex),
        },
        ink: style.legible(style.achievable),
        fill: style.achievable_solid,
        edge: style.line(style.achievable, pen::BOLD),
        line: dots,
        hidden: vec![halos, dots],
        is_the_region: !simplex.is_empty() && geometry.is_achievable_simplex,
        name: input.name_or(PART, "Achievable simplex"),
        details: vec!["inner bound".into()],
        brief_detail: "inner bound".into(),
    })
}
