//! Every number that the tour states.

use super::{number, rates};
use crate::analysis::Analysis;
use crate::code::{Mds, System, Theorem};
use crate::math::{Numerals, Rational};
use crate::scene::Lecture;
use crate::service::Argument;

/// For each stop in order, every phrase of its text that has a number in it.
const CLAIMS: [&[&str]; 27] = [
    &["2 objects on 4 servers"],
    &["8 edges"],
    &["λ = (1.5, 0.75)"],
    &["area 4", "λ = (1.5, 0.75) has headroom ×4/3"],
    &["costs at least 1: ∑_(s∈e) dₛ ≥ 1", "both have size 3"],
    &["ν* = 3", "intercept (2.5 each)"],
    &["3 objects, and i = 0", "ν* = 2"],
    &["Theorem 1", "i = 3 the volume is ≈7.22"],
    &["λ = (2, 0.5, 0.25)"],
    &["Theorem 2", "λ = (1.5, 0.75), 3 of the 8 edges"],
    &["Theorem 3"],
    &["4/15 stays unserved"],
    &[],
    &["1.1 is left"],
    &["one row, 1.1"],
    &[],
    &["4 with the code and 4 with copies"],
    &["change (3 for λ₁; 2 for λ₂)", "area is 4 against 4"],
    &["λ = (1.5, 0.75) the cheapest matching reads 11/9 servers"],
    &["areas 3.5 and 2"],
    &["now ≈2.87, against ≈7.22"],
    &["n = k + i − 1", "k = 4"],
    &["12 inequalities besides λ ≥ 0, and 18 vertices"],
    &["headroom ×4/3"],
    &[],
    &["need 6 servers", "parities 4", "sums 5"],
    &["need 12 servers", "parities 8", "only 7"],
];

fn analysis(stop: usize) -> Analysis {
    Analysis::of(&Lecture::tour().stops[stop - 1].scene)
        .unwrap()
        .complete()
        .unwrap()
}

#[test]
fn every_number_in_the_text_is_a_known_one() {
    let tour = Lecture::tour();
    assert_eq!(tour.stops.len(), CLAIMS.len());

    for (index, (stop, claims)) in tour.stops.iter().zip(CLAIMS).enumerate() {
        let text = analysis(index + 1)
            .fill_in(&stop.text, Numerals::Exact)
            .reading();
        assert!(claims.iter().all(|claim| text.contains(claim)), "{text}");
        let rest = claims
            .iter()
            .fold(text, |text, claim| text.replace(claim, ""));
        assert!(
            !rest.contains(|c: char| c.is_ascii_digit() || "{}–".contains(c)),
            "{rest}"
        );
    }
}

#[test]
fn the_claims_made_in_words_hold() {
    assert_eq!(
        (
            analysis(1).facts.setup.code.size(),
            analysis(1).decoding.map(|terms| terms.len())
        ),
        ((4, 2), Some(2))
    );

    assert!(
        analysis(3)
            .answer
            .loads
            .iter()
            .all(|load| *load <= Rational::ONE)
    );

    let simplex = analysis(7).geometry;
    assert!(
        simplex
            .matching_simplex
            .is_inside(&simplex.achievable_simplex)
    );

    assert!(
        analysis(8)
            .geometry
            .chain
            .as_ref()
            .unwrap()
            .regions
            .iter()
            .map(|link| link.members.clone())
            .eq((0..=3).map(|i| i..=i))
    );

    assert_eq!(
        [11, 12, 13, 14, 15, 16].map(|stop| analysis(stop).answer.plan.is_complete()),
        [true, false, true, true, false, true]
    );
    let outline = |stop| {
        analysis(stop)
            .answer
            .outline
            .as_ref()
            .map(|outline| (outline.is_slicing_theorem, outline.is_tiling_lemma))
    };
    assert_eq!(
        [11, 13].map(outline),
        [Some((true, false)), Some((false, true))]
    );
    assert!(matches!(
        &analysis(14).answer.argument,
        Argument::Tiling { board, .. } if board.strips.iter().any(|strip| strip.wrapped.is_positive())
    ));
    assert_eq!(analysis(12).answer.point, analysis(13).answer.point);
    assert!(!analysis(15).answer.is_servable());

    // A step of i raises one intercept only, and the demand is too much for S₀.
    let intercepts = |i| System::mds(6, 3, i).unwrap().intercepts().unwrap();
    assert_eq!(
        [0, 1, 2].map(intercepts),
        ["2, 2, 2", "8/3, 2, 2", "8/3, 8/3, 2"].map(rates)
    );

    let chain = analysis(9);
    assert!(
        chain.answer.is_servable()
            && !chain.geometry.chain.as_ref().unwrap().regions[0]
                .shape
                .polytope()
                .contains(&chain.answer.point)
    );

    // Copies suit even demand, and the code suits demand that favours one object.
    let code = analysis(17).facts.system.clone();
    let copies = System::from_layout("a,a,b,b", None).unwrap();
    let headroom = |system: &System, point| system.headroom(&rates(point)).unwrap().unwrap();

    assert_eq!(
        [
            headroom(&copies, "1,1"),
            headroom(&code, "1,1"),
            headroom(&copies, "1,0"),
            headroom(&code, "1,0")
        ],
        ["2", "1.5", "2", "2.5"].map(number)
    );

    assert!(
        analysis(21)
            .answer
            .matching
            .assignments()
            .iter()
            .filter(|edge| edge.set.object.0 == 0)
            .all(|edge| edge.set.servers.len() == 3)
    );

    assert_eq!(
        [8, 7, 6, 5].map(|n| Mds::clamped(n, 4, 4).theorem()),
        [Theorem::Four, Theorem::Six, Theorem::Open, Theorem::Five]
    );
}

#[test]
fn the_free_edges_counted_are_those_drawn() {
    for (system, point) in [
        ("n = 4, k = 2", "1.5, 0.75"),
        ("n = 6, k = 3, i = 2", "1, 0.2, 0"),
        ("n = 5, k = 2, capacity = [1, 2, 0, 1, 1]", "2, 2"),
    ] {
        let scene = crate::Scene::from_toml(&format!("system = {{ {system} }}\npoint = [{point}]"))
            .unwrap();
        let Analysis { facts, answer, .. } = Analysis::of(&scene).unwrap();
        let sets = facts.system.recovery_sets().unwrap();
        let greedy = facts.system.greedy(&answer.point).unwrap();
        let free = sets
            .into_iter()
            .filter(|&set| greedy.fate(set) == crate::service::Fate::Free)
            .count();
        assert_eq!(greedy.free_edges(), free.into());
    }
}

#[test]
fn every_stop_is_in_a_chapter_and_no_formula_is_faulty() {
    let tour = Lecture::tour();
    assert!(tour.chapter_of(0).is_some());
    for stop in &tour.stops {
        assert_eq!(stop.text.faults(), []);
    }
}
