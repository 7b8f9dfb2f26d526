//! Draws the slices as bands across the servers' load bars, and labels their thicknesses. A slice
//! takes the same thickness of spare capacity from each of its servers.

use super::Slicing;
use crate::analysis::Beat;
use crate::code::Server;
use crate::figure::steps::proof_bars::Block;
use crate::figure::steps::{fade_in_opacity, fitting};
use crate::figure::{Color, Figure, Label, Paint, Rect, pen, pos};
use crate::service::Slice;

/// The gap between the bars and the labels of the thicknesses, as a multiple of the text size.
const THICKNESS_GAP: f64 = 0.4;
/// How pale a slice is before its edges have filled it.
const UNFILLED_TINT: f64 = 0.7;

impl Slicing<'_> {
    /// Returns the blocks of the slices that have begun. They hang from the top of each bar, since
    /// the spare capacity is there.
    pub(super) fn blocks(&self) -> Vec<Block<'_>> {
        let style = self.input.style;
        let hanging = |server: Server, start: f64, end: f64, color: Color| Block {
            server,
            low: self.bars.geometry.capacity(server) - end,
            high: self.bars.geometry.capacity(server) - start,
            color,
            amount: None,
        };

        let merged_depth = self.slices[self.merged].depth.to_f64();
        let merged = self.vertices.iter().map(|&server| {
            let depth = merged_depth.min(self.proof.remainder.spare[server.0].to_f64());
            hanging(server, 0.0, depth, self.bars.merged_color())
        });
        let mut blocks: Vec<Block> = merged.collect();

        for index in self.merged..self.begun {
            let slice = &self.slices[index];
            let (depth, thickness) = (slice.depth.to_f64(), slice.thickness.to_f64());
            let color = self.input.piece_color(index);
            let tint = color.mixed(style.paper, UNFILLED_TINT);
            let peeled_depth = depth + self.peel_progress(index) * thickness;
            let filled = self.filled_shares(index);
            let filled_depths = || {
                let depths = filled.iter().map(move |share| depth + share * thickness);
                slice.servers.iter().zip(depths)
            };
            blocks.extend(
                filled_depths().map(|(server, end)| hanging(server, end, peeled_depth, tint)),
            );
            blocks.extend(filled_depths().map(|(server, end)| hanging(server, depth, end, color)));
        }
        blocks
    }

    fn band(&self, slice: &Slice, server: Server) -> Rect {
        let top = self.bars.geometry.capacity(server) - slice.depth.to_f64();
        self.bars
            .geometry
            .span(server.0, top - slice.thickness.to_f64(), top)
    }

    /// Outlines the last slice if it has fewer than k servers, and so carries nothing.
    pub(super) fn mark_narrow_slice(&self, figure: &mut Figure) {
        let style = self.input.style;
        let index = self.slices.len() - 1;
        let slice = &self.slices[index];
        let color = style
            .danger
            .faded(fade_in_opacity(self.input, Beat::Carry(index)));
        if slice.carries.is_zero() && color.opacity > 0.0 && !self.bars.geometry.are_narrow() {
            let paint = Paint::line(
                "narrow slice",
                style.dashed(color, pen::BOLD, pen::SHORT_DASH),
            );
            for server in slice.servers.iter() {
                figure.rect(self.band(slice, server), paint);
            }
        }
    }

    /// Writes each slice's thickness beside the bars, as near to its band as the others allow.
    pub(super) fn thicknesses(&self, frame: Rect, figure: &mut Figure) {
        let input = self.input;
        let style = input.style;
        let all_bars = self.bars.geometry.around(0..self.bars.servers());
        let x = all_bars.max.x + THICKNESS_GAP * style.text;
        let leading = Label::LINE_SPACING * style.text;
        let available = pos(frame.max.x - x, leading);
        let fitting_count = ((all_bars.height() / leading) as usize + 1).max(1);
        let shown = self.begun.saturating_sub(fitting_count).max(self.merged)..self.begun;

        let mut highest = all_bars.min.y;
        for index in shown.clone() {
            let slice = &self.slices[index];
            let Some(last) = slice.servers.iter().last() else {
                continue;
            };
            let lowest = all_bars.max.y - (shown.end - index - 1) as f64 * leading;
            let y = self.band(slice, last).centre().y.min(lowest).max(highest);
            highest = y + leading;

            let color = input
                .piece_ink(index)
                .faded(fade_in_opacity(input, Beat::Peel(index)));
            let label = fitting(
                input,
                self.proof.thickness(index),
                style.text,
                color,
                available,
            );
            figure.text(label.map(|label| label.left_at(pos(x, y))));
        }
    }
}
