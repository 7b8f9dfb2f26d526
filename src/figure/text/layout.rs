//! Lays out atoms as placed glyphs and rules, following Appendix G of The TeXbook.
//!
//! Lengths are in ems. A layout starts at the origin, on its baseline, and y points down.

use super::atom::{Accent, Alphabet, Atom, Class, Level, Nucleus, spaces_before};
use super::letters::{Letterform, Setting};
use crate::figure::fonts::{self, Face, Glyph, SLANT};
use crate::figure::{Pos, Rect, pos};
use skrifa::instance::Size;
use skrifa::outline::pen::PathElement;
use std::ops::Range;
use tiny_skia::PathBuilder;

/// The height of an ordinary line, which is centred at half the height of a capital letter.
pub const LINE_HEIGHT: f64 = 1.15;
pub const HALF_CAPITAL: f64 = 0.36;
/// How far ink may reach outside an ordinary line, as subscripts do, before the line counts as
/// tall.
const OVERSHOOT: f64 = 0.13;
const TALL_LINE_MARGIN: f64 = 0.04;

// These are TeX's parameters for Computer Modern. In a pair, the first value is for the display
// level and the second for the other levels.
const NUMERATOR_RISE: [f64; 2] = [0.677, 0.394];
const DENOMINATOR_DROP: [f64; 2] = [0.686, 0.345];
const SUPERSCRIPT_RISE: [f64; 2] = [0.413, 0.363];
const OPERATOR_HEIGHT: [f64; 2] = [1.4, 1.0];
const SUBSCRIPT_DROP_UNDER_SUPERSCRIPT: f64 = 0.247;
const SUPERSCRIPT_BELOW_TOP: f64 = 0.386;
const SUBSCRIPT_BELOW_BOTTOM: f64 = 0.05;
const BETWEEN_SCRIPTS: f64 = 0.16;
const LIMIT_GAP: f64 = 0.17;
const BESIDE_FRACTION: f64 = 0.12;
const DELIMITER_SHARE: f64 = 0.95;
const BIG_HEIGHTS: [f64; 4] = [1.2, 1.8, 2.4, 3.0];

/// The space that is kept clear to the right of an italic letter's ink.
const ITALIC_BEARING: f64 = 0.02;
const BAR_OVERHANG: f64 = 0.04;
const ACCENT_GAP: f64 = 0.09;
/// A delimiter that is stretched to a multiple of its height widens by this power of the multiple.
const DELIMITER_WIDENING: f64 = 0.3;

/// A glyph with its position, size and distortion.
#[derive(Clone, Copy, Debug)]
pub struct PlacedGlyph {
    pub glyph: Glyph,
    /// The glyph's origin, at the left end of its baseline.
    pub at: Pos,
    /// The glyph's font size, which is the length of one em.
    pub size: f64,
    /// The glyph's shear: how far it leans to the right for each unit of height.
    pub slant: f64,
    /// The factor by which a large delimiter is taller than its `size` alone would make it.
    pub stretch: f64,
    /// The index of the outermost atom that the glyph is a part of.
    pub atom: usize,
}

impl PlacedGlyph {
    /// Adds the glyph's outline to `path`. Hinting aligns the outline's heights above the baseline
    /// with whole units.
    pub fn trace(&self, path: &mut PathBuilder, is_hinted: bool) {
        let place = |x: f32, y: f32| {
            let height = f64::from(y) * self.stretch;
            let point = self.at + pos(f64::from(x) + self.slant * height, -height);
            (point.x as f32, point.y as f32)
        };

        for &element in self
            .glyph
            .outline(Size::new(self.size as f32), is_hinted)
            .iter()
        {
            match element {
                PathElement::MoveTo { x, y } => {
                    let (x, y) = place(x, y);
                    path.move_to(x, y);
                }
                PathElement::LineTo { x, y } => {
                    let (x, y) = place(x, y);
                    path.line_to(x, y);
                }
                PathElement::QuadTo { cx0, cy0, x, y } => {
                    let [a, b] = [place(cx0, cy0), place(x, y)];
                    path.quad_to(a.0, a.1, b.0, b.1);
                }
                PathElement::CurveTo {
                    cx0,
                    cy0,
                    cx1,
                    cy1,
                    x,
                    y,
                } => {
                    let [a, b, c] = [place(cx0, cy0), place(cx1, cy1), place(x, y)];
                    path.cubic_to(a.0, a.1, b.0, b.1, c.0, c.1);
                }
                PathElement::Close => path.close(),
            }
        }
    }
}

/// The colour of a term, or `None` for the label's own.
type Term = Option<[u8; 3]>;

