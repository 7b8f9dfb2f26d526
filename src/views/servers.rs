//! The view of the servers as bars of load. A drag changes a server's capacity, and a click fails
//! or restores it.

use super::{Click, Definition, Drag, Page, Pane, Pointer, Topic};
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
        min_height: 260.0,
        ..Page::USUAL
    },
    letter: 'G',
    has_loads: true,
    ..Definition::USUAL
};

pub const PANE: Pane = Pane {
    click: |pointer| click_bar(pointer, pointer.frame),
    drag: |pointer| drag_capacity(pointer, pointer.frame),
    ..Pane::new("Servers", |input, frame| Bars::new(input, frame).draw())
};

/// The server whose bar the pointer is on, among bars drawn in `frame`.
fn pointed_server(pointer: &Pointer, frame: Rect) -> Option<Server> {
    let (&Target::Server(server) | &Target::Tile { server, .. }) = pointer.target? else {
        return None;
    };
    frame.contains(pointer.at).then_some(server)
}

/// Returns a drag of the capacity of the bar under the pointer, among bars drawn in `frame`.
pub fn drag_capacity(pointer: &Pointer, frame: Rect) -> Option<Drag> {
    let server = pointed_server(pointer, frame)?;
    let capacities = &pointer.input.scene.setup().capacities;
    Some(Drag::up_and_down(
        capacities.get(server.0)?.to_f64(),
        // The bars rescale as one grows, and the drag keeps the scale that it began with.
        Bars::new(pointer.input, frame).height_of(1.0),
        move |capacity| Action::SetCapacity(server, capacity),
    ))
}

/// Fails or restores the server that the pointer is on, among bars drawn in `frame`.
pub fn click_bar(pointer: &Pointer, frame: Rect) -> Option<Click> {
    Some(Click::new(
        vec![Action::FailOrRestore(pointed_server(pointer, frame)?)],
        "Drag to change the capacity μ. Click to fail or restore the server.",
    ))
}
