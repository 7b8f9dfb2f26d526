//! Inequalities, written for people.

use crate::code::Object;
use crate::math::{Halfspace, Numerals, Rational, dot};
use crate::notation::{join, join_briefly};

/// `3λ₁ + λ₂ + λ₃ ≤ 7`, with long runs of one coefficient as `10(λ₁ + … + λ₅)`.
pub fn inequality_text(halfspace: &Halfspace, objects: &[Object]) -> String {
    let names: Vec<String> = objects.iter().map(|object| object.rate_name()).collect();
    inequality_in(halfspace, &names)
}

/// The same for any variables, each of which may itself be a sum.
pub(super) fn inequality_in(halfspace: &Halfspace, variables: &[String]) -> String {
    let terms: Vec<(usize, &Rational)> = halfspace
        .normal
        .iter()
        .enumerate()
        .filter(|(_, a)| !a.is_zero())
        .collect();
    let long = terms.len() > 6;
    let runs = terms
        .chunk_by(|(first, a), (second, b)| long && a == b && first + 1 == *second)
        .map(|run| {
            let sum = join_briefly(run.iter().map(|&(place, _)| &variables[place]), " + ", 3);
            match run[0].1 {
                factor if *factor == Rational::ONE => sum,
                factor if sum.contains('+') => format!("{factor}({sum})"),
                factor => format!("{factor}{sum}"),
            }
        });

    let left = if terms.is_empty() {
        "0".into()
    } else {
        join(runs, " + ")
    };
    format!("{left} ≤ {}", Numerals::Exact.full(&halfspace.bound)).replace('-', "−")
}

/// `3 × 2.1 + 0.6 + 0.5 = 7.4 > 7`.
pub fn inequality_with_numbers(
    halfspace: &Halfspace,
    point: &[Rational],
    numerals: Numerals,
) -> String {
    let terms = halfspace
        .normal
        .iter()
        .zip(point)
        .filter(|(a, rate)| !a.is_zero() && !rate.is_zero());

    let terms: Vec<String> = terms
        .map(|(a, rate)| {
            if *a == Rational::ONE {
                numerals.brief(rate)
            } else {
                format!("{a} × {}", numerals.brief(rate))
            }
        })
        .collect();

    let value = dot(&halfspace.normal, point);
    let relation = if value > halfspace.bound { ">" } else { "≤" };
    let sum = join_briefly(&terms, " + ", 6);
    let value = numerals.brief(&value);
    let working = if terms.is_empty() || sum == value {
        value
    } else {
        format!("{sum} = {value}").replace("= ≈", "≈ ")
    };
    format!("{working} {relation} {}", numerals.brief(&halfspace.bound))
}
