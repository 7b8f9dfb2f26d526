//! Tables with a mark between their columns, as spreadsheets, pandas, R and Markdown write them.

use super::titles::{could_be_entry, is_data};
use super::{Cell, Source, Span, cells};

const DELIMITERS: [char; 4] = ['\t', ';', ',', '|'];

/// The rows of a table, and the cells of the line above them.
type Table = (Vec<Vec<Cell>>, Option<Vec<Cell>>);

/// Returns `None` if no one mark splits every line of `body` into single entries and labels.
pub fn read(source: &Source, above: Option<&Span>, body: &[Span]) -> Option<Table> {
    DELIMITERS.into_iter().find_map(|delimiter| {
        let cells = |line: &Span| Some(record(source, line, delimiter)).filter(|row| row.len() > 1);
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
    const MAX_LINES: usize = 600;
    let mut lines = source.all_lines();
    lines.retain(|line| !source.text(line).starts_with("# "));
    lines.truncate(MAX_LINES);

    for delimiter in DELIMITERS {
        let split = |line: &Span| cells::outside_quotes(source.text(line), delimiter);
        let is_row = |cells: &Vec<&str>| cells.iter().filter(|cell| is_data(cell)).count() > 1;
        let rows: Vec<Vec<&str>> = lines.iter().map(split).filter(is_row).collect();
        let has_label = |row: &Vec<&str>| {
            let is_closed =
                row[0].matches(['[', '(', '{']).count() == row[0].matches([']', ')', '}']).count();
            !is_data(row[0]) && !row[0].contains('=') && is_closed
        };
        let mut records = lines.clone();
        records.retain(|line| Some(split(line).len()) == rows.last().map(Vec::len));
        let is_plain = |line: &Span| !source.text(line).starts_with(['#', '%', '/']);
        if rows.len() > 1 && rows.iter().all(has_label) && records.iter().any(is_plain) {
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
    let whole = field.trim_end_matches('0').strip_suffix(',');
    whole.filter(|whole| !whole.contains(',')).unwrap_or(field)
}

fn is_table(table: &[Vec<Cell>], delimiter: char) -> bool {
    let is_single_or_label = |cell: &Cell| {
        let words = cells::words(&cell.text);
        let has_word = words.iter().any(|word| !could_be_entry(word));
        let has_entries = words.iter().filter(|word| could_be_entry(word)).count() > 1;
        let is_label = (has_word || cell.text.starts_with(char::is_alphabetic)) && !has_entries;
        cell.text.is_empty() || words == [&cell.text] || (is_label && !cell.text.contains(": "))
    };

    // Tabs that do not line up are mere spacing.
    let is_even = table.iter().all(|row| row.len() == table[0].len());
    table.iter().flatten().all(is_single_or_label) && (delimiter != '\t' || is_even)
}

/// Drops each column that is blank, also in the header, since it is only spacing.
pub fn drop_empty_columns(table: &mut [Vec<Cell>], header: Option<&mut Vec<Cell>>) {
    let width = table.iter().map(Vec::len).max().unwrap_or(0);
    let header = header.filter(|header| header.len() == width);
    let mut rows = Vec::from_iter(table.iter_mut().chain(header));
    let mut is_filled = vec![false; width];
    for row in &rows {
        // A title in the first cell of a spreadsheet names no column.
        let is_title = row.iter().skip(1).all(|cell| cell.text.is_empty());
        for (cell, is_filled) in row.iter().zip(&mut is_filled) {
            *is_filled |= !cell.text.is_empty() && !is_title;
        }
    }

    for row in &mut rows {
        let mut is_filled = is_filled.iter();
        row.retain(|_| is_filled.next() == Some(&true));
    }
}
