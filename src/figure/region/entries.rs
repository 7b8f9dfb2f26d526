//! What the legend says: each layer with its value, and notes on what the picture cannot show.

use super::extent::{reach, shows_matching_simplex};
use super::layers::grown_from;
use super::{cutaway, look};
use crate::analysis::Facts;
use crate::figure::{Color, FigureInput, Paint};
use crate::math::{Polytope, Rational};
use crate::notation::{join_briefly, subscript};
use crate::region::{inequality_text, inequality_with_numbers};
use crate::scene::Layer;

pub struct Entry {
    pub look: Option<Paint>,
    pub text: String,
    pub color: Option<Color>,
    /// The lines to keep room for, so that the picture stays put when a slider makes the entry longer.
    pub least_lines: usize,
}

fn entry(look: Paint, text: String) -> Entry {
    Entry { look: Some(look), text, color: None, least_lines: 1 }
}

fn note(text: String, color: Color) -> Entry {
    Entry { look: None, text, color: Some(color), least_lines: 1 }
}

fn measure(input: &FigureInput, volume: &Rational) -> String {
    format!("{}\u{a0}{}", input.analysis.geometry.measure_name(), input.number(volume))
}

pub fn layer_entries(input: &FigureInput) -> Vec<Entry> {
    let (facts, geometry) = (&input.analysis.facts, &input.analysis.geometry);
    if !input.shows(Layer::Legend) {
        return Vec::new();
    }
    let mut entries = comparison_entries(input).unwrap_or_default();
    if entries.is_empty() && geometry.chain.is_empty() && input.shows(Layer::Region) {
        entries.push(entry(
            look::region(input),
            format!("{}: {}", facts.setup.name('S'), measure(input, &geometry.current.volume)),
        ));
    }
    entries.extend(chain_entries(input));
    if let Some(healthy) = geometry.healthy.as_ref().filter(|_| input.shows(Layer::Healthy)) {
        entries.push(entry(
            look::healthy(input),
            format!("At unit capacity: {}", measure(input, &healthy.volume)),
        ));
    }
    entries.extend(simplex_entries(input));
    entries
}

/// A simplex with its value, or with why it cannot be seen.
fn simplex_entry(input: &FigureInput, look: Paint, name: &str, value: &str, simplex: &Polytope) -> Entry {
    let geometry = &input.analysis.geometry;
    let (region, is_whole) = (geometry.current.polytope(), geometry.section.is_whole());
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
    Entry { least_lines: if is_whole && input.is_flat() { 1 } else { 2 }, ..entry(look, text) }
}

/// In a slice the simplices are sliced too, and the values are those where the picture shows them.
fn simplex_entries(input: &FigureInput) -> Vec<Entry> {
    let (facts, geometry) = (&input.analysis.facts, &input.analysis.geometry);
    let mut entries = Vec::new();

    if input.shows(Layer::MatchingSimplex) {
        let mut value = format!("ν* = {}", input.number(&facts.duality.size));
        if !shows_matching_simplex(input) {
            value += ", beyond the axes";
        } else if geometry.matching_reach != facts.duality.size {
            value += &format!(", here to\u{a0}{}", input.number(&geometry.matching_reach));
        }
        let simplex = &geometry.matching_simplex;
        entries.push(simplex_entry(input, look::matching(input), "Matching simplex", &value, simplex));
    }

    if input.shows(Layer::AchievableSimplex) {
        let simplex = &geometry.achievable_simplex;
        let axes = 0..geometry.section.axes().len();
        let mut values: Vec<String> = axes.map(|axis| input.number(&reach(simplex, axis))).collect();
        if values.iter().all(|value| *value == values[0]) {
            values.truncate(1);
        }
        let here = if geometry.section.is_whole() { "" } else { "here " };
        let value = format!("{here}to {}", values.join(", "));
        entries.push(simplex_entry(input, look::achievable(input), "Achievable simplex", &value, simplex));
    }
    entries
}

