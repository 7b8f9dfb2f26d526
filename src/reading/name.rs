//! Reads the name of a code: ours, a textbook's, or a storage system's.

use super::Reading;
use super::expression::{Parsed, integer, spaced, whole};
use super::mentions::terms;
use super::words::is_among;
use crate::code::{CATALOGUE, Family, Matrix, NamedCode};
use crate::error::quoted;
use crate::math::{Element, Field};
use crate::notation::{counted, join, plain_characters};
use crate::{Error, Result};
use std::collections::BTreeMap;
use std::iter::successors;
use winnow::ascii::{alpha1, digit1};
use winnow::combinator::{
    alt, delimited, eof, not, opt, preceded, repeat, separated_pair, terminated,
};
use winnow::prelude::*;
use winnow::token::{one_of, take_while};

const MAX_PARAMETER: usize = 1000;
/// The largest seed of a random placement. It fits the 32 bits of a browser's `usize`.
const MAX_SEED: usize = 999_999_999;

/// Builds the code that `text` names, as in `rs:6+3`, `RS-6-3-1024k`, `RM(1,3)` or `k=4 m=2`.
pub fn read_name(text: &str, field: Option<usize>) -> Result<Reading> {
    let mut notes = Vec::new();
    let plain = plain_characters(text).trim().to_lowercase();
    let plain = ceph_profile(&plain, &mut notes)?.unwrap_or(plain);
    let (name, mut rest) = split_name(&plain);
    let Some(family) = find_family(&name, rest) else {
        let names = join(CATALOGUE.iter().map(|family| family.name), ", ");
        let message = format!("there is no code named {}", quoted(text));
        return Err(Error::input(message, format!("choose from {names}")));
    };
    if rest.is_empty() {
        rest = family.examples[0];
    }

    let mut build = || {
        let mut field = field.map(Field::new).transpose()?;
        let order = field.as_ref().map_or(2, Field::order);
        let parameters = match family.name {
            "cyclic" => length_and_polynomial(rest, family, order)?,
            _ => parameters(family, &name, rest, order, &mut notes)?,
        };
        if let ("hamming" | "simplex", &[_, q]) = (family.name, &parameters[..]) {
            field = Some(field_of_size(family, q, field, &mut notes)?);
        }
        Ok::<_, Error>((family.build(&parameters, field, &mut notes)?, parameters))
    };
    let (matrix, parameters) = build().map_err(|error| error.at(quoted(text)))?;
    Ok(Reading {
        matrix,
        form: "a name",
        notes,
        named: NamedCode::new(family, parameters),
    })
}

/// The settings k and m of an erasure-code profile of Ceph, if `text` is one. Only the plugins that
/// are plain MDS codes have the region of a Reed–Solomon code.
fn ceph_profile(text: &str, notes: &mut Vec<String>) -> Result<Option<String>> {
    let words = text.split([' ', '\t', '\n', ',', ';']);
    let settings = BTreeMap::from_iter(words.rev().filter_map(|word| word.split_once('=')));
    let is_ceph_key = |key: &&str| is_among("plugin technique", key) || key.starts_with("crush-");
    if !text.contains("erasure-code-profile") && !settings.keys().any(is_ceph_key) {
        return Ok(None);
    }

    let plugin = *settings.get("plugin").unwrap_or(&"jerasure");
    if !is_among("jerasure isa", plugin) {
        let plugin = quoted(plugin);
        return Err(Error::input(
            format!(
                "Ceph's plugin {plugin} is not a plain MDS code, and its locality is not known here"
            ),
            "give its generator matrix or its layout; our lrc is another construction",
        ));
    }
    let (Some(k), Some(m)) = (settings.get("k"), settings.get("m")) else {
        let hint = "give both, as in plugin=jerasure k=4 m=2";
        return Err(Error::input("this profile of Ceph lacks k or m", hint));
    };
    notes
        .push("This profile of Ceph is an MDS code, so only its k and m decide the region.".into());
    Ok(Some(format!("k={k} m={m}")))
}

