use super::parse_inequality;
use crate::math::{Halfspace, Rational, parse_weights};
use crate::region::bound_text;
use crate::tests::{number, seeded};
use proptest::collection::vec;
use proptest::prelude::*;

fn halfspace(weights: &str, limit: &str) -> Halfspace {
    Halfspace {
        normal: parse_weights(weights).unwrap(),
        bound: number(limit),
    }
}

#[test]
fn every_spelling_of_an_inequality_reads_alike() {
    for text in [
        "λ1 + 2λ2 <= 5",
        "l1+2*l2=<5",
        "x_1 + 2 x_2 ≤ 5.",
        "x[1] + x(2)*2 <= 5",
        "lambda_1 + 2 lambda2 <= 5.0",
        r"$\lambda_{1} + 2\,\lambda_2 \le 5$",
        r"\[ \lambda_a + 2 \cdot \lambda_{b} &\leq 5, \]",
        r"\frac12 \left( 2\lambda_1 + \frac{8\lambda_2}{2} \right) \leqslant \tfrac{10}{2}",
        "λ₁ + 2λ₂ ⩽ 5",
        "𝜆 1 + 2𝜆 2 ≤\u{a0}5",
        "λa + 2λ_b <= 5",
        "a + 2b <= 5",
        "5 >= a + 2b",
        "−λ1 − 2λ2 ≥ −5",
        "2(λ1+λ2) <= 5 + λ1",
        "λ1 - 1 <= 2[2 - λ2]",
        "1/2 λ1 + λ1/2 + 1,5λ2 + ½λ2 <= .5e1",
        "Σλ + λ2 - λ3 <= 5",
        "sum(l) + b + -c <= 5",
        r"\sum_{j=1}^{2} \lambda_j + \sum_{i=2}^k \lambda_{i} - c \le 5",
        "∑ⱼ λⱼ + b <= 5 + c",
        "λ1 + ... + λ3 + b - c <= 5",
    ] {
        let read = parse_inequality(text, 3);
        assert_eq!(read, Ok(halfspace("1, 2, 0", "5")), "{text}");
    }
}

#[test]
fn a_fault_is_named_and_marked() {
    for (text, marked, cause) in [
        ("λ1 + 2λ2 < 5", "<", "is strict"),
        ("λ1 = 5", "=", "an equation"),
        ("λ1 + λ6 <= 5", "λ6", "no object 6"),
        ("λ0 <= 5", "λ0", "λ1 to λ5, or a to e"),
        ("x + y <= 5", "x", "no object x"),
        ("2λ <= 5", "λ", "has no index"),
        ("λ1 λ2 <= 5", "λ1 λ2", "not linear"),
        ("1/λ1 <= 5", "1/λ1", "not linear"),
        ("λ1^2 <= 5", "^", "not a rate"),
        (r"λ1 <= 4\mu", r"\mu", "not a rate"),
        ("ab <= 1", "ab", "not a rate"),
        ("λ1/(1-1) <= 5", "λ1/(1-1)", "divides by zero"),
        ("λ1 + λ2", "λ2", "no <= or >="),
        ("λ1 <=", "<=", "missing after this"),
        ("λ1 + <= 2", "<=", "missing here"),
        ("0 <= λ1 ≤ 2", "≤", "second inequality"),
        ("λ1 <= 1 1/2", "1", "a sign is missing"),
        (r"λ1 <= 1\frac12", r"\frac12", "a sign is missing"),
        ("2(λ1 + λ2 <= 5", "(λ1 + λ2", "not closed"),
        ("λ1) <= 5", ")", "never opened"),
        ("λ1 + … + 2λ3 <= 5", "… + 2λ3", "the dots"),
        ("Σλ1 <= 5", "Σλ1", "sum is not understood"),
        ("λ1 <= 1,000", "1,000", "decimals or thousands"),
        ("2e+3a <= 1", "2e+3", "exponent or the object e"),
        ("λ1 <= 1e13", "1e13", "too large"),
        ("a - a <= 1", "a - a <= 1", "does not depend"),
        (&"(".repeat(5000), "(", "too deeply"),
    ] {
        let error = parse_inequality(text, 5).unwrap_err();
        let place = error.place().unwrap();
        let shown = text.chars().skip(place.skipped).take(place.length);
        assert_eq!(String::from_iter(shown), marked, "{error}");
        let column = format!("column {}: ", place.skipped + 1);
        let message = error.to_string();
        assert!(
            message.starts_with(&column) && message.contains(cause),
            "{message}"
        );
    }
}

#[test]
fn a_bound_is_written_as_a_person_would() {
    for (weights, limit, text) in [
        ("1, 2", "5", "λ₁ + 2λ₂ ≤ 5"),
        ("-1, 1/2, -1/3", "-7/3", "−λ₁ + 0.5λ₂ − (1/3)λ₃ ≤ −7/3"),
        ("0, -1", "0", "λ₂ ≥ 0"),
        ("1,1,1,1,-1,-1,2", "1", "λ₁ + … + λ₄ − (λ₅ + λ₆) + 2λ₇ ≤ 1"),
    ] {
        assert_eq!(bound_text(&halfspace(weights, limit)), text);
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_text_of_a_bound_reads_back(runs in vec((0..9usize, 1..4usize, 1..6usize), 2..6)) {
        let run = |&(above, below, length): &(usize, usize, usize)| {
            vec![Rational::ratio(above, below) - Rational::from(2); length]
        };
        let mut normal: Vec<Rational> = runs.iter().flat_map(run).collect();
        let bound = normal.remove(0);
        prop_assume!(!normal.iter().all(Rational::is_zero));
        let halfspace = Halfspace { normal, bound };
        let read = parse_inequality(&bound_text(&halfspace), halfspace.normal.len());
        prop_assert_eq!(read, Ok(halfspace));
    }

    #[test]
    fn any_text_is_read_or_refused_at_a_place_within_it(
        text in r"(λ|l|a|e|Σ|\\frac|\\sum|\\le|<=|…|[-+*/^_(){}=0-3.,₁ $\\]){0,12}"
    ) {
        if let Some(place) = parse_inequality(&text, 5).err().and_then(|error| error.place()) {
            prop_assert!(place.skipped + place.length <= text.chars().count());
        }
    }
}
