//! What a statement does to the grid in it. Each function, argument and operator is honoured,
//! named in a note, or refused.

use super::brackets::List;
use super::{cells, sparse};
use crate::code::reading::expression::{Parsed, integer, is_entry, spaced, whole};
use crate::code::reading::grid::Grid;
use crate::code::reading::mentions::names_field;
use crate::code::reading::naming::{after_sign, is_among, words_of};
use crate::code::reading::source::{Cell, Source, Span};
use crate::code::reading::surroundings::length_of;
use crate::error::quoted;
use crate::math::{Field, Modulus};
use crate::{Error, Result};
use winnow::combinator::{alt, delimited, not, opt, preceded, terminated};
use winnow::prelude::*;
use winnow::token::{one_of, take_till, take_while};

/// MATLAB's default polynomials for GF(2) to GF(2^16). Several are not Conway's.
const MATLAB_POLYNOMIALS: [usize; 16] = [
    3, 7, 11, 19, 37, 67, 137, 285, 529, 1033, 2053, 4179, 8219, 17475, 32771, 69643,
];

/// A function whose name has only these words makes a matrix, and leaves its entries alone.
const CONSTRUCTOR_WORDS: &str = "arr array asarray astype block byte c check code copy csc csr data disp \
    display double form frame from full generator gf immutable int k linear list mat matrix new of \
    parity print rbind reshape return seq space sparse tensor u uint vcat vec vector vstack";
const TRANSPOSERS: &str = "transpose transposed mattranspose t cbind hcat column";
/// The named arguments that change no entry, or that are read as the field or the data.
const SETTINGS: &str =
    "dtype order shape irreducible_poly modulus name names ring base_ring sparse immutable";

/// What the calls around a grid say of its shape.
#[derive(Default)]
struct Shape {
    /// The sizes that are given by their position.
    sizes: Vec<usize>,
    rows: Option<usize>,
    columns: Option<usize>,
    /// R and MATLAB fill a matrix column by column, unless told otherwise.
    is_by_columns: bool,
}

/// The words of a function's own name, without its module.
fn own_words(name: &str) -> Vec<String> {
    words_of(name.rsplit('.').next().unwrap_or_default())
}

pub fn is_constructor(name: &str) -> bool {
    (own_words(name).iter()).all(|word| is_among(CONSTRUCTOR_WORDS, word))
}

/// Works outwards from the grid, and widens its span to the whole statement.
pub fn apply(source: &mut Source, root: &List, grid: &mut Grid) -> Result<()> {
    let lists = root.around(&grid.span);
    sparse::expand_triplets(source, &lists, grid)?;

    let mut shape = Shape::default();
    let mut term = grid.span.clone();
    for list in lists {
        let (own, others): (Vec<Span>, Vec<Span>) = (list.parts(source).into_iter())
            .partition(|part| part.start < term.end && term.start < part.end);
        let start = own
            .first()
            .map_or(term.start, |own| own.start.min(term.start));
        let end = own.last().map_or(term.end, |own| own.end.max(term.end));

        let before = start..term.start;
        grid.lead.insert_str(0, source.text(&before));
        read_prefix(source, list, &before, grid, &mut shape)?;
        read_suffix(source, list, term.end..end, grid, &mut shape)?;

        let is_call = list.opener == Some('(') && !list.name.is_empty();
        let is_assigned = after_sign(source.text(&before)) > 0;
        if list.opener.is_none() || (is_assigned && !is_call) {
            grid.span = start..end;
            break;
        }
        if let Some(stray) = others.first().filter(|_| list.name.is_empty()) {
            let message = format!("{} stands between the rows", quoted(source.text(stray)));
            let hint = "give one matrix, with every entry inside the brackets of its row";
            return Err(source.refuse(stray, message, hint));
        }

        // A name before other brackets is that of a type or a variable.
        if is_call || !others.is_empty() || source.text(&list.name).ends_with("anspose") {
            call(source, &list.name, &others, grid, &mut shape)?;
        }
        // C++ gives a variable its value in braces, with no sign.
        let sign = if list.opener == Some('{') && !list.name.is_empty() {
            "="
        } else {
            " "
        };
        grid.lead
            .insert_str(0, &format!("{}{sign}", source.text(&list.name)));
        grid.is_enclosed = true;
        term = list.span();
    }
    reshape(source, grid, shape)
}

