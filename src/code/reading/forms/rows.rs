//! Plain rows: entries between spaces or commas, and a row on each line or after each semicolon.

use super::{cells, headers};
use crate::Result;
use crate::code::reading::expression::Expression;
use crate::code::reading::grid::Grid;
use crate::code::reading::source::{Cell, Source, Span};
use std::collections::BTreeSet;

pub fn read(source: &mut Source, titles: &mut Vec<Span>, body: &[Span]) -> Result<Grid> {
    let mut rows = split(source, body);
    drop_size_line(source, &mut rows)?;

    let above = titles.last().map(|title| cells::of_row(source, title));
    let mut grid = Grid::new("rows of entries", rows);
    if headers::take_labels(source, &mut grid, above, headers::Columns::Spaced) {
        titles.pop();
    }
    check_gaps(source, &grid.rows)?;
    Ok(grid)
}

pub fn split(source: &Source, lines: &[Span]) -> Vec<Vec<Cell>> {
    let mut rows = Vec::new();
    for line in lines.iter().flat_map(|line| source.lines(line)) {
        let parts: Vec<_> = source
            .split(&line, ";")
            .iter()
            .map(|part| cells::of_row(source, part))
            .collect();
        if lines.len() > 1 && parts.iter().all(|part| part.len() <= 1) {
            rows.push(parts.concat());
        } else {
            rows.extend(parts);
        }
    }
    rows.retain(|row| !row.is_empty());
    rows
}

/// A first line of just the numbers of rows and columns, in either order.
pub fn drop_size_line(source: &mut Source, rows: &mut Vec<Vec<Cell>>) -> Result<()> {
    let [first, second, _, ..] = &rows[..] else {
        return Ok(());
    };
    let width = match &second[..] {
        [digits] => digits.text.len(),
        cells => cells.len(),
    };
    let sizes: Option<Vec<usize>> = first.iter().map(|cell| cell.text.parse().ok()).collect();
    let Some(&[a, b]) = sizes.as_deref().filter(|_| second.len() != 2) else {
        return Ok(());
    };

    let height = rows.len() - 1;
    let span = first[0].span.start..first[1].span.end;
    if (a, b) == (height, width) || (b, a) == (height, width) {
        source.note(format!(
            "Line {} was read as the size of the matrix.",
            source.line_number(span.start)
        ));
        rows.remove(0);
    } else if a.min(b) > 1 && (a == width || b == width) {
        let message =
            format!("this looks like a size, but {height} rows of {width} entries follow");
        return Err(source.refuse(&span, message, "mend the size, or add what is missing"));
    }
    Ok(())
}

/// A matrix with blanks for its zeros can have as many entries in each row, but in other columns.
fn check_gaps(source: &Source, rows: &[Vec<Cell>]) -> Result<()> {
    let all = || rows.iter().flatten();
    if all().any(|cell| Expression::parse(&cell.text) == Some(Expression::ZERO)) {
        return Ok(());
    }

    let end = |cell: &Cell| {
        let place = source.place(&cell.span);
        place.skipped + place.length
    };
    let width = rows.first().map_or(0, Vec::len);
    if super::check_size(rows.len(), rows.iter().map(Vec::len).max().unwrap_or(0)).is_err() {
        return Ok(());
    }
    let ends: Vec<usize> = all()
        .map(end)
        .collect::<BTreeSet<_>>()
        .into_iter()
        .collect();
    let pitch = match ends[..] {
        [first, second, ..] if ends.len() > width => second - first,
        _ => return Ok(()),
    };
    if pitch < 2 || ends.windows(2).any(|pair| pair[1] - pair[0] != pitch) {
        return Ok(());
    }

    for pair in rows.iter().flat_map(|row| row.windows(2)) {
        let gap = pair[0].span.end..pair[1].span.start;
        if gap.len() > pitch {
            return Err(source.refuse(&gap, "a column is blank here", "write 0 for a zero"));
        }
    }
    Ok(())
}
