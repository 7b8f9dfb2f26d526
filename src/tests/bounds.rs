//! Weighted sums and bounds, with every proof checked against the definition and every answer
//! against the vertices of the region.

use super::proofs::{amounts, mds_systems, small_codes};
use super::{rates, seeded};
use crate::code::System;
use crate::math::{Rational, dot};
use crate::service::audit;
use proptest::collection::vec;
use proptest::prelude::*;

/// A system with a series of weights, among which are zero, fractional and negative ones.
fn with_weights(
    systems: impl Strategy<Value = System>,
) -> impl Strategy<Value = (System, Vec<Vec<Rational>>)> {
    systems.prop_flat_map(|system| {
        let lowered = |weights: Vec<Rational>| -> Vec<Rational> {
            let half = Rational::ratio(1, 2);
            weights.iter().map(|weight| weight - &half).collect()
        };
        let weights = amounts(system.objects()).prop_map(lowered);
        (Just(system), vec(weights, 4))
    })
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_warm_lp_finds_the_best_vertex_for_each_weight((system, series) in with_weights(small_codes())) {
        let vertices = system.region().unwrap().vertices();
        let solver = system.solver();
        for weights in &series {
            let maximum = solver.maximum(weights).unwrap();
            audit::check_maximum(&system, weights, &maximum);
            let best = vertices.iter().map(|vertex| dot(vertex, weights)).max();
            prop_assert_eq!(Some(maximum.value()), best.as_ref());
        }
    }

    #[test]
    fn the_maximum_of_an_mds_code_has_its_proof((system, series) in with_weights(mds_systems(7, 6))) {
        for weights in &series {
            audit::check_maximum(&system, weights, &system.maximum(weights).unwrap());
        }
    }
}

#[test]
fn weights_that_floats_cannot_tell_apart_still_decide_the_point() {
    let system = System::mds(4, 2, 2).unwrap();
    for system in [system.without_formulas(), system] {
        for (weights, point) in [
            ("1, 1.00000000000000000001", "1, 2"),
            ("1.00000000000000000001, 1", "2, 1"),
            ("1e-100, 1e12", "0, 5/2"),
        ] {
            let maximum = system.maximum(&rates(weights)).unwrap();
            audit::check_maximum(&system, &rates(weights), &maximum);
            assert_eq!(maximum.point(), rates(point));
        }
    }
}
