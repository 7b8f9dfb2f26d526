//! The matching LP and its dual, for any code that can name its cheapest recovery sets.
//!
//! The simplex method runs in floats and proposes a basis. That counts only if exact arithmetic
//! finds in it a matching and prices of equal value; otherwise the method runs again in fractions.

mod confirm;
mod number;
mod problem;
mod simplex;

use super::{Assignment, Cover, Duality, Headroom, LeastLoad, Matching};
use crate::code::{Object, Pricing, RecoverySet, System};
use crate::math::Rational;
use crate::{Error, Result};
use confirm::{Optimum, Prices};
use problem::{Goal, Group, Problem};
use simplex::Simplex;
use std::cell::RefCell;
use std::sync::Arc;

/// Floats get this many tries, each from the edges of the one before.
const ATTEMPTS: usize = 3;
/// How many edges, for each server, one question leaves to the next.
const KEPT_A_SERVER: usize = 6;

/// Questions to one system. Each starts from the edges of the last basis, so that a near one is quick.
pub struct Lp<'a> {
    system: &'a System,
    pricing: Arc<Pricing>,
    edges: RefCell<Vec<RecoverySet>>,
}

/// The end of the ray through a point, and the cheapest matching for the point if it is servable.
pub struct Service {
    pub headroom: Headroom,
    pub edges: Vec<Assignment>,
}

impl<'a> Lp<'a> {
    pub fn new(system: &'a System) -> Self {
        Self {
            system,
            pricing: system.code().pricing(),
            edges: RefCell::default(),
        }
    }

    pub fn servers(&self) -> usize {
        self.system.servers()
    }

    pub fn last_edges(&self) -> Vec<RecoverySet> {
        self.edges.borrow().clone()
    }

    /// They must be recovery sets of this code.
    pub fn start_from(&self, edges: &[RecoverySet]) {
        self.edges.replace(edges.to_vec());
    }

    /// `None` at the origin.
    pub fn headroom(&self, point: &[Rational]) -> Result<Option<Headroom>> {
        match self.problem(point)? {
            Posed::Origin => Ok(None),
            Posed::Hopeless(headroom) => Ok(Some(headroom)),
            Posed::Problem(problem) => {
                let (optimum, _) = self.solve(&problem, Goal::Reach, None)?;
                self.headroom_of(optimum, point).map(Some)
            }
        }
    }

    /// The prices that refuse `point`. This needs only one of the two proofs.
    pub fn refusal(&self, point: &[Rational]) -> Result<Option<Cover>> {
        /// Which proof to try first.
        const CLEARLY_SHORT: f64 = 1.0 - 1e-7;

        if let Posed::Problem(problem) = self.problem(point)? {
            let mut floats = Simplex::<f64>::new(&problem, &self.edges.borrow(), 0);
            floats.run_until(Goal::Reach, |floats| floats.factor() >= 1.0)?;
            self.keep(floats.edges());

            let serves = || {
                problem
                    .weights(&floats.basis, Goal::Reach)
                    .is_some_and(|weights| weights.factor >= Rational::ONE)
            };
            if floats.factor() > CLEARLY_SHORT && serves() {
                return Ok(None);
            }
            if let Some(prices) = problem.prices(&floats.basis, Goal::Reach)?
                && problem
                    .bound(&prices)
                    .is_some_and(|bound| bound < Rational::ONE)
            {
                return self.cover(prices, Goal::Reach, point).map(Some);
            }
        }
        Ok(self
            .headroom(point)?
            .and_then(|headroom| headroom.refusal().cloned()))
    }

    /// `None` at the origin. Beyond the region there are no edges.
    pub fn serve(&self, point: &[Rational]) -> Result<Option<Service>> {
        let problem = match self.problem(point)? {
            Posed::Origin => return Ok(None),
            Posed::Hopeless(headroom) => {
                return Ok(Some(Service {
                    headroom,
                    edges: Vec::new(),
                }));
            }
            Posed::Problem(problem) => problem,
        };
        let (reach, floats) = self.solve(&problem, Goal::Reach, None)?;
        let headroom = self.headroom_of(reach, point)?;

        let mut edges = Vec::new();
        if headroom.refusal().is_none() {
            edges = self
                .solve(&problem, Goal::LeastLoad(&Rational::ONE), floats)?
                .0
                .weights
                .edges;
        }
        Ok(Some(Service { headroom, edges }))
    }

