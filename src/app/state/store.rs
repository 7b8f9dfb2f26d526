//! Stores the unsaved work and the session, so that they survive a crash.
//!
//! Each draft is a scene or lecture file of its own. A run writes drafts only under names that are
//! unique to it, so that two windows never overwrite each other's work.

use super::document::{Document, WorkId};
use super::ledger::Ledger;
use super::session::Session;
use super::settings::Settings;
use crate::app::platform::{Job, Platform, SharedPlatform};
use crate::saved::SavedFile;
use crate::scene::Lecture;
use crate::{Error, Result, files};
use eframe::egui;
use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

const SESSION: &str = "session.toml";
/// The entry that holds the open lecture if it is not a draft, on a platform that has no paths to
/// reopen it by.
const OPEN_LECTURE: &str = "lecture.toml";
/// The entry in which version 0.1 stored everything.
const FIRST_RELEASE: &str = "app.ron";
const DRAFT_PREFIX: &str = "draft-";

/// The minimum number of seconds between two writes, and so about the most work that a crash loses.
const INTERVAL: f64 = 1.0;
/// How long quitting waits for a write that is under way.
const EXIT_TIMEOUT: Duration = Duration::from_secs(5);

/// The state that was restored from the previous run.
pub struct Restored {
    pub settings: Settings,
    pub ledger: Ledger,
    /// The scene and lecture that were last in the window, if they were stored.
    pub document: Option<Document>,
}

struct Draft {
    name: String,
    /// The contents that were last stored. It is `None` after a failed write, to force a rewrite.
    work: Option<SavedFile>,
}

/// The name of an entry of the store, with its new text or with `None` to remove it.
type Change = (String, Option<String>);

/// Writes the session and the drafts to the platform's store, and tracks what has been written.
pub struct Store {
    platform: SharedPlatform,
    /// The start time of this run in microseconds. It is part of each draft's name, which keeps the
    /// drafts of different runs apart and in order.
    run: u128,
    drafts: BTreeMap<WorkId, Draft>,
    /// The lecture that this run last stored under `OPEN_LECTURE`. The outer `None` means that the
    /// entry's contents are unknown, and the inner `None` that the entry was removed.
    open_lecture: Option<Option<Arc<Lecture>>>,
    /// The settings, document and ledger revision that the last write was made from.
    written: Option<(Settings, Document, usize)>,
    /// The time of the last background write, in seconds on egui's clock.
    written_at: f64,
    job: Option<Job<()>>,
    has_failed: bool,
}

impl Store {
    /// Opens the store, and reads back what the previous run left in it.
    pub fn open(platform: SharedPlatform) -> (Self, Restored) {
        let mut store = Self {
            run: platform.now().as_micros(),
            platform,
            drafts: BTreeMap::new(),
            open_lecture: None,
            written: None,
            written_at: f64::NEG_INFINITY,
            job: None,
            has_failed: false,
        };
        let mut ledger = Ledger::default();
        store.read_drafts(&mut ledger);

        let mut document = Document::default();
        let session = match store.platform.stored(SESSION) {
            Some(text) => {
                let session = Session::from_toml(&text);
                if session.lecture_draft.is_none()
                    && let Some(text) = store.platform.stored(OPEN_LECTURE)
                    && let Ok(lecture) = SavedFile::from_toml(&text)
                {
                    document.lecture_id = Some(ledger.add_recoverable(lecture, None));
                }
                session
            }
            None => {
                let old = store.platform.stored(FIRST_RELEASE).unwrap_or_default();
                let (session, lecture) = Session::from_first_release(&old);
                document.lecture_id = lecture.map(|lecture| ledger.add_draft(lecture));
                // Version 0.1 did not record whether its scene was saved, so the scene becomes a
                // draft.
                let scene = session
                    .scene
                    .clone()
                    .filter(|scene| *scene != document.scene);
                document.scene_id =
                    scene.map(|scene| ledger.add_draft(SavedFile::Scene(scene.into())));
                session
            }
        };

        let document = store.reopen(&session, &ledger, document);
        (
            store,
            Restored {
                settings: session.settings,
                ledger,
                document,
            },
        )
    }

    /// Adds the stored drafts to the ledger. A draft that cannot be read is left in the store,
    /// since a later release may have written it.
    fn read_drafts(&mut self, ledger: &mut Ledger) {
        let mut names = self.platform.stored_names();
        names.retain(|name| name.starts_with(DRAFT_PREFIX));
        names.sort();

        for name in names {
            if let Some(text) = self.platform.stored(&name)
                && let Ok(work) = SavedFile::from_toml(&text)
            {
                let id = ledger.add_draft(work.clone());
                self.drafts.insert(
                    id,
                    Draft {
                        name,
                        work: Some(work),
                    },
                );
            }
        }
    }

