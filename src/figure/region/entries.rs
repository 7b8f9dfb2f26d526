//! What the legend says: each layer with its value, and notes on what the picture cannot show.

use super::extent::{reach, shows_matching_simplex};
use super::layers::grown_from;
use super::{cutaway, look};
use crate::analysis::Facts;
use crate::figure::{Color, Moment, Paint};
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

fn measure(moment: &Moment, volume: &Rational) -> String {
    format!("{}\u{a0}{}", moment.analysis.geometry.measure_name(), moment.number(volume))
}

pub fn layer_entries(moment: &Moment) -> Vec<Entry> {
    let (facts, geometry) = (&moment.analysis.facts, &moment.analysis.geometry);
    if !moment.shows(Layer::Legend) {
        return Vec::new();
    }
    let mut entries = comparison_entries(moment).unwrap_or_default();
    if entries.is_empty() && geometry.chain.is_empty() && moment.shows(Layer::Region) {
        entries.push(entry(
            look::region(moment),
            format!("{}: {}", facts.setup.name('S'), measure(moment, &geometry.current.volume)),
        ));
    }
    entries.extend(chain_entries(moment));
    if let Some(healthy) = geometry.healthy.as_ref().filter(|_| moment.shows(Layer::Healthy)) {
        entries.push(entry(
            look::healthy(moment),
            format!("At unit capacity: {}", measure(moment, &healthy.volume)),
        ));
    }
    entries.extend(simplex_entries(moment));
    entries
}

/// A simplex with its value, or with why it cannot be seen.
fn simplex_entry(moment: &Moment, look: Paint, name: &str, value: &str, simplex: &Polytope) -> Entry {
    let geometry = &moment.analysis.geometry;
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
    Entry { least_lines: if is_whole && moment.is_flat() { 1 } else { 2 }, ..entry(look, text) }
}

/// In a slice the simplices are sliced too, and the values are those where the picture shows them.
fn simplex_entries(moment: &Moment) -> Vec<Entry> {
    let (facts, geometry) = (&moment.analysis.facts, &moment.analysis.geometry);
    let mut entries = Vec::new();

    if moment.shows(Layer::MatchingSimplex) {
        let mut value = format!("ν* = {}", moment.number(&facts.duality.size));
        if !shows_matching_simplex(moment) {
            value += ", beyond the axes";
        } else if geometry.matching_reach != facts.duality.size {
            value += &format!(", here to\u{a0}{}", moment.number(&geometry.matching_reach));
        }
        let simplex = &geometry.matching_simplex;
        entries.push(simplex_entry(moment, look::matching(moment), "Matching simplex", &value, simplex));
    }

    if moment.shows(Layer::AchievableSimplex) {
        let simplex = &geometry.achievable_simplex;
        let axes = 0..geometry.section.axes().len();
        let mut values: Vec<String> = axes.map(|axis| moment.number(&reach(simplex, axis))).collect();
        if values.iter().all(|value| *value == values[0]) {
            values.truncate(1);
        }
        let here = if geometry.section.is_whole() { "" } else { "here " };
        let value = format!("{here}to {}", values.join(", "));
        entries.push(simplex_entry(moment, look::achievable(moment), "Achievable simplex", &value, simplex));
    }
    entries
}

fn chain_entries(moment: &Moment) -> Vec<Entry> {
    let (geometry, style) = (&moment.analysis.geometry, moment.style);
    let Some(mds) = moment.analysis.facts.setup.code.family().filter(|_| !geometry.chain.is_empty()) else {
        return Vec::new();
    };
    let is_cutaway = cutaway::is_shown(moment);
    let name = |i: usize| if i == mds.i() { mds.symbol('S') } else { format!("S{}", subscript(i)) };
    let mut entries = Vec::new();

    for link in &geometry.chain {
        let (first, is_current) = (*link.members.start(), link.members.contains(&mds.i()));
        let look = if is_cutaway {
            cutaway::paint(moment, link)
        } else if is_current {
            look::region(moment)
        } else {
            look::link(moment, first, first < mds.i())
        };
        let names = join_briefly(link.members.clone().map(name), " = ", 3);
        let arrow = if is_current { "\u{a0}←" } else { "" };
        entries.push(entry(look, format!("{names}: {}{arrow}", measure(moment, &link.shape.volume))));
    }

    let is_unchanged =
        geometry.chain.iter().any(|link| link.members.contains(&mds.i()) && *link.members.start() < mds.i());
    entries.push(match grown_from(moment) {
        Some(before) => {
            let gain = measure(moment, &(&geometry.current.volume - before.volume()));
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

fn comparison_entries(moment: &Moment) -> Option<Vec<Entry>> {
    let (geometry, style) = (&moment.analysis.geometry, moment.style);
    let ((rival, shared), (rival_facts, _)) = (geometry.rival.as_ref()?, moment.analysis.rival.as_ref()?);
    let both = shared.volume();
    let system = |look, facts: &Facts, volume: &Rational| {
        let (alone, overhead) = (moment.number(&(volume - &both)), moment.number(&facts.overhead()));
        let text = format!(
            "{}: {},\nof which {alone} its own; storage ×{overhead}",
            facts.setup.name('S'),
            measure(moment, volume)
        );
        entry(look, text)
    };
    Some(vec![
        system(look::only_current(moment), &moment.analysis.facts, &geometry.current.volume),
        system(look::rival(style), rival_facts, &rival.volume),
        entry(look::shared(moment), format!("Served by both: {}", measure(moment, &both))),
    ])
}

/// These show even without the legend, since the picture would mislead without them.
pub fn slice_notes(moment: &Moment) -> Vec<Entry> {
    let geometry = &moment.analysis.geometry;
    let mut notes = Vec::from_iter(geometry.slice_note(moment.scene.numerals));
    notes.extend(geometry.degeneracy());
    if cutaway::is_shown(moment) && geometry.chain.len() > 1 {
        notes.push("Each is cut off to show the one inside it.".into());
    }
    notes.into_iter().map(|text| note(text, moment.style.muted)).collect()
}

pub fn point_notes(moment: &Moment) -> Vec<Entry> {
    let (analysis, style) = (moment.analysis, moment.style);
    let mut notes = Vec::new();
    if !moment.shows(Layer::Point) || !moment.shows(Layer::Legend) {
        return notes;
    }
    if let Some((rival, serves)) = &analysis.rival {
        notes.push(note(
            match (analysis.answer.is_servable(), serves) {
                (true, true) => "Both serve λ.".into(),
                (true, false) => format!("Only {} serves λ.", analysis.facts.setup.name('S')),
                (false, true) => format!("Only {} serves λ.", rival.setup.name('S')),
                (false, false) => "Neither serves λ.".into(),
            },
            style.ink,
        ));
    }
    if let Some(facet) = analysis.broken_facet().filter(|_| !analysis.geometry.current.polytope().is_empty())
    {
        let numbers =
            inequality_with_numbers(&facet.halfspace, &analysis.point_on_axes(), moment.scene.numerals);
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
