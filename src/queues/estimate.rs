//! Runs one long simulation, and estimates the mean response time by the method of batch means.
//! Successive requests are correlated, so the run is cut into long batches, whose means are nearly
//! independent and give a confidence interval.

use super::simulation::Responses;
use super::{Routing, Simulation};
use crate::{Error, Result, progress};

/// A run is cut into this many batches of equal duration.
const BATCHES: usize = 22;
/// This many batches are left out at the start, while the queues fill.
const WARM_UP_BATCHES: usize = 2;
/// The quantile of Student's t for a 95% interval with 19 degrees of freedom, which is one fewer
/// than the batches that count.
const T_95: f64 = 2.093;
/// A run must last this many times [`Routing::relaxation_time`]. A shorter one meets too few long
/// busy periods, which make up much of the mean.
const MIN_RELAXATION_TIMES: f64 = 500.0;
/// A run must have this many requests. With fewer, the batch means are far from normally
/// distributed at any load.
const MIN_REQUESTS: f64 = 2000.0;
/// A run reports its progress, and can be cancelled, after this many events.
const EVENTS_PER_REPORT: usize = 1024;

/// An estimate of the mean response time.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Estimate {
    pub mean: f64,
    /// The half-width of the mean's 95% confidence interval.
    pub error: f64,
}

/// The outcome of one run.
#[derive(Debug)]
pub struct Report {
    /// The state in which the run ended.
    pub simulation: Simulation,
    /// The mean response time. It is `None` if the queues do not settle, the run stopped at the
    /// limit on tasks, or no request ended in some batch.
    pub response: Option<Estimate>,
}

impl Report {
    /// A run is refused if it is expected to bring more requests than this.
    pub const MAX_REQUESTS: f64 = 1e8;
    /// The longest simulated time that a user may ask for.
    pub const MAX_TIME: f64 = 1e9;

    /// Simulates from empty queues up to `time`.
    pub fn of(routing: Routing, seed: u64, time: f64) -> Result<Self> {
        let total_rate = routing.total_rate();
        if total_rate * time > Self::MAX_REQUESTS {
            return Err(Error::input(
                format!(
                    "the time {time} would bring more than 100 million requests, which is the limit"
                ),
                format!(
                    "at this demand, give a time up to {:.3e}",
                    0.999 * Self::MAX_REQUESTS / total_rate
                ),
            ));
        }

        let mut simulation = Simulation::new(routing, seed);
        let mut totals = Vec::new();
        for batch in 1..=BATCHES {
            let until = if batch == BATCHES {
                time
            } else {
                time * batch as f64 / BATCHES as f64
            };
            while !simulation.advance(until, EVENTS_PER_REPORT)? && !simulation.is_full() {
                progress::report("Requests served", simulation.responses().count as usize)?;
            }
            totals.push(simulation.responses());
        }

        let is_steady = simulation.routing().settles() && !simulation.is_full();
        Ok(Self {
            response: batch_means(&totals[WARM_UP_BATCHES - 1..]).filter(|_| is_steady),
            simulation,
        })
    }

    /// Returns the length of the shortest run whose interval has 95% coverage, rounded up to two
    /// digits. `benches/coverage.rs` measures the coverage of such runs.
    pub fn min_time(routing: &Routing) -> f64 {
        let time = (MIN_RELAXATION_TIMES * routing.relaxation_time())
            .max(MIN_REQUESTS / routing.total_rate());
        if !time.is_normal() {
            return f64::INFINITY;
        }
        // Parsing the digits gives the very float that a user gets by typing them.
        let exponent = time.log10().floor() as i32 - 1;
        let digits = (time / 10f64.powi(exponent) - 1e-9).ceil();
        format!("{digits}e{exponent}").parse().unwrap_or(time)
    }

