//! Draws the row of hypergraphs H = H₁ + H₂ + …, with a caption beneath each. H is the residual
//! hypergraph, which has all spare capacity that greedy matching leaves. Each term is one slice of
//! it, and a last term holds any spare capacity that no slice takes.

use super::Slicing;
use super::ring::Ring;
use crate::analysis::Beat;
use crate::figure::steps::{fade_in_opacity, fitting};
use crate::figure::{Figure, Rect, ease_in_out, pos};

// These lengths are multiples of the text size.
const MIN_CELL_WIDTH: f64 = 6.9;
const MAX_CELL_WIDTH: f64 = 17.0;
const MAX_RING_SIZE: f64 = 14.0;
const SIGN_WIDTH: f64 = 1.3;
const SIGN_SIZE: f64 = 1.3;
const ELLIPSIS_WIDTH: f64 = 3.4;
const CAPTION_SIZE: f64 = 0.94;
const CAPTION_LEADING: f64 = 1.25;
/// The row's least heights for captions of two lines and of three lines, in text sizes.
const MIN_HEIGHTS_FOR_CAPTION_LINES: [f64; 2] = [8.5, 13.0];

/// The rate that a slice carries fades in during this last fraction of the slice's `Carry` beat.
const CARRIED_RATE_FADE_SHARE: f64 = 0.1;
/// The most hypergraphs that are shown side by side, including H.
const MAX_CELLS: usize = 6;

/// What one place in the row of hypergraphs holds.
#[derive(Clone, Copy, PartialEq)]
enum Cell {
    /// The residual hypergraph H, on the left of the equation.
    Residual,
    /// The slice at this index.
    Slice(usize),
    /// The spare capacity that no slice takes.
    Unsliced,
}

/// A line of a caption: its wordings from the longest to the shortest, and its opacity.
type CaptionLine = (Vec<String>, f64);

