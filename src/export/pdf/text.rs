//! Draws labels so that copying one gives its plain reading.
//!
//! A PDF reader orders text by its position, and would take the parts of a fraction for lines of
//! their own. So whatever does not read from left to right is drawn as outlines, over an invisible
//! copy of its reading. All else is visible text.

use super::paint::{draw_path, fill};
use crate::export::raster::{glyph_outlines, rule_outlines};
use crate::figure::fonts::Face;
use crate::figure::text::symbols::Script;
use crate::figure::text::{Atom, PlacedGlyph, Text, reading};
use crate::figure::{Color, Label, pos};
use krilla::geom::{Point, Transform};
use krilla::surface::Surface;
use krilla::text::{Font, GlyphId, KrillaGlyph};
use std::collections::BTreeMap;

type Inked = (PlacedGlyph, Color);

/// A glyph of an embedded font stands for one character. A face is embedded again for subscripts and
/// for superscripts, so that its 2 can also stand for ₂ and ².
#[derive(Default)]
pub struct Fonts(BTreeMap<(Face, usize), Font>);

impl Fonts {
    fn key(placed: &PlacedGlyph) -> (Face, usize) {
        let copy = match Script::of(placed.glyph.character) {
            None => 0,
            Some((Script::Sub, _)) => 1,
            Some((Script::Super, _)) => 2,
        };
        (placed.glyph.face, copy)
    }

    fn get(&mut self, placed: &PlacedGlyph) -> Font {
        let (face, copy) = Self::key(placed);
        let load = || {
            // krilla merges equal fonts, so each copy has its own amount of padding.
            let bytes = [face.bytes(), &vec![0; copy]].concat();
            Font::new(bytes.into(), 0).expect("the bundled fonts are valid")
        };
        self.0.entry((face, copy)).or_insert_with(load).clone()
    }
}

pub fn draw(surface: &mut Surface, label: &Label, fonts: &mut Fonts) {
    let atoms = label.content.atoms();
    let readings = reading::pieces(atoms);
    let glyphs: Vec<Inked> = label.glyphs().collect();

    let mut text = Vec::new();
    let mut outlined = Vec::new();
    for part in glyphs.chunk_by(|a, b| a.0.atom == b.0.atom) {
        let atom = &atoms[part[0].0.atom];
        let reading = readings[part[0].0.atom].trim();
        if atom.as_letter().is_some() {
            text.extend(part);
        } else if is_linear(atom) && reading.chars().count() == part.len() {
            text.extend(part.iter().zip(reading.chars()).map(
                |(&(mut placed, color), character)| {
                    placed.glyph.character = character;
                    (placed, color)
                },
            ));
        } else {
            outlined.extend(part);
            text.extend(invisible(reading, part, label));
        }
    }

    for (path, paint) in glyph_outlines(outlined)
        .into_iter()
        .chain(rule_outlines(label))
    {
        draw_path(surface, &path, paint);
    }
    let look = |(placed, color): &Inked| {
        (
            Fonts::key(placed),
            placed.at.y,
            placed.size,
            placed.slant,
            placed.stretch,
            *color,
        )
    };
    for run in text.chunk_by(|a, b| look(a) == look(b)) {
        draw_run(surface, run, fonts.get(&run[0].0));
    }
}

/// Whether no part of an atom stands above another.
fn is_linear(atom: &Atom) -> bool {
    !atom.has_limits
        && (atom.subscript.is_empty() || atom.superscript.is_empty())
        && !atom.is_compound()
}

/// Returns `reading` as transparent glyphs on the label's baseline, as wide as `part` is.
fn invisible(reading: &str, part: &[Inked], label: &Label) -> Vec<Inked> {
    let (left, right) = part
        .iter()
        .fold((f64::MAX, f64::MIN), |(left, right), (placed, _)| {
            (
                left.min(placed.at.x),
                right.max(placed.at.x + placed.glyph.advance * placed.size),
            )
        });
    let copy = label
        .saying(Text::verbatim(reading))
        .left_at(pos(0.0, label.at.y));
    let squeeze = ((right - left) / copy.extent().x).clamp(0.01, 100.0);

    let glyphs = copy.glyphs().map(|(placed, color)| {
        let squeezed = PlacedGlyph {
            at: pos(left + squeeze * placed.at.x, placed.at.y),
            size: placed.size * squeeze,
            stretch: 1.0 / squeeze,
            ..placed
        };
        (squeezed, color.faded(0.0))
    });
    glyphs.collect()
}

/// Draws glyphs that differ only in their shape and their place along one baseline.
fn draw_run(surface: &mut Surface, run: &[Inked], font: Font) {
    let (first, color) = run[0];
    let mut text = String::new();
    let mut glyphs = Vec::new();
    for (index, (placed, _)) in run.iter().enumerate() {
        let start = text.len();
        text.push(placed.glyph.character);
        let to_next = |(next, _): &Inked| (next.at.x - placed.at.x) / placed.size;
        let advance = run.get(index + 1).map_or(placed.glyph.advance, to_next);
        let id = GlyphId::new(placed.glyph.id);
        glyphs.push(KrillaGlyph::new(
            id,
            advance as f32,
            0.0,
            0.0,
            0.0,
            start..text.len(),
            None,
        ));
    }

    let [x, y, slant, stretch] =
        [first.at.x, first.at.y, first.slant, first.stretch].map(|value| value as f32);
    surface.set_fill(Some(fill(color)));
    surface.set_stroke(None);
    surface.push_transform(&Transform::from_row(
        1.0,
        0.0,
        -slant * stretch,
        stretch,
        x,
        y,
    ));
    surface.draw_glyphs(
        Point::from_xy(0.0, 0.0),
        &glyphs,
        font,
        &text,
        first.size as f32,
        false,
    );
    surface.pop();
}
