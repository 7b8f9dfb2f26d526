//! The atlas: a table of the MDS codes G_i(n,k) with the current k, at unit capacity. It has a
//! column for each number of servers n, and a row for each number of systematic servers i.

use crate::code::{Mds, System};
use crate::math::Rational;
use crate::region::Section;
use crate::{Result, progress};
use std::ops::RangeInclusive;

/// The most values of i on one page.
const MAX_ROWS: usize = 11;

/// One page of the atlas, with a number for each code on it.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Atlas {
    pub page: Page,
    /// Each code with the volume of its region, or with its largest total rate ν* if k is too large
    /// for volumes.
    pub cells: Vec<(Mds, Rational)>,
}

/// The ranges of n and i that the atlas shows. They change by whole pages, so that a click on a
/// cell does not move the cells.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Page {
    pub k: usize,
    pub n: RangeInclusive<usize>,
    pub i: RangeInclusive<usize>,
}

impl Page {
    /// Returns the page that contains `mds`.
    pub fn around(mds: Mds) -> Self {
        let k = mds.k();
        let first_i = mds.i() / MAX_ROWS * MAX_ROWS;
        // The first page reaches a little past n = 2k if it can, since from there on Theorem 4 of
        // the paper covers every i.
        let columns = (k + 3).clamp(7, 10);
        let first_n = k + (mds.n() - k) / columns * columns;
        Self {
            k,
            n: first_n..=(first_n + columns - 1).min(Mds::MAX_SERVERS),
            i: first_i..=(first_i + MAX_ROWS - 1).min(k),
        }
    }

    /// Whether k is small enough for the volumes of the regions to be computed.
    pub fn has_volumes(&self) -> bool {
        self.k <= Section::MAX_AXES
    }
}

impl Atlas {
    pub fn new(page: Page) -> Result<Self> {
        let mut cells = Vec::new();
        for (n, i) in page
            .n
            .clone()
            .flat_map(|n| page.i.clone().map(move |i| (n, i)))
        {
            progress::check()?;
            let mds = Mds::new(n, page.k, i)?;
            let system = System::new(mds);
            cells.push((
                mds,
                if page.has_volumes() {
                    system.region()?.polytope().cancellable_volume()?
                } else {
                    system.matching_number()?
                },
            ));
        }
        Ok(Self { page, cells })
    }
}
