//! Splits a typed or pasted inequality into tokens. The many spellings of a rate, a sign or a
//! number, in plain text, Unicode and LaTeX, all end here.

use super::{EXAMPLE, Span, refuse};
use crate::Result;
use crate::code::Object;
use crate::error::quoted;
use crate::math::Rational;
use crate::notation::{counted, plain_characters, plain_subscripts};

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Number(Rational),
    Rate(Object),
    /// The sum of the rates from the first object to the second, as in Σλ.
    Total(Object, Object),
    Plus,
    Minus,
    Times,
    Over,
    /// LaTeX's `\frac`, which two groups follow.
    Fraction,
    /// An opening bracket, with the character that closes it.
    Open(char),
    Close(char),
    Ellipsis,
    AtMost,
    AtLeast,
}

/// Longer spellings come before those that they start with.
const SIGNS: &[(&[&str], Token)] = &[
    (
        &[
            "<=",
            "=<",
            "≤",
            "⩽",
            "≦",
            r"\leqslant",
            r"\leqq",
            r"\leq",
            r"\le",
        ],
        Token::AtMost,
    ),
    (
        &[
            ">=",
            "=>",
            "≥",
            "⩾",
            "≧",
            r"\geqslant",
            r"\geqq",
            r"\geq",
            r"\ge",
        ],
        Token::AtLeast,
    ),
    (
        &[
            "...", "…", "⋯", "· · ·", "···", ". . .", r"\dots", r"\ldots", r"\cdots",
        ],
        Token::Ellipsis,
    ),
    (&["+"], Token::Plus),
    (&["-"], Token::Minus),
    (
        &["*", "·", "⋅", "×", "∗", r"\cdot", r"\times"],
        Token::Times,
    ),
    (&["/", "÷"], Token::Over),
    (&[r"\frac", r"\tfrac", r"\dfrac"], Token::Fraction),
    (&["("], Token::Open(')')),
    (&["["], Token::Open(']')),
    (&["{"], Token::Open('}')),
    (&[")"], Token::Close(')')),
    (&["]"], Token::Close(']')),
    (&["}"], Token::Close('}')),
];
/// Spaces, and the parts of LaTeX that only affect how a formula looks.
const IGNORED: &[&str] = &[
    " ", "\t", "\n", "$", "&", "~", r"\\", r"\,", r"\;", r"\:", r"\!", r"\ ", r"\(", r"\)", r"\[",
    r"\]", r"\left", r"\right", r"\quad", r"\qquad", r"\bigl", r"\bigr", r"\big", r"\limits",
];
const LAMBDAS: &[&str] = &["λ", "𝜆", "𝛌", "𝝀", r"\lambda", "lambda", "Lambda"];
/// These stand for λ only before an index, since alone they are the letters of objects.
const LAMBDA_LETTERS: &[&str] = &["l", "x", "L", "X"];
const SUMS: &[&str] = &["Σ", "∑", r"\sum", "sum"];
const VULGAR_FRACTIONS: [(&str, usize, usize); 5] = [
    ("½", 1, 2),
    ("⅓", 1, 3),
    ("⅔", 2, 3),
    ("¼", 1, 4),
    ("¾", 3, 4),
];
const SUBSCRIPT_LETTERS: [(&str, char); 5] =
    [("ₐ", 'a'), ("ₑ", 'e'), ("ᵢ", 'i'), ("ⱼ", 'j'), ("ₖ", 'k')];

/// The index of a rate, as it was written.
#[derive(Clone, Copy, PartialEq)]
enum Index {
    Number(usize),
    Letter(char),
}

struct Lexer {
    /// The text, with one character for each that was typed.
    text: Vec<char>,
    at: usize,
    objects: usize,
}

/// Splits `text` into tokens, for a system with this many objects.
pub fn tokens(text: &str, objects: usize) -> Result<Vec<(Token, Span)>> {
    let plain = |c: char| {
        plain_characters(&c.to_string())
            .chars()
            .next()
            .unwrap_or(' ')
    };
    let mut text: Vec<char> = text.chars().map(plain).collect();
    // A pasted formula often ends with its sentence's punctuation.
    if let Some(last) = text.iter_mut().rfind(|c| !" \t\n$\\)]".contains(**c))
        && ".,;".contains(*last)
    {
        *last = ' ';
    }

    let mut lexer = Lexer {
        text,
        at: 0,
        objects,
    };
    let mut tokens = Vec::new();
    loop {
        lexer.skip_ignored();
        let start = lexer.at;
        if start == lexer.text.len() {
            return Ok(tokens);
        }
        let token = lexer.token();
        let span = start..lexer.at.max(start + 1);
        tokens.push((token.map_err(|error| super::placed(error, &span))?, span));
    }
}

