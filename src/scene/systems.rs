//! The list of systems in one picture.

use super::{Look, Setup};
use crate::{Error, Result};

/// The systems of a scene, each with its look. The first is the current one, which the sliders edit
/// and every view shows. The others were pinned to be compared with it. The list is never empty.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Systems {
    setups: Vec<Setup>,
    /// The look of each system, in the same order.
    looks: Vec<Look>,
}

impl Systems {
    /// The most systems in a scene. More lines than that cannot be told apart in print.
    pub const MAX: usize = 6;

    pub fn new(current: Setup) -> Self {
        Self {
            setups: vec![current],
            looks: vec![Look::default()],
        }
    }

    /// Returns every system, starting with the current one.
    pub fn all(&self) -> &[Setup] {
        &self.setups
    }

    pub fn looks(&self) -> &[Look] {
        &self.looks
    }

    pub fn looks_mut(&mut self) -> &mut [Look] {
        &mut self.looks
    }

    /// Whether the author has chosen anything for the look of any system.
    pub fn has_looks(&self) -> bool {
        self.looks.iter().any(|look| *look != Look::default())
    }

    pub fn current(&self) -> &Setup {
        &self.setups[0]
    }

    pub fn current_mut(&mut self) -> &mut Setup {
        &mut self.setups[0]
    }

    /// Returns the systems that the current one is compared with, in the order of their pinning.
    pub fn compared(&self) -> &[Setup] {
        &self.setups[1..]
    }

    /// Refuses if the list has no place for another system.
    pub fn check_space(&self) -> Result<()> {
        if self.setups.len() < Self::MAX {
            return Ok(());
        }
        Err(Error::input(
            format!("a picture holds at most {} systems", Self::MAX),
            "remove one of the compared systems first",
        ))
    }

    /// Adds a system to compare with. If the list is full, nothing changes.
    pub fn pin(&mut self, setup: Setup, look: Look) {
        if self.check_space().is_ok() {
            self.setups.push(setup);
            self.looks.push(look);
        }
    }

    /// Pins a copy of the current system. The look goes with the copy, since the user is about to
    /// change the current system into another.
    pub fn pin_current(&mut self) {
        if self.check_space().is_ok() {
            let look = std::mem::take(&mut self.looks[0]);
            self.pin(self.current().clone(), look);
        }
    }

    /// Removes the compared system at `index`, if there is one.
    pub fn unpin(&mut self, index: usize) {
        if index < self.compared().len() {
            self.setups.remove(index + 1);
            self.looks.remove(index + 1);
        }
    }

    /// Puts a copy of the current system in the place of the compared one at `index`, exchanges
    /// their looks, and returns the compared system, for the caller to make current. If there is
    /// none, nothing changes.
    pub fn exchange(&mut self, index: usize) -> Option<Setup> {
        let current = self.current().clone();
        let compared = std::mem::replace(self.setups[1..].get_mut(index)?, current);
        self.looks.swap(0, index + 1);
        Some(compared)
    }

    /// Returns the indices of the systems that can share a picture with the current one, because
    /// they store as many objects. The first is 0.
    pub fn comparable_indices(&self) -> impl Iterator<Item = usize> {
        let objects = self.current().objects();
        (0..self.setups.len()).filter(move |&index| self.setups[index].objects() == objects)
    }

    /// Returns the systems of [`Self::comparable_indices`].
    pub fn comparable(&self) -> Self {
        let system = |index: usize| (self.setups[index].clone(), self.looks[index].clone());
        let (setups, looks) = self.comparable_indices().map(system).unzip();
        Self { setups, looks }
    }

    /// Returns the same systems with default looks, which is all that their mathematics depends on.
    pub fn without_looks(mut self) -> Self {
        self.looks.fill(Look::default());
        self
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
