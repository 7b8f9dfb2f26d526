//! Tells the titles above a matrix from its rows. A damaged row must never pass for a title.

use super::expression::{is_bare_hex, is_entry};
use super::forms::{self, cells};
use super::source::{Source, Span};
use crate::Result;
use crate::error::quoted;
use crate::notation::join_briefly;

/// What programs print for a missing value.
const MISSING: [&str; 7] = ["nan", "na", "inf", "n/a", "#n/a", "null", "none"];

pub fn is_missing_value(word: &str) -> bool {
    MISSING.contains(&word.to_lowercase().as_str())
}

fn could_be_entry(word: &str) -> bool {
    let is_digits = word.chars().all(|c| c.is_ascii_digit() || c == '.');
    is_digits || is_entry(word) || is_bare_hex(word)
}

/// An entry with a digit in it, which no word is.
pub fn is_number(word: &str) -> bool {
    word.contains(|c: char| c.is_numeric()) && could_be_entry(word)
}

/// Whether it has entries, and nothing else.
fn is_data(line: &str) -> bool {
    let words = cells::words(line);
    let is_lone_name = matches!(words[..], [word] if !is_number(word) && !word.contains('.'));
    words.iter().all(|word| could_be_entry(word)) && !is_lone_name
}

/// Data, perhaps with a mistyped entry: numbers, and no real word.
pub fn is_like_data(line: &str) -> bool {
    let words = cells::words(line);
    let is_real_word = |word: &&str| {
        let letters = word
            .chars()
            .filter(|&c| c.is_alphabetic() || c == '\u{fffd}')
            .count();
        letters >= 3 && !could_be_entry(word) && !is_missing_value(word)
    };
    let is_prose =
        words.iter().any(is_real_word) || line.contains('=') || line.trim_end().ends_with(':');
    is_data(line) || (!is_prose && words.iter().any(|word| is_number(word)))
}

pub fn ends_in_data(source: &Source, line: &Span) -> bool {
    let text = source.text(&(after_lead_in(source, line)..line.end));
    !text.trim().is_empty() && is_data(text)
}

pub fn holds_matrix(source: &Source, line: &Span) -> bool {
    forms::holds_matrix(source, &(after_lead_in(source, line)..line.end))
}

/// Where the line goes on after `G =`, `G :=` or `Basis:`.
fn after_lead_in(source: &Source, line: &Span) -> usize {
    let text = source.text(line);
    // The sizes in `int G[2][3] =` open nothing.
    let name = text.split_once('=').map_or("", |(name, _)| name);
    let is_declaration =
        name.trim_start().starts_with(char::is_alphabetic) && !name.contains([',', ';', '(']);
    let from = if is_declaration { name.len() } else { 0 };
    let opening = text[from..]
        .find(['[', '{', '|'])
        .map_or(text.len(), |opening| from + opening);

    // A mark inside a call belongs to an argument.
    let mut depth = 0;
    let mut end = 0;
    for (offset, c) in text[..opening].char_indices() {
        match c {
            '(' => depth += 1,
            ')' => depth -= 1,
            '=' | ':' if depth <= 0 => end = offset + 1,
            '>' if offset == end && end > 0 => end = offset + 1,
            '-' if text[..offset].ends_with('<') => end = offset + 1,
            _ => {}
        }
    }

    // A sentence may run straight into the matrix.
    let words = text[end..opening].trim_start();
    let is_sentence = words.split(' ').count() > 2
        && words.ends_with(' ')
        && words.chars().all(|c| c.is_alphabetic() || " -".contains(c));
    line.start + if is_sentence { opening } else { end }
}

