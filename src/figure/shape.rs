//! The few kinds of mark that every device can draw.

use super::fonts::{self, Glyph};
use super::{Pos, Rect, pos, serif};

// In lines of text.
const SHORT_LABEL_SLACK: f64 = 0.12;
const LINE_HEIGHT: f64 = 1.15;
const HALF_CAPITAL: f64 = 0.36;

// Shares and factors.
const GAMMA: f64 = 2.2;
const DARK_LUMINANCE: f64 = 0.2;
const DASH_GAP_SHARE: f64 = 0.618;
const SLIGHT_SHRINK: f64 = 0.88;
const MOST_SHRINK: f64 = 0.75;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Color {
    pub rgb: [u8; 3],
    pub opacity: f64,
}

impl Color {
    pub const fn hex(rgb: u32) -> Self {
        Self {
            rgb: [(rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8],
            opacity: 1.0,
        }
    }

    pub fn faded(self, opacity: f64) -> Self {
        Self {
            opacity: (self.opacity * opacity).min(1.0),
            ..self
        }
    }

    pub fn mixed(self, other: Self, share: f64) -> Self {
        let mix = |channel: usize| {
            (f64::from(self.rgb[channel]) * (1.0 - share) + f64::from(other.rgb[channel]) * share)
                .round() as u8
        };
        Self {
            rgb: [0, 1, 2].map(mix),
            ..self
        }
    }

    /// Black or white, whichever reads better on this colour.
    pub fn contrasting(self) -> Self {
        let [red, green, blue] = self
            .rgb
            .map(|channel| (f64::from(channel) / 255.0).powf(GAMMA));
        Self::hex(
            if 0.2126 * red + 0.7152 * green + 0.0722 * blue > DARK_LUMINANCE {
                0x11151f
            } else {
                0xffffff
            },
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dash {
    Solid,
    /// Dashes of this length, with square ends.
    Dashed(f64),
    /// Round dots this far apart.
    Dotted(f64),
}

impl Dash {
    /// The lengths on and off. The gap is the golden share of a dash, which egui_plot cannot be
    /// talked out of.
    pub fn pattern(self) -> Option<[f64; 2]> {
        match self {
            Self::Solid => None,
            Self::Dashed(length) => Some([length, DASH_GAP_SHARE * length]),
            Self::Dotted(spacing) => Some([0.0, spacing]),
        }
    }

    pub fn has_round_ends(self) -> bool {
        !matches!(self, Self::Dashed(_))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    pub color: Color,
    pub width: f64,
    pub dash: Dash,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paint {
    /// What it depicts; TikZ names its styles by this.
    pub role: &'static str,
    pub fill: Option<Color>,
    pub stroke: Option<Stroke>,
}

impl Paint {
    pub fn fill(role: &'static str, color: Color) -> Self {
        Self {
            role,
            fill: Some(color),
            stroke: None,
        }
    }

    pub fn line(role: &'static str, stroke: Stroke) -> Self {
        Self {
            role,
            fill: None,
            stroke: Some(stroke),
        }
    }

    pub fn outlined(self, stroke: Stroke) -> Self {
        Self {
            stroke: Some(stroke),
            ..self
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    Left,
    Centre,
    Right,
}

impl Align {
    /// The share of a label's width that lies left of its anchor.
    pub fn share_before(self) -> f64 {
        match self {
            Self::Left => 0.0,
            Self::Centre => 0.5,
            Self::Right => 1.0,
        }
    }
}

/// How LaTeX should set a label.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wording {
    Maths,
    /// Words, perhaps the user's, with any mathematical signs set as maths.
    Words,
}

/// The letters of an exported figure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Typeface {
    /// Inter, as in the window.
    #[default]
    Sans,
    /// Latin Modern with italic mathematics, to match a LaTeX paper.
    Serif,
}

impl Typeface {
    pub(crate) const ALL: [Self; 2] = [Self::Sans, Self::Serif];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Sans => "sans",
            Self::Serif => "serif",
        }
    }
}

/// One line of text.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub text: String,
    /// Halfway up a capital letter, at the end or middle that `align` names.
    pub at: Pos,
    pub align: Align,
    pub size: f64,
    pub bold: bool,
    pub color: Color,
    pub wording: Wording,
    pub typeface: Typeface,
}

impl Label {
    /// The height to allow for one line, in ems.
    pub const ROOM: f64 = 1.2;
    /// From one line of a paragraph to the next, in ems.
    pub const LEADING: f64 = 1.35;

    pub fn maths(text: impl AsRef<str>, size: f64, color: Color) -> Self {
        let printable = |c: char| {
            if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') {
                ' '
            } else {
                c
            }
        };
        let text = text.as_ref().chars().map(printable).collect();

        Self {
            text,
            at: Pos::zeros(),
            align: Align::Centre,
            size,
            bold: false,
            color,
            wording: Wording::Maths,
            typeface: Typeface::Sans,
        }
    }

    pub fn words(text: impl AsRef<str>, size: f64, color: Color) -> Self {
        Self {
            wording: Wording::Words,
            ..Self::maths(text, size, color)
        }
    }

    pub fn bold(self) -> Self {
        Self { bold: true, ..self }
    }

    pub fn at(self, at: Pos) -> Self {
        Self {
            at,
            align: Align::Centre,
            ..self
        }
    }

    pub fn left_at(self, at: Pos) -> Self {
        Self {
            at,
            align: Align::Left,
            ..self
        }
    }

    pub fn right_at(self, at: Pos) -> Self {
        Self {
            at,
            align: Align::Right,
            ..self
        }
    }

    pub fn glyphs(&self) -> Vec<Glyph> {
        match self.typeface {
            Typeface::Sans => fonts::glyphs(&self.text, self.bold).collect(),
            Typeface::Serif => serif::glyphs(&self.text, self.bold, self.wording),
        }
    }

    /// In another typeface, and hardly wider than it was: figures are laid out once, in the usual
    /// one.
    pub fn set_in(&mut self, typeface: Typeface) {
        let room = self.extent().x;
        self.typeface = typeface;
        // A short label may take a little of the clearance around it, so that single letters keep
        // one size.
        let most = if self.text.chars().count() <= 3 {
            room + SHORT_LABEL_SLACK * self.size
        } else {
            room
        };
        if self.extent().x > most {
            self.size *= most / self.extent().x;
        }
    }

    pub fn extent(&self) -> Pos {
        let ems = match self.typeface {
            Typeface::Sans => fonts::width(&self.text, 1.0, self.bold),
            Typeface::Serif => self.glyphs().iter().map(|glyph| glyph.advance).sum(),
        };
        pos(ems, LINE_HEIGHT) * self.size
    }

    pub fn bounds(&self) -> Rect {
        let extent = self.extent();
        Rect::new(
            self.at - pos(self.align.share_before() * extent.x, extent.y / 2.0),
            extent,
        )
    }

    /// The start of its baseline.
    pub fn origin(&self) -> Pos {
        pos(self.bounds().min.x, self.at.y + HALF_CAPITAL * self.size)
    }

    /// The first of `labels` that fits `room` nearly as it is, or else the last that can be shrunk
    /// to fit.
    pub fn first_fitting(labels: impl IntoIterator<Item = Self>, room: Pos) -> Option<Self> {
        let mut shrunk = None;
        for label in labels {
            let is_narrow_enough = SLIGHT_SHRINK * label.extent().x <= room.x;
            match label.fitted(room) {
                Some(fitted) if is_narrow_enough => return Some(fitted),
                Some(fitted) => shrunk = Some(fitted),
                None => {}
            }
        }
        shrunk
    }

    /// Moved sideways, if need be, into `frame`.
    pub fn kept_within(self, frame: Rect) -> Self {
        let bounds = self.bounds();
        let shift = (frame.min.x - bounds.min.x).max(0.0) - (bounds.max.x - frame.max.x).max(0.0);
        Self {
            at: self.at + pos(shift, 0.0),
            ..self
        }
    }

    /// Like [`Self::fitted`], where only the width is limited.
    pub fn fitted_across(self, width: f64) -> Option<Self> {
        self.fitted(pos(width, f64::INFINITY))
    }

    /// The label, shrunk a little if need be, or `None` if it cannot be read within `room`.
    pub fn fitted(self, room: Pos) -> Option<Self> {
        let shrink = room.component_div(&self.extent()).min().min(1.0);
        (shrink >= MOST_SHRINK).then_some(Self {
            size: self.size * shrink,
            ..self
        })
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// Always convex.
    Polygon(Vec<Pos>, Paint),
    Line(Vec<Pos>, Paint),
    Circle(Pos, f64, Paint),
    Text(Label),
}

impl Shape {
    /// Of its ink.
    pub fn bounds(&self) -> Option<Rect> {
        let margin = |paint: &Paint| paint.stroke.map_or(0.0, |stroke| stroke.width / 2.0);
        match self {
            Self::Polygon(points, paint) | Self::Line(points, paint) => {
                Some(Rect::around(points.iter().copied())?.grown(margin(paint)))
            }
            Self::Circle(centre, radius, paint) => {
                Some(Rect::centred(*centre, Pos::zeros()).grown(radius + margin(paint)))
            }
            Self::Text(label) => (!label.text.is_empty()).then(|| label.bounds()),
        }
    }

    /// Scaled about the origin, then shifted.
    pub fn transformed(&self, scale: f64, shift: Pos) -> Self {
        let moved = |point: &Pos| point * scale + shift;
        let painted = |paint: &Paint| {
            let dash = |dash| match dash {
                Dash::Solid => Dash::Solid,
                Dash::Dashed(length) => Dash::Dashed(length * scale),
                Dash::Dotted(spacing) => Dash::Dotted(spacing * scale),
            };

            Paint {
                stroke: paint.stroke.map(|s| Stroke {
                    width: s.width * scale,
                    dash: dash(s.dash),
                    ..s
                }),
                ..*paint
            }
        };

        match self {
            Self::Polygon(points, paint) => {
                Self::Polygon(points.iter().map(moved).collect(), painted(paint))
            }
            Self::Line(points, paint) => {
                Self::Line(points.iter().map(moved).collect(), painted(paint))
            }
            Self::Circle(centre, radius, paint) => {
                Self::Circle(moved(centre), radius * scale, painted(paint))
            }
            Self::Text(label) => Self::Text(Label {
                at: moved(&label.at),
                size: label.size * scale,
                ..label.clone()
            }),
        }
    }
}
