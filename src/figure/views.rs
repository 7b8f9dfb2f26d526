//! Which pictures make up each view, and where they go.

use super::servers::Bars;
use super::{Figure, Label, FigureInput, Rect, atlas, chain, duality, hypergraph, pos, region, steps, storage};
use crate::analysis::{Analysis, Argument};
use crate::scene::View;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Pane {
    Region,
    Chain,
    Servers,
    Steps,
    EdgesInUse,
    Hypergraph,
    Storage,
    Duality,
    Atlas,
}

impl Pane {
    pub fn draw(self, input: &FigureInput, frame: Rect) -> Figure {
        match self {
            Self::Region => region::draw(input, frame),
            Self::Chain => chain::draw(input, frame),
            Self::Servers => Bars::new(input, frame).draw(),
            Self::Steps => steps::draw(input, frame),
            Self::EdgesInUse => hypergraph::draw_in_use(input, frame),
            Self::Hypergraph => hypergraph::draw_whole(input, frame),
            Self::Storage => storage::draw(input, frame),
            Self::Duality => duality::draw(input, frame),
            Self::Atlas => atlas::draw(input, frame),
        }
    }

    /// The frame of its bars, if it has any, and the height there of a capacity of 1.
    pub fn bars(self, input: &FigureInput, frame: Rect) -> Option<(Rect, f64)> {
        let frame = match self {
            Self::Servers => frame,
            Self::Steps => steps::split(input, frame).0,
            _ => return None,
        };
        Some((frame, Bars::new(input, frame).height_of(1.0)))
    }
}

/// A wide frame has the large picture on the left, and a tall one has it on top.
fn is_wide(frame: Rect) -> bool {
    frame.width() > 1.3 * frame.height()
}

pub fn region_with_steps(frame: Rect) -> Vec<(Pane, Rect)> {
    let (main, rest) = if is_wide(frame) {
        frame.split_left(0.46 * frame.width())
    } else {
        frame.split_top(0.56 * frame.height())
    };
    vec![(Pane::Region, main), (Pane::Steps, rest)]
}

/// Whether a view has the picture of the method's argument. On one ring, the edges of a slice would cover
/// each other, so for slicing that picture takes the ring's place.
pub fn shows_argument(view: View, analysis: &Analysis) -> bool {
    view == View::Steps
        || (view == View::Serving && matches!(analysis.answer.argument, Argument::Slicing { .. }))
}

pub fn panes(view: View, analysis: &Analysis, frame: Rect) -> Vec<(Pane, Rect)> {
    let trio = |large, first, second, first_share: f64| {
        let (main, (one, two)) = if is_wide(frame) {
            let (main, rest) = frame.split_left(0.52 * frame.width());
            (main, rest.split_top(first_share * rest.height()))
        } else {
            let (main, rest) = frame.split_top(0.6 * frame.height());
            (main, rest.split_left(rest.width() / 2.0))
        };
        vec![(large, main), (first, one), (second, two)]
    };
    match view {
        View::Region => vec![(Pane::Region, frame)],
        View::Chain => vec![(Pane::Chain, frame)],
        View::Steps => vec![(Pane::Steps, frame)],
        View::Serving if shows_argument(view, analysis) => region_with_steps(frame),
        View::Serving => trio(Pane::Region, Pane::Servers, Pane::EdgesInUse, 0.56),
        View::Servers => vec![(Pane::Servers, frame)],
        View::Hypergraph => vec![(Pane::Hypergraph, frame)],
        View::Storage => vec![(Pane::Storage, frame)],
        View::ByHand => trio(Pane::Hypergraph, Pane::Region, Pane::Servers, 0.6),
        View::Duality => vec![(Pane::Duality, frame)],
        View::Atlas => vec![(Pane::Atlas, frame)],
    }
}

/// The scene's view as one flat figure, with its title above and, if a step is chosen, its sentence below.
pub fn compose(input: &FigureInput, frame: Rect) -> Figure {
    let (style, mut figure) = (input.style, Figure::default());
    for (pane, frame) in panes(input.scene.view, input.analysis, frame) {
        figure.append(pane.draw(input, frame));
    }

    // The frames of an animation keep their text in one place; a still figure has it close to the ink.
    let ink = figure.bounds().filter(|_| input.time.is_none()).unwrap_or(frame);
    let width = ink.width().max(0.7 * frame.width());
    if input.time.is_some() {
        let caption = Label::words(input.caption(), style.text, style.ink);
        figure.paragraph(&caption.at(pos(ink.centre().x, ink.max.y + 0.9 * style.text)), width);
    }
    let mut title = Figure::default();
    let label = Label::words(input.scene.title.trim(), 1.15 * style.text, style.ink).bold();
    let height = title.paragraph(&label.at(pos(ink.centre().x, 0.0)), width);
    figure.append(title.transformed(1.0, pos(0.0, ink.min.y - height)));
    figure
}