/// The letters of the name, and the parameters, which a textbook may put first: `[7,4] Hamming`.
fn split_name(text: &str) -> (String, &str) {
    let letters = |name: &str| {
        let letters: String = name.chars().filter(|c| c.is_alphabetic()).collect();
        let stem = letters.trim_end_matches("code").trim_end_matches("legacy");
        stem.to_owned()
    };
    if text.starts_with(['[', '('])
        && let Some(end) = text.find([']', ')'])
        && !text[end..].contains(|c: char| c.is_ascii_digit())
    {
        return (letters(&text[end..]), &text[..=end]);
    }

    // A setting's name is one letter.
    let key = text.split_once('=').map_or("", |(key, _)| key.trim_end());
    let before_key = key.trim_end_matches(char::is_alphabetic).len();
    let is_setting = key[before_key..].chars().count() == 1;
    let first_digit = text.find(|c: char| c.is_ascii_digit());
    let start = is_setting.then_some(before_key).or(first_digit);
    let start = start.unwrap_or(text.len());
    // The minus of `simplex:-3` stays, to be refused.
    let start = start - usize::from(text[..start].ends_with(":-"));
    (letters(&text[..start]), &text[start..])
}

fn find_family(name: &str, parameters: &str) -> Option<&'static Family> {
    let has_three = numbers.parse(parameters).is_ok_and(|all| all.len() == 3);
    let name = match name {
        "" if parameters.contains(['=', '+']) => "rs",
        "cyclic" if has_three && !parameters.contains('x') => "placement",
        name => name,
    };
    CATALOGUE.iter().find(|family| {
        let mut names = family.aliases.iter().chain([&family.name]);
        names.any(|known| known.replace('-', "") == name)
    })
}

/// The hint that shows how the parameters of `family` are written.
fn example(family: &Family) -> String {
    format!("write it as {}:{}", family.name, family.examples[0])
}

