//! The layer of the matching simplex, an outer bound on the region that is drawn in dashes. It
//! holds the demands whose total is at most ν*, the largest total rate that can be served.

use super::{Definition, LayerSwitch};
use crate::figure::region::sets::DrawnSet;
use crate::figure::{FigureInput, pen};
use crate::scene::Layer;
use std::borrow::Cow;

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
    let inequality = format!(
        "Σλ ≤ ν* = {}",
        input.number(&input.analysis.facts.duality.size)
    );

    Some(DrawnSet {
        layer: Layer::MATCHING_SIMPLEX,
        role: "matching simplex",
        polytope: Cow::Borrowed(simplex),
        ink: style.matching,
        fill: style.matching_solid,
        edge: style.line(style.matching, pen::BOLD),
        line: style.dashed(style.matching, pen::FIRM, DASH_LENGTH),
        hidden: Vec::new(),
        is_the_region: !simplex.is_empty() && simplex.is_inside(geometry.current.polytope()),
        name: "Matching simplex".into(),
        detail: format!("outer bound, {inequality}"),
        brief_detail: inequality,
    })
}
