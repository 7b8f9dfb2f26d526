//! An independent model of the files and the unsaved work, which the monkey test checks the window
//! against.

use super::User;
use crate::app::platform::{Fake, Platform, RunId};
use crate::app::state::document::{Document, WorkId};
use crate::app::state::ledger::MAX_SCENE_DRAFTS;
use crate::app::state::restore::Restored;
use crate::app::state::session::Session;
use crate::saved::{GALLERY, SavedFile};
use crate::scene::{Lecture, Scene};
use eframe::egui::accesskit::Role;
use egui_kittest::kittest::Queryable;
use std::collections::{HashMap, HashSet};
use std::path::PathBuf;
use std::sync::Arc;

#[derive(Default)]
pub struct Model {
    /// The text of every scene and lecture that is bundled or was saved, and so needs no draft.
    recoverable: HashSet<String>,
    /// Every version of each scene or lecture file, oldest first, with the run that wrote it.
    versions: HashMap<PathBuf, Vec<(String, RunId)>>,
    /// Unsaved work that has left a window, with that window's run.
    closed: Vec<(RunId, WorkId, String)>,
    /// The paths that have been named since a modal dialog opened, which its answer may write.
    named_in_dialog: Vec<PathBuf>,
    /// The text of each document that has been open since then. A dialog saves the first of them.
    shown_in_dialog: Vec<String>,
    /// The file that each run last saved to, or `None` if it did not write its document there.
    last_saved: HashMap<RunId, Option<PathBuf>>,
    /// The paths that an export which is under way may write.
    exporting: Vec<PathBuf>,
    /// The number of saves seen so far.
    pub saves: usize,
    /// The number of times that unsaved work has left the window.
    pub drafts: usize,
}

/// What the user could see before an action.
pub struct Before {
    document: Document,
    /// The paths that the action may write: in the title, in the path dialog, or given with it.
    pub named: Vec<PathBuf>,
    /// Whether the action ended with Ctrl+S, outside any dialog.
    pub is_save: bool,
    /// Whether a Discard button was on the screen.
    could_discard: bool,
    /// Whether a file job was under way. Its file may reach the title between the frames of one
    /// action.
    was_opening: bool,
    /// The versions of the lecture that Undo or Redo could bring back.
    lectures_in_history: Vec<Arc<Lecture>>,
    /// Whether a gesture was under way. Undo does not keep the intermediate states of a gesture.
    was_mid_gesture: bool,
}

/// Returns the work as TOML without a scene's step, since playing an animation is not an edit.
fn text_of(work: &SavedFile) -> String {
    match work {
        SavedFile::Scene(scene) => Scene {
            step: None,
            ..Scene::clone(scene)
        }
        .to_toml(),
        SavedFile::Lecture(lecture) => lecture.to_toml(),
    }
}

fn works_in(document: &Document) -> Vec<(Option<WorkId>, String)> {
    let scene = SavedFile::Scene(document.scene.clone().into());
    let mut works = vec![(document.scene_id, text_of(&scene))];
    if let Some(lecture) = &document.lecture {
        works.push((document.lecture_id, lecture.to_toml()));
    }
    works
}

fn file_in_title(user: &User) -> Option<PathBuf> {
    let title = user.title();
    let (name, _) = title.trim_start_matches("• ").split_once(".toml – ")?;
    Some(Fake::path(&format!("{name}.toml")))
}

/// Returns the text of the document: the lecture if one is open, and otherwise the scene.
fn document_text(user: &User) -> String {
    works_in(&user.app().document).pop().unwrap().1
}

/// Returns the file that the window says it has saved the document to.
fn said_saved(user: &User) -> Option<PathBuf> {
    let message = user.0.query_by_label_contains("Saved home")?.value()?;
    Some(message.lines().next()?.strip_prefix("Saved ")?.into())
}

/// Whether the scene with this text is the current stop in a state that Undo can bring back.
fn is_stop_in_history(text: &str, user: &User) -> bool {
    let mut stops = user
        .app()
        .history
        .reachable()
        .filter_map(Document::current_stop);
    stops.any(|stop| text_of(&SavedFile::Scene(stop.scene.clone().into())) == text)
}

impl Model {
    pub fn new() -> Self {
        let mut model = Self::default();
        for (_, text) in GALLERY {
            model
                .recoverable
                .insert(text_of(&SavedFile::from_toml(text).unwrap()));
        }
        model.recoverable.extend([
            Scene::default().to_toml(),
            Lecture::default().to_toml(),
            Lecture::tour().to_toml(),
        ]);
        model
    }

