//! Opens the native window, and says why if it cannot.

use super::explorer::Explorer;
use super::photographer::Photographer;
use super::start::Launch;
use crate::app::platform::{Native, release_console};
use crate::app::state::settings::Settings;
use crate::app::state::store::Store;
use crate::{Error, Result};
use eframe::egui::ViewportBuilder;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

const USUAL_SIZE: [f32; 2] = [1440.0, 900.0];
const LEAST_SIZE: [f32; 2] = [320.0, 320.0];

static HAS_OPENED: AtomicBool = AtomicBool::new(false);

/// Full screen comes only from this start's own flags, never from the last run.
fn viewport(launch: &Launch, settings: &Settings) -> ViewportBuilder {
    let icon = eframe::icon_data::from_png_bytes(include_bytes!("../../../assets/icon.png"));
    let last_size = settings.size.map(|size| size.map(f32::from));
    let is_free = launch.size.is_none();

    ViewportBuilder::default()
        .with_app_id(Native::APP_ID)
        .with_icon(icon.unwrap_or_default())
        .with_inner_size(launch.size.or(last_size).unwrap_or(USUAL_SIZE))
        .with_min_inner_size(LEAST_SIZE)
        .with_clamp_size_to_monitor_size(is_free)
        .with_maximized(is_free && settings.is_maximised)
        .with_fullscreen(is_free && launch.present)
}

/// The window's contents alone, remembering nothing.
#[cfg(feature = "bench-internals")]
pub fn without_window(
    creation: &eframe::CreationContext,
    launch: &Launch,
) -> impl eframe::App + use<> {
    let platform = Arc::new(Native::new(None));
    Explorer::new(creation, launch, platform.clone(), Store::open(platform))
}

pub fn run(launch: Launch) -> Result<()> {
    // A screenshot must neither depend on the user's settings nor change them.
    let platform = Arc::new(Native::new(
        launch.screenshot.is_none().then(Native::usual_folder),
    ));
    let (store, restored) = Store::open(platform.clone());
    let options = eframe::NativeOptions {
        viewport: viewport(&launch, &restored.settings),
        ..Default::default()
    };

    let result = Arc::new(OnceLock::new());
    let create: eframe::AppCreator = Box::new(|creation| {
        HAS_OPENED.store(true, Ordering::Relaxed);
        release_console();
        platform.attach(creation);

        let explorer = Explorer::new(creation, &launch, platform, (store, restored));
        Ok(match launch.screenshot {
            Some(path) => Box::new(Photographer::new(explorer, path, result.clone())),
            None => Box::new(explorer),
        })
    });

    // The windowing crates panic when a system library is missing. That is a failure to explain,
    // not a bug.
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if HAS_OPENED.load(Ordering::Relaxed) {
            usual(info);
        }
    }));

    match panic::catch_unwind(AssertUnwindSafe(|| {
        eframe::run_native("SRR Explorer", options, create)
    })) {
        Ok(Ok(())) => result.get().cloned().unwrap_or(Ok(())),
        Ok(Err(eframe::Error::WinitEventLoop(_) | eframe::Error::Winit(_))) => Err(no_window(
            "there is no display to open the window on",
            "On Linux it needs X11 or Wayland: check DISPLAY, or use ssh -X",
        )),
        Ok(Err(_)) => Err(no_window(
            "OpenGL is missing, or too old for the window",
            "Install a graphics driver (on Debian: libgl1 libegl1 libgl1-mesa-dri)",
        )),
        Err(panic) if HAS_OPENED.load(Ordering::Relaxed) => panic::resume_unwind(panic),
        Err(_) => Err(no_window(
            "a system library for windows or OpenGL is missing",
            "On Debian, install libxkbcommon-x11-0 libxcursor1 libxi6 libgl1 libegl1",
        )),
    }
}

fn no_window(cause: &str, remedy: &str) -> Error {
    Error::failure(
        cause,
        format!(
            "{remedy}.\n  srr region, srr check and srr export work with no display and no OpenGL."
        ),
    )
}
