//! The bars, beside the picture of the method's own argument.

use super::servers::{click_bar, grip_bar};
use super::{Definition, Page, Pane, Pointing, Topic};
use crate::figure::{Rect, steps};
use crate::scene::View;

pub const DEFINITION: Definition = Definition {
    view: View {
        has_steps: true,
        ..View::named("steps")
    },
    title: "Steps",
    help: "Why the method works: its board, its slices or its level",
    digit: Some(0),
    topic: Topic::How,
    panes: |_, frame| vec![(PANE, frame)],
    page: Page::WIDE.shaped(0.42, 1.1),
    letter: 'G',
    has_loads: true,
    shows_argument: |_| true,
    ..Definition::USUAL
};

pub const PANE: Pane = Pane {
    click: |pointing| click_bar(pointing, bars_frame(pointing)),
    grip: |pointing| grip_bar(pointing, bars_frame(pointing)),
    ..Pane::new("Steps", steps::draw)
};

fn bars_frame(pointing: &Pointing) -> Rect {
    steps::split(pointing.input, pointing.frame).0
}
