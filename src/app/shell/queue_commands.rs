//! What the commands of the animation do while the queues are shown.

use super::explorer::Explorer;
use crate::analysis::{nearest_multiple, round_step};
use crate::app::state::commands::Command;
use crate::app::state::live_queues::LiveQueues;
use crate::scene::QueueChoices;

/// One step advances the simulation as far as this many seconds of playing would.
const STEP: f64 = 0.25;

impl Explorer {
    /// Carries out a playback command on the queues. Returns false if the command still needs its
    /// usual handling.
    pub(super) fn run_on_queues(&mut self, command: Command) -> bool {
        let can_play = self.worker.analysis.queueing().is_some();
        let has_started = self.queues.has_started();
        let choices = &mut self.document.scene.queues;

        match command {
            // A clicker's first press starts the queues, and its second moves on in the lecture.
            Command::Play | Command::Next if can_play && !has_started => self.queues.restart(true),
            Command::Play if self.queues.is_playing => self.pause_queues(),
            Command::Play => self.queues.is_playing = can_play,
            Command::Rewind => self.queues.restart(self.queues.is_playing),
            Command::StepForward if !has_started => self.queues.restart(false),
            Command::StepForward => {
                self.queues
                    .advance(STEP * choices.speed as f64, &*self.platform);
                self.pause_queues();
            }
            Command::Previous if has_started => self.queues = LiveQueues::default(),
            Command::Finish | Command::StepBack => self.queues = LiveQueues::default(),
            Command::Speed(change) => {
                let mut speeds = QueueChoices::SPEEDS.into_iter();
                let next = if change > 0 {
                    speeds.find(|&speed| speed > choices.speed)
                } else {
                    speeds.rfind(|&speed| speed < choices.speed)
                };
                choices.speed = next.unwrap_or(choices.speed);
            }
            Command::Blank => {
                self.queues.is_playing = false;
                return false;
            }
            _ => return false,
        }
        true
    }

    /// Pauses the simulation and stores its time in the scene, so that a stop or an export made now
    /// shows the same moment.
    fn pause_queues(&mut self) {
        /// The time is stored only if it takes fewer requests than this to reach. Each change of λ
        /// simulates up to the scene's time again, which must stay quick.
        const MOST_REQUESTS: f64 = 1e6;

        self.queues.is_playing = false;
        let Some(simulation) = self.queues.simulation() else {
            return;
        };
        let now = simulation.time();
        let step = round_step(now / 5000.0);
        let moment = nearest_multiple(now, &step) + step;
        let is_quick = now * simulation.routing().total_rate() < MOST_REQUESTS;

        if is_quick && let Ok(moment) = QueueChoices::parse_time(&moment.to_string()) {
            self.queues.advance(moment.to_f64() - now, &*self.platform);
            self.document.scene.queues.time = Some(moment);
        }
    }
}
