//! How a pane describes its responses to the pointer. A pane only says which actions a click or a
//! drag on a target stands for, and the window's canvas carries them out.
//!
//! A [`Pane`](super::Pane) is one picture of a view, and a [`Target`] is something in it that can
//! be pointed at.

use crate::analysis::{nearest_multiple, round_step};
use crate::figure::{FigureInput, Pos, Projection, Rect, Target};
use crate::math::Rational;
use crate::scene::{Action, Part};
use std::sync::Arc;

/// The position of the pointer in a pane, and what is under it.
#[derive(Clone, Copy)]
pub struct Pointer<'a> {
    pub input: &'a FigureInput<'a>,
    /// The rectangle of the pane.
    pub frame: Rect,
    pub at: Pos,
    /// The topmost target at this position, or `None` on the background.
    pub target: Option<&'a Target>,
    /// The projection of the region at this position, if the pane draws one.
    pub projection: Option<&'a Projection>,
}

/// The shape of the pointer, which tells the user what a press would do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cursor {
    /// A click acts on the target.
    Hand,
    /// A click places a point.
    Crosshair,
    /// A drag moves the target.
    Grab,
    /// A drag up or down changes a value.
    UpDown,
}

/// A small editor that the window can open beside the pointer.
#[derive(Clone, Debug, PartialEq)]
pub enum Editor {
    Part(Part),
    /// The name and the end of the picture's axis with this index.
    Axis(usize),
    Legend,
    /// The list of bounds, with a field for a new one.
    Bounds,
    /// The menu of the whole picture. It holds the demand under the pointer, if that is known, so
    /// that a mark can be put there.
    Picture(Option<Vec<Rational>>),
}

/// What a click would do.
pub struct Click {
    pub actions: Vec<Action>,
    /// The editor that the click opens. Lecture mode ignores a click that has one.
    pub editor: Option<Editor>,
    /// A sentence that describes the click, shown once the pointer has rested.
    pub hint: Option<&'static str>,
    pub cursor: Cursor,
}

impl Click {
    /// Returns a click that acts on the target under the pointer.
    pub fn new(actions: Vec<Action>, hint: &'static str) -> Self {
        Self {
            actions,
            editor: None,
            hint: Some(hint),
            cursor: Cursor::Hand,
        }
    }

    /// Returns a click that opens an editor, and changes nothing yet.
    pub fn opening(editor: Editor, hint: &'static str) -> Self {
        Self {
            editor: Some(editor),
            ..Self::new(Vec::new(), hint)
        }
    }

    /// Returns a click that puts a point under the pointer. It has no hint, which would cover the
    /// place that the user is aiming at.
    pub fn placing(action: Action) -> Self {
        Self {
            actions: vec![action],
            editor: None,
            hint: None,
            cursor: Cursor::Crosshair,
        }
    }
}

/// What the second click of a double click does in a pane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SecondClick {
    /// It counts as another click.
    Counts,
    /// It does nothing.
    IsIgnored,
    /// It resets the camera, and undoes any move of λ by the first click.
    ResetsView,
}

/// The state of the pointer during a drag.
#[derive(Clone, Copy)]
pub struct Motion<'a> {
    pub input: &'a FigureInput<'a>,
    /// The projection with which the region under the press is now drawn, if there is one.
    pub projection: Option<&'a Projection>,
    /// The pointer's displacement since the press, in screen points.
    pub offset: Pos,
    /// Whether Shift is held, which keeps a point on a line parallel to one axis.
    pub is_constrained: bool,
    /// Whether Alt is held, which keeps λ or a mark from snapping to vertices and to the boundary.
    /// Drags of anything else ignore it.
    pub skips_snapping: bool,
}

/// The effect of a drag in one frame.
pub struct DragStep {
    pub action: Action,
    /// The target to highlight in every view, if any.
    pub highlighted: Option<Target>,
}

/// A drag of a target. It is made at the press, and lasts until the button is released.
#[derive(Clone)]
pub struct Drag {
    pub cursor: Cursor,
    /// The projection to draw with until the drag ends, if the dragged value would otherwise move
    /// the camera or rescale the axes under the pointer.
    pub fixed_projection: Option<Projection>,
    step: Arc<StepFunction>,
}

type StepFunction = dyn Fn(&Motion) -> Option<DragStep> + Send + Sync;

impl Drag {
    /// Returns a drag that moves its target. `step` gives its effect in each frame.
    pub fn new(step: impl Fn(&Motion) -> Option<DragStep> + Send + Sync + 'static) -> Self {
        Self {
            cursor: Cursor::Grab,
            fixed_projection: None,
            step: Arc::new(step),
        }
    }

    /// Returns a drag that changes a value from `start`, and adds 1 for every `points_per_unit`
    /// screen points upwards. `set` makes the action for the new value, which is rounded.
    pub fn up_and_down(
        start: f64,
        points_per_unit: f64,
        set: impl Fn(Rational) -> Action + Send + Sync + 'static,
    ) -> Self {
        /// The minimum distance between two round values, in screen points.
        const FINEST_STEP: f64 = 6.0;

        let drag = Self::new(move |motion| {
            let value = nearest_multiple(
                start - motion.offset.y / points_per_unit,
                &round_step(FINEST_STEP / points_per_unit),
            );
            Some(DragStep {
                action: set(value),
                highlighted: None,
            })
        });
        Self {
            cursor: Cursor::UpDown,
            ..drag
        }
    }

    /// Returns the effect of this drag with the pointer as in `motion`.
    pub fn step(&self, motion: &Motion) -> Option<DragStep> {
        (self.step)(motion)
    }
}
