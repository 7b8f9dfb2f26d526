//! Writes one value for each object, in words that cannot be taken for the coordinates of a point.

use crate::code::Object;
use crate::math::Rational;
use crate::notation::{join, join_briefly};

/// Returns "5/2 each", or "3 for λ₁ to λ₃; 2 for λ₄". The middle of a long list is left out.
pub fn per_object(
    values: &[Rational],
    number: impl Fn(&Rational) -> String,
    name: impl Fn(Object) -> String,
) -> String {
    const MAX_RUNS: usize = 16;

    if let Some(text) = by_value(values, &number, &name) {
        return text;
    }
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

/// Returns "2 for λ₁₃, λ₃₇; 3 for the other 118", if a few values are scattered over many objects.
fn by_value(
    values: &[Rational],
    number: &dyn Fn(&Rational) -> String,
    name: &dyn Fn(Object) -> String,
) -> Option<String> {
    const MIN_OBJECTS: usize = 17;
    const MAX_VALUES: usize = 6;
    const MAX_NAMES: usize = 3;

    let mut groups: Vec<(&Rational, Vec<Object>)> = Vec::new();
    for (object, value) in Object::all(values.len()).zip(values) {
        match groups.iter().position(|(other, _)| *other == value) {
            Some(place) => groups[place].1.push(object),
            None if groups.len() == MAX_VALUES => return None,
            None => groups.push((value, vec![object])),
        }
    }
    if values.len() < MIN_OBJECTS || values.chunk_by(|a, b| a == b).count() <= MAX_VALUES {
        return None;
    }

    let commonest = (0..groups.len()).max_by_key(|&place| groups[place].1.len())?;
    let (usual, others) = groups.remove(commonest);
    let mut text = String::new();
    for (value, objects) in groups {
        let names = objects.iter().take(MAX_NAMES).map(|&object| name(object));
        text += &format!("{} for {}", number(value), join(names, ", "));
        if objects.len() > MAX_NAMES {
            text += &format!(" and {} more", objects.len() - MAX_NAMES);
        }
        text += "; ";
    }
    Some(text + &format!("{} for the other {}", number(usual), others.len()))
}

#[test]
fn each_value_is_written_with_its_objects() {
    for (values, text) in [
        ("5/2, 5/2", "5/2 each"),
        ("3, 2", "3 for λ₁; 2 for λ₂"),
        ("3, 3, 3, 2, 2", "3 for λ₁ to λ₃; 2 for λ₄ and λ₅"),
        (
            "3, 2, 3, 2, 3, 2, 3, 2, 2, 3, 3, 3, 3, 0, 3, 3, 3, 3",
            "2 for λ₂, λ₄, λ₆ and 2 more; 0 for λ₁₄; 3 for the other 12",
        ),
    ] {
        let values = crate::tests::rates(values);
        assert_eq!(
            per_object(&values, Rational::to_string, Object::rate_name),
            text
        );
    }
}
