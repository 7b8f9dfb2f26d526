//! Tracks every scene and lecture that has been open: its latest contents, and what has been saved.
//!
//! Undo does not affect the ledger. Work that leaves the window unsaved stays as a draft until it
//! is saved or discarded.

use super::document::{Document, Origin};
use crate::saved::SavedFile;
use crate::scene::Scene;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The most unsaved scenes that are kept. Older ones are discarded, but lectures never are.
pub const MOST_SCENE_DRAFTS: usize = 100;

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
    safe: Option<SavedFile>,
    /// The file that Save writes to without asking.
    pub file: Option<LinkedFile>,
    is_discarded: bool,
}

impl Record {
    /// Whether the work has changes that are neither saved nor discarded. A scene's animation step
    /// does not count as a change.
    pub fn is_unsaved(&self) -> bool {
        !self.is_discarded
            && match (&self.latest, &self.safe) {
                (SavedFile::Scene(latest), Some(SavedFile::Scene(safe))) => {
                    !latest.is_same_but_for_step(safe)
                }
                (latest, safe) => Some(latest) != safe.as_ref(),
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

/// The records of all scenes and lectures of this run, indexed by `Origin`.
#[derive(Default)]
pub struct Ledger {
    records: Vec<Record>,
    /// The origins of the unsaved records, with the most recently changed last.
    unsaved: Vec<Origin>,
    /// A counter that increases whenever a record changes.
    pub revision: usize,
    /// The files that a matrix has been read from. Undo can bring any of those matrices back.
    pub matrix_paths: Vec<PathBuf>,
}

impl Ledger {
    pub fn record(&self, origin: Origin) -> &Record {
        &self.records[origin.0]
    }

    /// Returns the origins of the unsaved work, with the most recently changed first.
    pub fn unsaved(&self) -> impl Iterator<Item = Origin> {
        self.unsaved.iter().rev().copied()
    }

    /// Returns the origins of the unsaved work that is not open in the window.
    pub fn drafts(&self, document: &Document) -> Vec<Origin> {
        self.unsaved()
            .filter(|&origin| !document.holds(origin))
            .collect()
    }

    pub fn last_lecture_draft(&self, document: &Document) -> Option<Origin> {
        self.drafts(document)
            .into_iter()
            .find(|&origin| self.record(origin).latest.is_lecture())
    }

    /// Adds work that can be recovered as it is, and so is not unsaved until it is edited.
    pub fn add_safe(&mut self, work: SavedFile, file: Option<LinkedFile>) -> Origin {
        self.add(work.clone(), Some(work), file)
    }

    /// Adds work that has no saved version.
    pub fn add_draft(&mut self, work: SavedFile) -> Origin {
        self.add(work, None, None)
    }

    fn add(
        &mut self,
        latest: SavedFile,
        safe: Option<SavedFile>,
        file: Option<LinkedFile>,
    ) -> Origin {
        let origin = Origin(self.records.len());
        self.records.push(Record {
            latest,
            safe,
            file,
            is_discarded: false,
        });
        self.change(origin, |_| {});
        origin
    }

    fn change(&mut self, origin: Origin, change: impl FnOnce(&mut Record)) {
        change(&mut self.records[origin.0]);
        self.revision += 1;
        self.unsaved.retain(|other| *other != origin);
        if self.record(origin).is_unsaved() {
            self.unsaved.push(origin);
        }

        let is_scene = |other: &Origin| !self.record(*other).latest.is_lecture();
        let oldest = self.unsaved().filter(is_scene).nth(MOST_SCENE_DRAFTS);
        if let Some(oldest) = oldest {
            self.discard(oldest);
        }
    }

    /// Records the document's current contents, and gives an origin to a scene or lecture that is
    /// new.
    pub fn follow(&mut self, document: &mut Document) {
        if let Some(lecture) = &document.lecture {
            let empty = || SavedFile::Lecture(Arc::default());
            let origin = *document
                .lecture_origin
                .get_or_insert_with(|| self.add_safe(empty(), None));
            self.update(origin, SavedFile::Lecture(lecture.clone()));
        }

        if document.scene_origin.is_some() || document.current_stop().is_none() {
            self.adopt_scene(document);
        }
    }

    /// Records the scene as work of its own, even if it came from a stop, and returns its origin.
    pub fn adopt_scene(&mut self, document: &mut Document) -> Origin {
        let work = |scene: &Scene| SavedFile::Scene(Arc::new(scene.clone()));
        let origin = document.scene_origin.unwrap_or_else(|| {
            let source = document
                .current_stop()
                .map_or(&document.scene, |stop| &stop.scene);
            self.add_safe(work(source), None)
        });

        document.scene_origin = Some(origin);
        self.update(origin, work(&document.scene));
        origin
    }

    fn update(&mut self, origin: Origin, latest: SavedFile) {
        let record = self.record(origin);
        if record.latest != latest || record.is_discarded {
            self.change(origin, |record| {
                record.latest = latest;
                record.is_discarded = false;
            });
        }
    }

    /// Stops counting the work as unsaved, until it is next open in the window.
    pub fn discard(&mut self, origin: Origin) {
        self.change(origin, |record| record.is_discarded = true);
    }

    /// Records that `work` was written to `file`. It may be older than the latest contents, if
    /// those changed while a file dialog was open.
    pub fn saved(&mut self, origin: Origin, work: SavedFile, file: LinkedFile) {
        self.overwritten(&file.path);
        self.change(origin, |record| {
            record.safe = Some(work);
            record.file = Some(file);
        });
    }

    /// Records that the file at `path` was replaced, and unlinks any work that was saved there.
    pub fn overwritten(&mut self, path: &Path) {
        for origin in (0..self.records.len()).map(Origin) {
            if self
                .record(origin)
                .file
                .as_ref()
                .is_some_and(|file| file.path == path)
            {
                // The user chose to replace the file, so its old contents become unsaved work only
                // if they come back into the window.
                self.change(origin, |record| {
                    record.is_discarded = !record.is_unsaved();
                    record.safe = None;
                    record.file = None;
                });
            }
        }
    }

    /// Returns the files that the document may have been read from, which no export may replace.
    pub fn inputs(&self, document: &Document) -> impl Iterator<Item = &PathBuf> {
        let origins = [document.scene_origin, document.lecture_origin]
            .into_iter()
            .flatten();
        let files = origins.filter_map(|origin| self.record(origin).file.as_ref());
        files.map(|file| &file.path).chain(&self.matrix_paths)
    }

    /// Returns the work that Save writes. That is the scene if it has a file; otherwise the lecture
    /// if it has a file or unsaved changes; and otherwise the scene.
    pub fn subject(&self, document: &Document) -> Option<Origin> {
        let has_file = |origin: &Origin| self.record(*origin).file.is_some();
        let own_lecture = document
            .lecture_origin
            .filter(|origin| has_file(origin) || self.unsaved.contains(origin));
        document
            .scene_origin
            .filter(has_file)
            .or(own_lecture)
            .or(document.scene_origin)
    }
}
