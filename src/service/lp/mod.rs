//! Answers questions about any code by the linear program (LP) of fractional matchings, and its
//! dual. [`problem`] states the LP. A `point` is a demand, with a request rate for each object.
//!
//! The simplex method runs in floats and proposes a basis. The basis is accepted only if exact
//! arithmetic finds in it a matching and prices of equal value. Otherwise the method runs again in
//! fractions.

mod confirm;
mod inverse;
mod number;
mod problem;
mod simplex;

use super::{Assignment, Cover, Duality, Headroom, Matching, Maximum, MinLoad};
use crate::code::{Object, ObjectSet, Pricing, RecoverySet, System};
use crate::math::Rational;
use crate::{Error, Result};
use confirm::{DualSolution, Optimum};
use problem::{Group, Objective, Problem};
use simplex::{Simplex, WarmBasis};
use std::cell::RefCell;
use std::sync::Arc;

/// The simplex method gets this many attempts in floats. Each has a smaller perturbation than the
/// one before, and starts with its columns.
const FLOAT_ATTEMPTS: usize = 3;
/// One solve leaves this many columns for each server, and one for each object, to the next solve.
const WARM_COLUMNS_PER_SERVER: usize = 6;

/// The LP solver of one system. Each solve is warm-started with the columns of the one before, so
/// that a nearby demand is answered quickly.
pub struct Lp<'a> {
    system: &'a System,
    pricing: Arc<Pricing>,
    warm_columns: RefCell<Vec<RecoverySet>>,
    /// The optimal basis of the last weighted sum. It is feasible for any other weights.
    warm_basis: RefCell<Option<WarmBasis<f64>>>,
}

/// The headroom of a demand, and a matching for it.
pub struct Service {
    pub headroom: Headroom,
    /// The matching with the least total load. It is empty if the demand is not servable.
    pub edges: Vec<Assignment>,
}

impl<'a> Lp<'a> {
    pub fn new(system: &'a System) -> Self {
        Self {
            system,
            pricing: system.code().pricing(),
            warm_columns: RefCell::default(),
            warm_basis: RefCell::default(),
        }
    }

    pub fn servers(&self) -> usize {
        self.system.servers()
    }

    /// Returns the columns with which the next solve would be warm-started.
    pub fn warm_columns(&self) -> Vec<RecoverySet> {
        self.warm_columns.borrow().clone()
    }

    /// Warm-starts the next solve with `edges`, which must be recovery sets of this code.
    pub fn warm_start(&self, edges: &[RecoverySet]) {
        self.warm_columns.replace(edges.to_vec());
    }

    /// Returns the headroom of `point`, or `None` at the origin.
    pub fn headroom(&self, point: &[Rational]) -> Result<Option<Headroom>> {
        match self.formulate(point)? {
            Formulation::Origin => Ok(None),
            Formulation::Unrecoverable(headroom) => Ok(Some(headroom)),
            Formulation::Problem(problem) => {
                let optimum = self.solve(&problem, Objective::MaxFactor, None)?.optimum;
                self.headroom_of(optimum, point).map(Some)
            }
        }
    }

    /// Returns the factor of [`Self::headroom`] alone, which saves pricing the objects that are not
    /// requested.
    pub fn headroom_factor(&self, point: &[Rational]) -> Result<Option<Rational>> {
        Ok(match self.formulate(point)? {
            Formulation::Origin => None,
            Formulation::Unrecoverable(headroom) => Some(headroom.factor),
            Formulation::Problem(problem) => {
                let solved = self.solve(&problem, Objective::MaxFactor, None)?;
                Some(solved.optimum.primal.factor)
            }
        })
    }

