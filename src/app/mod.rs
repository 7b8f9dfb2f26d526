//! The window. Widgets read the scene and its analysis, and ask for changes; they hold no mathematics.

mod canvas;
mod commands;
mod context;
mod dialogs;
mod document;
mod explorer;
mod file_tasks;
mod history;
mod job;
mod launch;
mod layout;
mod numbers;
mod panels;
mod perform;
mod playback;
mod settings;
mod symbols;
mod theme;
mod widgets;
mod worker;

#[cfg(test)]
mod tests;

pub use explorer::Explorer;
pub use launch::{Launch, run};
