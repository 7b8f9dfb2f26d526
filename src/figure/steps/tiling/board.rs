//! Draws a tiling board: its k rows, the *strips* of the servers' spare capacity that lie in them,
//! and any gap that the strips leave. Each column is a *tile*, a recovery set of the k servers in
//! it.

use crate::analysis::{Beat, Proof};
use crate::figure::steps::fitting;
use crate::figure::steps::proof_bars::ProofBars;
use crate::figure::{
    Area, Color, Figure, FigureInput, Label, Paint, Rect, Style, Target, pen, pos,
};
use crate::service::{Board, Strip, Tile};

// These lengths are multiples of the text size.
const HEADER_HEIGHT: f64 = 1.4;
const FOOTER_HEIGHT: f64 = 2.7;
const MARGIN: f64 = 0.7;
const MAX_ROW_HEIGHT: f64 = 7.0;
const RATE_DROP: f64 = 0.85;
const ARROW_DROP: f64 = 2.05;
const MAX_WRAP_ARROW_SIZE: f64 = 0.42;

// These lengths are in screen points.
const CROWDED_ROW_HEIGHT: f64 = 6.0;
const ARROW_LENGTH: f64 = 5.0;
const ARROW_HALF_WIDTH: f64 = 3.0;
const PADDING: f64 = 4.0;
const RATE_CLEARANCE: f64 = 10.0;

// These are ratios and colour strengths.
const STRIP_TONE: f64 = 0.2;
const SIZE_PER_OUTLINE_WIDTH: f64 = 12.0;
const WRAP_ARROW_SHARE: f64 = 0.3;
const GAP_PALENESS: f64 = 0.86;

/// A tile as a column of the board. `start` and `end` are positions along a row, in units of rate.
pub struct Column<'a> {
    pub index: usize,
    pub tile: &'a Tile,
    pub start: f64,
    pub end: f64,
    /// The part of the tile's rate that has been served at the current time.
    pub served: f64,
    pub is_done: bool,
    /// Whether the tile shares one grey with the other early tiles of a very large board.
    pub is_merged: bool,
    pub color: Color,
}

/// A tiling board with its place on the screen.
pub struct BoardPicture<'a> {
    input: &'a FigureInput<'a>,
    proof: &'a Proof<'a>,
    board: &'a Board,
    frame: Rect,
    rows: Rect,
    length: f64,
}

/// Returns the paint of a strip, which is grey because it belongs to no tile yet. A small strip
/// gets a thinner outline.
pub fn strip_paint(style: &Style, strip: Rect) -> Paint {
    let width = (strip.size().min() / SIZE_PER_OUTLINE_WIDTH).min(pen::THIN);
    Paint::fill("strip", style.grey(STRIP_TONE)).outlined(style.line(style.ink, width))
}

impl<'a> BoardPicture<'a> {
    /// Places a board in `frame`, with rows that take the fraction `share` of its width. If
    /// `aligned_bar` is given, the rows stand on its bottom edge and are at most as tall as it.
    pub fn new(
        bars: &'a ProofBars<'a>,
        board: &'a Board,
        frame: Rect,
        aligned_bar: Option<Rect>,
        share: f64,
    ) -> Self {
        let text = bars.input.style.text;
        let (top, bottom) = match aligned_bar {
            Some(bar) => (bar.min.y, bar.max.y),
            None => (
                frame.min.y + HEADER_HEIGHT * text,
                frame.max.y - FOOTER_HEIGHT * text,
            ),
        };
        let height = (bottom - top).clamp(1.0, board.rows as f64 * MAX_ROW_HEIGHT * text);
        let width = share * (frame.width() - 2.0 * MARGIN * text);
        Self {
            input: bars.input,
            proof: bars.proof,
            board,
            frame,
            rows: Rect::new(
                pos(frame.min.x + MARGIN * text, bottom - height),
                pos(width, height),
            ),
            length: board.length.to_f64(),
        }
    }

    /// Returns the y coordinate of the top of the rows. A moving strip passes above it.
    pub fn lane(&self) -> f64 {
        self.rows.min.y
    }

    fn row_height(&self) -> f64 {
        self.rows.height() / self.board.rows as f64
    }

    fn is_crowded(&self) -> bool {
        self.row_height() < CROWDED_ROW_HEIGHT
    }

    /// Returns the rectangle that spans all rows between two positions.
    fn band(&self, start: f64, end: f64) -> Rect {
        let scale = self.rows.width() / self.length;
        let size = pos((end - start) * scale, self.rows.height());
        Rect::new(self.rows.min + pos(start * scale, 0.0), size)
    }

