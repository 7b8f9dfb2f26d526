//! The proofs by subgraph slicing and by successive tiling, told in the paper's names.
//!
//! Each beat has a sentence, and some leave a line on the blackboard. All texts are words with LaTeX
//! between dollar signs, in which `\piece{3}{…}` gives a term the colour of the slice or tile with
//! that index. The picture adds no equation of its own, so a test can check every one here.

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

/// The command that colours a term, up to the index of its slice or tile.
pub const PIECE_COMMAND: &str = r"\piece{";

/// Writes the texts of the proof for one analysis.
#[derive(Clone, Copy)]
pub struct Proof<'a> {
    analysis: &'a Analysis,
    pub outline: &'a Outline,
    pub rest: &'a Remainder,
    numerals: Numerals,
}

/// A line on the blackboard.
pub struct Line {
    /// The beat that writes it, unless it is there from the start.
    pub since: Option<Beat>,
    pub role: Role,
    pub text: String,
}

/// What a line does in the proof. Where room is short, those listed first are left out first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// It says where the paper has this case.
    Remark,
    Premise,
    Deduction,
    /// It adds up the slices or tiles.
    Sum,
    Conclusion,
}

impl Line {
    fn new(since: Beat, role: Role, text: impl Into<String>) -> Self {
        Self {
            since: Some(since),
            role,
            text: text.into(),
        }
    }
}

impl Analysis {
    /// The proof, if the method is slicing or tiling and there is a demand.
    pub fn proof(&self, numerals: Numerals) -> Option<Proof<'_>> {
        Some(Proof {
            analysis: self,
            outline: self.answer.outline.as_ref()?,
            rest: self.answer.argument.remainder()?,
            numerals,
        })
    }
}

impl Proof<'_> {
    /// What is said during a beat, or for `None` at the start.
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

    /// The paper's name for the step of its proof that a beat belongs to.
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

    /// Every line of the proof, with the first `terms` slices or tiles in its running sum.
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
