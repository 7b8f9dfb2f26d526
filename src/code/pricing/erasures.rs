//! Prices a code with few parities. Each server that is left out uses up one dimension of the
//! kernel. So the search chooses the servers to leave out, the most expensive first, and prunes a
//! branch once the servers that it must keep cost too much.

use super::{Incumbent, Price, Pricing, all_offered, total};
use crate::code::index_set::MatrixServerSet;
use crate::code::solutions::Solutions;
use crate::code::{Matrix, Object, Server, ServerSet};
use crate::math::{Element, binomial};
use crate::{Result, progress};
use std::cmp::Reverse;
use std::iter::repeat_n;

/// The number of steps after which a search that may stop early returns the best set so far.
const MAX_PARTIAL_VISITS: usize = 10_000;

#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Erasures {
    matrix: Matrix,
    solutions: Solutions,
    /// For each symbol, the set that has only its server. A support is a union of these.
    owners: Vec<MatrixServerSet>,
}

impl Erasures {
    /// Estimates the steps of one search. If an object has a server of its own, every other
    /// recovery set leaves that server out, which saves one choice.
    pub fn steps(matrix: &Matrix, solutions: &Solutions) -> f64 {
        let n = matrix.servers();
        let has_own =
            |object| Server::all(n).any(|server| matrix.uncoded_object(server) == Some(object));
        let given = usize::from(Object::all(matrix.objects()).all(has_own));
        let left_out = solutions.kernel.len().saturating_sub(given).min(n / 2);
        binomial(n - given, left_out).to_f64() * matrix.symbols() as f64
    }

    pub fn new(matrix: &Matrix, solutions: Solutions) -> Self {
        let servers = Server::all(matrix.servers());
        let owners = servers.flat_map(|server| {
            repeat_n(
                MatrixServerSet::singleton(server),
                matrix.held_by(server).len(),
            )
        });
        Self {
            matrix: matrix.clone(),
            solutions,
            owners: owners.collect(),
        }
    }

    /// Returns every recovery set once. The code must have one symbol on each server.
    pub fn all_sets(&self, object: Object) -> Result<Vec<ServerSet>> {
        all_offered(self.matrix.servers(), |prices, best| {
            self.search(object, prices, best)
        })
    }

    pub(super) fn search<P: Price>(
        &self,
        object: Object,
        prices: &[P],
        best: &mut Incumbent<P>,
    ) -> Result<()> {
        let Some(solution) = &self.solutions.particular[object.0] else {
            return Ok(());
        };

        let mut rows = solution.clone();
        rows.extend(self.solutions.kernel.iter().flatten());
        // With several symbols a server, only the very cheapest set is sure to be minimal.
        let margin = if self.matrix.has_several_symbols() {
            0
        } else {
            Pricing::STEP / 2
        };
        let mut search = Search {
            margin: P::whole(margin),
            code: self,
            prices,
            best,
            visits: 0,
        };

        // A server that holds the object is a recovery set alone, and so is in no other.
        let is_own = |server: &Server| self.matrix.uncoded_object(*server) == Some(object);
        let (own, mut others): (Vec<Server>, Vec<Server>) =
            Server::all(prices.len()).partition(is_own);
        for &server in &own {
            search
                .best
                .offer(ServerSet::singleton(server), prices[server.0].clone());
        }
        for server in own {
            if !search.leave_out(server, &rows.clone(), &mut rows) {
                return Ok(());
            }
        }

        others.sort_by_key(|server| Reverse(&prices[server.0]));
        search.descend(&rows, MatrixServerSet::default(), &others)
    }
}

struct Search<'a, P> {
    code: &'a Erasures,
    prices: &'a [P],
    best: &'a mut Incumbent<P>,
    /// A smaller gain than this is ignored, or else the search would try every choice among the
    /// free servers.
    margin: P,
    visits: usize,
}

impl<P: Price> Search<'_, P> {
    /// `rows` is a solution and then a basis of the kernel, all 0 on the servers left out so far.
    /// The servers in `kept` were not left out when their turn came.
    fn descend(
        &mut self,
        rows: &[Element],
        mut kept: MatrixServerSet,
        later: &[Server],
    ) -> Result<()> {
        self.visits += 1;
        if self.best.may_stop_early
            && self.visits > MAX_PARTIAL_VISITS
            && !self.code.matrix.has_several_symbols()
        {
            self.best.stopped_early = true;
            return Ok(());
        }
        if self.visits.is_multiple_of(4096) {
            progress::check()?;
        }

        let (solution, kernel) = rows.split_at(self.code.owners.len());
        let solution_support = self.support(solution);
        let kernel_support = kernel
            .chunks(solution.len())
            .fold(MatrixServerSet::default(), |kernel_support, row| {
                kernel_support | self.support(row)
            });
        // A kept server that no solution uses could have been left out, and that branch has covered
        // this case.
        if !kept.is_subset(&(kernel_support | solution_support)) {
            return Ok(());
        }

        let mut required = kept | (solution_support - kernel_support);
        let mut price = total(required.iter(), self.prices);
        let mut smaller = Vec::new();
        for (place, &server) in later.iter().enumerate() {
            if !self.best.is_beaten_by(&price.plus(&self.margin)) {
                return Ok(());
            }
            if !kernel_support.contains(server) {
                continue;
            }

            if self.leave_out(server, rows, &mut smaller) {
                self.descend(&smaller, kept, &later[place + 1..])?;
            }
            kept = kept.with(server);
            required = required.with(server);
            price = price.plus(&self.prices[server.0]);
        }

        // With one symbol on each server, a set is not minimal while some of the kernel remains.
        if kernel_support.is_empty() || self.code.matrix.has_several_symbols() {
            self.best.offer(required.widened(), price);
        }
        Ok(())
    }

    fn support(&self, row: &[Element]) -> MatrixServerSet {
        let owners = row.iter().zip(&self.code.owners);
        owners.fold(MatrixServerSet::default(), |support, (&factor, &owner)| {
            if factor == 0 {
                support
            } else {
                support | owner
            }
        })
    }

    /// Puts into `smaller` the rows that are 0 on `server`. Returns whether a solution is among them.
    fn leave_out(&self, server: Server, rows: &[Element], smaller: &mut Vec<Element>) -> bool {
        let width = self.code.owners.len();
        smaller.clear();
        smaller.extend(rows);

        for symbol in self.code.matrix.symbols_of(server) {
            let last = smaller.len() - width;
            let Some(pivot) = (1..=last / width)
                .map(|row| row * width)
                .rfind(|start| smaller[start + symbol] != 0)
            else {
                if smaller[symbol] != 0 {
                    return false;
                }
                continue;
            };

            smaller[pivot..].rotate_left(width);
            let (others, pivot) = smaller.split_at_mut(last);
            for row in others.chunks_mut(width) {
                self.code.matrix.field().eliminate(row, pivot, symbol);
                row[symbol] = 0;
            }
            smaller.truncate(last);
        }
        true
    }
}
