//! Puts entries into a field: the stated one, or else the one that they imply.

use super::expression::Expression;
use super::{Cell, Source, mentions};
use crate::code::{Matrix, recovery_sets_differ};
use crate::math::{Element, Field};
use crate::{Error, Result};

/// An element of a field as it was written, with its place for errors.
#[derive(Clone)]
pub struct WrittenElement {
    pub expression: Expression,
    pub cell: Cell,
    /// The place in the matrix, such as "row 2, column 3".
    pub position: String,
}

impl WrittenElement {
    pub fn refuse(&self, source: &Source, cause: &str, hint: &str) -> Error {
        self.cell.refuse(source, &self.position, cause, hint)
    }
}

/// A field, with the reason that it was taken.
pub struct ImpliedField {
    pub field: Field,
    pub reason: String,
    /// Whether the entries are whole numbers, which a larger prime field would hold as well.
    is_guess: bool,
}

/// Each entry, with each part of its expression.
pub fn parts(rows: &[Vec<WrittenElement>]) -> impl Iterator<Item = (&WrittenElement, &Expression)> {
    let entries = rows.iter().flatten();
    entries.flat_map(|entry| std::iter::repeat(entry).zip(entry.expression.parts()))
}

/// Infers the field from the entries. Returns `None` if they use a symbol that any field may have.
pub fn implied_field(
    source: &Source,
    rows: &[Vec<WrittenElement>],
) -> Result<Option<ImpliedField>> {
    let mut min_order = 2;
    let mut named = None;
    let mut degree = None;
    for (_, part) in parts(rows) {
        match part {
            Expression::Integer(value) => min_order = min_order.max(value.saturating_add(1)),
            // In GF(2) a minus sign would mean nothing, and a − b would be a + b.
            Expression::Negative(inner) if **inner == Expression::Integer(1) => {
                min_order = min_order.max(3)
            }
            Expression::Generator(order) => named = named.max(Some(*order)),
            Expression::GeneratorOfDegree(of) => degree = degree.max(Some(*of)),
            _ => {}
        }
    }

    let certain = |order, reason: &str| Ok(Some(ImpliedField::certain(Field::new(order)?, reason)));
    if let Some(order) = named {
        return certain(order, "the entries name it");
    }
    if let Some(degree) = degree {
        // Sage's z2 names the degree alone. A factor such as the 2 of 2*z2 shows an odd prime.
        let prime = Field::prime_at_least(min_order.min(Field::MAX_PRIME)).order();
        let reason = format!("the smallest field that has z{degree} and holds the entries");
        return certain(prime.saturating_pow(degree), &reason);
    }
    if parts(rows).any(|(_, part)| matches!(part, Expression::Conjugate(_))) {
        return certain(4, "where ω and its conjugate are the usual names");
    }
    if symbols(rows).next().is_some() {
        return Ok(None);
    }

    // "Binary" is said of GF(256) too, so it names the field only if the entries are bits.
    let mut hints = mentions::find(&source.remarks, &mentions::field_hint).into_iter();
    if let Some(hint) = hints.find(|hint| min_order == 2 && hint.value == 2 && !hint.is_denied) {
        return certain(2, &format!("line {} names it", hint.remark.line));
    }

    let largest = Expression::Integer(min_order - 1);
    if let Some((entry, _)) = parts(rows).find(|(_, part)| **part == largest) {
        if (252..=256).contains(&min_order) {
            let hint = "if these are bytes, name the field: 256; the next prime is 257";
            return Err(entry.refuse(source, "fits no prime field up to 256", hint));
        } else if min_order > Field::MAX_PRIME {
            let hint = "check the entry; if these are 16-bit words, name the field: 65536";
            return Err(entry.refuse(source, "fits no prime field up to 65,536", hint));
        }
    }
    Ok(Some(ImpliedField {
        field: Field::prime_at_least(min_order),
        reason: "the smallest prime field that holds the entries".into(),
        is_guess: true,
    }))
}

