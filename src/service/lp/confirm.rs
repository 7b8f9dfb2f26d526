//! Confirms in exact arithmetic a basis that the simplex method has proposed.
//!
//! The linear program is a [`Problem`]. Its rows are the servers, with the capacities μ, and the
//! *groups* of objects. A group's demand is for the sum of its objects' rates, and most groups are
//! one object. Its variable t is the factor by which all demands are
//! scaled. A basis gives two solutions:
//!
//! - The primal one is a matching, which is checked against the limits of the rows.
//! - The dual one is a price d for each server, which is checked only for its sign. Each object is
//!   then priced anew at its cheapest recovery set, so the dual constraints hold by construction.
//!
//! So both are proofs, whatever rounding went into the proposal. If their values agree, both are
//! optimal.

use super::problem::{Objective, Problem, Variable};
use crate::Result;
use crate::code::Object;
use crate::math::{Equation, Rational, dot, solve_exactly};
use crate::service::Assignment;

/// A matching that overloads no server.
pub struct PrimalSolution {
    pub edges: Vec<Assignment>,
    /// The matching carries at least this many times each group's demand.
    pub factor: Rational,
}

/// Nonnegative prices for the servers, and what follows from them.
pub struct DualSolution {
    pub servers: Vec<Rational>,
    /// The price of each requested object's cheapest recovery set, including the objective's cost
    /// per server.
    pub objects: Vec<(Object, Rational)>,
    /// The sum over the groups of demand · price, where a group's price is that of its cheapest
    /// object.
    demand_value: Rational,
    /// The sum over the groups of demand · max(0, 1 − price). This plus d·μ is an upper bound on
    /// the throughput.
    surplus: Rational,
}

impl DualSolution {
    pub fn zero(servers: usize) -> Self {
        Self {
            servers: vec![Rational::ZERO; servers],
            objects: Vec::new(),
            demand_value: Rational::ZERO,
            surplus: Rational::ZERO,
        }
    }
}

/// A primal and a dual solution with the same objective value.
pub struct Optimum {
    pub primal: PrimalSolution,
    pub dual: DualSolution,
}

/// The square system that is left of a basis without its slacks and their rows. The column of t
/// comes last, since it alone has large entries, and [`solve_exactly`] is quickest that way.
struct ReducedBasis {
    variables: Vec<Variable>,
    rows: Vec<usize>,
    /// For each row of the problem, its index in `rows`.
    places: Vec<Option<usize>>,
}

impl ReducedBasis {
    fn new(problem: &Problem, basis: &[Variable]) -> Self {
        let mut variables: Vec<Variable> = basis
            .iter()
            .copied()
            .filter(|variable| !matches!(variable, Variable::Slack(_)))
            .collect();
        variables.sort_by_key(|&variable| match variable {
            Variable::Edge(set) => (set.servers.len(), variable),
            _ => (usize::MAX, variable),
        });

        let mut has_slack = vec![false; problem.rows()];
        for variable in basis {
            if let Variable::Slack(row) = variable {
                has_slack[*row] = true;
            }
        }
        let rows: Vec<usize> = (0..problem.rows()).filter(|&row| !has_slack[row]).collect();
        let mut places = vec![None; problem.rows()];
        for (place, &row) in rows.iter().enumerate() {
            places[row] = Some(place);
        }
        Self {
            variables,
            rows,
            places,
        }
    }

    /// Returns the part of a variable's column that is in `rows`, with the rows numbered as there.
    fn column(
        &self,
        problem: &Problem,
        variable: Variable,
        objective: Objective,
    ) -> Vec<(usize, Rational)> {
        let entries = problem.column(variable, objective).into_iter();
        let kept = entries.filter_map(|(row, entry)| Some((self.places[row]?, entry)));
        kept.collect()
    }
}

