//! An independent model of the files and the unsaved work, which the monkey test checks the window
//! against.

use super::User;
use crate::app::platform::Fake;
use crate::app::state::document::{Document, WorkId};
use crate::app::state::ledger::MAX_SCENE_DRAFTS;
use crate::app::state::store::Store;
use crate::saved::{GALLERY, SavedFile};
use crate::scene::{Lecture, Scene};
use egui_kittest::kittest::Queryable;
use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::Arc;

#[derive(Default)]
pub struct Model {
    /// The text of every scene and lecture that is bundled or was saved, and so needs no draft.
    recoverable: HashSet<String>,
    /// Unsaved work that has left the window.
    closed: Vec<(WorkId, String)>,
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
    /// Whether a Discard button was on the screen.
    could_discard: bool,
    /// Whether a file job was under way. Its file may reach the title between the frames of one
    /// action.
    was_opening: bool,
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

        let mut named = Vec::from_iter(file_in_title(user));
        if let Some(field) = user.0.query_by_label("Path") {
            named.extend(field.value().map(PathBuf::from));
        }

        let is_this = |kept: &Document| {
            kept.scene.is_same_but_for_step(&document.scene) && kept.lecture == document.lecture
        };
        let was_mid_gesture = !user.app().history.reachable().any(is_this);
        Before {
            document,
            named,
            was_mid_gesture,
            was_opening: !user.app().file_jobs.is_empty(),
            could_discard: user.sees("Discard"),
        }
    }

    /// Checks that an action wrote only files that the user named, and lost no unsaved work.
    pub fn check(&mut self, mut before: Before, user: &User) {
        if before.was_opening {
            before.named.extend(file_in_title(user));
        }
        self.check_writes(&before, user);
        self.check_nothing_is_lost(&before, user);
    }

    fn check_writes(&mut self, before: &Before, user: &User) {
        let is_export = |path: &&PathBuf| path.extension().is_none_or(|ending| ending != "toml");
        self.exporting
            .extend(before.named.iter().filter(is_export).cloned());

        let writes = std::mem::take(&mut user.1.machine().writes);
        for path in writes {
            assert!(
                before.named.contains(&path) || self.exporting.contains(&path),
                "{path:?} was written unasked: the user named {:?}",
                before.named
            );
            let text = String::from_utf8_lossy(&user.1.machine().files[&path]).into_owned();
            if let Ok(work) = SavedFile::from_toml(&text) {
                self.recoverable.insert(text_of(&work));
                self.saves += 1;
            }
        }

        if user.app().file_jobs.is_empty() {
            self.exporting.clear();
        }
    }

    fn check_nothing_is_lost(&mut self, before: &Before, user: &User) {
        let app = user.app();
        let now = works_in(&app.document);
        let place = |document: &Document| (document.scene_id, document.lecture_id, document.stop);
        let is_same_work = place(&before.document) == place(&app.document);

        for (id, text) in works_in(&before.document) {
            if self.recoverable.contains(&text) || now.iter().any(|(_, shown)| *shown == text) {
                continue;
            }

            match id {
                Some(id) if !app.document.holds(id) => {
                    // An edit and the file's arrival can fall within one action.
                    let latest = text_of(&app.ledger.record(id).latest);
                    self.closed
                        .push((id, if before.was_opening { latest } else { text }));
                    self.drafts += 1;
                }
                _ if before.was_mid_gesture && is_same_work => {}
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
        self.closed.retain(|(id, text)| {
            let was_discarded = before.could_discard && !drafts.contains(id);
            !app.document.holds(*id) && !self.recoverable.contains(text) && !was_discarded
        });
        self.closed
            .drain(..self.closed.len().saturating_sub(MAX_SCENE_DRAFTS / 2));
        for (id, text) in &self.closed {
            assert!(drafts.contains(id), "the menu lacks\n{text}");
            assert_eq!(text_of(&app.ledger.record(*id).latest), *text);
        }
    }

    /// Checks that a crash would lose nothing. Call this after a pause, once the store has caught
    /// up.
    pub fn check_crash(&self, user: &User) {
        let (_, restored) = Store::open(Arc::new(user.1.after_a_crash()));
        let ledger = &restored.ledger;
        let mut found: Vec<String> = ledger
            .unsaved()
            .map(|id| text_of(&ledger.record(id).latest))
            .collect();
        found.extend(
            works_in(&restored.document.unwrap())
                .into_iter()
                .map(|(_, text)| text),
        );

        let shown = works_in(&user.app().document);
        for text in shown
            .iter()
            .map(|(_, text)| text)
            .chain(self.closed.iter().map(|(_, text)| text))
        {
            assert!(
                self.recoverable.contains(text) || found.contains(text),
                "a crash loses\n{text}"
            );
        }
    }
}
