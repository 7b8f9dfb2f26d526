//! Decides when the fake platform's background work finishes, in simulated time.

use fastrand::Rng;
use std::time::Duration;

pub type Work = Box<dyn FnOnce() + Send>;

/// The background work that has been started, each piece with the time at which it finishes.
#[derive(Default)]
pub struct Scheduler {
    pending: Vec<(Duration, Work)>,
    /// The source of the delays. Without one, all work finishes as soon as it is waited for.
    random: Option<Rng>,
}

impl Scheduler {
    /// Makes a scheduler whose delays are random, and are the same for the same seed.
    pub fn with_seed(seed: u64) -> Self {
        Self {
            pending: Vec::new(),
            random: Some(Rng::with_seed(seed)),
        }
    }

    pub fn add(&mut self, work: Work, now: Duration) {
        let delay = self.random.as_mut().map_or(Duration::ZERO, random_delay);
        self.pending.push((now + delay, work));
    }

    /// Removes the work that finishes first, unless that is after `deadline`. Returns it with the
    /// time at which it finishes.
    pub fn take_due(&mut self, deadline: Duration) -> Option<(Duration, Work)> {
        let first = (0..self.pending.len()).min_by_key(|&index| self.pending[index].0)?;
        (self.pending[first].0 <= deadline).then(|| self.pending.remove(first))
    }
}

/// Returns a delay that ends within the frame, a few frames later, or after the window has stopped
/// showing the old picture. Work that starts later therefore often finishes sooner.
fn random_delay(random: &mut Rng) -> Duration {
    let max_milliseconds = match random.usize(..10) {
        0..4 => 8,
        4..7 => 400,
        _ => 4000,
    };
    Duration::from_millis(random.u64(..max_milliseconds))
}
