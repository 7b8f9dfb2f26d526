//! What each request and command does to the window's state.

use super::explorer::Explorer;
use crate::app::panels::drawer;
use crate::app::state::commands::Command;
use crate::app::state::context::Request;
use crate::app::state::figure_editing::{self, NAME_IN_POPUP, NEW_BOUND, NEW_CODE, NEW_MARK};
use crate::app::state::file_tasks::{self, Export, FileTask};
use crate::app::state::keyboard;
use crate::app::state::lecture_edits::LectureEdit;
use crate::app::state::player::Transport;
use crate::app::widgets::theme;
use crate::code::Parameter;
use crate::export::{ExportOptions, Format};
use crate::figure::Theme;
use crate::math::{Numerals, Rational};
use crate::saved::SavedFile;
use crate::scene::{Action, Camera, Lecture, Moment, Scene, View};
use crate::views::Editor;
use eframe::egui::{self, ViewportCommand};
use std::sync::Arc;

/// The factor by which one key press zooms.
const ZOOM_STEP: f64 = 1.2;
/// The degrees by which one key press turns a solid.
const TURN_STEP: f64 = 7.5;
/// The distance by which one key press pans a plot, as a share of an axis's length.
const PAN_STEP: f64 = 0.08;

impl Explorer {
    /// Whether a request needs the number of steps, and so has to wait for the analysis.
    pub(super) fn needs_step_count(request: &Request) -> bool {
        matches!(
            request,
            Request::Run(
                Command::Next
                    | Command::Previous
                    | Command::Transport(
                        Transport::PlayOrPause | Transport::StepForward | Transport::StepBack
                    )
            )
        )
    }

    pub(super) fn carry_out(&mut self, request: Request, ctx: &egui::Context) {
        if !matches!(request, Request::Act(Action::Slide(..))) {
            self.slide_start = None;
        }

        match request {
            Request::Act(action) => self.act(action, ctx),
            Request::Type(action) => {
                self.act(action, ctx);
                self.is_typing = true;
            }
            Request::OpenPopup(editor, at) => self.open_popup(editor, at, ctx),
            Request::ClosePopup(serial) => self.figure_editing.close_popup(serial),
            Request::Run(command) => self.run(command, ctx),
            Request::Edit(edit) => {
                self.is_typing = edit.is_typed();
                self.document.edit(edit);
            }
            Request::CloseEditor => self.dialogs.is_editing_lecture = false,
            Request::GoToStop(index) => self.change_stop(|document| document.go_to(index)),

            Request::Load(scene) => self.open_bundled(SavedFile::Scene(Arc::from(scene)), ctx),
            Request::Ask(task) => self.ask(task, ctx),
            Request::Do(task, path) => self.start(task, &path, ctx),
            Request::SaveAsItIs(command) => {
                self.scene_left_out = Some(self.document.scene.clone());
                self.save_document(command, ctx);
            }
            Request::Replace(id, work, path) => self.write_work(id, work, path, ctx),
            Request::QuitAnyway => {
                self.may_lose_work = true;
                ctx.send_viewport_cmd(ViewportCommand::Close);
            }
            Request::Copy(scene, format, options) => self.copy(*scene, format, options, ctx),
            Request::OpenLink(address) => {
                self.file_jobs
                    .push(file_tasks::open_link(&self.platform, address, ctx));
            }
            Request::SetSite(site) => self.settings.site = Some(site),
            Request::OpenDraft(id) => self.open(id, ctx),
            Request::DiscardDraft(id) => self.ledger.discard(id),

            Request::Scrub(time) => {
                let scene = &mut self.document.scene;
                let script = self.worker.analysis.answer.script(scene.view);
                scene.step = Some(script.moment_at(time.ceil() as usize));
                self.playback.hold_at(time);
            }
            Request::SetSpeed(speed) => self.playback.speed = speed,
            Request::CancelAnalysis => self.worker.cancel(),
            Request::CancelFileJobs => self.file_jobs.clear(),
            Request::Retry => self.worker.retry(),
            Request::Learn(gesture) => self.settings.learn(gesture),
            Request::DeclineTour => self.settings.was_offered_tour = true,
        }
    }

    fn act(&mut self, action: Action, ctx: &egui::Context) {
        if let Err(error) = figure_editing::check_space(&self.document.scene, &action) {
            return self.dialogs.notify(Err(error), ctx);
        }
        self.is_typing = matches!(action, Action::SetTitle(_));
        let scene = &mut self.document.scene;

        // Each slider position is applied to the scene as it was before the drag, so that values
        // which were clamped on the way are restored.
        if let Action::Slide(parameter, _) = action {
            match &self.slide_start {
                Some((moving, start)) if *moving == parameter => {
                    *scene = Scene {
                        step: scene.step,
                        ..start.clone()
                    }
                }
                _ => self.slide_start = Some((parameter, scene.clone())),
            }
        }

        // A lecturer who moves λ in the middle of a proof wants to go on from there.
        let script = self.worker.analysis.answer.script(scene.view);
        let is_midway = |moment: &Moment| script.time_of(*moment) < script.end();
        let place = scene
            .step
            .filter(|moment| self.is_presenting && is_midway(moment));
        let annotations = scene.annotations.clone();
        self.document.apply(action);
        self.document.scene.step = place.or(self.document.scene.step);

        let objects = self.document.scene.setup().objects();
        if let Some(notice) = figure_editing::notice_of_dropped_rates(&annotations, objects) {
            self.dialogs.notify(Ok(notice), ctx);
        }
    }

