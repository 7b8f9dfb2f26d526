//! Finds an object's cheapest recovery set in a code with few parities, given a price for each
//! server.
//!
//! A *solution* is a combination of the stored symbols that gives the object, and any two differ by
//! a vector of the generator matrix's kernel (see [`Solutions`]). Leaving a server out, or
//! *erasing* it, forces the factors of its symbols to 0, which uses up a dimension of the kernel
//! for each. Few parities mean a small kernel, so few servers can be left out. The search chooses
//! those, the most expensive first, and prunes a branch once the servers that it must keep cost too
//! much.
//!
//! With one symbol on each server, the first branch gives the cheapest basis, and only a short set
//! can be cheaper. So the list of [`ShortSets`] replaces the other branches, unless it is too long.

use super::short_sets::ShortSets;
use super::{Incumbent, Price, Pricing, all_offered, total};
use crate::code::index_set::BlockServerSet;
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
    owners: Vec<BlockServerSet>,
    #[cfg_attr(any(test, feature = "web"), serde(skip))]
    short_sets: ShortSets,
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
                BlockServerSet::singleton(server),
                matrix.held_by(server).len(),
            )
        });
        Self {
            matrix: matrix.clone(),
            solutions,
            owners: owners.collect(),
            short_sets: ShortSets::default(),
        }
    }

    /// Returns every recovery set once. The code must have one symbol on each server.
    pub fn all_sets(&self, object: Object) -> Result<Vec<ServerSet>> {
        all_offered(self.matrix.servers(), |prices, best| {
            self.branch_and_bound(object, prices, best)
        })
    }

    /// Offers `best` the cheapest recovery set of `object`.
    pub(super) fn search<P: Price>(
        &self,
        object: Object,
        prices: &[P],
        best: &mut Incumbent<P>,
    ) -> Result<()> {
        let Some(solution) = &self.solutions.particular[object.0] else {
            return Ok(());
        };
        if self.matrix.has_multi_symbol_server() {
            return self.branch_and_bound(object, prices, best);
        }
        let own = Server::all(prices.len())
            .find(|&server| self.matrix.uncoded_object(server) == Some(object));
        let listed = (self.short_sets).of(&self.matrix, &self.solutions, object, own)?;
        let Some(short_sets) = listed else {
            return self.branch_and_bound(object, prices, best);
        };

        if let Some(own) = own {
            best.offer(ServerSet::singleton(own), prices[own.0].clone());
        }
        let mut servers: Vec<Server> = Server::all(prices.len()).collect();
        servers.sort_by_key(|&server| (Some(server) != own, Reverse(&prices[server.0])));
        let mut rows = solution.clone();
        rows.extend(self.solutions.kernel.iter().flatten());
        for server in servers {
            self.leave_out(server, &mut rows);
        }
        let in_basis = ServerSet::support(&rows);
        best.offer(in_basis, total(in_basis.iter(), prices));

        short_sets.offer(own, prices, best);
        Ok(())
    }

    /// Offers `best` the sets that decode `object`, skipping those that cannot beat its price.
    fn branch_and_bound<P: Price>(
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
            if !self.leave_out(server, &mut rows) {
                return Ok(());
            }
        }

        others.sort_by_key(|server| Reverse(&prices[server.0]));
        search.descend(&rows, BlockServerSet::default(), &others)
    }

    /// Leaves `server` out: makes the solution and the basis of the kernel, which `rows` holds end
    /// to end, 0 on its symbols. Returns false if every solution needs the server.
    fn leave_out(&self, server: Server, rows: &mut Vec<Element>) -> bool {
        let width = self.owners.len();

        for symbol in self.matrix.symbols_of(server) {
            // A kernel vector that uses the symbol cancels it in all other rows, and is dropped.
            let last = rows.len() - width;
            let Some(pivot) = (1..=last / width)
                .map(|row| row * width)
                .rfind(|start| rows[start + symbol] != 0)
            else {
                if rows[symbol] != 0 {
                    return false;
                }
                continue;
            };

            rows[pivot..].rotate_left(width);
            let (others, pivot) = rows.split_at_mut(last);
            for row in others.chunks_mut(width) {
                self.matrix.field().eliminate(row, pivot, symbol);
                row[symbol] = 0;
            }
            rows.truncate(last);
        }
        true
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
        mut kept: BlockServerSet,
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
            .fold(BlockServerSet::default(), |kernel_support, row| {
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

            rows.clone_into(&mut smaller);
            if self.code.leave_out(server, &mut smaller) {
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
    fn support(&self, row: &[Element]) -> BlockServerSet {
        let owners = row.iter().zip(&self.code.owners);
        owners.fold(BlockServerSet::default(), |support, (&factor, &owner)| {
            if factor == 0 {
                support
            } else {
                support | owner
            }
        })
    }
}

#[test]
fn the_short_sets_and_the_cheapest_basis_agree_with_branch_and_bound() {
    use crate::math::Field;

    let mut random = fastrand::Rng::with_seed(1);
    for case in 0..120 {
        let order = [2, 7, 9, 16, 256][case % 5];
        let (k, n) = (random.usize(2..7), random.usize(6..13));
        let uncoded = random.usize(..=k);
        let column = |server: usize| {
            let entry = |row: usize| match server < uncoded {
                true => (row == server).into(),
                false if random.usize(..5) == 0 => 0,
                false => random.usize(..order) as Element,
            };
            vec![(0..k).map(entry).collect()]
        };
        let matrix = Matrix::from_servers(Field::new(order).unwrap(), (0..n).map(column).collect());
        let code = Erasures::new(&matrix, Solutions::of(&matrix));

        for object in Object::all(k) {
            let price = |_| (Pricing::STEP * random.usize(1..9)) as u64;
            let prices: Vec<u64> = (0..n).map(price).collect();
            let (mut listed, mut searched) = (Incumbent::below(None), Incumbent::below(None));
            code.search(object, &prices, &mut listed).unwrap();
            code.branch_and_bound(object, &prices, &mut searched)
                .unwrap();

            assert_eq!(listed.price, searched.price, "case {case}");
            if let Some(servers) = listed.set {
                assert!(matrix.is_recovery_set(crate::code::RecoverySet { object, servers }));
                assert_eq!(Some(total(servers.iter(), &prices)), listed.price);
            }
        }
    }
}