/// Each symbol for the generator that is written, with its entry.
pub fn symbols(rows: &[Vec<WrittenElement>]) -> impl Iterator<Item = (&WrittenElement, char)> {
    parts(rows).filter_map(|(entry, part)| match part {
        Expression::Symbol(symbol) => Some((entry, *symbol)),
        _ => None,
    })
}

/// Gives the symbol of the entries its value, and says what that is. A second symbol is refused,
/// since nothing says how the two are related.
pub fn resolve_symbol(
    source: &mut Source,
    rows: &[Vec<WrittenElement>],
    field: &Field,
) -> Result<()> {
    let Some((_, symbol)) = symbols(rows).next() else {
        return Ok(());
    };
    if let Some((entry, _)) = symbols(rows).find(|(_, other)| *other != symbol) {
        let hint = format!("write every entry in one symbol, such as {symbol}^2 or {symbol} + 1");
        let cause = format!("has a second symbol, beside {symbol}");
        return Err(entry.refuse(source, &cause, &hint));
    }

    let mut stated = mentions::find(&source.remarks, &mentions::symbol_value);
    stated.retain(|mention| mention.value.0 == Expression::Symbol(symbol) && !mention.is_denied);
    stated.dedup_by_key(|mention| mention.value.1);
    let note = match &stated[..] {
        _ if field.order() > field.prime() => format!("{symbol} is a root of {}.", field.modulus()),
        [] => format!(
            "{symbol} was taken to be {}, the smallest primitive element of {field}. For another value, write it in the entries.",
            field.root()
        ),
        [only] => {
            let (value, line) = (only.value.1, only.remark.line);
            source.symbol_value = Some(value);
            format!("Line {line} gives {symbol} the value {value}.")
        }
        [_, second, ..] => {
            let message = format!("{symbol} has two values");
            return Err(source.refuse(&second.remark.span, message, "remove one"));
        }
    };
    source.note(note);
    Ok(())
}

pub fn values(
    source: &Source,
    rows: &[Vec<WrittenElement>],
    field: &Field,
) -> Result<Vec<Vec<Element>>> {
    let last = field.order() - 1;
    let hint = format!("its entries run from 0 to {last}; change the entry or the field");
    let value = |entry: &WrittenElement| {
        let value = entry.expression.value_in(field, source.symbol_value);
        value.ok_or_else(|| entry.refuse(source, &format!("is outside {field}"), &hint))
    };
    let values = rows.iter().map(|row| row.iter().map(value).collect());
    values.collect()
}

/// The columns of `rows`, which are all as long as the first.
pub fn transposed<T: Clone>(rows: &[Vec<T>]) -> Vec<Vec<T>> {
    let column = |place: usize| rows.iter().map(|row| row[place].clone()).collect();
    (0..rows[0].len()).map(column).collect()
}

impl ImpliedField {
    pub fn certain(field: Field, reason: impl Into<String>) -> Self {
        Self {
            field,
            reason: reason.into(),
            is_guess: false,
        }
    }

    /// The code that `build` makes of the values of `rows`. If the field is a guess, a note says
    /// whether that matters.
    pub fn code(
        &self,
        source: &mut Source,
        rows: &[Vec<WrittenElement>],
        build: impl Fn(&Field, &[Vec<Element>]) -> Result<Matrix>,
    ) -> Result<Matrix> {
        let over = |field: &Field| build(field, &values(source, rows, field)?);
        let matrix = over(&self.field)?;
        if !self.is_guess {
            return Ok(matrix);
        }

        let order = self.field.order();
        let next = Field::prime_at_least(order + 1);
        let after_next = Field::prime_at_least(next.order() + 1);
        // Modulo a large prime, small determinants vanish only if they are 0 as integers.
        let large = Field::prime_at_least(order.max(4093));

        let differs =
            |other: &Field| over(other).is_ok_and(|other| recovery_sets_differ(&matrix, &other));
        let mut note = match [next, after_next, large].into_iter().find(differs) {
            Some(other) => format!("A larger field, such as {other}, gives other recovery sets."),
            None => "Another field can give another region.".into(),
        };
        if (17..256).contains(&order) {
            note += " If these are bytes, name the field: 256.";
        }
        source.note(note);
        Ok(matrix)
    }
}
