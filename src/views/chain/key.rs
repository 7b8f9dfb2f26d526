//! The legend beneath the members of the chain: what their two colours mean, and what a section of
//! the regions leaves out.

use crate::figure::region::member;
use crate::figure::{Figure, FigureInput, Label, Rect, pos};
use crate::scene::Layer;

// These lengths are in multiples of the text size.
const ROW_HEIGHT: f64 = 1.6;
const SWATCH_WIDTH: f64 = 1.4;
const SWATCH_HEIGHT: f64 = 0.8;

// These lengths are in multiples of a swatch's width.
const LEFT_ENTRY_OFFSET: f64 = 1.8;
const RIGHT_ENTRY_OFFSET: f64 = 0.5;
const INDENT: f64 = 1.3;

/// Returns the notes, one for each line. The last may be empty, so that the layout does not jump as
/// λ moves in and out of the section.
fn notes(input: &FigureInput) -> Vec<String> {
    let analysis = input.analysis;
    let slice = analysis.geometry.slice_note(input.scene.numerals);
    let mut notes = Vec::from_iter(
        slice.map(|note| note + ". Each ⊂ is a strict inclusion of the whole regions."),
    );
    notes.extend(analysis.hidden_growth_note());
    if input.shows(Layer::POINT) && analysis.geometry.section.sharing_equation().is_some() {
        notes.push(analysis.off_slice_note().unwrap_or_default());
    }
    notes
}

pub fn height(input: &FigureInput) -> f64 {
    (1 + notes(input).len()) as f64 * ROW_HEIGHT * input.style.text
}

pub fn draw(input: &FigureInput, area: Rect, figure: &mut Figure) {
    let style = input.style;
    let (first, mut rest) = area.split_top(ROW_HEIGHT * style.text);
    colours(input, first, figure);

    for text in notes(input).into_iter().filter(|text| !text.is_empty()) {
        let row;
        (row, rest) = rest.split_top(ROW_HEIGHT * style.text);
        let first_sentence = text.split(". ").next().unwrap_or_default();
        let forms =
            [&text, first_sentence].map(|text| Label::words(text, style.small(), style.ink));
        figure.text(Label::first_fitting(forms, row.size()).map(|label| label.at(row.centre())));
    }
}

fn colours(input: &FigureInput, row: Rect, figure: &mut Figure) {
    let style = input.style;
    let swatch = pos(SWATCH_WIDTH, SWATCH_HEIGHT) * style.text;
    let available = pos(row.width() / 2.0 - 2.0 * swatch.x, row.height());
    let fitted = |forms: &[&str]| {
        Label::first_fitting(
            forms
                .iter()
                .map(|text| Label::words(text, style.small(), style.ink)),
            available,
        )
    };
    let inherited = fitted(&["served already"]);
    let gained = fitted(&[
        "gained by storing one more object uncoded",
        "new in this region",
    ]);
    let (Some(inherited), Some(gained)) = (inherited, gained) else {
        return;
    };

    let middle = row.centre();
    let parts = [
        (
            -inherited.extent().x - LEFT_ENTRY_OFFSET * swatch.x,
            inherited,
            member::inherited(input),
        ),
        (RIGHT_ENTRY_OFFSET * swatch.x, gained, member::gained(input)),
    ];
    for (offset, label, paint) in parts {
        let start = middle + pos(offset, 0.0);
        figure.rect(Rect::new(start - pos(0.0, swatch.y / 2.0), swatch), paint);
        figure.text(label.left_at(start + pos(INDENT * swatch.x, 0.0)));
    }
}
