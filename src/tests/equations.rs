//! Every equation that a proof shows is true. The LaTeX is read back and evaluated, with the paper's
//! symbols defined afresh from the system and λ.

use crate::code::System;
use crate::math::Rational;
use crate::notation::plain_subscripts;

/// A number that is shown rounded has at least three significant digits.
const ROUNDING: f64 = 0.01;

/// The values of the paper's symbols.
pub struct Symbols {
    pub n: usize,
    pub k: usize,
    pub i: usize,
    capacities: Vec<Rational>,
    point: Vec<Rational>,
    /// The numbers of the objects in 𝒜, ℬ and 𝒞.
    sets: [Vec<usize>; 3],
    leftover: Rational,
    /// The thickness of each slice, and its number of servers.
    slices: Vec<(Rational, usize)>,
}

impl Symbols {
    pub fn new(system: &System, i: usize, point: &[Rational]) -> Self {
        let capacities = system.capacities().to_vec();
        let k = point.len();
        let (full, others) = (1..=i).partition(|j| point[j - 1] >= capacities[j - 1]);
        let greedy = |index: usize| match index < i {
            true => (&point[index]).min(&capacities[index]).clone(),
            false => Rational::ZERO,
        };

        let spare: Vec<Rational> = (0..capacities.len())
            .map(|l| &capacities[l] - greedy(l))
            .collect();
        let mut levels = [&spare[..], &[Rational::ZERO]].concat();
        levels.sort();
        levels.dedup();
        let slice = |pair: &[Rational]| {
            (
                &pair[1] - &pair[0],
                spare.iter().filter(|room| **room >= pair[1]).count(),
            )
        };
        Self {
            n: capacities.len(),
            k,
            i,
            point: point.to_vec(),
            sets: [full, others, (i + 1..=k).collect()],
            leftover: (0..k).map(|j| &point[j] - greedy(j)).sum(),
            slices: levels.windows(2).map(slice).collect(),
            capacities,
        }
    }

    /// Checks each relation in the mathematics of `text`, and returns how many there were.
    pub fn check(&self, text: &str) -> Result<usize, String> {
        let formulas = text.split('$').skip(1).step_by(2);
        let check = |formula| {
            self.check_formula(formula)
                .map_err(|fault| format!("{fault} in {text}"))
        };
        formulas.map(check).sum()
    }

    fn check_formula(&self, formula: &str) -> Result<usize, String> {
        if let Some((name, members)) = formula
            .strip_prefix(r"\mathcal{")
            .and_then(|rest| rest.split_once("} = "))
        {
            return self.check_set(name, members);
        }
        let is_rounded = formula.contains(r"\approx");
        let plain = plain_subscripts(&formula.replace('λ', r"\lambda_")).replace(r"{\approx}", "");
        let tokens = tokens(&plain);
        let relations = ["=", "<", ">", r"\le", r"\ge", r"\approx"];
        if !tokens
            .iter()
            .any(|token| relations.contains(&token.as_str()))
        {
            return Ok(0);
        }

        // Outside a sum, j is any object of 𝒜.
        let has_free_index = tokens.contains(&"j".into()) && !tokens.contains(&r"\sum".into());
        let indices = if has_free_index {
            self.sets[0].clone()
        } else {
            vec![0]
        };
        let mut count = 0;
        for index in indices {
            let mut reader = Reader {
                symbols: self,
                tokens: &tokens,
                index,
            };
            let mut left = reader.expression();
            while let Some(relation) = reader.next() {
                let right = reader.expression();
                let scale = left.to_f64().abs().max(right.to_f64().abs());
                let is_near = is_rounded && (&left - &right).to_f64().abs() <= ROUNDING * scale;
                let holds = match relation {
                    "=" | r"\approx" => left == right,
                    "<" => left < right,
                    ">" => left > right,
                    r"\le" => left <= right,
                    r"\ge" => left >= right,
                    other => return Err(format!("{other} is no relation")),
                };
                if !holds && !is_near {
                    return Err(format!("{left} {relation} {right} is false"));
                }
                (left, count) = (right, count + 1);
            }
        }
        Ok(count)
    }

    fn check_set(&self, name: &str, members: &str) -> Result<usize, String> {
        let set = &self.sets["ABC".find(name).unwrap()];
        let shown: Vec<usize> = tokens(members)
            .iter()
            .filter_map(|token| token.parse().ok())
            .collect();
        let is_right = match members.contains(r"\dots") {
            true => shown.iter().all(|j| set.contains(j)) && shown.last() == set.last(),
            false => shown == *set,
        };
        is_right.then_some(1).ok_or(format!("{name} is {set:?}"))
    }
}

