//! Reads the matrix in a scene file of format 1, which stores the text as it was typed.
//!
//! This reader is frozen, quirks and all, so that an old file goes on showing the same code. New
//! text is read by `crate::reading`. The checks in [`damage`] refuse a typo or an empty cell that
//! would otherwise give another matrix.

use super::damage;
use super::entries::{EntryText, build_matrix, parse_order};
use super::limits::{self, MAX_CELLS};
use super::wrapping::strip_wrapping;
use crate::code::Matrix;
use crate::error::quoted;
use crate::notation::{counted, plain_characters};
use crate::{Error, Result};

/// The number of a line, counted from 1, and text from it: the whole line, or one entry.
pub type NumberedText = (usize, String);

/// Reads a matrix over the field of order `field`, or else the one that the text names or implies.
pub fn parse_matrix(text: &str, field: Option<usize>) -> Result<Matrix> {
    limits::check_length(text)?;
    let text = plain_characters(&text.replace("\r\n", "\n").replace('\r', "\n"));

    // MATLAB and Octave print a wide matrix in blocks of columns.
    let mut blocks: Vec<Vec<NumberedText>> = vec![Vec::new()];

    let mut titles = Vec::new();
    let mut started = false;
    let mut cells = 0;

    for (index, line) in text.lines().enumerate() {
        let data = strip_wrapping(line);
        let words: Vec<&str> = words(&data).take(MAX_CELLS + 1).collect();
        cells += words.len();

        if cells > MAX_CELLS {
            return Err(limits::refusal(format!(
                "there are more than {MAX_CELLS} entries"
            )));
        }

        if words
            .first()
            .is_some_and(|word| matches!(*word, "Column" | "Columns"))
        {
            blocks.push(Vec::new());
        } else if started || !is_title(&words) {
            started |= !words.is_empty();
            if let Some(block) = blocks.last_mut() {
                block.push((index + 1, data.clone()));
            }
        } else {
            titles.push((index + 1, data.clone()));
        }
    }

    let mut rows: Vec<Vec<NumberedText>> = Vec::new();
    for block in &blocks {
        damage::check_gaps(block)?;
        for (index, mut row) in split_rows(block).into_iter().enumerate() {
            match rows.get_mut(index) {
                Some(earlier) => earlier.append(&mut row),
                None => rows.push(row),
            }
        }
    }

    let entries = read_entries(split_digits(rows))?;
    damage::check_titles(&titles, entries[0].len())?;
    build_matrix(&entries, field.or_else(|| named_field(&text)))
}

/// The field of a header or call, such as Magma's "Linear Code over GF(2^3)".
fn named_field(text: &str) -> Option<usize> {
    let mut mentions = text
        .split("GF(")
        .skip(1)
        .chain(text.split("order=").skip(1));
    mentions.find_map(|rest| {
        parse_order(
            rest.split(')')
                .next()?
                .split(",'")
                .next()?
                .split(", '")
                .next()?,
        )
    })
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || ",;[]".contains(c)
}

pub fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(is_separator).filter(|word| !word.is_empty())
}

/// Whether a line above the matrix is a title. A row with a mistyped entry must not pass for one,
/// so a title needs a word of three letters, or no number at all.
fn is_title(words: &[&str]) -> bool {
    let non_entries: Vec<&&str> = words
        .iter()
        .filter(|word| EntryText::parse(word).is_none())
        .collect();
    // U+FFFD stands for a byte that could not be decoded, which is usually an accented letter.
    let is_word = |word: &&&str| {
        word.chars()
            .filter(|c| c.is_alphabetic() || *c == '\u{fffd}')
            .count()
            >= 3
    };

    let is_numeral = |word: &&str| EntryText::parse(word).is_some_and(|entry| entry.is_numeral());
    let is_missing_value = |word: &&&str| {
        matches!(
            word.to_lowercase().as_str(),
            "nan" | "inf" | "n/a" | "null" | "none"
        )
    };
    let has_word = non_entries.iter().any(is_word) && !non_entries.iter().all(is_missing_value);
    !non_entries.is_empty() && (has_word || !words.iter().any(is_numeral))
}

