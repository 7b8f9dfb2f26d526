//! The view that animates three pictures together: the region, the servers' loads, and the recovery
//! sets in use as edges of the hypergraph.

use super::pane::one_large_two_small;
use super::{Definition, Page, Pane, Topic, region, servers};
use crate::analysis::Analysis;
use crate::figure::{Rect, hypergraph};
use crate::scene::{ShowsArgument, View};

/// The bars' share of the height of the column beside the region.
const BARS_SHARE: f64 = 0.56;

pub const VIEW: View = View {
    has_steps: true,
    shows_region: true,
    // On one ring the edges of a slice would cover each other, so slicing has its own picture.
    shows_argument: ShowsArgument::OfSlicing,
    ..View::named("serving")
};

pub const DEFINITION: Definition = Definition {
    view: VIEW,
    title: "Serving",
    help: "The region, the servers and the edges in use, together",
    digit: Some(2),
    topic: Topic::How,
    panes,
    page: Page::WIDE.shaped(0.56, 1.25).stacked(600.0),
    has_loads: true,
    ..Definition::USUAL
};

pub const EDGES_IN_USE: Pane = Pane::new("Edges in use", hypergraph::draw_in_use);

fn panes(analysis: &Analysis, frame: Rect) -> Vec<(Pane, Rect)> {
    let answer = &analysis.answer;
    if VIEW.shows_argument_of(answer.method) && answer.step_count() > 0 {
        region::with_steps(frame)
    } else {
        one_large_two_small(
            [region::PANE, servers::PANE, EDGES_IN_USE],
            BARS_SHARE,
            frame,
        )
    }
}
