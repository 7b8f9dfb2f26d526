//! The axes and grid of a small chart that starts at the origin.

use super::{Figure, Label, Pos, Rect, Stroke, Style, pen, pos};
use crate::analysis::round_step;
use crate::math::{Numerals, Rational};

// These lengths are in multiples of the text size.
const TOP_MARGIN: f64 = 2.0;
const LEFT_MARGIN: f64 = 0.9;
const RIGHT_MARGIN: f64 = 1.6;
/// The space beneath a chart for one row of ticks' labels, and for that row with the axis's name.
const BOTTOM_MARGINS: [f64; 2] = [1.4, 2.7];
/// The distance from an edge to the middle of the line of text beside it.
const TEXT_OFFSET: f64 = 0.8;
/// The smallest frames for a chart of bars, and for one with a numeric horizontal axis.
const MIN_SIZES: [Pos; 2] = [pos(8.0, 5.5), pos(11.0, 7.5)];
const MIN_TICK_SPACING: Pos = pos(4.2, 1.9);

// These lengths are in screen points.
const TICK_LABEL_GAP: f64 = 5.0;

/// The kind of a chart's horizontal axis.
#[derive(Clone, Copy)]
pub enum HorizontalAxis<'a> {
    /// A scale with round numbers as ticks, and this name beneath it.
    Numeric(&'a str),
    /// A row of bars, which the caller labels at [`Chart::beneath`].
    Bars,
}

/// The mapping from a chart's values to the screen.
#[derive(Clone, Copy, Debug)]
pub struct Chart {
    pub area: Rect,
    /// The values at the top right corner of the chart.
    pub max: Pos,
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
    /// Draws the title, grid and axes of a chart whose values end at `max`. Returns `None` if
    /// `frame` is too small.
    pub fn draw(
        style: &Style,
        frame: Rect,
        title: &str,
        horizontal: HorizontalAxis,
        max: Pos,
        figure: &mut Figure,
    ) -> Option<Self> {
        let text = style.text;
        let (min_size, bottom_margin) = match horizontal {
            HorizontalAxis::Bars => (MIN_SIZES[0], BOTTOM_MARGINS[0]),
            HorizontalAxis::Numeric(_) => (MIN_SIZES[1], BOTTOM_MARGINS[1]),
        };
        if frame.width() < min_size.x * text || frame.height() < min_size.y * text {
            return None;
        }

        let height = frame.height() - (TOP_MARGIN + bottom_margin) * text;
        let levels = ticks(max.y, height / (MIN_TICK_SPACING.y * text));
        let widths = levels
            .iter()
            .map(|level| tick_label(style, level).extent().x);
        let indent = widths.fold(0.0, f64::max) + LEFT_MARGIN * text;
        let area = Rect::new(
            frame.min + pos(indent, TOP_MARGIN * text),
            pos(frame.width() - indent - RIGHT_MARGIN * text, height),
        );
        let chart = Self { area, max };

        chart.draw_grid(style, &levels, figure);
        let centred =
            |label: Label, y: f64| label.at(pos(frame.centre().x, y)).fitted(frame.size());
        // A narrow chart drops the remark in parentheses from its title.
        let mut titles = std::iter::once(title).chain(title.split(" (").next());
        figure.text(titles.find_map(|title| {
            let title = Label::words(title, style.small(), style.ink).bold();
            centred(title, frame.min.y + TEXT_OFFSET * text)
        }));
        if let HorizontalAxis::Numeric(name) = horizontal {
            chart.draw_horizontal_ticks(style, frame, figure);
            let name = Label::words(name, style.small(), style.muted);
            figure.text(centred(name, frame.max.y - TEXT_OFFSET * text));
        }
        Some(chart)
    }

    /// Draws a labelled horizontal line at each of `levels`.
    fn draw_grid(&self, style: &Style, levels: &[Rational], figure: &mut Figure) {
        for level in levels {
            let y = level.to_f64();
            let color = if y == 0.0 { style.muted } else { style.faint };
            let ends = [self.at(0.0, y), self.at(self.max.x, y)];
            figure.line("grid", ends, style.line(color, pen::THIN));
            figure.text(tick_label(style, level).right_at(ends[0] - pos(TICK_LABEL_GAP, 0.0)));
        }
    }

    fn draw_horizontal_ticks(&self, style: &Style, frame: Rect, figure: &mut Figure) {
        let values = ticks(
            self.max.x,
            self.area.width() / (MIN_TICK_SPACING.x * style.text),
        );
        let pitch = self.area.width() / values.len() as f64;
        for value in values.iter().skip(1) {
            let at = self.at(value.to_f64(), 0.0);
            let ends = [at, at + pos(0.0, TICK_LABEL_GAP / 2.0)];
            figure.line("tick", ends, style.line(style.muted, pen::THIN));

            let label = tick_label(style, value).at(self.beneath(style, value.to_f64()));
            figure.text(
                label
                    .fitted_across(pitch)
                    .filter(|label| frame.holds(label.bounds())),
            );
        }
    }

    /// Returns the screen position for the label of the value `x`, beneath the horizontal axis.
    pub fn beneath(&self, style: &Style, x: f64) -> Pos {
        self.at(x, 0.0) + pos(0.0, TEXT_OFFSET * style.text)
    }

    /// Returns the screen position of (x, y). A value beyond the chart is clamped to its edge.
    pub fn at(&self, x: f64, y: f64) -> Pos {
        let share = pos(x / self.max.x, 1.0 - y / self.max.y);
        self.area
            .nearest(self.area.min + share.component_mul(&self.area.size()))
    }
}

fn tick_label(style: &Style, value: &Rational) -> Label {
    Label::maths(Numerals::Decimal.brief(value), style.small(), style.muted)
}

/// Returns evenly spaced round values from 0 to `max`, with at most about `steps` steps between
/// them. At least one value is above 0.
fn ticks(max: f64, steps: f64) -> Vec<Rational> {
    let step = round_step(max / steps.clamp(2.5, 6.0));
    let count = (max / step.to_f64() + super::ROUNDING) as usize;
    (0..=count)
        .map(|multiple| &step * Rational::from(multiple))
        .collect()
}
