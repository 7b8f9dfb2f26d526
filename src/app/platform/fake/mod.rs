//! A platform for tests, with its files, dialogs and clipboard in memory. It has no threads and no
//! real clock: background work runs on the test's thread when its simulated time has come, so a test
//! does the same in every run. Tasks and their products are serialised to bytes and back, as they
//! are in a browser.

mod scheduler;

use super::{Abilities, PathAnswer, PathKind, PathQuestion, Platform, Product, Reply, RunId, Task};
use crate::files::{CodePage, decode};
use crate::portable::Connection;
use crate::progress::Progress;
use crate::saved::Site;
use crate::{Error, Result};
use scheduler::{Scheduler, Work};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard};
use std::time::Duration;

/// The platform that the tests run the window on.
#[derive(Default)]
pub struct Fake(Mutex<Machine>);

/// The state of the fake platform, which a test can set up and inspect.
#[derive(Default)]
pub struct Machine {
    pub files: BTreeMap<PathBuf, Vec<u8>>,
    /// Every path that was written, in order.
    pub writes: Vec<PathBuf>,
    /// The entries of the store that lasts between runs, by name.
    pub stored: BTreeMap<String, String>,
    /// The most bytes that the store can hold. A write that would grow it past them fails.
    pub store_capacity: Option<usize>,
    /// The runs whose windows are open.
    pub running: Vec<RunId>,
    /// Whether the browser refuses downloads, which it does without telling the page.
    pub refuses_downloads: bool,
    /// Whether the platform has a system file dialog.
    pub has_dialogs: bool,
    /// The abilities to report. `None` reports those of a desktop.
    pub abilities: Option<Abilities>,
    /// The reply of each open dialog, which a test calls to answer it.
    pub dialogs: Vec<Reply<PathAnswer>>,
    /// The width and height of the image that was last copied to the clipboard.
    pub copied_image: Option<[usize; 2]>,
    /// The current time, which advances by 2 ms each time that it is read.
    pub clock: Duration,
    scheduler: Scheduler,
    /// While this is `Some`, long tasks are kept here and do not finish.
    stalled: Option<Vec<Work>>,
    /// Whether the rounds of interim results finish even while other long tasks are stalled.
    pub exempts_interims: bool,
}

impl Machine {
    fn stored_bytes(&self) -> usize {
        self.stored.values().map(String::len).sum()
    }

    /// Leaves the store with no free space.
    pub fn fill_store(&mut self) {
        self.store_capacity = Some(self.stored_bytes());
    }
}

impl Fake {
    /// The only folder in the fake file system.
    pub const HOME: &str = "home";

    /// The address of the site in `page`.
    pub const SITE: &str = "https://example.org/srr/?week=3&day=1";

    /// Makes a platform with the abilities of a web page.
    pub fn page() -> Self {
        let fake = Self::default();
        fake.machine().abilities = Some(Abilities {
            has_paths: false,
            can_quit: false,
            may_be_framed: true,
            site: Site::new(Self::SITE).ok(),
            taken_keys: &[],
        });
        fake
    }

    /// Makes a platform whose background work takes random times, which `seed` decides.
    pub fn with_random_delays(seed: u64) -> Self {
        Self(Mutex::new(Machine {
            scheduler: Scheduler::with_seed(seed),
            ..Machine::default()
        }))
    }

    /// Lets `duration` pass, and runs the work that finishes in that time.
    pub fn advance(&self, duration: Duration) {
        self.wait(duration, &mut |_| false);
    }

    /// Keeps the long tasks that start from now on from finishing, until [`Self::resume`].
    pub fn stall(&self) {
        self.machine().stalled.get_or_insert_default();
    }

    /// Counts the tasks that were started during the stall, including those cancelled since.
    pub fn stalled_tasks(&self) -> usize {
        self.machine().stalled.as_ref().map_or(0, Vec::len)
    }

    pub fn resume(&self) {
        let stalled = self.machine().stalled.take();
        for work in stalled.into_iter().flatten() {
            self.spawn(work);
        }
    }

    pub fn machine(&self) -> MutexGuard<'_, Machine> {
        self.0.lock().unwrap()
    }

    /// Returns the path of the file `name` in the home folder.
    pub fn path(name: &str) -> PathBuf {
        Path::new(Self::HOME).join(name)
    }

    /// Writes a file as another program would, so that it is not listed in `writes`.
    pub fn put(&self, name: &str, text: &str) {
        self.machine().files.insert(Self::path(name), text.into());
    }

    pub fn text_of(&self, name: &str) -> String {
        self.read(&Self::path(name), CodePage::Refuse).unwrap()
    }

    /// Returns the platform that a new start would find if the power failed now.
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

/// Runs a task after serialising it and reading it back, and does the same to its product.
fn run_serialised(task: &Task) -> Result<Product> {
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
        let is_exempt = matches!(task, Task::Interim(..)) && self.machine().exempts_interims;
        let work = Box::new(move || progress.watch(|| reply(run_serialised(&task))));
        if !is_exempt && let Some(stalled) = &mut self.machine().stalled {
            return stalled.push(work);
        }
        self.spawn(work);
    }

    fn spawn(&self, work: Work) {
        let machine = &mut *self.machine();
        machine.scheduler.add(work, machine.clock);
    }

    fn wait(&self, timeout: Duration, receive: &mut dyn FnMut(Duration) -> bool) {
        let deadline = self.machine().clock + timeout;
        while !receive(Duration::ZERO) {
            let mut machine = self.machine();
            let Some((time, work)) = machine.scheduler.take_due(deadline) else {
                machine.clock = machine.clock.max(deadline);
                return;
            };
            machine.clock = machine.clock.max(time);

            // The work may use the platform, so the lock is released first.
            drop(machine);
            work();
        }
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
        if machine.refuses_downloads {
            return Ok(());
        }
        machine.files.insert(path.to_owned(), bytes.to_vec());
        machine.writes.push(path.to_owned());
        Ok(())
    }

    fn kind_of(&self, path: &Path) -> PathKind {
        if path == Path::new(Self::HOME) {
            PathKind::Folder
        } else if self.abilities().has_paths && self.machine().files.contains_key(path) {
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

        machine.dialogs.push(reply);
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
        let old = machine.stored.get(name).map_or(0, String::len);
        let growth = text.map_or(0, str::len).saturating_sub(old);
        let size = machine.stored_bytes() + growth;
        if growth > 0
            && machine
                .store_capacity
                .is_some_and(|capacity| size > capacity)
        {
            return Err(Error::failure("the disk is full", "free some space"));
        }

        match text {
            Some(text) => machine.stored.insert(name.into(), text.into()),
            None => machine.stored.remove(name),
        };
        Ok(())
    }

    fn begin_run(&self) -> RunId {
        let run = RunId::starting_at(self.now());
        self.machine().running.push(run);
        run
    }

    fn is_running(&self, run: RunId) -> bool {
        self.machine().running.contains(&run)
    }
}
