//! The few kinds of mark that every device can draw.

use super::{Color, Label, Pos, Rect};

// These lengths are fractions of the length of a dash.
const DASH_GAP_SHARE: f64 = 0.618;
const DOT_SHARE: f64 = 0.2;
const DOT_GAP_SHARE: f64 = 0.3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dash {
    Solid,
    /// Dashes of this length, with square ends.
    Dashed(f64),
    /// Round dots this far apart.
    Dotted(f64),
    /// A chain line, or dash-dot line: dashes of this length, each followed by this number of dots.
    Chain(f64, usize),
}

impl Dash {
    /// Returns the length of each mark in one period, with the length of the gap after it. A solid
    /// line has none. The gap between dashes is 0.618 times a dash, because egui_plot has that ratio
    /// fixed.
    pub fn pattern(self) -> Vec<[f64; 2]> {
        match self {
            Self::Solid => Vec::new(),
            Self::Dashed(length) => vec![[length, DASH_GAP_SHARE * length]],
            Self::Dotted(spacing) => vec![[0.0, spacing]],
            Self::Chain(length, dots) => {
                let gap = DOT_GAP_SHARE * length;
                let mut pattern = vec![[DOT_SHARE * length, gap]; dots + 1];
                pattern[0][0] = length;
                pattern
            }
        }
    }

    /// Returns the pattern as one list of alternating marks and gaps.
    pub fn lengths(self) -> Vec<f32> {
        let lengths = self.pattern().into_iter().flatten();
        lengths.map(|length| length as f32).collect()
    }

    /// Returns this pattern, shrunk if need be so that a sample of this length begins and ends with a
    /// whole dash. A dash that is cut short would look like a dot.
    pub fn for_sample(self, sample: f64) -> Self {
        let period: f64 = self.pattern().iter().flatten().sum();
        let fitted = |length: f64| length * (sample / (period + length)).min(1.0);
        match self {
            Self::Dashed(length) => Self::Dashed(fitted(length)),
            Self::Chain(length, dots) => Self::Chain(fitted(length), dots),
            Self::Solid | Self::Dotted(_) => self,
        }
    }

    pub fn has_round_ends(self) -> bool {
        matches!(self, Self::Solid | Self::Dotted(_))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    pub color: Color,
    pub width: f64,
    pub dash: Dash,
}

/// The fill and the stroke of a shape.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paint {
    /// The name of what the shape depicts. TikZ styles and SVG classes are named after it.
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

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// A polygon, which must be convex.
    Polygon(Vec<Pos>, Paint),
    Line(Vec<Pos>, Paint),
    Circle(Pos, f64, Paint),
    Text(Label),
}

impl Shape {
    /// Returns the bounding box of the shape, including its stroke.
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

    /// Returns the shape scaled about the origin, and then shifted.
    pub fn transformed(&self, scale: f64, shift: Pos) -> Self {
        let moved = |point: &Pos| point * scale + shift;
        let painted = |paint: &Paint| {
            let dash = |dash| match dash {
                Dash::Solid => Dash::Solid,
                Dash::Dashed(length) => Dash::Dashed(length * scale),
                Dash::Dotted(spacing) => Dash::Dotted(spacing * scale),
                Dash::Chain(length, dots) => Dash::Chain(length * scale, dots),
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
