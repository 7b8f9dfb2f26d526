//! Reads a table with one demand in each row, as spreadsheets, scripts and people save it.
//!
//! `records` finds the rows and their cells, `columns` finds the rates among them, and `marks` reads those. Whatever is
//! skipped or assumed is named in a note, and whatever is ambiguous is refused with its line.

mod columns;
mod marks;
mod records;
#[cfg(test)]
mod tests;

use crate::error::quoted;
use crate::math::Rational;
use crate::notation::{counted, plain_characters};
use crate::{Error, Result, progress};
use columns::{Columns, ObjectNamed, Table};
use marks::Marks;
use records::{Record, Records, looks_numeric};

/// The limit on the rows of a table, which bounds the memory that it takes.
const MAX_DEMANDS: usize = 100_000;
/// A row with one of these labels probably sums up the others.
const SUMMARY_LABELS: [&str; 5] = ["total", "totals", "sum", "mean", "average"];

/// One row of a table of demands.
#[derive(Debug)]
pub struct Demand {
    /// The number of its line, counted from 1.
    pub line: usize,
    pub label: Option<String>,
    pub point: Vec<Rational>,
}

/// Reads the demands for a system with this many `objects`, and returns them with the notes for the
/// user. There is at least one.
pub fn read_demands(
    text: &str,
    objects: usize,
    object_named: ObjectNamed,
) -> Result<(Vec<Demand>, Vec<String>)> {
    let text = plain_characters(text);
    let Records {
        header,
        rows,
        delimiter,
        mut notes,
    } = records::split(&text, objects, &|cell| object_named(cell).is_some());
    check_row_count(&rows, objects)?;

    let table = Table {
        headings: header
            .as_ref()
            .map_or(Vec::new(), |header| headings(header, &rows)),
        rows: &rows,
        objects,
        delimiter,
    };
    let columns = table.columns(object_named)?;
    notes.extend(header.as_ref().map(|header| match table.headings[..] {
        [] => format!("Line {} is skipped as a title.", header.line),
        _ => format!("Line {} is read as the header.", header.line),
    }));
    notes.extend(columns.note.clone());

    let cells_of = |row| {
        columns
            .rates
            .iter()
            .map(move |&column| Record::cell(row, column))
    };
    let marks = Marks::shown_by(rows.iter().flat_map(cells_of));
    let mut demands = Vec::new();
    for row in &rows {
        progress::report("Demands read", demands.len())?;
        demands.push(demand(row, &table, &columns, marks)?);
    }

    notes.extend(marks.notes());
    if header.is_none() && rows.len() > 1 && rows[0].counts_up_from(columns.rates[0]) {
        let line = rows[0].line;
        notes.push(format!(
            "Line {line} is read as a demand; remove it if it only numbers the columns."
        ));
    }
    notes.extend(demands.iter().rev().find_map(summary_note));
    Ok((demands, notes))
}

fn check_row_count(rows: &[Record], objects: usize) -> Result<()> {
    if rows.is_empty() {
        return Err(Error::input(
            "there is no row of numbers",
            format!(
                "write each demand on a line, as {} separated by commas",
                counted(objects, "rate")
            ),
        ));
    }
    if rows.len() > MAX_DEMANDS {
        return Err(Error::input(
            format!(
                "the table has {} rows, and the limit is {MAX_DEMANDS}",
                rows.len()
            ),
            "split it into several files",
        ));
    }
    Ok(())
}

/// Returns the heading of each column, or none if the header does not fit the rows.
fn headings<'a>(header: &Record<'a>, rows: &[Record]) -> Vec<&'a str> {
    let width = rows[0].cells.len();
    let has_row_names =
        !looks_numeric(rows[0].cell(0)) || records::counts_up(rows.iter().map(|row| row.cell(0)));
    match header.cells.len() {
        length if length >= width => header.cells.clone(),
        // R and pandas print no heading above the names of the rows.
        length if length + 1 == width && length > 1 && has_row_names => {
            [&[""], &header.cells[..]].concat()
        }
        _ => Vec::new(),
    }
}

fn demand(row: &Record, table: &Table, columns: &Columns, marks: Marks) -> Result<Demand> {
    // A stray number is a sign that the row's cells have slipped, as after a decimal comma.
    let end = if columns.are_named {
        table.headings.len()
    } else {
        columns.rates[0]
    };
    let is_stray =
        |column: usize| !columns.rates.contains(&column) && looks_numeric(row.cell(column));
    if (end..row.cells.len()).any(is_stray) {
        return Err(table.wrong_count(row));
    }

    let rate = |&column: &usize| {
        let place = || format!("line {}, column {}", row.line, column + 1);
        marks
            .rate(row.cell(column))
            .map_err(|error| error.at(place()))
    };
    let label = columns.label.map(|column| row.cell(column));
    let printable = |label: &str| label.replace("\"\"", "\"").replace(char::is_control, " ");
    Ok(Demand {
        line: row.line,
        label: label.filter(|label| !label.is_empty()).map(printable),
        point: columns.rates.iter().map(rate).collect::<Result<_>>()?,
    })
}

fn summary_note(demand: &Demand) -> Option<String> {
    let label = demand.label.as_ref()?;
    SUMMARY_LABELS.contains(&&*label.to_lowercase()).then(|| {
        format!(
            "Line {}, labelled {}, is read as a demand; remove it if it sums up the others.",
            demand.line,
            quoted(label)
        )
    })
}
