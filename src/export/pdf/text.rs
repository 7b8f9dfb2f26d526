//! Draws labels so that copying one gives its plain reading.
//!
//! A PDF reader orders text by its position, and would take the parts of a fraction for lines of
//! their own. So whatever does not read from left to right is drawn as outlines, over an invisible
//! copy of its reading. All else is visible text. The copy is hidden by a clip and not by its
//! opacity, since any transparency makes converters to EPS and PDF/A-1 rasterise the page.

use super::paint::{draw_path, fill};
use crate::export::raster::{glyph_outlines, rule_outlines};
use crate::figure::fonts::{Face, Glyph};
use crate::figure::text::symbols::Script;
use crate::figure::text::{Atom, PlacedGlyph, Text, reading};
use crate::figure::{Color, Label, Pos, pos};
use krilla::geom::{PathBuilder, Point, Rect, Transform};
use krilla::paint::FillRule;
use krilla::surface::Surface;
use krilla::text::{Font, GlyphId, KrillaGlyph};
use std::collections::BTreeMap;

/// A PDF reader may take a gap wider than this many ems for a space.
const MAX_JOINED_GAP: f64 = 0.02;

type ColoredGlyph = (PlacedGlyph, Color);

/// A glyph of the text that can be selected.
struct Character {
    placed: PlacedGlyph,
    color: Color,
    /// Where the next character begins, if the reading has no space between the two.
    joined_at: Option<f64>,
}

/// The fonts embedded so far. A glyph of an embedded font maps to only one character, so a face is
/// embedded again for subscripts and for superscripts. Its 2 can then also stand for ₂ and ².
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

    /// Returns the font for a glyph, and whether this is its first use.
    fn get(&mut self, placed: &PlacedGlyph) -> (Font, bool) {
        let (face, copy) = Self::key(placed);
        let is_new = !self.0.contains_key(&(face, copy));
        let load = || {
            // krilla merges equal fonts, so a different number of zero bytes is appended to each
            // copy.
            let bytes = [face.bytes(), &vec![0; copy]].concat();
            Font::new(bytes.into(), 0).expect("the bundled fonts are valid")
        };
        (
            self.0.entry((face, copy)).or_insert_with(load).clone(),
            is_new,
        )
    }
}

/// How the letters of a PDF are drawn.
#[derive(Clone, Copy, PartialEq)]
pub enum Letters {
    Text,
    /// Outlines over a hidden copy of the text. A PDF that went through `pdftops` and back through
    /// Ghostscript shows our embedded fonts at wrong sizes in viewers that use FreeType.
    Outlines,
}

/// Draws `label` on a page of the size `page`.
pub fn draw(surface: &mut Surface, label: &Label, page: Pos, fonts: &mut Fonts, letters: Letters) {
    let (mut text, mut outlined) = split(label);
    if letters == Letters::Outlines {
        outlined = label.glyphs().collect();
        text.iter_mut()
            .for_each(|character| character.color.opacity = 0.0);
    }
    for (path, paint) in glyph_outlines(outlined)
        .into_iter()
        .chain(rule_outlines(label))
    {
        draw_path(surface, &path, paint);
    }

    let look = |Character { placed, color, .. }: &Character| {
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
        draw_run(surface, run, page, fonts);
    }
}

/// Returns the characters to write as text, and the glyphs to draw as outlines.
fn split(label: &Label) -> (Vec<Character>, Vec<ColoredGlyph>) {
    let atoms = label.content.atoms();
    let readings = reading::pieces(atoms);
    let glyphs: Vec<ColoredGlyph> = label.glyphs().collect();

    let mut text: Vec<Character> = Vec::new();
    let mut outlined = Vec::new();
    let mut next_atom = 0;
    for part in glyphs.chunk_by(|a, b| a.0.atom == b.0.atom) {
        let place = part[0].0.atom;
        let reading = readings[place].trim();
        let written = if atoms[place].as_letter().is_some() {
            part.to_vec()
        } else if is_linear(&atoms[place]) && reading.chars().count() == part.len() {
            let read_as = |(&(mut placed, color), character): (&ColoredGlyph, char)| {
                placed.glyph.character = character;
                (placed, color)
            };
            part.iter().zip(reading.chars()).map(read_as).collect()
        } else {
            outlined.extend(part);
            invisible(reading, part, label)
        };

        let mut is_joined = !readings[next_atom..=place]
            .iter()
            .any(|piece| piece.starts_with(' '));
        for (placed, color) in written {
            if let Some(last) = text.last_mut().filter(|_| is_joined) {
                last.joined_at = Some(placed.at.x);
            }
            is_joined = true;
            text.push(Character {
                placed,
                color,
                joined_at: None,
            });
        }
        next_atom = place + 1;
    }
    (text, outlined)
}

