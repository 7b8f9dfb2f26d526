//! The view of why a method works: the servers' load bars, beside the method's own diagram, such as
//! its slices or its tiles.

use super::servers::{click_bar, drag_capacity};
use super::{Definition, Page, Pane, Pointer, Topic};
use crate::figure::{Rect, steps};
use crate::scene::{ShowsArgument, View};

pub const DEFINITION: Definition = Definition {
    view: View {
        has_steps: true,
        shows_argument: ShowsArgument::Always,
        ..View::named("steps")
    },
    title: "Steps",
    help: "Why the method works: the paper's proofs by slicing and by tiling, or the level of water-filling",
    digit: Some(0),
    topic: Topic::How,
    panes: |_, frame| vec![(PANE, frame)],
    page: Page::WIDE.shaped(0.6, 1.3).stacked(380.0),
    letter: 'G',
    has_loads: true,
    ..Definition::USUAL
};

pub const PANE: Pane = Pane {
    click: |pointer| click_bar(pointer, bars_frame(pointer)),
    drag: |pointer| drag_capacity(pointer, bars_frame(pointer)),
    ..Pane::new("Steps", steps::draw)
};

fn bars_frame(pointer: &Pointer) -> Rect {
    steps::Layout::new(pointer.input, pointer.frame).bars
}
