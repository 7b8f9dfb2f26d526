//! Finds the fields and polynomials that the words around a matrix mention, as in "over GF(8)".

use super::Remark;
use super::expression::{
    Expression, Parsed, exponent, integer, is_prime, order, raised, spaced, symbol, whole,
};
use super::words::is_among;
use crate::code::Matrix;
use crate::math::Modulus;
use crate::notation::{SUBSCRIPT_DIGITS, join, plain_subscripts};
use winnow::ascii::{alpha1, alphanumeric1, multispace0, space0};
use winnow::combinator::{alt, delimited, not, opt, preceded, repeat, separated_pair, terminated};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{one_of, take_while};

/// Something that a remark says, with the remark.
pub struct Mention<'a, T> {
    pub value: T,
    pub remark: &'a Remark,
    /// Whether the remark denies it, as in "not over GF(3)".
    pub is_denied: bool,
}

/// A parser that also sees the words before its input.
type Search<'a, T> = &'a dyn Fn(&str, &mut &str) -> Parsed<T>;

/// All that `parser` finds in the remarks, in the order of the text.
pub fn find<'a, T>(remarks: &'a [Remark], parser: Search<T>) -> Vec<Mention<'a, T>> {
    let mut mentions = Vec::new();
    for remark in remarks {
        for (value, is_denied) in find_in(&remark.text, parser) {
            mentions.push(Mention {
                value,
                remark,
                is_denied,
            });
        }
    }
    mentions.sort_by_key(|mention| mention.remark.span.start);
    mentions
}

/// Tries `parser` at the start of each word. Returns each value, and whether the text denies it.
fn find_in<T>(text: &str, parser: Search<T>) -> Vec<(T, bool)> {
    /// This many bytes before a mention hold the few words that can change its sense.
    const LOOK_BACK: usize = 32;

    let text = normalised(text);
    let mut found = Vec::new();
    let mut end = 0;
    for (offset, c) in text.char_indices().filter(|(_, c)| !c.is_whitespace()) {
        let before = &text[text.floor_char_boundary(offset.saturating_sub(LOOK_BACK))..offset];
        let mut rest = &text[offset..];
        let is_in_word = before.ends_with(char::is_alphanumeric) && c.is_alphanumeric();
        if offset >= end
            && !is_in_word
            && let Ok(value) = parser(before, &mut rest)
        {
            found.push((value, denies(before)));
            end = text.len() - rest.len();
        }
    }
    found
}

/// The text in lower case, with `F_4` for `F₄`, and with `q=7, n=5` for `q, n = 7, 5`.
fn normalised(text: &str) -> String {
    let (names, values) = text.split_once('=').unwrap_or_default();
    let [names, values] = [names, values].map(|list| {
        Vec::from_iter(
            list.split(',')
                .map(|item| item.trim_matches(|c| " ()[]$;:.".contains(c))),
        )
    });
    let are_numbers = values.iter().all(|value| whole.parse(value).is_ok());
    let is_tuple = are_numbers && names.len() > 1 && names.len() == values.len();
    let pairs = names
        .iter()
        .zip(&values)
        .map(|(name, value)| format!("{name}={value}"));
    let text = if is_tuple { &join(pairs, ", ") } else { text };

    let mut marked = String::new();
    for c in text.chars() {
        if SUBSCRIPT_DIGITS.contains(&c) && !marked.ends_with(SUBSCRIPT_DIGITS) {
            marked.push('_');
        }
        marked.push(c);
    }
    plain_subscripts(&marked).to_lowercase()
}

pub fn names_field(text: &str) -> bool {
    !find_in(text, &field_order).is_empty()
}

/// Whether `text` says something of the field or its generator, which is then read from it.
pub fn describes_field(text: &str) -> bool {
    let gives_value = !find_in(text, &symbol_value).is_empty();
    names_field(text) || gives_value || !find_in(text, &field_hint).is_empty()
}

