//! Reads and writes lecture files, and tells them apart from scene files.

use super::read::{read_scene, read_version};
use super::toml_item::read_document;
use super::version_for;
use super::write::{scene_lines, string};
use crate::Result;
use crate::files::{CodePage, read_text};
use crate::scene::{Lecture, Scene, Stop};
use std::path::Path;
use std::sync::Arc;

impl Lecture {
    /// Returns the tour, the lecture that ships with the program.
    pub fn tour() -> Self {
        match SavedFile::from_toml(include_str!("../../assets/tour.toml")) {
            Ok(SavedFile::Lecture(tour)) => Arc::unwrap_or_clone(tour),
            other => unreachable!("the tour is tested to be a lecture: {other:?}"),
        }
    }

    pub fn to_toml(&self) -> String {
        let stop = |stop: &Stop| {
            format!(
                "\n[[stop]]\n{}text = {}\n",
                scene_lines(&stop.scene),
                string(&stop.text)
            )
        };
        let stops: String = if self.stops.is_empty() {
            "stop = []\n".into()
        } else {
            self.stops.iter().map(stop).collect()
        };

        let version = version_for(self.stops.iter().map(|stop| &stop.scene));
        format!(
            "version = {version}\ntitle = {}\n{stops}",
            string(&self.title)
        )
    }
}

/// The content of a scene file or of a lecture file. A file with the key `stop` is a lecture.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum SavedFile {
    Scene(Arc<Scene>),
    Lecture(Arc<Lecture>),
}

impl SavedFile {
    pub fn open(path: &Path) -> Result<Self> {
        Self::from_toml(&read_text(path, CodePage::Refuse)?)
            .map_err(|error| error.at(path.display()))
    }

    pub fn to_toml(&self) -> String {
        match self {
            Self::Scene(scene) => scene.to_toml(),
            Self::Lecture(lecture) => lecture.to_toml(),
        }
    }

    pub fn is_lecture(&self) -> bool {
        matches!(self, Self::Lecture(_))
    }

    pub fn from_toml(text: &str) -> Result<Self> {
        read_document(text, |table| {
            let version = read_version(table)?;
            let Some(stops) = table.get("stop") else {
                return Ok(Self::Scene(Arc::new(read_scene(
                    table, "version", version,
                )?)));
            };
            table.expect_keys(&["version", "title", "stop"], &[])?;

            let title = table
                .optional("title", |item| item.text(Scene::MAX_TITLE))?
                .unwrap_or_default()
                .into();

            let stops = stops.list(Lecture::MAX_STOPS)?.into_iter().map(|stop| {
                let text = stop
                    .optional("text", |item| item.text(Stop::MAX_TEXT))?
                    .unwrap_or_default()
                    .into();
                Ok(Stop {
                    text,
                    scene: read_scene(stop, "text", version)?,
                })
            });
            let stops = stops.collect::<Result<_>>()?;
            Ok(Self::Lecture(Arc::new(Lecture { title, stops })))
        })
    }
}
