//! Ways in for the benchmarks. Behind a feature, and no part of the library's promise.

use crate::analysis::Analysis;
use crate::app::{Launch, without_window};
use crate::{Result, Scene};

/// All that a slider step computes, from nothing. Gives the number of different regions in the
/// chain.
pub fn analyse(scene: &Scene) -> Result<usize> {
    Ok(Analysis::of(scene)?.geometry.links().len())
}

/// The window's contents, without the window.
pub fn explorer(creation: &eframe::CreationContext, scene: Scene) -> impl eframe::App + use<> {
    without_window(
        creation,
        &Launch {
            scene: Some(scene),
            ..Launch::default()
        },
    )
}
