//! The settings and what was in the window, as they are kept between runs. Any part that cannot be
//! read is simply not remembered.

use super::settings::{Gesture, Settings};
use crate::figure::Theme;
use crate::saved::{SavedFile, Site};
use crate::scene::Scene;
use std::collections::HashMap;
use std::path::PathBuf;
use toml::{Table, Value};

#[derive(Default)]
pub struct Session {
    pub settings: Settings,
    pub scene: Option<Scene>,
    /// The name in the store of the open scene's draft, if the scene was unsaved.
    pub scene_draft: Option<String>,
    /// The name in the store of the open lecture's draft, if the lecture was unsaved.
    pub lecture_draft: Option<String>,
    /// The index of the lecture's current stop.
    pub stop: usize,
}

fn theme_named(name: &str) -> Option<Theme> {
    [Theme::Light, Theme::Dark]
        .into_iter()
        .find(|theme| theme.name() == name)
}

impl Session {
    pub fn from_toml(text: &str) -> Self {
        let table: Table = text.parse().unwrap_or_default();
        let text = |key| table.get(key).and_then(Value::as_str);
        let flag = |key| table.get(key).and_then(Value::as_bool).unwrap_or(false);
        let whole = |key| u16::try_from(table.get(key)?.as_integer()?).ok();
        let signed = |key| i16::try_from(table.get(key)?.as_integer()?).ok();
        let recent = table
            .get("recent")
            .and_then(Value::as_array)
            .into_iter()
            .flatten();

        Self {
            settings: Settings {
                theme: text("theme").and_then(theme_named),
                recent: recent
                    .filter_map(Value::as_str)
                    .map(PathBuf::from)
                    .collect(),
                types_paths: flag("types-paths"),
                was_offered_tour: flag("offered-tour"),
                known_gestures: Gesture::ALL
                    .into_iter()
                    .filter(|gesture| flag(gesture.key()))
                    .collect(),
                site: text("site").and_then(|text| Site::new(text).ok()),
                size: whole("width").zip(whole("height")).map(Into::into),
                corner: signed("left").zip(signed("top")).map(Into::into),
                is_maximised: flag("maximised"),
            },
            scene: text("scene").and_then(|text| Scene::from_toml(text).ok()),
            scene_draft: text("scene-draft").map(String::from),
            lecture_draft: text("lecture-draft").map(String::from),
            stop: whole("stop").map_or(0, usize::from),
        }
    }

    pub fn to_toml(&self) -> String {
        let settings = &self.settings;
        let mut table = Table::new();
        let mut set = |key: &str, value: Value| table.insert(key.into(), value);

        let recent = settings
            .recent
            .iter()
            .map(|path| path.display().to_string());
        set("recent", recent.collect::<Vec<_>>().into());
        set("types-paths", settings.types_paths.into());
        set("offered-tour", settings.was_offered_tour.into());
        set("maximised", settings.is_maximised.into());
        set("stop", (self.stop as i64).into());
        for gesture in Gesture::ALL {
            set(gesture.key(), settings.knows(gesture).into());
        }

        if let Some([width, height]) = settings.size {
            set("width", i64::from(width).into());
            set("height", i64::from(height).into());
        }
        if let Some([left, top]) = settings.corner {
            set("left", i64::from(left).into());
            set("top", i64::from(top).into());
        }

        for (key, text) in [
            ("theme", settings.theme.map(|theme| theme.name().to_owned())),
            (
                "site",
                settings.site.as_ref().map(|site| site.as_str().to_owned()),
            ),
            ("scene", self.scene.as_ref().map(Scene::to_toml)),
            ("scene-draft", self.scene_draft.clone()),
            ("lecture-draft", self.lecture_draft.clone()),
        ] {
            if let Some(text) = text {
                set(key, text.into());
            }
        }
        table.to_string()
    }

    /// Reads the single file in which version 0.1 stored everything. Returns the session, and the
    /// unsaved lecture if there was one.
    pub fn from_first_release(ron: &str) -> (Self, Option<SavedFile>) {
        let values: HashMap<String, String> = ron::from_str(ron).unwrap_or_default();
        let text = |key| values.get(key).map_or("", String::as_str);

        let settings = Settings {
            theme: theme_named(text("theme")),
            recent: text("recent").lines().map(PathBuf::from).collect(),
            types_paths: text("types-paths") == "true",
            was_offered_tour: text("offered-tour") == "true",
            ..Settings::default()
        };
        let scene = Scene::from_toml(text("scene")).ok();

        (
            Self {
                settings,
                scene,
                ..Self::default()
            },
            SavedFile::from_toml(text("draft")).ok(),
        )
    }
}
