//! A storage system: a code, and a capacity for each server.

use super::recovery::{MAX_RECOVERY_SETS, find_recovery_sets};
use super::{Matrix, Mds, Object, RecoverySet, named_matrix, parse_layout, parse_matrix};
use crate::math::{Rational, check_size};
use crate::notation::{counted, join_briefly};
use crate::{Error, Result};
use std::borrow::Cow;
use std::sync::Arc;

/// k objects stored on n servers by a linear code. A system that exists is valid.
#[derive(Clone, Debug)]
pub struct System {
    code: Code,
    capacities: Vec<Rational>,
}

#[derive(Clone, Debug)]
enum Code {
    Family(Mds),
    Listed(Arc<Listed>),
}

#[derive(Debug)]
struct Listed {
    matrix: Matrix,
    recovery_sets: Vec<Vec<RecoverySet>>,
    /// The member of the family with exactly these recovery sets, whose formulas then apply.
    shape: Option<Mds>,
}

impl System {
    /// The paper's G_i(n,k) at unit capacity, for 2 ≤ k ≤ n ≤ 256 and i ≤ k.
    pub fn mds(n: usize, k: usize, i: usize) -> Result<Self> {
        Mds::new(n, k, i).map(Self::from_family)
    }

    /// A code from the catalogue, such as `"simplex:3"`. `field` is the order of the field.
    pub fn from_name(name: &str, field: Option<usize>) -> Result<Self> {
        Self::from_generator(named_matrix(name, field)?)
    }

    /// What each server holds, such as `"a, a, b, a+b"`. The field defaults to the smallest prime one that fits.
    pub fn from_layout(layout: &str, field: Option<usize>) -> Result<Self> {
        Self::from_generator(parse_layout(layout, field)?.0)
    }

    /// A generator matrix as text, one row an object. The field defaults as in [`Self::from_layout`].
    pub fn from_matrix(text: &str, field: Option<usize>) -> Result<Self> {
        Self::from_generator(parse_matrix(text, field)?.0)
    }

    /// The same code with one capacity for each server. A capacity of 0 is a failed server.
    pub fn with_capacities(&self, capacities: Vec<Rational>) -> Result<Self> {
        Self::check_capacities(&capacities, self.servers())?;
        Ok(Self { code: self.code.clone(), capacities })
    }

    /// n.
    pub fn servers(&self) -> usize {
        self.capacities.len()
    }

    /// k.
    pub fn objects(&self) -> usize {
        match &self.code {
            Code::Family(mds) => mds.k(),
            Code::Listed(listed) => listed.matrix.objects(),
        }
    }

    /// μ, one for each server.
    pub fn capacities(&self) -> &[Rational] {
        &self.capacities
    }

    /// How many recovery sets each object has. They are whole numbers, but can pass any machine integer.
    pub fn recovery_set_counts(&self) -> Vec<Rational> {
        match &self.code {
            Code::Family(mds) => {
                let [first, last] = [0, mds.k() - 1].map(|index| mds.recovery_set_count(Object(index)));
                (0..mds.k()).map(|index| if index < mds.i() { &first } else { &last }).cloned().collect()
            }
            Code::Listed(listed) => listed.recovery_sets.iter().map(|sets| sets.len().into()).collect(),
        }
    }

    /// All recovery sets, object by object. Fails where there are too many to list.
    pub fn recovery_sets(&self) -> Result<Vec<RecoverySet>> {
        Ok(self.listed_sets()?.concat())
    }

    pub(crate) fn from_family(mds: Mds) -> Self {
        Self { code: Code::Family(mds), capacities: vec![Rational::ONE; mds.n()] }
    }

    pub(crate) fn from_generator(matrix: Matrix) -> Result<Self> {
        let recovery_sets = find_recovery_sets(&matrix)?;
        let uncoded =
            recovery_sets.iter().filter(|sets| sets.first().is_some_and(|set| set.servers.len() == 1));
        let candidate = Mds::clamped(matrix.servers(), matrix.objects(), uncoded.count());
        let mut by_object = recovery_sets.iter().zip(Object::all(matrix.objects()));
        let same = by_object.all(|(sets, object)| candidate.recovery_sets(object).eq(sets.iter().copied()));
        let capacities = vec![Rational::ONE; matrix.servers()];
        let listed = Listed { matrix, recovery_sets, shape: same.then_some(candidate) };
        Ok(Self { code: Code::Listed(Arc::new(listed)), capacities })
    }