    fn run(&mut self, command: Command, ctx: &egui::Context) {
        // Any command ends a blank screen. Blank, Next and Previous then do nothing else.
        let was_blank = std::mem::take(&mut self.is_blank);
        if was_blank && matches!(command, Command::Blank | Command::Next | Command::Previous) {
            return;
        }

        let scene = &self.document.scene;
        match command {
            Command::Open => self.ask(FileTask::Open, ctx),
            Command::OpenLink => self.dialogs.ask_link(),
            Command::Share(share) => self.share(share, ctx),
            Command::SetSite => self.dialogs.ask_site(self.settings.site.as_ref(), None),
            Command::Save | Command::SaveAs => self.save_document(command, ctx),
            Command::SaveScene => {
                let copy = SavedFile::Scene(scene.clone().into());
                self.ask(FileTask::Save(None, copy), ctx);
            }
            Command::Export => {
                // The picture stands still, so that the file shows what the preview does.
                self.pause_players();
                self.dialogs.open_export();
            }
            Command::CopyImage => {
                self.copy(scene.clone(), Format::Png, ExportOptions::default(), ctx)
            }
            Command::CopyInequalities => self.copy(
                scene.clone(),
                Format::Inequalities,
                ExportOptions::default(),
                ctx,
            ),
            Command::CopyTable => {
                self.copy(scene.clone(), Format::Table, ExportOptions::default(), ctx)
            }
            Command::TypePaths => self.settings.types_paths ^= true,
            Command::Quit => ctx.send_viewport_cmd(ViewportCommand::Close),

            Command::Undo => self.history.undo(&mut self.document),
            Command::Redo => self.history.redo(&mut self.document),
            Command::EditCode => self.dialogs.edit_code(&scene.setup().code),
            Command::EditFigure if self.figure_editing.shows_panel(scene) => {
                self.figure_editing.has_panel = false
            }
            Command::AddBound if self.is_presenting => {
                self.show_region(ctx);
                self.open_popup(Editor::Bounds, ctx.content_rect().right_top(), ctx)
            }
            Command::EditFigure => self.edit_figure(None, ctx),
            Command::AddCode => self.edit_figure(Some(NEW_CODE), ctx),
            Command::AddMark => self.edit_figure(Some(NEW_MARK), ctx),
            Command::AddBound => self.edit_figure(Some(NEW_BOUND), ctx),
            Command::PlainStyle => figure_editing::plain_style(scene.annotations.legend)
                .for_each(|action| self.act(action, ctx)),
            Command::Pin => self.act(Action::Pin, ctx),
            Command::ResetCapacities => self.act(
                Action::SetCapacities(vec![Rational::ONE; scene.setup().capacities.len()]),
                ctx,
            ),
            Command::RaiseI => self.shift_i(1),
            Command::LowerI => self.shift_i(-1),

            Command::Show(view) => self.act(Action::SetView(view), ctx),
            Command::Toggle(layer) => self.act(Action::Show(layer, !scene.layers.has(layer)), ctx),
            Command::Decimals => self.act(
                Action::SetNumerals(match scene.numerals {
                    Numerals::Exact => Numerals::Decimal,
                    Numerals::Decimal => Numerals::Exact,
                }),
                ctx,
            ),
            Command::DarkTheme => self.switch_theme(ctx),
            Command::Help => self.dialogs.shows_help = true,

            Command::Turn(around, up) => {
                self.act(Action::SetCamera(turned(scene, around, up)), ctx)
            }
            Command::Zoom(steps) => {
                let zoom = scene.camera.zoom * ZOOM_STEP.powi(steps.into());
                self.act(
                    Action::SetCamera(Camera {
                        zoom,
                        ..scene.camera
                    }),
                    ctx,
                );
            }
            Command::ResetView => self.glide_to(Camera::default(), ctx),
            Command::LookAlong(axis) if scene.axes.len() == 3 => {
                self.glide_to(Camera::along(axis), ctx)
            }
            Command::LookAlong(_) => {}

            Command::Transport(command) => {
                self.with_player(|player, context| player.transport(command, context));
            }
            Command::Speed(change) => {
                self.with_player(|player, context| player.change_speed(change, context));
            }

            Command::Next => self.next(),
            Command::Previous => self.previous(),
            Command::Present => {
                // The first click of the clicker would discard a changed picture.
                if !self.ask_to_keep_picture(|| Request::Run(Command::Present)) {
                    self.present(true, ctx);
                }
            }
            // Escape closes an open editor first.
            Command::Leave if self.figure_editing.popup.is_some() => {
                self.figure_editing.popup = None
            }
            Command::Leave => self.present(false, ctx),
            Command::Blank => {
                self.is_blank = self.is_presenting;
                self.pause_players();
            }

            Command::Contents => {
                self.dialogs.shows_contents = self.document.current_stop().is_some()
            }
            Command::Tour => self.open_bundled(SavedFile::Lecture(Lecture::tour().into()), ctx),
            Command::AddStop => {
                self.leave_tour();
                self.dialogs.is_editing_lecture = true;
                self.document.edit(LectureEdit::AddScene);
            }
            Command::EditLecture => self.dialogs.is_editing_lecture = true,
            Command::ResumeDraft => {
                if let Some(id) = self.ledger.last_lecture_draft(&self.document) {
                    self.open(id, ctx);
                }
            }
            Command::Handout => {
                if let Some(lecture) = self.document.lecture.clone() {
                    self.ask(FileTask::Export(Export::Handout(lecture)), ctx);
                }
            }
            Command::CloseLecture => {
                self.document.close_lecture();
                self.dialogs.is_editing_lecture = false;
            }
        }
    }

