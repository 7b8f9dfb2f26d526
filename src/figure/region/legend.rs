//! The legend, with each layer's value, and notes on what the picture cannot show.

use super::layers::{grown_from, shows_matching_simplex};
use super::look;
use crate::analysis::Facts;
use crate::figure::{Color, Figure, Label, Moment, Paint, Pos, Rect, fonts, pos};
use crate::math::{Polytope, Rational};
use crate::notation::{join_briefly, subscript};
use crate::region::{inequality_text, inequality_with_numbers};
use crate::scene::{Layer, View};

const SWATCH: f64 = 30.0;
const PADDING: f64 = 6.0;

struct Row {
    look: Option<Paint>,
    label: Label,
}

pub struct Legend {
    rows: Vec<Row>,
    leading: f64,
    /// The room to keep for it. Notes on the point come and go as it is dragged, and must not move the
    /// picture under the pointer, so they do not count.
    pub room: Pos,
}

struct Entry {
    look: Option<Paint>,
    text: String,
    color: Option<Color>,
    /// The lines to keep room for, so that the picture stays put when a slider makes the entry longer.
    least_lines: usize,
}

fn entry(look: Paint, text: String) -> Entry {
    Entry { look: Some(look), text, color: None, least_lines: 1 }
}

fn note(text: String, color: Color) -> Entry {
    Entry { look: None, text, color: Some(color), least_lines: 1 }
}

impl Legend {
    pub fn new(moment: &Moment, frame: Rect) -> Self {
        let (style, size) = (moment.style, moment.style.small());
        let width = (frame.width() - 2.0 * PADDING).clamp(2.0 * SWATCH, 20.5 * size);
        let rows_of = |Entry { look, text, color, .. }: &Entry| {
            let indent = if look.is_some() { SWATCH } else { 0.0 };
            let row = |(index, line)| Row {
                look: look.filter(|_| index == 0),
                label: Label::words(line, size, color.unwrap_or(style.ink)).left_at(pos(indent, 0.0)),
            };
            let lines = fonts::wrap(text, size, false, width - indent).into_iter();
            lines.filter(|line| !line.is_empty()).enumerate().map(row).collect::<Vec<_>>()
        };
        let (mut rows, mut lines) = (Vec::new(), 0);
        // As one small pane of three, the region needs all of its room.
        let is_thumbnail = moment.scene.view == View::ByHand && frame.size().max() < 36.0 * style.text;
        let layers = if is_thumbnail { Vec::new() } else { layer_entries(moment) };
        for entry in layers.iter().chain(&slice_notes(moment)) {
            let mut own = rows_of(entry);
            lines += own.len().max(entry.least_lines);
            rows.append(&mut own);
        }
        let leading = 1.45 * size;
        let room = if lines == 0 {
            Pos::zeros()
        } else {
            pos(width, lines as f64 * leading).add_scalar(2.0 * PADDING)
        };
        rows.extend(point_notes(moment).iter().flat_map(rows_of));
        rows.truncate(((frame.height() - 2.0 * PADDING) / leading) as usize);
        Self { rows, leading, room }
    }

    /// What it covers, with its top left corner at `corner`.
    pub fn area(&self, corner: Pos) -> Rect {
        let width = self.rows.iter().map(|row| row.label.bounds().max.x + 2.0 * PADDING).fold(0.0, f64::max);
        Rect::new(corner, pos(width, self.rows.len() as f64 * self.leading + 2.0 * PADDING))
    }

    pub fn draw(self, moment: &Moment, corner: Pos, figure: &mut Figure) {
        if self.rows.is_empty() {
            return;
        }
        figure.rect(self.area(corner), Paint::fill("legend ground", moment.style.paper.faded(0.85)));
        for (index, Row { look, label }) in self.rows.into_iter().enumerate() {
            let start = corner + pos(PADDING, PADDING + (index as f64 + 0.5) * self.leading);
            if let Some(Paint { role, fill, stroke }) = look {
                let swatch =
                    Rect::new(start - pos(0.0, 0.45 * label.size), pos(SWATCH - 8.0, 0.9 * label.size));
                if let Some(color) = fill {
                    figure.rect(swatch, Paint::fill(role, color.faded(1.4)));
                }
                stroke
                    .into_iter()
                    .for_each(|stroke| figure.line(role, [start, start + pos(swatch.width(), 0.0)], stroke));
            }
            figure.text(Label { at: start + label.at, ..label });
        }
    }
}

fn measure(moment: &Moment, volume: &Rational) -> String {
    let noun = if moment.analysis.geometry.section.axes().len() == 2 { "area" } else { "volume" };
    let of = if moment.analysis.geometry.section.is_whole() { "" } else { "slice " };
    format!("{of}{noun}\u{a0}{}", moment.number(volume))
}

