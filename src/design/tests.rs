//! The designs against outside answers, and against trying every layout.

use super::program::{Cut, solve_integer_program};
use super::*;
use crate::math::{Element, Field};
use crate::progress::Progress;
use crate::reading::read_name;
use crate::service::audit;
use crate::tests::{number, rates, seeded};
use proptest::collection::vec;
use proptest::prelude::*;
use serde_json::Value;
use web_time::Instant;

/// No test depends on the speed of the machine.
const UNHURRIED: Duration = Duration::from_secs(3600);

#[test]
fn the_reference_designs_are_reproduced_and_proved() {
    let cases: Vec<Value> =
        serde_json::from_str(include_str!("../../tests/reference/designs.json")).unwrap();
    assert_eq!(cases.len(), 11);

    for case in cases {
        let point = |point: &Value| {
            point
                .as_array()
                .unwrap()
                .iter()
                .map(|rate| number(rate.as_str().unwrap()))
                .collect()
        };
        let demand: Vec<Vec<Rational>> = case["demands"]
            .as_array()
            .unwrap()
            .iter()
            .map(point)
            .collect();
        for design in designs(&demand, UNHURRIED).unwrap() {
            assert_eq!(
                design.matrix.servers(),
                case["servers"][design.family.name()],
                "{case}"
            );
            assert!(design.is_least(), "{case}");
            for point in &demand {
                audit::check_verdict(
                    &design.system,
                    point,
                    &design.system.verdict(point).unwrap(),
                );
            }
        }
    }
}

/// Whether some `servers` more columns, each from `kinds`, make `chosen` serve the demand.
fn can_complete(
    field: &Field,
    chosen: &[Vec<Element>],
    kinds: &[Vec<Element>],
    servers: usize,
    demand: &[Vec<Rational>],
) -> bool {
    if servers > 0 {
        let with = |first: usize| [chosen, &kinds[first..=first]].concat();
        return (0..kinds.len())
            .any(|first| can_complete(field, &with(first), &kinds[first..], servers - 1, demand));
    }
    let held = chosen.iter().map(|column| vec![column.clone()]).collect();
    let system = System::from_generator(Matrix::from_servers(field.clone(), held)).unwrap();
    demand.iter().all(|point| {
        system
            .headroom(point)
            .unwrap()
            .is_none_or(|headroom| headroom >= Rational::ONE)
    })
}

fn some_layout_serves(family: Family, servers: usize, demand: &[Vec<Rational>]) -> bool {
    let k = demand[0].len();
    // Parities may leave out the objects that have no demand.
    let unwanted = (0..k).find(|&object| demand.iter().all(|point| point[object].is_zero()));
    if let Some(object) = unwanted.filter(|_| k > 2) {
        let without = |point: &Vec<Rational>| [&point[..object], &point[object + 1..]].concat();
        if some_layout_serves(family, servers, &Vec::from_iter(demand.iter().map(without))) {
            return true;
        }
    }

    let with_parities = |parities: usize| {
        let code = read_name(&format!("mixed:{k},1,{parities}"), None)
            .unwrap()
            .matrix;
        let (objects, chosen) = code.columns().split_at(k);
        can_complete(code.field(), chosen, objects, servers - parities, demand)
    };

    match family {
        Family::Replication => with_parities(0),
        Family::Mixed => (0..=servers).any(with_parities),
        Family::Binary => {
            let sums = read_name(&format!("simplex:{k}"), None).unwrap().matrix;
            can_complete(sums.field(), &[], sums.columns(), servers, demand)
        }
    }
}

fn tiny_demands() -> impl Strategy<Value = Vec<Vec<Rational>>> {
    prop_oneof![Just((2usize, 9usize)), Just((3, 5))]
        .prop_flat_map(|(k, max)| {
            vec(
                vec(
                    prop_oneof![Just(0), 0..=max].prop_map(|thirds| Rational::ratio(thirds, 3)),
                    k,
                ),
                1..=3,
            )
        })
        .prop_filter("there must be a demand", |demand| {
            demand.iter().flatten().any(Rational::is_positive)
        })
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn no_layout_with_a_server_less_serves_the_demand(demand in tiny_demands()) {
        for design in designs(&demand, UNHURRIED)? {
            let servers = design.matrix.servers();
            prop_assert!(design.is_least() && some_layout_serves(design.family, servers, &demand));
            prop_assert!(servers == 1 || !some_layout_serves(design.family, servers - 1, &demand), "{:?}", design.family);
        }
    }
}

/// Demands for up to 6 objects, of which at most 3 are wanted, so that the search is quick.
fn sparse_demands() -> impl Strategy<Value = Vec<Vec<Rational>>> {
    (tiny_demands(), vec(0..6usize, 0..=3)).prop_map(|(mut demand, unwanted)| {
        for point in &mut demand {
            for place in &unwanted {
                point.insert(place % (point.len() + 1), Rational::ZERO);
            }
        }
        demand
    })
}

