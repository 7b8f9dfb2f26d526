//! Decides whether λ is servable. The answer comes with a matching or a cover, and with the steps
//! that build the matching.

mod argument;
#[cfg(test)]
pub mod audit;
mod board;
mod greedy;
mod lp;
mod methods;
mod plan;
mod proof;
mod solver;
mod wrap_around;

pub use argument::{Argument, Remainder, Slice, Tile};
pub use board::{Board, Strip};
pub use greedy::Fate;
pub use methods::{Method, Substitution};
pub use plan::{Plan, Step, StepKind};
pub use proof::{Assignment, Cover, Duality, Headroom, Matching, MinLoad, Verdict};
