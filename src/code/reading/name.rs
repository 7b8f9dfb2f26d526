//! Reads the name of a code: ours, a textbook's, or a storage system's.

use super::Reading;
use super::expression::{Parsed, spaced, whole};
use crate::code::catalogue::{CATALOGUE, Family};
use crate::code::{Matrix, Server};
use crate::error::quoted;
use crate::math::Field;
use crate::notation::{counted, join, plain_characters};
use crate::{Error, Result};
use winnow::ascii::{alpha1, digit1};
use winnow::combinator::{alt, opt, preceded, repeat, separated_pair, terminated};
use winnow::prelude::*;
use winnow::token::{one_of, take_while};

const MAX_PARAMETER: usize = 1000;

/// Parameters may follow the name in any usual way: `rs:6+3`, `RS-6-3-1024k`, `RM(1,3)`, `k=4 m=2`.
pub fn read_name(text: &str, field: Option<usize>) -> Result<Reading> {
    let plain = plain_characters(text).trim().to_lowercase();
    let (name, rest) = split_name(&plain);
    let family = find_family(&name, rest).ok_or_else(|| {
        let names = join(CATALOGUE.iter().map(|family| family.name), ", ");
        Error::input(
            format!("there is no code named {}", quoted(text)),
            format!("choose from {names}"),
        )
    })?;

    let mut notes = Vec::new();
    let matrix = parameters(family, &name, rest, &mut notes)
        .and_then(|parameters| family.build(&parameters, field.map(Field::new).transpose()?))
        .map_err(|error| error.at(quoted(text)))?;
    Ok(Reading {
        matrix,
        form: "a name",
        notes,
    })
}

/// The letters of the name, and the parameters, which a textbook may put first: `[7,4] Hamming`.
fn split_name(text: &str) -> (String, &str) {
    let letters = |name: &str| {
        let letters: String = name.chars().filter(|c| c.is_alphabetic()).collect();
        letters
            .trim_end_matches("code")
            .trim_end_matches("legacy")
            .to_owned()
    };
    if text.starts_with(['[', '('])
        && let Some(end) = text.find([']', ')'])
        && !text[end..].contains(|c: char| c.is_ascii_digit())
    {
        return (letters(&text[end..]), &text[..=end]);
    }

    let start = match text.find('=') {
        Some(sign) => text[..sign]
            .trim_end()
            .trim_end_matches(char::is_alphabetic)
            .len(),
        None => text
            .find(|c: char| c.is_ascii_digit())
            .unwrap_or(text.len()),
    };
    // The minus of `simplex:-3` stays, to be refused.
    let start = start - usize::from(text[..start].ends_with(":-"));
    (letters(&text[..start]), &text[start..])
}

fn find_family(name: &str, parameters: &str) -> Option<&'static Family> {
    let is_profile = name.is_empty() && parameters.contains(['=', '+']);
    let name = if is_profile { "rs" } else { name };
    CATALOGUE.iter().find(|family| {
        let mut names = family.aliases.iter().chain([&family.name]);
        names.any(|known| known.replace('-', "") == name)
    })
}

fn numbers(input: &mut &str) -> Parsed<Vec<usize>> {
    let gap = || take_while(0.., [',', '+', '-', ':', 'x', ' ', ')', ']']);
    // The size of a cell, in the name of an HDFS policy.
    let cell_size = (digit1, one_of(['k', 'm']));
    let number = terminated(whole, (winnow::combinator::not(one_of(['k', 'm'])), gap()));
    preceded(
        opt(one_of(['[', '('])),
        terminated(repeat(1.., number), opt(cell_size)),
    )
    .parse_next(input)
}

fn settings<'a>(input: &mut &'a str) -> Parsed<Vec<(&'a str, usize)>> {
    let setting = separated_pair(alpha1, spaced('='), whole);
    let gap = take_while(0.., [',', ';', ' ', ')', ']']);
    preceded(opt(alt(('[', '('))), repeat(1.., terminated(setting, gap))).parse_next(input)
}

fn parameters(
    family: &Family,
    name: &str,
    text: &str,
    notes: &mut Vec<String>,
) -> Result<Vec<usize>> {
    let wrong = || {
        let wanted = counted(family.parameters.len(), "whole number");
        Error::input(
            format!(
                "{} takes {wanted} up to {MAX_PARAMETER}: {}",
                family.name,
                family.parameters.join(", ")
            ),
            format!("write it as {}:{}", family.name, family.examples[0]),
        )
    };
    let is_reed_solomon = family.name == "reed-solomon";

    let given = if text.is_empty() {
        family.examples[0]
    } else {
        text
    };
    let numbers = match (numbers.parse(given), settings.parse(given)) {
        (Ok(numbers), _) => numbers,
        (_, Ok(settings)) => {
            let (n, k) = size_in(settings).ok_or_else(wrong)?;
            if is_reed_solomon {
                vec![k, n - k]
            } else {
                vec![n, k]
            }
        }
        _ => return Err(wrong()),
    };
    if numbers.iter().any(|&number| number > MAX_PARAMETER) {
        return Err(wrong());
    }

    match (&numbers[..], family.parameters.len()) {
        (&[k, 1], 1) if name == "xor" => Ok(vec![k]),
        (&[n, k] | &[n, k, _], 1) => of_size(family, n, k, numbers.get(2).copied()),
        _ if text.contains('=') && !is_reed_solomon => Err(wrong()),
        (&[n, k, distance], 2) if is_reed_solomon && k + distance == n + 1 && k <= n => {
            Ok(vec![k, n - k])
        }
        (&[k, parities], 2) if is_reed_solomon => {
            if k > parities && text.contains(',') && !text.contains('=') {
                notes.push(format!(
                    "Read as {k} objects and {parities} parities. For {k} servers and {parities} objects, write rs:{parities}+{}.",
                    k - parities
                ));
            }
            Ok(numbers)
        }
        (_, count) if count == numbers.len() => Ok(numbers),
        _ => Err(wrong()),
    }
}

/// (n, k), from k with m or with n.
fn size_in(mut settings: Vec<(&str, usize)>) -> Option<(usize, usize)> {
    settings.sort_unstable();
    match settings[..] {
        [("k", k), ("m", parities)] => Some((k.checked_add(parities)?, k)),
        [("k", k), ("n", n)] if k <= n => Some((n, k)),
        _ => None,
    }
}

/// The one parameter that gives the [n, k] or [n, k, d] code of a family.
fn of_size(family: &Family, n: usize, k: usize, distance: Option<usize>) -> Result<Vec<usize>> {
    let mut sizes = Vec::new();
    for parameter in 1..=Matrix::MAX_OBJECTS {
        let Ok(matrix) = family.build(&[parameter], None) else {
            continue;
        };

        // In these families, some row of the generator has the least weight.
        let weight = |row: usize| {
            Server::all(matrix.servers())
                .filter(|&server| matrix.column(server)[row] != 0)
                .count()
        };
        let least = (0..matrix.objects()).map(weight).min().unwrap_or(0);
        if (matrix.servers(), matrix.objects(), least) == (n, k, distance.unwrap_or(least)) {
            return Ok(vec![parameter]);
        }
        sizes.push(format!(
            "[{},{},{least}]",
            matrix.servers(),
            matrix.objects()
        ));
    }

    sizes.truncate(4);
    Err(Error::input(
        format!("no {} code within the limits has that size", family.name),
        format!("the first are {}", join(sizes, ", ")),
    ))
}
