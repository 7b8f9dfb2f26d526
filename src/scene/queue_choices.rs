//! What the user chose for the simulation.

use crate::error::quoted;
use crate::math::Rational;
use crate::queues::{Policy, Report};
use crate::{Error, Result};

/// The settings of the queueing simulation.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct QueueChoices {
    pub policy: Policy,
    pub seed: u64,
    /// The simulated time that the still picture shows. With `None` it is chosen from the demand.
    pub time: Option<Rational>,
    /// The units of simulated time that pass in one second of playback.
    pub speed: usize,
}

impl Default for QueueChoices {
    fn default() -> Self {
        Self {
            policy: Policy::default(),
            seed: 1,
            time: None,
            speed: 1,
        }
    }
}

impl QueueChoices {
    pub const SPEEDS: [usize; 5] = [1, 3, 10, 100, 1000];

    /// Parses a simulated time, which must be positive and at most 10⁹.
    pub fn parse_time(text: &str) -> Result<Rational> {
        let time = text.trim().parse().ok();
        let is_in_range = |time: &Rational| {
            time.is_positive() && *time <= Rational::from(Report::MAX_TIME as usize)
        };
        time.filter(is_in_range).ok_or_else(|| {
            Error::input(
                format!("the time {} is not a number above 0 and up to 10⁹", quoted(text)),
                "give how long to simulate, such as 10000; a server of capacity 1 does one task a unit",
            )
        })
    }

    /// Returns the chosen time, or `usual` if none was chosen.
    pub fn time_or(&self, usual: f64) -> f64 {
        self.time.as_ref().map_or(usual, Rational::to_f64)
    }
}
