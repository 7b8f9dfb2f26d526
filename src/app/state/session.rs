//! The settings and what was in the window, as they are kept between runs. Any part that cannot be
//! read is simply not remembered.

use super::ledger::LinkedFile;
use super::settings::{Gesture, Settings};
use crate::app::platform::RunId;
use crate::figure::Theme;
use crate::saved::{SavedFile, Site};
use crate::scene::Scene;
use std::collections::HashMap;
use std::path::PathBuf;
use toml::{Table, Value};

#[derive(Default)]
pub struct Session {
    /// The run that wrote the session. Earlier releases did not record it.
    pub run: Option<RunId>,
    pub settings: Settings,
    pub scene: OpenWork,
    pub lecture: OpenWork,
    /// The index of the lecture's current stop.
    pub stop: usize,
}

/// The scene or the lecture that was in the window.
#[derive(Default)]
pub struct OpenWork {
    /// The work itself. An unsaved lecture is left out, since its draft holds it.
    pub contents: Option<SavedFile>,
    pub file: Option<LinkedFile>,
    pub is_unsaved: bool,
    /// The name of the work's draft in the store.
    pub draft: Option<String>,
}

impl OpenWork {
    pub fn was_open(&self) -> bool {
        self.contents.is_some() || self.draft.is_some()
    }

    /// Reads the keys that start with `kind`, which is "scene" or "lecture".
    fn read(table: &Table, kind: &str) -> Self {
        let value = |suffix| table.get(&format!("{kind}{suffix}"));
        let text = |suffix| value(suffix).and_then(Value::as_str);
        Self {
            contents: text("").and_then(|text| SavedFile::from_toml(text).ok()),
            file: text("-file").and_then(LinkedFile::from_stored),
            is_unsaved: value("-unsaved").and_then(Value::as_bool) == Some(true),
            draft: text("-draft").map(String::from),
        }
    }

    fn write(&self, table: &mut Table, kind: &str) {
        table.insert(format!("{kind}-unsaved"), self.is_unsaved.into());
        for (suffix, text) in [
            ("", self.contents.as_ref().map(SavedFile::to_toml)),
            ("-file", self.file.as_ref().and_then(LinkedFile::to_stored)),
            ("-draft", self.draft.clone()),
        ] {
            table.extend(text.map(|text| (format!("{kind}{suffix}"), text.into())));
        }
    }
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
            run: text("run").and_then(|text| text.parse().ok()).map(RunId),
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
            scene: OpenWork::read(&table, "scene"),
            lecture: OpenWork::read(&table, "lecture"),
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
            ("run", self.run.map(|run| run.0.to_string())),
        ] {
            if let Some(text) = text {
                set(key, text.into());
            }
        }
        self.scene.write(&mut table, "scene");
        self.lecture.write(&mut table, "lecture");
        table.to_string()
    }

    /// Reads the single file in which the first release stored everything.
    pub fn from_first_release(ron: &str) -> Self {
        let values: HashMap<String, String> = ron::from_str(ron).unwrap_or_default();
        let text = |key| values.get(key).map_or("", String::as_str);

        let settings = Settings {
            theme: theme_named(text("theme")),
            recent: text("recent").lines().map(PathBuf::from).collect(),
            types_paths: text("types-paths") == "true",
            was_offered_tour: text("offered-tour") == "true",
            ..Settings::default()
        };

        // That version did not record whether its scene was saved, so an edited one counts as unsaved.
        let open = |key| {
            let contents = SavedFile::from_toml(text(key)).ok();
            let unedited = SavedFile::Scene(Scene::default().into());
            OpenWork {
                is_unsaved: contents.as_ref().is_some_and(|work| *work != unedited),
                contents,
                ..OpenWork::default()
            }
        };
        Self {
            settings,
            scene: open("scene"),
            lecture: open("draft"),
            ..Self::default()
        }
    }
}
