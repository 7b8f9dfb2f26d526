//! Draws the servers' load bars during a proof. The load of greedy matching is grey, and each slice
//! or tile has its own colour. Brackets group the servers as 𝒜 (filled by their own object), ℬ (the
//! other systematic servers) and the parities.

use super::{Layout, fade_in_opacity, fitting};
use crate::analysis::{Beat, Proof};
use crate::code::{Object, Server};
use crate::figure::servers::{Bars, WAITING_WIDTH};
use crate::figure::{
    Color, Figure, FigureInput, Paint, Rect, Shape, Target, ease_in_out, pen, pos,
};
use crate::math::Rational;
use crate::service::Method;

// These lengths are multiples of the text size.
const MAX_PITCH: f64 = 4.4;
const MIN_WIDTH_FOR_WAITING: f64 = 17.0;
const MIN_WIDTH_FOR_DERIVATIONS: f64 = 27.0;
const DERIVATION_WIDTH: f64 = 9.4;
const THICKNESS_WIDTH: f64 = 4.4;
const BRACKET_DROP: f64 = 1.5;
const GROUP_NAME_DROP: f64 = 2.1;
const COVER_NAME_RISE: f64 = 0.85;

// These lengths are in screen points.
const PADDING: f64 = 3.0;
const TOUCH_TOLERANCE: f64 = 0.01;
const THIN_BLOCK_HEIGHT: f64 = 3.0;
const COVER_MARGIN: f64 = 3.0;

// These are tones of grey, as `Style::grey` takes them.
const GREEDY_TONE: f64 = 0.24;
const WAITING_TONE: f64 = 0.7;
const MERGED_TONE: f64 = 0.6;

/// The most blocks that are drawn separately. Earlier slices or tiles merge into one grey block on
/// each bar.
const MAX_BLOCKS: usize = 700;

/// The load bars of a proof, on which slicing and tiling draw their own [`Block`]s.
pub struct ProofBars<'a> {
    pub input: &'a FigureInput<'a>,
    pub proof: &'a Proof<'a>,
    /// The positions and the scale of the bars.
    pub geometry: Bars<'a>,
    has_waiting_column: bool,
}

/// The part of one server's bar that a slice or a tile occupies, from the load `low` to `high`.
pub struct Block<'a> {
    pub server: Server,
    pub low: f64,
    pub high: f64,
    pub color: Color,
    /// The number to write on the block, if it should have one.
    pub amount: Option<&'a Rational>,
}

impl<'a> ProofBars<'a> {
    pub fn new(input: &'a FigureInput<'a>, proof: &'a Proof<'a>, layout: &Layout) -> Self {
        let width = layout.bars.width() / input.style.text;
        let has_waiting_column = width >= MIN_WIDTH_FOR_WAITING;
        let before = if has_waiting_column {
            WAITING_WIDTH
        } else {
            0.0
        };
        let after = match input.analysis.answer.method {
            Method::Slicing if width >= MIN_WIDTH_FOR_DERIVATIONS => DERIVATION_WIDTH,
            Method::Slicing => THICKNESS_WIDTH,
            _ => 0.0,
        };
        Self {
            input,
            proof,
            geometry: Bars::with_margins(input, layout.bars, [before, after], MAX_PITCH),
            has_waiting_column,
        }
    }

    /// Returns the number of servers.
    pub fn servers(&self) -> usize {
        self.proof.remainder.spare.len()
    }

    /// Returns the load that greedy matching puts on a server.
    pub fn greedy_load(&self, server: Server) -> f64 {
        (self.geometry.capacity(server) - self.proof.remainder.spare[server.0].to_f64()).max(0.0)
    }

    /// Returns the grey of the slices or tiles that [`merged_count`] merges.
    pub fn merged_color(&self) -> Color {
        self.input.style.grey(MERGED_TONE)
    }

    /// Draws the bars. Inside them, `beneath` is drawn first, then the loads of greedy matching,
    /// and then `blocks`.
    pub fn draw(&self, beneath: Figure, blocks: &[Block]) -> Figure {
        let mut loads = beneath;
        self.greedy(&mut loads);
        for block in blocks {
            self.block(block, &mut loads);
        }

        let mut figure = self.geometry.draw_around(loads);
        if self.has_waiting_column {
            let style = self.input.style;
            self.geometry.waiting(&mut figure, |object| {
                (
                    object.rate_name(),
                    self.greyed(object, style.grey(WAITING_TONE)),
                )
            });
        }
        self.groups(&mut figure);
        self.cover(&mut figure);
        figure
    }

    /// Returns an object's colour, which fades to `grey` after greedy matching. That frees the
    /// colours for the slices and tiles.
    fn greyed(&self, object: Object, grey: Color) -> Color {
        let share = ease_in_out(self.input.elapsed(Beat::Sort));
        self.input.style.object(object).mixed(grey, share)
    }