impl Slicing<'_> {
    /// Returns the terms that add up to H: the slices, and any spare capacity that they leave.
    fn terms(&self) -> Vec<Cell> {
        // The slices together take this much from a server, so one with more has some left.
        let depth = self.sliced_depth();
        let has_unsliced = self
            .proof
            .remainder
            .spare
            .iter()
            .any(|spare| *spare > depth);
        let slices = (0..self.slices.len()).map(Cell::Slice);
        slices
            .chain(has_unsliced.then_some(Cell::Unsliced))
            .collect()
    }

    fn opacity(&self, cell: Cell) -> f64 {
        match cell {
            Cell::Residual => fade_in_opacity(self.input, Beat::Residual),
            Cell::Slice(index) if index >= self.begun => 0.0,
            Cell::Slice(index) => self.peel_progress(index),
            Cell::Unsliced => fade_in_opacity(self.input, Beat::Sum)
                .max(fade_in_opacity(self.input, Beat::Conclusion)),
        }
    }

    /// Draws H and the terms that have appeared so far, with the signs between them.
    pub(super) fn row(&self, area: Rect, figure: &mut Figure) {
        let text = self.input.style.text;
        let terms = self.terms();
        let most_cells = ((area.width() / (MIN_CELL_WIDTH * text)) as usize).clamp(2, MAX_CELLS);
        let places = terms.len().min(most_cells - 1);

        // If not all terms fit, the most recent ones are shown.
        let appeared = terms
            .iter()
            .filter(|&&cell| self.opacity(cell) > 0.0)
            .count();
        let first = appeared.saturating_sub(places);
        let first_sign = text
            * if places < terms.len() {
                ELLIPSIS_WIDTH
            } else {
                SIGN_WIDTH
            };
        let signs = first_sign + SIGN_WIDTH * text * (places - 1) as f64;
        let width =
            ((area.width() - signs) / (places + 1) as f64).clamp(0.0, MAX_CELL_WIDTH * text);

        let is_reached = |least: &&f64| area.height() >= *least * text;
        let lines = 1 + MIN_HEIGHTS_FOR_CAPTION_LINES
            .iter()
            .filter(is_reached)
            .count();
        let caption_height = lines as f64 * CAPTION_LEADING * text;
        let side = (area.height() - caption_height)
            .min(width)
            .clamp(0.0, MAX_RING_SIZE * text);
        let size = pos(width, side + caption_height);
        let row = Rect::centred(
            area.centre(),
            pos(width * (places + 1) as f64 + signs, size.y),
        );

        let mut frame = Rect::new(row.min, size);
        let (square, beneath) = frame.split_top(side);
        let residual = Ring::new(self.input, &self.vertices, square);
        self.residual(&residual, frame, figure);
        self.caption(Cell::Residual, &residual, lines, beneath, figure);

        for (place, &cell) in terms[first..appeared].iter().enumerate() {
            // The terms add up to H only once all have appeared, so until then an arrow stands in
            // place of the equals sign.
            let (sign, available) = match place {
                0 if appeared < terms.len() => (r"$\to$", first_sign),
                0 if first > 0 => (r"${=}\,{\cdots}\,{+}$", first_sign),
                0 => ("$=$", first_sign),
                _ => ("$+$", SIGN_WIDTH * text),
            };
            let opacity = self.opacity(cell);
            let color = self.input.style.ink.faded(opacity);
            let label = fitting(
                self.input,
                [sign],
                SIGN_SIZE * text,
                color,
                pos(available, side),
            );
            figure.text(
                label.map(|label| label.at(pos(frame.max.x + available / 2.0, square.centre().y))),
            );

            frame = Rect::new(pos(frame.max.x + available, row.min.y), size);
            let (square, beneath) = frame.split_top(side);
            let mut ring = Ring::new(self.input, &self.vertices, square);
            match cell {
                Cell::Slice(index) if opacity < 1.0 => {
                    ring.centre = residual.centre.lerp(&ring.centre, opacity);
                    self.peeling(index, &ring, figure);
                }
                Cell::Slice(index) => self.slice(index, &ring, figure),
                // H itself is never among the terms.
                Cell::Unsliced | Cell::Residual => self.unsliced(&ring, figure),
            }
            self.caption(cell, &ring, lines, beneath, figure);
        }
    }

    /// Returns the three lines of a hypergraph's caption.
    fn caption_lines(&self, cell: Cell, ring: &Ring) -> [CaptionLine; 3] {
        let input = self.input;
        let opacity = self.opacity(cell);
        let line = |forms: &[&str]| (forms.iter().map(|&form| form.to_owned()).collect(), opacity);
        match cell {
            Cell::Residual => {
                let marks = if ring.has_dials() { "dials" } else { "spokes" };
                let k = self.k();
                [
                    line(&["residual hypergraph $H$", "residual $H$", "$H$"]),
                    line(&[&format!("{marks}: spare capacity"), "spare capacity"]),
                    line(&[
                        &format!("any {k} servers are an edge"),
                        &format!("any {k} are an edge"),
                    ]),
                ]
            }
            Cell::Slice(index) => {
                let carry = Beat::Carry(index);
                let rate_opacity =
                    ease_in_out((input.elapsed(carry) - 1.0) / CARRIED_RATE_FADE_SHARE + 1.0);
                [
                    (self.proof.slice_name(index).to_vec(), opacity),
                    (
                        self.proof.slice_edges(index).to_vec(),
                        fade_in_opacity(input, carry),
                    ),
                    (self.proof.carried_rate(index).to_vec(), rate_opacity),
                ]
            }
            Cell::Unsliced if input.analysis.answer.plan.is_complete() => {
                [line(&["not needed"]), line(&[]), line(&[])]
            }
            Cell::Unsliced => [line(&["of no use"]), line(&[]), line(&[])],
        }
    }

    /// Writes `count` lines of a hypergraph's caption. With fewer than three, the middle line is
    /// the first to be left out.
    fn caption(&self, cell: Cell, ring: &Ring, count: usize, area: Rect, figure: &mut Figure) {
        let input = self.input;
        let style = input.style;
        let color = match cell {
            Cell::Residual => style.ink,
            Cell::Slice(index) => input.piece_ink(index),
            Cell::Unsliced => style.muted,
        };
        let [name, detail, last] = self.caption_lines(cell, ring);
        let lines = [Some(name), (count == 3).then_some(detail), Some(last)];

        let leading = CAPTION_LEADING * style.text;
        for (place, (forms, opacity)) in lines.into_iter().flatten().take(count).enumerate() {
            let available = pos(area.width(), leading);
            let label = fitting(
                input,
                forms,
                CAPTION_SIZE * style.text,
                color.faded(opacity),
                available,
            );
            let at = pos(area.centre().x, area.min.y + (place as f64 + 0.5) * leading);
            figure.text(label.map(|label| label.at(at)));
        }
    }
}