    /// Returns prices that refuse `point`, or `None` if it is servable. This is quicker than
    /// [`Self::headroom`], since it needs a primal or a dual solution, but no optimum.
    pub fn refusal(&self, point: &[Rational]) -> Result<Option<Cover>> {
        /// Above this estimate of the headroom, a matching is tried before prices are.
        const NEARLY_ONE: f64 = 1.0 - 1e-7;

        if let Formulation::Problem(problem) = self.formulate(point)? {
            let mut floats = Simplex::<f64>::new(&problem, &self.warm_columns.borrow(), 0);
            floats.run_until(Objective::MaxFactor, |floats| floats.factor() >= 1.0)?;
            self.keep_for_warm_start(floats.edges());

            let serves = || {
                problem
                    .primal_solution(&floats.basis, Objective::MaxFactor)
                    .is_some_and(|primal| primal.factor >= Rational::ONE)
            };
            if floats.factor() > NEARLY_ONE && serves() {
                return Ok(None);
            }
            if let Some(prices) = problem.dual_solution(&floats.basis, Objective::MaxFactor)?
                && problem
                    .factor_bound(&prices)
                    .is_some_and(|bound| bound < Rational::ONE)
            {
                return self.cover(prices, Objective::MaxFactor, point).map(Some);
            }
        }
        Ok(self
            .headroom(point)?
            .and_then(|headroom| headroom.refusal().cloned()))
    }

    /// Returns the headroom of `point` and its cheapest matching, or `None` at the origin.
    pub fn serve(&self, point: &[Rational]) -> Result<Option<Service>> {
        let problem = match self.formulate(point)? {
            Formulation::Origin => return Ok(None),
            Formulation::Unrecoverable(headroom) => {
                return Ok(Some(Service {
                    headroom,
                    edges: Vec::new(),
                }));
            }
            Formulation::Problem(problem) => problem,
        };
        let Solved { optimum, floats } = self.solve(&problem, Objective::MaxFactor, None)?;
        let headroom = self.headroom_of(optimum, point)?;

        let mut edges = Vec::new();
        if headroom.refusal().is_none() {
            edges = self
                .solve(&problem, Objective::MinLoad(&Rational::ONE), floats)?
                .optimum
                .primal
                .edges;
        }
        Ok(Some(Service { headroom, edges }))
    }

    /// Returns a servable demand with the largest total, among those with no rate above that of
    /// `point`.
    pub fn max_throughput_demand(&self, point: &[Rational]) -> Result<Vec<Rational>> {
        let problem = self.problem_for(point);
        let mut edges = Vec::new();
        if !problem.groups.is_empty() {
            edges = self
                .solve(&problem, Objective::Throughput, None)?
                .optimum
                .primal
                .edges;
        }
        Ok(Matching::new(edges, self.servers()).served(point.len()))
    }

    /// Returns prices that prove the least total load of `point`, which must be servable.
    pub fn min_load(&self, point: &[Rational]) -> Result<MinLoad> {
        let objective = Objective::MinLoad(&Rational::ONE);
        let prices = match self.formulate(point)? {
            Formulation::Problem(problem) => self.solve(&problem, objective, None)?.optimum.dual,
            Formulation::Origin | Formulation::Unrecoverable(_) => {
                DualSolution::zero(self.system.servers())
            }
        };
        Ok(MinLoad(self.cover(prices, objective, point)?))
    }

