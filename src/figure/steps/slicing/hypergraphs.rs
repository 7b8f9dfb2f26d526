//! Draws the residual hypergraph H, its slices, and the spare capacity that no slice takes, each on
//! a [`Ring`] of its own.
//!
//! The vertices of H are the servers with spare capacity after greedy matching, and any k of them
//! are an edge.

use super::ring::Ring;
use super::{MOVE_SHARE, Slicing};
use crate::analysis::Beat;
use crate::figure::{Figure, Label, Rect, ease_in_out};
use crate::service::Slice;
use std::ops::Range;

// These are colour strengths, from 0 to 1.
const VISIT_TINT: f64 = 0.68;
const UNSLICED_TONE: f64 = 0.62;
const ABSENT_TONE: f64 = 0.45;

impl Slicing<'_> {
    /// Draws H. The spare capacity of each vertex takes the colours of the slices as they are
    /// peeled off.
    pub(super) fn residual(&self, ring: &Ring, frame: Rect, figure: &mut Figure) {
        let input = self.input;
        let style = input.style;
        let appeared = ease_in_out(2.0 * input.elapsed(Beat::Residual));
        if input.is_at(Beat::Residual) && self.vertices.len() >= self.k() {
            // The example edge is spread round the ring, to show that its servers need not be
            // neighbours.
            let slots =
                (0..self.k()).map(|member| (member * self.vertices.len() / self.k()) as f64);
            let opacity = ease_in_out(2.0 * input.elapsed(Beat::Residual) - 1.0);
            ring.edge(&Vec::from_iter(slots), style.muted.faded(opacity), figure);
        }

        let layers: Vec<_> = (self.merged..self.begun)
            .map(|index| {
                let slice = &self.slices[index];
                let depth = slice.depth.to_f64();
                (
                    index,
                    depth..depth + self.peel_progress(index) * slice.thickness.to_f64(),
                )
            })
            .collect();
        for (slot, server) in self.vertices.iter().enumerate() {
            let spare = &self.proof.remainder.spare[server.0];
            ring.track(slot, figure);
            ring.capacity(
                slot,
                0.0..appeared * spare.to_f64(),
                style.grey(UNSLICED_TONE),
                figure,
            );
            for (index, depths) in &layers {
                if self.slices[*index].servers.contains(*server) {
                    ring.capacity(slot, depths.clone(), input.piece_color(*index), figure);
                }
            }
            ring.centre_disc(slot, (0.0, style.paper), figure);
            ring.number(slot, style.ink, figure);

            if ring.is_spacious {
                let label = Label::maths(
                    input.number(spare),
                    style.small(),
                    style.muted.faded(appeared),
                );
                figure.text(ring.beside(slot, &label, frame));
            }
        }
    }

    /// Returns the positions on the ring of a slice's servers.
    fn slots(&self, slice: &Slice) -> Vec<usize> {
        (0..self.vertices.len())
            .filter(|&slot| slice.servers.contains(self.vertices[slot]))
            .collect()
    }

    fn depths(slice: &Slice) -> Range<f64> {
        slice.depth.to_f64()..(&slice.depth + &slice.thickness).to_f64()
    }

    /// Draws a slice while it moves from H to its own place in the row.
    pub(super) fn peeling(&self, index: usize, ring: &Ring, figure: &mut Figure) {
        let slice = &self.slices[index];
        let depths = Self::depths(slice);
        for slot in self.slots(slice) {
            ring.track(slot, figure);
            ring.capacity(slot, depths.clone(), self.input.piece_color(index), figure);
            ring.centre_disc(slot, (0.0, self.input.style.paper), figure);
        }
    }

    /// Draws a slice that has arrived at its place, with its edges or with the servers it lacks.
    pub(super) fn slice(&self, index: usize, ring: &Ring, figure: &mut Figure) {
        let input = self.input;
        let style = input.style;
        let slice = &self.slices[index];
        let color = input.piece_color(index);
        let slots = self.slots(slice);
        let has_begun = input.elapsed(Beat::Carry(index)) > 0.0;

        // A slice on fewer than k servers has no edge, so the servers that it lacks are marked.
        let lacking = self.k().saturating_sub(slots.len());
        let empty_slots = (0..ring.slots).filter(|slot| !slots.contains(slot));
        let vacancies: Vec<usize> = empty_slots
            .take(if has_begun { lacking } else { 0 })
            .collect();
        if has_begun && lacking == 0 {
            self.edges(index, &slots, ring, figure);
        }

        let depths = Self::depths(slice);
        for (&slot, filled) in slots.iter().zip(self.filled_shares(index)) {
            ring.track(slot, figure);
            ring.capacity(slot, depths.clone(), color, figure);
            ring.centre_disc(slot, (filled, color.mixed(style.paper, VISIT_TINT)), figure);
        }
        for slot in 0..ring.slots {
            if vacancies.contains(&slot) {
                ring.mark_missing_server(slot, figure);
            } else if let Some(&server) = self.vertices.get(slot) {
                let is_member = slice.servers.contains(server);
                ring.number(
                    slot,
                    if is_member {
                        style.ink
                    } else {
                        style.grey(ABSENT_TONE)
                    },
                    figure,
                );
            }
        }
    }

    /// Draws the edge that moves round a slice, and a trace of each position that it has reached.
    fn edges(&self, index: usize, slots: &[usize], ring: &Ring, figure: &mut Figure) {
        let color = self.input.piece_ink(index);
        let count = self.slices[index].edge_count(self.k());
        // Slot numbers do not wrap at the top of the ring, so that interpolating between two edges
        // always moves clockwise.
        let run = |first: usize| -> Vec<f64> {
            let slot =
                |member: usize| slots[member % slots.len()] + member / slots.len() * ring.slots;
            (first..first + self.k())
                .map(|member| slot(member) as f64)
                .collect()
        };

        let edge_progress = self.edge_progress(index);
        let current = (edge_progress as usize).min(count - 1);
        let arrived = ease_in_out((edge_progress - current as f64) / MOVE_SHARE);
        if count > 1 && ring.is_spacious {
            for first in 0..current + usize::from(arrived == 1.0) {
                ring.trace(&run(first), color, figure);
            }
        }

        let from = run(current.saturating_sub(1));
        let between = from.iter().zip(run(current));
        let moving: Vec<f64> = between
            .map(|(from, to)| from + arrived * (to - from))
            .collect();
        let opacity = if current == 0 { arrived } else { 1.0 };
        ring.edge(&moving, color.faded(opacity), figure);
    }

    /// Draws the spare capacity that is left after the last slice.
    pub(super) fn unsliced(&self, ring: &Ring, figure: &mut Figure) {
        let style = self.input.style;
        let depth = self.sliced_depth();
        for (slot, server) in self.vertices.iter().enumerate() {
            let spare = &self.proof.remainder.spare[server.0];
            if *spare > depth {
                ring.track(slot, figure);
                ring.capacity(
                    slot,
                    depth.to_f64()..spare.to_f64(),
                    style.grey(UNSLICED_TONE),
                    figure,
                );
                ring.centre_disc(slot, (0.0, style.paper), figure);
            }
            ring.number(
                slot,
                if *spare > depth {
                    style.ink
                } else {
                    style.grey(ABSENT_TONE)
                },
                figure,
            );
        }
    }
}
