//! Lets another thread watch and cancel long work.
//!
//! The watcher is per thread, so that the mathematics and the public functions need no extra
//! argument.

use crate::{Error, Result};
use std::cell::RefCell;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

thread_local! {
    static WATCHER: RefCell<Option<Progress>> = const { RefCell::new(None) };
}

#[derive(Clone, Default)]
pub struct Progress(Arc<Shared>);

#[derive(Default)]
struct Shared {
    cancelled: AtomicBool,
    report: Mutex<(&'static str, usize)>,
}

impl Progress {
    /// Runs `work` on this thread, under this watcher.
    pub fn watch<T>(&self, work: impl FnOnce() -> T) -> T {
        let outer = WATCHER.replace(Some(self.clone()));
        let result = work();
        WATCHER.set(outer);
        result
    }

    pub fn cancel(&self) {
        self.0.cancelled.store(true, Ordering::Relaxed);
    }

    /// The latest report, such as "Vertices confirmed: 12".
    pub fn describe(&self) -> String {
        match *self.0.report.lock().unwrap_or_else(PoisonError::into_inner) {
            ("", _) => "Working…".into(),
            (counted, count) => format!("{counted}: {count}"),
        }
    }
}

/// Fails if the work on this thread has been cancelled.
pub fn check() -> Result<()> {
    let cancelled = WATCHER.with_borrow(|w| {
        w.as_ref()
            .is_some_and(|w| w.0.cancelled.load(Ordering::Relaxed))
    });
    if cancelled {
        Err(Error::cancelled())
    } else {
        Ok(())
    }
}

/// Tells the watcher how far the work has come, and fails if it has been cancelled.
pub fn report(counted: &'static str, count: usize) -> Result<()> {
    WATCHER.with_borrow(|watcher| {
        if let Some(watcher) = watcher {
            *watcher
                .0
                .report
                .lock()
                .unwrap_or_else(PoisonError::into_inner) = (counted, count);
        }
    });
    check()
}
