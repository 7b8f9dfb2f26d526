//! The state of the window, and the order of work in one frame.

use super::layout;
use super::start::Launch;
use crate::app::canvas::SolidRenderer;
use crate::app::dialogs::Dialogs;
use crate::app::platform::{Job, SharedPlatform};
use crate::app::state::context::{AppContext, Outbox, Request};
use crate::app::state::document::Document;
use crate::app::state::figure_editing::FigureEditing;
use crate::app::state::file_tasks::{FileTask, Outcome};
use crate::app::state::glide::Glide;
use crate::app::state::history::History;
use crate::app::state::keyboard::Keyboard;
use crate::app::state::ledger::Ledger;
use crate::app::state::live_queues::LiveQueues;
use crate::app::state::morph::Morph;
use crate::app::state::playback::Playback;
use crate::app::state::restore::Restored;
use crate::app::state::settings::{Gesture, Settings};
use crate::app::state::store::Store;
use crate::app::state::text_pages::TextPages;
use crate::app::state::thumbnails::Thumbnails;
use crate::app::state::worker::{Status, Worker};
use crate::app::widgets::theme;
use crate::code::Parameter;
use crate::figure::{FigureInput, Style, Target};
use crate::saved::{Link, SavedFile};
use crate::scene::{Moment, Scene};
use eframe::egui;
use std::collections::VecDeque;
use std::io::Write;
use std::time::Duration;

/// A scroll gesture ends after this many seconds without scrolling.
const SCROLL_PAUSE: f32 = 0.4;
/// How long quitting waits for an export that is under way.
const EXIT_TIMEOUT: Duration = Duration::from_secs(3);

/// The application, which owns all state of the window and runs each frame.
pub struct Explorer {
    pub(in crate::app) platform: SharedPlatform,
    pub(in crate::app) document: Document,
    pub(in crate::app) history: History,
    pub(in crate::app) ledger: Ledger,
    pub(in crate::app) settings: Settings,
    pub(in crate::app) store: Store,

    pub(in crate::app) worker: Worker,
    pub(in crate::app) file_jobs: Vec<Job<Outcome>>,
    pub(in crate::app) playback: Playback,
    pub(in crate::app) queues: LiveQueues,
    pub(in crate::app) glide: Glide,
    morph: Morph,
    pub(in crate::app) text_pages: TextPages,
    pub(in crate::app) thumbnails: Thumbnails,

    pub(in crate::app) dialogs: Dialogs,
    pub(in crate::app) figure_editing: FigureEditing,
    pub(in crate::app) is_presenting: bool,
    /// Whether the screen is blanked in lecture mode.
    pub(in crate::app) is_blank: bool,
    pub(in crate::app) outbox: Outbox,
    pub(in crate::app) window_title: String,
    renderer: Option<SolidRenderer>,

    keyboard: Keyboard,
    /// The target that was under the pointer in the previous frame, which is highlighted in this
    /// one.
    pub(in crate::app) pointed: Option<Target>,
    /// Whether the focused field changes the document with each letter. All those letters are one
    /// undo step.
    pub(super) is_typing: bool,
    /// The parameter whose slider is being dragged, and the scene from before the drag.
    pub(super) slide_start: Option<(Parameter, Scene)>,
    /// The scene that the user last chose to leave out of a saved lecture. Save does not ask about
    /// it again.
    pub(super) scene_left_out: Option<Scene>,
    /// Whether the user has chosen to quit although unsaved work cannot be stored.
    pub(super) may_lose_work: bool,
}

