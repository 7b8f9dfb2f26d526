//! Puts the explorer in the platform's window.

use super::explorer::Explorer;
use super::screenshot::ScreenshotApp;
use super::start::Launch;
use crate::Result;
use crate::app::platform::{Host, MakeApp, Platform, Sizing, WindowChoices};
use crate::app::state::commands::COMMANDS;
use crate::app::state::restore::Restored;
use std::sync::{Arc, OnceLock};

/// Builds the application without a window and without stored state, for benchmarks.
#[cfg(feature = "bench-internals")]
pub fn without_window(
    creation: &eframe::CreationContext,
    launch: &Launch,
) -> impl eframe::App + use<> {
    let platform = Arc::new(Host::new(false));
    Explorer::new(creation, launch, platform.clone(), Restored::open(platform))
}

/// Opens the window. On a desktop, this returns when the window has closed.
pub fn run(launch: Launch) -> Result<()> {
    // A screenshot must neither depend on the user's settings nor change them.
    let host = Arc::new(Host::new(launch.screenshot.is_none()));
    let restored = Restored::open(host.clone());

    // Full screen comes only from this start's own flags, never from the last run.
    let last_size = restored.settings.size.map(|size| size.map(f32::from));
    let abilities = host.abilities();
    let choices = WindowChoices {
        size: launch.size.or(last_size),
        corner: restored.settings.corner.map(|corner| corner.map(f32::from)),
        sizing: match (launch.size, &launch.screenshot) {
            (Some(_), _) => Sizing::Exact,
            (None, Some(_)) => Sizing::Clamped,
            (None, None) => Sizing::Fitted,
        },
        is_maximised: restored.settings.is_maximised,
        is_presenting: launch.present,
        shortcuts: COMMANDS
            .iter()
            .flat_map(|entry| entry.keys_with(&abilities))
            .collect(),
    };

    let screenshot_result = Arc::new(OnceLock::new());
    let (platform, result) = (host.clone(), screenshot_result.clone());
    let make_app: MakeApp = Box::new(move |creation| {
        let explorer = Explorer::new(creation, &launch, platform, restored);
        match launch.screenshot {
            Some(path) => Box::new(ScreenshotApp::new(explorer, path, result)),
            None => Box::new(explorer),
        }
    });

    host.open_window(choices, make_app)?;
    screenshot_result.get().cloned().unwrap_or(Ok(()))
}

/// Runs the program in a browser, where the page's address stands for the command line.
#[cfg(target_family = "wasm")]
pub fn run_in_page() -> std::process::ExitCode {
    Host::enter(|link, is_reload| run(Launch::from_link(link, is_reload)));
    std::process::ExitCode::SUCCESS
}
