//! The convex sets in the region's picture, such as the region, its bounding simplices, the
//! compared regions and the demands that obey a bound. One of them is filled, and the others are drawn as lines.

use super::body::{Body, Plane};
use super::clipping::body_within_axes;
use super::display_list::DisplayList;
use super::entries::LegendEntry;
use super::extent::{axis_extents, fixed_limits, max_rate};
use super::ticks::Intercept;
use crate::figure::{Color, FigureInput, Paint, Projection, ROUNDING, Stroke, Target, pen};
use crate::math::{Halfspace, Polytope, Rational};
use crate::scene::{Layer, Part, Place, UserText};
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
    /// What the pointer finds on the set's lines. It also tells the sets apart.
    pub target: Target,
    /// The part of the scene that holds the author's choices for the set, if it can have any.
    pub part: Option<Part>,
    pub role: &'static str,
    pub polytope: Cow<'a, Polytope>,
    /// For a bound, its inequality on the axes. The polytope is then the part of the axis box that
    /// obeys it, and only the edges on its boundary are drawn.
    pub bound: Option<Halfspace>,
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
    pub name: UserText,
    /// The lines under the set's name in the picture.
    pub details: Vec<UserText>,
    /// The text after the set's name in the legend.
    pub brief_detail: UserText,
}

impl DrawnSet<'_> {
    pub fn is_region(&self) -> bool {
        self.target == Target::Layer(Layer::REGION)
    }

    /// Returns the place that the author gave the set's label. It does not apply while the author
    /// has the sets listed in a legend.
    pub fn label_place(&self, input: &FigureInput) -> Option<Place> {
        let look = input.scene.look(self.part?)?;
        look.label_at
            .filter(|_| !input.scene.annotations.legend.lists_sets())
    }

    /// Returns the set's faces and edges as they are drawn.
    pub fn body(&self, input: &FigureInput, projection: &Projection) -> Body {
        if let Some(plane) = self
            .bound
            .as_ref()
            .and_then(|bound| Plane::of(bound, projection))
        {
            let mut body = Body::new(&self.polytope, projection);
            let is_on_plane = |end: &_| plane.depth(end).abs() < ROUNDING;
            body.edges.retain(|edge| edge.ends.iter().all(is_on_plane));
            body
        } else if fixed_limits(input).is_some() {
            body_within_axes(&self.polytope, projection)
        } else {
            Body::new(&self.polytope, projection)
        }
    }

    /// Why the set is left out of the picture, if it is.
    pub fn absence(&self, input: &FigureInput) -> Option<&'static str> {
        if self.is_region() {
            return None;
        }
        if let Some(bound) = &self.bound {
            return absence_of_bound(bound, &self.polytope);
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

        // A set is cut off at fixed limits, unless it holds the whole axis box.
        let is_beyond_axes = match fixed_limits(input) {
            Some(limits) => {
                let corner = limits * input.camera.axis_length();
                let rate =
                    |axis: usize| Rational::simplest_near(corner[axis] * (1.0 + ROUNDING), 0.0);
                self.polytope
                    .contains(&Vec::from_iter((0..self.polytope.dimension()).map(rate)))
            }
            None => largest > input.camera.axis_length() + ROUNDING,
        };

        if self.polytope.is_empty() {
            Some("misses this slice")
        } else if is_beyond_axes {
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

    pub fn paint_as_lines(
        &self,
        input: &FigureInput,
        projection: &Projection,
        display_list: &mut DisplayList,
    ) {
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
        display_list.wireframe(&self.body(input, projection), self.role, self.line, hidden);
    }
}

/// Says why the boundary of `bound` cannot be drawn, if it cannot. `within` is the part of the axis
/// box that obeys the bound.
fn absence_of_bound(bound: &Halfspace, within: &Polytope) -> Option<&'static str> {
    let on_boundary = within
        .vertices()
        .filter(|vertex| bound.slack(vertex).is_zero());
    if bound.normal.iter().all(Rational::is_zero) {
        Some("has no rate on these axes")
    } else if on_boundary.count() < within.dimension() {
        Some("not within the axes")
    } else {
        None
    }
}

