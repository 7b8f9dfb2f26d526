//! The camera's glide from one view to another.

use crate::figure::ease_in_out;
use crate::scene::Camera;
use eframe::egui;

/// The seconds that the camera takes to glide to a new view.
const DURATION: f64 = 0.6;

/// Moves the camera smoothly to a new view.
#[derive(Default)]
pub struct Glide {
    /// The start and goal cameras of the glide under way, and its start time in seconds.
    transition: Option<([Camera; 2], f64)>,
    /// The camera to draw with while a glide is under way.
    pub camera: Option<Camera>,
}

impl Glide {
    /// Starts a glide to `goal` from `from`, or from the current position of a glide under way.
    pub fn start(&mut self, from: Camera, goal: Camera, ctx: &egui::Context) {
        self.transition = Some((
            [self.camera.unwrap_or(from), goal],
            ctx.input(|input| input.time),
        ));
    }

    /// Updates `camera` for this frame. The glide ends if `wanted`, the scene's camera, is no
    /// longer its goal.
    pub fn advance(&mut self, wanted: Camera, ctx: &egui::Context) {
        let now = ctx.input(|input| input.time);
        self.transition = self
            .transition
            .filter(|([_, goal], since)| *goal == wanted && now - since < DURATION);
        self.camera = self
            .transition
            .map(|([from, goal], since)| from.towards(goal, ease_in_out((now - since) / DURATION)));
        if self.camera.is_some() {
            ctx.request_repaint();
        }
    }
}
