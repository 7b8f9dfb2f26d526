//! Reads and writes lecture files, and tells them apart from scene files.

use super::read::{read_scene, read_version};
use super::toml_item::{Item, canonical, read_document};
use super::write::{scene_lines, string};
use super::{Version, text, version_for};
use crate::Result;
use crate::files::{CodePage, read_text};
use crate::notation::join;
use crate::scene::{Aside, Lecture, Scene, Slider, Stop};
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
        let version = self.version();
        let stops: String = if self.stops.is_empty() {
            "stop = []\n".into()
        } else {
            self.stops
                .iter()
                .map(|stop| stop_lines(stop, version))
                .collect()
        };

        format!(
            "version = {}\ntitle = {}\n{stops}",
            version.number(),
            text::write(&self.title, version)
        )
    }

    /// Returns the oldest format that holds the lecture.
    fn version(&self) -> Version {
        let needs_format_3 = |stop: &Stop| {
            stop.text.has_formulas()
                || !stop.chapter.is_empty()
                || !stop.beside.is_empty()
                || stop.sliders.is_some()
        };
        if self.title.has_formulas() || self.stops.iter().any(needs_format_3) {
            return Version(Some(3));
        }
        version_for(self.stops.iter().map(|stop| &stop.scene))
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
                    table,
                    &["version"],
                    version,
                )?)));
            };
            table.expect_keys(&["version", "title", "stop"], &[])?;

            let title = text::read(table, "title", Scene::MAX_TITLE, version)?;

            let stops = stops.list(Lecture::MAX_STOPS)?.into_iter();
            let stops = stops
                .map(|stop| read_stop(stop, version))
                .collect::<Result<_>>()?;
            Ok(Self::Lecture(Arc::new(Lecture { title, stops })))
        })
    }
}

fn stop_lines(stop: &Stop, version: Version) -> String {
    let list =
        |names: Vec<String>| format!("[{}]", join(names.iter().map(|name| string(name)), ", "));

    let mut lines = String::from("\n[[stop]]\n");
    if !stop.chapter.is_empty() {
        lines += &format!("chapter = {}\n", text::write(&stop.chapter, version));
    }
    lines += &scene_lines(&stop.scene, version);
    if !stop.beside.is_empty() {
        let names = stop.beside.iter().map(|aside| aside.name().into());
        lines += &format!("beside = {}\n", list(names.collect()));
    }
    if let Some(sliders) = &stop.sliders {
        let names = sliders.iter().map(Slider::to_string);
        lines += &format!("sliders = {}\n", list(names.collect()));
    }
    lines + &format!("text = {}\n", text::write(&stop.text, version))
}

fn read_stop(table: Item, version: Version) -> Result<Stop> {
    let scene = read_scene(table, &["text", "chapter", "beside", "sliders"], version)?;
    let text = text::read(table, "text", Stop::MAX_TEXT, version)?;
    let chapter = text::read(table, "chapter", Scene::MAX_TITLE, version)?;
    let beside = table.optional("beside", read_asides)?;
    let sliders = table.optional("sliders", |item| read_sliders(item, &scene))?;
    Ok(Stop {
        text,
        scene,
        chapter,
        beside: beside.unwrap_or_default(),
        sliders,
    })
}

fn read_asides(list: Item) -> Result<Vec<Aside>> {
    let items = list.list(Aside::ALL.len())?.into_iter();
    let mut asides =
        (items.map(|item| item.choice(&Aside::ALL, Aside::name))).collect::<Result<Vec<_>>>()?;
    asides.sort();
    asides.dedup();
    Ok(asides)
}

fn read_sliders(list: Item, scene: &Scene) -> Result<Vec<Slider>> {
    let available = scene.sliders();
    let mut sliders = Vec::new();
    for item in list.list(Stop::MAX_SLIDERS)? {
        let slider: Slider = item.check(canonical(item.text(Scene::MAX_TITLE)?).parse())?;
        if !available.contains(&slider) {
            return item.refuse(
                format!("this stop's system has no slider {slider}"),
                format!(
                    "choose from {}",
                    crate::notation::join_briefly(&available, ", ", 8)
                ),
            );
        }
        if !sliders.contains(&slider) {
            sliders.push(slider);
        }
    }
    Ok(sliders)
}
