//! One long run, and the mean response time by the method of batch means.

use super::{Routing, Simulation};
use crate::{Error, Result, progress};

/// The run is cut into these, of which the first few are left out while the queues fill.
const BATCHES: usize = 22;
const WARM_UP: usize = 2;
/// Student's t for 95%, with one degree of freedom fewer than the batches that count.
const T_95: f64 = 2.093;
/// A shorter run meets too few long busy periods, which make up much of the mean.
const LEAST_RELAXATION_TIMES: f64 = 500.0;
/// With fewer requests, the means of the batches are far from normal at any load.
const LEAST_REQUESTS: f64 = 2000.0;

#[derive(Clone, Copy, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Estimate {
    pub mean: f64,
    /// Half the width of its 95% confidence interval.
    pub error: f64,
}

#[derive(Debug)]
pub struct Report {
    /// As the run ended.
    pub simulation: Simulation,
    /// `None` where the queues do not settle, or too few requests ended.
    pub response: Option<Estimate>,
}

impl Report {
    pub const MOST_REQUESTS: f64 = 1e8;
    pub const MOST_TIME: f64 = 1e9;

    pub fn of(routing: Routing, seed: u64, time: f64) -> Result<Self> {
        let total_rate = routing.total_rate();
        if total_rate * time > Self::MOST_REQUESTS {
            return Err(Error::input(
                format!(
                    "the time {time} would bring more than 100 million requests, which is the limit"
                ),
                format!(
                    "at this demand, give a time up to {:.3e}",
                    0.999 * Self::MOST_REQUESTS / total_rate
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
            while !simulation.advance(until, 1024)? && !simulation.is_full() {
                progress::report("Requests served", simulation.responses().0 as usize)?;
            }
            totals.push(simulation.responses());
        }

        let is_steady = simulation.routing().settles() && !simulation.is_full();
        Ok(Self {
            response: batch_means(&totals[WARM_UP - 1..]).filter(|_| is_steady),
            simulation,
        })
    }

    /// The shortest run whose interval deserves to be called 95%, rounded up to two digits.
    /// `benches/coverage.rs` measures the coverage of such runs.
    pub fn least_time(routing: &Routing) -> f64 {
        let time = (LEAST_RELAXATION_TIMES * routing.relaxation_time())
            .max(LEAST_REQUESTS / routing.total_rate());
        if !time.is_normal() {
            return f64::INFINITY;
        }
        // The result is the float that its digits are read as, so that a user can type it.
        let exponent = time.log10().floor() as i32 - 1;
        let digits = (time / 10f64.powi(exponent) - 1e-9).ceil();
        format!("{digits}e{exponent}").parse().unwrap_or(time)
    }

    /// The time of a run for which the user chose none. It grows as the load nears 1.
    pub fn usual_time(routing: &Routing) -> f64 {
        const SHORTEST: f64 = 100_000.0;
        const MOST_REQUESTS: f64 = 5e6;

        let has_mean = routing.settles() && routing.headroom.is_some();
        let needed = if has_mean {
            Self::least_time(routing)
        } else {
            0.0
        };
        needed
            .clamp(SHORTEST, Self::MOST_TIME)
            .min(MOST_REQUESTS / routing.total_rate())
    }

    pub fn is_long_enough(&self) -> bool {
        self.simulation.time() >= Self::least_time(self.simulation.routing())
    }

    /// What the numbers cannot say, in sentences.
    pub fn notes(&self) -> Vec<String> {
        let simulation = &self.simulation;
        let routing = simulation.routing();
        let mut notes = Vec::new();
        if simulation.is_full() {
            notes.push(format!(
                "The run stopped at time {:.1}, with {} tasks waiting, which is the limit.",
                simulation.time(),
                Simulation::MOST_TASKS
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
        let time = Self::least_time(routing);
        if time > Self::MOST_TIME || time * routing.total_rate() > Self::MOST_REQUESTS {
            "No run within the limits is long enough for this demand on these servers.".into()
        } else {
            format!("Give --time {time} or longer.")
        }
    }
}

/// From the running totals at the end of each batch.
fn batch_means(totals: &[(u64, f64)]) -> Option<Estimate> {
    let batches: Vec<(f64, f64)> = totals
        .windows(2)
        .map(|pair| ((pair[1].0 - pair[0].0) as f64, pair[1].1 - pair[0].1))
        .collect();
    if batches.iter().any(|&(count, _)| count == 0.0) {
        return None;
    }

    let size = batches.len() as f64;
    let count: f64 = batches.iter().map(|(count, _)| count).sum();
    let mean = batches.iter().map(|(_, time)| time).sum::<f64>() / count;
    let moment = |power| -> f64 {
        let residuals = batches.iter().map(|(count, time)| time / mean - count);
        residuals.map(|residual| residual.powi(power)).sum()
    };
    let relative_error = T_95 * (moment(2) / (size - 1.0) * size).sqrt() / count;

    // A run that meets few long queues underestimates both the mean and its error, so the interval is
    // widened by the larger of two first-order corrections. In heavy traffic the error grows as the
    // square of the mean. Where one queue of many is to blame, only the skewness of the batches shows
    // it, and the correction is the Cornish–Fisher term of Student's statistic.
    let skewness = moment(3) / moment(2).powf(1.5);
    let for_skewness = skewness.abs() * (2.0 * T_95 * T_95 + 1.0) / (6.0 * T_95);
    let widening = (2.0 * relative_error).max(for_skewness);
    Some(Estimate {
        mean,
        error: mean * relative_error * (1.0 + widening),
    })
}
