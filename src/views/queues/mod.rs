//! What happens inside and outside the region: the queues themselves, as they run.

mod charts;
mod sentence;
mod stacks;

use super::pane::is_slim;
use super::{Alternative, Click, Control, Definition, Page, Pane, Pointer, Topic, region};
use crate::analysis::Analysis;
use crate::figure::{Rect, Target};
use crate::queues::Policy;
use crate::scene::{Action, AxisLength, Needs, QueueChoices, Scene, View};

/// The queues' share of the frame's width.
const QUEUES_WIDTH: f64 = 0.56;
/// The charts' share of the frame's height.
const CHARTS_HEIGHT: f64 = 0.33;

pub const VIEW: View = View {
    shows_region: true,
    needs: Needs::Queues,
    has_small_region: true,
    axis_length: AxisLength::FarPastRegion,
    ..View::named("queues")
};

pub const DEFINITION: Definition = Definition {
    view: VIEW,
    title: "Queues",
    help: "Requests that arrive, wait and leave: what happens outside the region",
    topic: Topic::WhyNot,
    panes,
    page: Page::WIDE.shaped(0.66, 1.75).stacked(640.0),
    toolbar,
    letter: 'G',
    plays_queues: true,
    ..Definition::USUAL
};

pub const STACKS: Pane = Pane {
    click,
    has_symbols: false,
    ..Pane::new("Queues", stacks::draw)
};
const BACKLOG: Pane = Pane::new("Backlog", charts::backlog);
const RESPONSE: Pane = Pane::new("Response time", charts::response);

fn panes(_: &Analysis, frame: Rect) -> Vec<(Pane, Rect)> {
    /// A wide frame lower than this, in screen points, puts the charts in their own column.
    const LOW: f64 = 470.0;
    /// An upright frame lower than this has two rows, since three would leave the queues too little
    /// space.
    const LOW_UPRIGHT: f64 = 640.0;

    // A slim frame leaves out the response times, which say the least about this demand.
    if is_slim(frame) {
        let (queues, rest) = frame.split_top(0.48 * frame.height());
        let (plot, backlog) = rest.split_top(0.6 * rest.height());
        return vec![(region::PANE, plot), (STACKS, queues), (BACKLOG, backlog)];
    }

    let halves = |frame: Rect| frame.split_left(frame.width() / 2.0);
    let is_upright = frame.height() > frame.width();
    let (queues, plot, (backlog, response)) = if is_upright && frame.height() < LOW_UPRIGHT {
        let (queues, rest) = frame.split_top(0.5 * frame.height());
        let (plot, charts) = halves(rest);
        (queues, plot, charts.split_top(charts.height() / 2.0))
    } else if is_upright {
        let (queues, rest) = frame.split_top(0.38 * frame.height());
        let (plot, charts) = rest.split_top(0.6 * rest.height());
        (queues, plot, halves(charts))
    } else if frame.height() < LOW {
        let (queues, rest) = frame.split_left(0.42 * frame.width());
        let (plot, charts) = rest.split_left(0.55 * rest.width());
        (queues, plot, charts.split_top(charts.height() / 2.0))
    } else {
        let (top, charts) = frame.split_top((1.0 - CHARTS_HEIGHT) * frame.height());
        let (queues, plot) = top.split_left(QUEUES_WIDTH * frame.width());
        (
            queues,
            plot,
            charts.split_left(QUEUES_WIDTH * frame.width()),
        )
    };
    vec![
        (region::PANE, plot),
        (STACKS, queues),
        (BACKLOG, backlog),
        (RESPONSE, response),
    ]
}

fn toolbar(scene: &Scene) -> Vec<Control<'_>> {
    let choices = &scene.queues;
    let policies = Policy::ALL.map(|policy| Alternative {
        label: policy.name().into(),
        help: policy.help(),
        is_chosen: policy == choices.policy,
        action: Action::SetQueues(QueueChoices {
            policy,
            ..choices.clone()
        }),
    });
    let speeds = QueueChoices::SPEEDS.map(|speed| Alternative {
        label: format!("{speed}×"),
        help: "How many units of simulated time pass in a second",
        is_chosen: speed == choices.speed,
        action: Action::SetQueues(QueueChoices {
            speed,
            ..choices.clone()
        }),
    });

    vec![
        Control::Choice(policies.into()),
        Control::Transport,
        Control::Choice(speeds.into()),
        Control::WholeNumber {
            label: "Seed",
            help: "The same seed gives the same run",
            value: choices.seed,
            max: u32::MAX.into(),
            on_change: Box::new(|seed| {
                Action::SetQueues(QueueChoices {
                    seed,
                    ..choices.clone()
                })
            }),
        },
        Control::SimulatedTime,
    ]
}

fn click(pointer: &Pointer) -> Option<Click> {
    let &Target::Server(server) = pointer.target? else {
        return None;
    };
    Some(Click::new(
        vec![Action::FailOrRestore(server)],
        "Click to fail or restore the server.",
    ))
}
