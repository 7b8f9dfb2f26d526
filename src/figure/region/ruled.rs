//! The axes of a plot, with their grid, arrowheads, ticks and names.

use super::GRID;
use crate::analysis::round_step;
use crate::figure::labels::{Need, Placer, Wish};
use crate::figure::plane::direction;
use crate::figure::{Figure, FigureInput, Label, Paint, Piece, Pos, Projection, World, pen, pos};
use crate::math::Rational;

// In lines of text.
const LEAST_TICK_SPACING: f64 = 3.4;
const NUMBER_MARGIN: f64 = 2.2;
const NAME_MARGIN: f64 = 1.2;
const NAME_SIZE: f64 = 1.2;

// In screen points.
const NUMBER_GAP: f64 = 8.0;
const ARROW_MARGIN: f64 = 8.0;
const ARROW_TIP: f64 = 5.0;
const ARROW_HALF_WIDTH: f64 = 3.2;
const ARROW_TAIL: f64 = 4.0;
const TICK_MARGIN: f64 = 4.0;
const HALF_TICK: f64 = 3.0;
const NAME_GAP: f64 = 9.0;

/// The side of each axis that its numbers go on.
const SIDES: [Pos; 2] = [pos(0.0, 1.0), pos(-1.0, 0.0)];
/// The share of an axis that has ticks; the rest is for its arrowhead.
const TICKED: f64 = 0.96;

fn tick_rates(input: &FigureInput, projection: &Projection) -> Vec<Rational> {
    let step = round_step(LEAST_TICK_SPACING * input.style.text * projection.rate_per_point());
    let count = (TICKED * projection.axis_length() * projection.extent / step.to_f64()) as usize;
    (1..=count.min(4000))
        .map(|multiple| &step * Rational::from(multiple))
        .collect()
}

/// To paint behind all else.
pub fn pieces(input: &FigureInput, projection: &Projection) -> Vec<Piece> {
    let style = input.style;
    let mut lines = Vec::new();

    for rate in tick_rates(input, projection) {
        for axis in 0..2 {
            let foot = World::ith(axis, rate.to_f64() / projection.extent);
            let ends = [
                foot,
                foot + World::ith(1 - axis, TICKED * projection.axis_length()),
            ];

            if projection
                .frame
                .clip_segment(ends.map(|end| projection.screen(&end)))
                .is_some()
            {
                lines.push(Piece::Edge {
                    ends,
                    stroke: style.line(style.faint, pen::HAIRLINE),
                    role: GRID,
                });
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
    let style = input.style;
    let frame = projection.frame;
    let number = |text: String, anchor, towards| Wish {
        label: Label::maths(text, style.small(), style.muted),
        anchor,
        towards,
        gap: NUMBER_GAP,
        need: Need::Optional,
    };
    let mut numbers = vec![number("0".into(), projection.origin, pos(-1.0, 1.0))];

    for (axis, side) in SIDES.into_iter().enumerate() {
        let along = direction(projection.run(axis));
        let tip = projection.screen(&World::ith(axis, projection.axis_length()));
        if frame.grown(-ARROW_MARGIN).contains(tip) {
            let head = [
                along * ARROW_TIP,
                side * ARROW_HALF_WIDTH - along * ARROW_TAIL,
                -side * ARROW_HALF_WIDTH - along * ARROW_TAIL,
            ];
            let corners = head.map(|corner| tip + corner * style.dot(1.0));
            figure.polygon(corners.to_vec(), Paint::fill("arrowhead", style.muted));
            placer.avoid_disc(tip, ARROW_TIP);
        }

        for rate in tick_rates(input, projection) {
            let mut at = projection.screen(&World::ith(axis, rate.to_f64() / projection.extent));
            // When an axis is out of view, its numbers stay along the frame.
            at[1 - axis] = frame.grown(-NUMBER_MARGIN * style.text).nearest(at)[1 - axis];
            if !frame.grown(-TICK_MARGIN).contains(at) {
                continue;
            }
            let tick = [at - side * HALF_TICK, at + side * HALF_TICK];
            figure.line("tick", tick, style.line(style.muted, pen::THIN));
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
    let inner = projection.frame.grown(-NAME_MARGIN * style.text);

    let mut names = Vec::new();
    for (axis, name) in input
        .analysis
        .geometry
        .section
        .axis_names()
        .iter()
        .enumerate()
    {
        let tip = projection.screen(&World::ith(axis, projection.axis_length()));
        names.push(Wish {
            label: Label::maths(name, NAME_SIZE * style.text, style.ink).bold(),
            anchor: inner
                .clip_segment([projection.origin, tip])
                .map_or(inner.nearest(tip), |[_, end]| end),
            towards: projection.run(axis),
            gap: NAME_GAP,
            need: Need::Required,
        });
    }
    names
}
