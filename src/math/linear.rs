//! Linear algebra over a finite field.

use super::{Element, Field};

/// Returns the reduced echelon form of `rows`, without its zero rows, and the column of each row's
/// pivot. Pivots are taken from the right, and are not scaled to 1.
fn echelon_form(
    field: &Field,
    rows: &[Vec<Element>],
    width: usize,
) -> (Vec<Vec<Element>>, Vec<usize>) {
    let mut rows = rows.to_vec();
    let mut pivots: Vec<usize> = Vec::new();

    for column in (0..width).rev() {
        let rank = pivots.len();
        let Some(found) = (rank..rows.len()).find(|&row| rows[row][column] != 0) else {
            continue;
        };
        rows.swap(rank, found);
        pivots.push(column);

        let pivot = rows[rank].clone();
        for (index, row) in rows.iter_mut().enumerate() {
            if index != rank {
                field.eliminate(row, &pivot, column);
                row[column] = 0;
            }
        }
    }
    rows.truncate(pivots.len());
    (rows, pivots)
}

/// Returns a basis of the space that `rows` span. It depends only on that space, so two lists span
/// the same space exactly when their results are equal.
pub fn row_space(field: &Field, rows: &[Vec<Element>]) -> Vec<Vec<Element>> {
    let (mut rows, pivots) = echelon_form(field, rows, rows.first().map_or(0, Vec::len));
    for (row, column) in rows.iter_mut().zip(pivots) {
        let pivot = row[column];
        for entry in row {
            *entry = field.divide(*entry, pivot);
        }
    }
    rows
}

/// Returns a basis of the vectors x of length `width` with rows · x = 0. Pivots are taken from the
/// right, so the basis is the identity on the earliest coordinates where it can be.
pub fn null_space(field: &Field, rows: &[Vec<Element>], width: usize) -> Vec<Vec<Element>> {
    let (rows, pivots) = echelon_form(field, rows, width);
    let mut basis = Vec::new();
    for free in (0..width).filter(|column| !pivots.contains(column)) {
        let mut vector = vec![0; width];
        vector[free] = 1;
        for (row, &pivot) in rows.iter().zip(&pivots) {
            vector[pivot] = field.negate(field.divide(row[free], row[pivot]));
        }
        basis.push(vector);
    }
    basis
}