    fn greedy(&self, figure: &mut Figure) {
        let input = self.input;
        let steps = &input.analysis.answer.plan.steps[..self.proof.remainder.first_step];
        let progress = input.progress(0);
        for edge in steps.iter().flat_map(|step| &step.assignments) {
            let object = edge.set.object;
            let block = Block {
                server: Server(object.0),
                low: 0.0,
                high: progress * edge.rate.to_f64(),
                color: self.greyed(object, input.style.grey(GREEDY_TONE)),
                amount: (progress == 1.0).then_some(&edge.rate),
            };
            self.block(&block, figure);
        }
    }

    fn block(&self, block: &Block, figure: &mut Figure) {
        let style = self.input.style;
        let rect = self.geometry.span(block.server.0, block.low, block.high);
        if rect.height() <= 0.0 {
            return;
        }
        let paint = Paint::fill("load", block.color);
        if self.geometry.are_narrow() {
            return extend_band(rect, paint, figure);
        }

        let seam = style.line(style.paper, pen::HAIRLINE);
        let has_seam = rect.height() > THIN_BLOCK_HEIGHT;
        figure.rect(
            rect,
            if has_seam {
                paint.outlined(seam)
            } else {
                paint
            },
        );
        if let Some(amount) = block.amount
            && rect.size().min() >= style.small()
        {
            let available = rect.size() - pos(PADDING, 0.0);
            let text = [self.input.number(amount)];
            let label = fitting(
                self.input,
                text,
                style.small(),
                block.color.contrasting(),
                available,
            );
            figure.text(label.map(|label| label.at(rect.centre())));
        }
    }

    /// Draws a bracket and a name beneath each run of servers that belong to the same group.
    fn groups(&self, figure: &mut Figure) {
        let input = self.input;
        let style = input.style;
        let outline = self.proof.outline;
        let color = style.ink.faded(fade_in_opacity(input, Beat::Sort));
        if color.opacity == 0.0 {
            return;
        }

        let mut names = vec!["parities"; self.servers()];
        names[..outline.mds.i()].fill(r"$\mathcal{B}$");
        for object in &outline.saturated {
            names[object.0] = r"$\mathcal{A}$";
        }
        let mut first = 0;
        for run in names.chunk_by(|a, b| a == b) {
            let rect = self.geometry.around(first..first + run.len());
            first += run.len();
            let y = rect.max.y + BRACKET_DROP * style.text;
            let ends = [pos(rect.min.x + 1.0, y), pos(rect.max.x - 1.0, y)];
            figure.line(
                "group",
                ends,
                style.line(style.muted.faded(color.opacity), pen::THIN),
            );

            if rect.width() >= style.small() / 2.0 {
                let available = pos(rect.width(), 2.0 * style.text);
                let label = fitting(input, &run[..1], style.small(), color, available);
                let at = pos(rect.centre().x, rect.max.y + GROUP_NAME_DROP * style.text);
                figure.text(label.map(|label| label.at(at)));
            }
        }
    }

    /// Outlines the systematic servers, if the proof ends by using them as a vertex cover.
    fn cover(&self, figure: &mut Figure) {
        let input = self.input;
        let style = input.style;
        let color = style.ink.faded(fade_in_opacity(input, Beat::Conclusion));
        if !self.proof.ends_on_cover() || color.opacity == 0.0 {
            return;
        }

        let rect = self
            .geometry
            .around(0..self.proof.outline.mds.i())
            .grown(COVER_MARGIN);
        figure.rect(
            rect,
            Paint::line("vertex cover", style.line(color, pen::HEAVY)),
        );
        // The name is left out when prices or unequal capacities are written in its place.
        let has_prices = matches!(input.pointed, Some(Target::Facet(..)));
        if input.analysis.facts.system.has_unit_capacities() && !has_prices {
            let available = pos(rect.width(), 2.0 * style.text);
            let label = fitting(
                input,
                ["vertex cover", "cover"],
                style.small(),
                color,
                available,
            );
            let at = pos(
                rect.centre().x,
                rect.min.y + COVER_MARGIN - COVER_NAME_RISE * style.text,
            );
            figure.text(label.map(|label| label.at(at)));
        }
    }
}

/// Returns how many of the first `begun` slices or tiles are merged into one grey, to keep a frame
/// quick to draw. `servers` is the most bars on which one slice or tile has a block.
pub fn merged_count(begun: usize, servers: usize) -> usize {
    begun.saturating_sub((MAX_BLOCKS / servers).max(1))
}

/// Adds a rectangle, or widens the previous one if the two have the same paint and line up edge to
/// edge. Hundreds of narrow bars then form one band with no seams.
fn extend_band(rect: Rect, paint: Paint, figure: &mut Figure) {
    if let Some(Shape::Polygon(corners, last_paint)) = figure.shapes.last_mut()
        && *last_paint == paint
        && let Some(last) = Rect::around(corners.iter().copied())
        && (pos(last.max.x, last.min.y) - rect.min).norm() < TOUCH_TOLERANCE
        && (last.max.y - rect.max.y).abs() < TOUCH_TOLERANCE
    {
        *corners = last.union(rect).corners();
    } else {
        figure.rect(rect, paint);
    }
}
