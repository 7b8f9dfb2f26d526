//! Checks proofs against the definition, for tests. It shares nothing with the algorithms: it has its own
//! rank test, and asks a system only for its matrix and capacities.

use super::{Cover, Matching, Verdict};
use crate::code::{Matrix, Server, System};
use crate::math::{Element, Rational};

fn rank(matrix: &Matrix, mut vectors: Vec<Vec<Element>>) -> usize {
    let (field, mut rank) = (matrix.field(), 0);
    for place in 0..matrix.objects() {
        let Some(found) = vectors.iter().position(|vector| vector[place] != 0) else { continue };
        let pivot = vectors.swap_remove(found);
        for vector in &mut vectors {
            let lead = vector[place];
            for (entry, &other) in vector.iter_mut().zip(&pivot) {
                *entry = field.subtract(field.multiply(*entry, pivot[place]), field.multiply(other, lead));
            }
        }
        rank += 1;
    }
    rank
}

fn spans(matrix: &Matrix, servers: &[usize], object: usize) -> bool {
    let columns: Vec<Vec<Element>> =
        servers.iter().map(|&server| matrix.column(Server(server)).to_vec()).collect();
    let unit = (0..matrix.objects()).map(|row| Element::from(row == object)).collect();
    rank(matrix, columns.clone()) == rank(matrix, [columns, vec![unit]].concat())
}

/// Factors for the servers that give the object, with 0 for any server that depends on earlier ones. So the set
/// is minimal exactly when no factor is 0, which one elimination shows even for hundreds of servers.
fn combination(matrix: &Matrix, servers: &[usize], object: usize) -> Option<Vec<Element>> {
    let field = matrix.field();
    let equation = |row: usize| {
        servers
            .iter()
            .map(|&server| matrix.column(Server(server))[row])
            .chain([Element::from(row == object)])
            .collect()
    };
    let mut equations: Vec<Vec<Element>> = (0..matrix.objects()).map(equation).collect();
    let mut pivots = Vec::new();
    for place in 0..servers.len() {
        let Some(found) = equations.iter().position(|equation| equation[place] != 0) else { continue };
        let pivot = equations.swap_remove(found);
        for equation in equations.iter_mut().filter(|equation| equation[place] != 0) {
            let factor = field.divide(equation[place], pivot[place]);
            for (entry, &other) in equation.iter_mut().zip(&pivot).skip(place) {
                *entry = field.subtract(*entry, field.multiply(factor, other));
            }
        }
        pivots.push((place, pivot));
    }
    let mut factors = vec![0; servers.len()];
    let weigh = |equation: &[Element], factors: &[Element]| {
        equation
            .iter()
            .zip(factors)
            .fold(0, |sum, (&entry, &factor)| field.add(sum, field.multiply(entry, factor)))
    };
    for (place, pivot) in pivots.iter().rev() {
        factors[*place] =
            field.divide(field.subtract(pivot[servers.len()], weigh(pivot, &factors)), pivot[*place]);
    }
    let holds = |equation: Vec<Element>| weigh(&equation, &factors) == equation[servers.len()];
    (0..matrix.objects()).map(equation).all(holds).then_some(factors)
}

/// Asserts that the matching uses minimal recovery sets, overloads no server and serves exactly `point`.
pub fn check_matching(system: &System, point: &[Rational], matching: &Matching) {
    let matrix = system.matrix();
    let (mut served, mut spare) = (vec![Rational::ZERO; point.len()], system.capacities().to_vec());
    for assignment in matching.assignments() {
        let object = assignment.recovery_set().object().index();
        let servers: Vec<usize> = assignment.recovery_set().servers().map(Server::index).collect();
        assert!(assignment.rate().is_positive(), "{assignment:?}");
        let factors = combination(&matrix, &servers, object);
        let factors = factors.unwrap_or_else(|| panic!("{servers:?} does not recover {object}"));
        assert!(!factors.contains(&0), "{servers:?} is not minimal for {object}");
        served[object] += assignment.rate();
        servers.iter().for_each(|&server| spare[server] -= assignment.rate());
    }
    assert_eq!(served, point);
    assert!(!spare.iter().any(Rational::is_negative), "a server is overloaded: {spare:?}");
}

