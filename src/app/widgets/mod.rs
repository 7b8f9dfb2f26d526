//! The controls, fonts and colours that the panels and dialogs share.

mod controls;
pub mod numbers;
pub mod symbols;
pub mod theme;

pub use controls::*;
