//! Checks proofs against the definition, for tests. It shares nothing with the algorithms: it has
//! its own rank test, and asks a system only for its matrix, its capacities and its limit on the
//! size of a set.

use super::{Cover, Matching, Maximum, Verdict};
use crate::code::{Matrix, Object, RecoverySet, Server, ServerSet, System};
use crate::math::{Element, Rational, coprime_scale};
use std::collections::HashSet;

fn rank(matrix: &Matrix, mut vectors: Vec<Vec<Element>>) -> usize {
    let field = matrix.field();
    let mut rank = 0;
    for place in 0..matrix.objects() {
        let Some(found) = vectors.iter().position(|vector| vector[place] != 0) else {
            continue;
        };

        let pivot = vectors.swap_remove(found);
        for vector in &mut vectors {
            let lead = vector[place];
            for (entry, &other) in vector.iter_mut().zip(&pivot) {
                *entry = field.subtract(
                    field.multiply(*entry, pivot[place]),
                    field.multiply(other, lead),
                );
            }
        }
        rank += 1;
    }
    rank
}

fn columns_of(matrix: &Matrix, servers: &[usize]) -> Vec<Vec<Element>> {
    servers
        .iter()
        .flat_map(|&server| matrix.held_by(Server(server)).to_vec())
        .collect()
}

/// Whether `servers` can decode `object`.
fn spans(matrix: &Matrix, servers: &[usize], object: usize) -> bool {
    let columns = columns_of(matrix, servers);
    let unit = (0..matrix.objects())
        .map(|row| Element::from(row == object))
        .collect();
    rank(matrix, columns.clone()) == rank(matrix, [columns, vec![unit]].concat())
}

fn is_minimal(matrix: &Matrix, servers: &[usize], object: usize) -> bool {
    let is_redundant = |place: usize| {
        spans(
            matrix,
            &[&servers[..place], &servers[place + 1..]].concat(),
            object,
        )
    };
    spans(matrix, servers, object) && !(0..servers.len()).any(is_redundant)
}

/// Lists each object's recovery sets in order, by trying every set of servers.
pub fn minimal_sets(matrix: &Matrix) -> Vec<Vec<RecoverySet>> {
    let n = matrix.servers();
    let mut all = vec![Vec::new(); matrix.objects()];
    for (object, sets) in all.iter_mut().enumerate() {
        for subset in ServerSet::all_subsets(n) {
            let servers: Vec<usize> = subset.iter().map(Server::index).collect();
            if is_minimal(matrix, &servers, object) {
                sets.push(RecoverySet {
                    object: Object(object),
                    servers: subset,
                });
            }
        }
        sets.sort();
    }
    all
}

/// Returns factors that combine the servers' columns into the object, with 0 for any server that
/// depends on earlier ones. The set is minimal exactly when no factor is 0, so one elimination
/// decides that even for hundreds of servers.
fn combination(matrix: &Matrix, servers: &[usize], object: usize) -> Option<Vec<Element>> {
    let field = matrix.field();
    let equation = |row: usize| {
        servers
            .iter()
            .map(|&server| matrix.columns()[server][row])
            .chain([Element::from(row == object)])
            .collect()
    };

    let mut equations: Vec<Vec<Element>> = (0..matrix.objects()).map(equation).collect();
    let mut pivots = Vec::new();
    for place in 0..servers.len() {
        let Some(found) = equations.iter().position(|equation| equation[place] != 0) else {
            continue;
        };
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
            .fold(0, |sum, (&entry, &factor)| {
                field.add(sum, field.multiply(entry, factor))
            })
    };

    for (place, pivot) in pivots.iter().rev() {
        factors[*place] = field.divide(
            field.subtract(pivot[servers.len()], weigh(pivot, &factors)),
            pivot[*place],
        );
    }

    let holds = |equation: Vec<Element>| weigh(&equation, &factors) == equation[servers.len()];
    (0..matrix.objects())
        .map(equation)
        .all(holds)
        .then_some(factors)
}

