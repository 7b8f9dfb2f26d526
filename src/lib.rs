//! Exact service rate regions of coded storage.

mod analysis;
mod code;
mod error;
mod files;
mod math;
mod notation;
mod progress;
mod region;
mod scene;
mod service;

#[cfg(test)]
mod tests;

pub use code::{Object, RecoverySet, Server, System};
pub use error::{Error, Result};
pub use math::Rational;
pub use region::{Facet, Region};
pub use scene::Scene;
pub use service::{Assignment, Cover, Matching, Method, Verdict};