fn chain_entries(input: &FigureInput) -> Vec<Entry> {
    let (geometry, style) = (&input.analysis.geometry, input.style);
    let Some(mds) = input.analysis.facts.setup.code.family().filter(|_| !geometry.chain.is_empty()) else {
        return Vec::new();
    };
    let is_cutaway = cutaway::is_shown(input);
    let name = |i: usize| if i == mds.i() { mds.symbol('S') } else { format!("S{}", subscript(i)) };
    let mut entries = Vec::new();

    for link in &geometry.chain {
        let (first, is_current) = (*link.members.start(), link.members.contains(&mds.i()));
        let look = if is_cutaway {
            cutaway::paint(input, link)
        } else if is_current {
            look::region(input)
        } else {
            look::link(input, first, first < mds.i())
        };
        let names = join_briefly(link.members.clone().map(name), " = ", 3);
        let arrow = if is_current { "\u{a0}←" } else { "" };
        entries.push(entry(look, format!("{names}: {}{arrow}", measure(input, &link.shape.volume))));
    }

    let is_unchanged =
        geometry.chain.iter().any(|link| link.members.contains(&mds.i()) && *link.members.start() < mds.i());
    entries.push(match grown_from(input) {
        Some(before) => {
            let gain = measure(input, &(&geometry.current.volume - before.volume()));
            let text = format!("Gained at i = {}: {gain}", mds.i());
            if is_cutaway { note(text, style.ink) } else { entry(look::gain(style), text) }
        }
        None if is_unchanged => {
            note(format!("The step to i = {} gained nothing here.", mds.i()), style.muted)
        }
        None => note(String::new(), style.muted),
    });
    entries
}

fn comparison_entries(input: &FigureInput) -> Option<Vec<Entry>> {
    let (geometry, style) = (&input.analysis.geometry, input.style);
    let ((pinned, shared), (pinned_facts, _)) = (geometry.pinned.as_ref()?, input.analysis.pinned.as_ref()?);
    let both = shared.volume();
    let system = |look, facts: &Facts, volume: &Rational| {
        let (alone, overhead) = (input.number(&(volume - &both)), input.number(&facts.overhead()));
        let text = format!(
            "{}: {},\nof which {alone} its own; storage ×{overhead}",
            facts.setup.name('S'),
            measure(input, volume)
        );
        entry(look, text)
    };
    Some(vec![
        system(look::only_current(input), &input.analysis.facts, &geometry.current.volume),
        system(look::pinned(style), pinned_facts, &pinned.volume),
        entry(look::shared(input), format!("Served by both: {}", measure(input, &both))),
    ])
}

/// These show even without the legend, since the picture would mislead without them.
pub fn slice_notes(input: &FigureInput) -> Vec<Entry> {
    let geometry = &input.analysis.geometry;
    let mut notes = Vec::from_iter(geometry.slice_note(input.scene.numerals));
    notes.extend(geometry.degeneracy());
    if cutaway::is_shown(input) && geometry.chain.len() > 1 {
        notes.push("Each is cut off to show the one inside it.".into());
    }
    notes.into_iter().map(|text| note(text, input.style.muted)).collect()
}

pub fn point_notes(input: &FigureInput) -> Vec<Entry> {
    let (analysis, style) = (input.analysis, input.style);
    let mut notes = Vec::new();
    if !input.shows(Layer::Point) || !input.shows(Layer::Legend) {
        return notes;
    }
    if let Some((pinned, serves)) = &analysis.pinned {
        notes.push(note(
            match (analysis.answer.is_servable(), serves) {
                (true, true) => "Both serve λ.".into(),
                (true, false) => format!("Only {} serves λ.", analysis.facts.setup.name('S')),
                (false, true) => format!("Only {} serves λ.", pinned.setup.name('S')),
                (false, false) => "Neither serves λ.".into(),
            },
            style.ink,
        ));
    }
    if let Some(facet) = analysis.broken_facet().filter(|_| !analysis.geometry.current.polytope().is_empty())
    {
        let numbers =
            inequality_with_numbers(&facet.halfspace, &analysis.point_on_axes(), input.scene.numerals);
        notes.push(note(
            format!(
                "λ breaks {}:\n{numbers}",
                inequality_text(&facet.halfspace, analysis.geometry.section.axes())
            ),
            style.danger,
        ));
    }
    notes
}