/// Asserts that the matching uses minimal recovery sets, overloads no server and serves exactly
/// `point`.
pub fn check_matching(system: &System, point: &[Rational], matching: &Matching) {
    let matrix = system.code().generator();
    let mut served = vec![Rational::ZERO; point.len()];
    let mut spare = system.capacities().to_vec();

    for assignment in matching.assignments() {
        let object = assignment.recovery_set().object().index();
        let servers: Vec<usize> = assignment
            .recovery_set()
            .servers()
            .map(Server::index)
            .collect();
        assert!(assignment.rate().is_positive(), "{assignment:?}");
        let max_size = system.code().max_set_size().get();
        assert!(
            max_size.is_none_or(|max| servers.len() <= max),
            "{servers:?} is too large"
        );

        let is_recovery_set = if matrix.has_multi_symbol_server() {
            is_minimal(&matrix, &servers, object)
        } else {
            combination(&matrix, &servers, object).is_some_and(|factors| !factors.contains(&0))
        };
        assert!(
            is_recovery_set,
            "{servers:?} is no recovery set of {object}"
        );
        served[object] += assignment.rate();
        for &server in servers.iter() {
            spare[server] -= assignment.rate();
        }
    }

    assert_eq!(served, point);
    assert!(
        !spare.iter().any(Rational::is_negative),
        "a server is overloaded: {spare:?}"
    );
}

/// Asserts that no allowed set of servers that costs less than an object can decode it.
pub fn check_prices(system: &System, cover: &Cover) {
    let matrix = system.code().generator();
    let prices = cover.server_prices();
    assert!(prices.len() == system.servers() && !prices.iter().any(Rational::is_negative));
    assert_eq!(cover.object_prices().len(), system.objects());

    let mut by_price: Vec<usize> = (0..prices.len()).collect();
    by_price.sort_by_key(|&server| &prices[server]);

    if let Some(max_size) = system.code().max_set_size().get() {
        for (object, value) in cover.object_prices().iter().enumerate() {
            let mut search = Search {
                matrix: &matrix,
                prices,
                object,
                chosen: Vec::new(),
            };
            let is_undercut = search.small_set_decodes_for_less(value, &by_price, max_size);
            assert!(
                !is_undercut,
                "{:?} undercuts object {object} in {cover:?}",
                search.chosen
            );
        }
        return;
    }

    let is_cauchy = !matrix.has_multi_symbol_server() && is_units_and_cauchy(&matrix);
    if !is_cauchy && let Some(distances) = distances_to_objects(&matrix, prices) {
        for (object, (distance, value)) in distances.iter().zip(cover.object_prices()).enumerate() {
            assert!(
                distance.as_ref().is_none_or(|distance| distance >= value),
                "object {object} is undercut in {cover:?}"
            );
        }
        return;
    }

    for (object, value) in cover.object_prices().iter().enumerate() {
        if is_cauchy {
            // Then only the object's own column, or k others, can decode it.
            let is_own = |server: &usize| unit_row(&matrix.columns()[*server]) == Some(object);
            let (own, others): (Vec<usize>, Vec<usize>) =
                by_price.iter().copied().partition(is_own);

            for set in [own.get(..1), others.get(..matrix.objects())]
                .into_iter()
                .flatten()
            {
                let cost: Rational = set.iter().map(|&server| &prices[server]).sum();
                assert!(
                    cost >= *value,
                    "{set:?} undercuts object {object} in {cover:?}"
                );
            }
            continue;
        }

        let mut search = Search {
            matrix: &matrix,
            prices,
            object,
            chosen: Vec::new(),
        };
        let is_undercut = value.is_positive() && search.decodes_for_less(value, &by_price);
        assert!(
            !is_undercut,
            "{:?} undercuts object {object} in {cover:?}",
            search.chosen
        );
    }
}

/// Finds the cheapest path from 0 to each object's unit vector, where a step adds a server's column
/// at that server's price. It returns `None` unless the code is binary, with one symbol on each
/// server, more than 12 servers and at most 16 objects.
fn distances_to_objects(matrix: &Matrix, prices: &[Rational]) -> Option<Vec<Option<Rational>>> {
    /// The table has an entry for each vector of GF(2)^k, whose entries are the bits of its index.
    const MAX_TABLE_BITS: usize = 16;

    let k = matrix.objects();
    if matrix.field().order() != 2
        || matrix.has_multi_symbol_server()
        || matrix.servers() <= 12
        || k > MAX_TABLE_BITS
    {
        return None;
    }
    let scale = coprime_scale(prices);

    let mut distances = vec![u128::MAX; 1 << k];
    distances[0] = 0;
    for (column, price) in matrix.columns().iter().zip(prices) {
        let price = u128::from((price * &scale).to_u64()?);
        let step: usize = (0..k).map(|row| usize::from(column[row]) << row).sum();
        for message in 0..distances.len() {
            distances[message] =
                distances[message].min(distances[message ^ step].saturating_add(price));
        }
    }

    let exact = |distance: u128| Some(Rational::from_u64(distance.try_into().ok()?) / &scale);
    Some((0..k).map(|object| exact(distances[1 << object])).collect())
}

