//! Keeps the analysis in step with the scene, off the UI thread.
//!
//! Every analysis carries the question that it answers, so an old one can never pass for the current one.

use super::job::Job;
use crate::Error;
use crate::analysis::{Analysis, Question};
use crate::scene::{Scene, Setup};
use eframe::egui;
use std::time::Duration;

/// Most answers come within this, and so are drawn in the very frame that asked.
const PATIENCE: Duration = Duration::from_millis(6);
/// Outdated work younger than this may finish, so that a drag keeps getting pictures.
const GRACE: Duration = Duration::from_millis(300);

#[derive(Clone, Debug, PartialEq)]
pub enum Status {
    Current,
    /// The picture is current, and the whole region is still being carved.
    Completing(String),
    /// The picture is current, but the whole region will not come.
    Incomplete(Error),
    Working(String),
    Failed(Error),
}

impl Status {
    pub fn is_current(&self) -> bool {
        !matches!(self, Self::Working(_) | Self::Failed(_))
    }
}

pub struct Worker {
    pub analysis: Analysis,
    pub status: Status,
    running: Option<(Question, Job<Analysis>)>,
    failed: Option<(Question, Error)>,
    given_up: Option<(Setup, Error)>,
}

impl Worker {
    pub fn new() -> Self {
        let analysis = Analysis::of(&Scene::default()).expect("the default scene is small and valid");
        Self { analysis, status: Status::Current, running: None, failed: None, given_up: None }
    }

    pub fn update(&mut self, scene: &Scene, ctx: &egui::Context) {
        let wanted = Question::of(scene);
        let mut patience = Duration::ZERO;
        self.status = loop {
            if let Some((question, job)) = self.running.take() {
                let is_completing = question == self.analysis.question;
                let is_of_use = question == wanted || (!is_completing && job.age() < GRACE);
                match job.wait(patience) {
                    Some(Ok(analysis)) => self.analysis = analysis,
                    Some(Err(error)) => self.record(question, error),
                    None if is_of_use => {
                        let report = job.describe();
                        self.running = Some((question, job));
                        ctx.request_repaint_after(Duration::from_millis(100));
                        break if self.analysis.question == wanted {
                            Status::Completing(report)
                        } else {
                            Status::Working(report)
                        };
                    }
                    None => {}
                }
            }
            let (last, question) = (self.analysis.clone(), wanted.clone());
            let job = if last.question != wanted {
                if let Some((_, error)) = self.failed.as_ref().filter(|(failed, _)| *failed == wanted) {
                    break Status::Failed(error.clone());
                }
                patience = PATIENCE;
                Job::spawn(ctx, move || Analysis::new(question, Some(&last)))
            } else if last.is_complete() {
                break Status::Current;
            } else if let Some((_, error)) =
                self.given_up.as_ref().filter(|(setup, _)| *setup == wanted.setup)
            {
                break Status::Incomplete(error.clone());
            } else {
                patience = PATIENCE / 3;
                Job::spawn(ctx, move || last.complete())
            };
            self.running = Some((wanted.clone(), job));
        };
    }

    fn record(&mut self, question: Question, error: Error) {
        if question == self.analysis.question {
            self.given_up = Some((question.setup, error));
        } else {
            self.failed = Some((question, error));
        }
    }

    pub fn cancel(&mut self) {
        if let Some((question, _)) = self.running.take() {
            self.record(question, Error::cancelled());
        }
    }

    pub fn retry(&mut self) {
        (self.failed, self.given_up) = (None, None);
    }

    pub fn is_busy(&self) -> bool {
        self.running.is_some()
    }
}
