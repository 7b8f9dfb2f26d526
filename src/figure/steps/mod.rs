//! The bars, beside the picture of the method's own argument.

mod board;
mod flight;
mod rings;
mod slicing;
mod tiling;
mod water_filling;

use super::servers::Bars;
use super::{Figure, FigureInput, Label, Rect, hypergraph, pos};
use crate::service::Argument;

// In lines of text.
const TALLEST_BARS: f64 = 20.0;
const MARGIN: f64 = 0.5;

// In screen points.
const REMARK_MARGINS: f64 = 8.0;

// Shares and factors.
const LEAST_WIDE_SHAPE: f64 = 1.6;
const BARS_HEIGHT_SHARE: f64 = 0.4;
const MANY_BARS_SHARE: f64 = 0.5;
const FEW_BARS_SHARE: f64 = 0.46;

pub fn draw(input: &FigureInput, frame: Rect) -> Figure {
    let (bars, rest) = split(input, frame);
    match &input.analysis.answer.argument {
        Argument::Tiling {
            rest: remainder,
            board,
            shorter,
        } => tiling::draw(input, remainder, board, shorter.as_ref(), [bars, rest]),
        Argument::Slicing { narrow, .. } => slicing::draw(input, narrow.as_ref(), [bars, rest]),
        Argument::WaterFilling(remainder) => {
            let mut figure = Bars::new(input, bars).draw();
            figure.append(water_filling::draw(input, remainder, rest));
            figure
        }
        Argument::Edges => {
            let mut figure = Bars::new(input, bars).draw();
            figure.append(hypergraph::draw_in_use(input, rest));
            figure
        }
        Argument::Greedy => {
            let mut figure = Bars::new(input, bars).draw();
            let has_demand = input.analysis.answer.step_count() > 0;
            let text = if has_demand {
                "Each object's own server can take all of its demand."
            } else {
                "There are no requests."
            };
            remark(input, text, rest, &mut figure);
            figure
        }
    }
}

/// The frames of the bars and of the argument: side by side, or in a tall frame one above the
/// other.
pub fn split(input: &FigureInput, frame: Rect) -> (Rect, Rect) {
    let text = input.style.text;
    if frame.width() < LEAST_WIDE_SHAPE * frame.height() {
        let (bars, rest) =
            frame.split_top((BARS_HEIGHT_SHARE * frame.height()).min(TALLEST_BARS * text));
        return (bars, rest.grown(-MARGIN * text));
    }

    let share = if input.analysis.answer.loads.len() > 8 {
        MANY_BARS_SHARE
    } else {
        FEW_BARS_SHARE
    };
    let (bars, rest) = frame.split_left(share * frame.width());
    (bars, rest.split_left(text).1)
}

/// A sentence in place of a picture.
pub(super) fn remark(input: &FigureInput, text: &str, frame: Rect, figure: &mut Figure) {
    let style = input.style;
    let label =
        Label::words(text, style.text, style.muted).at(frame.centre() - pos(0.0, style.text));
    figure.paragraph(&label, frame.width() - REMARK_MARGINS);
}

/// What to draw the bars from, if the step under way has put only `share` of its load there.
fn with_load_landed<'a>(input: &FigureInput<'a>, share: f64) -> FigureInput<'a> {
    // A step that has begun stays the current one.
    FigureInput {
        time: input.time.map(|time| time.floor() + share.clamp(1e-6, 1.0)),
        ..*input
    }
}
