//! A storage system: a code, and a capacity for each server.

use super::general::General;
use super::{Code, Matrix, MaxSetSize, Mds, Object, RecoverySet};
use crate::math::{MAX_LIST, Rational, check_size};
use crate::notation::{counted, join_briefly};
use crate::{Error, Result};

const _: () = assert!(
    Mds::MAX_SERVERS <= MAX_LIST && Matrix::MAX_SERVERS <= MAX_LIST,
    "a list of capacities must be readable for every system"
);

/// A system stores k objects on n servers by a linear code. Each server has a capacity of 0 or
/// more, which is the rate of requests that it can serve.
#[derive(Clone, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct System {
    code: Code,
    capacities: Vec<Rational>,
}

impl System {
    /// Returns the paper's G_i(n,k) at unit capacity: an MDS code of k objects on n servers, whose
    /// first i servers hold objects uncoded. It needs 2 ≤ k ≤ n ≤ 256 and i ≤ k.
    pub fn mds(n: usize, k: usize, i: usize) -> Result<Self> {
        Mds::new(n, k, i).map(Self::new)
    }

    /// Returns the same code with these capacities, one for each server. A capacity of 0 is a
    /// failed server.
    pub fn with_capacities(&self, capacities: Vec<Rational>) -> Result<Self> {
        Self::check_capacities(&capacities, self.servers())?;
        Ok(Self {
            code: self.code.clone(),
            capacities,
        })
    }

    /// Returns the same system in which a request may use at most `size` servers. The larger
    /// recovery sets are dropped, and an object that is left with none can only have the rate 0.
    /// The limit replaces any earlier one. It fails for a size outside 1 to 256, and for a code
    /// whose small sets would take too long to search.
    ///
    /// ```
    /// let pairs = srr::System::from_name("reed-muller:1,3", None)?.with_max_set_size(2)?;
    /// assert_eq!(pairs.count_recovery_sets()?, [1.into(), 4.into(), 4.into(), 4.into()]);
    /// assert_eq!(pairs.intercepts()?[0], 1.into());
    /// # Ok::<(), srr::Error>(())
    /// ```
    pub fn with_max_set_size(&self, size: usize) -> Result<Self> {
        Ok(self.with_code(self.code.with_max_set_size(MaxSetSize::new(size)?)?))
    }

    /// Returns n, the number of servers.
    pub fn servers(&self) -> usize {
        self.capacities.len()
    }

    /// Returns k, the number of objects.
    pub fn objects(&self) -> usize {
        self.code.objects()
    }

    /// Returns the capacity μ of each server.
    pub fn capacities(&self) -> &[Rational] {
        &self.capacities
    }

    /// Returns the capacity that all servers have, or `None` if their `capacities` differ.
    pub(crate) fn common_capacity(capacities: &[Rational]) -> Option<&Rational> {
        let (first, others) = capacities.split_first()?;
        others.iter().all(|other| other == first).then_some(first)
    }

    /// Returns the number of recovery sets of each object, or an empty list if they cannot be
    /// counted. [`Self::count_recovery_sets`] gives the reason instead.
    pub fn recovery_set_counts(&self) -> Vec<Rational> {
        self.code
            .recovery_set_counts()
            .ok()
            .flatten()
            .unwrap_or_default()
    }

    /// Returns all recovery sets, object by object. An object's sets come by size, and those of one
    /// size in dictionary order. It fails where there are more than 200,000, or where the search for
    /// them would take too long.
    pub fn recovery_sets(&self) -> Result<Vec<RecoverySet>> {
        self.code.check_listable()?;
        Ok(Object::all(self.objects())
            .flat_map(|object| self.code.recovery_sets_of(object))
            .collect())
    }

    /// Returns the system in which every server of `code` has capacity 1.
    pub(crate) fn new(code: impl Into<Code>) -> Self {
        let code = code.into();
        Self {
            capacities: vec![Rational::ONE; code.servers()],
            code,
        }
    }

