//! Finds an object's cheapest recovery set in a code over a small field GF(q), given a price for
//! each server. It is a shortest path through a trellis, found by Viterbi's algorithm.
//!
//! The *trellis* is a layered graph with one section of edges for each server. Its paths are the
//! vectors of the generator matrix's kernel, and an edge is labelled with the vector's factors on
//! that server. Every combination of symbols that gives the object is a particular solution plus
//! such a vector (see [`Solutions`]). An edge is free if it cancels the particular solution on its
//! server, and otherwise costs the server's price.
//!
//! With k objects and a kernel of dimension r, a layer has at most q^min(k, r) states, and often
//! far fewer.

use super::ordered_statistics::OrderedStatistics;
use super::{Algorithm, Incumbent, Price};
use crate::code::solutions::Solutions;
use crate::code::{Matrix, Object, Server, ServerSet};
use crate::math::{Element, Field};
use std::ops::Range;

/// The index of a state between two sections. Its digits in base q are the coefficients of the
/// basis vectors whose spans cross that boundary. A trellis has no more states than edges.
type State = u32;
/// The factors on one server's symbols, as the digits of a number in base q. Where they would not
/// fit, [`MinimalSpanForm::edges`] is infinite, so that no trellis is built.
type Label = u32;

const _: () = assert!(Algorithm::MAX_EDGES <= State::MAX as f64);

/// A trellis with fewer edges is searched about as quickly as the heuristic runs.
const MIN_EDGES_FOR_HEURISTIC: f64 = 2e4;

/// A basis of the kernel in minimal-span form, which gives the smallest trellis. The *span* of a
/// vector is the range from its first nonzero entry to its last, and no two spans start or end at
/// the same symbol.
pub struct MinimalSpanForm {
    /// Each basis vector, with its span.
    rows: Vec<(Vec<Element>, Range<usize>)>,
    /// The number of edges that the trellis would have.
    edges: f64,
}

fn span_of(row: &[Element]) -> Range<usize> {
    let is_used = |factor: &Element| *factor != 0;
    row.iter().position(is_used).unwrap_or(0)
        ..row.iter().rposition(is_used).map_or(0, |last| last + 1)
}

impl MinimalSpanForm {
    /// Puts the kernel into minimal-span form. Its vectors already start at different symbols, so
    /// only their ends must be made to differ.
    pub fn new(matrix: &Matrix, solutions: &Solutions) -> Self {
        let field = matrix.field();
        let mut rows: Vec<(Vec<Element>, Range<usize>)> = Vec::new();
        for row in solutions.kernel.iter().rev() {
            let mut row = row.clone();
            while let Some((later, span)) =
                rows.iter().find(|(_, span)| span.end == span_of(&row).end)
            {
                field.eliminate(&mut row, later, span.end - 1);
                row[span.end - 1] = 0;
            }
            let span = span_of(&row);
            rows.push((row, span));
        }

        let mut form = Self { rows, edges: 0.0 };
        let order = field.order() as f64;
        for symbols in Server::all(matrix.servers()).map(|server| matrix.symbols_of(server)) {
            let has_labels = order.powi(symbols.len() as i32) <= f64::from(Label::MAX);
            form.edges += if has_labels {
                order.powi(form.active_rows(&symbols).len() as i32)
            } else {
                f64::INFINITY
            };
        }
        form
    }

    pub fn edges(&self) -> f64 {
        self.edges
    }

    /// Returns the basis vectors whose spans overlap `symbols`.
    fn active_rows(&self, symbols: &Range<usize>) -> Vec<usize> {
        let meets = |row: &usize| {
            self.rows[*row].1.start < symbols.end && self.rows[*row].1.end > symbols.start
        };
        (0..self.rows.len()).filter(meets).collect()
    }
}

#[derive(Clone, Copy, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
struct Edge {
    from: State,
    /// The kernel vector's factors on this server.
    label: Label,
}

