//! Is λ servable? Answered with a matching or a cover, and with the steps that build the matching.

#[cfg(test)]
pub mod audit;
mod board;
mod greedy;
mod lp;
mod measures;
mod plan;
mod proof;
mod slicing;
mod tiling;
mod verdict;
mod water_filling;

pub use board::{Board, Strip};
pub use measures::Duality;
pub use plan::{Method, Plan, Step, StepKind};
pub use proof::{Assignment, Cover, Matching, Verdict};
pub use verdict::Headroom;