    fn reopen(&self, session: &Session, ledger: &Ledger, migrated: Document) -> Option<Document> {
        let find = |name: &Option<String>| {
            let (id, _) = self
                .drafts
                .iter()
                .find(|(_, draft)| Some(&draft.name) == name.as_ref())?;
            Some(*id)
        };
        let scene = find(&session.scene_draft).or(migrated.scene_id);
        let lecture = find(&session.lecture_draft).or(migrated.lecture_id);

        let mut document = Document {
            scene: session.scene.clone()?,
            ..Document::default()
        };
        for id in [scene, lecture].into_iter().flatten() {
            match &ledger.record(id).latest {
                SavedFile::Scene(scene) => {
                    document.scene.clone_from(scene);
                    document.scene_id = Some(id);
                }
                SavedFile::Lecture(lecture) => {
                    document.stop = session.stop.min(lecture.stops.len().saturating_sub(1));
                    document.lecture = Some(lecture.clone());
                    document.lecture_id = Some(id);
                }
            }
        }
        Some(document)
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

    /// Writes any changes in the background, at most once in each `INTERVAL`. Of several failures
    /// in a row, only the first is returned.
    pub fn autosave(
        &mut self,
        settings: &Settings,
        document: &Document,
        ledger: &Ledger,
        ctx: &egui::Context,
    ) -> Option<Error> {
        if let Some(job) = &self.job {
            let outcome = job.poll()?;
            self.job = None;
            if let Some(error) = self.note_outcome(outcome) {
                ctx.request_repaint();
                return Some(error.at("Unsaved work is not being kept"));
            }
        }
        if !self.is_behind(settings, document, ledger) {
            return None;
        }

        let now = ctx.input(|input| input.time);
        let wait = self.written_at + INTERVAL - now;

        if wait > 0.0 {
            ctx.request_repaint_after_secs(wait as f32);
        } else {
            self.written_at = now;
            let changes = self.changes(settings, document, ledger);
            let platform = self.platform.clone();
            self.job = Some(Job::spawn(&self.platform, ctx, move || {
                write(&*platform, &changes)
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
        if let Some(outcome) = self.job.take().and_then(|job| job.wait(EXIT_TIMEOUT)) {
            self.note_outcome(outcome);
        }
        let changes = self.changes(settings, document, ledger);
        write(&*self.platform, &changes).inspect_err(|_| {
            self.written = None;
            self.invalidate_written();
        })
    }

    fn note_outcome(&mut self, outcome: Result<()>) -> Option<Error> {
        let had_failed = std::mem::replace(&mut self.has_failed, outcome.is_err());
        if self.has_failed {
            self.invalidate_written();
        }
        outcome.err().filter(|_| !had_failed)
    }

    /// Forgets which drafts and lecture are stored, so that the next write repeats them all.
    fn invalidate_written(&mut self) {
        self.open_lecture = None;
        for draft in self.drafts.values_mut() {
            draft.work = None;
        }
    }

    /// Returns the changes that bring the store up to date, and records them as written. They are
    /// ordered so that no draft is removed before its replacement is written.
    fn changes(
        &mut self,
        settings: &Settings,
        document: &Document,
        ledger: &Ledger,
    ) -> Vec<Change> {
        self.written = Some((settings.clone(), document.clone(), ledger.revision));
        let mut outdated = std::mem::take(&mut self.drafts);
        let mut changes = Vec::new();

        for id in ledger.unsaved() {
            let latest = &ledger.record(id).latest;
            let mut name = format!("{DRAFT_PREFIX}{:018}-{:06}.toml", self.run, id.0);
            match outdated.get(&id) {
                Some(draft) if draft.work.as_ref() == Some(latest) => name.clone_from(&draft.name),
                _ => changes.push((name.clone(), Some(latest.to_toml()))),
            }

            outdated.retain(|_, draft| draft.name != name);
            self.drafts.insert(
                id,
                Draft {
                    name,
                    work: Some(latest.clone()),
                },
            );
        }

        let name_of = |id: Option<WorkId>| Some(self.drafts.get(&id?)?.name.clone());
        let session = Session {
            settings: settings.clone(),
            scene: Some(document.scene.clone()),
            scene_draft: name_of(document.scene_id),
            lecture_draft: name_of(document.lecture_id),
            stop: document.stop,
        };
        changes.extend(self.change_of_lecture(document, &session));
        changes.push((SESSION.into(), Some(session.to_toml())));

        changes.extend(outdated.into_values().map(|draft| (draft.name, None)));
        changes
    }

    fn change_of_lecture(&mut self, document: &Document, session: &Session) -> Option<Change> {
        let lecture = document
            .lecture
            .clone()
            .filter(|_| session.lecture_draft.is_none());
        if self.platform.abilities().has_paths || self.open_lecture.as_ref() == Some(&lecture) {
            return None;
        }

        let text = lecture.as_deref().map(Lecture::to_toml);
        self.open_lecture = Some(lecture);
        Some((OPEN_LECTURE.into(), text))
    }
}

fn write(platform: &dyn Platform, changes: &[Change]) -> Result<()> {
    for (name, text) in changes {
        files::check_readable(text.as_deref().unwrap_or_default())?;
        platform.store(name, text.as_deref())?;
    }
    Ok(())
}
