//! Prices a code with few objects, by trying sets of servers from the cheapest up until they cost
//! too much.

use super::{Incumbent, Price, all_offered};
use crate::code::{Matrix, Object, Server, ServerSet};
use crate::math::{Element, binomial};
use crate::{Result, progress};

#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Subsets(Matrix);

impl Subsets {
    /// Estimates the steps of one search. Each server of a recovery set adds to the rank, so a set
    /// has at most k servers.
    pub fn steps(matrix: &Matrix) -> f64 {
        let (n, k) = (matrix.servers(), matrix.objects());
        let sets: f64 = (1..=k).map(|size| binomial(n, size).to_f64()).sum();
        sets * (k * matrix.symbols()) as f64 / n as f64
    }

    pub fn new(matrix: &Matrix) -> Self {
        Self(matrix.clone())
    }

    /// Returns sets that decode the object. Every minimal one is among them.
    pub fn decoding_sets(&self, object: Object) -> Result<Vec<ServerSet>> {
        all_offered(self.0.servers(), |prices, best| {
            self.search(object, prices, best)
        })
    }

    pub(super) fn search<P: Price>(
        &self,
        object: Object,
        prices: &[P],
        best: &mut Incumbent<P>,
    ) -> Result<()> {
        let matrix = &self.0;
        let mut servers: Vec<Server> = Server::all(prices.len()).collect();
        servers.sort_by_key(|server| &prices[server.0]);

        let mut columns: Vec<Element> = servers
            .iter()
            .flat_map(|&server| matrix.held_by(server).concat())
            .collect();
        columns.extend(Object::all(matrix.objects()).map(|row| Element::from(row == object)));
        Search {
            matrix,
            prices,
            best,
        }
        .extend(ServerSet::default(), &P::default(), &servers, &columns)
    }
}

struct Search<'a, P> {
    matrix: &'a Matrix,
    prices: &'a [P],
    best: &'a mut Incumbent<P>,
}

impl<P: Price> Search<'_, P> {
    /// Tries each of `later` as the next server of `chosen`. `columns` holds the columns of `later`
    /// and then the object's unit vector, all modulo the span of `chosen`.
    fn extend(
        &mut self,
        chosen: ServerSet,
        paid: &P,
        later: &[Server],
        mut columns: &[Element],
    ) -> Result<()> {
        let k = self.matrix.objects();
        if chosen.len() + 2 < k {
            progress::check()?;
        }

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
            let next = later
                .get(place + 1)
                .map(|next| price.plus(&self.prices[next.0]));
            if target.iter().all(|&entry| entry == 0) {
                self.best.offer(chosen.with(server), price);
            } else if next.is_some_and(|next| self.best.is_beaten_by(&next)) {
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
                column[row] = 0;
            }
        }
        &scratch[held.len()..]
    }
}
