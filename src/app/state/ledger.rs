//! Tracks every scene and lecture that has been open: its latest contents, and what has been saved.
//!
//! Undo does not affect the ledger. Work that leaves the window unsaved stays as a draft until it
//! is saved or discarded.

use super::document::{Document, WorkId};
use crate::notation::counted;
use crate::saved::SavedFile;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

/// The most unsaved scenes that are kept. Older ones are discarded, but lectures never are.
pub const MAX_SCENE_DRAFTS: usize = 100;

/// The file that a scene or lecture was read from or saved to.
#[derive(Clone, Debug, PartialEq)]
pub struct LinkedFile {
    pub path: PathBuf,
    /// The file's text as it was last read or written, including its comments. It is `None` if that
    /// was in an earlier run.
    pub text: Option<String>,
    /// The checksum of that text, which lasts between runs.
    checksum: u64,
}

impl LinkedFile {
    pub fn new(path: PathBuf, text: String) -> Self {
        Self {
            path,
            checksum: checksum(&text),
            text: Some(text),
        }
    }

    /// Whether `text` is what was last read from the file or written to it.
    pub fn has_text(&self, text: &str) -> bool {
        checksum(text) == self.checksum
    }

    /// Whether both were last seen with the same text.
    pub fn has_same_text(&self, other: &Self) -> bool {
        self.checksum == other.checksum
    }

    /// Returns the checksum and the path as the store keeps them, unless the path is not Unicode.
    pub fn to_stored(&self) -> Option<String> {
        Some(format!("{:016x} {}", self.checksum, self.path.to_str()?))
    }

    pub fn from_stored(stored: &str) -> Option<Self> {
        let (checksum, path) = stored.split_once(' ')?;
        Some(Self {
            path: path.into(),
            text: None,
            checksum: u64::from_str_radix(checksum, 16).ok()?,
        })
    }
}

/// Returns the FNV-1a hash of `text`. The standard library's hash may change between releases.
fn checksum(text: &str) -> u64 {
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
    })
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
    /// The time of the most recent edit, since the Unix epoch.
    pub changed: Duration,
    /// Whether the work has been in this window. If not, it is a draft that an ended run left.
    pub was_opened: bool,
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

    /// Says how long before `now` the work was last edited, such as "3 hours ago".
    pub fn age(&self, now: Duration) -> String {
        let seconds = now.saturating_sub(self.changed).as_secs();
        [(86_400, "day"), (3600, "hour"), (60, "minute")]
            .into_iter()
            .find(|(length, _)| seconds >= *length)
            .map_or("just now".into(), |(length, unit)| {
                format!("{} ago", counted(seconds / length, unit))
            })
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

    /// Returns the latest draft of the file at a path that `is_file` accepts, if there is one.
    pub fn draft_of(&self, document: &Document, is_file: impl Fn(&Path) -> bool) -> Option<WorkId> {
        let is_linked = |id: &WorkId| {
            let file = self.record(*id).file.as_ref();
            file.is_some_and(|file| is_file(&file.path))
        };
        self.drafts(document).into_iter().find(is_linked)
    }

    /// Adds work that can be recovered as it is, and so is not unsaved until it is edited.
    pub fn add_recoverable(&mut self, work: SavedFile, file: Option<LinkedFile>) -> WorkId {
        self.add(work.clone(), Some(work), file, Duration::ZERO)
    }

    /// Adds work whose saved version is unknown, and which was last edited at the time `changed`.
    pub fn add_draft(
        &mut self,
        work: SavedFile,
        file: Option<LinkedFile>,
        changed: Duration,
    ) -> WorkId {
        self.add(work, None, file, changed)
    }

    fn add(
        &mut self,
        latest: SavedFile,
        recoverable: Option<SavedFile>,
        file: Option<LinkedFile>,
        changed: Duration,
    ) -> WorkId {
        let id = WorkId(self.records.len());
        self.records.push(Record {
            latest,
            recoverable,
            file,
            changed,
            was_opened: false,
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
            (self.unsaved).sort_by_key(|id| self.records[id.0].changed);
        }

        let is_scene = |other: &WorkId| !self.record(*other).latest.is_lecture();
        let oldest = self.unsaved().filter(is_scene).nth(MAX_SCENE_DRAFTS);
        if let Some(oldest) = oldest {
            self.discard(oldest);
        }
    }

    /// Records the document's contents at the time `now`, and gives an id to a scene or lecture that
    /// is new.
    pub fn track(&mut self, document: &mut Document, now: Duration) {
        if let Some(lecture) = &document.lecture {
            let empty = || SavedFile::Lecture(Arc::default());
            let id = *document
                .lecture_id
                .get_or_insert_with(|| self.add_recoverable(empty(), None));
            let was_edited = self.update(id, SavedFile::Lecture(lecture.clone()), now);

            // A scene that has become a stop is kept with the lecture. It still needs its own draft
            // if it has a file, or choices that the stop has dropped.
            if was_edited
                && !document.is_scene_outside_lecture()
                && let Some(id) = document.scene_id.take()
                && let SavedFile::Scene(scene) = &self.record(id).latest
                && self.record(id).file.is_none()
                && scene.is_same_but_for_step(&document.scene)
            {
                self.discard(id);
            }
        }

        if document.scene_id.is_some() || document.current_stop().is_none() {
            let scene = SavedFile::Scene(document.scene.clone().into());
            let id = *document
                .scene_id
                .get_or_insert_with(|| self.add_recoverable(scene.clone(), None));
            self.update(id, scene, now);
        }
    }

    /// Records the contents of work that is in the window, and returns whether they have changed.
    fn update(&mut self, id: WorkId, latest: SavedFile, now: Duration) -> bool {
        let record = self.record(id);
        let was_edited = record.latest != latest;
        if was_edited || record.is_discarded || !record.was_opened {
            self.change(id, |record| {
                if was_edited || record.is_discarded || record.changed.is_zero() {
                    record.changed = now;
                }
                record.latest = latest;
                record.was_opened = true;
                record.is_discarded = false;
            });
        }
        was_edited
    }

    /// Stops counting the work as unsaved, until it is next open in the window.
    pub fn discard(&mut self, id: WorkId) {
        self.change(id, |record| record.is_discarded = true);
    }

    /// Discards the drafts that equal the saved version of the work `id`, since its file holds them.
    /// This is how a download is found to have arrived.
    pub fn discard_saved_copies(&mut self, id: WorkId, document: &Document) {
        for draft in self.drafts(document) {
            if Some(&self.record(draft).latest) == self.record(id).recoverable.as_ref() {
                self.discard(draft);
            }
        }
    }

    /// Records that `file` holds `work`. That may be older than the latest contents, if those changed
    /// while a file dialog was open.
    pub fn saved(&mut self, id: WorkId, work: SavedFile, file: LinkedFile) {
        self.change(id, |record| {
            record.recoverable = Some(work);
            record.file = Some(file);
            record.is_discarded = false;
        });
    }

    /// Makes `file` the one that Save writes, without taking the work as saved.
    pub fn link(&mut self, id: WorkId, file: LinkedFile) {
        self.change(id, |record| record.file = Some(file));
    }

    /// Records that a file was replaced, and unlinks the work whose path `is_replaced` accepts.
    pub fn overwritten(&mut self, is_replaced: impl Fn(&Path) -> bool) {
        for id in (0..self.records.len()).map(WorkId) {
            let file = self.record(id).file.as_ref();
            if file.is_some_and(|file| is_replaced(&file.path)) {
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
}
