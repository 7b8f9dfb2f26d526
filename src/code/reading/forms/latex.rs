//! A matrix, an array or a table in LaTeX.

use super::{cells, headers, table};
use crate::Result;
use crate::code::reading::expression::{Parsed, spaced};
use crate::code::reading::grid::Grid;
use crate::code::reading::mentions::field_order;
use crate::code::reading::source::{Cell, Source, Span};
use crate::code::reading::surroundings::length_of;
use crate::error::quoted;
use winnow::ascii::{alpha1, multispace0};
use winnow::combinator::{alt, delimited, not, opt, preceded, repeat, terminated};
use winnow::prelude::*;
use winnow::token::{any, one_of, take_till};

/// Commands that only make space or draw lines, with how many arguments each has.
const LAYOUT: [(&str, usize); 21] = [
    ("quad", 0),
    ("qquad", 0),
    ("hline", 0),
    ("hdashline", 0),
    ("toprule", 0),
    ("midrule", 0),
    ("bottomrule", 0),
    ("vline", 0),
    ("vrule", 0),
    ("displaystyle", 0),
    ("small", 0),
    ("footnotesize", 0),
    ("scriptsize", 0),
    ("centering", 0),
    ("nonumber", 0),
    ("cline", 1),
    ("phantom", 1),
    ("hphantom", 1),
    ("hspace", 1),
    ("label", 1),
    ("tag", 1),
];
const SIZES: [&str; 10] = [
    "left", "right", "bigl", "bigr", "Bigl", "Bigr", "biggl", "biggr", "big", "Big",
];

pub fn is_its_form(source: &Source) -> bool {
    let text = source.rest();
    let has_columns = text.lines().filter(|line| line.contains('&')).count() > 1;
    text.contains("\\begin{") || has_columns || (text.contains('&') && text.contains("\\\\"))
}

pub fn read(source: &mut Source) -> Result<(Grid, Vec<Span>)> {
    let body = claim_environment(source)?;
    source.claim_each(&source.all(), |text| length_of(layout, text));
    let mut grid = Grid::new("LaTeX", rows(source, &body));
    headers::take_labels(source, &mut grid, None, headers::Columns::Marked);
    fill_blanks(source, &mut grid);

    let (before, after) = (0..body.start, body.end..source.rest().len());
    let titles = read_before(source, &before)?;
    grid.is_transposed = read_after(source, &after)?;
    Ok((grid, titles))
}

fn braces(input: &mut &str) -> Parsed<()> {
    let flat = || delimited('{', take_till(0.., ['{', '}']), '}');
    let inside = repeat::<_, _, (), _, _>(0.., alt((take_till(1.., ['{', '}']), flat())));
    delimited('{', inside, '}').parse_next(input)
}

fn option(input: &mut &str) -> Parsed<()> {
    delimited('[', take_till(1..20, [']', '&']), ']')
        .void()
        .parse_next(input)
}

