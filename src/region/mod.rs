//! The service rate region, which is the set of demands that a system can serve, and its sections
//! with some rates held fixed. Both are computed by cutting planes.
//!
//! Users know a section as a "slice of the region". In the code, a slice is always a layer of
//! subgraph slicing.

mod approximation;
mod axis;
mod bound;
mod carve;
mod classes;
mod face;
mod inequality_text;
mod section;
mod typed_inequality;

pub use approximation::Approximation;
pub use axis::Axis;
pub use bound::{BoundStatus, BoundVerdict};
pub use carve::{Facet, Region};
pub use classes::FacetClass;
pub use inequality_text::{
    bound_text, brief_inequality_text, inequality_text, inequality_with_numbers, weighted_sum_text,
};
pub use section::{Section, joined_rates};
pub use typed_inequality::{parse_inequality, parse_rate_name};
