//! The paper's family G_i(n,k): an MDS code of k objects on n servers, whose first i servers hold
//! objects uncoded. An object is recovered from its own server, if it has one, or from any k
//! others.

use super::listing::MAX_RECOVERY_SETS;
use super::{Matrix, Object, RecoverySet, Server, ServerSet};
use crate::math::{Element, Field, Rational, binomial};
use crate::notation::subscript;
use crate::{Error, Result};

/// The parameters of G_i(n,k). The constructors ensure that 2 ≤ k ≤ n ≤ 256 and i ≤ k.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Mds {
    n: usize,
    k: usize,
    i: usize,
}

/// The part of the paper that gives a region at unit capacity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Theorem {
    Four,
    Five,
    Six,
    Open,
}

impl Theorem {
    pub const ALL: [Self; 4] = [Self::Four, Self::Five, Self::Six, Self::Open];

    pub fn name(self) -> &'static str {
        match self {
            Self::Four => "Theorem 4",
            Self::Five => "Theorem 5",
            Self::Six => "Theorem 6",
            Self::Open => "The open case",
        }
    }

    pub fn condition(self) -> &'static str {
        match self {
            Self::Four => "n ≥ k + i",
            Self::Five => "n = k + 1, i = k",
            Self::Six => "n = k + i − 1",
            Self::Open => "n < k + i − 1",
        }
    }
}

impl Mds {
    pub const MAX_SERVERS: usize = 256;

    pub fn new(n: usize, k: usize, i: usize) -> Result<Self> {
        let max_servers = Self::MAX_SERVERS;
        let refuse = |message: String, hint: String| Err(Error::input(message, hint));
        if !(2..=max_servers).contains(&n) {
            return refuse(
                format!("n = {n} is out of range"),
                format!("choose from 2 to {max_servers} servers"),
            );
        }

        if k < 2 {
            return refuse(
                format!("k = {k} is too small"),
                "a region needs at least 2 objects".into(),
            );
        }
        if k > n {
            let hint = format!("{n} servers store at most {n} objects: lower k or raise n");
            return refuse(format!("k = {k} is more than n = {n}"), hint);
        }

        if i > k {
            return refuse(
                format!("i = {i} is more than k = {k}"),
                format!("choose i from 0 to {k}"),
            );
        }
        Ok(Self { n, k, i })
    }

    /// Returns the valid parameters that are nearest to these.
    pub fn clamped(n: usize, k: usize, i: usize) -> Self {
        let n = n.clamp(2, Self::MAX_SERVERS);
        let k = k.clamp(2, n);
        Self { n, k, i: i.min(k) }
    }

    pub fn n(self) -> usize {
        self.n
    }

    pub fn k(self) -> usize {
        self.k
    }

    pub fn i(self) -> usize {
        self.i
    }

    pub fn with_i(self, i: usize) -> Self {
        Self::clamped(self.n, self.k, i)
    }

    /// Returns the paper's notation with this letter, such as `S₃(5, 3)` for S.
    pub fn symbol(self, letter: char) -> String {
        format!("{letter}{}({}, {})", subscript(self.i), self.n, self.k)
    }

    pub fn theorem(self) -> Theorem {
        let Self { n, k, i } = self;
        if n >= k + i {
            Theorem::Four
        } else if n == k + 1 && i == k {
            Theorem::Five
        } else if n + 1 == k + i {
            Theorem::Six
        } else {
            Theorem::Open
        }
    }

    /// The server that holds `object` uncoded, if one does.
    pub fn own_server(self, object: Object) -> Option<Server> {
        (object.0 < self.i).then_some(Server(object.0))
    }

    /// Returns the generator matrix over the smallest prime field with at least n + k + 1 elements,
    /// as in the paper. It has i unit columns, and its other columns are from [`cauchy_entry`].
    ///
    /// Raising i by 1 changes only one column. Servers k + 1 and k + 2, which hold parities at
    /// every i, hold `a + b + c + …` and `a + 2b + 3c + …`.
    pub fn matrix(self) -> Matrix {
        let field = Field::prime_at_least(self.n + self.k + 1);
        // The poles are chosen so that row r has the entry r + 1 at the point 2.
        let pole = |row: Element| field.divide(field.add(row, row), row - 1);
        let poles: Vec<Element> = (2..self.k as Element).map(pole).collect();
        let points: Vec<Element> = (1..)
            .filter(|point| !poles.contains(point))
            .take(self.n)
            .collect();

        Matrix::from_fn(field.clone(), self.k, self.n, |row, column| {
            if column < self.i {
                return (row == column).into();
            }
            // The columns that a growing i replaces last get the smallest of the remaining points.
            let place = if column >= self.k {
                column - self.k
            } else {
                self.n - 1 - column
            };
            cauchy_entry(&field, row, points[place], |row| poles[row - 2])
        })
    }

    pub fn recovery_set_count(self, object: Object) -> Rational {
        match self.own_server(object) {
            Some(_) => binomial(self.n - 1, self.k) + Rational::ONE,
            None => binomial(self.n, self.k),
        }
    }

