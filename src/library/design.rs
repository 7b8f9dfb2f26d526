//! The fewest servers for a demand, as `srr design` gives them.

use crate::Result;
use crate::code::System;
use crate::design::{self, TIME_LIMIT};
use crate::math::Rational;

/// The smallest layout that was found for a demand, within one family of layouts. A code outside
/// the families may need fewer servers.
///
/// ```
/// use srr::{Design, Rational};
///
/// // Either object may be requested at the rate 5/2, but not both at once.
/// let rate: Rational = "5/2".parse()?;
/// let demand = [vec![rate.clone(), Rational::ZERO], vec![Rational::ZERO, rate]];
///
/// let designs = Design::for_demand(&demand)?;
/// let best = designs.iter().min_by_key(|design| design.system().servers()).unwrap();
/// assert_eq!((best.family(), best.system().servers()), ("mixed", 4));
/// assert!(best.is_least());
/// # Ok::<(), srr::Error>(())
/// ```
#[derive(Debug)]
pub struct Design(design::Design);

impl Design {
    /// Finds a design in each family that serves every point of `demand`, as `srr design` does.
    ///
    /// The demand has up to 32 points, for 2 to 6 objects. An object whose rate is always 0 is not
    /// stored. The search in each family stops after about 15 seconds, with the best layout so far.
    pub fn for_demand(demand: &[Vec<Rational>]) -> Result<Vec<Self>> {
        let designs = design::designs(demand, TIME_LIMIT)?;
        Ok(designs.into_iter().map(Self).collect())
    }

    /// The family's name: `replication`, `mixed` or `binary`. Later releases may add more.
    pub fn family(&self) -> &str {
        self.0.family.name()
    }

    /// The system, whose servers all have capacity 1.
    pub fn system(&self) -> &System {
        &self.0.system
    }

    /// What each server holds, as [`System::from_layout`] reads it over the field of
    /// [`Self::system`].
    pub fn layout(&self) -> String {
        self.0.matrix.to_layout()
    }

    /// The generator matrix, with a row for each object and a column for each server.
    pub fn matrix(&self) -> Vec<Vec<usize>> {
        let matrix = &self.0.matrix;
        let row = |object: usize| {
            let columns = matrix.columns().iter();
            columns.map(|column| column[object].into()).collect()
        };
        (0..matrix.objects()).map(row).collect()
    }

    /// The number of servers that every layout of the family is proved to need for the demand.
    pub fn lower_bound(&self) -> usize {
        self.0.lower_bound
    }

    /// Whether this layout meets [`Self::lower_bound`], so that none in its family is smaller.
    pub fn is_least(&self) -> bool {
        self.0.is_least()
    }

    /// The number of servers for each object that is stored.
    pub fn overhead(&self) -> Rational {
        self.0.overhead()
    }

    /// The least mean number of servers that a request reads, at the point of the demand where
    /// that is highest.
    pub fn download_cost(&self) -> &Rational {
        &self.0.download_cost
    }
}
