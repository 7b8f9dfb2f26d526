//! Puts the window together, and carries out what its parts ask for.

mod explorer;
mod files;
mod launch;
mod layout;
mod links;
mod perform;
mod players;
mod saving;
mod screenshot;
mod start;

#[cfg(test)]
pub use explorer::Explorer;
pub use launch::run;
#[cfg(target_family = "wasm")]
pub use launch::run_in_page;
#[cfg(feature = "bench-internals")]
pub use launch::without_window;
pub use start::Launch;
