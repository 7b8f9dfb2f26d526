//! What each request and command does to the window's state.

use super::commands::Command;
use super::context::Request;
use super::document::LectureEdit;
use super::file_tasks::{FileTask, Outcome};
use super::job::Job;
use super::playback::SPEEDS;
use super::{Explorer, theme};
use crate::Result;
use crate::code::Parameter;
use crate::export::{ExportOptions, Format};
use crate::figure::Theme;
use crate::math::{Numerals, Rational};
use crate::saved::SavedFile;
use crate::scene::{Action, Camera, Lecture, Scene, View};
use eframe::egui::{self, ViewportCommand};
use std::path::PathBuf;
use std::sync::Arc;

impl Explorer {
    pub(super) fn counts_steps(request: &Request) -> bool {
        matches!(
            request,
            Request::Run(
                Command::Next | Command::Previous | Command::Play | Command::StepForward | Command::StepBack
            )
        )
    }

    pub(super) fn carry_out(&mut self, request: Request, ctx: &egui::Context) {
        match request {
            Request::Act(action) => {
                self.is_typing = matches!(action, Action::SetTitle(_));
                self.document.scene.apply(action);
            }
            Request::Run(command) => self.run(command, ctx),
            Request::Edit(edit) => {
                self.is_typing = matches!(
                    edit,
                    LectureEdit::Rename(_) | LectureEdit::SetTitle(_) | LectureEdit::SetText(_)
                );
                self.document.edit(edit);
                self.settings.draft.clone_from(&self.document.lecture);
            }
            Request::GoToStop(index) => self.turn_page(|explorer| explorer.document.go_to(index)),
            Request::Load(scene) => self.load(*scene, None),
            Request::Ask(task) if task.asks().is_none() => self.start(task, PathBuf::new(), ctx),
            Request::Ask(task) => self.dialogs.ask_path(task, &self.settings, ctx),
            Request::Do(task, path) => self.start(task, path, ctx),
            Request::Scrub(time) => {
                self.document.scene.step = Some(time.ceil() as usize);
                self.playback.hold_at(time);
            }
            Request::SetSpeed(speed) => self.playback.speed = speed,
            Request::Cancel if self.file_tasks.is_empty() => self.worker.cancel(),
            Request::Cancel => self.file_tasks.clear(),
            Request::Retry => self.worker.retry(),
            Request::DeclineTour => self.settings.was_offered_tour = true,
        }
    }

    /// After a change of scene nothing plays on.
    fn turn_page(&mut self, turn: impl FnOnce(&mut Self) -> bool) {
        self.playback.is_playing = false;
        if turn(self) {
            self.playback.cut();
        }
    }

    fn load(&mut self, scene: Scene, path: Option<PathBuf>) {
        (self.document.scene, self.document.path) = (scene, path);
        // A lecture that is being written stays open, so that the scene can be added to it.
        if !self.dialogs.is_editing_lecture {
            self.document.lecture = None;
        }
        self.playback.cut();
    }

    fn open_lecture(&mut self, lecture: Arc<Lecture>) {
        self.settings.was_offered_tour = true;
        self.turn_page(|explorer| {
            explorer.document.open_lecture(lecture);
            true
        });
    }

    fn start(&mut self, task: FileTask, path: PathBuf, ctx: &egui::Context) {
        let document = self.document.clone();
        self.file_tasks.push(Job::spawn(ctx, move || task.run(path, &document)));
    }

    pub(super) fn receive(&mut self, outcome: Result<Outcome>, ctx: &egui::Context) {
        let saved = |path: &PathBuf| Ok(format!("Saved {}", path.display()));
        match outcome {
            Ok(Outcome::Opened(path, file)) => {
                self.settings.remember(&path);
                match file {
                    SavedFile::Scene(scene) => self.load(*scene, Some(path)),
                    SavedFile::Lecture(lecture) => self.open_lecture(lecture.into()),
                }
            }
            Ok(Outcome::MatrixText(text)) => self.dialogs.edit_matrix(text),
            Ok(Outcome::SavedScene(path)) => {
                self.settings.remember(&path);
                self.dialogs.notify(saved(&path), ctx);
                self.document.path = Some(path);
            }
            Ok(Outcome::SavedLecture(path, lecture)) => {
                self.settings.remember(&path);
                self.settings.draft.take_if(|draft| *draft == lecture);
                self.dialogs.notify(saved(&path), ctx);
            }
            Ok(Outcome::Done(message)) => self.dialogs.notify(Ok(message), ctx),
            Err(error) => self.dialogs.notify(Err(error), ctx),
        }
    }

    fn run(&mut self, command: Command, ctx: &egui::Context) {
        let scene = &self.document.scene;
        let has_lecture = self.document.lecture.is_some();
        let request = match command {
            Command::Open => Request::Ask(FileTask::Open),
            Command::Save => self
                .document
                .path
                .clone()
                .map_or(Request::Ask(FileTask::SaveScene), |path| Request::Do(FileTask::SaveScene, path)),
            Command::SaveAs => Request::Ask(FileTask::SaveScene),
            Command::SaveLecture if has_lecture => Request::Ask(FileTask::SaveLecture),
            Command::Handout if has_lecture => Request::Ask(FileTask::Handout),
            Command::CopyImage => Request::Ask(FileTask::Copy(Format::Png, ExportOptions::default())),
            Command::CopyInequalities => {
                Request::Ask(FileTask::Copy(Format::Inequalities, ExportOptions::default()))
            }
            Command::AddStop => {
                self.dialogs.is_editing_lecture = true;
                Request::Edit(LectureEdit::AddScene)
            }
            _ => match action_for(command, scene) {
                Some(action) => Request::Act(action),
                None => return self.run_in_window(command, ctx),
            },
        };
        self.carry_out(request, ctx);
    }

