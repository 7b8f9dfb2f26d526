//! Seeded properties of verdicts and regions, with every proof checked against the definition.

use super::seeded;
use crate::code::{Matrix, Mds, Object, Server, System};
use crate::math::{Halfspace, Rational, dot};
use crate::notation::join;
use crate::reading::read_layout;
use crate::service::Argument;
use crate::service::{Board, Cover, Method, Strip, Verdict, audit};
use proptest::collection::vec;
use proptest::prelude::*;

pub fn amounts(count: usize) -> impl Strategy<Value = Vec<Rational>> {
    vec(
        (0..=6usize, 1..=4usize).prop_map(|(above, below)| Rational::ratio(above, below)),
        count,
    )
}

fn with_capacities(system: System) -> impl Strategy<Value = System> {
    let unequal = amounts(system.servers()).prop_map({
        let system = system.clone();
        move |capacities| system.with_capacities(capacities).unwrap()
    });
    prop_oneof![Just(system), unequal]
}

pub fn mds_systems(most_k: usize, most_parities: usize) -> impl Strategy<Value = System> {
    (2..=most_k, 0..=most_parities, 0..=most_k + 1).prop_flat_map(|(k, parities, i)| {
        with_capacities(System::new(Mds::clamped(k + parities, k, i)))
    })
}

/// Rows over a small field. Zero and repeated columns, and objects that cannot be recovered, all
/// turn up.
fn small_matrices() -> impl Strategy<Value = (usize, Vec<Vec<usize>>)> {
    (
        prop::sample::select(&[2usize, 3, 4, 5][..]),
        2..=4usize,
        0..=3usize,
    )
        .prop_flat_map(|(q, k, extra)| {
            (
                Just(q),
                vec(vec(prop_oneof![Just(0), 0..q, 0..q], k + extra), k),
            )
        })
}

fn coded(field: usize, rows: &[Vec<usize>]) -> System {
    System::from_matrix(
        &join(rows.iter().map(|row| join(row, " ")), "\n"),
        Some(field),
    )
    .unwrap()
}

pub fn small_codes() -> impl Strategy<Value = System> {
    (small_matrices(), any::<bool>()).prop_flat_map(|((field, rows), has_pairs)| {
        let system = coded(field, &rows).without_formulas();
        with_capacities(if has_pairs { in_pairs(&system) } else { system })
    })
}

/// With the same symbols, two to a server.
fn in_pairs(system: &System) -> System {
    let matrix = system.code().generator();
    let held = matrix.columns().chunks(2).map(<[_]>::to_vec).collect();
    System::from_generator(Matrix::from_servers(matrix.field().clone(), held)).unwrap()
}

/// A system with a point inside its region, on the boundary, or outside, if only by 10⁻²⁰.
pub fn with_point(
    systems: impl Strategy<Value = System>,
) -> impl Strategy<Value = (System, Vec<Rational>)> {
    let shares = ["1/3", "9/10", "1", "1", "1.00000000000000000001", "3/2"]
        .map(super::number)
        .to_vec();

    systems.prop_flat_map(move |system| {
        (
            amounts(system.objects()),
            prop::sample::select(shares.clone()),
        )
            .prop_map(move |(ray, share)| {
                let factor = system
                    .headroom(&ray)
                    .unwrap()
                    .filter(Rational::is_positive)
                    .unwrap_or(Rational::ONE)
                    * share;
                (
                    system.clone(),
                    ray.iter().map(|rate| rate * &factor).collect(),
                )
            })
    })
}

/// A system with a point that is chosen without regard to its region, and is mostly outside.
fn with_any_point(system: System) -> impl Strategy<Value = (System, Vec<Rational>)> {
    amounts(system.objects()).prop_map(move |point| (system.clone(), point))
}

/// Checks both kinds of verdict, and that the headroom is reached and cannot be passed.
fn check_answers(system: &System, point: &[Rational]) -> bool {
    let (verdict, headroom) = system.solver().judge(point).unwrap();
    audit::check_verdict(system, point, &verdict);
    audit::check_verdict(system, point, &system.verdict(point).unwrap());

    if let Some(headroom) = headroom {
        let exit: Vec<Rational> = point.iter().map(|rate| rate * &headroom.factor).collect();
        let Verdict::Servable(matching) = system.solver().judge(&exit).unwrap().0 else {
            panic!("{exit:?} is refused")
        };
        audit::check_matching(system, &exit, &matching);
        audit::check_prices(system, &headroom.cover);
        assert!(
            audit::excess(system, &exit, &headroom.cover).is_zero()
                && dot(&headroom.cover.objects, point).is_positive()
        );
    }
    matches!(verdict, Verdict::Servable(_))
}

