//! Writes a matrix, and what its servers hold.

use super::{Matrix, Object, Server};
use crate::math::Element;
use crate::notation::{SUBSCRIPT_DIGITS, join, join_briefly, subscript};

impl Matrix {
    /// Writes one symbol as a sum such as `a + 3b`, with at most `max_terms` terms.
    pub fn symbol_text(&self, symbol: usize, max_terms: usize) -> String {
        self.sum(symbol, max_terms, " + ", |object| self.object_name(object))
    }

    /// Writes what a server holds. Several symbols stand in braces.
    pub fn content(&self, server: Server, max_terms: usize) -> String {
        braced(
            self.symbols_of(server)
                .map(|symbol| self.symbol_text(symbol, max_terms))
                .collect(),
            max_terms,
        )
    }

    /// Returns the layout, such as `a, b, a+b`, which reads back as this matrix over the same field.
    /// An object that is stored nowhere is named with the factor 0, so that it keeps its place.
    pub fn to_layout(&self) -> String {
        /// The most objects that are named by letters. When a layout is read, the letters after t,
        /// such as x and y, do not stand for their place in the alphabet.
        const MAX_LETTERS: usize = 20;

        let name = |object: Object| {
            if self.objects() <= MAX_LETTERS {
                object.letter()
            } else {
                format!("x{}", subscript(object.number()))
            }
        };
        let symbols = |server| {
            let sum = |symbol| self.sum(symbol, usize::MAX, "+", name);
            Vec::from_iter(self.symbols_of(server).map(sum))
        };
        let mut servers = Vec::from_iter(Server::all(self.servers()).map(symbols));

        let unstored = Object::all(self.objects()).filter(|&object| !self.stores(object));
        let zeros = Vec::from_iter(unstored.map(|object| term(0, &name(object))));
        if let Some(last) = servers.last_mut().filter(|_| !zeros.is_empty()) {
            let sum = last.pop().filter(|sum| sum != "0");
            last.push(join(sum.into_iter().chain(zeros), "+"));
        }
        join(
            servers.into_iter().map(|held| braced(held, usize::MAX)),
            ", ",
        )
    }

    fn sum(
        &self,
        symbol: usize,
        max_terms: usize,
        plus: &str,
        name: impl Fn(Object) -> String,
    ) -> String {
        let entries = Object::all(self.objects())
            .zip(&self.columns()[symbol])
            .filter(|(_, entry)| **entry != 0);
        let terms: Vec<String> = entries
            .map(|(object, &entry)| term(entry, &name(object)))
            .collect();
        if terms.is_empty() {
            "0".into()
        } else {
            join_briefly(terms, plus, max_terms)
        }
    }

    /// Returns the heading of each column. A server's first column has its label or number, and its
    /// other columns have none.
    pub fn column_heads(&self) -> Vec<String> {
        let mut heads = vec![String::new(); self.symbols()];
        for server in Server::all(self.servers()) {
            heads[self.symbols_of(server).start] = self
                .server_label(server)
                .map_or_else(|| format!("s{}", server.number()), String::from);
        }
        heads
    }

    /// Returns rows of numbers, which read back as this matrix. If the field's polynomial is not
    /// Conway's, a line above them gives it.
    pub fn to_text(&self) -> String {
        let width = self
            .columns()
            .iter()
            .flatten()
            .max()
            .map_or(1, |entry| entry.to_string().len());

        let row = |row: usize| {
            join(
                self.columns()
                    .iter()
                    .map(|column| format!("{:width$}", column[row])),
                " ",
            )
        };
        let rows = join((0..self.objects()).map(row), "\n");
        if self.field().is_conway() {
            rows
        } else {
            format!(
                "{} with polynomial {}:\n{rows}",
                self.field(),
                self.field().modulus()
            )
        }
    }

    /// Returns the lines of an aligned table, with the servers above the columns and the objects
    /// beside the rows.
    pub fn to_table(&self) -> Vec<String> {
        let objects = || Object::all(self.objects());
        let mut lines = vec![String::new(); self.objects() + 1];
        let mut add_column = |head: String, cells: Vec<String>| {
            let column = [vec![head], cells].concat();
            let width = column
                .iter()
                .map(|cell| cell.chars().count())
                .max()
                .unwrap_or(0);
            for (line, cell) in lines.iter_mut().zip(column) {
                *line += &format!("{cell:>width$}  ");
            }
        };

        add_column(
            String::new(),
            objects().map(|object| self.object_name(object)).collect(),
        );
        for (head, column) in self.column_heads().into_iter().zip(self.columns()) {
            add_column(head, column.iter().map(Element::to_string).collect());
        }
        lines.iter().map(|line| line.trim_end().into()).collect()
    }
}

fn braced(symbols: Vec<String>, max_symbols: usize) -> String {
    match &symbols[..] {
        [only] => only.clone(),
        _ => format!("{{{}}}", join_briefly(symbols, ", ", max_symbols)),
    }
}

fn term(factor: Element, name: &str) -> String {
    if factor == 1 {
        name.into()
    } else if name.chars().count() > 1 && !name.ends_with(SUBSCRIPT_DIGITS) {
        format!("{factor}·{name}")
    } else {
        format!("{factor}{name}")
    }
}
