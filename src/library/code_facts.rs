//! What `srr region` and `srr sets` tell of a system's code, whatever its capacities.

use crate::code::{Object, System};
use crate::math::Rational;
use crate::{Error, Result};
use std::collections::BTreeMap;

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

    /// Counts each object's recovery sets by their number of servers. A size that does not occur is
    /// left out. It fails where [`Self::count_recovery_sets`] does.
    ///
    /// ```
    /// let counts = srr::System::mds(4, 2, 2)?.count_recovery_sets_by_size()?;
    /// assert_eq!(counts[0], [(1, 1.into()), (2, 3.into())].into());
    /// # Ok::<(), srr::Error>(())
    /// ```
    pub fn count_recovery_sets_by_size(&self) -> Result<Vec<BTreeMap<usize, Rational>>> {
        let totals = self.count_recovery_sets()?;
        let by_size = |(object, total): (Object, Rational)| {
            let mut counts: BTreeMap<usize, Rational> = BTreeMap::new();
            if let Some(mds) = self.code().mds_shape() {
                let own = Rational::from(usize::from(mds.own_server(object).is_some()));
                counts.extend([(mds.k(), total - &own), (1, own)]);
                counts.retain(|_, count| count.is_positive());
            } else {
                for set in self.code().recovery_sets_of(object) {
                    *counts.entry(set.servers.len()).or_default() += &Rational::ONE;
                }
            }
            counts
        };
        Ok(Object::all(self.objects())
            .zip(totals)
            .map(by_size)
            .collect())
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
