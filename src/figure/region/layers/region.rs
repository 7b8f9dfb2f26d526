//! The layer of the current system's service rate region.

use super::{Definition, LayerSwitch};
use crate::figure::region::sets::DrawnSet;
use crate::figure::{FigureInput, Target, pen};
use crate::scene::{Layer, LineStyle, Part};
use std::borrow::Cow;

const PART: Part = Part::System(0);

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
    // The edges of a solid are darker than its faces. Without those, they have the region's colour.
    let edge = if input.is_flat() || input.shows(Layer::NO_FILL) {
        style.line(style.region, pen::BOLD)
    } else {
        style.line(style.region_edge, pen::FIRM)
    };
    let edge = input.restyled(PART, edge, LineStyle::Solid);
    let volume = input.measure(&analysis.geometry.current.volume);

    DrawnSet {
        target: Target::of(PART),
        part: Some(PART),
        bound: None,
        role: "region",
        polytope: Cow::Borrowed(input.region()),
        ink: style.legible(style.region),
        fill: style.region_solid,
        edge,
        line: edge,
        hidden: vec![edge],
        is_the_region: false,
        name: input.system_name(0),
        details: super::comparison::details(input, &volume, &analysis.facts),
        brief_detail: volume.into(),
    }
}