/// Asserts that no set of servers that costs less than an object can decode it.
pub fn check_prices(system: &System, cover: &Cover) {
    let (matrix, prices) = (system.matrix(), cover.server_prices());
    assert!(prices.len() == system.servers() && !prices.iter().any(Rational::is_negative));
    assert_eq!(cover.object_prices().len(), system.objects());
    let mut by_price: Vec<usize> = (0..prices.len()).collect();
    by_price.sort_by_key(|&server| &prices[server]);
    for (object, value) in cover.object_prices().iter().enumerate().filter(|(_, value)| value.is_positive()) {
        let sets: Vec<Vec<usize>> = if prices.len() <= 8 {
            (0..1usize << prices.len())
                .map(|bits| (0..prices.len()).filter(|l| bits >> l & 1 == 1).collect())
                .collect()
        } else if system.mds_shape().is_some() {
            // In an MDS code the cheapest set is one server, or the k cheapest.
            by_price
                .iter()
                .map(|&server| vec![server])
                .chain([by_price[..system.objects()].to_vec()])
                .collect()
        } else {
            let listed =
                system.recovery_sets().unwrap().into_iter().filter(|set| set.object().index() == object);
            listed.map(|set| set.servers().map(Server::index).collect()).collect()
        };
        for set in
            sets.iter().filter(|set| set.iter().map(|&server| &prices[server]).sum::<Rational>() < *value)
        {
            assert!(!spans(&matrix, set, object), "{set:?} undercuts object {object} in {cover:?}");
        }
    }
}

/// The demand's worth minus the servers' worth.
pub fn excess(system: &System, point: &[Rational], cover: &Cover) -> Rational {
    let worth = |prices: &[Rational], amounts: &[Rational]| {
        prices.iter().zip(amounts).map(|(p, a)| p * a).sum::<Rational>()
    };
    worth(cover.object_prices(), point) - worth(cover.server_prices(), system.capacities())
}

pub fn check_verdict(system: &System, point: &[Rational], verdict: &Verdict) {
    match verdict {
        Verdict::Servable(matching) => check_matching(system, point, matching),
        Verdict::Refused(cover) => {
            check_prices(system, cover);
            assert!(excess(system, point, cover).is_positive(), "{cover:?} does not refuse {point:?}");
        }
    }
}

#[test]
fn one_elimination_judges_a_set_as_the_rank_tests_do() {
    let system = System::from_layout("a, a, b, a+b, a+2b+c, 0, c", Some(3)).unwrap();
    let matrix = system.matrix();
    for (bits, object) in (0..1 << 7).flat_map(|bits| (0..3).map(move |object| (bits, object))) {
        let servers: Vec<usize> = (0..7).filter(|server| bits >> server & 1 == 1).collect();
        let is_spare =
            |place: usize| spans(&matrix, &[&servers[..place], &servers[place + 1..]].concat(), object);
        let by_rank = spans(&matrix, &servers, object).then(|| (0..servers.len()).any(is_spare));
        assert_eq!(combination(&matrix, &servers, object).map(|factors| factors.contains(&0)), by_rank);
    }
}

#[test]
fn a_matching_on_sets_of_128_servers_checks() {
    let (system, point) = (System::mds(256, 128, 100).unwrap(), vec![Rational::ratio(1, 50); 128]);
    let Verdict::Servable(matching) = system.verdict(&point).unwrap() else { panic!("it is well inside") };
    assert!(matching.assignments().iter().any(|edge| edge.recovery_set().servers().count() == 128));
    check_matching(&system, &point, &matching);
}
