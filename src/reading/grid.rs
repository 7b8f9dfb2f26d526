//! The rows of cells that are found in a text, whether it is plain rows, a table, LaTeX or code.

use super::expression::{Expression, is_bare_hex, is_bit_literal};
use super::values::transposed;
use super::{Cell, ImpliedField, MatrixRole, Source, Span, WrittenElement};
use crate::code::{Labels, Matrix};
use crate::math::Field;
use crate::notation::counted;
use crate::{Error, Result};

/// What the text says that a matrix is.
#[derive(Clone)]
pub struct Naming {
    pub role: MatrixRole,
    /// The evidence for the role, such as "its name is H".
    pub reason: String,
    /// Whether the name has the mark of a transpose, as G^T has.
    pub is_transposed: bool,
}

/// A matrix as it was written, and what the *statement* around it says, as in `G = gf([…], 3)'`.
#[derive(Default)]
pub struct Grid {
    /// The place of the cells in the text. The module `forms` widens it to the whole statement.
    pub span: Span,
    /// The names and signs before the cells, such as `G = matrix` in `G = matrix(GF(2), […])`.
    pub lead: String,
    pub rows: Vec<Vec<Cell>>,
    /// Whether the cells are one long list, which a call such as `reshape([…], 3, 7)` may cut up.
    pub is_flat: bool,
    /// Whether brackets mark the end of the matrix, so that no later line can be a row.
    pub is_enclosed: bool,
    /// `labels.objects` names the rows and `labels.servers` the columns, whatever the role is.
    pub labels: Labels,
    /// Each entry is multiplied by these.
    pub factors: Vec<Cell>,
    /// Whether the statement transposes the cells, as a final `'` does.
    pub is_transposed: bool,
    /// The field that the notation implies, as MATLAB's `gf` does.
    pub field: Option<ImpliedField>,
    pub role: Option<Naming>,
}

impl Grid {
    pub fn new(span: Span, rows: Vec<Vec<Cell>>) -> Self {
        Self {
            span,
            rows,
            ..Self::default()
        }
    }

    pub fn width(&self) -> usize {
        self.rows.first().map_or(0, Vec::len)
    }

    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.rows.iter().flatten()
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.cells().map(|cell| cell.text.as_str())
    }

    /// Decides from all cells what runs of digits mean: `0101` may be four entries, and `1d` one in
    /// hexadecimal. It rewrites the cells to match. `stated` is the field, if one was named.
    pub fn resolve_digits(&mut self, source: &mut Source, stated: Option<&Field>) {
        // A single list such as {0000, 0101, 1011} or [0b1011, 0b0101] has a row in each cell. Such
        // a row needs 3 digits, since `01` may be a padded number.
        let length = self.texts().next().map_or(0, str::len).max(3);
        let starts_as_bits = |word: &str| word.starts_with("00") || word.starts_with("01");
        let are_alike = self.texts().all(|word| word.len() == length);
        let are_literals = self.texts().all(is_bit_literal);
        if self.rows.len() == 1 && (are_literals || (are_alike && self.texts().any(starts_as_bits)))
        {
            self.rows = transposed(&self.rows);
        }
        if are_literals && self.width() == 1 {
            for cell in self.rows.iter_mut().flatten() {
                *cell = Cell::new(cell.span.start + 2..cell.span.end, &cell.text[2..]);
            }
        }

        let characters: String = self.texts().collect();
        let only = |allowed: &str| characters.chars().all(|c| allowed.contains(c));
        let is_padded = |text: &str| text.len() > 1 && text.starts_with('0');
        let is_padded = self.texts().any(is_padded);
        let may_be_hex = self.width() > 1 && are_bare_hex(&self.rows);
        let field_suits_hex = stated.is_some_and(|field| field.is_binary() && field.order() >= 16);

        if may_be_hex && (!only("0123456789") || (field_suits_hex && is_padded)) {
            source.note("The entries were read as hexadecimal.");
            for cell in self.rows.iter_mut().flatten() {
                cell.text.insert_str(0, "0x");
            }
        } else if only("0123456789.") && self.rows.iter().all(|row| row.len() == 1) {
            // Each row is one run of digits, in which GAP prints a dot for 0.
            self.split_digits();
        } else if only("01") && is_padded {
            if may_be_hex {
                source.note("Each digit was read as an entry. If these are hexadecimal bytes, name the field: 256.");
            }
            self.split_digits();
        } else if may_be_hex && is_padded {
            source.note("The entries were read as decimal. If they are hexadecimal bytes, name the field: 256.");
        }
    }

    fn split_digits(&mut self) {
        for row in &mut self.rows {
            let digits = |cell: &Cell| Vec::from_iter((cell.span.start..).zip(cell.text.chars()));
            let cell = |(start, digit)| Cell::new(start..start + 1, &String::from(digit));
            *row = row.iter().flat_map(digits).map(cell).collect();
        }
    }

    /// Parses the cells and applies the factors. It refuses a non-element, and rows of unequal length.
    pub fn entries(&self, source: &Source) -> Result<Vec<Vec<WrittenElement>>> {
        let factor = |cell| Ok(read_entry(source, cell, "the factor")?.expression);
        let factors: Vec<Expression> = self.factors.iter().map(factor).collect::<Result<_>>()?;

        let mut rows = Vec::new();
        for (number, cells) in (1..).zip(&self.rows) {
            let mut row = Vec::new();
            for (column, cell) in (1..).zip(cells) {
                let position = format!("row {number}, column {column}");
                let mut entry = read_entry(source, cell, &position)?;
                entry.expression =
                    Expression::Product([&factors[..], &[entry.expression]].concat());
                row.push(entry);
            }

            if cells.len() != self.width() {
                let (found, width) = (counted(cells.len(), "number"), self.width());
                let message = format!("row {number} has {found}, but row 1 has {width}");
                let start = cells.first().map_or(0, |cell| cell.span.start);
                let span = start..cells.last().map_or(0, |cell| cell.span.end).max(start);
                let hint = "every row needs one entry for each server";
                return Err(source.refuse(&span, message, hint));
            }
            rows.push(row);
        }
        Ok(rows)
    }
}

