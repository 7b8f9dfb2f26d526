//! One picture of a view, with what the pointer can do in it.

use crate::code::{RecoverySet, Server};
use crate::figure::{Figure, FigureInput, Pos, Projection, Rect, Target};
use crate::math::Rational;
use crate::scene::Action;

/// One picture within a view, and its responses to the pointer.
#[derive(Clone, Copy)]
pub struct Pane {
    /// The name that a screen reader announces.
    pub name: &'static str,
    pub picture: fn(&FigureInput, Rect) -> Figure,
    pub steering: Steering,
    /// Returns what a click on a target would do, if anything.
    pub click: fn(&Pointing) -> Option<Click>,
    /// Returns the value that dragging a target would change, if any.
    pub drag_handle: fn(&Pointing) -> Option<DragHandle>,
    /// Whether a label such as `d = 1` is one of the usual symbols, and gets its tooltip.
    pub has_symbols: bool,
}

/// How the scene's camera applies to a pane.
#[derive(Clone, Copy)]
pub enum Steering {
    /// The pane does not use the camera.
    None,
    /// The camera looks at the figure's solid, in which λ can be dragged.
    Solid,
    /// The camera looks at several solids. The function gives the projection of the one nearest the
    /// pointer.
    Several(ProjectionAt),
    /// The camera looks at several solids, in which demand points can be added and dragged.
    Demand(ProjectionAt),
}

/// Returns the projection that applies at a pointer position, in a pane with the given frame.
pub type ProjectionAt = fn(&FigureInput, Rect, Pos) -> Option<Projection>;

/// The position of the pointer in a pane, and the target under it.
pub struct Pointing<'a> {
    pub input: &'a FigureInput<'a>,
    pub frame: Rect,
    pub at: Pos,
    pub target: &'a Target,
}

/// The actions that a click applies, and a hint that describes them to the user.
pub struct Click {
    pub actions: Vec<Action>,
    pub hint: &'static str,
}

/// A value that the user changes by dragging up and down.
#[derive(Clone, Copy)]
pub struct DragHandle {
    pub quantity: Quantity,
    /// The value when the drag begins.
    pub start: f64,
    /// The distance to drag, in screen points, that adds 1 to the value.
    pub unit: f64,
}

/// A number in the scene that can be changed by dragging.
#[derive(Clone, Copy)]
pub enum Quantity {
    Capacity(Server),
    Weight(RecoverySet),
}

impl Quantity {
    pub fn set_to(self, value: Rational) -> Action {
        match self {
            Self::Capacity(server) => Action::SetCapacity(server, value),
            Self::Weight(set) => Action::SetWeight(set, value),
        }
    }
}

impl Pane {
    /// Returns a pane that does not respond to the pointer.
    pub const fn new(name: &'static str, picture: fn(&FigureInput, Rect) -> Figure) -> Self {
        Self {
            name,
            picture,
            steering: Steering::None,
            click: |_| None,
            drag_handle: |_| None,
            has_symbols: true,
        }
    }

    pub fn draw(&self, input: &FigureInput, frame: Rect) -> Figure {
        (self.picture)(input, frame)
    }
}

/// Whether the frame is wide enough for the large pane to go on the left. Otherwise it goes on top.
pub(super) fn is_wide(frame: Rect) -> bool {
    const LEAST_ASPECT: f64 = 1.3;
    frame.width() > LEAST_ASPECT * frame.height()
}

/// Lays out one large pane and two small ones. In a wide frame the small ones are stacked, and the
/// first takes `first_share` of the height.
pub(super) fn trio(
    [large, first, second]: [Pane; 3],
    first_share: f64,
    frame: Rect,
) -> Vec<(Pane, Rect)> {
    const LARGE_WIDTH: f64 = 0.52;
    const LARGE_HEIGHT: f64 = 0.6;

    let (main, (one, two)) = if is_wide(frame) {
        let (main, rest) = frame.split_left(LARGE_WIDTH * frame.width());
        (main, rest.split_top(first_share * rest.height()))
    } else {
        let (main, rest) = frame.split_top(LARGE_HEIGHT * frame.height());
        (main, rest.split_left(rest.width() / 2.0))
    };
    vec![(large, main), (first, one), (second, two)]
}
