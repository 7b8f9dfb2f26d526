//! The scenes that ship with the program.

mod titles;

use super::choose;
use crate::Result;
use crate::scene::Scene;

macro_rules! gallery {
    ($($name:literal),* $(,)?) => {
        [$(($name, include_str!(concat!("../../assets/gallery/", $name, ".toml")))),*]
    };
}

/// The name and the TOML text of each bundled scene.
pub const GALLERY: [(&str, &str); 25] = gallery![
    "figure-1",
    "figure-2",
    "figure-2b",
    "figure-3",
    "figure-3b",
    "figure-4",
    "figure-5",
    "figure-6",
    "figure-7",
    "figure-8",
    "figure-9",
    "figure-9b",
    "open-6-4",
    "open-5-4",
    "open-14-10",
    "replication",
    "three-codes",
    "failure",
    "duality",
    "three-solids",
    "chain",
    "water-filling",
    "download-cost",
    "queues",
    "fewest-servers",
];

impl Scene {
    /// A bundled scene, by a name that `srr gallery` lists.
    pub fn from_gallery(name: &str) -> Result<Self> {
        Self::from_toml(choose(name, &GALLERY, |(name, _)| name)?.1)
    }
}
