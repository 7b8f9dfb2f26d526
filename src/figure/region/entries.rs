//! The entries of the legend of the region's picture, and its notes on what the picture cannot
//! show.

use super::cut::Cut;
use super::extent::{axis_ends, fixed_limits, max_rate};
use super::{bands, highlight};
use crate::figure::{Color, FigureInput, Paint, ROUNDING, Target};
use crate::notation::counted;
use crate::scene::{Layer, Part, UserText};

/// One entry of the legend, which may wrap over several rows.
#[derive(Clone, Default)]
pub struct LegendEntry {
    /// The paint of the entry's swatch, if it has one.
    pub look: Option<Paint>,
    /// Colours that fill the swatch side by side, for a set that holds several bands.
    pub stripes: Vec<Color>,
    pub text: UserText,
    pub color: Option<Color>,
    pub is_bold: bool,
    /// The target that is highlighted when the pointer is on the entry.
    pub target: Option<Target>,
    /// The part of the scene that the entry names, which a click on the entry edits.
    pub part: Option<Part>,
    /// Whether the entry only states a number, and so is left out along with the other numbers.
    pub is_number: bool,
    /// The blocks of a colour bar under the text, each with its label.
    pub bar: Vec<(Color, String)>,
}

impl LegendEntry {
    pub fn swatch(look: Paint, text: impl Into<UserText>) -> Self {
        Self {
            look: Some(look),
            text: text.into(),
            ..Self::default()
        }
    }

    pub fn note(text: impl Into<UserText>, color: Color) -> Self {
        Self {
            text: text.into(),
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
    if !input.is_flat() && is_region_cut_off(input) {
        notes.push("The region goes on past the ends of the axes.".into());
    }
    let note = |text: String| LegendEntry::note(input.with_rate_names(&text), input.style.ink);
    notes.into_iter().map(note).collect()
}

/// Whether the author's limits end an axis within the region. The cut through a solid would pass for
/// one of its facets.
fn is_region_cut_off(input: &FigureInput) -> bool {
    let (region, ends) = (input.analysis.geometry.current.polytope(), axis_ends(input));
    let is_cut = |axis| max_rate(region, axis).to_f64() > ends[axis] * (1.0 + ROUNDING);
    fixed_limits(input).is_some()
        && input.shows(Layer::REGION)
        && (0..region.dimension()).any(is_cut)
}

/// Returns the entry for the part of a nested chain that is cut away. It appears even when the
/// legend is off.
pub fn cut_note(input: &FigureInput) -> Option<LegendEntry> {
    let text = format!("Cut away, {}", Cut::of(input)?.description(input));
    Some(LegendEntry::swatch(
        Paint::line("cut away", bands::removed_outline(input)),
        input.with_rate_names(&text),
    ))
}

/// Says which of several systems serve λ.
fn who_serves(input: &FigureInput) -> UserText {
    let systems = &input.analysis.systems;
    let (serving, refusing): (Vec<usize>, Vec<usize>) =
        (0..systems.len()).partition(|&index| systems[index].serves_point);
    let (opening, named) = match (serving.len(), refusing.len()) {
        (0, 2) => return "Neither serves λ.".into(),
        (2, 0) => return "Both serve λ.".into(),
        (0, _) => return "None serves λ.".into(),
        (_, 0) => return "All serve λ.".into(),
        (serve, refuse) if serve <= refuse => ("λ is served only by ", serving),
        _ => ("λ is served by all but ", refusing),
    };
    // The name of a layout has commas of its own, so none can separate the names.
    let names = named.into_iter().map(|index| input.system_name(index));
    let list = names.reduce(|list, name| list.followed_by(&name.prefixed(" and ")));
    list.unwrap_or_default()
        .prefixed(opening)
        .followed_by(&".".into())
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
            .map(|text| LegendEntry::note(input.with_rate_names(&text), ink)),
    );
    if !input.shows(Layer::LEGEND) {
        return notes;
    }

    if !analysis.compared().is_empty() {
        notes.push(LegendEntry::note(who_serves(input), ink));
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
            input.with_rate_names(&format!("Tight: {text}")),
        ));
    }

    if !analysis.geometry.current.polytope().is_empty()
        && let Some([inequality, numbers]) = analysis.broken_inequality(input.scene.numerals)
    {
        let is_drawn = is_marked && analysis.broken_facet().is_some();
        notes.push(LegendEntry {
            look: is_drawn.then(|| highlight::broken(input)),
            ..LegendEntry::note(
                input.with_rate_names(&format!("λ breaks {inequality}")),
                input.style.danger,
            )
        });
        notes.push(LegendEntry::note(numbers, input.style.danger));
    }
    notes
}
