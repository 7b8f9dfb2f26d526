//! What the window or a link starts with, before the flags that change its scene.

use super::arguments::{PictureArguments, SceneArguments, StartArguments};
use super::scene::{link_in, stop_index};
use crate::figure::Theme;
use crate::saved::SavedFile;
use crate::scene::{Lecture, Scene};
use crate::{Error, Result};
use std::sync::Arc;

pub struct Start {
    /// The scene to start from. It is `None` if no file, link, tour or demand gives one.
    pub scene: Option<Scene>,
    /// The lecture to open, with the index of the stop to start at.
    pub lecture: Option<(Arc<Lecture>, usize)>,
    /// Whether to start in lecture mode.
    pub present: bool,
    pub theme: Option<Theme>,
}

impl Start {
    pub fn new(
        flags: &StartArguments,
        scene: &SceneArguments,
        picture: &PictureArguments,
    ) -> Result<Self> {
        if picture.theme == Some(Theme::Print) {
            return Err(Error::input(
                "--theme print is for exports",
                "the window is light or dark",
            ));
        }

        let link = scene.file.as_deref().and_then(link_in).transpose()?;
        let file = match &link {
            Some(link) => Some(link.work()),
            None => scene.open(flags.tour)?,
        };
        let stop = match flags.stop {
            Some(number) => stop_index(number, file.as_ref())?,
            None => 0,
        };

        let (scene, lecture) = match file {
            Some(SavedFile::Lecture(lecture)) => (
                lecture.stops.get(stop).map(|stop| stop.scene.clone()),
                Some((lecture, stop)),
            ),
            Some(SavedFile::Scene(scene)) => (Some(Scene::clone(&scene)), None),
            None => (picture.scene_for_demand()?, None),
        };
        let mut start = Self {
            scene,
            lecture,
            present: flags.present,
            theme: picture.theme,
        };

        if let Some(link) = link {
            start.present |= link.present;
            start.theme = start.theme.or(link.theme);
            if flags.stop.is_none() {
                start.scene = Some(link.scene);
                start.lecture = link.lecture;
            }
        }
        Ok(start)
    }
}
