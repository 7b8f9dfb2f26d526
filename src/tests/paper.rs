//! The numbers of the paper's examples and figures.

use super::{number, rates};
use crate::code::{Object, RecoverySet, Server, System};
use crate::math::Rational;
use crate::region::inequality_text;
use crate::service::{Assignment, Cover, Matching, Method, StepKind, Verdict, audit};

fn edge(object: usize, servers: &[usize], rate: &str) -> Assignment {
    let servers = servers.iter().map(|number| Server(number - 1)).collect();
    Assignment {
        set: RecoverySet {
            object: Object(object - 1),
            servers,
        },
        rate: number(rate),
    }
}

fn inequalities(n: usize, k: usize, i: usize) -> Vec<String> {
    let axes: Vec<Object> = Object::all(k).collect();
    let region = System::mds(n, k, i).unwrap().region().unwrap();
    region
        .facets()
        .iter()
        .map(|facet| inequality_text(&facet.halfspace, &axes))
        .collect()
}

#[test]
fn example_1_has_eight_edges_and_two_matchings_for_one_point() {
    let system = System::mds(4, 2, 2).unwrap();
    assert_eq!(system.recovery_sets().unwrap().len(), 8);

    let first = vec![
        edge(1, &[1], "1"),
        edge(1, &[3, 4], "0.5"),
        edge(2, &[2], "0.75"),
    ];

    let mut second = vec![
        edge(1, &[1], "0.5"),
        edge(2, &[1, 4], "0.5"),
        edge(1, &[3, 4], "0.5"),
    ];
    second.extend([edge(1, &[2, 3], "0.5"), edge(2, &[2], "0.25")]);
    for edges in [first, second] {
        audit::check_matching(&system, &rates("1.5,0.75"), &Matching::new(edges, 4));
    }
}

#[test]
fn example_2_has_a_minimum_cover_of_size_3() {
    let system = System::mds(4, 2, 2).unwrap();
    audit::check_prices(
        &system,
        &Cover {
            servers: rates("1,1,1,0"),
            objects: rates("1,1"),
        },
    );
    assert_eq!(system.matching_number().unwrap(), number("3"));
}

#[test]
fn example_3_lies_strictly_between_its_simplices() {
    let coded = System::mds(4, 2, 2).unwrap();
    let bare = System::mds(2, 2, 2).unwrap();
    assert_eq!(coded.intercepts().unwrap(), rates("2.5,2.5"));
    assert_eq!(coded.headroom(&rates("2,1")).unwrap(), Some(Rational::ONE));
    assert_eq!(coded.headroom(&rates("3,0")).unwrap(), Some(number("5/6")));
    assert_eq!(
        (bare.intercepts().unwrap(), bare.matching_number().unwrap()),
        (rates("1,1"), number("2"))
    );
}

#[test]
fn figure_7_has_three_slices_that_carry_1_3() {
    let plan = System::mds(6, 3, 3)
        .unwrap()
        .plan(&rates("2.3,0.8,0.3"), Method::Slicing)
        .unwrap();
    let slices: Vec<_> = (plan.steps.iter())
        .filter_map(|step| match &step.kind {
            StepKind::Slice {
                servers, thickness, ..
            } => Some((thickness.clone(), servers.len())),
            _ => None,
        })
        .collect();

    assert_eq!(
        slices,
        [(number("0.2"), 5), (number("0.5"), 4), (number("0.3"), 3)]
    );
    assert_eq!(
        plan.steps[1..]
            .iter()
            .map(|step| step.amount())
            .sum::<Rational>(),
        number("1.3")
    );
    assert!(plan.is_complete());
}

#[test]
fn figure_8_is_tiled_with_two_recovery_sets() {
    let Verdict::Servable(matching) = System::mds(5, 3, 3)
        .unwrap()
        .verdict(&rates("1.9,0.6,0.5"))
        .unwrap()
    else {
        panic!("refused")
    };

    assert_eq!(
        matching.assignments()[3..],
        [edge(1, &[2, 4, 5], "0.4"), edge(1, &[3, 4, 5], "0.5")]
    );
    assert_eq!(
        (matching.loads(), matching.download_cost()),
        (rates("1,1,1,0.9,0.9"), Some(number("1.6")))
    );
}

#[test]
fn slicing_falls_short_with_fewer_than_k_parities() {
    let plan = System::mds(5, 3, 3)
        .unwrap()
        .plan(&rates("1.9,0.6,0.5"), Method::Slicing)
        .unwrap();
    assert_eq!(number("0.9") - &plan.unserved[0], number("19/30"));
}

#[test]
fn a_point_past_figure_8_is_refused_with_headroom_15_16() {
    let system = System::mds(5, 3, 3).unwrap();
    let point = rates("2.1,0.6,0.5");
    let cover = Cover {
        servers: rates("3,1,1,1,1"),
        objects: rates("3,1,1"),
    };
    assert_eq!(system.verdict(&point).unwrap(), Verdict::Refused(cover));
    assert_eq!(system.headroom(&point).unwrap(), Some(number("15/16")));
}

#[test]
fn figure_9_has_the_facets_of_theorems_5_and_6() {
    assert_eq!(
        inequalities(4, 3, 3),
        ["λ₂ + λ₃ ≤ 2", "λ₁ + λ₃ ≤ 2", "λ₁ + λ₂ ≤ 2"]
    );

    let five = [
        "λ₁ + λ₂ + λ₃ ≤ 3",
        "λ₁ + λ₂ + 3λ₃ ≤ 7",
        "λ₁ + 3λ₂ + λ₃ ≤ 7",
        "3λ₁ + λ₂ + λ₃ ≤ 7",
    ];
    assert_eq!(inequalities(5, 3, 3), five);
    assert_eq!(
        System::mds(5, 3, 3).unwrap().intercepts().unwrap(),
        rates("7/3,7/3,7/3")
    );
}
