//! A generator matrix: one row an object, one column a server.

use super::{Labels, Object, Server, ServerSet};
use crate::math::{Element, Field};
use crate::notation::{SUBSCRIPT_DIGITS, counted, join, join_briefly};
use crate::{Error, Result};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    field: Field,
    columns: Vec<Vec<Element>>,
    labels: Labels,
}

impl Matrix {
    /// Limits for a code whose recovery sets must be searched for.
    pub const MAX_SERVERS: usize = 64;
    pub const MAX_OBJECTS: usize = 26;

    pub fn from_fn(
        field: Field,
        k: usize,
        n: usize,
        entry: impl Fn(usize, usize) -> Element,
    ) -> Self {
        Self {
            field,
            columns: (0..n)
                .map(|column| (0..k).map(|row| entry(row, column)).collect())
                .collect(),
            labels: Labels::default(),
        }
    }

    pub fn labelled(self, labels: Labels) -> Self {
        Self {
            labels: labels.fitted(self.objects(), self.servers()),
            ..self
        }
    }

    /// Whether the two differ in their labels at most.
    pub fn is_same_code(&self, other: &Self) -> bool {
        self.field == other.field && self.columns == other.columns
    }

    /// Its label, or else a, b, c, …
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
        let shape = format!("{} on {}", counted(k, "object"), counted(n, "server"));
        if k < 2 {
            return Err(Error::input(
                format!("this stores {shape}"),
                "a region needs at least 2 objects (rows)",
            ));
        }

        if k > n {
            let hint =
                "give one row an object and one column a server; the matrix may need transposing";
            return Err(Error::input(
                format!("there are more rows than columns: {shape}"),
                hint,
            ));
        }

        if n > Self::MAX_SERVERS || k > Self::MAX_OBJECTS {
            let servers = Self::MAX_SERVERS;
            let objects = Self::MAX_OBJECTS;
            let hint =
                format!("a general code has at most {objects} objects and {servers} servers");
            return Err(Error::input(format!("{shape} is past the limit"), hint));
        }
        Ok(())
    }

    pub fn field(&self) -> &Field {
        &self.field
    }

    pub fn servers(&self) -> usize {
        self.columns.len()
    }

    pub fn objects(&self) -> usize {
        self.columns.first().map_or(0, Vec::len)
    }

    pub fn column(&self, server: Server) -> &[Element] {
        &self.columns[server.0]
    }

    /// What a server holds, such as `a + 3b`, in at most `most_terms` terms.
    pub fn content(&self, server: Server, most_terms: usize) -> String {
        let entries = self
            .column(server)
            .iter()
            .enumerate()
            .filter(|(_, entry)| **entry != 0);
        let terms: Vec<String> = entries
            .map(|(row, &entry)| term(entry, &self.object_name(Object(row))))
            .collect();

        if terms.is_empty() {
            "0".into()
        } else {
            join_briefly(terms, " + ", most_terms)
        }
    }

    /// The object that a server holds uncoded, if any.
    pub fn uncoded_object(&self, server: Server) -> Option<Object> {
        let mut rows = (0..self.objects()).filter(|&row| self.column(server)[row] != 0);
        rows.next().filter(|_| rows.next().is_none()).map(Object)
    }

    /// Rows of numbers, which [`super::read_matrix`] reads again. A polynomial that is not the usual one
    /// stands above them.
    pub fn to_text(&self) -> String {
        let width = self
            .columns
            .iter()
            .flatten()
            .max()
            .map_or(1, |entry| entry.to_string().len());

        let row = |row: usize| {
            join(
                self.columns
                    .iter()
                    .map(|column| format!("{:width$}", column[row])),
                " ",
            )
        };
        let rows = join((0..self.objects()).map(row), "\n");
        if self.field.is_conway() {
            rows
        } else {
            format!(
                "{} with polynomial {}:\n{rows}",
                self.field,
                self.field.modulus()
            )
        }
    }

    /// Lines of aligned columns, under the servers' labels or numbers and beside the objects' names.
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
        for server in Server::all(self.servers()) {
            let head = self
                .server_label(server)
                .map_or_else(|| format!("s{}", server.number()), String::from);
            add_column(
                head,
                self.column(server).iter().map(Element::to_string).collect(),
            );
        }
        lines.iter().map(|line| line.trim_end().into()).collect()
    }

    /// A combination of some of `servers` that gives `object`, if there is one. It uses a recovery
    /// set.
    pub fn decode(&self, object: Object, servers: ServerSet) -> Option<Vec<(Server, Element)>> {
        let mut target: Vec<Element> = Object::all(self.objects())
            .map(|row| (row == object).into())
            .collect();
        let mut rest: Vec<_> = servers
            .iter()
            .map(|server| (server, self.column(server).to_vec()))
            .collect();
        rest.reverse();

        let mut pivots: Vec<Option<Server>> = vec![None; target.len()];
        while let Some((server, pivot)) = rest.pop() {
            let Some(row) = (0..pivot.len()).find(|&row| pivots[row].is_none() && pivot[row] != 0)
            else {
                continue;
            };
            pivots[row] = Some(server);
            for column in rest
                .iter_mut()
                .map(|(_, column)| column)
                .chain([&mut target])
            {
                self.field.eliminate(column, &pivot, row);
            }
        }

        let used = pivots
            .into_iter()
            .zip(target)
            .filter(|&(_, factor)| factor != 0);
        let mut terms: Vec<_> = used
            .map(|(server, factor)| Some((server?, factor)))
            .collect::<Option<_>>()?;
        terms.sort();
        Some(terms)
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
