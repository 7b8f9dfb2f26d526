//! The entries of the legend of the region's picture, and its notes on what the picture cannot
//! show.

use super::cut::Cut;
use super::{bands, highlight};
use crate::analysis::SystemResults;
use crate::figure::{Color, FigureInput, Paint, Target};
use crate::notation::{counted, join};
use crate::scene::Layer;

/// One entry of the legend, which may wrap over several rows.
#[derive(Clone, Default)]
pub struct LegendEntry {
    /// The paint of the entry's swatch, if it has one.
    pub look: Option<Paint>,
    /// Colours that fill the swatch side by side, for a set that holds several bands.
    pub stripes: Vec<Color>,
    pub text: String,
    pub color: Option<Color>,
    pub is_bold: bool,
    /// The target that is highlighted when the pointer is on the entry.
    pub target: Option<Target>,
    /// The blocks of a colour bar under the text, each with its label.
    pub bar: Vec<(Color, String)>,
}

impl LegendEntry {
    pub fn swatch(look: Paint, text: String) -> Self {
        Self {
            look: Some(look),
            text,
            ..Self::default()
        }
    }

    pub fn note(text: String, color: Color) -> Self {
        Self {
            text,
            color: Some(color),
            ..Self::default()
        }
    }
}

/// Returns the notes on which section is shown, and on what it hides. They appear even when the
/// legend is off, since the picture would mislead without them.
pub fn slice_notes(input: &FigureInput) -> Vec<LegendEntry> {
    let geometry = &input.analysis.geometry;
    let mut notes = Vec::from_iter(geometry.slice_note(input.scene.numerals));
    notes.extend(geometry.degeneracy());
    if input.nested_chain().is_some() {
        notes.extend(input.analysis.hidden_growth_note());
    }
    let note = |text| LegendEntry::note(text, input.style.ink);
    notes.into_iter().map(note).collect()
}

/// Returns the entry for the part of a nested chain that is cut away. It appears even when the
/// legend is off.
pub fn cut_note(input: &FigureInput) -> Option<LegendEntry> {
    let text = format!("Cut away, {}", Cut::of(input)?.description(input));
    Some(LegendEntry::swatch(
        Paint::line("cut away", bands::removed_outline(input)),
        text,
    ))
}

/// Says which of several systems serve λ.
fn who_serves(systems: &[SystemResults]) -> String {
    let serving = systems.iter().filter(|system| system.serves_point);
    let names: Vec<String> = serving.map(|system| system.facts.setup.name('S')).collect();
    match (names.len(), systems.len()) {
        (0, 2) => "Neither serves λ.".into(),
        (2, 2) => "Both serve λ.".into(),
        (0, _) => "None serves λ.".into(),
        (serving, all) if serving == all => "All serve λ.".into(),
        _ => format!("λ is served only by {}.", join(names, " and ")),
    }
}

/// The notes that come and go as λ moves.
pub fn point_notes(input: &FigureInput, has_legend: bool) -> Vec<LegendEntry> {
    let analysis = input.analysis;
    let ink = input.style.ink;
    if !input.shows(Layer::POINT) {
        return Vec::new();
    }
    let mut notes = Vec::from_iter(
        analysis
            .off_slice_note()
            .map(|text| LegendEntry::note(text, ink)),
    );
    if !input.shows(Layer::LEGEND) {
        return notes;
    }

    if !analysis.compared().is_empty() {
        notes.push(LegendEntry::note(who_serves(&analysis.systems), ink));
    }

    let is_marked = highlight::marks_facets_at_point(input);
    let tight = analysis.tight_facets();
    if has_legend && is_marked && !tight.is_empty() {
        let text = match tight[..] {
            [facet] => analysis
                .geometry
                .section
                .inequality_text(&facet.readable().halfspace),
            _ => counted(tight.len(), input.by_dimension(["edge", "facet"])),
        };
        notes.push(LegendEntry::swatch(
            highlight::tight(input),
            format!("Tight: {text}"),
        ));
    }

    if !analysis.geometry.current.polytope().is_empty()
        && let Some([inequality, numbers]) = analysis.broken_inequality(input.scene.numerals)
    {
        let is_drawn = is_marked && analysis.broken_facet().is_some();
        notes.push(LegendEntry {
            look: is_drawn.then(|| highlight::broken(input)),
            ..LegendEntry::note(format!("λ breaks {inequality}"), input.style.danger)
        });
        notes.push(LegendEntry::note(numbers, input.style.danger));
    }
    notes
}