fn check_region_and_simplices(system: &System) {
    let region = system.region().unwrap();
    let duality = system.solver().duality().unwrap();
    let vertices = region.vertices();

    for facet in region.facets() {
        audit::check_prices(system, facet.cover());
        let proved = facet.cover().inequality(system.capacities());
        assert!(
            proved.bound == *facet.bound()
                && proved
                    .normal
                    .iter()
                    .zip(facet.coefficients())
                    .all(|(y, a)| y >= a)
        );
    }

    for (axis, intercept) in system.intercepts().unwrap().into_iter().enumerate() {
        let tip: Vec<Rational> = (0..system.objects())
            .map(|j| Rational::from(usize::from(j == axis)) * &intercept)
            .collect();
        assert!(vertices.contains(&tip) && vertices.iter().all(|vertex| vertex[axis] <= intercept));
    }
    assert_eq!(
        vertices.iter().map(|vertex| vertex.iter().sum()).max(),
        Some(duality.size.clone())
    );

    let served = duality.matching.served(system.objects());
    audit::check_matching(system, &served, &duality.matching);
    assert_eq!(
        (
            served.iter().sum(),
            dot(&duality.cover, system.capacities())
        ),
        (duality.size.clone(), duality.size)
    );

    audit::check_prices(
        system,
        &Cover {
            servers: duality.cover,
            objects: vec![Rational::ONE; system.objects()],
        },
    );
}

