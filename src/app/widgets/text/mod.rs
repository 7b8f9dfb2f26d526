//! Draws the text that `figure` has typeset, in pictures and among the controls.

mod atlas;
mod painter;
#[cfg(test)]
mod tests;
mod typeset;

pub use painter::TextPainter;
pub use typeset::Typeset;
