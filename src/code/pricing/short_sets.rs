//! Lists the *short* recovery sets of a code with one symbol on each server. Those are the sets with
//! fewer servers than the rank of the generator matrix.
//!
//! Any other recovery set is a basis of the column space, and the cheapest basis is found greedily.
//! So a cheapest recovery set is either short or lies in that basis. Over a large field GF(q), only
//! about one set in q is short by chance, so the list is far quicker to scan than all sets are to
//! search. It does not depend on the prices, and is made once.

use super::{Incumbent, Price};
use crate::code::solutions::Solutions;
use crate::code::{Matrix, Object, Server};
use crate::math::{Element, Field};
use crate::{Result, progress};
use std::fmt;
use std::sync::OnceLock;

/// The most bytes that the lists of one code may take. A code over a small field can exceed this.
const MAX_BYTES: usize = 1 << 25;

/// The lists of one code, each of which is made when it is first needed. A list is `None` if it
/// would be too long.
#[derive(Default)]
pub struct ShortSets {
    /// The short circuits, which are the minimal dependent sets of at most as many servers as the
    /// rank. An object that has a server of its own gets a short set from each circuit through that
    /// server, so all such objects share this list.
    circuits: OnceLock<Option<SetList>>,
    /// The short sets of each other object.
    by_object: OnceLock<Vec<OnceLock<Option<SetList>>>>,
}

/// Leaves out the lists, since they are only a cache.
impl fmt::Debug for ShortSets {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("ShortSets")
    }
}

impl ShortSets {
    /// Returns the list for an object that can be recovered, or `None` if it is too long. `own` is
    /// a server that holds the object uncoded, if there is one.
    pub fn of(
        &self,
        matrix: &Matrix,
        solutions: &Solutions,
        object: Object,
        own: Option<Server>,
    ) -> Result<Option<&SetList>> {
        let k = matrix.objects();
        let (list, max_bytes) = match own {
            Some(_) => (&self.circuits, MAX_BYTES / 4),
            None => {
                let empty = || (0..k).map(|_| OnceLock::new()).collect();
                (&self.by_object.get_or_init(empty)[object.0], MAX_BYTES / k)
            }
        };
        if let Some(known) = list.get() {
            return Ok(known.as_ref());
        }

        // Without a server of its own, the object is an extra column in front, which every word
        // must use.
        let solution = solutions.particular[object.0].as_ref();
        let solution = solution.filter(|_| own.is_none());
        let extra = usize::from(solution.is_some());
        let mut rows = Vec::new();
        let kernel = solutions.kernel.iter().map(|row| (0, row));
        for (factor, row) in kernel.chain(solution.map(|row| (1, row))) {
            rows.extend(solution.map(|_| factor));
            rows.extend(row);
        }

        let width = extra + matrix.servers();
        let mut search = WordSearch {
            field: matrix.field(),
            width,
            extra,
            dimension: rows.len() / width,
            class_sizes: vec![0; matrix.field().order() + 1],
            classes: Vec::new(),
            found: SetList::new(matrix.servers()),
            max_bytes,
        };
        let mut scratch = vec![0; rows.len() * search.dimension];
        search.descend(&rows, &mut scratch, extra, 0)?;
        let found = Some(search.found).filter(|found| found.bytes.len() <= max_bytes);
        Ok(list.get_or_init(|| found).as_ref())
    }
}

/// Sets of servers, packed with one bit for each server.
pub struct SetList {
    bytes: Vec<u8>,
    bytes_per_set: usize,
}

impl SetList {
    fn new(servers: usize) -> Self {
        Self {
            bytes: Vec::new(),
            bytes_per_set: servers.div_ceil(8),
        }
    }

    /// Adds a set, given whether each server is a member.
    fn push(&mut self, members: impl Iterator<Item = bool>) {
        let start = self.bytes.len();
        self.bytes.resize(start + self.bytes_per_set, 0);
        for (server, is_member) in members.enumerate() {
            self.bytes[start + server / 8] |= u8::from(is_member) << (server % 8);
        }
    }

