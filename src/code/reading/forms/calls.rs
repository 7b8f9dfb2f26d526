//! The grammar of an expression that holds a matrix:
//!
//! ```text
//! statement = term+ [;]
//! term      = [entry *] (list | call) [transposition] [* entry]
//! call      = name ((arguments) | <arguments>)* [[!] list]
//! arguments = (term | setting), …
//! ```

use super::cells::closer;
use super::lists::List;
use crate::Result;
use crate::code::reading::expression::{Parsed, is_entry, spaced};
use crate::code::reading::source::{Cell, Source, Span};
use crate::code::reading::surroundings::length_of;
use crate::error::quoted;
use winnow::ascii::{multispace0, space0};
use winnow::combinator::{alt, not, opt, terminated};
use winnow::prelude::*;
use winnow::token::{one_of, take_while};

#[derive(Default)]
pub struct Statement {
    pub span: Span,
    pub lists: Vec<List>,
    pub calls: Vec<Call>,
    pub factors: Vec<Cell>,
    pub is_transposed: bool,
}

pub struct Call {
    pub name: Cell,
    /// Those that are no part of the matrix.
    pub arguments: Vec<Cell>,
}

impl Statement {
    pub fn has_several_rows(&self) -> bool {
        let is_sized = |call: &Call| {
            call.arguments
                .iter()
                .any(|argument| argument.text.ends_with(|c: char| c.is_ascii_digit()))
        };
        match &self.lists[..] {
            [] => false,
            [list] => {
                list.has_several_rows()
                    || (list.cell_count() > 3 && self.calls.iter().any(is_sized))
            }
            _ => true,
        }
    }
}

/// Reads as much of `span` as is one statement.
pub fn parse(source: &Source, span: &Span) -> Result<Statement> {
    let mut reader = Reader {
        source,
        rest: span.clone(),
        statement: Statement::default(),
    };
    reader.take(multispace0);
    let start = reader.rest.start;

    reader.term(0)?;
    if reader.statement.lists.is_empty() {
        return Err(reader.unexpected("a matrix in brackets"));
    }

    // Sage and Magma print each row in brackets of its own.
    let between_rows = || take_while(0.., [' ', '\t', '\n', ',', ';']);
    while reader.statement.calls.is_empty()
        && reader
            .take(terminated(
                between_rows(),
                winnow::combinator::peek(one_of(['[', '(', '{'])),
            ))
            .is_some()
    {
        reader.list()?;
    }

    reader.take((space0, take_while(0.., [';', ':', '.', ',', '$'])));
    reader.statement.span = start..reader.rest.start;
    Ok(reader.statement)
}

struct Reader<'a> {
    source: &'a Source,
    rest: Span,
    statement: Statement,
}

