//! Field elements as people and programs write them, and the choice of a field to read them in.
//! Like all of the reader for format 1, this is frozen, so that old files keep their meaning.

use super::limits;
use crate::code::Matrix;
use crate::error::quoted;
use crate::math::{Element, Field};
use crate::notation::SUPERSCRIPT_DIGITS;
use crate::{Error, Result};

/// Names that Sage, Magma and textbooks give to the generator of GF(2^m).
const GENERATORS: [&str; 12] = [
    "w", "ω", "omega", "α", "alpha", "a", "x", "z", "g", "$.1", "f.1", "k.1",
];

/// An entry before its field is known: a sum of terms.
#[derive(Clone, Debug, Default)]
pub struct EntryText {
    terms: Vec<Term>,
    /// The entry as it was written, for messages.
    pub text: String,
    /// The entry's line, row and column, for messages.
    pub place: String,
}

#[derive(Clone, Copy, Debug)]
struct Term {
    negative: bool,
    value: Value,
}

#[derive(Clone, Copy, Debug)]
enum Value {
    Integer(usize),
    /// A power of the field's generator. If `of` is given, as by GAP's `Z(q)`, it is the generator
    /// of the subfield of that order.
    Power {
        exponent: usize,
        of: Option<usize>,
    },
}

impl EntryText {
    /// Reads `3`, `-1`, `1.`, `1.0e+00`, `0x1d`, `.`, `w^2`, `z2+1` or `Z(5)^3`.
    pub fn parse(text: &str) -> Option<Self> {
        let terms = match parse_term(text) {
            Some(term) => vec![term],
            None => text.split('+').map(parse_term).collect::<Option<_>>()?,
        };
        Some(Self {
            terms,
            text: text.into(),
            place: String::new(),
        })
    }

    pub fn is_numeral(&self) -> bool {
        matches!(
            self.terms[..],
            [Term {
                value: Value::Integer(_),
                ..
            }]
        )
    }

    fn refuse(&self, cause: &str, hint: impl Into<String>) -> Error {
        Error::input(format!("{} {cause}", quoted(&self.text)), hint).at(&self.place)
    }

    fn value_in(&self, field: &Field) -> Result<Element> {
        let order = field.order();
        let outside = || {
            let hint = format!(
                "the entries of {field} run from 0 to {}; change the entry or the field",
                order - 1
            );
            self.refuse(&format!("is outside {field}"), hint)
        };

        self.terms.iter().try_fold(0, |sum, term| {
            let value = match term.value {
                Value::Integer(integer) if integer < order => integer as Element,
                Value::Power { exponent, of: None } if field.is_binary() && order > 2 => {
                    field.power(exponent)
                }
                Value::Power {
                    exponent,
                    of: Some(subfield),
                } if has_subfield(field, subfield) => {
                    field.power(exponent % (subfield - 1) * ((order - 1) / (subfield - 1)))
                }
                _ => return Err(outside()),
            };

            Ok(if term.negative {
                field.subtract(sum, value)
            } else {
                field.add(sum, value)
            })
        })
    }
}

fn has_subfield(field: &Field, order: usize) -> bool {
    let binary = field.is_binary() && order.is_power_of_two() && order >= 2;
    order == field.order() || (binary && field.order().ilog2().is_multiple_of(order.ilog2()))
}

fn parse_term(text: &str) -> Option<Term> {
    let negative = text.starts_with('-');
    let text = text.strip_prefix(['-', '+']).unwrap_or(text).to_lowercase();
    let integer = match text.strip_prefix("0x") {
        _ if text == "." || text.starts_with("0*z(") => Some(0),
        Some(hexadecimal) => usize::from_str_radix(hexadecimal, 16).ok(),
        None if text.contains('/') => None,
        None => limits::parse_integer(&text),
    };
    Some(Term {
        negative,
        value: integer.map(Value::Integer).or_else(|| parse_power(&text))?,
    })
}

fn parse_power(text: &str) -> Option<Value> {
    let mut text = text.replace("**", "^");
    if let Some(start) = text.find(SUPERSCRIPT_DIGITS) {
        let digit = |c| {
            SUPERSCRIPT_DIGITS
                .iter()
                .position(|&digit| digit == c)
                .map(|digit| digit.to_string())
        };

        text = format!(
            "{}^{}",
            &text[..start],
            text[start..]
                .chars()
                .map(digit)
                .collect::<Option<String>>()?
        );
    }

    let (base, exponent) = match text.rsplit_once('^') {
        Some((base, exponent)) if !exponent.ends_with(')') => (base, exponent.parse().ok()?),
        _ => (text.as_str(), 1),
    };

    if let Some(order) = base
        .strip_prefix("z(")
        .and_then(|rest| rest.strip_suffix(')'))
    {
        return Some(Value::Power {
            exponent,
            of: Some(parse_order(order)?),
        });
    }

    let sage_name = base
        .strip_prefix('z')
        .and_then(|degree| degree.parse::<u32>().ok());
    match sage_name.filter(|degree| (2..=8).contains(degree)) {
        Some(degree) => Some(Value::Power {
            exponent,
            of: Some(1 << degree),
        }),
        None => GENERATORS
            .contains(&base)
            .then_some(Value::Power { exponent, of: None }),
    }
}

/// Parses the order of a field: `8`, `2^3` or `2, 3`.
pub(super) fn parse_order(text: &str) -> Option<usize> {
    match text.replace("**", "^").split_once(['^', ',']) {
        Some((prime, degree)) => prime
            .trim()
            .parse::<usize>()
            .ok()?
            .checked_pow(degree.trim().parse().ok()?),
        None => text.trim().parse().ok(),
    }
}

/// The matrix with these rows, of equal length, over the field of this order or else the one they
/// imply.
pub fn build_matrix(rows: &[Vec<EntryText>], order: Option<usize>) -> Result<Matrix> {
    let k = rows.len();
    let n = rows.first().map_or(0, Vec::len);
    limits::check_shape(k, n)?;

    let terms = || {
        rows.iter()
            .flatten()
            .flat_map(|entry| entry.terms.iter().map(move |term| (entry, term)))
    };
    let named = terms().filter_map(|(_, term)| {
        if let Value::Power { of, .. } = term.value {
            of
        } else {
            None
        }
    });

    let field = match order.or(named.max()) {
        Some(order) => limits::field_of_order(order)?,
        None => {
            let mut least = 2;
            for (entry, term) in terms() {
                match term.value {
                    // 251 is the largest prime below 256. A −1 asks for at least GF(3), since in
                    // GF(2) a minus sign would mean nothing.
                    Value::Integer(value @ ..=250) => {
                        least = least.max(value + 1 + usize::from(term.negative && value == 1))
                    }
                    Value::Integer(_) => {
                        return Err(entry.refuse(
                            "fits no prime field up to 256",
                            "if these are bytes, name the field: 256",
                        ));
                    }
                    Value::Power { .. } => {
                        return Err(
                            entry.refuse("needs a field", "name the field: 4, 8, 16, … or 256")
                        );
                    }
                }
            }
            Field::prime_at_least(least)
        }
    };

    let values = |row: &Vec<EntryText>| row.iter().map(|entry| entry.value_in(&field)).collect();
    let values: Vec<Vec<Element>> = rows.iter().map(values).collect::<Result<_>>()?;

    Ok(Matrix::from_fn(field, k, n, |row, column| {
        values[row][column]
    }))
}
