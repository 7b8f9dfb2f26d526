//! Scenes and lectures as files and links, and those that ship with the program.

mod annotations;
mod comments;
mod gallery;
mod lecture;
mod link;
mod matrix;
mod older_formats;
mod read;
mod text;
mod toml_item;
mod version_1;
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

/// The format that a file states, or `None` if it has no key `version`.
#[derive(Clone, Copy)]
struct Version(Option<usize>);

impl Version {
    /// Returns the number of the format by whose rules the file is read.
    fn number(self) -> usize {
        self.0.unwrap_or(FORMAT_VERSION)
    }

    /// Whether dollar signs mark formulas. A file without a version may be older than formulas, so
    /// it keeps its dollar signs as text.
    fn has_formulas(self) -> bool {
        self.0.is_some_and(|number| number >= 3)
    }
}

/// The layers that older formats do not have.
const LAYERS_OF_FORMAT_3: [Layer; 7] = [
    Layer::EXACT_VOLUMES,
    Layer::UNCUT,
    Layer::NO_SELECTION,
    Layer::NO_GRID,
    Layer::NO_WALLS,
    Layer::NO_FILL,
    Layer::NO_NUMBERS,
];

/// The oldest format that holds these scenes, so that as many releases as possible can open them.
/// Format 2 differs from format 1 only in how it reads the text of a matrix, so it is never needed.
fn version_for<'a>(mut scenes: impl Iterator<Item = &'a Scene>) -> Version {
    let needs_format_3 = |scene: &Scene| {
        let mut setups = scene.systems.all().iter();
        let has_new_layer = LAYERS_OF_FORMAT_3
            .iter()
            .any(|&layer| scene.layers.has(layer));
        has_new_layer
            || scene.is_annotated()
            || scene.systems.compared().len() > 1
            || scene.title.has_formulas()
            || scene.step.is_some_and(|moment| moment.part.is_some())
            || scene.axes.contains(&Axis::Rest)
            || setups.any(|setup| setup.code.is_matrix() || setup.max_set_size.get().is_some())
    };
    Version(Some(if scenes.any(needs_format_3) { 3 } else { 1 }))
}
