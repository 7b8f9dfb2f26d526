//! The grid of a 2D plot, and the floor and walls of the axis box around a 3D region.

use super::extent::fixed_limits;
use crate::analysis::round_step;
use crate::figure::plane::sides;
use crate::figure::{FigureInput, Piece, Projection, ROUNDING, World, pen};
use crate::math::Rational;
use crate::scene::Layer;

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

/// Returns how far the grid reaches along an axis. It reaches the whole way to a fixed limit, which
/// the arrowhead then lies beyond.
fn ruled_length(input: &FigureInput, projection: &Projection, axis: usize) -> f64 {
    let leaves_arrowhead = input.is_flat() && fixed_limits(input).is_none();
    projection.box_corner()[axis] * if leaves_arrowhead { RULED_SHARE } else { 1.0 }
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
    let length = ruled_length(input, projection, axis) * extent;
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
    if input.shows(Layer::NO_GRID) {
        return Vec::new();
    }

    let mut lines = Vec::new();
    for (along, across) in [(first, second), (second, first)] {
        for rate in rates(input, projection, along) {
            let start = corner + projection.on_axis(along, &rate);
            let ends = [
                start,
                start + World::ith(across, ruled_length(input, projection, across)),
            ];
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
    let lengths = projection.box_corner();
    let mut walls = Vec::new();
    let mut rulings = Vec::new();

    for axis in 0..3 {
        let facing = projection.towards_viewer()[axis];
        if facing.abs() < ROUNDING {
            continue;
        }
        let corner = World::ith(axis, if facing > 0.0 { 0.0 } else { lengths[axis] });
        let in_plane = [1, 2].map(|turn| (axis + turn) % 3);
        let [across, up] = in_plane.map(|axis| World::ith(axis, lengths[axis]));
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
