//! The axes and grid of a small chart that starts at the origin.

use super::{Figure, FigureInput, Label, Pos, Rect, Stroke, pen, pos};
use crate::analysis::round_step;
use crate::math::{Numerals, Rational};

// These lengths are in multiples of the text size.
const HEAD: f64 = 2.0;
const FOOT: f64 = 2.7;
const LEFT_MARGIN: f64 = 0.9;
const RIGHT_MARGIN: f64 = 1.6;
const LINE_DROP: f64 = 0.8;
const MIN_SIZE: Pos = pos(11.0, 7.5);
const MIN_SPACING: Pos = pos(4.2, 1.9);

// These lengths are in screen points.
const NUMBER_GAP: f64 = 5.0;

/// The mapping from a chart's values to the screen.
#[derive(Clone, Copy, Debug)]
pub struct Chart {
    pub area: Rect,
    /// The values at the top right corner of the chart.
    pub most: Pos,
}

/// A polyline in a chart's data coordinates. The window draws it with egui_plot.
#[derive(Clone, Debug)]
pub struct Curve {
    pub chart: Chart,
    pub values: Vec<Pos>,
    pub stroke: Stroke,
}

impl Curve {
    pub fn on_screen(&self) -> Vec<Pos> {
        self.values
            .iter()
            .map(|value| self.chart.at(value.x, value.y))
            .collect()
    }
}

impl Chart {
    /// Draws the grid, ticks and titles of a chart whose axes end at `most`. `across` names the
    /// horizontal axis. Returns `None` if `frame` is too small.
    pub fn draw(
        input: &FigureInput,
        frame: Rect,
        [title, across]: [&str; 2],
        most: Pos,
        figure: &mut Figure,
    ) -> Option<Self> {
        let style = input.style;
        let text = style.text;
        if frame.width() < MIN_SIZE.x * text || frame.height() < MIN_SIZE.y * text {
            return None;
        }

        let number = |value: &Rational| {
            Label::maths(Numerals::Decimal.brief(value), style.small(), style.muted)
        };
        let height = frame.height() - (HEAD + FOOT) * text;
        let levels = ticks(most.y, height / (MIN_SPACING.y * text));
        let indent = levels
            .iter()
            .map(|level| number(level).extent().x)
            .fold(0.0, f64::max)
            + LEFT_MARGIN * text;
        let area = Rect::new(
            frame.min + pos(indent, HEAD * text),
            pos(frame.width() - indent - RIGHT_MARGIN * text, height),
        );
        let chart = Self { area, most };

        for level in &levels {
            let y = level.to_f64();
            let color = if y == 0.0 { style.muted } else { style.faint };
            figure.line(
                "grid",
                [chart.at(0.0, y), chart.at(most.x, y)],
                style.line(color, pen::THIN),
            );
            figure.text(number(level).right_at(chart.at(0.0, y) - pos(NUMBER_GAP, 0.0)));
        }

        let places = ticks(most.x, area.width() / (MIN_SPACING.x * text));
        let pitch = area.width() / places.len() as f64;
        for place in places.iter().skip(1) {
            let at = chart.at(place.to_f64(), 0.0);
            figure.line(
                "tick",
                [at, at + pos(0.0, NUMBER_GAP / 2.0)],
                style.line(style.muted, pen::THIN),
            );
            figure.text(
                number(place)
                    .at(at + pos(0.0, LINE_DROP * text))
                    .fitted_across(pitch)
                    .filter(|label| frame.holds(label.bounds())),
            );
        }

        let middle = |y: f64| pos(frame.centre().x, y);
        let title = Label::words(title, style.small(), style.ink).bold();
        figure.text(
            title
                .at(middle(frame.min.y + LINE_DROP * text))
                .fitted(frame.size()),
        );
        let across = Label::words(across, style.small(), style.muted);
        figure.text(
            across
                .at(middle(frame.max.y - LINE_DROP * text))
                .fitted(frame.size()),
        );
        Some(chart)
    }

    /// Returns the screen position of (x, y). A value beyond the chart is clamped to its edge.
    pub fn at(&self, x: f64, y: f64) -> Pos {
        let share = pos(x / self.most.x, 1.0 - y / self.most.y);
        self.area
            .nearest(self.area.min + share.component_mul(&self.area.size()))
    }
}

/// Round values from 0 to `most`, in no more than about `available` steps.
fn ticks(most: f64, available: f64) -> Vec<Rational> {
    let step = round_step(most / available.clamp(1.0, 6.0));
    let count = (most / step.to_f64() + super::ROUNDING) as usize;
    (0..=count)
        .map(|multiple| &step * Rational::from(multiple))
        .collect()
}
