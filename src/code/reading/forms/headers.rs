//! Takes the header and the column of labels off a table.

use crate::Result;
use crate::code::reading::expression::{is_bare_hex, is_entry, is_numeral};
use crate::code::reading::grid::{Grid, are_bare_hex};
use crate::code::reading::naming::words_of;
use crate::code::reading::source::{Cell, Source};
use crate::code::reading::titles::{is_missing_value, is_number};
use crate::error::quoted;

/// What people and pandas call the column of an index.
const INDEX_NAMES: [&str; 7] = ["", "index", "id", "row", "object", "unnamed: 0", "no"];

#[derive(Clone, Copy, PartialEq)]
pub enum Columns {
    /// By commas or the like.
    Marked,
    /// By spaces alone, so that any title has cells.
    Spaced,
}

/// Returns whether `above`, the line over the rows, was their header.
pub fn take_labels(
    source: &mut Source,
    grid: &mut Grid,
    above: Option<Vec<Cell>>,
    columns: Columns,
) -> Result<bool> {
    if grid.rows.len() < 2 {
        return Ok(false);
    }

    let own_header = is_own_header(source, &grid.rows, columns).then(|| grid.rows.remove(0));
    let above = above.filter(|cells| own_header.is_none() && is_header(cells, &grid.rows, columns));
    let is_above = above.is_some();
    let mut header = own_header.or(above);

    let first_column = column(&grid.rows, 0);
    let is_labelled = match &header {
        Some(header) if header.len() < grid.width() || header[0].text.is_empty() => true,
        Some(header) if is_index_name(&header[0]) && counts_up(&first_column) => true,
        _ => are_names(&first_column) && !are_bare_hex(&grid.rows),
    };

    if is_labelled && grid.width() > 1 {
        if let Some(header) = header
            .as_mut()
            .filter(|header| header.len() == grid.width())
        {
            header.remove(0);
        }
        for row in grid.rows.iter_mut().filter(|row| !row.is_empty()) {
            row.remove(0);
        }
        grid.labels.objects = names(&first_column);
        source.note("The first column was read as the labels of the rows.");
    } else if first_column.len() > 2 && counts_up(&first_column) {
        source.note("The first column counts up like an index, but was read as a server. If it is one, remove it.");
    }

    if let Some(mut header) = header {
        let line = source.line_number(header[0].span.start);
        source.note(format!("Line {line} was read as a header."));
        drop_other_columns(source, grid, &mut header);
        grid.labels.servers = names(&header);
        if let Some(place) = header.iter().position(|cell| cell.text.is_empty()) {
            let number = place + 1;
            source.note(format!(
                "Column {number} has no name, but was read as a server."
            ));
        }
    }

    if let Some(total) = first_column.last().filter(|cell| {
        is_labelled && ["total", "totals", "sum"].contains(&cell.text.to_lowercase().as_str())
    }) {
        let hint = "remove it, or give it another label";
        return Err(source.refuse(&total.span, "this looks like a row of totals", hint));
    }
    Ok(is_above)
}

/// A column of text, or of the totals of the rows, is no server.
fn drop_other_columns(source: &mut Source, grid: &mut Grid, header: &mut Vec<Cell>) {
    if grid.rows.iter().any(|row| row.len() != header.len()) {
        return;
    }
    for place in (0..header.len()).rev() {
        let cells = column(&grid.rows, place);
        let is_word =
            |cell: &Cell| !is_entry(&cell.text) && !is_bare_hex(&cell.text) && is_name(cell);
        let is_text = cells.iter().any(is_word)
            && cells
                .iter()
                .all(|cell| is_word(cell) || cell.text.is_empty());

        // A total adds up the entries before it, or counts those that are not 0.
        let adds_up = |weight: fn(f64) -> f64| {
            grid.rows.iter().all(|row| {
                let number = |cell: &Cell| cell.text.parse::<f64>().ok();
                let sum: f64 = row[..place].iter().filter_map(number).map(weight).sum();
                number(&row[place]) == Some(sum)
            })
        };
        let is_sum = adds_up(|entry| entry) || adds_up(|entry| f64::from(entry != 0.0));
        // A parity server holds a sum too, but has no more than a 1 for each object.
        let is_sum = is_sum && cells.iter().any(|cell| cell.text != "1");
        let name = quoted(&header[place].text);

        if is_text || (is_sum && is_total(&header[place])) {
            let kind = if is_text {
                "text"
            } else {
                "the totals of the rows"
            };
            source.note(format!("The column {name} holds {kind}, and was left out."));
            if is_text && grid.labels.objects.is_empty() && are_names(&cells) {
                grid.labels.objects = names(&cells);
            }
            for row in grid.rows.iter_mut().chain([&mut *header]) {
                row.remove(place);
            }
        } else if is_total(&header[place]) || (is_sum && place + 1 == header.len()) {
            source.note(format!(
                "The column {name} was read as a server. If it is a total or a sum, remove it."
            ));
        }
    }
}

