//! Blanks out what programs print around a matrix: comments, prompts, frames and trailers.

use super::expression::{Parsed, length_of};
use super::table::labelled_records;
use super::titles::{is_data, longest_run};
use super::{Source, Span};
use crate::Result;
use winnow::ascii::{alpha1, space0};
use winnow::combinator::{alt, fail, peek};
use winnow::prelude::*;
use winnow::token::{one_of, take_till, take_while};

// In these templates, `|` separates the alternatives. `9` stands for a number, a
// space for any spaces or none, and `$` for the end of the line.
const PROMPTS: &str = "sage:|....:|...:|gap>|julia>|magma>|gp >|>>>|>>|...|>|?|octave:9>|i9 :|\
    In [9]:=|In [9]:|Out [9]=|Out [9]:";
/// What only changes the look: the tags of a web page, Typst's settings for a
/// matrix, and the size that pandas prints.
const MARKUP: &str = "</math>|<pre>|</pre>|<code>|</code>|delim: \"[\",|delim: \"(\",|delim: \"[\"|\
    delim: \"(\"|delim: \"{\",|delim: #none,|augment: #9,|augment: #9|augment: #(-9),|gap: #9em,|[9 rows x 9 columns]";
const MODULO_OPERANDS: &str = "9 $|9 )|9 ;|9 ,|9 #|p $|p )|q $|q )";
/// The punctuation and the number of a displayed formula.
const FORMULA_ENDS: &str = " . $| , $| (9) $| . (9) $| , (9) $| (9.9) $| . (9.9) $| , (9.9) $";

/// The marks around a comment in C and Magma, and in Mathematica.
const BLOCK_COMMENTS: [(&str, &str); 2] = [("/*", "*/"), ("(* ", "*)")];

/// Earlier releases kept the text of a version 1 file after this mark, below the rows that it gave.
const QUOTATION: &str = "#|";

/// A spreadsheet's error is a damaged entry, and must not hide its row as a comment would.
const SPREADSHEET_ERRORS: &str = "#N/A #DIV/0! #VALUE! #REF! #NAME? #NUM! #NULL!";

/// Whether `c` is Markdown's mark for code, or a piece of a tall bracket or a box. The pieces that
/// are copied from a PDF are private or control characters.
fn is_frame(c: char) -> bool {
    matches!(c, '`' | '⎛'..='⎭' | '─' | '━' | '┌'..='╋' | '╭'..='╰' | '\u{f8e5}'..='\u{f8fe}')
        || ('\x10'..='\x15').contains(&c)
}

/// Takes the first of the `templates` that `input` starts with.
fn template(templates: &str, input: &mut &str) -> Parsed<()> {
    for pattern in templates.split('|') {
        let mut rest = *input;
        let takes = |c: char| {
            let after = match c {
                '9' => rest.trim_start_matches(|c: char| c.is_ascii_digit()),
                ' ' => rest.trim_start_matches([' ', '\t']),
                '$' => return rest.is_empty(),
                _ => rest.strip_prefix(c).unwrap_or(rest),
            };
            std::mem::replace(&mut rest, after).len() > after.len() || c == ' '
        };
        if pattern.chars().all(takes) {
            *input = rest;
            return Ok(());
        }
    }
    fail(input)
}

/// The length of the first of the `templates` that `text` starts with.
pub fn starts_like(templates: &str, text: &str) -> Option<usize> {
    length_of(|input| template(templates, input), text)
}

/// Claims `MARKUP`, a terminal's colours, and Java's type before a row.
pub fn claim_markup(source: &mut Source) {
    source.claim_each(&source.all(), |input| {
        let colour = ("\x1b[", take_while(0..12, ('0'..='9', ';')), 'm').take();
        let math = ("<math", take_till(0..40, '>'), '>').take();
        let java = ("new ", alpha1, "[]", space0, peek('{')).take();
        let other = alt((colour, math, java)).void();
        alt((other, |input: &mut &str| template(MARKUP, input))).parse_next(input)
    });
}

