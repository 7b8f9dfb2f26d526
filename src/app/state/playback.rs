//! The playhead of a method's animation, which follows the scene's step.

use crate::analysis::{Beat, Script};
use crate::scene::Moment;
use eframe::egui;

/// The seconds that a beat of the usual pace takes at normal speed.
const BEAT: f64 = 0.9;
/// The seconds for which playing pauses before the first beat, at normal speed.
const OPENING: f64 = 0.6;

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

    /// Pauses, and makes the playhead jump to the scene's step without animating.
    pub fn cut(&mut self) {
        *self = Self {
            speed: self.speed,
            ..Self::new()
        };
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
            self.cut();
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
            Some(beat) if time < goal => BEAT * beat.pace() as f64,
            _ => BEAT,
        };
        let stride = if std::mem::take(&mut self.is_held) {
            0.0
        } else {
            elapsed * self.speed / duration
        };
        self.time = Some(goal.clamp(time - stride, time + stride));

        if self.time != Some(goal) {
            self.resting_since = None;
            ctx.request_repaint();
            return None;
        }

        self.is_playing &= beats_done < script.end();
        let reading = beat.map_or(OPENING, Beat::reading_time);
        let wait = *self.resting_since.get_or_insert(now) + reading / self.speed - now;
        if self.is_playing {
            ctx.request_repaint_after_secs(wait.max(0.0) as f32);
        }
        (self.is_playing && wait <= 0.0).then(|| script.moment_at(beats_done + 1))
    }
}
