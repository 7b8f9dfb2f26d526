//! The grid of a 2D plot, and the floor and walls of the axis box around a 3D region.

use crate::analysis::round_step;
use crate::figure::plane::sides;
use crate::figure::{FigureInput, Piece, Projection, ROUNDING, World, pen};
use crate::math::Rational;

/// The role of the grid's lines, which labels may cover.
pub const GRID: &str = "grid";

/// The least width of a grid cell in 2D and in 3D, in multiples of the text size.
const MIN_CELL_WIDTH: [f64; 2] = [3.4, 3.0];
const MAX_CELLS_ON_A_WALL: f64 = 6.0;
const MAX_LINES: usize = 4000;

/// The share of a plot's axis that is ruled. The rest is for its arrowhead.
const RULED_SHARE: f64 = 0.96;
/// A plot's grid lies over the region, so it lets the region's colour through.
const PLOT_LINE_OPACITY: f64 = 0.17;

fn ruled_length(input: &FigureInput, projection: &Projection) -> f64 {
    input.by_dimension([RULED_SHARE, 1.0]) * projection.axis_length()
}

/// The round rates at which the grid's lines cross an axis, without 0.
pub fn rates(input: &FigureInput, projection: &Projection, axis: usize) -> Vec<Rational> {
    let extent = projection.extents[axis];
    let mut least =
        input.by_dimension(MIN_CELL_WIDTH) * input.style.text * extent / projection.scale;
    if !projection.is_flat {
        least = least.max(extent / projection.camera.zoom / MAX_CELLS_ON_A_WALL * (1.0 - ROUNDING));
    }

    // The step is small enough for at least one line, without which the axis would have no scale.
    // Rounding up multiplies it by less than 2.5.
    let length = ruled_length(input, projection) * extent;
    let step = round_step(least.min(0.4 * length));
    let count = (length / step.to_f64() + ROUNDING) as usize;
    (1..=count.min(MAX_LINES))
        .map(|multiple| &step * Rational::from(multiple))
        .collect()
}

/// The lines of the rectangle at `corner` that runs along two axes.
fn lines(
    input: &FigureInput,
    projection: &Projection,
    corner: World,
    [first, second]: [usize; 2],
) -> Vec<Piece> {
    let style = input.style;
    let color = input.by_dimension([style.muted.faded(PLOT_LINE_OPACITY), style.grid()]);
    let length = ruled_length(input, projection);

    let mut lines = Vec::new();
    for (along, across) in [(first, second), (second, first)] {
        for rate in rates(input, projection, along) {
            let start = corner + projection.on_axis(along, &rate);
            let ends = [start, start + World::ith(across, length)];
            let on_screen = ends.map(|end| projection.screen(&end));
            if projection.frame.clip_segment(on_screen).is_some() {
                lines.push(Piece::Edge {
                    ends,
                    stroke: style.line(color, pen::HAIRLINE),
                    role: GRID,
                });
            }
        }
    }
    lines
}

pub fn of_plot(input: &FigureInput, projection: &Projection) -> Vec<Piece> {
    lines(input, projection, World::zeros(), [0, 1])
}

/// Returns the three far sides of the axis box, with their grids.
pub fn walls(input: &FigureInput, projection: &Projection) -> Vec<Piece> {
    let style = input.style;
    let length = projection.axis_length();
    let mut walls = Vec::new();
    let mut rulings = Vec::new();

    for axis in 0..3 {
        let facing = projection.towards_viewer()[axis];
        if facing.abs() < ROUNDING {
            continue;
        }
        let corner = World::ith(axis, if facing > 0.0 { 0.0 } else { length });
        let in_plane = [1, 2].map(|turn| (axis + turn) % 3);
        let [across, up] = in_plane.map(|axis| World::ith(axis, length));
        let corners = [World::zeros(), across, across + up, up].map(|offset| corner + offset);

        rulings.extend(lines(input, projection, corner, in_plane));
        rulings.extend(sides(&corners).map(|ends| Piece::Edge {
            ends,
            stroke: style.line(style.grid(), pen::HAIRLINE),
            role: GRID,
        }));
        walls.push(Piece::Face {
            corners: corners.to_vec(),
            normal: World::ith(axis, 1.0),
            color: style.wall(axis),
            is_lit: false,
            role: if axis == 2 { "floor" } else { "wall" },
        });
    }

    walls.append(&mut rulings);
    walls
}
