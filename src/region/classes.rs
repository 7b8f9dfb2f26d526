//! The facets of the region of the paper's MDS code G_i(n,k) at unit capacity, by formula. For
//! large k they are too many to list, so they come in classes. `docs/mathematics.md` has the table
//! that this module follows.
//!
//! The code has n servers and k objects. The first i objects are *systematic*, which means stored
//! uncoded, and the others are *coded*.

use crate::code::{Mds, System};
use crate::math::{Halfspace, Rational, binomial};

/// The facets that differ only by a permutation of the systematic objects. The fields are (m, a, t)
/// in `docs/mathematics.md`. A systematic object that is neither heavy nor absent has the
/// coefficient 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FacetClass {
    /// The coefficient m of the heavy objects, and of every coded object.
    pub weight: usize,
    /// The number a of systematic objects with the coefficient m.
    pub heavy: usize,
    /// The number t of systematic objects with the coefficient 0.
    pub absent: usize,
    mds: Mds,
}

impl FacetClass {
    /// Lists the classes of `system`. It returns `None` unless the system is G_i(n,k) at unit
    /// capacity.
    pub fn all(system: &System) -> Option<Vec<Self>> {
        let mds = system
            .code()
            .mds_shape()
            .filter(|_| system.has_unit_capacities())?;
        let n = mds.n();
        let k = mds.k();
        let i = mds.i();
        let class = |weight, heavy, absent| Self {
            weight,
            heavy,
            absent,
            mds,
        };
        // The n − i parities are this many short of a recovery set of k servers.
        let lacking = k.saturating_sub(n - i);
        // With no coded object, some systematic one must have the coefficient m.
        let min_heavy = usize::from(i == k);
        if lacking == 0 {
            return Some((min_heavy..=i).map(|heavy| class(k, heavy, 0)).collect());
        }

        let weights = (2..=lacking).chain((lacking < k).then_some(k));
        let rest = weights.flat_map(|m| {
            (min_heavy..n - k).map(move |heavy| class(m, heavy, lacking.saturating_sub(m)))
        });
        Some([class(1, 0, lacking - 1)].into_iter().chain(rest).collect())
    }

    /// Returns the right-hand side that the class's inequalities share.
    pub fn bound(&self) -> usize {
        let n = self.mds.n();
        let k = self.mds.k();
        let i = self.mds.i();
        if self.weight == k {
            n + self.heavy * (k - 1)
        } else {
            self.weight * self.heavy + i - self.heavy - self.absent
        }
    }

    /// Returns the number i of objects whose permutations give the class's other members.
    pub fn systematic_objects(&self) -> usize {
        self.mds.i()
    }

    /// Counts the facets in the class.
    pub fn count(&self) -> Rational {
        binomial(self.mds.i(), self.heavy) * binomial(self.mds.i() - self.heavy, self.absent)
    }

    /// Returns the member with the heavy objects first and the absent ones last among the
    /// systematic objects, in coprime integers.
    pub fn example(&self) -> Halfspace {
        let i = self.mds.i();
        let coefficient = |j: usize| {
            if j < self.heavy || j >= i {
                self.weight
            } else {
                usize::from(j + self.absent < i)
            }
        };
        let normal = (0..self.mds.k()).map(|j| coefficient(j).into()).collect();

        Halfspace {
            normal,
            bound: self.bound().into(),
        }
        .in_coprime_integers()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_classes_are_exactly_the_carved_facets() {
        for (n, k, i) in
            (2..=5).flat_map(|k| (k..=2 * k + 1).flat_map(move |n| (0..=k).map(move |i| (n, k, i))))
        {
            let system = System::mds(n, k, i).unwrap();
            let mut carved: Vec<Halfspace> = system
                .region()
                .unwrap()
                .facets()
                .iter()
                .map(|f| f.halfspace.clone())
                .collect();
            for facet in carved.iter_mut() {
                facet.normal[..i].sort_by(|a, b| b.cmp(a));
            }

            let classes = FacetClass::all(&system).unwrap();
            for class in &classes {
                let members = carved
                    .iter()
                    .filter(|facet| **facet == class.example())
                    .count();
                assert_eq!(class.count(), members.into(), "{class:?}");
            }
            assert_eq!(
                classes.iter().map(FacetClass::count).sum::<Rational>(),
                carved.len().into()
            );
        }
    }

    #[test]
    fn the_hdfs_code_has_22202_facets_in_19_classes() {
        let classes = FacetClass::all(&System::mds(14, 10, 10).unwrap()).unwrap();
        assert_eq!(
            (classes.len(), classes.iter().map(FacetClass::count).sum()),
            (19, Rational::from(22_202))
        );
    }
}
