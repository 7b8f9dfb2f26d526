//! Solves the LP and its dual in floats with good_lp, and rounds to simple fractions. Nothing here
//! is trusted.
//!
//! A code can have many thousands of edges and an optimum needs at most n + k, so edges join a
//! small pool only when the dual's prices show them to be too cheap (column generation).

use super::{EdgeId, Problem, Solution};
use crate::math::Rational;
use crate::{Result, progress};
use good_lp::{
    Expression, ProblemVariables, Solution as _, SolutionStatus, SolverModel, Variable,
    WithTimeLimit, microlp, variable,
};

const EDGES_PER_ROUND: usize = 32;
const MAX_ROUNDS: usize = 60;
/// The solver cannot be cancelled, so each call is bounded. Past that, the exact simplex method
/// takes over.
const SECONDS_PER_SOLVE: f64 = 1.0;
/// Only for rounding and for choosing edges: no verdict depends on it.
const TOLERANCE: f64 = 1e-9;

/// `None` where the solver gives up.
pub(super) fn propose(problem: &Problem) -> Result<Option<Solution>> {
    let Some(floats) = Floats::new(problem) else {
        return Ok(None);
    };

    let mut pool = Vec::new();
    let mut prices = vec![1.0; problem.capacities.len()];
    let mut values = vec![f64::INFINITY; problem.groups.len()];
    for _ in 0..MAX_ROUNDS {
        progress::check()?;
        let bargains = floats.bargains(&prices, &values);
        if bargains.is_empty() {
            break;
        }
        pool.extend(bargains);
        let Some(dual) = floats.dual(&pool) else {
            return Ok(None);
        };
        (prices, values) = dual;
    }

    pool.sort_unstable();
    pool.dedup();

    let highest = prices.iter().copied().fold(TOLERANCE, f64::max);
    let round = |value: f64| Rational::simplest_near(value, TOLERANCE);
    Ok(floats.primal(&pool).map(|weights| {
        let weights = pool
            .iter()
            .zip(weights)
            .map(|(&edge, weight)| (edge, round(weight) * floats.unit));
        Solution {
            weights: weights.filter(|(_, weight)| !weight.is_zero()).collect(),
            prices: prices.iter().map(|price| round(price / highest)).collect(),
        }
    }))
}

/// The problem, scaled so that the largest capacity and the largest weight are 1.
struct Floats<'a> {
    problem: &'a Problem<'a>,
    unit: &'a Rational,
    capacities: Vec<f64>,
    weights: Vec<f64>,
    seconds: f64,
}

impl<'a> Floats<'a> {
    fn new(problem: &'a Problem) -> Option<Self> {
        let unit = problem
            .capacities
            .iter()
            .max()
            .filter(|unit| unit.is_positive())?;
        let heaviest = problem.groups.iter().map(|group| &group.weight).max()?;
        let capacities: Vec<f64> = problem
            .capacities
            .iter()
            .map(|capacity| (capacity / unit).to_f64())
            .collect();

        let weights: Vec<f64> = problem
            .groups
            .iter()
            .map(|group| (&group.weight / heaviest).to_f64())
            .collect();

        // Numbers below the solver's own tolerances would only mislead it.
        let well_scaled = capacities
            .iter()
            .chain(&weights)
            .all(|&value| value == 0.0 || value > 1e-6);
        well_scaled.then_some(Self {
            problem,
            unit,
            capacities,
            weights,
            seconds: SECONDS_PER_SOLVE,
        })
    }

    /// For each group, its cheapest few edges among those that cost less than the group's value.
    fn bargains(&self, prices: &[f64], values: &[f64]) -> Vec<EdgeId> {
        let most = EDGES_PER_ROUND.div_ceil(values.len());
        let mut bargains = Vec::new();

        for (group, value) in values.iter().enumerate() {
            let edges = self.problem.groups[group].edges.iter();
            let costs = edges
                .map(|edge| edge.servers().map(|server| prices[server.0]).sum::<f64>())
                .enumerate();
            let mut cheap: Vec<(usize, f64)> = costs
                .filter(|(_, cost)| cost + TOLERANCE < *value)
                .collect();

            // Neighbours in the list share most servers, so ties are shuffled to get edges that
            // differ.
            cheap.sort_by_cached_key(|&(place, cost)| {
                (
                    (cost * 1e6) as u64,
                    (place as u32).wrapping_mul(0x9e37_79b9),
                )
            });
            bargains.extend(cheap.iter().take(most).map(|&(place, _)| (group, place)));
        }
        bargains
    }

