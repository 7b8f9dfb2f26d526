//! Draws the steps of a method: the servers' load bars, beside a diagram of the method itself.
//!
//! Slicing and tiling are the two proofs of Ly and Soljanin's paper. Their texts come from
//! [`Proof`], and their pictures depend on the [`Beat`] that the animation has reached. A beat is
//! one click of the animation.

mod blackboard;
mod heading;
mod inset;
mod layout;
mod proof_bars;
mod slicing;
mod tiling;
mod water_filling;

pub use layout::Layout;

use super::servers::Bars;
use super::{Color, Figure, FigureInput, Label, Pos, Rect, ease_in_out, hypergraph, pos};
use crate::analysis::{Beat, Proof};
use crate::service::Argument;

// This length is in screen points.
const REMARK_MARGINS: f64 = 8.0;

/// The fraction of a beat's duration over which its text fades in.
const FADE_IN_SHARE: f64 = 0.3;

/// Draws the scene's method at the current time of the animation, in the parts of a [`Layout`].
pub fn draw(input: &FigureInput, frame: Rect) -> Figure {
    let layout = Layout::new(input, frame);
    let mut figure = match input.proof() {
        Some(proof) => draw_proof(input, &proof, &layout),
        None => draw_other_method(input, &layout),
    };
    if let Some(area) = layout.heading {
        heading::draw(input, area, &mut figure);
    }
    figure
}

fn draw_proof(input: &FigureInput, proof: &Proof, layout: &Layout) -> Figure {
    let bars = proof_bars::ProofBars::new(input, proof, layout);
    let mut figure = match &input.analysis.answer.argument {
        Argument::Tiling { board, shorter, .. } => {
            tiling::draw(&bars, board, shorter.as_ref(), layout.diagram)
        }
        Argument::Slicing { slices, .. } if !slices.is_empty() => slicing::draw(&bars, layout),
        _ => {
            let mut figure = bars.draw(Figure::default(), &[]);
            let text = if proof.remainder.demand.is_zero() {
                "Each object's own server can take all of its demand."
            } else {
                "No server has room left to slice."
            };
            if input.elapsed(Beat::Sort) > 0.0 {
                remark(input, text, layout.diagram, &mut figure);
            }
            figure
        }
    };

    if let Some(area) = layout.blackboard {
        blackboard::draw(input, proof, area, &mut figure);
    }
    if let Some(area) = layout.region {
        figure.append(inset::draw(input, area));
    }
    figure
}

fn draw_other_method(input: &FigureInput, layout: &Layout) -> Figure {
    let answer = &input.analysis.answer;
    let mut figure = Bars::new(input, layout.bars).draw();
    match &answer.argument {
        Argument::WaterFilling(remainder) => {
            figure.append(water_filling::draw(input, remainder, layout.diagram));
        }
        Argument::Edges => figure.append(hypergraph::draw_in_use(input, layout.diagram)),
        _ if answer.step_count() == 0 => {
            remark(input, "There are no requests.", layout.diagram, &mut figure);
        }
        _ => {
            let text = "Each object's own server can take all of its demand.";
            remark(input, text, layout.diagram, &mut figure);
        }
    }
    figure
}

/// Draws a sentence in the middle of `frame`, for a method that has no diagram to show.
pub(super) fn remark(input: &FigureInput, text: &str, frame: Rect, figure: &mut Figure) {
    let style = input.style;
    let label =
        Label::words(text, style.text, style.muted).at(frame.centre() - pos(0.0, style.text));
    figure.paragraph(&label, frame.width() - REMARK_MARGINS);
}

/// Returns the opacity of something that fades in when `beat` begins, and then stays.
fn fade_in_opacity(input: &FigureInput, beat: Beat) -> f64 {
    ease_in_out(input.elapsed(beat) / FADE_IN_SHARE)
}

/// Typesets the first of `forms`, the wordings of one text from longest to shortest, that fits the
/// available size. Returns `None` if none fits, or if `color` is fully transparent.
fn fitting(
    input: &FigureInput,
    forms: impl IntoIterator<Item = impl AsRef<str>>,
    size: f64,
    color: Color,
    available: Pos,
) -> Option<Label> {
    let labels = forms
        .into_iter()
        .filter(|_| color.opacity > 0.0)
        .map(|form| input.typeset(form.as_ref(), size, color));
    Label::first_fitting(labels, available)
}