/// Returns the row of a column's nonzero entry, if it has exactly one.
fn unit_row(column: &[Element]) -> Option<usize> {
    let rows: Vec<usize> = (0..column.len()).filter(|&row| column[row] != 0).collect();
    if rows.len() == 1 { Some(rows[0]) } else { None }
}

/// Whether the columns are different unit vectors and those of a scaled Cauchy matrix, all of whose
/// minors are nonzero. That holds exactly when the entries' reciprocals have rank at most 2 and no
/// two of their rows or columns are proportional, which can be checked where there are far too many
/// sets to try.
fn is_units_and_cauchy(matrix: &Matrix) -> bool {
    let field = matrix.field();
    let mut units = HashSet::new();
    let mut reciprocals: Vec<Vec<Element>> = Vec::new();
    for column in matrix.columns() {
        match unit_row(column) {
            Some(row) if units.insert(row) => {}
            _ if column.contains(&0) => return false,
            _ => reciprocals.push(column.iter().map(|&entry| field.divide(1, entry)).collect()),
        }
    }

    // With rank at most 2, the first two rows tell columns apart, and the first two columns rows.
    let all_differ =
        |ratios: Vec<Element>| ratios.iter().collect::<HashSet<_>>().len() == ratios.len();
    let [first, second, ..] = &reciprocals[..] else {
        return true;
    };

    all_differ(
        reciprocals
            .iter()
            .map(|column| field.divide(column[0], column[1]))
            .collect(),
    ) && all_differ(
        first
            .iter()
            .zip(second)
            .map(|(&a, &b)| field.divide(a, b))
            .collect(),
    ) && rank(matrix, reciprocals) <= 2
}

/// Tries every set of servers within a budget, by rank tests alone.
struct Search<'a> {
    matrix: &'a Matrix,
    prices: &'a [Rational],
    object: usize,
    chosen: Vec<usize>,
}

impl Search<'_> {
    fn rank(&self) -> usize {
        rank(self.matrix, columns_of(self.matrix, &self.chosen))
    }

    /// Whether adding at most `room` of `rest` for less than `budget` decodes the object.
    fn small_set_decodes_for_less(
        &mut self,
        budget: &Rational,
        rest: &[usize],
        room: usize,
    ) -> bool {
        for (place, &server) in rest.iter().enumerate() {
            if room == 0 || self.prices[server] >= *budget {
                continue;
            }
            self.chosen.push(server);
            let left = budget - &self.prices[server];
            if spans(self.matrix, &self.chosen, self.object)
                || self.small_set_decodes_for_less(&left, &rest[place + 1..], room - 1)
            {
                return true;
            }
            self.chosen.pop();
        }
        false
    }

    /// Whether adding some of `rest`, which come cheapest first, for less than `budget` decodes the
    /// object.
    fn decodes_for_less(&mut self, budget: &Rational, rest: &[usize]) -> bool {
        let affordable = rest
            .iter()
            .take_while(|&&server| self.prices[server] < *budget)
            .count();
        let rest = &rest[..affordable];
        // A free server can only help, so all of those are taken at once.
        let free = rest
            .iter()
            .take_while(|&&server| self.prices[server].is_zero())
            .count();
        self.chosen.extend(&rest[..free]);

        if spans(self.matrix, &self.chosen, self.object) {
            return true;
        }
        if !spans(
            self.matrix,
            &[&self.chosen, &rest[free..]].concat(),
            self.object,
        ) {
            return false;
        }

        let rank_before = self.rank();
        for (place, &server) in rest.iter().enumerate().skip(free) {
            self.chosen.push(server);
            if self.rank() > rank_before
                && self.decodes_for_less(&(budget - &self.prices[server]), &rest[place + 1..])
            {
                return true;
            }
            self.chosen.pop();
        }
        false
    }
}

/// Returns the worth of `point` at the objects' prices, less that of the capacities at the servers'
/// prices. It is positive if the cover refuses `point`.
pub fn excess(system: &System, point: &[Rational], cover: &Cover) -> Rational {
    let worth = |prices: &[Rational], amounts: &[Rational]| {
        prices
            .iter()
            .zip(amounts)
            .map(|(p, a)| p * a)
            .sum::<Rational>()
    };
    worth(cover.object_prices(), point) - worth(cover.server_prices(), system.capacities())
}

