//! Stores the unsaved work and the session, so that they survive a crash.
//!
//! Several windows may share one store. A run writes drafts only under names that are unique to it,
//! and neither reads nor removes the drafts of a run that is still going. It takes over the draft of
//! an ended run as soon as it opens that draft.

use super::document::{Document, WorkId};
use super::draft::Draft;
use super::ledger::Ledger;
use super::session::{OpenWork, Session};
use super::settings::Settings;
use crate::app::platform::{Job, Platform, RunId, SharedPlatform};
use crate::saved::SavedFile;
use crate::{Error, Result};
use eframe::egui;
use std::collections::BTreeMap;
use std::time::Duration;

pub const SESSION: &str = "session.toml";

/// The minimum number of seconds between two writes, and so about the most work that a crash loses.
const INTERVAL: f64 = 1.0;
/// The number of seconds after which a failed write is tried again, if nothing changes sooner.
const RETRY_INTERVAL: f64 = 5.0;
/// How long the window waits for a write that is under way, when it has to.
const WRITE_TIMEOUT: Duration = Duration::from_secs(5);

/// A draft that is in the store, with its name there.
#[derive(Clone)]
struct Entry {
    name: String,
    draft: Draft,
}

type Entries = BTreeMap<WorkId, Entry>;

/// Writes the session and the drafts to the platform's store, and tracks what has been written.
pub struct Store {
    platform: SharedPlatform,
    run: RunId,
    /// The stored drafts of this run, and those of ended runs that it has read.
    entries: Entries,
    /// The settings, document and ledger revision that the last write was made from.
    written: Option<(Settings, Document, usize)>,
    /// The time of the last background write, in seconds on egui's clock.
    written_at: f64,
    /// The background write, which returns the entries as it left them and its first error.
    job: Option<Job<(Entries, Result<()>)>>,
    /// The error of the last write, if any part of it failed.
    failure: Option<Error>,
}

impl Store {
    pub fn new(platform: SharedPlatform) -> Self {
        Self {
            run: platform.begin_run(),
            platform,
            entries: Entries::new(),
            written: None,
            written_at: f64::NEG_INFINITY,
            job: None,
            failure: None,
        }
    }

    #[cfg(test)]
    pub fn run(&self) -> RunId {
        self.run
    }

    /// Returns the reason why unsaved work is not being kept, for as long as that is so.
    pub fn failure(&self) -> Option<&Error> {
        self.failure.as_ref()
    }

    /// Returns the work whose draft is stored under `name`.
    pub fn id_of(&self, name: &str) -> Option<WorkId> {
        let (id, _) = self.entries.iter().find(|(_, entry)| entry.name == name)?;
        Some(*id)
    }

    /// Adds the drafts that ended runs have left to the ledger, and drops those that another window
    /// has since taken over or discarded. A draft that cannot be read is left in the store, since a
    /// later release may have written it.
    pub fn read_drafts(&mut self, ledger: &mut Ledger) {
        self.wait_for_write();
        if self.job.is_some() {
            return;
        }
        let mut names = self.platform.stored_names();
        names.sort();

        for name in &names {
            if let Some(owner) = Draft::owner(name)
                && owner != self.run
                && self.id_of(name).is_none()
                && !self.platform.is_running(owner)
                && let Some(text) = self.platform.stored(name)
                && let Some(draft) = Draft::from_text(&text, owner)
            {
                let id = ledger.add_draft(draft.work.clone(), draft.file.clone(), draft.changed);
                let name = name.clone();
                self.entries.insert(id, Entry { name, draft });
            }
        }

        for (&id, entry) in &self.entries {
            let is_gone = !names.contains(&entry.name) && entry.name != Draft::name(self.run, id);
            if is_gone && !ledger.record(id).was_opened {
                ledger.discard(id);
            }
        }
    }

    fn is_behind(&self, settings: &Settings, document: &Document, ledger: &Ledger) -> bool {
        self.written.as_ref().is_none_or(|written| {
            (&written.0, &written.1, written.2) != (settings, document, ledger.revision)
        })
    }

    #[cfg(test)]
    pub fn is_up_to_date(&self, settings: &Settings, document: &Document, ledger: &Ledger) -> bool {
        self.job.is_none() && !self.is_behind(settings, document, ledger)
    }

    /// Writes any changes in the background, at most once in each `INTERVAL`, and repeats a write
    /// that failed. Of several failures in a row, only the first is returned.
    pub fn autosave(
        &mut self,
        settings: &Settings,
        document: &Document,
        ledger: &Ledger,
        ctx: &egui::Context,
    ) -> Option<Error> {
        if let Some(job) = &self.job {
            let outcome = job.poll()?;
            let had_failed = self.failure.is_some();
            self.note_outcome(outcome);
            if had_failed != self.failure.is_some() {
                ctx.request_repaint();
                return self.failure.clone();
            }
        }

        let interval = if self.is_behind(settings, document, ledger) {
            INTERVAL
        } else if self.failure.is_some() {
            RETRY_INTERVAL
        } else {
            return None;
        };
        let now = ctx.input(|input| input.time);
        let wait = self.written_at + interval - now;

        if wait > 0.0 {
            ctx.request_repaint_after_secs(wait as f32);
        } else {
            self.written_at = now;
            let batch = self.batch(settings, document, ledger);
            let platform = self.platform.clone();
            self.job = Some(Job::spawn(&self.platform, ctx, move || {
                Ok(batch.write(&*platform))
            }));
        }
        None
    }