fn layer_entries(moment: &Moment) -> Vec<Entry> {
    let (facts, geometry, style) = (&moment.analysis.facts, &moment.analysis.geometry, moment.style);
    if !moment.shows(Layer::Legend) {
        return Vec::new();
    }
    let mut entries = comparison_entries(moment).unwrap_or_default();
    if entries.is_empty() && geometry.chain.is_empty() && moment.shows(Layer::Region) {
        entries.push(entry(
            look::region(style),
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

fn simplex_entries(moment: &Moment) -> Vec<Entry> {
    let (facts, geometry) = (&moment.analysis.facts, &moment.analysis.geometry);
    let (region, is_whole) = (geometry.current.polytope(), geometry.section.is_whole());
    let describe = |look, name: &str, value: String, simplex: &Polytope, is_in_view: bool| {
        let text = match simplex.is_inside(region) && region.is_inside(simplex) {
            _ if !is_in_view => format!("{name}: {value}\n(beyond the axes)"),
            _ if simplex.is_empty() => format!("{name}: {value}\n(misses this slice)"),
            true if is_whole => format!("{name} = S: {value}"),
            true => format!("{name}: {value}\n(the slice itself)"),
            false => format!("{name}: {value}"),
        };
        Entry { least_lines: if is_whole { 1 } else { 2 }, ..entry(look, text) }
    };
    let matching = moment.shows(Layer::MatchingSimplex).then(|| {
        let is_in_view = shows_matching_simplex(moment, 1.0 / moment.scene.camera.zoom.min(1.0));
        let value = format!("ν* = {}", moment.number(&facts.duality.size));
        describe(
            look::matching(moment.style),
            "Matching simplex",
            value,
            &geometry.matching_simplex,
            is_in_view,
        )
    });
    let achievable = moment.shows(Layer::AchievableSimplex).then(|| {
        let mut values: Vec<String> =
            geometry.section.project(&facts.intercepts).iter().map(|rate| moment.number(rate)).collect();
        if values.iter().all(|value| *value == values[0]) {
            values.truncate(1);
        }
        let value = format!("to {}", values.join(", "));
        let entry = describe(
            look::achievable(moment),
            "Achievable simplex",
            value,
            &geometry.achievable_simplex,
            true,
        );
        // Three different intercepts take a second line, at some values of i only.
        Entry { least_lines: if geometry.section.axes().len() > 2 { 2 } else { entry.least_lines }, ..entry }
    });
    matching.into_iter().chain(achievable).collect()
}

fn chain_entries(moment: &Moment) -> Vec<Entry> {
    let (geometry, style) = (&moment.analysis.geometry, moment.style);
    let Some(mds) = moment.analysis.facts.setup.code.family() else { return Vec::new() };
    let mut entries = Vec::new();
    for link in &geometry.chain {
        let (first, is_current) = (*link.members.start(), link.members.contains(&mds.i()));
        let name = |i: usize| if i == mds.i() { mds.symbol('S') } else { format!("S{}", subscript(i)) };
        let look = if is_current { look::region(style) } else { look::link(moment, first, first < mds.i()) };
        let names = join_briefly(link.members.clone().map(name), " = ", 3);
        entries.push(entry(
            look,
            format!("{names}: {}{}", measure(moment, &link.shape.volume), if is_current { " ←" } else { "" }),
        ));
    }
    if let Some(before) = grown_from(moment) {
        let gain = measure(moment, &(&geometry.current.volume - before.volume()));
        entries.push(entry(look::gain(style), format!("Gained at i = {}: {gain}", mds.i())));
    } else if mds.i() > 0
        && geometry
            .chain
            .iter()
            .any(|link| link.members.contains(&mds.i()) && *link.members.start() < mds.i())
    {
        entries.push(note(format!("The step to i = {} gained nothing here.", mds.i()), style.muted));
    } else if !entries.is_empty() {
        entries.push(note(String::new(), style.muted));
    }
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
        system(look::only_current(style), &moment.analysis.facts, &geometry.current.volume),
        system(look::rival(style), rival_facts, &rival.volume),
        entry(look::shared(style), format!("Served by both: {}", measure(moment, &both))),
    ])
}

/// These show even without the legend, since the picture would mislead without them.
fn slice_notes(moment: &Moment) -> Vec<Entry> {
    let geometry = &moment.analysis.geometry;
    let mut notes = Vec::new();
    if !geometry.section.is_whole() {
        let fixed: Vec<_> = geometry.section.fixed_rates().collect();
        let runs = fixed.chunk_by(|(a, first), (b, second)| first == second && a.0 + 1 == b.0).map(|run| {
            format!(
                "{} = {}",
                join_briefly(run.iter().map(|(object, _)| object.rate_name()), " = ", 2),
                moment.number(run[0].1)
            )
        });
        notes.push(format!("Slice at {}", join_briefly(runs.map(|run| run.replace(' ', "\u{a0}")), ", ", 5)));
    }
    notes.extend(geometry.degeneracy());
    notes.into_iter().map(|text| note(text, moment.style.muted)).collect()
}

fn point_notes(moment: &Moment) -> Vec<Entry> {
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