impl Explorer {
    pub fn new(
        creation: &eframe::CreationContext,
        launch: &Launch,
        platform: SharedPlatform,
        restored: Restored,
    ) -> Self {
        let ctx = &creation.egui_ctx;
        let Restored {
            store,
            mut settings,
            mut ledger,
            document: last,
            notice,
        } = restored;
        if launch.screenshot.is_some() {
            settings.was_offered_tour = true;
            settings.known_gestures = Gesture::ALL.into();
        }
        theme::install(ctx);
        theme::choose(ctx, launch.theme.or(settings.theme));

        let requested = launch.document(&*platform, &mut ledger, &mut settings);
        let is_requested = requested.is_some();
        let mut document = requested.or(last.clone()).unwrap_or_default();
        ledger.track(&mut document, platform.now());
        // What was last in the window is one undo away, even when the command line asked for more.
        let history = History::new(last.unwrap_or_else(|| document.clone()));

        let mut dialogs = Dialogs::default();
        let problem = launch.problem.clone().map(Err);
        if let Some(notice) = problem.or(notice.filter(|_| !is_requested)) {
            dialogs.notify(notice, ctx);
        }

        let mut explorer = Self {
            worker: Worker::new(platform.clone()),
            platform,
            document,
            history,
            ledger,
            settings,
            store,
            file_jobs: Vec::new(),
            playback: Playback::new(),
            queues: LiveQueues::default(),
            glide: Glide::default(),
            morph: Morph::default(),
            text_pages: TextPages::default(),
            thumbnails: Thumbnails::default(),
            dialogs,
            figure_editing: FigureEditing::default(),
            is_presenting: launch.present,
            is_blank: false,
            outbox: Outbox::default(),
            window_title: String::new(),
            renderer: creation.gl.clone().and_then(SolidRenderer::install),
            keyboard: Keyboard::default(),
            pointed: None,
            is_typing: false,
            slide_start: None,
            scene_left_out: None,
            may_lose_work: false,
        };
        if let Some(id) = explorer.document.id().filter(|_| is_requested) {
            explorer.offer_draft(id);
        }
        explorer
    }

    /// Whether no computation, file job, preview, morph, glide or request is pending.
    pub fn is_idle(&self) -> bool {
        !self.worker.is_busy()
            && self.file_jobs.is_empty()
            && !self.dialogs.is_rendering_preview()
            && !self.thumbnails.is_rendering()
            && self.morph.shape.is_none()
            && self.glide.camera.is_none()
            && self.outbox.requests.is_empty()
    }

    /// Calls `show` with what a widget may read, and returns its result.
    pub(in crate::app) fn with_context<T>(
        &mut self,
        ctx: &egui::Context,
        show: impl FnOnce(&mut AppContext, &mut Dialogs) -> T,
    ) -> T {
        let scene = &self.document.scene;
        let style = Style::new(theme::current(ctx));
        let style = if self.is_presenting {
            style.enlarged()
        } else {
            style
        };

        let figure_input = FigureInput {
            time: if scene.view.has_steps {
                self.playback.time
            } else {
                None
            },
            camera: self.glide.camera.unwrap_or(scene.camera),
            pointed: self.pointed.as_ref(),
            easing: self.morph.shape.as_ref(),
            live_queues: self.queues.simulation(),
            ..FigureInput::still(scene, &self.worker.analysis, &style)
        };

        let mut app = AppContext {
            figure_input,
            analysis: &self.worker.analysis,
            style: &style,
            document: &self.document,
            status: &self.worker.status,
            is_withheld: self.worker.is_withheld,
            so_far: self.worker.so_far(scene),
            playback: &self.playback,
            text_pages: self.text_pages,
            thumbnails: &self.thumbnails,
            settings: &self.settings,
            history: &self.history,
            ledger: &self.ledger,
            store_failure: self.store.failure(),
            platform: &self.platform,
            is_playing: self.playback.is_playing || self.queues.is_playing,
            is_presenting: self.is_presenting,
            is_editing_lecture: self.dialogs.is_editing_lecture,
            figure_editing: &self.figure_editing,
            outbox: &mut self.outbox,
        };
        show(&mut app, &mut self.dialogs)
    }

    /// Carries out the pending requests, and brings the analysis up to date.
    fn process_requests(&mut self, ctx: &egui::Context) {
        let mut requests = VecDeque::from(std::mem::take(&mut self.outbox.requests));
        while let Some(request) = requests.pop_front() {
            // A step can be taken only once the number of steps is known.
            if Self::needs_step_count(&request) && self.analyse(ctx) {
                // A step that waits for the analysis is dropped if any other kind of request
                // follows it.
                if requests.iter().all(Self::needs_step_count) {
                    self.outbox.requests.push(request);
                    self.outbox.requests.extend(requests.drain(..));
                }
                continue;
            }
            self.change(ctx, |explorer| explorer.carry_out(request, ctx));
        }
        self.figure_editing
            .popup
            .take_if(|_| self.dialogs.is_modal());
        self.analyse(ctx);
    }

    /// Updates the analysis, and returns whether that of the picture is still being computed.
    fn analyse(&mut self, ctx: &egui::Context) -> bool {
        let scene = &mut self.document.scene;
        self.worker.update(scene, ctx);
        if scene.step == Some(Moment::END) && self.worker.status.is_current() {
            scene.step = Some(Moment::after(self.worker.analysis.answer.step_count()));
        }
        matches!(self.worker.status, Status::Working(_))
    }

