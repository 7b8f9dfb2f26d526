//! A tiling board: its rows, the strips in them, the columns that were swept, and any gap.

use crate::code::{RecoverySet, Server};
use crate::figure::{
    Area, Color, Figure, FigureInput, Label, Paint, Rect, Style, Target, pen, pos,
};
use crate::service::{Assignment, Board, Strip};

// In lines of text.
const NAMED_ROW: f64 = 1.1;
const TALL_FRAME: f64 = 15.0;
const BARE_FOOT: f64 = 0.4;
const TALLEST_ROW: f64 = 5.0;
const MARGINS: f64 = 2.4;
const INDENT: f64 = 1.6;
const NUMBERED_ROW: f64 = 1.15;
const NUMBER_SIZE: f64 = 0.9;
const ARROW_RISE: f64 = 0.45;
const TITLE_RISE: f64 = 0.8;
const LARGEST_WRAP: f64 = 0.45;
const LEAST_FOR_WRAP: f64 = 3.0;
const LEAST_FOR_NAME: f64 = 0.8;
const LEAST_FOR_TWO_LINES: f64 = 1.6;

// In screen points.
const WIDEST_SEAM: f64 = 3.0;
const CROWDED_ROW: f64 = 7.0;
const NUMBER_GAP: f64 = 4.0;
const ARROW_LENGTH: f64 = 5.0;
const ARROW_HALF_WIDTH: f64 = 3.0;
const WRAP_GAP: f64 = 2.0;
const NAME_PADDING: f64 = 4.0;
const NOTICEABLE: f64 = 0.01;
const OVERHANG_BELOW: f64 = 5.0;
const OVERHANG_ABOVE: f64 = 3.0;
const COLUMN_PADDING: f64 = 3.0;
const COLUMN_CLEARANCE: f64 = 8.0;
const GAP_PADDING: f64 = 6.0;

// Shares and factors.
const PALE_STRIP: f64 = 0.17;
const DARK_STRIP: f64 = 0.34;
const SEAM_SHARE: f64 = 0.07;
const SIZE_PER_OUTLINE: f64 = 12.0;
const WRAP_SHARE: f64 = 0.3;
const WRAP_SHAPE: f64 = 1.3;
const CUT_OPACITY: f64 = 0.45;
const GAP_PALENESS: f64 = 0.86;

/// In lines of text: the room above the rows for their length, and beneath for the columns' names.
const HEAD: f64 = 1.9;
const FOOT: f64 = 1.7;

/// One tile: a stretch of the board in which the same k strips lie above each other.
pub struct Column<'a> {
    pub step: usize,
    pub edge: &'a Assignment,
    pub start: f64,
    pub end: f64,
}

pub struct BoardPicture<'a> {
    input: &'a FigureInput<'a>,
    pub board: &'a Board,
    frame: Rect,
    rows: Rect,
}

/// Strips belong to no object yet, so they are grey; neighbours differ in tone.
pub fn strip_paint(style: &Style, server: Server) -> Paint {
    let share = if server.0.is_multiple_of(2) {
        PALE_STRIP
    } else {
        DARK_STRIP
    };
    Paint::fill("strip", style.paper.mixed(style.muted, share))
        .outlined(style.line(style.ink, pen::THIN))
}

impl<'a> BoardPicture<'a> {
    /// The rows take `share` of the frame's width.
    pub fn new(input: &'a FigureInput<'a>, board: &'a Board, frame: Rect, share: f64) -> Self {
        let text = input.style.text;
        // In a low frame, the strips need the room of the columns' names for their own.
        let named_rows = (HEAD + FOOT + NAMED_ROW * board.rows as f64) * text;
        let foot = if frame.height() > TALL_FRAME * text {
            FOOT + Label::ROOM
        } else if frame.height() > named_rows || board.gap().is_positive() {
            FOOT
        } else {
            BARE_FOOT
        };

        let height =
            (frame.height() - (HEAD + foot) * text).min(board.rows as f64 * TALLEST_ROW * text);
        let frame = Rect::centred(
            frame.centre(),
            pos(frame.width(), height.max(1.0) + (HEAD + foot) * text),
        );
        let width = frame.width() - MARGINS * text;
        let rows = Rect::new(
            frame.min + pos(INDENT * text, HEAD * text),
            pos(share * width, height.max(1.0)),
        );

        Self {
            input,
            board,
            frame,
            rows,
        }
    }

