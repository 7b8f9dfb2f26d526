//! The kinds of code, and the questions that every kind answers. The rest of the program asks those
//! questions, and never which kind it has.

use super::general::General;
use super::{Matrix, MaxSetSize, Mds, Object, Pricing, RecoverySet};
use crate::Result;
use crate::math::Rational;
use std::borrow::Cow;
use std::sync::Arc;

/// A linear code. It is cheap to clone.
#[derive(Clone, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Code {
    /// The paper's G_i(n,k), whose recovery sets follow from formulas.
    Mds(Mds),
    /// The code of any generator matrix, whose recovery sets are searched for.
    General(
        #[cfg_attr(any(test, feature = "web"), serde(with = "crate::portable::shared"))]
        Arc<General>,
    ),
}

impl From<Mds> for Code {
    fn from(mds: Mds) -> Self {
        Self::Mds(mds)
    }
}

impl From<General> for Code {
    fn from(general: General) -> Self {
        Self::General(Arc::new(general))
    }
}

impl Code {
    pub fn servers(&self) -> usize {
        match self {
            Self::Mds(mds) => mds.n(),
            Self::General(general) => general.matrix.servers(),
        }
    }

    pub fn objects(&self) -> usize {
        match self {
            Self::Mds(mds) => mds.k(),
            Self::General(general) => general.matrix.objects(),
        }
    }

    pub fn generator(&self) -> Cow<'_, Matrix> {
        match self {
            Self::Mds(mds) => Cow::Owned(mds.matrix()),
            Self::General(general) => Cow::Borrowed(&general.matrix),
        }
    }

    /// Returns the same code with only the recovery sets that `max_set_size` allows. That replaces
    /// any earlier limit.
    pub fn with_max_set_size(&self, max_set_size: MaxSetSize) -> Result<Self> {
        match self {
            Self::Mds(mds) if max_set_size.allows(mds.k()) => Ok(self.clone()),
            _ => General::new(self.generator().into_owned(), max_set_size).map(Self::from),
        }
    }

    /// Returns the limit on the size of a recovery set. One that drops no set may be left out.
    pub fn max_set_size(&self) -> MaxSetSize {
        match self {
            Self::Mds(_) => MaxSetSize::UNLIMITED,
            Self::General(general) => general.max_set_size,
        }
    }

    /// Returns the search for cheapest recovery sets, which is all that the linear program needs of
    /// a code.
    pub fn pricing(&self) -> Arc<Pricing> {
        match self {
            Self::Mds(mds) => Pricing::of_mds(*mds).into(),
            Self::General(general) => general.pricing.clone(),
        }
    }

    /// Returns the number of recovery sets of each object, or `None` if counting would take too long.
    pub fn recovery_set_counts(&self) -> Result<Option<Vec<Rational>>> {
        match self {
            Self::Mds(mds) => Ok(Some(mds.recovery_set_counts())),
            Self::General(general) => general.recovery_set_counts(),
        }
    }

    /// Returns the recovery sets of one object in order, or just a few if they cannot be counted.
    pub fn recovery_sets_of(&self, object: Object) -> Box<dyn Iterator<Item = RecoverySet> + '_> {
        match self {
            Self::Mds(mds) => Box::new(mds.recovery_sets(object)),
            Self::General(general) => general.recovery_sets_of(object),
        }
    }

    /// Refuses a code with too many recovery sets to list.
    pub fn check_listable(&self) -> Result<()> {
        match self {
            Self::Mds(mds) => mds.check_listable(),
            Self::General(general) => general.check_listable(),
        }
    }

    /// Refuses a code that the method `lp` is not offered for. For a large G_i(n,k) the formulas
    /// give the same cheapest matching, and far sooner.
    pub fn check_lp(&self) -> Result<()> {
        match self {
            Self::Mds(mds) => mds.check_lp(),
            Self::General(_) => Ok(()),
        }
    }

    /// Returns the G_i(n,k) that has exactly these recovery sets, whose formulas then apply.
    pub fn mds_shape(&self) -> Option<Mds> {
        match self {
            Self::Mds(mds) => Some(*mds),
            Self::General(general) => general.shape,
        }
    }
}
