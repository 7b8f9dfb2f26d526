//! The room that a solid stands in: a floor and two walls with a grid, and numbers on their outer
//! edges.
//!
//! The room is a cube, of which only the far side of each pair is drawn. The edges that carry
//! numbers are on its outline, so nothing inside can hide them.

use super::GRID;
use crate::analysis::round_step;
use crate::figure::labels::{Need, Placer, Wish};
use crate::figure::plane::{direction, perpendicular, sides};
use crate::figure::{
    Figure, FigureInput, Label, Piece, Pos, Projection, ROUNDING, Rect, World, fonts, pen,
};
use crate::math::Rational;

// In lines of text.
const SHORTEST_RULER: f64 = 1.5;
const NAME_SIZE: f64 = 1.2;
const NAME_MARGIN: f64 = 1.2;

// In screen points.
const NUMBER_PADDING: f64 = 8.0;
const NUMBER_CLEARANCE: f64 = 4.0;
const NAME_GAP: f64 = 6.0;
const TIP_GAP: f64 = 9.0;
const TICK: f64 = 4.0;

// Shares and factors.
const NEXT_ROUND_STEP: f64 = 1.5;
const A_HAIR_IN_DEGREES: f64 = 0.01;
const RULER_OPACITY: f64 = 0.7;

/// The most cells of the grid along a wall, and the least width of one in lines of text.
const MOST_CELLS: f64 = 6.0;
const LEAST_CELL: f64 = 1.9;
/// From an edge to its numbers, in screen points.
const NUMBER_GAP: f64 = 6.0;
/// From one number to the next, in their own widths.
const SPACING: f64 = 1.5;
/// From the usual camera, the least share of its length that a ruler is seen at.
const USUAL_SLANT: f64 = 0.55;

/// The rates at which the grid's lines run: as close as lets the usual camera number them all.
fn grid_rates(input: &FigureInput, projection: &Projection) -> Vec<Rational> {
    let style = input.style;
    let room = projection.axis_length() * projection.extent;
    let in_view = projection.extent / projection.camera.zoom;
    let least_cell = LEAST_CELL * style.text * projection.rate_per_point();
    let mut step = round_step((in_view / MOST_CELLS - 1e-9).max(least_cell));

    // The third line has as long a number as any.
    let widest = fonts::width(
        &input.number(&(&step * Rational::from(3))),
        style.small(),
        false,
    );
    if USUAL_SLANT * step.to_f64() / projection.rate_per_point()
        < SPACING * (widest + NUMBER_PADDING)
    {
        step = round_step(NEXT_ROUND_STEP * step.to_f64());
    }

    let count = (room / step.to_f64() + ROUNDING) as usize;
    (1..=count)
        .map(|multiple| &step * Rational::from(multiple))
        .collect()
}

/// To paint behind all else.
pub fn pieces(input: &FigureInput, projection: &Projection) -> Vec<Piece> {
    let style = input.style;
    let length = projection.axis_length();
    let rates = grid_rates(input, projection);
    let mut panes = Vec::new();
    let mut lines = Vec::new();

    for axis in 0..3 {
        let facing = projection.towards_viewer()[axis];
        if facing.abs() < ROUNDING {
            continue;
        }
        let corner = World::ith(axis, if facing > 0.0 { 0.0 } else { length });
        let [across, up] = [1, 2].map(|turn| World::ith((axis + turn) % 3, 1.0));
        let corners =
            [World::zeros(), across, across + up, up].map(|offset| corner + offset * length);

        for rate in &rates {
            let distance = rate.to_f64() / projection.extent;
            for (along, other) in [(across, up), (up, across)] {
                let start = corner + along * distance;
                let ends = [start, start + other * length];
                lines.push(Piece::Edge {
                    ends,
                    stroke: style.line(style.grid(), pen::HAIRLINE),
                    role: GRID,
                });
            }
        }

        for ends in sides(&corners) {
            lines.push(Piece::Edge {
                ends,
                stroke: style.line(style.grid(), pen::THIN),
                role: GRID,
            });
        }

        panes.push(Piece::Face {
            corners: corners.to_vec(),
            normal: World::ith(axis, 1.0),
            color: style.wall(axis),
            is_lit: false,
            role: if axis == 2 { "floor" } else { "wall" },
        });
    }

    panes.append(&mut lines);
    panes
}

/// Where the numbers of an axis start. The floor's lower edges carry those of the first two, and
/// the leftmost upright those of the third.
pub fn ruler_start(axis: usize, projection: &Projection) -> World {
    // Seen square on, two edges would serve; turned a hair, the left one does.
    let azimuth = (projection.camera.azimuth - A_HAIR_IN_DEGREES).to_radians();
    let is_from_below = projection.camera.elevation < 0.0;
    let end_if = |is_far: bool| {
        if is_far {
            projection.axis_length()
        } else {
            0.0
        }
    };

    match axis {
        0 => World::y() * end_if((azimuth.sin() > 0.0) != is_from_below),
        1 => World::x() * end_if((azimuth.cos() > 0.0) != is_from_below),
        _ => World::new(
            end_if(azimuth.sin() > 0.0),
            end_if(azimuth.cos() < 0.0),
            0.0,
        ),
    }
}