    fn row_height(&self) -> f64 {
        self.rows.height() / self.board.rows as f64
    }

    fn x(&self, position: f64) -> f64 {
        self.rows.min.x + self.rows.width() * position / self.board.length.to_f64()
    }

    /// A stretch of one row.
    pub fn cell(&self, row: usize, start: f64, end: f64) -> Rect {
        let pitch = self.row_height();
        let seam = (SEAM_SHARE * pitch).min(WIDEST_SEAM);
        let corner = pos(self.x(start), self.rows.min.y + row as f64 * pitch + seam);
        Rect::new(corner, pos(self.x(end) - self.x(start), pitch - 2.0 * seam))
    }

    pub fn place_of(&self, strip: &Strip) -> Rect {
        self.cell(
            strip.row,
            strip.start.to_f64(),
            (&strip.start + &strip.length).to_f64(),
        )
    }

    fn is_crowded(&self) -> bool {
        self.row_height() < CROWDED_ROW
    }

    /// The empty rows with their numbers, under an arrow that gives their length.
    pub fn rows(&self, titles: &[String], figure: &mut Figure) {
        let style = self.input.style;
        let rows = self.rows;
        let outline = Paint::line(
            "row",
            style.dashed(style.muted, pen::HAIRLINE, pen::SHORT_DASH),
        );
        if self.is_crowded() {
            figure.rect(rows, outline);
        }

        for row in 0..self.board.rows {
            let cell = self.cell(row, 0.0, self.board.length.to_f64());
            if !self.is_crowded() {
                figure.rect(cell, outline);
            }

            let is_last = row + 1 == self.board.rows;
            if is_last || self.row_height() > NUMBERED_ROW * style.small() {
                let number = Label::maths(
                    (row + 1).to_string(),
                    NUMBER_SIZE * style.small(),
                    style.muted,
                );
                let number = number.fitted(pos(INDENT * style.text - NUMBER_GAP, style.text));
                let y = cell.centre().y.min(rows.max.y - BARE_FOOT * style.text);
                figure.text(number.map(|label| label.right_at(pos(rows.min.x - NUMBER_GAP, y))));
            }
        }

        let y = rows.min.y - ARROW_RISE * style.text;
        let stroke = style.line(style.muted, pen::THIN);
        figure.line("length", [pos(rows.min.x, y), pos(rows.max.x, y)], stroke);

        for (x, inwards) in [(rows.min.x, ARROW_LENGTH), (rows.max.x, -ARROW_LENGTH)] {
            figure.line(
                "length",
                [
                    pos(x + inwards, y - ARROW_HALF_WIDTH),
                    pos(x, y),
                    pos(x + inwards, y + ARROW_HALF_WIDTH),
                ],
                stroke,
            );
        }

        let labels = titles
            .iter()
            .map(|title| Label::words(title, style.text, style.ink).bold());
        if let Some(title) =
            Label::first_fitting(labels, pos(self.frame.width(), Label::ROOM * style.text))
        {
            figure.text(
                title
                    .at(pos(rows.centre().x, y - TITLE_RISE * style.text))
                    .kept_within(self.frame),
            );
        }
    }

    pub fn strip_fill(&self, strip: &Strip, figure: &mut Figure) {
        let paint = strip_paint(self.input.style, strip.server);
        figure.rect(
            self.place_of(strip),
            Paint {
                stroke: None,
                ..paint
            },
        );
    }

    /// Its outline and name, which go over the colours of `columns`.
    pub fn strip_outline(&self, strip: &Strip, columns: &[Column], figure: &mut Figure) {
        let style = self.input.style;
        let rect = self.place_of(strip);
        let is_lit = self.input.pointed == Some(&Target::Server(strip.server));
        let width = if is_lit {
            pen::HEAVY
        } else {
            (rect.size().min() / SIZE_PER_OUTLINE).min(pen::THIN)
        };
        figure.rect(rect, Paint::line("strip", style.line(style.ink, width)));

        self.name_strip(strip, columns, figure);

        // A strip that wraps leaves one row by an arrowhead, and enters the next by another.
        if strip.wrapped.is_positive() && !self.is_crowded() {
            let reach = (WRAP_SHARE * rect.height()).min(LARGEST_WRAP * style.text);
            let leaves = pos(
                self.rows.max.x + WRAP_GAP,
                rect.centre().y - self.row_height(),
            );
            let head = vec![
                leaves - pos(0.0, reach),
                leaves + pos(WRAP_SHAPE * reach, 0.0),
                leaves + pos(0.0, reach),
            ];
            figure.polygon(head, Paint::fill("wrap", style.ink));

            // The second would cover the number in a narrow first column.
            let first_column = columns
                .first()
                .map_or(rect, |column| self.band(column.start, column.end));

            if rect.width().min(first_column.width()) > LEAST_FOR_WRAP * style.text {
                let enters = pos(rect.min.x, rect.centre().y);
                let head = vec![
                    enters - pos(0.0, reach),
                    enters + pos(WRAP_SHAPE * reach, 0.0),
                    enters + pos(0.0, reach),
                ];
                figure.polygon(head, Paint::fill("wrap", style.ink));
            }
        }
    }

