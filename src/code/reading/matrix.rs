//! Reads a matrix as people have it: typed, saved from a spreadsheet, or printed by a program.

use super::grid::{Entry, Grid};
use super::source::Source;
use super::stated_field::stated_field;
use super::values::{self, Implied};
use super::{MatrixRole, Reading, forms, titles};
use crate::code::{Matrix, Object, Server};
use crate::math::Field;
use crate::notation::join_briefly;
use crate::{Error, Result};

/// `field` and `role` are the user's word, which comes before the text's.
pub fn read_matrix(text: &str, field: Option<usize>, role: Option<MatrixRole>) -> Result<Reading> {
    let mut source = Source::new(text)?;
    let (mut grid, titles) = forms::read(&mut source)?;
    if grid.width() == 0 {
        titles::explain_no_matrix(&source, &titles)?;
        return Err(Error::input(
            "there is no matrix here",
            "give one row of numbers for each object, such as 1 0 1 1",
        ));
    }

    for title in &titles {
        source.remark(title, false);
    }
    let stated = stated_field(&mut source, field, grid.field.take())?;
    grid.settle_digits(&mut source, stated.as_ref());
    forms::check_size(grid.rows.len(), grid.width())?;
    titles::check(&mut source, &titles, grid.width())?;

    let mut entries = grid.entries(&source)?;
    if grid.is_transposed {
        entries = transposed(entries);
        grid.labels = grid.labels.transposed();
    }
    let is_role_stated = role.is_some();
    let role = role
        .or(grid.role)
        .unwrap_or_else(|| MatrixRole::plain_from(&mut source, entries.len(), entries[0].len()));

    let (field, is_smallest) = match stated {
        Some(field) => (field, false),
        None => field_of_entries(&mut source, &grid, &entries)?,
    };
    values::check_symbols(&mut source, &entries, &field)?;
    let over = |field: &Field| {
        role.generator(
            field,
            &values::values(&source, &entries, field)?,
            grid.labels.clone(),
        )
    };
    let matrix = over(&field)?;

    let mut notes = source.notes.clone();
    if is_smallest {
        notes.push(values::smallest_field_note(&matrix, over));
    }
    notes.extend(role_note(&matrix, role, is_role_stated));
    Ok(Reading {
        matrix,
        form: grid.form,
        notes,
        named: None,
    })
}

fn transposed(rows: Vec<Vec<Entry>>) -> Vec<Vec<Entry>> {
    let mut columns: Vec<Vec<Entry>> = rows[0].iter().map(|_| Vec::new()).collect();
    for row in rows {
        for (column, entry) in columns.iter_mut().zip(row) {
            column.push(entry);
        }
    }
    columns
}

/// With whether it is merely the smallest that holds them.
fn field_of_entries(
    source: &mut Source,
    grid: &Grid,
    entries: &[Vec<Entry>],
) -> Result<(Field, bool)> {
    let longest_hex = grid
        .rows
        .iter()
        .flatten()
        .filter_map(|cell| Some(cell.text.to_lowercase().strip_prefix("0x")?.len()))
        .max();
    if let Some(digits) = longest_hex {
        let field = Field::new(if digits <= 2 { 1 << 8 } else { 1 << 16 })?;
        source.note(format!(
            "Read over {field} with the polynomial {}, as the entries are hexadecimal.",
            field.modulus()
        ));
        return Ok((field, false));
    }

    match values::implied_field(source, entries)? {
        Implied::Field(field) => Ok((field, false)),
        Implied::Smallest(field) => Ok((field, true)),
        Implied::Extension => {
            let entry = values::first_symbol(entries).map_or(&entries[0][0], |(entry, _)| entry);
            Err(entry.refuse(
                source,
                "needs a field",
                "name the field, such as 4, 8, 9 or 256",
            ))
        }
    }
}

fn role_note(matrix: &Matrix, role: MatrixRole, is_stated: bool) -> Option<String> {
    let mut own_servers = Vec::new();
    for object in Object::all(matrix.objects()) {
        let own = Server::all(matrix.servers())
            .find(|&server| matrix.uncoded_object(server) == Some(object));
        own_servers.extend(own.map(Server::number));
    }

    match role {
        MatrixRole::ParityCheck => Some(format!(
            "A parity-check matrix fixes the code, but not what the objects are, and the region depends \
             on that choice. This is the systematic generator, with the objects on servers {}.",
            join_briefly(own_servers, ", ", 12)
        )),
        // Storage libraries work in bytes, and often print their parities alone.
        MatrixRole::Generator if !is_stated && own_servers.is_empty() && matrix.field().order() == 256 => Some(
            "No server holds an object uncoded. If these are only the parity rows, use --matrix-is parity-rows.".into(),
        ),
        _ => None,
    }
}