    /// Returns a maximum fractional matching and a minimum fractional vertex cover.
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
            demand: Rational::ONE,
            objects,
        }];
        let problem = Problem::new(&self.pricing, self.system.capacities(), k, groups);
        let Optimum { primal, dual } = self.solve(&problem, Objective::MaxFactor, None)?.optimum;
        // In a vertex cover every recovery set costs at least 1, so the cheapest one sets the unit.
        let unit = dual
            .objects
            .iter()
            .map(|(_, price)| price)
            .min()
            .map_or(Rational::ONE, Rational::clone);

        Ok(Duality {
            size: primal.factor,
            matching: Matching::new(primal.edges, n),
            cover: dual.servers.iter().map(|price| price / &unit).collect(),
        })
    }

    /// Returns the largest weighted sum of the rates. No weight may be negative. The method
    /// continues from the basis of the last call.
    pub fn maximum(&self, weights: &[Rational]) -> Result<Maximum> {
        let (n, k) = (self.system.servers(), self.system.objects());
        let mut gains = weights.to_vec();
        for lost in Object::all(k).filter(|&object| !self.pricing.can_recover(object)) {
            gains[lost.0] = Rational::ZERO;
        }
        let unit = &gains.iter().max().cloned().unwrap_or_default();
        if unit.is_zero() {
            return Ok(Maximum::at_origin(weights, n));
        }
        let gains: Vec<Rational> = gains.iter().map(|gain| gain / unit).collect();
        let objective = Objective::WeightedSum(&gains);
        let problem = Problem::new(&self.pricing, self.system.capacities(), k, Vec::new());

        let mut resumed = None;
        if let Some(basis) = self.warm_basis.take() {
            let mut floats = Simplex::from_basis(&problem, &self.warm_columns.borrow(), basis);
            floats.run(objective)?;
            resumed = Some(floats);
        }
        let Solved { optimum, floats } = self.solve(&problem, objective, resumed)?;
        self.warm_basis.replace(floats.map(Simplex::into_basis));

        let mut point = vec![Rational::ZERO; k];
        for edge in &optimum.primal.edges {
            // The basis may keep edges from earlier weights, which now gain nothing.
            if gains[edge.set.object.0].is_positive() {
                point[edge.set.object.0] += &edge.rate;
            }
        }
        let prices = optimum.dual.servers.iter().map(|price| price * unit);
        Ok(Maximum::new(weights, point, prices.collect()))
    }

    /// Sets up the LP for `point`, unless its headroom is known without one.
    fn formulate(&self, point: &[Rational]) -> Result<Formulation<'_>> {
        let wanted = || Object::all(point.len()).filter(|object| point[object.0].is_positive());
        if wanted().next().is_none() {
            return Ok(Formulation::Origin);
        }
        if !wanted().all(|object| self.pricing.can_recover(object)) {
            let cover = self.cover(
                DualSolution::zero(self.system.servers()),
                Objective::MaxFactor,
                point,
            )?;
            return Ok(Formulation::Unrecoverable(Headroom {
                factor: Rational::ZERO,
                cover,
            }));
        }

        Ok(Formulation::Problem(self.problem_for(point)))
    }

    /// Sets up the LP with a group for each object that is requested and can be recovered.
    fn problem_for(&self, point: &[Rational]) -> Problem<'_> {
        let groups = Object::all(point.len())
            .filter(|&object| point[object.0].is_positive() && self.pricing.can_recover(object))
            .map(|object| Group {
                demand: point[object.0].clone(),
                objects: vec![object],
            });
        Problem::new(
            &self.pricing,
            self.system.capacities(),
            point.len(),
            groups.collect(),
        )
    }

    /// Finds an exact optimum. `first_phase` may be the [`Solved::floats`] of an earlier call,
    /// which has already solved the first phase of `objective`.
    fn solve<'p>(
        &self,
        problem: &'p Problem,
        objective: Objective,
        mut first_phase: Option<Simplex<'p, f64>>,
    ) -> Result<Solved<'p>> {
        let has_two_phases = matches!(objective, Objective::MinLoad(_));

        for attempt in 0..FLOAT_ATTEMPTS {
            let mut floats = match first_phase.take() {
                Some(floats) => floats,
                None => {
                    let mut floats = Simplex::new(problem, &self.warm_columns.borrow(), attempt);
                    floats.run(objective.first_phase())?;
                    floats
                }
            };
            if has_two_phases {
                floats.run(objective)?;
            }

            self.keep_for_warm_start(floats.edges());
            if let Some(optimum) = problem.confirm(&floats.basis, objective)? {
                return Ok(Solved {
                    optimum,
                    floats: Some(floats),
                });
            }
        }
        Ok(Solved {
            optimum: solve_in_fractions(problem, objective, &self.warm_columns.borrow())?,
            floats: None,
        })
    }

    /// Keeps the first of `edges`, which come in order of importance. They are stored in reverse,
    /// since [`Simplex::edges`] ranks the latest columns first.
    fn keep_for_warm_start(&self, mut edges: Vec<RecoverySet>) {
        edges.truncate(WARM_COLUMNS_PER_SERVER * self.system.servers() + self.system.objects());
        edges.reverse();
        self.warm_columns.replace(edges);
    }

    fn headroom_of(&self, optimum: Optimum, point: &[Rational]) -> Result<Headroom> {
        Ok(Headroom {
            factor: optimum.primal.factor,
            cover: self.cover(optimum.dual, Objective::MaxFactor, point)?,
        })
    }

    /// Extends a dual solution to a price for every object. An object without recovery sets may
    /// have any price, and gets 1 if it is requested, so that the cover refuses `point`.
    fn cover(
        &self,
        prices: DualSolution,
        objective: Objective,
        point: &[Rational],
    ) -> Result<Cover> {
        let mut objects: Vec<Rational> = point
            .iter()
            .map(|rate| usize::from(rate.is_positive()).into())
            .collect();
        let priced: ObjectSet = prices.objects.iter().map(|(object, _)| *object).collect();
        let others =
            Vec::from_iter(Object::all(point.len()).filter(|&object| !priced.contains(object)));
        for (object, price) in prices.objects {
            objects[object.0] = price;
        }

        let total_prices: Vec<Rational> = prices
            .servers
            .iter()
            .map(|price| price + Rational::from(objective.cost_per_server()))
            .collect();
        for (set, price) in self
            .pricing
            .cheapest_exactly(&others, &total_prices)?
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

/// The result of [`Lp::solve`].
struct Solved<'a> {
    optimum: Optimum,
    /// The state of the simplex method in floats, if its basis was the one confirmed.
    floats: Option<Simplex<'a, f64>>,
}

