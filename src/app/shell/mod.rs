//! Puts the window together, and carries out what its parts ask for.

mod explorer;
mod files;
mod launch;
mod layout;
mod perform;
mod photographer;
mod queue_commands;
mod start;

#[cfg(test)]
pub use explorer::Explorer;
pub use launch::run;
#[cfg(feature = "bench-internals")]
pub use launch::without_window;
pub use start::Launch;