fn assert_layouts_read_back(demand: &[Vec<Rational>]) {
    for Design { matrix, .. } in designs(demand, UNHURRIED).unwrap() {
        let layout = matrix.to_layout();
        let system = System::from_layout(&layout, Some(matrix.field().order())).unwrap();
        for point in demand {
            let verdict = system.verdict(point).unwrap();
            assert!(matches!(verdict, Verdict::Servable(_)), "{layout}");
        }
        assert_eq!(
            (system.servers(), system.objects()),
            (matrix.servers(), matrix.objects()),
            "{layout}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn every_printed_layout_reads_back_and_serves_its_demand(demand in sparse_demands()) {
        assert_layouts_read_back(&demand);
    }
}

#[test]
fn an_object_with_no_demand_is_in_no_parity_and_no_overhead() {
    for (points, servers, layout, overhead) in [
        (
            &["5/2, 0, 0", "0, 5/2, 0"][..],
            [6, 4, 5],
            "a, b, a+b, a+2b+0c",
            "2",
        ),
        (
            &["0, 5/2, 0", "0, 0, 5/2"],
            [6, 4, 5],
            "b, c, b+c, b+2c+0a",
            "2",
        ),
        (&["2, 0"], [2, 2, 2], "a, a+0b", "2"),
        (&["0, 2, 0"], [2, 2, 2], "b, b+0a+0c", "2"),
        (&["0, 1"], [1, 1, 1], "b+0a", "1"),
    ] {
        let demand = Vec::from_iter(points.iter().map(|point| rates(point)));
        let designs = designs(&demand, UNHURRIED).unwrap();
        for (design, servers) in designs.iter().zip(servers) {
            assert!(
                design.matrix.servers() == servers && design.is_least(),
                "{points:?}"
            );
        }
        assert_eq!(designs[1].matrix.to_layout(), layout);
        assert_eq!(designs[1].overhead(), number(overhead));
        assert_layouts_read_back(&demand);
    }
}

#[test]
fn a_code_outside_the_families_can_need_fewer_servers() {
    let demand = ["1, 0, 0", "0, 5/2, 0", "0, 0, 5/2"].map(rates);
    let outside = System::from_layout("a, b, c, b+c, b+2c", Some(3)).unwrap();
    for point in &demand {
        assert!(matches!(outside.verdict(point), Ok(Verdict::Servable(_))));
    }
    let designs = designs(&demand, UNHURRIED).unwrap();
    assert_eq!(
        designs.iter().map(|design| design.matrix.servers()).min(),
        Some(6)
    );
}

#[test]
fn with_no_time_the_layout_still_serves_and_the_bound_still_holds() {
    let demand = [
        "9.5,1,0,0.5",
        "0,9,2,0",
        "1,0,8.5,1.5",
        "0.5,1,1,9",
        "3,3,3,3",
    ]
    .map(rates);
    let hurried = designs(&demand, Duration::ZERO).unwrap();
    for (design, best) in hurried.iter().zip(designs(&demand, UNHURRIED).unwrap()) {
        let fewest = best.matrix.servers();
        assert!(best.is_least());
        assert!(design.lower_bound <= fewest && fewest <= design.matrix.servers());
        assert_eq!(design.claim().contains("the fewest"), design.is_least());
    }
    assert!(hurried.iter().any(|design| !design.is_least()));
}

#[test]
fn a_long_integer_program_can_be_cancelled_and_is_otherwise_solved_to_the_end() {
    // The cuts ask for a vertex cover of 8 separate triangles. The relaxation gives each triangle
    // 3/2 in place of 2, so branch and bound needs hundreds of nodes.
    let ranges = vec![0..=1; 24];
    let edge = |vertex: usize| {
        let mut prices = vec![Rational::ZERO; ranges.len()];
        prices[vertex] = Rational::ONE;
        prices[vertex - vertex % 3 + (vertex + 1) % 3] = Rational::ONE;
        Cut::new(&prices, &Rational::ONE)
    };
    let cuts = Vec::from_iter((0..ranges.len()).map(edge));
    let solve = || solve_integer_program(&cuts, &ranges, Instant::now() + UNHURRIED);

    let counts = solve().unwrap().unwrap();
    assert!(counts.iter().sum::<usize>() == 16 && cuts.iter().all(|cut| cut.allows(&counts)));

    let cancelled_at_first_check = Progress::observed_by(Progress::cancel);
    assert!(
        cancelled_at_first_check
            .watch(solve)
            .unwrap_err()
            .is_cancelled()
    );
}

#[test]
fn a_bad_demand_is_named() {
    for (points, cause) in [
        (&[][..], "there is no demand"),
        (&["0, 0"], "there is no demand"),
        (&["1, 2", "1, 2, 3"], "point 2 of the demand has 3 rates"),
        (&["3"], "2 to 6 objects"),
        (&["100, 100"], "needs 200 plain copies"),
    ] {
        let demand: Vec<_> = points.iter().map(|point| rates(point)).collect();
        assert!(
            designs(&demand, UNHURRIED)
                .unwrap_err()
                .to_string()
                .contains(cause),
            "{cause}"
        );
    }
}