    /// Writes all remaining changes before returning, since the program may be about to end. If
    /// this fails and the program continues, `autosave` tries again.
    pub fn finish(
        &mut self,
        settings: &Settings,
        document: &Document,
        ledger: &Ledger,
    ) -> Result<()> {
        self.wait_for_write();
        let outcome = self
            .batch(settings, document, ledger)
            .write(&*self.platform);
        self.note_outcome(Ok(outcome));
        self.failure.clone().map_or(Ok(()), Err)
    }

    fn wait_for_write(&mut self) {
        if let Some(outcome) = self.job.as_ref().and_then(|job| job.wait(WRITE_TIMEOUT)) {
            self.note_outcome(outcome);
        }
    }

    fn note_outcome(&mut self, outcome: Result<(Entries, Result<()>)>) {
        self.job = None;
        let result = outcome.and_then(|(entries, result)| {
            self.entries = entries;
            result
        });
        self.failure = result.err();
    }

    /// Takes a snapshot of all that the store should hold.
    fn batch(&mut self, settings: &Settings, document: &Document, ledger: &Ledger) -> Batch {
        self.written = Some((settings.clone(), document.clone(), ledger.revision));

        let wanted = ledger.unsaved().map(|id| {
            let record = ledger.record(id);
            let draft = Draft {
                work: record.latest.clone(),
                file: record.file.clone(),
                changed: record.changed,
            };
            (id, draft, record.was_opened)
        });
        let open = |id: Option<WorkId>, contents| OpenWork {
            contents,
            file: id.and_then(|id| ledger.record(id).file.clone()),
            is_unsaved: id.is_some_and(|id| ledger.record(id).is_unsaved()),
            draft: None,
        };
        let scene = SavedFile::Scene(document.scene.clone().into());
        let lecture = document.lecture.clone().map(SavedFile::Lecture);

        Batch {
            run: self.run,
            entries: self.entries.clone(),
            wanted: wanted.collect(),
            open_ids: [document.scene_id, document.lecture_id],
            session: Session {
                run: Some(self.run),
                settings: settings.clone(),
                scene: open(document.scene_id, Some(scene)),
                lecture: open(document.lecture_id, lecture),
                stop: document.stop,
            },
        }
    }
}

/// One write of all that has changed.
struct Batch {
    run: RunId,
    entries: Entries,
    /// Each piece of unsaved work, with whether it has been open in this window.
    wanted: Vec<(WorkId, Draft, bool)>,
    /// The open scene and the open lecture.
    open_ids: [Option<WorkId>; 2],
    session: Session,
}

impl Batch {
    /// Brings the store up to date, and returns its entries and the first error. One failure does
    /// not stop the other changes.
    fn write(mut self, platform: &dyn Platform) -> (Entries, Result<()>) {
        // Removals come first, since a full store needs the space that they free.
        let mut results = Vec::new();
        self.entries.retain(|id, entry| {
            if self.wanted.iter().any(|(wanted, ..)| wanted == id) {
                return true;
            }
            results.push(platform.store(&entry.name, None));
            results.last().is_some_and(Result::is_err)
        });

        let taken_over = self.write_drafts(platform, &mut results);
        results.push(platform.store(SESSION, Some(&self.session_text())));

        // An ended run's draft goes only once its replacement is written.
        results.extend(taken_over.iter().map(|name| platform.store(name, None)));
        (self.entries, results.into_iter().collect())
    }

    /// Writes the drafts that have changed. Returns the names of the other runs' drafts that they
    /// replace.
    fn write_drafts(
        &mut self,
        platform: &dyn Platform,
        results: &mut Vec<Result<()>>,
    ) -> Vec<String> {
        let names = platform.stored_names();
        let mut taken_over = Vec::new();

        for (id, draft, was_opened) in &self.wanted {
            let name = Draft::name(self.run, *id);
            // The names are checked because not every system can tell another window that this run
            // is still going.
            let is_stored = self.entries.get(id).is_some_and(|entry| {
                let is_own = entry.name == name;
                entry.draft == *draft
                    && if is_own {
                        names.contains(&name)
                    } else {
                        !was_opened
                    }
            });
            if is_stored {
                continue;
            }

            let result = (draft.to_text()).and_then(|text| platform.store(&name, Some(&text)));
            if result.is_ok() {
                let entry = Entry {
                    name: name.clone(),
                    draft: draft.clone(),
                };
                let old = self.entries.insert(*id, entry).map(|old| old.name);
                taken_over.extend(old.filter(|old| *old != name));
            }
            results.push(result);
        }
        taken_over
    }

    /// Returns the session as text, with the names under which the open work is now stored.
    fn session_text(&mut self) -> String {
        let session = &mut self.session;
        let works = [&mut session.scene, &mut session.lecture];
        for (work, id) in works.into_iter().zip(self.open_ids) {
            let entry = id.and_then(|id| self.entries.get(&id));
            work.draft = (entry.filter(|_| work.is_unsaved)).map(|entry| entry.name.clone());
        }

        // An unsaved lecture is in its draft, and a second copy would only fill the store.
        if session.lecture.is_unsaved {
            session.lecture.contents = None;
        }
        session.to_toml()
    }
}
