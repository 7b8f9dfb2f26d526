//! Writes one value for each object, in words that cannot be taken for the coordinates of a point.

use crate::code::Object;
use crate::math::Rational;
use crate::notation::join_briefly;

/// Returns "5/2 each", or "3 for λ₁ to λ₃; 2 for λ₄". The middle of a long list is left out.
pub fn per_object(
    values: &[Rational],
    number: impl Fn(&Rational) -> String,
    name: impl Fn(Object) -> String,
) -> String {
    const MAX_RUNS: usize = 16;

    let mut next = 0;
    let runs = values.chunk_by(|a, b| a == b).map(|run| {
        let (first, last) = (name(Object(next)), name(Object(next + run.len() - 1)));
        next += run.len();
        let value = number(&run[0]);
        match run.len() {
            all if all == values.len() => format!("{value} each"),
            1 => format!("{value} for {first}"),
            2 => format!("{value} for {first} and {last}"),
            _ => format!("{value} for {first} to {last}"),
        }
    });
    join_briefly(runs, "; ", MAX_RUNS)
}

#[test]
fn each_value_is_written_with_its_objects() {
    for (values, text) in [
        ("5/2, 5/2", "5/2 each"),
        ("3, 2", "3 for λ₁; 2 for λ₂"),
        ("3, 3, 3, 2, 2", "3 for λ₁ to λ₃; 2 for λ₄ and λ₅"),
    ] {
        let values = crate::tests::rates(values);
        assert_eq!(
            per_object(&values, Rational::to_string, Object::rate_name),
            text
        );
    }
}