    /// Returns the recovery sets of `object` in order. They are made one at a time, since there can
    /// be very many.
    pub fn recovery_sets(self, object: Object) -> impl Iterator<Item = RecoverySet> {
        let own = self.own_server(object);
        let others: Vec<Server> = Server::all(self.n)
            .filter(|&server| Some(server) != own)
            .collect();
        let k = self.k;
        // The choices of k others are made in dictionary order. Each step advances the last index
        // that has room, and puts the later ones right behind it.
        let slack = others.len().checked_sub(self.k);
        let choices =
            std::iter::successors(slack.map(|_| (0..k).collect::<Vec<_>>()), move |chosen| {
                let place = (0..k).rfind(|&place| Some(chosen[place] - place) < slack)?;
                Some(
                    chosen[..place]
                        .iter()
                        .copied()
                        .chain(chosen[place] + 1..)
                        .take(k)
                        .collect(),
                )
            });

        let coded =
            choices.map(move |chosen| chosen.into_iter().map(|place| others[place]).collect());
        let sets = own.map(ServerSet::singleton).into_iter().chain(coded);
        sets.map(move |servers| RecoverySet { object, servers })
    }

    /// Returns the number of recovery sets of each object.
    pub(super) fn recovery_set_counts(self) -> Vec<Rational> {
        let mut counts = vec![self.recovery_set_count(Object(0)); self.i];
        counts.resize(self.k, self.recovery_set_count(Object(self.k - 1)));
        counts
    }

    /// Refuses a code with too many recovery sets to list.
    pub(super) fn check_listable(self) -> Result<()> {
        let count: Rational = self.recovery_set_counts().iter().sum();
        if count <= MAX_RECOVERY_SETS.into() {
            return Ok(());
        }

        Err(Error::input(
            format!(
                "the code is too large to list its recovery sets: there are {count}, and the limit is {MAX_RECOVERY_SETS}"
            ),
            format!(
                "each object is recovered by its own server, if it has one, and by any {} of the other servers",
                self.k
            ),
        ))
    }

    /// Refuses a code that is too large for the method `lp`.
    pub(super) fn check_lp(self) -> Result<()> {
        let servers = 64;
        if self.n <= servers && self.check_listable().is_ok() {
            return Ok(());
        }

        Err(Error::input(
            format!(
                "{} is too large to list its recovery sets, or to serve edge by edge",
                self.symbol('G')
            ),
            format!(
                "the limit is {servers} servers and {MAX_RECOVERY_SETS} sets; tiling works at any size"
            ),
        ))
    }
}

/// Returns an entry of a Cauchy matrix, scaled so that its first row and the column of the point 1
/// are all ones.
///
/// A Cauchy matrix has the entries 1/(x − p), with a *point* x for each column and a *pole* p for
/// each row. Here rows 0 and 1 have the poles 0 and ∞, and `pole` gives the others. If all points
/// and poles differ, no minor is 0, which makes the code MDS.
fn cauchy_entry(
    field: &Field,
    row: usize,
    point: Element,
    pole: impl Fn(usize) -> Element,
) -> Element {
    match row {
        0 => 1,
        1 => point,
        _ => field.divide(
            field.multiply(point, field.subtract(1, pole(row))),
            field.subtract(point, pole(row)),
        ),
    }
}

/// Returns an entry of the k × `parities` parity block of a systematic MDS code. The field must
/// have q ≥ k + parities − 1.
pub(super) fn parity_entry(field: &Field, row: usize, column: usize, parities: usize) -> Element {
    cauchy_entry(field, row, field.power(column), |row| {
        field.power(parities + row - 2)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::MaxSetSize;
    use crate::code::listing::{by_subsets, list_by};

    #[test]
    fn the_real_matrix_has_the_recovery_sets_of_the_formula() {
        for (n, k, i) in
            (2..=9).flat_map(|n| (2..=n).flat_map(move |k| (0..=k).map(move |i| (n, k, i))))
        {
            let mds = Mds::new(n, k, i).unwrap();
            let listing = list_by(&mds.matrix(), MaxSetSize::UNLIMITED, by_subsets);
            for (object, found) in Object::all(k).zip(listing.unwrap().unwrap()) {
                assert_eq!(
                    found,
                    mds.recovery_sets(object).collect::<Vec<_>>(),
                    "{mds:?}"
                );
                assert_eq!(mds.recovery_set_count(object), found.len().into());
            }
        }
    }

    #[test]
    fn the_parities_read_simply() {
        let contents = |n, k, i| {
            let matrix = Mds::new(n, k, i).unwrap().matrix();
            Server::all(n)
                .map(|server| matrix.content(server, 9))
                .collect::<Vec<_>>()
                .join(", ")
        };
        assert_eq!(contents(4, 2, 2), "a, b, a + b, a + 2b");
        assert_eq!(contents(4, 2, 1), "a, a + 3b, a + b, a + 2b");
        assert_eq!(contents(5, 3, 3), "a, b, c, a + b + c, a + 2b + 3c");
        assert_eq!(Mds::new(4, 2, 0).unwrap().matrix().field().order(), 7);
    }

    #[test]
    fn the_largest_matrix_decodes() {
        let matrix = Mds::new(256, 256, 100).unwrap().matrix();
        let terms = matrix
            .decode(Object(200), Server::all(256).collect())
            .unwrap();
        assert_eq!(terms.len(), 256);

        let field = matrix.field();
        for row in 0..256 {
            let products = terms
                .iter()
                .map(|term| field.multiply(term.factor, matrix.columns()[term.symbol][row]));
            assert_eq!(
                products.fold(0, |sum, term| field.add(sum, term)),
                Element::from(row == 200)
            );
        }
    }
}
