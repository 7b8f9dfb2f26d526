//! Typesets the user's titles and texts, and tells what is wrong with them.

use super::{Label, Text, latex};
use crate::Error;
use crate::figure::Color;
use crate::scene::UserText;

impl UserText {
    /// Returns the parsed text as one paragraph. A faulty formula shows as it was typed.
    pub fn parsed(&self) -> Text {
        if self.has_formulas() {
            Text::with_formulas(self.as_str())
        } else {
            Text::words(self.as_str())
        }
    }

    pub fn label(&self, size: f64, color: Color) -> Label {
        Label::new(self.parsed(), size, color)
    }

    /// Returns the text as one line of plain Unicode, such as `λ₁ ≤ 3`, for places that cannot
    /// typeset it.
    pub fn reading(&self) -> String {
        self.parsed().reading().into()
    }

    /// Returns an error for each faulty formula. Its place refers to [`Self::source`].
    pub fn faults(&self) -> Vec<Error> {
        latex::parse(&self.source()).1
    }
}
