//! Shares a frame between the picture and its legend.

use super::extent::{axis_extent, widest};
use super::legend::{Form, Legend};
use super::projection::footprint;
use crate::figure::{FigureInput, Pos, Rect, pos};

/// In lines of text.
const ROOM_MARGINS: [Pos; 2] = [pos(4.5, 0.5), pos(2.2, 1.7)];

/// In lines of text.
const PLOT_MARGINS: [Pos; 2] = [pos(2.3, 2.3); 2];

// Shares and factors.
const FREE_DIAGONAL: f64 = 1.7;
const MOST_OVERLAP: f64 = 0.5;

pub struct Arrangement {
    /// What the axes span.
    pub plot: Rect,
    pub legend: Legend,
    pub legend_corner: Pos,
}

/// The room around the axes for their numbers and names, in lines of text: left and above, right
/// and below.
pub fn margins(input: &FigureInput) -> [Pos; 2] {
    let lines = if input.is_flat() {
        PLOT_MARGINS
    } else {
        ROOM_MARGINS
    };
    lines.map(|margin| margin * input.style.text)
}

/// The legend goes beside the picture or above it, whichever leaves the picture larger.
pub fn arrange(input: &FigureInput, frame: Rect) -> Arrangement {
    let [before, after] = margins(input);
    let margins = before + after;
    let footprint = footprint(input);
    let axis_in = |room: Pos| (room - margins).component_div(&footprint).min();

    let wide = Legend::new(input, frame, Form::Wide);
    let below = axis_in(frame.size() - pos(0.0, wide.room.y));
    let narrow = Legend::new(
        input,
        frame,
        if input.is_flat() {
            Form::Wide
        } else {
            Form::Narrow
        },
    );
    let extra_width = |axis: f64| (narrow.room.x - overlap(input, frame, &narrow, axis)).max(0.0);
    let beside = axis_in(frame.size() - pos(extra_width(axis_in(frame.size())), 0.0));

    if beside < below {
        let size = footprint * below.max(1.0);
        let whole = Rect::centred(frame.centre(), size + margins + pos(0.0, wide.room.y));
        return Arrangement {
            plot: Rect::new(whole.min + before + pos(0.0, wide.room.y), size),
            legend_corner: pos(frame.centre().x - wide.room.x / 2.0, whole.min.y),
            legend: wide,
        };
    }

    let size = footprint * beside.max(1.0);
    let mut picture = Rect::centred(frame.centre(), size + margins);
    // The picture takes the middle, and leaves it only as far as the legend needs.
    let right = picture.max.x + extra_width(beside);
    let shift = (right - frame.max.x).clamp(0.0, (picture.min.x - frame.min.x).max(0.0));
    picture = Rect::new(picture.min - pos(shift, 0.0), picture.size());

    let slack = if input.is_flat() { 0.0 } else { after.x };
    let top = picture
        .min
        .y
        .min(frame.max.y - narrow.area(Pos::zeros()).height());
    Arrangement {
        plot: Rect::new(picture.min + before, size),
        legend_corner: pos((right + slack).min(frame.max.x) - narrow.room.x, top),
        legend: narrow,
    }
}

/// How far the legend may reach into the picture from the upper right.
fn overlap(input: &FigureInput, frame: Rect, legend: &Legend, axis: f64) -> f64 {
    let margin = margins(input)[1].x;
    if !input.is_flat() {
        // A room's numbers are on its left and beneath it, from every side.
        return margin;
    }
    // A plot is empty beyond its largest total rate.
    let filled = widest(input).total / axis_extent(input);
    let share = FREE_DIAGONAL - filled - legend.room.y / frame.size().min().max(1.0);
    share.clamp(0.0, MOST_OVERLAP) * (axis + 2.0 * margin).max(0.0)
}