    fn run_in_window(&mut self, command: Command, ctx: &egui::Context) {
        let steps = self.worker.analysis.answer.step_count();
        match command {
            Command::Export => self.dialogs.open_export(),
            Command::EditCode => self.dialogs.edit_code(&self.document.scene.setup.code),
            Command::EditLecture => self.dialogs.is_editing_lecture = true,
            Command::Help => self.dialogs.shows_help = true,
            Command::TypePaths => self.settings.types_paths ^= true,
            Command::Quit => ctx.send_viewport_cmd(ViewportCommand::Close),
            Command::Undo => self.history.undo(&mut self.document),
            Command::Redo => self.history.redo(&mut self.document),
            Command::DarkTheme => {
                self.settings.theme =
                    Some(if theme::current(ctx) == Theme::Dark { Theme::Light } else { Theme::Dark });
                theme::choose(ctx, self.settings.theme);
            }
            Command::ResetView => self.glide_to(Camera::default(), ctx),
            Command::LookAlong(axis) if self.document.scene.axes.len() == 3 => {
                self.glide_to(Camera::along(axis), ctx)
            }
            Command::Next => self.turn_page(|explorer| explorer.document.next(steps)),
            Command::Previous => self.turn_page(|explorer| explorer.document.previous(steps)),
            Command::Present => self.present(!self.is_presenting, ctx),
            Command::Leave if self.is_presenting => self.present(false, ctx),
            Command::Tour => self.open_lecture(Lecture::tour().into()),
            Command::ResumeDraft => {
                self.settings.draft.clone().into_iter().for_each(|draft| self.open_lecture(draft))
            }
            Command::CloseLecture => (self.document.lecture, self.dialogs.is_editing_lecture) = (None, false),
            Command::Speed(change) => {
                self.playback.speed = (self.playback.speed * 2f64.powi(change.into()))
                    .clamp(SPEEDS[0], SPEEDS[SPEEDS.len() - 1]);
            }
            Command::Play | Command::StepForward | Command::StepBack | Command::Rewind | Command::Finish => {
                self.transport(command, steps)
            }
            _ => {}
        }
    }

    /// The scene has the new camera at once, and only the picture takes its time.
    fn glide_to(&mut self, goal: Camera, ctx: &egui::Context) {
        let scene = &mut self.document.scene;
        self.glide.start(scene.camera, goal, ctx);
        scene.apply(Action::SetCamera(goal));
    }

    fn transport(&mut self, command: Command, steps: usize) {
        let (scene, playback) = (&mut self.document.scene, &mut self.playback);
        let (step, was_playing) =
            (scene.step.map(|step| step.min(steps)), std::mem::take(&mut playback.is_playing));
        scene.step = match (command, step) {
            (Command::Finish, _) => None,
            (Command::StepForward, Some(step)) => (step < steps).then_some(step + 1),
            (Command::StepBack, Some(step)) => Some(step.saturating_sub(1)),
            (Command::StepBack, None) => Some(steps),
            (Command::Play, Some(step)) if was_playing || step < steps => Some(step),
            _ => {
                playback.cut();
                Some(0)
            }
        };
        playback.is_playing = command == Command::Play && !was_playing;
        if !scene.view.has_steps && command != Command::Finish {
            scene.view = View::REGION;
        }
    }

    fn present(&mut self, is_presenting: bool, ctx: &egui::Context) {
        self.is_presenting = is_presenting;
        self.dialogs.is_editing_lecture = false;
        ctx.memory_mut(|memory| memory.focused().into_iter().for_each(|id| memory.surrender_focus(id)));
        ctx.send_viewport_cmd(ViewportCommand::Fullscreen(is_presenting));
        ctx.set_zoom_factor(1.0);
    }
}

/// The commands that only change the scene.
fn action_for(command: Command, scene: &Scene) -> Option<Action> {
    let camera = scene.camera;
    let shift_i = |change: isize| {
        let i = scene.setup.code.dial(Parameter::I)?.value;
        Some(Action::Slide(Parameter::I, i.saturating_add_signed(change)))
    };
    Some(match command {
        Command::RaiseI => shift_i(1)?,
        Command::LowerI => shift_i(-1)?,
        Command::Pin => Action::Pin,
        Command::Repair => Action::SetCapacities(vec![Rational::ONE; scene.setup.capacities.len()]),
        Command::Show(view) => Action::SetView(view),
        Command::Toggle(layer) => Action::Show(layer, !scene.layers.has(layer)),
        Command::Decimals => Action::SetNumerals(if scene.numerals == Numerals::Exact {
            Numerals::Decimal
        } else {
            Numerals::Exact
        }),
        Command::Zoom(steps) => {
            Action::SetCamera(Camera { zoom: camera.zoom * 1.2f64.powi(steps.into()), ..camera })
        }
        Command::Turn(around, up) if scene.axes.len() == 3 => {
            Action::SetCamera(camera.orbited(7.5 * f64::from(around), 7.5 * f64::from(up)))
        }
        Command::Turn(left, down) => {
            let shift = |pan: f64, steps: i8| pan - 0.08 * f64::from(steps) / camera.zoom;
            Action::SetCamera(Camera {
                pan: [shift(camera.pan[0], left), shift(camera.pan[1], down)],
                ..camera
            })
        }
        _ => return None,
    })
}
