//! MacKay's alist format: a sparse binary parity-check matrix, listed by columns and again by rows.

use super::check_size;
use crate::Result;
use crate::code::MatrixRole;
use crate::code::reading::grid::Grid;
use crate::code::reading::source::{Cell, Source, Span};
use crate::math::Field;

/// The sizes, the largest weights, and the weights of the columns and of the rows.
const HEADER_LINES: usize = 4;

/// `None` unless the first lines are an alist's. No matrix has lines of such lengths.
pub fn read(source: &mut Source) -> Result<Option<Grid>> {
    let lines = source.lines(&source.all());
    let numbers = |line: &Span| -> Option<Vec<usize>> {
        source
            .text(line)
            .split_whitespace()
            .map(|word| word.parse().ok())
            .collect()
    };
    let header: Option<Vec<_>> = lines.iter().take(HEADER_LINES).map(numbers).collect();
    let Some([sizes, largest, column_weights, row_weights]) = header.as_deref() else {
        return Ok(None);
    };
    let (width, height) = (column_weights.len(), row_weights.len());
    if sizes[..] != [width, height] || largest.len() != 2 || (width, height) == (2, 2) {
        return Ok(None);
    }

    check_size(height, width)?;
    let fault = |line: &Span, message: &str| {
        source.refuse(
            &source.trimmed(line),
            format!("this alist file {message}"),
            "check that the file is whole",
        )
    };
    if lines.len() != HEADER_LINES + width + height {
        return Err(fault(
            &lines[0],
            "does not have a line for each column and each row",
        ));
    }

    let mut lists = Vec::new();
    for (line, weight) in lines[HEADER_LINES..]
        .iter()
        .zip(column_weights.iter().chain(row_weights))
    {
        // Zeros pad a short list.
        let mut list =
            numbers(line).ok_or_else(|| fault(line, "has a word where a number is needed"))?;
        list.retain(|&index| index > 0);
        list.sort_unstable();
        if list.len() != *weight {
            return Err(fault(line, "has a list that is not as long as its weight"));
        }
        lists.push(list);
    }

    let (columns, rows) = lists.split_at(width);
    let crossing = |lists: &[Vec<usize>], number: usize| -> Vec<usize> {
        (1..=lists.len())
            .filter(|other| lists[other - 1].contains(&number))
            .collect()
    };
    for (index, (list, line)) in lists.iter().zip(&lines[HEADER_LINES..]).enumerate() {
        let expected = match index.checked_sub(width) {
            None => crossing(rows, index + 1),
            Some(row) => crossing(columns, row + 1),
        };
        if *list != expected {
            return Err(fault(
                line,
                "gives other ones by its rows than by its columns",
            ));
        }
    }

    let bit = |is_set: bool| Cell {
        span: lines[0].clone(),
        text: u8::from(is_set).to_string(),
    };
    let row = |ones: &Vec<usize>| {
        (1..=width)
            .map(|column| bit(ones.contains(&column)))
            .collect()
    };
    let mut grid = Grid::new("an alist file", rows.iter().map(row).collect());
    grid.field = Some(Field::new(2)?);
    grid.role = Some(MatrixRole::ParityCheck);
    // Some programs list the rows first.
    grid.is_transposed = height > width;
    source.note("An alist file holds a binary parity-check matrix.");
    Ok(Some(grid))
}
