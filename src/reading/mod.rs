//! Reads a code from text: a matrix, a layout or a name. `demands` reads a table of demands.
//!
//! For a matrix, `forms` finds the one grid of entries, `naming` finds the name that says what it
//! is, and `stated_field` or `values` finds its field. What else the text holds is applied, named
//! in a note to the user by `effects` or `warnings`, or refused with its place.

mod cells;
mod demands;
mod effects;
mod expression;
mod forms;
mod grid;
mod layout;
mod matrix;
mod mentions;
mod name;
mod naming;
mod role;
mod source;
mod stated_field;
mod titles;
mod values;
mod warnings;
mod words;

#[cfg(test)]
mod tests;

pub use demands::{Demand, read_demands};
pub use layout::read_layout;
pub use matrix::read_matrix;
pub use name::read_name;
pub use role::MatrixRole;
pub use stated_field::parse_field;

use crate::code::{Matrix, NamedCode};
use grid::Grid;
use source::{Cell, Remark, Source, Span};
use values::{ImpliedField, WrittenElement};

/// A code that was read, with what had to be assumed.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Reading {
    pub matrix: Matrix,
    /// What the text was taken for, such as "a table".
    #[cfg_attr(any(test, feature = "web"), serde(with = "crate::portable::word"))]
    pub form: crate::notation::Word,
    /// What was assumed, in sentences.
    pub notes: Vec<String>,
    /// The code of the catalogue that the text named, if it was a name.
    pub named: Option<NamedCode>,
}
