//! The playhead of a method's animation, which follows the scene's step.

use super::player::{Player, PlayerContext, Transport};
use crate::analysis::{Beat, Script};
use crate::scene::{Action, Moment, View};
use eframe::egui;

/// The seconds that a beat of the usual pace takes at normal speed.
const BEAT_SECONDS: f64 = 0.9;
/// The seconds for which playing pauses before the first beat, at normal speed.
const OPENING_PAUSE: f64 = 0.6;

pub const SPEEDS: [f64; 5] = [0.25, 0.5, 1.0, 2.0, 4.0];

/// The playhead of the animation, which moves smoothly towards the scene's step.
pub struct Playback {
    /// The script that `time` counts in.
    script: Script,
    /// The playhead's position in beats, including a fraction. It is `None` while no animation is
    /// shown.
    pub time: Option<f64>,
    pub is_playing: bool,
    pub speed: f64,
    /// Whether the user is holding the playhead with the scrubber in this frame.
    is_held: bool,
    /// When the playhead last came to rest.
    resting_since: Option<f64>,
}

impl Playback {
    pub fn new() -> Self {
        Self {
            script: Script::default(),
            time: None,
            is_playing: false,
            speed: 1.0,
            is_held: false,
            resting_since: None,
        }
    }

    /// Pauses, and holds the playhead at `time` for this frame.
    pub fn hold_at(&mut self, time: f64) {
        *self = Self {
            time: Some(time),
            script: std::mem::take(&mut self.script),
            is_held: true,
            speed: self.speed,
            ..Self::new()
        };
    }

    /// Moves the playhead towards `moment`. Returns the next moment when it is time to play that
    /// one.
    pub fn advance(
        &mut self,
        moment: Option<Moment>,
        script: &Script,
        ctx: &egui::Context,
    ) -> Option<Moment> {
        let Some(beats_done) = moment.map(|moment| script.time_of(moment)) else {
            self.reset();
            return None;
        };
        if self.script != *script {
            (self.script, self.time) = (script.clone(), None);
        }

        let goal = beats_done as f64;
        let (now, elapsed) = ctx.input(|input| (input.time, f64::from(input.stable_dt).min(0.25)));

        // A quick clicker must not have to wait for the beats that it skipped.
        let time = self.time.unwrap_or(goal).clamp(goal - 1.0, goal + 1.0);
        let beat = script.beat_before(beats_done);
        let duration = match beat {
            Some(beat) if time < goal => BEAT_SECONDS * beat.pace() as f64,
            _ => BEAT_SECONDS,
        };
        let max_change = if std::mem::take(&mut self.is_held) {
            0.0
        } else {
            elapsed * self.speed / duration
        };
        self.time = Some(goal.clamp(time - max_change, time + max_change));

        if self.time != Some(goal) {
            self.resting_since = None;
            ctx.request_repaint();
            return None;
        }

        self.is_playing &= beats_done < script.end();
        let reading = beat.map_or(OPENING_PAUSE, Beat::reading_time);
        let wait = *self.resting_since.get_or_insert(now) + reading / self.speed - now;
        if self.is_playing {
            ctx.request_repaint_after_secs(wait.max(0.0) as f32);
        }
        (self.is_playing && wait <= 0.0).then(|| script.moment_at(beats_done + 1))
    }
}

impl Player for Playback {
    fn transport(&mut self, command: Transport, context: &mut PlayerContext) {
        if !context.document.scene.view.has_steps && command != Transport::Finish {
            context.document.apply(Action::SetView(View::REGION));
        }

        let script = context.script();
        let end = script.end();
        let was_playing = std::mem::take(&mut self.is_playing);

        let time = match (command, time_of_step(context)) {
            (Transport::Finish, _) => None,
            (Transport::StepForward, Some(time)) => (time < end).then_some(time + 1),
            (Transport::StepBack, Some(time)) => Some(time.saturating_sub(1)),
            (Transport::StepBack, None) => Some(end),
            (Transport::PlayOrPause, Some(time)) if was_playing || time < end => Some(time),
            _ => {
                self.reset();
                Some(0)
            }
        };
        context.document.scene.step = time.map(|time| script.moment_at(time));
        self.is_playing = command == Transport::PlayOrPause && !was_playing;
    }

    fn change_speed(&mut self, change: i8, _: &mut PlayerContext) {
        let speed = self.speed * 2f64.powi(change.into());
        self.speed = speed.clamp(SPEEDS[0], SPEEDS[SPEEDS.len() - 1]);
    }

    fn next(&mut self, context: &mut PlayerContext) -> bool {
        self.pause();
        let (script, time) = (context.script(), time_of_step(context));
        let document = &mut *context.document;

        // In a lecture, the clicker plays only the animations of the stops that ask for it.
        let may_start = document.current_stop().is_none() && document.scene.view.has_steps;
        document.scene.step = match time {
            Some(time) if time < script.end() => Some(script.moment_at(time + 1)),
            None if may_start => Some(Moment::START),
            _ => return false,
        };
        true
    }

    fn previous(&mut self, context: &mut PlayerContext) -> bool {
        self.pause();
        let (script, time) = (context.script(), time_of_step(context));
        let document = &mut *context.document;

        let stop = document.current_stop();
        let first = stop
            .and_then(|stop| stop.scene.step)
            .map_or(0, |moment| script.time_of(moment));
        document.scene.step = match time {
            Some(time) if time > first => Some(script.moment_at(time - 1)),
            _ if stop.is_none() => None,
            _ => return false,
        };
        true
    }

    fn pause(&mut self) {
        self.is_playing = false;
    }

    fn reset(&mut self) {
        *self = Self {
            speed: self.speed,
            ..Self::new()
        };
    }
}

/// Returns the scene's step as a time in beats, or `None` if the scene shows no animation.
fn time_of_step(context: &PlayerContext) -> Option<usize> {
    let scene = &context.document.scene;
    let moment = scene.step.filter(|_| scene.view.has_steps)?;
    Some(context.script().time_of(moment))
}
