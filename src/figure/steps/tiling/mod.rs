//! Draws the proof by successive tiling.
//!
//! Greedy matching leaves a demand D, each request of which needs any k servers at once. A server
//! can take at most D of that load, so its spare capacity is cut to D and becomes a *strip*. The
//! strips leave the servers' bars, and are laid end to end into a *board* of k rows of length D. No
//! strip is longer than a row, so if they fill the board, every column holds k different servers.
//! Such a column is a *tile*: a recovery set (an *edge* of the hypergraph) that serves a rate equal
//! to its width. A tile has the same colour on the board and on the bars.
//!
//! A strip that passes the end of a row continues in the next, and is then two [`Strip`] values.

mod board;
mod flight;

use super::proof_bars::{Block, ProofBars, merged_count};
use super::{fade_in_opacity, fitting};
use crate::analysis::Beat;
use crate::code::Server;
use crate::figure::{Figure, FigureInput, Label, Paint, Rect, Shape, pen, pos};
use crate::service::{Board, Strip, Tile};
use board::{BoardPicture, Column, strip_paint};

// These lengths are multiples of the text size.
/// The height of the lane above the bars and the board, along which a strip moves to its row.
const FLIGHT_LANE_HEIGHT: f64 = 1.35;
const BOARD_GAP: f64 = 0.6;
const MIN_HEIGHT_TO_STACK_BOARDS: f64 = 19.0;

// These lengths are in screen points.
const CUT_OVERHANG: f64 = 3.0;
const PADDING: f64 = 4.0;

/// The board with shorter rows is drawn at least this wide, as a fraction of the full board.
const MIN_SHORTER_SHARE: f64 = 0.5;

/// The state of the picture at the current time of the animation.
struct Tiling<'a> {
    input: &'a FigureInput<'a>,
    bars: &'a ProofBars<'a>,
    board: &'a Board,
    /// The number of strips that have been laid. Its fractional part is the progress of the strip
    /// that is moving.
    laid: f64,
}

/// Draws the bars, and the board in `area`. If the strips cannot fill `board`, `shorter` is the
/// board with the longest rows that they can fill.
pub fn draw(bars: &ProofBars, board: &Board, shorter: Option<&Board>, area: Rect) -> Figure {
    let input = bars.input;
    let lay = Beat::Lay(board.strips.len());
    let tiling = Tiling {
        input,
        bars,
        board,
        laid: input.elapsed(lay) * board.strips.len() as f64,
    };
    let columns = columns(bars);
    let mut figure = bars.draw(tiling.standing_strips(), &tiling.blocks(&columns));
    tiling.mark_parities(&mut figure);
    tiling.label_spare_capacities(&mut figure);
    if input.elapsed(lay) == 0.0 {
        return figure;
    }

    // Outside the region, the gap in the rows of length D proves that λ cannot be served, and the
    // tiles come from a second board with shorter rows.
    let text = input.style.text;
    let (first_area, second_area) = match shorter {
        None => (area, area),
        Some(_) if area.height() > MIN_HEIGHT_TO_STACK_BOARDS * text => {
            area.split_top(area.height() / 2.0)
        }
        Some(_) => {
            let (left, right) = area.split_left((area.width() - BOARD_GAP * text) / 2.0);
            (left, right.split_left(BOARD_GAP * text).1)
        }
    };
    // A single board stands on the same floor as the bars.
    let aligned_bar = shorter.is_none().then(|| bars.geometry.around(0..1));
    let full = BoardPicture::new(bars, board, first_area, aligned_bar, 1.0);
    let landed = (tiling.laid as usize).min(board.strips.len());
    let tiles = if board.gap().is_zero() {
        &columns[..]
    } else {
        &[]
    };
    full.draw(landed, tiles, &mut figure);

    if let Some(shorter) = shorter.filter(|_| input.elapsed(Beat::Shorten) > 0.0) {
        let share = (shorter.length.to_f64() / board.length.to_f64()).max(MIN_SHORTER_SHARE);
        let picture = BoardPicture::new(bars, shorter, second_area, None, share);
        let landed = input.elapsed(Beat::Shorten) * shorter.strips.len() as f64;
        picture.draw(landed as usize, &columns, &mut figure);
    }
    if let Some(strip) = board.strips.get(landed) {
        tiling.flying_strip(strip, &full, &mut figure);
    }
    figure
}