impl<'a> Reader<'a> {
    fn text(&self) -> &'a str {
        self.source.text(&self.rest)
    }

    fn take<T>(
        &mut self,
        mut parser: impl Parser<&'a str, T, winnow::error::EmptyError>,
    ) -> Option<Span> {
        let length = length_of(|input| parser.parse_next(input), self.text())?;
        let start = self.rest.start;
        self.rest.start += length;
        Some(start..start + length)
    }

    fn unexpected(&self, wanted: &str) -> crate::Error {
        let line = self.text().lines().next().unwrap_or_default();
        let span = self.rest.start..self.rest.start + line.len();
        let found = if line.is_empty() {
            "the end of the line".into()
        } else {
            quoted(line)
        };
        self.source.refuse(
            &span,
            format!("{found} stands where {wanted} is needed"),
            "check that nothing was cut off; or run the command, and paste the matrix that it prints",
        )
    }

    fn list(&mut self) -> Result<bool> {
        let Some(list) = List::parse(self.source, &self.rest)? else {
            return Ok(false);
        };
        self.rest.start = list.span.end;
        self.statement.lists.push(list);
        Ok(true)
    }

    fn term(&mut self, depth: usize) -> Result<()> {
        const DEEPEST: usize = 8;
        if depth > DEEPEST {
            return Err(self.unexpected("a matrix in brackets"));
        }

        if let Some(span) = self.take(terminated(factor, spaced('*'))) {
            let star = self.source.text(&span).rfind('*').unwrap_or(0);
            self.statement
                .factors
                .push(self.source.cell(&(span.start..span.start + star)));
        }
        if !self.list()? {
            self.call(depth)?;
        }

        while self.take(transposition).is_some() {
            self.statement.is_transposed ^= true;
        }
        if self.take((space0, '*', space0)).is_some() {
            let span = self
                .take(factor)
                .ok_or_else(|| self.unexpected("a field element"))?;
            self.statement.factors.push(self.source.cell(&span));
        }
        Ok(())
    }

    fn call(&mut self, depth: usize) -> Result<()> {
        let name = self
            .take(name)
            .ok_or_else(|| self.unexpected("a matrix in brackets"))?;
        let mut call = Call {
            name: self.source.cell(&name),
            arguments: Vec::new(),
        };

        while let Some(opener) = self.take((space0, one_of(['(', '<']))) {
            let end = if self.source.text(&opener).ends_with('(') {
                ')'
            } else {
                '>'
            };
            self.arguments(&mut call, end, depth)?;
        }

        // Magma's `space ! [..]`, Macaulay2's `matrix {{..}}` and Mathematica's `f[..]`.
        if self.statement.lists.is_empty() && self.take((space0, opt('!'), space0)).is_some() {
            self.list()?;
        }
        self.statement.calls.push(call);
        Ok(())
    }

    fn arguments(&mut self, call: &mut Call, end: char, depth: usize) -> Result<()> {
        loop {
            self.take(multispace0);
            if self.take(end).is_some() {
                return Ok(());
            }

            let argument = &self.text()[..argument_length(self.text(), end)];
            let list = argument.find(['[', '{']).or(argument.find("c("));
            let is_setting = argument
                .split_once('=')
                .is_some_and(|(key, _)| list.is_none_or(|list| key.len() < list));
            if (list.is_some() || argument.starts_with('(')) && !is_setting {
                self.term(depth + 1)?;
            } else if !argument.is_empty() {
                let span = self.rest.start..self.rest.start + argument.len();
                self.rest.start = span.end;
                call.arguments.push(self.source.cell(&span));
            }

            self.take(multispace0);
            if self.take(one_of([',', '|'])).is_none() && !self.text().starts_with(end) {
                return Err(self.unexpected(&format!("a comma or {end}")));
            }
        }
    }
}

/// Up to the next comma, bar or `end` that no bracket holds.
fn argument_length(text: &str, end: char) -> usize {
    let mut depth = 0usize;
    for (offset, c) in text.char_indices() {
        match c {
            ',' | '|' if depth == 0 => return offset,
            _ if c == end && depth == 0 => return offset,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => depth += usize::from(closer(c).is_some()),
        }
    }
    text.len()
}

fn name(input: &mut &str) -> Parsed<()> {
    let rest = take_while(0.., |c: char| c.is_alphanumeric() || "._".contains(c));
    (one_of(char::is_alphabetic), rest).void().parse_next(input)
}

/// One field element, or GAP's `One(GF(3))`.
fn factor(input: &mut &str) -> Parsed<()> {
    const LONGEST: usize = 40;
    let word = take_while(1..LONGEST, |c: char| {
        c.is_alphanumeric() || "-.".contains(c)
    });
    let argument = ('(', take_while(1..LONGEST, |c| !"()[{".contains(c)), ')');
    let power = ('^', take_while(1..LONGEST, '0'..='9'));
    let one = ("One(GF", ('(', take_while(1..LONGEST, |c| c != ')'), "))")).void();
    alt((
        one,
        (word, opt(argument), opt(power))
            .take()
            .verify(is_entry)
            .void(),
    ))
    .parse_next(input)
}

fn transposition(input: &mut &str) -> Parsed<()> {
    let word = terminated(alt((".T", "^T")), not(one_of(char::is_alphanumeric)));
    alt((".transpose()", ".'", "'", "~", "ᵀ", word))
        .void()
        .parse_next(input)
}