/// The section of the trellis for one server. Its edges are sorted by the state that they lead to.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
struct Section {
    edges: Vec<Edge>,
    edges_per_state: usize,
}

#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Trellis {
    sections: Vec<Section>,
    /// For each object and server, the label that cancels the particular solution there, so that
    /// the server is not needed.
    free_labels: Vec<Vec<Label>>,
    /// The search that stands in for the trellis where the cheapest set is not required.
    heuristic: Option<OrderedStatistics>,
}

fn label(field: &Field, factors: impl Iterator<Item = Element>) -> Label {
    factors.fold(0, |label, factor| {
        label * field.order() as Label + Label::from(factor)
    })
}

impl Section {
    /// Builds the section of the server that holds `symbols`.
    fn new(field: &Field, form: &MinimalSpanForm, symbols: &Range<usize>) -> Self {
        let order = field.order();
        let active_rows = form.active_rows(symbols);
        let arriving: Vec<usize> = active_rows
            .iter()
            .copied()
            .filter(|&row| form.rows[row].1.start < symbols.start)
            .collect();
        let (ending, leaving): (Vec<usize>, Vec<usize>) = active_rows
            .iter()
            .partition(|&&row| form.rows[row].1.end <= symbols.end);

        // There is an edge for each choice of coefficients of the active rows, and the digits of
        // its index in base q are those coefficients. The rows that end here take the lowest
        // digits, so the edges that lead to one state are adjacent.
        let mut from = vec![0];
        let mut factors: Vec<Vec<Element>> = vec![vec![0]; symbols.len()];
        for &row in ending.iter().chain(&leaving) {
            let count = from.len();
            let place_value = arriving
                .iter()
                .position(|&other| other == row)
                .map_or(0, |place| order.pow(place as u32));
            for multiple in 1..order {
                from.extend_from_within(..count);
                for state in &mut from[multiple * count..] {
                    *state += (multiple * place_value) as State;
                }

                for (factors, symbol) in factors.iter_mut().zip(symbols.clone()) {
                    let added = field.multiply(multiple as Element, form.rows[row].0[symbol]);
                    for earlier in 0..count {
                        factors.push(field.add(factors[earlier], added));
                    }
                }
            }
        }

        let edge = |(index, &from): (usize, &State)| Edge {
            from,
            label: label(field, factors.iter().map(|factors| factors[index])),
        };
        Self {
            edges: from.iter().enumerate().map(edge).collect(),
            edges_per_state: order.pow(ending.len() as u32),
        }
    }

    /// Counts the states after this section in which several edges meet.
    fn merges(&self) -> usize {
        match self.edges_per_state {
            1 => 0,
            count => self.edges.len() / count,
        }
    }

    /// Extends the shortest paths by this section. `before` and `after` have the least price of a
    /// path to each state. An edge costs `price` unless its label is `free`.
    fn advance<P: Price>(
        &self,
        before: &[P],
        price: &P,
        free: Label,
        after: &mut Vec<P>,
        survivors: &mut [State],
    ) {
        let costs = [price.clone(), P::default()];
        let cost =
            |edge: &Edge| before[edge.from as usize].plus(&costs[usize::from(edge.label == free)]);

        after.clear();
        match self.edges_per_state {
            // A binary code has only these two cases, so each has a faster loop of its own.
            1 => after.extend(self.edges.iter().map(cost)),
            2 => {
                let pairs = self.edges.as_chunks().0.iter().zip(survivors);
                after.extend(pairs.map(|([first, second], survivor)| {
                    let (first, second) = (cost(first), cost(second));
                    *survivor = State::from(second < first);
                    first.min(second)
                }));
            }
            count => {
                for (edges, survivor) in self.edges.chunks(count).zip(survivors) {
                    let cheapest = edges.iter().map(cost).zip(0..).min();
                    let (price, edge) = cheapest.expect("every state has an edge");
                    *survivor = edge;
                    after.push(price);
                }
            }
        }
    }
}

