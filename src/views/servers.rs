//! The servers as bars, which can be dragged and failed.

use super::{Click, Definition, Grip, Page, Pane, Pointing, Quantity, Topic};
use crate::figure::servers::Bars;
use crate::figure::{Rect, Target};
use crate::math::Rational;
use crate::scene::View;

pub const DEFINITION: Definition = Definition {
    view: View {
        has_steps: true,
        ..View::named("servers")
    },
    title: "Servers",
    help: "Each server's load and capacity",
    digit: Some(3),
    topic: Topic::How,
    panes: |_, frame| vec![(PANE, frame)],
    page: Page {
        shape: 0.45,
        least_height: 260.0,
        ..Page::USUAL
    },
    letter: 'G',
    has_loads: true,
    ..Definition::USUAL
};

pub const PANE: Pane = Pane {
    click: |pointing| grip_bar(pointing, pointing.frame).map(fail_or_restore),
    grip: |pointing| grip_bar(pointing, pointing.frame),
    ..Pane::new("Servers", |input, frame| Bars::new(input, frame).draw())
};

/// The capacity of the bar that the pointer is on, among bars drawn in `frame`.
pub fn grip_bar(pointing: &Pointing, frame: Rect) -> Option<Grip> {
    let (&Target::Server(server) | &Target::Tile { server, .. }) = pointing.target else {
        return None;
    };
    if !frame.contains(pointing.at) {
        return None;
    }

    Some(Grip {
        quantity: Quantity::Capacity(server),
        start: pointing
            .input
            .scene
            .setup
            .capacities
            .get(server.0)?
            .to_f64(),
        unit: Bars::new(pointing.input, frame).height_of(1.0),
    })
}

pub fn fail_or_restore(bar: Grip) -> Click {
    let capacity = if bar.start == 0.0 {
        Rational::ONE
    } else {
        Rational::ZERO
    };
    Click {
        actions: vec![bar.quantity.set_to(capacity)],
        hint: "Drag to change the capacity μ. Click to fail or restore the server.",
    }
}