    /// Its name goes in its widest cell, clear of the cuts, and in every other that has been
    /// swept, so that a column reads as a set of servers.
    fn name_strip(&self, strip: &Strip, columns: &[Column], figure: &mut Figure) {
        let style = self.input.style;
        let rect = self.place_of(strip);
        let number = strip.server.number();
        if rect.height() < LEAST_FOR_NAME * style.text {
            return;
        }

        let labels = [format!("server {number}"), number.to_string()]
            .map(|name| Label::words(name, style.text, style.ink));
        let name_in = |labels: &[Label], room: Rect| {
            let label =
                Label::first_fitting(labels.iter().cloned(), room.size() - pos(NAME_PADDING, 0.0))?;
            Some(label.at(room.centre()))
        };

        let cell_of = |column: &Column| self.band(column.start, column.end).intersection(rect);
        let wider = |widest: Rect, cell: Rect| {
            if cell.width() > widest.width() + NOTICEABLE {
                cell
            } else {
                widest
            }
        };
        let widest = columns.iter().map(cell_of).reduce(wider);
        let Some(name) = widest.and_then(|widest| name_in(&labels, widest)) else {
            return figure.text(name_in(&labels, rect));
        };

        figure.text(name);
        for column in columns
            .iter()
            .filter(|column| self.input.progress(column.step) == 1.0)
        {
            if Some(cell_of(column)) != widest {
                figure.text(name_in(&labels, cell_of(column)));
            }
        }
    }

    fn band(&self, start: f64, end: f64) -> Rect {
        Rect::new(
            pos(self.x(start), self.rows.min.y),
            pos(self.x(end) - self.x(start), self.rows.height()),
        )
    }

    /// Colours a column as far as the line has swept it.
    pub fn tint(&self, column: &Column, swept: f64, figure: &mut Figure) {
        let end = column.start + (column.end - column.start) * swept;
        let paint = Paint::fill(
            "tile",
            self.input
                .style
                .coded_load(column.edge.set.object, column.step),
        );
        if self.is_crowded() {
            return figure.rect(self.band(column.start, end), paint);
        }

        for row in 0..self.board.rows {
            figure.rect(self.cell(row, column.start, end), paint);
        }
    }

    fn is_lit(&self, column: &Column) -> bool {
        match self.input.pointed {
            Some(&Target::Edge(set)) => set == column.edge.set,
            Some(&Target::Tile { step, .. }) => step == column.step,
            _ => false,
        }
    }

    /// A swept column's edge, or its frame if it is the one to look at.
    pub fn frame_column(&self, column: &Column, figure: &mut Figure) {
        let style = self.input.style;
        let band = self.band(column.start, column.end);
        figure.spot(Area::Convex(band.corners()), Target::Edge(column.edge.set));

        if self.is_lit(column) {
            figure.rect(
                band,
                Paint::line("lit tile", style.line(style.accent, pen::MARKER)),
            );
        } else if self.input.is_current(column.step) {
            let color = style.object_ink(column.edge.set.object);
            figure.rect(
                band,
                Paint::line("current tile", style.line(color, pen::MARKER)),
            );
        }

        let x = band.max.x;
        figure.line(
            "cut",
            [pos(x, band.min.y), pos(x, band.max.y + OVERHANG_BELOW)],
            style.dashed(style.ink.faded(CUT_OPACITY), pen::HAIRLINE, pen::SHORT_DASH),
        );
    }

