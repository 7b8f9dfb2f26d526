//! Decides which columns of a table hold the objects' rates.

use super::records::{Record, counts_up, looks_numeric};
use crate::code::Object;
use crate::error::quoted;
use crate::notation::{counted, join_briefly};
use crate::{Error, Result};

/// A first column of numbers with one of these headings labels the rows.
const INDEX_HEADINGS: [&str; 12] = [
    "", "#", "id", "index", "no", "no.", "nr", "row", "run", "sample", "t", "time",
];

/// Returns the object whose rate a heading names, which may be one that the system lacks.
pub type ObjectNamed<'a> = &'a dyn Fn(&str) -> Option<Object>;

pub struct Columns {
    /// The column of each object's rate.
    pub rates: Vec<usize>,
    /// The column that names the rows, if there is one.
    pub label: Option<usize>,
    /// Whether the header named the rates, so that any other column may hold anything.
    pub are_named: bool,
    /// A sentence on the columns, unless they are simply the rates in order.
    pub note: Option<String>,
}

/// The cells of a table, with one heading for each column if it has a header.
pub struct Table<'a> {
    pub headings: Vec<&'a str>,
    pub rows: &'a [Record<'a>],
    pub objects: usize,
    /// The name of the delimiter, for messages.
    pub delimiter: &'static str,
}

impl Table<'_> {
    pub fn columns(&self, object_named: ObjectNamed) -> Result<Columns> {
        // For each column, this counts its numbers and its other cells that are not empty.
        let mut counts: Vec<[usize; 2]> = Vec::new();
        for row in self.rows {
            counts.resize(counts.len().max(row.cells.len()), [0, 0]);
            for (count, cell) in counts.iter_mut().zip(&row.cells) {
                count[usize::from(!looks_numeric(cell))] += usize::from(!cell.is_empty());
            }
        }

        let named = self.named_rates(object_named)?;
        let are_named = named.is_some();
        let rates = named.map_or_else(|| self.numeric_columns(&counts), Ok)?;
        let others: Vec<usize> = (0..counts.len())
            .filter(|column| !rates.contains(column) && counts[*column] != [0, 0])
            .collect();

        let is_plain =
            others.is_empty() && rates.is_sorted() && (are_named || self.headings.is_empty());
        let note = (!is_plain).then(|| {
            let rest = match others.len() {
                0 => String::new(),
                _ => format!(", and not from {}", self.names(&others)),
            };
            format!(
                "The rates are read in order from {}{rest}.",
                self.names(&rates)
            )
        });
        Ok(Columns {
            label: others.first().copied(),
            rates,
            are_named,
            note,
        })
    }

    /// Names columns by their headings, or else by their numbers.
    fn names(&self, columns: &[usize]) -> String {
        let name = |&column: &usize| match self.headings.get(column) {
            Some(heading) if !heading.is_empty() => quoted(heading),
            _ => (column + 1).to_string(),
        };
        let noun = if columns.len() == 1 {
            "column"
        } else {
            "columns"
        };
        format!("{noun} {}", join_briefly(columns.iter().map(name), ", ", 8))
    }

    /// Returns the column of each object, if the header names them all.
    fn named_rates(&self, object_named: ObjectNamed) -> Result<Option<Vec<usize>>> {
        // The last list is that of the first object that the system lacks.
        let mut columns_of = vec![Vec::new(); self.objects + 1];
        for (column, heading) in self.headings.iter().enumerate() {
            let columns = object_named(heading).and_then(|object| columns_of.get_mut(object.0));
            columns.into_iter().for_each(|columns| columns.push(column));
        }

        let surplus = columns_of.pop().unwrap_or_default();
        if columns_of.iter().any(Vec::is_empty) {
            return Ok(None);
        }
        if let Some(twice) = columns_of.iter().find(|columns| columns.len() > 1) {
            return Err(Error::input(
                format!("the header gives one rate the {}", self.names(twice)),
                "remove or rename all but one of them",
            ));
        }
        if !surplus.is_empty() {
            return Err(Error::input(
                format!(
                    "the header has the {}, but the system stores only {}",
                    self.names(&surplus),
                    counted(self.objects, "object")
                ),
                "check the system, or rename a column that holds no rates",
            ));
        }
        Ok(Some(columns_of.concat()))
    }

    /// Returns the columns that are mostly numbers, apart from one that counts the rows.
    fn numeric_columns(&self, counts: &[[usize; 2]]) -> Result<Vec<usize>> {
        let is_numeric = |column: &usize| 2 * counts[*column][0] >= self.rows.len();
        let mut columns: Vec<usize> = (0..counts.len()).filter(is_numeric).collect();
        if columns.len() == self.objects + 1 && self.is_index(columns[0]) {
            columns.remove(0);
        }
        if columns.len() == self.objects {
            return Ok(columns);
        }

        let mut rows = self.rows.iter();
        let odd_row = rows.find(|row| row.count_numbers() != self.objects);
        Err(self.wrong_count(odd_row.unwrap_or(&self.rows[0])))
    }

    fn is_index(&self, column: usize) -> bool {
        /// Fewer rows than this may well count up by chance.
        const MIN_COUNTED_ROWS: usize = 3;

        let is_so_headed = |heading: &&str| INDEX_HEADINGS.contains(&&*heading.to_lowercase());
        self.headings.get(column).is_some_and(is_so_headed)
            || (self.rows.len() >= MIN_COUNTED_ROWS
                && counts_up(self.rows.iter().map(|row| row.cell(column))))
    }

    /// Explains that `row` does not have one number for each object, in the columns of the others.
    pub fn wrong_count(&self, row: &Record) -> Error {
        let (numbers, k) = (row.count_numbers(), self.objects);
        let word = row
            .cells
            .iter()
            .rfind(|cell| !cell.is_empty() && !looks_numeric(cell));
        let hint = match word {
            Some(word) if numbers < k => format!("{} is not a number such as 1.9 or 19/10", quoted(word)),
            _ if numbers != k && self.rows.len() == k => {
                "write each demand as a row; this table may be transposed".into()
            }
            _ if numbers < k => "give every rate, also one that is 0".into(),
            _ if numbers == k => "put its rates in the same columns as in the other rows".into(),
            _ if self.delimiter == "commas" && numbers <= 2 * k => {
                "with decimal commas, put ; between the rates; to skip a column, name the rates in a header, such as l1, l2".into()
            }
            _ => "to skip a column, name the rates in a header, such as l1, l2".into(),
        };
        let message = format!(
            "split at {}, the row has {}, and the system stores {}",
            self.delimiter,
            counted(numbers, "number"),
            counted(k, "object")
        );
        Error::input(message, hint).at(format!("line {}", row.line))
    }
}
