//! Records the backlog, which is the number of tasks at all servers, over time and in bounded
//! memory.

/// Samples of the total number of tasks. When there are too many, every other one is dropped and
/// the interval doubles.
#[derive(Clone, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Trace {
    /// The backlog at the times 0, `interval`, 2 · `interval`, and so on.
    samples: Vec<u32>,
    interval: f64,
}

impl Trace {
    const MAX_SAMPLES: usize = 400;

    pub fn new(interval: f64) -> Self {
        Self {
            samples: Vec::new(),
            interval,
        }
    }

    /// Records that the backlog was `tasks` from the last call up to `time`.
    pub fn extend_to(&mut self, time: f64, tasks: usize) {
        while self.samples.len() as f64 * self.interval <= time {
            if self.samples.len() == Self::MAX_SAMPLES {
                self.samples = self.samples.iter().copied().step_by(2).collect();
                self.interval *= 2.0;
            }
            self.samples.push(tasks as u32);
        }
    }

    /// Returns each sample as its time and its backlog.
    pub fn points(&self) -> impl Iterator<Item = (f64, f64)> {
        let point =
            |(index, &tasks): (usize, &u32)| (index as f64 * self.interval, f64::from(tasks));
        self.samples.iter().enumerate().map(point)
    }
}
