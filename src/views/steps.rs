//! The bars, beside the picture of the method's own argument.

use super::servers::{fail_or_restore, grip_bar};
use super::{Definition, Grip, Page, Pane, Pointing, Topic};
use crate::figure::steps;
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
    click: |pointing| grip(pointing).map(fail_or_restore),
    grip,
    ..Pane::new("Steps", steps::draw)
};

fn grip(pointing: &Pointing) -> Option<Grip> {
    let (bars, _) = steps::split(pointing.input, pointing.frame);
    grip_bar(pointing, bars)
}