    /// Records the state of the window before an action.
    pub fn look(&mut self, user: &User) -> Before {
        let document = user.app().document.clone();
        if let Some(stop) = document.current_stop() {
            self.recoverable
                .insert(text_of(&SavedFile::Scene(stop.scene.clone().into())));
        }

        if !user.app().dialogs.is_modal() {
            self.named_in_dialog.clear();
            self.shown_in_dialog.clear();
        }
        self.shown_in_dialog.push(document_text(user));

        let mut named = self.named_in_dialog.clone();
        named.extend(file_in_title(user));
        for name in ["Path", "Name"] {
            let field = user.0.query_by_role_and_label(Role::TextInput, name);
            named.extend(field.and_then(|field| field.value()).map(PathBuf::from));
        }

        let is_this = |kept: &Document| {
            kept.scene.is_same_but_for_step(&document.scene) && kept.lecture == document.lecture
        };
        let was_mid_gesture = !user.app().history.reachable().any(is_this);
        Before {
            document,
            named,
            is_save: false,
            lectures_in_history: (user.app().history.reachable())
                .filter_map(|kept| kept.lecture.clone())
                .collect(),
            was_mid_gesture,
            was_opening: !user.app().file_jobs.is_empty(),
            could_discard: user.sees("Discard"),
        }
    }

    /// Checks that an action wrote only files that the user named, lost no unsaved work, and left
    /// the window telling the truth about what is saved.
    pub fn check(&mut self, mut before: Before, user: &User) {
        if before.was_opening {
            before.named.extend(file_in_title(user));
        }
        self.named_in_dialog.clone_from(&before.named);
        let written = self.check_writes(&before, user);
        self.check_saved_message(&before, &written, user);
        self.check_dot(user);
        self.check_nothing_is_lost(&before, user);
    }

    /// Returns the paths that were written.
    fn check_writes(&mut self, before: &Before, user: &User) -> Vec<PathBuf> {
        let is_export = |path: &&PathBuf| path.extension().is_none_or(|ending| ending != "toml");
        self.exporting
            .extend(before.named.iter().filter(is_export).cloned());

        let writes = std::mem::take(&mut user.1.machine().writes);
        for path in &writes {
            assert!(
                before.named.contains(path) || self.exporting.contains(path),
                "{path:?} was written unasked: the user named {:?}",
                before.named
            );
            let text = String::from_utf8_lossy(&user.1.machine().files[path]).into_owned();
            if let Ok(work) = SavedFile::from_toml(&text) {
                self.recoverable.insert(text_of(&work));
                let versions = self.versions.entry(path.clone()).or_default();
                versions.push((text_of(&work), user.app().store.run()));
                self.saves += 1;
            }
        }

        if user.app().file_jobs.is_empty() {
            self.exporting.clear();
        }
        writes
    }

    /// Checks that "Saved" means that the file holds the document, and that Ctrl+S is never ignored.
    fn check_saved_message(&mut self, before: &Before, written: &[PathBuf], user: &User) {
        self.shown_in_dialog.push(document_text(user));
        let last_saved = self.last_saved.entry(user.app().store.run()).or_default();
        for path in written {
            if let Some((text, _)) = self.versions.get(path).and_then(|all| all.last()) {
                let is_document = before.was_opening || self.shown_in_dialog.contains(text);
                *last_saved = is_document.then(|| path.clone());
            }
        }
        if let Some(path) = said_saved(user) {
            assert!(user.1.abilities().has_paths, "a download was called saved");
            assert_eq!(*last_saved, Some(path), "the document is not in that file");
        }

        if before.is_save && !before.was_opening {
            let was_refused = user.1.machine().refuses_downloads && user.sees("downloads");
            assert!(
                !written.is_empty() || user.app().dialogs.is_modal() || was_refused,
                "Ctrl+S did nothing"
            );
        }
    }

    /// Checks that the title has a dot exactly if the document differs from its file. A window is not
    /// expected to know what another has written since.
    fn check_dot(&self, user: &User) {
        let (text, run) = (document_text(user), user.app().store.run());
        let has_dot = user.title().starts_with('•');
        let Some(path) = file_in_title(user).filter(|_| user.1.abilities().has_paths) else {
            assert!(
                has_dot || self.recoverable.contains(&text),
                "no dot for\n{text}"
            );
            return;
        };

        let versions = &self.versions[&path];
        let last_own = versions.iter().rposition(|(_, writer)| *writer == run);
        let candidates = &versions[last_own.unwrap_or(0)..];
        if has_dot {
            assert!(
                candidates != [(text, run)],
                "a dot, but {path:?} is up to date"
            );
        } else {
            let is_saved = candidates.iter().any(|(saved, _)| *saved == text);
            assert!(is_saved, "no dot, but {path:?} lacks\n{text}");
        }
    }

