//! Successive tiling. The spare strips leave the bars, are cut to D and laid into k rows; a line
//! sweeps across, and each column drops back on the bars as a recovery set.

use super::board::{BoardPicture, Column, strip_paint};
use super::flight::toppling;
use super::with_load_landed;
use crate::figure::servers::Bars;
use crate::figure::{Area, Figure, FigureInput, Label, Paint, Rect, Target, gently, pen, pos};
use crate::math::Rational;
use crate::notation::counted;
use crate::service::Remainder;
use crate::service::{Board, Strip};
use std::ops::Range;

// In lines of text.
const LEAST_TO_STACK: f64 = 24.0;
const BOARD_GAP: f64 = 0.8;

// In screen points.
const CUT_OVERHANG: f64 = 3.0;
const LABEL_PADDING: f64 = 4.0;
const LABEL_RISE: f64 = 2.0;

// Shares and factors.
const LEAST_SHORTER_SHARE: f64 = 0.4;
const SHORTEST_FLIGHT: f64 = 0.15;
const LONGEST_FLIGHT: f64 = 0.6;

/// The part of the first step after greedy matching in which the strips are laid.
const LAYING: Range<f64> = 0.0..0.6;
/// About how many strips are in the air at once, unless there are very many.
const IN_THE_AIR: f64 = 1.7;
/// The share of a tile's time that the line sweeps; in the rest, its column drops.
const SWEEP: f64 = 0.45;

struct Tiling<'a> {
    input: &'a FigureInput<'a>,
    rest: &'a Remainder,
    columns: Vec<Column<'a>>,
}

pub fn draw(
    input: &FigureInput,
    rest: &Remainder,
    board: &Board,
    shorter: Option<&Board>,
    [bars, frame]: [Rect; 2],
) -> Figure {
    let tiling = Tiling::new(input, rest);
    let under_way = tiling
        .columns
        .iter()
        .find(|column| input.is_under_way(column.step));
    let on_bars = if under_way.is_some() {
        with_load_landed(input, 0.0)
    } else {
        *input
    };
    let bars = Bars::new(&on_bars, bars);

    let mut figure = Figure::default();
    tiling.spare_strips(&bars, board, &mut figure);
    figure.append(bars.draw());

    // Outside the region the full rows are the proof, and the tiles come from a shorter board
    // beside them.
    let text = input.style.text;
    let shorter =
        shorter.filter(|_| input.time.is_some() || frame.height() > LEAST_TO_STACK * text);
    let (first_frame, second_frame) = match shorter {
        None => (frame, frame),
        Some(_) if frame.height() > LEAST_TO_STACK * text => {
            let (upper, lower) = frame.split_top(frame.height() / 2.0 - (BOARD_GAP / 2.0) * text);
            (upper, lower.split_top(BOARD_GAP * text).1)
        }
        Some(_) => frame.split_left(frame.width() / 2.0),
    };

    let full = BoardPicture::new(input, board, first_frame, 1.0);
    let rows = counted(board.rows, "row");
    let length = input.number(&board.length);
    let titles = [
        format!("{rows} of D = {length}, the demand left"),
        format!("D = {length}"),
    ];
    full.rows(&titles.map(|title| title.replace("= ≈", "≈ ")), &mut figure);

    let mut swept = None;
    if board.gap().is_zero() {
        tiling.lay(&full, true, &mut figure);
        swept = Some(&full);
    } else {
        tiling.lay(&full, false, &mut figure);
        if tiling.laid() == 1.0 {
            full.gap(&mut figure);
        }
    }

    let second = shorter.map(|shorter| {
        let share = (shorter.length.to_f64() / board.length.to_f64()).max(LEAST_SHORTER_SHARE);
        BoardPicture::new(input, shorter, second_frame, share)
    });

    if let Some(second) = second.as_ref().filter(|_| tiling.laid() == 1.0) {
        let length = input.number(&second.board.length);
        second.rows(
            &[
                format!("The strips fill rows of only {length}"),
                format!("only {length}"),
            ],
            &mut figure,
        );
        tiling.lay(second, true, &mut figure);
        swept = Some(second);
    }

    tiling.flying_strips(&bars, &full, &mut figure);
    if let Some((picture, column)) = swept.zip(under_way) {
        tiling.dropping_column(&bars, picture, column, &mut figure);
    }
    figure
}

impl<'a> Tiling<'a> {
    fn new(input: &'a FigureInput<'a>, rest: &'a Remainder) -> Self {
        let mut columns = Vec::new();
        let mut position = Rational::ZERO;

        for (step, tile) in input
            .analysis
            .answer
            .plan
            .steps
            .iter()
            .enumerate()
            .skip(rest.first_step)
        {
            for edge in &tile.assignments {
                let start = position.to_f64();
                position += &edge.rate;
                columns.push(Column {
                    step,
                    edge,
                    start,
                    end: position.to_f64(),
                });
            }
        }

        Self {
            input,
            rest,
            columns,
        }
    }

    /// How far the laying of the strips has come, from 0 to 1.
    fn laid(&self) -> f64 {
        let since = self
            .input
            .time
            .map_or(1.0, |time| time - self.rest.first_step as f64);
        (since / LAYING.end).clamp(0.0, 1.0)
    }

    /// How far the strip at this place among `count` has flown. They leave one after another.
    fn flown(&self, place: usize, count: usize) -> f64 {
        let flight = (IN_THE_AIR / count as f64).clamp(SHORTEST_FLIGHT, LONGEST_FLIGHT);
        let start = (1.0 - flight) * place as f64 / count.saturating_sub(1).max(1) as f64;
        if self.laid() == 1.0 {
            1.0
        } else {
            gently((self.laid() - start) / flight)
        }
    }