impl Trellis {
    pub fn new(matrix: &Matrix, form: &MinimalSpanForm, solutions: &Solutions) -> Self {
        let field = matrix.field();
        let servers = || Server::all(matrix.servers()).map(|server| matrix.symbols_of(server));
        let free_labels = |solution: &Option<Vec<Element>>| match solution {
            Some(solution) => servers()
                .map(|symbols| {
                    label(
                        field,
                        solution[symbols].iter().map(|&factor| field.negate(factor)),
                    )
                })
                .collect(),
            None => Vec::new(),
        };

        let has_heuristic = field.order() == 2
            && !matrix.has_multi_symbol_server()
            && form.edges() >= MIN_EDGES_FOR_HEURISTIC;
        Self {
            heuristic: has_heuristic.then(|| OrderedStatistics::new(solutions)),
            sections: servers()
                .map(|symbols| Section::new(field, form, &symbols))
                .collect(),
            free_labels: solutions.particular.iter().map(free_labels).collect(),
        }
    }

    /// Offers `best` the servers that the shortest path pays for.
    pub(super) fn search<P: Price>(&self, object: Object, prices: &[P], best: &mut Incumbent<P>) {
        if let Some(heuristic) = self.heuristic.as_ref().filter(|_| best.may_stop_early) {
            best.stopped_early = true;
            return heuristic.search(object, prices, best);
        }

        // Only the latest layer of path prices is kept. Where several edges lead to a state,
        // `survivors` records which of them the shortest path to that state takes.
        let free_labels = &self.free_labels[object.0];
        let (mut before, mut after) = (vec![P::default()], Vec::new());
        let merges = self.sections.iter().map(Section::merges).sum();
        let mut survivors: Vec<State> = vec![0; merges];
        let mut unwritten = &mut survivors[..];
        for ((section, price), &free) in self.sections.iter().zip(prices).zip(free_labels) {
            let survivors;
            (survivors, unwritten) = unwritten.split_at_mut(section.merges());
            section.advance(&before, price, free, &mut after, survivors);
            std::mem::swap(&mut before, &mut after);
        }

        let price = before.swap_remove(0);
        if !best.is_beaten_by(&price) {
            return;
        }

        // The shortest path is traced back from its end.
        let mut set = ServerSet::default();
        let mut state = 0;
        let mut start = merges;
        for (server, section) in self.sections.iter().enumerate().rev() {
            start -= section.merges();
            let edge = match section.edges_per_state {
                1 => section.edges[state],
                count => section.edges[state * count + survivors[start + state] as usize],
            };
            if edge.label != free_labels[server] {
                set = set.with(Server(server));
            }
            state = edge.from as usize;
        }
        best.offer(set, price);
    }
}

#[test]
fn the_heuristic_gives_recovery_sets_and_the_trellis_none_dearer() {
    let matrix = crate::reading::read_name("bch:31,16", None).unwrap().matrix;
    let solutions = Solutions::of(&matrix);
    let form = MinimalSpanForm::new(&matrix, &solutions);
    let trellis = Trellis::new(&matrix, &form, &solutions);
    let mut random = fastrand::Rng::with_seed(1);

    for object in Object::all(matrix.objects()) {
        let mut prices: Vec<u64> = (0..31).map(|_| random.u64(1..100)).collect();
        prices[object.0] = 10_000;
        let [quick, exact] = [true, false].map(|may_stop_early| {
            let mut best = Incumbent {
                may_stop_early,
                ..Incumbent::below(None)
            };
            trellis.search(object, &prices, &mut best);
            let servers = best.set.unwrap();
            assert_eq!(best.stopped_early, may_stop_early);
            assert!(matrix.is_recovery_set(crate::code::RecoverySet { object, servers }));
            assert_eq!(best.price, Some(super::total(servers.iter(), &prices)));
            best.price
        });
        assert!(exact <= quick);
    }
}
