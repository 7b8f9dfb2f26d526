//! Decides which inclusions of the chain S₀ ⊂ … ⊂ S_k are strict, where S_i is the region with i
//! objects stored uncoded. A *witness* for i is a demand that S_i serves and S_(i−1) does not.
//!
//! The regions are compared in all k dimensions, whichever section of them is shown.

use super::{Chain, Measured};
use crate::code::{Mds, Object, System};
use crate::math::Rational;
use crate::region::{Axis, Region, Section};
use crate::{Result, progress};

/// The witnesses and the volumes that show which inclusions of the chain are strict.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Growth {
    /// For each i, a point that S_i serves and S_(i−1) does not. There is none for i = 0, or where the
    /// two regions are equal.
    witnesses: Vec<Option<Vec<Rational>>>,
    /// The volume of each whole region. The list is empty for k > 6.
    volumes: Vec<Rational>,
}

impl Growth {
    /// Compares each member of the chain with the one before. `system` gives the capacities, `code`
    /// is any member, and `whole` has the whole regions if they are already computed.
    pub fn new(code: Mds, system: &System, whole: Option<&Chain>) -> Result<Self> {
        let k = code.k();
        let members: Vec<System> = (0..=k).map(|i| system.with_code(code.with_i(i))).collect();

        let mut witnesses = vec![None];
        for (index, pair) in members.windows(2).enumerate() {
            progress::report("Steps of the chain compared", index)?;
            witnesses.push(witness(&pair[0], &pair[1], Object(index))?);
        }

        let mut volumes = Vec::new();
        for (i, member) in members
            .iter()
            .enumerate()
            .filter(|_| k <= Section::MAX_AXES)
        {
            let region = match whole.and_then(|chain| chain.region_of(i)) {
                Some(region) => region.shape.clone(),
                None => Measured::carve(member, &Section::whole(k))?,
            };
            volumes.push(region.volume.clone());
        }
        Ok(Self { witnesses, volumes })
    }

    /// A point that S_i serves and S_(i−1) does not, unless the two are equal.
    pub fn witness(&self, i: usize) -> Option<&[Rational]> {
        self.witnesses.get(i)?.as_deref()
    }

    /// Returns the relation between S_`inner` and S_`outer`: `⊂` if it is strict, and otherwise
    /// `=`.
    pub fn sign(&self, inner: usize, outer: usize) -> char {
        let grows = (inner + 1..=outer).any(|i| self.witness(i).is_some());
        if grows { '⊂' } else { '=' }
    }

    /// The volume of the whole of S_i, if it is computed.
    pub fn volume(&self, i: usize) -> Option<&Rational> {
        self.volumes.get(i)
    }
}

/// A point that `after` serves and `before` does not, where `after` stores `object` uncoded and
/// `before` has a parity in its place. The intercept is the simplest candidate. If both candidates
/// fail, the regions are equal, as `docs/mathematics.md` shows.
fn witness(before: &System, after: &System, object: Object) -> Result<Option<Vec<Rational>>> {
    let origin = vec![Rational::ZERO; after.objects()];
    for start in [origin, with_earlier_servers_busy(after, object)] {
        // `System::section` would hold these computed rates to the limits on typed numbers.
        let line = Region::carve(after, &Section::through(&start, &[Axis::Rate(object)]))?;
        let mut point = start;
        point[object.0] = line.vertices().concat().pop().unwrap_or_default();
        if before.solver().refusal(&point)?.is_some() {
            return Ok(Some(point));
        }
    }
    Ok(None)
}

/// Returns rates for the objects before `object` that fill their own servers. They leave only as
/// much spare capacity as the k − 1 largest later servers need to complete their recovery sets.
fn with_earlier_servers_busy(system: &System, object: Object) -> Vec<Rational> {
    let k = system.objects();
    let (earlier, from_own) = system.capacities().split_at(object.0);
    let mut later: Vec<&Rational> = from_own[1..].iter().collect();
    later.sort_by(|a, b| b.cmp(a));

    let mut spare = match later.get(k - 2..) {
        Some([last_large, small @ ..]) => *last_large - small.iter().copied().sum::<Rational>(),
        _ => Rational::ZERO,
    };
    let mut point = vec![Rational::ZERO; k];
    for (rate, capacity) in point.iter_mut().zip(earlier) {
        let kept = spare.clone().clamp(Rational::ZERO, capacity.clone());
        *rate = capacity - &kept;
        spare -= &kept;
    }
    point
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::{rates, seeded};
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::sample::select;

    fn growth(n: usize, k: usize) -> Growth {
        Growth::new(
            Mds::new(n, k, 0).unwrap(),
            &System::mds(n, k, 0).unwrap(),
            None,
        )
        .unwrap()
    }

    #[test]
    fn every_inclusion_is_strict_but_the_first_of_a_code_with_no_redundancy() {
        for (n, k) in [(2, 2), (4, 4), (5, 4), (8, 4), (14, 10), (20, 20), (40, 20)] {
            let growth = growth(n, k);
            for i in 1..=k {
                let sign = if n == k && i == 1 { '=' } else { '⊂' };
                assert_eq!(growth.sign(i - 1, i), sign, "S_{i}({n},{k})");
            }
        }
        assert_eq!(growth(8, 4).witness(4).unwrap(), rates("0, 0, 0, 11/4"));
        assert_eq!(growth(4, 4).witness(3).unwrap(), rates("1, 1, 1, 0"));
    }

    proptest! {
        #![proptest_config(seeded(400))]

        #[test]
        fn a_step_has_a_witness_exactly_if_the_carved_regions_differ(
            k in 2..=4usize,
            capacities in vec(select(&[0usize, 1, 1, 2, 3, 7, 20][..]), 4..=7),
        ) {
            let code = Mds::new(capacities.len(), k, 0).unwrap();
            let capacities = capacities.into_iter().map(Rational::from).collect();
            let system = System::new(code).with_capacities(capacities).unwrap();
            let growth = Growth::new(code, &system, None).unwrap();

            for i in 1..=k {
                let [before, after] = [i - 1, i].map(|i| system.with_code(code.with_i(i)).region().unwrap());
                match growth.witness(i) {
                    Some(point) => prop_assert!(after.polytope().contains(point) && !before.polytope().contains(point)),
                    None => prop_assert_eq!(after.vertices(), before.vertices()),
                }
            }
        }
    }
}
