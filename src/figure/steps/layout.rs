//! Divides a frame among the parts of a method's picture, at any shape from a low strip to a
//! phone's screen.
//!
//! Every method has the servers' load bars and a diagram of its own. A proof may also have a
//! *blackboard*, on which its lines of text collect, and a small copy of the region.

use crate::figure::{FigureInput, Rect};
use crate::service::Method;

// These lengths are multiples of the text size.
const GAP: f64 = 0.8;
const MAX_BARS_HEIGHT: f64 = 20.0;
const MIN_HEIGHT_FOR_HEADING: f64 = 13.0;
const MIN_HEIGHT_FOR_BLACKBOARD: f64 = 14.5;
const MIN_HEIGHT_FOR_THREE_COLUMNS: f64 = 13.0;
/// From this height on, a narrow frame has the bars above the slices rather than beside them.
const MIN_HEIGHT_TO_STACK: f64 = 14.5;
const MIN_HEIGHT_FOR_TWO_ROWS: f64 = 22.0;
const MIN_HEIGHT_FOR_THREE_ROWS: f64 = 30.0;
const LOW_BLACKBOARD_HEIGHT: f64 = 3.9;
/// A tall frame is cropped to a square, but to no less than this height.
const MIN_CROPPED_HEIGHT: f64 = 42.0;
const MAX_TILING_BLACKBOARD_HEIGHT: f64 = 15.0;
const NARROW_WIDTH: f64 = 38.0;
const WIDE_WIDTH: f64 = 56.0;
/// The heading's height for each of its arrangements: the title beside the sets 𝒜, ℬ and 𝒞, the
/// title above them, and the title above them with their meanings on a row of their own.
const HEADING_HEIGHTS: [f64; 3] = [1.8, 3.2, 4.3];

// These are ratios. An aspect is a width divided by a height.
const MIN_ASPECT_FOR_TWO_COLUMNS: f64 = 1.6;
const MIN_ASPECT_FOR_THREE_COLUMNS: f64 = 2.2;
const REGION_ASPECT: f64 = 1.15;
const MAX_REGION_SHARE: f64 = 0.24;

/// The rectangle of each part of a method's picture. The layout depends on the method and on the
/// size of the code, but not on λ or the capacities, so that nothing moves away during a drag.
pub struct Layout {
    pub heading: Option<Rect>,
    pub bars: Rect,
    /// The area for the method's diagram: the slices of slicing, the board of tiling, the basin of
    /// water-filling, or else the recovery sets in use.
    pub diagram: Rect,
    pub blackboard: Option<Rect>,
    /// The area for a small copy of the region, in a view that does not show the region elsewhere.
    pub region: Option<Rect>,
}

/// A rectangle that can be split into parts, with gaps that are proportional to the text size.
#[derive(Clone, Copy)]
struct Space {
    rect: Rect,
    text: f64,
}

impl Space {
    /// Returns the width as a multiple of the text size.
    fn width(self) -> f64 {
        self.rect.width() / self.text
    }

    fn height(self) -> f64 {
        self.rect.height() / self.text
    }

    /// Splits the space into two columns, of which the left has the fraction `share` of the width.
    fn columns(self, share: f64) -> [Self; 2] {
        let (left, rest) = self.rect.split_left(share * self.rect.width());
        [left, rest.split_left(GAP * self.text).1].map(|rect| Self { rect, ..self })
    }

    /// Splits the space into two rows, of which the upper has the fraction `share` of the height.
    fn rows(self, share: f64) -> [Self; 2] {
        let (upper, rest) = self.rect.split_top(share * self.rect.height());
        [upper, rest.split_top(GAP / 2.0 * self.text).1].map(|rect| Self { rect, ..self })
    }

    /// Splits the space into two rows, of which the lower is `lines` times the text size high.
    fn with_foot(self, lines: f64) -> [Self; 2] {
        self.rows(1.0 - (lines + GAP / 2.0) / self.height())
    }

    /// Splits off an area on the right for the small copy of the region, if one is wanted.
    fn with_region(self, is_wanted: bool) -> (Self, Option<Rect>) {
        if !is_wanted {
            return (self, None);
        }
        let share = (REGION_ASPECT * self.height() / self.width()).min(MAX_REGION_SHARE);
        let [rest, region] = self.columns(1.0 - share);
        (rest, Some(region.rect))
    }
}