    pub fn sweep_line(&self, position: f64, figure: &mut Figure) {
        let style = self.input.style;
        let x = self.x(position);
        let ends = [
            pos(x, self.rows.min.y - OVERHANG_ABOVE),
            pos(x, self.rows.max.y + OVERHANG_BELOW),
        ];
        figure.line("sweep", ends, style.line(style.ink, pen::HEAVY));
    }

    /// Names each column beneath it. The current one comes first, and may be wider than its column.
    pub fn name_columns(&self, columns: &[&Column], figure: &mut Figure) {
        let input = self.input;
        let style = self.input.style;
        let y = self.rows.max.y + 1.0 * style.text;
        if y > self.frame.max.y {
            return;
        }
        let has_two_lines = self.frame.max.y - y > LEAST_FOR_TWO_LINES * style.text;
        let mut ordered = columns.to_vec();
        ordered.sort_by_key(|column| !input.is_current(column.step));

        let mut taken: Vec<Rect> = Vec::new();
        for column in ordered {
            let band = self.band(column.start, column.end);
            let is_current = input.is_current(column.step);
            let room = pos(
                if is_current {
                    self.frame.width()
                } else {
                    band.width() - COLUMN_PADDING
                },
                style.text * Label::ROOM,
            );
            let RecoverySet { object, servers } = column.edge.set;
            let rate = input.number(&column.edge.rate);
            let label = |text: String, color: Color| Label {
                bold: is_current,
                ..Label::words(text, style.small(), color)
            };

            let share = format!("{}: {rate}", input.object_name(object));
            let whole = (!has_two_lines).then(|| format!("{share} on {servers}"));
            let forms = whole
                .into_iter()
                .chain([share, rate])
                .map(|text| label(text, style.object_ink(object)));
            let first = Label::first_fitting(forms, room).map(|label| (label, y));
            let second = label(servers.to_string(), style.ink)
                .fitted(room)
                .filter(|_| has_two_lines);

            for (label, y) in first
                .into_iter()
                .chain(second.map(|label| (label, y + Label::ROOM * style.text)))
            {
                let label = label.at(pos(band.centre().x, y)).kept_within(self.frame);
                // Close after a whole number, a bare fraction would read as a mixed number.
                let is_fraction = label.text.contains('/') && !label.text.contains(':');
                let margin = if is_fraction { 2.0 * style.text } else { 0.0 };
                let claimed = Rect::centred(label.at, label.extent() + pos(margin, 0.0));
                if !taken.iter().any(|other| other.overlaps(claimed)) {
                    taken.push(Rect::centred(
                        label.at,
                        label.extent() + pos(COLUMN_CLEARANCE, 0.0),
                    ));
                    figure.text(label);
                }
            }
        }
    }

    /// What the strips leave empty, and the sum that shows it.
    pub fn gap(&self, figure: &mut Figure) {
        let input = self.input;
        let style = self.input.style;
        let board = self.board;
        let length = board.length.to_f64();
        let filled = board.filled().to_f64();
        let gap = input.number(&board.gap());

        let mut last = self.rows;
        for row in (filled / length) as usize..board.rows {
            last = self.cell(row, (filled - row as f64 * length).max(0.0), length);
            let width = if self.is_crowded() {
                pen::HAIRLINE
            } else {
                pen::BOLD
            };
            let paint = Paint::fill("gap", style.danger.mixed(style.paper, GAP_PALENESS))
                .outlined(style.line(style.danger, width));
            figure.rect(last, paint);
        }

        let names = [format!("gap {gap}"), "gap".into()]
            .map(|text| Label::words(text, style.text, style.danger).bold());
        figure.text(
            Label::first_fitting(names, last.size() - pos(GAP_PADDING, 0.0))
                .map(|label| label.at(last.centre())),
        );

        let have = input.number(&board.filled());
        let need = input.number(&(board.filled() + board.gap()));
        let sums = [
            format!(
                "The strips give {have}, but {} rows need {need}.",
                board.rows
            ),
            format!("{have} < {} × {}", board.rows, input.number(&board.length)),
        ];
        let sums = sums.map(|text| Label::words(text, style.text, style.danger).bold());
        let at = pos(self.rows.centre().x, self.rows.max.y + 1.0 * style.text);
        let sum = Label::first_fitting(sums, pos(self.frame.width(), Label::ROOM * style.text));
        figure.text(sum.map(|label| label.at(at).kept_within(self.frame)));
    }
}
