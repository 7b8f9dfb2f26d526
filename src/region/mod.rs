//! The service rate region, which is the set of demands that a system can serve, and its sections
//! with some rates held fixed. Both are computed by cutting planes.
//!
//! Users know a section as a "slice of the region". In the code, a slice is always a layer of
//! subgraph slicing.

mod axis;
mod carve;
mod classes;
mod inequality_text;
mod section;

pub use axis::Axis;
pub use carve::{Facet, Region};
pub use classes::FacetClass;
pub use inequality_text::{inequality_text, inequality_with_numbers};
pub use section::{Section, joined_rates};