    /// How far a column is swept, and how far it has dropped.
    fn progress(&self, column: &Column) -> [f64; 2] {
        let start = if column.step == self.rest.first_step {
            LAYING.end
        } else {
            0.0
        };
        let turn = start + (1.0 - start) * SWEEP;
        [start..turn, turn..1.0].map(|part| self.input.phase(column.step, part))
    }

    /// Where a piece of a strip stands in its bar.
    fn on_bar(&self, bars: &Bars, strip: &Strip) -> Rect {
        let low = self.greedy_load(strip) + strip.wrapped.to_f64();
        bars.span(strip.server.0, low, low + strip.length.to_f64())
    }

    fn greedy_load(&self, strip: &Strip) -> f64 {
        let capacities = self.input.analysis.facts.system.capacities();
        (&capacities[strip.server.0] - &self.rest.spare[strip.server.0]).to_f64()
    }

    /// The strips that have not left the bars yet, and a mark where one is cut to D.
    fn spare_strips(&self, bars: &Bars, board: &Board, figure: &mut Figure) {
        let input = self.input;
        let style = self.input.style;
        if input
            .time
            .is_some_and(|time| time < self.rest.first_step as f64)
        {
            return;
        }

        for (place, strip) in board.strips.iter().enumerate() {
            let rect = self.on_bar(bars, strip);
            if self.flown(place, board.strips.len()) == 0.0 {
                figure.rect(
                    rect,
                    Paint {
                        stroke: None,
                        ..strip_paint(style, strip.server)
                    },
                );
            }

            if self.rest.spare[strip.server.0] > board.length && self.laid() < 1.0 {
                let ends = [
                    pos(rect.min.x - CUT_OVERHANG, rect.min.y),
                    pos(rect.max.x + CUT_OVERHANG, rect.min.y),
                ];
                figure.line(
                    "cut",
                    ends,
                    style.dashed(style.ink, pen::FIRM, pen::SHORT_DASH),
                );

                let room = pos(
                    rect.width() - LABEL_PADDING,
                    bars.height_of((&self.rest.spare[strip.server.0] - &board.length).to_f64()),
                );
                let labels =
                    ["cut to D", "D"].map(|text| Label::words(text, style.small(), style.ink));

                if let Some(label) = Label::first_fitting(labels, room - pos(0.0, LABEL_RISE)) {
                    let at = pos(
                        rect.centre().x,
                        rect.min.y - label.extent().y / 2.0 - LABEL_RISE,
                    );
                    figure.text(label.at(at));
                }
            }
        }
    }

    /// The strips that have landed, and if `is_swept` the columns over them.
    fn lay(&self, picture: &BoardPicture, is_swept: bool, figure: &mut Figure) {
        let strips = &picture.board.strips;
        let landed = (0..strips.len())
            .take_while(|&place| self.flown(place, strips.len()) == 1.0)
            .count();
        let begun: Vec<&Column> = self
            .columns
            .iter()
            .filter(|column| is_swept && self.progress(column)[0] > 0.0)
            .collect();

        let finished: Vec<&Column> = begun
            .iter()
            .copied()
            .filter(|column| self.progress(column)[0] == 1.0)
            .collect();

        for strip in &strips[..landed] {
            picture.strip_fill(strip, figure);
            figure.spot(
                Area::Convex(picture.place_of(strip).corners()),
                Target::Server(strip.server),
            );
        }

        for column in &begun {
            picture.tint(column, self.progress(column)[0], figure);
        }
        for column in &finished {
            picture.frame_column(column, figure);
        }
        for strip in &strips[..landed] {
            picture.strip_outline(strip, if is_swept { &self.columns } else { &[] }, figure);
        }
        picture.name_columns(&finished, figure);

        if let Some(last) = begun
            .last()
            .filter(|last| self.input.is_under_way(last.step))
        {
            picture.sweep_line(
                last.start + (last.end - last.start) * self.progress(last)[0],
                figure,
            );
        }
    }

    fn flying_strips(&self, bars: &Bars, picture: &BoardPicture, figure: &mut Figure) {
        let strips = &picture.board.strips;
        for (place, strip) in strips.iter().enumerate() {
            let flown = self.flown(place, strips.len());
            if 0.0 < flown && flown < 1.0 {
                let corners = toppling(self.on_bar(bars, strip), picture.place_of(strip), flown);
                figure.polygon(corners, strip_paint(self.input.style, strip.server));
            }
        }
    }

    fn dropping_column(
        &self,
        bars: &Bars,
        picture: &BoardPicture,
        column: &Column,
        figure: &mut Figure,
    ) {
        let style = self.input.style;
        let dropped = self.progress(column)[1];
        if dropped == 0.0 {
            return;
        }
        let paint = Paint::fill(
            "tile",
            style.coded_load(column.edge.set.object, column.step),
        );
        let middle = (column.start + column.end) / 2.0;
        let rate = column.end - column.start;

        for strip in &picture.board.strips {
            let start = strip.start.to_f64();
            if !(start..start + strip.length.to_f64()).contains(&middle) {
                continue;
            }
            let earlier = self
                .columns
                .iter()
                .take_while(|other| other.step < column.step);
            let on_server = earlier.filter(|other| other.edge.set.servers.contains(strip.server));
            let low = self.greedy_load(strip)
                + on_server.map(|other| other.end - other.start).sum::<f64>();

            let standing = bars.span(strip.server.0, low, low + rate);
            let lying = picture.cell(strip.row, column.start, column.end);
            figure.polygon(
                toppling(standing, lying, 1.0 - dropped),
                paint.outlined(style.line(style.ink, pen::THIN)),
            );
        }
    }
}