    fn check_nothing_is_lost(&mut self, before: &Before, user: &User) {
        let app = user.app();
        let run = app.store.run();
        let now = works_in(&app.document);
        let place = |document: &Document| (document.scene_id, document.lecture_id, document.stop);
        let is_same_work = place(&before.document) == place(&app.document);

        // A scene file that arrives just after an Undo ends Redo, as any other change does.
        let was_undone_before_opening = before.was_opening
            && before.document.scene_id != app.document.scene_id
            && (app.document.lecture.as_ref())
                .is_some_and(|now| before.lectures_in_history.contains(now));

        for (id, text) in works_in(&before.document) {
            if self.recoverable.contains(&text) || now.iter().any(|(_, shown)| *shown == text) {
                continue;
            }

            match id {
                // The scene became a stop, and a file took its place within the same action.
                Some(_) if before.was_opening && is_stop_in_history(&text, user) => {}
                Some(id) if !app.document.holds(id) => {
                    // An edit and the file's arrival can fall within one action.
                    let latest = text_of(&app.ledger.record(id).latest);
                    self.closed
                        .push((run, id, if before.was_opening { latest } else { text }));
                    self.drafts += 1;
                }
                _ if before.was_mid_gesture && is_same_work => {}
                Some(_) if id == app.document.lecture_id && was_undone_before_opening => {}
                _ => {
                    let mut history = app.history.reachable().flat_map(works_in);
                    assert!(
                        history.any(|(_, kept)| kept == text),
                        "undo cannot reach\n{text}"
                    );
                }
            }
        }

        let drafts = app.ledger.drafts(&app.document);
        self.closed.retain(|(owner, id, text)| {
            let was_discarded = before.could_discard && !drafts.contains(id);
            let has_gone = *owner == run && (app.document.holds(*id) || was_discarded);
            !has_gone && !self.recoverable.contains(text)
        });
        self.closed
            .drain(..self.closed.len().saturating_sub(MAX_SCENE_DRAFTS / 2));
        for (_, id, text) in self.closed.iter().filter(|(owner, ..)| *owner == run) {
            assert!(drafts.contains(id), "the menu lacks\n{text}");
            assert_eq!(text_of(&app.ledger.record(*id).latest), *text);
        }
    }

    /// Checks that a crash would lose none of this window's work, unless the window warns that the
    /// store fails. Call this after a pause, once the store has caught up.
    pub fn check_crash(&self, user: &User) {
        let store = &user.app().store;
        if store.failure().is_some() {
            return;
        }

        let restored = Restored::open(Arc::new(user.1.after_a_crash()));
        let ledger = &restored.ledger;
        let mut found: Vec<String> = ledger
            .unsaved()
            .map(|id| text_of(&ledger.record(id).latest))
            .collect();
        let reopened = restored.document.iter().flat_map(works_in);
        found.extend(reopened.map(|(_, text)| text));

        // A change to a stop that was not updated is kept only for the window that was used last.
        let session = Session::from_toml(&user.1.stored("session.toml").unwrap());
        let mut expected = works_in(&user.app().document);
        expected.retain(|(id, _)| id.is_some() || session.run == Some(store.run()));
        let closed = self.closed.iter().filter(|(run, ..)| *run == store.run());
        expected.extend(closed.map(|(_, id, text)| (Some(*id), text.clone())));

        for (_, text) in &expected {
            assert!(
                self.recoverable.contains(text) || found.contains(text),
                "a crash loses\n{text}"
            );
        }
    }

    /// Checks that a window which was opened just after `old` quit has the same document, unless
    /// another window has replaced its file.
    pub fn check_restart(&mut self, old: &User, new: &User) {
        let on_disk = file_in_title(old).and_then(|path| self.versions.get(&path)?.last());
        let is_stale = on_disk.is_some_and(|(text, _)| *text != document_text(old));
        if old.title().starts_with('•') || !is_stale {
            assert_eq!(document_text(new), document_text(old));
            assert_eq!(file_in_title(new), file_in_title(old));
        }
        self.check_dot(new);
    }
}
