//! One picture of a view, with what the pointer can do in it.

use crate::code::{RecoverySet, Server};
use crate::figure::{Figure, FigureInput, Pos, Projection, Rect, Target};
use crate::math::Rational;
use crate::scene::Action;

#[derive(Clone, Copy)]
pub struct Pane {
    /// For a screen reader.
    pub name: &'static str,
    pub picture: fn(&FigureInput, Rect) -> Figure,
    pub steering: Steering,
    pub click: fn(&Pointing) -> Option<Click>,
    pub grip: fn(&Pointing) -> Option<Grip>,
    /// Whether a label such as `d = 1` is one of the usual symbols, and gets its tooltip.
    pub has_symbols: bool,
}

/// What the scene's camera does in a pane.
#[derive(Clone, Copy)]
pub enum Steering {
    None,
    /// It looks at the figure's solid, in which λ can be dragged.
    Solid,
    /// It looks at several solids. This tells how the one nearest the pointer is seen.
    Several(ProjectionAt),
    /// The same, where the points of a demand can be added and dragged.
    Demand(ProjectionAt),
}

pub type ProjectionAt = fn(&FigureInput, Rect, Pos) -> Option<Projection>;

pub struct Pointing<'a> {
    pub input: &'a FigureInput<'a>,
    pub frame: Rect,
    pub at: Pos,
    pub target: &'a Target,
}

/// What a click does, and how to say so.
pub struct Click {
    pub actions: Vec<Action>,
    pub hint: &'static str,
}

/// A number that is dragged up and down.
#[derive(Clone, Copy)]
pub struct Grip {
    pub quantity: Quantity,
    pub start: f64,
    /// The screen points of dragging that add 1.
    pub unit: f64,
}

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
    /// A picture that is only looked at.
    pub const fn new(name: &'static str, picture: fn(&FigureInput, Rect) -> Figure) -> Self {
        Self {
            name,
            picture,
            steering: Steering::None,
            click: |_| None,
            grip: |_| None,
            has_symbols: true,
        }
    }

    pub fn draw(&self, input: &FigureInput, frame: Rect) -> Figure {
        (self.picture)(input, frame)
    }
}

/// A wide frame has the large picture on the left, and a tall one has it on top.
pub(super) fn is_wide(frame: Rect) -> bool {
    const LEAST_ASPECT: f64 = 1.3;
    frame.width() > LEAST_ASPECT * frame.height()
}

/// One large picture and two small ones. Beside it, the first takes `first_share` of the height.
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
