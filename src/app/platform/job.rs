//! Work that goes on beside the window, which can be watched, and is cancelled when it is dropped.

use super::{Product, Reply, SharedPlatform, Task};
use crate::Result;
use crate::progress::Progress;
use eframe::egui;
use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::time::Duration;

pub struct Job<T> {
    result: Receiver<Result<T>>,
    progress: Progress,
    platform: SharedPlatform,
    started: Duration,
}

impl<T: Send + 'static> Job<T> {
    /// `begin` sets the work going, and sees that it replies. The window is woken when it does.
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

    /// For short work that may wait on a disk.
    pub fn spawn(
        platform: &SharedPlatform,
        ctx: &egui::Context,
        work: impl FnOnce() -> Result<T> + Send + 'static,
    ) -> Self {
        Self::start(platform, ctx, |progress, reply| {
            platform.spawn(Box::new(move || reply(progress.watch(work))));
        })
    }

    /// For long work, with what to do with its product.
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

    /// The result, if it comes within `patience`.
    pub fn wait(&self, patience: Duration) -> Option<Result<T>> {
        // A page cannot block, and nothing would arrive if it did.
        if !cfg!(target_family = "wasm")
            && let Ok(result) = self.result.recv_timeout(patience)
        {
            return Some(result);
        }

        match self.result.try_recv() {
            Ok(result) => Some(result),
            Err(TryRecvError::Empty) => None,
            Err(TryRecvError::Disconnected) => Some(Err(Product::unexpected())),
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
