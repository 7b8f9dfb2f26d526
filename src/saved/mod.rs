//! Scenes and lectures as files and links, and those that ship with the program.

mod comments;
mod gallery;
mod lecture;
mod link;
mod read;
mod toml_item;
pub mod version_1;
mod write;

pub use gallery::GALLERY;
pub use lecture::SavedFile;
pub use link::{Link, Site};
pub use toml_item::choose;

use crate::region::Axis;
use crate::scene::{Layer, Scene};

/// The latest format of scene and lecture files. A change in what a key means needs a new number,
/// and a migration from each older one.
const FORMAT_VERSION: usize = 3;

/// The layers that older formats do not have.
const LAYERS_OF_FORMAT_3: [Layer; 3] = [Layer::EXACT_VOLUMES, Layer::UNCUT, Layer::NO_SELECTION];

/// The oldest format that holds these scenes, so that as many releases as possible can open them.
fn version_for<'a>(scenes: impl Iterator<Item = &'a Scene>) -> usize {
    let oldest = |scene: &Scene| {
        let has_new_layer = LAYERS_OF_FORMAT_3
            .iter()
            .any(|&layer| scene.layers.has(layer));
        if has_new_layer || scene.axes.contains(&Axis::Rest) {
            3
        } else if version_1::can_hold(scene) {
            1
        } else {
            2
        }
    };
    scenes.map(oldest).max().unwrap_or(1)
}
