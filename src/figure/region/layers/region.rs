//! The layer of the current system's service rate region.

use super::{Definition, LayerSwitch};
use crate::figure::region::sets::DrawnSet;
use crate::figure::{FigureInput, pen};
use crate::scene::Layer;
use std::borrow::Cow;

pub(super) const DEFINITION: Definition = Definition {
    switch: Some(LayerSwitch {
        layer: Layer::REGION,
        label: "Service region",
        help: "S: all the demands that can be served.",
        color: Some(|style| style.region),
        applies: |_| true,
    }),
    sets: |input| vec![set(input)],
    ..Definition::BLANK
};

pub fn set<'a>(input: &FigureInput<'a>) -> DrawnSet<'a> {
    let style = input.style;
    let analysis = input.analysis;
    let edge = input.by_dimension([
        style.line(style.region, pen::BOLD),
        style.line(style.region_edge, pen::FIRM),
    ]);
    let volume = input.measure(&analysis.geometry.current.volume);

    DrawnSet {
        layer: Layer::REGION,
        role: "region",
        polytope: Cow::Borrowed(input.region()),
        ink: style.region,
        fill: style.region_solid,
        edge,
        line: edge,
        hidden: vec![edge],
        is_the_region: false,
        name: analysis.facts.setup.name('S'),
        detail: super::comparison::detail(input, &volume, &analysis.facts),
        brief_detail: volume,
    }
}
