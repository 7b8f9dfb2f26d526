//! The servers as bars, which can be dragged and failed.

use super::{Click, Definition, DragHandle, Page, Pane, Pointing, Quantity, Topic};
use crate::code::Server;
use crate::figure::servers::Bars;
use crate::figure::{Rect, Target};
use crate::scene::{Action, View};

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
    click: |pointing| click_bar(pointing, pointing.frame),
    drag_handle: |pointing| capacity_handle(pointing, pointing.frame),
    ..Pane::new("Servers", |input, frame| Bars::new(input, frame).draw())
};

/// The server whose bar the pointer is on, among bars drawn in `frame`.
fn pointed_server(pointing: &Pointing, frame: Rect) -> Option<Server> {
    let (&Target::Server(server) | &Target::Tile { server, .. }) = pointing.target else {
        return None;
    };
    frame.contains(pointing.at).then_some(server)
}

/// Returns a drag of the capacity of the bar under the pointer, among bars drawn in `frame`.
pub fn capacity_handle(pointing: &Pointing, frame: Rect) -> Option<DragHandle> {
    let server = pointed_server(pointing, frame)?;
    let capacities = &pointing.input.scene.setup().capacities;
    Some(DragHandle {
        quantity: Quantity::Capacity(server),
        start: capacities.get(server.0)?.to_f64(),
        unit: Bars::new(pointing.input, frame).height_of(1.0),
    })
}

/// Fails or restores the server that the pointer is on, among bars drawn in `frame`.
pub fn click_bar(pointing: &Pointing, frame: Rect) -> Option<Click> {
    Some(Click {
        actions: vec![Action::FailOrRestore(pointed_server(pointing, frame)?)],
        hint: "Drag to change the capacity μ. Click to fail or restore the server.",
    })
}
