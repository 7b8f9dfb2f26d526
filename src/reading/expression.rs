//! Field elements as people and programs write them, before the field is known.

use super::words::is_among;
use crate::math::{Element, Field, parse_whole};
use crate::notation::SUPERSCRIPT_DIGITS;
use winnow::ascii::{Caseless, alpha1, digit0, digit1, hex_digit1, multispace0};
use winnow::combinator::{alt, delimited, not, opt, preceded, repeat, separated, terminated};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{any, one_of, take_while};

pub type Parsed<T> = Result<T, EmptyError>;

/// The most bytes of an entry: three times the longest in GF(2^16). It also bounds the nesting.
const MAX_LENGTH: usize = 400;

/// What Sage, Magma and textbooks call a field's generator: in words, and as it is shown.
const GREEK: [(&str, char); 7] = [
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
    ("zeta", 'ζ'),
    ("theta", 'θ'),
    ("xi", 'ξ'),
    ("omega", 'ω'),
];
const LATIN: &str = "w a x z g t";

/// LaTeX commands that change only the look of what follows.
const TYPEFACES: &str = "mathbf boldsymbol bm mathrm mathit mathsf mathtt textbf texttt text bf";

#[derive(Clone, Debug, PartialEq)]
pub enum Expression {
    /// In GF(p^m), its digits in base p are the coefficients of a polynomial.
    Integer(usize),
    /// A root of the field's polynomial, or a primitive element of a prime field, by any name.
    Symbol(char),
    /// The Conway generator of the field of this order, such as GAP's `Z(8)`.
    Generator(usize),
    /// The Conway generator of the field of this degree over its prime field, such as Sage's `z3`.
    GeneratorOfDegree(u32),
    Negative(Box<Self>),
    Conjugate(Box<Self>),
    Power(Box<Self>, usize),
    Sum(Vec<Self>),
    Product(Vec<Self>),
}

impl Expression {
    pub const ZERO: Self = Self::Integer(0);

    /// Reads `3`, `-1`, `1.0e+00`, `0x1d`, `.`, `w^2`, `z2 + 1`, `Z(5)^3` or `\bar\omega`.
    pub fn parse(text: &str) -> Option<Self> {
        match text.trim() {
            "." | "·" | "⋅" | "\\cdot" => Some(Self::ZERO),
            text if text.len() > MAX_LENGTH => None,
            text => sum.parse(text).ok(),
        }
    }

    /// Returns this expression and all its subexpressions.
    pub fn parts(&self) -> Vec<&Self> {
        let inside = match self {
            Self::Negative(part) | Self::Conjugate(part) | Self::Power(part, _) => part.parts(),
            Self::Sum(items) | Self::Product(items) => items.iter().flat_map(Self::parts).collect(),
            _ => Vec::new(),
        };
        [vec![self], inside].concat()
    }

    /// Returns `None` if the value is outside the field. `symbol` is the number that the text gives
    /// to its symbol, if it gives one.
    pub fn value_in(&self, field: &Field, symbol: Option<usize>) -> Option<Element> {
        let order = field.order();
        let value = |part: &Self| part.value_in(field, symbol);
        match self {
            Self::Integer(value) => (*value < order).then_some(*value as Element),
            Self::Symbol(_) if symbol.is_some() => value(&Self::Integer(symbol?)),
            // In a prime field x is more likely an unknown, and GF(2) needs no symbol.
            Self::Symbol('x' | 't') if order == field.prime() => None,
            Self::Symbol(_) => (order > 2).then(|| field.root()),
            Self::Generator(order) => field.conway_generator(*order),
            Self::GeneratorOfDegree(m) => field.conway_generator(field.prime().checked_pow(*m)?),
            Self::Negative(inner) => Some(field.negate(value(inner)?)),
            Self::Conjugate(inner) => {
                let root = Some(order.isqrt()).filter(|root| root * root == order)?;
                Some(field.raise(value(inner)?, root))
            }
            Self::Power(base, exponent) => Some(field.raise(value(base)?, *exponent)),
            Self::Sum(terms) => terms
                .iter()
                .try_fold(0, |sum, term| Some(field.add(sum, value(term)?))),
            Self::Product(factors) => factors.iter().try_fold(1, |product, factor| {
                Some(field.multiply(product, value(factor)?))
            }),
        }
    }
}

