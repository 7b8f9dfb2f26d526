//! The platform for browsers. A file has a name but no path: it is read when the user picks or
//! drops it, and is written as a download.

mod files;
mod outline;
mod page;
mod window;
mod workers;

use super::{Abilities, PathAnswer, PathKind, PathQuestion, Platform, Product, Reply, RunId, Task};
use crate::files::CodePage;
use crate::progress::Progress;
use crate::saved::{Link, Site};
use crate::{Error, Result};
use eframe::egui::{Key, KeyboardShortcut, Modifiers};
use std::path::{Path, PathBuf};
use std::time::Duration;
use wasm_bindgen_futures::spawn_local;
use web_time::{Instant, SystemTime};

/// The shortcuts that are left to the browser: a new tab, quitting, and the address bar. A page
/// could intercept the last, but an address typed after it would then change the scene.
const TAKEN_KEYS: [KeyboardShortcut; 3] = [
    KeyboardShortcut::new(Modifiers::COMMAND, Key::T),
    KeyboardShortcut::new(Modifiers::COMMAND, Key::Q),
    KeyboardShortcut::new(Modifiers::COMMAND, Key::L),
];

pub struct Web {
    remembers: bool,
    abilities: Abilities,
    started: Instant,
    start_date: Duration,
}

impl Web {
    /// Creates the platform. Unless `remembers` is set, it does not use the browser's storage.
    pub fn new(remembers: bool) -> Self {
        Self {
            remembers,
            abilities: Abilities {
                has_paths: false,
                can_quit: false,
                may_be_framed: true,
                site: Site::new(&page::address()).ok(),
                taken_keys: &TAKEN_KEYS,
            },
            started: Instant::now(),
            start_date: SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default(),
        }
    }

    /// The entry point of both the page and its workers, which run the same program. A worker
    /// starts serving tasks. The page calls `launch` with the link in its address, if there is one,
    /// and with whether it was reloaded.
    pub fn enter(launch: impl FnOnce(Option<Result<Link>>, bool) -> Result<()>) {
        std::panic::set_hook(Box::new(|panic| page::fail(&panic.to_string())));
        if page::is_worker() {
            return workers::serve();
        }

        let address = page::address();
        let has_link = address
            .split_once('#')
            .is_some_and(|(_, fragment)| !fragment.is_empty());
        if let Err(error) = launch(has_link.then(|| Link::read(&address)), page::is_reload()) {
            page::fail(&error.to_string());
        }
    }
}

impl Platform for Web {
    fn abilities(&self) -> Abilities {
        self.abilities.clone()
    }

    fn spawn(&self, work: Box<dyn FnOnce() + Send>) {
        work();
    }

    fn compute(&self, task: Task, progress: Progress, reply: Reply<Product>) {
        workers::compute(task, progress, reply);
    }

    /// A web page cannot block, and no result could arrive while it did.
    fn wait(&self, _: Duration, _: &mut dyn FnMut(Duration) -> bool) {}

    fn now(&self) -> Duration {
        self.start_date + self.started.elapsed()
    }

    fn read(&self, path: &Path, code_page: CodePage) -> Result<String> {
        files::text_of(path, code_page).map_err(|error| error.at(path.display()))
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> Result<()> {
        page::download(&path.to_string_lossy(), bytes);
        Ok(())
    }

    /// Reports every path as missing, since a download never replaces a file.
    fn kind_of(&self, _: &Path) -> PathKind {
        PathKind::Missing
    }

    fn full_path(&self, path: &Path) -> PathBuf {
        path.file_name().unwrap_or_default().into()
    }

    fn open_dialog(&self, question: &PathQuestion, reply: Reply<PathAnswer>) -> bool {
        match question.extension {
            None => spawn_local(async { reply(Ok(files::pick().await)) }),
            // The window's own dialog asks for the name of a scene or a lecture. An export is
            // downloaded under the suggested name.
            Some("toml") => return false,
            Some(_) => reply(Ok(PathAnswer::Chosen(question.name.as_str().into()))),
        }
        true
    }

    fn copy_image(&self, [width, height]: [usize; 2], rgba: Vec<u8>, reply: Reply<()>) {
        spawn_local(async move {
            let copied = page::copy_image(width, height, rgba).await;
            reply(copied.map_err(|thrown| {
                Error::failure(
                    format!(
                        "the clipboard cannot take an image: {}",
                        page::describe(&thrown)
                    ),
                    "export to a file instead, or copy it as SVG text",
                )
            }));
        });
    }

    fn stored_names(&self) -> Vec<String> {
        if self.remembers {
            page::stored_names()
        } else {
            Vec::new()
        }
    }

    fn stored(&self, name: &str) -> Option<String> {
        page::stored(name).filter(|_| self.remembers)
    }

    fn store(&self, name: &str, text: Option<&str>) -> Result<()> {
        if !self.remembers {
            return Ok(());
        }
        page::store(name, text).map_err(|thrown| {
            Error::failure(
                format!(
                    "the browser's storage is full or switched off: {}",
                    page::describe(&thrown)
                ),
                "save your work as a file, and discard some under File › Unsaved work",
            )
        })
    }

    fn begin_run(&self) -> RunId {
        let run = RunId::starting_at(self.now());
        page::begin_run(&run.0.to_string());
        run
    }

    fn is_running(&self, run: RunId) -> bool {
        page::is_running(&run.0.to_string())
    }
}
