//! A code that was read from text, with the notes that the command line prints about it.

use crate::Result;
use crate::code::System;
use crate::reading::{self, MatrixRole, read_layout, read_matrix, read_name};

/// A system that was read from text, with notes on what had to be assumed.
///
/// [`System::from_matrix`] and its siblings read the same text, and drop the notes. Prefer this
/// type for text that someone else wrote, and show them the notes.
///
/// ```
/// use srr::{MatrixRole, Reading};
///
/// let checks = "1 1 0 1 1 0 0
///               1 0 1 1 0 1 0
///               0 1 1 1 0 0 1";
/// let hamming = Reading::from_matrix(checks, Some(2), Some(MatrixRole::ParityCheck))?;
/// assert_eq!((hamming.system().servers(), hamming.system().objects()), (7, 4));
/// assert!(hamming.notes()[0].contains("parity-check"));
/// # Ok::<(), srr::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Reading {
    system: System,
    notes: Vec<String>,
}

impl Reading {
    /// Reads a matrix as `--matrix` does, with `field` for `--field` and `role` for `--matrix-is`.
    /// Where either is `None`, it is decided from the text.
    pub fn from_matrix(text: &str, field: Option<usize>, role: Option<MatrixRole>) -> Result<Self> {
        Self::new(read_matrix(text, field, role)?)
    }

    /// Reads a layout as [`System::from_layout`] does.
    pub fn from_layout(layout: &str, field: Option<usize>) -> Result<Self> {
        Self::new(read_layout(layout, field)?)
    }

    /// Reads the name of a code as [`System::from_name`] does.
    pub fn from_name(name: &str, field: Option<usize>) -> Result<Self> {
        Self::new(read_name(name, field)?)
    }

    fn new(reading: reading::Reading) -> Result<Self> {
        Ok(Self {
            system: System::from_generator(reading.matrix)?,
            notes: reading.notes,
        })
    }

    /// The system, whose servers all have capacity 1.
    pub fn system(&self) -> &System {
        &self.system
    }

    /// Sentences for people on how the text was understood. Their wording may change.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

impl System {
    /// Builds a code of the catalogue from its name, such as `"simplex:3"`. `field` is the order of
    /// the field.
    pub fn from_name(name: &str, field: Option<usize>) -> Result<Self> {
        Self::from_generator(read_name(name, field)?.matrix)
    }

    /// Reads what each server holds, such as `"a, a, b, a+b"` or `"{a, b}, {b, c}, a+c"`. The field
    /// defaults to the smallest prime field that holds the factors.
    pub fn from_layout(layout: &str, field: Option<usize>) -> Result<Self> {
        Self::from_generator(read_layout(layout, field)?.matrix)
    }

    /// Reads a generator matrix from text, with a row for each object. The field defaults as in
    /// [`Self::from_layout`]. [`Reading::from_matrix`](crate::Reading::from_matrix) also takes the
    /// matrix's role, and tells what was assumed.
    pub fn from_matrix(text: &str, field: Option<usize>) -> Result<Self> {
        Self::from_generator(read_matrix(text, field, None)?.matrix)
    }
}
