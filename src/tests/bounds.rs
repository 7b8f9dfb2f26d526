//! Weighted sums and bounds, with every proof checked against the definition and every answer
//! against the vertices of the region.

use super::proofs::{amounts, mds_systems, small_codes};
use super::{rates, seeded};
use crate::code::System;
use crate::math::{Numerals, Rational, dot};
use crate::region::{BoundStatus, BoundVerdict, parse_inequality};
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

/// Returns the dimension of the affine hull of `points`, by Gaussian elimination.
fn dimension(points: &[&Vec<Rational>]) -> usize {
    let step = |point: &&Vec<Rational>| point.iter().zip(points[0]).map(|(a, b)| a - b).collect();
    let mut rows: Vec<Vec<Rational>> = points.iter().map(step).collect();
    let mut rank = 0;
    while let Some(pivot) = rows.pop() {
        let Some(column) = pivot.iter().position(|entry| !entry.is_zero()) else {
            continue;
        };
        rank += 1;
        for row in &mut rows {
            let factor = &row[column] / &pivot[column];
            for (entry, other) in row.iter_mut().zip(&pivot) {
                *entry -= &(&factor * other);
            }
        }
    }
    rank
}

/// Asserts that a tight bound is called a facet exactly if the vertices on it span one. The weights
/// are those of `series`, of each facet, of the sum of two facets, and of −λ₁ ≤ 0.
fn check_tight_bounds(system: &System, mut series: Vec<Vec<Rational>>) {
    let region = system.region().unwrap();
    let vertices = region.vertices();
    let facets = &region.facets()[..region.facets().len().min(4)];
    series.extend(facets.iter().map(|facet| facet.coefficients().to_vec()));
    for pair in facets.windows(2) {
        let terms = pair[0].coefficients().iter().zip(pair[1].coefficients());
        series.push(terms.map(|(a, b)| a + b).collect());
    }
    series.push(vec![Rational::ZERO; system.objects()]);
    series.last_mut().unwrap()[0] = -&Rational::ONE;

    for weights in series {
        let limit = vertices
            .iter()
            .map(|vertex| dot(vertex, &weights))
            .max()
            .unwrap();
        let on_plane = vertices
            .iter()
            .filter(|vertex| dot(vertex, &weights) == limit);
        let face = dimension(&Vec::from_iter(on_plane));
        let whole = dimension(&Vec::from_iter(&vertices));
        let is_facet = face + 1 == whole;
        let expected = if is_facet {
            BoundStatus::Facet
        } else {
            BoundStatus::Touches
        };
        let verdict = system.bound(&weights, &limit).unwrap();
        assert_eq!(verdict.status(), expected, "{weights:?}");

        let sentence = verdict.sentence(Numerals::Exact);
        let said = ["only at", "along an edge"].map(|words| sentence.contains(words));
        assert_eq!(said, [0, 1].map(|small| face == small && face + 1 < whole));
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_bound_is_a_facet_exactly_if_its_vertices_span_one(
        (system, series) in with_weights(prop_oneof![small_codes(), mds_systems(4, 3)])
    ) {
        check_tight_bounds(&system, series);
    }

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

fn judged(system: &System, text: &str) -> BoundVerdict {
    let halfspace = parse_inequality(text, system.objects()).unwrap();
    BoundVerdict::new(system, &halfspace).unwrap()
}

#[test]
fn each_class_of_a_wide_code_is_a_facet_and_the_sum_of_two_is_not() {
    let system = System::mds(14, 10, 10).unwrap();
    let classes = crate::region::FacetClass::all(&system).unwrap();
    let status = |weights: &[Rational]| {
        let maximum = system.maximum(weights).unwrap();
        system.bound(weights, maximum.value()).unwrap().status()
    };
    for pair in classes.windows(2) {
        let [first, second] = [0, 1].map(|place| pair[place].example().normal);
        assert_eq!(status(&first), BoundStatus::Facet);
        let sum = first.iter().zip(&second).map(|(a, b)| a + b);
        assert_eq!(status(&Vec::from_iter(sum)), BoundStatus::Touches);
    }
}

#[test]
fn each_kind_of_verdict_has_its_sentence() {
    let square = System::mds(4, 2, 2).unwrap();
    let flat = square.with_capacities(rates("1, 0, 0, 0")).unwrap();
    let solid = System::mds(3, 3, 3).unwrap();
    let wide = System::mds(12, 10, 10).unwrap();
    for (system, text, sentence) in [
        (
            &square,
            "a + 2b <= 6",
            "λ₁ + 2λ₂ ≤ 6 holds with 1 to spare: in the region its left side is at most 5, which it reaches at (1, 2).",
        ),
        (
            &square,
            "a + 2b <= 5",
            "λ₁ + 2λ₂ ≤ 5 holds, and is a facet of the region, through (1, 2).",
        ),
        (
            &square,
            "a + 2b <= 4.5",
            "λ₁ + 2λ₂ ≤ 4.5 fails by 0.5: (1, 2) is servable, and there the left side is 5.",
        ),
        (
            &square,
            "2a + 3b <= 8",
            "2λ₁ + 3λ₂ ≤ 8 holds and touches the region only at (1, 2), but is not a facet.",
        ),
        (
            &square,
            "a >= 0",
            "λ₁ ≥ 0 holds, and is a facet of the region, through (0, 0).",
        ),
        (
            &square,
            "a >= 1",
            "λ₁ ≥ 1 fails by 1: (0, 0) is servable, and there the left side is 0.",
        ),
        (
            &flat,
            "b <= 0",
            "λ₂ ≤ 0 holds with equality in the whole region, since λ₂ = 0 in all of it.",
        ),
        (
            &flat,
            "a + b <= 1",
            "λ₁ + λ₂ ≤ 1 holds, and is a facet through (1, 0) of the region, which is flat since λ₂ = 0 in all of it.",
        ),
        (
            &solid,
            "a + b <= 2",
            "λ₁ + λ₂ ≤ 2 holds and touches the region along an edge through (1, 1, 0), but is not a facet.",
        ),
        (
            &wide,
            "λ7 <= 2",
            "λ₇ ≤ 2 fails by 0.1: (λ₇ = 2.1, all other rates 0) is servable, and there the left side is 2.1.",
        ),
    ] {
        assert_eq!(judged(system, text).sentence(Numerals::Exact), sentence);
    }
}
