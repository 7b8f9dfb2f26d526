//! The linear program (LP) of fractional matchings. It has a column for each recovery set, or
//! *edge*, but only a few are ever generated. The variable of an edge is the rate that is sent to
//! it.
//!
//! The first rows are those of the servers: load ≤ capacity. Then each [`Group`] of objects has a
//! row, in which "carried" is the total rate on the edges of its objects:
//!
//! | [`Objective`] | Row of a group | Optimises |
//! |---|---|---|
//! | `MaxFactor` | demand · t − carried ≤ 0 | the largest factor t |
//! | `MinLoad(scale)` | demand · t − carried ≤ −demand · scale | the least total load |
//! | `Throughput` | carried ≤ demand | the largest total rate |
//! | `WeightedSum(w)` | there are no groups | the largest w·λ |

use super::number::Number;
use crate::code::{Object, Pricing, RecoverySet};
use crate::math::Rational;

/// The constraints of the LP, which all objectives share.
pub struct Problem<'a> {
    pub pricing: &'a Pricing,
    pub capacities: &'a [Rational],
    pub groups: Vec<Group>,
    /// The index of each object's group, or `None` if the object is not requested.
    group_of: Vec<Option<usize>>,
}

/// Objects whose rates are added up in one row. Each of them can be recovered. A group is one
/// requested object, except that the matching number puts all objects in one group.
pub struct Group {
    /// The rate that is requested of the group. It is positive.
    pub demand: Rational,
    pub objects: Vec<Object>,
}

/// What the LP optimises.
#[derive(Clone, Copy)]
pub enum Objective<'a> {
    /// Maximise the factor t by which the demands can be scaled.
    MaxFactor,
    /// Minimise the total load of carrying this multiple of the demands. The multiple must not
    /// exceed the largest t.
    MinLoad(&'a Rational),
    /// Maximise the total rate, with no group carrying more than its demand.
    Throughput,
    /// Maximise the sum of the objects' rates with these weights, in a problem without groups. The
    /// largest weight must be 1, and an object that cannot be recovered must have weight 0.
    WeightedSum(&'a [Rational]),
}

/// A variable of the LP. Bland's rule takes the variables in their derived order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Variable {
    /// The factor t.
    Factor,
    /// The slack of the row with this index.
    Slack(usize),
    /// The rate that is sent to this recovery set.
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

    pub fn objects(&self) -> usize {
        self.group_of.len()
    }

    /// Whether the object's edges are variables. In a problem without groups, all edges are.
    pub fn has_edges_of(&self, object: Object) -> bool {
        self.groups.is_empty() || self.group_of[object.0].is_some()
    }

    pub fn rows(&self) -> usize {
        self.servers() + self.groups.len()
    }

    /// Returns the row of the object's group, or `None` if the object is not requested.
    pub fn row_of(&self, object: Object) -> Option<usize> {
        Some(self.servers() + self.group_of[object.0]?)
    }

    pub fn right_hand_side(&self, objective: Objective) -> Vec<Rational> {
        let of_group = |group: &Group| match objective {
            Objective::MaxFactor | Objective::WeightedSum(_) => Rational::ZERO,
            Objective::MinLoad(scale) => -&(scale * &group.demand),
            Objective::Throughput => group.demand.clone(),
        };
        self.capacities
            .iter()
            .cloned()
            .chain(self.groups.iter().map(of_group))
            .collect()
    }

    /// Returns the nonzero entries of a variable's column, each after its row.
    pub fn column(&self, variable: Variable, objective: Objective) -> Vec<(usize, Rational)> {
        match variable {
            Variable::Slack(row) => vec![(row, Rational::ONE)],
            Variable::Factor => (self.servers()..)
                .zip(self.groups.iter().map(|group| group.demand.clone()))
                .collect(),
            Variable::Edge(set) => {
                let entry = Rational::from_integer(objective.group_row_entry());
                let servers = set.servers().map(|server| (server.0, Rational::ONE));
                let group = self.row_of(set.object).map(|row| (row, entry));
                servers.chain(group).collect()
            }
        }
    }
}

impl Objective<'_> {
    /// Returns the variable's coefficient in the objective function, which is maximised.
    pub fn coefficient(self, variable: Variable) -> Rational {
        match (self, variable) {
            (Self::MaxFactor, Variable::Factor) | (Self::Throughput, Variable::Edge(_)) => {
                Rational::ONE
            }
            (Self::MinLoad(_), Variable::Edge(set)) => -&Rational::from(set.servers.len()),
            (Self::WeightedSum(weights), Variable::Edge(set)) => weights[set.object.0].clone(),
            _ => Rational::ZERO,
        }
    }

    /// Returns the coefficient of an edge in the row of its group.
    pub fn group_row_entry(self) -> i32 {
        if matches!(self, Self::Throughput) {
            1
        } else {
            -1
        }
    }

    /// Returns the objective to solve first, from the slack basis. Its optimum is feasible for this
    /// objective.
    pub fn first_phase(self) -> Self {
        match self {
            Self::MinLoad(_) => Self::MaxFactor,
            Self::MaxFactor | Self::Throughput | Self::WeightedSum(_) => self,
        }
    }

    /// Returns what the objective charges an edge for each of its servers, on top of the dual
    /// price.
    pub fn cost_per_server(self) -> usize {
        matches!(self, Self::MinLoad(_)).into()
    }
}
