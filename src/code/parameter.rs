//! The whole numbers of a code that have sliders.

use super::Mds;
use crate::Result;
use std::ops::RangeInclusive;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Parameter {
    N,
    K,
    I,
    /// The parameter at this place in the name of a code from the catalogue.
    Named(usize),
}

/// Where a parameter stands, and how far it can go.
pub struct Dial {
    pub value: usize,
    pub range: RangeInclusive<usize>,
}

impl Parameter {
    pub const ALL: [Self; 3] = [Self::N, Self::K, Self::I];
}

impl Mds {
    pub fn dial(self, parameter: Parameter) -> Option<Dial> {
        Some(match parameter {
            Parameter::N => Dial {
                value: self.n(),
                range: 2..=Self::MAX_SERVERS,
            },
            Parameter::K => Dial {
                value: self.k(),
                range: 2..=self.n(),
            },
            Parameter::I => Dial {
                value: self.i(),
                range: 0..=self.k(),
            },
            Parameter::Named(_) => return None,
        })
    }

    /// Sliding pulls the later parameters along, so it cannot reach an invalid system.
    pub fn slid(self, parameter: Parameter, value: usize) -> Self {
        let (n, k, i) = self.changed(parameter, value);
        Self::clamped(n, k, i)
    }

    /// Refuses a value that is out of its slider's range. Like a slid one, a typed value may pull
    /// the later parameters down, so that n, k and i can be typed in this order.
    pub fn check_typed(self, parameter: Parameter, value: usize) -> Result<()> {
        let (n, k, i) = self.changed(parameter, value);
        match parameter {
            Parameter::N => Self::new(n, 2, 0).map(drop),
            _ => Self::new(n, k, i).map(drop),
        }
    }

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
