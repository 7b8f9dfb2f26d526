//! Puts entries into a field: the stated one, or else the one that they imply.

use super::expression::{Expression, Subfield};
use super::grid::Entry;
use super::source::Source;
use crate::Result;
use crate::code::Matrix;
use crate::code::listing::have_other_recovery_sets;
use crate::math::{Element, Field};

/// What the entries say of their field.
pub enum Implied {
    /// They name it, or only one is usual for how they are written.
    Field(Field),
    /// They are whole numbers, and this is the least prime field that holds them.
    Smallest(Field),
    /// They are written in a symbol, which could be that of any GF(p^m).
    Extension,
}

fn parts(rows: &[Vec<Entry>]) -> impl Iterator<Item = (&Entry, &Expression)> {
    let entries = rows.iter().flatten();
    entries.flat_map(|entry| {
        entry
            .expression
            .parts()
            .into_iter()
            .map(move |part| (entry, part))
    })
}

pub fn implied_field(source: &mut Source, rows: &[Vec<Entry>]) -> Result<Implied> {
    let mut least = 2;
    let mut named = None;
    let mut degree = None;
    let mut has_symbol = false;
    let mut has_conjugate = false;
    for (_, part) in parts(rows) {
        match part {
            Expression::Integer(value) => least = least.max(value.saturating_add(1)),
            // In GF(2) a minus sign would mean nothing, and a − b would be a + b.
            Expression::Negative(inner) if **inner == Expression::Integer(1) => {
                least = least.max(3)
            }
            Expression::Residue { prime: order, .. }
            | Expression::Generator(Subfield::Order(order)) => {
                named = named.max(Some(*order));
            }
            Expression::Generator(Subfield::Degree(of)) => degree = degree.max(Some(*of)),
            Expression::Symbol(_) => has_symbol = true,
            Expression::Conjugate(_) => has_conjugate = true,
            _ => {}
        }
    }

    if let Some(order) = named {
        return Field::new(order).map(Implied::Field);
    }
    if let Some(degree) = degree {
        // Sage's z2 names the degree alone. A factor such as the 2 of 2*z2 shows an odd prime.
        let prime = Field::prime_at_least(least.min(Field::MAX_PRIME)).order();
        let field = Field::new(prime.saturating_pow(degree))?;
        source.note(format!(
            "Read over {field}, the smallest field that has z{degree} and holds the entries."
        ));
        return Ok(Implied::Field(field));
    }
    if has_conjugate {
        source.note("Read over GF(4), where ω and its conjugate are the usual names.");
        return Field::new(4).map(Implied::Field);
    }
    if has_symbol {
        return Ok(Implied::Extension);
    }

    let is_largest = |(_, part): &(&Entry, &Expression)| matches!(part, Expression::Integer(value) if value.saturating_add(1) == least);
    match parts(rows).find(is_largest) {
        Some((entry, _)) if (252..=256).contains(&least) => Err(entry.refuse(
            source,
            "fits no prime field up to 256",
            "if these are bytes, name the field: 256; the next prime is 257",
        )),
        Some((entry, _)) if least > Field::MAX_PRIME => Err(entry.refuse(
            source,
            "fits no prime field up to 65,536",
            "check the entry; if these are 16-bit words, name the field: 65536",
        )),
        _ => Ok(Implied::Smallest(Field::prime_at_least(least))),
    }
}

/// The first entry that is written with a symbol for the generator, and that symbol.
pub fn first_symbol(rows: &[Vec<Entry>]) -> Option<(&Entry, char)> {
    parts(rows).find_map(|(entry, part)| match part {
        Expression::Symbol(symbol) => Some((entry, *symbol)),
        _ => None,
    })
}

/// Two symbols are two elements, and nothing says how they are related.
pub fn check_symbols(source: &mut Source, rows: &[Vec<Entry>], field: &Field) -> Result<()> {
    let Some((_, symbol)) = first_symbol(rows) else {
        return Ok(());
    };
    let is_other =
        |part: &Expression| matches!(part, Expression::Symbol(other) if *other != symbol);
    if let Some((entry, _)) = parts(rows).find(|(_, part)| is_other(part)) {
        let hint = format!("write every entry in one symbol, such as {symbol}^2 or {symbol} + 1");
        return Err(entry.refuse(
            source,
            &format!("has a second symbol, beside {symbol}"),
            hint,
        ));
    }

    source.note(format!("{symbol} is a root of {}.", field.modulus()));
    Ok(())
}

pub fn values(source: &Source, rows: &[Vec<Entry>], field: &Field) -> Result<Vec<Vec<Element>>> {
    let value = |entry: &Entry| {
        entry.expression.value_in(field).ok_or_else(|| {
            let hint = format!(
                "the entries of {field} run from 0 to {}; change the entry or the field",
                field.order() - 1
            );
            entry.refuse(source, &format!("is outside {field}"), hint)
        })
    };
    rows.iter()
        .map(|row| row.iter().map(value).collect())
        .collect()
}

/// Says that the field of `matrix` is a guess, and whether that matters. `over` reads the same text
/// over another field.
pub fn smallest_field_note(matrix: &Matrix, over: impl Fn(&Field) -> Result<Matrix>) -> String {
    let field = matrix.field();
    let mut note = format!("Read over {field}, the smallest prime field that holds the entries. ");

    let mut larger = Vec::new();
    let mut order = field.order();
    while larger.len() < 2 && order < Field::MAX_PRIME {
        let next = Field::prime_at_least(order + 1);
        order = next.order();
        larger.push(next);
    }
    // Small determinants vanish in a large field only if they are 0.
    larger.push(Field::prime_at_least(order.max(4093)));

    let differs =
        |other: &&Field| over(other).is_ok_and(|other| have_other_recovery_sets(matrix, &other));
    match larger.iter().find(differs) {
        Some(other) => {
            note += &format!("A larger field, such as {other}, gives other recovery sets.")
        }
        None => note += "Another field can give another region.",
    }

    if (17..256).contains(&field.order()) {
        note += " If these are bytes, name the field: 256.";
    }
    note
}
