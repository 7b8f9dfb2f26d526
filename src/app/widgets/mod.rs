//! The controls, fonts and colours that the panels and dialogs share.

mod controls;
mod lists;
pub mod numbers;
mod source_field;
pub mod symbols;
mod text;
pub mod theme;

pub use controls::*;
pub use lists::{keep_lists_above_dialogs, rows, uneven_rows};
pub use source_field::SourceField;
pub use text::{TextPainter, Typeset};
