//! What an author adds to the region's picture: names and ranges for the axes, marks, bounds, and
//! the place of the legend.

use super::{ColorChoice, Hue, LineStyle, Look, Part, Place, Scene, UserText};
use crate::math::{Halfspace, Rational, check_signed_size, check_size};
use crate::notation::counted;
use crate::{Error, Result};

/// The author's additions to a scene. Every point and inequality has one number for each object.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Annotations {
    /// A name for each object's rate, or no names at all. An empty name stands for the usual λ_j.
    pub axis_names: Vec<UserText>,
    /// The rate at the end of each axis of the picture. It is empty if the program chooses them.
    pub axis_limits: Vec<Rational>,
    /// The place of the name of each axis of the picture, if the author has moved it. It is measured
    /// along the axis as a share of its length, and then to its left in multiples of the text size.
    pub axis_name_places: [Option<Place>; 3],
    pub legend: LegendPlace,
    pub matching_simplex: Look,
    pub achievable_simplex: Look,
    pub marks: Vec<Mark>,
    pub bounds: Vec<Bound>,
}

/// A labelled point.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Mark {
    pub point: Vec<Rational>,
    pub look: Look,
}

/// An inequality on the rates, which is drawn against the region and may or may not hold on it.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Bound {
    pub halfspace: Halfspace,
    pub look: Look,
}

/// Where the regions, the simplices and the bounds get their names.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum LegendPlace {
    /// They have labels with leader lines if there is space for all, and otherwise a legend.
    #[default]
    Automatic,
    /// They have labels with leader lines, at any size.
    Direct,
    /// They are listed in a legend, in a corner of the axes.
    Corner(Corner),
    /// They are listed in a legend at this place.
    At(Place),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Corner {
    TopRight,
    TopLeft,
    BottomRight,
    BottomLeft,
}

impl LegendPlace {
    /// Every choice that has a name, with that name.
    pub const NAMED: [(&str, Self); 6] = [
        ("auto", Self::Automatic),
        ("direct", Self::Direct),
        ("top-right", Self::Corner(Corner::TopRight)),
        ("top-left", Self::Corner(Corner::TopLeft)),
        ("bottom-right", Self::Corner(Corner::BottomRight)),
        ("bottom-left", Self::Corner(Corner::BottomLeft)),
    ];

    /// Whether this choice puts the names in a legend, whatever the size of the picture.
    pub fn lists_sets(self) -> bool {
        matches!(self, Self::Corner(_) | Self::At(_))
    }
}

impl Bound {
    /// Refuses an inequality that is not one on the rates of `objects` objects.
    pub fn check(halfspace: &Halfspace, objects: usize) -> Result<()> {
        let weights = &halfspace.normal;
        if weights.len() != objects {
            return Err(Error::input(
                format!(
                    "the bound has {}, but the system stores {objects} objects",
                    counted(weights.len(), "weight")
                ),
                "give one weight for each object, and 0 for an object that does not count",
            ));
        }
        if weights.iter().all(Rational::is_zero) {
            return Err(Error::input(
                "every weight is 0, so the bound says nothing about the rates",
                "give at least one rate a weight other than 0",
            ));
        }
        let mut numbers = weights.iter().chain([&halfspace.bound]);
        numbers.try_for_each(check_signed_size)
    }
}

impl Annotations {
    pub const MAX_MARKS: usize = 50;
    pub const MAX_BOUNDS: usize = 12;

    /// Refuses `limits` unless they are one positive rate for each of `axes` axes.
    pub fn check_limits(limits: &[Rational], axes: usize) -> Result<()> {
        if limits.len() != axes {
            let example = ["3.5", "3", "3"][..axes.min(3)].join(", ");
            return Err(Error::input(
                format!(
                    "the list has {}, but the picture has {axes} axes",
                    counted(limits.len(), "limit")
                ),
                format!("give the largest rate on each axis, such as {example}"),
            ));
        }
        if !limits.iter().all(Rational::is_positive) {
            return Err(Error::input(
                "an axis cannot end at 0, where it starts",
                "give each axis a limit above 0",
            ));
        }
        limits.iter().try_for_each(check_size)
    }

    /// Adapts the names, marks and bounds to another number of objects, as λ is adapted: the numbers
    /// of removed objects are dropped, and new objects get 0. A bound with no weight left is removed.
    pub(super) fn fit_to_objects(&mut self, objects: usize) {
        self.resize_axis_names(objects);
        for mark in &mut self.marks {
            mark.point.resize(objects, Rational::ZERO);
        }
        self.bounds.retain_mut(|bound| {
            bound.halfspace.normal.resize(objects, Rational::ZERO);
            Bound::check(&bound.halfspace, objects).is_ok()
        });
    }

    /// Adapts the limits to another number of axes. A new axis takes the limit of the one before.
    pub(super) fn fit_to_axes(&mut self, axes: usize) {
        self.axis_name_places[axes..].fill(None);
        if let Some(last) = self.axis_limits.last().cloned() {
            self.axis_limits.resize(axes, last);
        }
    }

    pub(super) fn set_axis_name(&mut self, index: usize, name: UserText, objects: usize) {
        self.axis_names.resize(objects, UserText::default());
        if let Some(place) = self.axis_names.get_mut(index) {
            *place = name.truncated(Look::MAX_NAME);
        }
        self.resize_axis_names(objects);
    }

    fn resize_axis_names(&mut self, objects: usize) {
        self.axis_names.resize(objects, UserText::default());
        if self.axis_names.iter().all(UserText::is_empty) {
            self.axis_names.clear();
        }
    }
}

