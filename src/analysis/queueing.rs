//! The simulations behind the view of the queues.

use super::Facts;
use crate::Result;
use crate::code::System;
use crate::math::Rational;
use crate::queues::{Estimate, Report, Routing, Simulation};
use crate::scene::QueueChoices;

/// The multiples of λ that are simulated, as percentages of the largest servable multiple. Closer
/// to the boundary, the queues take too long to reach a steady state.
const TRIAL_PERCENTAGES: [usize; 7] = [10, 30, 50, 65, 78, 86, 91];
/// The fewest requests that one trial simulates.
const MIN_REQUESTS: f64 = 6e3;
/// A trial that needs more requests than this to reach a steady state is left out.
const MAX_REQUESTS: f64 = 200e3;
/// The length of a trial, in relaxation times. Trials must keep up with a drag, so they are far
/// shorter than a 95% confidence interval needs.
const RELAXATION_TIMES: f64 = 22.0;
/// The simulated time if the scene gives none.
const DEFAULT_TIME: f64 = 200.0;
/// The default time is shortened so that it covers at most about this many requests.
const MAX_DEFAULT_REQUESTS: f64 = 20e3;

/// The simulation results that the view of the queues draws.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Queueing {
    /// The simulation, run from empty queues to the scene's time. It is drawn while the queues are
    /// not playing.
    pub still: Simulation,
}

/// The mean response time for multiples of λ.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct ResponseCurve {
    /// The multiple of λ that lies on the boundary of the region.
    pub headroom: Option<Rational>,
    /// Each multiple of λ that was simulated, with its mean response time.
    pub responses: Vec<(f64, Estimate)>,
}

impl Queueing {
    /// Simulates the current system from empty queues to the time in `choices`.
    pub fn new(choices: &QueueChoices, point: &[Rational], facts: &Facts) -> Result<Self> {
        let routing = Routing::new(&facts.system, point, choices.policy)?;
        let time = choices.time_or(DEFAULT_TIME.min(MAX_DEFAULT_REQUESTS / routing.total_rate()));
        Ok(Self {
            still: Report::of(routing, choices.seed, time)?.simulation,
        })
    }
}

impl ResponseCurve {
    /// Simulates `system` at several multiples of `point`. Returns `None` if the policy in
    /// `choices` does not apply to that system.
    pub fn simulate(
        system: &System,
        point: &[Rational],
        choices: &QueueChoices,
    ) -> Result<Option<Self>> {
        match Routing::new(system, point, choices.policy) {
            Ok(routing) => Self::new(&routing, choices.seed).map(Some),
            Err(error) if error.is_bad_input() => Ok(None),
            Err(error) => Err(error),
        }
    }

    fn new(routing: &Routing, seed: u64) -> Result<Self> {
        let mut responses = Vec::new();
        if let Some(headroom) = routing
            .headroom
            .as_ref()
            .filter(|headroom| headroom.is_positive())
        {
            for hundredths in TRIAL_PERCENTAGES {
                let factor = headroom * Rational::ratio(hundredths, 100);
                let scaled = routing.scaled(&factor);
                let time = (RELAXATION_TIMES * scaled.relaxation_time())
                    .max(MIN_REQUESTS / scaled.total_rate());
                if time * scaled.total_rate() <= MAX_REQUESTS
                    && let Some(response) = Report::of(scaled, seed, time)?.response
                {
                    responses.push((factor.to_f64(), response));
                }
            }
        }
        Ok(Self {
            headroom: routing.headroom.clone(),
            responses,
        })
    }
}
