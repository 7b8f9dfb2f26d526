//! Parses a text into its tree of brackets, in which `lists` then looks for a matrix. Python,
//! MATLAB, GAP, Magma and C all write a matrix as nested brackets, so one parser serves them all.

use super::cells::{self, closing_bracket};
use super::expression::{is_entry, length_of};
use super::{Source, Span};
use crate::Result;

/// A pair of brackets, or the whole text.
#[derive(Default)]
pub struct List {
    /// The word that touches the opening bracket, such as `np.array`. It may be empty.
    pub name: Span,
    /// The opening bracket. The whole text has none.
    pub opener: Option<char>,
    pub inside: Span,
    pub lists: Vec<List>,
}

impl List {
    /// The whole text, with no regard to its brackets.
    pub fn whole(source: &Source) -> Self {
        Self {
            inside: source.all(),
            ..Self::default()
        }
    }

    /// The whole text, with all the lists in it.
    pub fn parse(source: &Source) -> Result<Self> {
        const MAX_DEPTH: usize = 32;

        let text = source.rest();
        let mut open = Vec::new();
        let mut current = Self::whole(source);
        let mut skip_until = 0;
        for (offset, c) in text.char_indices() {
            // The brackets inside an entry such as `Z(3)` open no list.
            if offset >= skip_until && closing_bracket(c).is_some() {
                skip_until = end_of_entry(text, offset).unwrap_or(0);
            }
            if offset < skip_until {
                continue;
            }

            if closing_bracket(c).is_some() {
                let list = Self {
                    name: text[..offset].trim_end_matches(is_in_name).len()..offset,
                    opener: Some(c),
                    inside: offset + 1..text.len(),
                    lists: Vec::new(),
                };
                open.push(std::mem::replace(&mut current, list));
            } else if current.opener.and_then(closing_bracket) == Some(c)
                && let Some(outer) = open.pop()
            {
                current.inside.end = offset;
                // In `matrix ([1, 0], [0, 1])`, the name stands a space away from its bracket.
                let before = text[..current.name.end].strip_suffix(' ').unwrap_or("");
                if c == ')' && !current.lists.is_empty() && before.ends_with(char::is_alphabetic) {
                    current.name.start = before.trim_end_matches(is_in_name).len();
                }
                let list = std::mem::replace(&mut current, outer);
                current.lists.push(list);
            }

            if open.len() > MAX_DEPTH {
                let message = format!("more than {MAX_DEPTH} brackets are open");
                return Err(source.refuse(&(offset..offset + 1), message, "close each bracket"));
            }
        }

        // Prose such as `Example (see below` may leave a round bracket open. Any other open
        // bracket, or an open call such as `matrix([1, 0]`, means that the text was cut off.
        while let Some(mut outer) = open.pop() {
            let may_be_prose = current.lists.is_empty() || current.name.is_empty();
            if current.opener != Some('(') || !may_be_prose {
                let bracket = current.name.end..current.inside.start;
                let hint = "close it with its own kind, and check that nothing was cut off";
                return Err(source.refuse(&bracket, "this bracket is never closed", hint));
            }
            outer.lists.append(&mut current.lists);
            current = outer;
        }
        Ok(current)
    }

    pub fn is_call(&self) -> bool {
        self.opener == Some('(') && !self.name.is_empty()
    }

    /// The list with its name and its brackets.
    pub fn span(&self) -> Span {
        self.name.start..self.inside.end + 1
    }

    /// The lists that hold `span`, from the innermost to this one.
    pub fn around(&self, span: &Span) -> Vec<&Self> {
        let holds = |list: &&Self| list.inside.start <= span.start && span.end <= list.inside.end;
        let inner = self.lists.iter().find(holds);
        let mut lists = inner.map_or(Vec::new(), |inner| inner.around(span));
        lists.push(self);
        lists
    }

    /// Splits the inside into the arguments of a call, the members of a record, or the statements
    /// of the whole text. A line that ends in `=` or `:` continues on the next.
    pub fn parts(&self, source: &Source) -> Vec<Span> {
        let separators = match self.opener {
            None => ";\n",
            Some('{') => ",;\n",
            Some(_) => ",;",
        };

        let mut parts = Vec::new();
        let mut start = self.inside.start;
        let (mut previous, mut awaits_value) = (start, false);
        let mut inner = self.lists.iter().peekable();
        for (offset, separator) in source.text(&self.inside).match_indices([',', ';', '\n']) {
            let end = self.inside.start + offset;
            while inner.next_if(|list| list.inside.end < end).is_some() {}
            let is_nested = inner.peek().is_some_and(|list| list.inside.start <= end);
            let piece = source.text(&(previous..end)).trim_end();
            awaits_value = piece.ends_with(['=', ':']) || (awaits_value && piece.is_empty());
            previous = end + 1;
            let goes_on = separator == "\n" && awaits_value;
            if separators.contains(separator) && !is_nested && !goes_on {
                parts.push(source.trimmed(&(start..end)));
                start = end + 1;
            }
        }
        parts.push(source.trimmed(&(start..self.inside.end)));
        parts.retain(|part| !part.is_empty());
        parts
    }
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || "._!".contains(c)
}

/// Returns the end of the entry that holds the bracket at `offset`, if any, as in `Z(3)`.
fn end_of_entry(text: &str, offset: usize) -> Option<usize> {
    const MAX_ENTRY_BYTES: usize = 200;

    let earliest = text.floor_char_boundary(offset.saturating_sub(MAX_ENTRY_BYTES));
    let before_entry = text[earliest..offset].trim_end_matches(cells::is_plain);
    let start = earliest + before_entry.len();
    let rest = &text[start..text.floor_char_boundary(offset + MAX_ENTRY_BYTES)];
    let length = length_of(cells::cell, rest)?;
    is_entry(&rest[..length]).then_some(start + length)
}
