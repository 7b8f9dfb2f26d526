//! Finds an object's cheapest recovery set in a code with few objects, given a price for each
//! server. A set costs the sum of its servers' prices.
//!
//! The search is branch and bound. It adds servers to a set, the cheapest first, until their
//! columns span the object's unit vector or the set costs as much as the best one so far. It is
//! the one search that can keep to a limit on the size of a set.

use super::{Incumbent, Price, all_offered};
use crate::code::{Matrix, MaxSetSize, Object, Server, ServerSet};
use crate::math::Element;
use crate::{Result, progress};

/// The search by subsets in one generator matrix, of k objects on n servers.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Subsets {
    matrix: Matrix,
    max_size: MaxSetSize,
}

impl Subsets {
    /// Estimates the steps of one search. Each server of a recovery set adds to the rank, so a set
    /// has at most k servers.
    pub fn steps(matrix: &Matrix, max_size: MaxSetSize) -> f64 {
        let (n, k) = (matrix.servers(), matrix.objects());
        let (mut sets, mut of_size) = (0.0, 1.0);
        for size in 1..=max_size.clamp(k.min(n)) {
            of_size *= (n + 1 - size) as f64 / size as f64;
            sets += of_size;
        }
        // Trying a set reduces a vector of k entries by each symbol of the set's last server, and
        // the mean server holds symbols / n of those.
        sets * (k * matrix.symbols()) as f64 / n as f64
    }

    pub fn new(matrix: &Matrix, max_size: MaxSetSize) -> Self {
        Self {
            matrix: matrix.clone(),
            max_size,
        }
    }

    /// Returns sets that decode the object. Every minimal one is among them.
    pub fn decoding_sets(&self, object: Object) -> Result<Vec<ServerSet>> {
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
        let matrix = &self.matrix;
        let mut servers: Vec<Server> = Server::all(prices.len()).collect();
        servers.sort_by_key(|server| &prices[server.0]);

        let mut columns: Vec<Element> = servers
            .iter()
            .flat_map(|&server| matrix.held_by(server).concat())
            .collect();
        columns.extend(Object::all(matrix.objects()).map(|row| Element::from(row == object)));
        Search {
            matrix,
            max_size: self.max_size.clamp(matrix.objects()),
            prices,
            best,
        }
        .extend(ServerSet::default(), &P::default(), &servers, &columns)
    }
}

struct Search<'a, P> {
    matrix: &'a Matrix,
    /// The most servers of a set that is offered.
    max_size: usize,
    prices: &'a [P],
    best: &'a mut Incumbent<P>,
}

impl<P: Price> Search<'_, P> {
    /// Tries each of `later` as the next server of `chosen`, which costs `paid`. `columns` holds
    /// the columns of `later` and then the object's unit vector, k entries each, all reduced modulo
    /// the span of `chosen`. So a column is 0 exactly when `chosen` spans it.
    fn extend(
        &mut self,
        chosen: ServerSet,
        paid: &P,
        later: &[Server],
        mut columns: &[Element],
    ) -> Result<()> {
        let k = self.matrix.objects();
        // The last two levels of the search have most of the calls, and each of those is short. So
        // only the levels above them check whether the work was cancelled.
        if chosen.len() + 2 < self.max_size {
            progress::check()?;
        }

        let has_room = chosen.len() + 1 < self.max_size;
        let mut scratch = Vec::new();
        for (place, &server) in later.iter().enumerate() {
            let price = paid.plus(&self.prices[server.0]);
            if !self.best.is_beaten_by(&price) {
                break;
            }
            let (held, rest) = columns.split_at(k * self.matrix.held_by(server).len());
            columns = rest;
            if held.iter().all(|&entry| entry == 0) {
                continue;
            }

            let target = self.reduced(held, &rest[rest.len() - k..], &mut scratch);
            // The cheapest way to go on is to add the very next server.
            let next = later
                .get(place + 1)
                .map(|next| price.plus(&self.prices[next.0]));
            if target.iter().all(|&entry| entry == 0) {
                self.best.offer(chosen.with(server), price);
            } else if has_room && next.is_some_and(|next| self.best.is_beaten_by(&next)) {
                let rest = self.reduced(held, rest, &mut scratch);
                self.extend(chosen.with(server), &price, &later[place + 1..], rest)?;
            }
        }
        Ok(())
    }

    /// Returns `columns` reduced modulo the span of `held`.
    fn reduced<'s>(
        &self,
        held: &[Element],
        columns: &[Element],
        scratch: &'s mut Vec<Element>,
    ) -> &'s [Element] {
        let k = self.matrix.objects();
        scratch.clear();
        scratch.extend(held);
        scratch.extend(columns);

        for end in (k..=held.len()).step_by(k) {
            let (before, after) = scratch.split_at_mut(end);
            let pivot = &before[end - k..];
            let Some(row) = pivot.iter().position(|&entry| entry != 0) else {
                continue;
            };
            for column in after.chunks_mut(k) {
                self.matrix.field().eliminate(column, pivot, row);
                // `eliminate` leaves in this row the multiple of the pivot that it subtracted. Only
                // the remainder is wanted here.
                column[row] = 0;
            }
        }
        &scratch[held.len()..]
    }
}
