//! Inequalities, written for people.

use crate::code::Object;
use crate::math::{Halfspace, Numerals, Rational, dot};
use crate::notation::join_briefly;

/// Writes an inequality such as `3λ₁ + λ₂ + λ₃ ≤ 7`. In a long one, a run of equal coefficients
/// becomes `10(λ₁ + … + λ₅)`.
pub fn inequality_text(halfspace: &Halfspace, objects: &[Object]) -> String {
    let names: Vec<String> = objects.iter().map(|object| object.rate_name()).collect();
    inequality_in(halfspace, &names)
}

/// Works like [`inequality_text`] for all objects, but counts the later terms of a sum that would
/// fill several lines: `λ₂ + λ₅ + λ₆ + 150 more terms ≤ 140`.
pub fn brief_inequality_text(halfspace: &Halfspace) -> String {
    const MAX_CHARACTERS: usize = 100;
    const TERMS_KEPT: usize = 3;

    let weights = &halfspace.normal;
    let full = inequality_text(halfspace, &Vec::from_iter(Object::all(weights.len())));
    let terms = Vec::from_iter((0..weights.len()).filter(|&place| !weights[place].is_zero()));
    if full.chars().count() <= MAX_CHARACTERS || terms.len() <= 2 * TERMS_KEPT {
        return full;
    }
    format!(
        "{} + {} more terms ≤ {}",
        weighted_sum_text(&weights[..terms[TERMS_KEPT]]),
        terms.len() - TERMS_KEPT,
        signed(&halfspace.bound)
    )
}

/// Writes an inequality with a weight for each object, such as `λ₁ − (1/3)λ₂ ≤ 5`, or `λ₁ ≥ 0` if
/// no weight is positive. [`super::parse_inequality`] reads the text back.
pub fn bound_text(halfspace: &Halfspace) -> String {
    if !is_lower_bound(halfspace) {
        let left = weighted_sum_text(&halfspace.normal);
        return format!("{left} ≤ {}", signed(&halfspace.bound));
    }
    let weights: Vec<Rational> = halfspace.normal.iter().map(|weight| -weight).collect();
    format!(
        "{} ≥ {}",
        weighted_sum_text(&weights),
        signed(&-&halfspace.bound)
    )
}

/// Whether some weight is negative and none is positive, so that the inequality reads best with ≥.
pub(super) fn is_lower_bound(halfspace: &Halfspace) -> bool {
    let weights = || halfspace.normal.iter();
    weights().any(Rational::is_negative) && !weights().any(Rational::is_positive)
}

/// Writes the sum of the objects' rates with these weights, such as `λ₁ + 2λ₂`.
pub fn weighted_sum_text(weights: &[Rational]) -> String {
    let names: Vec<String> = Object::all(weights.len()).map(Object::rate_name).collect();
    sum_in(weights, &names)
}

/// Writes an inequality in any variables, each of which may itself be a sum.
pub(super) fn inequality_in(halfspace: &Halfspace, variables: &[String]) -> String {
    let left = sum_in(&halfspace.normal, variables);
    format!("{left} ≤ {}", signed(&halfspace.bound))
}

/// Writes a number exactly, with a true minus sign.
fn signed(number: &Rational) -> String {
    Numerals::Exact.full(number).replace('-', "−")
}

fn sum_in(coefficients: &[Rational], variables: &[String]) -> String {
    // Each term is the index of a variable and its coefficient.
    let terms: Vec<(usize, &Rational)> = coefficients
        .iter()
        .enumerate()
        .filter(|(_, a)| !a.is_zero())
        .collect();
    if terms.is_empty() {
        return "0".into();
    }

    let long = terms.len() > 6;
    let mut text = String::new();
    for run in terms.chunk_by(|(first, a), (second, b)| long && a == b && first + 1 == *second) {
        let coefficient = run[0].1;
        text += match (text.is_empty(), coefficient.is_negative()) {
            (true, false) => "",
            (true, true) => "−",
            (false, false) => " + ",
            (false, true) => " − ",
        };
        match Numerals::Exact.full(&coefficient.abs()) {
            factor if factor == "1" => {}
            // Without the brackets, 1/3λ₁ could be read as 1/(3λ₁).
            factor if factor.contains('/') => text += &format!("({factor})"),
            factor => text += &factor,
        }

        let sum = join_briefly(run.iter().map(|&(place, _)| &variables[place]), " + ", 3);
        if sum.contains('+') && *coefficient != Rational::ONE {
            text += &format!("({sum})");
        } else {
            text += &sum;
        }
    }
    text
}

