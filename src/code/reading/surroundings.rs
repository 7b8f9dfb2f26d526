//! Claims what programs print around a matrix: comments, prompts, frames and trailers.

use super::expression::{Parsed, spaced, whole};
use super::forms::logical_lines;
use super::source::{Source, Span};
use super::titles;
use crate::Result;
use winnow::ascii::{digit1, space0, space1};
use winnow::combinator::{alt, eof, opt, peek};
use winnow::prelude::*;
use winnow::token::take_while;

/// Starts a line that is kept for the record, and says nothing of the matrix.
pub const QUOTATION: &str = "#|";

/// A spreadsheet's error is a damaged entry, and must not hide its row as a comment would.
const SPREADSHEET_ERRORS: [&str; 7] = [
    "#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!",
];

/// Markdown's mark for code, and the pieces of tall brackets and of boxes.
const FRAME: &str = "`⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠┌┐└┘├┤┬┴┼─━╭╮╰╯";

/// How much of the start of `text` the parser takes.
pub fn length_of<'a, T>(
    mut parser: impl FnMut(&mut &'a str) -> Parsed<T>,
    text: &'a str,
) -> Option<usize> {
    let mut rest = text;
    parser(&mut rest).ok().map(|_| text.len() - rest.len())
}

/// What a terminal's colours leave in a log.
pub fn claim_colours(source: &mut Source) {
    let code = |input: &mut &str| {
        ("\x1b[", take_while(0..12, ('0'..='9', ';')), 'm')
            .void()
            .parse_next(input)
    };
    source.claim_each(&source.all(), |text| length_of(code, text));
}

pub fn claim_comments(source: &mut Source) {
    for line in source.lines(&source.all()) {
        let text = source.text(&line);
        let opens_comment = |rest: &str| {
            (rest.starts_with(['#', '%']) || rest.starts_with("//") || rest.starts_with("```"))
                && !SPREADSHEET_ERRORS
                    .iter()
                    .any(|error| rest.starts_with(error))
        };

        if let Some(length) = length_of(pari_result, text) {
            source.claim(&(line.start..line.start + length));
        } else if text.starts_with(QUOTATION) {
            source.claim(&line);
            source.note(format!(
                "These rows are the matrix as an earlier release read it. The text that it came from, \
                 kept after {QUOTATION}, now reads otherwise: check them."
            ));
        } else if let Some((start, _)) = text
            .char_indices()
            .find(|&(start, _)| opens_comment(&text[start..]))
        {
            source.claim_remark(&(line.start + start..line.end), true);
        }
    }
}

/// `%2 =` before a matrix is no comment.
fn pari_result(input: &mut &str) -> Parsed<()> {
    ('%', digit1, " =", space0, peek(alt(("[", eof))))
        .void()
        .parse_next(input)
}

pub fn claim_transcript(source: &mut Source) -> Result<()> {
    let mut prompts = Vec::new();
    for line in source.lines(&source.all()) {
        if let Some(length) = length_of(prompt, source.text(&line)) {
            source.claim(&(line.start..line.start + length));
            prompts.push(line.start);
        }
        claim_line_ends(source, &line);

        // The name of a matrix in tall brackets stands halfway down.
        if let Some((name, _)) = source.text(&line).split_once(|c| FRAME.contains(c))
            && name.trim_end().ends_with('=')
        {
            source.claim_remark(&(line.start..line.start + name.len()), false);
        }
    }

    source.claim_each(&source.all(), |text| {
        let first = text.chars().next()?;
        FRAME.contains(first).then(|| first.len_utf8())
    });
    if source.rest().contains("[,1]") {
        source.claim_each(&source.all(), |text| length_of(r_index, text));
    }
    claim_trailers(source);
    claim_commands(source, &prompts)
}

