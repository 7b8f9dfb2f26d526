//! The layer of an inner and an outer bound on the region, which the window draws while the region
//! itself is not known. Both are grey, so that neither is taken for the region or a simplex.

use super::Definition;
use crate::figure::region::sets::DrawnSet;
use crate::figure::{FigureInput, Target, pen};
use crate::math::{Polytope, comparable_decimals};
use crate::scene::Layer;
use std::borrow::Cow;

pub(super) const DEFINITION: Definition = Definition {
    sets,
    ..Definition::BLANK
};

/// Returns the two bounds. The inner one comes last, and so is the one that is filled.
fn sets<'a>(input: &FigureInput<'a>) -> Vec<DrawnSet<'a>> {
    let (style, geometry) = (input.style, &input.analysis.geometry);
    let bounds = geometry.approximation.as_ref();
    let Some(bounds) = bounds.filter(|bounds| !bounds.outer.is_empty()) else {
        return Vec::new();
    };

    let volumes = comparable_decimals(&[&bounds.inner_volume, &bounds.outer_volume]);
    let set = |role, name: &str, polytope: &'a Polytope, volume: &str, ink, line| {
        let volume = format!(
            "{} {}",
            input.by_dimension(["area", "volume"]),
            volume.replace('≈', "≈ ")
        );
        DrawnSet {
            target: Target::Layer(Layer::extra(role)),
            part: None,
            bound: None,
            role,
            polytope: Cow::Borrowed(polytope),
            ink,
            fill: style.grey(0.35),
            edge: line,
            line,
            hidden: Vec::new(),
            is_the_region: false,
            name: name.into(),
            details: vec![volume.clone().into()],
            brief_detail: volume.into(),
        }
    };
    vec![
        set(
            "outer bound",
            "Outer bound so far",
            &bounds.outer,
            &volumes[1],
            style.ink,
            style.dashed(style.ink, pen::THIN, pen::SHORT_DASH),
        ),
        set(
            "inner bound",
            "Inner bound so far",
            &bounds.inner,
            &volumes[0],
            style.muted,
            style.line(style.muted, pen::THIN),
        ),
    ]
}
