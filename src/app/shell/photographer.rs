//! Takes the window's picture, for `--screenshot`.

use super::explorer::Explorer;
use crate::Result;
use crate::app::state::worker::Status;
use crate::export::encode_png;
use eframe::egui::{self, ViewportCommand};
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

/// The explorer, until it has come to rest and been saved as a picture.
pub struct Photographer {
    explorer: Explorer,
    path: PathBuf,
    calm_frames: usize,
    result: Arc<OnceLock<Result<()>>>,
}

impl Photographer {
    pub fn new(explorer: Explorer, path: PathBuf, result: Arc<OnceLock<Result<()>>>) -> Self {
        Self {
            explorer,
            path,
            calm_frames: 0,
            result,
        }
    }
}

impl eframe::App for Photographer {
    fn ui(&mut self, ui: &mut egui::Ui, frame: &mut eframe::Frame) {
        /// egui needs a few frames to size its panels, and each counts as a tenth of a second for
        /// its fades.
        const SETTLING: usize = 8;
        self.explorer.ui(ui, frame);
        self.calm_frames += usize::from(self.explorer.is_at_rest());

        if let Status::Failed(error) = &self.explorer.worker.status {
            self.result.get_or_init(|| Err(error.clone()));
        } else if self.calm_frames == SETTLING {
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

    /// The picture must not depend on where the pointer happens to be, nor on the machine's speed.
    fn raw_input_hook(&mut self, ctx: &egui::Context, input: &mut egui::RawInput) {
        input.events.clear();
        input.time = Some(ctx.cumulative_frame_nr() as f64 / 10.0);
        input.predicted_dt = 0.1;
    }

    fn on_exit(&mut self, gl: Option<&eframe::glow::Context>) {
        self.explorer.on_exit(gl);
    }
}
