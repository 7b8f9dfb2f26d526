//! The window. Widgets read the scene and its analysis, and ask for changes; they hold no
//! mathematics.

// Each module uses only the modules listed before it.
mod platform;

mod state;

mod widgets;

mod canvas;

mod panels;

mod dialogs;

mod shell;

#[cfg(test)]
mod tests;

#[cfg(target_family = "wasm")]
pub use shell::run_in_page;
#[cfg(feature = "bench-internals")]
pub use shell::without_window;
pub use shell::{Launch, run};
