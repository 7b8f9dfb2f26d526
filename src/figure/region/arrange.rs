//! Divides a frame between the region's picture and its legend.

use super::extent::{axis_extents, widest};
use super::legend::Legend;
use super::projection::footprint;
use super::set_names::placed_labels;
use super::sets::{DrawnSet, Sets};
use super::{axes, marks};
use crate::figure::{FigureInput, Pos, Projection, Rect, pos};
use crate::scene::{Corner, LegendPlace};

/// The margins around the axes for their labels, in multiples of the text size: left and top, then
/// right and bottom.
const PLOT_MARGINS: [Pos; 2] = [pos(2.8, 2.3), pos(2.3, 2.3)];
const BOX_MARGINS: [Pos; 2] = [pos(3.0, 3.1), pos(3.0, 0.4)];

/// The sets are named in the picture only if an axis is at least this long, in multiples of the
/// text size.
const MIN_AXIS_FOR_NAMES: f64 = 13.0;

/// A name that is wider than this share of the frame goes in the legend.
const MAX_NAME_SHARE: f64 = 0.75;

/// The distance of a legend in a corner from the axes, in multiples of the text size.
const CORNER_INSET: f64 = 0.5;

/// The picture shrinks to no less than this share of its size, to make space for the author's labels.
const MIN_SHRINK: f64 = 0.5;

// These are fractions of an axis's length.
/// The sum of the coordinates of a 2D plot's top right corner, which is 2, less a margin between
/// the legend and the region.
const FREE_DIAGONAL: f64 = 1.7;
/// The furthest that the legend may reach into a 2D plot.
const MAX_OVERLAP: f64 = 0.5;
/// How far the legend may reach into a 3D picture.
const BOX_OVERLAP: f64 = 0.12;

/// Where the sets get their names.
#[derive(Clone, Copy, PartialEq)]
pub enum Naming {
    /// They are named in the picture if every name finds clear space.
    CalloutsIfClear,
    /// They are named in the picture, if need be over its lines.
    Callouts,
    Legend,
}

/// The positions of the picture and of its legend within a frame.
pub struct Arrangement {
    frame: Rect,
    /// The rectangle that the axes span.
    pub plot: Rect,
    /// The plot with the margins for its labels.
    picture: Rect,
    pub naming: Naming,
    /// The top right corner of the space that is reserved for the legend.
    legend_anchor: Pos,
    legend_size: Pos,
}

impl Arrangement {
    /// Returns the area of a legend of this size.
    pub fn legend_area(&self, input: &FigureInput, projection: &Projection, size: Pos) -> Rect {
        // A solid leaves the corners of its margins empty, while a plot has its numbers there.
        let inner = input.by_dimension([
            self.plot.grown(-CORNER_INSET * input.style.text),
            self.picture,
        ]);
        let far = inner.max - size;
        let corner = match input.scene.annotations.legend {
            LegendPlace::At(place) => projection.area_at(place, size).min,
            LegendPlace::Corner(Corner::TopLeft) => inner.min,
            LegendPlace::Corner(Corner::BottomLeft) => pos(inner.min.x, far.y),
            LegendPlace::Corner(Corner::BottomRight) => far,
            LegendPlace::Corner(Corner::TopRight)
            | LegendPlace::Automatic
            | LegendPlace::Direct => self.reserved_corner(size),
        };
        Rect::new(corner, size).kept_within(self.frame)
    }

    /// Returns the top left corner of a legend in its reserved space. A taller legend grows upwards
    /// first, and then down over the picture's empty corner.
    fn reserved_corner(&self, size: Pos) -> Pos {
        let excess = (size.y - self.legend_size.y).max(0.0);
        // If no space was reserved, the legend stands half outside the picture, clear of the axes'
        // names.
        let width = if self.legend_size.x > 0.0 {
            self.legend_size.x
        } else {
            size.x / 2.0
        };
        self.legend_anchor - pos(width, excess)
    }

