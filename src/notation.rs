//! Small pieces of mathematical writing in Unicode.

use std::fmt::Display;

/// A name from one of the program's own tables. The alias hides the reference from serde's derive,
/// which would otherwise borrow it from the input.
pub type Word = &'static str;

pub const SUBSCRIPT_DIGITS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
pub const SUPERSCRIPT_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

pub fn subscript(number: usize) -> String {
    in_digits(number, SUBSCRIPT_DIGITS)
}

pub fn superscript(number: usize) -> String {
    in_digits(number, SUPERSCRIPT_DIGITS)
}

fn in_digits(number: usize, digits: [char; 10]) -> String {
    number
        .to_string()
        .bytes()
        .map(|digit| digits[usize::from(digit - b'0')])
        .collect()
}

/// Replaces subscript digits by plain ones, so that x₁ becomes x1.
pub fn plain_subscripts(text: &str) -> String {
    let plain = |c: char| {
        ('0'..='9')
            .zip(SUBSCRIPT_DIGITS)
            .find(|(_, low)| *low == c)
            .map_or(c, |(digit, _)| digit)
    };
    text.chars().map(plain).collect()
}

pub fn join(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    items
        .into_iter()
        .map(|item| item.to_string())
        .collect::<Vec<_>>()
        .join(separator)
}

/// Works like [`join`], but leaves out the middle when there are more than `most` items.
pub fn join_briefly(
    items: impl IntoIterator<Item = impl Display>,
    separator: &str,
    most: usize,
) -> String {
    let items: Vec<_> = items.into_iter().collect();
    match items.split_last() {
        Some((last, rest)) if items.len() > most => {
            format!(
                "{}{separator}…{separator}{last}",
                join(&rest[..most.saturating_sub(2).max(1)], separator)
            )
        }
        _ => join(items, separator),
    }
}

/// Writes a count with its noun in the right number: "1 server", "3 servers".
pub fn counted(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// Undoes what word processors and web pages do to typed numbers. It replaces typographic minus
/// signs, slashes, spaces and full-width forms, and drops invisible characters.
pub fn plain_characters(text: &str) -> String {
    let plain = |c: char| match c {
        '−' | '–' | '‐' | '‑' => Some('-'),
        '⁄' | '∕' => Some('/'),
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' => None,
        // The full-width forms are in the order of ASCII.
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(c as u32 - 0xfee0),
        '\n' | '\t' => Some(c),
        _ if c.is_whitespace() => Some(' '),
        _ => Some(c),
    };
    text.chars().filter_map(plain).collect()
}
