//! Threads, the clock, files, dialogs and the clipboard. The rest of the window reaches them only
//! through `Platform`.

#[cfg(test)]
mod fake;
mod job;
mod native;

#[cfg(test)]
pub use fake::Fake;
pub use job::Job;
pub use native::{Native, release_console};

use crate::Result;
use crate::files::CodePage;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

pub type SharedPlatform = Arc<dyn Platform>;

pub trait Platform: Send + Sync {
    fn spawn(&self, work: Box<dyn FnOnce() + Send>);

    /// Since 1970. Within one run it never goes back.
    fn now(&self) -> Duration;

    fn read(&self, path: &Path, code_page: CodePage) -> Result<String>;

    /// Whole or not at all.
    fn write(&self, path: &Path, bytes: &[u8]) -> Result<()>;

    fn kind_of(&self, path: &Path) -> PathKind;

    /// From the root, with `~` for the home folder undone.
    fn full_path(&self, path: &Path) -> PathBuf;

    /// Opens the system's file dialog, if there is one. The answer is awaited on another thread.
    fn open_dialog(&self, question: &PathQuestion) -> Option<AwaitAnswer>;

    fn copy_image(&self, size: [usize; 2], rgba: Vec<u8>) -> Result<()>;

    /// The names of all that the program keeps for itself between runs.
    fn stored_names(&self) -> Vec<String>;

    fn stored(&self, name: &str) -> Option<String>;

    /// Whole or not at all. `None` removes it.
    fn store(&self, name: &str, text: Option<&str>) -> Result<()>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PathKind {
    File,
    Folder,
    Missing,
}

#[derive(Clone, Debug)]
pub struct PathQuestion {
    pub title: &'static str,
    /// Of the file to write. `None` asks for a file to read.
    pub ending: Option<&'static str>,
    pub folder: PathBuf,
    pub name: String,
}

pub type AwaitAnswer = Box<dyn FnOnce() -> PathAnswer + Send>;

pub enum PathAnswer {
    Chosen(PathBuf),
    Cancelled,
    /// The dialog turned out not to work.
    Unavailable,
}
