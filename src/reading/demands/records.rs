//! Splits the text of a table into its header and its rows of cells.

use crate::notation::{counted, join_briefly};
use crate::reading::cells::outside_quotes;

/// The marks that can stand between cells, with their names. A space stands for any run of spaces
/// and tabs. The first three are never part of a number or of ordinary words.
const DELIMITERS: [(char, &str); 5] = [
    ('\t', "tabs"),
    (';', "semicolons"),
    ('|', "bars"),
    (',', "commas"),
    (' ', "spaces"),
];
/// The delimiter is chosen from this many lines at the start.
const SAMPLE_LINES: usize = 200;
/// What programs write in place of a number that they lack. Such a cell is a fault, and no name.
const MISSING_VALUES: [&str; 10] = [
    "na", "n/a", "#n/a", "nan", "null", "none", "inf", "-inf", "-", "?",
];

/// The cells of one line, without their quotes and without empty cells at the end.
pub struct Record<'a> {
    /// The line's number, counted from 1.
    pub line: usize,
    text: &'a str,
    pub cells: Vec<&'a str>,
}

impl<'a> Record<'a> {
    /// Returns the cell in this column, which is empty past the end of the line.
    pub fn cell(&self, column: usize) -> &'a str {
        self.cells.get(column).copied().unwrap_or("")
    }

    pub fn count_numbers(&self) -> usize {
        self.cells.iter().filter(|cell| looks_numeric(cell)).count()
    }

    fn has_only_words(&self) -> bool {
        !self
            .cells
            .iter()
            .any(|cell| looks_numeric(cell) || is_missing(cell))
    }

    /// Whether the line may be a title or a header. A row with another delimiter than the rest is a
    /// fault, and no title.
    fn may_be_title(&self, rates: usize) -> bool {
        let is_row_at = |delimiter| {
            let cells = cells(self.text, delimiter);
            let numbers = cells.iter().filter(|cell| looks_numeric(cell)).count();
            // Between spaces, the numbers may be part of a sentence.
            numbers >= rates && (delimiter != ' ' || cells.len() <= numbers + 1)
        };
        self.count_numbers() < rates
            && !looks_numeric(self.cell(0))
            && !DELIMITERS
                .iter()
                .any(|&(delimiter, _)| is_row_at(delimiter))
    }

    /// Whether the cells from `column` on are 0, 1, 2, … or 1, 2, 3, ….
    pub fn counts_up_from(&self, column: usize) -> bool {
        self.cells.len() > column + 1 && counts_up(self.cells[column..].iter().copied())
    }
}

pub struct Records<'a> {
    pub header: Option<Record<'a>>,
    pub rows: Vec<Record<'a>>,
    /// The name of the delimiter, such as "commas".
    pub delimiter: &'static str,
    /// Sentences on the lines that were skipped.
    pub notes: Vec<String>,
}

/// Whether `cell` is meant as a number, even if it is a faulty one such as `1.2.3`.
pub fn looks_numeric(cell: &str) -> bool {
    let unsigned = cell.strip_prefix(['+', '-']).unwrap_or(cell);
    let mantissa = unsigned.split(['e', 'E']).next().unwrap_or("");
    let is_date = cell.matches('/').count() > 1 || mantissa.contains('-');
    !is_date
        && unsigned.starts_with(|c: char| c.is_ascii_digit() || c == '.')
        && cell.ends_with(|c: char| c.is_ascii_digit() || c == '.')
        && cell.contains(|c: char| c.is_ascii_digit())
        && (cell.replace(" / ", "/").chars()).all(|c| c.is_ascii_digit() || "+-.,/eE".contains(c))
}

/// Whether `cell` stands for a missing value, or is a spreadsheet's error such as `#DIV/0!`.
fn is_missing(cell: &str) -> bool {
    let is_error = cell.starts_with('#') && cell.ends_with(['!', '?']) && !cell.contains(' ');
    is_error
        || MISSING_VALUES
            .iter()
            .any(|word| cell.eq_ignore_ascii_case(word))
}

/// Whether the cells are 0, 1, 2, … or 1, 2, 3, ….
pub fn counts_up<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    let counts_from = |first: usize| {
        (first..)
            .zip(cells.clone())
            .all(|(n, cell)| cell.parse() == Ok(n))
    };
    counts_from(0) || counts_from(1)
}

