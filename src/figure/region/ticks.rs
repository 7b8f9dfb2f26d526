//! The numbers along the axes: the intercepts of the sets, each in its set's colour, and round numbers.

use super::axes::{add_hit_area, is_seen_end_on};
use super::extent::fixed_limits;
use super::grid;
use super::hidden_lines::Occluder;
use crate::figure::labels::{LabelPlacer, LabelRequest, Priority};
use crate::figure::plane::{direction, perpendicular};
use crate::figure::{Color, Figure, FigureInput, Label, Pos, Projection, Target, pen, pos};
use crate::math::Rational;

// These lengths are in multiples of the text size.
const NUMBER_MARGIN: f64 = 2.2;
/// A round number nearer than this to another on its axis is left out.
const MIN_SPACING: f64 = 1.7;
/// A number nearer than this to the origin would seem to be the origin's.
const MIN_FROM_ORIGIN: f64 = 1.3;

// These lengths are in screen points.
const NUMBER_GAP: f64 = 7.0;
const HALF_TICK: f64 = 3.0;

/// A small bias that breaks a tie between the two sides of an axis.
const DOWN_AND_LEFT: Pos = pos(-0.05, 0.08);

/// The rate at which a set meets an axis, to be written in the set's colour.
pub struct Intercept {
    pub axis: usize,
    pub rate: Rational,
    pub color: Color,
    /// Whether the number may be left out where it finds no place beside its tick.
    pub is_optional: bool,
}

/// The side of an axis that faces away from the other axes, and so from the region.
fn outer_side(projection: &Projection, axis: usize) -> Pos {
    let others = (0..projection.dimension()).filter(|&other| other != axis);
    let inwards = others
        .map(|other| projection.screen_axis(other))
        .sum::<Pos>()
        / projection.scale;
    let side = perpendicular(direction(projection.screen_axis(axis)));
    side * side.dot(&(DOWN_AND_LEFT - inwards)).signum()
}

/// The tick labels along the axes. The intercepts are placed early, and the round numbers last,
/// where space remains.
pub struct TickLabels<'a> {
    input: &'a FigureInput<'a>,
    projection: &'a Projection,
    /// The rates that already have a tick label, for each axis.
    numbered: [Vec<Rational>; 3],
}

impl<'a> TickLabels<'a> {
    /// Places the labels of `intercepts`. The round numbers are added later, by `finish`.
    pub fn with_intercepts(
        input: &'a FigureInput<'a>,
        projection: &'a Projection,
        intercepts: &[Intercept],
        figure: &mut Figure,
        placer: &mut LabelPlacer,
    ) -> Self {
        let mut scales = Self {
            input,
            projection,
            numbered: Default::default(),
        };
        for intercept in intercepts {
            let Intercept {
                axis, rate, color, ..
            } = intercept;
            let label = Label::maths(input.number(rate), input.style.text, *color).bold();
            let priority = if intercept.is_optional {
                Priority::Optional
            } else {
                Priority::Required
            };
            scales.number(*axis, rate, label, priority, figure, placer);
        }
        scales
    }

    /// Adds the round numbers that `occluder` does not hide. An axis that would have no
    /// number gets one all the same.
    pub fn finish(mut self, occluder: &Occluder, figure: &mut Figure, placer: &mut LabelPlacer) {
        let (input, projection) = (self.input, self.projection);
        let style = input.style;
        let label = |rate: &Rational| Label::maths(input.number(rate), style.small(), style.muted);
        if projection.is_flat {
            let origin = LabelRequest {
                label: label(&Rational::ZERO),
                anchor: projection.origin,
                towards: pos(-1.0, 1.0),
                gap: NUMBER_GAP,
                priority: Priority::Optional,
            };
            placer.place(figure, origin);
        }

        for axis in 0..projection.dimension() {
            let rates = grid::rates(input, projection, axis);
            for rate in &rates {
                if !occluder.hides(&projection.on_axis(axis, rate)) && !self.is_crowded(axis, rate)
                {
                    self.number(axis, rate, label(rate), Priority::Optional, figure, placer);
                }
            }
            for rate in rates.iter().rev() {
                if self.numbered[axis].is_empty() {
                    self.number(axis, rate, label(rate), Priority::Nearby, figure, placer);
                }
            }
        }
    }

    /// Returns the screen position of the tick for `rate`, if it can be shown. While an axis of a
    /// 2D plot is out of view, its ticks stay along the edge of the frame.
    fn place_of(&self, axis: usize, rate: &Rational) -> Option<Pos> {
        let projection = self.projection;
        let text = self.input.style.text;
        let mut at = projection.screen(&projection.on_axis(axis, rate));
        let is_distinct = (at - projection.origin).norm() >= MIN_FROM_ORIGIN * text;
        if projection.is_flat && !projection.frame.contains(at) {
            at[1 - axis] = projection.frame.grown(-NUMBER_MARGIN * text).nearest(at)[1 - axis];
        }
        let is_cut_off = fixed_limits(self.input).is_some()
            && !projection.is_within_axes(&projection.on_axis(axis, rate));
        let is_in_view = projection.frame.grown(-HALF_TICK).contains(at) && !is_cut_off;
        (is_distinct && is_in_view && !is_seen_end_on(projection, axis)).then_some(at)
    }

    fn is_crowded(&self, axis: usize, rate: &Rational) -> bool {
        let at = |rate| self.projection.screen(&self.projection.on_axis(axis, rate));
        let least = MIN_SPACING * self.input.style.text;
        self.numbered[axis]
            .iter()
            .any(|other| (at(other) - at(rate)).norm() < least)
    }

    /// Tries to place a tick and its label at `rate`, and returns whether it did.
    fn number(
        &mut self,
        axis: usize,
        rate: &Rational,
        label: Label,
        priority: Priority,
        figure: &mut Figure,
        placer: &mut LabelPlacer,
    ) -> bool {
        let anchor = self.place_of(axis, rate);
        let Some(anchor) = anchor.filter(|_| !self.numbered[axis].contains(rate)) else {
            return false;
        };
        let outer = outer_side(self.projection, axis);
        let mut attempts = vec![(outer, Priority::Optional)];
        if !self.projection.is_flat {
            attempts.push((-outer, Priority::Optional));
        }
        if priority != Priority::Optional {
            attempts.extend([(outer, Priority::Nearby), (outer, priority)]);
        }

        let area = attempts.into_iter().find_map(|(towards, priority)| {
            let request = LabelRequest {
                label: label.clone(),
                anchor,
                towards,
                gap: NUMBER_GAP,
                priority,
            };
            placer.place(figure, request)
        });
        if let Some(area) = area {
            add_hit_area(self.input, area, Target::AxisScale(axis), figure);
            let half = outer * HALF_TICK;
            let stroke = self.input.style.line(label.color, pen::THIN);
            figure.line("tick", [anchor - half, anchor + half], stroke);
            self.numbered[axis].push(rate.clone());
        }
        area.is_some()
    }
}