/// A symbol with the number that it stands for, as in `α = 5`, but not in `α² + α = 1` or `t = 1:5`.
pub fn symbol_value(before: &str, input: &mut &str) -> Parsed<(Expression, usize)> {
    const OPERATORS: [char; 5] = ['+', '-', '*', '/', '^'];
    let sign = spaced(alt((":=", "=", "<-")));
    let operator = preceded(space0, one_of((OPERATORS, '0'..='9'))).void();
    let more = alt((operator, (opt(':'), alphanumeric1).void()));
    // Sage writes an element of the field F as `F(5)`.
    let element = delimited((one_of(['f', 'k']), '('), whole, ')');
    let value = delimited(sign, alt((whole, element)), not(more));
    let found = (preceded(opt('\\'), symbol), value).parse_next(input)?;
    let is_whole_side = !before.trim_end_matches([' ', '\\']).ends_with(OPERATORS);
    is_whole_side.then_some(found).ok_or(EmptyError)
}

fn denies(before: &str) -> bool {
    let clause = before.rsplit([',', ';', '.', ':', '(']).next();
    let mut words = clause.unwrap_or_default().split_whitespace().rev().take(3);
    words.any(|word| is_among("not never unlike than instead", word) || word.ends_with("n't"))
}

/// The order of a field, in any of the ways that programs and papers name one.
pub fn field_order(_before: &str, input: &mut &str) -> Parsed<usize> {
    let names = "gf finitefield galoisfield finite_field zmod integers integerring z";
    let function = take_while(1.., ('a'..='z', '_')).verify(|name| is_among(names, name));
    let call = preceded((function, opt('}'), spaced(alt(("(", "\\left(")))), order);
    let bare = preceded(("gf", opt('_'), multispace0), power);

    let blackboard = alt(["mathbb{f}", "mathbb f", "mathbf{f}", "mathbb{z}", "𝔽", "ℤ"]);
    // The subscript of an [n, k, d]_q code is the order of its field.
    let blackboard = (blackboard, opt('_')).take();
    let letter = alt((blackboard, "f_", (length_and_dimension, '_').take()));
    let subscripted = preceded(letter, alt((delimited('{', spaced(order), '}'), whole)));

    let generator = (spaced("in"), take_while(1.., |c: char| !c.is_whitespace()));
    let size = alt(("of size", "of order", "of cardinality", "with", "of"));
    let in_words = preceded(("field", opt(generator), spaced(size)), power);

    let modulo = alt(["modulus ->", "modulus->", "modulo", "mod", "pmod", "bmod"]);
    let modulo = (modulo, spaced(opt('{'))).void();
    let key = alt(("order", "q", "field_size", "field"));
    let setting = (key, opt('"'), spaced(alt((":=", "=", ":")))).void();
    let quotient = (alt(("zz", "z")), spaced('/')).void();
    let over = (spaced("over"), one_of(['f', 'z']), opt('_')).void();
    let number = preceded(alt((modulo, setting, quotient, over)), power);

    alt((call, bare, subscripted, in_words, number)).parse_next(input)
}

/// The n and k of `[n, k]`, `(n, k)` or `[n, k, d]`.
pub fn length_and_dimension(input: &mut &str) -> Parsed<(usize, usize)> {
    let sizes = separated_pair(spaced(whole), ',', spaced(whole));
    let end = (opt((',', spaced(whole))), one_of([']', ')']));
    delimited(one_of(['[', '(']), sizes, end).parse_next(input)
}

/// The n of the integers modulo n, which are a field only if n is prime.
pub fn ring_order(before: &str, input: &mut &str) -> Parsed<usize> {
    let starts = "z integer mod pmod bmod mathbb{z} ℤ";
    let spelling = input.trim_start_matches("over").trim_start();
    let is_ring = starts.split(' ').any(|start| spelling.starts_with(start));
    let order = field_order(before, input)?;
    is_ring.then_some(order).ok_or(EmptyError)
}

/// The order of a field that is only hinted at: by "ternary", "5-ary", `p = 3` or `x % 3`.
pub fn field_hint(before: &str, input: &mut &str) -> Parsed<usize> {
    let word = counting("binary ternary quaternary quinary");
    let remainder = spaced('%').verify(|_| !before.is_empty());
    let sign = alt((preceded('p', spaced('=')), remainder));
    let prime = preceded(sign, whole).verify(|&number| is_prime(number));
    alt((word, terminated(whole, "-ary"), prime)).parse_next(input)
}

/// Takes one of `words` for the number that it stands for. They count from 2.
fn counting<'a>(words: &'static str) -> impl Parser<&'a str, usize, EmptyError> {
    alpha1.verify_map(move |word| Some(2 + words.split(' ').position(|known| known == word)?))
}

