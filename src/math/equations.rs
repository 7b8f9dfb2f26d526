//! Solves linear equations exactly, by Bareiss's fraction-free elimination.

use super::{Rational, coprime_scale};
use dashu_int::IBig;
use dashu_ratio::RBig;

/// Solves rows · x = right for a square matrix, or returns `None` if the matrix is singular. It is
/// quickest when only the last column has large entries.
pub fn solve_exactly(rows: &[Vec<Rational>], right: &[Rational]) -> Option<Vec<Rational>> {
    let size = rows.len();
    // Each column is scaled to whole numbers, and the solution is scaled back at the end.
    let mut scales: Vec<Rational> = (0..size)
        .map(|column| integer_scale(rows.iter().map(|row| &row[column])))
        .collect();
    scales.push(integer_scale(right.iter()));

    let whole = |(entry, scale): (&Rational, &Rational)| {
        if *scale == Rational::ONE {
            entry.0.numerator().clone()
        } else {
            (entry * scale).0.into_parts().0
        }
    };
    let mut table: Vec<Vec<IBig>> = rows
        .iter()
        .zip(right)
        .map(|(row, right)| row.iter().chain([right]).zip(&scales).map(whole).collect())
        .collect();
    let determinant = triangularise(&mut table)?;

    // By Cramer's rule, each unknown times the determinant is whole.
    let mut solution = vec![IBig::ZERO; size];
    for (place, row) in table.iter().enumerate().rev() {
        let mut sum = &row[size] * &determinant;
        for later in (place + 1..size).filter(|&later| !row[later].is_zero()) {
            sum -= &row[later] * &solution[later];
        }
        solution[place] = sum / &row[place];
    }

    let unscaled = |(value, scale): (IBig, &Rational)| {
        Rational(RBig::from_parts_signed(value, determinant.clone())) * scale / &scales[size]
    };
    Some(solution.into_iter().zip(&scales).map(unscaled).collect())
}

fn integer_scale<'a>(values: impl Iterator<Item = &'a Rational> + Clone) -> Rational {
    if values.clone().all(Rational::is_integer) {
        Rational::ONE
    } else {
        coprime_scale(values)
    }
}

/// Brings an augmented matrix to upper triangular form. It returns the determinant up to its sign,
/// or `None` if that is 0.
fn triangularise(table: &mut [Vec<IBig>]) -> Option<IBig> {
    let mut previous = IBig::ONE;
    for place in 0..table.len() {
        // The sparsest row causes the least fill-in.
        let nonzeros = |row: &usize| {
            table[*row][place..]
                .iter()
                .filter(|entry| !entry.is_zero())
                .count()
        };
        let chosen = (place..table.len())
            .filter(|&row| !table[row][place].is_zero())
            .min_by_key(nonzeros)?;
        table.swap(place, chosen);

        let (above, below) = table.split_at_mut(place + 1);
        let pivot_row = &mut above[place];
        // With every pivot positive, more of them equal the previous one. A row that has 0 in the
        // pivot's column then stays as it is, and is skipped below.
        if pivot_row[place].sign() != previous.sign() {
            for entry in &mut pivot_row[place..] {
                *entry = -&*entry;
            }
        }

        let pivot = &pivot_row[place];
        for row in below {
            let lead = std::mem::take(&mut row[place]);
            if lead.is_zero() && *pivot == previous {
                continue;
            }
            for (entry, other) in row[place + 1..].iter_mut().zip(&pivot_row[place + 1..]) {
                if !entry.is_zero() || !other.is_zero() {
                    *entry = bareiss_step(entry, pivot, &lead, other, &previous);
                }
            }
        }
        previous = pivot.clone();
    }
    Some(previous)
}

/// Returns (a·b − c·d) / divisor, where the division is known to be exact.
fn bareiss_step(a: &IBig, b: &IBig, c: &IBig, d: &IBig, divisor: &IBig) -> IBig {
    let in_words = || {
        let word = |value: &IBig| i64::try_from(value).ok();
        let difference = word(a)?
            .checked_mul(word(b)?)?
            .checked_sub(word(c)?.checked_mul(word(d)?)?)?;
        difference.checked_div(word(divisor)?)
    };
    in_words().map_or_else(|| (a * b - c * d) / divisor, IBig::from)
}

#[test]
fn the_hilbert_equations_are_solved_exactly() {
    let size = 12;
    let rows: Vec<Vec<Rational>> = (0..size)
        .map(|row| {
            (0..size)
                .map(|column| Rational::ratio(1, row + column + 1))
                .collect()
        })
        .collect();
    let solution: Vec<Rational> = (0..size)
        .map(|place| Rational::ratio(place, 7) - Rational::ONE)
        .collect();
    let right: Vec<Rational> = rows.iter().map(|row| super::dot(row, &solution)).collect();

    assert_eq!(solve_exactly(&rows, &right), Some(solution));
    assert_eq!(
        solve_exactly(&[rows[0][..2].to_vec(), rows[0][..2].to_vec()], &right[..2]),
        None
    );
}