    /// Moves the picture, and shrinks it if that is not enough, until the frame also holds the labels
    /// and the legend where the author put them. A page is often narrower than the window was.
    fn make_space_for_placed_labels(&mut self, input: &FigureInput, sets: &Sets) {
        const ROUNDS: usize = 4;

        // A picture that the user has zoomed or panned is meant to leave the frame.
        if input.camera.zoom != 1.0 || input.camera.pan != [0.0; 2] {
            return;
        }
        let least_width = MIN_SHRINK * self.plot.width();
        for _ in 0..ROUNDS {
            let projection = Projection::new(input, self.frame, self.plot);
            let placed = placed_areas(input, &projection, sets).into_iter();
            let Some(all) = placed
                .reduce(Rect::union)
                .filter(|&placed| !self.frame.holds(placed))
            else {
                return;
            };
            let all = all.union(self.picture).grown(1.0);
            let shrink = self.frame.size().component_div(&all.size()).min();
            let shrink = shrink.min(1.0).max(least_width / self.plot.width());
            let goal = Rect::centred(all.centre(), all.size() * shrink).kept_within(self.frame);
            let moved = |point: Pos| goal.min + (point - all.min) * shrink;

            let plot = Rect::new(moved(self.plot.min), self.plot.size() * shrink);
            self.picture.min += plot.min - self.plot.min;
            self.picture.max += plot.max - self.plot.max;
            self.plot = plot;
        }
    }
}

/// Returns the areas of the labels and of the legend that the author has placed.
fn placed_areas(input: &FigureInput, projection: &Projection, sets: &Sets) -> Vec<Rect> {
    let names = placed_labels(input, projection, sets)
        .into_iter()
        .map(|(_, area)| area);
    let marks = marks::in_picture(input, projection).into_iter();
    let mut areas: Vec<Rect> = names
        .chain(marks.filter_map(|mark| mark.placed_label))
        .collect();
    let axes = 0..projection.dimension();
    areas.extend(axes.filter_map(|axis| axes::placed_name(input, projection, axis)));
    if let LegendPlace::At(place) = input.scene.annotations.legend {
        let size = Legend::reserved_size(input, sets, projection.frame, true);
        areas.extend((size.x > 0.0).then(|| projection.area_at(place, size)));
    }
    areas
}

/// Lays out the picture and its legend. Unless the author has chosen, the sets are named in the
/// picture if it is large enough, and otherwise in the legend.
pub fn arrange(input: &FigureInput, sets: &Sets, frame: Rect) -> Arrangement {
    let reserving = |naming| {
        let size = Legend::reserved_size(input, sets, frame, naming == Naming::Legend);
        around_legend(input, frame, size, naming)
    };
    let has_placed_label = sets
        .drawn
        .iter()
        .any(|set| set.label_place(input).is_some());

    let mut arrangement = match input.scene.annotations.legend {
        LegendPlace::Automatic if !has_placed_label => {
            let with_names = reserving(Naming::CalloutsIfClear);
            let axis = with_names.plot.width() / footprint(input).x;
            if axis >= MIN_AXIS_FOR_NAMES * input.style.text && !has_long_name(input, sets, frame) {
                with_names
            } else {
                reserving(Naming::Legend)
            }
        }
        LegendPlace::Automatic | LegendPlace::Direct => reserving(Naming::Callouts),
        LegendPlace::Corner(Corner::TopRight) => reserving(Naming::Legend),
        LegendPlace::Corner(_) | LegendPlace::At(_) => {
            around_legend(input, frame, Pos::zeros(), Naming::Legend)
        }
    };
    arrangement.make_space_for_placed_labels(input, sets);
    arrangement
}

/// Whether the region's name is too long to find clear space in the picture. It would end up in a legend for
/// which no space was reserved, over the region.
fn has_long_name(input: &FigureInput, sets: &Sets, frame: Rect) -> bool {
    let width = |set: &DrawnSet| set.name.label(input.style.text, set.ink).extent().x;
    (sets.drawn.iter()).any(|set| set.is_region() && width(set) > MAX_NAME_SHARE * frame.width())
}

/// Puts the legend beside the picture or above it, whichever leaves the picture larger.
fn around_legend(
    input: &FigureInput,
    frame: Rect,
    legend_size: Pos,
    naming: Naming,
) -> Arrangement {
    let usual = input.by_dimension([PLOT_MARGINS, BOX_MARGINS]);
    let extra = axes::extra_margins(input);
    let [before, after] = [0, 1].map(|side| usual[side] * input.style.text + extra[side]);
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
        picture: Rect::new(corner, size + margins),
        naming,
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
