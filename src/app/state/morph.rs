//! The morphing of the region from one i to the next.

use crate::analysis::{Analysis, Geometry};
use crate::code::Mds;
use crate::math::{Polytope, Rational};
use eframe::egui;
use std::sync::Arc;

/// The seconds that the region takes to morph into its new shape.
const DURATION: f64 = 0.6;

/// Morphs the region smoothly from its old shape to its new one when i changes.
#[derive(Default)]
pub struct Morph {
    /// The code and geometry of the previous frame, if that code belongs to a chain.
    last: Option<(Mds, Arc<Geometry>)>,
    /// The shape that the morph started from, and its start time in seconds.
    start: Option<(Polytope, f64)>,
    /// The intermediate shape to draw while a morph is under way.
    pub shape: Option<Polytope>,
}

impl Morph {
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
            .filter(|(from, since)| now - since < DURATION && !from.is_empty() && !goal.is_empty());
        self.shape = self.start.as_ref().map(|(from, since)| {
            ctx.request_repaint();
            from.blend(
                goal,
                &Rational::simplest_near(1.0 - (1.0 - (now - since) / DURATION).powi(2), 0.004),
            )
        });
    }
}
