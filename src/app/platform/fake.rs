//! A platform for tests, with its files, dialogs and clipboard in memory. Only its threads are
//! real.

use super::{AwaitAnswer, PathAnswer, PathKind, PathQuestion, Platform};
use crate::files::{CodePage, decode};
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
            ..Machine::default()
        }))
    }
}

impl Platform for Fake {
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

    fn open_dialog(&self, _: &PathQuestion) -> Option<AwaitAnswer> {
        let mut machine = self.machine();
        if !machine.has_dialogs {
            return None;
        }

        let (sender, answer) = mpsc::channel();
        machine.dialogs.push(sender);
        Some(Box::new(move || {
            answer.recv().unwrap_or(PathAnswer::Cancelled)
        }))
    }

    fn copy_image(&self, size: [usize; 2], _: Vec<u8>) -> Result<()> {
        self.machine().copied_image = Some(size);
        Ok(())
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
