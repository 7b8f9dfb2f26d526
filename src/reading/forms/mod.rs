//! Finds the one grid of entries in a text, in any *form*: plain rows, a table, LaTeX or a program.

mod brackets;
mod calls;
mod column_blocks;
mod headers;
mod latex;
mod lists;
mod rows;
mod shape;
mod sparse;
mod surroundings;
mod table;

use super::grid::{are_bare_hex, check_count, check_size, holds_totals, whole_numbers};
use super::{
    Cell, Grid, ImpliedField, MatrixRole, Source, Span, cells, effects, expression, mentions,
    naming, titles, words,
};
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
        grid.role = grid.role.clone().or_else(|| naming::role(source, &grid, 0));
        return Ok(grid);
    }

    let mut grids = find_grids(source)?;
    grids.sort_by_key(|grid| grid.span.start);
    let mut earliest = 0;
    for grid in &mut grids {
        grid.role = naming::role(source, grid, earliest);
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

/// Finds every grid, and claims its cells. The span of each is that of its whole statement.
fn find_grids(source: &mut Source) -> Result<Vec<Grid>> {
    let grids = latex::find(source)?;
    if !grids.is_empty() {
        // LaTeX's brackets only group and decorate.
        return with_calls(source, &List::whole(source), grids);
    }

    surroundings::claim_transcript(source)?;
    let root = List::parse(source)?;
    let mut found = lists::Found::default();
    found.search(source, &root);
    let grids = with_calls(source, &root, std::mem::take(&mut found.grids))?;
    let plain = rows::find(source, &grids)?;
    if grids.is_empty() && plain.is_empty() {
        let assembled = found.assembled(source)?;
        return with_calls(source, &root, Vec::from_iter(assembled));
    }
    Ok(grids.into_iter().chain(plain).collect())
}

/// Applies to each grid the statement around it, and claims its cells.
fn with_calls(source: &mut Source, root: &List, mut grids: Vec<Grid>) -> Result<Vec<Grid>> {
    check_count(grids.len(), 16, "matrices")?;
    let cells: Vec<_> = grids.iter().map(|grid| grid.span.clone()).collect();
    for grid in &mut grids {
        calls::apply(source, root, grid)?;
    }
    cells.iter().for_each(|span| source.claim(span));
    Ok(grids)
}

/// Chooses among several matrices: a printed one before one typed at a prompt, then one in the
/// wanted role. A tie is refused, except in the transcript of a session, where the last one wins.
fn choose(source: &mut Source, mut grids: Vec<Grid>, wanted: Option<MatrixRole>) -> Result<Grid> {
    let role = Some(wanted.unwrap_or(MatrixRole::Generator));
    let rank = |grid: &Grid| {
        let is_wanted = grid.role.as_ref().map(|name| name.role) == role;
        (!source.is_command(grid.span.start), is_wanted)
    };
    let Some(place) = (0..grids.len()).max_by_key(|&place| rank(&grids[place])) else {
        let hint = "give one row of numbers for each object, such as 1 0 1 1";
        return Err(Error::input("there is no matrix here", hint));
    };

    let chosen = grids.remove(place);
    grids.retain(|other| !other.texts().eq(chosen.texts()));
    if source.commands.is_empty() && grids.iter().any(|other| rank(other) == rank(&chosen)) {
        let message = "a second matrix starts here";
        return Err(source.refuse(&chosen.span, message, "give one matrix"));
    }
    for other in grids {
        let [read, skipped] = [&chosen, &other].map(|grid| source.line_number(grid.span.start));
        source.note(format!(
            "The matrix on line {read} was read, and not the second matrix on line {skipped}."
        ));
    }
    Ok(chosen)
}

/// The limits are above the largest matrix, so that its shape can still be named in a refusal.
fn check_length(source: &Source) -> Result<()> {
    let words = source.rest().split([' ', '\t', '\n', ',', ';', '&']);
    let entries = words.filter(|word| !word.is_empty()).count();
    check_count(entries, 200_000, "entries")?;
    check_count(source.all_lines().len(), 5_000, "lines")
}
