//! Matrices that are given by the positions of their entries: MatrixMarket files, MacKay's alist
//! files, and MATLAB's triplets.

use super::brackets::List;
use super::surroundings::claim_comments;
use super::words::{has_word, is_among};
use super::{Cell, Grid, ImpliedField, MatrixRole, Source, Span, cells, check_size, whole_numbers};
use crate::Result;
use crate::math::Field;
use crate::reading::grid::Naming;
use std::collections::BTreeSet;

/// An entry with its row and its column, which count from 1.
type Triplet = (usize, usize, Cell);

fn filled(source: &Source, height: usize, width: usize, triplets: Vec<Triplet>) -> Result<Grid> {
    check_size(height, width)?;
    let mut rows = vec![vec![Cell::new(0..0, "0"); width]; height];
    let mut seen = BTreeSet::new();
    for (row, column, cell) in triplets {
        let is_inside = (1..=height).contains(&row) && (1..=width).contains(&column);
        if !is_inside || !seen.insert((row, column)) {
            let message = format!("row {row}, column {column} is outside, or given twice");
            let hint = "the rows and columns of a sparse matrix's triplets count from 1";
            return Err(source.refuse(&cell.span, message, hint));
        }
        rows[row - 1][column - 1] = cell;
    }
    Ok(Grid::new(source.all().end..source.all().end, rows))
}

fn numbers(source: &Source, span: &Span) -> Option<Vec<usize>> {
    let words = source.text(span).split_whitespace();
    words.map(|word| word.parse().ok()).collect()
}

/// Reads the lists of `sparse(rows, columns, entries)` as what they are, and not as three rows.
/// `lists` are those around the grid.
pub fn expand_triplets(source: &Source, lists: &[&List], grid: &mut Grid) -> Result<()> {
    let is_sparse = |list: &&&List| has_word(source.text(&list.name), "sparse coo csr csc");
    let is_written_out = lists[0].opener != Some('(') && grid.rows.len() > 1;
    let Some(call) = lists.iter().find(is_sparse).filter(|_| !is_written_out) else {
        return Ok(());
    };

    if let [rows, columns, entries] = &grid.rows[..]
        && source.text(&call.name) == "sparse"
        && let (Some(rows), Some(columns)) = (whole_numbers(rows), whole_numbers(columns))
        && rows.len() == entries.len()
        && columns.len() == entries.len()
    {
        let last = |indices: &[usize]| indices.iter().copied().max().unwrap_or(0);
        let triplet = |index: usize| (rows[index], columns[index], entries[index].clone());
        let triplets = (0..entries.len()).map(triplet).collect();
        grid.rows = filled(source, last(&rows), last(&columns), triplets)?.rows;
        return Ok(());
    }
    let message = "these triplets of a sparse matrix are not read";
    Err(source.refuse(&call.name, message, "print the full matrix, and paste that"))
}

