//! [`FigureInput`] holds all that one picture depends on, including the time. So each frame of an
//! animation is drawn from nothing but its input.

use super::{Color, Label, Style, Target, Theme, World};
use crate::analysis::{Analysis, Beat, Chain, PIECE_COMMAND, Proof, Script};
use crate::code::Object;
use crate::math::{Numerals, Polytope, Rational, comparable_decimals};
use crate::queues::Simulation;
use crate::scene::{Camera, Layer, Needs, Scene};

/// Applies the smoothstep function to a fraction from 0 to 1, so that a motion starts and ends
/// gently.
pub fn ease_in_out(share: f64) -> f64 {
    let share = share.clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}

/// The scene, its analysis and the passing state of the window, from which a figure is drawn.
#[derive(Clone, Copy)]
pub struct FigureInput<'a> {
    /// The scene, which is used only for how things look. All mathematics comes from `analysis`,
    /// which may be of an earlier scene.
    pub scene: &'a Scene,
    pub analysis: &'a Analysis,
    pub style: &'a Style,
    /// The scene's camera, or an intermediate one while the view moves to it.
    pub camera: Camera,
    /// The number of beats, or clicks of the animation, that are done, with a fraction for the one
    /// under way. It is `None` while no animation is shown, and the picture then has every step.
    pub time: Option<f64>,
    /// The target under the pointer, in this pane or in any other.
    pub pointed: Option<&'a Target>,
    /// A shape to draw in place of the region, while it morphs from one i to the next.
    pub easing: Option<&'a Polytope>,
    /// The simulation while it plays, which replaces the one at the scene's time.
    pub live_queues: Option<&'a Simulation>,
    /// The rate at the end of each axis, while a drag holds the axes still.
    pub extents: Option<World>,
}

impl<'a> FigureInput<'a> {
    /// Returns the input for the scene at rest at its own step, with nothing pointed at.
    pub fn still(scene: &'a Scene, analysis: &'a Analysis, style: &'a Style) -> Self {
        let time = scene
            .step
            .filter(|_| scene.view.has_steps)
            .map(|moment| analysis.answer.script(scene.view).time_of(moment) as f64);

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

    /// Returns `flat` if the region has two axes, and `solid` if it has three.
    pub fn by_dimension<T>(&self, [flat, solid]: [T; 2]) -> T {
        if self.is_flat() { flat } else { solid }
    }

    /// Returns the chain S₀ ⊂ … ⊂ S_k, if its members are to be drawn one inside another in the
    /// region's picture.
    pub fn nested_chain(&self) -> Option<&'a Chain> {
        if self.scene.layers.need(Needs::Chain) {
            self.analysis.geometry.chain.as_ref()
        } else {
            None
        }
    }

    /// Returns each of `volumes` after `name`, such as "volume ≈ 7.22". They are decimals, so that
    /// they can be compared at a glance, unless exact ones are asked for.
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

    /// Returns a volume as text, with enough digits to tell it from the others in the picture.
    pub fn measure(&self, volume: &Rational) -> String {
        let geometry = &self.analysis.geometry;
        let volumes = [vec![volume], self.analysis.volumes()].concat();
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

    /// Returns the largest capacity, which is the scale for weights and loads. It is 1 if every
    /// server has failed.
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

    /// The animation as the scene's view tells it.
    pub fn script(&self) -> &'a Script {
        self.analysis.answer.script(self.scene.view)
    }

    /// The proof that the scene's view tells, if it tells one.
    pub fn proof(&self) -> Option<Proof<'a>> {
        let is_told = self
            .scene
            .view
            .shows_argument_of(self.analysis.answer.method);
        self.analysis.proof(self.scene.numerals).filter(|_| is_told)
    }

    /// Whether a region that is drawn now is the small copy inside the picture of a proof.
    pub fn is_inset(&self) -> bool {
        !self.scene.view.shows_region && self.proof().is_some()
    }

    /// The time at which the beat under way ends, or at which the animation rests.
    pub fn beat_end(&self) -> Option<usize> {
        self.time
            .map(|time| (time.ceil() as usize).min(self.script().end()))
    }

    /// Whether the animation is in this beat, or rests at its end.
    pub fn is_at(&self, beat: Beat) -> bool {
        self.beat_end()
            .is_some_and(|end| self.script().beat_before(end) == Some(beat))
    }

    /// The step under way or just done, counted from 1; 0 at the start.
    pub fn step(&self) -> Option<usize> {
        self.beat_end().map(|end| self.script().part_at(end).step)
    }

    /// Whether the step at this index of the plan is the one to look at.
    pub fn is_current(&self, index: usize) -> bool {
        self.step() == Some(index + 1)
    }

    /// How much of the load of the step at this index is on the servers, from 0 to 1.
    pub fn progress(&self, index: usize) -> f64 {
        ease_in_out(self.elapsed_at(self.script().load_beat(index)))
    }

    /// The share of a beat's time that has passed. It stays 0 for a beat that is not in the script.
    pub fn elapsed(&self, beat: Beat) -> f64 {
        let index = self.script().index_of(beat);
        index.map_or(0.0, |index| self.elapsed_at(index))
    }

    fn elapsed_at(&self, index: usize) -> f64 {
        self.time
            .map_or(1.0, |time| (time - index as f64).clamp(0.0, 1.0))
    }

    /// A label for a text of the proof, with each slice and tile in its colour.
    pub fn typeset(&self, text: &str, size: f64, color: Color) -> Label {
        let mut parts = text.split(PIECE_COMMAND);
        let mut source = parts.next().unwrap_or_default().to_owned();
        for (index, rest) in parts.filter_map(|part| part.split_once('}')) {
            let piece = index.parse().unwrap_or_default();
            let [red, green, blue] = self.piece_ink(piece).rgb;
            source += &format!(r"\textcolor{{#{red:02x}{green:02x}{blue:02x}}}{rest}");
        }
        Label::typeset(source, size, color)
    }

    /// The colour of the slice or tile at this index. The first ones are those of the paper's figures.
    pub fn piece_color(&self, index: usize) -> Color {
        const FIRST_FOR_TILES: usize = 2;
        let is_tile = !self.analysis.answer.argument.tiles().is_empty();
        self.style
            .piece(index + if is_tile { FIRST_FOR_TILES } else { 0 })
    }

    /// Returns the colour of a slice's or tile's text and thin lines, which is black in print.
    pub fn piece_ink(&self, index: usize) -> Color {
        match self.style.theme {
            Theme::Print => self.style.ink,
            Theme::Light | Theme::Dark => self.piece_color(index),
        }
    }

    /// The sentence for the present moment, as words with LaTeX between dollar signs.
    pub fn caption(&self) -> String {
        match self.proof().zip(self.beat_end()) {
            Some((proof, end)) => {
                self.with_substitution(proof.sentence(self.script().beat_before(end)))
            }
            None => self.caption_without_proof(),
        }
    }

    /// The sentence for the present step, which speaks only of the servers and their loads.
    pub fn caption_without_proof(&self) -> String {
        self.with_substitution(self.analysis.caption(self.step(), self.scene.numerals))
    }

    fn with_substitution(&self, caption: String) -> String {
        match &self.analysis.answer.substitution {
            Some(substitution) => format!("{} {caption}", substitution.sentence()),
            None => caption,
        }
    }
}
