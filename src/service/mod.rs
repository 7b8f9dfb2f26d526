//! Decides whether a demand λ, which has a request rate for each object, can be served.
//!
//! The servers are the vertices of a hypergraph, and the recovery sets are its *edges*. A
//! [`Verdict`] is proved either by a [`Matching`], which sends a rate to each edge and overloads no
//! server, or by a [`Cover`], a set of prices that *refuses* λ. A [`Method`] builds a matching step
//! by step.

mod argument;
#[cfg(test)]
pub mod audit;
mod batch;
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
pub use proof::{Assignment, Cover, Duality, Headroom, Matching, Maximum, MinLoad, Verdict};
pub use solver::Solver;