/// Returns `None` if the text has no MatrixMarket banner.
pub fn read_matrix_market(source: &mut Source) -> Result<Option<Grid>> {
    let text = source.rest().to_lowercase();
    let mut lines = text.lines().map(str::trim_start);
    let Some(banner) = lines.find(|line| line.starts_with("%%matrixmarket")) else {
        return Ok(None);
    };
    let (is_sparse, is_pattern) = (banner.contains("coordinate"), banner.contains("pattern"));
    let known = "matrix coordinate array integer unsigned-integer real pattern general";
    let words = Vec::from_iter(banner.split_whitespace().skip(1));
    if words.len() != 4 || !words.iter().all(|word| is_among(known, word)) {
        let hint = "save it as a general matrix of integers, in the form coordinate or array";
        return Err(source.refuse(&(0..0), "this kind of MatrixMarket file is not read", hint));
    }

    claim_comments(source);
    let lines = source.all_lines();
    let size_line = lines.first().cloned().unwrap_or_default();
    let hint = "a MatrixMarket file gives its size, and then an entry on each line";
    let fault = |line: &Span, message: &str| source.refuse(line, message, hint);
    let sizes = numbers(source, &size_line).filter(|sizes| !sizes.contains(&0));
    let (height, width, count) = match (sizes.as_deref(), is_sparse) {
        (Some(&[height, width, count]), true) => (height, width, count),
        (Some(&[height, width]), false) => (height, width, height.saturating_mul(width)),
        _ => return Err(fault(&size_line, "the size is needed here")),
    };
    let found = lines.len() - 1;
    if found != count {
        let message = format!("this promises {count} entries, but {found} follow");
        return Err(fault(&size_line, &message));
    }

    let has_exponents = text.contains("powerint");
    let mut triplets = Vec::new();
    for (index, line) in lines[1..].iter().enumerate() {
        let (indices, mut cell) = match cells::of_row(source, line).pop() {
            Some(_) if !is_sparse => (0..0, source.cell(line)),
            Some(cell) if !is_pattern => (line.start..cell.span.start, cell),
            _ => (line.clone(), Cell::new(line.clone(), "1")),
        };
        // GAP's package QDistRnd writes the exponent of each entry, and -1 for a zero.
        match cell.text.as_str() {
            "-1" if has_exponents => cell.text = "0".into(),
            exponent if has_exponents => cell.text = format!("w^{exponent}"),
            _ => {}
        }
        triplets.push(match numbers(source, &indices).as_deref() {
            _ if !is_sparse => (index % height + 1, index / height + 1, cell),
            Some(&[row, column]) => (row, column, cell),
            _ => return Err(fault(line, "a row and a column are needed here")),
        });
    }

    if has_exponents {
        source.note("The entries were read as exponents of w, since the file says PowerInt.");
    } else if text.contains("field:") {
        source.note("The entries were read as elements. If they are exponents, add the comment % Format: PowerInt.");
    }
    filled(source, height, width, triplets).map(Some)
}

/// Returns `None` unless the first lines are an alist's: the sizes, the largest weights, and the
/// weights of the columns and of the rows. No matrix has lines of such lengths.
pub fn read_alist(source: &Source) -> Result<Option<Grid>> {
    let lines = source.all_lines();
    let (header, lines) = lines.split_at(lines.len().min(4));
    let header: Option<Vec<_>> = header.iter().map(|line| numbers(source, line)).collect();
    let Some([sizes, largest, column_weights, row_weights]) = header.as_deref() else {
        return Ok(None);
    };
    let (width, height) = (column_weights.len(), row_weights.len());
    if sizes[..] != [width, height] || largest.len() != 2 || (width, height) == (2, 2) {
        return Ok(None);
    }

    let fault = |line: &Span, message: &str| {
        let message = format!("this alist file {message}");
        source.refuse(line, message, "check that the file is whole")
    };
    if lines.len() != width + height {
        return Err(fault(&(0..0), "lacks a line for each column and each row"));
    }

    // The ones are listed twice: by columns, and then by rows. Zeros pad a short list.
    let (mut by_columns, mut by_rows) = (Vec::new(), Vec::new());
    let weights = column_weights.iter().chain(row_weights);
    for (index, (line, weight)) in lines.iter().zip(weights).enumerate() {
        let mut list = numbers(source, line).unwrap_or_default();
        list.retain(|&other| other > 0);
        if list.len() != *weight {
            return Err(fault(line, "has a list that is not as long as its weight"));
        }
        for other in list {
            match index.checked_sub(width) {
                None => by_columns.push((other, index + 1)),
                Some(row) => by_rows.push((row + 1, other)),
            }
        }
    }
    by_columns.sort_unstable();
    by_rows.sort_unstable();
    if by_columns != by_rows {
        return Err(fault(&(0..0), "has other ones by rows than by columns"));
    }

    let one = |(row, column)| (row, column, Cell::new(0..0, "1"));
    let ones = by_rows.into_iter().map(one).collect();
    let mut grid = filled(source, height, width, ones)?;
    grid.field = Some(ImpliedField::certain(
        Field::new(2)?,
        "an alist file is binary",
    ));
    grid.role = Some(Naming {
        role: MatrixRole::ParityCheck,
        reason: "an alist file holds one".into(),
        is_transposed: false,
    });
    Ok(Some(grid))
}
