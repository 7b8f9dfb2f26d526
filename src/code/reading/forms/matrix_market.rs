//! The Matrix Market exchange format, sparse or dense.

use super::{cells, check_size};
use crate::Result;
use crate::code::reading::grid::Grid;
use crate::code::reading::source::{Cell, Source, Span};
use crate::code::reading::surroundings::claim_comments;

pub fn is_its_form(source: &Source) -> bool {
    source
        .rest()
        .to_lowercase()
        .lines()
        .any(|line| line.trim_start().starts_with("%%matrixmarket"))
}

pub fn read(source: &mut Source) -> Result<Grid> {
    let lines = source.lines(&source.all());
    let banner = lines
        .iter()
        .find(|line| source.text(line).trim_start().starts_with("%%"))
        .cloned()
        .unwrap_or_default();
    let words = source.text(&banner).to_lowercase();
    let (is_sparse, is_pattern) = match words.split_whitespace().collect::<Vec<_>>()[..] {
        [
            _,
            "matrix",
            storage @ ("coordinate" | "array"),
            entries @ ("integer" | "unsigned-integer" | "real" | "pattern"),
            "general",
        ] => (storage == "coordinate", entries == "pattern"),
        _ => {
            let hint = "save it as a general matrix of integers, in the form coordinate or array";
            return Err(source.refuse(&banner, "this kind of MatrixMarket file is not read", hint));
        }
    };

    claim_comments(source);
    let lines = source.lines(&source.all());
    let size_line = lines.first().unwrap_or(&banner);
    let sizes = numbers(source, size_line, if is_sparse { 3 } else { 2 })?;
    let (height, width) = (sizes[0], sizes[1]);
    check_size(height, width)?;

    let count = sizes.get(2).copied().unwrap_or(height * width);
    if lines.len() - 1 != count || height * width == 0 {
        let message = format!(
            "this promises {count} entries, but {} follow",
            lines.len() - 1
        );
        return Err(source.refuse(size_line, message, "check that nothing was cut off"));
    }

    let mut table: Vec<Vec<Option<Cell>>> = vec![vec![None; width]; height];
    for (index, line) in lines[1..].iter().enumerate() {
        let (row, column, cell) = if is_sparse {
            sparse_entry(source, line, is_pattern)?
        } else {
            (index % height + 1, index / height + 1, source.cell(line))
        };

        let place = table
            .get_mut(row.wrapping_sub(1))
            .and_then(|row| row.get_mut(column.wrapping_sub(1)));
        let Some(place @ None) = place else {
            let message =
                format!("row {row}, column {column} is outside the matrix, or given twice");
            return Err(source.refuse(line, message, "rows and columns count from 1"));
        };
        *place = Some(cell);
    }

    let zero = Cell {
        span: size_line.clone(),
        text: "0".into(),
    };
    let filled = |row: Vec<Option<Cell>>| {
        row.into_iter()
            .map(|cell| cell.unwrap_or_else(|| zero.clone()))
            .collect()
    };
    Ok(Grid::new(
        "a MatrixMarket file",
        table.into_iter().map(filled).collect(),
    ))
}

fn sparse_entry(source: &Source, line: &Span, is_pattern: bool) -> Result<(usize, usize, Cell)> {
    let (indices, value) = match cells::of_row(source, line).pop() {
        Some(value) if !is_pattern => (line.start..value.span.start, value),
        _ => (
            line.clone(),
            Cell {
                span: line.clone(),
                text: "1".into(),
            },
        ),
    };
    let indices = numbers(source, &indices, 2)?;
    Ok((indices[0], indices[1], value))
}

fn numbers(source: &Source, span: &Span, count: usize) -> Result<Vec<usize>> {
    let numbers: Option<Vec<usize>> = source
        .text(span)
        .split_whitespace()
        .map(|word| word.parse().ok())
        .collect();
    numbers
        .filter(|numbers| numbers.len() == count)
        .ok_or_else(|| {
            let hint = "a MatrixMarket file gives its size, and then an entry on each line";
            source.refuse(span, format!("{count} whole numbers are needed here"), hint)
        })
}