/// The lines above the matrix, and those of the matrix. A lead-in such as `G =` is claimed.
pub fn split(source: &mut Source, mut lines: Vec<Span>) -> (Vec<Span>, Vec<Span>) {
    for index in 0..lines.len() {
        let line = lines[index].clone();
        let next = lines.get(index + 1).map(|next| source.text(next));
        let start = after_lead_in(source, &line);
        let rest = source.text(&(start..line.end));

        let is_first_row = |next: &str| {
            let is_bracketed = rest.trim_start().starts_with(['[', '|', '(']);
            let count = cells::words(rest).len();
            let missing = count.abs_diff(cells::words(next).len());
            let fits = is_bracketed || (count > 1 && missing == 0) || (count > 2 && missing <= 2);
            count > 0 && fits && is_like_data(rest) && is_data(next)
        };
        let starts_here = holds_matrix(source, &line)
            || match next {
                Some(next) => is_first_row(next),
                // Whatever is wrong with it, the reader of its form can say it best.
                None => rest.contains(['[', '{']) || (rest.contains(';') && is_like_data(rest)),
            };

        let text = source.text(&line);
        let is_labelled_row = next.is_some_and(|next| are_labelled_rows(text, next));
        if starts_here || is_labelled_row || is_like_data(text) || forms::is_block_heading(text) {
            if starts_here {
                source.claim_remark(&(line.start..start), false);
            }
            let body = lines.split_off(index);
            return (lines, body);
        }
    }
    (lines, Vec::new())
}

fn are_labelled_rows(line: &str, next: &str) -> bool {
    let tail = |line: &str| {
        cells::words(line)
            .iter()
            .rev()
            .take_while(|word| could_be_entry(word))
            .count()
    };
    let has_label = cells::words(next)
        .first()
        .is_some_and(|word| !is_number(word));
    let has_numbers = cells::words(line).iter().any(|word| is_number(word));
    has_label && has_numbers && tail(line) > 1 && tail(line).abs_diff(tail(next)) <= 1
}

/// Takes titles as remarks, once the width of the matrix shows that none is a row.
pub fn check(source: &mut Source, titles: &[Span], width: usize) -> Result<()> {
    let mut skipped = Vec::new();
    for title in titles {
        let text = source.text(title).trim();
        // The n, k and d of a code are no entries.
        let numbers = cells::words(text)
            .into_iter()
            .filter(|word| is_number(word))
            .count();
        let lower = text.to_lowercase();
        let gives_size = numbers <= 3 && ["code", "matrix"].iter().any(|word| lower.contains(word));
        if gives_size || text.ends_with([':', '=']) {
            continue;
        }

        check_is_no_row(source, &(after_lead_in(source, title)..title.end), width)?;
        if !text.contains('=') {
            check_is_no_row(source, title, width)?;
            skipped.push(source.line_number(title.start));
        }
    }

    match skipped[..] {
        [] => {}
        [line] => source.note(format!("Line {line} was taken for a title.")),
        _ => source.note(format!(
            "Lines {} were taken for titles.",
            join_briefly(skipped, ", ", 6)
        )),
    }
    Ok(())
}

fn check_is_no_row(source: &Source, span: &Span, width: usize) -> Result<()> {
    let text = source.text(span);
    // A stray sign must not hide two entries as one.
    let words: Vec<&str> = cells::words(text)
        .into_iter()
        .flat_map(str::split_whitespace)
        .collect();
    let (entries, strangers): (Vec<&str>, Vec<&str>) =
        words.iter().partition(|word| could_be_entry(word));

    let is_bits =
        |word: &&str| width > 2 && word.len() == width && word.chars().all(|c| "01".contains(c));
    let starts_as_row = words.len() == width && words.first().is_some_and(|word| is_number(word));
    let is_like_a_row = if strangers.len() <= 2 {
        entries.len() >= width.max(3) - 1 || starts_as_row || entries.iter().any(is_bits)
    } else {
        entries.len() >= width.max(strangers.len() + 1)
    };
    if !is_like_a_row {
        return Ok(());
    }

    let (fault, cause) = match strangers.first() {
        Some(stranger) => {
            let start = span.start + text.find(stranger).unwrap_or(0);
            (
                start..start + stranger.len(),
                format!("{} is not a field element", quoted(stranger)),
            )
        }
        None => (
            source.trimmed(span),
            "it does not fit the rows below".into(),
        ),
    };
    Err(source.refuse(
        &fault,
        format!("this looks like a row, but {cause}"),
        "mend the entry, or if the line is a title, start it with #",
    ))
}

/// Where every line passed for a title, one with several numbers was meant for a row.
pub fn explain_no_matrix(source: &Source, titles: &[Span]) -> Result<()> {
    for title in titles {
        let numbers = cells::words(source.text(title))
            .into_iter()
            .filter(|word| is_number(word))
            .count();
        if numbers > 2 {
            check_is_no_row(source, title, numbers)?;
        }
    }
    Ok(())
}
