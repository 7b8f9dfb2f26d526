//! `srr` with no command: decides what the window starts with.

use super::arguments::WindowArguments;
use super::scene::stop_index;
use crate::analysis::{round_step, tidy};
use crate::app::{self, Launch};
use crate::error::quoted;
use crate::export::Format;
use crate::figure::Theme;
use crate::math::Rational;
use crate::saved::SavedFile;
use crate::scene::{Action, Scene, Setup};
use crate::{Error, Result};

pub fn run(arguments: &WindowArguments) -> Result<()> {
    if let Some(path) = arguments
        .screenshot
        .as_ref()
        .filter(|path| Format::of_path(path) != Ok(Format::Png))
    {
        return Err(Error::input(
            format!("--screenshot: {} is no PNG", path.display()),
            "end the name in .png; srr export writes other formats",
        ));
    }

    if arguments.picture.theme == Some(Theme::Print) {
        return Err(Error::input(
            "--theme print is for exports",
            "the window is light or dark",
        ));
    }

    let file = arguments.scene.open(arguments.tour)?;
    let stop = arguments
        .stop
        .map_or(Ok(0), |number| stop_index(number, file.as_ref()))?;
    let (base, lecture) = match file {
        Some(SavedFile::Lecture(lecture)) => (
            lecture.stops.get(stop).map(|stop| stop.scene.clone()),
            Some(lecture),
        ),
        Some(SavedFile::Scene(scene)) => (Some(Scene::clone(&scene)), None),
        None => (arguments.picture.scene_for_demand()?, None),
    };
    let is_new = base.is_none() && arguments.scene.names_a_system();
    let is_chosen = base.is_some()
        || arguments.scene.changes_the_scene()
        || arguments.picture.changes_the_scene();

    let mut scene = arguments
        .scene
        .applied_to(base.or((!is_new).then(Scene::default)))?;
    if is_new && arguments.scene.point.is_none() {
        scene.apply(Action::SetPoint(suggested_point(&scene.setup)));
    }

    let scene = arguments.picture.applied_to(scene)?;
    app::run(Launch {
        scene: is_chosen.then_some(scene),
        lecture: lecture.map(|lecture| (lecture, stop)),
        path: arguments.scene.file.clone().filter(|path| path.is_file()),
        present: arguments.present,
        theme: arguments.picture.theme,
        size: arguments.window_size.as_deref().map(size).transpose()?,
        screenshot: arguments.screenshot.clone(),
    })
}

fn size(text: &str) -> Result<[f32; 2]> {
    let side = |text: &str| {
        text.trim()
            .parse::<u16>()
            .ok()
            .filter(|side| (320..=8192).contains(side))
            .map(f32::from)
    };
    let size = text
        .split_once(['x', 'X', '×', ','])
        .and_then(|(width, height)| Some([side(width)?, side(height)?]));

    size.ok_or_else(|| {
        Error::input(
            format!("--window-size: {} is no size", quoted(text)),
            "write it as 1024x768, each side from 320 to 8192",
        )
    })
}

/// Something for the stage to show when no point was given: an uneven demand, a little inside the
/// region.
fn suggested_point(setup: &Setup) -> Vec<Rational> {
    let ray: Vec<Rational> = [4, 2, 1]
        .into_iter()
        .chain(std::iter::repeat(0))
        .take(setup.objects())
        .map(|part| Rational::ratio(part, 4))
        .collect();

    // Only a code with sliders is quick enough to build before the window is open.
    let mut reach = 1.0;
    if setup.code.has_chain()
        && let Ok(system) = setup.build()
        && let Ok(Some(factor)) = system.headroom(&ray)
    {
        reach = 0.9 * factor.to_f64();
    }
    ray.iter()
        .map(|part| tidy(part.to_f64() * reach, &round_step(reach / 40.0)))
        .collect()
}