impl Problem<'_> {
    /// Returns the matching of `basis`, or `None` if the basis is singular, a rate is negative or a
    /// limit is exceeded.
    pub fn primal_solution(
        &self,
        basis: &[Variable],
        objective: Objective,
    ) -> Option<PrimalSolution> {
        let reduced = ReducedBasis::new(self, basis);
        let limits = self.right_hand_side(objective);
        let equation = |&row: &usize| Equation {
            terms: Vec::new(),
            right: limits[row].clone(),
        };
        let mut equations: Vec<Equation> = reduced.rows.iter().map(equation).collect();
        for (unknown, &variable) in reduced.variables.iter().enumerate() {
            for (place, entry) in reduced.column(self, variable, objective) {
                equations[place].terms.push((unknown, entry));
            }
        }

        let mut edges = Vec::new();
        let mut sums = vec![Rational::ZERO; self.rows()];
        for (&variable, rate) in reduced.variables.iter().zip(solve_exactly(equations)?) {
            if let Variable::Edge(set) = variable
                && !rate.is_zero()
            {
                for row in set
                    .servers()
                    .map(|server| server.0)
                    .chain(self.row_of(set.object))
                {
                    sums[row] += &rate;
                }
                edges.push(Assignment { set, rate });
            }
        }

        let (loads, carried) = sums.split_at(self.servers());
        let limited = match objective {
            Objective::Throughput => &sums,
            Objective::MaxFactor | Objective::MinLoad(_) | Objective::WeightedSum(_) => loads,
        };
        let fits = limited.iter().zip(&limits).all(|(sum, limit)| sum <= limit);
        let factor = carried
            .iter()
            .zip(&self.groups)
            .map(|(carried, group)| carried / &group.demand)
            .min()
            .unwrap_or_default();
        (fits && edges.iter().all(|edge| edge.rate.is_positive()))
            .then_some(PrimalSolution { edges, factor })
    }

    /// Returns the prices of `basis`, or `None` if the basis is singular or a dual value is
    /// negative.
    pub fn dual_solution(
        &self,
        basis: &[Variable],
        objective: Objective,
    ) -> Result<Option<DualSolution>> {
        let reduced = ReducedBasis::new(self, basis);
        let equation = |&variable: &Variable| {
            let mut terms = reduced.column(self, variable, objective);
            // The equation of t is Σ demand · dual = 1 over the groups, and only fixes the scale of
            // the prices. Σ dual = 1 does that too, and avoids the demands, which may be long
            // fractions.
            if let (Objective::MaxFactor, Variable::Factor) = (objective, variable) {
                for (_, entry) in &mut terms {
                    *entry = Rational::ONE;
                }
            }
            let right = objective.coefficient(variable);
            Equation { terms, right }
        };
        let Some(duals) = solve_exactly(reduced.variables.iter().map(equation).collect())
            .filter(|duals| !duals.iter().any(Rational::is_negative))
        else {
            return Ok(None);
        };

        let mut servers = vec![Rational::ZERO; self.servers()];
        for (row, dual) in reduced
            .rows
            .into_iter()
            .zip(duals)
            .filter(|(row, _)| *row < self.servers())
        {
            servers[row] = dual;
        }
        let total_prices: Vec<Rational> = servers
            .iter()
            .map(|price| price + Rational::from(objective.cost_per_server()))
            .collect();
        let wanted: Vec<Object> = Object::all(self.objects())
            .filter(|&object| match objective {
                Objective::WeightedSum(weights) => weights[object.0].is_positive(),
                _ => self.has_edges_of(object),
            })
            .collect();
        let cheapest = self.pricing.cheapest_exactly(&wanted, &total_prices)?;
        let objects: Vec<(Object, Rational)> = cheapest
            .into_iter()
            .flatten()
            .map(|(set, price)| (set.object, price))
            .collect();

        let mut demand_value = Rational::ZERO;
        let mut surplus = Rational::ZERO;
        for group in &self.groups {
            let of_group = objects
                .iter()
                .filter(|(object, _)| group.objects.contains(object));
            // Every object of a group can be recovered, so the minimum exists and the default is
            // never used.
            let cost = of_group
                .map(|(_, price)| price * &group.demand)
                .min()
                .unwrap_or_default();
            demand_value += &cost;
            surplus += &(&group.demand - cost).max(Rational::ZERO);
        }
        Ok(Some(DualSolution {
            servers,
            objects,
            demand_value,
            surplus,
        }))
    }

    /// Returns the upper bound on t that `dual` proves, or `None` if the demand costs nothing at
    /// its prices.
    pub fn factor_bound(&self, dual: &DualSolution) -> Option<Rational> {
        dual.demand_value
            .is_positive()
            .then(|| dot(&dual.servers, self.capacities) / &dual.demand_value)
    }

    /// Returns the solutions of `basis` if both are feasible and their objective values are equal.
    pub fn confirm(&self, basis: &[Variable], objective: Objective) -> Result<Option<Optimum>> {
        let Some(primal) = self.primal_solution(basis, objective) else {
            return Ok(None);
        };
        let Some(dual) = self.dual_solution(basis, objective)? else {
            return Ok(None);
        };

        let is_optimal = match objective {
            Objective::MaxFactor => self.factor_bound(&dual).as_ref() == Some(&primal.factor),
            Objective::MinLoad(scale) => {
                let load: Rational = primal.edges.iter().map(Assignment::load).sum();
                primal.factor >= *scale
                    && load == scale * &dual.demand_value - dot(&dual.servers, self.capacities)
            }
            Objective::Throughput => {
                let total: Rational = primal.edges.iter().map(|edge| &edge.rate).sum();
                total == dot(&dual.servers, self.capacities) + &dual.surplus
            }
            Objective::WeightedSum(weights) => {
                let gain = |edge: &Assignment| &weights[edge.set.object.0] * &edge.rate;
                let total: Rational = primal.edges.iter().map(gain).sum();
                total == dot(&dual.servers, self.capacities)
                    && (dual.objects.iter()).all(|(object, price)| *price >= weights[object.0])
            }
        };
        Ok(is_optimal.then_some(Optimum { primal, dual }))
    }
}
