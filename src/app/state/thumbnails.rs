//! Small pictures of a lecture's stops, rendered one at a time off the window's thread.

use crate::analysis::Analysis;
use crate::app::platform::{Job, Preview, PreviewInput, Product, SharedPlatform, Task};
use crate::export::ExportOptions;
use crate::figure::Theme;
use crate::scene::{Layer, Lecture, Scene, UserText};
use eframe::egui::{self, TextureHandle};
use std::sync::Arc;

/// The largest width and height of a thumbnail on screen, in points.
pub const SIZE: egui::Vec2 = egui::vec2(116.0, 68.0);

/// The thumbnails of the open lecture.
#[derive(Default)]
pub struct Thumbnails {
    /// The lecture and the theme that `entries` were listed for.
    listed: Option<(Arc<Lecture>, Theme)>,
    /// One entry for each stop, in order.
    entries: Vec<Entry>,
    /// The running job, with the scene that it renders.
    job: Option<(Scene, Job<Preview>)>,
}

#[derive(Clone)]
struct Entry {
    scene: Scene,
    state: State,
}

#[derive(Clone)]
enum State {
    Waiting,
    Rendered(TextureHandle),
    /// The scene's analysis failed. The stop itself shows the reason.
    Failed,
}

impl Thumbnails {
    /// Returns the picture of the stop at `index`, if it has been rendered.
    pub fn get(&self, index: usize) -> Option<&TextureHandle> {
        match &self.entries.get(index)?.state {
            State::Rendered(texture) => Some(texture),
            State::Waiting | State::Failed => None,
        }
    }

    /// Lists the stops of `lecture`, and keeps the pictures of the scenes that are unchanged.
    pub fn follow(&mut self, lecture: &Arc<Lecture>, theme: Theme) {
        match &self.listed {
            Some((_, listed_theme)) if *listed_theme != theme => *self = Self::default(),
            Some((listed, _)) if Arc::ptr_eq(listed, lecture) => return,
            _ => {}
        }
        self.listed = Some((lecture.clone(), theme));

        let earlier = std::mem::take(&mut self.entries);
        for (index, stop) in lecture.stops.iter().enumerate() {
            let scene = without_words(&stop.scene);
            // Most edits move no stop, so the same place is tried first.
            let mut candidates = earlier.get(index).into_iter().chain(&earlier);
            let known = candidates.find(|entry| entry.scene == scene);
            let state = known.map_or(State::Waiting, |entry| entry.state.clone());
            self.entries.push(Entry { scene, state });
        }
        let entries = &self.entries;
        self.job
            .take_if(|(scene, _)| entries.iter().all(|entry| entry.scene != *scene));
    }

    /// Collects a finished picture, and starts the missing one that is nearest to the stop at
    /// `current`. The parts of the analysis `shown` that apply to it are reused.
    pub fn render(
        &mut self,
        current: usize,
        shown: &Analysis,
        platform: &SharedPlatform,
        ctx: &egui::Context,
    ) {
        if let Some((scene, job)) = self.job.take() {
            let Some(result) = job.poll() else {
                self.job = Some((scene, job));
                return;
            };
            let state = result.map_or(State::Failed, |preview| {
                State::Rendered(preview.texture(ctx))
            });
            for entry in self.entries.iter_mut().filter(|entry| entry.scene == scene) {
                entry.state = state.clone();
            }
        }

        let waiting = (self.entries.iter().enumerate())
            .filter(|(_, entry)| matches!(entry.state, State::Waiting));
        let nearest = waiting.min_by_key(|(index, _)| index.abs_diff(current));
        if let (Some((_, entry)), Some((_, theme))) = (nearest, &self.listed) {
            let input = PreviewInput {
                scene: entry.scene.clone(),
                format: None,
                options: ExportOptions {
                    theme: *theme,
                    ..ExportOptions::default()
                },
                max_size: (SIZE * ctx.pixels_per_point()).into(),
            };
            let task = Task::Preview(input.into(), shown.clone().into());
            let job = Job::compute(platform, ctx, task, Product::into_preview);
            self.job = Some((entry.scene.clone(), job));
        }
    }

    /// Cancels the running job, for when the thumbnails are not on screen.
    pub fn pause(&mut self) {
        self.job = None;
    }

    pub fn is_rendering(&self) -> bool {
        self.job.is_some()
    }
}

/// Returns the scene as a thumbnail shows it: at the end of its animation, and without the title
/// and the legend, which would be too small to read.
fn without_words(scene: &Scene) -> Scene {
    let mut scene = Scene {
        title: UserText::default(),
        step: None,
        ..scene.clone()
    };
    scene.layers.set(Layer::LEGEND, false);
    scene
}
