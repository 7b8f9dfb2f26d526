//! The matching LP and its dual, for any code whose recovery sets are listed.
//!
//! Floats propose an optimum. It counts only if exact arithmetic finds a matching and a cover of
//! equal value in it; otherwise the exact simplex method finishes from the edges that were
//! proposed.

mod exact;
mod proposal;

use super::{Assignment, Cover, Duality, Headroom, Matching};
use crate::Result;
use crate::code::{RecoverySet, System};
use crate::math::{Rational, coprime_scale, dot};

/// Maximise t, where each group's edges carry t times its weight and no server is overloaded.
struct Problem<'a> {
    capacities: &'a [Rational],
    groups: Vec<Group<'a>>,
}

/// The weight is positive, and there is at least one edge.
struct Group<'a> {
    weight: Rational,
    edges: &'a [RecoverySet],
}

/// An edge, by its group and its place in that group.
type EdgeId = (usize, usize);

/// Edge weights and server prices. In a proposal they may be anything.
#[derive(Default)]
struct Solution {
    weights: Vec<(EdgeId, Rational)>,
    prices: Vec<Rational>,
}

/// The end of the ray through a point, with a matching that serves it.
pub struct Reach {
    pub headroom: Headroom,
    edges: Vec<Assignment>,
}

impl Reach {
    /// A matching for `point` itself, or for as large a share of it as can be served.
    pub fn matching_for(&self, point: &[Rational]) -> Vec<Assignment> {
        trimmed(
            self.edges
                .iter()
                .map(|edge| (edge.set.object.0, edge.set, edge.rate.clone())),
            point.to_vec(),
        )
    }
}

/// Keeps the first edges of each group, up to the rate that it wants. The small sets come first, so
/// this reads fewer servers than scaling every edge would, and leaves tidier numbers.
fn trimmed(
    edges: impl Iterator<Item = (usize, RecoverySet, Rational)>,
    mut wanted: Vec<Rational>,
) -> Vec<Assignment> {
    let trim = |(group, set, weight): (usize, RecoverySet, Rational)| {
        let rate = weight.min(wanted[group].clone());
        wanted[group] -= &rate;
        rate.is_positive().then_some(Assignment { set, rate })
    };
    edges.filter_map(trim).collect()
}

/// `None` at the origin.
pub fn reach(system: &System, point: &[Rational]) -> Result<Option<Reach>> {
    let sets = system.code().listed_sets()?;
    let wanted = || {
        point
            .iter()
            .zip(sets.iter())
            .filter(|(rate, _)| rate.is_positive())
    };
    if wanted().next().is_none() {
        return Ok(None);
    }

    // An object without recovery sets may have any price, so it refuses the point at no cost.
    let (factor, edges, servers) = if wanted().any(|(_, edges)| edges.is_empty()) {
        (
            Rational::ZERO,
            Vec::new(),
            vec![Rational::ZERO; system.servers()],
        )
    } else {
        let groups = wanted()
            .map(|(rate, edges)| Group {
                weight: rate.clone(),
                edges,
            })
            .collect();
        Problem {
            capacities: system.capacities(),
            groups,
        }
        .solve()?
    };

    let price = |(edges, rate): (&Vec<RecoverySet>, &Rational)| match cheapest(edges, &servers) {
        Some((_, price)) => price,
        None => usize::from(rate.is_positive()).into(),
    };
    let objects = sets.iter().zip(point).map(price).collect();

    Ok(Some(Reach {
        headroom: Headroom {
            factor,
            cover: Cover { servers, objects },
        },
        edges,
    }))
}

pub fn duality(system: &System) -> Result<Duality> {
    let all = system.recovery_sets()?;
    let n = system.servers();
    if all.is_empty() {
        return Ok(Duality {
            size: Rational::ZERO,
            matching: Matching::new(Vec::new(), n),
            cover: vec![Rational::ZERO; n],
        });
    }

    let groups = vec![Group {
        weight: Rational::ONE,
        edges: &all,
    }];
    let (size, edges, prices) = Problem {
        capacities: system.capacities(),
        groups,
    }
    .solve()?;
    let unit = cheapest(&all, &prices).map_or(Rational::ONE, |(_, price)| price);

    Ok(Duality {
        size,
        matching: Matching::new(edges, n),
        cover: prices.iter().map(|price| price / &unit).collect(),
    })
}

