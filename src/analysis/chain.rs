//! The chain S₀ ⊂ … ⊂ S_k on the axes of the picture. Its *member* S_i is the region of the MDS
//! code G_i(n,k), which stores i of its k objects uncoded. All members have the same n, k and
//! capacities.

use super::Measured;
use crate::Result;
use crate::code::{Mds, System};
use crate::region::Section;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// The largest k for which every member is computed. Beyond it, only S₀, S_k and the members near
/// the current i are.
const MAX_K_OF_WHOLE_CHAIN: usize = 10;
/// A chain of at most this many members is shown side by side in full.
const MAX_SIDE_BY_SIDE: usize = 6;
/// The number of members of a longer chain that are shown side by side.
const SIDE_BY_SIDE_OF_LONG_CHAIN: usize = 4;

/// One polytope, shared by a run of consecutive members whose regions are equal on the axes of the
/// picture. If the picture is a section, their whole regions may still differ.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct DistinctRegion {
    /// The values of i that have this region.
    pub members: RangeInclusive<usize>,
    pub shape: Arc<Measured>,
}

/// The nested regions S₀ ⊂ … ⊂ S_k on the axes of the picture.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Chain {
    /// The member that is the scene's own code.
    pub current: Mds,
    /// The distinct regions, innermost first.
    pub regions: Vec<DistinctRegion>,
}

impl Chain {
    /// Computes the members' regions in `section`. `current` is the code of `system`, and `own` is
    /// its region, which is already known.
    pub fn new(
        current: Mds,
        system: &System,
        section: &Section,
        own: &Arc<Measured>,
    ) -> Result<Self> {
        let mut chain = Self {
            current,
            regions: Vec::new(),
        };
        for i in 0..=current.k() {
            if i == current.i() {
                chain.push(i, own.clone());
            } else if chain.is_computed(i) {
                chain.push(
                    i,
                    Measured::carve(&system.with_code(current.with_i(i)), section)?,
                );
            }
        }
        Ok(chain)
    }

    /// Returns each i whose region was computed, in ascending order. A long chain has gaps.
    pub fn computed_members(&self) -> impl Iterator<Item = usize> {
        (0..=self.current.k()).filter(|&i| self.is_computed(i))
    }

    /// Returns the largest i that is drawn in the nested picture. That is k for a short chain. For
    /// a long one it is a little beyond the current i.
    pub fn last_near(&self) -> usize {
        let k = self.current.k();
        if k <= MAX_K_OF_WHOLE_CHAIN {
            return k;
        }
        (self.current.i() + 2).clamp(*self.side_by_side().end(), k)
    }

    fn is_computed(&self, i: usize) -> bool {
        let is_near = i + 1 >= *self.side_by_side().start() && i <= self.last_near();
        self.current.k() <= MAX_K_OF_WHOLE_CHAIN || i == 0 || i == self.current.k() || is_near
    }

    /// Appends the member S_i, which joins the last distinct region if it equals that.
    fn push(&mut self, i: usize, shape: Arc<Measured>) {
        // The new region contains the last one, so the two are equal if it also lies inside it.
        if let Some(last) = self.regions.last_mut()
            && shape.volume == last.shape.volume
            && shape.polytope().is_inside(last.shape.polytope())
        {
            last.members = *last.members.start()..=i;
        } else {
            self.regions.push(DistinctRegion {
                members: i..=i,
                shape,
            });
        }
    }

    /// Returns the values of i whose regions are shown side by side.
    pub fn side_by_side(&self) -> RangeInclusive<usize> {
        let k = self.current.k();
        if k < MAX_SIDE_BY_SIDE {
            return 0..=k;
        }
        let first = self
            .current
            .i()
            .saturating_sub(SIDE_BY_SIDE_OF_LONG_CHAIN / 2)
            .min(k + 1 - SIDE_BY_SIDE_OF_LONG_CHAIN);
        first..=first + SIDE_BY_SIDE_OF_LONG_CHAIN - 1
    }

    /// Returns the region that holds S_i, if its region is known.
    pub fn region_of(&self, i: usize) -> Option<&DistinctRegion> {
        self.regions
            .iter()
            .find(|region| region.members.contains(&i))
    }
}
