//! Brings back what the last run had open.

use super::document::{Document, WorkId};
use super::file_tasks::{compare_with_file, read_work};
use super::ledger::Ledger;
use super::session::{OpenWork, Session};
use super::settings::Settings;
use super::store::{SESSION, Store};
use crate::Result;
use crate::app::platform::{Platform, SharedPlatform};
use crate::saved::SavedFile;
use crate::scene::Scene;

/// The entry in which the first release stored everything.
const FIRST_RELEASE: &str = "app.ron";
/// The entry in which the second release stored a browser's open lecture, unless that was a draft.
const SECOND_RELEASE_LECTURE: &str = "lecture.toml";

/// The state that a run starts from.
pub struct Restored {
    pub store: Store,
    pub settings: Settings,
    pub ledger: Ledger,
    /// The scene and lecture that were last in the window, if they were stored.
    pub document: Option<Document>,
    /// A message that says where to find work that the user may expect, but that is not open.
    pub notice: Option<Result<String>>,
}

impl Restored {
    /// Opens the store, and reads back what earlier runs left in it.
    pub fn open(platform: SharedPlatform) -> Self {
        let mut restored = Self {
            store: Store::new(platform.clone()),
            settings: Settings::default(),
            ledger: Ledger::default(),
            document: None,
            notice: None,
        };
        restored.store.read_drafts(&mut restored.ledger);

        let session = read_session(&*platform);
        restored.settings.clone_from(&session.settings);
        restored.document = restored.reopen(session, &*platform);
        restored
    }

    fn reopen(&mut self, session: Session, platform: &dyn Platform) -> Option<Document> {
        let Some(SavedFile::Scene(shown)) = &session.scene.contents else {
            return None;
        };
        let mut document = Document {
            scene: Scene::clone(shown),
            ..Document::default()
        };

        // Work that another window has open stays with that window.
        if session.run.is_some_and(|run| platform.is_running(run)) {
            if session.lecture.was_open() {
                self.notice = Some(Ok("Your lecture is open in another window".into()));
            }
            return Some(document);
        }

        document.scene_id = self.find(&session.scene, platform);
        if let Some(id) = document.scene_id
            && let SavedFile::Scene(scene) = &self.ledger.record(id).latest
            && !scene.is_same_but_for_step(shown)
        {
            document.scene.clone_from(scene);
        }

        if let Some(id) = self.find_lecture(&session.lecture, platform)
            && let SavedFile::Lecture(lecture) = &self.ledger.record(id).latest
        {
            document.lecture = Some(lecture.clone());
            document.lecture_id = Some(id);
            document.stop = session.stop.min(lecture.stops.len().saturating_sub(1));

            // The file may have been edited since, and an unchanged stop then follows it.
            if let Some(SavedFile::Lecture(old)) = &session.lecture.contents
                && old != lecture
                && let Some(stop) = old.stops.get(session.stop)
                && stop.scene.is_same_but_for_step(shown)
            {
                document.go_to(document.stop);
            }
        } else if self.ledger.last_lecture_draft(&document).is_some() {
            let hint = "An unsaved lecture is kept under File › Unsaved work";
            self.notice.get_or_insert(Ok(hint.into()));
        }
        Some(document)
    }

    /// Returns the lecture that was open. One that has neither a draft nor a file, such as the tour,
    /// comes from the session itself.
    fn find_lecture(&mut self, open: &OpenWork, platform: &dyn Platform) -> Option<WorkId> {
        let found = self.find(open, platform);
        found.or_else(|| Some(self.ledger.add_recoverable(open.contents.clone()?, None)))
    }

    /// Returns the work from its draft or else from its file, if it has either.
    fn find(&mut self, open: &OpenWork, platform: &dyn Platform) -> Option<WorkId> {
        if let Some(id) = open.draft.as_ref().and_then(|name| self.store.id_of(name)) {
            compare_with_file(platform, &mut self.ledger, id);
            return Some(id);
        }

        let contents = open.contents.clone()?;
        if open.is_unsaved {
            return Some((self.ledger).add_draft(contents, open.file.clone(), platform.now()));
        }
        let file = open.file.clone()?;
        if !platform.abilities().has_paths {
            return Some(self.ledger.add_recoverable(contents, Some(file)));
        }

        match read_work(platform, &file.path) {
            Ok((work, file)) if work.is_lecture() == contents.is_lecture() => {
                Some(self.ledger.add_recoverable(work, Some(file)))
            }
            // The file is gone or holds something else, so the session has the only copy.
            other => {
                let place = "Restored as unsaved work, since its file did not open";
                self.notice = other.err().map(|error| Err(error.at(place)));
                Some(self.ledger.add_draft(contents, Some(file), platform.now()))
            }
        }
    }
}

/// Reads the session in the format of this release or of an earlier one.
fn read_session(platform: &dyn Platform) -> Session {
    let Some(text) = platform.stored(SESSION) else {
        return Session::from_first_release(&platform.stored(FIRST_RELEASE).unwrap_or_default());
    };

    let mut session = Session::from_toml(&text);
    if session.run.is_none()
        && !session.lecture.was_open()
        && let Some(text) = platform.stored(SECOND_RELEASE_LECTURE)
    {
        session.lecture.contents = SavedFile::from_toml(&text).ok();
    }
    session
}
