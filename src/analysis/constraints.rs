//! The two kinds of constraint on the whole region of the MDS code G_i(n,k) that Ly and Soljanin's
//! paper names.
//!
//! The objects fall into three sets: 𝒜 has the systematic objects that fill their own server, ℬ the
//! other systematic objects, and 𝒞 the coded ones. Object j has the rate λ_j, and its own server
//! has the capacity μ_j.

use super::Analysis;
use crate::code::{Mds, Object};
use crate::math::{Halfspace, Rational};

/// The paper's name for an inequality.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Constraint {
    /// The total load is at most the total capacity. The objects are those of 𝒜.
    NodeCapacity(Vec<Object>),
    /// Every recovery set of the objects in the inequality has one of their systematic servers, so
    /// the capacity of those servers bounds their total rate.
    VertexCover,
}

/// Returns the node capacity constraint k Σ_(𝒜∪𝒞) λ_j + Σ_ℬ λ_j ≤ Σ μ + (k − 1) Σ_𝒜 μ_j, where
/// `saturated` is 𝒜.
pub(super) fn node_capacity(mds: Mds, capacities: &[Rational], saturated: &[Object]) -> Halfspace {
    let k = Rational::from(mds.k());
    let mut normal = vec![k.clone(); mds.k()];
    normal[..mds.i()].fill(Rational::ONE);
    let mut bound: Rational = capacities.iter().sum();
    for object in saturated {
        normal[object.0] = k.clone();
        bound += &(&capacities[object.0] * Rational::from(mds.k() - 1));
    }
    Halfspace { normal, bound }.with_coprime_normal()
}

/// Returns the vertex cover bound on the total rate of all objects but the systematic ones in
/// `left_out`. The bound exists only if fewer than k servers lie outside the cover.
pub(super) fn vertex_cover(
    mds: Mds,
    capacities: &[Rational],
    left_out: &[Object],
) -> Option<Halfspace> {
    let mut normal = vec![Rational::ONE; mds.k()];
    let mut bound: Rational = capacities[..mds.i()].iter().sum();
    for object in left_out {
        normal[object.0] = Rational::ZERO;
        bound -= &capacities[object.0];
    }
    (mds.n() - mds.i() + left_out.len() < mds.k()).then_some(Halfspace { normal, bound })
}

impl Analysis {
    /// The paper's name for an inequality on all k rates, if it has one.
    pub fn constraint_name(&self, inequality: &Halfspace) -> Option<Constraint> {
        let system = &self.facts.system;
        let mds = system.code().mds_shape()?;
        let inequality = inequality.with_coprime_normal();
        let with_coefficient = |wanted: &Rational| -> Vec<Object> {
            let systematic = Object::all(mds.i());
            systematic
                .filter(|object| inequality.normal[object.0] == *wanted)
                .collect()
        };

        let left_out = with_coefficient(&Rational::ZERO);
        if vertex_cover(mds, system.capacities(), &left_out).as_ref() == Some(&inequality) {
            return Some(Constraint::VertexCover);
        }
        [
            // The objects of 𝒜 have the largest coefficient, unless 𝒜 is empty.
            with_coefficient(inequality.normal.iter().max()?),
            Vec::new(),
        ]
        .into_iter()
        .find(|saturated| node_capacity(mds, system.capacities(), saturated) == inequality)
        .map(Constraint::NodeCapacity)
    }
}

#[test]
fn every_facet_that_the_paper_gives_has_its_name() {
    use crate::code::Theorem;

    let names = |n: usize, k: usize, i: usize| -> Vec<Option<Constraint>> {
        let scene = format!("system = {{ n = {n}, k = {k}, i = {i} }}");
        let analysis = Analysis::of(&crate::Scene::from_toml(&scene).unwrap()).unwrap();
        let region = analysis.facts.system.region().unwrap();
        let name = |facet: &crate::Facet| analysis.constraint_name(&facet.halfspace);
        region.facets().iter().map(name).collect()
    };

    for (n, k, i) in
        (2..=4).flat_map(|k| (k..=2 * k).flat_map(move |n| (0..=k).map(move |i| (n, k, i))))
    {
        if Mds::clamped(n, k, i).theorem() != Theorem::Open {
            assert!(!names(n, k, i).contains(&None), "{n} {k} {i}");
        }
    }
    let only = |object| Some(Constraint::NodeCapacity(vec![Object(object)]));
    assert_eq!(
        names(5, 3, 3),
        [Some(Constraint::VertexCover), only(2), only(1), only(0)]
    );
    assert!(names(6, 4, 4).contains(&None));
}