pub fn spaced<'a, T>(
    parser: impl Parser<&'a str, T, EmptyError>,
) -> impl Parser<&'a str, T, EmptyError> {
    delimited(multispace0, parser, multispace0)
}

/// How much of the start of `text` the parser takes.
pub fn length_of<'a, T>(
    mut parser: impl FnMut(&mut &'a str) -> Parsed<T>,
    text: &'a str,
) -> Option<usize> {
    let mut rest = text;
    parser(&mut rest).ok().map(|_| text.len() - rest.len())
}

/// The item itself if there is one, and otherwise their sum or product.
fn single(items: Vec<Expression>, several: fn(Vec<Expression>) -> Expression) -> Expression {
    items.try_into().map_or_else(several, |[only]: [_; 1]| only)
}

fn sum(input: &mut &str) -> Parsed<Expression> {
    let mut terms = Vec::new();
    loop {
        let sign = opt(spaced(one_of(['+', '-']))).parse_next(input)?;
        if sign.is_none() && !terms.is_empty() {
            return Ok(single(terms, Expression::Sum));
        }

        let term = product(input)?;
        terms.push(match sign {
            Some('-') => Expression::Negative(term.into()),
            _ => term,
        });
    }
}

fn product(input: &mut &str) -> Parsed<Expression> {
    let times = spaced(alt(("*", "·", "×", "\\cdot", "\\times")));
    let mut factors: Vec<_> = separated(1.., power, times).parse_next(input)?;

    // `2w` is a product. `2a` could as well be a byte, and `1 2` is two entries.
    if matches!(factors[..], [Expression::Integer(_)]) && *input != "a" {
        let letters = preceded((multispace0, not(one_of(('0'..='9', '(', '{')))), power);
        factors.extend(opt(letters).parse_next(input)?);
    }
    Ok(single(factors, Expression::Product))
}

fn power(input: &mut &str) -> Parsed<Expression> {
    let base = atom(input)?;
    // Macaulay2 prints a² as a2.
    let is_letter = matches!(base, Expression::Symbol(letter) if letter.is_ascii());
    let bare = whole.verify(|&power| is_letter && power > 1);
    Ok(match opt(alt((exponent, bare))).parse_next(input)? {
        Some(exponent) => Expression::Power(base.into(), exponent),
        None => base,
    })
}

/// Parses an exponent: `^2`, `**2`, `^{2}` or `²`.
pub fn exponent(input: &mut &str) -> Parsed<usize> {
    let digit = any.verify_map(|c| SUPERSCRIPT_DIGITS.iter().position(|&digit| digit == c));
    let append = |number: usize, digit| number.checked_mul(10)?.checked_add(digit);
    let superscript = repeat(1.., digit).verify_fold(|| 0, append);
    alt((preceded(alt(("^", "**")), index), superscript)).parse_next(input)
}

pub fn index(input: &mut &str) -> Parsed<usize> {
    alt((whole, delimited('{', spaced(whole), '}'))).parse_next(input)
}

pub fn whole(input: &mut &str) -> Parsed<usize> {
    digit1.parse_to().parse_next(input)
}

/// Parses the order of a field: `8`, `2^3` or `2, 3`.
pub fn order(input: &mut &str) -> Parsed<usize> {
    let after_comma = preceded(spaced(','), whole);
    let degree = alt((preceded(multispace0, exponent), after_comma));
    (whole, opt(degree)).verify_map(raised).parse_next(input)
}

/// Raises `base` to `exponent`, which defaults to 1. Returns `None` if the power is too large.
pub fn raised((base, exponent): (usize, Option<usize>)) -> Option<usize> {
    base.checked_pow(exponent.unwrap_or(1).try_into().ok()?)
}

