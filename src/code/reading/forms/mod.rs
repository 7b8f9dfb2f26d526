//! The forms that a matrix comes in, one a file, and the telling of one from another.

pub mod cells;

mod alist;
mod brackets;
mod calls;
mod column_blocks;
mod headers;
mod latex;
mod lists;
mod matrix_market;
mod rows;
mod table;

pub use column_blocks::is_block_heading;

use super::grid::Grid;
use super::source::{Source, Span};
use super::{surroundings, titles};
use crate::code::Matrix;
use crate::{Error, Result};

/// The cells of the matrix, and the lines above it that are still to be accounted for.
pub fn read(source: &mut Source) -> Result<(Grid, Vec<Span>)> {
    surroundings::claim_colours(source);
    if matrix_market::is_its_form(source) {
        return Ok((matrix_market::read(source)?, Vec::new()));
    }

    surroundings::claim_comments(source);
    check_length(source)?;
    if let Some(grid) = alist::read(source)? {
        return Ok((grid, Vec::new()));
    }
    if latex::is_its_form(source) {
        return latex::read(source);
    }

    surroundings::claim_transcript(source)?;
    let lines = logical_lines(source)?;
    let (mut titles, body) = titles::split(source, lines);
    let Some(first) = body.first() else {
        return Ok((Grid::default(), titles));
    };

    let span = first.start..source.rest().len();
    let grid = if is_block_heading(source.text(first)) {
        column_blocks::read(source, &body)?
    } else if brackets::is_its_form(source, first) {
        brackets::read(source, &span)?
    } else if let Some(grid) = table::read(source, &mut titles, &body)? {
        grid
    } else {
        rows::read(source, &mut titles, &body)?
    };
    headers::check_labels(source, &grid)?;
    Ok((grid, titles))
}

/// Whether `span` starts with a whole matrix in brackets.
pub fn holds_matrix(source: &Source, span: &Span) -> bool {
    calls::parse(source, span).is_ok_and(|statement| statement.has_several_rows())
}

/// Far more than the largest matrix, so that its shape can still be named in the refusal.
fn check_length(source: &Source) -> Result<()> {
    const MOST_WORDS: usize = 100_000;
    const MOST_LINES: usize = 5_000;

    let words = source
        .rest()
        .split([' ', '\t', '\n', ',', ';', '&'])
        .filter(|word| !word.is_empty());
    if words.count() > MOST_WORDS {
        return Err(too_large(format!(
            "there are more than {MOST_WORDS} entries"
        )));
    }
    if source.lines(&source.all()).len() > MOST_LINES {
        return Err(too_large(format!("there are more than {MOST_LINES} lines")));
    }
    Ok(())
}

/// Refuses what is too large to be any kind of matrix of a code within the limits.
pub fn check_size(rows: usize, columns: usize) -> Result<()> {
    if rows.max(columns) > 2 * Matrix::MAX_SERVERS {
        return Err(too_large(format!(
            "{rows} rows and {columns} columns are past the limit"
        )));
    }
    Ok(())
}

fn too_large(message: String) -> Error {
    let hint = format!(
        "a matrix has at most {} rows and {} columns",
        Matrix::MAX_OBJECTS,
        Matrix::MAX_SERVERS
    );
    Error::input(message, hint)
}

/// The lines that are not blank, with those that a pair of brackets spans as one.
pub fn logical_lines(source: &Source) -> Result<Vec<Span>> {
    const DEEPEST: usize = 32;

    let mut open: Vec<(usize, char)> = Vec::new();
    let mut pairs = Vec::new();
    for (offset, c) in source.rest().char_indices() {
        if let Some(closer) = cells::closer(c) {
            open.push((offset, closer));
        } else if let Some((start, _)) = open.pop_if(|(_, closer)| *closer == c) {
            pairs.push(start..offset);
        }

        if open.len() > DEEPEST {
            let message = format!("more than {DEEPEST} brackets are open");
            return Err(source.refuse(&(offset..offset + 1), message, "close each bracket"));
        }
    }

    // A square bracket that is never closed takes the rest, so that its reader can say so.
    let unclosed = open.iter().find(|(_, closer)| *closer == ']');
    pairs.extend(unclosed.map(|&(start, _)| start..source.rest().len()));
    pairs.sort_by_key(|pair| pair.start);

    let mut lines: Vec<Span> = Vec::new();
    let mut pairs = pairs.into_iter().peekable();
    let mut reach = 0;
    for line in source.lines(&source.all()) {
        match lines.last_mut() {
            Some(last) if line.start <= reach => last.end = line.end,
            _ => lines.push(line.clone()),
        }
        while let Some(pair) = pairs.next_if(|pair| pair.start < line.end) {
            reach = reach.max(pair.end);
        }
    }
    Ok(lines)
}