    /// Returns the rectangle of one row between two positions. Row 0 is the lowest.
    fn cell(&self, row: usize, start: f64, end: f64) -> Rect {
        let band = self.band(start, end);
        let top = band.max.y - (row + 1) as f64 * self.row_height();
        Rect::new(pos(band.min.x, top), pos(band.width(), self.row_height()))
    }

    /// Returns the rectangle in which a strip lies once it has been laid.
    pub fn place_of(&self, strip: &Strip) -> Rect {
        let start = strip.start.to_f64();
        self.cell(strip.row, start, start + strip.length.to_f64())
    }

    /// Draws the board with its first `landed` strips, and colours the served part of each column.
    pub fn draw(&self, landed: usize, columns: &[Column], figure: &mut Figure) {
        let style = self.input.style;
        let strips = &self.board.strips[..landed];
        let is_laid = landed == self.board.strips.len();
        self.empty_rows(figure);
        self.dimension_line(figure);

        let places: Vec<Rect> = strips.iter().map(|strip| self.place_of(strip)).collect();
        for (strip, &place) in strips.iter().zip(&places) {
            figure.rect(
                place,
                Paint {
                    stroke: None,
                    ..strip_paint(style, place)
                },
            );
            figure.add_hit_area(Area::Convex(place.corners()), Target::Server(strip.server));
        }
        for column in columns.iter().filter(|column| column.served > 0.0) {
            let band = self.band(column.start, column.start + column.served);
            figure.rect(band, Paint::fill("tile", column.color));
        }
        for (strip, &place) in strips.iter().zip(&places) {
            self.outline(strip, place, figure);
            self.name(strip, place, columns, figure);
        }

        if is_laid && self.board.gap().is_positive() {
            self.gap(figure);
        } else if is_laid {
            self.heading(
                &["each column is one recovery set", "columns are edges"],
                style.muted,
                figure,
            );
            self.frame_current(columns, figure);
            self.rates(columns, figure);
        }
    }

    fn empty_rows(&self, figure: &mut Figure) {
        let style = self.input.style;
        let outline = Paint::line("row", style.line(style.grid(), pen::THIN));
        if self.is_crowded() {
            return figure.rect(self.rows, outline);
        }
        for row in 0..self.board.rows {
            figure.rect(self.cell(row, 0.0, self.length), outline);
        }
    }

    fn heading(&self, forms: &[&str], color: Color, figure: &mut Figure) {
        let style = self.input.style;
        let available = pos(self.frame.width(), HEADER_HEIGHT * style.text);
        let at = pos(
            self.rows.centre().x,
            self.rows.min.y - HEADER_HEIGHT * style.text / 2.0,
        );
        let label = fitting(self.input, forms, style.small(), color, available);
        figure.text(label.map(|label| label.at(at).kept_within(self.frame)));
    }

    /// Draws a dimension line beneath the rows, labelled with their length.
    fn dimension_line(&self, figure: &mut Figure) {
        let style = self.input.style;
        let middle = pos(
            self.rows.centre().x,
            self.rows.max.y + ARROW_DROP * style.text,
        );
        let available = pos(
            self.rows.width() - 4.0 * ARROW_LENGTH,
            Label::LINE_SPACING * style.text,
        );
        let forms = self.proof.row_length(self.board);
        let label = fitting(self.input, forms, style.small(), style.ink, available);
        let half_break = label
            .as_ref()
            .map_or(0.0, |label| label.extent().x / 2.0 + PADDING);

        let stroke = style.line(style.muted, pen::THIN);
        for side in [-1.0, 1.0] {
            let tip = middle + pos(side * self.rows.width() / 2.0, 0.0);
            let barb = |rise: f64| tip + pos(-side * ARROW_LENGTH, rise);
            figure.line(
                "length",
                [middle + pos(side * half_break, 0.0), tip],
                stroke,
            );
            figure.line(
                "length",
                [barb(-ARROW_HALF_WIDTH), tip, barb(ARROW_HALF_WIDTH)],
                stroke,
            );
        }
        figure.text(label.map(|label| label.at(middle)));
    }

    fn outline(&self, strip: &Strip, place: Rect, figure: &mut Figure) {
        let style = self.input.style;
        let paint = if self.input.pointed == Some(&Target::Server(strip.server)) {
            Paint::line("strip", style.line(style.ink, pen::HEAVY))
        } else {
            Paint {
                fill: None,
                ..strip_paint(style, place)
            }
        };
        figure.rect(place, paint);

        // A strip that wraps has one arrowhead where it leaves a row, and one where it enters the
        // next.
        if strip.wrapped.is_positive() && !self.is_crowded() {
            let arrow_size =
                (WRAP_ARROW_SHARE * place.height()).min(MAX_WRAP_ARROW_SIZE * style.text);
            let leaves = pos(self.rows.max.x + 1.0, place.centre().y + self.row_height());
            let enters = pos(self.rows.min.x - 1.0 - arrow_size, place.centre().y);
            for base in [leaves, enters] {
                let corners = [
                    pos(0.0, -arrow_size),
                    pos(arrow_size, 0.0),
                    pos(0.0, arrow_size),
                ];
                figure.polygon(
                    corners.map(|corner| base + corner).to_vec(),
                    Paint::fill("wrap", style.ink),
                );
            }
        }
    }

