//! Writes the texts of the two proofs in Ly and Soljanin's paper, by subgraph slicing and by
//! successive tiling, in its notation and with its theorem numbers.
//!
//! Both proofs begin with greedy matching, which sends each object to its own server. They then
//! serve the leftover demand D on *edges*, which are recovery sets of k servers.
//!
//! A proof advances one [`Beat`] for each click. Each beat has a sentence, and some also add a line
//! to the blackboard, which is the part of the proof that stays on screen. All texts are words with
//! LaTeX between dollar signs, in which `\piece{3}{…}` gives a term the colour of the slice or tile
//! with that index. The picture adds no equation of its own, so a test can check every equation
//! here.

mod ending;
mod formulas;
mod opening;
mod outline;
mod slicing;
mod tiling;

pub use formulas::set_of;
pub use outline::Outline;

use super::{Analysis, Beat};
use crate::math::Numerals;
use crate::service::{Method, Remainder};

/// The start of the command that colours a term. The index of a slice or tile follows it.
pub const PIECE_COMMAND: &str = r"\piece{";

/// Writes the texts of the proof for one analysis.
#[derive(Clone, Copy)]
pub struct Proof<'a> {
    analysis: &'a Analysis,
    pub outline: &'a Outline,
    /// The demand and the spare capacities that greedy matching leaves.
    pub remainder: &'a Remainder,
    numerals: Numerals,
}

/// A line on the blackboard.
pub struct Line {
    /// The beat at which the line appears, or `None` if the line is there from the start.
    pub appears_at: Option<Beat>,
    pub role: Role,
    pub text: String,
}

/// The part that a line plays in the proof. When the blackboard is too small, lines are left out in
/// the order of these variants.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// The line says where the paper treats this case.
    Remark,
    Premise,
    Deduction,
    /// The line adds up the slices or tiles.
    Sum,
    Conclusion,
}

impl Line {
    fn new(appears_at: Beat, role: Role, text: impl Into<String>) -> Self {
        Self {
            appears_at: Some(appears_at),
            role,
            text: text.into(),
        }
    }
}

impl Analysis {
    /// Returns the proof, or `None` unless the method is slicing or tiling and there is a demand.
    pub fn proof(&self, numerals: Numerals) -> Option<Proof<'_>> {
        Some(Proof {
            analysis: self,
            outline: self.answer.outline.as_ref()?,
            remainder: self.answer.argument.remainder()?,
            numerals,
        })
    }
}

impl Proof<'_> {
    /// Returns the sentence that is shown during a beat, or before the first beat for `None`.
    pub fn sentence(&self, beat: Option<Beat>) -> String {
        let Some(beat) = beat else {
            return self.problem_sentence();
        };
        let sentence = match beat {
            Beat::Step(index) | Beat::Pour(index) => {
                self.analysis.caption(Some(index + 1), self.numerals)
            }
            Beat::Greedy => self.greedy_sentence(),
            Beat::Sort => self.sort_sentence(),
            Beat::Residual => self.residual_sentence(),
            Beat::Peel(index) => self.peel_sentence(index),
            Beat::Carry(index) => self.carry_sentence(index),
            Beat::Sum => self.sum_sentence(),
            Beat::Parities => self.parities_sentence(),
            Beat::Lay(_) => self.lay_sentence(),
            Beat::Shorten => self.shorten_sentence(),
            Beat::Tile(step) => self.tile_sentence(step),
            Beat::Fit => self.fit_sentence(),
            Beat::Conclusion => self.conclusion_sentence(),
        };
        match self.heading(beat) {
            Some(heading) => format!(r"$\textbf{{{heading}.}}$ {sentence}"),
            None => sentence,
        }
    }

    /// Returns the paper's name for the step of the proof that a beat belongs to.
    fn heading(&self, beat: Beat) -> Option<&'static str> {
        match beat {
            Beat::Greedy => Some("Greedy matching"),
            Beat::Sort => Some("Post-greedy set-up"),
            Beat::Residual => Some("Residual hypergraph"),
            Beat::Peel(_) => Some("Slicing construction"),
            Beat::Carry(_) => Some("Capacity summation"),
            Beat::Sum => Some("Matching the leftover demand"),
            Beat::Tile(_) if self.outline.is_tiling_lemma => Some("Successive tiling"),
            Beat::Conclusion => Some("Conclusion"),
            _ => None,
        }
    }

    /// Returns every line of the proof, with the first `terms` slices or tiles in the running sum.
    pub fn blackboard(&self, terms: usize) -> Vec<Line> {
        let mut lines = vec![self.remainder_line()];
        lines.extend(match self.analysis.answer.method {
            Method::Slicing => self.slicing_lines(terms),
            _ => self.tiling_lines(terms),
        });
        lines.extend(self.conclusion_lines());
        lines
    }

    fn k(&self) -> usize {
        self.outline.mds.k()
    }
}
