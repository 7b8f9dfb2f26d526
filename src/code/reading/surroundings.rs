//! Claims what programs print around a matrix: comments, prompts, frames and trailers.

use super::expression::{Parsed, spaced, whole};
use super::forms::labelled_records;
use super::source::{Source, Span};
use super::titles;
use winnow::ascii::{alpha1, digit1, space0, space1};
use winnow::combinator::{alt, delimited, eof, opt, peek};
use winnow::prelude::*;
use winnow::token::{one_of, take_till, take_while};

/// Earlier releases kept the text of a version 1 file after this mark, below the rows that it gave.
const QUOTATION: &str = "#|";

/// A spreadsheet's error is a damaged entry, and must not hide its row as a comment would.
const SPREADSHEET_ERRORS: [&str; 7] = [
    "#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!",
];

/// Whether `c` is Markdown's mark for code, or a piece of a tall bracket or a box. The pieces that
/// are copied from a PDF have private code points.
fn is_frame(c: char) -> bool {
    matches!(c, '`' | '⎛'..='⎭' | '─' | '━' | '┌'..='╋' | '╭'..='╰' | '\u{f8e5}'..='\u{f8fe}')
}

/// How much of the start of `text` the parser takes.
pub fn length_of<'a, T>(
    mut parser: impl FnMut(&mut &'a str) -> Parsed<T>,
    text: &'a str,
) -> Option<usize> {
    let mut rest = text;
    parser(&mut rest).ok().map(|_| text.len() - rest.len())
}

/// Claims what only changes the look: a terminal's colours, the tags of a web page, Typst's
/// settings for a matrix, and Java's type before a row.
pub fn claim_markup(source: &mut Source) {
    let markup = |input: &mut &str| {
        let colour = ("\x1b[", take_while(0..12, ('0'..='9', ';')), 'm');
        let element = alt(("math", "pre", "code"));
        let tag = ('<', opt('/'), element, take_till(0..40, ['>', '\n']), '>');
        let value = alt((
            delimited('"', take_till(1..4, '"'), '"'),
            take_till(1..12, [',', ')']),
        ));
        let setting = (
            alt(("delim", "augment", "gap")),
            ':',
            space0,
            value,
            opt(','),
        );
        let java = ("new ", alpha1, "[]", peek(spaced('{')));
        alt((colour.void(), tag.void(), setting.void(), java.void())).parse_next(input)
    };
    source.claim_each(&source.all(), |text| length_of(markup, text));
}

pub fn claim_comments(source: &mut Source) {
    let records = labelled_records(source);
    for line in source.lines(&source.all()) {
        let text = source.text(&line);
        if let Some(length) = length_of(pari_result, text) {
            source.claim(&(line.start..line.start + length));
        } else if text.starts_with(QUOTATION) {
            source.claim(&line);
            source.note(format!(
                "These rows are the matrix as an earlier release read it. The text that it came from, \
                 kept after {QUOTATION}, now reads otherwise: check them."
            ));
        } else if let Some(start) = comment_start(text, records.contains(&line)) {
            source.claim_remark(&(line.start + start..line.end), true);
        }
    }
}

/// A mark starts no comment in quotes, in a label of a table, or as the operator of `G % 3`.
fn comment_start(line: &str, is_record: bool) -> Option<usize> {
    let last_cell = line.rfind([',', ';', '\t', '|']).map_or(0, |mark| mark + 1);
    let mut is_quoted = false;
    for (start, c) in line.char_indices() {
        let (before, rest) = line.split_at(start);
        is_quoted ^= c == '"' && (is_quoted || rest[1..].contains('"'));
        let is_mark = ["#", "%", "//", "```"]
            .iter()
            .any(|mark| rest.starts_with(mark))
            && !SPREADSHEET_ERRORS
                .iter()
                .any(|error| rest.starts_with(error));
        if !is_mark || is_quoted {
            continue;
        }

        let ends_row = |cell: &str| cell.ends_with(' ') && titles::is_data(cell);
        let is_label = is_record && !before.get(last_cell..).is_some_and(ends_row);
        let is_row = titles::is_data(before) && !before.contains("]]") && !before.contains("])");
        let is_term = |c: char| c.is_alphabetic() || ")]".contains(c);
        let is_operator = before.trim_end_matches([' ', '%', '.']).ends_with(is_term)
            && !is_row
            && length_of(remainder, rest).is_some();
        if !is_label && !is_operator {
            return Some(start);
        }
    }
    None
}

