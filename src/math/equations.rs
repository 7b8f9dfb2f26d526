//! Solves linear equations exactly. Those with one or two unknowns are substituted into the others,
//! which causes no fill-in, and the rest go through Bareiss's fraction-free elimination.

use super::{Rational, coprime_scale};
use dashu_int::IBig;
use dashu_ratio::RBig;

/// A linear equation. It lists its nonzero coefficients, each after the index of its unknown.
pub struct Equation {
    pub terms: Vec<(usize, Rational)>,
    pub right: Rational,
}

/// An unknown, written as a constant plus at most one multiple of a later unknown.
struct Substitution {
    unknown: usize,
    constant: Rational,
    multiple: Option<(usize, Rational)>,
}

impl Equation {
    /// Solves an equation of one or two terms for its first unknown. It returns `None` if there are
    /// no terms.
    fn solved(mut self) -> Option<Substitution> {
        self.terms.sort_by_key(|(unknown, _)| *unknown);
        let (unknown, pivot) = self.terms.first()?;
        let second = self.terms.get(1);
        Some(Substitution {
            unknown: *unknown,
            constant: &self.right / pivot,
            multiple: second.map(|(other, factor)| (*other, -&(factor / pivot))),
        })
    }

    fn take_term(&mut self, unknown: usize) -> Option<Rational> {
        let place = self.terms.iter().position(|(other, _)| *other == unknown)?;
        Some(self.terms.swap_remove(place).1)
    }

    /// Replaces the unknown of `substitution`, and returns whether the equation had it.
    fn substitute(&mut self, substitution: &Substitution) -> bool {
        let Some(factor) = self.take_term(substitution.unknown) else {
            return false;
        };
        if !substitution.constant.is_zero() {
            self.right -= &(&factor * &substitution.constant);
        }
        if let Some((other, multiple)) = &substitution.multiple {
            let mut sum = self.take_term(*other).unwrap_or_default();
            sum += &(factor * multiple);
            if !sum.is_zero() {
                self.terms.push((*other, sum));
            }
        }
        true
    }
}

/// Solves as many equations as there are unknowns, or returns `None` if their matrix is singular. It
/// is quickest when only the last unknown has large coefficients.
pub fn solve_exactly(equations: Vec<Equation>) -> Option<Vec<Rational>> {
    let size = equations.len();
    let is_short = |equation: &Equation| equation.terms.len() <= 2;
    let mut short: Vec<usize> = (0..size).filter(|&row| is_short(&equations[row])).collect();
    // The equations that each unknown may be in. An equation may be listed twice, or in vain.
    let mut occurrences = vec![Vec::new(); size];
    for (row, equation) in equations.iter().enumerate() {
        for (unknown, _) in &equation.terms {
            occurrences[*unknown].push(row);
        }
    }

    let mut equations: Vec<Option<Equation>> = equations.into_iter().map(Some).collect();
    let mut substitutions = Vec::new();
    let mut is_left = vec![true; size];
    while let Some(row) = short.pop() {
        let Some(equation) = equations[row].take() else {
            continue;
        };
        let substitution = equation.solved()?;
        for row in std::mem::take(&mut occurrences[substitution.unknown]) {
            if let Some(equation) = &mut equations[row]
                && equation.substitute(&substitution)
            {
                short.extend(is_short(equation).then_some(row));
                if let Some((other, _)) = substitution.multiple {
                    occurrences[other].push(row);
                }
            }
        }
        is_left[substitution.unknown] = false;
        substitutions.push(substitution);
    }

    let left: Vec<usize> = (0..size).filter(|&unknown| is_left[unknown]).collect();
    let (mut rows, mut right) = (Vec::new(), Vec::new());
    for equation in equations.into_iter().flatten() {
        let mut row = vec![Rational::ZERO; left.len()];
        for (unknown, factor) in equation.terms {
            row[left.partition_point(|&other| other < unknown)] = factor;
        }
        rows.push(row);
        right.push(equation.right);
    }

    let mut solution = vec![Rational::ZERO; size];
    for (unknown, value) in left.into_iter().zip(solve_dense(&rows, &right)?) {
        solution[unknown] = value;
    }
    for mut substitution in substitutions.into_iter().rev() {
        if let Some((other, multiple)) = substitution.multiple {
            substitution.constant += &(multiple * &solution[other]);
        }
        solution[substitution.unknown] = substitution.constant;
    }
    Some(solution)
}

/// Solves rows · x = right for a square matrix, or returns `None` if the matrix is singular.
fn solve_dense(rows: &[Vec<Rational>], right: &[Rational]) -> Option<Vec<Rational>> {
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

    assert_eq!(solve_dense(&rows, &right), Some(solution));
    assert_eq!(
        solve_dense(&[rows[0][..2].to_vec(), rows[0][..2].to_vec()], &right[..2]),
        None
    );
}

#[test]
fn substitution_changes_no_solution() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut solved = 0;
    for _ in 0..400 {
        let size = random.usize(1..8);
        let mut entry = |_| Rational::from(random.usize(..6).saturating_sub(3));
        let rows: Vec<Vec<Rational>> = (0..size)
            .map(|_| (0..size).map(&mut entry).collect())
            .collect();
        let right: Vec<Rational> = (0..size).map(entry).collect();
        let sparse = |(row, right): (&Vec<Rational>, &Rational)| Equation {
            terms: (row.iter().cloned().enumerate())
                .filter(|(_, entry)| !entry.is_zero())
                .collect(),
            right: right.clone(),
        };

        let solution = solve_exactly(rows.iter().zip(&right).map(sparse).collect());
        assert_eq!(solution, solve_dense(&rows, &right));
        solved += usize::from(solution.is_some());
    }
    assert!((50..350).contains(&solved));
}
