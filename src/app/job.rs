//! Work on another thread, which can be watched, and is cancelled when it is dropped.

use crate::progress::Progress;
use crate::{Error, Result};
use eframe::egui;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

pub struct Job<T> {
    result: Receiver<Result<T>>,
    progress: Progress,
    started: Instant,
}

impl<T: Send + 'static> Job<T> {
    pub fn spawn(ctx: &egui::Context, work: impl FnOnce() -> Result<T> + Send + 'static) -> Self {
        let ((sender, result), progress) = (mpsc::channel(), Progress::default());
        let (watcher, ctx) = (progress.clone(), ctx.clone());
        // A thread that cannot start drops its sender, which `wait` reports.
        let _ = std::thread::Builder::new().spawn(move || {
            if sender.send(watcher.watch(work)).is_ok() {
                ctx.request_repaint();
            }
        });
        Self { result, progress, started: Instant::now() }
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
        self.started.elapsed()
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
