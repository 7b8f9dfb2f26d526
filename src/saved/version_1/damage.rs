//! Refuses text with a typo or an empty cell, which would otherwise read as some other matrix. Like
//! all of the reader for format 1, this is frozen.

use super::entries::EntryText;
use super::matrix_text::{NumberedText, words};
use crate::error::quoted;
use crate::{Error, Result};

/// Refuses a line that was taken for a title, but has nearly all the `width` numbers of a row. It
/// is more likely a row with a stray word.
pub fn check_titles(titles: &[NumberedText], width: usize) -> Result<()> {
    for (number, line) in titles {
        let is_bits = |word: &&str| {
            word.len() == width && word.bytes().all(|byte| matches!(byte, b'0' | b'1'))
        };
        let numerals = words(line)
            .filter(|word| EntryText::parse(word).is_some_and(|entry| entry.is_numeral()))
            .count();
        let non_entries: Vec<&str> = words(line)
            .filter(|word| EntryText::parse(word).is_none())
            .collect();
        let is_like_a_row = (width.max(3) - 1..=width).contains(&numerals)
            || words(line).any(|word| is_bits(&word));

        if let [non_entry] | [non_entry, _] = non_entries[..]
            && is_like_a_row
        {
            let message = format!(
                "this looks like a row, but {} is not a field element",
                quoted(non_entry)
            );
            return Err(Error::input(
                message,
                "mend the entry, or if the line is a title, start it with #",
            )
            .at(format!("line {number}")));
        }
    }
    Ok(())
}

/// Refuses an empty cell in a table, since closing the gap would move entries to other servers. A
/// wholly empty column is only spacing.
pub fn check_gaps(lines: &[NumberedText]) -> Result<()> {
    let lines: Vec<&NumberedText> = lines
        .iter()
        .filter(|(_, line)| words(line).next().is_some())
        .collect();

    for separator in [',', ';', '\t'] {
        let table: Vec<Vec<&str>> = lines
            .iter()
            .map(|(_, line)| line.split(separator).map(str::trim).collect())
            .collect();
        let width = table.first().map_or(0, Vec::len);
        let is_plain = |cell: &&str| !cell.contains(['[', ']', ' ']);
        if !table
            .iter()
            .all(|row| row.len() == width && row.iter().all(is_plain))
        {
            continue;
        }

        for column in (0..width).filter(|&column| table.iter().any(|row| !row[column].is_empty())) {
            if let Some(row) = table.iter().position(|row| row[column].is_empty()) {
                let place = format!(
                    "line {}, row {}, column {}",
                    lines[row].0,
                    row + 1,
                    column + 1
                );
                return Err(Error::input("the cell is empty", "write 0 for a zero").at(place));
            }
        }
    }
    Ok(())
}
