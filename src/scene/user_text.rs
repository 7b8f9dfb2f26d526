//! A title or a stop's text, which knows whether its dollar signs mark mathematics.

use crate::markup::{self, SpanKind};

/// Text that the user wrote: plain words, or words with LaTeX formulas between dollar signs.
///
/// Every text has a *source*, in which `$…$` is a formula and `\$` is a dollar sign. Editors and
/// files of format 3 hold the source. Older files and `--title` hold plain words, whose dollar
/// signs are all text. Two texts are equal exactly if their sources are.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct UserText {
    /// The source if the text has formulas, and otherwise the plain words.
    text: String,
    has_formulas: bool,
}

impl UserText {
    /// Makes a text of words in which each dollar sign is text.
    pub fn plain(words: impl Into<String>) -> Self {
        Self {
            text: words.into(),
            has_formulas: false,
        }
    }

    /// Makes a text from its source. A faulty formula is kept as it was typed.
    pub fn from_source(source: &str) -> Self {
        if markup::opening_dollar(source).is_none() {
            return Self::plain(markup::unescaped(source));
        }
        Self {
            text: source.into(),
            has_formulas: true,
        }
    }

    /// Returns the source, for an editor or a file of format 3.
    pub fn source(&self) -> String {
        if self.has_formulas {
            self.text.clone()
        } else {
            markup::escaped(&self.text)
        }
    }

    /// Returns the plain words, or the source if the text has formulas.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// Whether a dollar sign begins a formula, which may be a faulty one.
    pub fn has_formulas(&self) -> bool {
        self.has_formulas
    }

    /// Whether the text is a single formula, with no words around it.
    pub fn is_one_formula(&self) -> bool {
        self.has_formulas && markup::spans(self.text.trim()).len() == 1
    }

    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    pub fn clear(&mut self) {
        *self = Self::default();
    }

    /// Returns the text without the white space at its ends.
    pub fn trimmed(&self) -> Self {
        Self {
            text: self.text.trim().into(),
            ..*self
        }
    }

    /// Returns the text with plain `words` before it, such as a stop's number.
    pub fn prefixed(&self, words: &str) -> Self {
        Self::from_source(&(markup::escaped(words) + &self.source()))
    }

    pub fn followed_by(&self, other: &Self) -> Self {
        Self::from_source(&(self.source() + &other.source()))
    }

    /// Returns the first `length` characters. `\$` counts as one, so that plain words of the
    /// greatest length still fit when they are saved as a source.
    pub fn truncated(&self, length: usize) -> Self {
        let source = self.source();
        let ends = source
            .char_indices()
            .filter(|&(place, _)| !source[place..].starts_with(r"\$"))
            .map(|(place, character)| place + character.len_utf8());
        Self::from_source(&source[..ends.take(length).last().unwrap_or(0)])
    }

    /// Returns the text with each run of words between its formulas replaced by `change`.
    pub fn map_words(&self, change: impl Fn(&str) -> String) -> Self {
        let source = self.source();
        let pieces = markup::spans(&source).into_iter().map(|span| {
            let piece = &source[span.range];
            match span.kind {
                SpanKind::Words => markup::escaped(&change(&markup::unescaped(piece))),
                _ => piece.into(),
            }
        });
        Self::from_source(&String::from_iter(pieces))
    }
}

/// A string converts to plain words, since only [`UserText::from_source`] may make formulas.
impl From<String> for UserText {
    fn from(words: String) -> Self {
        Self::plain(words)
    }
}

impl From<&str> for UserText {
    fn from(words: &str) -> Self {
        Self::plain(words)
    }
}

/// A text equals a string if it is those plain words.
impl PartialEq<&str> for UserText {
    fn eq(&self, words: &&str) -> bool {
        !self.has_formulas && self.text == *words
    }
}

impl PartialEq<String> for UserText {
    fn eq(&self, words: &String) -> bool {
        *self == words.as_str()
    }
}
