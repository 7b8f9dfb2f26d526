//! The steps of a method, as data.

use super::{Assignment, Matching};
use crate::code::ServerSet;
use crate::math::Rational;

#[derive(Clone, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Step {
    pub kind: StepKind,
    pub assignments: Vec<Assignment>,
}

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum StepKind {
    Greedy,
    Tile,
    /// `carries` is what the whole slice could carry; the last one may be used in part.
    Slice {
        servers: ServerSet,
        thickness: Rational,
        carries: Rational,
    },
    /// The water rises on the servers `sharing` the level, so their room shrinks `from` → `to`.
    Pour {
        above: ServerSet,
        sharing: ServerSet,
        from: Rational,
        to: Rational,
    },
    LpEdge,
    ByHand,
}

impl Step {
    pub fn one_for_each(edges: Vec<Assignment>, kind: &StepKind) -> Vec<Self> {
        let step = |edge| Self {
            kind: kind.clone(),
            assignments: vec![edge],
        };
        edges.into_iter().map(step).collect()
    }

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
    /// For each object, the demand that the steps leave.
    pub unserved: Vec<Rational>,
}

impl Plan {
    pub fn from_steps(steps: Vec<Step>, point: &[Rational]) -> Self {
        let mut unserved = point.to_vec();
        for assignment in steps.iter().flat_map(|step| &step.assignments) {
            unserved[assignment.set.object.0] -= &assignment.rate;
        }
        Self { steps, unserved }
    }

    pub fn is_complete(&self) -> bool {
        self.unserved.iter().all(Rational::is_zero)
    }

    pub fn matching(&self, servers: usize) -> Matching {
        Matching::merged(
            self.steps.iter().flat_map(|step| &step.assignments),
            servers,
        )
    }
}
