//! The layers of the region view. Each is one file, and one line in `LAYERS`.

mod achievable_simplex;
mod chain;
mod comparison;
mod download_cost;
mod healthy;
mod labels;
mod matching_simplex;
mod region;

pub use chain::LAYER as CHAIN;
pub use region::{HIDDEN_EDGE, SEEN_EDGE};

use super::entries::Entry;
use super::stack::Stack;
use crate::figure::{Color, FigureInput, Piece, Projection, Style};
use crate::math::Polytope;
use crate::scene::{Layer, Setup};

/// In the order of the legend and of the switches.
const LAYERS: &[Definition] = &[
    region::DEFINITION,
    comparison::DEFINITION,
    chain::DEFINITION,
    healthy::DEFINITION,
    matching_simplex::DEFINITION,
    achievable_simplex::DEFINITION,
    download_cost::DEFINITION,
    labels::POINT,
    labels::COORDINATES,
    labels::LEGEND,
    labels::FITTED_AXES,
];

struct Definition {
    /// `None` if it shows whenever it has something to show.
    switch: Option<LayerSwitch>,
    coats: &'static [(Depth, Coat)],
    legend: fn(&FigureInput) -> Vec<Entry>,
    /// The solid whose intercepts are labelled on the axes.
    marked: for<'a> fn(&FigureInput<'a>) -> Option<(&'a Polytope, Color)>,
}

impl Definition {
    const BLANK: Self = Self {
        switch: None,
        coats: &[],
        legend: |_| Vec::new(),
        marked: |_| None,
    };
}

type Coat = fn(&FigureInput, &Projection, &mut Stack);

/// From the outside in, which is the order that a `Stack` is built in.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Depth {
    Walls,
    Surroundings,
    AroundRegion,
    Region,
    InsideRegion,
    /// Broken lines go over the region's solid ones, so that both show where they coincide.
    Outlines,
    Core,
}

/// How the user finds a layer.
pub struct LayerSwitch {
    pub layer: Layer,
    pub label: &'static str,
    pub help: &'static str,
    /// Its colour in the picture. One that has none is listed under labels and axes.
    pub color: Option<fn(&Style) -> Color>,
    pub applies: fn(&Setup) -> bool,
}

pub fn layer_switches() -> impl Iterator<Item = &'static LayerSwitch> {
    LAYERS
        .iter()
        .filter_map(|definition| definition.switch.as_ref())
}

fn shown(input: &FigureInput) -> Vec<&'static Definition> {
    let is_on = |switch: &LayerSwitch| input.shows(switch.layer);
    LAYERS
        .iter()
        .filter(|definition| definition.switch.as_ref().is_none_or(is_on))
        .collect()
}

pub(super) fn pieces(input: &FigureInput, projection: &Projection) -> Vec<Piece> {
    let mut coats: Vec<_> = shown(input)
        .into_iter()
        .flat_map(|layer| layer.coats)
        .collect();
    coats.sort_by_key(|(depth, _)| depth);

    let mut stack = Stack::new(projection);
    for (_, coat) in coats {
        coat(input, projection, &mut stack);
    }
    stack.into_pieces()
}

pub(super) fn legend_entries(input: &FigureInput) -> Vec<Entry> {
    shown(input)
        .into_iter()
        .flat_map(|layer| (layer.legend)(input))
        .collect()
}

pub(super) fn marked_solids<'a>(input: &FigureInput<'a>) -> Vec<(&'a Polytope, Color)> {
    shown(input)
        .into_iter()
        .filter_map(|layer| (layer.marked)(input))
        .collect()
}