    /// Changes to the region's view, unless the current view draws the region.
    fn show_region(&mut self, ctx: &egui::Context) {
        if !self.document.scene.view.shows_region {
            self.act(Action::SetView(View::REGION), ctx);
        }
    }

    /// Puts the figure's editor in the side panel, with the focus in `field`. Lecture mode has no side
    /// panel, so nothing happens there.
    fn edit_figure(&mut self, field: Option<&'static str>, ctx: &egui::Context) {
        if self.is_presenting {
            return;
        }
        self.show_region(ctx);
        self.figure_editing.has_panel = true;
        drawer::open_all_controls(ctx);
        if let Some(field) = field {
            keyboard::offer_focus(ctx, field);
        }
    }

    fn open_popup(&mut self, editor: Editor, at: egui::Pos2, ctx: &egui::Context) {
        match editor {
            Editor::Bounds => keyboard::offer_focus(ctx, NEW_BOUND),
            // On a touch screen the focus would bring up a keyboard, which covers the swatches.
            Editor::Part(_) | Editor::Axis(_) if !ctx.input(egui::InputState::has_touch_screen) => {
                keyboard::offer_focus(ctx, NAME_IN_POPUP)
            }
            _ => {}
        }
        self.figure_editing.open_popup(editor, at);
    }

    fn shift_i(&mut self, change: isize) {
        if let Some(i) = self.document.scene.setup().code.slider(Parameter::I) {
            self.document.apply(Action::Slide(
                Parameter::I,
                i.value.saturating_add_signed(change),
            ));
        }
    }

    fn switch_theme(&mut self, ctx: &egui::Context) {
        let is_dark = theme::current(ctx) == Theme::Dark;
        self.settings.theme = Some(if is_dark { Theme::Light } else { Theme::Dark });
        theme::choose(ctx, self.settings.theme);
    }

    /// Sets the scene's camera to `goal` at once, and lets the picture glide there.
    fn glide_to(&mut self, goal: Camera, ctx: &egui::Context) {
        let scene = &mut self.document.scene;
        self.glide.start(scene.camera, goal, ctx);
        scene.apply(Action::SetCamera(goal));
    }

    /// Enters or leaves lecture mode, and full screen with it.
    pub(super) fn present(&mut self, is_presenting: bool, ctx: &egui::Context) {
        if self.is_presenting == is_presenting {
            // A link starts lecture mode without full screen, which a page gets only by a key or a click.
            if is_presenting && self.platform.abilities().may_be_framed {
                ctx.send_viewport_cmd(ViewportCommand::Fullscreen(true));
            }
            return;
        }

        self.is_presenting = is_presenting;
        self.figure_editing.popup = None;
        if let Some(focused) = ctx.memory(|memory| memory.focused()) {
            ctx.memory_mut(|memory| memory.surrender_focus(focused));
        }
        ctx.send_viewport_cmd(ViewportCommand::Fullscreen(is_presenting));
        ctx.set_zoom_factor(1.0);
    }
}

/// Returns the camera after some steps of the arrow keys, which turn a solid or pan a plot.
fn turned(scene: &Scene, around: i8, up: i8) -> Camera {
    let camera = scene.camera;
    let steps = [around, up].map(f64::from);
    if scene.axes.len() == 3 {
        return camera.orbited(TURN_STEP * steps[0], TURN_STEP * steps[1]);
    }

    let pan = [0, 1].map(|side| camera.pan[side] - PAN_STEP * steps[side] / camera.zoom);
    Camera { pan, ..camera }
}