impl Scene {
    /// Returns the author's choices for `part`, or `None` if the scene has no such part.
    pub(crate) fn look(&self, part: Part) -> Option<&Look> {
        let annotations = &self.annotations;
        match part {
            Part::System(index) => self.systems.looks().get(index),
            Part::MatchingSimplex => Some(&annotations.matching_simplex),
            Part::AchievableSimplex => Some(&annotations.achievable_simplex),
            Part::Bound(index) => annotations.bounds.get(index).map(|bound| &bound.look),
            Part::Mark(index) => annotations.marks.get(index).map(|mark| &mark.look),
        }
    }

    pub(super) fn look_mut(&mut self, part: Part) -> Option<&mut Look> {
        let annotations = &mut self.annotations;
        match part {
            Part::System(index) => self.systems.looks_mut().get_mut(index),
            Part::MatchingSimplex => Some(&mut annotations.matching_simplex),
            Part::AchievableSimplex => Some(&mut annotations.achievable_simplex),
            Part::Bound(index) => (annotations.bounds.get_mut(index)).map(|bound| &mut bound.look),
            Part::Mark(index) => annotations.marks.get_mut(index).map(|mark| &mut mark.look),
        }
    }

    /// Returns the inequality of each bound.
    pub(crate) fn bound_inequalities(&self) -> Vec<Halfspace> {
        let bounds = self.annotations.bounds.iter();
        bounds.map(|bound| bound.halfspace.clone()).collect()
    }

    /// Returns every part that has a look.
    pub(crate) fn parts(&self) -> impl Iterator<Item = Part> + use<> {
        let systems = (0..self.systems.all().len()).map(Part::System);
        systems
            .chain([Part::MatchingSimplex, Part::AchievableSimplex])
            .chain((0..self.annotations.bounds.len()).map(Part::Bound))
            .chain((0..self.annotations.marks.len()).map(Part::Mark))
    }

    /// Returns the author's name for `part`, or `None` if it has none.
    pub(crate) fn given_name(&self, part: Part) -> Option<&UserText> {
        let name = self.look(part).map(|look| &look.name);
        name.filter(|name| !name.as_str().trim().is_empty())
    }

    /// Returns the name of the system with this index: the author's, or else the code's own.
    pub(crate) fn system_name(&self, index: usize) -> UserText {
        let usual = || self.systems.all().get(index).map(|setup| setup.name('S'));
        let given = self.given_name(Part::System(index)).cloned();
        given.unwrap_or_else(|| usual().unwrap_or_default().into())
    }

    /// Returns the colour of `part`: the author's, or else its default.
    pub(crate) fn color_of(&self, part: Part) -> ColorChoice {
        let chosen = |part| self.look(part).and_then(|look| look.color);
        chosen(part).unwrap_or_else(|| match part {
            Part::System(index) => {
                let palette = Hue::ALL.map(ColorChoice::Named);
                self.default_for_system(index, &palette, |look| look.color, ColorChoice::resembles)
            }
            Part::MatchingSimplex => self.unless_taken(Hue::Orange, Hue::Grey),
            Part::AchievableSimplex => self.unless_taken(Hue::Purple, Hue::Brown),
            Part::Bound(_) | Part::Mark(_) => ColorChoice::Named(Hue::Black),
        })
    }

    /// Returns the colour `usual`, or `spare` if a system has one that resembles it.
    fn unless_taken(&self, usual: Hue, spare: Hue) -> ColorChoice {
        let usual = ColorChoice::Named(usual);
        let mut systems = self.systems.comparable_indices().map(Part::System);
        if systems.any(|system| self.color_of(system).resembles(usual)) {
            ColorChoice::Named(spare)
        } else {
            usual
        }
    }

    /// Returns the style of the lines of `part`: the author's, or else its default.
    pub(crate) fn line_of(&self, part: Part) -> LineStyle {
        let chosen = self.look(part).and_then(|look| look.line);
        chosen.unwrap_or_else(|| match part {
            Part::System(index) => {
                self.default_for_system(index, &LineStyle::ALL, |look| look.line, |a, b| a == b)
            }
            Part::MatchingSimplex => LineStyle::Dashed,
            Part::AchievableSimplex => LineStyle::Dotted,
            Part::Bound(_) | Part::Mark(_) => LineStyle::Solid,
        })
    }

    /// Returns the option that belongs to the system at `index`. If the author has given another
    /// system one that resembles it, the first option that resembles none in use replaces it.
    fn default_for_system<T: Copy>(
        &self,
        index: usize,
        options: &[T],
        chosen: fn(&Look) -> Option<T>,
        resembles: fn(T, T) -> bool,
    ) -> T {
        let own = options[index % options.len()];
        let choices: Vec<Option<T>> = self.systems.looks().iter().map(chosen).collect();
        let is_chosen = |option: &T| {
            choices
                .iter()
                .flatten()
                .any(|&choice| resembles(choice, *option))
        };
        if !is_chosen(&own) {
            return own;
        }

        let is_default = |place: &usize| choices.get(*place).is_some_and(Option::is_none);
        let is_displaced = |place: &usize| is_default(place) && is_chosen(&options[*place]);
        let mut free =
            (0..options.len()).filter(|place| !is_default(place) && !is_chosen(&options[*place]));
        let earlier = (0..index).filter(is_displaced).count();
        free.nth(earlier).map_or(own, |place| options[place])
    }

    /// Whether the author has chosen anything for the picture, beyond its layers and its camera.
    pub(crate) fn is_annotated(&self) -> bool {
        self.annotations != Annotations::default() || self.systems.has_looks()
    }
}