/// The place and price of the cheapest edge.
fn cheapest(edges: &[RecoverySet], prices: &[Rational]) -> Option<(usize, Rational)> {
    let price = |edge: &RecoverySet| {
        edge.servers()
            .map(|server| &prices[server.0])
            .sum::<Rational>()
    };

    // There are thousands of edges, and the prices nearly always scale to machine integers.
    let scale = coprime_scale(prices);
    let place = match prices
        .iter()
        .map(|price| (price * &scale).to_u64())
        .collect::<Option<Vec<u64>>>()
    {
        Some(whole) => (0..edges.len()).min_by_key(|&e| {
            edges[e]
                .servers()
                .map(|l| u128::from(whole[l.0]))
                .sum::<u128>()
        }),
        None => (0..edges.len()).min_by_key(|&e| price(&edges[e])),
    }?;
    Some((place, price(&edges[place])))
}

impl Problem<'_> {
    fn edge(&self, (group, place): EdgeId) -> RecoverySet {
        self.groups[group].edges[place]
    }

    /// The optimal t, a matching that carries exactly t times each weight, and optimal prices.
    fn solve(&self) -> Result<(Rational, Vec<Assignment>, Vec<Rational>)> {
        let proposed = proposal::propose(self)?.unwrap_or_default();
        let (factor, solution) = match self.confirm(&proposed) {
            Some(factor) => (factor, proposed),
            None => exact::solve(
                self,
                &proposed
                    .weights
                    .iter()
                    .map(|(edge, _)| *edge)
                    .collect::<Vec<_>>(),
            )?,
        };

        let wanted = self
            .groups
            .iter()
            .map(|group| &group.weight * &factor)
            .collect();

        let mut weights = solution.weights;
        weights.sort_by_key(|&(edge, _)| (self.edge(edge).servers.len(), edge));

        let edges = weights
            .into_iter()
            .map(|(edge, weight)| (edge.0, self.edge(edge), weight));
        Ok((factor, trimmed(edges, wanted), solution.prices))
    }

    /// The optimum, if the weights are a matching that reaches the bound which the prices prove.
    fn confirm(&self, solution: &Solution) -> Option<Rational> {
        let mut numbers = solution
            .prices
            .iter()
            .chain(solution.weights.iter().map(|(_, weight)| weight));
        if solution.prices.len() != self.capacities.len() || numbers.any(Rational::is_negative) {
            return None;
        }

        let mut spare = self.capacities.to_vec();
        let mut carried = vec![Rational::ZERO; self.groups.len()];
        for (edge, weight) in &solution.weights {
            carried[edge.0] += weight;
            for server in self.edge(*edge).servers() {
                spare[server.0] -= weight;
            }
        }

        let reached = carried
            .iter()
            .zip(&self.groups)
            .map(|(carried, group)| carried / &group.weight)
            .min()?;
        let worth =
            |group: &Group| Some(cheapest(group.edges, &solution.prices)?.1 * &group.weight);
        let worth: Rational = self.groups.iter().filter_map(worth).sum();
        let meets_bound =
            worth.is_positive() && dot(&solution.prices, self.capacities) == &reached * worth;
        (meets_bound && !spare.iter().any(Rational::is_negative)).then_some(reached)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_point_well_inside_is_served_by_the_small_sets() {
        let system = System::from_layout("a, a, b, a+b", None).unwrap();
        let point = crate::tests::rates("1.25, 0.5");
        let matching = system.serve(&point, crate::Method::Lp).unwrap().unwrap();
        assert_eq!(matching.loads(), crate::tests::rates("1, 0.25, 0.5, 0"));
    }

    #[test]
    fn the_exact_simplex_alone_reaches_the_optimum_that_floats_propose() {
        for name in [
            "hamming:3",
            "reed-muller:1,3",
            "mixed:2,3,2",
            "simplex:4",
            "lrc:6,2,2",
        ] {
            let system = System::from_name(name, None).unwrap();
            let sets = system.code().listed_sets().unwrap();
            let groups = sets
                .iter()
                .enumerate()
                .map(|(j, edges)| Group {
                    weight: (j + 1).into(),
                    edges,
                })
                .collect();

            let problem = Problem {
                capacities: system.capacities(),
                groups,
            };

            let mut proposed = proposal::propose(&problem).unwrap().unwrap();
            let (factor, solution) = exact::solve(&problem, &[]).unwrap();
            assert_eq!(problem.confirm(&solution), Some(factor.clone()), "{name}");
            assert_eq!(problem.confirm(&proposed), Some(factor), "{name}");
            for (_, weight) in proposed.weights.iter_mut() {
                *weight += &Rational::power_of_ten(-30);
            }
            assert_eq!(
                problem.confirm(&proposed),
                None,
                "no tolerance may pass {name}"
            );
        }
    }
}
