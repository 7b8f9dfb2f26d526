//! Finds a cheap recovery set in a binary code with one symbol on each server, given a price for
//! each server. It is a heuristic, which saves most runs of a large trellis.
//!
//! The method is ordered statistics decoding of order 2. It takes the solution that uses only the
//! cheapest basis of the columns, and tries adding each one or two of the other servers.

use super::{Incumbent, Price, total};
use crate::code::solutions::Solutions;
use crate::code::{Object, Server, ServerSet};
use std::cmp::Reverse;

/// The vectors of [`Solutions`], each of which is given by its support.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct OrderedStatistics {
    kernel: Vec<ServerSet>,
    particular: Vec<Option<ServerSet>>,
}

/// Adds two binary vectors.
fn sum(a: ServerSet, b: ServerSet) -> ServerSet {
    (a | b) - (a & b)
}

impl OrderedStatistics {
    pub fn new(solutions: &Solutions) -> Self {
        let support = |vector: &Vec<_>| ServerSet::support(vector);
        Self {
            kernel: solutions.kernel.iter().map(support).collect(),
            particular: (solutions.particular.iter())
                .map(|solution| solution.as_ref().map(support))
                .collect(),
        }
    }

    /// Offers `best` the cheapest of the sets that are tried. That set is minimal, since each of
    /// its subsets that decodes the object is tried too.
    pub fn search<P: Price>(&self, object: Object, prices: &[P], best: &mut Incumbent<P>) {
        let Some(mut solution) = self.particular[object.0] else {
            return;
        };
        let mut servers: Vec<Server> = Server::all(prices.len()).collect();
        servers.sort_by_key(|server| Reverse(&prices[server.0]));

        // Each server outside the basis gets one row, which is the only vector that uses it.
        let mut rows = self.kernel.clone();
        let mut outside: Vec<&P> = Vec::new();
        for server in servers {
            let place = outside.len();
            let Some(found) = (place..rows.len()).find(|&row| rows[row].contains(server)) else {
                continue;
            };
            rows.swap(place, found);
            let pivot = rows[place];
            for row in rows.iter_mut().chain([&mut solution]) {
                if row.contains(server) {
                    *row = sum(*row, pivot);
                }
            }
            rows[place] = pivot;
            outside.push(&prices[server.0]);
        }

        best.offer(solution, total(solution.iter(), prices));
        for first in (0..rows.len()).rev() {
            let with_one = sum(solution, rows[first]);
            best.offer(with_one, total(with_one.iter(), prices));
            for second in (first + 1..rows.len()).rev() {
                if !best.is_beaten_by(&outside[first].plus(outside[second])) {
                    break;
                }
                let with_two = sum(with_one, rows[second]);
                best.offer(with_two, total(with_two.iter(), prices));
            }
        }
    }
}
