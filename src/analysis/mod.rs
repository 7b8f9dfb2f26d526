//! All the exact results that a scene needs, computed once and shared by the window and the
//! exports.
//!
//! [`Question`] is the part of a scene that decides the results, and [`Analysis`] holds them. "The
//! picture" is the plot of the region on the two or three axes that the user chose. The table
//! "Terms" in `docs/architecture.md` defines the other words that recur here, such as chain,
//! section and headroom.

mod answer;
mod atlas;
mod candidates;
mod caption;
mod chain;
mod comparison;
mod constraints;
mod costs;
mod facts;
mod geometry;
mod growth;
mod interim;
mod measured;
mod members;
mod per_object;
mod per_system;
mod placeholders;
mod position;
mod proof;
mod question;
mod queueing;
mod results;
mod reuse;
mod script;
mod snap;

pub use answer::{Answer, Block};
pub use atlas::Atlas;
pub use candidates::Candidate;
pub use chain::{Chain, DistinctRegion};
pub use comparison::{Comparison, ComparisonRow};
pub use constraints::Constraint;
pub use facts::Facts;
pub use geometry::Geometry;
pub use growth::Growth;
pub use interim::Interim;
pub use measured::Measured;
pub use per_object::per_object;
pub use per_system::SystemResults;
pub use placeholders::PLACEHOLDERS;
pub use position::Position;
pub use proof::{Line, PIECE_COMMAND, Proof, Role, set_of};
pub use question::Question;
pub use queueing::{Queueing, ResponseCurve};
pub use results::Analysis;
pub use script::{Beat, Script};
pub use snap::{nearest_multiple, round_step};
