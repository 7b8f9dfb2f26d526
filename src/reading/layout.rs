//! Reads what each server holds, as people write it: `a, a, b, a+b, a+2b`.

use super::cells::closing_bracket;
use super::expression::{Expression, Parsed, index};
use super::{Cell, ImpliedField, Reading, Source, Span, WrittenElement, values};
use crate::Result;
use crate::code::Matrix;
use crate::math::Field;
use crate::notation::{counted, plain_subscripts};
use winnow::combinator::{alt, delimited, opt, preceded};
use winnow::prelude::*;
use winnow::token::{one_of, take_while};

/// A letter, with its number if it has one: `b` or `x2`.
type Name = (char, Option<usize>);
type Sum = Vec<(Name, Expression)>;

const SEPARATORS: [char; 4] = [',', ';', '|', '\n'];

pub fn read_layout(text: &str, field: Option<usize>) -> Result<Reading> {
    let mut source = Source::new(text)?;
    source.claim_each(&source.all(), spacing);
    let servers = split_list(&source, &inside_brackets(&source, source.all()));

    let held = Vec::from_iter(servers.iter().map(|server| symbols_of(&source, server)));
    // An empty server does not count, so that the layout of every named placement reads back.
    let is_empty = |cells: &&Vec<Cell>| matches!(&cells[..], [only] if only.text == "0");
    let symbols = held.iter().flatten().count() - held.iter().filter(is_empty).count();
    if symbols > Matrix::MAX_SYMBOLS {
        let servers = counted(servers.len(), "server");
        return Err(Matrix::past_limit(&format!(
            "a layout of {symbols} symbols on {servers}"
        )));
    }

    let mut columns = Vec::new();
    let hint = "write what each server holds, such as a, a+2b, {a, b}; 0 is an empty server";
    for (number, symbols) in (1..).zip(&held) {
        for cell in symbols {
            let position = format!("server {number}");
            let fault = || cell.refuse(&source, &position, "is not a sum of objects", hint);
            let sum = parse_sum(&cell.text).ok_or_else(fault)?;
            columns.push((sum, cell.clone(), position));
        }
    }

    let terms = columns.iter().flat_map(|(sum, ..)| sum);
    let names = object_names(terms.clone().map(|(name, _)| *name).collect());
    // A term such as 0b keeps the place of an object that is not stored, and so needs no symbol.
    let places = terms.filter(|(_, factor)| *factor == Expression::ZERO);
    let spare = places
        .count()
        .min(names.len().saturating_sub(columns.len()));
    let room = (columns.len() + spare).min(Matrix::MAX_SYMBOLS);
    Matrix::check_symbols(names.len(), servers.len(), room)?;

    // Nearly all entries of a large placement are 0, so a row has only those that are written.
    let mut rows: Vec<Vec<WrittenElement>> = vec![Vec::new(); names.len()];
    let mut symbols_of_row = vec![Vec::new(); names.len()];
    for (symbol, column) in columns.iter().enumerate() {
        for (name, _) in &column.0 {
            let row = names.partition_point(|other| other < name);
            if symbols_of_row[row].last() != Some(&symbol) {
                symbols_of_row[row].push(symbol);
                rows[row].push(entry(*name, column));
            }
        }
    }

    let implied = match field {
        Some(order) => ImpliedField::certain(Field::new(order)?, ""),
        None => {
            let implied = values::implied_field(&source, &rows)?;
            let implied = implied.map_or_else(|| binary_field_for(&rows), Ok)?;
            source.note(format!("Read over {} ({}).", implied.field, implied.reason));
            implied
        }
    };
    values::resolve_symbol(&mut source, &rows, &implied.field)?;

    let matrix = implied.code(&mut source, &rows, |field, values| {
        let mut symbols = vec![vec![0; names.len()]; columns.len()];
        for (row, written) in symbols_of_row.iter().enumerate() {
            for (&symbol, &value) in written.iter().zip(&values[row]) {
                symbols[symbol][row] = value;
            }
        }
        let mut symbols = symbols.into_iter();
        let take = |cells: &Vec<Cell>| symbols.by_ref().take(cells.len()).collect();
        let servers = held.iter().map(take).collect();
        Ok(Matrix::from_servers(field.clone(), servers))
    })?;
    Ok(Reading {
        matrix,
        form: "a layout",
        notes: source.notes,
        named: None,
    })
}

/// A server's one symbol, or the list in its brackets.
fn symbols_of(source: &Source, server: &Span) -> Vec<Cell> {
    let symbols = match inside_brackets(source, server.clone()) {
        inside if inside == source.trimmed(server) => vec![inside],
        inside if inside.is_empty() => return vec![Cell::new(server.clone(), "0")],
        inside => split_list(source, &inside),
    };
    symbols.iter().map(|symbol| source.cell(symbol)).collect()
}

fn entry(name: Name, (sum, cell, position): &(Sum, Cell, String)) -> WrittenElement {
    let terms = sum.iter().filter(|(other, _)| *other == name);
    let factors = terms.map(|(_, factor)| factor.clone());
    WrittenElement {
        expression: Expression::Sum(factors.collect()),
        cell: cell.clone(),
        position: position.into(),
    }
}

/// Returns the smallest field GF(2^m) in which the powers of α that are written all differ.
fn binary_field_for(rows: &[Vec<WrittenElement>]) -> Result<ImpliedField> {
    let mut min_order = 4;
    for (_, part) in values::parts(rows) {
        match part {
            Expression::Power(_, exponent) => min_order = min_order.max(exponent.saturating_add(2)),
            Expression::Integer(value) => min_order = min_order.max(value.saturating_add(1)),
            _ => {}
        }
    }

    let field = Field::new(min_order.min(Field::MAX_ORDER).next_power_of_two())?;
    let reason = "the smallest binary field in which the factors differ; a larger one can give another region";
    Ok(ImpliedField::certain(field, reason))
}

