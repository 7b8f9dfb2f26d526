//! The pieces of LaTeX from which the proofs' equations are made.
//!
//! The sets 𝒜, ℬ and 𝒞 of objects are those of [`Outline`](super::Outline).

use super::{PIECE_COMMAND, Proof};
use crate::code::{Object, ObjectSet, Server, ServerSet};
use crate::math::Rational;
use crate::notation::join;

/// The most terms that a sum lists. A longer sum is written with Σ, or with its first terms added
/// up.
const MAX_TERMS: usize = 4;

/// Returns `latex` in the colour of the slice or tile with the index `piece`.
pub(super) fn coloured(piece: usize, latex: &str) -> String {
    format!("{PIECE_COMMAND}{piece}}}{{{latex}}}")
}

/// The objects by their numbers, as in `\{2, 3\}`.
pub fn set_of(objects: &[Object]) -> String {
    if objects.is_empty() {
        return r"\emptyset".into();
    }
    set_in_latex(&objects.iter().copied().collect::<ObjectSet>().to_string())
}

pub(super) fn set_of_servers(servers: ServerSet) -> String {
    set_in_latex(&servers.to_string())
}

fn set_in_latex(set: &str) -> String {
    set.replace('{', r"\{")
        .replace('}', r"\}")
        .replace('…', r"\dots")
        .replace('–', r", \dots, ")
}

/// Joins equal expressions. One that repeats its neighbour is left out, and one that is only a
/// rounded number follows ≈.
pub(super) fn equation<const N: usize>(sides: [String; N]) -> String {
    let mut sides = sides.to_vec();
    sides.dedup();
    let mut latex = sides[0].clone();
    for side in &sides[1..] {
        match side
            .strip_prefix(ROUNDED)
            .filter(|rest| !rest.contains(' '))
        {
            Some(rounded) => latex += &format!(r" \approx {rounded}"),
            None => latex += &format!(" = {side}"),
        }
    }
    latex
}

/// The mark before a rounded number. The braces keep it from being spaced as a relation.
const ROUNDED: &str = r"{\approx}";

pub(super) fn rate(index: usize) -> String {
    format!(r"\lambda_{{{}}}", index + 1)
}

impl Proof<'_> {
    pub(super) fn number(&self, value: &Rational) -> String {
        let text = self.numerals.brief(value).replace('≈', ROUNDED);
        match text.rsplit_once('e') {
            Some((mantissa, exponent)) => format!(r"{mantissa}{{\times}}10^{{{exponent}}}"),
            None => text,
        }
    }

    /// Returns the number as LaTeX with a stacked fraction, for a line in large type.
    pub(super) fn large_number(&self, value: &Rational) -> String {
        let text = self.number(value);
        match text.split_once('/') {
            Some((above, below)) => format!(r"\frac{{{above}}}{{{below}}}"),
            None => text,
        }
    }

    /// The capacity of a server whose index is written `index`. It is 1 in the paper.
    pub(super) fn capacity(&self, index: impl std::fmt::Display) -> String {
        match &self.outline.common_capacity {
            Some(capacity) if *capacity == Rational::ONE => "1".into(),
            Some(_) => r"\mu".into(),
            None => format!(r"\mu_{{{index}}}"),
        }
    }

    /// Returns the formula for the spare capacity of a server that greedy matching does not fill,
    /// such as `1 - \lambda_2`.
    pub(super) fn spare(&self, server: Server) -> String {
        let capacity = self.capacity(server.number());
        if server.0 < self.outline.mds.i() {
            format!("{capacity} - {}", rate(server.0))
        } else {
            capacity
        }
    }

    /// The total rate of the objects of 𝒜 and 𝒞.
    pub(super) fn rates_with_coded_edges(&self) -> String {
        let outline = self.outline;
        let name = match (&outline.saturated[..], &outline.coded[..]) {
            (_, []) => r"\mathcal{A}",
            ([], _) => r"\mathcal{C}",
            _ => r"\mathcal{A} \cup \mathcal{C}",
        };
        total_rate(&[&outline.saturated[..], &outline.coded].concat(), name)
    }

    /// The total rate of the objects of ℬ.
    pub(super) fn unsaturated_rates(&self) -> String {
        total_rate(&self.outline.unsaturated, r"\mathcal{B}")
    }

    /// The total capacity of the servers of 𝒜.
    pub(super) fn saturated_capacity(&self) -> Rational {
        let capacities = self.analysis.facts.system.capacities();
        let saturated = self.outline.saturated.iter();
        saturated.map(|object| &capacities[object.0]).sum()
    }

    /// Returns the formula for the demand D that greedy matching leaves, such as `\lambda_1 - 1`.
    pub(super) fn leftover_formula(&self) -> String {
        let rates = self.rates_with_coded_edges();
        match self.saturated_capacity() {
            served if served.is_zero() => rates,
            served => format!("{rates} - {}", self.number(&served)),
        }
    }

    /// The amounts of the first slices or tiles, each in its colour, with plus signs between them.
    pub(super) fn running_sum(&self, amounts: &[&Rational]) -> String {
        let merged = match amounts.len() {
            count if count > MAX_TERMS + 1 => count - MAX_TERMS,
            _ => 0,
        };
        let earlier =
            (merged > 0).then(|| self.large_number(&amounts[..merged].iter().copied().sum()));
        let terms = amounts.iter().enumerate().skip(merged);
        let terms = terms.map(|(piece, amount)| coloured(piece, &self.large_number(amount)));
        join(earlier.into_iter().chain(terms), " + ")
    }

    /// The running sum, with its total if it has several terms.
    pub(super) fn sum_with_total(&self, amounts: &[&Rational]) -> String {
        let sum = self.running_sum(amounts);
        if amounts.len() == 1 {
            return sum;
        }
        equation([sum, self.large_number(&amounts.iter().copied().sum())])
    }
}

/// The sum of the rates of `objects`, which make up the set that is called `name`.
fn total_rate(objects: &[Object], name: &str) -> String {
    match objects.len() {
        0 => "0".into(),
        1..=MAX_TERMS => join(objects.iter().map(|object| rate(object.0)), " + "),
        _ => format!(r"\sum_{{j \in {name}}} \lambda_j"),
    }
}
