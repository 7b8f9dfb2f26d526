//! All that one picture depends on. An animation is a function of this.

use super::{Style, Target, World};
use crate::analysis::{Analysis, Chain};
use crate::code::Object;
use crate::math::{Numerals, Polytope, Rational, comparable_decimals};
use crate::queues::Simulation;
use crate::scene::{Camera, Layer, Needs, Scene};
use std::ops::Range;

/// A share of a motion from 0 to 1, starting and ending gently.
pub fn gently(share: f64) -> f64 {
    let share = share.clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}

#[derive(Clone, Copy)]
pub struct FigureInput<'a> {
    /// Only for how things look. All mathematics comes from `analysis`, which may be of an earlier
    /// scene.
    pub scene: &'a Scene,
    pub analysis: &'a Analysis,
    pub style: &'a Style,
    /// The scene's camera, or one on the way there.
    pub camera: Camera,
    /// Steps done so far, with a fraction for the one under way; `None` once the animation is put
    /// away.
    pub time: Option<f64>,
    pub pointed: Option<&'a Target>,
    /// A shape to draw in place of the region, while it eases from one i to the next.
    pub easing: Option<&'a Polytope>,
    /// The queues as they play, in place of those at the scene's time.
    pub live_queues: Option<&'a Simulation>,
    /// The rate at the end of each axis, while a drag holds the axes still.
    pub extents: Option<World>,
}

impl<'a> FigureInput<'a> {
    /// The scene at rest, at its own step.
    pub fn still(scene: &'a Scene, analysis: &'a Analysis, style: &'a Style) -> Self {
        let time = scene
            .step
            .filter(|_| scene.view.has_steps)
            .map(|step| step.min(analysis.answer.step_count()) as f64);

        Self {
            scene,
            analysis,
            style,
            camera: scene.camera,
            time,
            pointed: None,
            easing: None,
            live_queues: None,
            extents: None,
        }
    }

    pub fn shows(&self, layer: Layer) -> bool {
        self.scene.layers.has(layer)
    }

    /// The coordinates of λ, if it is to be drawn.
    pub fn point(&self) -> Option<Vec<Rational>> {
        self.analysis
            .point_on_axes()
            .filter(|_| self.shows(Layer::POINT))
    }

    /// Whether the region has two axes, and not three.
    pub fn is_flat(&self) -> bool {
        self.analysis.geometry.section.axes().len() == 2
    }

    /// The first for a plot, and the second for a solid.
    pub fn by_dimension<T>(&self, [flat, solid]: [T; 2]) -> T {
        if self.is_flat() { flat } else { solid }
    }

    /// The chain, if it is to be drawn in the region's picture.
    pub fn nested_chain(&self) -> Option<&'a Chain> {
        if self.scene.layers.need(Needs::Chain) {
            self.analysis.geometry.chain.as_ref()
        } else {
            None
        }
    }

    /// Each of `volumes` after `name`, such as "volume ≈ 7.22". They are decimals, so that they can be
    /// compared at a glance, unless exact ones are asked for.
    fn measures(&self, name: &str, volumes: &[&Rational]) -> Vec<String> {
        let numbers = if self.shows(Layer::EXACT_VOLUMES) {
            volumes
                .iter()
                .map(|volume| Numerals::Exact.full(volume))
                .collect()
        } else {
            comparable_decimals(volumes)
        };
        let named = |number: &String| format!("{name} {}", number.replace('≈', "≈ "));
        numbers.iter().map(named).collect()
    }

    /// A volume of the picture, with enough digits to tell it from the others there.
    pub fn measure(&self, volume: &Rational) -> String {
        let geometry = &self.analysis.geometry;
        let volumes = [vec![volume], geometry.volumes()].concat();
        self.measures(geometry.measure_name(), &volumes)
            .swap_remove(0)
    }

    /// The volumes of these members of the chain, in words.
    pub fn chain_volumes(&self, members: &[usize]) -> Vec<String> {
        let volumes = members
            .iter()
            .filter_map(|&i| self.analysis.member_volume(i));
        self.measures(
            &self.analysis.member_volume_name(),
            &Vec::from_iter(volumes),
        )
    }

    /// The region as it is to be drawn now.
    pub fn region(&self) -> &'a Polytope {
        self.easing
            .unwrap_or(self.analysis.geometry.current.polytope())
    }

    pub fn simulation(&self) -> Option<&'a Simulation> {
        let still = &self.analysis.queueing()?.still;
        Some(self.live_queues.unwrap_or(still))
    }

    /// The scale for the weights of edges. It is 1 if every server has failed.
    pub fn largest_capacity(&self) -> Rational {
        let largest = self.analysis.facts.system.capacities().iter().max();
        largest
            .filter(|most| most.is_positive())
            .map_or(Rational::ONE, Rational::clone)
    }

    pub fn object_name(&self, object: Object) -> String {
        self.analysis.facts.matrix.object_name(object)
    }

    pub fn number(&self, value: &Rational) -> String {
        self.scene.numerals.brief(value)
    }

    /// The step under way or just done, counted from 1; 0 at the start.
    pub fn step(&self) -> Option<usize> {
        self.time
            .map(|time| (time.ceil() as usize).min(self.analysis.answer.step_count()))
    }

    /// Whether the step at this index of the plan is the one to look at.
    pub fn is_current(&self, index: usize) -> bool {
        self.step() == Some(index + 1)
    }

    /// Whether the step at this index has begun, and is not done.
    pub fn is_under_way(&self, index: usize) -> bool {
        self.time
            .is_some_and(|time| (index as f64) < time && time < (index + 1) as f64)
    }

    /// How much of the step at this index is done, from 0 to 1, starting and ending gently.
    pub fn progress(&self, index: usize) -> f64 {
        self.phase(index, 0.0..1.0)
    }

    /// The same, for a motion that takes only this part of the step's time.
    pub fn phase(&self, index: usize, part: Range<f64>) -> f64 {
        let Some(time) = self.time else { return 1.0 };
        let since = time - index as f64;
        if since >= part.end.min(1.0) {
            1.0
        } else {
            gently((since - part.start) / (part.end - part.start))
        }
    }

    pub fn caption(&self) -> String {
        let caption = self.analysis.caption(self.step(), self.scene.numerals);
        match &self.analysis.answer.substitution {
            Some(substitution) => format!("{} {caption}", substitution.sentence()),
            None => caption,
        }
    }
}