/// The glyphs and rules of a list of atoms on one line, with their measures.
#[derive(Debug, Default)]
pub struct Layout {
    pub glyphs: Vec<(PlacedGlyph, Term)>,
    pub rules: Vec<(Rect, Term)>,
    pub width: f64,
    /// How far the ink reaches above and below the baseline.
    ascent: f64,
    descent: f64,
    /// The horizontal extent of each atom of the outermost list.
    pub spans: Vec<Range<f64>>,
}

impl Layout {
    pub fn new(atoms: &[Atom], setting: Setting) -> Self {
        let mut row = Self::default();
        let mut spaces = spaces_before(atoms);
        let mut previous: Option<Glyph> = None;

        // Only the fallback font covers writing systems that need shaping, such as Arabic.
        let needs_shaping = |atom: &Atom| {
            atom.as_letter()
                .is_some_and(|c| !c.is_ascii() && setting.letter(c, false).face == Face::Fallback)
        };
        for run in atoms.chunk_by(|a, b| needs_shaping(a) && needs_shaping(b) && a.color == b.color)
        {
            let atom = &run[0];
            let size = setting.size(atom.level);
            let space = spaces.by_ref().take(run.len()).sum::<u8>();
            let mut piece = if run.len() > 1 {
                shaped(run, size)
            } else {
                scripted(atom, setting)
            };

            // Two neighbouring glyphs are kerned only if both are upright and on the baseline.
            let first = piece
                .glyphs
                .first()
                .filter(|(first, _)| first.size == size && first.at.y == 0.0);
            let kerning = match (previous, first) {
                (Some(previous), Some((first, _))) if space == 0 && first.slant == 0.0 => {
                    previous.kerning(&first.glyph)
                }
                _ => 0.0,
            };
            previous = first
                .filter(|(first, _)| piece.glyphs.len() == 1 && first.slant == 0.0)
                .map(|(first, _)| first.glyph);

            row.width += (f64::from(space) / 18.0 + kerning) * size;
            for (glyph, _) in &mut piece.glyphs {
                glyph.atom = row.spans.len();
            }
            let start = row.width;
            row.append(piece);
            row.spans
                .extend(std::iter::repeat_n(start..row.width, run.len()));
        }
        row
    }

    /// Returns the height of a box that holds the line and is centred at half the height of a
    /// capital letter.
    pub fn line_height(&self) -> f64 {
        let reach = (self.ascent - HALF_CAPITAL).max(self.descent + HALF_CAPITAL);
        if reach > LINE_HEIGHT / 2.0 + OVERSHOOT {
            2.0 * (reach + TALL_LINE_MARGIN)
        } else {
            LINE_HEIGHT
        }
    }

    fn blank(width: f64) -> Self {
        Self {
            width,
            ..Self::default()
        }
    }

    fn of_glyph(glyph: Glyph, size: f64, stretch: f64, color: Term) -> Self {
        let placed = PlacedGlyph {
            glyph,
            at: Pos::zeros(),
            size,
            slant: 0.0,
            stretch,
            atom: 0,
        };
        Self {
            glyphs: vec![(placed, color)],
            width: glyph.advance * size,
            ascent: glyph.top * size * stretch,
            descent: -glyph.bottom * size * stretch,
            ..Self::default()
        }
    }

    /// Adds the glyphs and rules of `other`, with its origin at `x` and `rise` above the baseline.
    /// The width of this layout does not change.
    fn place(&mut self, other: Self, x: f64, rise: f64) {
        let shift = pos(x, -rise);
        self.ascent = self.ascent.max(other.ascent + rise);
        self.descent = self.descent.max(other.descent - rise);
        self.glyphs
            .extend(other.glyphs.into_iter().map(|(glyph, color)| {
                (
                    PlacedGlyph {
                        at: glyph.at + shift,
                        ..glyph
                    },
                    color,
                )
            }));
        self.rules.extend(
            other
                .rules
                .into_iter()
                .map(|(rule, color)| (Rect::new(rule.min + shift, rule.size()), color)),
        );
    }

    /// Adds `other` as [`Self::place`] does, centred across this layout's width.
    fn place_centred(&mut self, other: Self, rise: f64) {
        let x = (self.width - other.width) / 2.0;
        self.place(other, x, rise);
    }

    fn append(&mut self, other: Self) {
        let x = self.width;
        self.width += other.width;
        self.place(other, x, 0.0);
    }

    /// Adds a horizontal rule whose middle is `rise` above the baseline.
    fn rule(&mut self, across: Range<f64>, rise: f64, thickness: f64, color: Term) {
        let top = rise + thickness / 2.0;
        let size = pos((across.end - across.start).max(0.0), thickness);
        self.rules
            .push((Rect::new(pos(across.start, -top), size), color));
        self.ascent = self.ascent.max(top);
    }

