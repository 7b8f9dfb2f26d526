//! The matching LP, with a column for each recovery set, of which only a few are ever written down.
//!
//! Its rows are the servers, load ≤ capacity, and then the groups of objects,
//! weight · t − carried ≤ − weight · share. For the throughput, a group's row is carried ≤ weight.

use super::number::Number;
use crate::code::{Object, Pricing, RecoverySet, Server};
use crate::math::Rational;

pub struct Problem<'a> {
    pub pricing: &'a Pricing,
    pub capacities: &'a [Rational],
    pub groups: Vec<Group>,
    /// For each object.
    group_of: Vec<Option<usize>>,
}

/// Objects whose rates count together. The weight is positive, and each object can be recovered.
pub struct Group {
    pub weight: Rational,
    pub objects: Vec<Object>,
}

#[derive(Clone, Copy)]
pub enum Goal<'a> {
    /// The largest t, with a share of 0.
    Reach,
    /// The least total load that carries this share of the weights, which must be within reach.
    LeastLoad(&'a Rational),
    /// The largest total rate, with no group carrying more than its weight.
    Throughput,
}

/// In the order of Bland's rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Variable {
    Factor,
    Slack(usize),
    Edge(RecoverySet),
}

impl<'a> Problem<'a> {
    pub fn new(
        pricing: &'a Pricing,
        capacities: &'a [Rational],
        objects: usize,
        groups: Vec<Group>,
    ) -> Self {
        let mut group_of = vec![None; objects];
        for (index, group) in groups.iter().enumerate() {
            for object in &group.objects {
                group_of[object.0] = Some(index);
            }
        }
        Self {
            pricing,
            capacities,
            groups,
            group_of,
        }
    }

    pub fn servers(&self) -> usize {
        self.capacities.len()
    }

    pub fn rows(&self) -> usize {
        self.servers() + self.groups.len()
    }

    /// `None` if the object is not asked for.
    pub fn row_of(&self, object: Object) -> Option<usize> {
        Some(self.servers() + self.group_of[object.0]?)
    }

    pub fn right_side(&self, goal: Goal) -> Vec<Rational> {
        let of_group = |group: &Group| match goal {
            Goal::Reach => Rational::ZERO,
            Goal::LeastLoad(share) => -&(share * &group.weight),
            Goal::Throughput => group.weight.clone(),
        };
        self.capacities
            .iter()
            .cloned()
            .chain(self.groups.iter().map(of_group))
            .collect()
    }

    pub fn entry(&self, row: usize, variable: Variable, goal: Goal) -> Rational {
        match (variable, row.checked_sub(self.servers())) {
            (Variable::Slack(own), _) => usize::from(own == row).into(),
            (Variable::Factor, None) => Rational::ZERO,
            (Variable::Factor, Some(group)) => self.groups[group].weight.clone(),
            (Variable::Edge(set), None) => usize::from(set.servers.contains(Server(row))).into(),
            (Variable::Edge(set), Some(_)) if self.row_of(set.object) == Some(row) => {
                Rational::whole(goal.sign_of_carried())
            }
            (Variable::Edge(_), Some(_)) => Rational::ZERO,
        }
    }
}

impl Goal<'_> {
    /// What a unit of the variable adds to the objective, which is maximised.
    pub fn gain(self, variable: Variable) -> i32 {
        match (self, variable) {
            (Self::Reach, Variable::Factor) | (Self::Throughput, Variable::Edge(_)) => 1,
            (Self::LeastLoad(_), Variable::Edge(set)) => -(set.servers.len() as i32),
            _ => 0,
        }
    }

    /// The coefficient of an edge in the row of its group.
    pub fn sign_of_carried(self) -> i32 {
        if matches!(self, Self::Throughput) {
            1
        } else {
            -1
        }
    }

    /// The goal to pursue from the origin. Its optimum is a feasible start for this goal.
    pub fn first_phase(self) -> Self {
        match self {
            Self::LeastLoad(_) => Self::Reach,
            Self::Reach | Self::Throughput => self,
        }
    }

    /// What each server of an edge costs beyond its price.
    pub fn toll(self) -> usize {
        matches!(self, Self::LeastLoad(_)).into()
    }
}
