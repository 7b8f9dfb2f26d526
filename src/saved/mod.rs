//! Scenes and lectures as files, and those that ship with the program.

mod comments;
mod gallery;
mod lecture;
mod read;
mod toml_item;
mod write;

pub use gallery::GALLERY;
pub use lecture::SavedFile;
pub use toml_item::choose;

/// The format of scene and lecture files. A change that old releases cannot read needs a new
/// number, and a migration from each older one.
const FORMAT_VERSION: usize = 1;