    pub(crate) fn from_generator(matrix: Matrix) -> Result<Self> {
        Self::with_small_sets(matrix, MaxSetSize::UNLIMITED)
    }

    /// Builds the system with only the recovery sets that `max_set_size` allows. That can succeed
    /// for a code that is too large without the limit.
    pub(crate) fn with_small_sets(matrix: Matrix, max_set_size: MaxSetSize) -> Result<Self> {
        General::new(matrix, max_set_size).map(Self::new)
    }

    /// Returns, for each of `objects`, a recovery set with the fewest failed servers, and their
    /// number. An object without recovery sets has `None`.
    pub(crate) fn sets_avoiding_failures(
        &self,
        objects: impl IntoIterator<Item = Object>,
    ) -> Result<Vec<Option<(RecoverySet, Rational)>>> {
        let has_failed = |capacity: &Rational| usize::from(capacity.is_zero()).into();
        let prices = Vec::from_iter(self.capacities.iter().map(has_failed));
        let objects = Vec::from_iter(objects);
        self.code.pricing().cheapest_exactly(&objects, &prices)
    }

    /// Returns a recovery set of `object` that has no failed server, if there is one.
    pub(crate) fn working_set(&self, object: Object) -> Result<Option<RecoverySet>> {
        let found = self.sets_avoiding_failures([object])?.pop().flatten();
        Ok(found.and_then(|(set, failures)| failures.is_zero().then_some(set)))
    }

    pub(crate) fn code(&self) -> &Code {
        &self.code
    }

    /// Returns the system that has another code and the same capacities. The caller must give a
    /// code with the same number of servers, which is not checked.
    pub(crate) fn with_code(&self, code: impl Into<Code>) -> Self {
        Self {
            code: code.into(),
            capacities: self.capacities.clone(),
        }
    }

    /// Returns the same system as a plain matrix that is not recognised as G_i(n,k). Its verdicts
    /// then come from the linear program, so tests can compare them with the closed formulas.
    #[cfg(test)]
    pub(crate) fn without_formulas(&self) -> Self {
        let matrix = self.code.generator().into_owned();
        self.with_code(General::without_formulas(matrix, self.code.max_set_size()).unwrap())
    }

    /// Returns the system that has the same code at unit capacity.
    pub(crate) fn with_unit_capacities(&self) -> Self {
        Self {
            code: self.code.clone(),
            capacities: vec![Rational::ONE; self.servers()],
        }
    }

    pub(crate) fn has_unit_capacities(&self) -> bool {
        self.capacities
            .iter()
            .all(|capacity| *capacity == Rational::ONE)
    }

    /// Refuses a list of the wrong length, and a capacity that is negative or past the limits.
    pub(crate) fn check_capacities(capacities: &[Rational], servers: usize) -> Result<()> {
        if capacities.len() != servers {
            return Err(Error::input(
                format!(
                    "the capacities list {}, but the system has {}",
                    counted(capacities.len(), "number"),
                    counted(servers, "server")
                ),
                format!(
                    "give one for each server, such as {}",
                    join_briefly(vec![1; servers], ",", 8)
                ),
            ));
        }
        capacities.iter().try_for_each(check_size)
    }

    /// Refuses a demand with the wrong number of rates, and a rate that is negative or past the
    /// limits.
    pub(crate) fn check_point(point: &[Rational], objects: usize) -> Result<()> {
        if point.len() != objects {
            let example = join_briefly(["1.5", "1/2", "0"].iter().cycle().take(objects), ",", 8);
            let commas = if point.len() > objects {
                "; with decimal commas, put ; between the rates"
            } else {
                ""
            };

            return Err(Error::input(
                format!(
                    "the point has {}, but the system stores {objects} objects",
                    counted(point.len(), "rate")
                ),
                format!("give one rate for each object, such as {example}{commas}"),
            ));
        }
        point.iter().try_for_each(check_size)
    }
}
