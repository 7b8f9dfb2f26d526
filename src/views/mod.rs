//! The views, each of which is a tab of the window. A view is a [`Definition`] in a file or folder
//! of its own, and one line in `VIEWS`. The tabs, menus, keys, flags, files and exports follow from
//! that.
//!
//! A view divides its frame into [`Pane`]s, each with one figure. The table "Terms" in
//! `docs/architecture.md` defines the words that recur here.

pub mod atlas;
pub mod by_hand;
pub mod chain;
pub mod design;
pub mod duality;
pub mod hypergraph;
pub mod queues;
pub mod region;
pub mod servers;
pub mod serving;
pub mod steps;
pub mod storage;

mod annotation_gestures;
mod compose;
mod control;
mod definition;
mod gesture;
mod pane;
mod point_gestures;

pub use compose::{compose, compose_panes};
pub use control::{Alternative, Button, Control};
pub use definition::{Definition, Page, Sweep, Topic};
pub use gesture::{Click, Cursor, Drag, DragStep, Editor, Motion, Pointer, SecondClick};
pub use pane::Pane;

use crate::figure::region::layer_switches;
use crate::scene::{Layer, Layers, View};

/// Every view, in the order of the tabs.
pub const VIEWS: &[Definition] = &[
    storage::DEFINITION,
    hypergraph::DEFINITION,
    region::DEFINITION,
    chain::DEFINITION,
    atlas::DEFINITION,
    steps::DEFINITION,
    serving::DEFINITION,
    servers::DEFINITION,
    by_hand::DEFINITION,
    duality::DEFINITION,
    queues::DEFINITION,
    design::DEFINITION,
];

impl View {
    pub(crate) fn definition(self) -> &'static Definition {
        VIEWS
            .iter()
            .find(|definition| definition.view == self)
            .expect("a scene gets its view from this list")
    }
}

pub fn all() -> Vec<View> {
    VIEWS.iter().map(|definition| definition.view).collect()
}

/// Returns all layers: the region's, and then those that belong to a single view.
pub fn layers() -> Vec<Layer> {
    let mut layers: Vec<Layer> = layer_switches().map(|switch| switch.layer).collect();
    for definition in VIEWS {
        layers.extend(definition.layers);
    }
    layers
}

/// Returns the set of layers in which exactly `shown` are switched on.
pub fn only_layers(shown: &[Layer]) -> Layers {
    let mut chosen = Layers::default();
    for layer in layers() {
        chosen.set(layer, shown.contains(&layer));
    }
    chosen
}