fn power(input: &mut &str) -> Parsed<usize> {
    let number = alt((whole, counting("two three four five six seven eight nine")));
    (number, opt(exponent)).verify_map(raised).parse_next(input)
}

/// The value of a polynomial at `prime`, with its coefficients reduced.
fn value_at(prime: usize, terms: &[(usize, i64)]) -> Option<usize> {
    terms.iter().try_fold(0usize, |sum, &(power, coefficient)| {
        let digit = coefficient.rem_euclid(prime as i64) as usize;
        let place = prime.checked_pow(power.try_into().ok()?)?;
        sum.checked_add(place.checked_mul(digit)?)
    })
}

/// Parses a polynomial over GF(`prime`), and tells whether the text calls it the field's. The inner
/// `None` is an unknown notation, and the outer one a mention to ignore, such as a cyclic code's.
pub fn field_polynomial(
    prime: usize,
    before: &str,
    input: &mut &str,
) -> Parsed<Option<(Option<Modulus>, bool)>> {
    let before = before.trim_end_matches([' ', '=', ':']);
    let of_code = ["generator", "check", "generated by", "g(x)", "h(x)"];
    let is_the_codes = of_code.iter().any(|words| before.ends_with(words));

    let keyword = alt(("polynomial", "poly", "modulus", "root"));
    let link = take_while(1.., [' ', '=', ':', '(', '"', '\'', '$']);
    let named = opt(terminated(keyword, (link, opt("is ")))).parse_next(input)?;

    let written = equation.map(|terms| value_at(prime, &terms));
    let number = terminated(integer, not(one_of(('a'..='z', '*', '^'))));
    let number = number.verify(|_| named.is_some_and(|keyword| keyword != "root"));
    let found = opt(alt((written, number.map(Some)))).parse_next(input)?;
    let value = match (found, named) {
        (Some(value), _) => value,
        (None, None) => return Err(EmptyError),
        (None, Some("modulus")) if !input.starts_with("conway") && !input.starts_with("->") => None,
        (None, Some(_)) if before.ends_with("irreducible_") => None,
        (None, Some(_)) => return Ok(None),
    };
    let modulus = value.and_then(|number| Modulus::from_number(prime, number));
    Ok((!is_the_codes).then_some((modulus, named.is_some())))
}

/// `x^3 + x + 1`, or `w^3 = w + 1`.
fn equation(input: &mut &str) -> Parsed<Vec<(usize, i64)>> {
    let is_nonlinear = |terms: &Vec<(usize, i64)>| terms.iter().any(|&(power, _)| power > 1);
    let mut all = terms.verify(is_nonlinear).parse_next(input)?;
    if let Some(right) = opt(preceded(spaced('='), terms)).parse_next(input)? {
        all.extend(right.iter().map(|&(power, factor)| (power, -factor)));
    }
    (all.len() > 1).then_some(all).ok_or(EmptyError)
}

/// Each power of a polynomial, with its coefficient.
pub fn terms(input: &mut &str) -> Parsed<Vec<(usize, i64)>> {
    /// A polynomial may have a term for each power in the longest cyclic code.
    const MAX_TERMS: usize = Matrix::MAX_SERVERS + 1;

    let sign = spaced(alt(('+'.value(1), '-'.value(-1))));
    let signed = (sign, term).map(|(sign, (power, size))| (power, sign * size));
    let (first, rest): (_, Vec<_>) = (term, repeat(0..MAX_TERMS, signed)).parse_next(input)?;
    Ok([vec![first], rest].concat())
}

fn term(input: &mut &str) -> Parsed<(usize, i64)> {
    let letter = || one_of(char::is_alphabetic);
    let word = alt((('\\', alpha1).take(), "alpha", "$.1"));
    let variable = alt(((letter(), not(letter())).take(), word));
    let monomial = preceded((opt('*'), variable), opt(exponent));

    let coefficient = opt(whole.verify_map(|size| i64::try_from(size).ok())).parse_next(input)?;
    match (coefficient, opt(monomial).parse_next(input)?) {
        (size, Some(power)) => Ok((power.unwrap_or(1), size.unwrap_or(1))),
        (Some(size), None) => Ok((0, size)),
        (None, None) => Err(EmptyError),
    }
}