    /// Minimise d·μ with y·λ = 1 and no edge cheaper than its group's y. Gives (d, y).
    fn dual(&self, pool: &[EdgeId]) -> Option<(Vec<f64>, Vec<f64>)> {
        let mut variables = ProblemVariables::new();
        let prices = variables.add_vector(variable().min(0), self.capacities.len());
        let values = variables.add_vector(variable().min(0), self.weights.len());
        let weighted = |terms: &[Variable], factors: &[f64]| {
            terms
                .iter()
                .zip(factors)
                .map(|(&v, &f)| v * f)
                .sum::<Expression>()
        };

        let mut model = variables
            .minimise(weighted(&prices, &self.capacities))
            .using(microlp);
        model.add_constraint(weighted(&values, &self.weights).eq(1));

        for &edge in pool {
            let cost: Expression = self
                .problem
                .edge(edge)
                .servers()
                .map(|server| prices[server.0])
                .sum();
            model.add_constraint(cost.geq(values[edge.0]));
        }

        let solution = solve_within(model, self.seconds)?;
        let read = |variables: &[Variable]| {
            variables
                .iter()
                .map(|&variable| solution.value(variable))
                .collect()
        };
        Some((read(&prices), read(&values)))
    }

    /// The matching LP on the pool. Gives each edge's weight.
    fn primal(&self, pool: &[EdgeId]) -> Option<Vec<f64>> {
        let mut variables = ProblemVariables::new();
        let factor = variables.add(variable().min(0));
        let weights = variables.add_vector(variable().min(0), pool.len());
        let mut carried = vec![Expression::default(); self.weights.len()];
        let mut loads = vec![Expression::default(); self.capacities.len()];
        for (&edge, &weight) in pool.iter().zip(&weights) {
            carried[edge.0] += weight;
            for server in self.problem.edge(edge).servers() {
                loads[server.0] += weight;
            }
        }

        let demands = carried
            .into_iter()
            .zip(&self.weights)
            .map(|(carried, &weight)| carried.eq(factor * weight));
        let limits = loads
            .into_iter()
            .zip(&self.capacities)
            .map(|(load, &capacity)| load.leq(capacity));

        let model = variables
            .maximise(factor)
            .using(microlp)
            .with_all(demands.chain(limits));
        let solution = solve_within(model, self.seconds)?;

        Some(
            weights
                .iter()
                .map(|&weight| solution.value(weight))
                .collect(),
        )
    }
}

/// `None` unless the optimum was reached in time.
fn solve_within<M: SolverModel + WithTimeLimit>(model: M, seconds: f64) -> Option<M::Solution> {
    let solution = model.with_time_limit(seconds).solve().ok()?;
    matches!(solution.status(), SolutionStatus::Optimal).then_some(solution)
}

#[test]
fn a_solver_that_is_out_of_time_proposes_nothing() {
    let system = crate::System::from_name("hamming:3", None).unwrap();
    let edges = system.recovery_sets().unwrap();
    let groups = vec![super::Group {
        weight: Rational::ONE,
        edges: &edges,
    }];
    let problem = Problem {
        capacities: system.capacities(),
        groups,
    };
    let pool: Vec<EdgeId> = (0..edges.len()).map(|place| (0, place)).collect();

    let floats = |seconds| Floats {
        seconds,
        ..Floats::new(&problem).unwrap()
    };
    assert!(floats(3600.0).dual(&pool).is_some() && floats(3600.0).primal(&pool).is_some());
    assert!(floats(0.0).dual(&pool).is_none() && floats(0.0).primal(&pool).is_none());
}