fn numbers(input: &mut &str) -> Parsed<Vec<usize>> {
    let gap = take_while(0.., [',', '+', '-', ':', 'x', ' ', ')', ']']);
    // The size of a cell, in the name of an HDFS policy.
    let cell_size = (digit1, one_of(['k', 'm']));
    let number = terminated(whole, (not(one_of(['k', 'm'])), gap));
    delimited(opt(alt(('[', '('))), repeat(1.., number), opt(cell_size)).parse_next(input)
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
    q: usize,
    notes: &mut Vec<String>,
) -> Result<Vec<usize>> {
    let wrong = || {
        let wanted = counted(family.parameters.len(), "whole number");
        let (name, meanings) = (family.name, family.parameters.join(", "));
        let message = if family.parameters.contains(&"seed") {
            format!(
                "{name} takes {wanted}, with sizes up to {MAX_PARAMETER} and a seed up to {MAX_SEED}: {meanings}"
            )
        } else {
            format!("{name} takes {wanted} up to {MAX_PARAMETER}: {meanings}")
        };
        Error::input(message, example(family))
    };
    let is_reed_solomon = family.name == "reed-solomon";

    let numbers = match (
        numbers.parse(text),
        settings.parse(text).ok().and_then(size_in),
    ) {
        (Ok(numbers), _) => numbers,
        (_, Some((n, k))) if is_reed_solomon => vec![k, n - k],
        (_, Some((n, k))) => vec![n, k],
        _ => return Err(wrong()),
    };
    let limit = |place: usize| match family.parameters.get(place) {
        Some(&"seed") => MAX_SEED,
        _ => MAX_PARAMETER,
    };
    if (0..numbers.len()).any(|place| numbers[place] > limit(place)) {
        return Err(wrong());
    }

    match (&numbers[..], family.parameters.len()) {
        // The binary code would hold a single object, so only the code over the field can be meant.
        (&[2], 1) if family.name == "hamming" && q > 2 => Ok(vec![2, q]),
        (&[k, 1], 1) if name == "xor" => Ok(vec![k]),
        (&[n, k] | &[n, k, _], 1) => of_size(family, n, k, numbers.get(2).copied(), q),
        (&[_, _], 2) if family.name == "bch" => Ok(numbers),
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

/// Parses a cyclic code's parameters into its length, then the coefficients from the constant up.
fn length_and_polynomial(text: &str, family: &Family, order: usize) -> Result<Vec<usize>> {
    let digits = |number: usize| {
        let next = |rest: &usize| (*rest >= order).then(|| rest / order);
        let quotients = successors(Some(number), next);
        Vec::from_iter(quotients.map(|rest| (rest % order) as i64).enumerate())
    };

    let polynomial = alt((terminated(integer, eof).map(digits), terms));
    let parsed = separated_pair(whole, spaced(one_of([',', ':', ';'])), polynomial)
        .parse(text.trim_end_matches([')', ']']));
    let fits = |&(power, size): &(usize, i64)| {
        power <= MAX_PARAMETER && size.unsigned_abs() < order as u64
    };
    let is_small = |(n, terms): &(usize, Vec<_>)| *n <= MAX_PARAMETER && terms.iter().all(fits);
    let Some((n, terms)) = parsed.ok().filter(is_small) else {
        let message = format!("cyclic takes a length, and a polynomial over GF({order})");
        return Err(Error::input(message, example(family)));
    };

    let field = Field::new(order)?;
    let mut coefficients = vec![0; terms.iter().map(|(power, _)| power + 1).max().unwrap_or(1)];
    for (power, size) in terms {
        let operation = if size < 0 {
            Field::subtract
        } else {
            Field::add
        };
        let element = size.unsigned_abs() as Element;
        coefficients[power] = operation(&field, coefficients[power], element);
    }
    let coefficients = coefficients.into_iter().map(usize::from);
    Ok([n].into_iter().chain(coefficients).collect())
}

/// Returns (n, k) from settings such as `k=4 m=2` or `n=6 k=4`, where m counts the parities.
fn size_in(mut settings: Vec<(&str, usize)>) -> Option<(usize, usize)> {
    settings.sort_unstable();
    match settings[..] {
        [("k", k), ("m", parities)] => Some((k.checked_add(parities)?, k)),
        [("k", k), ("n", n)] if k <= n => Some((n, k)),
        _ => None,
    }
}

/// Returns GF(q), the only field over which the Hamming or simplex code has the size that was given.
fn field_of_size(
    family: &Family,
    q: usize,
    given: Option<Field>,
    notes: &mut Vec<String>,
) -> Result<Field> {
    let fact = format!("{} code of this size is over GF({q})", family.title);
    let Some(field) = given else {
        notes.push(format!("The {fact}."));
        return Field::new(q);
    };
    if field.order() != q {
        let hint = format!("choose the field {q}, or leave the field out");
        return Err(Error::input(format!("the {fact}, not {field}"), hint));
    }
    Ok(field)
}

/// The parameters that give the [n, k] or [n, k, d] code of a family. If there is none, the error
/// lists the sizes that exist for a field of this order.
fn of_size(
    family: &Family,
    n: usize,
    k: usize,
    distance: Option<usize>,
    order: usize,
) -> Result<Vec<usize>> {
    let mut candidates = Vec::from_iter((1..=Matrix::MAX_OBJECTS).map(|parameter| vec![parameter]));
    for q in (3..Matrix::MAX_SERVERS).filter(|&q| Field::check_order(q).is_ok()) {
        let is_wanted = |size| q == order || size == [n, k];
        let wanted = (1..=Matrix::MAX_OBJECTS)
            .filter(|&m| family.projective_size(m, q).is_some_and(is_wanted));
        candidates.extend(wanted.map(|dimension| vec![dimension, q]));
    }
    candidates.sort_by_key(|parameters| parameters.get(1) != Some(&order));

    let mut sizes = Vec::new();
    for parameters in candidates {
        let field = parameters.get(1).copied().map(Field::new).transpose()?;
        let Ok(matrix) = family.build(&parameters, field, &mut Vec::new()) else {
            continue;
        };

        // In these families, some row of the generator has the least weight.
        let columns = matrix.columns();
        let weight = |row: usize| columns.iter().filter(|column| column[row] != 0).count();
        let min_weight = (0..matrix.objects()).map(weight).min().unwrap_or(0);
        let size = [matrix.servers(), matrix.objects(), min_weight];
        if size == [n, k, distance.unwrap_or(min_weight)] {
            return Ok(parameters);
        }
        sizes.push(format!("[{}]", join(size, ",")));
    }

    sizes.truncate(4);
    Err(Error::input(
        format!("no {} code within the limits has that size", family.name),
        format!("some that exist are {}", join(sizes, ", ")),
    ))
}