    /// Writes a strip's server in the strip's widest column and in each column that is already
    /// coloured, so that a column can be read as a set of servers.
    fn name(&self, strip: &Strip, place: Rect, columns: &[Column], figure: &mut Figure) {
        let style = self.input.style;
        if place.height() < style.small() {
            return;
        }
        let number = strip.server.number();
        let name_in = |cell: Rect, color: Color| {
            let names = [format!("server {number}"), number.to_string()];
            let labels = names.map(|name| Label::words(name, style.text, color));
            let label = Label::first_fitting(labels, cell.size() - pos(PADDING, 0.0))?;
            Some(label.at(cell.centre()))
        };

        let cells: Vec<(&Column, Rect)> = columns
            .iter()
            .map(|column| {
                (
                    column,
                    self.band(column.start, column.end).intersection(place),
                )
            })
            .filter(|(_, cell)| cell.width() > style.small() / 2.0 + PADDING)
            .collect();
        let widest = cells
            .iter()
            .max_by(|a, b| a.1.width().total_cmp(&b.1.width()));
        let is_grey = columns.first().is_none_or(|column| column.served == 0.0);
        let Some(&(_, widest)) = widest.filter(|_| !is_grey) else {
            return figure.text(name_in(place, style.ink).filter(|_| is_grey));
        };

        for (column, cell) in cells {
            if 2.0 * column.served > column.end - column.start {
                figure.text(name_in(cell, column.color.contrasting()));
            } else if cell == widest {
                figure.text(name_in(cell, style.ink));
            }
        }
    }

    /// Makes the tiles targets for the pointer, and outlines the one that is being served or
    /// pointed at.
    fn frame_current(&self, columns: &[Column], figure: &mut Figure) {
        let input = self.input;
        let style = input.style;
        for column in columns.iter().filter(|column| column.served > 0.0) {
            let band = self.band(column.start, column.end);
            let set = input.analysis.answer.plan.steps[column.tile.steps.start].assignments[0].set;
            figure.add_hit_area(Area::Convex(band.corners()), Target::Edge(set));

            let is_current = |step| input.is_at(Beat::Tile(step));
            if input.pointed == Some(&Target::Edge(set)) {
                figure.rect(
                    band,
                    Paint::line("lit tile", style.line(style.accent, pen::MARKER)),
                );
            } else if column.tile.steps.clone().any(is_current) {
                figure.rect(
                    band,
                    Paint::line("current tile", style.line(style.ink, pen::HEAVY)),
                );
            }
        }
    }

    /// Writes each tile's rate beneath its column, where it fits.
    fn rates(&self, columns: &[Column], figure: &mut Figure) {
        let input = self.input;
        let style = input.style;
        for column in columns
            .iter()
            .filter(|column| column.served > 0.0 && !column.is_merged)
        {
            let band = self.band(column.start, column.end);
            let available = pos(
                band.width() - RATE_CLEARANCE,
                Label::LINE_SPACING * style.text,
            );
            if available.x > style.small() / 2.0 {
                let forms = self.proof.tile_rate(column.index);
                let label = fitting(
                    input,
                    forms,
                    style.text,
                    input.piece_ink(column.index),
                    available,
                );
                let at = pos(band.centre().x, band.max.y + RATE_DROP * style.text);
                figure.text(label.map(|label| label.at(at)));
            }
        }
    }

    /// Marks the part of the rows that the strips leave empty.
    fn gap(&self, figure: &mut Figure) {
        let input = self.input;
        let style = input.style;
        let last = self.board.strips.last();
        let first_row = last.map_or(0, |strip| strip.row);
        let end_of_strips = last.map_or(0.0, |strip| (&strip.start + &strip.length).to_f64());
        let width = if self.is_crowded() {
            pen::HAIRLINE
        } else {
            pen::BOLD
        };
        let paint = Paint::fill("gap", style.danger.mixed(style.paper, GAP_PALENESS))
            .outlined(style.line(style.danger, width));

        for row in first_row..self.board.rows {
            let start = if row == first_row { end_of_strips } else { 0.0 };
            if start < self.length {
                figure.rect(self.cell(row, start, self.length), paint);
            }
        }
        let gap = input.number(&self.board.gap());
        let forms = [
            &format!("the strips leave a gap of {gap}"),
            &format!("gap {gap}"),
        ];
        self.heading(&forms.map(String::as_str), style.danger, figure);
    }
}
