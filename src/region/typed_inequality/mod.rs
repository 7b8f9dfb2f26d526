//! Reads a linear inequality in the request rates, as people type or paste it: `λ1 + 2λ2 <= 5`,
//! `a + b/2 ≤ 3` or `$\lambda_1 \le 2(1 - \lambda_2)$`.

#[cfg(test)]
mod tests;
mod tokens;

use crate::code::Object;
use crate::error::Place;
use crate::math::{Halfspace, Rational, check_signed_size};
use crate::{Error, Result};
use std::ops::Range;
use tokens::{Token, tokens};

/// The limit on the length of the text, in characters.
const MAX_LENGTH: usize = 100_000;
/// The limit on brackets within brackets, which keeps the parser's recursion shallow.
const MAX_DEPTH: usize = 20;
const EXAMPLE: &str = "write an inequality such as λ1 + 2λ2 <= 5, where l1 or a may stand for λ1";

/// The places of some characters of the text, counted from 0.
type Span = Range<usize>;

fn refuse<T>(message: impl Into<String>, hint: impl Into<String>) -> Result<T> {
    Err(Error::input(message, hint))
}

/// Gives an error the place of `span`. The text counts as one line.
fn placed(error: Error, span: &Span) -> Error {
    error
        .at(format!("column {}", span.start + 1))
        .marking(Place {
            line: 1,
            skipped: span.start,
            length: span.len(),
        })
}

/// Reads `text` as a halfspace with one weight for each of the `objects`. The terms are collected
/// on the left, and an inequality with ≥ is negated. Nothing else is rescaled.
pub fn parse_inequality(text: &str, objects: usize) -> Result<Halfspace> {
    let length = text.chars().count();
    if length > MAX_LENGTH {
        return refuse(
            "the inequality is too long",
            format!("use at most {MAX_LENGTH} characters"),
        );
    }
    let mut parser = Parser {
        tokens: tokens(text, objects)?,
        next: 0,
        objects,
        depth: 0,
    };
    if parser.tokens.is_empty() {
        return refuse("there is no inequality", EXAMPLE);
    }

    let halfspace = parser.inequality()?;
    if halfspace.normal.iter().all(Rational::is_zero) {
        let error = Error::input("the inequality does not depend on any rate", EXAMPLE);
        return Err(placed(error, &(0..length)));
    }
    Ok(halfspace)
}

/// Returns the object whose rate `text` names, in any spelling that an inequality may use.
pub fn parse_rate_name(text: &str, objects: usize) -> Option<Object> {
    match tokens(text, objects).ok()?[..] {
        [(Token::Rate(object), _)] => Some(object),
        _ => None,
    }
}

/// The affine function `weights` · λ + `constant`.
#[derive(Clone)]
struct Affine {
    weights: Vec<Rational>,
    constant: Rational,
}

impl Affine {
    fn as_constant(&self) -> Option<&Rational> {
        let is_constant = self.weights.iter().all(Rational::is_zero);
        is_constant.then_some(&self.constant)
    }

    /// Returns the index and the weight of the rate, if this is a multiple of one rate.
    fn as_term(&self) -> Option<(usize, &Rational)> {
        let mut terms = self
            .weights
            .iter()
            .enumerate()
            .filter(|(_, w)| !w.is_zero());
        let term = terms.next()?;
        (terms.next().is_none() && self.constant.is_zero()).then_some(term)
    }

    /// Adds `factor` times `other`. It fails if a number outgrows the limits.
    fn add(&mut self, factor: &Rational, other: &Self) -> Result<()> {
        let own = self.weights.iter_mut().chain([&mut self.constant]);
        for (sum, term) in own.zip(other.weights.iter().chain([&other.constant])) {
            if !term.is_zero() {
                *sum += &(factor * term);
                check_signed_size(sum)?;
            }
        }
        Ok(())
    }
}

/// A parser by recursive descent, which evaluates as it reads.
struct Parser {
    tokens: Vec<(Token, Span)>,
    next: usize,
    objects: usize,
    depth: usize,
}

