//! One long run, and the mean response time by the method of batch means.

use super::{Routing, Simulation};
use crate::{Error, Result, progress};

/// The run is cut into these, of which the first few are left out while the queues fill.
const BATCHES: usize = 22;
const WARM_UP: usize = 2;
/// Student's t for 95%, with one degree of freedom fewer than the batches that count.
const T_95: f64 = 2.093;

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

    /// For each batch to outlast the memory of the queues.
    pub fn least_time(routing: &Routing) -> f64 {
        BATCHES as f64 * settling_time(routing)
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
            Some(_) if self.response.is_none() => notes.push("Too few requests ended for a mean: give a longer time.".into()),
            Some(_) if !self.is_long_enough() => {
                notes.push("The run is short for a demand so near the boundary, and the mean may be too low: give a longer time.".into());
            }
            Some(_) => {}
        }
        notes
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
    let squares: f64 = batches
        .iter()
        .map(|(count, time)| (time - mean * count).powi(2))
        .sum();
    Some(Estimate {
        mean,
        error: T_95 * (squares / (size - 1.0) * size).sqrt() / count,
    })
}

/// That of an M/M/1 queue at the load 1/headroom, on the slowest server that works.
fn settling_time(routing: &Routing) -> f64 {
    let load = routing
        .headroom
        .as_ref()
        .map_or(0.0, |headroom| 1.0 / headroom.to_f64());
    let slowest = routing
        .capacities
        .iter()
        .copied()
        .filter(|&capacity| capacity > 0.0)
        .fold(f64::INFINITY, f64::min);
    1.0 / (slowest * (1.0 - load.sqrt()).powi(2))
}
