//! The layers of the region's picture, which the user can switch on and off. Each is a
//! [`Definition`], and one line in `LAYERS`.

mod achievable_simplex;
mod approximation;
mod bounds;
mod chain;
mod comparison;
mod download_cost;
mod healthy;
mod labels;
mod matching_simplex;
mod region;

pub use bounds::mark_failures;
pub use chain::{LAYER as CHAIN, name_uncut_members};
pub use region::set as region_set;

use super::display_list::DisplayList;
use super::entries::LegendEntry;
use super::sets::{DrawnSet, Sets};
use crate::figure::{Color, FigureInput, Projection, Style};
use crate::scene::{Layer, Scene};

/// Every layer, in the order of the legend and of the switches.
const LAYERS: &[Definition] = &[
    region::DEFINITION,
    comparison::DEFINITION,
    chain::DEFINITION,
    labels::UNCUT,
    healthy::DEFINITION,
    matching_simplex::DEFINITION,
    achievable_simplex::DEFINITION,
    download_cost::DEFINITION,
    bounds::DEFINITION,
    labels::POINT,
    labels::COORDINATES,
    labels::LEGEND,
    labels::NO_NUMBERS,
    labels::FITTED_AXES,
    labels::EXACT_VOLUMES,
    labels::NO_FILL,
    labels::NO_GRID,
    labels::NO_WALLS,
];

/// The description of one layer of the region's picture.
struct Definition {
    /// The layer's switch. A layer without one is shown whenever it has something to draw.
    switch: Option<LayerSwitch>,
    /// Returns the layer's convex sets. One set of the picture is filled, and the others are drawn
    /// as lines.
    sets: for<'a> fn(&FigureInput<'a>) -> Vec<DrawnSet<'a>>,
    /// Paints anything that goes beneath the filled set.
    paint_beneath: Painter,
    /// Paints anything that goes over the filled set.
    paint_over: Painter,
    /// Returns the layer's legend entries, besides the names of its sets.
    legend: fn(&FigureInput) -> Vec<LegendEntry>,
}

impl Definition {
    const BLANK: Self = Self {
        switch: None,
        sets: |_| Vec::new(),
        paint_beneath: |_, _, _| {},
        paint_over: |_, _, _| {},
        legend: |_| Vec::new(),
    };
}

type Painter = fn(&FigureInput, &Projection, &mut DisplayList);

/// The switch by which the user shows or hides a layer.
pub struct LayerSwitch {
    pub layer: Layer,
    pub label: &'static str,
    pub help: &'static str,
    /// The layer's colour in the picture. A layer with none is listed under labels and axes.
    pub color: Option<fn(&Style) -> Color>,
    /// Whether the switch is relevant to a scene.
    pub applies: fn(&Scene) -> bool,
}

pub fn layer_switches() -> impl Iterator<Item = &'static LayerSwitch> {
    LAYERS
        .iter()
        .filter_map(|definition| definition.switch.as_ref())
}

fn shown(input: &FigureInput) -> Vec<&'static Definition> {
    // Every other layer draws the region, or something that is measured against it.
    if input.analysis.geometry.approximation.is_some() {
        return vec![&approximation::DEFINITION];
    }
    let is_on = |switch: &LayerSwitch| input.shows(switch.layer);
    LAYERS
        .iter()
        .filter(|definition| definition.switch.as_ref().is_none_or(is_on))
        .collect()
}

pub(super) fn sets<'a>(input: &FigureInput<'a>) -> Sets<'a> {
    let sets = shown(input)
        .into_iter()
        .flat_map(|layer| (layer.sets)(input));
    Sets::new(input, sets)
}

pub(super) fn paint_beneath(
    input: &FigureInput,
    projection: &Projection,
    display_list: &mut DisplayList,
) {
    for layer in shown(input) {
        (layer.paint_beneath)(input, projection, display_list);
    }
}

pub(super) fn paint_over(
    input: &FigureInput,
    projection: &Projection,
    display_list: &mut DisplayList,
) {
    for layer in shown(input) {
        (layer.paint_over)(input, projection, display_list);
    }
}

pub(super) fn legend_entries(input: &FigureInput) -> Vec<LegendEntry> {
    shown(input)
        .into_iter()
        .flat_map(|layer| (layer.legend)(input))
        .collect()
}
