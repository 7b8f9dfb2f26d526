//! Greedy matching in the MDS code G_i(n,k), and the test that then decides a demand λ in O(n)
//! steps.
//!
//! *Greedy matching* sends as much of each object's demand as fits to the server that holds it
//! uncoded. By the paper's Theorem 2, that never makes λ harder to serve. It leaves each server a
//! spare capacity c, and a total demand D that must go to sets of k servers. No server can carry
//! more than D of that load, and λ is servable exactly when Σ min(c, D) ≥ k·D.

use super::{Assignment, Cover};
use crate::code::{Mds, Object, RecoverySet, Server, ServerSet};
use crate::math::{Rational, binomial};

/// What greedy matching does to an edge, which is a recovery set of one object.
#[derive(Clone, Debug, PartialEq)]
pub enum Fate {
    /// The edge is an object's own server, and gets this weight.
    Fixed(Rational),
    /// The edge is not used: it has a full server, or its object's own server still has spare
    /// capacity.
    Removed,
    /// The edge remains available for the leftover demand.
    Free,
}

/// What is left once each systematic server has taken all it can of its own object.
pub struct Residual<'a> {
    pub mds: Mds,
    capacities: &'a [Rational],
    demand: &'a [Rational],
    /// The spare capacity c of each server.
    pub spare: Vec<Rational>,
    /// The demand for each object that is not yet served.
    leftover: Vec<Rational>,
    /// The total leftover demand D.
    pub total: Rational,
}

impl<'a> Residual<'a> {
    pub fn after_greedy(mds: Mds, capacities: &'a [Rational], demand: &'a [Rational]) -> Self {
        let mut spare = capacities.to_vec();
        let mut leftover = demand.to_vec();
        for (spare, leftover) in spare.iter_mut().zip(&mut leftover).take(mds.i()) {
            // The object's own server takes the smaller of its capacity and the demand.
            let (smaller, larger) = if spare < leftover {
                (spare, leftover)
            } else {
                (leftover, spare)
            };
            *larger -= &std::mem::take(smaller);
        }

        let total = leftover.iter().filter(|rate| !rate.is_zero()).sum();
        Self {
            mds,
            capacities,
            demand,
            spare,
            leftover,
            total,
        }
    }

    /// Returns the systematic edges that greedy matching uses.
    pub fn assignments(&self) -> Vec<Assignment> {
        let own = |index: usize| Assignment {
            set: RecoverySet {
                object: Object(index),
                servers: ServerSet::singleton(Server(index)),
            },
            rate: &self.demand[index] - &self.leftover[index],
        };
        (0..self.mds.i())
            .map(own)
            .filter(|assignment| assignment.rate.is_positive())
            .collect()
    }

    /// Returns prices that refuse the demand, or `None` if it is servable.
    pub fn refusal(&self) -> Option<Cover> {
        let has_enough = |spare: &Rational| *spare >= self.total;
        let lacking = self
            .mds
            .k()
            .checked_sub(self.spare.iter().filter(|spare| has_enough(spare)).count())?;

        // Every set of k servers has at least `lacking` servers with less than D to spare. So those
        // servers together must carry `lacking` · D, which is the test Σ min(c, D) ≥ k·D.
        let lacking = Rational::from(lacking);
        if self
            .spare
            .iter()
            .filter(|spare| !has_enough(spare))
            .sum::<Rational>()
            >= &lacking * &self.total
        {
            return None;
        }

        // At these prices any k servers cost at least `lacking`. An object with leftover demand is
        // priced that high too, so its own server must be.
        let server_price = |(index, spare): (usize, &Rational)| match index < self.mds.i() {
            _ if has_enough(spare) => Rational::ZERO,
            true if self.leftover[index].is_positive() => lacking.clone(),
            _ => Rational::ONE,
        };
        let servers: Vec<Rational> = self.spare.iter().enumerate().map(server_price).collect();
        let objects = (0..self.mds.k())
            .map(|j| {
                if j < self.mds.i() {
                    &servers[j]
                } else {
                    &lacking
                }
                .clone()
            })
            .collect();
        Some(Cover { servers, objects })
    }

    /// Tells what greedy matching does to the edge `set`.
    pub fn fate(&self, set: RecoverySet) -> Fate {
        match self.mds.own_server(set.object) {
            Some(own) if set.servers.contains(own) => {
                Fate::Fixed(&self.capacities[own.0] - &self.spare[own.0])
            }
            Some(own) if self.spare[own.0].is_positive() => Fate::Removed,
            _ if set.servers().any(|server| self.spare[server.0].is_zero()) => Fate::Removed,
            _ => Fate::Free,
        }
    }

    /// Counts the edges that are [`Fate::Free`], without listing them.
    pub fn free_edges(&self) -> Rational {
        let servers_with_spare = self
            .spare
            .iter()
            .filter(|spare| spare.is_positive())
            .count();
        let fully_served = self.spare[..self.mds.i()]
            .iter()
            .filter(|spare| spare.is_positive())
            .count();
        binomial(servers_with_spare, self.mds.k()) * Rational::from(self.mds.k() - fully_served)
    }

    /// Returns the leftover demand, ready to be assigned to sets of k servers.
    pub fn leftover_demand(&self) -> LeftoverDemand {
        LeftoverDemand {
            waiting: self.leftover.clone(),
            next: 0,
        }
    }
}

/// The leftover demand, which is assigned to sets of k servers in the order of the objects.
///
/// An object with leftover demand has filled its own server, so no set that is offered here
/// contains that server.
pub struct LeftoverDemand {
    waiting: Vec<Rational>,
    /// The first object that may still have demand waiting.
    next: usize,
}

impl LeftoverDemand {
    /// Sends up to `amount` of the waiting demand to `servers`, and appends an edge to
    /// `edges` for each object that takes part.
    pub fn send(&mut self, servers: ServerSet, mut amount: Rational, edges: &mut Vec<Assignment>) {
        while let Some(waiting) = self
            .waiting
            .get_mut(self.next)
            .filter(|_| amount.is_positive())
        {
            if waiting.is_zero() {
                self.next += 1;
                continue;
            }

            let rate = (&amount).min(waiting).clone();
            *waiting -= &rate;
            amount -= &rate;
            edges.push(Assignment {
                set: RecoverySet {
                    object: Object(self.next),
                    servers,
                },
                rate,
            });
        }
    }
}

/// The most that sets of k servers can carry.
pub struct CodedCapacity {
    /// The largest total rate.
    pub rate: Rational,
    /// The indices of the servers that have capacity to spare even at that rate.
    pub unsaturated: Vec<usize>,
}

/// Finds the most that sets of k servers can carry on these capacities.
///
/// If the load could be spread freely, the rate would be the total capacity over k. But a server
/// carries each request at most once, so one that is larger than that rate joins every set and is
/// never full. The other servers then share the remaining places.
pub fn coded_capacity(capacities: &[Rational], k: usize) -> CodedCapacity {
    let mut largest_first: Vec<usize> = (0..capacities.len()).collect();
    largest_first.sort_by(|&a, &b| capacities[b].cmp(&capacities[a]));

    let mut rest = capacities.iter().sum::<Rational>();
    let mut unsaturated = 0;
    while let Some(&server) = largest_first.get(unsaturated) {
        if &capacities[server] * Rational::from(k - unsaturated) <= rest {
            break;
        }
        rest -= &capacities[server];
        unsaturated += 1;
    }
    largest_first.truncate(unsaturated);
    CodedCapacity {
        rate: rest / Rational::from(k - unsaturated),
        unsaturated: largest_first,
    }
}
