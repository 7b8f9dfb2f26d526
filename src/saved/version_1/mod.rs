//! The frozen reader of the matrices in scene files of format 1.
//!
//! That format stores a matrix as it was typed, and has its own, looser way to read that text. A
//! file must go on showing the code that it showed, so that way is kept here, and never changed.

mod damage;
mod entries;
mod limits;
mod matrix_text;
mod wrapping;

#[cfg(test)]
mod tests;

pub use matrix_text::parse_matrix;
