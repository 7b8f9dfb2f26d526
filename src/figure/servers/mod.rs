//! Draws each server as a bar. The bar's outline is the server's capacity, and blocks of load fill
//! it as the steps of a method play.

mod capacities;
mod levels;
mod loads;
mod waiting;

pub use waiting::TOTAL_WIDTH as WAITING_WIDTH;

use super::{Area, Figure, FigureInput, Rect, Target, pos};
use crate::code::Server;
use crate::math::Rational;
use crate::service::Method;
use std::ops::Range;

/// The distance from the bars down to their first line of text, in multiples of the text size.
const FIRST_LINE_DROP: f64 = 0.85;
/// The distance to the second line, in the same unit.
const SECOND_LINE_DROP: f64 = 1.95;

// These lengths are in multiples of the text size.
const LEVELS_WIDTH: f64 = 4.8;
const MAX_PITCH: f64 = 7.0;
const HEADER_AND_FOOTER_HEIGHT: f64 = 4.1;
const MAX_BAR_HEIGHT: f64 = 22.0;
const BARS_RISE: f64 = 0.65;
const NAMES_HEIGHT: f64 = 2.5;

// These lengths are in screen points.
const TOTAL_MARGIN: f64 = 8.0;

// These are ratios, which have no unit.
const BAR_SHARE: f64 = 0.8;

/// Bars at most this many screen points apart get no outlines, and their blocks are merged.
const NARROW_PITCH: f64 = 9.0;

/// The layout of the servers' bars in a frame.
pub struct Bars<'a> {
    input: &'a FigureInput<'a>,
    frame: Rect,
    left: f64,
    /// The y coordinate on which the bars stand.
    floor: f64,
    /// The distance between the centres of neighbouring bars.
    pitch: f64,
    width: f64,
    /// The height of a load of 1, in screen points.
    unit: f64,
    /// The largest load or outline height, as a load.
    tallest: f64,
    /// The capacity of each server, which is 0 if it has failed.
    capacities: Vec<f64>,
    /// The height of each outline, as a load. For a failed server it is the capacity that restoring
    /// it would give.
    outline_heights: Vec<f64>,
}

impl<'a> Bars<'a> {
    pub fn new(input: &'a FigureInput<'a>, frame: Rect) -> Self {
        // The left margin is for the waiting demand, and the right one for the labels of slices and
        // of the water level.
        let method = input.analysis.answer.method;
        let has_levels = matches!(method, Method::Slicing | Method::WaterFilling);
        let margins = match waiting::has_method(input) {
            true if has_levels => [WAITING_WIDTH, LEVELS_WIDTH],
            true => [WAITING_WIDTH, 0.0],
            false => [0.0; 2],
        };
        Self::with_margins(input, frame, margins, MAX_PITCH)
    }

    /// Lays out the bars with the given left and right `margins`, and at most `max_pitch` apart,
    /// all in multiples of the text size. These must not depend on the capacities, or a bar would
    /// move from under the pointer when a click fails its server.
    pub fn with_margins(
        input: &'a FigureInput<'a>,
        frame: Rect,
        margins: [f64; 2],
        max_pitch: f64,
    ) -> Self {
        let answer = &input.analysis.answer;
        let text = input.style.text;
        let capacities: Vec<f64> = input
            .analysis
            .facts
            .system
            .capacities()
            .iter()
            .map(Rational::to_f64)
            .collect();

        // A failed server keeps its outline, so it still counts towards the scale.
        let outline_heights: Vec<f64> = Server::all(capacities.len())
            .map(|server| match capacities[server.0] {
                0.0 => input.scene.working_capacity(server).to_f64(),
                capacity => capacity,
            })
            .collect();
        let loads = answer.loads.iter().map(Rational::to_f64);
        let tallest = loads
            .chain(outline_heights.iter().copied())
            .fold(f64::MIN_POSITIVE, f64::max);

        let [before, after] = margins.map(|text_sizes| text_sizes * text);
        let available = (frame.width() - TOTAL_MARGIN - before - after).max(1.0);
        let pitch = (available / capacities.len() as f64).min(max_pitch * text);
        let height =
            (frame.height() - HEADER_AND_FOOTER_HEIGHT * text).clamp(1.0, MAX_BAR_HEIGHT * text);

        let all = pitch * capacities.len() as f64;
        let first = frame.min.x + TOTAL_MARGIN / 2.0 + before;
        let left = (frame.centre().x - all / 2.0)
            .min(first + available - all)
            .max(first);

        Self {
            floor: frame.centre().y + height / 2.0 - BARS_RISE * text,
            width: pitch * if pitch > NARROW_PITCH { BAR_SHARE } else { 1.0 },
            unit: height / tallest,
            input,
            frame,
            left,
            pitch,
            tallest,
            capacities,
            outline_heights,
        }
    }

    pub fn draw(&self) -> Figure {
        let input = self.input;
        let mut figure = self.hit_areas();
        self.blocks(&mut figure);
        self.outlines(&mut figure);
        self.levels(&mut figure);
        self.numbers(&mut figure);
        self.contents(&mut figure);
        self.waiting(&mut figure, |object| {
            (input.object_name(object), input.style.object(object))
        });
        figure
    }

    /// Draws the empty bars and their numbers over `loads`, which a proof has drawn itself.
    pub fn draw_around(&self, loads: Figure) -> Figure {
        let mut figure = self.hit_areas();
        figure.append(loads);
        self.outlines(&mut figure);
        self.numbers(&mut figure);
        figure
    }

    fn hit_areas(&self) -> Figure {
        let mut figure = Figure::default();
        for server in Server::all(self.capacities.len()) {
            let column = self.span(server.0, 0.0, self.tallest);
            let with_name = column.union(Rect::new(
                column.max,
                pos(0.0, NAMES_HEIGHT * self.input.style.text),
            ));
            figure.add_hit_area(Area::Convex(with_name.corners()), Target::Server(server));
        }
        figure
    }

    /// Whether the bars touch each other, and have no outlines.
    pub fn are_narrow(&self) -> bool {
        self.pitch <= NARROW_PITCH
    }

    pub fn capacity(&self, server: Server) -> f64 {
        self.capacities[server.0]
    }

    /// The rectangle around the bars of these columns, up to the height of the tallest bar.
    pub fn around(&self, columns: Range<usize>) -> Rect {
        self.span(columns.start, 0.0, self.tallest).union(self.span(
            columns.end.max(1) - 1,
            0.0,
            self.tallest,
        ))
    }

    /// The height on the screen of a load.
    pub fn height_of(&self, load: f64) -> f64 {
        load * self.unit
    }

    /// Returns the rectangle of the bar at `column` between the loads `low` and `high`.
    pub fn span(&self, column: usize, low: f64, high: f64) -> Rect {
        let x = self.left + (column as f64 + 0.5) * self.pitch - self.width / 2.0;
        Rect::new(
            pos(x, self.floor - high * self.unit),
            pos(self.width, (high - low) * self.unit),
        )
    }

    fn right(&self) -> f64 {
        self.left + self.pitch * self.capacities.len() as f64
    }
}
