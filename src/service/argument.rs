//! Why a method works, as data: what its picture shows besides the steps themselves.
//!
//! The methods for an MDS code of k objects begin with *greedy matching*, which sends all that fits
//! to each object's own server. They differ in how they serve the [`Remainder`] with sets of k
//! servers.

use super::{Board, Plan, StepKind};
use crate::code::{Server, ServerSet};
use crate::math::Rational;
use std::ops::Range;

/// What greedy matching leaves for sets of k servers.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Remainder {
    /// The index of the first step after greedy matching.
    pub first_step: usize,
    /// The spare capacity of each server.
    pub spare: Vec<Rational>,
    /// The demand that is left, which is called D.
    pub demand: Rational,
}

/// A layer of the spare capacity, which is equally thick on each of its servers.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Slice {
    pub servers: ServerSet,
    /// The total thickness of the slices before it.
    pub depth: Rational,
    pub thickness: Rational,
    /// A server whose spare capacity ends with this slice.
    pub narrowest: Server,
    /// The demand that the slice could serve, which is 0 on fewer than k servers.
    pub carries: Rational,
    /// The demand that the slice does serve. The last slice may be needed only in part.
    pub used: Rational,
}

impl Slice {
    /// Returns the number of recovery sets that share the slice's load, if it has `k` servers or more.
    /// They are the cyclic runs of `k` neighbours, which are all one set where there are only `k`.
    pub fn edge_count(&self, k: usize) -> usize {
        match self.servers.len() {
            servers if servers == k => 1,
            servers => servers,
        }
    }
}

/// A column of the tiling board: one set of k servers, and the rate that is sent to it.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Tile {
    pub servers: ServerSet,
    /// The indices of the tile's steps. It has one step for each object that it serves.
    pub steps: Range<usize>,
    /// The total rate of the tiles before it.
    pub start: Rational,
    pub rate: Rational,
}

/// The construction behind a plan, which differs from method to method.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Argument {
    /// The LP and a matching by hand have only their edges to show.
    Edges,
    /// Greedy matching leaves nothing to do.
    Greedy(Remainder),
    Tiling {
        rest: Remainder,
        /// The board whose rows have length D.
        board: Board,
        /// If `board` has a gap, the board with the longest rows that can be filled.
        shorter: Option<Board>,
        tiles: Vec<Tile>,
    },
    Slicing {
        rest: Remainder,
        /// One slice for each step after greedy matching. If they fall short, the last has
        /// fewer than k servers, and so holds no recovery set.
        slices: Vec<Slice>,
    },
    WaterFilling(Remainder),
}

impl Argument {
    /// Returns what greedy matching left, or `None` if the method does not begin with it.
    pub fn remainder(&self) -> Option<&Remainder> {
        match self {
            Self::Edges => None,
            Self::Greedy(rest)
            | Self::Tiling { rest, .. }
            | Self::Slicing { rest, .. }
            | Self::WaterFilling(rest) => Some(rest),
        }
    }

    /// Returns the slices. The list is empty unless the argument is slicing.
    pub fn slices(&self) -> &[Slice] {
        match self {
            Self::Slicing { slices, .. } => slices,
            _ => &[],
        }
    }

    /// Returns the tiles. The list is empty unless the argument is tiling.
    pub fn tiles(&self) -> &[Tile] {
        match self {
            Self::Tiling { tiles, .. } => tiles,
            _ => &[],
        }
    }
}

impl Remainder {
    /// Recovers the remainder from a finished plan.
    pub(super) fn new(plan: &Plan, capacities: &[Rational]) -> Self {
        let first_step = plan
            .steps
            .iter()
            .take_while(|step| step.kind == StepKind::Greedy)
            .count();
        let (greedy, coded) = plan.steps.split_at(first_step);

        let mut spare = capacities.to_vec();
        for edge in greedy.iter().flat_map(|step| &step.assignments) {
            for server in edge.set.servers() {
                spare[server.0] -= &edge.rate;
            }
        }
        let placed: Rational = coded.iter().map(|step| step.amount()).sum();
        Self {
            first_step,
            spare,
            demand: placed + plan.unserved.iter().sum::<Rational>(),
        }
    }
}
