//! The layer that outlines the *healthy* region, in which every server has capacity 1, for
//! comparison with a system that has failed servers or other capacities.

use super::{Definition, LayerSwitch};
use crate::figure::region::sets::DrawnSet;
use crate::figure::{FigureInput, Target, pen};
use crate::math::Rational;
use crate::scene::Layer;
use std::borrow::Cow;

pub(super) const DEFINITION: Definition = Definition {
    switch: Some(LayerSwitch {
        layer: Layer::HEALTHY,
        label: "With all capacities 1",
        help: "The region if no server had failed, and each had capacity 1.",
        color: Some(|style| style.muted),
        applies: |scene| !scene.setup().has_unit_capacities(),
    }),
    sets: |input| Vec::from_iter(set(input)),
    ..Definition::BLANK
};

fn set<'a>(input: &FigureInput<'a>) -> Option<DrawnSet<'a>> {
    let style = input.style;
    let healthy = input.analysis.geometry.healthy.as_ref()?;
    let capacities = &input.analysis.facts.setup.capacities;
    let is_only_failure = capacities
        .iter()
        .all(|capacity| capacity.is_zero() || *capacity == Rational::ONE);
    let name = if is_only_failure {
        "With no failure"
    } else {
        "With all capacities 1"
    };
    let volume = input.measure(&healthy.volume);

    Some(DrawnSet {
        target: Target::Layer(Layer::HEALTHY),
        part: None,
        bound: None,
        role: "healthy region",
        polytope: Cow::Borrowed(healthy.polytope()),
        ink: style.muted,
        fill: style.grey(0.5),
        edge: style.line(style.muted, pen::FIRM),
        line: style.line(style.muted, pen::THIN),
        hidden: Vec::new(),
        is_the_region: false,
        name: name.into(),
        details: vec![volume.clone().into()],
        brief_detail: volume.into(),
    })
}