/// Whether the column at `place` looks like a spreadsheet's totals, and not like a server: it has
/// the sum of each row or, if it `may_count`, the number of nonzero entries. Some total must exceed
/// 1, since a column of zeros and ones may well be a server's.
pub fn holds_totals(rows: &[Vec<Cell>], place: usize, may_count: bool) -> bool {
    let number = |cell: &Cell| cell.text.parse::<f64>().ok();
    let adds_up = |row: &Vec<Cell>| {
        let others = row[..place].iter().chain(&row[place + 1..]);
        let terms = Vec::from_iter(others.filter_map(number).filter(|&term| term != 0.0));
        let total = number(&row[place]);
        total == Some(terms.iter().sum()) || (may_count && total == Some(terms.len() as f64))
    };
    rows.iter().all(adds_up) && rows.iter().any(|row| number(&row[place]) > Some(1.0))
}

/// The values of the cells, if all are written as whole numbers.
pub fn whole_numbers<'a>(cells: impl IntoIterator<Item = &'a Cell>) -> Option<Vec<usize>> {
    let numbers = cells.into_iter().map(|cell| cell.text.parse().ok());
    numbers.collect()
}

/// Whether the cells all have two hexadecimal digits, or all have four, with no `0x`.
pub fn are_bare_hex(rows: &[Vec<Cell>]) -> bool {
    let mut cells = rows.iter().flatten().peekable();
    let length = cells.peek().map_or(0, |cell| cell.text.len());
    cells.all(|cell| cell.text.len() == length && is_bare_hex(&cell.text))
}

fn read_entry(source: &Source, cell: &Cell, position: &str) -> Result<WrittenElement> {
    let position = format!("line {}, {position}", source.line_number(cell.span.start));
    if cell.text.is_empty() {
        let error = Error::input("the cell is empty", "write 0 for a zero");
        return Err(error.at(position).marking(source.place(&cell.span)));
    }

    let hint =
        "entries are whole numbers, or powers such as w^2 in GF(p^m); start a comment with #";
    let fault = || cell.refuse(source, &position, "is not a field element", hint);
    Ok(WrittenElement {
        expression: Expression::parse(&cell.text).ok_or_else(fault)?,
        cell: cell.clone(),
        position,
    })
}

/// Refuses a grid that is far too large. The margin allows for redundant parity checks, and the
/// exact limits are checked once the matrix's role is known.
pub fn check_size(rows: usize, columns: usize) -> Result<()> {
    check_count(rows, 2 * Matrix::MAX_SERVERS, "rows")?;
    check_count(columns, 2 * Matrix::MAX_SERVERS, "columns")
}

/// Refuses more than `max_count` of some `things`, such as rows.
pub fn check_count(count: usize, max_count: usize, things: &str) -> Result<()> {
    if count <= max_count {
        return Ok(());
    }
    let (rows, columns) = (Matrix::MAX_OBJECTS, Matrix::MAX_SERVERS);
    let message = format!("{count} {things} are past the limit");
    let hint = format!("a matrix has at most {rows} rows and {columns} columns");
    Err(Error::input(message, hint))
}
