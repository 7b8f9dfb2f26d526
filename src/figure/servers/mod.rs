//! The servers as capacity bars, filled step by step.

mod capacities;
mod levels;
mod loads;

use super::{Area, Figure, Moment, Rect, Target, pos};
use crate::code::Server;
use crate::math::Rational;
use crate::service::StepKind;

/// Narrower bars get no outlines, and their blocks are merged.
const NARROW: f64 = 9.0;

struct Bars<'a> {
    moment: &'a Moment<'a>,
    frame: Rect,
    /// Whether slices or a water level need room for their numbers.
    has_levels: bool,
    left: f64,
    floor: f64,
    /// The distance between bars, the width of one, and the height of capacity 1.
    pitch: f64,
    width: f64,
    unit: f64,
    tallest: f64,
    capacities: Vec<f64>,
}

/// The height on the screen of a capacity of 1, for dragging a bar.
pub fn bar_unit(moment: &Moment, frame: Rect) -> f64 {
    Bars::new(moment, frame).unit
}

pub fn draw(moment: &Moment, frame: Rect) -> Figure {
    let (bars, mut figure) = (Bars::new(moment, frame), Figure::default());
    for server in Server::all(bars.capacities.len()) {
        let column = bars.span(server.0, 0.0, bars.tallest);
        figure.spot(
            Area::Convex(column.union(Rect::new(column.max, pos(0.0, 2.5 * moment.style.text))).corners()),
            Target::Server(server),
        );
    }
    bars.blocks(&mut figure);
    bars.outlines(&mut figure);
    bars.levels(&mut figure);
    bars.names(&mut figure);
    bars.leftover(&mut figure);
    figure
}

impl<'a> Bars<'a> {
    fn new(moment: &'a Moment<'a>, frame: Rect) -> Self {
        let (answer, text) = (&moment.analysis.answer, moment.style.text);
        let capacities: Vec<f64> =
            moment.analysis.facts.system.capacities().iter().map(Rational::to_f64).collect();
        let tallest =
            capacities.iter().copied().chain(answer.loads.iter().map(Rational::to_f64)).fold(0.0, f64::max);
        let tallest = if tallest > 0.0 { tallest } else { 1.0 };
        let has_levels = answer
            .plan
            .steps
            .iter()
            .any(|step| matches!(step.kind, StepKind::Slice { .. } | StepKind::Pour { .. }));
        let side =
            text * (if has_levels { 4.4 } else { 0.0 } + if answer.plan.is_complete() { 0.0 } else { 3.6 });
        let room = (frame.width() - 8.0 - side).max(1.0);
        let pitch = (room / capacities.len() as f64).min(7.0 * text);
        let height = (frame.height() - 4.1 * text).clamp(1.0, 22.0 * text);
        Self {
            left: frame.centre().x - (pitch * capacities.len() as f64 + side) / 2.0,
            floor: frame.centre().y + height / 2.0 - 0.65 * text,
            width: pitch * if pitch > NARROW { 0.8 } else { 1.0 },
            unit: height / tallest,
            moment,
            frame,
            has_levels,
            pitch,
            tallest,
            capacities,
        }
    }

    /// The part of a bar between two loads.
    fn span(&self, column: usize, low: f64, high: f64) -> Rect {
        let x = self.left + (column as f64 + 0.5) * self.pitch - self.width / 2.0;
        Rect::new(pos(x, self.floor - high * self.unit), pos(self.width, (high - low) * self.unit))
    }

    fn right(&self) -> f64 {
        self.left + self.pitch * self.capacities.len() as f64
    }
}
