//! Tests that span several private modules. Those of one module sit beside it.

mod paper;
mod proofs;

use crate::math::{Rational, parse_rates};
use proptest::test_runner::{Config, RngSeed};

pub fn rates(text: &str) -> Vec<Rational> {
    parse_rates(text).unwrap()
}

pub fn number(text: &str) -> Rational {
    text.parse().unwrap()
}

/// The same cases on every run. `SRR_FUZZ=100` runs 100 times as many, from another seed.
pub fn seeded(cases: u32) -> Config {
    let depth: u32 = std::env::var("SRR_FUZZ").ok().and_then(|depth| depth.parse().ok()).unwrap_or(1);
    Config {
        cases: cases * depth,
        rng_seed: RngSeed::Fixed(depth.into()),
        failure_persistence: None,
        ..Config::default()
    }
}
