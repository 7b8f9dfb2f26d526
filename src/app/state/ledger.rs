//! Tracks every scene and lecture that has been open: its latest contents, and what has been saved.
//!
//! Undo does not affect the ledger. Work that leaves the window unsaved stays as a draft until it
//! is saved or discarded.

use super::document::{Document, WorkId};
use crate::saved::SavedFile;
use crate::scene::Scene;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The most unsaved scenes that are kept. Older ones are discarded, but lectures never are.
pub const MAX_SCENE_DRAFTS: usize = 100;

/// The file that a scene or lecture was read from or saved to.
#[derive(Clone, Debug)]
pub struct LinkedFile {
    pub path: PathBuf,
    /// The file's text as it was last read or written, including its comments.
    pub text: String,
}

/// The state of one scene or lecture.
pub struct Record {
    /// The contents after the most recent edit.
    pub latest: SavedFile,
    /// The version that can be recovered without a draft, from a file, the gallery or the command
    /// line.
    recoverable: Option<SavedFile>,
    /// The file that Save writes to without asking.
    pub file: Option<LinkedFile>,
    is_discarded: bool,
}

impl Record {
    /// Whether the work has changes that are neither saved nor discarded. A scene's animation step
    /// does not count as a change.
    pub fn is_unsaved(&self) -> bool {
        !self.is_discarded
            && match (&self.latest, &self.recoverable) {
                (SavedFile::Scene(latest), Some(SavedFile::Scene(recoverable))) => {
                    !latest.is_same_but_for_step(recoverable)
                }
                (latest, recoverable) => Some(latest) != recoverable.as_ref(),
            }
    }

    pub fn file_name(&self) -> Option<String> {
        Some(
            self.file
                .as_ref()?
                .path
                .file_name()?
                .to_string_lossy()
                .into(),
        )
    }
}

/// The records of all scenes and lectures of this run, indexed by `WorkId`.
#[derive(Default)]
pub struct Ledger {
    records: Vec<Record>,
    /// The ids of the unsaved records, with the most recently changed last.
    unsaved: Vec<WorkId>,
    /// A counter that increases whenever a record changes.
    pub revision: usize,
    /// The files that a matrix has been read from. Undo can bring any of those matrices back.
    pub matrix_paths: Vec<PathBuf>,
}

impl Ledger {
    pub fn record(&self, id: WorkId) -> &Record {
        &self.records[id.0]
    }

    /// Returns the ids of the unsaved work, with the most recently changed first.
    pub fn unsaved(&self) -> impl Iterator<Item = WorkId> {
        self.unsaved.iter().rev().copied()
    }

    /// Returns the ids of the unsaved work that is not open in the window.
    pub fn drafts(&self, document: &Document) -> Vec<WorkId> {
        self.unsaved().filter(|&id| !document.holds(id)).collect()
    }

    pub fn last_lecture_draft(&self, document: &Document) -> Option<WorkId> {
        self.drafts(document)
            .into_iter()
            .find(|&id| self.record(id).latest.is_lecture())
    }

    /// Adds work that can be recovered as it is, and so is not unsaved until it is edited.
    pub fn add_recoverable(&mut self, work: SavedFile, file: Option<LinkedFile>) -> WorkId {
        self.add(work.clone(), Some(work), file)
    }

    /// Adds work that has no saved version.
    pub fn add_draft(&mut self, work: SavedFile) -> WorkId {
        self.add(work, None, None)
    }

    fn add(
        &mut self,
        latest: SavedFile,
        recoverable: Option<SavedFile>,
        file: Option<LinkedFile>,
    ) -> WorkId {
        let id = WorkId(self.records.len());
        self.records.push(Record {
            latest,
            recoverable,
            file,
            is_discarded: false,
        });
        self.change(id, |_| {});
        id
    }

