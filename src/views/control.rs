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
    },
    /// An editable list of rates. `on_change` receives `None` when the user removes the point.
    Point {
        label: String,
        rates: &'a [Rational],
        target: Target,
        on_change: Box<dyn Fn(Option<Vec<Rational>>) -> Action + 'a>,
    },
    Buttons(Vec<Button<'a>>),
    /// A slider in an object's colour, from 0 to `most`, that highlights `target` under the
    /// pointer.
    Rate {
        label: String,
        help: &'static str,
        object: Object,
        value: Rational,
        most: f64,
        target: Target,
        on_change: Box<dyn Fn(Rational) -> Action + 'a>,
    },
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
