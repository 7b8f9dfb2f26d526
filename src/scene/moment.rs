//! A position in an animation, at which stepping forwards or backwards stops.

use crate::error::quoted;
use crate::{Error, Result};
use std::fmt;
use std::str::FromStr;

/// The end of a step, written `2`, or of one of its parts, written `2a`, `2b` and so on.
///
/// A step is what a method does to the matching, so its number means the same in every view and in
/// every release. A proof tells each step in several parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Moment {
    /// The step, counted from 1. Step 0 is the start.
    pub step: usize,
    /// The part, counted from 0, or `None` for the whole step.
    pub part: Option<u8>,
}

impl Moment {
    pub const START: Self = Self::after(0);
    /// The end of an animation of any length.
    pub const END: Self = Self::after(usize::MAX);

    /// Returns the moment at the end of `step`.
    pub const fn after(step: usize) -> Self {
        Self { step, part: None }
    }
}

impl fmt::Display for Moment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A TOML integer has 63 bits, and no animation is nearly as long.
        write!(f, "{}", (self.step as u64).min(i64::MAX as u64))?;
        self.part
            .map_or(Ok(()), |part| write!(f, "{}", char::from(b'a' + part)))
    }
}

impl FromStr for Moment {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let lower = text.trim().to_ascii_lowercase();
        let letter = lower.bytes().last().filter(u8::is_ascii_lowercase);
        let digits = &lower[..lower.len() - usize::from(letter.is_some())];
        match digits.parse() {
            Ok(step) if step > 0 || letter.is_none() => Ok(Self {
                step,
                part: letter.map(|letter| letter - b'a'),
            }),
            _ => Err(Error::input(
                format!("{} is not a step", quoted(text)),
                "give a whole number such as 2, or a part of a step such as 2a",
            )),
        }
    }
}

#[test]
fn a_moment_reads_back_and_nonsense_is_refused() {
    for text in ["0", "2", "2a", "13c"] {
        assert_eq!(text.parse::<Moment>().unwrap().to_string(), text);
    }
    for text in ["", "a", "0a", "-1", "2ab", "2.5", "2é"] {
        assert!(text.parse::<Moment>().is_err(), "{text}");
    }
}
