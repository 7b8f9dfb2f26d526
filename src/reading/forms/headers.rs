//! Takes the header and the column of labels off a table.

use super::expression::{integer, is_entry};
use super::titles::{could_be_entry, is_missing_value, is_number};
use super::words::{has_word, is_among};
use super::{Cell, Grid, Source, are_bare_hex, holds_totals};
use crate::Result;
use crate::error::quoted;
use std::collections::BTreeSet;
use winnow::Parser;

/// What people and pandas call the column of an index.
const INDEX_NAMES: &str = "index id row object server node no unnamed";

const TOTALS: &str = "total totals sum";

/// Moves the labels out of the grid's rows, and returns whether the line `above` was their header.
/// `is_table` says that marks separate the columns. Without those, `above` may be a mere title.
pub fn take_labels(
    source: &mut Source,
    grid: &mut Grid,
    above: Option<Vec<Cell>>,
    is_table: bool,
) -> Result<bool> {
    if grid.rows.len() < 2 {
        return Ok(false);
    }
    let own_header = is_own_header(source, &grid.rows, is_table).then(|| grid.rows.remove(0));
    let above =
        above.filter(|cells| own_header.is_none() && is_header(cells, &grid.rows, is_table));
    let is_above = above.is_some();
    let mut header = own_header.or(above).unwrap_or_default();

    let labels = column(&grid.rows, 0);
    let has_corner = header.first().is_some_and(|corner| {
        let is_index = is_index_name(corner) && counts_up(&labels);
        header.len() < grid.width() || corner.text.is_empty() || is_index
    });
    if grid.width() > 1 && (has_corner || (are_names(&labels) && !are_bare_hex(&grid.rows))) {
        let is_total = |label: &&Cell| is_among(TOTALS, &label.text.to_lowercase());
        if let Some(total) = labels.last().filter(is_total) {
            let hint = "remove it, or give it another label";
            return Err(source.refuse(&total.span, "this looks like a row of totals", hint));
        }
        if header.len() == grid.width() {
            header.remove(0);
        }
        for row in grid.rows.iter_mut().filter(|row| !row.is_empty()) {
            row.remove(0);
        }
        grid.labels.objects = names(&labels);
        source.note("The first column was read as the labels of the rows.");
    } else if labels.len() > 2 && counts_up(&labels) {
        source.note("The first column counts up like an index, but was read as a server. If it is one, remove it.");
    }

    if let Some(cell) = header.first() {
        let line = source.line_number(cell.span.start);
        source.note(format!("Line {line} was read as a header."));
    }
    if grid.rows.iter().all(|row| row.len() == header.len()) {
        drop_other_columns(source, grid, &mut header);
    }
    grid.labels.servers = names(&header);
    Ok(is_above)
}

/// Drops each column of text, or of the totals of the rows, since it is no server.
fn drop_other_columns(source: &mut Source, grid: &mut Grid, header: &mut Vec<Cell>) {
    for place in (0..header.len()).rev() {
        let mut cells = column(&grid.rows, place);
        cells.retain(|cell| !cell.text.is_empty());
        let is_word = |cell: &Cell| !could_be_entry(&cell.text) && is_name(cell);
        let is_text = !cells.is_empty() && cells.iter().all(is_word);
        let is_total = has_word(&header[place].text, TOTALS);

        let name = format!("The column {}", quoted(&header[place].text));
        if is_text || (is_total && holds_totals(&grid.rows, place, true)) {
            let kind = if is_text { "text" } else { "totals" };
            source.note(format!("{name} holds {kind}, and was left out."));
            for row in grid.rows.iter_mut().chain([&mut *header]) {
                row.remove(place);
            }
        } else if is_total || header[place].text.is_empty() {
            source.note(format!(
                "{name} was read as a server. If it is a total or a sum, remove it."
            ));
        }
    }
}

fn column(rows: &[Vec<Cell>], place: usize) -> Vec<Cell> {
    Vec::from_iter(rows.iter().filter_map(|row| row.get(place).cloned()))
}

fn is_index_name(cell: &Cell) -> bool {
    let text = cell.text.to_lowercase();
    text.is_empty() || is_among(INDEX_NAMES, text.trim_end_matches(": 0"))
}