/// A whole number in decimals or after `0x`.
pub fn integer(input: &mut &str) -> Parsed<usize> {
    let hexadecimal = preceded(Caseless("0x"), hex_digit1)
        .verify_map(|digits| usize::from_str_radix(digits, 16).ok());
    let scale = (one_of(['e', 'E']), opt(one_of(['+', '-'])), digit1);
    let digits = (digit1, opt(('.', digit0)), opt(scale)).take();
    let decimal = digits.verify_map(parse_whole);
    let width = alt(("8", "16", "32", "64", "size"));
    let rust_type = (opt('_'), one_of(['u', 'i']), width);
    terminated(alt((hexadecimal, decimal)), opt(rust_type)).parse_next(input)
}

fn atom(input: &mut &str) -> Parsed<Expression> {
    let gap = delimited(Caseless("Z("), spaced(order), ')');
    let degree = alt((preceded('_', index), whole)).verify(|degree| (2..=16).contains(degree));
    let sage = preceded(one_of(['z', 'Z']), degree);
    let magma = (one_of(('$', 'A'..='Z', 'f', 'k')), ".1", not(digit1));

    alt((
        integer.map(Expression::Integer),
        gap.map(Expression::Generator),
        sage.map(|degree| Expression::GeneratorOfDegree(degree as u32)),
        magma.value(Expression::Symbol('w')),
        delimited('(', spaced(sum), ')'),
        delimited('{', spaced(sum), '}'),
        alt((residue, command, symbol)),
    ))
    .parse_next(input)
}

/// A multiple of the 1 of a named field: PARI's `Mod(2, 3)`, or GAP's `One(GF(3))`.
fn residue(input: &mut &str) -> Parsed<Expression> {
    let prime = spaced(whole).verify(|&number| is_prime(number));
    let pari = delimited(Caseless("Mod("), (spaced(whole), ',', prime), ')');
    let gap = delimited("One(GF(", order, "))").map(|order| (1, ',', order));
    let (value, _, order) = alt((pari, gap)).parse_next(input)?;

    let one = Expression::Power(Expression::Generator(order).into(), 0);
    let factor = Expression::Integer(value.checked_rem(order).ok_or(EmptyError)?);
    Ok(Expression::Product(vec![factor, one]))
}

fn command(input: &mut &str) -> Parsed<Expression> {
    let name = delimited('\\', alpha1, multispace0).parse_next(input)?;
    match name {
        "bar" | "overline" => Ok(Expression::Conjugate(atom(input)?.into())),
        _ if is_among(TYPEFACES, name) => atom(input),
        _ => greek(name).map(Expression::Symbol).ok_or(EmptyError),
    }
}

fn greek(name: &str) -> Option<char> {
    let is_named = |&(word, letter): &(&str, char)| name == word || name.chars().eq([letter]);
    GREEK.into_iter().find(is_named).map(|(_, letter)| letter)
}

pub fn symbol(input: &mut &str) -> Parsed<Expression> {
    let word = take_while(1.., char::is_alphabetic).parse_next(input)?;
    let name = word.to_lowercase();
    let latin = name.chars().next().filter(|_| is_among(LATIN, &name));
    let symbol = Expression::Symbol(latin.or(greek(&name)).ok_or(EmptyError)?);

    let overline = opt(one_of(['\u{304}', '\u{305}'])).parse_next(input)?;
    Ok(match overline {
        Some(_) => Expression::Conjugate(symbol.into()),
        None => symbol,
    })
}

pub fn is_entry(text: &str) -> bool {
    Expression::parse(text).is_some()
}

/// Whether the integers modulo `number` are a field on offer.
pub fn is_prime(number: usize) -> bool {
    Field::check_order(number) == Ok(number)
}

/// Two or four hexadecimal digits, with no `0x`.
pub fn is_bare_hex(text: &str) -> bool {
    matches!(text.len(), 2 | 4) && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// Whether `text` is a row of bits as a program writes it, such as `0b1011`.
pub fn is_bit_literal(text: &str) -> bool {
    text.len() > 4
        && text
            .strip_prefix("0b")
            .is_some_and(|bits| bits.trim_matches(['0', '1']).is_empty())
}