    /// Returns the layout, raised or lowered so that its ink is centred at the height `axis`.
    fn centred_on(self, axis: f64) -> Self {
        let mut centred = Self::blank(self.width);
        let rise = axis - (self.ascent - self.descent) / 2.0;
        centred.place(self, 0.0, rise);
        centred
    }
}

fn for_level(pair: [f64; 2], level: Level) -> f64 {
    pair[usize::from(level != Level::Display)]
}

fn shaped(letters: &[Atom], size: f64) -> Layout {
    let text: String = letters.iter().filter_map(Atom::as_letter).collect();
    let mut word = Layout::default();
    for (glyph, [x, rise]) in fonts::shaped(&text, Face::Fallback) {
        let piece = Layout::of_glyph(glyph, size, 1.0, letters[0].color);
        word.place(piece, word.width + x * size, rise * size);
        word.width += glyph.advance * size;
    }
    word
}

/// Lays out an atom with its scripts.
fn scripted(atom: &Atom, setting: Setting) -> Layout {
    let (mut base, italic_correction) = nucleus(atom, setting);
    if !atom.has_scripts() {
        base.width += italic_correction;
        return base;
    }

    let metrics = setting.metrics();
    let size = setting.size(atom.level);
    let below = Layout::new(&atom.subscript, setting);
    let above = Layout::new(&atom.superscript, setting);
    if atom.has_limits {
        return with_limits(base, below, above, LIMIT_GAP * size);
    }

    // The scripts of a single character are at fixed heights, and those of a larger nucleus follow
    // its top and bottom edges.
    let mut rise = for_level(SUPERSCRIPT_RISE, atom.level) * size;
    let mut drop = metrics.subscript_drop * size;
    let is_character = matches!(atom.nucleus, Nucleus::Letter { .. } | Nucleus::Symbol(..));
    if !is_character || atom.class == Class::Operator {
        let script_size = setting.size(atom.level.of_scripts());
        rise = rise.max(base.ascent - SUPERSCRIPT_BELOW_TOP * script_size);
        drop = drop.max(base.descent + SUBSCRIPT_BELOW_BOTTOM * script_size);
    }
    rise = rise.max(above.descent + metrics.x_height * size / 4.0);
    drop = drop.max(below.ascent - 0.8 * metrics.x_height * size);
    if !atom.subscript.is_empty() && !atom.superscript.is_empty() {
        drop = drop.max(SUBSCRIPT_DROP_UNDER_SUPERSCRIPT * size);
        let gap = (rise - above.descent) - (below.ascent - drop);
        let lack = (BETWEEN_SCRIPTS * size - gap).max(0.0);
        rise += lack / 2.0;
        drop += lack / 2.0;
    }

    let x = base.width;
    base.width += below.width.max(italic_correction + above.width) + metrics.after_script * size;
    if !atom.subscript.is_empty() {
        base.place(below, x, -drop);
    }
    if !atom.superscript.is_empty() {
        base.place(above, x + italic_correction, rise);
    }
    base
}

fn with_limits(base: Layout, below: Layout, above: Layout, gap: f64) -> Layout {
    let mut stack = Layout::blank(base.width.max(below.width).max(above.width));
    let drop = base.descent + gap + below.ascent;
    let rise = base.ascent + gap + above.descent;
    stack.place_centred(base, 0.0);
    for (limit, rise) in [(below, -drop), (above, rise)] {
        if !limit.glyphs.is_empty() {
            stack.place_centred(limit, rise);
        }
    }
    stack
}

/// Lays out an atom without its scripts. Also returns its italic correction, which is the space
/// that its ink needs beyond its width.
fn nucleus(atom: &Atom, setting: Setting) -> (Layout, f64) {
    let size = setting.size(atom.level);
    let axis = setting.metrics().axis * size;
    let layout = match &atom.nucleus {
        Nucleus::Letter { character, bold } => {
            Layout::of_glyph(setting.letter(*character, *bold), size, 1.0, atom.color)
        }
        Nucleus::Symbol(character, alphabet) if atom.class == Class::Operator => {
            let glyph = setting.symbol(*character, *alphabet).glyph;
            let height = for_level(OPERATOR_HEIGHT, atom.level) * size;
            let size = height / (glyph.top - glyph.bottom);
            Layout::of_glyph(glyph, size, 1.0, atom.color).centred_on(axis)
        }
        Nucleus::Symbol(character, alphabet) => {
            return symbol(
                setting.symbol(*character, *alphabet),
                size,
                atom.color,
                setting,
            );
        }
        Nucleus::Name(name) => {
            let letter = |character| Atom {
                level: atom.level,
                color: atom.color,
                ..Atom::new(
                    Nucleus::Symbol(character, Alphabet::Upright),
                    Class::Ordinary,
                )
            };
            Layout::new(&Vec::from_iter(name.chars().map(letter)), setting)
        }
        Nucleus::Space(ems) => Layout::blank(ems * size),
        Nucleus::Group(atoms) => Layout::new(atoms, setting),
        Nucleus::Fraction {
            numerator,
            denominator,
            has_bar,
        } => {
            let parts = [numerator, denominator].map(|part| Layout::new(part, setting));
            fraction(parts, *has_bar, atom, setting)
        }
        Nucleus::Fenced { open, body, close } => {
            let body = Layout::new(body, setting);
            let height = 2.0 * DELIMITER_SHARE * (body.ascent - axis).max(body.descent + axis);
            let fence = |end: Option<char>| {
                end.map_or(Layout::blank(BESIDE_FRACTION * size), |end| {
                    delimiter(end, height, atom, setting)
                })
            };
            let mut row = fence(*open);
            row.append(body);
            row.append(fence(*close));
            row
        }
        Nucleus::Big(character, step) => {
            delimiter(*character, BIG_HEIGHTS[usize::from(*step)], atom, setting)
        }
        Nucleus::Accented(accent, body) => {
            accented(*accent, Layout::new(body, setting), atom, setting)
        }
    };
    (layout, 0.0)
}

