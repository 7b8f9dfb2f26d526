//! Tests that span several private modules. Those of one module sit beside it.

mod annotations;
mod authors_picture;
mod bounds;
mod chain_picture;
mod comments;
mod crossing;
mod equations;
mod exports;
mod extremes;
pub mod figures;
mod formulas;
pub mod labels;
mod large_placements;
mod matrix_forms;
mod matrix_statements;
mod named_codes;
mod other_systems;
mod paper;
mod parsers;
mod proof_pictures;
mod proof_texts;
mod proofs;
mod region_picture;
mod saved_matrices;
mod scenes;
mod shared_axis;
mod small_sets;
mod snapshots;
mod structure;
mod substitutes;
mod teaching;
mod tour;

use crate::math::{Rational, parse_rates};
use proptest::test_runner::{Config, RngSeed};

pub fn rates(text: &str) -> Vec<Rational> {
    parse_rates(text).unwrap()
}

pub fn number(text: &str) -> Rational {
    text.parse().unwrap()
}

/// `SRR_FUZZ=100` runs 100 times as many random cases.
pub fn fuzz_depth() -> u32 {
    std::env::var("SRR_FUZZ")
        .ok()
        .and_then(|depth| depth.parse().ok())
        .unwrap_or(1)
}

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    let depth = fuzz_depth();
    Config {
        cases: cases * depth,
        rng_seed: RngSeed::Fixed(depth.into()),
        failure_persistence: None,
        ..Config::default()
    }
}
