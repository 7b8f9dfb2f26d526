//! Lets another thread watch and cancel long work.
//!
//! The watcher is per thread, so that the mathematics and the public functions need no extra
//! argument.

use crate::{Error, Result};
use std::borrow::Cow;
use std::cell::RefCell;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

thread_local! {
    static WATCHER: RefCell<Option<Progress>> = const { RefCell::new(None) };
}

/// A handle on one piece of work, shared by the thread that does it and the thread that watches it.
#[derive(Clone, Default)]
pub struct Progress(Arc<Shared>);

#[derive(Default)]
struct Shared {
    cancelled: AtomicBool,
    /// What is being counted, and how far the count has come.
    report: Mutex<(Cow<'static, str>, usize)>,
    /// This function is called at each check, for a watcher that has no thread of its own.
    observer: Option<Observer>,
}

type Observer = Box<dyn Fn(&Progress) + Send + Sync>;

impl Progress {
    /// Makes a handle that calls `observer` each time the work checks for cancellation.
    #[cfg(any(test, feature = "web"))]
    pub fn observed_by(observer: impl Fn(&Self) + Send + Sync + 'static) -> Self {
        Self(Arc::new(Shared {
            observer: Some(Box::new(observer)),
            ..Shared::default()
        }))
    }

    /// Runs `work` on this thread, with its calls of [`report`] and [`check`] going to this handle.
    pub fn watch<T>(&self, work: impl FnOnce() -> T) -> T {
        let outer = WATCHER.replace(Some(self.clone()));
        let result = work();
        WATCHER.set(outer);
        result
    }

    /// Asks the work to stop, which it does at its next [`check`].
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Ordering::Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.0.cancelled.load(Ordering::Relaxed)
    }

    /// Returns what is being counted, and how far the count has come.
    pub fn latest(&self) -> (Cow<'static, str>, usize) {
        self.0
            .report
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .clone()
    }

    /// Replaces the latest report.
    pub fn set_latest(&self, counted: Cow<'static, str>, count: usize) {
        *self.0.report.lock().unwrap_or_else(PoisonError::into_inner) = (counted, count);
    }

    /// Writes the latest report, such as "Vertices confirmed: 12".
    pub fn describe(&self) -> String {
        let (counted, count) = self.latest();
        if counted.is_empty() {
            "Working…".into()
        } else {
            format!("{counted}: {count}")
        }
    }
}

/// Fails if the work on this thread has been cancelled.
pub fn check() -> Result<()> {
    WATCHER.with_borrow(|watcher| {
        let Some(watcher) = watcher else {
            return Ok(());
        };
        if let Some(observer) = &watcher.0.observer {
            observer(watcher);
        }
        if watcher.is_cancelled() {
            return Err(Error::cancelled());
        }
        Ok(())
    })
}

/// Tells the watcher how far the work has come, and fails if it has been cancelled.
pub fn report(counted: &'static str, count: usize) -> Result<()> {
    WATCHER.with_borrow(|watcher| {
        if let Some(watcher) = watcher {
            watcher.set_latest(counted.into(), count);
        }
    });
    check()
}