/// The sets of all layers that are switched on.
pub struct Sets<'a> {
    /// The sets that are drawn, in the order of the legend.
    pub drawn: Vec<DrawnSet<'a>>,
    /// A note for each set that cannot be drawn, which gives the reason.
    pub absent: Vec<LegendEntry>,
    /// Whether the author wants no set filled.
    is_unfilled: bool,
}

impl<'a> Sets<'a> {
    pub fn new(input: &FigureInput, sets: impl IntoIterator<Item = DrawnSet<'a>>) -> Self {
        let (mut drawn, mut absent) = (Vec::new(), Vec::new());
        for set in sets {
            match set.absence(input) {
                Some(reason) => {
                    let text = set.name.followed_by(&format!(": {reason}").into());
                    absent.push(LegendEntry {
                        part: set.part,
                        ..LegendEntry::note(text, input.style.muted)
                    })
                }
                None => drawn.push(set),
            }
        }
        Self {
            drawn,
            absent,
            is_unfilled: input.shows(Layer::NO_FILL),
        }
    }

    /// Returns the main set of the picture: the region, or if that is hidden, the last and innermost
    /// of the others that is no bound.
    pub fn subject(&self) -> Option<&DrawnSet<'a>> {
        let last = || self.drawn.iter().rfind(|set| set.bound.is_none());
        self.drawn.iter().find(|set| set.is_region()).or_else(last)
    }

    /// Returns the set that is filled while none is pointed at.
    pub fn filled_by_default(&self) -> Option<&DrawnSet<'a>> {
        self.subject().filter(|_| !self.is_unfilled)
    }

    /// Returns the set under the pointer, which is filled in place of the default one. A nested
    /// chain is never replaced, since its labels would be left without their bands. Nor is a solid
    /// replaced by the side of a bound, which would hide it.
    pub fn pointed(&self, input: &FigureInput) -> Option<&DrawnSet<'a>> {
        let target = input.pointed?;
        let set = self.drawn.iter().find(|set| set.target == *target)?;
        let may_replace =
            input.nested_chain().is_none() && (input.is_flat() || set.bound.is_none());
        (may_replace && !self.is_filled_by_default(set)).then_some(set)
    }

    pub fn is_filled_by_default(&self, set: &DrawnSet) -> bool {
        self.filled_by_default()
            .is_some_and(|filled| filled.target == set.target)
    }

    /// Returns a set's legend entry. Its swatch shows how the set looks while the pointer is
    /// elsewhere.
    pub fn entry(&self, input: &FigureInput, set: &DrawnSet, has_numbers: bool) -> LegendEntry {
        let look = if self.is_filled_by_default(set) && input.nested_chain().is_none() {
            set.filled_paint(input)
        } else {
            Paint::line(set.role, set.line)
        };
        let mut text = set.name.clone();
        if has_numbers {
            text = text.followed_by(&set.brief_detail.prefixed(": "));
        }
        LegendEntry {
            target: Some(set.target.clone()),
            part: set.part,
            ..LegendEntry::swatch(look, text)
        }
    }

    /// Where the sets meet the axes. A set that is changing its shape has no exact intercepts. Among
    /// many regions, only the current one's are sure to be written.
    pub fn intercepts(&self, input: &FigureInput) -> Vec<Intercept> {
        // The intercepts of an inner bound are rounded, and would be taken for the region's.
        if input.analysis.geometry.approximation.is_some() {
            return Vec::new();
        }
        let is_still = |set: &&DrawnSet| {
            let follows_region = set.is_region() || set.part == Some(Part::AchievableSimplex);
            input.easing.is_none() || !follows_region
        };
        let is_crowded = input.analysis.systems.len() > 2;
        let mut intercepts = Vec::new();
        for set in self
            .drawn
            .iter()
            .filter(is_still)
            .filter(|set| set.bound.is_none())
        {
            let own = intercepts_of(&set.polytope, set.ink).into_iter();
            intercepts.extend(own.map(|intercept| Intercept {
                is_optional: is_crowded && !set.is_region(),
                ..intercept
            }));
        }
        intercepts
    }
}

pub fn intercepts_of(polytope: &Polytope, color: Color) -> Vec<Intercept> {
    (0..polytope.dimension())
        .map(|axis| Intercept {
            axis,
            rate: max_rate(polytope, axis),
            color,
            is_optional: false,
        })
        .collect()
}
