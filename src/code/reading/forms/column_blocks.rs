//! A wide matrix as MATLAB and Octave print it, in blocks of columns.

use super::expression::{Parsed, spaced, whole};
use super::{Cell, Source, Span, rows};
use crate::Result;
use winnow::combinator::{alt, delimited, opt, preceded};
use winnow::prelude::*;

/// The first column and the last.
fn heading(input: &mut &str) -> Parsed<(usize, usize)> {
    let last = preceded(alt(("through", "and", "to")), spaced(whole));
    delimited(("Column", opt('s')), (spaced(whole), opt(last)), opt(':'))
        .map(|(first, last)| (first, last.unwrap_or(first)))
        .parse_next(input)
}

pub fn is_block_heading(line: &str) -> bool {
    heading.parse(line.trim()).is_ok()
}

pub fn read(source: &Source, body: &[Span]) -> Result<Vec<Vec<Cell>>> {
    let mut joined: Vec<Vec<Cell>> = Vec::new();
    for block in body.chunk_by(|_, next| !is_block_heading(source.text(next))) {
        let (first, last) = heading
            .parse(source.text(&block[0]).trim())
            .unwrap_or_default();
        let rows = rows::split(source, &block[1..]);
        if joined.is_empty() {
            joined.resize(rows.len(), Vec::new());
        }

        let width = joined.first().map_or(0, Vec::len);
        let fits = first == width + 1
            && rows.len() == joined.len()
            && rows.iter().all(|row| width + row.len() == last);
        if !fits {
            return Err(source.refuse(
                &source.trimmed(&block[0]),
                "this block does not have the columns that it names, for every row",
                "paste all the blocks, whole and in order",
            ));
        }

        for (row, more) in joined.iter_mut().zip(rows) {
            row.extend(more);
        }
    }
    Ok(joined)
}
