//! The simulation while it plays. It follows the scene's rates, capacities and policy as they change.

use crate::analysis::{Analysis, Queueing};
use crate::app::platform::Platform;
use crate::queues::Simulation;
use crate::scene::CodeChoice;
use eframe::egui;
use std::sync::Arc;
use std::time::Duration;

/// The most of a frame that it takes. Beyond that it runs slower than was asked.
const BUDGET: Duration = Duration::from_millis(3);
const EVENTS_BETWEEN_LOOKS: usize = 16;

#[derive(Default)]
pub struct LiveQueues {
    /// `None` while the picture is the scene's own moment.
    run: Option<Run>,
    pub is_playing: bool,
    wants_start: bool,
}

struct Run {
    simulation: Simulation,
    /// It is of this code and seed, and was last routed for this.
    code: CodeChoice,
    seed: u64,
    routed_for: Arc<Queueing>,
}

impl LiveQueues {
    pub fn simulation(&self) -> Option<&Simulation> {
        self.run.as_ref().map(|run| &run.simulation)
    }

    pub fn has_started(&self) -> bool {
        self.run.is_some() || self.wants_start
    }

    /// With empty queues.
    pub fn restart(&mut self, is_playing: bool) {
        *self = Self {
            run: None,
            is_playing,
            wants_start: true,
        };
    }

    /// Takes up what the analysis now says. With no queues in it, there is nothing to play.
    pub fn follow(&mut self, analysis: &Analysis) {
        let (Some(queueing), Some(choices)) = (analysis.queueing(), &analysis.question.queues)
        else {
            *self = Self::default();
            return;
        };
        let code = &analysis.question.setup.code;
        let routing = queueing.still.routing();

        let is_another = self
            .run
            .as_ref()
            .is_some_and(|run| run.code != *code || run.seed != choices.seed);
        if std::mem::take(&mut self.wants_start) || is_another {
            self.run = Some(Run {
                simulation: Simulation::new(routing.clone(), choices.seed),
                code: code.clone(),
                seed: choices.seed,
                routed_for: queueing.clone(),
            });
        }

        // Rerouting draws random numbers, and a run that was only paused must go on as it would have.
        if let Some(run) = self
            .run
            .as_mut()
            .filter(|run| !Arc::ptr_eq(&run.routed_for, queueing))
        {
            run.routed_for = queueing.clone();
            if !run.simulation.routing().is_like(routing) {
                run.simulation.reroute(routing.clone());
            }
        }
    }

    pub fn play(&mut self, speed: usize, platform: &dyn Platform, ctx: &egui::Context) {
        if self.is_playing {
            let elapsed = f64::from(ctx.input(|input| input.stable_dt)).min(0.25);
            self.advance(elapsed * speed as f64, platform);
            ctx.request_repaint();
        }
    }

    pub fn advance(&mut self, by: f64, platform: &dyn Platform) {
        let Some(Run { simulation, .. }) = &mut self.run else {
            return;
        };
        let until = simulation.time() + by;
        let deadline = platform.now() + BUDGET;
        while simulation.advance(until, EVENTS_BETWEEN_LOOKS) == Ok(false)
            && !simulation.is_full()
            && platform.now() < deadline
        {}
        self.is_playing &= !simulation.is_full();
    }
}
