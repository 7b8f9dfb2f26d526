//! Draws the heading of a method's picture: the system and the demand λ. In a proof it also lists
//! the objects that fill their own server (𝒜), those that do not (ℬ), and those that have none (𝒞).

use super::{fade_in_opacity, fitting};
use crate::analysis::{Beat, Proof};
use crate::figure::{Figure, FigureInput, Label, Rect, pos};
use crate::service::Method;

// These lengths are multiples of the text size.
const TITLE_HEIGHT: f64 = 1.7;
const MARGIN: f64 = 0.3;
const SET_GAP: f64 = 1.3;

/// The fraction of the heading's width that the title gets when the sets 𝒜, ℬ and 𝒞 are beside it.
const TITLE_SHARE: f64 = 0.37;

/// Draws the title in `area`. A proof's sets go beneath the title, or beside it if `area` is low.
pub fn draw(input: &FigureInput, area: Rect, figure: &mut Figure) {
    let style = input.style;
    let area = Rect::centred(
        area.centre(),
        area.size() - pos(2.0 * MARGIN * style.text, 0.0),
    );
    let proof = input.proof();
    let (row, beneath) = area.split_top(TITLE_HEIGHT * style.text);
    let (title_area, sets_area) = if proof.is_some() && beneath.height() < style.text {
        let (title, rest) = row.split_left(TITLE_SHARE * row.width());
        (title, rest.split_left(SET_GAP * style.text).1)
    } else {
        (row, beneath)
    };

    let labels = titles(input).map(|title| Label::words(title, style.text, style.ink).bold());
    let title = Label::first_fitting(labels, title_area.size());
    figure.text(title.map(|label| label.left_at(pos(area.min.x, row.centre().y))));
    if let Some(proof) = proof {
        sets(input, &proof, sets_area, figure);
    }
}

/// Returns the wordings of the title, from the longest to the shortest.
fn titles(input: &FigureInput) -> [String; 4] {
    let analysis = input.analysis;
    let method = match analysis.answer.method {
        Method::Slicing => "Subgraph slicing",
        Method::Tiling => "Successive tiling",
        other => other.title(),
    };
    let setup = &analysis.facts.setup;
    let point = format!("λ = {}", input.scene.numerals.tuple(&analysis.answer.point));
    let opening = if input.scene.title == method {
        String::new()
    } else {
        format!("{method}: ")
    };
    [
        format!("{opening}{}, {point}", setup.name('G')),
        format!("{}, {point}", setup.name('G')),
        format!("{}, {point}", setup.code_name('G')),
        setup.code_name('G'),
    ]
}

fn sets(input: &FigureInput, proof: &Proof, area: Rect, figure: &mut Figure) {
    let style = input.style;
    let opacity = fade_in_opacity(input, Beat::Sort);
    if opacity == 0.0 {
        return;
    }
    let color = style.ink.faded(opacity);
    let line = Label::LINE_SPACING * style.text;
    let sets = proof.sets();

    if area.height() >= 2.0 * line {
        let available = pos(area.width() / 3.0 - SET_GAP * style.text / 2.0, line);
        for (column, (set, meaning)) in sets.iter().enumerate() {
            for (row, text) in [set.as_str(), meaning].into_iter().enumerate() {
                let at = area.min
                    + pos(
                        column as f64 * area.width() / 3.0,
                        (row as f64 + 0.5) * line,
                    );
                let label = fitting(input, [text], style.small(), color, available);
                figure.text(label.map(|label| label.left_at(at)));
            }
        }
        return;
    }

    // The three labels shrink by the same factor, so that they fit side by side.
    let labels = sets
        .map(|(set, meaning)| input.typeset(&format!("{set}: {meaning}"), style.small(), color));
    let gap = SET_GAP * style.text;
    let width: f64 = labels
        .iter()
        .map(|label| label.extent().x + gap)
        .sum::<f64>()
        - gap;
    let scale = (area.width() / width).min(1.0);
    let mut x = area.min.x;
    for label in labels {
        let available = scale * label.extent().x;
        let at = pos(x, area.centre().y);
        figure.text(
            label
                .fitted_across(available)
                .map(|label| label.left_at(at)),
        );
        x += available + scale * gap;
    }
}
