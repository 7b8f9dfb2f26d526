//! Every scene and lecture that has been open: what it last said, and what of it is in a file.
//!
//! Undo does not reach in here. Work that leaves the window unsaved stays as a draft, until it is
//! saved or discarded.

use super::document::{Document, Origin};
use crate::saved::SavedFile;
use crate::scene::Scene;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Older ones than these are let go. A lecture never is.
pub const MOST_SCENE_DRAFTS: usize = 100;

#[derive(Clone, Debug)]
pub struct LinkedFile {
    pub path: PathBuf,
    /// As it was read or written, with its comments.
    pub text: String,
}

pub struct Record {
    pub latest: SavedFile,
    /// What can be had again without a draft: from its file, the gallery or the command line.
    safe: Option<SavedFile>,
    /// Where Save writes without asking.
    pub file: Option<LinkedFile>,
    is_discarded: bool,
}

impl Record {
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

#[derive(Default)]
pub struct Ledger {
    records: Vec<Record>,
    /// Those that are unsaved, the latest to change last.
    unsaved: Vec<Origin>,
    /// Rises whenever the unsaved work changes.
    pub revision: usize,
    /// The files that a matrix has been read from. Undo can bring any of those matrices back.
    pub matrix_paths: Vec<PathBuf>,
}

impl Ledger {
    pub fn record(&self, origin: Origin) -> &Record {
        &self.records[origin.0]
    }

    /// The latest to change first.
    pub fn unsaved(&self) -> impl Iterator<Item = Origin> {
        self.unsaved.iter().rev().copied()
    }

    /// The unsaved work that is not in the window.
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

    /// Work that can be had again as it is.
    pub fn add_safe(&mut self, work: SavedFile, file: Option<LinkedFile>) -> Origin {
        self.add(work.clone(), Some(work), file)
    }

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

    /// Takes note of what the document says now, and of any work in it that is new.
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

    /// Makes the scene work of its own, even if it came from a stop.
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

    pub fn discard(&mut self, origin: Origin) {
        self.change(origin, |record| record.is_discarded = true);
    }

    /// `work` may be older than the latest, if a file dialog was open meanwhile.
    pub fn saved(&mut self, origin: Origin, work: SavedFile, file: LinkedFile) {
        self.overwritten(&file.path);
        self.change(origin, |record| {
            record.safe = Some(work);
            record.file = Some(file);
        });
    }

    /// Whatever was saved at `path` is there no more.
    pub fn overwritten(&mut self, path: &Path) {
        for origin in (0..self.records.len()).map(Origin) {
            if self
                .record(origin)
                .file
                .as_ref()
                .is_some_and(|file| file.path == path)
            {
                // The user chose to replace it, so it is unsaved only if it comes into the window.
                self.change(origin, |record| {
                    record.is_discarded = !record.is_unsaved();
                    record.safe = None;
                    record.file = None;
                });
            }
        }
    }

    /// The files that the document may have been read from, which no export may replace.
    pub fn inputs(&self, document: &Document) -> impl Iterator<Item = &PathBuf> {
        let origins = [document.scene_origin, document.lecture_origin]
            .into_iter()
            .flatten();
        let files = origins.filter_map(|origin| self.record(origin).file.as_ref());
        files.map(|file| &file.path).chain(&self.matrix_paths)
    }

    /// What Save is for: the lecture, if it is the user's own and the scene has no file.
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
