//! All the exact results that a scene needs, computed once and shared by the window and the exports.

mod answer;
mod argument;
mod atlas;
mod caption;
mod facts;
mod geometry;
mod placeholders;
mod question;
mod results;
mod snap;

pub use answer::{Answer, Block, Fate};
pub use argument::{Argument, NarrowSlice, Remainder};
pub use atlas::Atlas;
pub use facts::Facts;
pub use geometry::{Geometry, Link, Measured, members_around};
pub use placeholders::PLACEHOLDERS;
pub use question::Question;
pub use results::Analysis;
pub use snap::{round_step, tidy};
