//! The window itself, threads, the clock, files, dialogs and the clipboard: all that differs between a
//! desktop and a browser. The rest reaches them only through `Platform`.

#[cfg(test)]
mod fake;
mod job;
#[cfg(not(target_family = "wasm"))]
mod native;
mod task;
#[cfg(target_family = "wasm")]
mod web;

#[cfg(all(target_family = "wasm", not(feature = "web")))]
compile_error!("the window needs the feature `web` in a browser: run web/build");

#[cfg(test)]
pub use fake::Fake;
pub use job::Job;
#[cfg(not(target_family = "wasm"))]
pub use native::Native as Host;
pub use task::{Product, Task};
#[cfg(target_family = "wasm")]
pub use web::Web as Host;

use crate::Result;
use crate::files::CodePage;
use crate::progress::Progress;
use crate::saved::Site;
use eframe::egui::KeyboardShortcut;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

pub type SharedPlatform = Arc<dyn Platform>;

/// Takes a result when it comes. To drop it is to say that the work broke off.
pub type Reply<T> = Box<dyn FnOnce(Result<T>) + Send>;

pub trait Platform: Send + Sync {
    fn abilities(&self) -> Abilities;

    /// For short work that may wait on a disk. Where nothing waits, it is done at once.
    fn spawn(&self, work: Box<dyn FnOnce() + Send>);

    /// For long work. It stops soon after `progress` is cancelled.
    fn compute(&self, task: Task, progress: Progress, reply: Reply<Product>) {
        self.spawn(Box::new(move || progress.watch(|| reply(task.run()))));
    }

    /// Since 1970. Within one run it never goes back.
    fn now(&self) -> Duration;

    fn read(&self, path: &Path, code_page: CodePage) -> Result<String>;

    /// Whole or not at all.
    fn write(&self, path: &Path, bytes: &[u8]) -> Result<()>;

    fn kind_of(&self, path: &Path) -> PathKind;

    /// Whether both paths lead to one existing file.
    fn is_same_file(&self, first: &Path, second: &Path) -> bool {
        first == second && self.kind_of(first) == PathKind::File
    }

    /// From the root, with `~` for the home folder undone.
    fn full_path(&self, path: &Path) -> PathBuf;

    /// Opens the system's file dialog. Says whether there is one.
    fn open_dialog(&self, question: &PathQuestion, reply: Reply<PathAnswer>) -> bool;

    fn copy_image(&self, size: [usize; 2], rgba: Vec<u8>, reply: Reply<()>);

    /// The names of all that the program keeps for itself between runs.
    fn stored_names(&self) -> Vec<String>;

    fn stored(&self, name: &str) -> Option<String>;

    /// Whole or not at all. `None` removes it.
    fn store(&self, name: &str, text: Option<&str>) -> Result<()>;
}

/// What the rest of the window may have to adapt to.
#[derive(Clone, Debug)]
pub struct Abilities {
    /// Whether a file can be found again by its path. If not, it has only a name.
    pub has_paths: bool,
    pub can_quit: bool,
    /// Whether it can start without the full screen that it asked for, and with no keys to ask again.
    pub may_be_framed: bool,
    /// The address that it runs at, if it has one.
    pub site: Option<Site>,
    /// Shortcuts that never arrive.
    pub taken_keys: &'static [KeyboardShortcut],
}

impl Abilities {
    pub const DESKTOP: Self = Self {
        has_paths: true,
        can_quit: true,
        may_be_framed: false,
        site: None,
        taken_keys: &[],
    };
}

/// How the window is to open. A page decides its own size.
pub struct WindowChoices {
    pub size: Option<[f32; 2]>,
    /// The top left corner of its frame, in pixels of the desktop.
    pub corner: Option<[f32; 2]>,
    pub sizing: Sizing,
    pub is_maximised: bool,
    pub is_presenting: bool,
    /// Those that the program answers, and its host should leave alone.
    #[cfg_attr(not(target_family = "wasm"), expect(dead_code))]
    pub shortcuts: Vec<KeyboardShortcut>,
}

/// What becomes of the window's size on a screen that is too small for it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sizing {
    /// The size holds, since the user asked for it.
    Exact,
    /// The contents may cover the whole screen, since only a screenshot of them is wanted.
    Clamped,
    /// The window and its frame are moved and shrunk until all of them can be seen.
    Fitted,
}

pub type MakeApp = Box<dyn FnOnce(&eframe::CreationContext) -> Box<dyn eframe::App>>;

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

pub enum PathAnswer {
    Chosen(PathBuf),
    Cancelled,
    /// The dialog turned out not to work.
    Unavailable,
}
