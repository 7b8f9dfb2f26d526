//! What every kind of code offers. The rest of the program asks a `System`, and never which kind it
//! has.

use super::{Matrix, Mds, Object, Pricing, RecoverySet};
use crate::Result;
use crate::math::Rational;
use std::any::Any;
use std::borrow::Cow;
use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

/// The bounds keep `System` usable across threads and panics, which is part of its public face.
pub trait Code: Any + Debug + Send + Sync + RefUnwindSafe {
    fn servers(&self) -> usize;

    fn objects(&self) -> usize;

    fn generator(&self) -> Cow<'_, Matrix>;

    /// Finds cheapest recovery sets, which is all that the LP asks.
    fn pricing(&self) -> Arc<Pricing>;

    /// `None` if counting them would take too long.
    fn recovery_set_counts(&self) -> Result<Option<Vec<Rational>>>;

    /// The recovery sets of one object, in order. If they are not counted, just a few.
    fn recovery_sets_of(&self, object: Object) -> Box<dyn Iterator<Item = RecoverySet> + '_>;

    /// Refuses a code with too many recovery sets to list.
    fn check_listable(&self) -> Result<()>;

    /// Refuses a code that the method `lp` is not offered for.
    fn check_lp(&self) -> Result<()> {
        Ok(())
    }

    /// The G_i(n,k) with exactly these recovery sets, whose formulas then apply.
    fn mds_shape(&self) -> Option<Mds> {
        None
    }
}
