//! Runs the queue simulation in real time, following changes to the scene's rates, capacities and
//! policy.

use super::player::{Player, PlayerContext, Transport};
use crate::analysis::{Analysis, Queueing, nearest_multiple, round_step};
use crate::app::platform::Platform;
use crate::queues::Simulation;
use crate::scene::{QueueChoices, Setup};
use eframe::egui;
use std::sync::Arc;
use std::time::Duration;

/// The most time that the simulation may take in one frame. If it needs more, it plays slower than
/// the chosen speed.
const BUDGET: Duration = Duration::from_millis(3);
/// The number of events that are simulated between two readings of the clock.
const EVENTS_PER_CLOCK_CHECK: usize = 16;
/// One step advances the simulation as far as this many seconds of playing would.
const STEP: f64 = 0.25;

#[derive(Default)]
pub struct LiveQueues {
    /// The live simulation. It is `None` while the picture shows the queues at the scene's own
    /// time.
    run: Option<Run>,
    pub is_playing: bool,
    /// Whether a new simulation should start at the next call of `follow`.
    wants_start: bool,
}

struct Run {
    simulation: Simulation,
    /// The system that the simulation was started with. Changing its recovery sets or the seed
    /// restarts it.
    setup: Setup,
    seed: u64,
    /// The analysis of the queues that the simulation's routing was last compared with.
    routed_for: Arc<Queueing>,
}

impl LiveQueues {
    pub fn simulation(&self) -> Option<&Simulation> {
        self.run.as_ref().map(|run| &run.simulation)
    }

    /// Whether a simulation exists or has been requested.
    fn has_started(&self) -> bool {
        self.run.is_some() || self.wants_start
    }

    /// Requests a new simulation that starts with empty queues.
    fn restart(&mut self, is_playing: bool) {
        *self = Self {
            run: None,
            is_playing,
            wants_start: true,
        };
    }

    /// Starts, restarts or reroutes the simulation to match the analysis. If the analysis has no
    /// queues, the simulation is dropped.
    pub fn follow(&mut self, analysis: &Analysis) {
        let (Some(queueing), Some(choices)) = (analysis.queueing(), &analysis.question.queues)
        else {
            return self.reset();
        };
        let setup = analysis.question.setup();
        let routing = queueing.still.routing();

        let is_another = self
            .run
            .as_ref()
            .is_some_and(|run| !run.setup.has_same_sets(setup) || run.seed != choices.seed);
        if std::mem::take(&mut self.wants_start) || is_another {
            self.run = Some(Run {
                simulation: Simulation::new(routing.clone(), choices.seed),
                setup: setup.clone(),
                seed: choices.seed,
                routed_for: queueing.clone(),
            });
        }

        // Rerouting draws random numbers, so it is skipped when the routing is unchanged. A run
        // that was only paused then continues as it would have.
        if let Some(run) = self
            .run
            .as_mut()
            .filter(|run| !Arc::ptr_eq(&run.routed_for, queueing))
        {
            run.routed_for = queueing.clone();
            if !run.simulation.routing().has_same_inputs(routing) {
                run.simulation.reroute(routing.clone());
            }
        }
    }

    /// Advances a playing simulation by one frame, at `speed` units of simulated time per second.
    pub fn play(&mut self, speed: usize, platform: &dyn Platform, ctx: &egui::Context) {
        if self.is_playing {
            let elapsed = f64::from(ctx.input(|input| input.stable_dt)).min(0.25);
            self.advance(elapsed * speed as f64, platform);
            ctx.request_repaint();
        }
    }

    /// Advances the simulation by `by` units of simulated time, or as far as the frame's budget
    /// allows. Playing stops when the simulation is full.
    fn advance(&mut self, by: f64, platform: &dyn Platform) {
        let Some(Run { simulation, .. }) = &mut self.run else {
            return;
        };
        let until = simulation.time() + by;
        let deadline = platform.now() + BUDGET;
        while simulation.advance(until, EVENTS_PER_CLOCK_CHECK) == Ok(false)
            && !simulation.is_full()
            && platform.now() < deadline
        {}
        self.is_playing &= !simulation.is_full();
    }

    /// Pauses the simulation and stores its time in the scene, so that a stop or an export made now
    /// shows the same moment.
    fn pause_and_store_time(&mut self, context: &mut PlayerContext) {
        /// The time is stored only if it takes fewer requests than this to reach. Each change of λ
        /// simulates up to the scene's time again, which must stay quick.
        const MAX_REQUESTS: f64 = 1e6;

        self.pause();
        let Some(simulation) = self.simulation() else {
            return;
        };
        let now = simulation.time();
        let step = round_step(now / 5000.0);
        let moment = nearest_multiple(now, &step) + step;
        let is_quick = now * simulation.routing().total_rate() < MAX_REQUESTS;

        if is_quick && let Ok(moment) = QueueChoices::parse_time(&moment.to_string()) {
            self.advance(moment.to_f64() - now, context.platform);
            context.document.scene.queues.time = Some(moment);
        }
    }
}

impl Player for LiveQueues {
    fn transport(&mut self, command: Transport, context: &mut PlayerContext) {
        let can_play = context.analysis.queueing().is_some();
        match command {
            Transport::PlayOrPause if can_play && !self.has_started() => self.restart(true),
            Transport::PlayOrPause if self.is_playing => self.pause_and_store_time(context),
            Transport::PlayOrPause => self.is_playing = can_play,
            Transport::Rewind => self.restart(self.is_playing),
            Transport::StepForward if !self.has_started() => self.restart(false),
            Transport::StepForward => {
                let speed = context.document.scene.queues.speed;
                self.advance(STEP * speed as f64, context.platform);
                self.pause_and_store_time(context);
            }
            // A simulation cannot run backwards, so a step back also returns to the still picture.
            Transport::Finish | Transport::StepBack => self.reset(),
        }
    }

    fn change_speed(&mut self, change: i8, context: &mut PlayerContext) {
        let choices = &mut context.document.scene.queues;
        let mut speeds = QueueChoices::SPEEDS.into_iter();
        let next = if change > 0 {
            speeds.find(|&speed| speed > choices.speed)
        } else {
            speeds.rfind(|&speed| speed < choices.speed)
        };
        choices.speed = next.unwrap_or(choices.speed);
    }

    /// A clicker's first press starts the queues, and its second moves on in the lecture.
    fn next(&mut self, context: &mut PlayerContext) -> bool {
        let can_start = context.analysis.queueing().is_some() && !self.has_started();
        if can_start {
            self.restart(true);
        }
        can_start
    }

    fn previous(&mut self, _: &mut PlayerContext) -> bool {
        let had_started = self.has_started();
        self.reset();
        had_started
    }

    fn pause(&mut self) {
        self.is_playing = false;
    }

    fn reset(&mut self) {
        *self = Self::default();
    }
}
