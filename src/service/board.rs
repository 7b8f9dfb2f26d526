//! The board of successive tiling: the spare capacity of the servers, laid as strips into k rows.
//!
//! The rows are as long as the demand that is to be served. No strip is longer than a row, so each
//! column of a full board meets k different servers, which form a recovery set.

use crate::code::Server;
use crate::math::Rational;

/// The part of one server's strip that lies in one row.
#[derive(Clone, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Strip {
    pub server: Server,
    pub row: usize,
    /// The distance from the left end of the row.
    pub start: Rational,
    pub length: Rational,
    /// The length of the same server's strip that lies at the end of the row before, or 0.
    pub wrapped: Rational,
}

/// The strips of McNaughton's wrap-around rule, laid out for a picture.
#[derive(Clone, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Board {
    pub rows: usize,
    /// The length of each row.
    pub length: Rational,
    /// The strips, in the order in which they are laid.
    pub strips: Vec<Strip>,
}

impl Board {
    /// Lays out one strip for each server, as long as its spare capacity but at most `length`,
    /// which must be positive. Strips that fill a row go first, and the rest follow end to end
    /// until the rows are full.
    pub fn new(spare: &[Rational], rows: usize, length: &Rational) -> Self {
        let (long, short): (Vec<Server>, Vec<Server>) =
            Server::all(spare.len()).partition(|server| spare[server.0] >= *length);
        let mut strips = Vec::new();
        let mut row = 0;
        let mut start = Rational::ZERO;

        for server in long.into_iter().chain(short) {
            let whole = (&spare[server.0]).min(length);
            let mut laid = Rational::ZERO;
            while row < rows && laid < *whole {
                let piece = (whole - &laid).min(length - &start);
                strips.push(Strip {
                    server,
                    row,
                    start: start.clone(),
                    length: piece.clone(),
                    wrapped: laid.clone(),
                });
                laid += &piece;
                start += &piece;

                if start == *length {
                    row += 1;
                    start = Rational::ZERO;
                }
            }
        }

        Self {
            rows,
            length: length.clone(),
            strips,
        }
    }

    /// Returns the total length of the strips.
    pub fn filled(&self) -> Rational {
        self.strips.iter().map(|strip| &strip.length).sum()
    }

    /// Returns the total length that the strips leave empty. The demand is servable exactly when
    /// this is 0.
    pub fn gap(&self) -> Rational {
        &self.length * Rational::from(self.rows) - self.filled()
    }
}
