//! The lines of the legend, and its notes on what the picture cannot show.

use super::cutaway;
use crate::figure::{Color, FigureInput, Paint};
use crate::math::Polytope;
use crate::scene::Layer;

pub struct Entry {
    pub look: Option<Paint>,
    pub text: String,
    pub color: Option<Color>,
    /// The lines to keep room for, so that the picture stays put when a slider makes the entry
    /// longer.
    pub least_lines: usize,
    /// The blocks of a colour bar under the text, each with its label.
    pub bar: Vec<(Color, String)>,
}

impl Entry {
    pub fn swatch(look: Paint, text: String) -> Self {
        Self {
            look: Some(look),
            text,
            color: None,
            least_lines: 1,
            bar: Vec::new(),
        }
    }

    pub fn note(text: String, color: Color) -> Self {
        Self {
            look: None,
            text,
            color: Some(color),
            least_lines: 1,
            bar: Vec::new(),
        }
    }

    /// A simplex with its value, or with why it cannot be seen.
    pub fn simplex(
        input: &FigureInput,
        look: Paint,
        name: &str,
        value: &str,
        simplex: &Polytope,
    ) -> Self {
        let geometry = &input.analysis.geometry;
        let region = geometry.current.polytope();
        let is_whole = geometry.section.is_whole();

        let text = if simplex.is_empty() {
            format!("{name}: misses this slice")
        } else if !(simplex.is_inside(region) && region.is_inside(simplex)) {
            format!("{name}: {value}")
        } else if is_whole {
            format!("{name} = S: {value}")
        } else {
            format!("{name} = the slice: {value}")
        };

        // Three different intercepts take a second line, at some values of i only.
        let least_lines = if is_whole && input.is_flat() { 1 } else { 2 };
        Self {
            least_lines,
            ..Self::swatch(look, text)
        }
    }
}

/// These show even without the legend, since the picture would mislead without them.
pub fn slice_notes(input: &FigureInput) -> Vec<Entry> {
    let geometry = &input.analysis.geometry;
    let mut notes = Vec::from_iter(geometry.slice_note(input.scene.numerals));
    notes.extend(geometry.degeneracy());
    if cutaway::is_shown(input) && geometry.links().len() > 1 {
        notes.push("Each is cut off to show the one inside it.".into());
    }
    notes
        .into_iter()
        .map(|text| Entry::note(text, input.style.muted))
        .collect()
}

pub fn point_notes(input: &FigureInput) -> Vec<Entry> {
    let analysis = input.analysis;
    let mut notes = Vec::new();
    if input.shows(Layer::POINT) {
        notes.extend(
            analysis
                .off_slice_note()
                .map(|text| Entry::note(text, input.style.ink)),
        );
    }
    if !input.shows(Layer::POINT) || !input.shows(Layer::LEGEND) {
        return notes;
    }

    if let Some(pinned) = &analysis.pinned {
        let text = match (analysis.answer.is_servable(), pinned.serves_point) {
            (true, true) => "Both serve λ.".into(),
            (true, false) => format!("Only {} serves λ.", analysis.facts.setup.name('S')),
            (false, true) => format!("Only {} serves λ.", pinned.facts.setup.name('S')),
            (false, false) => "Neither serves λ.".into(),
        };
        notes.push(Entry::note(text, input.style.ink));
    }

    if !analysis.geometry.current.polytope().is_empty()
        && let Some([inequality, numbers]) = analysis.broken_inequality(input.scene.numerals)
    {
        let text = format!("λ breaks {inequality}:\n{numbers}");
        notes.push(Entry::note(text, input.style.danger));
    }
    notes
}
