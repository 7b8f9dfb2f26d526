//! The state of the window, and the order of work in one frame.

use super::canvas::SolidRenderer;
use super::commands::take_shortcuts;
use super::context::{AppContext, Outbox, Request};
use super::dialogs::Dialogs;
use super::document::{Document, LAST_STEP};
use super::file_tasks::{FileTask, Outcome};
use super::history::History;
use super::job::Job;
use super::playback::{Easing, Glide, Playback};
use super::settings::Settings;
use super::worker::Worker;
use super::{Launch, layout, theme};
use crate::figure::{FigureInput, Style, Target};
use crate::scene::View;
use eframe::egui;

use std::time::Duration;

pub struct Explorer {
    pub(super) document: Document,
    pub(super) history: History,
    pub(super) worker: Worker,
    pub(super) playback: Playback,
    easing: Easing,
    pub(super) glide: Glide,
    pub(super) settings: Settings,
    pub(super) dialogs: Dialogs,
    pub(super) file_tasks: Vec<Job<Outcome>>,
    pub(super) is_presenting: bool,
    /// The focused field changes the document with each letter, and those letters are one gesture.
    pub(super) is_typing: bool,
    pub(super) outbox: Outbox,
    pointed: Option<Target>,
    renderer: Option<SolidRenderer>,
    window_title: String,
}

impl Explorer {
    pub fn new(creation: &eframe::CreationContext, launch: Launch) -> Self {
        let (mut settings, last_scene) = creation.storage.map(Settings::load).unwrap_or_default();
        settings.was_offered_tour |= launch.lecture.is_some() || launch.screenshot.is_some();
        launch.path.iter().for_each(|path| settings.remember(path));
        theme::install(&creation.egui_ctx);
        theme::choose(&creation.egui_ctx, launch.theme.or(settings.theme));
        let (lecture, stop) =
            launch.lecture.map_or((None, 0), |(lecture, stop)| (Some(lecture.into()), stop));
        let path = launch.path.filter(|_| lecture.is_none());
        let document =
            Document { path, scene: launch.scene.or(last_scene.clone()).unwrap_or_default(), lecture, stop };
        // The last scene is one undo away, even when the command line asked for another.
        let history = History::new(
            last_scene.map_or_else(|| document.clone(), |scene| Document { scene, ..Document::default() }),
        );
        Self {
            document,
            history,
            worker: Worker::new(),
            playback: Playback::new(),
            easing: Easing::default(),
            glide: Glide::default(),
            settings,
            dialogs: Dialogs::default(),
            file_tasks: Vec::new(),
            is_presenting: launch.present,
            is_typing: false,
            outbox: Outbox::default(),
            pointed: None,
            renderer: creation.gl.clone().and_then(SolidRenderer::new),
            window_title: String::new(),
        }
    }

    /// Nothing is being computed, read, written or eased.
    pub fn is_at_rest(&self) -> bool {
        !self.worker.is_busy()
            && self.file_tasks.is_empty()
            && self.easing.shape.is_none()
            && self.glide.camera.is_none()
            && self.outbox.requests.is_empty()
    }

    fn with_context(&mut self, ctx: &egui::Context, show: impl FnOnce(&mut AppContext, &mut Dialogs)) {
        let style = Style::new(theme::current(ctx));
        let style = if self.is_presenting { style.enlarged() } else { style };
        let figure_input = FigureInput {
            time: self.playback.time.filter(|_| self.document.scene.view.has_steps),
            camera: self.glide.camera.unwrap_or(self.document.scene.camera),
            pointed: self.pointed.as_ref(),
            easing: self.easing.shape.as_ref(),
            ..FigureInput::still(&self.document.scene, &self.worker.analysis, &style)
        };
        let mut app = AppContext {
            figure_input,
            analysis: &self.worker.analysis,
            style: &style,
            document: &self.document,
            status: &self.worker.status,
            playback: &self.playback,
            settings: &self.settings,
            history: &self.history,
            renderer: self.renderer.as_ref(),
            is_presenting: self.is_presenting,
            outbox: &mut self.outbox,
        };
        show(&mut app, &mut self.dialogs);
    }