/// Parses LaTeX's dollars and spaces. Magma's `$.1` is an entry, and stays.
fn spacing(input: &mut &str) -> Parsed<()> {
    let dollar = ('$', winnow::combinator::not(".1")).void();
    let space = alt(["\\,", "\\;", "\\ ", "\\quad", "\\left", "\\right"]);
    alt((dollar, space.void())).parse_next(input)
}

/// Returns `span` without the brackets that hold all of it, or that have no partner at either end.
fn inside_brackets(source: &Source, mut span: Span) -> Span {
    const MAX_BRACKETS: usize = 8;
    for _ in 0..MAX_BRACKETS {
        span = source.trimmed(&span);
        let text = source.text(&span);
        let depths = depths(text);
        let is_whole = text.starts_with(['[', '(', '{'])
            && depths.iter().rev().skip(1).all(|&(_, _, depth)| depth > 0);

        if is_whole {
            span.start += 1;
        } else if let Some((_, ',' | ';', _) | (_, ']' | ')' | '}', ..0)) = depths.last() {
            span.end -= 1;
        } else {
            break;
        }
    }
    span
}

/// Each character with its offset, and how many brackets are open after it.
fn depths(text: &str) -> Vec<(usize, char, isize)> {
    let mut depth = 0;
    let mut depths = Vec::new();
    for (offset, c) in text.char_indices() {
        depth += isize::from(closing_bracket(c).is_some()) - isize::from(")]}".contains(c));
        depths.push((offset, c, depth));
    }
    depths
}

/// Splits a list at its separators outside brackets, or else at the spaces that are beside no sign.
fn split_list(source: &Source, list: &Span) -> Vec<Span> {
    let text = source.text(list);
    let mut outside = depths(text);
    outside.retain(|&(_, _, depth)| depth <= 0);
    let has_separators = outside.iter().any(|(_, c, _)| SEPARATORS.contains(c));
    let signs = ['+', '-', '*', '⊕', '·', '×'];

    let mut parts = Vec::new();
    let mut start = 0;
    for (offset, c, _) in outside {
        let before = text[start..offset].trim_end();
        let after = &text[offset + c.len_utf8()..];
        let is_gap = || {
            let stem = before.trim_end_matches(|c: char| c.is_ascii_alphabetic());
            let is_by_sign = before.ends_with(signs) || after.starts_with(signs);
            let is_by_command = stem.ends_with('\\') || after.starts_with("\\oplus");
            !after.starts_with(char::is_whitespace) && !is_by_sign && !is_by_command
        };
        let splits = SEPARATORS.contains(&c) || (!has_separators && c.is_whitespace() && is_gap());

        // A line may end in a comma.
        let is_line_end = c == '\n' && before.is_empty();
        if splits && !is_line_end {
            parts.push(list.start + start..list.start + offset);
            start = offset + 1;
        }
    }
    parts.push(list.start + start..list.end);
    parts
}

/// Lists the objects in alphabetical order. Among a, b, c, … a letter that is skipped is an object
/// stored nowhere, so that each keeps its name.
fn object_names(mut names: Vec<Name>) -> Vec<Name> {
    names.sort();
    names.dedup();
    let are_letters = names.iter().all(|(_, number)| number.is_none());
    match names[..] {
        [('a', _), .., (last @ ..='t', _)] if are_letters => {
            ('a'..=last).map(|letter| (letter, None)).collect()
        }
        _ => names,
    }
}

fn parse_sum(text: &str) -> Option<Sum> {
    const MAX_SUM_BYTES: usize = 20_000;
    if text.len() > MAX_SUM_BYTES {
        return None;
    }
    let text = plain_subscripts(text).to_lowercase().replace('⊕', "+");
    let text = text.replace("\\oplus", "+").replace("+-", "-");
    if text == "0" {
        return Some(Vec::new());
    }

    let mut sum = Vec::new();
    let mut start = 0;
    for (end, c, depth) in depths(&text) {
        if end > 0 && depth == 0 && "+-".contains(c) {
            sum.push(parse_term(text[start..end].trim())?);
            start = end;
        }
    }
    sum.push(parse_term(text[start..].trim())?);
    Some(sum)
}

/// Parses a term such as `-2b`: a sign, a factor, and an object's name, which is the last letter.
fn parse_term(text: &str) -> Option<(Name, Expression)> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let last_letter = unsigned.rfind(|c: char| c.is_ascii_lowercase())?;
    let before = &unsigned[..last_letter];
    let before = before.strip_suffix("\\mathbf{").unwrap_or(before);
    let name = name.parse(&unsigned[before.len()..]).ok()?;

    let factor = before.trim().trim_end_matches(['*', '·', '×']);
    let factor = match factor.trim_end_matches("\\cdot").trim() {
        "" => Expression::Integer(1),
        factor => Expression::parse(factor)?,
    };

    // `ab` is a product of objects, not the generator `a` times b.
    let is_object = |part: &&Expression| matches!(part, Expression::Symbol(letter) if letter.is_ascii() && *letter != 'w');
    if factor.parts().iter().any(is_object) || unsigned.trim_start().starts_with(['.', '·']) {
        return None;
    }
    let is_negative = text.starts_with('-');
    let negative = is_negative.then(|| Expression::Negative(factor.clone().into()));
    Some((name, negative.unwrap_or(factor)))
}

fn name(input: &mut &str) -> Parsed<Name> {
    let letter = || one_of('a'..='z');
    let number = preceded(take_while(0.., ['_', ' ']), index);
    let bold = delimited("\\mathbf{", letter(), '}');
    (alt((letter(), bold)), opt(number)).parse_next(input)
}
