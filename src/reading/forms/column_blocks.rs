//! A wide matrix as MATLAB and Octave print it, in blocks of columns.

use super::expression::{spaced, whole};
use super::{Cell, Source, Span, cells};
use crate::Result;
use winnow::combinator::{alt, delimited, opt, preceded};
use winnow::prelude::*;

/// The first column and the last, if `line` is the heading of a block.
pub fn heading(line: &str) -> Option<(usize, usize)> {
    let last = preceded(alt(("through", "and", "to")), spaced(whole));
    let mut heading = delimited(("Column", opt('s')), (spaced(whole), opt(last)), opt(':'));
    let (first, last) = heading.parse(line.trim()).ok()?;
    Some((first, last.unwrap_or(first)))
}

pub fn read(source: &Source, body: &[Span]) -> Result<Vec<Vec<Cell>>> {
    let mut joined: Vec<Vec<Cell>> = Vec::new();
    for block in body.chunk_by(|_, next| heading(source.text(next)).is_none()) {
        let (first, last) = heading(source.text(&block[0])).unwrap_or_default();
        let rows = cells::of_lines(source, &block[1..]);
        if joined.is_empty() {
            joined.resize(rows.len(), Vec::new());
        }

        let width = joined.first().map_or(0, Vec::len);
        let fits = first == width + 1
            && rows.len() == joined.len()
            && rows.iter().all(|row| width + row.len() == last);
        if !fits {
            let message = "this block does not have the columns that it names, for every row";
            let hint = "paste all the blocks, whole and in order";
            return Err(source.refuse(&source.trimmed(&block[0]), message, hint));
        }

        for (row, more) in joined.iter_mut().zip(rows) {
            row.extend(more);
        }
    }
    Ok(joined)
}
