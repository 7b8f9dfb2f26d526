//! The simulations behind the view of the queues.

use super::Facts;
use crate::Result;
use crate::math::Rational;
use crate::queues::{Estimate, Report, Routing, Simulation};
use crate::scene::QueueChoices;
use std::sync::Arc;

/// Where the ray is tried, in hundredths of the headroom. Nearer the wall the queues take too long to
/// settle.
const TRIALS: [usize; 7] = [10, 30, 50, 65, 78, 86, 91];
/// For one trial. One that has not settled by then is left out.
const LEAST_REQUESTS: f64 = 6e3;
const MOST_REQUESTS: f64 = 200e3;
/// A trial must keep up with a drag, so it is far shorter than a 95% interval needs.
const RELAXATION_TIMES: f64 = 22.0;
const USUAL_TIME: f64 = 200.0;
const MOST_USUAL_REQUESTS: f64 = 20e3;

#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Queueing {
    /// From empty queues to the scene's time.
    pub still: Simulation,
    pub responses: Arc<ResponseTimes>,
}

#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct ResponseTimes {
    pub ray: Ray,
    /// It is `None` also if the policy does not apply to the pinned system.
    pub pinned_ray: Option<Ray>,
}

/// The mean response time for multiples of λ.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Ray {
    pub headroom: Option<Rational>,
    pub responses: Vec<(f64, Estimate)>,
}

impl Queueing {
    /// The response times are simulated only if they are not `known`.
    pub fn new(
        choices: &QueueChoices,
        point: &[Rational],
        facts: &Facts,
        pinned: Option<&Facts>,
        known: Option<Arc<ResponseTimes>>,
    ) -> Result<Self> {
        let seed = choices.seed;
        let routing = Routing::new(&facts.system, point, choices.policy)?;
        let time = choices.time_or(USUAL_TIME.min(MOST_USUAL_REQUESTS / routing.total_rate()));

        let responses = match known {
            Some(responses) => responses,
            None => Arc::new(ResponseTimes::new(choices, point, &routing, pinned)?),
        };
        Ok(Self {
            still: Report::of(routing, seed, time)?.simulation,
            responses,
        })
    }
}

impl ResponseTimes {
    fn new(
        choices: &QueueChoices,
        point: &[Rational],
        routing: &Routing,
        pinned: Option<&Facts>,
    ) -> Result<Self> {
        let seed = choices.seed;
        let mut pinned_ray = None;
        if let Some(pinned) = pinned {
            match Routing::new(&pinned.system, point, choices.policy) {
                Ok(routing) => pinned_ray = Some(Ray::new(&routing, seed)?),
                Err(error) if error.is_bad_input() => {}
                Err(error) => return Err(error),
            }
        }

        Ok(Self {
            ray: Ray::new(routing, seed)?,
            pinned_ray,
        })
    }
}

impl Ray {
    fn new(routing: &Routing, seed: u64) -> Result<Self> {
        let mut responses = Vec::new();
        if let Some(headroom) = routing
            .headroom
            .as_ref()
            .filter(|headroom| headroom.is_positive())
        {
            for hundredths in TRIALS {
                let factor = headroom * Rational::ratio(hundredths, 100);
                let scaled = routing.scaled(&factor);
                let time = (RELAXATION_TIMES * scaled.relaxation_time())
                    .max(LEAST_REQUESTS / scaled.total_rate());
                if time * scaled.total_rate() <= MOST_REQUESTS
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