impl Layout {
    pub fn new(input: &FigureInput, frame: Rect) -> Self {
        let text = input.style.text;
        let is_proof = input.proof().is_some();
        let (width, height) = (frame.width() / text, frame.height() / text);
        let heading_lines = match width {
            _ if height < MIN_HEIGHT_FOR_HEADING => 0.0,
            _ if width >= WIDE_WIDTH || !is_proof => HEADING_HEIGHTS[0],
            _ if width >= NARROW_WIDTH => HEADING_HEIGHTS[1],
            _ => HEADING_HEIGHTS[2],
        };

        let frame = frame.split_top(MIN_CROPPED_HEIGHT.max(width) * text).0;
        let (heading, rect) = frame.split_top(heading_lines * text);
        let body = Space { rect, text };
        let has_many_servers = input.analysis.answer.loads.len() > 8;
        // The small region is left out if its axes would show only a section, with some rates
        // fixed.
        let wants_region = !input.scene.view.shows_region
            && input.analysis.geometry.section.is_whole()
            && width >= WIDE_WIDTH;

        let layout = match input.analysis.answer.method {
            Method::Slicing if is_proof => Self::slicing(body, wants_region),
            Method::Tiling if is_proof => Self::tiling(body, has_many_servers, wants_region),
            _ => Self::plain(body, has_many_servers),
        };
        Self {
            heading: (heading_lines > 0.0).then_some(heading),
            ..layout
        }
    }

    fn of([bars, diagram]: [Space; 2], blackboard: Option<Space>, region: Option<Rect>) -> Self {
        Self {
            heading: None,
            bars: bars.rect,
            diagram: diagram.rect,
            blackboard: blackboard.map(|space| space.rect),
            region,
        }
    }

    /// Lays out a method that has no proof, and so only bars and a diagram.
    fn plain(body: Space, has_many_servers: bool) -> Self {
        let parts = if body.width() < MIN_ASPECT_FOR_TWO_COLUMNS * body.height() {
            body.rows(0.42f64.min(MAX_BARS_HEIGHT / body.height()))
        } else {
            body.columns(if has_many_servers { 0.5 } else { 0.46 })
        };
        Self::of(parts, None, None)
    }

    /// Lays out a low frame, with the bars beside the diagram. The blackboard gets a short strip
    /// beneath them if the frame is high enough.
    fn low(body: Space, bars_share: f64) -> Self {
        if body.height() < MIN_HEIGHT_FOR_BLACKBOARD {
            return Self::of(body.columns(bars_share), None, None);
        }
        let [pictures, blackboard] = body.with_foot(LOW_BLACKBOARD_HEIGHT);
        Self::of(pictures.columns(bars_share), Some(blackboard), None)
    }

    fn slicing(body: Space, wants_region: bool) -> Self {
        if body.width() < NARROW_WIDTH && body.height() >= MIN_HEIGHT_FOR_THREE_ROWS {
            let [bars, rest] = body.rows(0.32);
            let [slices, blackboard] = rest.rows(0.52);
            Self::of([bars, slices], Some(blackboard), None)
        } else if body.width() < NARROW_WIDTH && body.height() >= MIN_HEIGHT_TO_STACK {
            Self::of(body.rows(0.48), None, None)
        } else if body.height() < MIN_HEIGHT_FOR_TWO_ROWS {
            Self::low(body, 0.44)
        } else {
            let [upper, lower] = body.rows(0.5);
            let [bars, blackboard] = upper.columns(0.5);
            let (slices, region) = lower.with_region(wants_region);
            Self::of([bars, slices], Some(blackboard), region)
        }
    }

    fn tiling(body: Space, has_many_servers: bool, wants_region: bool) -> Self {
        let bars_share = if has_many_servers { 0.56 } else { 0.5 };
        let is_wide = body.width() >= MIN_ASPECT_FOR_THREE_COLUMNS * body.height();

        if is_wide && body.width() >= WIDE_WIDTH && body.height() >= MIN_HEIGHT_FOR_THREE_COLUMNS {
            let [pictures, blackboard] = body.columns(0.6);
            Self::of(pictures.columns(bars_share), Some(blackboard), None)
        } else if body.height() < MIN_HEIGHT_FOR_TWO_ROWS {
            Self::low(body, bars_share)
        } else {
            let [pictures, lower] =
                body.with_foot(MAX_TILING_BLACKBOARD_HEIGHT.min(0.45 * body.height()));
            let (blackboard, region) = lower.with_region(wants_region);
            Self::of(pictures.columns(bars_share), Some(blackboard), region)
        }
    }
}
