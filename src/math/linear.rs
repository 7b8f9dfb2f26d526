//! Linear algebra over a finite field.

use super::{Element, Field};

/// Returns a basis of the vectors x of length `width` with rows · x = 0. Pivots are taken from the
/// right, so the basis is the identity on the earliest coordinates where it can be.
pub fn null_space(field: &Field, rows: &[Vec<Element>], width: usize) -> Vec<Vec<Element>> {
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
