//! The axes themselves, and the values at which the layers meet them.

use super::extent::reach;
use super::layers::marked_solids;
use crate::figure::labels::{Need, Wish};
use crate::figure::plane::{direction, perpendicular};
use crate::figure::{Color, FigureInput, Label, Piece, Pos, Projection, ROUNDING, World, pen, pos};
use crate::math::{Polytope, Rational};

/// A nudge that settles a tie between two sides of an axis.
const DOWN_AND_LEFT: Pos = pos(-0.05, 0.08);

// In lines of text.
const NEAR_ORIGIN: f64 = 5.0;

// In screen points.
const LABEL_GAP: f64 = 8.0;

/// An axis that looks shorter than this share of its length points at the viewer.
const LEAST_LENGTH: f64 = 0.2;

/// The axes to paint behind the solids, and those in front. Inside `covering`, its own edges stand
/// for them.
pub fn axis_lines(
    input: &FigureInput,
    projection: &Projection,
    covering: Option<&Polytope>,
) -> [Vec<Piece>; 2] {
    let style = input.style;
    let mut behind = Vec::new();
    let mut in_front = Vec::new();

    for axis in 0..projection.dimension() {
        let covered = covering.map_or(0.0, |solid| reach(solid, axis).to_f64() / projection.extent);
        let ends = [covered, projection.axis_length()].map(|distance| World::ith(axis, distance));
        let side = if projection.towards_viewer()[axis] > 0.0 {
            &mut in_front
        } else {
            &mut behind
        };

        let stroke = if projection.is_flat {
            style.line(style.muted, pen::THIN)
        } else {
            style.line(style.ink, pen::FIRM)
        };

        side.push(Piece::Edge {
            ends,
            stroke,
            role: "axis",
        });
    }
    [behind, in_front]
}

/// Where the region and the simplices meet an axis, each in its own colour.
fn on_axis(input: &FigureInput, axis: usize) -> Vec<(Rational, Color)> {
    let mut marked: Vec<(Rational, Color)> = Vec::new();
    for (solid, color) in marked_solids(input) {
        let rate = reach(solid, axis);
        if rate.is_positive() && marked.iter().all(|(other, _)| *other != rate) {
            marked.push((rate, color));
        }
    }
    marked
}

pub fn rates_on(input: &FigureInput, axis: usize) -> Vec<Rational> {
    on_axis(input, axis)
        .into_iter()
        .map(|(rate, _)| rate)
        .collect()
}

pub fn labels(input: &FigureInput, projection: &Projection) -> Vec<Wish> {
    let mut labels = Vec::new();
    for axis in 0..projection.dimension() {
        for (rate, color) in on_axis(input, axis) {
            // Near the origin, the same number on each axis would run together.
            let is_near_origin =
                rate.to_f64() / projection.rate_per_point() < NEAR_ORIGIN * input.style.text;
            if is_near_origin
                && !projection.is_flat
                && (0..axis).any(|earlier| rates_on(input, earlier).contains(&rate))
            {
                continue;
            }
            let label = Label::maths(input.number(&rate), input.style.text, color).bold();
            labels.extend(beside_axis(projection, axis, &rate, label));
        }
    }
    labels
}

/// A place for the label of a rate on an axis, unless it needs none.
pub fn beside_axis(
    projection: &Projection,
    axis: usize,
    rate: &Rational,
    label: Label,
) -> Option<Wish> {
    let run = |axis: usize| projection.run(axis) / projection.scale;
    let distance = rate.to_f64() / projection.extent;
    // At a corner of the room, the rulers give the number.
    let is_at_a_corner = !projection.is_flat && distance > projection.axis_length() - ROUNDING;
    if is_at_a_corner || run(axis).norm() < LEAST_LENGTH {
        return None;
    }

    // Away from the other axes, where the region is; failing a clear side, below or to the left.
    let away = DOWN_AND_LEFT + run(axis) - (0..projection.dimension()).map(run).sum::<Pos>();
    let side = perpendicular(direction(run(axis)));
    let anchor = projection.screen(&World::ith(axis, distance));
    Some(Wish {
        label,
        anchor,
        towards: side * side.dot(&away).signum(),
        gap: LABEL_GAP,
        need: Need::Required,
    })
}
