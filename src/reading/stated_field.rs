//! The field that the user or the text states, if any.

use super::mentions::{self, Mention, field_polynomial};
use super::{ImpliedField, Source, expression};
use crate::error::quoted;
use crate::math::{Field, Modulus};
use crate::{Error, Result};
use winnow::Parser;

/// The order of a field on offer, from `8`, `2^3` or `GF(8)`.
pub fn parse_field(text: &str) -> Result<usize> {
    let upper = text.trim().to_uppercase();
    let number = upper.trim_start_matches("GF(").trim_end_matches(')').trim();
    let message = format!("{} is not a field's order", quoted(text));
    let fault = |_| Error::input(message, "give a number, such as 2, 7 or 256");
    let order = expression::order.parse(number).map_err(fault)?;
    Field::check_order(order).map(|_| order)
}

/// Returns the field with the reason for it. The order that the user `asked` for comes first, then
/// the field that the notation implies (`of_form`), then what the remarks say.
pub fn stated_field(
    source: &mut Source,
    asked: Option<usize>,
    of_form: Option<ImpliedField>,
) -> Result<Option<ImpliedField>> {
    let named = match of_form.as_ref().map(|of_form| of_form.field.order()) {
        Some(order) if asked.is_none_or(|asked| asked == order) => return Ok(of_form),
        Some(order) => Some((order, String::new())),
        None => named_order(source, asked)?,
    };
    if let Some((order, _)) = &named
        && asked.is_some_and(|asked| asked != *order)
    {
        source.note(format!(
            "The text names GF({order}), but your choice comes first."
        ));
    }

    let (field, reason) = match asked.map(|order| (order, "your choice".into())).or(named) {
        Some((order, reason)) => (Some(Field::new(order)?), reason),
        None => (None, "the text gives its polynomial".into()),
    };
    let field = with_polynomial(source, field.as_ref())?.or(field);
    Ok(field.map(|field| ImpliedField::certain(field, reason)))
}

/// The order of the field that the remarks name. Code and titles count before comments, and those
/// before a hint such as "ternary".
fn named_order(source: &mut Source, asked: Option<usize>) -> Result<Option<(usize, String)>> {
    let remarks = source.remarks.clone();
    let mut named = mentions::find(&remarks, &mentions::field_order);
    let mut hints = mentions::find(&remarks, &mentions::field_hint);
    for denied in named.extract_if(.., |mention| mention.is_denied) {
        let (line, order) = (denied.remark.line, denied.value);
        source.note(format!("Line {line} speaks against GF({order})."));
    }
    hints.retain(|hint| !hint.is_denied && Field::check_order(hint.value).is_ok());
    if named.iter().any(|mention| !mention.remark.is_comment) {
        hints.extend(named.extract_if(.., |mention| mention.remark.is_comment));
    }

    let rank = |mention: &&Mention<usize>| (Some(mention.value) == asked, mention.value);
    let Some(chosen) = named.iter().max_by_key(rank).or(hints.first()) else {
        return Ok(None);
    };
    let (order, line) = (chosen.value, chosen.remark.line);

    // A transcript often builds its field from a smaller one.
    let is_other = |mention: &&Mention<usize>| {
        let degree = order.checked_ilog(mention.value);
        degree.is_none_or(|degree| mention.value.pow(degree) != order)
    };
    if asked.is_none() {
        let place = &chosen.remark.span;
        Field::check_order(order).map_err(|error| source.mark(place, error))?;
        if let Some(other) = named.iter().chain(&hints).find(is_other) {
            let fact = format!("names two fields, both GF({order}) and GF({})", other.value);
            if named.iter().any(|mention| is_other(&mention)) {
                let hint = "name the field that is meant, with --field";
                return Err(source.refuse(place, format!("the text {fact}"), hint));
            }
            source.note(format!("The text {fact}. Choose with --field."));
        }
    }

    // "Binary" is said of GF(256) too, so the entries decide.
    let is_vague = named.is_empty() && order == 2;
    Ok((!is_vague).then(|| (order, format!("line {line} names it"))))
}

/// The field with the polynomial that the text gives. With no field named, it is a binary one.
fn with_polynomial(source: &mut Source, field: Option<&Field>) -> Result<Option<Field>> {
    if field.is_some_and(|field| field.order() == field.prime()) {
        return Ok(None);
    }
    let prime = field.map_or(2, Field::prime);

    let mut chosen: Option<Field> = None;
    let polynomial = |before: &str, input: &mut &str| field_polynomial(prime, before, input);
    for mention in mentions::find(&source.remarks.clone(), &polynomial) {
        let Some((modulus, is_called_so)) = mention.value.filter(|_| !mention.is_denied) else {
            continue;
        };
        let (place, line) = (&mention.remark.span, mention.remark.line);
        let fits = |modulus: &Modulus| match field {
            Some(field) => modulus.order() == field.order(),
            None => is_called_so && modulus.degree() > 1,
        };

        if let Some(modulus) = modulus.filter(fits) {
            let field = Field::with_modulus(modulus).map_err(|error| source.mark(place, error))?;
            if chosen.as_ref().is_some_and(|other| *other != field) {
                return Err(source.refuse(place, "the field has two polynomials", "remove one"));
            }
            let modulus = field.modulus();
            source.note(format!(
                "Line {line} gives {field} the polynomial {modulus}."
            ));
            chosen = Some(field);
        } else if let Some(field) = field.filter(|_| is_called_so) {
            let message = format!("the polynomial cannot be read as one of {field}");
            let hint = format!("write it out with its degree, such as {}", field.modulus());
            return Err(source.refuse(place, message, hint));
        }
    }
    Ok(chosen)
}
