//! What every kind of code offers. The rest of the program asks a `System`, and never which kind it
//! has.

use super::{Matrix, Mds, Object, RecoverySet};
use crate::Result;
use crate::math::Rational;
use std::borrow::Cow;
use std::fmt::Debug;
use std::panic::RefUnwindSafe;

/// The bounds keep `System` usable across threads and panics, which is part of its public face.
pub trait Code: Debug + Send + Sync + RefUnwindSafe {
    fn servers(&self) -> usize;

    fn objects(&self) -> usize;

    fn generator(&self) -> Cow<'_, Matrix>;

    fn recovery_set_counts(&self) -> Vec<Rational>;

    /// The recovery sets of one object, in order, without listing the rest.
    fn recovery_sets_of(&self, object: Object) -> Box<dyn Iterator<Item = RecoverySet> + '_>;

    /// Refuses a code with too many recovery sets to list.
    fn check_listable(&self) -> Result<()> {
        Ok(())
    }

    /// For each object, its recovery sets in order.
    fn listed_sets(&self) -> Result<Cow<'_, [Vec<RecoverySet>]>> {
        self.check_listable()?;
        Ok(Object::all(self.objects())
            .map(|object| self.recovery_sets_of(object).collect())
            .collect())
    }

    /// The G_i(n,k) with exactly these recovery sets, whose formulas then apply.
    fn mds_shape(&self) -> Option<Mds> {
        None
    }
}
