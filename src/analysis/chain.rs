//! The regions S₀ ⊂ … ⊂ S_k of one n and k, on the axes of the picture.

use super::Measured;
use crate::Result;
use crate::code::{Mds, System};
use crate::region::Section;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// A longer chain is known only near the current i and at its ends.
const LONGEST: usize = 10;
/// How many members stand side by side: all of a chain up to the first length, or else the second.
const MOST_ABREAST: usize = 6;
const FEW_ABREAST: usize = 4;

/// The values of i that look alike in the picture. In a slice, their whole regions may still differ.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Link {
    pub members: RangeInclusive<usize>,
    pub shape: Arc<Measured>,
}

#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Chain {
    pub current: Mds,
    /// Innermost first.
    pub links: Vec<Link>,
}

impl Chain {
    /// `own` is the region of `current`, which is the code of `system`.
    pub fn new(
        current: Mds,
        system: &System,
        section: &Section,
        own: &Arc<Measured>,
    ) -> Result<Self> {
        let mut chain = Self {
            current,
            links: Vec::new(),
        };
        for i in 0..=current.k() {
            if i == current.i() {
                chain.push(i, own.clone());
            } else if chain.is_worth_carving(i) {
                chain.push(
                    i,
                    Measured::carve(&system.with_code(current.with_i(i)), section)?,
                );
            }
        }
        Ok(chain)
    }

    /// The members whose slices were carved, innermost first. A long chain has gaps.
    pub fn carved(&self) -> impl Iterator<Item = usize> {
        (0..=self.current.k()).filter(|&i| self.is_worth_carving(i))
    }

    /// The last member of a short chain, or of those near i in a long one.
    pub fn last_near(&self) -> usize {
        let k = self.current.k();
        if k <= LONGEST {
            return k;
        }
        (self.current.i() + 2).clamp(*self.abreast().end(), k)
    }

    fn is_worth_carving(&self, i: usize) -> bool {
        let is_near = i + 1 >= *self.abreast().start() && i <= self.last_near();
        self.current.k() <= LONGEST || i == 0 || i == self.current.k() || is_near
    }

    fn push(&mut self, i: usize, shape: Arc<Measured>) {
        // Each holds the one before, so it is equal to it if it also lies inside it.
        if let Some(last) = self.links.last_mut()
            && shape.volume == last.shape.volume
            && shape.polytope().is_inside(last.shape.polytope())
        {
            last.members = *last.members.start()..=i;
        } else {
            self.links.push(Link {
                members: i..=i,
                shape,
            });
        }
    }

    /// The members to set side by side.
    pub fn abreast(&self) -> RangeInclusive<usize> {
        let k = self.current.k();
        if k < MOST_ABREAST {
            return 0..=k;
        }
        let first = self
            .current
            .i()
            .saturating_sub(FEW_ABREAST / 2)
            .min(k + 1 - FEW_ABREAST);
        first..=first + FEW_ABREAST - 1
    }

    pub fn link(&self, i: usize) -> Option<&Link> {
        self.links.iter().find(|link| link.members.contains(&i))
    }
}
