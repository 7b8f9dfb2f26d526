//! Work on another thread, which can be watched, and is cancelled when it is dropped.

use super::SharedPlatform;
use crate::progress::Progress;
use crate::{Error, Result};
use eframe::egui;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

pub struct Job<T> {
    result: Receiver<Result<T>>,
    progress: Progress,
    platform: SharedPlatform,
    started: Duration,
}

impl<T: Send + 'static> Job<T> {
    /// The window is woken when it is done.
    pub fn spawn(
        platform: &SharedPlatform,
        ctx: &egui::Context,
        work: impl FnOnce() -> Result<T> + Send + 'static,
    ) -> Self {
        let (sender, result) = mpsc::channel();
        let progress = Progress::default();

        let watcher = progress.clone();
        let ctx = ctx.clone();
        platform.spawn(Box::new(move || {
            if sender.send(watcher.watch(work)).is_ok() {
                ctx.request_repaint();
            }
        }));

        Self {
            result,
            progress,
            platform: platform.clone(),
            started: platform.now(),
        }
    }

    /// The result, if it comes within `patience`.
    pub fn wait(&self, patience: Duration) -> Option<Result<T>> {
        match self.result.recv_timeout(patience) {
            Ok(result) => Some(result),
            Err(RecvTimeoutError::Timeout) => None,
            Err(RecvTimeoutError::Disconnected) => Some(Err(Error::failure(
                "the work stopped unexpectedly",
                "nothing is lost; please report this, with the scene",
            ))),
        }
    }

    pub fn age(&self) -> Duration {
        self.platform.now() - self.started
    }

    pub fn describe(&self) -> String {
        self.progress.describe()
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}