/// Accounts for what stands between the last `=` and the term, such as `Z(3)^0 *` or `new int[][]`.
fn read_prefix(
    source: &mut Source,
    list: &List,
    before: &Span,
    grid: &mut Grid,
    shape: &mut Shape,
) -> Result<()> {
    let sign = after_sign(source.text(before));
    let prefix = source.cell(&(before.start + sign..before.end));
    let last_word = prefix.text.rsplit(' ').next().unwrap_or_default();

    let factor = prefix.text.strip_suffix('*').map(|factor| factor.len());
    if let Some(length) = factor.filter(|&length| is_entry(&prefix.text[..length])) {
        let start = prefix.span.start;
        grid.factors.push(source.cell(&(start..start + length)));
    } else if (prefix.text.ends_with(['+', '-', '*', '@', '/', '^', '|'])
        && !prefix.text.contains('<'))
        || (prefix.text.ends_with(',') && prefix.text.contains(']'))
        || (last_word.starts_with('\\') && !names_field(last_word))
        || (is_entry(&prefix.text) && !prefix.text.starts_with(char::is_alphabetic))
    {
        let message = format!("{} stands before the matrix", quoted(&prefix.text));
        return Err(source.refuse(&prefix.span, message, "write out the whole matrix"));
    } else if let Some(maker) = (list.lists.iter())
        .find(|inner| inner.span().start == prefix.span.start && inner.inside.end < before.end)
        .filter(|maker| maker.opener == Some('(') && !maker.name.is_empty())
    {
        call(source, &maker.name, &maker.parts(source), grid, shape)?;
    } else if sign > 0 || is_among(TRANSPOSERS, prefix.text.split(' ').next().unwrap_or("")) {
        // Magma's `LinearCode<K, 5 | …>` has its arguments in angle brackets.
        let name = prefix.text.split('<').next().unwrap_or_default();
        apply_function(source, &name.replace('.', " "), grid);
    }
    Ok(())
}

/// Accounts for what follows the term: transpositions, a factor, a modulus and methods.
fn read_suffix(
    source: &mut Source,
    list: &List,
    mut after: Span,
    grid: &mut Grid,
    shape: &mut Shape,
) -> Result<()> {
    loop {
        after = source.trimmed(&after);
        let text = source.text(&after);
        let mut rest = text;
        let method = (list.lists.iter())
            .find(|method| method.name.start == after.start && text.starts_with('.'));

        if let Some(method) = method {
            call(source, &method.name, &method.parts(source), grid, shape)?;
            after.start = method.span().end;
        } else if let Some(length) = length_of(transposition, text) {
            grid.is_transposed ^= true;
            after.start += length;
        } else if let Some(length) = length_of(punctuation, text) {
            after.start += length;
        } else if let Ok(number) = modulus(&mut rest) {
            after.start = after.end - rest.len();
            reduce(source, grid, number);
        } else if text.strip_prefix('*').is_some_and(is_entry) {
            grid.factors
                .push(source.cell(&(after.start + 1..after.end)));
            return Ok(());
        } else {
            break;
        }
    }

    let text = source.text(&after);
    let starts_with_entry = cells::words(text).first().is_some_and(|word| {
        text.starts_with(word) && is_entry(word) && !word.chars().all(char::is_alphabetic)
    });
    if starts_with_entry || text.starts_with(['+', '-', '*', '@', '/', '^', '|', '[', ']']) {
        return Err(source.refuse_stray(&after));
    }
    source.note_skipped(&after);
    Ok(())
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
    let raised = preceded('^', alt((mark(), delimited('{', spaced(mark()), '}'))));
    let word = terminated(alt((".T", raised)), not(one_of(char::is_alphanumeric)));
    alt((".'", "'", "~", "ᵀ", word)).void().parse_next(input)
}

/// What ends a sentence or a statement, and the size that a paper may write as a subscript.
fn punctuation(input: &mut &str) -> Parsed<()> {
    let subscript = ("_{", take_till(0.., '}'), '}').void();
    let mark = terminated(
        one_of(['.', ',', ':', '$', '>', '"']),
        not(one_of('a'..='z')),
    );
    alt((subscript, mark.void())).parse_next(input)
}

fn modulus(input: &mut &str) -> Parsed<usize> {
    let sign = alt((take_while(1..3, '%'), "mod"));
    preceded((opt('.'), sign), spaced(whole)).parse_next(input)
}

/// Takes the entries modulo a prime, which is then the order of their field.
fn reduce(source: &mut Source, grid: &mut Grid, number: usize) {
    let Some(field) = Field::new(number)
        .ok()
        .filter(|field| field.prime() == number)
    else {
        return source.note(format!(
            "The entries were not taken modulo {number}, since that makes no field."
        ));
    };
    grid.field = Some((field, format!("the entries are taken modulo {number}")));
    for cell in grid.rows.iter_mut().flatten() {
        if let Ok(value) = cell.text.parse::<i64>() {
            cell.text = value.rem_euclid(number as i64).to_string();
        }
    }
}

