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
pub use task::{Preview, PreviewInput, Product, Task};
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

/// A callback that receives the result of some work. Dropping it uncalled reports that the work
/// stopped unexpectedly.
pub type Reply<T> = Box<dyn FnOnce(Result<T>) + Send>;

/// The services that the window needs from a desktop, a browser or a test.
pub trait Platform: Send + Sync {
    fn abilities(&self) -> Abilities;

    /// Runs short work that may wait on a disk. A browser has no such waits, and runs it at once.
    fn spawn(&self, work: Box<dyn FnOnce() + Send>);

    /// Runs a long task in the background. The task stops soon after `progress` is cancelled.
    fn compute(&self, task: Task, progress: Progress, reply: Reply<Product>) {
        self.spawn(Box::new(move || progress.watch(|| reply(task.run()))));
    }

    /// Lets the window's thread wait up to `timeout` for background work, if the platform can wait
    /// at all. `receive` blocks for at most the time that it is given, and returns whether the
    /// awaited result has arrived.
    fn wait(&self, timeout: Duration, receive: &mut dyn FnMut(Duration) -> bool);

    /// Returns the time since the Unix epoch. Within one run the time never decreases.
    fn now(&self) -> Duration;

    /// Reads a text file. `code_page` says how to treat a file in a legacy encoding.
    fn read(&self, path: &Path, code_page: CodePage) -> Result<String>;

    /// Writes a file atomically: it is either written whole or left as it was. A platform without
    /// paths only starts a download, and cannot tell whether that succeeds.
    fn write(&self, path: &Path, bytes: &[u8]) -> Result<()>;

    fn kind_of(&self, path: &Path) -> PathKind;

    /// Whether both paths lead to one existing file.
    fn is_same_file(&self, first: &Path, second: &Path) -> bool {
        first == second && self.kind_of(first) == PathKind::File
    }

    /// Returns the absolute form of `path`, with a leading `~` expanded to the home folder. A
    /// browser returns only the file name.
    fn full_path(&self, path: &Path) -> PathBuf;

    /// Opens the system's file dialog. Returns false if there is no dialog for this question.
    fn open_dialog(&self, question: &PathQuestion, reply: Reply<PathAnswer>) -> bool;

    /// Puts an image on the clipboard. `size` is its width and height in pixels.
    fn copy_image(&self, size: [usize; 2], rgba: Vec<u8>, reply: Reply<()>);

    /// Lists the entries of the store, where the program keeps its own data between runs.
    fn stored_names(&self) -> Vec<String>;

    /// Returns the text of an entry of the store, if the entry exists and can be read.
    fn stored(&self, name: &str) -> Option<String>;

    /// Writes an entry of the store atomically. A `text` of `None` removes the entry.
    fn store(&self, name: &str, text: Option<&str>) -> Result<()>;

    /// Starts a run, which other windows on the same store see as running until this one has gone.
    fn begin_run(&self) -> RunId;

    /// Whether the window of another run is known to be open still.
    fn is_running(&self, run: RunId) -> bool;
}

/// The identity of one run of the program: its start time in microseconds since the Unix epoch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RunId(pub u64);

impl RunId {
    fn starting_at(time: Duration) -> Self {
        Self(time.as_micros() as u64)
    }
}

/// The differences between platforms that the rest of the window has to adapt to.
#[derive(Clone, Debug)]
pub struct Abilities {
    /// Whether a file can be found again by its path. If not, a file has only a name.
    pub has_paths: bool,
    pub can_quit: bool,
    /// Whether the window may be embedded in a page. Lecture mode can then start without full
    /// screen, and the user may have no keyboard to ask for it.
    pub may_be_framed: bool,
    /// The web address that the program runs at, if it has one.
    pub site: Option<Site>,
    /// The shortcuts that the host keeps for itself, and which never reach the program.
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

/// The options for opening the window. A web page ignores the size and position.
pub struct WindowChoices {
    /// The size of the window's contents in points. `None` asks for the default size.
    pub size: Option<[f32; 2]>,
    /// The top left corner of the window's frame, in pixels of the desktop.
    pub corner: Option<[f32; 2]>,
    pub sizing: Sizing,
    pub is_maximised: bool,
    /// Whether the window starts in lecture mode.
    pub is_presenting: bool,
    /// The shortcuts that the program handles, on which a browser must not act as well.
    #[cfg_attr(not(target_family = "wasm"), expect(dead_code))]
    pub shortcuts: Vec<KeyboardShortcut>,
}

/// What becomes of the window's size on a screen that is too small for it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sizing {
    /// The size is kept, since the user asked for it.
    Exact,
    /// The contents are limited to the size of the screen and may cover all of it. This is for
    /// screenshots, which need no frame.
    Clamped,
    /// The window and its frame are moved and shrunk until all of them can be seen.
    Fitted,
}

/// A function that builds the application once the window and its OpenGL context exist.
pub type MakeApp = Box<dyn FnOnce(&eframe::CreationContext) -> Box<dyn eframe::App>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PathKind {
    File,
    Folder,
    Missing,
}

/// A request to the user to choose a file.
#[derive(Clone, Debug)]
pub struct PathQuestion {
    pub title: &'static str,
    /// The extension of the file to write. `None` asks for a file to read.
    pub extension: Option<&'static str>,
    /// The folder in which the dialog starts.
    pub folder: PathBuf,
    /// The file name that the dialog suggests.
    pub name: String,
}

/// The outcome of the system's file dialog.
pub enum PathAnswer {
    Chosen(PathBuf),
    Cancelled,
    /// The dialog turned out not to work.
    Unavailable,
}
