//! A run of the queues, as `srr simulate` reports it.

use crate::code::System;
use crate::math::Rational;
use crate::queues::{Policy, Report, Routing};
use crate::scene::QueueChoices;
use crate::{Error, Result};

/// How [`System::simulate`] runs. The defaults are those of `srr simulate`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SimulationOptions {
    /// How a request chooses its recovery set.
    pub policy: Policy,
    /// The seed of the random numbers. Within one release, equal seeds give equal runs.
    pub seed: u64,
    /// The time to simulate, above 0 and up to 10⁹. A server of capacity 1 does one task in a unit
    /// of time, on average. With `None`, the time is chosen to suit the load.
    pub time: Option<f64>,
}

impl Default for SimulationOptions {
    fn default() -> Self {
        let QueueChoices { policy, seed, .. } = QueueChoices::default();
        Self {
            policy,
            seed,
            time: None,
        }
    }
}

impl System {
    /// Simulates the servers' queues under the demand `point`, from empty, as `srr simulate` does.
    ///
    /// Requests arrive as Poisson streams. Each puts one task at every server of a recovery set,
    /// and ends when all are done. A server works first come, first served, with exponential times.
    ///
    /// It fails if the policy has no recovery set for a requested object, or if the time would
    /// bring more than 100 million requests.
    ///
    /// ```
    /// use srr::{Policy, SimulationOptions, System};
    ///
    /// let mut options = SimulationOptions::default();
    /// options.policy = Policy::Shortest;
    /// options.time = Some(20_000.0);
    ///
    /// // Each server is an M/M/1 queue at load 1/2, whose mean response time is 2.
    /// let system = System::from_layout("a, b", None)?;
    /// let run = system.simulate(&["1/2".parse()?, "1/2".parse()?], &options)?;
    /// assert!(run.settles() && run.is_long_enough());
    /// assert!((run.mean_response().unwrap() - 2.0).abs() < 0.2);
    /// # Ok::<(), srr::Error>(())
    /// ```
    pub fn simulate(&self, point: &[Rational], options: &SimulationOptions) -> Result<Simulation> {
        Self::check_point(point, self.objects())?;
        options.time.map_or(Ok(()), check_time)?;

        let routing = Routing::new(self, point, options.policy)?;
        let time = options.time.unwrap_or(Report::default_time(&routing));
        Report::of(routing, options.seed, time).map(Simulation)
    }
}

fn check_time(time: f64) -> Result<()> {
    if time > 0.0 && time <= Report::MAX_TIME {
        return Ok(());
    }
    Err(Error::input(
        format!("the time {time:?} is not a number above 0 and up to 10⁹"),
        "give how long to simulate, such as 10000, or leave the time to be chosen",
    ))
}

/// The outcome of [`System::simulate`]. Its floats are estimates.
#[derive(Debug)]
pub struct Simulation(Report);

impl Simulation {
    /// The mean time from a request's arrival to its end. It is `None` if the queues do not
    /// settle, or if the run cannot give a mean. [`Self::notes`] then says why.
    pub fn mean_response(&self) -> Option<f64> {
        self.0.response.map(|response| response.mean)
    }

    /// The half-width of the confidence interval of [`Self::mean_response`].
    pub fn mean_response_error(&self) -> Option<f64> {
        self.0.response.map(|response| response.error)
    }

    /// Whether the run was long enough for that interval to have 95% coverage.
    pub fn is_long_enough(&self) -> bool {
        self.0.response.is_some() && self.0.is_long_enough()
    }

    /// The fraction of the time that each server was busy.
    pub fn utilisation(&self) -> Vec<f64> {
        self.0.simulation.utilisation()
    }

    /// The number of tasks at each server when the run ended.
    pub fn backlog(&self) -> Vec<usize> {
        self.0.simulation.lengths()
    }

    /// The number of requests that ended.
    pub fn completed(&self) -> u64 {
        self.0.simulation.responses().count
    }

    /// The time that the run reached. A run stops early once 2 million tasks are waiting.
    pub fn time(&self) -> f64 {
        self.0.simulation.time()
    }

    /// Whether the queues are stable under the policy. This is decided exactly, from the headroom.
    pub fn settles(&self) -> bool {
        self.0.simulation.routing().settles()
    }

    /// The factor by which the demand can be scaled before the policy's queues stop settling. It is
    /// `None` if there are no requests.
    pub fn headroom(&self) -> Option<&Rational> {
        self.0.simulation.routing().headroom.as_ref()
    }

    /// Sentences for people on why the mean is missing or unreliable. Their wording may change.
    pub fn notes(&self) -> Vec<String> {
        self.0.notes()
    }
}
