//! What is remembered between starts. Any part that cannot be read is simply not remembered.

use crate::figure::Theme;
use crate::saved::SavedFile;
use crate::scene::{Lecture, Scene};
use eframe::Storage;
use std::path::{Path, PathBuf};
use std::sync::Arc;

const MAX_RECENT: usize = 8;

#[derive(Default)]
pub struct Settings {
    /// `None` follows the system.
    pub theme: Option<Theme>,
    pub recent: Vec<PathBuf>,
    /// Ask for paths in the window, and never by the system's dialog.
    pub types_paths: bool,
    pub was_offered_tour: bool,
    /// The lecture last edited and not saved since, so that quitting loses nothing.
    pub draft: Option<Arc<Lecture>>,
}

impl Settings {
    /// The settings, and the last scene.
    pub fn load(storage: &dyn Storage) -> (Self, Option<Scene>) {
        let text = |key| storage.get_string(key).unwrap_or_default();
        let settings = Self {
            theme: [Theme::Light, Theme::Dark].into_iter().find(|theme| theme.name() == text("theme")),
            recent: text("recent").lines().take(MAX_RECENT).map(PathBuf::from).collect(),
            types_paths: text("types-paths") == "true",
            was_offered_tour: text("offered-tour") == "true",
            draft: if let Ok(SavedFile::Lecture(draft)) = SavedFile::from_toml(&text("draft")) {
                Some(draft.into())
            } else {
                None
            },
        };
        (settings, Scene::from_toml(&text("scene")).ok())
    }

    pub fn store(&self, scene: &Scene, storage: &mut dyn Storage) {
        for (key, value) in [
            ("theme", self.theme.map_or("", Theme::name).to_owned()),
            ("recent", crate::notation::join(self.recent.iter().map(|path| path.display()), "\n")),
            ("types-paths", self.types_paths.to_string()),
            ("offered-tour", self.was_offered_tour.to_string()),
            ("draft", self.draft.as_ref().map(|draft| draft.to_toml()).unwrap_or_default()),
            ("scene", scene.to_toml()),
        ] {
            storage.set_string(key, value);
        }
    }

    pub fn remember(&mut self, path: &Path) {
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        self.recent.retain(|known| *known != path);
        self.recent.insert(0, path);
        self.recent.truncate(MAX_RECENT);
    }
}
