//! A line of text with its place, size and colour in a figure.

use super::layout::{HALF_CAPITAL, LINE_HEIGHT, Layout, PlacedGlyph};
use super::lettering::Lettering;
use super::letters::Setting;
use super::parsed::Text;
use crate::figure::fonts::Typeface;
use crate::figure::{Color, Pos, Rect, pos};

/// How much wider a short label may become when its typeface changes, in ems.
const SHORT_LABEL_SLACK: f64 = 0.12;

// These are factors by which a label's size may be multiplied to make it fit.
const SLIGHT_SHRINK: f64 = 0.88;
const MAX_SHRINK: f64 = 0.75;

/// The point of a label that is placed at its anchor: its left end, its centre or its right end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    Left,
    Centre,
    Right,
}

impl Align {
    /// Returns the fraction of a label's width that lies to the left of its anchor.
    pub fn share_before(self) -> f64 {
        match self {
            Self::Left => 0.0,
            Self::Centre => 0.5,
            Self::Right => 1.0,
        }
    }
}

/// One line of text, with its place, size and colour.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    /// The plain Unicode form of `content`. Changing this field does not change what is drawn.
    pub text: String,
    pub content: Text,
    /// The label's anchor. It is at half the height of a capital letter, and at the end or the
    /// centre that `align` names.
    pub at: Pos,
    pub align: Align,
    pub size: f64,
    pub bold: bool,
    /// The colour of all text that has none of its own. Its opacity applies to coloured terms too.
    pub color: Color,
    pub typeface: Typeface,
}

impl Label {
    /// The height to allow for one line, in ems.
    pub const LINE_SPACING: f64 = 1.2;
    /// The distance from one line of a paragraph to the next, in ems.
    pub const LEADING: f64 = 1.35;

    pub(super) fn new(content: Text, size: f64, color: Color) -> Self {
        let lettering = Lettering::current();
        Self {
            text: content.reading().into(),
            content,
            at: Pos::zeros(),
            align: Align::Centre,
            size: size.max(lettering.min_size),
            bold: false,
            color,
            typeface: lettering.typeface,
        }
    }

    /// Makes a label of a formula in Unicode, such as `2λ₁ + λ₂ ≤ 5`.
    pub fn maths(text: impl AsRef<str>, size: f64, color: Color) -> Self {
        Self::new(Text::maths(text.as_ref()), size, color)
    }

    /// Makes a label of words in Unicode, which may come from the user. Signs and letters that
    /// stand alone are set as mathematics, and a `$` is a dollar sign.
    pub fn words(text: impl AsRef<str>, size: f64, color: Color) -> Self {
        Self::new(Text::words(text.as_ref()), size, color)
    }

    /// Makes a label of words with LaTeX between dollar signs. A faulty formula shows as it was
    /// typed.
    pub fn typeset(source: impl AsRef<str>, size: f64, color: Color) -> Self {
        Self::new(Text::with_formulas(source.as_ref()), size, color)
    }

    /// Returns a label with the same place and style as this one, but with other content.
    pub fn with_content(&self, content: Text) -> Self {
        Self {
            text: content.reading().into(),
            content,
            ..*self
        }
    }

    /// Returns the label with each of its colours, those of its terms too, replaced by `change` of it.
    pub fn recolored(&self, change: &dyn Fn(Color) -> Color) -> Self {
        let change_term = |rgb| change(self.color_of(Some(rgb))).rgb;
        Self {
            color: change(self.color),
            ..self.with_content(self.content.recolored(&change_term))
        }
    }

    pub fn bold(self) -> Self {
        Self { bold: true, ..self }
    }

    /// Places the label with its centre at `at`.
    pub fn at(self, at: Pos) -> Self {
        Self {
            at,
            align: Align::Centre,
            ..self
        }
    }

    /// Places the label with its left end at `at`.
    pub fn left_at(self, at: Pos) -> Self {
        Self {
            at,
            align: Align::Left,
            ..self
        }
    }

    /// Places the label with its right end at `at`.
    pub fn right_at(self, at: Pos) -> Self {
        Self {
            at,
            align: Align::Right,
            ..self
        }
    }

    fn setting(&self) -> Setting {
        Setting {
            typeface: self.typeface,
            bold: self.bold,
        }
    }

    fn layout(&self) -> &Layout {
        self.content.layout(self.setting())
    }

    fn color_of(&self, term: Option<[u8; 3]>) -> Color {
        Color {
            rgb: term.unwrap_or(self.color.rgb),
            ..self.color
        }
    }