/// Accounts for a function and for its arguments other than the matrix.
fn call(
    source: &mut Source,
    name: &Span,
    arguments: &[Span],
    grid: &mut Grid,
    shape: &mut Shape,
) -> Result<()> {
    let function = source.cell(name).text;
    let own_name = function.rsplit('.').next().unwrap_or_default();
    shape.is_by_columns |= function == "c" || function == "reshape";

    let mut numbers = Vec::new();
    for span in arguments {
        let text = source.text(span);
        let (key, value) = text.split_once('=').unwrap_or(("", text));
        let (key, value) = (key.trim(), value.trim());
        let sizes: Option<Vec<usize>> = (cells::words(value).into_iter())
            .map(|word| integer.parse(word).ok())
            .collect();
        // The ring of the entries comes first, and their type last.
        let is_ring = span.end < grid.span.start && grid.is_enclosed || names_field(text);

        match (key, sizes.as_deref()) {
            ("", Some(sizes)) => numbers.extend(sizes),
            ("nrow" | "nrows" | "nr", Some(&[rows])) => shape.rows = Some(rows),
            ("ncol" | "ncols" | "nc", Some(&[columns])) => shape.columns = Some(columns),
            ("" | "byrow", _) if ["T", "TRUE"].contains(&value) => shape.is_by_columns = false,
            ("" | "byrow", _) if ["F", "FALSE"].contains(&value) => {}
            ("order", _) if value.contains('F') && shape.sizes.is_empty() => {
                shape.is_by_columns = true
            }
            ("", _) if is_ring || is_constructor(value) || value.len() == 1 => {}
            _ if is_among(SETTINGS, key) || names_field(text) => {}
            _ => source.note(format!("The argument {} was not applied.", quoted(text))),
        }
    }

    match (own_name.to_lowercase().as_str(), &numbers[..]) {
        _ if own_name == "gf" => {
            let field = matlab_field(&numbers).filter(|_| numbers.len() == arguments.len());
            let hint = "write gf([…], m) with m from 1 to 16, and any polynomial as a number";
            let fault = || source.refuse(name, "the field of this call cannot be read", hint);
            let field = Field::with_modulus(field.ok_or_else(fault)?)?;
            let reason = format!("MATLAB's gf, with the polynomial {}", field.modulus());
            grid.field = Some((field, reason));
        }
        // The arguments of GF name the field, as any remark does.
        ("gf", _) => {}
        ("mod" | "remainder", &[number]) => reduce(source, grid, number),
        _ if is_constructor(own_name) => shape.sizes.extend(numbers),
        (_, []) => apply_function(source, own_name, grid),
        (_, [number, ..]) => {
            let message = format!("the argument \"{number}\" of {own_name} is not understood");
            let hint = "run the command, and paste the matrix that it prints";
            return Err(source.refuse(name, message, hint));
        }
    }
    Ok(())
}

fn apply_function(source: &mut Source, name: &str, grid: &mut Grid) {
    if (own_words(name).iter()).any(|word| is_among(TRANSPOSERS, word)) {
        grid.is_transposed ^= true;
    } else if !is_constructor(name) && !names_field(name) {
        source.note(format!(
            "{} was not applied: the matrix was read as it is written.",
            quoted(name)
        ));
    }
}

/// The polynomial of the field of `gf(x, m, polynomial)`.
fn matlab_field(numbers: &[usize]) -> Option<Modulus> {
    let degree = *numbers.first().unwrap_or(&1);
    let usual = MATLAB_POLYNOMIALS.get(degree.checked_sub(1)?);
    Modulus::from_number(2, *numbers.get(1).or(usual)?)
        .filter(|modulus| modulus.degree() == degree && numbers.len() <= 2)
}

/// Cuts a flat list into rows by the sizes that were given, or else checks the rows against them.
fn reshape(source: &mut Source, grid: &mut Grid, mut shape: Shape) -> Result<()> {
    let cells = grid.rows.concat();
    let count = cells.len();
    let other = |size: usize| count.checked_div(size).unwrap_or(0);

    // The sizes in the declaration `int H[3][7]` matter only to a flat list.
    let declared = grid.lead.split('[').skip(1);
    let declared: Vec<usize> = declared
        .filter_map(|mut size| whole(&mut size).ok())
        .collect();
    if grid.is_flat && matches!(declared[..], [height, width] if other(height) == width) {
        shape.sizes = declared;
    }

    let (height, width) = match (&shape.sizes[..], shape.rows, shape.columns) {
        ([], None, None) => return Ok(()),
        (&[height, width], ..) | ([], Some(height), Some(width)) => (height, width),
        (&[width], Some(height), None) | (&[height], None, Some(width)) => (height, width),
        ([], Some(height), None) => (height, other(height)),
        ([], None, Some(width)) => (other(width), width),
        (&[size], None, None) if !grid.is_flat && size == grid.width() => (other(size), size),
        (&[size], None, None) => {
            // Sage and R take one size for the number of rows, and Magma for that of columns.
            let is_magma =
                grid.lead.contains("Matrix") && (grid.lead.contains(":=") || size > other(size));
            let (meaning, sizes) = match is_magma && grid.is_flat {
                true => ("columns, as in Magma", (other(size), size)),
                false => ("rows, as in Sage and R", (size, other(size))),
            };
            source.note(format!("{size} was taken for the number of {meaning}."));
            sizes
        }
        _ => (0, 0),
    };

    if height.checked_mul(width) != Some(count) || !(grid.is_flat || height == grid.rows.len()) {
        return Err(wrong_size(source, grid, count));
    }
    if grid.is_flat {
        let length = if shape.is_by_columns { height } else { width };
        grid.rows = cells.chunks(length).map(<[Cell]>::to_vec).collect();
        grid.is_transposed ^= shape.is_by_columns;
    }
    Ok(())
}

fn wrong_size(source: &Source, grid: &Grid, count: usize) -> Error {
    let message = format!("the size in this call does not fit its {count} entries as they stand");
    source.refuse(&grid.span, message, "mend the size, or add what is missing")
}