    /// Offers `best` the cheapest set. If `own` is given, the list holds circuits, and only those
    /// through `own` count, without that server.
    pub fn offer<P: Price>(&self, own: Option<Server>, prices: &[P], best: &mut Incumbent<P>) {
        let has = |set: &[u8], server: Server| set[server.0 / 8] >> (server.0 % 8) & 1 == 1;

        // A table has the total price of each subset of eight servers. It charges nothing for `own`.
        let mut tables = Vec::with_capacity(self.bytes_per_set);
        for (byte, prices) in prices.chunks(8).enumerate() {
            let mut table: [P; 256] = std::array::from_fn(|_| P::default());
            for (bit, price) in prices.iter().enumerate() {
                let is_own = own == Some(Server(8 * byte + bit));
                let price = if is_own { &P::default() } else { price };
                let (without, with) = table.split_at_mut(1 << bit);
                for (total, without) in with.iter_mut().zip(without) {
                    *total = without.plus(price);
                }
            }
            tables.push(table);
        }

        for set in self.bytes.chunks_exact(self.bytes_per_set) {
            let parts = set.iter().zip(&tables);
            let price = parts.fold(P::default(), |sum, (&byte, table)| {
                sum.plus(&table[usize::from(byte)])
            });
            // Both tests are made before the one branch, which is then seldom taken.
            if best.is_beaten_by(&price) & own.is_none_or(|own| has(set, own)) {
                let is_member = |&server: &Server| has(set, server) && Some(server) != own;
                best.offer(Server::all(prices.len()).filter(is_member).collect(), price);
            }
        }
    }
}

/// Finds the minimal supports among the words of a space of dimension d that have at least d zeros.
/// Every word of minimal support has at least d − 1 zeros, at independent columns, and is determined
/// by them. The search reaches each word once, by the first such columns.
struct WordSearch<'a> {
    field: &'a Field,
    width: usize,
    /// The number of columns in front that are not servers. They may not be zero.
    extra: usize,
    dimension: usize,
    /// For each class of [`Self::finish`], its number of columns. All are 0 between calls.
    class_sizes: Vec<usize>,
    /// The class of each column, or `None` for a zero column.
    classes: Vec<Option<usize>>,
    found: SetList,
    max_bytes: usize,
}

impl WordSearch<'_> {
    /// Tries each column from `next` on as the next zero. `rows` spans the words that are left.
    /// Of the earlier columns, `zeros` are zero, and the others must stay nonzero.
    fn descend(
        &mut self,
        rows: &[Element],
        scratch: &mut [Element],
        next: usize,
        mut zeros: usize,
    ) -> Result<()> {
        let width = self.width;
        match rows.len() / width {
            0 => return Ok(()),
            1 => {
                let support = rows[self.extra..].iter().map(|&entry| entry != 0);
                self.found.push(support);
                return Ok(());
            }
            2 => {
                self.finish(rows.split_at(width), next, zeros);
                return Ok(());
            }
            3 => {}
            _ => progress::check()?,
        }

        let pivot_of = |column: usize| rows.chunks_exact(width).position(|row| row[column] != 0);
        let earlier_zeros = (0..next).filter(|&column| pivot_of(column).is_none());
        if earlier_zeros.count() > zeros {
            return Ok(());
        }

        let (smaller, scratch) = scratch.split_at_mut(rows.len() - width);
        for column in next..width {
            if zeros + width - column < self.dimension || self.found.bytes.len() > self.max_bytes {
                break;
            }
            let Some(pivot) = pivot_of(column) else {
                zeros += 1;
                continue;
            };

            let (before, rest) = rows.split_at(pivot * width);
            let (pivot, after) = rest.split_at(width);
            smaller[..before.len()].copy_from_slice(before);
            smaller[before.len()..].copy_from_slice(after);
            for row in smaller[before.len()..].chunks_exact_mut(width) {
                self.field.eliminate(row, pivot, column);
                row[column] = 0;
            }
            self.descend(smaller, scratch, column + 1, zeros + 1)?;
        }
        Ok(())
    }

    /// Handles the last two rows. Columns in which the two have the same ratio form a *class*, and
    /// each class is zero in exactly one of the words, up to scaling.
    fn finish(&mut self, (first, second): (&[Element], &[Element]), next: usize, zeros: usize) {
        let field = self.field;
        let class = |(&a, &b): (&Element, &Element)| match (a, b) {
            (0, 0) => None,
            (_, 0) => Some(field.order()),
            _ => Some(usize::from(field.divide(a, b))),
        };
        self.classes.clear();
        self.classes.extend(first.iter().zip(second).map(class));

        let (earlier, later) = self.classes.split_at(next);
        let count_zeros =
            |classes: &[Option<usize>]| classes.len() - classes.iter().flatten().count();
        if count_zeros(earlier) > zeros {
            return;
        }

        let zeros = zeros + count_zeros(later);
        for &class in later.iter().flatten() {
            self.class_sizes[class] += 1;
        }
        for &class in later.iter().flatten() {
            let size = std::mem::take(&mut self.class_sizes[class]);
            if size > 0 && zeros + size >= self.dimension && !earlier.contains(&Some(class)) {
                let is_used = |other: &Option<usize>| other.is_some_and(|other| other != class);
                self.found
                    .push(self.classes[self.extra..].iter().map(is_used));
            }
        }
    }
}
