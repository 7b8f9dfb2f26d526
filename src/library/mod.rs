//! Public wrappers for the answers of the command line whose internal types are free to change.
//!
//! Each type here is opaque, so that a later release can add to it.

mod catalogue;
mod code_facts;
mod design;
mod reading;
mod simulation;

pub use catalogue::CodeFamily;
pub use design::Design;
pub use reading::Reading;
pub use simulation::{Simulation, SimulationOptions};
