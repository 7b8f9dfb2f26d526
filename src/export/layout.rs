//! Chooses the frame in which a figure is drawn, so that it has the size that was asked for and
//! legible letters.
//!
//! A *unit* is the length in which figures are drawn, which in the window is a screen point.

use super::sheet::{MIN_LETTER_POINTS, POINTS_PER_MM};
use super::{ExportOptions, Sheet, Width};
use crate::figure::text::Lettering;
use crate::figure::{Figure, Pos, Rect, Style, Theme, pos};
use crate::views::Page;

/// The natural scale of a figure, at which an ordinary label is 8 points high.
const MM_PER_UNIT: f64 = 0.2;
const POINTS_PER_PIXEL: f64 = 0.75;
/// The blank space around a light figure, in units.
const MARGIN: f64 = 3.0;
/// A figure that would be larger than this many units is scaled up instead, letters and all.
const MAX_SIDE: f64 = 1000.0;
/// A figure that is narrower or lower than this, in millimetres, shows fewer words.
const MIN_SIDE_FOR_REMARKS_MM: f64 = 60.0;
/// Cropping takes space away, so a frame may be up to this many times as large as the figure.
const MAX_OVERSIZE: f64 = 1.6;
/// The most frames that are tried.
const MAX_TRIALS: usize = 6;
/// The search ends once the letters are at most this many times as large as planned.
pub(super) const CLOSE_ENOUGH: f64 = 1.04;
/// The factor by which letters stay above the limit, which covers the rounding in a file, and
/// the difference between TeX's point and PostScript's.
const LETTER_RESERVE: f64 = 1.005;

/// The frame to draw in, the part of the drawing to keep, and the scale of the result.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    frame: Rect,
    crop: Rect,
    /// The points on paper for each unit.
    scale: f64,
    lettering: Lettering,
}

impl Layout {
    /// Lays out a figure for the size in `options`. `ink` returns the bounding box of what is drawn
    /// in a given frame.
    pub fn new(page: Page, options: &ExportOptions, ink: &dyn Fn(Rect) -> Option<Rect>) -> Self {
        let limits = Pos::from([options.width, options.height].map(in_points));
        let margin = match options.theme {
            Theme::Dark => 4.0 * MARGIN,
            _ => MARGIN,
        };
        let try_frame = |size: Pos, lettering: Lettering| {
            let frame = Rect::new(Pos::zeros(), size);
            let crop = lettering
                .apply(|| ink(frame))
                .unwrap_or(frame)
                .grown(margin);
            let scale = Some(limits.component_div(&crop.size()).min());
            Self {
                frame,
                crop,
                scale: (scale.filter(|scale| scale.is_finite()))
                    .unwrap_or(MM_PER_UNIT * POINTS_PER_MM),
                lettering,
            }
        };
        if !options.is_in_millimetres() {
            return try_frame(pos(page.width, page.height(page.width)), Lettering::SCREEN);
        }

        // At the planned scale, small labels have just the smallest size that is allowed.
        let min_letters = LETTER_RESERVE * MIN_LETTER_POINTS;
        let small = Style::new(options.theme).small();
        let planned = (min_letters / small).max(limits.min() / MAX_SIDE);
        let lettering = Lettering {
            typeface: options.typeface,
            min_size: (min_letters / planned).min(small),
            is_terse: limits.min() < MIN_SIDE_FOR_REMARKS_MM * POINTS_PER_MM,
        };

        // A view that needs more room than there is gets it, and is then scaled down.
        let room = limits / planned;
        let shortage = (page.min_size.component_div(&room).max())
            .max((page.min_area() / room.product()).sqrt())
            .max(1.0);
        let (room, planned) = (shortage * room, planned / shortage);
        let mut layout = Self::search(page, room, planned, &|size| try_frame(size, lettering));

        // A stack of parts that is enlarged to the full width could outgrow the page. So it gets blank
        // margins instead.
        let is_stack = page.stacked_height == Some(layout.frame.height());
        if is_stack && room.x.is_finite() && layout.scale > CLOSE_ENOUGH * planned {
            layout.crop = Rect::centred(layout.crop.centre(), pos(room.x, layout.crop.height()));
            layout.scale = planned;
        }
        layout
    }

    /// Looks for a frame whose drawing just fits in `room`, which is in units and may have an
    /// infinite side. Such a drawing has the `planned` scale, or a slightly larger one.
    fn search(page: Page, room: Pos, planned: f64, try_frame: &dyn Fn(Pos) -> Self) -> Self {
        // The search aims a little low, so that a near miss still fits.
        let goal = room / CLOSE_ENOUGH.sqrt();
        // If only the height is limited, the frame is wide, so that words take little of that height.
        let free_width = (goal.y / page.shape)
            .max(page.min_area() / goal.y)
            .max(page.width.min(2.0 * goal.y));
        let frame_size = |wanted: Pos| {
            let width = match wanted.x.is_finite() {
                true => wanted.x,
                false => free_width,
            };
            let width = width.max(page.min_size.x);
            pos(width, page.height(width).min(wanted.y.max(page.min_size.y)))
        };
        // Letters that are too small are worse than any that are too large.
        let miss = |layout: &Self| (layout.scale < planned, (layout.scale - planned).abs());

        let mut last = try_frame(frame_size(goal));
        let mut best = last;
        for _ in 1..MAX_TRIALS {
            let wanted = last.frame.size() + goal - last.crop.size();
            let size = frame_size(wanted.inf(&(MAX_OVERSIZE * room)));
            let is_close = (planned..=CLOSE_ENOUGH * planned).contains(&best.scale);
            if is_close || size == last.frame.size() {
                break;
            }
            last = try_frame(size);
            if miss(&last) < miss(&best) {
                best = last;
            }
        }
        best
    }

    /// Has `draw` fill the frame, and then crops and scales what it has drawn.
    pub fn sheet(&self, options: &ExportOptions, draw: &dyn Fn(Rect) -> Figure) -> Sheet {
        let figure = self.lettering.apply(|| draw(self.frame));
        let background = (options.theme == Theme::Dark && !options.transparent)
            .then(|| Style::new(options.theme).paper);

        Sheet {
            figure: (figure.set_in(options.typeface))
                .transformed(self.scale, -self.crop.min * self.scale),
            size: self.crop.size() * self.scale,
            background,
        }
    }
}

/// Converts a limit on one side of the figure to points. No limit is an infinite one.
fn in_points(limit: Option<Width>) -> f64 {
    match limit {
        None => f64::INFINITY,
        Some(Width::Millimetres(millimetres)) => millimetres * POINTS_PER_MM,
        Some(Width::Pixels(pixels)) => POINTS_PER_PIXEL * f64::from(pixels),
    }
}
