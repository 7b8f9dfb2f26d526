//! The controls, fonts and colours that the panels and dialogs share.

mod controls;
pub mod index_list;
mod lists;
mod live_field;
mod marked_text;
mod matrix_table;
pub mod numbers;
mod source_field;
pub mod symbols;
mod text;
pub mod theme;

pub use controls::*;
pub use lists::{keep_lists_above_dialogs, rows, uneven_rows};
pub use live_field::{Feedback, LiveField};
pub use marked_text::marked_text;
pub use matrix_table::matrix_table;
pub use source_field::SourceField;
pub use text::{TextPainter, Typeset};
