//! The one error type: what was wrong, where, and what would be right.

use std::fmt;

/// The result of anything here that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// Why something could not be done, in words for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Error {
    kind: Kind,
    message: String,
    hint: Option<String>,
    place: Option<Place>,
}

/// Where in a text the fault is, for an editor to mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub(crate) struct Place {
    /// The line's number, counted from 1.
    pub line: usize,
    /// The number of characters in that line before the fault.
    pub skipped: usize,
    /// The number of characters in the fault.
    pub length: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
enum Kind {
    BadInput,
    Failure,
    Cancelled,
}

impl Error {
    /// Makes an error for which the input is at fault. `hint` says what would be right.
    pub(crate) fn input(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self {
            kind: Kind::BadInput,
            message: message.into(),
            hint: Some(hint.into()),
            place: None,
        }
    }

    /// Makes an error for which the machine or the program is at fault.
    pub(crate) fn failure(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self {
            kind: Kind::Failure,
            ..Self::input(message, hint)
        }
    }

    pub(crate) fn cancelled() -> Self {
        Self {
            kind: Kind::Cancelled,
            message: "the work was cancelled".into(),
            hint: None,
            place: None,
        }
    }

    /// Prefixes the message with where the fault is: a file, a line or a flag. Outer places are
    /// added last.
    pub(crate) fn at(mut self, place: impl fmt::Display) -> Self {
        self.message = format!("{place}: {}", self.message);
        self
    }

    /// Attaches the span of text that an editor should mark.
    pub(crate) fn marking(mut self, place: Place) -> Self {
        self.place = Some(place);
        self
    }

    pub(crate) fn place(&self) -> Option<Place> {
        self.place
    }

    /// Whether the input was at fault, as opposed to the machine (a full disk, no display).
    pub fn is_bad_input(&self) -> bool {
        self.kind == Kind::BadInput
    }

    /// Returns the message without the hint.
    pub(crate) fn message(&self) -> &str {
        &self.message
    }

    /// Writes the message and the hint as one sentence, for display in a picture.
    pub(crate) fn in_a_sentence(&self) -> String {
        let mut letters = self.message.chars();
        let first: String = letters
            .next()
            .into_iter()
            .flat_map(char::to_uppercase)
            .collect();
        let hint = self
            .hint
            .as_ref()
            .map(|hint| format!(": {hint}"))
            .unwrap_or_default();
        format!("{first}{}{hint}.", letters.as_str())
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        self.kind == Kind::Cancelled
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        if let Some(hint) = &self.hint {
            write!(f, "\n  {hint}")?;
        }
        Ok(())
    }
}

impl std::error::Error for Error {}

/// Quotes a piece of the user's input for a message, shortened and without control characters.
pub(crate) fn quoted(text: &str) -> String {
    const MAX_CHARACTERS: usize = 32;
    let shown: String = text
        .chars()
        .take(MAX_CHARACTERS)
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect();

    format!(
        "\"{shown}{}\"",
        if text.chars().nth(MAX_CHARACTERS).is_some() {
            "…"
        } else {
            ""
        }
    )
}
