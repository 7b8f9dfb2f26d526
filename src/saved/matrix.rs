//! The matrix of a saved system. Format 3 holds it as it was understood, under the key `read-as`, so
//! that the reader of the user's text can improve without changing what a file shows.

use super::older_formats::may_be_corrected;
use super::toml_item::Item;
use super::version_1;
use super::write::string;
use crate::Result;
use crate::code::{Labels, Matrix};
use crate::math::{Element, Field, Modulus};
use crate::notation::join;
use crate::reading::{MatrixRole, parse_field};
use crate::scene::{CodeChoice, Form};

/// The value of `read-as`.
pub(super) fn write(matrix: &Matrix) -> String {
    let field = matrix.field();
    let mut pairs = vec![format!("field = {}", field.order())];
    if field.order() > field.prime() {
        pairs.push(format!("polynomial = {}", field.modulus().number()));
    }

    let row = |row: usize| {
        string(&join(
            matrix.columns().iter().map(|column| column[row]),
            " ",
        ))
    };
    pairs.push(format!(
        "generator = [{}]",
        join((0..matrix.objects()).map(row), ", ")
    ));
    let Labels { objects, servers } = matrix.labels();
    for (key, names) in [("objects", objects), ("servers", servers)] {
        if !names.is_empty() {
            let names = join(names.iter().map(|name| string(name)), ", ");
            pairs.push(format!("{key} = [{names}]"));
        }
    }
    format!("{{ {} }}", pairs.join(", "))
}

/// Reads the value of `read-as`. Nothing in it is guessed, so its meaning never changes.
pub(super) fn read(table: Item) -> Result<Matrix> {
    table.expect_keys(
        &["field", "polynomial", "generator", "objects", "servers"],
        &[],
    )?;
    let item = table.require("field", "2")?;
    let mut field = item.check(parse_field(&item.as_written()?).and_then(Field::new))?;
    if let Some(item) = table.get("polynomial") {
        let modulus = Modulus::from_number(field.prime(), item.whole()?);
        let Some(modulus) = modulus.filter(|modulus| modulus.order() == field.order()) else {
            let hint = format!("give its value at {}, or leave it out", field.prime());
            return item.refuse(format!("this is no polynomial of {field}"), hint);
        };
        field = item.check(Field::with_modulus(modulus))?;
    }

    let generator = table.require("generator", "[\"1 0 1\", \"0 1 1\"]")?;
    let mut rows: Vec<Vec<Element>> = Vec::new();
    for item in generator.list(Matrix::MAX_OBJECTS)? {
        let is_inside = |entry: &Element| usize::from(*entry) < field.order();
        let entry = |word: &str| word.parse().ok().filter(is_inside);
        let row: Option<Vec<Element>> = item.as_written()?.split_whitespace().map(entry).collect();
        match row.filter(|row| rows.iter().all(|other| other.len() == row.len())) {
            Some(row) => rows.push(row),
            None => {
                let message = format!(
                    "row {} is not one entry of {field} for each server",
                    rows.len() + 1
                );
                return item.refuse(
                    message,
                    "mend it, or remove read-as to have the text read again",
                );
            }
        }
    }
    let (k, n) = (rows.len(), rows.first().map_or(0, Vec::len));
    generator.check(Matrix::check_shape(k, n))?;

    let names = |key: &str, most: usize| -> Result<Vec<String>> {
        let items = table
            .optional(key, |item| item.list(most))?
            .unwrap_or_default();
        items
            .iter()
            .map(|item| Ok(item.text(100)?.into()))
            .collect()
    };
    let labels = Labels {
        objects: names("objects", k)?,
        servers: names("servers", n)?,
    };
    Ok(Matrix::from_fn(field, k, n, |row, column| rows[row][column]).labelled(labels))
}

/// Whether the release of format 2 took a matrix of this size. The text of a larger one can have
/// come into a file of that format only from format 1, which reads it in another way.
fn fits_format_2(code: &CodeChoice) -> bool {
    let (servers, objects) = code.size();
    servers <= 128 && objects <= 64
}

/// The code of a system with this text of a matrix, in a file of this version. `saved` is the value
/// of `read-as`, if the file has one.
pub(super) fn code(
    text: &str,
    field: Option<usize>,
    role: Option<MatrixRole>,
    saved: Option<Matrix>,
    version: usize,
) -> Result<CodeChoice> {
    let current = CodeChoice::given_as(Form::Matrix, text, field, role);
    let format_1 = || {
        version_1::parse_matrix(text, field)
            .ok()
            .filter(|_| role.is_none())
    };
    let kept = match version {
        _ if saved.is_some() => saved,
        1 => format_1(),
        2 if !current.as_ref().is_ok_and(fits_format_2) => format_1(),
        _ => None,
    };

    match (kept, current) {
        (Some(kept), Ok(current)) if current.matrix().is_same_code(&kept) => Ok(current),
        (Some(kept), current) => {
            let now = match current {
                Ok(code) => format!("The text now gives: {}", code.notes()[0]),
                Err(error) => format!(
                    "The text is now refused: {}.",
                    error.to_string().lines().next().unwrap_or_default()
                ),
            };
            let notes = vec![
                format!(
                    "Read as the {} × {} generator matrix over {} that the scene was saved with.",
                    kept.objects(),
                    kept.servers(),
                    kept.field()
                ),
                format!(
                    "The scene's text was changed, or an earlier release read it otherwise, so check \
                     the matrix. To read the text again, use it in the code editor. {now}"
                ),
            ];
            Ok(CodeChoice::from_saved_matrix(text, field, role, kept, notes))
        }
        (None, Ok(current)) if version < 3 && may_be_corrected(&current) => Ok(current.with_note(
            "An earlier release saved only the text of this matrix, and read it by other rules, so the \
             scene may now show another code. Check the matrix, and save the scene to keep it.".into(),
        )),
        (None, current) => current,
    }
}