/// Returns every tile as a column of the board, with the rate that it has served so far.
fn columns<'a>(bars: &ProofBars<'a>) -> Vec<Column<'a>> {
    let input = bars.input;
    let answer = &input.analysis.answer;
    let tiles = answer.argument.tiles();
    let begun = tiles.partition_point(|tile| input.progress(tile.steps.start) > 0.0);
    let merged = merged_count(begun, answer.point.len());

    let column = |(index, tile): (usize, &'a Tile)| {
        let (start, rate) = (tile.start.to_f64(), tile.rate.to_f64());
        let is_done = input.progress(tile.steps.end - 1) == 1.0;
        let part = |step: usize| input.progress(step) * answer.plan.steps[step].amount().to_f64();
        Column {
            index,
            tile,
            start,
            end: start + rate,
            served: match index {
                _ if is_done => rate,
                _ if index < begun => tile.steps.clone().map(part).sum(),
                _ => 0.0,
            },
            is_done,
            is_merged: index < merged,
            color: if index < merged {
                bars.merged_color()
            } else {
                input.piece_color(index)
            },
        }
    };
    tiles.iter().enumerate().map(column).collect()
}

impl<'a> Tiling<'a> {
    /// Returns the blocks of the tiles, which are stacked in order on top of each greedy load. On a
    /// very large board, the early tiles are merged into one grey block on each bar.
    fn blocks(&self, columns: &[Column<'a>]) -> Vec<Block<'a>> {
        let servers = || Server::all(self.bars.servers());
        let floors: Vec<f64> = servers()
            .map(|server| self.bars.greedy_load(server))
            .collect();
        let mut loads = floors.clone();
        let (merged, separate) =
            columns.split_at(columns.partition_point(|column| column.is_merged));
        for column in merged {
            for server in column.tile.servers.iter() {
                loads[server.0] += column.served;
            }
        }

        let mut blocks: Vec<Block> = servers()
            .map(|server| Block {
                server,
                low: floors[server.0],
                high: loads[server.0],
                color: self.bars.merged_color(),
                amount: None,
            })
            .collect();
        for column in separate.iter().filter(|column| column.served > 0.0) {
            for server in column.tile.servers.iter() {
                let low = loads[server.0];
                loads[server.0] += column.served;
                blocks.push(Block {
                    server,
                    low,
                    high: loads[server.0],
                    color: column.color,
                    amount: column.is_done.then_some(&column.tile.rate),
                });
            }
        }
        blocks
    }

    /// Returns the rectangle of a strip in its server's bar. A strip that continues from the row
    /// before stands beneath its first part, whose length is `strip.wrapped`.
    fn on_bar(&self, strip: &Strip) -> Rect {
        let whole = (&self.bars.proof.remainder.spare[strip.server.0]).min(&self.board.length);
        let high = self.bars.greedy_load(strip.server) + (whole - &strip.wrapped).to_f64();
        self.bars
            .geometry
            .span(strip.server.0, high - strip.length.to_f64(), high)
    }

    /// Draws the strips that have not left the bars yet, and marks where a server's spare capacity
    /// is cut to the length D.
    fn standing_strips(&self) -> Figure {
        let input = self.input;
        let style = input.style;
        let mut figure = Figure::default();
        if !input.is_at(Beat::Lay(self.board.strips.len())) {
            return figure;
        }

        for (place, strip) in self.board.strips.iter().enumerate() {
            let rect = self.on_bar(strip);
            if place as f64 >= self.laid {
                figure.rect(rect, strip_paint(style, rect));
            }
            let excess = &self.bars.proof.remainder.spare[strip.server.0] - &self.board.length;
            if excess.is_positive() && !self.bars.geometry.are_narrow() {
                let ends = [rect.min.x - CUT_OVERHANG, rect.max.x + CUT_OVERHANG]
                    .map(|x| pos(x, rect.min.y));
                figure.line(
                    "cut",
                    ends,
                    style.dashed(style.ink, pen::FIRM, pen::SHORT_DASH),
                );
                let available = pos(rect.width(), self.bars.geometry.height_of(excess.to_f64()));
                let label = fitting(
                    input,
                    ["cut to $D$", "cut"],
                    style.small(),
                    style.muted,
                    available,
                );
                let at = pos(rect.centre().x, rect.min.y - available.y / 2.0);
                // The label waits until the strip has landed, since the moving strip would cross
                // it.
                let has_landed = place as f64 + 1.0 <= self.laid;
                figure.text(label.filter(|_| has_landed).map(|label| label.at(at)));
            }
        }
        figure
    }

    /// Outlines the parity servers while the proof says that they are too few for a recovery set.
    fn mark_parities(&self, figure: &mut Figure) {
        let style = self.input.style;
        if self.input.is_at(Beat::Parities) {
            let parities = self.bars.proof.outline.mds.i()..self.bars.servers();
            let color = style
                .danger
                .faded(fade_in_opacity(self.input, Beat::Parities));
            let stroke = style.dashed(color, pen::BOLD, pen::LONG_DASH);
            let rect = self.bars.geometry.around(parities).grown(CUT_OVERHANG);
            figure.rect(rect, Paint::line("parities", stroke));
        }
    }

    /// Writes the spare capacity on each bar that is not full, both before the strips are laid and
    /// at the end of the proof.
    fn label_spare_capacities(&self, figure: &mut Figure) {
        let input = self.input;
        let style = input.style;
        let analysis = input.analysis;
        let is_before = input.elapsed(Beat::Sort) == 1.0 && self.laid == 0.0;
        let is_after = input.elapsed(Beat::Conclusion) > 0.0;
        if self.bars.geometry.are_narrow() || !(is_before || is_after) {
            return;
        }

        for (server, capacity) in
            Server::all(self.bars.servers()).zip(analysis.facts.system.capacities())
        {
            let spare = if is_before {
                self.bars.proof.remainder.spare[server.0].clone()
            } else {
                capacity - &analysis.answer.loads[server.0]
            };
            let top = capacity.to_f64();
            let rect = self.bars.geometry.span(server.0, top - spare.to_f64(), top);
            let size = rect.size() - pos(PADDING, 0.0);
            let label = fitting(
                input,
                [input.number(&spare)],
                style.small(),
                style.muted,
                size,
            );
            figure.text(label.map(|label| label.at(rect.centre())));
        }
    }

    /// Draws the strip that is on its way from its bar to its row.
    fn flying_strip(&self, strip: &Strip, picture: &BoardPicture, figure: &mut Figure) {
        let style = self.input.style;
        let (standing, lying) = (self.on_bar(strip), picture.place_of(strip));
        let number = strip.server.number();
        let names = [format!("server {number}"), number.to_string()]
            .map(|name| Label::words(name, style.small(), style.ink));

        let ceiling = picture.lane().min(self.bars.geometry.around(0..1).min.y);
        let lane = Rect::new(
            pos(0.0, ceiling - FLIGHT_LANE_HEIGHT * style.text),
            pos(
                names[1].extent().x + PADDING,
                (FLIGHT_LANE_HEIGHT - 0.15) * style.text,
            ),
        );
        let rect = flight::position(standing, lane, lying, self.laid.fract());
        let [long, short] = names;
        let name = if long.extent().x + PADDING <= rect.width() {
            long
        } else {
            short
        }
        .at(rect.centre());

        // Any label that the moving strip would cover, such as a server's capacity, is hidden.
        let covered = rect.union(name.bounds());
        let is_in_the_way =
            |shape: &Shape| matches!(shape, Shape::Text(label) if label.bounds().overlaps(covered));
        figure.shapes.retain(|shape| !is_in_the_way(shape));
        let paint = Paint {
            role: "moving strip",
            ..strip_paint(style, rect)
        };
        figure.rect(rect, paint);
        figure.text(name);
    }
}
