//! Typesets words and mathematics, in the same way for the window and for all exports.
//!
//! Text in Unicode ([`unicode`]) or with LaTeX ([`latex`]) is parsed into a list of [`Atom`]s.
//! [`layout`] turns those into placed glyphs and rules, which the back ends only draw. The
//! plain-text form ([`reading`]), the lines of a paragraph ([`wrap`]) and the LaTeX of a TikZ file
//! all come from the same atoms. A [`Text`] caches these results, and a [`Label`] gives it a place
//! in a figure.

mod accents;
mod atom;
mod commands;
mod label;
mod latex;
mod layout;
mod lettering;
mod letters;
mod parsed;
pub mod reading;
pub mod symbols;
#[cfg(test)]
mod tests;
mod unicode;
mod user;
mod wrap;

pub use atom::{Accent, Alphabet, Atom, Class, Level, Nucleus};
pub use label::{Align, Label};
pub use layout::PlacedGlyph;
pub use lettering::Lettering;
pub use parsed::Text;