/// Splits `text`, in which a row should have at least `rates` numbers. Of the lines above the
/// rows, the header is the last with a cell for each rate that `names_a_rate`, or else simply the last.
pub fn split<'a>(text: &'a str, rates: usize, names_a_rate: &dyn Fn(&str) -> bool) -> Records<'a> {
    let mut lines = Vec::new();
    let mut comments = Vec::new();
    for (number, line) in numbered_lines(text) {
        if is_comment(line) {
            comments.push(number);
        } else {
            let rows = rows_of_line(without_comment(line)).into_iter();
            lines.extend(
                rows.filter(|row| !is_decoration(row))
                    .map(|row| (number, row)),
            );
        }
    }

    let (delimiter, name) = choose_delimiter(&lines[..lines.len().min(SAMPLE_LINES)], rates);
    let mut rows: Vec<Record> = lines
        .iter()
        .map(|&(line, text)| Record {
            line,
            text,
            cells: cells(text, delimiter),
        })
        .collect();
    let mut titles: Vec<Record> = rows.drain(..count_titles(&rows, rates)).collect();
    let names_rates =
        |title: &Record| title.cells.iter().filter(|cell| names_a_rate(cell)).count() >= rates;
    let header = match titles.iter().rposition(names_rates) {
        Some(place) => Some(titles.remove(place)),
        None => titles.pop(),
    };
    // Tables that were joined end to end repeat their header.
    rows.retain(|row| {
        header
            .as_ref()
            .is_none_or(|header| header.cells != row.cells)
    });
    if delimiter == ' ' {
        rows.iter_mut().for_each(keep_one_word_of_each_label);
    }

    let titles = titles.iter().map(|title| title.line).collect();
    let skipped = [(titles, "title"), (comments, "comment")].into_iter();
    let notes = skipped
        .filter(|(lines, _)| !Vec::is_empty(lines))
        .map(|(lines, kind)| {
            let noun = if lines.len() == 1 { "line" } else { "lines" };
            let count = counted(lines.len(), kind);
            format!(
                "Skipped {count}, on {noun} {}.",
                join_briefly(lines, ", ", 6)
            )
        });
    Records {
        header,
        rows,
        delimiter: name,
        notes: notes.collect(),
    }
}

/// Returns the lines with their numbers. A line goes on past a break within a quoted cell.
fn numbered_lines(text: &str) -> Vec<(usize, &str)> {
    /// Each such cell has the whole row searched again, so their number in a row is limited.
    const MAX_BROKEN_CELLS: usize = 20;

    let mut lines = Vec::new();
    let (mut rest, mut number) = (text, 1);
    while !rest.is_empty() {
        let end_after = |start: usize| {
            rest[start..]
                .find('\n')
                .map_or(rest.len(), |end| start + end)
        };
        let mut end = end_after(0);
        for _ in 0..MAX_BROKEN_CELLS {
            let Some(closing) = closing_quote(rest, end) else {
                break;
            };
            end = end_after(closing);
        }
        lines.push((number, &rest[..end]));
        number += 1 + rest[..end].matches('\n').count();
        rest = rest.get(end + 1..).unwrap_or("");
    }
    lines
}

/// Returns the place of the quote that closes a cell which is still open at `end`. A stray quote
/// opens no cell, since it must not swallow the rows beneath it.
fn closing_quote(text: &str, end: usize) -> Option<usize> {
    const CELL_ENDS: [char; 4] = [',', ';', '\t', '\n'];

    let line = Some(&text[..end]).filter(|line| line.matches('"').count() % 2 == 1)?;
    let before = line[..line.rfind('"')?].trim_end_matches('"');
    let closing = end + text[end..].find('"')?;
    let after = &text[closing + 1..];
    let is_cell = (before.is_empty() || before.ends_with(CELL_ENDS))
        && (after.is_empty() || after.starts_with(CELL_ENDS));
    is_cell.then_some(closing)
}

fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    let first_word = line.split([',', ';', '\t', ' ']).next().unwrap_or("");
    (line.starts_with(['#', '%']) || line.starts_with("//")) && !is_missing(first_word)
}

