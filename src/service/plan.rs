//! The steps by which a method serves a demand, as data. Each step adds [`Assignment`]s to a
//! matching. An assignment sends a rate to one recovery set, which is also called an edge.

use super::{Assignment, Matching};
use crate::code::ServerSet;
use crate::math::Rational;

/// One step of a method, with the assignments that it adds to the matching.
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
    /// One step of slicing uses a layer of spare capacity, which is equally thick on each of
    /// `servers`.
    Slice {
        servers: ServerSet,
        /// The capacity that the layer takes from each of its servers.
        thickness: Rational,
        /// The most demand that the layer can serve. A request loads k servers, so on m servers
        /// this is `thickness` · m / k. The last step may serve less.
        carries: Rational,
    },
    /// One phase of water-filling, which sends each request to the k servers with the most spare
    /// capacity. The *level* is the k-th largest spare capacity.
    Pour {
        /// The servers with more to spare than the level. Every request of the phase uses them.
        above: ServerSet,
        /// The servers at the level, which take turns to make up the k.
        sharing: ServerSet,
        /// The level at the start of the phase.
        from: Rational,
        /// The level at the end of the phase.
        to: Rational,
    },
    /// One assignment of the linear program's matching is added.
    LpEdge,
    /// One assignment that the user made is added.
    ByHand,
}

impl Step {
    /// Makes a step of the given kind for each assignment.
    pub fn one_for_each(assignments: Vec<Assignment>, kind: &StepKind) -> Vec<Self> {
        let step = |assignment| Self {
            kind: kind.clone(),
            assignments: vec![assignment],
        };
        assignments.into_iter().map(step).collect()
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
