//! Opens the native window, and takes its screenshot if that is all that is wanted.

use super::Explorer;
use super::worker::Status;
use crate::export::encode_png;
use crate::figure::Theme;
use crate::scene::{Lecture, Scene};
use crate::{Error, Result, files};
use eframe::egui::{self, ViewportBuilder, ViewportCommand};
use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

/// What the window starts with.
#[derive(Default)]
pub struct Launch {
    /// `None` brings back the last scene.
    pub scene: Option<Scene>,
    /// With the index of the stop to start at.
    pub lecture: Option<(Lecture, usize)>,
    /// The file that the scene or lecture came from.
    pub path: Option<PathBuf>,
    pub present: bool,
    pub theme: Option<Theme>,
    pub size: Option<[f32; 2]>,
    pub screenshot: Option<PathBuf>,
}

static HAS_OPENED: AtomicBool = AtomicBool::new(false);

pub fn run(launch: Launch) -> Result<()> {
    let icon = eframe::icon_data::from_png_bytes(include_bytes!("../../assets/icon.png")).unwrap_or_default();
    let (size, is_full) = (launch.size, launch.present && launch.size.is_none());
    // A screenshot must neither depend on the user's settings nor change them.
    let scratch = launch.screenshot.as_ref().and_then(|_| tempfile::tempdir().ok());
    let options = eframe::NativeOptions {
        viewport: ViewportBuilder::default()
            .with_app_id("srr-explorer")
            .with_icon(icon)
            .with_inner_size([1440.0, 900.0])
            .with_min_inner_size([320.0, 320.0]),
        window_builder: Some(Box::new(move |builder| {
            size.into_iter().fold(builder.with_fullscreen(is_full), ViewportBuilder::with_inner_size)
        })),
        persistence_path: scratch.as_ref().map(|folder| folder.path().join("settings")),
        ..Default::default()
    };
    let result = Arc::new(OnceLock::new());
    let create: eframe::AppCreator = Box::new(|creation| {
        HAS_OPENED.store(true, Ordering::Relaxed);
        let (path, result) = (launch.screenshot.clone(), result.clone());
        let explorer = Explorer::new(creation, launch);
        Ok(match path {
            Some(path) => Box::new(Photographer { explorer, path, calm_frames: 0, result }),
            None => Box::new(explorer),
        })
    });
    // The windowing crates panic when a system library is missing. That is a failure to explain, not a bug.
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if HAS_OPENED.load(Ordering::Relaxed) {
            usual(info);
        }
    }));
    match panic::catch_unwind(AssertUnwindSafe(|| eframe::run_native("SRR Explorer", options, create))) {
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
        format!("{remedy}.\n  srr region, srr check and srr export work with no display and no OpenGL."),
    )
}

/// The explorer, until it has come to rest and been saved as a picture.
struct Photographer {
    explorer: Explorer,
    path: PathBuf,
    calm_frames: usize,
    result: Arc<OnceLock<Result<()>>>,
}

impl eframe::App for Photographer {
    fn ui(&mut self, ui: &mut egui::Ui, frame: &mut eframe::Frame) {
        /// egui needs a few frames to size its panels, and each counts as a tenth of a second for its fades.
        const SETTLING: usize = 8;
        self.explorer.ui(ui, frame);
        self.calm_frames += usize::from(self.explorer.is_at_rest());
        if let Status::Failed(error) = &self.explorer.worker.status {
            self.result.get_or_init(|| Err(error.clone()));
        } else if self.calm_frames == SETTLING {
            let (path, result) = (self.path.clone(), self.result.clone());
            ui.ctx().request_screenshot(move |image| {
                let opaque: Vec<u8> =
                    image.pixels.iter().flat_map(|pixel| [pixel.r(), pixel.g(), pixel.b(), 255]).collect();
                let png = encode_png(image.size.map(|side| side as u32), &opaque, None);
                result.get_or_init(|| files::write_whole(&path, &png?));
            });
        }
        if self.result.get().is_some() {
            ui.ctx().send_viewport_cmd(ViewportCommand::Close);
        }
        ui.ctx().request_repaint();
    }

    /// The picture must not depend on where the pointer happens to be, nor on the machine's speed.
    fn raw_input_hook(&mut self, ctx: &egui::Context, input: &mut egui::RawInput) {
        input.events.clear();
        (input.time, input.predicted_dt) = (Some(ctx.cumulative_frame_nr() as f64 / 10.0), 0.1);
    }

    fn on_exit(&mut self, gl: Option<&eframe::glow::Context>) {
        self.explorer.on_exit(gl);
    }
}
