//! `srr` with no command: decides what the window starts with.

use super::arguments::WindowArguments;
use super::start::Start;
use crate::analysis::{nearest_multiple, round_step};
use crate::app::{self, Launch};
use crate::error::quoted;
use crate::export::Format;
use crate::math::Rational;
use crate::scene::{Action, Scene, Setup};
use crate::{Error, Result, files};

pub fn run(arguments: &WindowArguments) -> Result<()> {
    if let Some(path) = arguments
        .screenshot
        .as_ref()
        .filter(|path| Format::of_path(path) != Ok(Format::Png))
    {
        return Err(Error::input(
            format!("--screenshot: {} is not a PNG file", path.display()),
            "end the name in .png; srr export writes other formats",
        ));
    }

    if let Some(path) = &arguments.screenshot {
        let inputs = arguments.scene.file.iter().chain(&arguments.scene.matrix);
        files::check_not_an_input(path, inputs, files::is_same_file)?;
    }

    let start = Start::new(&arguments.start, &arguments.scene, &arguments.picture)?;
    let base = start.scene;
    let is_new = base.is_none() && arguments.scene.names_a_system();
    let is_chosen = base.is_some()
        || arguments.scene.changes_the_scene()
        || arguments.picture.changes_the_scene();

    let mut scene = arguments
        .scene
        .applied_to(base.or((!is_new).then(Scene::default)))?;
    if is_new && arguments.scene.point.is_none() {
        scene.apply(Action::SetPoint(suggested_point(scene.setup())));
    }

    let scene = arguments.picture.applied_to(scene)?;
    app::run(Launch {
        scene: is_chosen.then_some(scene),
        lecture: start.lecture,
        path: arguments.scene.file.clone().filter(|path| path.is_file()),
        matrix_path: arguments.scene.matrix.clone(),
        present: start.present,
        theme: start.theme,
        size: arguments.window_size.as_deref().map(size).transpose()?,
        screenshot: arguments.screenshot.clone(),
        problem: None,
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
            format!("--window-size: {} is not a size", quoted(text)),
            "write it as 1024x768, each side from 320 to 8192",
        )
    })
}

/// Returns a point for the stage to show when none was given: an uneven demand, which for a code of
/// the chain lies a little inside the region.
fn suggested_point(setup: &Setup) -> Vec<Rational> {
    let ray: Vec<Rational> = [4, 2, 1]
        .into_iter()
        .chain(std::iter::repeat(0))
        .take(setup.objects())
        .map(|part| Rational::ratio(part, 4))
        .collect();

    // Only a code that is chosen by n, k and i is quick enough to build before the window opens.
    let mut reach = 1.0;
    if setup.code.has_chain()
        && let Ok(system) = setup.build()
        && let Ok(Some(factor)) = system.headroom(&ray)
    {
        reach = 0.9 * factor.to_f64();
    }
    ray.iter()
        .map(|part| nearest_multiple(part.to_f64() * reach, &round_step(reach / 40.0)))
        .collect()
}
