//! Finds the one grid of entries in a text, whatever its form.

pub mod cells;

mod brackets;
mod calls;
mod column_blocks;
mod headers;
mod latex;
mod lists;
mod rows;
mod sparse;
mod table;

pub use table::labelled_records;

use super::grid::Grid;
use super::source::Source;
use super::{MatrixRole, naming, surroundings};
use crate::code::Matrix;
use crate::{Error, Result};
use brackets::List;

/// Returns the matrix of the text, and claims its cells. `wanted` is the role that the user gave.
pub fn read(source: &mut Source, wanted: Option<MatrixRole>) -> Result<Grid> {
    surroundings::claim_markup(source);
    let mut listed = sparse::read_matrix_market(source)?;
    if listed.is_none() {
        surroundings::claim_comments(source);
        check_length(source)?;
        listed = sparse::read_alist(source)?;
    }
    if let Some(mut grid) = listed {
        source.claim(&source.all());
        grid.span = source.all().end..source.all().end;
        grid.role = grid
            .role
            .or_else(|| naming::role(source, &grid.span, "", 0));
        return Ok(grid);
    }

    let mut grids = find_grids(source)?;
    grids.sort_by_key(|grid| grid.span.start);
    let mut earliest = 0;
    for grid in &mut grids {
        grid.role = naming::role(source, &grid.span, &grid.lead, earliest);
        // A command names what is printed after it, even if it holds a matrix itself.
        if !source.is_command(grid.span.start) {
            earliest = grid.span.end;
        }
    }
    for grid in &grids {
        source.claim_remark(&grid.span, false);
    }
    choose(source, grids, wanted)
}

/// Each grid has the span of its whole statement, of which the cells are claimed.
fn find_grids(source: &mut Source) -> Result<Vec<Grid>> {
    let mut grids = latex::find(source)?;
    if !grids.is_empty() {
        apply_calls(source, &List::flat(source), &mut grids)?;
        return Ok(grids);
    }

    surroundings::claim_transcript(source);
    let root = List::parse(source)?;
    let mut found = lists::Found::default();
    found.search(source, &root);
    let mut grids = std::mem::take(&mut found.grids);
    apply_calls(source, &root, &mut grids)?;

    let plain = rows::find(source, &grids)?;
    if grids.is_empty() && plain.is_empty() {
        grids.extend(found.assembled(source)?);
        apply_calls(source, &root, &mut grids)?;
    }
    grids.extend(plain);
    Ok(grids)
}

fn apply_calls(source: &mut Source, root: &List, grids: &mut [Grid]) -> Result<()> {
    const MOST_GRIDS: usize = 16;
    if let Some(grid) = grids.get(MOST_GRIDS) {
        return Err(source.refuse(&grid.span, "there are many matrices", "give one matrix"));
    }

    let cells: Vec<_> = grids.iter().map(|grid| grid.span.clone()).collect();
    for grid in grids {
        calls::apply(source, root, grid)?;
    }
    cells.iter().for_each(|span| source.claim(span));
    Ok(())
}

/// Of several matrices, one that was printed counts before one that was typed, and the generator
/// matrix before the others. Only a transcript may leave it at the last.
fn choose(source: &mut Source, grids: Vec<Grid>, wanted: Option<MatrixRole>) -> Result<Grid> {
    let role = Some(wanted.unwrap_or(MatrixRole::Generator));
    let rank = |grid: &Grid| {
        let is_wanted = grid.role.as_ref().map(|(role, _)| *role) == role;
        (!source.is_command(grid.span.start), is_wanted)
    };
    let Some(place) = (0..grids.len()).max_by_key(|&place| rank(&grids[place])) else {
        super::titles::explain_no_matrix(source)?;
        return Err(Error::input(
            "there is no matrix here",
            "give one row of numbers for each object, such as 1 0 1 1",
        ));
    };

    let mut others = grids;
    let chosen = others.remove(place);
    others.retain(|other| !other.texts().eq(chosen.texts()));
    if source.commands.is_empty() && others.iter().any(|other| rank(other) == rank(&chosen)) {
        return Err(source.refuse(
            &chosen.span,
            "a second matrix starts here",
            "give one matrix",
        ));
    }
    for other in others {
        let [read, skipped] = [&chosen, &other].map(|grid| source.line_number(grid.span.start));
        source.note(format!(
            "The matrix on line {read} was read, and not the second matrix on line {skipped}."
        ));
    }
    Ok(chosen)
}

/// Far more than the largest matrix, so that its shape can still be named in the refusal.
fn check_length(source: &Source) -> Result<()> {
    const MOST_WORDS: usize = 100_000;
    const MOST_LINES: usize = 5_000;

    let words = source
        .rest()
        .split([' ', '\t', '\n', ',', ';', '&'])
        .filter(|word| !word.is_empty());
    if words.count() > MOST_WORDS {
        return Err(too_large(format!(
            "there are more than {MOST_WORDS} entries"
        )));
    }
    if source.lines(&source.all()).len() > MOST_LINES {
        return Err(too_large(format!("there are more than {MOST_LINES} lines")));
    }
    Ok(())
}

/// Refuses what is too large to be any kind of matrix of a code within the limits.
pub fn check_size(rows: usize, columns: usize) -> Result<()> {
    if rows.max(columns) > 2 * Matrix::MAX_SERVERS {
        return Err(too_large(format!(
            "{rows} rows and {columns} columns are past the limit"
        )));
    }
    Ok(())
}

fn too_large(message: String) -> Error {
    let hint = format!(
        "a matrix has at most {} rows and {} columns",
        Matrix::MAX_OBJECTS,
        Matrix::MAX_SERVERS
    );
    Error::input(message, hint)
}