/// Writes an inequality with the rates of `point` put in, such as `3 × 2.1 + 0.6 + 0.5 = 7.4 > 7`.
/// Where rounding would hide the excess, the excess is given instead of the sum.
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
    let excess = &value - &halfspace.bound;
    let sum = join_briefly(&terms, " + ", 6);
    let [value, bound] = [&value, &halfspace.bound].map(|number| numerals.brief(number));
    let left_side = if terms.is_empty() || sum == value {
        value.clone()
    } else {
        // A rounded value starts with ≈, which then takes the place of the equals sign.
        format!("{sum} = {value}").replace("= ≈", "≈ ")
    };
    if !excess.is_positive() {
        return format!("{left_side} ≤ {bound}");
    }

    let shown = |text: &str| text.trim_start_matches('≈').parse::<Rational>().ok();
    let proof = if shown(&value) > shown(&bound) {
        format!("{left_side} > {bound}")
    } else {
        format!("{sum} > {bound}, by {}", numerals.brief(&excess))
    };
    match fractions_meant(halfspace, point) {
        Some(fractions) => format!("{proof}; did you mean {fractions}?"),
        None => proof,
    }
}

/// Lists the simple fractions that rates of the point seem to be rounded from, if the point with those
/// in their place obeys the inequality.
fn fractions_meant(halfspace: &Halfspace, point: &[Rational]) -> Option<String> {
    const RELATIVE_ROUNDING: f64 = 1e-6;
    const MAX_FRACTION_LENGTH: usize = 5;

    let mut meant = point.to_vec();
    let mut fractions = Vec::new();
    for (rate, coefficient) in meant.iter_mut().zip(&halfspace.normal) {
        let simple = Rational::simplest_near(rate.to_f64(), rate.to_f64() * RELATIVE_ROUNDING);
        let text = Numerals::Exact.full(&simple);
        if simple != *rate && text.len() <= MAX_FRACTION_LENGTH && !coefficient.is_zero() {
            *rate = simple;
            if !fractions.contains(&text) {
                fractions.push(text);
            }
        }
    }
    (!halfspace.slack(&meant).is_negative()).then(|| join_briefly(fractions, " and ", 3))
}

#[test]
fn a_proof_shows_an_excess_that_rounding_would_hide_and_the_fraction_that_was_meant() {
    use crate::tests::{number, rates};

    for (bound, point, expected) in [
        ("7", "2.1, 1.1", "3 × 2.1 + 1.1 = 7.4 > 7"),
        ("7", "7/3, 0", "3 × 7/3 = 7 ≤ 7"),
        (
            "7",
            "2.3333333333333335, 0",
            "3 × ≈2.333 > 7, by ≈5.00e-16; did you mean 7/3?",
        ),
        (
            "7",
            "2.333334, 0",
            "3 × 2.333334 = 7.000002 > 7; did you mean 7/3?",
        ),
        ("7", "7/3, 1e-20", "3 × 7/3 + ≈1.00e-20 > 7, by ≈1.00e-20"),
        (
            "2/3",
            "0, 0.666666666666667",
            "≈0.6667 > 2/3; did you mean 2/3?",
        ),
    ] {
        let halfspace = Halfspace {
            normal: rates("3, 1"),
            bound: number(bound),
        };
        let text = inequality_with_numbers(&halfspace, &rates(point), Numerals::Exact);
        assert_eq!(text, expected);
    }
}