    /// Applies a change and records it in the ledger. Every change to the document goes through
    /// here, so that the ledger misses none.
    fn change(&mut self, ctx: &egui::Context, change: impl FnOnce(&mut Self)) {
        let before = self.document.clone();
        change(self);
        let document = &mut self.document;

        // A scene that stays on screen after its stop is gone becomes work of its own.
        if let Some(stop) = before.current_stop()
            && document.scene_id.is_none()
            && document.current_stop().is_none()
        {
            let scene = SavedFile::Scene(stop.scene.clone().into());
            document.scene_id = Some(self.ledger.add_recoverable(scene, None));
        }
        self.ledger.track(document, self.platform.now());

        if self.dialogs.question.is_none()
            && before
                .lecture_id
                .is_some_and(|lecture| self.ledger.drafts(document).contains(&lecture))
        {
            let notice = "The lecture is kept under File › Unsaved work";
            self.dialogs.notify(Ok(notice.into()), ctx);
        }
    }

    fn take_input(&mut self, ctx: &egui::Context) {
        let was_key_held = self.keyboard.is_key_held();
        let commands =
            self.keyboard
                .take_commands(ctx, self.is_presenting, self.dialogs.is_modal());
        // A shortcut, a click or Tab ends scrolling or typing at once, so that what follows is an undo
        // step of its own.
        let is_pressed = !commands.is_empty()
            || ctx.input(|input| input.pointer.any_pressed() || input.key_pressed(egui::Key::Tab));
        if is_pressed && !was_key_held {
            self.history.commit(&self.document);
        }
        self.outbox
            .requests
            .extend(commands.into_iter().map(Request::Run));

        if !ctx.text_edit_focused() && !self.dialogs.is_modal() {
            self.outbox
                .requests
                .extend(pasted_link(ctx).map(Request::OpenLink));
        }

        let dropped = ctx.input(|input| Some(input.raw.dropped_files.first()?.path().to_owned()));
        if let Some(path) = dropped {
            self.outbox.requests.push(Request::Do(FileTask::Open, path));
        }
    }

    /// Applies the results of finished file jobs. This runs after the frame's keys and clicks,
    /// which were meant for what was on the screen before.
    fn receive_files(&mut self, ctx: &egui::Context) {
        for job in std::mem::take(&mut self.file_jobs) {
            match job.poll() {
                Some(outcome) => {
                    self.change(ctx, |explorer| explorer.receive(outcome, ctx));
                    self.analyse(ctx);
                    ctx.request_repaint();
                }
                None => self.file_jobs.push(job),
            }
        }
    }

    fn animate(&mut self, ctx: &egui::Context) {
        let scene = &mut self.document.scene;
        let analysis = &self.worker.analysis;

        if self.worker.status.is_current() {
            let script = analysis.answer.script(scene.view);
            let next = self.playback.advance(scene.step, script, ctx);
            scene.step = next.or(scene.step);
        }

        // A requested simulation starts only once the analysis of the current scene has arrived.
        if self.worker.status.is_current() || self.queues.simulation().is_some() {
            self.queues.follow(analysis);
        }
        if ctx.input(|input| input.viewport().minimized) != Some(true) {
            self.queues.play(scene.queues.speed, &*self.platform, ctx);
        }

        self.morph.advance(analysis, ctx);
        self.glide.advance(scene.camera, ctx);
    }

    fn show(&mut self, ui: &mut egui::Ui) {
        let ctx = &ui.ctx().clone();
        if self.is_blank {
            return self.with_context(ctx, |app, _| layout::blank(ui, app));
        }

        // The controls come first, so that the picture follows a slider within the same frame.
        self.update_thumbnails(ctx);
        let slide_column = self.with_context(ctx, |app, _| layout::controls(ui, app));
        self.process_requests(ctx);
        self.animate(ctx);

        let job = self
            .file_jobs
            .first()
            .map(|job| (job.age(), job.describe()));
        self.with_context(ctx, |app, dialogs| {
            layout::pictures(ui, app, slide_column);
            dialogs.show(ctx, app, job);
        });
        self.text_pages
            .set_count(std::mem::take(&mut self.outbox.text_page_count));
    }

