//! The platform for Linux, macOS and Windows desktops.

mod placement;
mod window;

use super::{Abilities, PathAnswer, PathKind, PathQuestion, Platform, Reply, RunId};
use crate::files::{self, CodePage};
use crate::{Error, Result};
use rfd::{AsyncFileDialog, FileHandle};
use std::path::{Path, PathBuf};
use std::pin::Pin;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant, SystemTime};
use std::{fs, io};
use tempfile::NamedTempFile;

/// A dialog that is cancelled sooner than this is taken to be unavailable. With no desktop portal
/// and no zenity, rfd answers "cancelled" at once, and no person is that quick.
const MIN_TIME_TO_CANCEL: Duration = Duration::from_millis(600);

type SetParent = Box<dyn Fn(AsyncFileDialog) -> AsyncFileDialog + Send + Sync>;

pub struct Native {
    /// The folder of the store. With `None`, nothing is remembered between runs.
    folder: Option<PathBuf>,
    started: Instant,
    /// The time since the Unix epoch at `started`.
    start_date: Duration,
    set_parent: OnceLock<SetParent>,
    /// The file whose lock shows that this run is going. The system releases it even after a crash.
    run_lock: OnceLock<NamedTempFile>,
    /// The clipboard handle is kept, because on X11 copied data lasts only as long as the handle.
    clipboard: Mutex<Option<arboard::Clipboard>>,
}

impl Native {
    const APP_ID: &str = "srr-explorer";

    /// Creates the platform. Unless `remembers` is set, it neither reads nor changes what other
    /// runs have stored.
    pub fn new(remembers: bool) -> Self {
        Self::with_store_in(remembers.then(Self::default_folder))
    }

    fn with_store_in(folder: Option<PathBuf>) -> Self {
        Self {
            folder,
            started: Instant::now(),
            start_date: SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default(),
            set_parent: OnceLock::new(),
            run_lock: OnceLock::new(),
            clipboard: Mutex::default(),
        }
    }

    /// Returns the folder of the store. It must be the same in every release, so that each release
    /// finds what the previous one stored.
    fn default_folder() -> PathBuf {
        let folder = dirs::data_dir()
            .unwrap_or_else(std::env::temp_dir)
            .join(Self::APP_ID);
        if cfg!(windows) {
            folder.join("data")
        } else {
            folder
        }
    }

    /// Makes the window the parent of the file dialogs, which then stay in front of it.
    fn attach(&self, creation: &eframe::CreationContext) {
        let Some(window) = creation.winit_window().map(Arc::downgrade) else {
            return;
        };
        self.set_parent.get_or_init(|| {
            Box::new(move |dialog| match window.upgrade() {
                Some(window) => dialog.set_parent(&*window),
                None => dialog,
            })
        });
    }

    /// Copies an image through arboard directly, because egui would only log a failure.
    fn set_clipboard(&self, [width, height]: [usize; 2], rgba: Vec<u8>) -> Result<()> {
        let failure = |error: arboard::Error| {
            Error::failure(
                format!("the clipboard cannot take an image: {error}"),
                "export to a file instead, or copy it as SVG text",
            )
        };

        let mut kept = self
            .clipboard
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        let clipboard = match kept.take() {
            Some(clipboard) => clipboard,
            None => arboard::Clipboard::new().map_err(failure)?,
        };

        let image = arboard::ImageData {
            width,
            height,
            bytes: rgba.into(),
        };
        kept.insert(clipboard).set_image(image).map_err(failure)
    }
}

impl Platform for Native {
    fn abilities(&self) -> Abilities {
        Abilities::DESKTOP
    }

    fn spawn(&self, work: Box<dyn FnOnce() + Send>) {
        // A thread that cannot start drops its work, which the job then reports.
        let _ = std::thread::Builder::new().spawn(work);
    }

    fn wait(&self, timeout: Duration, receive: &mut dyn FnMut(Duration) -> bool) {
        receive(timeout);
    }

    fn now(&self) -> Duration {
        self.start_date + self.started.elapsed()
    }

