//! Animation in the window: the playhead that follows the scene's step, the morphing of the region
//! from one i to the next, and the camera's glide.

use crate::analysis::{Analysis, Beat, Geometry, Script};
use crate::code::Mds;
use crate::figure::ease_in_out;
use crate::math::{Polytope, Rational};
use crate::scene::{Camera, Moment};
use eframe::egui;
use std::sync::Arc;

/// The seconds that a beat of the usual pace takes at normal speed.
const BEAT: f64 = 0.9;
/// The seconds for which playing pauses before the first beat, at normal speed.
const OPENING: f64 = 0.6;
/// The seconds that the region takes to morph into its new shape.
const EASING: f64 = 0.6;
/// The seconds that the camera takes to glide to a new view.
const GLIDE: f64 = 0.6;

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

/// Morphs the region smoothly from its old shape to its new one when i changes.
#[derive(Default)]
pub struct Easing {
    /// The code and geometry of the previous frame, if that code belongs to a chain.
    last: Option<(Mds, Arc<Geometry>)>,
    /// The shape that the morph started from, and its start time in seconds.
    start: Option<(Polytope, f64)>,
    /// The intermediate shape to draw while a morph is under way.
    pub shape: Option<Polytope>,
}

impl Easing {
    /// Starts a morph if only i has changed since the last frame, and updates `shape`.
    pub fn advance(&mut self, analysis: &Analysis, ctx: &egui::Context) {
        let now = ctx.input(|input| input.time);
        let geometry = &analysis.geometry;
        let current = analysis
            .facts
            .setup
            .code
            .place_in_chain()
            .map(|mds| (mds, geometry.clone()));

        match (std::mem::replace(&mut self.last, current), &self.last) {
            (Some((_, before)), _) if Arc::ptr_eq(&before, geometry) => {}
            (Some((old, before)), Some((new, _)))
                if old != *new
                    && old.with_i(new.i()) == *new
                    && before.section == geometry.section =>
            {
                self.start = Some((
                    self.shape
                        .take()
                        .unwrap_or_else(|| before.current.polytope().clone()),
                    now,
                ));
            }
            _ => self.start = None,
        }

        let goal = geometry.current.polytope();
        self.start = self
            .start
            .take()
            .filter(|(from, since)| now - since < EASING && !from.is_empty() && !goal.is_empty());
        self.shape = self.start.as_ref().map(|(from, since)| {
            ctx.request_repaint();
            from.blend(
                goal,
                &Rational::simplest_near(1.0 - (1.0 - (now - since) / EASING).powi(2), 0.004),
            )
        });
    }
}

/// Moves the camera smoothly to a new view.
#[derive(Default)]
pub struct Glide {
    /// The start and goal cameras of the glide under way, and its start time in seconds.
    flight: Option<([Camera; 2], f64)>,
    /// The camera to draw with while a glide is under way.
    pub camera: Option<Camera>,
}

impl Glide {
    /// Starts a glide to `goal` from `from`, or from the current position of a glide under way.
    pub fn start(&mut self, from: Camera, goal: Camera, ctx: &egui::Context) {
        self.flight = Some((
            [self.camera.unwrap_or(from), goal],
            ctx.input(|input| input.time),
        ));
    }

    /// Updates `camera` for this frame. The glide ends if `wanted`, the scene's camera, is no
    /// longer its goal.
    pub fn advance(&mut self, wanted: Camera, ctx: &egui::Context) {
        let now = ctx.input(|input| input.time);
        self.flight = self
            .flight
            .filter(|([_, goal], since)| *goal == wanted && now - since < GLIDE);
        self.camera = self
            .flight
            .map(|([from, goal], since)| from.towards(goal, ease_in_out((now - since) / GLIDE)));
        if self.camera.is_some() {
            ctx.request_repaint();
        }
    }
}
