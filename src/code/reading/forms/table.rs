//! Tables with a mark between their columns, as spreadsheets, pandas, R and Markdown write them.

use super::{cells, headers, rows};
use crate::Result;
use crate::code::reading::grid::Grid;
use crate::code::reading::source::{Cell, Source, Span};

/// `None` if no one mark splits every line into single entries.
pub fn read(source: &mut Source, titles: &mut Vec<Span>, body: &[Span]) -> Result<Option<Grid>> {
    for delimiter in ['\t', ';', ',', '|'] {
        let has_delimiter = |line: &Span| source.text(line).contains(delimiter);
        if body.len() < 2 || !body.iter().all(has_delimiter) {
            continue;
        }

        let mut table: Vec<Vec<Cell>> = body
            .iter()
            .map(|line| record(source, line, delimiter))
            .collect();
        if !is_table(&table, delimiter) {
            continue;
        }

        let title = titles.last().filter(|title| has_delimiter(title));
        let mut above = title.map(|title| record(source, title, delimiter));
        drop_empty_columns(&mut table, above.as_mut());
        rows::drop_size_line(source, &mut table)?;

        let mut grid = Grid::new("a table", table);
        if headers::take_labels(source, &mut grid, above, headers::Columns::Marked) {
            titles.pop();
        }
        return Ok(Some(grid));
    }
    Ok(None)
}

fn record(source: &Source, line: &Span, delimiter: char) -> Vec<Cell> {
    let text = source.text(line);
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter as u8)
        .terminator(csv::Terminator::Any(0))
        .has_headers(false)
        .from_reader(text.as_bytes());
    let fields = reader
        .records()
        .next()
        .and_then(|record| record.ok())
        .unwrap_or_default();

    let mut cells = Vec::new();
    let mut start = 0;
    for field in &fields {
        let field = field.trim().trim_matches(['"', '\'']);
        let found = text[start..].find(field).map(|found| start + found);
        let span = found.map_or(start..start, |found| found..found + field.len());
        start = text[span.end..]
            .find(delimiter)
            .map_or(text.len(), |next| span.end + next + 1);

        cells.push(Cell {
            span: line.start + span.start..line.start + span.end,
            text: without_decimal_comma(field).into(),
        });
    }
    cells
}

fn without_decimal_comma(field: &str) -> &str {
    match field.split_once(',') {
        Some((whole, zeros)) if !zeros.is_empty() && zeros.bytes().all(|digit| digit == b'0') => {
            whole
        }
        _ => field,
    }
}

fn is_table(table: &[Vec<Cell>], delimiter: char) -> bool {
    let is_single =
        |cell: &Cell| cell.text.is_empty() || cells::words(&cell.text) == [cell.text.as_str()];
    let is_label =
        |cell: &Cell| cell.text.starts_with(char::is_alphabetic) && !cell.text.contains(',');
    let is_row = |row: &Vec<Cell>| {
        let mut filled = row.iter().skip_while(|cell| cell.text.is_empty());
        match (
            filled.next(),
            filled.clone().any(|cell| !cell.text.is_empty()),
        ) {
            (Some(first), true) => (is_single(first) || is_label(first)) && filled.all(is_single),
            (first, false) => first.is_none_or(is_single),
            (None, true) => true,
        }
    };

    // Tabs that do not line up are mere spacing.
    let is_even = table.iter().all(|row| row.len() == table[0].len());
    table.iter().all(is_row) && (delimiter != '\t' || is_even)
}

/// A column with nothing in it is spacing.
pub fn drop_empty_columns(table: &mut [Vec<Cell>], mut header: Option<&mut Vec<Cell>>) {
    let width = table.iter().map(Vec::len).max().unwrap_or(0);
    let is_empty =
        |row: &[Cell], column: usize| row.get(column).is_none_or(|cell| cell.text.is_empty());
    let is_filled: Vec<bool> = (0..width)
        .map(|column| {
            let has_name = header
                .as_ref()
                .is_some_and(|header| header.len() == width && !is_empty(header, column));
            let has_other_names = header
                .as_ref()
                .is_some_and(|header| !is_empty(header, column + 1) || column > 0);
            (has_name && has_other_names) || table.iter().any(|row| !is_empty(row, column))
        })
        .collect();

    let header = header.take().filter(|header| header.len() == width);
    for row in table.iter_mut().chain(header) {
        let mut is_filled = is_filled.iter();
        row.retain(|_| is_filled.next() == Some(&true));
    }
}