    fn read(&self, path: &Path, code_page: CodePage) -> Result<String> {
        files::read_text(path, code_page)
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> Result<()> {
        files::write_atomically(path, bytes)
    }

    fn kind_of(&self, path: &Path) -> PathKind {
        if path.is_dir() {
            PathKind::Folder
        } else if path.is_file() {
            PathKind::File
        } else {
            PathKind::Missing
        }
    }

    fn is_same_file(&self, first: &Path, second: &Path) -> bool {
        files::is_same_file(first, second)
    }

    fn full_path(&self, path: &Path) -> PathBuf {
        if let Ok(rest) = path.strip_prefix("~")
            && let Some(home) = std::env::home_dir()
        {
            return home.join(rest);
        }
        std::path::absolute(path).unwrap_or_else(|_| path.to_owned())
    }

    /// The dialog is made on the window's thread, as macOS requires.
    fn open_dialog(&self, question: &PathQuestion, reply: Reply<PathAnswer>) -> bool {
        let mut dialog = AsyncFileDialog::new()
            .set_title(question.title)
            .set_directory(&question.folder);
        if let Some(set_parent) = self.set_parent.get() {
            dialog = set_parent(dialog);
        }

        let opened = Instant::now();
        let answer: Pin<Box<dyn Future<Output = Option<FileHandle>> + Send>> =
            match question.extension {
                Some(extension) => Box::pin(
                    dialog
                        .add_filter(extension, &[extension])
                        .set_file_name(&question.name)
                        .save_file(),
                ),
                None => Box::pin(dialog.pick_file()),
            };

        self.spawn(Box::new(move || {
            reply(Ok(match pollster::block_on(answer) {
                Some(file) => PathAnswer::Chosen(file.into()),
                None if opened.elapsed() < MIN_TIME_TO_CANCEL => PathAnswer::Unavailable,
                None => PathAnswer::Cancelled,
            }));
        }));
        true
    }

    fn copy_image(&self, size: [usize; 2], rgba: Vec<u8>, reply: Reply<()>) {
        reply(self.set_clipboard(size, rgba));
    }

    fn stored_names(&self) -> Vec<String> {
        let Some(Ok(entries)) = self.folder.as_ref().map(fs::read_dir) else {
            return Vec::new();
        };
        entries
            .flatten()
            .filter_map(|entry| entry.file_name().into_string().ok())
            .collect()
    }

    fn stored(&self, name: &str) -> Option<String> {
        fs::read_to_string(self.folder.as_ref()?.join(name)).ok()
    }

    fn store(&self, name: &str, text: Option<&str>) -> Result<()> {
        let Some(folder) = &self.folder else {
            return Ok(());
        };
        let path = folder.join(name);
        let failure = |error: io::Error| {
            Error::failure(
                format!("{} cannot be changed: {}", path.display(), error.kind()),
                "make its folder writable",
            )
        };

        match text {
            Some(text) => {
                fs::create_dir_all(folder).map_err(failure)?;
                files::write_atomically(&path, text.as_bytes())
            }
            None if path.exists() => fs::remove_file(&path).map_err(failure),
            None => Ok(()),
        }
    }

    fn begin_run(&self) -> RunId {
        let run = RunId::starting_at(self.now());
        // A folder that cannot be written is reported when the first draft fails.
        if let Some(folder) = &self.folder
            && fs::create_dir_all(folder).is_ok()
            && let Ok(file) = tempfile::Builder::new()
                .prefix(&lock_name(run))
                .rand_bytes(0)
                .tempfile_in(folder)
            && file.as_file().try_lock().is_ok()
        {
            self.run_lock.get_or_init(|| file);
        }
        run
    }

    fn is_running(&self, run: RunId) -> bool {
        let Some(folder) = &self.folder else {
            return false;
        };
        let path = folder.join(lock_name(run));
        let lock = fs::File::open(&path).map(|file| file.try_lock_shared());
        if let Ok(Ok(())) = lock {
            // The run crashed, and left its file behind.
            let _ = fs::remove_file(&path);
        }
        matches!(lock, Ok(Err(fs::TryLockError::WouldBlock)))
    }
}

fn lock_name(run: RunId) -> String {
    format!("run-{}.lock", run.0)
}

#[test]
fn a_run_is_seen_by_another_until_it_ends_or_crashes() {
    let folder = tempfile::tempdir().unwrap();
    let [first, second] = [(); 2].map(|()| Native::with_store_in(Some(folder.path().into())));
    let run = first.begin_run();
    assert!(second.is_running(run));

    drop(first);
    assert!(!second.is_running(run));
    fs::write(folder.path().join(lock_name(run)), "").unwrap();
    assert!(!second.is_running(run));
    assert_eq!(second.stored_names(), [""; 0]);
}

#[test]
fn what_is_stored_comes_back_until_it_is_removed() {
    let folder = tempfile::tempdir().unwrap();
    let native = Native::with_store_in(Some(folder.path().join("not yet made")));

    native.store("a.toml", Some("λ")).unwrap();
    assert_eq!(native.stored_names(), ["a.toml"]);
    assert_eq!(native.stored("a.toml").as_deref(), Some("λ"));

    native.store("a.toml", None).unwrap();
    assert_eq!(native.stored_names(), [""; 0]);
}