/// The servers whose strips cross a board at `position`.
fn column(board: &Board, position: &Rational) -> Vec<Server> {
    let crosses =
        |strip: &&Strip| strip.start <= *position && *position < &strip.start + &strip.length;
    let mut servers: Vec<Server> = board
        .strips
        .iter()
        .filter(crosses)
        .map(|strip| strip.server)
        .collect();
    servers.sort();
    servers
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_board_has_a_gap_exactly_outside_and_its_columns_are_the_tiles((system, point) in with_point(mds_systems(6, 5))) {
        let plan = system.plan(&point, Method::Tiling).unwrap();
        let is_servable = matches!(system.verdict(&point).unwrap(), Verdict::Servable(_));
        let Argument::Tiling { rest, board, shorter, .. } = Method::Tiling.argument(&plan, system.capacities()) else {
            prop_assert!(is_servable && plan.steps.len() <= 1);
            return Ok(());
        };
        prop_assert_eq!(board.gap().is_zero(), is_servable);

let swept = shorter.unwrap_or(board);
let mut position = Rational::ZERO;
        for tile in plan.steps[rest.first_step..].iter().flat_map(|step| &step.assignments) {
            prop_assert_eq!(column(&swept, &position), tile.set.servers().collect::<Vec<_>>());
            position += &tile.rate;
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn every_method_agrees_with_the_verdict_and_the_lp((system, point) in with_point(mds_systems(4, 4))) {
        let servable = check_answers(&system, &point);
        prop_assert_eq!(system.headroom(&point), system.without_formulas().headroom(&point));
        let mds = system.code().mds_shape().unwrap();
        for &method in Method::ALL {
            let plan = system.plan(&point, method).unwrap();
            let served: Vec<Rational> = point.iter().zip(&plan.unserved).map(|(rate, left)| rate - left).collect();
            audit::check_matching(&system, &served, &plan.matching(mds.n()));
            let exact = method != Method::Slicing || (system.has_unit_capacities() && mds.n() >= mds.k() + mds.i());
            prop_assert!(plan.is_complete() == servable || (!exact && servable), "{method:?}");
        }
    }

    #[test]
    fn proofs_check_on_any_small_code((system, point) in with_point(small_codes())) {
        check_answers(&system, &point);
    }

    #[test]
    fn the_lp_leaves_as_little_unserved_as_tiling_and_water_filling((system, point) in mds_systems(4, 4).prop_flat_map(with_any_point)) {
        let left = |method| system.plan(&point, method).unwrap().unserved.iter().sum::<Rational>();
        prop_assert_eq!([left(Method::Tiling), left(Method::WaterFilling)], [left(Method::Lp), left(Method::Lp)]);
    }

    #[test]
    fn the_lp_serves_the_most_that_the_region_has_below_the_point((system, point) in small_codes().prop_flat_map(with_any_point)) {
        let plan = system.plan(&point, Method::Lp).unwrap();
        let matching = plan.matching(system.servers());
        let served = matching.served(point.len());
        audit::check_matching(&system, &served, &matching);
        prop_assert!(!plan.unserved.iter().any(Rational::is_negative));

        let mut below = system.region().unwrap().polytope().clone();
        for (axis, rate) in point.iter().enumerate() {
            below.cut(Halfspace::along(axis, point.len(), Rational::ONE, rate.clone()));
        }
        let most = below.vertices().map(|vertex| vertex.iter().sum::<Rational>()).max();
        prop_assert_eq!(most, Some(served.iter().sum()));
    }

    #[test]
    fn the_lp_costs_just_what_greedy_matching_does((system, point) in with_point(mds_systems(4, 4))) {
        let cost = |system: &System, method| system.serve(&point, method).unwrap().map(|matching| matching.download_cost());
        prop_assert_eq!(cost(&system.without_formulas(), Method::Lp), cost(&system, Method::Tiling));
    }

    #[test]
    fn one_symbol_in_braces_is_the_same_as_without((order, rows) in small_matrices(), braces in vec(any::<bool>(), 7)) {
        let plain = coded(order, &rows).code().generator().to_layout();
        let servers = plain.split(", ").zip(braces).map(|(symbol, has_braces)| if has_braces { format!("{{{symbol}}}") } else { symbol.into() });
        let read = |layout: &str| read_layout(layout, Some(order)).ok();
        prop_assert_eq!(read(&join(servers, ", ")), read(&plain));
    }

    #[test]
    fn a_region_lies_between_its_simplices(system in prop_oneof![mds_systems(4, 4), small_codes()]) {
        check_region_and_simplices(&system);
    }

    #[test]
    fn each_region_holds_the_one_before(system in mds_systems(4, 6)) {
        let mds = system.code().mds_shape().unwrap();
        let next = system.with_code(mds.with_i(mds.i() + 1)).region().unwrap();
        prop_assert!(system.region().unwrap().polytope().is_inside(next.polytope()));
    }

    #[test]
    fn a_section_is_the_region_with_other_rates_fixed((system, point) in with_point(mds_systems(5, 4))) {
        let axes = [Object(system.objects() - 1), Object(0)];
        let section = system.section(&axes, &point).unwrap();
        let cut = crate::region::Section::through(&point, &Vec::from_iter(axes.iter().copied().map(crate::region::Axis::Rate)));
        let mut expected = crate::math::Polytope::simplex(2, &1000.into());
        for facet in system.region().unwrap().facets().iter() { expected.cut(cut.restrict(&facet.halfspace)); }
        let mut listed = crate::math::Polytope::simplex(2, &1000.into());
        for facet in section.facets().iter() { listed.cut(facet.halfspace.clone()); }
        for polytope in [section.polytope(), &listed] {
            prop_assert!(expected.is_inside(polytope) && polytope.is_inside(&expected));
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn proofs_check_on_large_systems((system, point) in with_point(mds_systems(16, 240))) {
        let servable = check_answers(&system, &point);
        let poured = system.serve(&point, Method::WaterFilling).unwrap();
        prop_assert_eq!(poured.is_some(), servable);
    }

    #[test]
    fn a_plain_matrix_has_the_same_region_by_lp_as_by_formula(system in mds_systems(4, 3)) {
        prop_assert_eq!(system.region().unwrap().vertices(), system.without_formulas().region().unwrap().vertices());
    }

    #[test]
    fn reordering_servers_or_scaling_a_column_changes_nothing((order, rows) in small_matrices(), turn in 0..7usize) {
        let field = crate::math::Field::new(order).unwrap();
        let mut changed = rows.clone();
        for row in &mut changed {
            row[0] = field.multiply(row[0] as u16, field.power(turn)).into();
            row.rotate_left(turn % rows[0].len());
            row.swap(0, 1);
        }
        let vertices = |rows| coded(order, rows).region().unwrap().vertices();
        prop_assert_eq!(vertices(&rows), vertices(&changed));
    }
}

#[test]
fn proofs_check_on_the_codes_of_the_textbooks() {
    for name in [
        "golay",
        "simplex:6",
        "reed-muller:2,5",
        "bch:15,7",
        "mixed:4,3,6",
        "cyclic-placement:6,4,2",
    ] {
        let system = System::from_name(name, None).unwrap();
        for (size, is_servable) in [(1, true), (160, false)] {
            let point: Vec<Rational> = (0..system.objects())
                .map(|object| Rational::ratio(size * (1 + object % 3), 16))
                .collect();
            assert_eq!(check_answers(&system, &point), is_servable, "{name}");
        }
    }
}