fn environment<'a>(mark: &'static str) -> impl FnMut(&mut &'a str) -> Parsed<&'a str> {
    move |input| delimited((mark, '{'), take_till(1..20, '}'), '}').parse_next(input)
}

fn opening(input: &mut &str) -> Parsed<()> {
    let name = environment("\\begin")(input)?;
    match name {
        "array" | "tabular" => (opt(option), multispace0, braces).void().parse_next(input),
        _ if name.to_lowercase().contains("matrix") => opt(option).void().parse_next(input),
        _ => Err(winnow::error::EmptyError),
    }
}

/// Where the rows are. With no environment, they are the lines that have an `&`.
fn claim_environment(source: &mut Source) -> Result<Span> {
    let text = source.rest();
    let mut openings = text
        .match_indices("\\begin")
        .filter_map(|(start, _)| Some(start..start + length_of(opening, &text[start..])?));
    let Some(begin) = openings.next() else {
        let mut lines = source.lines(&source.all());
        lines.retain(|line| source.text(line).contains('&'));
        let (Some(first), Some(last)) = (lines.first(), lines.last()) else {
            return Err(source.refuse(
                &(0..0),
                "this LaTeX has no matrix",
                "use an environment such as pmatrix or array",
            ));
        };
        let lead_in = source.text(first).rfind('=').map_or(0, |sign| sign + 1);
        return Ok(first.start + lead_in..last.end);
    };

    if let Some(second) = openings.next() {
        return Err(source.refuse(&second, "a second matrix starts here", "give one matrix"));
    }
    let end = text[begin.end..]
        .find("\\end")
        .map(|offset| begin.end + offset);
    let Some(end) =
        end.and_then(|end| Some(end..end + length_of(environment("\\end"), &text[end..])?))
    else {
        return Err(source.refuse(
            &begin,
            "this environment never ends",
            "check that nothing was cut off",
        ));
    };

    source.claim(&begin);
    source.claim(&end);
    Ok(begin.end..end.start)
}

fn layout(input: &mut &str) -> Parsed<()> {
    let dollar = terminated('$', not(".1"));
    if opt(alt((dollar, '~'))).parse_next(input)?.is_some() {
        return Ok(());
    }

    let name =
        preceded('\\', alt((alpha1, one_of([',', ';', ':', '!']).take()))).parse_next(input)?;
    match LAYOUT.iter().find(|(known, _)| *known == name) {
        Some(&(_, arguments)) => repeat(arguments, braces).parse_next(input),
        None if !name.starts_with(char::is_alphabetic) => Ok(()),
        None => Err(winnow::error::EmptyError),
    }
}

fn rows(source: &mut Source, body: &Span) -> Vec<Vec<Cell>> {
    let lines = if source.text(body).contains("\\\\") {
        source.split(body, "\\\\")
    } else {
        source.lines(body)
    };
    let has_columns = source.text(body).contains('&');

    let mut rows = Vec::new();
    for line in lines {
        // The extra space of `\\[2pt]`.
        let line = line.start + length_of(option, source.text(&line)).unwrap_or(0)..line.end;
        if source.text(&line).trim().is_empty() {
            continue;
        }
        source.claim_each(&line, |text| text.starts_with("\\ ").then_some(1));

        rows.push(if has_columns {
            source
                .split(&line, "&")
                .iter()
                .map(|cell| source.cell(cell))
                .collect()
        } else {
            cells::of_row(source, &line)
        });
    }
    rows
}

fn fill_blanks(source: &mut Source, grid: &mut Grid) {
    let width = grid.width();
    table::drop_empty_columns(&mut grid.rows, None);
    if grid.width() < width {
        source.note("A column that is wholly blank was taken for spacing.");
    }

    for cell in grid
        .rows
        .iter_mut()
        .flatten()
        .filter(|cell| cell.text.is_empty())
    {
        cell.text = "0".into();
        source.note("Blank cells were read as 0.");
    }
}

/// Delimiters of mathematics, and the environments around the matrix.
fn wrapper(input: &mut &str) -> Parsed<()> {
    let size = preceded('\\', alpha1).verify(|name: &str| SIZES.contains(&name));
    let delimiter = preceded(multispace0, alt((preceded('\\', any), any)));
    alt((
        (size, delimiter).void(),
        ('\\', one_of(['[', ']', '(', ')'])).void(),
        environment("\\begin").void(),
        environment("\\end").void(),
    ))
    .parse_next(input)
}

/// What stands before the matrix must not be part of its expression.
fn read_before(source: &mut Source, before: &Span) -> Result<Vec<Span>> {
    source.claim_each(before, |text| length_of(wrapper, text));
    let mut lines = source.lines(before);
    let Some(last) = lines.pop() else {
        return Ok(lines);
    };

    let text = source
        .text(&last)
        .trim_end_matches([' ', '\t', '(', '[', '{']);
    let word = text.rsplit([' ', '=']).next().unwrap_or_default();
    let is_own_line = source.text(&(last.end..before.end)).contains('\n');
    let is_prose = !word.contains(['\\', '&', '|'])
        && (is_own_line || (word.len() > 1 && word.chars().all(char::is_alphabetic)));

    if text.trim_end_matches('&').ends_with(['=', ':']) || text.trim().is_empty() {
        source.claim_remark(&last, false);
    } else if is_prose && (!text.contains('=') || text.ends_with(char::is_lowercase)) {
        lines.push(last);
    } else {
        let left = source.cell(&last);
        let message = format!(
            "{} stands before the matrix, and is not understood",
            quoted(&left.text)
        );
        return Err(source.refuse(
            &left.span,
            message,
            "write out the whole matrix in one environment",
        ));
    }
    Ok(lines)
}

/// Returns whether the matrix is transposed.
fn read_after(source: &mut Source, after: &Span) -> Result<bool> {
    source.claim_each(after, |text| length_of(wrapper, text));
    let closers = |input: &mut &str| {
        spaced(repeat::<_, _, (), _, _>(
            0..,
            spaced(one_of([')', ']', '}'])),
        ))
        .parse_next(input)
    };
    let mut start = after.start + length_of(closers, source.text(after)).unwrap_or(0);

    let transposition = length_of(transposition, source.text(&(start..after.end)));
    start += transposition.unwrap_or(0);
    let rest = source.trimmed(&(start..after.end));
    let text = source
        .text(&rest)
        .trim_start_matches(['.', ',', ';', ' ', '\n'])
        .to_lowercase();

    // Words may follow if they name the field, as in `\in \mathbb{F}_4^{2 \times 5}`.
    let opens_remark = [
        "\\in", "\\text", "\\pmod", "\\mod", "\\bmod", "over", "where", "with",
    ]
    .iter()
    .any(|word| text.starts_with(word));
    let names_field = text
        .char_indices()
        .any(|(offset, _)| field_order("", &mut &text[offset..]).is_ok());
    if text.is_empty() || (opens_remark && (names_field || text.starts_with("where"))) {
        source.claim_remark(&rest, false);
    }
    source.expect_blank(&rest).map(|()| transposition.is_some())
}

fn transposition(input: &mut &str) -> Parsed<()> {
    let mark = || {
        alt((
            "T",
            "t",
            "\\top",
            "\\intercal",
            "\\mathsf{T}",
            "\\mathrm{T}",
        ))
    };
    preceded('^', alt((mark(), delimited('{', spaced(mark()), '}'))))
        .void()
        .parse_next(input)
}
