//! Lays out the view of the chain S₀ ⊂ … ⊂ S_k: a cell for each member S_i, a plot of their
//! volumes, and a legend. It finds the grid in which the members come out largest.

use super::key;
use crate::figure::region::member::Sizing;
use crate::figure::{FigureInput, Pos, Rect, pos};
use crate::scene::Layer;

// These lengths are in multiples of the text size.
const MAX_PLOT_WIDTH: f64 = 26.0;
const MAX_PLOT_HEIGHT: f64 = 17.0;
/// If the members' axes would be shorter than this, the plot of volumes is left out to enlarge
/// them.
const MIN_AXIS_BESIDE_PLOT: f64 = 4.0;

// These factors limit how far the plot stretches into spare space.
const MAX_PLOT_WIDENING: f64 = 1.4;
const MAX_PLOT_HEIGHTENING: f64 = 1.8;

/// A single row is easiest to compare, so it is preferred unless a grid is larger by this factor.
const ONE_ROW_BONUS: f64 = 1.15;
/// The heights of the lines of text in a [`Cell`], in multiples of the text size.
const HEADING_HEIGHT: f64 = 2.8;
const WITNESS_HEIGHT: f64 = 1.4;
const VERDICT_HEIGHT: f64 = 1.5;

/// The space that is reserved for the plot of volumes, in multiples of the text size.
const PLOT_SIZE: Pos = pos(13.0, 7.5);
/// The margin around each cell, in screen points.
const CELL_MARGIN: f64 = 2.0;
/// The space beneath a member's last line, in multiples of the text size. It keeps that line from
/// looking like a heading of the next row.
const BOTTOM_GAP: f64 = 0.8;

/// The rectangles of one member of the chain.
pub struct Cell {
    pub whole: Rect,
    /// The place for the member's name and volume.
    pub heading: Rect,
    pub picture: Rect,
    /// The line that gives a point that this member serves and the one before does not.
    pub witness: Rect,
    /// The line that says whether this member serves the demand λ.
    pub verdict: Rect,
}

/// The rectangles of the members, of the plot of volumes and of the legend.
pub struct Layout {
    pub cells: Vec<Cell>,
    pub plot: Rect,
    pub key: Rect,
}

/// Where the plot of volumes goes, in relation to the grid of members.
#[derive(Clone, Copy)]
enum PlotPlace {
    SpareCell,
    Right,
    Below,
    Nowhere,
}

#[derive(Clone, Copy)]
struct Grid {
    columns: usize,
    rows: usize,
    plot: PlotPlace,
    /// The length of an axis in each member.
    axis: f64,
}

impl Layout {
    /// Lays out `count` members in `frame`.
    pub fn new(input: &FigureInput, frame: Rect, count: usize) -> Self {
        let text = input.style.text;
        let key_height = key::height(input);
        let verdict_height = if input.shows(Layer::POINT) {
            VERDICT_HEIGHT * text
        } else {
            0.0
        };
        let text_and_margins = pos(
            0.0,
            (HEADING_HEIGHT + WITNESS_HEIGHT + BOTTOM_GAP) * text + verdict_height,
        )
        .add_scalar(2.0 * CELL_MARGIN);
        let available = frame.size() - pos(0.0, key_height);
        let sizing = Sizing::new(input);
        let grid = best_grid(input, sizing, available, text_and_margins, count);

        let counts = pos(grid.columns as f64, grid.rows as f64);
        let pitch =
            (sizing.size(grid.axis) + text_and_margins).inf(&available.component_div(&counts));
        let cells_size = pitch.component_mul(&counts);
        let plot_size = match grid.plot {
            PlotPlace::SpareCell | PlotPlace::Nowhere => Pos::zeros(),
            PlotPlace::Right => pos(
                (available.x - cells_size.x).min(MAX_PLOT_WIDENING * PLOT_SIZE.x * text),
                0.0,
            ),
            PlotPlace::Below => pos(
                0.0,
                (available.y - cells_size.y).min(MAX_PLOT_HEIGHTENING * PLOT_SIZE.y * text),
            ),
        };

        let whole = Rect::centred(
            frame.centre(),
            cells_size + plot_size + pos(0.0, key_height),
        );
        let slot = |place: usize| {
            let offset = pos((place % grid.columns) as f64, (place / grid.columns) as f64);
            Rect::new(whole.min + offset.component_mul(&pitch), pitch).grown(-CELL_MARGIN)
        };

        let key = Rect::new(
            whole.min + pos(0.0, cells_size.y),
            pos(cells_size.x, key_height),
        );

        let plot = match grid.plot {
            PlotPlace::SpareCell => slot(count),
            PlotPlace::Nowhere => Rect::new(whole.min, Pos::zeros()),
            PlotPlace::Right => Rect::new(
                whole.min + pos(cells_size.x, 0.0),
                pos(plot_size.x, cells_size.y),
            ),
            PlotPlace::Below => {
                Rect::new(pos(whole.min.x, key.max.y), pos(cells_size.x, plot_size.y))
            }
        };

        let cell = |place: usize| {
            let whole = slot(place);
            let (heading, rest) = whole.split_top(HEADING_HEIGHT * text);
            let (rest, _) = rest.split_top(rest.height() - BOTTOM_GAP * text);
            let (rest, verdict) = rest.split_top(rest.height() - verdict_height);
            let (witness, picture) = rest.split_top(WITNESS_HEIGHT * text);
            Cell {
                whole,
                heading,
                picture,
                witness,
                verdict,
            }
        };

        Self {
            cells: (0..count).map(cell).collect(),
            plot: Rect::centred(
                plot.centre(),
                plot.size()
                    .inf(&(pos(MAX_PLOT_WIDTH, MAX_PLOT_HEIGHT) * text)),
            ),
            key,
        }
    }
}

/// Chooses the grid in which the members are largest. `text_and_margins` is the space that a cell
/// needs besides its picture.
fn best_grid(
    input: &FigureInput,
    sizing: Sizing,
    available: Pos,
    text_and_margins: Pos,
    count: usize,
) -> Grid {
    let plot = PLOT_SIZE * input.style.text;
    let grid = |columns: usize, place: PlotPlace| {
        let rows = count.div_ceil(columns);
        let remaining = match place {
            PlotPlace::SpareCell | PlotPlace::Nowhere => available,
            PlotPlace::Right => available - pos(plot.x, 0.0),
            PlotPlace::Below => available - pos(0.0, plot.y),
        };
        let cell = remaining.component_div(&pos(columns as f64, rows as f64));

        Grid {
            columns,
            rows,
            plot: place,
            axis: sizing.axis_in(cell - text_and_margins),
        }
    };

    let merit = |grid: &Grid| {
        if grid.rows == 1 {
            ONE_ROW_BONUS * grid.axis
        } else {
            grid.axis
        }
    };

    let mut best = grid(count, PlotPlace::Below);
    for columns in 1..=count {
        let spare = (!count.is_multiple_of(columns)).then_some(PlotPlace::SpareCell);
        for place in spare
            .into_iter()
            .chain([PlotPlace::Right, PlotPlace::Below])
        {
            let other = grid(columns, place);
            if merit(&other) > merit(&best) {
                best = other;
            }
        }
    }
    if best.axis >= MIN_AXIS_BESIDE_PLOT * input.style.text {
        return best;
    }
    let without_plot = (1..=count).map(|columns| grid(columns, PlotPlace::Nowhere));
    without_plot.fold(
        best,
        |best, other| if other.axis > best.axis { other } else { best },
    )
}
