//! Subgraph slicing. The slices are peeled off the residual hypergraph one by one, in step with the
//! bars, and an edge goes round each of them.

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

/// The share of its time at one place in which an edge moves there. In the rest it fills its vertices.
const MOVING: f64 = 0.45;

struct Slicing<'a> {
    input: &'a FigureInput<'a>,
    proof: &'a Proof<'a>,
    bars: &'a ProofBars<'a>,
    slices: &'a [Slice],
    /// The servers with room, which are the vertices of H.
    vertices: Vec<Server>,
    /// How many slices have begun to be peeled, and how many of those are merged into one grey.
    begun: usize,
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

    fn peeled(&self, index: usize) -> f64 {
        ease_in_out(self.input.elapsed(Beat::Peel(index)))
    }

    /// How far the edge has gone round the slice at this index, in places.
    fn travelled(&self, index: usize) -> f64 {
        self.input.elapsed(Beat::Carry(index)) * self.slices[index].edge_count(self.k()) as f64
    }

    /// The share of its capacity in the slice that each of the slice's servers has filled by now.
    fn filled(&self, index: usize) -> Vec<f64> {
        let slice = &self.slices[index];
        let m = slice.servers.len();
        if slice.used.is_zero() {
            return vec![0.0; m];
        }
        let edges = slice.edge_count(self.k());
        let visits = if edges == 1 { 1 } else { self.k() };
        let each_visit = (&slice.used / &slice.carries).to_f64() / visits as f64;
        let travelled = self.travelled(index);
        if travelled == edges as f64 {
            return vec![each_visit * visits as f64; m];
        }

        let mut filled = vec![0.0; m];
        for first in 0..travelled.ceil() as usize {
            let share = ease_in_out((travelled - first as f64 - MOVING) / (1.0 - MOVING));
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
