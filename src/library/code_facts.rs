//! What `srr region` tells of a system's code, whatever its capacities.

use crate::code::System;
use crate::math::Rational;
use crate::{Error, Result};

impl System {
    /// Counts each object's recovery sets. The counts are integers, but can exceed any machine
    /// integer. It fails for a code whose sets would take too long to count.
    ///
    /// ```
    /// // An object is read from its own server, or from any two of the other three.
    /// let counts = srr::System::mds(4, 2, 2)?.count_recovery_sets()?;
    /// assert_eq!(counts, [4.into(), 4.into()]);
    /// # Ok::<(), srr::Error>(())
    /// ```
    pub fn count_recovery_sets(&self) -> Result<Vec<Rational>> {
        self.code().recovery_set_counts()?.ok_or_else(|| {
            Error::input(
                "the code is too large to count its recovery sets",
                "verdicts and regions need no count",
            )
        })
    }

    /// The number of elements of the field that the code is over.
    ///
    /// ```
    /// let system = srr::System::from_layout("a, b, a+b, a+2b", None)?;
    /// assert_eq!(system.field_order(), 3);
    /// # Ok::<(), srr::Error>(())
    /// ```
    pub fn field_order(&self) -> usize {
        self.code().generator().field().order()
    }
}