/// Whether the cells are 0, 1, 2, … or 1, 2, 3, …
fn counts_up(cells: &[Cell]) -> bool {
    let counts_from = |start: usize| {
        (start..)
            .zip(cells)
            .all(|(n, cell)| cell.text == n.to_string())
    };
    cells.len() > 1 && (counts_from(0) || counts_from(1))
}

/// The labels in the cells. Numbers name nothing.
fn names(cells: &[Cell]) -> Vec<String> {
    let is_numeral = |cell: &Cell| integer.parse(cell.text.trim_start_matches('-')).is_ok();
    let name = |cell: &Cell| (!is_numeral(cell)).then(|| cell.text.trim_end_matches(':').into());
    let names: Option<Vec<String>> = cells.iter().map(name).collect();
    names.unwrap_or_default()
}

/// Whether the cell could be a name. Some, such as `a` and `x2`, could be entries as well.
fn is_name(cell: &Cell) -> bool {
    let text = &cell.text;
    let is_word = text.starts_with(char::is_alphabetic) && text.chars().all(char::is_alphanumeric);
    let is_text = text.contains(|c: char| c.is_alphabetic() || "#%".contains(c)) && !is_entry(text);
    (is_word || is_text) && !is_missing_value(text)
}

/// Whether the cells are distinct names, and not powers of one symbol such as `w, w2, w3`.
fn are_names(cells: &[Cell]) -> bool {
    let texts = BTreeSet::from_iter(cells.iter().map(|cell| &cell.text));
    let is_power =
        |cell: &Cell| is_entry(&cell.text) && cell.text.get(..1) == cells[0].text.get(..1);
    texts.len() == cells.len() && cells.iter().all(is_name) && !cells.iter().all(is_power)
}

/// Whether the cells number or name what they stand beside.
fn are_labels(cells: &[Cell]) -> bool {
    counts_up(cells) || are_names(cells)
}

/// Whether the first row only numbers the columns, or names them.
fn is_own_header(source: &mut Source, rows: &[Vec<Cell>], is_table: bool) -> bool {
    let (first, rest) = (&rows[0], &rows[1..]);
    let has_labels = are_labels(&column(rest, 0));
    if rest.len() < 2 || first.is_empty() || first.len() != rest[0].len() {
        let lacks_corner = rest.iter().all(|row| row.len() == first.len() + 1);
        return rest.len() > 1 && lacks_corner && has_labels && are_labels(first);
    }
    let has_corner = has_labels && is_index_name(&first[0]) && are_labels(&first[1..]);
    if has_corner || (are_names(first) && !are_bare_hex(rows)) {
        return true;
    }
    if first.len() < 3 || !counts_up(first) {
        return false;
    }

    // A row of a Reed–Solomon matrix can count up too, but then the other rows go as high.
    let value = |cell: &Cell| cell.text.parse().unwrap_or(usize::MAX);
    let stands_out = rest.iter().flatten().map(value).max() < first.iter().map(value).max();
    let is_header = is_table && stands_out && first.len() > rest.len();
    source.note(if is_header {
        "The first line counts the columns. If it is a row of the matrix, put spaces between the entries."
    } else {
        "The first row counts up like a header, but was read as a row. If it is one, remove it."
    });
    is_header
}

/// Whether `cells`, which were taken for a title, name the columns of `rows`.
fn is_header(cells: &[Cell], rows: &[Vec<Cell>], is_table: bool) -> bool {
    let labels = column(rows, 0);
    let missing = rows[0].len().checked_sub(cells.len());
    if cells.len() < 2 || missing.is_none_or(|count| count > usize::from(are_labels(&labels))) {
        return false;
    }

    let is_word = |cell: &Cell| !is_number(&cell.text) && !cell.text.contains('=');
    let are_words = cells.iter().all(is_word) && !cells.iter().all(|cell| is_entry(&cell.text));
    let is_numbered =
        |cell: &Cell| cell.text.ends_with(char::is_numeric) || cell.text.chars().count() == 1;
    let is_no_title = is_table || are_names(&labels) || cells[1..].iter().all(is_numbered);
    (are_words && is_no_title)
        || (missing == Some(0) && are_labels(&labels) && counts_up(&cells[1..]))
}