    /// A servable demand with the largest total, among those with no rate above that of `point`.
    pub fn most_served(&self, point: &[Rational]) -> Result<Vec<Rational>> {
        let problem = self.problem_for(point);
        let mut edges = Vec::new();
        if !problem.groups.is_empty() {
            edges = self
                .solve(&problem, Goal::Throughput, None)?
                .0
                .weights
                .edges;
        }
        Ok(Matching::new(edges, self.servers()).served(point.len()))
    }

    /// `point` must be servable.
    pub fn least_load(&self, point: &[Rational]) -> Result<LeastLoad> {
        let goal = Goal::LeastLoad(&Rational::ONE);
        let prices = match self.problem(point)? {
            Posed::Problem(problem) => self.solve(&problem, goal, None)?.0.prices,
            Posed::Origin | Posed::Hopeless(_) => Prices::free(self.system.servers()),
        };
        Ok(LeastLoad(self.cover(prices, goal, point)?))
    }

    pub fn duality(&self) -> Result<Duality> {
        let (n, k) = (self.system.servers(), self.system.objects());
        let objects: Vec<Object> = Object::all(k)
            .filter(|&object| self.pricing.can_recover(object))
            .collect();
        if objects.is_empty() {
            return Ok(Duality {
                size: Rational::ZERO,
                matching: Matching::new(Vec::new(), n),
                cover: vec![Rational::ZERO; n],
            });
        }

        let groups = vec![Group {
            weight: Rational::ONE,
            objects,
        }];
        let problem = Problem::new(&self.pricing, self.system.capacities(), k, groups);
        let (Optimum { weights, prices }, _) = self.solve(&problem, Goal::Reach, None)?;
        let unit = prices
            .objects
            .iter()
            .map(|(_, price)| price)
            .min()
            .map_or(Rational::ONE, Rational::clone);

        Ok(Duality {
            size: weights.factor,
            matching: Matching::new(weights.edges, n),
            cover: prices.servers.iter().map(|price| price / &unit).collect(),
        })
    }

    fn problem(&self, point: &[Rational]) -> Result<Posed<'_>> {
        let wanted = || Object::all(point.len()).filter(|object| point[object.0].is_positive());
        if wanted().next().is_none() {
            return Ok(Posed::Origin);
        }
        if !wanted().all(|object| self.pricing.can_recover(object)) {
            let cover = self.cover(Prices::free(self.system.servers()), Goal::Reach, point)?;
            return Ok(Posed::Hopeless(Headroom {
                factor: Rational::ZERO,
                cover,
            }));
        }

        Ok(Posed::Problem(self.problem_for(point)))
    }

    /// The LP with a group for each object that is asked for and can be recovered.
    fn problem_for(&self, point: &[Rational]) -> Problem<'_> {
        let groups = Object::all(point.len())
            .filter(|&object| point[object.0].is_positive() && self.pricing.can_recover(object))
            .map(|object| Group {
                weight: point[object.0].clone(),
                objects: vec![object],
            });
        Problem::new(
            &self.pricing,
            self.system.capacities(),
            point.len(),
            groups.collect(),
        )
    }

    /// `reached` is where floats stand at the end of the ray, if they have been there. The same is
    /// given back if they found this optimum.
    fn solve<'p>(
        &self,
        problem: &'p Problem,
        goal: Goal,
        mut reached: Option<Simplex<'p, f64>>,
    ) -> Result<(Optimum, Option<Simplex<'p, f64>>)> {
        let has_two_phases = matches!(goal, Goal::LeastLoad(_));

        for attempt in 0..ATTEMPTS {
            let mut floats = match reached.take() {
                Some(floats) => floats,
                None => {
                    let mut floats = Simplex::new(problem, &self.edges.borrow(), attempt);
                    floats.run(goal.first_phase())?;
                    floats
                }
            };
            if has_two_phases {
                floats.run(goal)?;
            }

            self.keep(floats.edges());
            if let Some(optimum) = problem.confirm(&floats.basis, goal)? {
                return Ok((optimum, Some(floats)));
            }
        }
        Ok((
            solve_in_fractions(problem, goal, &self.edges.borrow())?,
            None,
        ))
    }

    fn keep(&self, mut edges: Vec<RecoverySet>) {
        edges.truncate(KEPT_A_SERVER * self.system.servers() + self.system.objects());
        edges.reverse();
        self.edges.replace(edges);
    }

    fn headroom_of(&self, optimum: Optimum, point: &[Rational]) -> Result<Headroom> {
        Ok(Headroom {
            factor: optimum.weights.factor,
            cover: self.cover(optimum.prices, Goal::Reach, point)?,
        })
    }

    /// With a price for every object. One without recovery sets may have any, so it refuses a point
    /// at no cost.
    fn cover(&self, prices: Prices, goal: Goal, point: &[Rational]) -> Result<Cover> {
        let mut objects: Vec<Rational> = point
            .iter()
            .map(|rate| usize::from(rate.is_positive()).into())
            .collect();
        let mut others: Vec<Object> = Object::all(point.len()).collect();
        for (object, price) in prices.objects {
            objects[object.0] = price;
            others.retain(|&other| other != object);
        }

        let with_toll: Vec<Rational> = prices
            .servers
            .iter()
            .map(|price| price + Rational::from(goal.toll()))
            .collect();
        for (set, price) in self
            .pricing
            .exactly(&others, &with_toll)?
            .into_iter()
            .flatten()
        {
            objects[set.object.0] = price;
        }
        Ok(Cover {
            servers: prices.servers,
            objects,
        })
    }
}

