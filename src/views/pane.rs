//! One picture of a view, with what the pointer can do in it.

use super::{Click, Drag, Pointer, SecondClick};
use crate::figure::{Figure, FigureInput, Pos, Projection, Rect};

/// One picture within a view, and its responses to the pointer.
#[derive(Clone, Copy)]
pub struct Pane {
    /// The name that a screen reader announces.
    pub name: &'static str,
    pub picture: fn(&FigureInput, Rect) -> Figure,
    /// For a pane with several small regions, returns the projection that applies at a position.
    /// The scene's camera then turns all of them. A pane with one region needs none, since its
    /// figure's solid has the projection.
    pub projection_at: Option<ProjectionAt>,
    /// Returns what a click would do, if anything.
    pub click: fn(&Pointer) -> Option<Click>,
    pub second_click: SecondClick,
    /// Returns what a click with the secondary button would do, if anything.
    pub right_click: fn(&Pointer) -> Option<Click>,
    /// Returns the drag that a press would start, if any. Other drags move the camera.
    pub drag: fn(&Pointer) -> Option<Drag>,
    /// Whether the pane's labels use the program's mathematical symbols, so that one such as
    /// `d = 1` gets a tooltip that explains d. It is false where such a letter may name an object.
    pub has_symbols: bool,
}

/// Returns the projection that applies at a position, in a pane with the given frame.
type ProjectionAt = fn(&FigureInput, Rect, Pos) -> Option<Projection>;

impl Pane {
    /// Returns a pane that does not respond to the pointer.
    pub const fn new(name: &'static str, picture: fn(&FigureInput, Rect) -> Figure) -> Self {
        Self {
            name,
            picture,
            projection_at: None,
            click: |_| None,
            second_click: SecondClick::Counts,
            right_click: |_| None,
            drag: |_| None,
            has_symbols: true,
        }
    }

    pub fn draw(&self, input: &FigureInput, frame: Rect) -> Figure {
        (self.picture)(input, frame)
    }
}

/// Whether the frame is wide enough for the large pane to go on the left. Otherwise it goes on top.
pub(super) fn is_wide(frame: Rect) -> bool {
    const MIN_ASPECT: f64 = 1.3;
    frame.width() > MIN_ASPECT * frame.height()
}

/// A frame narrower than this, such as half a journal's column, has no room for two parts abreast.
pub(super) const SLIM_WIDTH: f64 = 280.0;

/// Whether the frame is so narrow and tall that all parts of a view go one beneath the other.
pub(super) fn is_slim(frame: Rect) -> bool {
    frame.width() < SLIM_WIDTH && frame.height() > 1.6 * frame.width()
}

/// Lays out one large pane and two small ones. In a wide or a slim frame the small ones are stacked,
/// and the first takes `first_share` of their height.
pub(super) fn one_large_two_small(
    [large, first, second]: [Pane; 3],
    first_share: f64,
    frame: Rect,
) -> Vec<(Pane, Rect)> {
    const LARGE_WIDTH_SHARE: f64 = 0.52;
    const LARGE_HEIGHT_SHARE: f64 = 0.6;
    const LARGE_SHARE_OF_STACK: f64 = 0.45;

    let (main, (one, two)) = if is_wide(frame) {
        let (main, rest) = frame.split_left(LARGE_WIDTH_SHARE * frame.width());
        (main, rest.split_top(first_share * rest.height()))
    } else if is_slim(frame) {
        let (main, rest) = frame.split_top(LARGE_SHARE_OF_STACK * frame.height());
        (main, rest.split_top(first_share * rest.height()))
    } else {
        let (main, rest) = frame.split_top(LARGE_HEIGHT_SHARE * frame.height());
        (main, rest.split_left(rest.width() / 2.0))
    };
    vec![(large, main), (first, one), (second, two)]
}