    /// Returns the glyphs to draw, in the figure's coordinates and in reading order.
    pub fn glyphs(&self) -> impl Iterator<Item = (PlacedGlyph, Color)> + '_ {
        let origin = self.origin();
        self.layout().glyphs.iter().map(move |(glyph, term)| {
            let placed = PlacedGlyph {
                at: origin + glyph.at * self.size,
                size: glyph.size * self.size,
                ..*glyph
            };
            (placed, self.color_of(*term))
        })
    }

    /// Returns the rules to fill, such as the bars of fractions, in the figure's coordinates.
    pub fn rules(&self) -> impl Iterator<Item = (Rect, Color)> + '_ {
        let origin = self.origin();
        self.layout().rules.iter().map(move |(rule, term)| {
            let placed = Rect::new(origin + rule.min * self.size, rule.size() * self.size);
            (placed, self.color_of(*term))
        })
    }

    /// Wraps the label to `width`. The first line stays at the label's place, and a tall line gets
    /// extra space above and below. An empty label has no lines.
    pub fn lines(&self, width: f64) -> Vec<Self> {
        let gap = (Self::LEADING - LINE_HEIGHT) * self.size;
        let mut lines: Vec<Self> = Vec::new();
        for content in self.content.lines(self.setting(), width / self.size) {
            let mut line = self.with_content(content);
            if let Some(above) = lines.last() {
                line.at.y = above.bounds().max.y + gap + line.extent().y / 2.0;
            }
            lines.push(line);
        }
        lines
    }

    /// Returns the height of a paragraph, from the anchor of its first line to the anchor that an
    /// ordinary line after its last would have.
    pub fn height_of(lines: &[Self]) -> f64 {
        let ends = lines.first().zip(lines.last());
        ends.map_or(0.0, |(first, last)| {
            last.bounds().max.y - first.at.y + (Self::LEADING - LINE_HEIGHT / 2.0) * last.size
        })
    }

    /// Returns the label, cut short with an ellipsis if it is wider than `width`.
    pub fn truncated(&self, width: f64) -> Self {
        if self.extent().x <= width {
            return self.clone();
        }
        self.with_content(self.content.truncated(self.setting(), width / self.size))
    }

    /// Changes the typeface, and shrinks the label if that makes it wider, since the figure
    /// around it was laid out for its old width.
    pub fn set_in(&mut self, typeface: Typeface) {
        let available = self.extent().x;
        self.typeface = typeface;
        // A short label may use a little of the clearance around it, so that single letters all
        // keep the same size.
        let most = if self.text.chars().count() <= 3 {
            available + SHORT_LABEL_SLACK * self.size
        } else {
            available
        };
        if self.extent().x > most {
            self.size *= most / self.extent().x;
        }
    }

    /// Returns the label's width and height. The height is centred on `at`, and includes any
    /// fractions.
    pub fn extent(&self) -> Pos {
        let layout = self.layout();
        pos(layout.width, layout.line_height()) * self.size
    }

    pub fn bounds(&self) -> Rect {
        let extent = self.extent();
        Rect::new(
            self.at - pos(self.align.share_before() * extent.x, extent.y / 2.0),
            extent,
        )
    }

    /// Returns the left end of the label's baseline.
    pub fn origin(&self) -> Pos {
        pos(self.bounds().min.x, self.at.y + HALF_CAPITAL * self.size)
    }

    /// Returns the first of `labels` that fits the given size and is at most slightly too wide for
    /// it. Failing that, it returns the last that can be shrunk to fit.
    pub fn first_fitting(labels: impl IntoIterator<Item = Self>, available: Pos) -> Option<Self> {
        let mut shrunk = None;
        for label in labels {
            let is_narrow_enough = SLIGHT_SHRINK * label.extent().x <= available.x;
            match label.fitted(available) {
                Some(fitted) if is_narrow_enough => return Some(fitted),
                Some(fitted) => shrunk = Some(fitted),
                None => {}
            }
        }
        shrunk
    }

    /// Returns the label, moved sideways as far as is needed to lie within `frame`.
    pub fn kept_within(self, frame: Rect) -> Self {
        let bounds = self.bounds();
        let shift = (frame.min.x - bounds.min.x).max(0.0) - (bounds.max.x - frame.max.x).max(0.0);
        Self {
            at: self.at + pos(shift, 0.0),
            ..self
        }
    }

    /// Shrinks the label as [`Self::fitted`] does, but with a limit only on its width.
    pub fn fitted_across(self, width: f64) -> Option<Self> {
        self.fitted(pos(width, f64::INFINITY))
    }

    /// Returns the label, shrunk if necessary to fit the given size, or `None` if that would make
    /// it too small to read.
    pub fn fitted(self, available: Pos) -> Option<Self> {
        let shrink = available.component_div(&self.extent()).min().min(1.0);
        let size = self.size * shrink;
        let is_legible = shrink >= MAX_SHRINK && size >= Lettering::current().min_size;
        is_legible.then_some(Self { size, ..self })
    }
}
