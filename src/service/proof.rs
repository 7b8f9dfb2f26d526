//! The two kinds of proof: a fractional [`Matching`] shows that a demand λ can be served, and the
//! prices of a [`Cover`] show that it cannot. Here μ is the vector of the servers' capacities, and
//! an *edge* is a recovery set.

use crate::code::{Object, RecoverySet};
use crate::math::{Halfspace, Rational, coprime_scale, dot};
use std::collections::HashMap;

/// Whether a demand can be served, with the proof either way.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Verdict {
    /// This matching serves it.
    Servable(Matching),
    /// At these prices the demand is worth more than all the servers.
    Refused(Cover),
}

/// A rate of requests sent to one recovery set: the weight of one edge.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Assignment {
    pub(crate) set: RecoverySet,
    pub(crate) rate: Rational,
}

impl Assignment {
    /// The object and the servers that recover it.
    pub fn recovery_set(&self) -> RecoverySet {
        self.set
    }

    /// The rate of requests, which each of those servers carries.
    pub fn rate(&self) -> &Rational {
        &self.rate
    }

    /// Returns the load that this edge puts on all of its servers together.
    pub(crate) fn load(&self) -> Rational {
        &self.rate * Rational::from(self.set.servers.len())
    }
}

/// A fractional matching in the recovery hypergraph.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Matching {
    assignments: Vec<Assignment>,
    /// The number of servers in the system.
    servers: usize,
}

impl Matching {
    /// Wraps `assignments`, which must name each recovery set at most once.
    pub(crate) fn new(assignments: Vec<Assignment>, servers: usize) -> Self {
        Self {
            assignments,
            servers,
        }
    }

    /// Builds a matching from `parts`, adding up the rates of those with the same recovery set.
    pub(crate) fn merged<'a>(
        parts: impl IntoIterator<Item = &'a Assignment>,
        servers: usize,
    ) -> Self {
        let mut assignments = Vec::new();
        let mut places = HashMap::new();
        for part in parts {
            let place = *places.entry(part.set).or_insert_with(|| {
                assignments.push(Assignment {
                    set: part.set,
                    rate: Rational::ZERO,
                });
                assignments.len() - 1
            });
            assignments[place].rate += &part.rate;
        }

        Self {
            assignments,
            servers,
        }
    }

    /// The edges with positive weight.
    pub fn assignments(&self) -> &[Assignment] {
        &self.assignments
    }

    /// The rate that each server carries.
    pub fn loads(&self) -> Vec<Rational> {
        let mut loads = vec![Rational::ZERO; self.servers];
        for assignment in &self.assignments {
            for server in assignment.set.servers() {
                loads[server.0] += &assignment.rate;
            }
        }
        loads
    }

    /// The mean number of servers read for one request; `None` if there are no requests.
    pub fn download_cost(&self) -> Option<Rational> {
        let size: Rational = self
            .assignments
            .iter()
            .map(|assignment| &assignment.rate)
            .sum();
        size.is_positive().then(|| self.total_load() / size)
    }

    /// Returns the sum of the loads of all servers.
    pub(crate) fn total_load(&self) -> Rational {
        self.assignments.iter().map(Assignment::load).sum()
    }

    /// Returns the demand that this matching serves, as a rate for each of the `objects`.
    pub(crate) fn served(&self, objects: usize) -> Vec<Rational> {
        let of = |object| {
            self.assignments
                .iter()
                .filter(move |assignment| assignment.set.object == object)
        };
        Object::all(objects)
            .map(|object| of(object).map(|assignment| &assignment.rate).sum())
            .collect()
    }
}

/// A price d for each server, and a price y for each object that is at most the cost of any of its
/// recovery sets. A set costs the sum of its servers' prices.
///
/// With the capacities μ, every servable demand λ obeys y·λ ≤ d·μ. So the cover *refuses* any λ
/// that violates this. With all y = 1 it is a fractional vertex cover.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Cover {
    pub(crate) servers: Vec<Rational>,
    pub(crate) objects: Vec<Rational>,
}

impl Cover {
    /// The prices d, one for each server.
    pub fn server_prices(&self) -> &[Rational] {
        &self.servers
    }

    /// The prices y, one for each object.
    pub fn object_prices(&self) -> &[Rational] {
        &self.objects
    }

    /// Returns the inequality y·λ ≤ d·μ that these prices prove.
    pub(crate) fn inequality(&self, capacities: &[Rational]) -> Halfspace {
        Halfspace {
            normal: self.objects.clone(),
            bound: dot(&self.servers, capacities),
        }
    }

    pub(crate) fn scaled(&self, factor: &Rational) -> Self {
        let scale = |prices: &[Rational]| prices.iter().map(|price| price * factor).collect();
        Self {
            servers: scale(&self.servers),
            objects: scale(&self.objects),
        }
    }

    pub(crate) fn in_coprime_integers(&self) -> Self {
        self.scaled(&coprime_scale(self.servers.iter().chain(&self.objects)))
    }
}

/// How far a demand λ can be scaled before it leaves the region.
#[derive(Clone, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Headroom {
    /// The largest t with t·λ servable.
    pub factor: Rational,
    /// Prices whose inequality holds with equality at t·λ, which proves that no larger t is
    /// servable.
    pub cover: Cover,
}

impl Headroom {
    /// Returns the prices if they refuse the point, which is when the factor is below 1.
    pub fn refusal(&self) -> Option<&Cover> {
        (self.factor < Rational::ONE).then_some(&self.cover)
    }
}

/// A maximum fractional matching and a minimum fractional vertex cover. Their sizes are equal,
/// which proves both optimal.
#[derive(Clone, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Duality {
    /// The common size: the matching number ν*, which equals the cover number τ*.
    pub size: Rational,
    pub matching: Matching,
    /// The weight of each server in the cover.
    pub cover: Vec<Rational>,
}

/// A dual solution for the least total load: every recovery set of object j costs at least y_j when
/// server l costs d_l + 1. So any matching for any λ has a total load of at least y·λ − d·μ. The
/// bound is tight at the demand for which the prices were found.
#[derive(Clone, Debug)]
pub struct MinLoad(pub Cover);

/// The largest weighted sum w·λ of a servable demand λ, with its proof.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Maximum {
    pub(crate) value: Rational,
    pub(crate) point: Vec<Rational>,
    pub(crate) cover: Cover,
}

impl Maximum {
    /// Builds the maximum from a point that reaches it and the servers' prices that prove it. No
    /// weight may be negative.
    pub(super) fn new(weights: &[Rational], point: Vec<Rational>, prices: Vec<Rational>) -> Self {
        Self {
            value: dot(weights, &point),
            point,
            cover: Cover {
                servers: prices,
                objects: weights.to_vec(),
            },
        }
    }

    /// Builds the maximum 0, for weights that are 0 on every object that has a recovery set.
    pub(super) fn at_origin(weights: &[Rational], servers: usize) -> Self {
        let zeros = |count| vec![Rational::ZERO; count];
        Self::new(weights, zeros(weights.len()), zeros(servers))
    }

    /// The largest value of w·λ.
    pub fn value(&self) -> &Rational {
        &self.value
    }

    /// A servable demand that reaches the value. It requests only objects of positive weight.
    pub fn point(&self) -> &[Rational] {
        &self.point
    }

    /// Prices that prove that no servable demand does better. Each object's price is its weight, or
    /// 0 if that is negative, and the servers' capacities are worth exactly the value.
    pub fn cover(&self) -> &Cover {
        &self.cover
    }
}
