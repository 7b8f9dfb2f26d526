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

/// Returns the field with the reason for it. The user's order comes first, then the field of the form
/// itself, then what the remarks say.
pub fn stated_field(
    source: &mut Source,
    asked: Option<usize>,
    of_form: Option<(Field, String)>,
) -> Result<Option<(Field, String)>> {
    let named = match of_form {
        Some((field, reason)) if asked.is_none_or(|order| order == field.order()) => {
            return Ok(Some((field, reason)));
        }
        Some((field, _)) => Some((field.order(), String::new())),
        None => named_order(source, asked)?,
    };
    if let Some((order, _)) = named
        .as_ref()
        .filter(|(order, _)| asked.is_some_and(|asked| asked != *order))
    {
        source.note(format!(
            "The text names GF({order}), but the field that you gave comes first."
        ));
    }

    let chosen = asked.map(|order| (order, "your choice".into())).or(named);
    let field = chosen
        .as_ref()
        .map(|(order, _)| Field::new(*order))
        .transpose()?;
    let reason = chosen.map_or("the text gives its polynomial".into(), |(_, reason)| reason);
    let field = with_polynomial(source, field.as_ref())?.or(field);
    Ok(field.map(|field| (field, reason)))
}

/// The order of the field that the remarks name. Code and titles count before comments, and those
/// before a hint such as "ternary".
fn named_order(source: &mut Source, asked: Option<usize>) -> Result<Option<(usize, String)>> {
    let mut named = mentions::find(&source.remarks, mentions::field_order);
    let mut hints = mentions::find(&source.remarks, mentions::field_hint);
    for denied in named.extract_if(.., |mention| mention.is_denied) {
        let (speaker, order) = (speaker(source, &denied), denied.value);
        source.note(format!(
            "{speaker} speaks against GF({order}), so that was not taken."
        ));
    }
    hints.retain(|hint| !hint.is_denied && Field::check_order(hint.value).is_ok());
    if named.iter().any(|mention| !mention.is_comment) {
        hints.extend(named.extract_if(.., |mention| mention.is_comment));
    }

    let rank = |mention: &&Mention<usize>| (Some(mention.value) == asked, mention.value);
    let Some(chosen) = named.iter().max_by_key(rank).or(hints.first()) else {
        return Ok(None);
    };
    let (order, speaker) = (chosen.value, speaker(source, chosen));

    // A transcript often builds its field from a smaller one.
    let is_other = |mention: &&Mention<usize>| {
        let degree = order.checked_ilog(mention.value);
        degree.is_none_or(|degree| mention.value.pow(degree) != order)
    };
    if asked.is_none() {
        let place = chosen.start..chosen.start;
        let line = source.line_number(chosen.start);
        Field::check_order(order).map_err(|error| {
            error
                .at(format!("line {line}"))
                .marking(source.place(&place))
        })?;

        let both = |other: &Mention<usize>| {
            format!("names two fields, both GF({order}) and GF({})", other.value)
        };
        if let Some(other) = named.iter().find(is_other) {
            let hint = "name the field that is meant, with --field";
            return Err(source.refuse(&place, format!("the text {}", both(other)), hint));
        }
        if let Some(other) = hints.iter().find(is_other) {
            source.note(format!("The text {}. Choose with --field.", both(other)));
        }
    }

    // "Binary" is said of GF(256) too, so the entries decide.
    let is_vague = named.is_empty() && order == 2;
    Ok((!is_vague).then(|| (order, format!("{} names it", speaker.to_lowercase()))))
}

/// "Line 2", or "The comment on line 2".
fn speaker<T>(source: &Source, mention: &Mention<T>) -> String {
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