/// Whether no part of an atom stands above another.
fn is_linear(atom: &Atom) -> bool {
    !atom.has_limits
        && (atom.subscript.is_empty() || atom.superscript.is_empty())
        && !atom.is_compound()
}

/// Returns `reading` as hidden glyphs on the label's baseline, as wide as `part` is.
fn invisible(reading: &str, part: &[ColoredGlyph], label: &Label) -> Vec<ColoredGlyph> {
    let (left, right) = part
        .iter()
        .fold((f64::MAX, f64::MIN), |(left, right), (placed, _)| {
            (
                left.min(placed.at.x),
                right.max(placed.at.x + placed.glyph.advance * placed.size),
            )
        });
    let copy = label
        .with_content(Text::verbatim(reading))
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
fn draw_run(surface: &mut Surface, run: &[Character], page: Pos, fonts: &mut Fonts) {
    let first = run[0].placed;
    let (font, is_new) = fonts.get(&first);
    let space = Some(Glyph::find(' ', &[first.glyph.face])).filter(|space| space.id != 0);

    // Each glyph comes with its distance from the start of the run in ems, and its part of `text`.
    let mut text = String::new();
    let mut glyphs = Vec::new();
    if let Some(space) = space.filter(|_| is_new) {
        // A PDF maps a glyph to the text of its first use. So the blank glyph is first used as a
        // space, before it fills any gap below.
        text.push(' ');
        glyphs.push((space, 0.0, 0..1));
    }
    let in_ems = |x: f64| (x - first.at.x) / first.size;
    for Character {
        placed, joined_at, ..
    } in run
    {
        let start = text.len();
        text.push(placed.glyph.character);
        glyphs.push((placed.glyph, in_ems(placed.at.x), start..text.len()));

        // A PDF reader would take the gap after an italic letter for a space. So a blank glyph that
        // belongs to the same character fills the gap.
        if let (Some(space), Some(end)) = (space, joined_at.map(in_ems))
            && end - in_ems(placed.at.x) > placed.glyph.advance + MAX_JOINED_GAP
            && placed.glyph.character != ' '
        {
            glyphs.push((space, end - space.advance, start..text.len()));
        }
    }

    let glyphs = glyphs.iter().enumerate().map(|(index, (glyph, x, range))| {
        let advance = glyphs
            .get(index + 1)
            .map_or(glyph.advance, |(_, next, _)| next - x);
        KrillaGlyph::new(
            GlyphId::new(glyph.id),
            advance as f32,
            0.0,
            0.0,
            0.0,
            range.clone(),
            None,
        )
    });
    let [x, y, size, slant, stretch] = [
        first.at.x,
        first.at.y,
        first.size,
        first.slant,
        first.stretch,
    ]
    .map(|value| value as f32);
    let color = run[0].color;
    let clip = (color.opacity == 0.0).then(|| specks(page)).flatten();
    if let Some(clip) = &clip {
        surface.push_clip_path(clip, &FillRule::NonZero);
    }
    let opacity = if clip.is_some() { 1.0 } else { color.opacity };
    surface.set_fill(Some(fill(Color { opacity, ..color })));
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
        &Vec::from_iter(glyphs),
        font,
        &text,
        size,
        false,
    );
    surface.pop();
    if clip.is_some() {
        surface.pop();
    }
}

/// Returns a clip through which nothing can be seen: specks at the middle of the page and at two
/// opposite corners. Ghostscript drops text that lies outside the box around a clip, and gives up on
/// PDF/A-1 if a clip is empty, also after the figure's margins have been trimmed.
fn specks(page: Pos) -> Option<krilla::geom::Path> {
    const SIDE: f32 = 0.01;
    let mut path = PathBuilder::new();
    for share in [0.0, 0.5, 1.0] {
        let [x, y] = [page.x, page.y].map(|length| share * (length as f32 - SIDE));
        path.push_rect(Rect::from_xywh(x, y, SIDE, SIDE)?);
    }
    path.finish()
}