/// The LP for a demand, or the reason why none is needed.
enum Formulation<'a> {
    /// No object is requested.
    Origin,
    /// A requested object has no recovery set, so the headroom is 0.
    Unrecoverable(Headroom),
    Problem(Problem<'a>),
}

/// Runs the simplex method in exact arithmetic, with `edges` as its first columns.
fn solve_in_fractions(
    problem: &Problem,
    objective: Objective,
    edges: &[RecoverySet],
) -> Result<Optimum> {
    let mut exact = Simplex::<Rational>::new(problem, edges, 0);
    exact.run(objective.first_phase())?;
    exact.run(objective)?;
    problem.confirm(&exact.basis, objective)?.ok_or_else(|| {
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
            let Ok(Formulation::Problem(problem)) = lp.formulate(&point) else {
                panic!("{name}")
            };

            let factor = lp.headroom(&point).unwrap().unwrap().factor;
            assert_eq!(
                solve_in_fractions(&problem, Objective::MaxFactor, &[])
                    .unwrap()
                    .primal
                    .factor,
                factor
            );

            let load = |optimum: Optimum| {
                optimum
                    .primal
                    .edges
                    .iter()
                    .map(Assignment::load)
                    .sum::<Rational>()
            };
            let objective = Objective::MinLoad(&factor);
            let Solved {
                optimum: proposed,
                floats,
            } = lp.solve(&problem, objective, None).unwrap();
            assert_eq!(
                load(solve_in_fractions(&problem, objective, &[]).unwrap()),
                load(proposed)
            );

            let throughput = solve_in_fractions(&problem, Objective::Throughput, &[]).unwrap();
            let rates = throughput.primal.edges.iter().map(|edge| &edge.rate);
            assert_eq!(
                rates.sum::<Rational>(),
                lp.max_throughput_demand(&point).unwrap().iter().sum()
            );

            let beyond = &factor + Rational::power_of_ten(-30);
            let confirmed = problem
                .confirm(&floats.unwrap().basis, Objective::MinLoad(&beyond))
                .unwrap();
            assert!(confirmed.is_none(), "no tolerance may pass {name}");
        }
    }
}