    /// Carries out what was asked, and brings the analysis up to date.
    fn catch_up(&mut self, ctx: &egui::Context) {
        let mut requests = std::mem::take(&mut self.outbox.requests).into_iter().peekable();
        loop {
            // A step can be taken only once the number of steps is known, so those requests may have to wait.
            while let Some(request) = requests.next_if(|request| !Self::counts_steps(request)) {
                self.carry_out(request, ctx);
            }
            self.worker.update(&self.document.scene, ctx);
            if self.document.scene.step == Some(LAST_STEP) && self.worker.status.is_current() {
                self.document.scene.step = Some(self.worker.analysis.answer.step_count());
            }
            match requests.next_if(|_| !matches!(self.worker.status, super::worker::Status::Working(_))) {
                Some(request) => self.carry_out(request, ctx),
                None => break,
            }
        }
        // Whatever the user did after a waiting step overtakes it.
        let (waiting, later): (Vec<Request>, Vec<Request>) = requests.partition(Self::counts_steps);
        if later.is_empty() {
            self.outbox.requests.extend(waiting);
        } else {
            self.outbox.requests.extend(later);
            self.catch_up(ctx);
        }
    }

    fn take_input(&mut self, ctx: &egui::Context) {
        if !self.dialogs.is_modal() {
            self.outbox.requests.extend(take_shortcuts(ctx).into_iter().map(Request::Run));
        }
        let dropped = ctx.input(|input| input.raw.dropped_files.first().map(|file| file.path().to_owned()));
        self.outbox.requests.extend(dropped.map(|path| Request::Do(FileTask::Open, path)));
        for job in std::mem::take(&mut self.file_tasks) {
            match job.wait(Duration::ZERO) {
                Some(outcome) => self.receive(outcome, ctx),
                None => self.file_tasks.push(job),
            }
        }
    }

    fn end_gesture(&mut self, ctx: &egui::Context) {
        const SCROLL_PAUSE: f32 = 0.4;
        self.is_typing &= ctx.text_edit_focused();
        let (is_held, is_scrolling) = ctx.input(|input| {
            (
                input.pointer.any_down() || !input.keys_down.is_empty(),
                input.time_since_last_scroll() < SCROLL_PAUSE,
            )
        });
        if is_scrolling {
            ctx.request_repaint_after_secs(SCROLL_PAUSE);
        } else if !is_held && !self.is_typing {
            self.history.settle(&self.document);
        }
    }

    fn update_title(&mut self, ctx: &egui::Context) {
        let scene = &self.document.scene;
        let subject = if scene.title.is_empty() {
            scene.setup.name('S')
        } else {
            scene.title.replace(char::is_control, " ")
        };
        let title = format!("{subject} – SRR Explorer");
        if title != self.window_title {
            ctx.send_viewport_cmd(egui::ViewportCommand::Title(title.clone()));
            self.window_title = title;
        }
    }
}

impl eframe::App for Explorer {
    fn ui(&mut self, ui: &mut egui::Ui, _frame: &mut eframe::Frame) {
        let ctx = &ui.ctx().clone();
        self.take_input(ctx);
        self.catch_up(ctx);
        // The controls come first, so that the picture follows a slider within the same frame.
        self.with_context(ctx, |app, _| layout::controls(ui, app));
        self.catch_up(ctx);
        if self.worker.status.is_current() {
            let (scene, analysis) = (&mut self.document.scene, &self.worker.analysis);
            // The region has the argument on its stage.
            let is_argued = scene.view == View::REGION || (scene.view.definition().shows_argument)(analysis);
            let pace = |index| if is_argued { analysis.answer.argument.pace(index) } else { 1 };
            scene.step =
                self.playback.advance(scene.step, analysis.answer.step_count(), pace, ctx).or(scene.step);
        }
        self.easing.advance(&self.worker.analysis, ctx);
        self.glide.advance(self.document.scene.camera, ctx);
        let task = self.file_tasks.first().map(|job| (job.age(), job.describe()));
        self.with_context(ctx, |app, dialogs| {
            layout::pictures(ui, app);
            dialogs.show(ctx, app, task);
        });
        let pointed = self.outbox.pointed.take();
        if pointed != self.pointed || !self.outbox.requests.is_empty() {
            ctx.request_repaint();
        }
        self.pointed = pointed;
        self.catch_up(ctx);
        self.end_gesture(ctx);
        self.update_title(ctx);
    }

    fn clear_color(&self, visuals: &egui::Visuals) -> [f32; 4] {
        visuals.extreme_bg_color.to_normalized_gamma_f32()
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        self.settings.store(&self.document.scene, storage);
    }

    /// Lecture mode's zoom is part of egui's memory, and must not come back with the panels.
    fn persist_egui_memory(&self) -> bool {
        false
    }

    fn on_exit(&mut self, _gl: Option<&eframe::glow::Context>) {
        self.renderer = None;
        // A save that was asked for just before quitting still has to reach the disk.
        self.file_tasks.iter().for_each(|job| drop(job.wait(Duration::from_secs(3))));
    }
}