fn is_total(label: &Cell) -> bool {
    let totals = ["total", "totals", "sum", "summe", "count", "weight", "σ"];
    words_of(&label.text)
        .iter()
        .any(|word| totals.contains(&word.as_str()))
}

fn column(rows: &[Vec<Cell>], place: usize) -> Vec<Cell> {
    rows.iter()
        .filter_map(|row| row.get(place).cloned())
        .collect()
}

fn is_index_name(cell: &Cell) -> bool {
    INDEX_NAMES.contains(&cell.text.to_lowercase().as_str())
}

/// 0, 1, 2, … or 1, 2, 3, …
fn counts_up(cells: &[Cell]) -> bool {
    let counts_from = |start: usize| {
        (start..)
            .zip(cells)
            .all(|(number, cell)| cell.text == number.to_string())
    };
    cells.len() > 1 && (counts_from(0) || counts_from(1))
}

/// Numbers name nothing.
fn names(cells: &[Cell]) -> Vec<String> {
    if cells.iter().any(|cell| is_numeral(&cell.text)) {
        return Vec::new();
    }
    cells
        .iter()
        .map(|cell| cell.text.trim_end_matches(':').into())
        .collect()
}

/// `a` and `x2` could be entries as well as names.
fn is_name(cell: &Cell) -> bool {
    let text = &cell.text;
    let is_identifier =
        text.starts_with(char::is_alphabetic) && text.chars().all(char::is_alphanumeric);
    let is_text = text.contains(|c: char| c.is_alphabetic() || "#%".contains(c)) && !is_entry(text);
    (is_identifier || is_text) && !is_missing_value(text)
}

/// Whether the cells are names that all differ, as no column of entries in one symbol does.
fn are_names(cells: &[Cell]) -> bool {
    let differ =
        |(index, cell): (usize, &Cell)| cells[..index].iter().all(|other| other.text != cell.text);
    let is_powers = cells
        .iter()
        .all(|cell| is_entry(&cell.text) && cell.text.get(..1) == cells[0].text.get(..1));
    !is_powers && cells.iter().all(is_name) && cells.iter().enumerate().all(differ)
}

/// Whether the first row only numbers the columns, or names them.
fn is_own_header(source: &mut Source, rows: &[Vec<Cell>], columns: Columns) -> bool {
    let (first, rest) = (&rows[0], &rows[1..]);
    let Some((corner, after_corner)) = first.split_first().filter(|_| rest.len() > 1) else {
        return false;
    };
    let first_column = column(rest, 0);
    let has_labels = counts_up(&first_column) || are_names(&first_column);

    if rest.iter().all(|row| row.len() == first.len() + 1) {
        return has_labels && (counts_up(first) || are_names(first));
    }
    if first.len() != rest[0].len() {
        return false;
    }
    if has_labels && is_index_name(corner) && (counts_up(after_corner) || are_names(after_corner)) {
        return true;
    }
    if are_names(first) && !are_bare_hex(rows) {
        return true;
    }
    if first.len() < 3 || !counts_up(first) {
        return false;
    }

    // A row of a Reed–Solomon matrix can count up too, but then the other rows go as high.
    let largest = |cells: &[Cell]| {
        cells
            .iter()
            .map(|cell| cell.text.parse().unwrap_or(usize::MAX))
            .max()
    };
    let stands_out = rest.iter().all(|row| largest(row) < largest(first));
    if columns == Columns::Marked && stands_out && first.len() > rest.len() {
        source.note("The first line counts the columns. If it is a row of the matrix, put spaces between the entries.");
        return true;
    }
    source.note(
        "The first row counts up like a header, but was read as a row. If it is one, remove it.",
    );
    false
}

fn is_header(cells: &[Cell], rows: &[Vec<Cell>], columns: Columns) -> bool {
    let first_column = column(rows, 0);
    let has_labels = counts_up(&first_column) || are_names(&first_column);
    let fits = cells.len() == rows[0].len() || (has_labels && cells.len() + 1 == rows[0].len());
    if !fits || cells.len() < 2 {
        return false;
    }

    let is_word = |cell: &Cell| !is_number(&cell.text) && !cell.text.contains('=');
    let has_no_numbers =
        cells.iter().all(is_word) && !cells.iter().all(|cell| is_entry(&cell.text));
    let is_numbered = |cell: &Cell| {
        cell.text.ends_with(|c: char| c.is_numeric()) || cell.text.chars().count() == 1
    };
    match columns {
        _ if has_labels && counts_up(&cells[1..]) && cells.len() == rows[0].len() => true,
        Columns::Marked => has_no_numbers,
        Columns::Spaced => {
            has_no_numbers && (are_names(&first_column) || cells[1..].iter().all(is_numbered))
        }
    }
}
