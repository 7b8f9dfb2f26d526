//! The few kinds of mark that every device can draw.

use super::{Color, Label, Pos, Rect};

const DASH_GAP_SHARE: f64 = 0.618;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dash {
    Solid,
    /// Dashes of this length, with square ends.
    Dashed(f64),
    /// Round dots this far apart.
    Dotted(f64),
}

impl Dash {
    /// Returns the lengths of a dash and of a gap. The gap is 0.618 times the dash, because
    /// egui_plot has that ratio fixed.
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
