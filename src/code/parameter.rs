//! The whole numbers of a code that have sliders.

use super::Mds;
use crate::Result;
use std::ops::RangeInclusive;

/// A parameter of a code. `N`, `K` and `I` are those of the paper's G_i(n,k): the numbers of
/// servers, of objects and of objects that are stored uncoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Parameter {
    N,
    K,
    I,
    /// The parameter at this place in the name of a code from the catalogue.
    Named(usize),
}

/// The value of a parameter, and the range of its slider.
pub struct SliderState {
    pub value: usize,
    pub range: RangeInclusive<usize>,
}

impl Parameter {
    pub const ALL: [Self; 3] = [Self::N, Self::K, Self::I];
}

impl Mds {
    pub fn slider(self, parameter: Parameter) -> Option<SliderState> {
        Some(match parameter {
            Parameter::N => SliderState {
                value: self.n(),
                range: 2..=Self::MAX_SERVERS,
            },
            Parameter::K => SliderState {
                value: self.k(),
                range: 2..=self.n(),
            },
            Parameter::I => SliderState {
                value: self.i(),
                range: 0..=self.k(),
            },
            Parameter::Named(_) => return None,
        })
    }

    /// Returns the code after the slider of `parameter` has moved to `value`. Lowering n lowers k
    /// with it, and lowering k lowers i, as far as is needed to keep the code valid.
    pub fn with_slider_at(self, parameter: Parameter, value: usize) -> Self {
        let (n, k, i) = self.changed(parameter, value);
        Self::clamped(n, k, i)
    }

    /// Refuses a value that the user typed, if it is out of its slider's range. The later
    /// parameters are not held against it, since they will be lowered to fit. So n, k and i can be
    /// typed in this order.
    pub fn check_entered_value(self, parameter: Parameter, value: usize) -> Result<()> {
        let (n, k, i) = self.changed(parameter, value);
        match parameter {
            Parameter::N => Self::new(n, 2, 0).map(drop),
            _ => Self::new(n, k, i).map(drop),
        }
    }

    /// Returns (n, k, i) with `parameter` set to `value`. They need not be valid.
    fn changed(self, parameter: Parameter, value: usize) -> (usize, usize, usize) {
        match parameter {
            Parameter::N => (value, self.k(), self.i()),
            // A systematic code stays systematic.
            Parameter::K if self.i() == self.k() => (self.n(), value, value),
            Parameter::K => (self.n(), value, self.i().min(value)),
            Parameter::I => (self.n(), self.k(), value),
            Parameter::Named(_) => (self.n(), self.k(), self.i()),
        }
    }
}
