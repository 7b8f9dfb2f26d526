//! Finds an object's cheapest recovery set in a code with few parities, given a price for each
//! server.
//!
//! A *solution* is a combination of the stored symbols that gives the object, and any two differ by
//! a vector of the generator matrix's kernel (see [`Solutions`]). Leaving a server out, or
//! *erasing* it, forces the factors of its symbols to 0, which uses up a dimension of the kernel
//! for each. Few parities mean a small kernel, so few servers can be left out. The search chooses
//! those, the most expensive first, and prunes a branch once the servers that it must keep cost too
//! much.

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

/// The search by erasures in one generator matrix.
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
        // The binomial coefficient is largest at n / 2, and the search passes through that level.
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

    /// Offers `best` the sets that decode `object`, skipping those that cannot beat its price.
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
        let margin = if self.matrix.has_multi_symbol_server() {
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
    /// A set must be cheaper than the best one by more than this margin. Otherwise the search would
    /// try every choice among the servers whose price is only the surcharge of [`Pricing::STEP`].
    margin: P,
    visits: usize,
}

impl<P: Price> Search<'_, P> {
    /// Tries each of `later` as the next server to leave out.
    ///
    /// `rows` holds a solution and then a basis of the kernel, end to end, all 0 on the servers
    /// left out so far. The servers in `kept` were not left out when their turn came.
    fn descend(
        &mut self,
        rows: &[Element],
        mut kept: MatrixServerSet,
        later: &[Server],
    ) -> Result<()> {
        self.visits += 1;
        if self.best.may_stop_early
            && self.visits > MAX_PARTIAL_VISITS
            && !self.code.matrix.has_multi_symbol_server()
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

        // Where the whole kernel is 0, every solution has the same factors as this one.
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
        if kernel_support.is_empty() || self.code.matrix.has_multi_symbol_server() {
            self.best.offer(required.widened(), price);
        }
        Ok(())
    }

    /// Returns the servers on whose symbols `row` has a nonzero factor.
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

    /// Leaves `server` out: writes to `smaller` a solution and a basis of the kernel that are 0 on
    /// its symbols, laid out like `rows`. Returns false if every solution needs the server.
    fn leave_out(&self, server: Server, rows: &[Element], smaller: &mut Vec<Element>) -> bool {
        let width = self.code.owners.len();
        smaller.clear();
        smaller.extend(rows);

        for symbol in self.code.matrix.symbols_of(server) {
            // A kernel vector that uses the symbol cancels it in all other rows, and is dropped.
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