fn symbol(form: Letterform, size: f64, color: Term, setting: Setting) -> (Layout, f64) {
    let Letterform {
        glyph,
        scale,
        is_slanted,
    } = form;
    let size = size * scale;
    let mut layout = Layout::of_glyph(glyph, size, 1.0, color);
    let mut overhang = glyph.right - glyph.advance;
    let mut shift = 0.0;
    if is_slanted {
        // The letter is sheared about the middle of its x-height, so that it stays between its
        // neighbours. Its foot moves to the left, and a subscript moves with it.
        shift = SLANT * setting.metrics().x_height / 2.0;
        let (placed, _) = &mut layout.glyphs[0];
        placed.slant = SLANT;
        placed.at.x -= shift * size;
        layout.width -= shift * size;
        overhang = glyph.slanted_right - glyph.advance;
    }

    let is_letter = glyph.character.is_alphabetic();
    let correction = if is_letter {
        (overhang + ITALIC_BEARING).max(shift)
    } else {
        0.0
    };
    (layout, correction * size)
}

fn fraction([above, below]: [Layout; 2], has_bar: bool, atom: &Atom, setting: Setting) -> Layout {
    let metrics = setting.metrics();
    let size = setting.size(atom.level);
    let axis = metrics.axis * size;
    let thickness = metrics.rule * size;
    let gap = thickness / 2.0 + metrics.clearance * size;
    let rise = (for_level(NUMERATOR_RISE, atom.level) * size).max(axis + gap + above.descent);
    let drop = (for_level(DENOMINATOR_DROP, atom.level) * size).max(below.ascent + gap - axis);

    // A binomial coefficient has its brackets in place of the margins.
    let margin = if has_bar { BESIDE_FRACTION * size } else { 0.0 };
    let mut stack = Layout::blank(above.width.max(below.width) + 2.0 * margin);
    stack.place_centred(above, rise);
    stack.place_centred(below, -drop);
    if has_bar {
        let inset = margin - BAR_OVERHANG * size;
        stack.rule(inset..stack.width - inset, axis, thickness, atom.color);
    }
    stack
}

/// Lays out a delimiter that is at least `height` tall.
fn delimiter(character: char, height: f64, atom: &Atom, setting: Setting) -> Layout {
    let size = setting.size(atom.level);
    let glyph = setting.symbol(character, Alphabet::Normal).glyph;
    let growth = height / ((glyph.top - glyph.bottom) * size);
    if growth <= 1.0 {
        return Layout::of_glyph(glyph, size, 1.0, atom.color);
    }
    let widening = growth.powf(DELIMITER_WIDENING);
    Layout::of_glyph(glyph, size * widening, growth / widening, atom.color)
        .centred_on(setting.metrics().axis * size)
}

fn accented(accent: Accent, mut body: Layout, atom: &Atom, setting: Setting) -> Layout {
    let size = setting.size(atom.level);
    let bottom = body.ascent + ACCENT_GAP * size;
    // The top of an italic letter lies to the right of its middle.
    let lean = if body.glyphs.len() == 1 {
        SLANT * body.ascent / 2.0
    } else {
        0.0
    };
    let mark = match accent {
        Accent::Hat => 'ˆ',
        Accent::Tilde => '˜',
        Accent::Bar => {
            let thickness = setting.metrics().rule * size;
            body.rule(
                lean..body.width,
                bottom + thickness / 2.0,
                thickness,
                atom.color,
            );
            return body;
        }
    };

    let mark = Layout::of_glyph(setting.letter(mark, false), size, 1.0, atom.color);
    let (x, rise) = (
        lean + (body.width - mark.width) / 2.0,
        bottom + mark.descent,
    );
    body.place(mark, x, rise);
    body
}
