//! Undo and redo, as snapshots taken between gestures.

use super::document::Document;
use std::collections::VecDeque;

/// The most undo steps that are kept.
const MAX_STEPS: usize = 100;

pub struct History {
    past: VecDeque<Document>,
    /// The document as it was at the end of the last gesture.
    committed: Document,
    future: Vec<Document>,
}

impl History {
    pub fn new(document: Document) -> Self {
        Self {
            past: VecDeque::new(),
            committed: document,
            future: Vec::new(),
        }
    }

    /// Ends a gesture, and records an undo step if the gesture changed the document. Playing an
    /// animation and saving are not edits, so they alone record no step.
    pub fn commit(&mut self, document: &Document) {
        if self.committed == *document {
            return;
        }

        let before = std::mem::replace(&mut self.committed, document.clone());
        if !before.scene.is_same_but_for_step(&document.scene)
            || before.lecture != document.lecture
            || before.stop != document.stop
        {
            self.past.push_back(before);
            self.past.drain(..self.past.len().saturating_sub(MAX_STEPS));
            self.future.clear();
        }
    }

    /// Returns every document that undo and redo can restore.
    #[cfg(test)]
    pub fn reachable(&self) -> impl Iterator<Item = &Document> {
        self.past
            .iter()
            .chain([&self.committed])
            .chain(&self.future)
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn undo(&mut self, document: &mut Document) {
        self.commit(document);
        if let Some(earlier) = self.past.pop_back() {
            self.future
                .push(std::mem::replace(&mut self.committed, earlier));
            document.clone_from(&self.committed);
        }
    }

    pub fn redo(&mut self, document: &mut Document) {
        self.commit(document);
        if let Some(later) = self.future.pop() {
            self.past
                .push_back(std::mem::replace(&mut self.committed, later));
            document.clone_from(&self.committed);
        }
    }
}
