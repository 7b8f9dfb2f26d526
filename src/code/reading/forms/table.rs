//! Tables with a mark between their columns, as spreadsheets, pandas, R and Markdown write them.

use super::cells;
use crate::code::reading::source::{Cell, Source, Span};
use crate::code::reading::titles::{could_be_entry, is_data};

const DELIMITERS: [char; 4] = ['\t', ';', ',', '|'];

/// The rows of a table, and the cells of the line above them.
type Table = (Vec<Vec<Cell>>, Option<Vec<Cell>>);

/// Returns `None` if no one mark splits every line of `body` into single entries and labels.
pub fn read(source: &Source, above: Option<&Span>, body: &[Span]) -> Option<Table> {
    DELIMITERS.into_iter().find_map(|delimiter| {
        let cells = |line: &Span| {
            source
                .text(line)
                .contains(delimiter)
                .then(|| record(source, line, delimiter))
        };
        let mut table: Vec<Vec<Cell>> = body.iter().map(cells).collect::<Option<_>>()?;
        if body.len() < 2 || !is_table(&table, delimiter) {
            return None;
        }
        let mut header = above.and_then(cells);
        drop_empty_columns(&mut table, header.as_mut());
        Some((table, header))
    })
}

/// The lines of a table whose rows all have labels. A `#` or `%` in them is part of a label.
pub fn labelled_records(source: &Source) -> Vec<Span> {
    const MOST_LINES: usize = 600;
    let mut lines = source.lines(&source.all());
    lines.retain(|line| !source.text(line).starts_with("# "));
    lines.truncate(MOST_LINES);

    for delimiter in DELIMITERS {
        let split = |line: &Span| cells::outside_quotes(source.text(line), delimiter);
        let is_row = |cells: &Vec<&str>| cells.iter().filter(|cell| is_data(cell)).count() > 1;
        let rows: Vec<Vec<&str>> = lines.iter().map(split).filter(is_row).collect();
        let is_label = |text: &str| {
            !is_data(text)
                && text.matches(['[', '(', '{']).count() == text.matches([']', ')', '}']).count()
        };
        if rows.len() < 2
            || !rows
                .iter()
                .all(|row| is_label(row[0]) && !row[0].contains('='))
        {
            continue;
        }

        let mut records = lines.clone();
        records.retain(|line| split(line).len() == rows[rows.len() - 1].len());
        if records
            .iter()
            .any(|line| !source.text(line).starts_with(['#', '%', '/']))
        {
            return records;
        }
    }
    Vec::new()
}

fn record(source: &Source, line: &Span, delimiter: char) -> Vec<Cell> {
    let mut cells = Vec::new();
    let mut start = line.start;
    for field in cells::outside_quotes(source.text(line), delimiter) {
        let text = field.trim().trim_matches(['"', '\'']).trim();
        let offset = start + field.find(text).unwrap_or(0);
        let label = without_decimal_comma(text).replace("\"\"", "\"");
        cells.push(Cell::new(offset..offset + text.len(), &label));
        start += field.len() + 1;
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
    let is_single_or_label = |cell: &Cell| {
        let words = cells::words(&cell.text);
        let has_word = words.iter().any(|word| !could_be_entry(word));
        let has_entries = words.iter().filter(|word| could_be_entry(word)).count() > 1;
        let is_label = (has_word || cell.text.starts_with(char::is_alphabetic)) && !has_entries;
        words.len() <= 1 || (is_label && !cell.text.contains(": "))
    };

    // Tabs that do not line up are mere spacing.
    let is_even = table.iter().all(|row| row.len() == table[0].len());
    table.iter().flatten().all(is_single_or_label) && (delimiter != '\t' || is_even)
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
