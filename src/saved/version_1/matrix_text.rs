//! Finds the rows in a text, as format 1 does.

use super::damage;
use super::entries::{EntryText, build_matrix, parse_order};
use super::limits::{self, MAX_CELLS};
use super::wrapping::strip_wrapping;
use crate::code::Matrix;
use crate::error::quoted;
use crate::notation::{counted, plain_characters};
use crate::{Error, Result};

/// The text of an entry, and its line, counted from 1.
pub type Cell = (usize, String);

pub fn parse_matrix(text: &str, field: Option<usize>) -> Result<Matrix> {
    limits::check_length(text)?;
    let text = plain_characters(&text.replace("\r\n", "\n").replace('\r', "\n"));

    // MATLAB and Octave print a wide matrix in blocks of columns.
    let mut blocks: Vec<Vec<Cell>> = vec![Vec::new()];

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

    let mut rows: Vec<Vec<Cell>> = Vec::new();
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

/// A row with a mistyped entry must not pass for a title, so a title needs a real word, or no
/// number at all.
fn is_title(words: &[&str]) -> bool {
    let strangers: Vec<&&str> = words
        .iter()
        .filter(|word| EntryText::parse(word).is_none())
        .collect();
    let is_word = |word: &&&str| {
        word.chars()
            .filter(|c| c.is_alphabetic() || *c == '\u{fffd}')
            .count()
            >= 3
    };

    let is_numeral = |word: &&str| EntryText::parse(word).is_some_and(|entry| entry.is_numeral());
    let is_blank = |word: &&&str| {
        matches!(
            word.to_lowercase().as_str(),
            "nan" | "inf" | "n/a" | "null" | "none"
        )
    };
    let has_word = strangers.iter().any(is_word) && !strangers.iter().all(is_blank);
    !strangers.is_empty() && (has_word || !words.iter().any(is_numeral))
}

fn split_rows(lines: &[Cell]) -> Vec<Vec<Cell>> {
    let lines: Vec<&Cell> = lines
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
    let semicolons_end_rows = !decimal_commas
        && (!several || all().any(|line| line.split(';').any(|part| words(part).nth(1).is_some())));

    let mut rows: Vec<Vec<Cell>> = vec![Vec::new()];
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

/// Rows such as `1001101`, or `1000 110` if a leading zero shows that these are bits and not
/// numbers.
fn split_digits(rows: Vec<Vec<Cell>>) -> Vec<Vec<Cell>> {
    let cells = || rows.iter().flatten().map(|(_, text)| text);
    let only = |allowed: &str| {
        cells().all(|text| text.len() <= 1000 && text.chars().all(|c| allowed.contains(c)))
    };
    let one_a_row = rows.iter().all(|row| row.len() == 1) && only("0123456789.");
    let grouped = only("01") && cells().any(|text| text.len() > 1 && text.starts_with('0'));
    if !one_a_row && !grouped {
        return rows;
    }

    let digits = |(line, text): &Cell| {
        text.chars()
            .map(|digit| (*line, digit.into()))
            .collect::<Vec<Cell>>()
    };
    rows.iter()
        .take(MAX_CELLS / 1000)
        .map(|row| row.iter().take(100).flat_map(digits).collect())
        .collect()
}

fn read_entries(rows: Vec<Vec<Cell>>) -> Result<Vec<Vec<EntryText>>> {
    let Some(width) = rows.first().map(Vec::len) else {
        return Err(Error::input(
            "there is no matrix here",
            "give one row of numbers for each object, such as 1 0 1 1",
        ));
    };

    let read_row = |(index, row): (usize, &Vec<Cell>)| {
        let read = |(column, (line, text)): (usize, &Cell)| {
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
