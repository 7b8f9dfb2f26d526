//! The convex sets in the region's picture, such as the region, its bounding simplices and the
//! compared regions. One of them is filled, and the others are drawn as lines.

use super::axes::Intercept;
use super::body::Body;
use super::display_list::DisplayList;
use super::entries::LegendEntry;
use super::extent::{axis_extents, max_rate};
use crate::figure::{Color, FigureInput, Paint, Projection, ROUNDING, Stroke, Target, pen};
use crate::math::Polytope;
use crate::scene::Layer;
use std::borrow::Cow;

/// A set whose extent is below this fraction of every axis is too small to draw.
const MIN_VISIBLE_SHARE: f64 = 0.04;
/// The fraction of the background colour in the fill of a 2D plot, which makes it pale enough to
/// write on.
const PLOT_PALENESS: f64 = 0.56;

const HIDDEN_OPACITY: f64 = 0.6;
const HIDDEN_THINNING: f64 = 0.65;

/// A convex set in the picture, with its colours and its name.
pub struct DrawnSet<'a> {
    pub layer: Layer,
    pub role: &'static str,
    pub polytope: Cow<'a, Polytope>,
    /// The colour of the set's name and of its intercepts.
    pub ink: Color,
    /// The set's colour when it is filled, before shading.
    pub fill: Color,
    /// The stroke of the set's edges when it is filled.
    pub edge: Stroke,
    /// The stroke of the set's edges when another set is filled.
    pub line: Stroke,
    /// The strokes of the edges that the filled set hides. If there are none, a fainter `line` is
    /// used.
    pub hidden: Vec<Stroke>,
    /// Whether the set equals the region, so that its lines would only cover the region's edges.
    pub is_the_region: bool,
    pub name: String,
    /// The text under the set's name in the picture.
    pub detail: String,
    /// The text after the set's name in the legend.
    pub brief_detail: String,
}

impl DrawnSet<'_> {
    /// Why the set is left out of the picture, if it is.
    pub fn absence(&self, input: &FigureInput) -> Option<&'static str> {
        if self.layer == Layer::REGION {
            return None;
        }
        if self.is_the_region && input.shows(Layer::REGION) {
            return Some(if input.analysis.geometry.section.is_whole() {
                "same as the region"
            } else {
                "same as the slice"
            });
        }
        let extents = axis_extents(input);
        let share = |axis: usize| max_rate(&self.polytope, axis).to_f64() / extents[axis];
        let largest = (0..self.polytope.dimension())
            .map(share)
            .fold(0.0, f64::max);

        if self.polytope.is_empty() {
            Some("misses this slice")
        } else if largest > input.camera.axis_length() + ROUNDING {
            Some("beyond the axes")
        } else if largest == 0.0 {
            Some("just the origin")
        } else if largest * input.camera.zoom < MIN_VISIBLE_SHARE {
            Some("too small to see")
        } else {
            None
        }
    }

    /// Returns the paint for this set when it is the filled one.
    pub fn filled_paint(&self, input: &FigureInput) -> Paint {
        let paleness = input.by_dimension([PLOT_PALENESS, 0.0]);
        Paint::fill(self.role, self.fill.mixed(input.style.paper, paleness)).outlined(self.edge)
    }

    pub fn paint_as_lines(&self, projection: &Projection, display_list: &mut DisplayList) {
        let faint = [Stroke {
            color: self.line.color.faded(HIDDEN_OPACITY),
            width: (HIDDEN_THINNING * self.line.width).max(pen::THIN),
            ..self.line
        }];
        let hidden = if self.hidden.is_empty() {
            &faint
        } else {
            &self.hidden[..]
        };
        let body = Body::new(&self.polytope, projection);
        display_list.wireframe(&body, self.role, self.line, hidden);
    }
}

/// The sets of all layers that are switched on.
pub struct Sets<'a> {
    /// The sets that are drawn, in the order of the legend.
    pub drawn: Vec<DrawnSet<'a>>,
    /// A note for each set that cannot be drawn, which gives the reason.
    pub absent: Vec<LegendEntry>,
}

impl<'a> Sets<'a> {
    pub fn new(input: &FigureInput, sets: impl IntoIterator<Item = DrawnSet<'a>>) -> Self {
        let (mut drawn, mut absent) = (Vec::new(), Vec::new());
        for set in sets {
            match set.absence(input) {
                Some(reason) => absent.push(LegendEntry::note(
                    format!("{}: {reason}", set.name),
                    input.style.muted,
                )),
                None => drawn.push(set),
            }
        }
        Self { drawn, absent }
    }

    /// Returns the set that is filled by default: the region, or if that is hidden, the last and
    /// innermost of the others.
    pub fn filled_by_default(&self) -> Option<&DrawnSet<'a>> {
        self.of_layer(Layer::REGION).or(self.drawn.last())
    }

    /// Returns the set under the pointer, which is filled in place of the default one. A nested
    /// chain is never replaced, since its labels would be left without their bands.
    pub fn pointed(&self, input: &FigureInput) -> Option<&DrawnSet<'a>> {
        let &Target::Layer(layer) = input.pointed? else {
            return None;
        };
        self.of_layer(layer)
            .filter(|_| !self.is_filled_by_default(layer) && input.nested_chain().is_none())
    }

    pub fn is_filled_by_default(&self, layer: Layer) -> bool {
        self.filled_by_default()
            .is_some_and(|set| set.layer == layer)
    }

    fn of_layer(&self, layer: Layer) -> Option<&DrawnSet<'a>> {
        self.drawn.iter().find(|set| set.layer == layer)
    }

    /// Returns a set's legend entry. Its swatch shows how the set looks while the pointer is
    /// elsewhere.
    pub fn entry(&self, input: &FigureInput, set: &DrawnSet) -> LegendEntry {
        let look = if self.is_filled_by_default(set.layer) && input.nested_chain().is_none() {
            set.filled_paint(input)
        } else {
            Paint::line(set.role, set.line)
        };
        LegendEntry {
            target: Some(Target::Layer(set.layer)),
            ..LegendEntry::swatch(look, format!("{}: {}", set.name, set.brief_detail))
        }
    }

    /// Where the sets meet the axes. A set that is changing its shape has no exact intercepts.
    pub fn intercepts(&self, input: &FigureInput) -> Vec<Intercept> {
        let is_still = |set: &&DrawnSet| {
            input.easing.is_none()
                || ![Layer::REGION, Layer::ACHIEVABLE_SIMPLEX].contains(&set.layer)
        };
        let sets = self.drawn.iter().filter(is_still);
        sets.flat_map(|set| intercepts_of(&set.polytope, set.ink))
            .collect()
    }
}

pub fn intercepts_of(polytope: &Polytope, color: Color) -> Vec<Intercept> {
    (0..polytope.dimension())
        .map(|axis| Intercept {
            axis,
            rate: max_rate(polytope, axis),
            color,
        })
        .collect()
}
