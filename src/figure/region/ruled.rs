//! The axes of a plot, with their grid, arrowheads, ticks and names.

use super::GRID;
use crate::analysis::round_step;
use crate::figure::labels::{Need, Placer, Wish};
use crate::figure::plane::direction;
use crate::figure::{Figure, FigureInput, Label, Paint, Piece, Pos, Projection, World, pos};
use crate::math::Rational;

/// The side of each axis that its numbers go on.
const SIDES: [Pos; 2] = [pos(0.0, 1.0), pos(-1.0, 0.0)];
/// The share of an axis that has ticks; the rest is for its arrowhead.
const TICKED: f64 = 0.96;

fn tick_rates(input: &FigureInput, projection: &Projection) -> Vec<Rational> {
    let step = round_step(3.4 * input.style.text * projection.rate_per_point());
    let count = (TICKED * projection.axis_length() * projection.extent / step.to_f64()) as usize;
    (1..=count.min(4000)).map(|multiple| &step * Rational::from(multiple)).collect()
}

/// To paint behind all else.
pub fn pieces(input: &FigureInput, projection: &Projection) -> Vec<Piece> {
    let (style, mut lines) = (input.style, Vec::new());
    for rate in tick_rates(input, projection) {
        for axis in 0..2 {
            let foot = World::ith(axis, rate.to_f64() / projection.extent);
            let ends = [foot, foot + World::ith(1 - axis, TICKED * projection.axis_length())];
            if projection.frame.clip_segment(ends.map(|end| projection.screen(&end))).is_some() {
                lines.push(Piece::Edge { ends, stroke: style.line(style.faint, 0.7), role: GRID });
            }
        }
    }
    lines
}

/// Draws the arrowheads and ticks. Returns the ticks' numbers, which give way to every other label.
/// `marked` has, for each axis, the rates that are labelled already.
pub fn ticks(
    input: &FigureInput,
    projection: &Projection,
    marked: &[Vec<Rational>],
    figure: &mut Figure,
    placer: &mut Placer,
) -> Vec<Wish> {
    let (style, frame) = (input.style, projection.frame);
    let number = |text: String, anchor, towards| Wish {
        label: Label::maths(text, style.small(), style.muted),
        anchor,
        towards,
        gap: 8.0,
        need: Need::Optional,
    };
    let mut numbers = vec![number("0".into(), projection.origin, pos(-1.0, 1.0))];

    for (axis, side) in SIDES.into_iter().enumerate() {
        let along = direction(projection.run(axis));
        let tip = projection.screen(&World::ith(axis, projection.axis_length()));
        if frame.grown(-8.0).contains(tip) {
            let head = [along * 5.0, side * 3.2 - along * 4.0, -side * 3.2 - along * 4.0];
            let corners = head.map(|corner| tip + corner * style.dot(1.0));
            figure.polygon(corners.to_vec(), Paint::fill("arrowhead", style.muted));
            placer.avoid_disc(tip, 5.0);
        }

        for rate in tick_rates(input, projection) {
            let mut at = projection.screen(&World::ith(axis, rate.to_f64() / projection.extent));
            // When an axis is out of view, its numbers stay along the frame.
            at[1 - axis] = frame.grown(-2.2 * style.text).nearest(at)[1 - axis];
            if !frame.grown(-4.0).contains(at) {
                continue;
            }
            let tick = [at - side * 3.0, at + side * 3.0];
            figure.line("tick", tick, style.line(style.muted, 1.0));
            placer.avoid_path(&tick);
            if !marked.get(axis).is_some_and(|rates| rates.contains(&rate)) {
                numbers.push(number(input.number(&rate), at, side));
            }
        }
    }
    numbers
}

pub fn names(input: &FigureInput, projection: &Projection) -> Vec<Wish> {
    let style = input.style;
    let inner = projection.frame.grown(-1.2 * style.text);
    let mut names = Vec::new();
    for (axis, &object) in input.analysis.geometry.section.axes().iter().enumerate() {
        let tip = projection.screen(&World::ith(axis, projection.axis_length()));
        names.push(Wish {
            label: Label::maths(object.rate_name(), 1.2 * style.text, style.object_ink(object)).bold(),
            anchor: inner.clip_segment([projection.origin, tip]).map_or(inner.nearest(tip), |[_, end]| end),
            towards: projection.run(axis),
            gap: 9.0,
            need: Need::Required,
        });
    }
    names
}
