//! Why a method works, as data: what its picture shows besides the steps themselves.

use super::{Board, Plan, StepKind};
use crate::code::{Server, ServerSet};
use crate::math::Rational;

/// What greedy matching leaves for sets of k servers.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Remainder {
    /// The index of the first step after greedy matching.
    pub first_step: usize,
    pub spare: Vec<Rational>,
    /// D.
    pub demand: Rational,
}

/// The slice that is left when fewer than k servers have room.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct NarrowSlice {
    pub servers: ServerSet,
    /// How far below the top of the bars it starts.
    pub depth: Rational,
    pub thickness: Rational,
}

#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Argument {
    /// The LP and a matching by hand have only their edges to show.
    Edges,
    /// Greedy matching leaves nothing to do.
    Greedy,
    Tiling {
        rest: Remainder,
        /// With rows of length D.
        board: Board,
        /// If that has a gap, the board with the longest rows that can be filled.
        shorter: Option<Board>,
    },
    Slicing {
        rest: Remainder,
        narrow: Option<NarrowSlice>,
    },
    WaterFilling(Remainder),
}

impl Argument {
    /// How many times the usual time the step at this index takes, when the argument is played.
    pub fn pace(&self, index: usize) -> usize {
        match self {
            Self::Tiling { rest, .. } if index == rest.first_step => 5,
            Self::Slicing { rest, .. } if index >= rest.first_step => 3,
            Self::Tiling { rest, .. } | Self::WaterFilling(rest) if index >= rest.first_step => 2,
            _ => 1,
        }
    }
}

impl Remainder {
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

impl NarrowSlice {
    pub(super) fn new(plan: &Plan, spare: &[Rational]) -> Option<Self> {
        if plan.is_complete() {
            return None;
        }
        let mut depth = Rational::ZERO;
        for step in &plan.steps {
            if let StepKind::Slice { thickness, .. } = &step.kind {
                depth += thickness;
            }
        }

        let servers: ServerSet = Server::all(spare.len())
            .filter(|server| spare[server.0] > depth)
            .collect();
        let thickness = servers.iter().map(|server| &spare[server.0]).min()? - &depth;
        Some(Self {
            servers,
            depth,
            thickness,
        })
    }
}
