//! Draws the proof by subgraph slicing.
//!
//! The servers that have spare capacity after greedy matching form the residual hypergraph H, in
//! which any k servers are an *edge*, or recovery set. A *slice* takes the same thickness of spare
//! capacity from each server that still has some. The slices are peeled off H one by one, and an
//! edge of k neighbours moves round each to load its servers evenly.
//!
//! A *depth* is an amount of spare capacity, measured down from the top of a server's bar.

mod bands;
mod hypergraphs;
mod ring;
mod row;

use super::Layout;
use super::proof_bars::{ProofBars, merged_count};
use crate::analysis::{Beat, Proof};
use crate::code::Server;
use crate::figure::{Figure, FigureInput, ease_in_out};
use crate::math::Rational;
use crate::service::Slice;

/// The fraction of its time at each position that the edge spends moving there. It spends the rest
/// loading its servers.
const MOVE_SHARE: f64 = 0.45;

struct Slicing<'a> {
    input: &'a FigureInput<'a>,
    proof: &'a Proof<'a>,
    bars: &'a ProofBars<'a>,
    slices: &'a [Slice],
    /// The servers with spare capacity, which are the vertices of H.
    vertices: Vec<Server>,
    /// The number of slices whose peeling has begun.
    begun: usize,
    /// The number of early slices that are drawn as one grey block, to keep a frame quick to draw.
    merged: usize,
}

pub fn draw(bars: &ProofBars, layout: &Layout) -> Figure {
    let input = bars.input;
    let slices = input.analysis.answer.argument.slices();
    let spare = &bars.proof.remainder.spare;
    let begun = (0..slices.len())
        .take_while(|&index| input.elapsed(Beat::Peel(index)) > 0.0)
        .count();
    let slicing = Slicing {
        input,
        proof: bars.proof,
        bars,
        slices,
        vertices: Server::all(spare.len())
            .filter(|server| spare[server.0].is_positive())
            .collect(),
        begun,
        merged: merged_count(begun, spare.len()),
    };

    let mut figure = bars.draw(Figure::default(), &slicing.blocks());
    slicing.mark_narrow_slice(&mut figure);
    slicing.thicknesses(layout.bars, &mut figure);
    if input.elapsed(Beat::Residual) > 0.0 {
        slicing.row(layout.diagram, &mut figure);
    }
    figure
}

impl Slicing<'_> {
    fn k(&self) -> usize {
        self.input.analysis.answer.point.len()
    }

    /// Returns how far the slice at this index has been peeled off, from 0 to 1.
    fn peel_progress(&self, index: usize) -> f64 {
        ease_in_out(self.input.elapsed(Beat::Peel(index)))
    }

    /// Returns how many positions the edge has completed on its way round the slice at this index,
    /// with a fraction for the current one.
    fn edge_progress(&self, index: usize) -> f64 {
        self.input.elapsed(Beat::Carry(index)) * self.slices[index].edge_count(self.k()) as f64
    }

    /// Returns, for each server of the slice at this index, the fraction of the slice's thickness
    /// that the edge has loaded so far.
    fn filled_shares(&self, index: usize) -> Vec<f64> {
        let slice = &self.slices[index];
        let m = slice.servers.len();
        if slice.used.is_zero() {
            return vec![0.0; m];
        }
        let edges = slice.edge_count(self.k());
        // Each server is in k positions of the edge, unless the slice has only one edge.
        let visits = if edges == 1 { 1 } else { self.k() };
        let each_visit = (&slice.used / &slice.carries).to_f64() / visits as f64;
        let edge_progress = self.edge_progress(index);
        if edge_progress == edges as f64 {
            return vec![each_visit * visits as f64; m];
        }

        let mut filled = vec![0.0; m];
        for first in 0..edge_progress.ceil() as usize {
            let share =
                ease_in_out((edge_progress - first as f64 - MOVE_SHARE) / (1.0 - MOVE_SHARE));
            for member in first..first + self.k() {
                filled[member % m] += share * each_visit;
            }
        }
        filled
    }

    /// The depth at which the last slice ends.
    fn sliced_depth(&self) -> Rational {
        let last = &self.slices[self.slices.len() - 1];
        &last.depth + &last.thickness
    }
}