    /// The same system as a plain matrix with its formulas forgotten, so that the LP must answer.
    #[cfg(test)]
    pub(crate) fn without_formulas(&self) -> Self {
        let matrix = self.matrix().into_owned();
        let listed = Listed { recovery_sets: find_recovery_sets(&matrix).unwrap(), matrix, shape: None };
        Self { code: Code::Listed(Arc::new(listed)), capacities: self.capacities.clone() }
    }

    /// The same code at unit capacity.
    pub(crate) fn healthy(&self) -> Self {
        Self { code: self.code.clone(), capacities: vec![Rational::ONE; self.servers()] }
    }

    pub(crate) fn has_unit_capacities(&self) -> bool {
        self.capacities.iter().all(|capacity| *capacity == Rational::ONE)
    }

    /// Another member of the family with the same n, on the same servers.
    pub(crate) fn with_family(&self, mds: Mds) -> Self {
        Self { code: Code::Family(mds), capacities: self.capacities.clone() }
    }

    /// The G_i(n,k) with the same recovery sets, if there is one.
    pub(crate) fn mds_shape(&self) -> Option<Mds> {
        match &self.code {
            Code::Family(mds) => Some(*mds),
            Code::Listed(listed) => listed.shape,
        }
    }

    #[cfg(test)]
    pub(crate) fn matrix(&self) -> Cow<'_, Matrix> {
        match &self.code {
            Code::Family(mds) => Cow::Owned(mds.matrix()),
            Code::Listed(listed) => Cow::Borrowed(&listed.matrix),
        }
    }

    /// The recovery sets of one object, in order, without listing the rest.
    pub(crate) fn recovery_sets_of(&self, object: Object) -> Box<dyn Iterator<Item = RecoverySet> + '_> {
        match &self.code {
            Code::Family(mds) => Box::new(mds.recovery_sets(object)),
            Code::Listed(listed) => Box::new(listed.recovery_sets[object.0].iter().copied()),
        }
    }

    pub(crate) fn listed_sets(&self) -> Result<Cow<'_, [Vec<RecoverySet>]>> {
        let mds = match &self.code {
            Code::Family(mds) => mds,
            Code::Listed(listed) => return Ok(Cow::Borrowed(&listed.recovery_sets)),
        };
        if mds.n() > Matrix::MAX_SERVERS
            || self.recovery_set_counts().iter().sum::<Rational>() > MAX_RECOVERY_SETS.into()
        {
            let servers = Matrix::MAX_SERVERS;
            return Err(Error::input(
                format!("{} is too large to list its recovery sets, as the LP must", mds.symbol('G')),
                format!(
                    "the limit is {servers} servers and {MAX_RECOVERY_SETS} sets; tiling works at any size"
                ),
            ));
        }
        Ok(Object::all(mds.k()).map(|object| mds.recovery_sets(object).collect()).collect())
    }

    pub(crate) fn check_capacities(capacities: &[Rational], servers: usize) -> Result<()> {
        if capacities.len() != servers {
            return Err(Error::input(
                format!(
                    "the capacities list {}, but there are {servers} servers",
                    counted(capacities.len(), "number")
                ),
                format!("give one for each server, such as {}", join_briefly(vec![1; servers], ",", 8)),
            ));
        }
        capacities.iter().try_for_each(check_size)
    }

    pub(crate) fn check_point(point: &[Rational], objects: usize) -> Result<()> {
        if point.len() != objects {
            let example = join_briefly(["1.5", "1/2", "0"].iter().cycle().take(objects), ",", 8);
            let commas =
                if point.len() > objects { "; with decimal commas, put ; between the rates" } else { "" };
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