    fn change(&mut self, id: WorkId, change: impl FnOnce(&mut Record)) {
        change(&mut self.records[id.0]);
        self.revision += 1;
        self.unsaved.retain(|other| *other != id);
        if self.record(id).is_unsaved() {
            self.unsaved.push(id);
        }

        let is_scene = |other: &WorkId| !self.record(*other).latest.is_lecture();
        let oldest = self.unsaved().filter(is_scene).nth(MAX_SCENE_DRAFTS);
        if let Some(oldest) = oldest {
            self.discard(oldest);
        }
    }

    /// Records the document's current contents, and gives an id to a scene or lecture that is
    /// new.
    pub fn track(&mut self, document: &mut Document) {
        if let Some(lecture) = &document.lecture {
            let empty = || SavedFile::Lecture(Arc::default());
            let id = *document
                .lecture_id
                .get_or_insert_with(|| self.add_recoverable(empty(), None));
            self.update(id, SavedFile::Lecture(lecture.clone()));
        }

        if document.scene_id.is_some() || document.current_stop().is_none() {
            self.adopt_scene(document);
        }
    }

    /// Records the scene as work of its own, even if it came from a stop, and returns its id.
    pub fn adopt_scene(&mut self, document: &mut Document) -> WorkId {
        let work = |scene: &Scene| SavedFile::Scene(Arc::new(scene.clone()));
        let id = document.scene_id.unwrap_or_else(|| {
            let source = document
                .current_stop()
                .map_or(&document.scene, |stop| &stop.scene);
            self.add_recoverable(work(source), None)
        });

        document.scene_id = Some(id);
        self.update(id, work(&document.scene));
        id
    }

    fn update(&mut self, id: WorkId, latest: SavedFile) {
        let record = self.record(id);
        if record.latest != latest || record.is_discarded {
            self.change(id, |record| {
                record.latest = latest;
                record.is_discarded = false;
            });
        }
    }

    /// Stops counting the work as unsaved, until it is next open in the window.
    pub fn discard(&mut self, id: WorkId) {
        self.change(id, |record| record.is_discarded = true);
    }

    /// Records that `work` was written to `file`. It may be older than the latest contents, if
    /// those changed while a file dialog was open.
    pub fn saved(&mut self, id: WorkId, work: SavedFile, file: LinkedFile) {
        self.overwritten(&file.path);
        self.change(id, |record| {
            record.recoverable = Some(work);
            record.file = Some(file);
        });
    }

    /// Records that the file at `path` was replaced, and unlinks any work that was saved there.
    pub fn overwritten(&mut self, path: &Path) {
        for id in (0..self.records.len()).map(WorkId) {
            if self
                .record(id)
                .file
                .as_ref()
                .is_some_and(|file| file.path == path)
            {
                // The user chose to replace the file, so its old contents become unsaved work only
                // if they come back into the window.
                self.change(id, |record| {
                    record.is_discarded = !record.is_unsaved();
                    record.recoverable = None;
                    record.file = None;
                });
            }
        }
    }

    /// Returns the files that the document may have been read from, which no export may replace.
    pub fn inputs(&self, document: &Document) -> impl Iterator<Item = &PathBuf> {
        let ids = [document.scene_id, document.lecture_id]
            .into_iter()
            .flatten();
        let files = ids.filter_map(|id| self.record(id).file.as_ref());
        files.map(|file| &file.path).chain(&self.matrix_paths)
    }

    /// Returns the work that Save writes. That is the scene if it has a file; otherwise the lecture
    /// if it has a file or unsaved changes; and otherwise the scene.
    pub fn save_target(&self, document: &Document) -> Option<WorkId> {
        let has_file = |id: &WorkId| self.record(*id).file.is_some();
        let own_lecture = document
            .lecture_id
            .filter(|id| has_file(id) || self.unsaved.contains(id));
        document
            .scene_id
            .filter(has_file)
            .or(own_lecture)
            .or(document.scene_id)
    }
}
