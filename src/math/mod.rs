//! Exact numbers, finite fields and exact polytopes. This module knows nothing of storage.

mod equations;
mod field;
mod linear;
mod number_text;
mod polynomial;
mod polytope;
mod rational;
mod volume;

pub use equations::{Equation, solve_exactly};
pub use field::{Element, Field};
pub use linear::{null_space, row_space};
pub use number_text::{
    MAX_LIST, Numerals, check_signed_size, check_size, comparable_decimals, parse_rate,
    parse_rates, parse_weight, parse_weights, parse_whole,
};
pub use polynomial::Modulus;
pub use polytope::{Halfspace, Polytope};
pub use rational::{Rational, binomial, coprime_scale, dot};