pub fn claim_comments(source: &mut Source) {
    for (opener, closer) in BLOCK_COMMENTS {
        let mut end = 0;
        while let Some((before, rest)) = source.rest()[end..].split_once(opener)
            && let Some(length) = rest.find(closer)
        {
            let start = end + before.len();
            end = start + opener.len() + length + closer.len();
            for line in source.lines(&(start..end)) {
                source.claim_remark(&line, true);
            }
        }
    }

    let records = labelled_records(source);
    for line in source.all_lines() {
        let text = source.text(&line);
        if starts_like("%9 = [|%9 = $", text).is_some() {
            // PARI's `%2 =` is no comment.
            source.claim(&(line.start..line.start + text.find('=').unwrap_or(0) + 1));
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

/// Finds where a comment starts. A mark in quotes, in a table's label or in `G % 3` starts none.
fn comment_start(line: &str, is_record: bool) -> Option<usize> {
    const MAX_SCANNED_BYTES: usize = 4000;
    let last_cell = line.rfind([',', ';', '\t', '|']).map_or(0, |mark| mark + 1);
    let mut is_quoted = false;
    for (start, c) in line.char_indices() {
        let (before, rest) = line.split_at(start);
        is_quoted ^= c == '"' && (is_quoted || rest[1..].contains('"'));
        let starts_with = |marks: &str| marks.split(' ').any(|mark| rest.starts_with(mark));
        let is_mark = starts_with("# % // ```") && !starts_with(SPREADSHEET_ERRORS);
        if !is_mark || is_quoted {
            continue;
        }

        let ends_row = |cell: &str| cell.ends_with(' ') && is_data(cell);
        let is_label = is_record && !before.get(last_cell..).is_some_and(ends_row);
        let is_row = || is_data(before) && !before.contains("]]") && !before.contains("])");
        let is_term = |c: char| c.is_alphabetic() || ")]".contains(c);
        let is_operator = c == '%'
            && before.trim_end_matches([' ', '%', '.']).ends_with(is_term)
            && starts_like(MODULO_OPERANDS, rest.trim_start_matches(['%', ' '])).is_some()
            && !is_row();
        if start > MAX_SCANNED_BYTES || (!is_label && !is_operator) {
            return Some(start);
        }
    }
    None
}

/// Claims the prompts, frames and trailers of a program's output, and records which lines were typed.
pub fn claim_transcript(source: &mut Source) -> Result<()> {
    let is_yaml = source.rest().contains("\n- - ") || source.rest().contains("  - - ");
    for line in source.all_lines() {
        let text = source.text(&line);
        // YAML puts a dash before each row, as Magma puts a prompt before a command.
        let typed = text.trim_start();
        let length = starts_like(PROMPTS, typed).or(typed.starts_with("- [").then_some(1));
        let rest = length.map(|length| &typed[length..]);
        if let Some(rest) = rest.filter(|rest| rest.is_empty() || rest.starts_with([' ', '\t'])) {
            let prompt = line.start..line.end - rest.len();
            if !is_data(rest) && !typed.starts_with("Out") {
                source.commands.insert(line.start);
            }
            source.claim(&prompt);
        }
        claim_line_ends(source, &line, is_yaml);

        // The full stop after a matrix in tall brackets stands halfway down.
        let text = source.text(&line);
        let end = text.trim_end_matches(|c| !is_frame(c)).len();
        if text.trim() == "." || (end > 0 && starts_like(FORMULA_ENDS, &text[end..]).is_some()) {
            source.claim(&(line.start + end..line.end));
        }
    }

    claim_middle_names(source)?;
    source.claim_each(&source.all(), |input| one_of(is_frame).parse_next(input));
    respell_angle_brackets(source);
    if source.rest().contains("[,1]") {
        // R prints an index over each column and before each row.
        source.claim_each(&source.all(), |input| template("[,9]|[ 9,]", input));
    }

    // Macaulay2 prints the type of a matrix below it, with two ranks raised to the line between.
    for pair in source.all_lines().windows(2) {
        if starts_like(" o9 : Matrix| o9 : MutableMatrix", source.text(&pair[1])).is_some() {
            source.claim_remark(&pair[1], false);
            if starts_like(" 9 9 $| 9 $", source.text(&pair[0])).is_some() {
                source.claim(&pair[0]);
            }
        }
    }
    Ok(())
}

/// Claims each name such as `A =` that stands beside a middle row. Either a tall bracket follows it,
/// or the rows above it are indented past it and have no name of their own.
fn claim_middle_names(source: &mut Source) -> Result<()> {
    // `above` is the previous line. The rows so far may have a name before them, or beside them.
    let (mut above, mut has_lead, mut has_middle_name) = (String::new(), false, false);
    for line in source.split(&source.all(), "\n") {
        let text = source.text(&line).to_owned();
        let unframed = text.split(is_frame).next().unwrap_or_default();
        let (name, rest) = text.split_at(unframed.rfind('=').map_or(0, |sign| sign + 1));
        let row = rest.replace(is_frame, " ");
        let is_indented = above.starts_with(&" ".repeat(name.chars().count()));
        let is_alike = row.trim().len() > 3 && longest_run(&row) == longest_run(&above);
        let goes_on = is_indented && is_alike && is_data(&row) && is_data(&above) && !has_lead;

        if !name.is_empty() && (goes_on || rest.trim_start().starts_with(is_frame)) {
            if std::mem::replace(&mut has_middle_name, true) {
                return Err(source.refuse(
                    &line,
                    "a second matrix is named here",
                    "give one matrix",
                ));
            }
            source.claim_remark(&(line.start..line.start + name.len()), false);
        } else if !name.is_empty() || !(is_data(&row) || row.trim().is_empty()) {
            has_lead = !name.is_empty() && (longest_run(&row) > 1 || row.trim().is_empty());
            has_middle_name = false;
        }
        above = text;
    }
    Ok(())
}

/// Writes Magma's `LinearCode<K, 7 | rows>` as the call that it is.
fn respell_angle_brackets(source: &mut Source) {
    let text = source.rest().to_owned();
    let marks = Vec::from_iter(text.match_indices(['<', '|', '>']));
    for marks in marks.windows(3) {
        if let &[(opener, "<"), (bar, "|"), (closer, ">")] = marks
            && text[..opener].trim_end().ends_with(char::is_alphabetic)
        {
            for (offset, mark) in [(opener, "("), (bar, ","), (closer, ")")] {
                source.respell(offset..offset + 1, mark);
            }
        }
    }
}

/// Claims rules, MATLAB's mark for a row that goes on, YAML's dashes, and a `where` after a row.
fn claim_line_ends(source: &mut Source, line: &Span, is_yaml: bool) {
    let text = source.text(line);
    let has_only = |marks: &str| text.chars().all(|c| marks.contains(c));
    let is_rule = (text.contains("--") || text.contains("==")) && has_only("-+=|:[] \t");
    let is_empty_record = has_only(",;|\" \t");
    if is_rule || is_empty_record {
        source.claim(line);
    } else if text.trim_end().ends_with(" ...")
        && line.end < source.rest().len()
        && source.rest().contains('[')
    {
        source.respell(source.trimmed(line).end - 3..line.end + 1, " ");
    } else if let Some(entry) = text.trim_start().strip_prefix("- ")
        && is_yaml
    {
        // YAML has an entry on each line, and a second dash where a row starts. The other line
        // breaks are removed.
        let is_first = entry.starts_with("- ");
        let end = line.end - entry.trim_start_matches("- ").len();
        source.respell(line.start.saturating_sub((!is_first).into())..end, " ");
    } else if let Some((row, _)) = text.split_once("where ")
        && is_data(row)
    {
        source.claim_remark(&(line.start + row.len()..line.end), false);
    }
}