impl Lexer {
    fn peek(&self, ahead: usize) -> char {
        self.text.get(self.at + ahead).copied().unwrap_or('\0')
    }

    /// Passes the first of `spellings` that comes next, and tells whether there was one.
    fn take(&mut self, spellings: &[&str]) -> bool {
        let comes_next = |word: &&&str| {
            let is_command = word.starts_with('\\') && word.ends_with(char::is_alphabetic);
            word.chars()
                .enumerate()
                .all(|(ahead, c)| self.peek(ahead) == c)
                && !(is_command && self.peek(word.len()).is_ascii_alphabetic())
        };
        let found = spellings.iter().find(comes_next);
        self.at += found.map_or(0, |word| word.chars().count());
        found.is_some()
    }

    fn take_while(&mut self, belongs: fn(char) -> bool) -> String {
        let taken: String = self.text[self.at..]
            .iter()
            .take_while(|c| belongs(**c))
            .collect();
        self.at += taken.chars().count();
        taken
    }

    fn skip_ignored(&mut self) {
        while self.take(IGNORED) {}
    }

    fn since(&self, start: usize) -> String {
        quoted(&String::from_iter(&self.text[start..self.at]))
    }

    fn token(&mut self) -> Result<Token> {
        let start = self.at;
        if let Some((_, token)) = SIGNS.iter().find(|(spellings, _)| self.take(spellings)) {
            return Ok(match token {
                Token::Fraction => self.two_digit_fraction().unwrap_or(Token::Fraction),
                token => token.clone(),
            });
        }
        if self.take(&["<", ">", r"\lt", r"\gt"]) {
            return refuse(
                format!(
                    "{} is strict, but the region includes its boundary",
                    self.since(start)
                ),
                "write <= or >=; the verdict tells whether the inequality holds with room to spare",
            );
        }
        if self.take(&["==", "="]) {
            return refuse(
                "an equation does not say on which side the region lies",
                "write <= or >=",
            );
        }

        if let Some(&(_, above, below)) =
            VULGAR_FRACTIONS.iter().find(|entry| self.take(&[entry.0]))
        {
            return Ok(Token::Number(Rational::ratio(above, below)));
        }
        if self.peek(usize::from(self.peek(0) == '.')).is_ascii_digit() {
            return self.number().map(Token::Number);
        }
        if self.take(SUMS) {
            return self.total();
        }
        self.rate().map(Token::Rate)
    }

    /// Reads the digits of `\frac12`.
    fn two_digit_fraction(&mut self) -> Option<Token> {
        let above = self.peek(0).to_digit(10)?;
        let below = self.peek(1).to_digit(10).filter(|&digit| digit > 0)?;
        self.at += 2;
        Some(Token::Number(Rational::ratio(
            above as usize,
            below as usize,
        )))
    }

    fn number(&mut self) -> Result<Rational> {
        let start = self.at;
        let is_digit = |c: char| c.is_ascii_digit();
        let mut text = self.take_while(|c| c.is_ascii_digit() || c == '.');
        if self.peek(0) == ',' && is_digit(self.peek(1)) {
            self.at += 1;
            let places = self.take_while(is_digit);
            if places.len() == 3 && text != "0" {
                return refuse(
                    format!(
                        "the comma in {} may mark decimals or thousands",
                        self.since(start)
                    ),
                    "write a decimal point, and no separator of thousands",
                );
            }
            text = format!("{text}.{places}");
        }

        let has_sign = "+-".contains(self.peek(1));
        if "eE".contains(self.peek(0)) && is_digit(self.peek(1 + usize::from(has_sign))) {
            let is_object_too = has_sign && self.peek(0) == 'e' && self.objects >= 5;
            text.extend(&self.text[self.at..self.at + 2]);
            self.at += 2;
            text += &self.take_while(is_digit);
            if is_object_too {
                return refuse(
                    format!(
                        "the e in {} may be an exponent or the object e",
                        self.since(start)
                    ),
                    "write E for an exponent, or put a space after the object",
                );
            }
        }
        text.parse()
    }

