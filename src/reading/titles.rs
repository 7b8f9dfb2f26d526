//! Tells the lines around a matrix from its rows. A damaged row must never pass for a title.

use super::expression::{is_bare_hex, is_bit_literal, is_entry};
use super::mentions::names_field;
use super::words::{after_sign, is_among, tokens};
use super::{Grid, Source, Span, cells, effects};
use crate::Result;
use crate::error::quoted;
use crate::notation::join_briefly;

/// The words with which a program starts a line that loads a library.
const IMPORTS: &str = "import from using use package";

/// Whether `word` is what a program prints for a missing value.
pub fn is_missing_value(word: &str) -> bool {
    is_among("nan na inf n/a #n/a null none", &word.to_lowercase())
}

pub fn could_be_entry(word: &str) -> bool {
    let is_digits = word.chars().all(|c| c.is_ascii_digit() || c == '.');
    is_digits || is_entry(word) || is_bare_hex(word) || is_bit_literal(word)
}

/// Whether `word` is an entry with a digit in it. `x2` is more often a label than a power.
pub fn is_number(word: &str) -> bool {
    let is_label =
        word.starts_with(['x', 'g', 't', 'w']) && word.chars().all(char::is_alphanumeric);
    word.contains(char::is_numeric) && could_be_entry(word) && !is_label
}

/// Whether `line` has entries, and nothing else.
pub fn is_data(line: &str) -> bool {
    let words = cells::words(line);
    let is_lone_name = matches!(words[..], [word] if !is_number(word) && !word.contains('.'));
    words.iter().all(|word| could_be_entry(word)) && !is_lone_name && !words.is_empty()
}

/// Whether `line` is data, perhaps with a mistyped entry: numbers, and no real word.
pub fn is_like_data(line: &str) -> bool {
    let words = cells::words(line);
    let is_real_word = |word: &&str| {
        let is_letter = |c: &char| c.is_alphabetic() || *c == '\u{fffd}';
        word.chars().filter(is_letter).count() >= 3
            && !could_be_entry(word)
            && !is_missing_value(word)
    };
    let is_prose =
        words.iter().any(is_real_word) || line.contains('=') || line.trim_end().ends_with(':');
    is_data(line) || (!is_prose && words.iter().any(|word| is_number(word)))
}

/// The most entries that stand side by side in `line`.
pub fn longest_run(line: &str) -> usize {
    let words = cells::words(line);
    let runs = words.split(|word| !could_be_entry(word));
    runs.map(<[_]>::len).max().unwrap_or(0)
}

pub fn count_numbers(line: &str) -> usize {
    let words = cells::words(line);
    words.into_iter().filter(|word| is_number(word)).count()
}

/// Accounts for the lines that are left around `grid`. None may be one of its rows, and what follows
/// it is named in a note, since it could change the matrix.
pub fn check(source: &mut Source, lines: &[Span], grid: &Grid) -> Result<()> {
    let mut titles = Vec::new();
    let mut skipped = Vec::new();
    let mut is_output = false;
    for line in lines {
        let text = source.text(line).trim();
        let is_after = line.start >= grid.span.end;
        is_output |= is_after && source.is_command(line.start);

        // The n, k and d of a code are no entries.
        let lower = text.to_lowercase();
        let gives_size =
            count_numbers(text) <= 3 && (lower.contains("code") || lower.contains("matrix"));
        let is_lead_in = text.ends_with([':', '=']) || (gives_size && !is_after);
        if is_lead_in || !text.contains(char::is_alphanumeric) {
            continue;
        }

        let is_program = grid.is_enclosed && (is_after || text.contains(['=', '(', ':']));
        let is_code = is_output || source.is_command(line.start) || (is_program && !is_data(text));
        if !is_code {
            let start = source.trimmed(line).start + after_sign(text);
            check_is_no_row(source, &(start..line.end), grid.width())?;
        }

        if is_after && (is_code || gives_size || after_sign(text) > 0 || names_field(text)) {
            skipped.push(line);
        } else if is_after {
            return Err(source.refuse_stray(line));
        } else if !is_code && !text.contains('=') {
            check_is_no_row(source, line, grid.width())?;
            let is_import =
                grid.is_enclosed && tokens(text).take(1).any(|word| is_among(IMPORTS, word));
            titles.extend((!is_import).then(|| source.line_number(line.start)));
        }
    }

    effects::note_later_lines(source, &skipped, grid);
    if !titles.is_empty() {
        let lines = join_briefly(titles, ", ", 6);
        source.note(format!("The text on line {lines} was taken for a title."));
    }
    Ok(())
}

fn check_is_no_row(source: &Source, span: &Span, width: usize) -> Result<()> {
    let text = source.text(span);
    // A stray sign must not hide two entries as one.
    let cells = cells::words(text);
    let words = Vec::from_iter(cells.into_iter().flat_map(str::split_whitespace));
    let (entries, non_entries): (Vec<&str>, Vec<&str>) =
        words.iter().partition(|word| could_be_entry(word));

    let is_bits =
        |word: &&str| width > 2 && word.len() == width && word.chars().all(|c| "01".contains(c));
    let starts_as_row = words.len() == width && words.first().is_some_and(|word| is_number(word));
    let is_like_a_row = if non_entries.len() <= 2 {
        entries.len() >= width.max(3) - 1 || starts_as_row || entries.iter().any(is_bits)
    } else {
        entries.len() >= width.max(non_entries.len() + 1)
    };
    if !is_like_a_row {
        return Ok(());
    }

    let (non_entry, cause) = match non_entries.first() {
        Some(word) => (*word, "is not a field element"),
        None => (text.trim(), "stands apart from the other rows"),
    };
    let start = span.start + text.find(non_entry).unwrap_or(0);
    let message = format!("this looks like a row, but {} {cause}", quoted(non_entry));
    let hint =
        "mend the entry, and give one matrix with any name above its rows; start a title with #";
    Err(source.refuse(&(start..start + non_entry.len()), message, hint))
}