/// An edge of the room's outline, along which one axis is numbered.
struct Ruler {
    start: Pos,
    /// To its other end.
    run: Pos,
    outwards: Pos,
}

impl Ruler {
    fn new(axis: usize, projection: &Projection) -> Self {
        let length = projection.axis_length();
        let start = projection.screen(&ruler_start(axis, projection));
        let run = projection.run(axis) * length;
        let side = perpendicular(direction(run));
        let from_middle = start - projection.screen(&World::repeat(length / 2.0));
        Self {
            start,
            run,
            outwards: side * side.dot(&from_middle).signum(),
        }
    }

    /// How far a label of this size reaches along the ruler before the next one clears it.
    fn clearance(&self, size: Pos) -> f64 {
        size.add_scalar(NUMBER_CLEARANCE)
            .component_div(&direction(self.run).abs().add_scalar(1e-9))
            .min()
    }

    /// How far a label of this size stands out from the ruler.
    fn depth(&self, size: Pos) -> f64 {
        size.dot(&self.outwards.abs())
    }
}

/// Numbers the three rulers. Returns the names of the axes, to go beside them.
pub fn label(
    input: &FigureInput,
    projection: &Projection,
    figure: &mut Figure,
    placer: &mut Placer,
) -> Vec<Wish> {
    let style = input.style;
    let rates = grid_rates(input, projection);
    let mut names = Vec::new();

    for (axis, name) in input
        .analysis
        .geometry
        .section
        .axis_names()
        .iter()
        .enumerate()
    {
        let ruler = Ruler::new(axis, projection);
        // An axis that points at the viewer has no length to number or name.
        if ruler.run.norm() < SHORTEST_RULER * style.text {
            continue;
        }

        // A ruler has the colour of its axis, which it runs beside.
        if let Some(ends) = projection
            .frame
            .clip_segment([ruler.start, ruler.start + ruler.run])
        {
            figure.line(
                "ruler",
                ends,
                style.line(style.ink.faded(RULER_OPACITY), pen::THIN),
            );
            placer.avoid_path(&ends);
        }
        let depth = numbers(input, projection, &ruler, &rates, figure, placer);

        let label = Label::maths(name, NAME_SIZE * style.text, style.ink).bold();
        let middle = ruler.start + ruler.run / 2.0;
        let inner = projection.frame.grown(-NAME_MARGIN * style.text);

        if projection.frame.contains(middle) {
            let gap = NUMBER_GAP + depth + NAME_GAP;
            names.push(Wish {
                label,
                anchor: middle,
                towards: ruler.outwards,
                gap,
                need: Need::Required,
            });
        } else if let Some([_, anchor]) =
            inner.clip_segment([projection.origin, projection.origin + ruler.run])
        {
            // Zoomed in, the ruler is out of view, and the axis itself is named where it leaves.
            names.push(Wish {
                label,
                anchor,
                towards: ruler.run,
                gap: TIP_GAP,
                need: Need::Required,
            });
        }
    }
    names
}

/// Returns how far the numbers stand out from the ruler.
fn numbers(
    input: &FigureInput,
    projection: &Projection,
    ruler: &Ruler,
    rates: &[Rational],
    figure: &mut Figure,
    placer: &mut Placer,
) -> f64 {
    let style = input.style;
    let labels: Vec<Label> = rates
        .iter()
        .map(|rate| Label::maths(input.number(rate), style.small(), style.muted))
        .collect();
    let Some(largest) = labels.iter().map(Label::extent).reduce(|a, b| a.sup(&b)) else {
        return 0.0;
    };

    // A ruler that is seen at a slant numbers every second or third line.
    let room_rate = projection.axis_length() * projection.extent;
    let cell = ruler.run.norm() * rates[0].to_f64() / room_rate;
    let stride = (SPACING * ruler.clearance(largest) / cell).ceil() as usize;

    for (rate, label) in rates.iter().zip(labels).skip(stride - 1).step_by(stride) {
        let size = label.extent();
        let distance = ruler.run.norm() * rate.to_f64() / room_rate;
        let foot = ruler.start + direction(ruler.run) * distance;
        // The last number keeps back from the corner, which the next ruler shares.
        let overhang = (distance + ruler.clearance(size) / 2.0 - ruler.run.norm()).max(0.0);
        let beside = foot - direction(ruler.run) * overhang;
        let place = |gap: f64| {
            Rect::centred(
                beside + ruler.outwards * (gap + ruler.depth(size) / 2.0),
                size,
            )
        };

        let places = [1.0, 2.0, 3.0].map(|gaps| place(gaps * NUMBER_GAP));
        if let Some(rect) = places.into_iter().find(|rect| placer.has_room(*rect)) {
            figure.line(
                "tick",
                [foot, foot + ruler.outwards * TICK],
                style.line(style.muted, pen::HAIRLINE),
            );
            figure.text(label.at(rect.centre()));
            placer.avoid(rect);
        }
    }

    // A label among the numbers would be read as one of them.
    let midline = ruler.start + ruler.outwards * (NUMBER_GAP + ruler.depth(largest) / 2.0);
    placer.avoid_path(&[midline, midline + ruler.run]);
    ruler.depth(largest)
}