/// Asserts that the verdict's proof holds, whichever kind it is.
pub fn check_verdict(system: &System, point: &[Rational], verdict: &Verdict) {
    match verdict {
        Verdict::Servable(matching) => check_matching(system, point, matching),
        Verdict::Refused(cover) => {
            check_prices(system, cover);
            assert!(
                excess(system, point, cover).is_positive(),
                "{cover:?} does not refuse {point:?}"
            );
        }
    }
}

/// Asserts that the maximum's point is servable and reaches its value, and that its prices allow no
/// larger value.
pub fn check_maximum(system: &System, weights: &[Rational], maximum: &Maximum) {
    let (point, cover) = (maximum.point(), maximum.cover());
    let Verdict::Servable(matching) = system.verdict(point).unwrap() else {
        panic!("{point:?} is not servable")
    };
    check_matching(system, point, &matching);
    let reached: Rational = weights.iter().zip(point).map(|(w, rate)| w * rate).sum();
    assert_eq!(reached, *maximum.value());

    check_prices(system, cover);
    assert!(
        cover
            .object_prices()
            .iter()
            .zip(weights)
            .all(|(y, w)| y >= w)
    );
    let prices = cover.server_prices().iter().zip(system.capacities());
    assert_eq!(prices.map(|(d, mu)| d * mu).sum::<Rational>(), reached);
}

#[test]
fn one_elimination_judges_a_set_as_the_rank_tests_do() {
    let system = System::from_layout("a, a, b, a+b, a+2b+c, 0, c", Some(3)).unwrap();
    let matrix = system.code().generator();

    let subsets = ServerSet::all_subsets(7);
    for (subset, object) in subsets.flat_map(|subset| (0..3).map(move |object| (subset, object))) {
        let servers: Vec<usize> = subset.iter().map(Server::index).collect();
        let is_redundant = |place: usize| {
            spans(
                &matrix,
                &[&servers[..place], &servers[place + 1..]].concat(),
                object,
            )
        };
        let by_rank =
            spans(&matrix, &servers, object).then(|| (0..servers.len()).any(is_redundant));

        assert_eq!(
            combination(&matrix, &servers, object).map(|factors| factors.contains(&0)),
            by_rank
        );
    }
}

#[test]
fn a_matching_on_sets_of_128_servers_checks() {
    let system = System::mds(256, 128, 100).unwrap();
    let point = vec![Rational::ratio(1, 50); 128];
    let Verdict::Servable(matching) = system.verdict(&point).unwrap() else {
        panic!("it is well inside")
    };
    assert!(
        matching
            .assignments()
            .iter()
            .any(|edge| edge.recovery_set().servers().count() == 128)
    );
    check_matching(&system, &point, &matching);
}

#[test]
fn prices_that_a_set_undercuts_are_caught_at_any_size() {
    // `cheapest` is the size of the last object's smallest recovery set.
    for (system, cheapest) in [
        (System::mds(40, 10, 3), 10),
        (System::mds(40, 10, 10), 1),
        (System::from_name("reed-muller:2,4", None), 4),
        (
            System::from_name("reed-muller:1,3", None).and_then(|code| code.with_max_set_size(2)),
            2,
        ),
        (
            System::from_layout("a, b, c, d, a+b, c+d, a+c, b+d, a+b+c+d+e, a+d", None),
            3,
        ),
    ] {
        let system = system.unwrap();
        let passes = |price: usize| {
            let mut objects = vec![Rational::ZERO; system.objects()];
            objects[system.objects() - 1] = price.into();
            let cover = Cover {
                servers: vec![Rational::ONE; system.servers()],
                objects,
            };
            std::panic::catch_unwind(|| check_prices(&system, &cover)).is_ok()
        };
        assert!(passes(cheapest) && !passes(cheapest + 1), "{system:?}");
    }
}

#[test]
fn only_an_mds_matrix_passes_for_a_cauchy_matrix() {
    for (layout, expected) in [
        ("a, b, c, a+b+c, a+2b+3c", true),
        ("a, a, b, c, a+b+c", false),
        ("a, b, c, a+b+c, a+2b+2c", false),
        ("a, b, c, a+b+c, a+2b+3c, 2a+3b+4c", false),
    ] {
        let system = System::from_layout(layout, Some(11)).unwrap();
        assert_eq!(
            is_units_and_cauchy(&system.code().generator()),
            expected,
            "{layout}"
        );
    }
}