    /// Keeps the small pictures of the stops up to date while the lecture editor shows them.
    fn update_thumbnails(&mut self, ctx: &egui::Context) {
        let Some(lecture) = self
            .document
            .lecture
            .as_ref()
            .filter(|_| self.dialogs.is_editing_lecture && !self.is_presenting)
        else {
            return self.thumbnails.pause();
        };
        self.thumbnails.follow(lecture, theme::current(ctx));
        self.thumbnails.render(
            self.document.stop,
            &self.worker.analysis,
            &self.platform,
            ctx,
        );
    }

    fn end_gesture(&mut self, ctx: &egui::Context) {
        self.is_typing &= ctx.text_edit_focused();
        let is_held = self.keyboard.is_key_held() || ctx.input(|input| input.pointer.any_down());
        if !is_held {
            self.slide_start = None;
        }

        if ctx.input(|input| input.time_since_last_scroll() < SCROLL_PAUSE) {
            ctx.request_repaint_after_secs(SCROLL_PAUSE);
        } else if !is_held && !self.is_typing {
            self.history.commit(&self.document);
        }
    }

    /// Sets the window's title: a dot if there are unsaved changes, the file that Save writes, and
    /// the scene's title.
    fn update_title(&mut self, ctx: &egui::Context) {
        let mut title = self.document.scene.heading().reading();
        if let Some(id) = self.document.id() {
            let record = self.ledger.record(id);
            if let Some(name) = record.file_name() {
                title = format!("{name} – {title}");
            }
            if record.is_unsaved() {
                title = format!("• {title}");
            }
        }

        let title = format!("{title} – SRR Explorer").replace(char::is_control, " ");
        if title != self.window_title {
            ctx.send_viewport_cmd(egui::ViewportCommand::Title(title.clone()));
            self.window_title = title;
        }
    }

    fn autosave(&mut self, ctx: &egui::Context) {
        if !self.is_presenting {
            self.settings.follow_window(ctx);
        }
        // Another window may have closed, or taken over a draft, while this one was behind it.
        if ctx.input(|input| input.events.contains(&egui::Event::WindowFocused(true))) {
            self.store.read_drafts(&mut self.ledger);
        }

        if let Some(error) = self
            .store
            .autosave(&self.settings, &self.document, &self.ledger, ctx)
        {
            let error = error.at("Unsaved work is not being kept");
            self.dialogs.notify(Err(error), ctx);
        }
    }
}

fn pasted_link(ctx: &egui::Context) -> Option<String> {
    ctx.input(|input| {
        input.events.iter().find_map(|event| match event {
            egui::Event::Paste(text) if Link::looks_like(text) => Some(text.clone()),
            _ => None,
        })
    })
}

impl eframe::App for Explorer {
    fn ui(&mut self, ui: &mut egui::Ui, _frame: &mut eframe::Frame) {
        let ctx = &ui.ctx().clone();
        self.take_input(ctx);
        self.process_requests(ctx);
        self.show(ui);

        // A highlight would hide the look that an open editor is changing.
        let pointed = self
            .outbox
            .pointed
            .take()
            .filter(|_| self.figure_editing.popup.is_none());
        if pointed != self.pointed || !self.outbox.requests.is_empty() {
            ctx.request_repaint();
        }
        self.pointed = pointed;

        self.process_requests(ctx);
        self.receive_files(ctx);
        self.end_gesture(ctx);
        self.update_title(ctx);
        self.autosave(ctx);
        self.guard_exit(ctx);
    }

    fn clear_color(&self, visuals: &egui::Visuals) -> [f32; 4] {
        visuals.extreme_bg_color.to_normalized_gamma_f32()
    }

    /// eframe calls this when the program may be ended without further notice, as a web page can
    /// be.
    fn save(&mut self, _: &mut dyn eframe::Storage) {
        // If the write fails and there is another frame, that frame shows a warning.
        let _ = self
            .store
            .finish(&self.settings, &self.document, &self.ledger);
    }

    fn on_exit(&mut self, _gl: Option<&eframe::glow::Context>) {
        self.renderer = None;
        if let Err(error) = self
            .store
            .finish(&self.settings, &self.document, &self.ledger)
        {
            // The window is gone, so only a terminal can be told.
            let _ = writeln!(std::io::stderr(), "unsaved work was not kept: {error}");
        }

        for job in &self.file_jobs {
            job.wait(EXIT_TIMEOUT);
        }
    }
}
