//! The list of systems in one picture.

use super::Setup;

/// The systems of a scene. The first is the current one, which the sliders edit and every view
/// shows. The others were pinned to be compared with it. The list is never empty.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Systems(Vec<Setup>);

impl Systems {
    /// The most systems in a scene. A file has a place for one compared system, and a style has
    /// one colour for it.
    pub const MAX: usize = 2;

    pub fn new(current: Setup) -> Self {
        Self(vec![current])
    }

    /// Returns every system, starting with the current one.
    pub fn all(&self) -> &[Setup] {
        &self.0
    }

    pub fn current(&self) -> &Setup {
        &self.0[0]
    }

    pub fn current_mut(&mut self) -> &mut Setup {
        &mut self.0[0]
    }

    /// Returns the systems that the current one is compared with, in the order of their pinning.
    pub fn compared(&self) -> &[Setup] {
        &self.0[1..]
    }

    /// Adds a system to compare with. If the list is full, the one that was pinned first is dropped.
    pub fn pin(&mut self, setup: Setup) {
        self.0.push(setup);
        if self.0.len() > Self::MAX {
            self.0.remove(1);
        }
    }

    /// Removes the compared system at `index`, if there is one.
    pub fn unpin(&mut self, index: usize) {
        if index < self.compared().len() {
            self.0.remove(index + 1);
        }
    }

    /// Puts `setup` in the place of the compared system at `index`, and returns that system. If
    /// there is none, nothing changes.
    pub fn replace_compared(&mut self, index: usize, setup: Setup) -> Option<Setup> {
        let compared = self.0[1..].get_mut(index)?;
        Some(std::mem::replace(compared, setup))
    }

    /// Returns the systems that can share a picture with the current one, because they store as
    /// many objects.
    pub fn comparable(&self) -> Self {
        let has_same_k = |setup: &&Setup| setup.objects() == self.current().objects();
        Self(self.0.iter().filter(has_same_k).cloned().collect())
    }

    /// Returns a note for each compared matrix, which says what was read and assumed. A matrix
    /// that is also the current code gets none, since that code's own notes say it.
    pub fn notes_on_compared(&self) -> Vec<String> {
        let codes = self.compared().iter().map(|setup| &setup.code);
        codes
            .filter(|code| code.is_matrix() && **code != self.current().code)
            .map(|code| format!("The pinned system: {}", code.notes().join(" ")))
            .collect()
    }
}
