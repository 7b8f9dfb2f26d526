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

use crate::scene::Scene;

/// The latest format of scene and lecture files. A change in what a key means needs a new number,
/// and a migration from each older one.
const FORMAT_VERSION: usize = 2;

/// The oldest format that holds these scenes.
fn version_for<'a>(mut scenes: impl Iterator<Item = &'a Scene>) -> usize {
    if scenes.all(version_1::can_hold) {
        1
    } else {
        FORMAT_VERSION
    }
}