/// Splits whole lines into rows of entries.
fn split_rows(lines: &[NumberedText]) -> Vec<Vec<NumberedText>> {
    let lines: Vec<&NumberedText> = lines
        .iter()
        .filter(|(_, line)| line.contains(['[', ']']) || words(line).next().is_some())
        .collect();
    let all = || lines.iter().map(|(_, line)| line.as_str());
    let several = lines.len() > 1;

    // `1,0;0,0` on each of several lines is a spreadsheet with decimal commas.
    let zero_decimals = |cell: &str| {
        cell.trim()
            .split_once(',')
            .is_none_or(|(_, rest)| rest.bytes().all(|b| b == b'0'))
    };
    let decimal_commas = several
        && all().all(|line| {
            line.trim().trim_end_matches(';').contains([';', '\t'])
                && line.split([';', '\t']).all(zero_decimals)
        });

    // Where each row has its own brackets, a long one may wrap.
    let bracketed_rows = all().map(|line| line.matches('[').count()).sum::<usize>() > 1;
    // A semicolon ends a row, as in MATLAB's `1 0; 0 1`. But on several lines with only single
    // entries between the semicolons, as in `1;0;1`, it separates a spreadsheet's columns.
    let semicolons_end_rows = !decimal_commas
        && (!several || all().any(|line| line.split(';').any(|part| words(part).nth(1).is_some())));

    let mut rows: Vec<Vec<NumberedText>> = vec![Vec::new()];
    for (number, line) in lines.iter().copied() {
        let line = if decimal_commas {
            line.replace(',', ".")
        } else {
            line.clone()
        };
        let ends_row = |c| matches!(c, '[' | ']' | '\n') || (c == ';' && semicolons_end_rows);

        for (index, part) in line.split(ends_row).enumerate() {
            if index > 0 && rows.last().is_some_and(|row| !row.is_empty()) {
                rows.push(Vec::new());
            }
            let cells = words(part)
                .filter(|word| *word != ")")
                .map(|word| (*number, word.to_owned()));
            // This loop runs once, and appends the cells to the last row.
            for (row, cells) in rows.last_mut().into_iter().zip([cells]) {
                row.extend(cells);
            }
        }

        if !bracketed_rows {
            rows.push(Vec::new());
        }
    }

    rows.retain(|row| !row.is_empty());
    rows
}

/// Splits runs of digits into single entries. That applies to rows such as `1001101`, and to
/// `1000 0110` where a leading zero shows that these are bits and not numbers.
fn split_digits(rows: Vec<Vec<NumberedText>>) -> Vec<Vec<NumberedText>> {
    let cells = || rows.iter().flatten().map(|(_, text)| text);
    let only = |allowed: &str| {
        cells().all(|text| text.len() <= 1000 && text.chars().all(|c| allowed.contains(c)))
    };
    let one_a_row = rows.iter().all(|row| row.len() == 1) && only("0123456789.");
    let grouped = only("01") && cells().any(|text| text.len() > 1 && text.starts_with('0'));
    if !one_a_row && !grouped {
        return rows;
    }

    let digits = |(line, text): &NumberedText| {
        text.chars()
            .map(|digit| (*line, digit.into()))
            .collect::<Vec<NumberedText>>()
    };
    // The work is bounded by 100 rows of 100 runs, each of up to 1000 digits. A matrix with that
    // many rows is refused later. Runs past the 100th in a row are dropped, as they always were.
    rows.iter()
        .take(MAX_CELLS / 1000)
        .map(|row| row.iter().take(100).flat_map(digits).collect())
        .collect()
}

fn read_entries(rows: Vec<Vec<NumberedText>>) -> Result<Vec<Vec<EntryText>>> {
    let Some(width) = rows.first().map(Vec::len) else {
        return Err(Error::input(
            "there is no matrix here",
            "give one row of numbers for each object, such as 1 0 1 1",
        ));
    };

    let read_row = |(index, row): (usize, &Vec<NumberedText>)| {
        let read = |(column, (line, text)): (usize, &NumberedText)| {
            let place = format!("line {line}, row {}, column {}", index + 1, column + 1);
            let hint = "entries are whole numbers, or powers such as w^2 in GF(2^m); start a comment with #";
            let mut entry = EntryText::parse(text).ok_or_else(|| {
                Error::input(format!("{} is not a field element", quoted(text)), hint).at(&place)
            })?;
            entry.place = place;
            Ok(entry)
        };
        let entries: Vec<EntryText> = row.iter().enumerate().map(read).collect::<Result<_>>()?;

        if entries.len() != width {
            let message = format!(
                "row {} has {}, but row 1 has {width}",
                index + 1,
                counted(row.len(), "number")
            );
            return Err(
                Error::input(message, "every row needs one entry for each server")
                    .at(format!("line {}", row[0].0)),
            );
        }
        Ok(entries)
    };
    rows.iter().enumerate().map(read_row).collect()
}
