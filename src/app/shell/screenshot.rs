//! Saves a picture of the window, for `--screenshot`.

use super::explorer::Explorer;
use crate::Result;
use crate::app::state::worker::Status;
use crate::export::encode_png;
use eframe::egui::{self, ViewportCommand};
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

/// Runs the explorer until it is idle, then saves a screenshot and closes the window.
pub struct ScreenshotApp {
    explorer: Explorer,
    path: PathBuf,
    /// The number of frames in which the explorer has been idle.
    idle_frames: usize,
    result: Arc<OnceLock<Result<()>>>,
}

impl ScreenshotApp {
    /// Wraps `explorer`. The outcome of writing the screenshot to `path` is put in `result`.
    pub fn new(explorer: Explorer, path: PathBuf, result: Arc<OnceLock<Result<()>>>) -> Self {
        Self {
            explorer,
            path,
            idle_frames: 0,
            result,
        }
    }
}

impl eframe::App for ScreenshotApp {
    fn ui(&mut self, ui: &mut egui::Ui, frame: &mut eframe::Frame) {
        /// The number of idle frames before the screenshot. egui needs a few frames to size its
        /// panels, and each frame advances its fades by a tenth of a second.
        const IDLE_FRAMES_NEEDED: usize = 8;
        self.explorer.ui(ui, frame);
        self.idle_frames += usize::from(self.explorer.is_idle());

        if let Status::Failed(error) = &self.explorer.worker.status {
            self.result.get_or_init(|| Err(error.clone()));
        } else if self.idle_frames == IDLE_FRAMES_NEEDED {
            let path = self.path.clone();
            let result = self.result.clone();
            let platform = self.explorer.platform.clone();
            ui.ctx().request_screenshot(move |image| {
                let opaque: Vec<u8> = image
                    .pixels
                    .iter()
                    .flat_map(|pixel| [pixel.r(), pixel.g(), pixel.b(), 255])
                    .collect();
                let png = encode_png(image.size.map(|side| side as u32), &opaque, None);
                result.get_or_init(|| platform.write(&path, &png?));
            });
        }

        if self.result.get().is_some() {
            ui.ctx().send_viewport_cmd(ViewportCommand::Close);
        }
        ui.ctx().request_repaint();
    }

    /// Drops all input and fixes the clock, so that the picture depends neither on the pointer's
    /// position nor on the computer's speed.
    fn raw_input_hook(&mut self, ctx: &egui::Context, input: &mut egui::RawInput) {
        input.events.clear();
        input.time = Some(ctx.cumulative_frame_nr() as f64 / 10.0);
        input.predicted_dt = 0.1;
    }

    fn on_exit(&mut self, gl: Option<&eframe::glow::Context>) {
        self.explorer.on_exit(gl);
    }
}