impl Parser {
    fn peek(&self) -> Option<&Token> {
        self.tokens.get(self.next).map(|(token, _)| token)
    }

    fn take(&mut self, token: &Token) -> bool {
        let is_next = self.peek() == Some(token);
        self.next += usize::from(is_next);
        is_next
    }

    /// Gives an error the place of the tokens from `first` to the last one read, or of `first`
    /// alone if it has not been read. Past the end, that is the last token.
    fn mark(&self, first: usize, error: Error) -> Error {
        let span = |index: usize| &self.tokens[index.min(self.tokens.len() - 1)].1;
        let last = self.next.saturating_sub(1).max(first);
        placed(error, &(span(first).start..span(last).end))
    }

    fn fail<T>(&self, first: usize, message: &str, hint: &str) -> Result<T> {
        Err(self.mark(first, Error::input(message, hint)))
    }

    fn constant(&self, constant: Rational) -> Affine {
        Affine {
            weights: vec![Rational::ZERO; self.objects],
            constant,
        }
    }

    fn inequality(&mut self) -> Result<Halfspace> {
        let mut smaller = self.sum()?;
        let is_reversed = self.take(&Token::AtLeast);
        if !is_reversed && !self.take(&Token::AtMost) {
            return self.unexpected();
        }
        let mut larger = self.sum()?;
        if self.peek().is_some() {
            return self.unexpected();
        }

        if is_reversed {
            std::mem::swap(&mut smaller, &mut larger);
        }
        let collected = smaller.add(&-&Rational::ONE, &larger);
        collected.map_err(|error| self.mark(0, error))?;
        Ok(Halfspace {
            bound: -&smaller.constant,
            normal: smaller.weights,
        })
    }

    /// Explains why the next token cannot follow a whole side of the inequality.
    fn unexpected<T>(&self) -> Result<T> {
        let (message, hint) = match self.peek() {
            None => (
                "the inequality has no <= or >=",
                "add a limit, such as <= 5",
            ),
            Some(Token::AtMost | Token::AtLeast) => (
                "this sign starts a second inequality",
                "give each inequality as a bound of its own",
            ),
            Some(Token::Close(_)) => ("this bracket was never opened", "remove it, or open it"),
            Some(_) => (
                "a sign is missing before this term",
                "put + or - between terms, and a factor before its rate, as in λ1 + 2λ2",
            ),
        };
        self.fail(self.next, message, hint)
    }

    fn sum(&mut self) -> Result<Affine> {
        let first = self.next;
        let mut sum = self.constant(Rational::ZERO);
        let mut previous = sum.clone();
        loop {
            let term = self.sum_term(&previous)?;
            let added = sum.add(&Rational::ONE, &term);
            added.map_err(|error| self.mark(first, error))?;
            previous = term;
            if !matches!(self.peek(), Some(Token::Plus | Token::Minus)) {
                return Ok(sum);
            }
        }
    }

    /// Reads a term with its sign. For `+ … + λ5` it returns all the terms that follow `previous`.
    fn sum_term(&mut self, previous: &Affine) -> Result<Affine> {
        let dots = self.next + 1;
        if self
            .tokens
            .get(dots)
            .is_none_or(|(token, _)| *token != Token::Ellipsis)
            || !matches!(self.peek(), Some(Token::Plus | Token::Minus))
        {
            return self.product();
        }

        self.next += 2;
        let mut run = self.product()?;
        match (previous.as_term(), run.as_term()) {
            (Some((from, weight)), Some((to, same))) if from < to && weight == same => {
                run.weights[from + 1..to].fill(weight.clone());
                Ok(run)
            }
            _ => self.fail(
                dots,
                "it is not clear which terms the dots stand for",
                "put dots between rates of equal weight, as in 2λ1 + … + 2λ5",
            ),
        }
    }

