//! Runs the rounds of an [`Interim`] beside a slow analysis, and keeps the latest result. Each round
//! is a task of its own, so cancelling loses none of the earlier ones, even in a browser.

use crate::analysis::{Analysis, Interim, Question};
use crate::app::platform::{Job, Product, SharedPlatform, Task};
use eframe::egui;
use std::time::Duration;

/// An outdated round that has run for less than this may finish, so that a drag keeps getting
/// verdicts.
const GRACE_PERIOD: Duration = Duration::from_millis(250);

/// Which rounds are wanted.
#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    /// The verdict is kept up to date if there is one, but no first one is computed.
    Follow,
    Verdict,
    VerdictAndBounds,
}

#[derive(Default)]
pub struct InterimRounds {
    /// The latest result. It is of the scene's system, but its λ may be an earlier one.
    latest: Option<Interim>,
    running: Option<(Question, Job<Interim>)>,
    /// The question whose round failed or was cancelled. The analysis itself reports any error.
    stopped: Option<Question>,
}

impl InterimRounds {
    pub fn latest(&self) -> Option<&Interim> {
        self.latest.as_ref()
    }

    pub fn is_running(&self) -> bool {
        self.running.is_some()
    }

    /// Collects a finished round, and starts the next one that `goal` asks for. `known` is the
    /// latest full analysis.
    pub fn update(
        &mut self,
        wanted: &Question,
        goal: Goal,
        known: &Analysis,
        platform: &SharedPlatform,
        ctx: &egui::Context,
    ) {
        if let Some((question, job)) = self.running.take() {
            match job.poll() {
                Some(Ok(interim)) => self.latest = Some(interim),
                Some(Err(_)) => self.stopped = Some(question),
                None if question == *wanted || job.age() < GRACE_PERIOD => {
                    self.running = Some((question, job));
                }
                None => {}
            }
        }
        self.latest
            .take_if(|latest| latest.question.setup() != wanted.setup());

        let is_due = match &self.latest {
            None => goal != Goal::Follow,
            Some(latest) if latest.question != *wanted => true,
            Some(latest) => goal == Goal::VerdictAndBounds && latest.can_refine(),
        };
        if is_due && self.running.is_none() && self.stopped.as_ref() != Some(wanted) {
            let latest = self.latest.clone().map(Box::new);
            let task = Task::Interim(wanted.clone().into(), latest, known.clone().into());
            let job = Job::compute(platform, ctx, task, Product::into_interim);
            self.running = Some((wanted.clone(), job));
        }
    }

    /// Cancels the running round, and keeps the latest result.
    pub fn cancel(&mut self) {
        if let Some((question, _)) = self.running.take() {
            self.stopped = Some(question);
        }
    }

    pub fn retry(&mut self) {
        self.stopped = None;
    }
}
