//! Divides a frame between the region's picture and its legend.

use super::extent::{axis_extents, widest};
use super::legend::Legend;
use super::projection::footprint;
use super::sets::Sets;
use crate::figure::{FigureInput, Pos, Rect, pos};

/// The margins around the axes for their labels, in multiples of the text size: left and top, then
/// right and bottom.
const PLOT_MARGINS: [Pos; 2] = [pos(2.8, 2.3), pos(2.3, 2.3)];
const BOX_MARGINS: [Pos; 2] = [pos(3.0, 3.1), pos(3.0, 0.4)];

/// The sets are named in the picture only if an axis is at least this long, in multiples of the
/// text size.
const MIN_AXIS_FOR_NAMES: f64 = 13.0;

// These are fractions of an axis's length.
/// The sum of the coordinates of a 2D plot's top right corner, which is 2, less a margin between
/// the legend and the region.
const FREE_DIAGONAL: f64 = 1.7;
/// The furthest that the legend may reach into a 2D plot.
const MAX_OVERLAP: f64 = 0.5;
/// How far the legend may reach into a 3D picture.
const BOX_OVERLAP: f64 = 0.12;

/// The positions of the picture and of its legend within a frame.
pub struct Arrangement {
    frame: Rect,
    /// The rectangle that the axes span.
    pub plot: Rect,
    /// Whether the picture is large enough for the sets to be named in it.
    pub fits_names: bool,
    /// The top right corner of the space that is reserved for the legend.
    legend_anchor: Pos,
    legend_size: Pos,
}

impl Arrangement {
    /// Returns the top left corner of the legend. A legend taller than its reserved space grows
    /// upwards first, and then down over the picture's empty corner.
    pub fn legend_corner(&self, legend: &Legend) -> Pos {
        let size = legend.area(Pos::zeros()).size();
        let excess = (size.y - self.legend_size.y).max(0.0);
        // If no space was reserved, the legend stands half outside the picture, clear of the axes'
        // names.
        let width = if self.legend_size.x > 0.0 {
            self.legend_size.x
        } else {
            size.x / 2.0
        };
        let corner = self.legend_anchor - pos(width, excess);
        corner.inf(&(self.frame.max - size)).sup(&self.frame.min)
    }
}

/// Lays out the picture and its legend. The sets are named in the picture if it is large enough,
/// and otherwise in the legend.
pub fn arrange(input: &FigureInput, sets: &Sets, frame: Rect) -> Arrangement {
    let with_names = around_legend(
        input,
        frame,
        Legend::reserved_size(input, sets, frame, false),
    );
    let axis = with_names.plot.width() / footprint(input).x;
    if axis >= MIN_AXIS_FOR_NAMES * input.style.text {
        return Arrangement {
            fits_names: true,
            ..with_names
        };
    }
    around_legend(
        input,
        frame,
        Legend::reserved_size(input, sets, frame, true),
    )
}

/// Puts the legend beside the picture or above it, whichever leaves the picture larger.
fn around_legend(input: &FigureInput, frame: Rect, legend_size: Pos) -> Arrangement {
    let [before, after] = input
        .by_dimension([PLOT_MARGINS, BOX_MARGINS])
        .map(|margin| margin * input.style.text);
    let margins = before + after;
    let footprint = footprint(input);
    let axis_in = |available: Pos| (available - margins).component_div(&footprint).min();
    let extra_width = |axis: f64| {
        let overlap = after.x + free_share(input, frame, legend_size) * axis.max(0.0);
        (legend_size.x - overlap).max(0.0)
    };

    let below = axis_in(frame.size() - pos(0.0, legend_size.y));
    let beside = axis_in(frame.size() - pos(extra_width(axis_in(frame.size())), 0.0));
    let size = footprint * beside.max(below).max(1.0);

    let (corner, legend_anchor) = if beside < below {
        let whole = Rect::centred(frame.centre(), size + margins + pos(0.0, legend_size.y));
        let right = frame.centre().x + legend_size.x / 2.0;
        (whole.min + pos(0.0, legend_size.y), pos(right, whole.min.y))
    } else {
        // The picture is centred, and is shifted left only as far as the legend needs.
        let picture = Rect::centred(frame.centre(), size + margins);
        let right = picture.max.x + extra_width(beside);
        let shift = (right - frame.max.x).clamp(0.0, (picture.min.x - frame.min.x).max(0.0));
        let right = (right + after.x).min(frame.max.x);
        (picture.min - pos(shift, 0.0), pos(right, picture.min.y))
    };

    Arrangement {
        frame,
        plot: Rect::new(corner + before, size),
        fits_names: false,
        legend_anchor,
        legend_size,
    }
}

/// How far the legend may reach into the picture from the upper right, as a share of an axis.
fn free_share(input: &FigureInput, frame: Rect, legend_size: Pos) -> f64 {
    if !input.is_flat() {
        return BOX_OVERLAP;
    }
    // A plot is empty beyond its largest total rate.
    let filled = widest(input).total / axis_extents(input).x;
    let share = FREE_DIAGONAL - filled - legend_size.y / frame.size().min().max(1.0);
    share.clamp(0.0, MAX_OVERLAP)
}
