//! Plain rows: entries between spaces or commas, and a row on each line or after each semicolon.

use super::column_blocks::{self, heading};
use super::expression::Expression;
use super::mentions::names_field;
use super::titles::{could_be_entry, count_numbers, is_data, is_like_data, is_number, longest_run};
use super::words::{after_sign, is_sentence};
use super::{Cell, Grid, Source, Span, cells, check_size, headers, table, whole_numbers};
use crate::Result;
use std::collections::BTreeSet;

/// Finds and claims each run of rows on the lines that the statements of `others` leave free.
pub fn find(source: &mut Source, others: &[Grid]) -> Result<Vec<Grid>> {
    let lines = source.all_lines();
    let is_free = |source: &Source, line: &Span| {
        let overlaps = |grid: &Grid| grid.span.start < line.end && line.start < grid.span.end;
        let text = source.text(line);
        let is_row = longest_run(text) > 2 && !text.contains(['[', '(', '{']);
        !others.iter().any(overlaps) && (is_row || !source.is_command(line.start))
    };

    let has_brackets = source.rest().contains(['[', '{']);
    let mut grids = Vec::new();
    let mut index = 0;
    while let Some(line) = lines.get(index) {
        let next = lines.get(index + 1).map_or("", |next| source.text(next));
        let Some(lead) = first_entry(source.text(line), next).filter(|_| is_free(source, line))
        else {
            index += 1;
            continue;
        };
        let goes_on = |line: &&Span| is_free(source, line) && !is_prose(source.text(line));
        let mut body = Vec::from_iter(lines[index + 1..].iter().take_while(goes_on).cloned());
        body.insert(0, line.start + lead..line.end);
        let above = index.checked_sub(1).map(|above| &lines[above]);
        index += body.len();

        // Beside another matrix, or in brackets, a few numbers are not yet a damaged matrix.
        let is_row = |row: &&Vec<Cell>| {
            let entries = row.iter().filter(|cell| is_number(&cell.text));
            entries.map(|cell| cell.text.len()).sum::<usize>() > 1
        };
        let first = source.text(&body[0]).trim_start();
        let rows = cells::of_lines(source, &body).iter().filter(is_row).count();
        let is_sure = rows > 1 && !first.starts_with(['[', '(', '{']);
        let is_only = !has_brackets && others.is_empty() && grids.is_empty();
        if is_sure || (is_only && (body.len() > 1 || index == lines.len())) {
            let mut grid = read(source, above.filter(|line| is_free(source, line)), &body)?;
            grid.lead = source.text(&(line.start..line.start + lead)).into();
            source.claim(&grid.span);
            grid.span.start = line.start;
            grids.push(grid);
        }
    }
    Ok(grids)
}

/// Returns where the first row of a matrix starts in `line`, after any lead-in such as `G =`.
fn first_entry(line: &str, next: &str) -> Option<usize> {
    let lead = after_sign(line);
    let rest = &line[lead..];
    let count = cells::words(rest).len();
    let missing = count.abs_diff(cells::words(next).len());
    let fits = (count > 1 && missing == 0) || (count > 2 && missing <= 2) || rest.contains('|');
    if is_like_data(rest) && ((fits && is_data(next)) || (rest.contains(';') && count > 3)) {
        return Some(lead);
    }

    let words = cells::words(next);
    let has_label = words.first().is_some_and(|word| !is_number(word))
        || words.last().is_some_and(|word| !could_be_entry(word));
    let is_labelled = has_label
        && count_numbers(line) > 0
        && longest_run(line) > 1
        && longest_run(line).abs_diff(longest_run(next)) <= 1;
    let is_row =
        (is_labelled && !line.contains('=')) || (is_like_data(line) && !is_about_field(line));
    (is_row || heading(line).is_some()).then_some(0)
}

/// Whether a line ends the rows above it. Any other is read as a row, so that damage is refused.
fn is_prose(line: &str) -> bool {
    let has_no_entries = count_numbers(line) == 0 && longest_run(line) < 2 && !is_data(line);
    let is_heading = line.trim_end().ends_with(':') && heading(line).is_none();
    let is_sentence = longest_run(line) < 2 && is_sentence(line) && line.contains('.');
    has_no_entries || is_sentence || is_heading || line.contains('=') || is_about_field(line)
}

fn is_about_field(line: &str) -> bool {
    longest_run(line) < 2 && !is_data(line) && names_field(line)
}

/// Reads the rows on the lines of `body`. The line `above` is claimed if it is their header.
fn read(source: &mut Source, above: Option<&Span>, body: &[Span]) -> Result<Grid> {
    let span = body[0].start..body[body.len() - 1].end;
    if heading(source.text(&body[0])).is_some() {
        return Ok(Grid::new(span, column_blocks::read(source, body)?));
    }

    let table = table::read(source, above, body);
    let is_table = table.is_some();
    let header = above.map(|line| cells::of_row(source, line));
    let (mut rows, header) = table.unwrap_or_else(|| (cells::of_lines(source, body), header));
    drop_size_line(source, &mut rows)?;
    let mut grid = Grid::new(span, rows);
    if headers::take_labels(source, &mut grid, header, is_table)? {
        source.claim(&above.cloned().unwrap_or_default());
    }
    if !is_table {
        check_gaps(source, &grid)?;
    }
    Ok(grid)
}

/// Drops a first line that only gives the numbers of rows and columns, in either order.
fn drop_size_line(source: &mut Source, rows: &mut Vec<Vec<Cell>>) -> Result<()> {
    let [first, second, _, ..] = &rows[..] else {
        return Ok(());
    };
    let width = match &second[..] {
        [digits] => digits.text.len(),
        cells => cells.len(),
    };
    let (Some(&[a, b]), false) = (whole_numbers(first).as_deref(), second.len() == 2) else {
        return Ok(());
    };

    let height = rows.len() - 1;
    let span = first[0].span.start..first[1].span.end;
    if (a, b) == (height, width) || (b, a) == (height, width) {
        let line = source.line_number(span.start);
        source.note(format!("Line {line} was read as the size of the matrix."));
        rows.remove(0);
    } else if a.min(b) > 1 && (a == width || b == width) {
        let message =
            format!("this looks like a size, but {height} rows of {width} entries follow");
        return Err(source.refuse(&span, message, "mend the size, or add what is missing"));
    }
    Ok(())
}

/// Refuses a matrix that has blanks for its zeros, whose entries would slip into other columns. It
/// shows as cells that end on evenly spaced columns of the text, more of them than a row has cells.
fn check_gaps(source: &Source, grid: &Grid) -> Result<()> {
    let longest = grid.rows.iter().map(Vec::len).max();
    check_size(grid.rows.len(), longest.unwrap_or(0))?;
    let is_zero = |text| Expression::parse(text) == Some(Expression::ZERO);
    let places = grid.cells().map(|cell| source.place(&cell.span));
    let ends = BTreeSet::from_iter(places.map(|place| place.skipped + place.length));
    let pitches = BTreeSet::from_iter(ends.iter().zip(ends.iter().skip(1)).map(|(a, b)| b - a));
    if grid.texts().any(is_zero) || ends.len() <= grid.width() || pitches.len() != 1 {
        return Ok(());
    }

    for pair in grid.rows.iter().flat_map(|row| row.windows(2)) {
        let gap = pair[0].span.end..pair[1].span.start;
        if pitches.iter().any(|&pitch| pitch > 1 && gap.len() > pitch) {
            return Err(source.refuse(&gap, "a column is blank here", "write 0 for a zero"));
        }
    }
    Ok(())
}
