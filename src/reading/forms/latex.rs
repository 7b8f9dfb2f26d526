//! A matrix, an array or a table in LaTeX.

use super::expression::{Parsed, is_entry, length_of};
use super::words::is_among;
use super::{Cell, Grid, Source, Span, cells, headers, table};
use crate::Result;
use winnow::ascii::{alpha1, multispace0};
use winnow::combinator::{alt, delimited, not, opt, preceded, repeat, terminated};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{any, one_of, take_till};

/// The commands that only make space or draw lines, without an argument and with one.
const LAYOUT: &str = "quad qquad hline hdashline toprule midrule bottomrule vline vrule \
    displaystyle small footnotesize scriptsize centering nonumber";
const LAYOUT_WITH_ARGUMENT: &str = "cline phantom hphantom hspace label tag";
const SIZES: &str = "left right bigl bigr Bigl Bigr biggl biggr big Big";
/// The commands that stand for an equals sign.
const RELATIONS: [&str; 4] = ["\\triangleq", "\\coloneqq", "\\equiv", "\\doteq"];

/// Finds the matrices of a text in LaTeX, and claims the commands that only lay it out.
pub fn find(source: &mut Source) -> Result<Vec<Grid>> {
    let bodies = claim_environments(source)?;
    if bodies.is_empty() {
        return Ok(Vec::new());
    }
    source.claim_each(&source.all(), layout);
    for relation in RELATIONS {
        for (start, _) in source.rest().to_owned().match_indices(relation) {
            source.respell(start..start + relation.len(), "=");
        }
    }

    let mut grids: Vec<Grid> = Vec::new();
    for body in bodies {
        let rows = rows(source, &body);
        let is_column = rows.iter().all(|row| row.len() == 1);
        // A paper may list the columns of a matrix one by one.
        match grids.last_mut() {
            Some(last) if is_column && rows.len() == last.rows.len() => {
                for (row, more) in last.rows.iter_mut().zip(rows) {
                    row.extend(more);
                }
                let gap = last.span.end..body.start;
                last.span.end = body.end;
                source.claim_each(&gap, wrapper);
                let between = source.text(&gap).replace("and", "");
                if between.contains(|c: char| c.is_alphanumeric() || c == '+') {
                    return Err(source.refuse_stray(&gap));
                }
            }
            _ if rows.is_empty() => {}
            _ => grids.push(Grid::new(body, rows)),
        }
    }

    source.claim_each(&source.all(), wrapper);
    for grid in &mut grids {
        headers::take_labels(source, grid, None, true)?;
        fill_blanks(source, grid);
        grid.is_enclosed = true;

        // A line break means nothing, so the span reaches the text on either side.
        let text = source.rest();
        let before = text[..grid.span.start].trim_end_matches(|c| " \t\n([{&".contains(c));
        let after = text[grid.span.end..].trim_start_matches(|c| " \t\n)]}".contains(c));
        grid.span = before.len()..text.len() - after.len();
    }
    Ok(grids)
}

fn braces(input: &mut &str) -> Parsed<()> {
    let flat = || delimited('{', take_till(0.., ['{', '}']), '}');
    let inside = repeat::<_, _, (), _, _>(0.., alt((take_till(1.., ['{', '}']), flat())));
    delimited('{', inside, '}').parse_next(input)
}

fn option<'a>(input: &mut &'a str) -> Parsed<&'a str> {
    delimited('[', take_till(1..20, [']', '&']), ']').parse_next(input)
}

fn environment<'a>(mark: &'static str) -> impl FnMut(&mut &'a str) -> Parsed<&'a str> {
    move |input| delimited((mark, '{'), take_till(1..20, '}'), '}').parse_next(input)
}

fn opening(input: &mut &str) -> Parsed<()> {
    let name = environment("\\begin")(input)?;
    match name {
        "array" | "tabular" => (opt(option), multispace0, braces).void().parse_next(input),
        _ if name.to_lowercase().contains("matrix") => opt(option).void().parse_next(input),
        _ => Err(EmptyError),
    }
}

/// Returns where the rows of each matrix are. With no environment, they are the lines with `&`.
fn claim_environments(source: &mut Source) -> Result<Vec<Span>> {
    let mut bodies = Vec::new();
    let mut start = 0;
    while let Some(found) = source.rest()[start..].find("\\begin") {
        let text = &source.rest()[start + found..];
        let length = length_of(opening, text);
        let begin = start + found..start + found + length.unwrap_or(1);
        start = begin.end;
        if length.is_none() {
            continue;
        }

        let Some(end) = source.rest()[start..].find("\\end{") else {
            let hint = "check that nothing was cut off";
            return Err(source.refuse(&begin, "this environment never ends", hint));
        };
        source.claim(&begin);
        bodies.push(start..start + end);
        start += end;
    }

    // The & of a label such as R&D has no entry on either side.
    let mut lines = source.all_lines();
    lines.retain(|line| source.text(line).contains('&'));
    let has_entries = |line: &Span| {
        let cells = source.text(line).split('&');
        cells.filter(|cell| is_entry(cell)).count() > 1
    };
    if let ([], Some(first), Some(last)) = (&bodies[..], lines.first(), lines.last())
        && (lines.iter().any(has_entries) || source.text(first).contains("\\\\"))
    {
        let lead_in = source.text(first).rfind('=').map_or(0, |sign| sign + 1);
        bodies.push(first.start + lead_in..last.end);
    }
    Ok(bodies)
}

/// What only makes space, draws lines, or starts and ends a formula.
fn layout(input: &mut &str) -> Parsed<()> {
    let mark = alt((terminated("$", not(".1")), "~", "\\,", "\\;", "\\:", "\\!"));
    let with_argument = (command(LAYOUT_WITH_ARGUMENT), braces).take();
    let any_kind = alt((mark, command(LAYOUT), with_argument));
    any_kind.void().parse_next(input)
}

/// A command whose name is among `names`.
fn command<'a>(names: &'static str) -> impl Parser<&'a str, &'a str, EmptyError> {
    preceded('\\', alpha1).verify(move |name: &str| is_among(names, name))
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
        source.claim_each(&line, |input| "\\ ".void().parse_next(input));

        let columns = source.split(&line, "&");
        rows.push(if has_columns {
            columns.iter().map(|cell| source.cell(cell)).collect()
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

    let cells = grid.rows.iter_mut().flatten();
    for cell in cells.filter(|cell| cell.text.is_empty()) {
        cell.text = "0".into();
        source.note("Blank cells were read as 0.");
    }
}

/// Delimiters of mathematics, and the environments around the matrix.
fn wrapper(input: &mut &str) -> Parsed<()> {
    let delimiter = preceded(multispace0, alt((preceded('\\', any), any)));
    let display = ('\\', one_of(['[', ']', '(', ')'])).void();
    let around = alt((environment("\\begin"), environment("\\end"))).void();
    alt(((command(SIZES), delimiter).void(), display, around)).parse_next(input)
}
