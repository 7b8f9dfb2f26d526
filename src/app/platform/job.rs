//! Background work whose progress can be watched, and which is cancelled when it is dropped.

use super::{Product, Reply, SharedPlatform, Task};
use crate::Result;
use crate::progress::Progress;
use eframe::egui;
use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::time::Duration;

/// A handle to background work that produces a `T`. Dropping the handle cancels the work.
pub struct Job<T> {
    result: Receiver<Result<T>>,
    progress: Progress,
    platform: SharedPlatform,
    started: Duration,
}

impl<T: Send + 'static> Job<T> {
    /// Starts a job by calling `begin`, which must start the work and arrange for the reply to be
    /// called. The reply makes the window repaint.
    pub fn start(
        platform: &SharedPlatform,
        ctx: &egui::Context,
        begin: impl FnOnce(Progress, Reply<T>),
    ) -> Self {
        let (sender, result) = mpsc::channel();
        let job = Self {
            result,
            progress: Progress::default(),
            platform: platform.clone(),
            started: platform.now(),
        };

        let ctx = ctx.clone();
        let reply = move |result| {
            if sender.send(result).is_ok() {
                ctx.request_repaint();
            }
        };
        begin(job.progress.clone(), Box::new(reply));
        job
    }

    /// Starts short work that may wait on a disk.
    pub fn spawn(
        platform: &SharedPlatform,
        ctx: &egui::Context,
        work: impl FnOnce() -> Result<T> + Send + 'static,
    ) -> Self {
        Self::start(platform, ctx, |progress, reply| {
            platform.spawn(Box::new(move || reply(progress.watch(work))));
        })
    }

    /// Starts a long task. `then` turns the task's product into the job's result.
    pub fn compute(
        platform: &SharedPlatform,
        ctx: &egui::Context,
        task: Task,
        then: impl FnOnce(Product) -> Result<T> + Send + 'static,
    ) -> Self {
        Self::start(platform, ctx, |progress, reply| {
            let finish = move |product: Result<Product>| reply(product.and_then(then));
            platform.compute(task, progress, Box::new(finish));
        })
    }

    /// Waits for up to `timeout`, and returns the result if it has arrived.
    pub fn wait(&self, timeout: Duration) -> Option<Result<T>> {
        let mut received = None;
        self.platform.wait(timeout, &mut |timeout| {
            received = self.result.recv_timeout(timeout).ok();
            received.is_some()
        });
        received.or_else(|| self.poll())
    }

    /// Returns the result if it has arrived.
    pub fn poll(&self) -> Option<Result<T>> {
        match self.result.try_recv() {
            Ok(result) => Some(result),
            Err(TryRecvError::Empty) => None,
            Err(TryRecvError::Disconnected) => Some(Err(Product::unexpected())),
        }
    }

    /// Returns the time since the job was started.
    pub fn age(&self) -> Duration {
        self.platform.now() - self.started
    }

    /// Returns the job's progress as a line for the user.
    pub fn describe(&self) -> String {
        self.progress.describe()
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}
