//! The switches for the labels and display options that the region's picture handles itself.

use super::{Definition, LayerSwitch};
use crate::scene::Layer;

pub(super) const POINT: Definition = Definition {
    switch: Some(LayerSwitch {
        layer: Layer::POINT,
        label: "The point λ",
        help: "Drag it in the picture. Hold Alt to keep it from snapping.",
        color: Some(|style| style.ink),
        applies: |_| true,
    }),
    ..Definition::BLANK
};

pub(super) const COORDINATES: Definition = Definition {
    switch: Some(LayerSwitch {
        layer: Layer::COORDINATES,
        label: "Vertex coordinates",
        help: "Label every vertex, and not only the one pointed at.",
        color: None,
        applies: |_| true,
    }),
    ..Definition::BLANK
};

pub(super) const LEGEND: Definition = Definition {
    switch: Some(LayerSwitch {
        layer: Layer::LEGEND,
        label: "Names and legend",
        help: "Each layer's name and value.",
        color: None,
        applies: |_| true,
    }),
    ..Definition::BLANK
};

pub(super) const FITTED_AXES: Definition = Definition {
    switch: Some(LayerSwitch {
        layer: Layer::FITTED_AXES,
        label: "Fit axes to this i",
        help: "Otherwise the axes keep one scale for every i, so that growth shows.",
        color: None,
        applies: |_| true,
    }),
    ..Definition::BLANK
};

pub(super) const EXACT_VOLUMES: Definition = Definition {
    switch: Some(LayerSwitch {
        layer: Layer::EXACT_VOLUMES,
        label: "Exact volumes",
        help: "Write volumes as fractions. Otherwise they are decimals, which are easier to compare.",
        color: None,
        applies: |_| true,
    }),
    ..Definition::BLANK
};

pub(super) const UNCUT: Definition = Definition {
    switch: Some(LayerSwitch {
        layer: Layer::UNCUT,
        label: "Leave the chain uncut",
        help: "Otherwise a nested chain in space is cut open through the origin and λ.",
        color: Some(|style| style.ink),
        applies: |scene| {
            scene.layers.has(super::CHAIN) && scene.setup().has_chain() && scene.axes.len() == 3
        },
    }),
    ..Definition::BLANK
};

pub(super) const NO_NUMBERS: Definition = Definition {
    switch: Some(LayerSwitch {
        layer: Layer::NO_NUMBERS,
        label: "Names only, without numbers",
        help: "Leave the volumes and other remarks out of the labels and the legend.",
        color: None,
        applies: |scene| scene.layers.has(Layer::LEGEND),
    }),
    ..Definition::BLANK
};

pub(super) const NO_FILL: Definition = Definition {
    switch: Some(LayerSwitch {
        layer: Layer::NO_FILL,
        label: "Outlines only",
        help: "Draw every region as a line, with no fill and no dots at its vertices.",
        color: None,
        applies: |_| true,
    }),
    ..Definition::BLANK
};

pub(super) const NO_GRID: Definition = Definition {
    switch: Some(LayerSwitch {
        layer: Layer::NO_GRID,
        label: "Hide the grid",
        help: "The numbers on the axes stay.",
        color: None,
        applies: |_| true,
    }),
    ..Definition::BLANK
};

pub(super) const NO_WALLS: Definition = Definition {
    switch: Some(LayerSwitch {
        layer: Layer::NO_WALLS,
        label: "Hide the walls",
        help: "Leave out the floor and the walls around a solid, with their grid.",
        color: None,
        applies: |scene| scene.axes.len() == 3,
    }),
    ..Definition::BLANK
};
