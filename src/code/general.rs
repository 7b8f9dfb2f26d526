//! The code of any generator matrix, whose recovery sets have to be searched for. If they turn out
//! to be those of the paper's G_i(n,k), the closed formulas for [`Mds`] are used instead.

use super::listing::{Unlisted, list_sets};
use super::pricing::Formula;
use super::{Matrix, MaxSetSize, Mds, Object, Pricing, RecoverySet, Server};
use crate::math::Rational;
use crate::{Result, progress};
use std::sync::{Arc, OnceLock};

#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct General {
    pub(super) matrix: Matrix,
    /// The code has only the recovery sets that this allows.
    pub(super) max_set_size: MaxSetSize,
    #[cfg_attr(any(test, feature = "web"), serde(with = "crate::portable::shared"))]
    pub(super) pricing: Arc<Pricing>,
    /// The G_i(n,k) that has the same recovery sets, if there is one.
    pub(super) shape: Option<Mds>,
    /// The recovery sets, which are found when they are first asked for.
    #[cfg_attr(any(test, feature = "web"), serde(with = "crate::portable::once"))]
    known: OnceLock<KnownSets>,
}

#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
struct KnownSets {
    /// The sorted recovery sets of each object.
    sets: Vec<Vec<RecoverySet>>,
    /// The reason why the code could not be listed, if `sets` is only a sample.
    unlisted: Option<Unlisted>,
}

impl General {
    pub fn new(matrix: Matrix, max_set_size: MaxSetSize) -> Result<Self> {
        let mut code = Self::without_formulas(matrix, max_set_size)?;
        code.shape = code.find_shape()?;
        Ok(code)
    }

    /// Prepares the code without testing whether it has the recovery sets of some G_i(n,k).
    pub fn without_formulas(matrix: Matrix, max_set_size: MaxSetSize) -> Result<Self> {
        Ok(Self {
            pricing: Pricing::new(&matrix, max_set_size)?.into(),
            matrix,
            max_set_size,
            shape: None,
            known: OnceLock::new(),
        })
    }

    /// Returns the G_i(n,k) that has the same recovery sets, if one can be shown to.
    fn find_shape(&self) -> Result<Option<Mds>> {
        const TESTED_OBJECTS: usize = 16;

        let matrix = &self.matrix;
        let (n, k) = (matrix.servers(), matrix.objects());
        if k > n || !self.max_set_size.allows(k) {
            return Ok(None);
        }

        let holds = |server: usize| matrix.uncoded_object(Server(server));
        let uncoded = (0..k)
            .take_while(|&server| holds(server) == Some(Object(server)))
            .count();
        let candidate = Mds::clamped(n, k, uncoded);
        if Formula::of(matrix).is_some() && (uncoded..n).all(|server| holds(server).is_none()) {
            return Ok(Some(candidate));
        }

        // Testing a few sets rules out nearly every code that is not MDS, without listing all its
        // sets.
        for object in Object::all(k).step_by(k.div_ceil(TESTED_OBJECTS)) {
            progress::check()?;
            let mut sets = candidate.recovery_sets(object).take(3);
            if !sets.all(|set| matrix.is_recovery_set(set)) {
                return Ok(None);
            }
        }
        let known = self.known()?;
        let agrees = |object: Object| {
            candidate
                .recovery_sets(object)
                .eq(known.sets[object.0].iter().copied())
        };
        Ok((known.unlisted.is_none() && Object::all(k).all(agrees)).then_some(candidate))
    }

    fn known(&self) -> Result<&KnownSets> {
        if let Some(known) = self.known.get() {
            return Ok(known);
        }
        let known = match list_sets(&self.matrix, self.max_set_size, &self.pricing)? {
            Ok(sets) => KnownSets {
                sets,
                unlisted: None,
            },
            Err(reason) => KnownSets {
                sets: self.sample_sets()?,
                unlisted: Some(reason),
            },
        };
        Ok(self.known.get_or_init(|| known))
    }

    /// Returns a sample for each object: its smallest recovery set, and a few more that are
    /// disjoint from the earlier ones.
    fn sample_sets(&self) -> Result<Vec<Vec<RecoverySet>>> {
        const SETS_PER_OBJECT: usize = 4;

        let n = self.matrix.servers();
        // At equal prices, the cheapest set is a smallest one.
        let prices = vec![Pricing::STEP as u64; n];
        let mut all = Vec::new();
        for object in Object::all(self.matrix.objects()) {
            progress::check()?;
            let mut sets = Vec::from_iter(self.pricing.cheapest(object, &prices)?);
            for _ in 1..SETS_PER_OBJECT {
                let is_unused =
                    |server: &Server| !sets.iter().any(|set| set.servers.contains(*server));
                if let Some(terms) = self
                    .matrix
                    .decode(object, Server::all(n).filter(is_unused).collect())
                {
                    sets.push(RecoverySet {
                        object,
                        servers: terms.iter().map(|term| term.server).collect(),
                    });
                }
            }

            sets.retain(|set| self.max_set_size.allows(set.servers.len()));
            sets.sort();
            all.push(sets);
        }
        Ok(all)
    }

    pub fn recovery_set_counts(&self) -> Result<Option<Vec<Rational>>> {
        if let Some(mds) = self.shape {
            return Ok(Some(mds.recovery_set_counts()));
        }
        let known = self.known()?;
        Ok(known
            .unlisted
            .is_none()
            .then(|| known.sets.iter().map(|sets| sets.len().into()).collect()))
    }

    pub fn recovery_sets_of(&self, object: Object) -> Box<dyn Iterator<Item = RecoverySet> + '_> {
        match self.shape {
            Some(mds) => Box::new(mds.recovery_sets(object)),
            None => Box::new(
                self.known()
                    .into_iter()
                    .flat_map(move |known| known.sets[object.0].iter().copied()),
            ),
        }
    }

    pub fn check_listable(&self) -> Result<()> {
        if let Some(mds) = self.shape {
            return mds.check_listable();
        }
        match self.known()?.unlisted {
            Some(reason) => Err(reason.refusal(self.max_set_size)),
            None => Ok(()),
        }
    }
}
