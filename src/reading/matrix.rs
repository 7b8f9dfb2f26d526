//! Reads a matrix as people have it: typed, saved from a spreadsheet, or printed by a program.

use super::MatrixRole::{Generator, ParityCheck, ParityRows, Transposed};
use super::grid::{Naming, check_size};
use super::stated_field::stated_field;
use super::values::{self, transposed};
use super::{
    Grid, ImpliedField, MatrixRole, Reading, Source, WrittenElement, forms, titles, warnings,
};
use crate::Result;
use crate::math::{Field, null_space};
use crate::notation::counted;

/// Reads the matrix in `text`. The user's `field` and `role` override what the text says. The first
/// note of the reading says what the matrix was read as, and why.
pub fn read_matrix(text: &str, field: Option<usize>, role: Option<MatrixRole>) -> Result<Reading> {
    let mut source = Source::new(text)?;
    let mut grid = forms::read(&mut source, role)?;
    let other_lines = source.all_lines();
    for line in &other_lines {
        source.remark(line, false);
    }

    let stated = stated_field(&mut source, field, grid.field.take())?;
    grid.resolve_digits(&mut source, stated.as_ref().map(|stated| &stated.field));
    check_size(grid.rows.len(), grid.width())?;
    warnings::check_positions(&mut source, &grid)?;
    titles::check(&mut source, &other_lines, &grid)?;
    let mut entries = grid.entries(&source)?;
    if grid.width() == 0 {
        let hint = "give one row of numbers for each object, such as 1 0 1 1";
        return Err(source.refuse(&grid.span, "this matrix has no entries", hint));
    }
    if role.is_none() && grid.role.as_ref().is_some_and(|name| name.is_transposed) {
        grid.is_transposed ^= true;
        source.note("The matrix was transposed, since its name has the mark of a transpose.");
    }
    if grid.is_transposed {
        transpose(&mut entries, &mut grid);
    }

    let implied = stated.map_or_else(|| field_of_entries(&source, &grid, &entries), Ok)?;
    let field = &implied.field;
    values::resolve_symbol(&mut source, &entries, field)?;

    let is_role_given = role.is_some();
    let is_tall = entries.len() > entries[0].len();
    let (role, reason) = match (role, grid.role.clone()) {
        (Some(role), _) => (role, "your choice".into()),
        (None, name) if is_tall && name.as_ref().is_none_or(|name| name.role == Generator) => {
            (Transposed, "it has more rows than columns".into())
        }
        (None, Some(Naming { role, reason, .. })) => (role, reason),
        (None, None) => (Generator, "no name says otherwise".into()),
    };
    warnings::check_packed_rows(&mut source, &grid, role)?;
    // A tall parity-check matrix has redundant checks, or a row for each server.
    if role == ParityCheck && is_tall {
        let values = values::values(&source, &entries, field)?;
        if null_space(field, &values, values[0].len()).len() < 2 {
            transpose(&mut entries, &mut grid);
            source.note("The matrix was transposed: with a column for each server, its checks would leave fewer than 2 objects.");
        } else {
            source.note("The matrix has more checks than servers. If it has a row for each server, transpose it.");
        }
    }
    let build = |field: &Field, rows: &[_]| role.generator(field, rows, grid.labels.clone());
    let matrix = implied.code(&mut source, &entries, build)?;
    warnings::about_matrix(&mut source, &matrix, role, entries.len());
    warnings::about_totals(&mut source, &grid);

    let mut notes = vec![format!(
        "Read as a {} × {} {} ({reason}) over {field} ({}): {} objects on {}.",
        entries.len(),
        entries[0].len(),
        role.noun(),
        implied.reason,
        matrix.objects(),
        counted(matrix.servers(), "server"),
    )];
    notes.extend(source.notes.iter().cloned());
    if !is_role_given && role == Generator {
        notes.extend(warnings::about_role(&source, &grid, &matrix));
    } else if !is_role_given {
        notes.push("If the matrix is of another kind, choose that with --matrix-is.".into());
    }
    if !is_role_given && role != ParityRows {
        notes.extend(warnings::about_blocks(&source, &grid, &matrix));
    }
    notes.extend(warnings::about_size(&source, &matrix));
    notes.extend(warnings::about_integers(&source, &grid, &matrix));
    notes.extend(warnings::about_ring(&source, &matrix));
    notes.extend(warnings::about_text(&source, &grid));
    Ok(Reading {
        matrix,
        form: "a matrix",
        notes,
        named: None,
    })
}

fn transpose(rows: &mut Vec<Vec<WrittenElement>>, grid: &mut Grid) {
    *rows = transposed(rows);
    grid.labels = grid.labels.clone().transposed();
}

fn field_of_entries(
    source: &Source,
    grid: &Grid,
    entries: &[Vec<WrittenElement>],
) -> Result<ImpliedField> {
    let hex_digits = |text: &str| Some(text.to_lowercase().strip_prefix("0x")?.len());
    if let Some(digits) = grid.texts().filter_map(hex_digits).max() {
        let field = Field::new(if digits <= 2 { 1 << 8 } else { 1 << 16 })?;
        let polynomial = field.modulus();
        let reason = format!("the entries are hexadecimal; its polynomial is {polynomial}");
        return Ok(ImpliedField::certain(field, reason));
    }

    values::implied_field(source, entries)?.ok_or_else(|| {
        let symbol = values::symbols(entries).next();
        let entry = symbol.map_or(&entries[0][0], |(entry, _)| entry);
        let hint = "name the field, such as 4, 7, 8, 9 or 256";
        entry.refuse(source, "needs a field", hint)
    })
}
