//! A matrix in brackets: one expression of a program, or a row in brackets on each line.

use super::calls::{self, Call, Statement};
use super::lists::{self, List};
use crate::code::reading::expression::{self, is_entry};
use crate::code::reading::grid::Grid;
use crate::code::reading::source::{Cell, Source, Span};
use crate::error::quoted;
use crate::math::{Field, Modulus};
use crate::{Error, Result};
use winnow::Parser;

/// MATLAB's default polynomials for GF(2) to GF(2^16). Several are not Conway's.
const MATLAB_POLYNOMIALS: [usize; 16] = [
    3, 7, 11, 19, 37, 67, 137, 285, 529, 1033, 2053, 4179, 8219, 17475, 32771, 69643,
];

/// In lower case, those that make a matrix of what they are given and leave its entries alone.
const CONSTRUCTORS: [&str; 22] = [
    "",
    "array",
    "asarray",
    "mat",
    "matrix",
    "matrixform",
    "matrixspace",
    "kmatrixspace",
    "tensor",
    "dataframe",
    "immutablematrix",
    "linearcode",
    "generatormatcode",
    "checkmatcode",
    "rbind",
    "vcat",
    "vstack",
    "sparse",
    "uint8",
    "uint16",
    "display",
    "print",
];
const TRANSPOSERS: [&str; 5] = ["transpose", "transposedmat", "mattranspose", "t", "cbind"];
const SETTINGS: [&str; 12] = [
    "dtype",
    "order",
    "shape",
    "irreducible_poly",
    "modulus",
    "name",
    "names",
    "ring",
    "base_ring",
    "sparse",
    "immutable",
    "byrow",
];

pub fn is_its_form(source: &Source, first_line: &Span) -> bool {
    let text = source.text(first_line).trim_start();
    let starts_with_entry = super::cells::words(text)
        .first()
        .is_some_and(|word| text.starts_with(word) && is_entry(word));
    text.starts_with(['[', '{'])
        || (text.starts_with('(') && !starts_with_entry)
        || calls::parse(source, first_line).is_ok_and(|statement| statement.has_several_rows())
        || (text.contains('[') && text.starts_with(char::is_alphabetic))
}

pub fn read(source: &mut Source, span: &Span) -> Result<Grid> {
    let statement = calls::parse(source, span)?;
    for list in &statement.lists {
        source.claim(&list.span);
    }
    source.claim_remark(&statement.span, false);
    source.expect_blank(span)?;

    let form = if statement.calls.is_empty() {
        "rows in brackets"
    } else {
        "a call of a program"
    };
    let mut grid = Grid::new(form, Vec::new());
    grid.is_transposed = statement.is_transposed;
    let mut sizes = Vec::new();
    for call in &statement.calls {
        apply(source, call, &mut grid, &mut sizes)?;
    }

    grid.rows = shaped_rows(source, &statement, &sizes, &mut grid.is_transposed)?;
    grid.factors = statement.factors;
    Ok(grid)
}

/// Accounts for a function's name and its other arguments.
fn apply(source: &mut Source, call: &Call, grid: &mut Grid, sizes: &mut Vec<usize>) -> Result<()> {
    let name = call.name.text.rsplit('.').next().unwrap_or_default();
    let lower = name.to_lowercase();
    let mut numbers = Vec::new();

    for argument in &call.arguments {
        match argument
            .text
            .split_once('=')
            .filter(|(key, _)| !key.contains('('))
        {
            Some((key, _)) if SETTINGS.contains(&key.trim()) => {}
            Some((key, _)) if size_key(key).is_some() => {}
            Some(_) => return Err(unknown_argument(source, argument)),
            None => match expression::integer.parse(&argument.text) {
                Ok(number) => numbers.push((number, argument)),
                Err(_)
                    if argument
                        .text
                        .starts_with(|c: char| c.is_alphabetic() || "'\"".contains(c)) => {}
                Err(_) if lower == "gf" => {}
                Err(_) => return Err(unknown_argument(source, argument)),
            },
        }
    }

    if name == "gf" {
        grid.field = Some(matlab_field(source, call, &numbers)?);
    } else if lower == "gf" {
        // Its arguments name the field, as any remark does.
    } else if let ("mod", [(prime, argument)]) = (lower.as_str(), &numbers[..]) {
        let field = Field::new(*prime)
            .ok()
            .filter(|field| field.prime() == *prime);
        grid.field = Some(field.ok_or_else(|| unknown_argument(source, argument))?);
    } else if CONSTRUCTORS.contains(&lower.as_str()) {
        sizes.extend(numbers.iter().map(|(number, _)| number));
    } else if let Some((_, argument)) = numbers.first() {
        return Err(unknown_argument(source, argument));
    } else if TRANSPOSERS.contains(&lower.as_str()) {
        grid.is_transposed = !grid.is_transposed;
    } else {
        source.note(format!(
            "The function {} was not applied: its argument was read.",
            quoted(name)
        ));
    }
    Ok(())
}

