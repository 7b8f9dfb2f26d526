//! For a small field: a shortest path through the trellis of the kernel, one server a step.
//!
//! Each path is a kernel vector, and added to one solution it gives every other. The trellis is no
//! wider than the messages are many, nor than the kernel is large, and is often far narrower.

use super::{Best, Price};
use crate::code::solutions::Solutions;
use crate::code::{Matrix, Object, Server, ServerSet};
use crate::math::{Element, Field};
use std::ops::Range;

/// A basis of the kernel whose vectors are as short as they can be, from first factor to last.
pub struct Shape {
    rows: Vec<(Vec<Element>, Range<usize>)>,
    edges: f64,
}

fn extent(row: &[Element]) -> Range<usize> {
    let is_used = |factor: &Element| *factor != 0;
    row.iter().position(is_used).unwrap_or(0)
        ..row.iter().rposition(is_used).map_or(0, |last| last + 1)
}

impl Shape {
    /// The kernel's basis starts in different places already, so only the ends must be made to differ.
    pub fn new(matrix: &Matrix, solutions: &Solutions) -> Self {
        let field = matrix.field();
        let mut rows: Vec<(Vec<Element>, Range<usize>)> = Vec::new();
        for row in solutions.kernel.iter().rev() {
            let mut row = row.clone();
            while let Some((later, span)) =
                rows.iter().find(|(_, span)| span.end == extent(&row).end)
            {
                field.eliminate(&mut row, later, span.end - 1);
                row[span.end - 1] = 0;
            }
            let span = extent(&row);
            rows.push((row, span));
        }

        let mut shape = Self { rows, edges: 0.0 };
        let order = field.order() as f64;
        for symbols in Server::all(matrix.servers()).map(|server| matrix.symbols_of(server)) {
            let has_labels = order.powi(symbols.len() as i32) <= f64::from(u32::MAX);
            shape.edges += if has_labels {
                order.powi(shape.meeting(&symbols).len() as i32)
            } else {
                f64::INFINITY
            };
        }
        shape
    }

    pub fn edges(&self) -> f64 {
        self.edges
    }

    /// The rows that have begun by the end of `symbols`, and have not ended before them.
    fn meeting(&self, symbols: &Range<usize>) -> Vec<usize> {
        let meets = |row: &usize| {
            self.rows[*row].1.start < symbols.end && self.rows[*row].1.end > symbols.start
        };
        (0..self.rows.len()).filter(meets).collect()
    }
}

#[derive(Clone, Copy, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
struct Edge {
    from: u32,
    /// The kernel vector's factors on this server, as one number.
    label: u32,
}

/// One server's step. The edges are in the order of the states that they lead to.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
struct Section {
    edges: Vec<Edge>,
    edges_a_state: usize,
}

#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Trellis {
    sections: Vec<Section>,
    /// For each object and server, the label that cancels the solution there.
    free_labels: Vec<Vec<u32>>,
}

fn label(field: &Field, factors: impl Iterator<Item = Element>) -> u32 {
    factors.fold(0, |label, factor| {
        label * field.order() as u32 + u32::from(factor)
    })
}

impl Section {
    /// A state is a multiple for each row that goes on past the boundary.
    fn new(field: &Field, shape: &Shape, symbols: &Range<usize>) -> Self {
        let order = field.order();
        let meeting = shape.meeting(symbols);
        let arriving: Vec<usize> = meeting
            .iter()
            .copied()
            .filter(|&row| shape.rows[row].1.start < symbols.start)
            .collect();
        let (ending, leaving): (Vec<usize>, Vec<usize>) = meeting
            .iter()
            .partition(|&&row| shape.rows[row].1.end <= symbols.end);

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
                    *state += (multiple * place_value) as u32;
                }

                for (factors, symbol) in factors.iter_mut().zip(symbols.clone()) {
                    let added = field.multiply(multiple as Element, shape.rows[row].0[symbol]);
                    for earlier in 0..count {
                        factors.push(field.add(factors[earlier], added));
                    }
                }
            }
        }

        let edge = |(index, &from): (usize, &u32)| Edge {
            from,
            label: label(field, factors.iter().map(|factors| factors[index])),
        };
        Self {
            edges: from.iter().enumerate().map(edge).collect(),
            edges_a_state: order.pow(ending.len() as u32),
        }
    }
}

impl Trellis {
    pub fn new(matrix: &Matrix, shape: &Shape, solutions: &Solutions) -> Self {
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

        Self {
            sections: servers()
                .map(|symbols| Section::new(field, shape, &symbols))
                .collect(),
            free_labels: solutions.particular.iter().map(free_labels).collect(),
        }
    }

    pub(super) fn search<P: Price>(&self, object: Object, prices: &[P], best: &mut Best<P>) {
        let free_labels = &self.free_labels[object.0];
        let mut layers: Vec<Vec<P>> = vec![vec![P::default()]];
        let through = |server: usize, before: &[P], edge: &Edge| {
            let tolls = [&prices[server], &P::default()];
            before[edge.from as usize].plus(tolls[usize::from(edge.label == free_labels[server])])
        };

        for (server, section) in self.sections.iter().enumerate() {
            let before = &layers[server];
            let cost = |edge: &Edge| through(server, before, edge);
            let after = match section.edges_a_state {
                // The two cases of a binary code, which are worth a loop of their own.
                1 => section.edges.iter().map(cost).collect(),
                2 => section
                    .edges
                    .as_chunks()
                    .0
                    .iter()
                    .map(|[first, second]| cost(first).min(cost(second)))
                    .collect(),
                count => section
                    .edges
                    .chunks(count)
                    .filter_map(|edges| edges.iter().map(cost).min())
                    .collect(),
            };
            layers.push(after);
        }

        let price = layers[self.sections.len()][0].clone();
        if !best.is_beaten_by(&price) {
            return;
        }

        let mut set = ServerSet::default();
        let mut state = 0;
        for (server, section) in self.sections.iter().enumerate().rev() {
            let edges = &section.edges[state * section.edges_a_state..][..section.edges_a_state];
            let edge = edges
                .iter()
                .min_by_key(|edge| through(server, &layers[server], edge))
                .expect("every state has an edge");
            if edge.label != free_labels[server] {
                set = set.with(Server(server));
            }
            state = edge.from as usize;
        }
        best.offer(set, price);
    }
}
