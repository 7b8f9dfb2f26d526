//! Where one entry ends and the next begins, in text that has no column marks.

use super::expression::{Expression, Parsed, is_entry, length_of};
use super::{Cell, Source, Span};
use winnow::ascii::space1;
use winnow::combinator::{alt, delimited, repeat};
use winnow::prelude::*;
use winnow::token::{one_of, take_while};

pub fn closing_bracket(opener: char) -> Option<char> {
    match opener {
        '(' => Some(')'),
        '[' => Some(']'),
        '{' => Some('}'),
        _ => None,
    }
}

/// Whether `c` may stand between entries, and means nothing there.
fn is_padding(c: char) -> bool {
    matches!(c, ' ' | '\t' | '|' | '│' | '"' | '\'' | '`')
}

pub fn is_plain(c: char) -> bool {
    !is_padding(c) && !"\n,;[]{}()".contains(c)
}

/// The round brackets of `Z(3)` or `(w + 1)`, or the braces of `z_{2}`.
fn group<'a>(input: &mut &'a str) -> Parsed<&'a str> {
    const MAX_GROUP_LENGTH: usize = 120;
    let inside = || take_while(1..MAX_GROUP_LENGTH, |c| !"\n;[]{}()".contains(c));
    alt((delimited('(', inside(), ')'), delimited('{', inside(), '}'))).parse_next(input)
}

fn piece(input: &mut &str) -> Parsed<()> {
    // `(1 0 1)` and `(101)` are rows.
    let is_sum = |inside: &str| {
        matches!(Expression::parse(inside), Some(Expression::Sum(_))) && !inside.contains(" -")
    };
    let first = alt((take_while(1.., is_plain), group.verify(is_sum)));
    let more = repeat::<_, _, (), _, _>(0.., alt((take_while(1.., is_plain), group)));
    (first, more).void().parse_next(input)
}

/// Parses one cell, which may have spaces round its signs: `w + 1` is one cell, but `1 -1` is two.
pub fn cell(input: &mut &str) -> Parsed<()> {
    let whole = *input;
    piece(input)?;

    let term = || (space1, one_of(['+', '-', '*']), space1, piece);
    while let Some(more) = length_of(|rest| term().parse_next(rest), input)
        && is_entry(&whole[..whole.len() - input.len() + more])
    {
        *input = &input[more..];
    }
    Ok(())
}

/// The cells of `text`, whatever stands between them.
pub fn words(mut text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    while let Some(next) = text.chars().next() {
        let length = length_of(cell, text);
        words.extend(length.map(|length| &text[..length]));
        text = &text[length.unwrap_or(next.len_utf8())..];
    }
    words
}

/// The cells of one row. Two commas in a row leave an empty cell, and a stray mark is a cell too,
/// so that both are refused as entries.
pub fn of_row(source: &Source, row: &Span) -> Vec<Cell> {
    let text = source.text(row);
    let mut cells = Vec::new();
    let mut start = 0;
    let mut wants_cell = true;

    while let Some(next) = text[start..].chars().next() {
        let length = match next {
            ',' if wants_cell => Some(0),
            ',' | '\n' => None,
            _ if is_padding(next) => None,
            _ => Some(length_of(cell, &text[start..]).unwrap_or(next.len_utf8())),
        };
        if let Some(length) = length {
            cells.push(source.cell(&(row.start + start..row.start + start + length)));
        }

        wants_cell = next == ',' || (wants_cell && length.is_none());
        start += length.unwrap_or(0).max(next.len_utf8());
    }

    while cells.pop_if(|cell| cell.text.is_empty()).is_some() {}
    cells
}

/// The rows on `lines`. A semicolon ends a row, unless it stands between single entries.
pub fn of_lines(source: &Source, lines: &[Span]) -> Vec<Vec<Cell>> {
    let mut rows = Vec::new();
    for line in lines {
        let parts = source.split(line, ";");
        let parts = Vec::from_iter(parts.iter().map(|part| of_row(source, part)));
        if lines.len() > 1 && parts.iter().all(|part| part.len() <= 1) {
            rows.push(parts.concat());
        } else {
            rows.extend(parts);
        }
    }
    rows.retain(|row| !row.is_empty());
    rows
}

/// Splits a line of a table at each `delimiter` that is not in double quotes.
pub fn outside_quotes(line: &str, delimiter: char) -> Vec<&str> {
    let mut is_quoted = false;
    let ends_cell = |c: char| {
        is_quoted ^= c == '"';
        c == delimiter && !is_quoted
    };
    line.split(ends_cell).collect()
}