fn unknown_argument(source: &Source, argument: &Cell) -> Error {
    let message = format!("the argument {} is not understood", quoted(&argument.text));
    source.refuse(
        &argument.span,
        message,
        "run the command, and paste the matrix that it prints",
    )
}

/// `gf(x, m, polynomial)`.
fn matlab_field(source: &mut Source, call: &Call, numbers: &[(usize, &Cell)]) -> Result<Field> {
    let degree = numbers.first().map_or(1, |(degree, _)| *degree);
    let default = degree
        .checked_sub(1)
        .and_then(|index| MATLAB_POLYNOMIALS.get(index));
    let number = numbers.get(1).map(|(number, _)| number).or(default);
    let modulus = number.and_then(|&number| Modulus::from_number(2, number));

    let is_understood = call.arguments.len() == numbers.len() && numbers.len() <= 2;
    let Some(modulus) = modulus.filter(|modulus| is_understood && modulus.degree() == degree)
    else {
        let hint =
            "write gf([…], m) with m from 1 to 16, and any polynomial as a number, such as 285";
        return Err(source.refuse(
            &call.name.span,
            "the field of this call cannot be read",
            hint,
        ));
    };

    let field = Field::with_modulus(modulus)?;
    if degree > 1 {
        source.note(format!(
            "As in MATLAB, the field is {field} with the polynomial {}.",
            field.modulus()
        ));
    }
    Ok(field)
}

#[derive(Clone, Copy, PartialEq)]
enum Size {
    Rows,
    Columns,
}

fn size_key(key: &str) -> Option<Size> {
    match key.trim() {
        "nrow" | "nrows" => Some(Size::Rows),
        "ncol" | "ncols" => Some(Size::Columns),
        _ => None,
    }
}

/// The rows, cut from a flat list by the sizes, or else checked against them.
fn shaped_rows(
    source: &mut Source,
    statement: &Statement,
    sizes: &[usize],
    is_transposed: &mut bool,
) -> Result<Vec<Vec<Cell>>> {
    let settings: Vec<_> = statement
        .calls
        .iter()
        .flat_map(|call| &call.arguments)
        .filter_map(|argument| argument.text.split_once('='))
        .collect();
    let named = |size| {
        settings
            .iter()
            .find(|(key, _)| size_key(key) == Some(size))
            .map(|(_, value)| value.trim().parse().unwrap_or(0))
    };
    let is_sized = !sizes.is_empty() || named(Size::Rows).or(named(Size::Columns)).is_some();

    let flat = match &statement.lists[..] {
        [list] if is_sized => list.flat_cells(),
        _ => None,
    };
    let Some(cells) = flat else {
        let rows = lists::rows(source, &statement.lists)?;
        let width = rows.first().map_or(0, Vec::len);
        let agrees = matches!(sizes, [] | [_] | [_, _])
            && sizes
                .iter()
                .all(|&size| size == width || size == rows.len());
        return if agrees
            && sizes
                .get(1)
                .is_none_or(|&columns| columns == width && sizes[0] == rows.len())
        {
            Ok(rows)
        } else {
            Err(wrong_size(
                source,
                statement,
                format!("{} rows of {width} entries", rows.len()),
            ))
        };
    };

    let count = cells.len();
    let other = |size: usize| count.checked_div(size).unwrap_or(0);
    let (height, width) = match (sizes, named(Size::Rows), named(Size::Columns)) {
        (&[height, width], ..) | ([], Some(height), Some(width)) => (height, width),
        ([], Some(height), None) => (height, other(height)),
        ([], None, Some(width)) => (other(width), width),
        (&[size], None, None) => {
            let (height, width) = (size.min(other(size)), size.max(other(size)));
            source.note(format!(
                "The list was cut into {height} rows of {width} entries."
            ));
            (height, width)
        }
        _ => (0, 0),
    };
    if count == 0 || height.checked_mul(width) != Some(count) {
        return Err(wrong_size(source, statement, format!("{count} entries")));
    }

    // R fills a matrix column by column, unless told otherwise.
    let is_by_rows = settings
        .iter()
        .any(|(key, value)| key.trim() == "byrow" && value.trim().starts_with('T'));
    let is_by_columns = statement.lists.iter().any(|list: &List| list.is_from_r) && !is_by_rows;
    *is_transposed ^= is_by_columns;
    Ok(cells
        .chunks(if is_by_columns { height } else { width })
        .map(<[Cell]>::to_vec)
        .collect())
}

fn wrong_size(source: &Source, statement: &Statement, found: String) -> Error {
    let message = format!("the size in this call does not fit its {found}");
    source.refuse(
        &statement.span,
        message,
        "mend the size, or add what is missing",
    )
}
