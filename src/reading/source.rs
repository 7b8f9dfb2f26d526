//! The text being read. A parser *claims* each part that it understands, which blanks that part out
//! and keeps all offsets. What is left at the end must be a title or a remark, or it is refused.

use super::expression::{Parsed, length_of};
use crate::error::{Place, quoted};
use crate::notation::plain_characters;
use crate::{Error, Result, files};
use std::collections::BTreeSet;
use std::ops::Range;

/// A range of the text, in bytes.
pub type Span = Range<usize>;

/// Words around the matrix, which may name its field or say what it is.
#[derive(Clone)]
pub struct Remark {
    pub span: Span,
    /// The number of its first line, counted from 1.
    pub line: usize,
    pub text: String,
    pub is_comment: bool,
}

/// The text of one entry or label.
#[derive(Clone, Debug)]
pub struct Cell {
    pub span: Span,
    pub text: String,
}

impl Cell {
    pub fn new(span: Span, text: &str) -> Self {
        let text = text.into();
        Self { span, text }
    }

    /// Refuses the cell, which is at a `position` such as "row 2, column 3".
    pub fn refuse(&self, source: &Source, position: &str, cause: &str, hint: &str) -> Error {
        let error = Error::input(format!("{} {cause}", quoted(&self.text)), hint);
        error.at(position).marking(source.place(&self.span))
    }
}

#[derive(Default)]
pub struct Source {
    whole: String,
    line_ends: Vec<usize>,
    /// The whole text, with spaces in place of what has been claimed.
    rest: String,
    pub remarks: Vec<Remark>,
    /// Where the lines start that were typed at a prompt.
    pub commands: BTreeSet<usize>,
    /// The number that a line such as `α = 5` gives to the symbol of the entries.
    pub symbol_value: Option<usize>,
    /// What was assumed, in sentences.
    pub notes: Vec<String>,
}

impl Source {
    pub fn new(text: &str) -> Result<Self> {
        files::check_length(text.len())?;
        let whole = plain_characters(&text.replace("\r\n", "\n").replace('\r', "\n"));
        Ok(Self {
            rest: whole.clone(),
            line_ends: whole.match_indices('\n').map(|(end, _)| end).collect(),
            whole,
            ..Self::default()
        })
    }

    pub fn rest(&self) -> &str {
        &self.rest
    }

    pub fn text(&self, span: &Span) -> &str {
        &self.rest[span.clone()]
    }

    pub fn all(&self) -> Span {
        0..self.rest.len()
    }

    /// The lines of `span` that are not blank.
    pub fn lines(&self, span: &Span) -> Vec<Span> {
        let mut lines = self.split(span, "\n");
        lines.retain(|line| !self.text(line).trim().is_empty());
        lines
    }

    pub fn all_lines(&self) -> Vec<Span> {
        self.lines(&self.all())
    }

    pub fn split(&self, span: &Span, separator: &str) -> Vec<Span> {
        let mut parts = Vec::new();
        let mut start = span.start;
        for part in self.text(span).split(separator) {
            parts.push(start..start + part.len());
            start += part.len() + separator.len();
        }
        parts
    }

    pub fn trimmed(&self, span: &Span) -> Span {
        let text = self.text(span);
        let start = span.end - text.trim_start().len();
        start..start + text.trim().len()
    }

    pub fn cell(&self, span: &Span) -> Cell {
        let span = self.trimmed(span);
        Cell::new(span.clone(), self.text(&span))
    }

    pub fn claim(&mut self, span: &Span) {
        let blank = |byte: u8| if byte == b'\n' { '\n' } else { ' ' };
        let blanks: String = self.text(span).bytes().map(blank).collect();
        self.rest.replace_range(span.clone(), &blanks);
    }

    /// Claims each piece of `span` that `parser` takes.
    pub fn claim_each<T>(&mut self, span: &Span, parser: fn(&mut &str) -> Parsed<T>) {
        let mut start = span.start;
        while let Some(next) = self.text(&(start..span.end)).chars().next() {
            let length = length_of(parser, self.text(&(start..span.end))).unwrap_or(0);
            if length > 0 {
                self.claim(&(start..start + length));
            }
            start += length.max(next.len_utf8());
        }
    }

    /// Writes `short` in place of `span`, and keeps all offsets.
    pub fn respell(&mut self, span: Span, short: &str) {
        let padded = short.to_owned() + &" ".repeat(span.len() - short.len());
        self.rest.replace_range(span, &padded);
    }

    pub fn remark(&mut self, span: &Span, is_comment: bool) {
        self.remarks.push(Remark {
            span: span.clone(),
            line: self.line_number(span.start),
            text: self.text(span).into(),
            is_comment,
        });
    }

    pub fn claim_remark(&mut self, span: &Span, is_comment: bool) {
        self.remark(span, is_comment);
        self.claim(span);
    }

    pub fn note(&mut self, sentence: impl Into<String>) {
        let sentence = sentence.into();
        if !self.notes.contains(&sentence) {
            self.notes.push(sentence);
        }
    }

    pub fn line_start(&self, offset: usize) -> usize {
        let earlier = self.line_number(offset).checked_sub(2);
        earlier.map_or(0, |line| self.line_ends[line] + 1)
    }

    pub fn is_command(&self, offset: usize) -> bool {
        self.commands.contains(&self.line_start(offset))
    }

    /// Returns the number of the line that holds `offset`, counted from 1.
    pub fn line_number(&self, offset: usize) -> usize {
        1 + self.line_ends.partition_point(|&end| end < offset)
    }

    pub fn place(&self, span: &Span) -> Place {
        let start = self.whole.floor_char_boundary(span.start);
        let end = self.whole.ceil_char_boundary(span.end);
        Place {
            line: self.line_number(start),
            skipped: self.whole[self.line_start(start)..start].chars().count(),
            length: self.whole[start..end].chars().count(),
        }
    }

    /// Gives an error the place of `span`.
    pub fn mark(&self, span: &Span, error: Error) -> Error {
        let place = self.place(span);
        error.at(format!("line {}", place.line)).marking(place)
    }

    pub fn refuse(&self, span: &Span, message: impl Into<String>, hint: impl AsRef<str>) -> Error {
        self.mark(span, Error::input(message, hint.as_ref()))
    }

    pub fn refuse_stray(&self, span: &Span) -> Error {
        let stray = self.cell(span);
        let message = format!("{} is no part of the matrix", quoted(&stray.text));
        let hint = "if it belongs to the matrix, write out every entry; if not, remove it or put # before it";
        self.refuse(&stray.span, message, hint)
    }
}
