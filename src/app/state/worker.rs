//! Keeps the analysis in step with the scene, off the UI thread.
//!
//! Every analysis carries the question that it answers, so an old one can never pass for the
//! current one.

use super::interim_rounds::{Goal, InterimRounds};
use crate::Error;
use crate::analysis::{Analysis, Answer, Question};
use crate::app::platform::{Job, Product, SharedPlatform, Task};
use crate::scene::{Scene, Setup, View};
use eframe::egui;
use std::time::Duration;

/// How long a frame waits for a new analysis. Most arrive within this time, and so are drawn in the
/// frame that asked for them.
const SAME_FRAME_TIMEOUT: Duration = Duration::from_millis(6);
/// An outdated job that has run for less than this may finish, so that a drag keeps getting
/// pictures.
const GRACE_PERIOD: Duration = Duration::from_millis(300);
/// An analysis that takes longer than this gets interim results beside it.
const INTERIM_DELAY: Duration = Duration::from_millis(200);
/// For how many seconds the previous system may stay on screen while the next is computed, so that
/// a quick change does not make the picture blink.
const MAX_STALE_SECONDS: f64 = 0.25;
/// The same limit while a button or key is held. It is longer, since a drag would otherwise blink
/// at every step.
const MAX_STALE_SECONDS_IN_A_DRAG: f64 = 2.0;

/// How far the analysis has caught up with the scene.
#[derive(Clone, Debug, PartialEq)]
pub enum Status {
    Current,
    /// The picture is current, and the whole region is still being carved.
    Completing(String),
    /// The picture is current, but computing the whole region failed or was cancelled.
    Incomplete(Error),
    /// The picture's analysis is still being computed. The string reports its progress.
    Working(String),
    /// The picture's analysis failed or was cancelled.
    Failed(Error),
}

impl Status {
    /// Whether the picture's analysis is of the current scene, even if the whole region is missing.
    pub fn is_current(&self) -> bool {
        !matches!(self, Self::Working(_) | Self::Failed(_))
    }
}

/// What is known of the scene while its analysis is missing.
#[derive(Clone, Copy, Default)]
pub struct SoFar<'a> {
    /// The final verdict on the scene's λ.
    pub answer: Option<&'a Answer>,
    /// The picture of bounds on the scene's region, if the view is of that region. See
    /// [`crate::analysis::Interim::picture`].
    pub picture: Option<&'a Analysis>,
}

/// Holds the latest analysis, and runs the jobs that compute the next one.
pub struct Worker {
    platform: SharedPlatform,
    pub analysis: Analysis,
    pub status: Status,
    /// Whether the analysis is of another system than the scene's, and nothing of it may be shown.
    pub is_withheld: bool,
    /// The time at which the analysis arrived, or last matched the scene's system. It is `None` for
    /// the placeholder analysis that the window starts with.
    fresh_at: Option<f64>,
    /// Whether the analysis was of another system at the previous update.
    was_behind: bool,
    /// The running job for the picture, with the question that it answers.
    picture: Option<(Question, Job<Analysis>)>,
    /// The running job for the whole region. That region depends only on the system, so the job
    /// continues while the point and the axes change.
    whole: Option<(Setup, Job<Analysis>)>,
    interim: InterimRounds,
    /// The question whose analysis last failed. It is not tried again until `retry` is called.
    failed: Option<(Question, Error)>,
    /// The system whose whole region last failed. It is not tried again until `retry` is called.
    whole_failed: Option<(Setup, Error)>,
}

impl Worker {
    pub fn new(platform: SharedPlatform) -> Self {
        let analysis =
            Analysis::of(&Scene::default()).expect("the default scene is small and valid");
        Self {
            platform,
            analysis,
            status: Status::Current,
            is_withheld: false,
            fresh_at: None,
            was_behind: false,
            picture: None,
            whole: None,
            interim: InterimRounds::default(),
            failed: None,
            whole_failed: None,
        }
    }

    /// Collects finished jobs, starts those that `scene` needs, and updates `status`.
    pub fn update(&mut self, scene: &Scene, ctx: &egui::Context) {
        let wanted = Question::of(scene);
        self.whole.take_if(|(setup, _)| &*setup != wanted.setup());
        self.status = self
            .update_picture(&wanted, ctx)
            .unwrap_or_else(|| self.update_whole_region(ctx));
        self.update_interim(&wanted, scene.view, ctx);
        self.withhold_other_system(&wanted, ctx);
        if self.is_busy() {
            ctx.request_repaint_after(Duration::from_millis(100));
        }
    }