    fn product(&mut self) -> Result<Affine> {
        let first = self.next;
        let mut product = self.signed_factor()?;
        loop {
            let is_quotient = self.take(&Token::Over);
            // A number is no factor without a sign before it, so that `1 1/2` is not read as 1/2.
            let factor = match self.peek() {
                _ if is_quotient => self.signed_factor()?,
                Some(Token::Times) => {
                    self.next += 1;
                    self.signed_factor()?
                }
                Some(Token::Rate(_) | Token::Total(..) | Token::Open(_)) => self.factor()?,
                _ => return Ok(product),
            };
            product = self.combined(first, &product, is_quotient, &factor)?;
        }
    }

    /// Multiplies or divides. The operands are the tokens from `first` on.
    fn combined(
        &self,
        first: usize,
        left: &Affine,
        divides: bool,
        right: &Affine,
    ) -> Result<Affine> {
        let (factor, other) = match (left.as_constant(), right.as_constant()) {
            (_, Some(divisor)) if divides && divisor.is_zero() => {
                return self.fail(first, "this divides by zero", "change the denominator");
            }
            (_, Some(divisor)) if divides => (Rational::ONE / divisor, left),
            (_, Some(factor)) => (factor.clone(), left),
            (Some(factor), None) if !divides => (factor.clone(), right),
            _ => {
                return self.fail(
                    first,
                    "this term is not linear in the rates",
                    "multiply or divide a rate only by a number, and put + between rates",
                );
            }
        };
        let mut product = self.constant(Rational::ZERO);
        let scaled = product.add(&factor, other);
        scaled.map_err(|error| self.mark(first, error))?;
        Ok(product)
    }

    fn signed_factor(&mut self) -> Result<Affine> {
        let first = self.next;
        let mut sign = Rational::ONE;
        loop {
            if self.take(&Token::Minus) {
                sign = -&sign;
            } else if !self.take(&Token::Plus) {
                let factor = self.factor()?;
                return self.combined(first, &factor, false, &self.constant(sign));
            }
        }
    }

    fn factor(&mut self) -> Result<Affine> {
        let first = self.next;
        let mut value = self.constant(Rational::ZERO);
        let token = self.peek().cloned();
        self.next += 1;
        match token {
            Some(Token::Number(number)) => value.constant = number,
            Some(Token::Rate(object)) => value.weights[object.0] = Rational::ONE,
            Some(Token::Total(from, to)) => value.weights[from.0..=to.0].fill(Rational::ONE),
            Some(Token::Open(closing)) => value = self.bracketed(closing)?,
            Some(Token::Fraction) => {
                let (above, below) = (self.group(first)?, self.group(first)?);
                value = self.combined(first, &above, true, &below)?;
            }
            Some(_) => return self.fail(first, "a number or a rate is missing here", EXAMPLE),
            None => return self.fail(first, "a number or a rate is missing after this", EXAMPLE),
        }
        Ok(value)
    }

    /// Reads an argument of the `\frac` that is the token at `command`.
    fn group(&mut self, command: usize) -> Result<Affine> {
        if !self.take(&Token::Open('}')) {
            let hint = r"write it as \frac{1}{2} or 1/2";
            return self.fail(command, "this fraction lacks its braces", hint);
        }
        self.bracketed('}')
    }

    /// Reads what follows an opening bracket, up to its `closing` one.
    fn bracketed(&mut self, closing: char) -> Result<Affine> {
        let opening = self.next - 1;
        if self.depth == MAX_DEPTH {
            let hint = format!("nest at most {MAX_DEPTH}");
            return self.fail(opening, "the brackets are nested too deeply", &hint);
        }
        self.depth += 1;
        let value = self.sum()?;
        self.depth -= 1;

        match self.peek() {
            Some(Token::Number(_) | Token::Fraction | Token::Ellipsis) => self.unexpected(),
            Some(token) if *token == Token::Close(closing) => {
                self.next += 1;
                Ok(value)
            }
            _ => {
                let hint = format!("close it with {closing}");
                self.fail(opening, "this bracket is not closed", &hint)
            }
        }
    }
}
