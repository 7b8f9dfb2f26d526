//! The inverse of the basis matrix, which the simplex method updates at each pivot.
//!
//! The basis of a placement has a sparse inverse, but for the column of the factor t, which has an
//! entry for every object and would fill the inverse in. So one such column can be *deferred*. The
//! stored matrix is then the inverse of a basis with a sparse column in its place, and the one pivot
//! that brings it in is applied to each result instead. This is the product form of the inverse,
//! with a single factor.

use super::number::Number;

pub struct Inverse<N> {
    /// The stored matrix, by columns.
    columns: Vec<Vec<N>>,
    /// The place of the deferred column in the basis, and that column times the stored matrix.
    deferred: Option<(usize, Vec<N>)>,
}

/// A vector that was multiplied by the inverse.
pub struct Product<N> {
    pub entries: Vec<N>,
    /// The product with the stored matrix alone, if a column is deferred.
    stored: Option<Vec<N>>,
}

/// Applies to `vector` the row operations that turn `column` into the unit vector of `row`.
pub fn eliminate<N: Number>(vector: &mut [N], column: &[N], row: usize) {
    if vector[row] != N::default() {
        let factor = vector[row].divided_by(&column[row]);
        for (entry, other) in vector.iter_mut().zip(column) {
            *entry -= &factor.times(other);
        }
        vector[row] = factor;
    }
}

impl<N: Number> Inverse<N> {
    pub fn identity(size: usize) -> Self {
        let column = |own: usize| {
            let mut column = vec![N::default(); size];
            column[own] = N::from_integer(1);
            column
        };
        Self {
            columns: (0..size).map(column).collect(),
            deferred: None,
        }
    }

    /// Multiplies a vector, given as its nonzero entries after their rows, by the inverse.
    pub fn times(&self, vector: &[(usize, N)]) -> Product<N> {
        let mut entries = vec![N::default(); self.columns.len()];
        for (row, factor) in vector {
            for (sum, entry) in entries.iter_mut().zip(&self.columns[*row]) {
                *sum += &factor.times(entry);
            }
        }

        let mut stored = None;
        if let Some((place, column)) = &self.deferred {
            stored = Some(entries.clone());
            eliminate(&mut entries, column, *place);
        }
        Product { entries, stored }
    }

    /// Adds `factor` times one row of the inverse to `sums`.
    pub fn add_row(&self, row: usize, factor: &N, sums: &mut [N]) {
        let mut add = |row: usize, factor: &N| {
            for (sum, column) in sums.iter_mut().zip(&self.columns) {
                *sum += &factor.times(&column[row]);
            }
        };
        match &self.deferred {
            None => add(row, factor),
            Some((place, column)) if *place == row => add(row, &factor.divided_by(&column[row])),
            Some((place, column)) => {
                add(row, factor);
                let mut multiple = N::default();
                multiple -= &factor.times(&column[row]).divided_by(&column[*place]);
                add(*place, &multiple);
            }
        }
    }

    /// Puts a column at the place `leaving` of the basis, given its product with this inverse. If
    /// `is_dense` holds, the column is deferred, unless another one already is.
    pub fn replace(&mut self, leaving: usize, entering: Product<N>, is_dense: bool) {
        let column = entering.stored.unwrap_or(entering.entries);
        match self.deferred.take() {
            None if is_dense => self.deferred = Some((leaving, column)),
            Some((place, mut deferred)) if place != leaving => {
                // The new column takes the place of either the leaving one or the stand-in for the
                // deferred one, whichever gives the larger pivot. In the second case the leaving
                // column becomes the stand-in, so the two places are swapped.
                let square = |row: usize| column[row].times(&column[row]);
                let takes_stand_in = square(place) > square(leaving);
                let row = if takes_stand_in { place } else { leaving };
                self.pivot(&column, row);
                eliminate(&mut deferred, &column, row);
                if takes_stand_in {
                    for vector in self.columns.iter_mut().chain([&mut deferred]) {
                        vector.swap(place, leaving);
                    }
                }
                self.deferred = Some((place, deferred));
            }
            _ => self.pivot(&column, leaving),
        }
    }

    /// Applies [`eliminate`] to every stored column. A sparse `column` is visited only where it is
    /// not zero.
    fn pivot(&mut self, column: &[N], row: usize) {
        let is_nonzero = |entry: &N| *entry != N::default();
        let affected = (self.columns.iter_mut()).filter(|vector| is_nonzero(&vector[row]));
        let nonzero = || {
            column
                .iter()
                .enumerate()
                .filter(|(_, entry)| is_nonzero(entry))
        };
        if 4 * nonzero().count() > column.len() {
            return affected.for_each(|vector| eliminate(vector, column, row));
        }

        let nonzero = Vec::from_iter(nonzero());
        for vector in affected {
            let factor = vector[row].divided_by(&column[row]);
            for &(place, entry) in &nonzero {
                vector[place] -= &factor.times(entry);
            }
            vector[row] = factor;
        }
    }
}

#[test]
fn the_inverse_times_the_basis_is_the_identity_whichever_columns_are_deferred() {
    use crate::math::Rational;
    const SIZE: usize = 9;

    let mut random = fastrand::Rng::with_seed(1);
    let mut inverse = Inverse::<Rational>::identity(SIZE);
    let mut basis = Vec::from_iter((0..SIZE).map(|row| vec![(row, Rational::ONE)]));
    for _ in 0..200 {
        let entry = |_| (random.usize(..SIZE), Rational::from(random.usize(1..4)));
        let column = Vec::from_iter((0..2).map(entry));
        let product = inverse.times(&column);
        let pivots = Vec::from_iter((0..SIZE).filter(|&row| !product.entries[row].is_zero()));
        let leaving = random.choice(pivots).unwrap();
        inverse.replace(leaving, product, random.bool());
        basis[leaving] = column;

        let mut row = vec![Rational::ZERO; SIZE];
        let chosen = random.usize(..SIZE);
        inverse.add_row(chosen, &Rational::ONE, &mut row);
        for (place, column) in basis.iter().enumerate() {
            let unit =
                Vec::from_iter((0..SIZE).map(|row| Rational::from(usize::from(row == place))));
            let by_row: Rational = column
                .iter()
                .map(|(index, entry)| &row[*index] * entry)
                .sum();
            assert_eq!(
                (&inverse.times(column).entries, by_row),
                (&unit, unit[chosen].clone())
            );
        }
    }
}