    /// Reads a rate: λ or one of its spellings with an index, or an object's letter alone.
    fn rate(&mut self) -> Result<Object> {
        let start = self.at;
        if self.take(LAMBDAS) {
            // Text that is copied from a PDF has a space before a subscript.
            self.at += usize::from(self.peek(0) == ' ' && self.peek(1).is_ascii_digit());
            return match self.index() {
                Some(index) => self.object(index),
                None => refuse(
                    format!("{} has no index", self.since(start)),
                    "write λ1 for the rate of the first object, or Σλ for the total rate",
                ),
            };
        }
        if self.take(LAMBDA_LETTERS)
            && !self.peek(0).is_ascii_alphabetic()
            && let Some(index) = self.index()
        {
            return self.object(index);
        }

        self.at = start + 1;
        let first = self.text[start];
        if first == '\\' || first.is_ascii_alphabetic() {
            self.take_while(|c| c.is_ascii_alphanumeric());
        }
        if self.at == start + 1 && first.is_ascii_lowercase() {
            return self.object(Index::Letter(first));
        }
        refuse(
            format!("{} is not a rate, a number or a sign", self.since(start)),
            EXAMPLE,
        )
    }

    /// Reads an index such as `1`, `₁`, `a`, `_1`, `_{12}` or `[1]`, if one comes next.
    fn index(&mut self) -> Option<Index> {
        let start = self.at;
        self.take(&["_"]);
        let brackets = [("{", "}"), ("[", "]"), ("(", ")")];
        let closing = brackets.iter().find(|(open, _)| self.take(&[open]));
        let index = self.bare_index();
        let index = index.filter(|_| closing.is_none_or(|(_, close)| self.take(&[close])));
        if index.is_none() {
            self.at = start;
        }
        index
    }

    fn bare_index(&mut self) -> Option<Index> {
        let mut digits = self.take_while(|c| c.is_ascii_digit());
        if digits.is_empty() {
            digits = plain_subscripts(&self.take_while(|c| ('₀'..='₉').contains(&c)));
        }
        if !digits.is_empty() {
            return Some(Index::Number(digits.parse().unwrap_or(usize::MAX)));
        }
        if let Some(&(_, letter)) = SUBSCRIPT_LETTERS.iter().find(|entry| self.take(&[entry.0])) {
            return Some(Index::Letter(letter));
        }
        let letter = Some(self.peek(0)).filter(char::is_ascii_lowercase)?;
        self.at += 1;
        Some(Index::Letter(letter))
    }

    fn object(&self, index: Index) -> Result<Object> {
        let (number, name) = match index {
            Index::Number(number) => (number, number.to_string()),
            Index::Letter(letter) => (letter as usize - 'a' as usize + 1, letter.into()),
        };
        if (1..=self.objects).contains(&number) {
            return Ok(Object(number - 1));
        }

        let last = Object(self.objects - 1);
        let letters = format!(", or a to {}", Object(last.0.min(25)).letter());
        refuse(
            format!(
                "there is no object {name}, since the system stores {}",
                counted(self.objects, "object")
            ),
            format!("the rates are λ1 to λ{}{letters}", last.number()),
        )
    }

    /// Reads what follows a sum sign, as in `Σλ`, `sum(λ)` or `\sum_{j=2}^{k} \lambda_j`.
    fn total(&mut self) -> Result<Token> {
        let Some([first, last]) = self.range_of_total() else {
            return refuse(
                "this sum is not understood",
                r"write Σλ, \sum_{j=1}^{3} \lambda_j or λ1 + … + λ3",
            );
        };
        let (first, last) = (self.object(first)?, self.object(last)?);
        if first > last {
            return refuse("this sum has no terms", "put the smaller index below");
        }
        Ok(Token::Total(first, last))
    }

    fn range_of_total(&mut self) -> Option<[Index; 2]> {
        let mut range = [Index::Number(1), Index::Number(self.objects)];
        let mut counters = vec![Index::Letter('i'), Index::Letter('j')];
        self.take(&[r"\limits"]);
        if self.take(&["_"]) || "ᵢⱼ".contains(self.peek(0)) {
            let is_grouped = self.take(&["{"]);
            counters = vec![
                self.bare_index()
                    .filter(|index| matches!(index, Index::Letter(_)))?,
            ];
            if is_grouped && self.take(&["=", " = "]) {
                range[0] = self.bare_index()?;
            }
            (!is_grouped || self.take(&["}"])).then_some(())?;
        }
        if self.take(&["^"]) {
            // Above a sum sign, k is the number of objects.
            range[1] = match self.index()? {
                Index::Letter('k') => range[1],
                last => last,
            };
        }

        self.skip_ignored();
        let is_bracketed = self.take(&["("]);
        (self.take(LAMBDAS) || self.take(LAMBDA_LETTERS)).then_some(())?;
        let is_summand = self.index().is_none_or(|index| counters.contains(&index));
        (is_summand && (!is_bracketed || self.take(&[")"]))).then_some(range)
    }
}
