//! The backlog over time, in bounded memory: when the samples get many, every other one goes.

#[derive(Clone, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Trace {
    /// From time 0, at even intervals.
    samples: Vec<u32>,
    interval: f64,
}

impl Trace {
    const MOST_SAMPLES: usize = 400;

    pub fn new(interval: f64) -> Self {
        Self {
            samples: Vec::new(),
            interval,
        }
    }

    /// The backlog has been `tasks` since the last call, up to `time`.
    pub fn extend_to(&mut self, time: f64, tasks: usize) {
        while self.samples.len() as f64 * self.interval <= time {
            if self.samples.len() == Self::MOST_SAMPLES {
                self.samples = self.samples.iter().copied().step_by(2).collect();
                self.interval *= 2.0;
            }
            self.samples.push(tasks as u32);
        }
    }

    /// Each time with its backlog.
    pub fn points(&self) -> impl Iterator<Item = (f64, f64)> {
        let point =
            |(index, &tasks): (usize, &u32)| (index as f64 * self.interval, f64::from(tasks));
        self.samples.iter().enumerate().map(point)
    }
}
