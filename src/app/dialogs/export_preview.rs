//! Keeps the export dialog's preview in step with its choices, off the window's thread.

use crate::app::platform::{Job, Preview, PreviewInput, Product, Task};
use crate::app::state::context::AppContext;
use eframe::egui::{self, TextureHandle};

/// The latest preview, which stays on screen while the next is rendered.
#[derive(Default)]
pub struct ExportPreview {
    /// The input of the latest job, whether that is running, has finished or has failed.
    input: Option<PreviewInput>,
    job: Option<Job<Preview>>,
    pub rendered: Option<Rendered>,
}

/// A finished preview, with the size that the exported file would have.
pub struct Rendered {
    pub texture: TextureHandle,
    pub millimetres: [f64; 2],
    pub pixels: [f64; 2],
}

impl ExportPreview {
    pub fn is_rendering(&self) -> bool {
        self.job.is_some()
    }

    /// Collects a finished preview, and starts one for `wanted` if the analysis is current. An
    /// outdated job is left to finish, so that typing keeps getting pictures from one job at a time.
    pub fn update(&mut self, wanted: PreviewInput, app: &AppContext, ctx: &egui::Context) {
        if let Some(result) = self.job.as_ref().and_then(Job::poll) {
            self.job = None;
            self.rendered = result.ok().map(|preview| Rendered::new(&preview, ctx));
        }

        let is_outdated = self.input.as_ref() != Some(&wanted);
        if is_outdated && self.job.is_none() && app.status.is_current() {
            let task = Task::Preview(wanted.clone().into(), app.analysis.clone().into());
            self.job = Some(Job::compute(app.platform, ctx, task, Product::into_preview));
            self.input = Some(wanted);
        }
    }
}

impl Rendered {
    fn new(preview: &Preview, ctx: &egui::Context) -> Self {
        Self {
            texture: preview.texture(ctx),
            millimetres: preview.export_millimetres,
            pixels: preview.export_pixels,
        }
    }
}
