//! `srr link`: prints a link to a scene or a lecture.

use super::arguments::LinkArguments;
use super::start::Start;
use crate::Result;
use crate::saved::{Link, Site};
use crate::scene::Scene;

/// Returns the link's address.
pub fn run(arguments: &LinkArguments) -> Result<String> {
    let site = Site::new(&arguments.base).map_err(|error| error.at("--base"))?;
    let start = Start::new(&arguments.start, &arguments.scene, &arguments.picture)?;

    // A lecture may have no stops yet.
    let base = start
        .scene
        .or(start.lecture.as_ref().map(|_| Scene::default()));
    let link = Link {
        scene: arguments
            .picture
            .applied_to(arguments.scene.applied_to(base)?)?,
        lecture: start.lecture,
        present: start.present,
        theme: start.theme,
    };
    link.address(&site)
}