    /// Returns the interim results that apply to `scene`.
    pub fn so_far(&self, scene: &Scene) -> SoFar<'_> {
        let Some(interim) = self.interim.latest() else {
            return SoFar::default();
        };
        let wanted = Question::of(scene);
        let is_judged =
            interim.question.setup() == wanted.setup() && interim.answer.point == wanted.point;
        SoFar {
            answer: is_judged.then_some(&*interim.answer),
            picture: interim.picture.as_ref().filter(|picture| {
                picture.question.has_same_region(&wanted) && self.needs_bounds(&wanted, scene.view)
            }),
        }
    }

    fn needs_bounds(&self, wanted: &Question, view: View) -> bool {
        view == View::REGION && !self.analysis.question.has_same_region(wanted)
    }

    fn update_interim(&mut self, wanted: &Question, view: View, ctx: &egui::Context) {
        if self.status.is_current() || !view.definition().is_about_the_system {
            self.interim = InterimRounds::default();
            return;
        }

        let is_slow = |(_, job): &(Question, Job<Analysis>)| job.age() > INTERIM_DELAY;
        let goal = match self.picture.as_ref().is_some_and(is_slow) {
            true if self.needs_bounds(wanted, view) => Goal::VerdictAndBounds,
            true => Goal::Verdict,
            false => Goal::Follow,
        };
        (self.interim).update(wanted, goal, &self.analysis, &self.platform, ctx);
    }

    /// Whether work on `question` is also the slow part of the work on `wanted`. Moving λ within the
    /// picture then neither starts that work again, nor undoes its cancellation.
    fn serves_for(&self, question: &Question, wanted: &Question) -> bool {
        question == wanted
            || (question.has_same_picture(wanted)
                && !self.analysis.question.has_same_region(wanted))
    }

    fn withhold_other_system(&mut self, wanted: &Question, ctx: &egui::Context) {
        let shown = &self.analysis.question;
        let is_behind = shown.setup() != wanted.setup()
            || (shown.systems.compared().iter())
                .any(|setup| !wanted.systems.compared().contains(setup));
        let (now, is_held) = ctx.input(|input| {
            let is_held = input.pointer.any_down() || !input.keys_down.is_empty();
            (input.time, is_held)
        });

        // An idle window has no frames, so the wait counts from the frame that fell behind.
        let was_behind = std::mem::replace(&mut self.was_behind, is_behind);
        if !is_behind || (!was_behind && self.fresh_at.is_some()) {
            self.fresh_at = Some(now);
        }
        let max_age = if is_held {
            MAX_STALE_SECONDS_IN_A_DRAG
        } else {
            MAX_STALE_SECONDS
        };
        let is_overdue = self.fresh_at.is_none_or(|time| now - time > max_age)
            || matches!(self.status, Status::Failed(_));
        self.is_withheld = is_behind && (self.is_withheld || is_overdue);
    }

    fn start(&self, task: Task, ctx: &egui::Context) -> Job<Analysis> {
        Job::compute(&self.platform, ctx, task, Product::into_analysis)
    }

    /// Starts or polls the job for the picture. Returns `None` once the analysis answers `wanted`.
    fn update_picture(&mut self, wanted: &Question, ctx: &egui::Context) -> Option<Status> {
        while self.analysis.question != *wanted {
            if let Some((failed, error)) = &self.failed
                && self.serves_for(failed, wanted)
            {
                self.picture = None;
                return Some(Status::Failed(error.clone()));
            }

            let timeout = if self.picture.is_none() {
                SAME_FRAME_TIMEOUT
            } else {
                Duration::ZERO
            };

            let (question, job) = self.picture.take().unwrap_or_else(|| {
                let task = Task::Analyse(wanted.clone().into(), self.analysis.clone().into());
                (wanted.clone(), self.start(task, ctx))
            });

            match job.wait(timeout) {
                Some(Ok(analysis)) => {
                    self.analysis = analysis;
                    self.fresh_at = Some(ctx.input(|input| input.time));
                }
                Some(Err(error)) => self.failed = Some((question, error)),
                None if self.serves_for(&question, wanted) || job.age() < GRACE_PERIOD => {
                    return Some(Status::Working(
                        self.picture.insert((question, job)).1.describe(),
                    ));
                }
                None => {}
            }
        }

        self.picture = None;
        None
    }

    /// Starts or polls the job for the whole region of the current picture.
    fn update_whole_region(&mut self, ctx: &egui::Context) -> Status {
        let setup = self.analysis.question.setup();
        let running = self.whole.take();
        if self.analysis.is_complete() {
            return Status::Current;
        }
        if let Some((_, error)) = self
            .whole_failed
            .as_ref()
            .filter(|(failed, _)| failed == setup)
        {
            return Status::Incomplete(error.clone());
        }

        let timeout = if running.is_none() {
            SAME_FRAME_TIMEOUT / 3
        } else {
            Duration::ZERO
        };
        let (setup, job) = running.unwrap_or_else(|| {
            let task = Task::Complete(self.analysis.clone().into());
            (setup.clone(), self.start(task, ctx))
        });

        match job.wait(timeout) {
            Some(Ok(complete)) => {
                self.analysis.whole = complete.whole;
                Status::Current
            }
            Some(Err(error)) => {
                Status::Incomplete(self.whole_failed.insert((setup, error)).1.clone())
            }
            None => Status::Completing(self.whole.insert((setup, job)).1.describe()),
        }
    }

    /// Cancels the job for the picture or, if there is none, the job for the whole region. The
    /// interim results stay as they are.
    pub fn cancel(&mut self) {
        self.interim.cancel();
        if let Some((question, _)) = self.picture.take() {
            self.failed = Some((question, Error::cancelled()));
        } else if let Some((setup, _)) = self.whole.take() {
            self.whole_failed = Some((setup, Error::cancelled()));
        }
    }

    /// Forgets failures and cancellations, so that the next update starts the work again.
    pub fn retry(&mut self) {
        self.failed = None;
        self.whole_failed = None;
        self.interim.retry();
    }

    pub fn is_busy(&self) -> bool {
        matches!(self.status, Status::Working(_) | Status::Completing(_))
            || self.interim.is_running()
    }
}
