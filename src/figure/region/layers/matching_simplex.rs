//! The layer of the matching simplex, an outer bound on the region that is drawn in dashes. It
//! holds the demands whose total is at most ν*, the largest total rate that can be served.

use super::{Definition, LayerSwitch};
use crate::figure::region::sets::DrawnSet;
use crate::figure::{FigureInput, Target, pen};
use crate::scene::{Layer, LineStyle, Part};
use std::borrow::Cow;

const PART: Part = Part::MatchingSimplex;

const DASH_LENGTH: f64 = 8.0;

pub(super) const DEFINITION: Definition = Definition {
    switch: Some(LayerSwitch {
        layer: Layer::MATCHING_SIMPLEX,
        label: "Matching simplex",
        help: "An outer bound: the demands whose total is at most ν*, the largest that can be served.",
        color: Some(|style| style.matching),
        applies: |_| true,
    }),
    sets: |input| Vec::from_iter(set(input)),
    ..Definition::BLANK
};

fn set<'a>(input: &FigureInput<'a>) -> Option<DrawnSet<'a>> {
    let style = input.style;
    let geometry = &input.analysis.geometry;
    let simplex = &geometry.matching_simplex;
    let dashes = style.dashed(style.matching, pen::FIRM, DASH_LENGTH);
    let inequality = format!(
        "Σλ ≤ ν* = {}",
        input.number(&input.analysis.facts.duality.size)
    );

    Some(DrawnSet {
        target: Target::of(PART),
        part: Some(PART),
        bound: None,
        role: "matching simplex",
        polytope: Cow::Borrowed(simplex),
        ink: style.legible(style.matching),
        fill: style.matching_solid,
        edge: style.line(style.matching, pen::BOLD),
        line: input.restyled(PART, dashes, LineStyle::Dashed),
        hidden: Vec::new(),
        is_the_region: !simplex.is_empty() && simplex.is_inside(geometry.current.polytope()),
        name: input.name_or(PART, "Matching simplex"),
        details: vec![format!("outer bound, {inequality}").into()],
        brief_detail: inequality.into(),
    })
}
