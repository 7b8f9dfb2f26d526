//! A whole view as one flat figure, for an export.

use super::{Pane, steps};
use crate::analysis::Beat;
use crate::figure::{Figure, FigureInput, Rect, pos};

/// The title and the caption may always use this fraction of the frame's width.
const TEXT_WIDTH: f64 = 0.7;
/// The size of the title, in multiples of the text size.
const TITLE_SIZE: f64 = 1.15;
/// The distance from the picture down to the caption, in multiples of the text size.
const SENTENCE_DROP: f64 = 1.2;

/// Draws the scene's view, with its title above and, if a step is chosen, its caption below.
pub fn compose(input: &FigureInput, frame: Rect) -> Figure {
    let panes = (input.scene.view.definition().panes)(input.analysis, frame);
    compose_panes(input, &panes, frame)
}

/// Draws the given panes with the scene's title and caption.
pub fn compose_panes(input: &FigureInput, panes: &[(Pane, Rect)], frame: Rect) -> Figure {
    let style = input.style;
    let mut figure = Figure::default();
    for &(pane, frame) in panes {
        figure.append(pane.draw(input, frame));
    }

    // In an animation the text stays at the edges of the frame. In a still figure it sits close to
    // what is drawn.
    let ink = match figure.bounds() {
        Some(ink) if input.time.is_none() => ink,
        _ => frame,
    };
    let width = ink.width().max(TEXT_WIDTH * frame.width());

    if let Some(sentence) = sentence(input, panes) {
        let at = pos(ink.centre().x, ink.max.y + SENTENCE_DROP * style.text);
        figure.paragraph(
            &input.typeset(&sentence, style.text, style.ink).at(at),
            width,
        );
    }

    let mut title = Figure::default();
    let label = input
        .scene
        .title
        .trimmed()
        .label(TITLE_SIZE * style.text, style.ink)
        .bold();
    let height = title.paragraph(&label.at(pos(ink.centre().x, 0.0)), width);
    figure.append(title.transformed(1.0, pos(0.0, ink.min.y - height)));
    figure
}

/// Returns the caption of the current step. With no step, it is the note that the requested method
/// was replaced, if it was.
fn sentence(input: &FigureInput, panes: &[(Pane, Rect)]) -> Option<String> {
    if input.time.is_some() {
        // Only the conclusion of a proof can be read without the proof's picture.
        let has_proof = panes.iter().any(|(pane, _)| pane.name == steps::PANE.name);
        return Some(if has_proof || input.is_at(Beat::Conclusion) {
            input.caption()
        } else {
            input.caption_without_proof()
        });
    }

    let view = input.scene.view;
    let substitution = input.analysis.answer.substitution.as_ref()?;
    let is_region_alone = view.shows_region && !view.definition().has_loads;
    (view.has_steps && !is_region_alone).then(|| substitution.sentence())
}
