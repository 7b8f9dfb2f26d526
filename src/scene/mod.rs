//! All that the user chose, as one plain value; the actions on it; and its files.

mod action;
mod camera;
mod choices;
mod gallery;
mod lecture;
mod read;
mod setup;
mod state;
mod toml_item;
mod write;

pub use action::Action;
pub use camera::Camera;
pub use choices::{Layer, Layers, View};
pub use gallery::{GALLERY, paper_matchings};
pub use lecture::{Lecture, SavedFile, Stop};
pub use setup::{CodeChoice, Form, Setup};
pub use state::Scene;
pub use toml_item::choose;

/// The format of scene and lecture files. A change that old releases cannot read needs a new number,
/// and a migration from each older one.
const FORMAT_VERSION: usize = 1;
