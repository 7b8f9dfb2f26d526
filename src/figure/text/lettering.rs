//! The typeface and the smallest size of the labels of a figure that is laid out for print.
//!
//! They are set once around the drawing of a figure, and every [`Label`](super::Label) made in the
//! meantime obeys them. So no view can forget the limit: where a label would have to be smaller,
//! the view falls back on a shorter wording or leaves the label out, as it does in a small window.

use crate::figure::fonts::Typeface;
use std::cell::Cell;

/// The rules that all new labels obey.
#[derive(Clone, Copy, Debug)]
pub struct Lettering {
    /// The typeface in which labels are measured and drawn.
    pub typeface: Typeface,
    /// The smallest size of a label, in screen points. Its scripts are smaller still.
    pub min_size: f64,
    /// Whether the figure is so small that a region is drawn with thinner lines and fewer words.
    pub is_terse: bool,
}

thread_local! {
    static CURRENT: Cell<Lettering> = const { Cell::new(Lettering::SCREEN) };
}

impl Lettering {
    /// The lettering of the window, which is in effect unless another is applied.
    pub const SCREEN: Self = Self {
        typeface: Typeface::Sans,
        min_size: 0.0,
        is_terse: false,
    };

    pub fn current() -> Self {
        CURRENT.get()
    }

    /// Calls `draw` with this lettering in effect.
    pub fn apply<T>(self, draw: impl FnOnce() -> T) -> T {
        let outer = CURRENT.replace(self);
        let drawn = draw();
        CURRENT.set(outer);
        drawn
    }
}
