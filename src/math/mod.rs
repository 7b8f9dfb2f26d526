//! Exact numbers, finite fields and exact polytopes. Knows nothing of storage.

mod field;
mod number_text;
mod polytope;
mod rational;
mod volume;

pub use field::{Element, Field};
pub use number_text::{Numerals, check_size, parse_rate, parse_rates, parse_whole};
pub use polytope::{Halfspace, Polytope};
pub use rational::{Rational, binomial, coprime_scale, dot};