enum Posed<'a> {
    Origin,
    /// An object that is asked for has no recovery set.
    Hopeless(Headroom),
    Problem(Problem<'a>),
}

fn solve_in_fractions(problem: &Problem, goal: Goal, edges: &[RecoverySet]) -> Result<Optimum> {
    let mut exact = Simplex::<Rational>::new(problem, edges, 0);
    exact.run(goal.first_phase())?;
    exact.run(goal)?;
    problem.confirm(&exact.basis, goal)?.ok_or_else(|| {
        Error::failure(
            "the LP's optimum could not be confirmed",
            "this is a fault of the program: please report the code and the point",
        )
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::rates;

    #[test]
    fn a_point_well_inside_is_served_by_the_small_sets() {
        let system = System::from_layout("a, a, b, a+b", None).unwrap();
        let matching = system
            .serve(&rates("1.25, 0.5"), crate::Method::Lp)
            .unwrap()
            .unwrap();
        assert_eq!(matching.loads(), rates("1, 0.25, 0.5, 0"));
    }

    #[test]
    fn fractions_alone_reach_the_optima_that_floats_propose() {
        for name in [
            "hamming:3",
            "reed-muller:1,3",
            "mixed:2,3,2",
            "simplex:4",
            "lrc:6,2,2",
        ] {
            let system = System::from_name(name, None).unwrap();
            let point: Vec<Rational> = (1..=system.objects()).map(Rational::from).collect();
            let lp = Lp::new(&system);
            let Ok(Posed::Problem(problem)) = lp.problem(&point) else {
                panic!("{name}")
            };

            let factor = lp.headroom(&point).unwrap().unwrap().factor;
            assert_eq!(
                solve_in_fractions(&problem, Goal::Reach, &[])
                    .unwrap()
                    .weights
                    .factor,
                factor
            );

            let load = |optimum: Optimum| {
                optimum
                    .weights
                    .edges
                    .iter()
                    .map(Assignment::load)
                    .sum::<Rational>()
            };
            let goal = Goal::LeastLoad(&factor);
            let (proposed, floats) = lp.solve(&problem, goal, None).unwrap();
            assert_eq!(
                load(solve_in_fractions(&problem, goal, &[]).unwrap()),
                load(proposed)
            );

            let throughput = solve_in_fractions(&problem, Goal::Throughput, &[]).unwrap();
            let rates = throughput.weights.edges.iter().map(|edge| &edge.rate);
            assert_eq!(
                rates.sum::<Rational>(),
                lp.most_served(&point).unwrap().iter().sum()
            );

            let beyond = &factor + Rational::power_of_ten(-30);
            let confirmed = problem
                .confirm(&floats.unwrap().basis, Goal::LeastLoad(&beyond))
                .unwrap();
            assert!(confirmed.is_none(), "no tolerance may pass {name}");
        }
    }
}