/// Removes a comment that follows the numbers of a row. A label such as `run #3` stays.
fn without_comment(line: &str) -> &str {
    let starts = [" #", "\t#", " //", "\t//", " % "].map(|mark| line.find(mark));
    let row = starts
        .into_iter()
        .flatten()
        .min()
        .map(|start| &line[..start]);
    let follows_number = |row: &&str| {
        let row = row.trim_end_matches([' ', '\t', ',', ';', ']', ')', '"']);
        row.ends_with(|c: char| c.is_ascii_digit())
    };
    row.filter(follows_number).unwrap_or(line)
}

/// Returns the rows of a line, without the brackets of `(1, 2)` or `[[1, 2], [3, 4]]`.
fn rows_of_line(line: &str) -> Vec<&str> {
    let list = line.trim().trim_end_matches([',', ';']);
    if !list.starts_with(['[', '(']) || !list.ends_with([']', ')']) {
        return vec![line];
    }
    let rows = list.split([']', ')']);
    rows.map(|row| row.trim_start_matches(['[', '(', ',', ';', ' ']))
        .collect()
}

/// Whether a line has no content: it is blank, an empty row, a rule beneath a header, or
/// Markdown's fence.
fn is_decoration(line: &str) -> bool {
    let is_rule = line.contains("--") || line.contains("==");
    let is_blank = |c: char| " \t,;|\"[]()".contains(c) || (is_rule && "-=:+".contains(c));
    line.chars().all(is_blank) || line.starts_with("```")
}

fn cells(line: &str, delimiter: char) -> Vec<&str> {
    // A stray quote, as in 5" disk, must not hide the rest of its row.
    let mut cells = match line.matches('"').count() % 2 {
        0 => outside_quotes(line, delimiter),
        _ => line.split(delimiter).collect(),
    };
    if delimiter == ' ' {
        cells = cells
            .iter()
            .flat_map(|cell| outside_quotes(cell, '\t'))
            .collect();
        cells.retain(|cell| !cell.is_empty());
    }
    for cell in &mut cells {
        *cell = cell.trim().trim_matches(['"', '\'']).trim();
    }
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}

/// Chooses the delimiter that gives the most lines enough numbers. A tie goes to a mark that can
/// mean nothing else, if it makes rows of equal length, and then to the one that leaves the most
/// numbers and the fewest other cells.
fn choose_delimiter(lines: &[(usize, &str)], rates: usize) -> (char, &'static str) {
    let merit = |&(delimiter, _): &(char, &str)| {
        let mut lengths = Vec::new();
        let mut balance = 0;
        for (_, line) in lines {
            let cells = cells(line, delimiter);
            let numbers = cells.iter().filter(|cell| looks_numeric(cell)).count();
            if numbers >= rates {
                lengths.push(cells.len());
            }
            if numbers > 0 {
                balance += 2 * numbers as isize - cells.len() as isize;
            }
        }
        let is_even = lengths.windows(2).all(|pair| pair[0] == pair[1]);
        let is_sure = !", ".contains(delimiter) && is_even && !lengths.is_empty();
        (lengths.len(), is_sure, balance)
    };
    let best = DELIMITERS.into_iter().rev().max_by_key(merit);
    best.unwrap_or(DELIMITERS[0])
}

/// Counts the lines before the first row. The last of them has only words, or numbers the columns
/// beside an empty corner. So a faulty first row is never taken for a header.
fn count_titles(records: &[Record], rates: usize) -> usize {
    let has_corner = |pair: &[Record]| {
        pair[0].cell(0).is_empty() && pair[0].counts_up_from(1) && !pair[1].cell(0).is_empty()
    };
    let first_full = records
        .iter()
        .position(|record| record.count_numbers() >= rates);
    if let Some(first) = first_full
        && records.get(first..first + 2).is_some_and(has_corner)
    {
        return first + 1;
    }

    let above = Vec::from_iter(
        records
            .iter()
            .take_while(|record| record.may_be_title(rates)),
    );
    let header = above.iter().rposition(|record| record.has_only_words());
    header.map_or(0, |place| place + 1)
}

/// Keeps the columns in line where spaces separate the words of a label as they do the cells.
fn keep_one_word_of_each_label(row: &mut Record) {
    let is_word = |cell: &str| !looks_numeric(cell) && !is_missing(cell);
    row.cells
        .dedup_by(|next, first| is_word(first) && is_word(next));
}