fn prompt(input: &mut &str) -> Parsed<()> {
    let named = alt([
        "sage:", "....:", "...:", "gap>", "julia>", "magma>", "gp >", ">>>", ">>", "...", ">", "?",
    ]);
    let numbered = alt((
        ("octave:", digit1, '>').void(),
        (
            alt(("In", "Out")),
            space0,
            '[',
            digit1,
            ']',
            alt((":=", ":", "=")),
        )
            .void(),
        ('i', digit1, " :").void(),
    ));
    (
        space0,
        alt((named.void(), numbered)),
        peek(alt((space1, eof))),
    )
        .void()
        .parse_next(input)
}

/// R's `[,1]` over a column and `[1,]` before a row.
fn r_index(input: &mut &str) -> Parsed<()> {
    alt((
        ("[,", digit1, ']').void(),
        ('[', space0, digit1, ",]").void(),
    ))
    .parse_next(input)
}

/// MATLAB's mark for a row that goes on, Magma's `where`, and rules.
fn claim_line_ends(source: &mut Source, line: &Span) {
    let text = source.text(line);
    let is_rule = text.contains("--") || text.contains("==");
    if is_rule && text.chars().all(|c| "-+=|:[] \t".contains(c)) {
        source.claim(line);
    } else if text.chars().all(|c| ",;|\" \t".contains(c)) {
        // A spreadsheet's empty row.
        source.claim(line);
    } else if text.trim_end().ends_with(" ...")
        && line.end < source.rest().len()
        && source.rest().contains('[')
    {
        let end = source.trimmed(line).end;
        source.claim(&(end - 3..end));
        source.join_lines(line.end);
    } else if let Some(start) = text
        .find("where ")
        .filter(|&start| text[start..].contains(['=', '^', '²']))
    {
        source.claim_remark(&(line.start + start..line.end), false);
    }
}

fn claim_trailers(source: &mut Source) {
    let lines = source.lines(&source.all());
    for (index, line) in lines.iter().enumerate() {
        let text = source.text(line).trim();
        if length_of(macaulay2_type, text).is_some() {
            source.claim_remark(line, false);
            // The ranks of the two modules are raised to the line above.
            let above = index.checked_sub(1).map(|above| &lines[above]);
            let is_ranks = |above: &&Span| {
                source
                    .text(above)
                    .chars()
                    .all(|c| c.is_ascii_digit() || c == ' ')
            };
            if let Some(above) = above.filter(is_ranks) {
                source.claim(above);
            }
        } else if pandas_size.parse(text).is_ok() {
            source.claim(line);
        }
    }
}

fn macaulay2_type(input: &mut &str) -> Parsed<()> {
    ('o', digit1, spaced(':'), opt("Mutable"), "Matrix")
        .void()
        .parse_next(input)
}

fn pandas_size(input: &mut &str) -> Parsed<()> {
    ('[', whole, " rows x ", whole, " columns]")
        .void()
        .parse_next(input)
}

/// What was printed counts before what was typed. Commands that hold no matrix are remarks.
fn claim_commands(source: &mut Source, prompts: &[usize]) -> Result<()> {
    let (commands, printed): (Vec<Span>, Vec<Span>) = logical_lines(source)?
        .into_iter()
        .partition(|line| prompts.binary_search(&line.start).is_ok());
    let printed_rows = printed
        .iter()
        .filter(|line| titles::ends_in_data(source, line))
        .count();
    let is_printed = printed_rows > 1
        || printed
            .iter()
            .any(|line| titles::holds_matrix(source, line));

    for command in commands {
        let holds_matrix = titles::holds_matrix(source, &command);
        let is_row = !holds_matrix && titles::is_like_data(source.text(&command));
        if holds_matrix && is_printed {
            let line = source.line_number(command.start);
            source.note(format!(
                "The printed matrix was read, and not the one typed on line {line}."
            ));
        }
        if !is_row && (is_printed || !holds_matrix) {
            source.claim_remark(&command, false);
        }
    }
    Ok(())
}
