//! A generator matrix has a row for each object and a column for each stored symbol. A server holds
//! one or more symbols.

use super::{Labels, Object, RecoverySet, Server, ServerSet};
use crate::math::{Element, Field, Rational};
use crate::notation::counted;
use crate::{Error, Result};
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Matrix {
    field: Field,
    columns: Vec<Vec<Element>>,
    /// The index of each server's first column, followed by the number of columns.
    starts: Vec<usize>,
    labels: Labels,
}

/// One term of a linear combination of stored symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Term {
    pub server: Server,
    /// The index of the symbol's column in the matrix.
    pub symbol: usize,
    pub factor: Element,
}

impl Matrix {
    /// The most servers of a code that is given by its matrix. Each of the code's blocks must also
    /// be small or sparse enough for [`Pricing`](super::Pricing).
    pub const MAX_SERVERS: usize = 256;
    pub const MAX_OBJECTS: usize = 256;
    pub const MAX_SYMBOLS: usize = 2048;

    /// Builds a k × n matrix with one symbol on each server, from `entry(row, column)`.
    pub fn from_fn(
        field: Field,
        k: usize,
        n: usize,
        entry: impl Fn(usize, usize) -> Element,
    ) -> Self {
        let column = |column| vec![(0..k).map(|row| entry(row, column)).collect()];
        Self::from_servers(field, (0..n).map(column).collect())
    }

    /// Builds a matrix from the columns that each server holds. Each server must hold at least one.
    pub fn from_servers(field: Field, held: Vec<Vec<Vec<Element>>>) -> Self {
        let mut starts = vec![0];
        let mut columns = Vec::new();
        for own in held {
            columns.extend(own);
            starts.push(columns.len());
        }
        Self {
            field,
            columns,
            starts,
            labels: Labels::default(),
        }
    }

    pub fn labelled(self, labels: Labels) -> Self {
        Self {
            labels: labels.fitted(self.objects(), self.servers()),
            ..self
        }
    }

    /// Whether the two matrices are equal, apart from their labels.
    pub fn is_same_code(&self, other: &Self) -> bool {
        self.field == other.field && self.columns == other.columns && self.starts == other.starts
    }

    pub fn labels(&self) -> &Labels {
        &self.labels
    }

    /// Returns the object's label, or its letter if it has none.
    pub fn object_name(&self, object: Object) -> String {
        self.labels
            .objects
            .get(object.0)
            .cloned()
            .unwrap_or_else(|| object.letter())
    }

    pub fn server_label(&self, server: Server) -> Option<&str> {
        self.labels.servers.get(server.0).map(String::as_str)
    }

    /// Refuses a shape that no storage system has, or that is past the limits.
    pub fn check_shape(k: usize, n: usize) -> Result<()> {
        Self::check_symbols(k, n, n)
    }

    /// Works like [`Self::check_shape`] for k objects on n servers that hold `symbols` in all.
    pub fn check_symbols(k: usize, n: usize, symbols: usize) -> Result<()> {
        let shape = format!("{} on {}", counted(k, "object"), counted(n, "server"));
        if k < 2 {
            return Err(Error::input(
                format!("this code stores {shape}"),
                "a region needs at least 2 objects (rows)",
            ));
        }

        if k > symbols {
            let hint = "give one row for each object and one column for each server; the matrix may need transposing";
            return Err(Error::input(
                format!("there are more rows than columns: {shape}"),
                hint,
            ));
        }

        if n > Self::MAX_SERVERS || k > Self::MAX_OBJECTS {
            return Err(Self::past_limit(&shape));
        }
        if symbols > Self::MAX_SYMBOLS {
            return Err(Self::past_limit(&format!("{shape}, in {symbols} symbols,")));
        }
        Ok(())
    }

    /// Returns the refusal of a code whose `size`, such as "2 objects on 300 servers", is past the
    /// limits.
    pub fn past_limit(size: &str) -> Error {
        let hint = format!(
            "a code has at most {} objects, {} servers and {} symbols",
            Self::MAX_OBJECTS,
            Self::MAX_SERVERS,
            Self::MAX_SYMBOLS
        );
        Error::input(format!("{size} is past the limit"), hint)
    }

    pub fn field(&self) -> &Field {
        &self.field
    }

