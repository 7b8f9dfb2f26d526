//! A platform for tests, with its files, dialogs and clipboard in memory. Only its threads are
//! real. Tasks and their products cross as bytes, as they do in a browser.

use super::{Abilities, PathAnswer, PathKind, PathQuestion, Platform, Product, Reply, Task};
use crate::files::{CodePage, decode};
use crate::portable::Connection;
use crate::progress::Progress;
use crate::{Error, Result};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Sender};
use std::sync::{Mutex, MutexGuard};
use std::time::Duration;

#[derive(Default)]
pub struct Fake(Mutex<Machine>);

#[derive(Default)]
pub struct Machine {
    pub files: BTreeMap<PathBuf, Vec<u8>>,
    /// Every path that was written, in order.
    pub writes: Vec<PathBuf>,
    pub stored: BTreeMap<String, String>,
    pub is_store_full: bool,
    pub has_dialogs: bool,
    /// While this is `Some`, long work never ends, and its replies are kept here.
    pub stalled: Option<Vec<Reply<Product>>>,
    /// `None` for a desktop's.
    pub abilities: Option<Abilities>,
    /// To answer each dialog that was opened.
    pub dialogs: Vec<Sender<PathAnswer>>,
    pub copied_image: Option<[usize; 2]>,
    /// It moves on at each reading.
    pub clock: Duration,
}

impl Fake {
    /// The one folder that it has.
    pub const HOME: &str = "home";

    pub fn machine(&self) -> MutexGuard<'_, Machine> {
        self.0.lock().unwrap()
    }

    pub fn path(name: &str) -> PathBuf {
        Path::new(Self::HOME).join(name)
    }

    /// As another program would.
    pub fn put(&self, name: &str, text: &str) {
        self.machine().files.insert(Self::path(name), text.into());
    }

    pub fn text_of(&self, name: &str) -> String {
        self.read(&Self::path(name), CodePage::Refuse).unwrap()
    }

    /// What a new start would find if the power failed now.
    pub fn after_a_crash(&self) -> Self {
        let machine = self.machine();
        Self(Mutex::new(Machine {
            files: machine.files.clone(),
            stored: machine.stored.clone(),
            clock: machine.clock,
            abilities: machine.abilities.clone(),
            ..Machine::default()
        }))
    }
}

fn run_across_a_line(task: &Task) -> Result<Product> {
    let (mut page, mut worker) = (Connection::default(), Connection::default());
    let task: Task = worker.receive(&page.ask(task)?)?;
    page.receive(&worker.answer(&task.run())?)?
}

impl Platform for Fake {
    fn abilities(&self) -> Abilities {
        self.machine()
            .abilities
            .clone()
            .unwrap_or(Abilities::DESKTOP)
    }

    fn compute(&self, task: Task, progress: Progress, reply: Reply<Product>) {
        if let Some(stalled) = &mut self.machine().stalled {
            return stalled.push(reply);
        }
        std::thread::spawn(move || progress.watch(|| reply(run_across_a_line(&task))));
    }

    fn spawn(&self, work: Box<dyn FnOnce() + Send>) {
        std::thread::spawn(work);
    }

    fn now(&self) -> Duration {
        let mut machine = self.machine();
        machine.clock += Duration::from_millis(2);
        machine.clock
    }

    fn read(&self, path: &Path, code_page: CodePage) -> Result<String> {
        match self.machine().files.get(path) {
            Some(bytes) => decode(bytes, code_page),
            None => Err(Error::input("cannot be read", "there is no such file")),
        }
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> Result<()> {
        if path.parent() != Some(Path::new(Self::HOME)) {
            return Err(Error::failure(
                "cannot be written",
                "there is no such folder",
            ));
        }

        let mut machine = self.machine();
        machine.files.insert(path.to_owned(), bytes.to_vec());
        machine.writes.push(path.to_owned());
        Ok(())
    }

    fn kind_of(&self, path: &Path) -> PathKind {
        if path == Path::new(Self::HOME) {
            PathKind::Folder
        } else if self.machine().files.contains_key(path) {
            PathKind::File
        } else {
            PathKind::Missing
        }
    }

    fn full_path(&self, path: &Path) -> PathBuf {
        if path.starts_with(Self::HOME) {
            path.to_owned()
        } else {
            Path::new(Self::HOME).join(path).components().collect()
        }
    }

    fn open_dialog(&self, _: &PathQuestion, reply: Reply<PathAnswer>) -> bool {
        let mut machine = self.machine();
        if !machine.has_dialogs {
            return false;
        }

        let (sender, answer) = mpsc::channel();
        machine.dialogs.push(sender);
        std::thread::spawn(move || reply(Ok(answer.recv().unwrap_or(PathAnswer::Cancelled))));
        true
    }

    fn copy_image(&self, size: [usize; 2], _: Vec<u8>, reply: Reply<()>) {
        self.machine().copied_image = Some(size);
        reply(Ok(()));
    }

    fn stored_names(&self) -> Vec<String> {
        self.machine().stored.keys().cloned().collect()
    }

    fn stored(&self, name: &str) -> Option<String> {
        self.machine().stored.get(name).cloned()
    }

    fn store(&self, name: &str, text: Option<&str>) -> Result<()> {
        let mut machine = self.machine();
        if machine.is_store_full {
            return Err(Error::failure("the disk is full", "free some space"));
        }

        match text {
            Some(text) => machine.stored.insert(name.into(), text.into()),
            None => machine.stored.remove(name),
        };
        Ok(())
    }
}