    /// Returns the default length of a run, which grows as the load nears 1.
    pub fn default_time(routing: &Routing) -> f64 {
        /// A run lasts this long, unless it needs longer or the budget ends it sooner.
        const USUAL_TIME: f64 = 100_000.0;
        /// A run of the default length is expected to bring at most this many requests.
        const REQUEST_BUDGET: f64 = 5e6;

        let has_mean = routing.has_requests() && routing.settles();
        let needed = if has_mean {
            Self::min_time(routing)
        } else {
            0.0
        };
        needed
            .clamp(USUAL_TIME, Self::MAX_TIME)
            .min(REQUEST_BUDGET / routing.total_rate())
    }

    /// Whether the run lasted long enough for its interval to have 95% coverage.
    pub fn is_long_enough(&self) -> bool {
        self.simulation.time() >= Self::min_time(self.simulation.routing())
    }

    /// Returns sentences that say why the mean is missing or unreliable, if it is.
    pub fn notes(&self) -> Vec<String> {
        let simulation = &self.simulation;
        let routing = simulation.routing();
        let mut notes = Vec::new();
        if simulation.is_full() {
            notes.push(format!(
                "The run stopped at time {:.1}, with {} tasks waiting, which is the limit.",
                simulation.time(),
                Simulation::MAX_TASKS
            ));
        }

        match &routing.headroom {
            None => notes.push("There are no requests.".into()),
            Some(headroom) if !routing.settles() => notes.push(format!(
                "The queues do not settle, so there is no mean response time: under the policy {} the headroom is {headroom}, and it must be above 1.",
                routing.policy.name()
            )),
            Some(_) if self.response.is_none() => notes.push(format!("Too few requests ended for a mean. {}", self.advice())),
            Some(_) if !self.is_long_enough() => notes.push(format!(
                "The run is too short for a 95% interval: the mean is likely to be too low, and its error too small. {}",
                self.advice()
            )),
            Some(_) => {}
        }
        notes
    }

    /// Says how long a run would have to be.
    fn advice(&self) -> String {
        let routing = self.simulation.routing();
        let time = Self::min_time(routing);
        if time > Self::MAX_TIME || time * routing.total_rate() > Self::MAX_REQUESTS {
            "No run within the limits is long enough for this demand on these servers.".into()
        } else {
            format!("Give --time {time} or longer.")
        }
    }
}

/// Estimates the mean response time from the values of [`Simulation::responses`] at the boundaries
/// of the batches. It returns `None` if no request ended in some batch.
fn batch_means(totals: &[Responses]) -> Option<Estimate> {
    let batches: Vec<Responses> = totals
        .windows(2)
        .map(|pair| Responses {
            count: pair[1].count - pair[0].count,
            total_time: pair[1].total_time - pair[0].total_time,
        })
        .collect();
    if batches.iter().any(|batch| batch.count == 0) {
        return None;
    }

    let size = batches.len() as f64;
    let count: f64 = batches.iter().map(|batch| batch.count as f64).sum();
    let mean = batches.iter().map(|batch| batch.total_time).sum::<f64>() / count;

    // The mean is a ratio of two sums. So its error comes from each batch's residual: how far the
    // batch's total time is from what its count predicts, in units of the mean.
    let power_sum = |power| -> f64 {
        let residuals = batches
            .iter()
            .map(|batch| batch.total_time / mean - batch.count as f64);
        residuals.map(|residual| residual.powi(power)).sum()
    };
    let relative_error = T_95 * (power_sum(2) / (size - 1.0) * size).sqrt() / count;

    // A run that meets few long queues underestimates both the mean and its error, so the interval
    // is widened by the larger of two first-order corrections.
    // - In heavy traffic the error grows as the square of the mean. So if the mean is too low by
    //   the fraction `relative_error`, the error is too low by twice that fraction.
    // - Where one queue of many is to blame, only the skewness of the batches shows it. The
    //   correction is then the Cornish–Fisher term of Student's statistic.
    let skewness = power_sum(3) / power_sum(2).powf(1.5);
    let for_skewness = skewness.abs() * (2.0 * T_95 * T_95 + 1.0) / (6.0 * T_95);
    let widening = (2.0 * relative_error).max(for_skewness);
    Some(Estimate {
        mean,
        error: mean * relative_error * (1.0 + widening),
    })
}
