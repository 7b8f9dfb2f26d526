//! The steps of a method, as data.

use super::{Assignment, Matching};
use crate::code::ServerSet;
use crate::math::Rational;

/// One step of a method, with the edges that it adds to the matching.
#[derive(Clone, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Step {
    pub kind: StepKind,
    pub assignments: Vec<Assignment>,
}

/// What a step does, with the numbers that its caption and picture need.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum StepKind {
    /// Each systematic server takes as much of its own object as it can.
    Greedy,
    /// One object is sent to one column of the tiling board.
    Tile,
    /// A slice of the spare capacity is used. It could serve `carries`, but the last slice may be
    /// needed only in part.
    Slice {
        servers: ServerSet,
        thickness: Rational,
        carries: Rational,
    },
    /// One phase of water-filling. The servers `above` the level are in every set. The servers
    /// `sharing` the level take turns, and their spare capacity falls from `from` to `to`.
    Pour {
        above: ServerSet,
        sharing: ServerSet,
        from: Rational,
        to: Rational,
    },
    /// One edge of the LP's matching is added.
    LpEdge,
    /// One edge that the user weighted is added.
    ByHand,
}

impl Step {
    /// Makes a step of the given kind for each edge.
    pub fn one_for_each(edges: Vec<Assignment>, kind: &StepKind) -> Vec<Self> {
        let step = |edge| Self {
            kind: kind.clone(),
            assignments: vec![edge],
        };
        edges.into_iter().map(step).collect()
    }

    /// Returns the total rate that the step serves.
    pub fn amount(&self) -> Rational {
        self.assignments
            .iter()
            .map(|assignment| &assignment.rate)
            .sum()
    }
}

/// How far a method gets with a demand, step by step.
#[derive(Clone, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Plan {
    pub steps: Vec<Step>,
    /// The demand for each object that is left after all the steps.
    pub unserved: Vec<Rational>,
}

impl Plan {
    /// Makes the plan whose steps serve all or part of the demand `point`.
    pub fn from_steps(steps: Vec<Step>, point: &[Rational]) -> Self {
        let mut unserved = point.to_vec();
        for assignment in steps.iter().flat_map(|step| &step.assignments) {
            unserved[assignment.set.object.0] -= &assignment.rate;
        }
        Self { steps, unserved }
    }

    /// Whether the steps serve the whole demand.
    pub fn is_complete(&self) -> bool {
        self.unserved.iter().all(Rational::is_zero)
    }

    /// Returns the number of steps that are shown: those of the plan, and one more for any demand
    /// that they leave unserved.
    pub fn shown_step_count(&self) -> usize {
        self.steps.len() + usize::from(!self.is_complete())
    }

    /// Adds up the steps to one matching, in a system with this many servers.
    pub fn matching(&self, servers: usize) -> Matching {
        Matching::merged(
            self.steps.iter().flat_map(|step| &step.assignments),
            servers,
        )
    }
}