    pub fn servers(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn symbols(&self) -> usize {
        self.columns.len()
    }

    /// Whether some server holds more than one symbol.
    pub fn has_multi_symbol_server(&self) -> bool {
        self.symbols() > self.servers()
    }

    pub fn objects(&self) -> usize {
        self.columns.first().map_or(0, Vec::len)
    }

    pub fn columns(&self) -> &[Vec<Element>] {
        &self.columns
    }

    /// Returns the indices of the columns that a server holds.
    pub fn symbols_of(&self, server: Server) -> Range<usize> {
        self.starts[server.0]..self.starts[server.0 + 1]
    }

    pub fn held_by(&self, server: Server) -> &[Vec<Element>] {
        &self.columns[self.symbols_of(server)]
    }

    /// Returns the number of symbols that hold something. An empty server has a column of zeros.
    pub fn stored_symbols(&self) -> usize {
        let is_stored = |column: &&Vec<Element>| column.iter().any(|&entry| entry != 0);
        self.columns.iter().filter(is_stored).count()
    }

    /// Returns the storage overhead: the number of stored symbols for each object.
    pub fn overhead(&self) -> Rational {
        Rational::ratio(self.stored_symbols(), self.objects())
    }

    /// Whether some symbol involves the object.
    pub fn stores(&self, object: Object) -> bool {
        self.columns.iter().any(|column| column[object.0] != 0)
    }

    /// Returns the object that a symbol is a multiple of, if the symbol involves just one.
    pub fn uncoded_symbol(&self, symbol: usize) -> Option<Object> {
        let mut rows = (0..self.objects()).filter(|&row| self.columns[symbol][row] != 0);
        rows.next().filter(|_| rows.next().is_none()).map(Object)
    }

    /// Whether a symbol combines several objects.
    pub fn is_parity(&self, symbol: usize) -> bool {
        let mut entries = self.columns[symbol].iter().filter(|&&entry| entry != 0);
        entries.nth(1).is_some()
    }

    /// Returns the object that a server holds uncoded, if the server holds nothing else.
    pub fn uncoded_object(&self, server: Server) -> Option<Object> {
        let symbols = self.symbols_of(server);
        self.uncoded_symbol(symbols.start)
            .filter(|_| symbols.len() == 1)
    }

    /// Whether the object has a part in some symbol of the server.
    pub fn involves(&self, server: Server, object: Object) -> bool {
        let mut columns = self.held_by(server).iter();
        columns.any(|column| column[object.0] != 0)
    }

    /// Whether the server decodes the object with no other server.
    pub fn decodes_alone(&self, server: Server, object: Object) -> bool {
        // Few servers of a placement involve the object at all, and that is far quicker to see.
        self.involves(server, object)
            && self
                .combination(object, ServerSet::singleton(server))
                .is_some()
    }

    pub fn is_recovery_set(&self, set: RecoverySet) -> bool {
        self.decode(set.object, set.servers)
            .is_some_and(|terms| servers_in(&terms) == set.servers)
    }

    /// Returns a linear combination of the symbols on `servers` that equals `object`, if there is
    /// one. The servers in it form a minimal recovery set.
    pub fn decode(&self, object: Object, servers: ServerSet) -> Option<Vec<Term>> {
        let mut terms = self.combination(object, servers)?;
        // Independent symbols may still sit on more servers than are needed.
        if self.has_multi_symbol_server() {
            for server in servers_in(&terms).iter() {
                let others = servers_in(&terms) - ServerSet::singleton(server);
                terms = self.combination(object, others).unwrap_or(terms);
            }
        }
        Some(terms)
    }

    /// Writes `object` as a combination of independent symbols on `servers`, by Gauss–Jordan
    /// elimination. Returns `None` if those servers do not span it.
    fn combination(&self, object: Object, servers: ServerSet) -> Option<Vec<Term>> {
        let mut target: Vec<Element> = Object::all(self.objects())
            .map(|row| (row == object).into())
            .collect();
        let mut rest = Vec::new();
        for server in servers.iter() {
            rest.extend(
                self.symbols_of(server)
                    .map(|symbol| ((server, symbol), self.columns[symbol].clone())),
            );
        }
        rest.reverse();

        let mut pivots = vec![None; target.len()];
        while let Some((place, pivot)) = rest.pop() {
            let Some(row) = (0..pivot.len()).find(|&row| pivots[row].is_none() && pivot[row] != 0)
            else {
                continue;
            };
            pivots[row] = Some(place);
            for column in rest
                .iter_mut()
                .map(|(_, column)| column)
                .chain([&mut target])
            {
                self.field.eliminate(column, &pivot, row);
            }
        }

        // Each entry of the target is now its factor on the pivot of that row. A nonzero entry in a
        // row without a pivot is outside the span.
        let mut terms = Vec::new();
        for (pivot, factor) in pivots
            .into_iter()
            .zip(target)
            .filter(|&(_, factor)| factor != 0)
        {
            let (server, symbol) = pivot?;
            terms.push(Term {
                server,
                symbol,
                factor,
            });
        }
        terms.sort();
        Some(terms)
    }
}

fn servers_in(terms: &[Term]) -> ServerSet {
    terms.iter().map(|term| term.server).collect()
}
