//! A discrete-event simulation of the servers' queues. Its results are estimates, and so are
//! floats.
//!
//! Requests for each object arrive as a Poisson stream. A request puts one *task* in the queue of
//! each server of a recovery set, and ends when all are done. Its *response time* runs from its
//! arrival to that end. A server works first come, first served, with exponential times whose rate
//! is its capacity.

mod estimate;
mod reach;
mod routing;
mod simulation;
mod trace;

#[cfg(test)]
mod tests;

pub use estimate::{Estimate, Report};
pub use routing::{Policy, Routing};
pub use simulation::{Simulation, Task};
