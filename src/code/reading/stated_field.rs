//! The field that the user or the text states, if any.

use super::expression;
use super::mentions::{self, Mention, Polynomial};
use super::source::Source;
use crate::error::quoted;
use crate::math::{Field, Modulus};
use crate::{Error, Result};
use winnow::Parser;

/// The order of a field on offer, from `8`, `2^3` or `GF(8)`.
pub fn parse_field(text: &str) -> Result<usize> {
    let upper = text.trim().to_uppercase();
    let number = upper.trim_start_matches("GF(").trim_end_matches(')').trim();
    let order = expression::order.parse(number).map_err(|_| {
        Error::input(
            format!("{} is not a field's order", quoted(text)),
            "give a number, such as 2, 7 or 256",
        )
    })?;
    Field::check_order(order).map(|_| order)
}

/// The user's order comes first, then the field of the form itself, then what the remarks say.
pub fn stated_field(
    source: &mut Source,
    asked: Option<usize>,
    of_form: Option<Field>,
) -> Result<Option<Field>> {
    if let Some(field) = of_form {
        if asked.is_none_or(|order| order == field.order()) {
            return Ok(Some(field));
        }
        source.note(format!(
            "The text names {field}, but the field that you gave comes first."
        ));
        return asked.map(Field::new).transpose();
    }

    let order = named_order(source, asked)?;
    let field = order.map(Field::new).transpose()?;
    Ok(with_polynomial(source, field.as_ref())?.or(field))
}

fn named_order(source: &mut Source, asked: Option<usize>) -> Result<Option<usize>> {
    let (denied, mut named): (Vec<_>, Vec<_>) =
        mentions::find(&source.remarks, mentions::field_order)
            .into_iter()
            .partition(|mention| mention.is_denied);
    if named.iter().any(|mention| !mention.is_comment) {
        named.retain(|mention| !mention.is_comment);
    }

    let Some(largest) = named.iter().max_by_key(|mention| mention.value) else {
        if let (Some(mention), None) = (denied.first(), asked) {
            source.note(format!(
                "{} speaks against GF({}), so that was not taken.",
                speaker(source, mention),
                mention.value
            ));
        }
        return Ok(asked);
    };

    let order = largest.value;
    let speaker = speaker(source, largest);
    if let Some(asked) = asked {
        if named.iter().all(|mention| mention.value != asked) {
            source.note(format!(
                "{speaker} names GF({order}), but the field that you gave comes first."
            ));
        }
        return Ok(Some(asked));
    }

    let place = largest.start..largest.start;
    let line = source.line_number(largest.start);
    Field::check_order(order).map_err(|error| {
        error
            .at(format!("line {line}"))
            .marking(source.place(&place))
    })?;

    // A transcript often builds its field from a smaller one.
    let is_subfield = |small: usize| {
        order
            .checked_ilog(small)
            .is_some_and(|degree| small.pow(degree) == order)
    };
    if let Some(other) = named.iter().find(|mention| !is_subfield(mention.value)) {
        let message = format!("the text names both GF({order}) and GF({})", other.value);
        return Err(source.refuse(
            &place,
            message,
            "name the field that is meant, with --field",
        ));
    }

    source.note(format!(
        "{speaker} names GF({order}), so it was read over that field."
    ));
    Ok(Some(order))
}

/// "Line 2", or "The comment on line 2".
pub fn speaker<T>(source: &Source, mention: &Mention<T>) -> String {
    let line = source.line_number(mention.start);
    if mention.is_comment {
        format!("The comment on line {line}")
    } else {
        format!("Line {line}")
    }
}

/// The field with the polynomial that the text gives. With no field named, it is a binary one.
fn with_polynomial(source: &mut Source, field: Option<&Field>) -> Result<Option<Field>> {
    if field.is_some_and(|field| field.order() == field.prime()) {
        return Ok(None);
    }
    let prime = field.map_or(2, Field::prime);

    let mut chosen: Option<(Modulus, Mention<_>)> = None;
    for mention in mentions::find(&source.remarks, mentions::field_polynomial) {
        let Some((polynomial, is_called_so)) = mention.value.clone().filter(|_| !mention.is_denied)
        else {
            continue;
        };
        let place = mention.start..mention.start;
        let modulus = polynomial
            .number(prime)
            .and_then(|number| Modulus::from_number(prime, number));
        let fits = |modulus: &Modulus| match field {
            Some(field) => modulus.order() == field.order(),
            None => is_called_so && modulus.degree() > 1,
        };

        match (modulus.filter(fits), field) {
            (Some(modulus), _) if chosen.as_ref().is_some_and(|(other, _)| *other != modulus) => {
                return Err(source.refuse(
                    &place,
                    "the text gives two polynomials for the field",
                    "remove one",
                ));
            }
            (Some(modulus), _) => chosen = Some((modulus, mention)),
            (None, Some(field)) if is_called_so => {
                let fault = match polynomial {
                    Polynomial::Unreadable => "cannot be read".into(),
                    _ => format!("is not one of {field}"),
                };
                let hint = format!(
                    "write it out, with the right degree, such as {}",
                    field.modulus()
                );
                return Err(source.refuse(&place, format!("the polynomial {fault}"), hint));
            }
            (None, _) => {}
        }
    }

    let Some((modulus, mention)) = chosen else {
        return Ok(None);
    };
    let field = Field::with_modulus(modulus)
        .map_err(|error| error.at(format!("line {}", source.line_number(mention.start))))?;
    let speaker = speaker(source, &mention);
    source.note(format!(
        "{speaker} gives {field} the polynomial {}.",
        field.modulus()
    ));
    Ok(Some(field))
}