/// Splits LaTeX into commands, numbers and single signs.
fn tokens(latex: &str) -> Vec<String> {
    let mut tokens: Vec<String> = Vec::new();
    let mut previous = ' ';
    for c in latex.chars() {
        let is_numeral = |c: char| c.is_ascii_digit() || c == '.';
        let is_in_command =
            previous != ' ' && tokens.last().is_some_and(|last| last.starts_with('\\'));
        match tokens.last_mut() {
            Some(last)
                if (is_in_command && c.is_ascii_alphabetic())
                    || (is_numeral(previous) && is_numeral(c)) =>
            {
                last.push(c)
            }
            _ if c != ' ' => tokens.push(c.into()),
            _ => {}
        }
        previous = c;
    }

    // A colour does not change what its term says.
    while let Some(start) = tokens.iter().position(|token| token == r"\piece") {
        let mut depth = 0;
        let closes = |token: &String| {
            depth += i32::from(token == "{") - i32::from(token == "}");
            depth == 0
        };
        let end = start + 4 + tokens[start + 4..].iter().position(closes).unwrap();
        tokens.remove(end);
        tokens.drain(start..start + 5);
    }
    tokens
}

/// Evaluates by recursive descent. It panics on what it does not know, so that nothing goes unchecked.
#[derive(Clone, Copy)]
struct Reader<'a> {
    symbols: &'a Symbols,
    tokens: &'a [String],
    /// The value of j or ℓ.
    index: usize,
}

impl<'a> Reader<'a> {
    fn peek(&self) -> &'a str {
        self.tokens.first().map_or("", String::as_str)
    }

    fn next(&mut self) -> Option<&'a str> {
        Some(self.tokens.split_off_first()?)
    }

    fn takes(&mut self, token: &str) -> bool {
        self.peek() == token && self.next().is_some()
    }

    fn expression(&mut self) -> Rational {
        let mut value = if self.peek() == "-" {
            Rational::ZERO
        } else {
            self.product()
        };
        loop {
            if self.takes("+") {
                value += &self.product();
            } else if self.takes("-") {
                value -= &self.product();
            } else {
                return value;
            }
        }
    }

    fn product(&mut self) -> Rational {
        let ends = [
            "", "+", "-", ")", "}", "=", "<", ">", r"\le", r"\ge", r"\approx",
        ];
        let mut value = self.factor();
        while !ends.contains(&self.peek()) {
            if self.takes("/") {
                value = value / self.factor();
            } else {
                self.takes(r"\cdot");
                value = value * self.factor();
            }
        }
        value
    }

    fn factor(&mut self) -> Rational {
        let symbols = self.symbols;
        match self.next().unwrap() {
            "{" if self.takes(r"\times") => {
                self.tokens = &self.tokens[3..];
                Rational::power_of_ten(self.factor().to_f64() as i32)
            }
            "(" | "{" => (self.expression(), self.next()).0,
            "|" => (self.set().len(), self.next()).0.into(),
            r"\frac" => self.factor() / self.factor(),
            r"\sum" => self.sum(),
            r"\lambda" => symbols.point[self.subscript()].clone(),
            r"\mu" if self.peek() == "_" => symbols.capacities[self.subscript()].clone(),
            r"\mu" => symbols.capacities[0].clone(),
            r"\alpha" => symbols.slices[self.subscript()].0.clone(),
            "m" => symbols.slices[self.subscript()].1.into(),
            "D" => symbols.leftover.clone(),
            "n" => symbols.n.into(),
            "k" => symbols.k.into(),
            "i" if self.takes("_") && self.takes("A") => symbols.sets[0].len().into(),
            "i" => symbols.i.into(),
            "j" | r"\ell" => self.index.into(),
            number => number
                .parse()
                .unwrap_or_else(|_| panic!("{number} is unknown")),
        }
    }

    /// Returns the index that a subscript names, counted from 0.
    fn subscript(&mut self) -> usize {
        assert!(self.takes("_"));
        self.factor().to_u64().unwrap() as usize - 1
    }

    fn set(&mut self) -> Vec<usize> {
        assert_eq!(self.peek(), r"\mathcal");
        let mut members = self.symbols.sets["ABC".find(&self.tokens[2]).unwrap()].clone();
        self.tokens = &self.tokens[4..];
        if self.takes(r"\cup") {
            members.extend(self.set());
        }
        members
    }

    fn sum(&mut self) -> Rational {
        assert!(self.takes("_"));
        let indices = match self.next().unwrap() {
            "j" => (1..=self.symbols.k).collect(),
            r"\ell" => (1..=self.symbols.slices.len()).collect(),
            _ => {
                assert!(self.takes("j") && self.takes(r"\in"));
                (self.set(), self.next()).0
            }
        };
        let term = |index| Self { index, ..*self }.product();
        let total = indices.into_iter().map(term).sum();
        self.index = 1;
        self.product();
        total
    }
}

#[test]
fn the_checker_refuses_what_is_false() {
    let point = super::rates("2.3, 0.8, 0.3");
    let symbols = Symbols::new(&System::mds(6, 3, 3).unwrap(), 3, &point);
    assert_eq!(
        symbols.check(r"$\piece{1}{\alpha_{2} = \lambda_{2} - \lambda_{3}} = 0.5$"),
        Ok(2)
    );
    for false_text in [
        r"$\alpha_{2} = \lambda_{3} - \lambda_{2}$",
        r"$\frac{1}{3} + 1 = 1.3$",
        r"$\sum_{j \in \mathcal{B}} (1 - \lambda_j) \le 0.8$",
        r"$\mathcal{A} = \{1, 2\}$",
        r"$D \approx 1.4$",
    ] {
        assert!(symbols.check(false_text).is_err(), "{false_text}");
    }
}
