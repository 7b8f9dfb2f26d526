//! A view's options, described for any toolkit to show.

use crate::code::Object;
use crate::figure::Target;
use crate::math::Rational;
use crate::scene::{Action, Layer};

/// One control among a view's options. Its callbacks return the actions to apply.
pub enum Control<'a> {
    Heading(&'static str),
    Note(&'static str),
    /// A switch for one layer.
    Layer {
        layer: Layer,
        label: &'static str,
        help: &'static str,
    },
    /// A row of small switches, each with its name and whether it is on.
    Switches {
        label: &'static str,
        switches: Vec<(String, bool)>,
        on_click: Box<dyn Fn(usize) -> Action + 'a>,
        /// Switches on exactly those with these indices, which the user types if there are many.
        /// It is `None` if only one switch can be on.
        on_list: Option<Box<dyn Fn(Vec<usize>) -> Action + 'a>>,
    },
    /// An editable list of rates. `on_change` receives `None` when the user removes the point.
    Point {
        label: String,
        rates: &'a [Rational],
        target: Target,
        on_change: Box<dyn Fn(Option<Vec<Rational>>) -> Action + 'a>,
    },
    Buttons(Vec<Button<'a>>),
    /// A slider in an object's colour, from 0 to `max`, that highlights `target` under the
    /// pointer.
    Rate {
        label: String,
        help: &'static str,
        object: Object,
        value: Rational,
        max: f64,
        target: Target,
        on_change: Box<dyn Fn(Rational) -> Action + 'a>,
    },
    /// Alternatives side by side, of which one is chosen.
    Choice(Vec<Alternative>),
    /// A field for a whole number from 0 to `max`, which is typed or dragged.
    WholeNumber {
        label: &'static str,
        help: &'static str,
        value: u64,
        max: u64,
        on_change: Box<dyn Fn(u64) -> Action + 'a>,
    },
    /// The buttons that rewind, play and step the view's animation.
    Transport,
    /// The time that the simulation of the queues has reached.
    SimulatedTime,
}

/// One of the alternatives of a [`Control::Choice`].
pub struct Alternative {
    pub label: String,
    pub help: &'static str,
    pub is_chosen: bool,
    /// The action that chooses this alternative.
    pub action: Action,
}

pub struct Button<'a> {
    pub label: &'static str,
    pub help: &'static str,
    pub is_enabled: bool,
    pub on_click: Box<dyn Fn() -> Vec<Action> + 'a>,
}

impl<'a> Button<'a> {
    pub fn new(
        label: &'static str,
        help: &'static str,
        on_click: impl Fn() -> Vec<Action> + 'a,
    ) -> Self {
        Self {
            label,
            help,
            is_enabled: true,
            on_click: Box::new(on_click),
        }
    }
}