fn remainder(input: &mut &str) -> Parsed<()> {
    let end = alt((eof.void(), one_of([')', ';', ',', '#']).void()));
    (take_while(1..3, '%'), spaced(alt((digit1, "p", "q"))), end)
        .void()
        .parse_next(input)
}

/// `%2 =` before a matrix is no comment.
fn pari_result(input: &mut &str) -> Parsed<()> {
    ('%', digit1, " =", space0, peek(alt(("[", eof))))
        .void()
        .parse_next(input)
}

/// Claims the prompts, frames and trailers of a program's output, and records which lines were typed.
pub fn claim_transcript(source: &mut Source) {
    let is_yaml = source.rest().contains("\n- - ") || source.rest().contains("  - - ");
    for line in source.lines(&source.all()) {
        let text = source.text(&line);
        if let Some(length) = length_of(prompt, text) {
            // Markdown quotes a row as Magma prompts for a command.
            if !titles::is_data(&text[length..]) && !text.contains("Out[") {
                source.commands.push(line.start);
            }
            source.claim(&(line.start..line.start + length));
        }
        claim_line_ends(source, &line, is_yaml);

        // The name of a matrix in tall brackets stands halfway down, and so does a full stop.
        let text = source.text(&line);
        let end = text.trim_end_matches(|c| !is_frame(c)).len();
        let name = text.split_once(is_frame).map_or("", |(name, _)| name);
        let name = if name.trim_end().ends_with('=') {
            name.len()
        } else {
            0
        };
        if text.trim() == "." || (end > 0 && formula_end.parse(&text[end..]).is_ok()) {
            source.claim(&(line.start + end..line.end));
        }
        if name > 0 {
            source.claim_remark(&(line.start..line.start + name), false);
        }
    }

    source.claim_each(&source.all(), |text| {
        text.chars()
            .next()
            .filter(|&c| is_frame(c))
            .map(char::len_utf8)
    });
    if source.rest().contains("[,1]") {
        source.claim_each(&source.all(), |text| length_of(r_index, text));
    }
    claim_trailers(source);
}

/// The punctuation and the number of a displayed formula.
fn formula_end(input: &mut &str) -> Parsed<()> {
    let number = ('(', take_while(1.., ('0'..='9', '.')), ')');
    (spaced(opt(one_of(['.', ',']))), opt(number), space0)
        .void()
        .parse_next(input)
}

fn prompt(input: &mut &str) -> Parsed<()> {
    let named = alt([
        "sage:", "....:", "...:", "gap>", "julia>", "magma>", "gp >", ">>>", ">>", "...", ">", "?",
    ]);
    let cell = (
        alt(("In", "Out")),
        space0,
        '[',
        digit1,
        ']',
        alt((":=", ":", "=")),
    );
    let numbered = alt((
        ("octave:", digit1, '>').void(),
        cell.void(),
        ('i', digit1, " :").void(),
    ));
    // YAML puts a dash before each row.
    let item = ('-', peek(" [")).void();
    (
        space0,
        alt((named.void(), numbered, item)),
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
fn claim_line_ends(source: &mut Source, line: &Span, is_yaml: bool) {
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
    } else if let Some(entry) = text.trim_start().strip_prefix("- ")
        && is_yaml
    {
        // YAML has an entry on each line, and a second dash where a row starts.
        let is_first = entry.starts_with("- ");
        let end = line.end - entry.trim_start_matches("- ").len();
        source.claim(&(line.start..end));
        if !is_first && line.start > 0 {
            source.join_lines(line.start - 1);
        }
    } else if let Some((row, _)) = text.split_once("where ")
        && titles::is_data(row)
    {
        source.claim_remark(&(line.start + row.len()..line.end), false);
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
            let is_rank = |c: char| c.is_ascii_digit() || c == ' ';
            if let Some(above) = above.filter(|above| source.text(above).chars().all(is_rank)) {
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
