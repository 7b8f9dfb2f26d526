//! The revised simplex method with column generation, for the linear program in [`Problem`], which
//! defines its rows and the factor t. When no known column has a positive reduced cost, the code is
//! asked for its cheapest recovery sets, with the servers' dual values as their prices.
//!
//! The method is written here because it must continue from a basis as columns arrive, which
//! good_lp cannot do.

use super::inverse::{Inverse, Product, eliminate};
use super::number::Number;
use super::problem::{Objective, Problem, Variable};
use crate::code::{Object, RecoverySet};
use crate::math::Rational;
use crate::{Result, progress};

/// After this many degenerate pivots in a row, Bland's rule takes over, since it cannot cycle.
const MAX_DEGENERATE_PIVOTS: usize = 30;
/// With fewer rows, a dense [`Inverse`] is quick enough, and the column of t is not deferred.
const MIN_ROWS_FOR_DEFERRAL: usize = 150;

/// The state of the simplex method, in the number type `N`.
pub struct Simplex<'a, N> {
    problem: &'a Problem<'a>,
    /// The largest capacity. The right-hand side is divided by it, so that the tolerances of floats
    /// mean the same at any scale.
    unit: Rational,
    /// The column of t in the groups' rows, scaled so that its largest entry is 1.
    demands: Vec<N>,
    /// The number of earlier attempts, which selects the perturbation.
    attempt: usize,
    /// The basic variable of each row.
    pub basis: Vec<Variable>,
    /// The values of the basic variables.
    values: Vec<N>,
    /// The inverse of the basis matrix.
    inverse: Inverse<N>,
    /// The dual value of each row.
    duals: Vec<N>,
    /// The objects' weights, if the objective is a weighted sum.
    weights: Vec<N>,
    /// The columns generated so far, each with the rows of its servers.
    pool: Vec<(RecoverySet, Vec<usize>)>,
}

/// A feasible basis, from which the method can continue with another objective for the same
/// constraints. The fields are those of [`Simplex`].
pub struct WarmBasis<N> {
    attempt: usize,
    basis: Vec<Variable>,
    inverse: Inverse<N>,
}

impl<'a, N: Number> Simplex<'a, N> {
    /// Starts from the slack basis. `edges` are the first columns, apart from those of objects that
    /// are not requested.
    pub fn new(problem: &'a Problem, edges: &[RecoverySet], attempt: usize) -> Self {
        let size = problem.rows();
        let slack_basis = WarmBasis {
            attempt,
            basis: (0..size).map(Variable::Slack).collect(),
            inverse: Inverse::identity(size),
        };
        Self::from_basis(problem, edges, slack_basis)
    }

    /// Starts from a basis that [`Self::into_basis`] returned for the same constraints.
    pub fn from_basis(problem: &'a Problem, edges: &[RecoverySet], start: WarmBasis<N>) -> Self {
        let unit = problem
            .capacities
            .iter()
            .max()
            .filter(|most| most.is_positive())
            .map_or(Rational::ONE, Rational::clone);
        let largest_demand = problem
            .groups
            .iter()
            .map(|group| &group.demand)
            .max()
            .map_or(Rational::ONE, Rational::clone);

        let mut simplex = Self {
            problem,
            unit,
            demands: problem
                .groups
                .iter()
                .map(|group| {
                    N::from_rational(&group.demand).divided_by(&N::from_rational(&largest_demand))
                })
                .collect(),
            attempt: start.attempt,
            basis: start.basis,
            values: Vec::new(),
            inverse: start.inverse,
            duals: Vec::new(),
            weights: Vec::new(),
            pool: Vec::new(),
        };
        simplex.add(edges);
        simplex
    }

    pub fn into_basis(self) -> WarmBasis<N> {
        WarmBasis {
            attempt: self.attempt,
            basis: self.basis,
            inverse: self.inverse,
        }
    }

    fn add(&mut self, edges: &[RecoverySet]) {
        for &set in edges {
            if self.problem.has_edges_of(set.object) {
                let rows = set.servers().map(|server| server.0);
                self.pool.push((set, rows.collect()));
            }
        }
    }

    /// Returns the basic edges and then the other known edges, each with the latest first.
    pub fn edges(&self) -> Vec<RecoverySet> {
        let (basic, others): (Vec<_>, Vec<_>) = self
            .pool
            .iter()
            .rev()
            .map(|(set, _)| *set)
            .partition(|&set| self.basis.contains(&Variable::Edge(set)));
        [basic, others].concat()
    }

    /// Continues from the current basis, which must be feasible for `objective`. It may stop short
    /// of the optimum, so the caller has to confirm the basis.
    pub fn run(&mut self, objective: Objective) -> Result<()> {
        self.run_until(objective, |_| false)
    }

    /// Works like [`Self::run`], but generates no more columns once `has_enough` holds.
    pub fn run_until(
        &mut self,
        objective: Objective,
        has_enough: impl Fn(&Self) -> bool,
    ) -> Result<()> {
        self.set_objective(objective);
        let mut degenerate_pivots = 0;

        for _ in 0..N::MAX_PIVOTS_PER_ROW.saturating_mul(self.basis.len()) {
            let mut entering = self.entering(objective, degenerate_pivots > MAX_DEGENERATE_PIVOTS);
            if entering.is_none() && !has_enough(self) {
                progress::check()?;
                let improving_columns = self.improving_columns(objective)?;
                self.add(&improving_columns);
                entering = self.entering(objective, degenerate_pivots > MAX_DEGENERATE_PIVOTS);
            }
            let Some((variable, reduced_cost)) = entering else {
                break;
            };

            let Some(step) = self.pivot(variable, &reduced_cost, objective) else {
                break;
            };
            degenerate_pivots = if step > N::default() {
                0
            } else {
                degenerate_pivots + 1
            };
            if degenerate_pivots > 0 {
                progress::check()?;
            }
        }
        Ok(())
    }

    /// Recomputes the primal and dual values of the current basis for `objective`.
    fn set_objective(&mut self, objective: Objective) {
        let unit = N::from_rational(&self.unit);
        let perturbed = |(row, limit): (usize, &Rational)| {
            let mut limit = N::from_rational(limit).divided_by(&unit);
            limit += &N::perturbation(row, self.attempt);
            (row, limit)
        };
        let limits = self.problem.right_hand_side(objective);
        let limits = Vec::from_iter(limits.iter().enumerate().map(perturbed));
        self.values = self.inverse.times(&limits).entries;

        if let Objective::WeightedSum(weights) = objective {
            self.weights = weights.iter().map(N::from_rational).collect();
        }
        self.duals = vec![N::default(); self.basis.len()];
        for (row, &variable) in self.basis.iter().enumerate() {
            let coefficient = objective.coefficient(variable);
            if !coefficient.is_zero() {
                let coefficient = N::from_rational(&coefficient);
                self.inverse.add_row(row, &coefficient, &mut self.duals);
            }
        }
    }

    /// Returns, for each object, the price below which one of its recovery sets has a positive
    /// reduced cost.
    fn thresholds(&self, objective: Objective) -> Vec<N> {
        let threshold = |object: Object| match (objective, self.problem.row_of(object)) {
            (Objective::WeightedSum(_), _) => self.weights[object.0].clone(),
            (_, None) => N::default(),
            (Objective::Throughput, Some(row)) => {
                let mut threshold = N::from_integer(1);
                threshold -= &self.duals[row];
                threshold
            }
            (Objective::MaxFactor | Objective::MinLoad(_), Some(row)) => self.duals[row].clone(),
        };
        Object::all(self.problem.objects()).map(threshold).collect()
    }

    /// Solves the pricing subproblem: finds recovery sets with a positive reduced cost.
    fn improving_columns(&self, objective: Objective) -> Result<Vec<RecoverySet>> {
        let mut prices = self.duals[..self.problem.servers()].to_vec();
        for price in &mut prices {
            *price += &N::from_integer(objective.cost_per_server() as i32);
        }

        let wanted: Vec<(Object, N)> = Object::all(self.problem.objects())
            .zip(self.thresholds(objective))
            .filter(|(_, threshold)| threshold.is_improving())
            .collect();
        N::improving_columns(self.problem.pricing, &prices, &wanted)
    }

    /// Chooses the entering variable, and returns it with its reduced cost. That is the largest one
    /// (Dantzig's rule) or the first positive one (Bland's rule). `None` means that no known column
    /// improves the objective.
    fn entering(&self, objective: Objective, uses_blands_rule: bool) -> Option<(Variable, N)> {
        let mut best: Option<(Variable, N)> = None;
        let mut consider = |variable: Variable, reduced_cost: N| {
            let is_better = |(other, largest): &(Variable, N)| {
                if uses_blands_rule {
                    variable < *other
                } else {
                    reduced_cost > *largest
                }
            };
            if reduced_cost.is_improving() && best.as_ref().is_none_or(is_better) {
                best = Some((variable, reduced_cost));
            }
        };

        if matches!(objective, Objective::MaxFactor | Objective::MinLoad(_)) {
            let mut reduced_cost = N::from_rational(&objective.coefficient(Variable::Factor));
            reduced_cost -= &dot(&self.duals[self.problem.servers()..], &self.demands);
            consider(Variable::Factor, reduced_cost);
        }

        // Among slacks with equal reduced costs, that of the last server enters first.
        for (row, dual) in self.duals.iter().enumerate().rev() {
            let mut reduced_cost = N::default();
            reduced_cost -= dual;
            consider(Variable::Slack(row), reduced_cost);
        }

        let cost_per_server = objective.cost_per_server() as i32;
        let thresholds = self.thresholds(objective);
        for (set, servers) in &self.pool {
            let mut reduced_cost = N::from_integer(-cost_per_server * servers.len() as i32);
            reduced_cost += &thresholds[set.object.0];
            for &server in servers {
                reduced_cost -= &self.duals[server];
            }
            consider(Variable::Edge(*set), reduced_cost);
        }
        best
    }

    /// Returns a variable's column, multiplied by the inverse of the basis matrix.
    fn column(&self, variable: Variable, objective: Objective) -> Product<N> {
        let mut column = Vec::new();
        let mut add = |row: usize, entry: &N| column.push((row, entry.clone()));

        match variable {
            Variable::Slack(row) => add(row, &N::from_integer(1)),
            Variable::Factor => {
                for (group, demand) in self.demands.iter().enumerate() {
                    add(self.problem.servers() + group, demand);
                }
            }
            Variable::Edge(set) => {
                for server in set.servers() {
                    add(server.0, &N::from_integer(1));
                }
                if let Some(group) = self.problem.row_of(set.object) {
                    add(group, &N::from_integer(objective.group_row_entry()));
                }
            }
        }
        self.inverse.times(&column)
    }

    /// Brings `entering` into the basis by the ratio test, and returns the length of the step. The
    /// LP is bounded, so the result is `None` only where rounding has hidden every pivot.
    fn pivot(&mut self, entering: Variable, reduced_cost: &N, objective: Objective) -> Option<N> {
        let column = self.column(entering, objective);
        // This holds the ratio, the basic variable and its row. Equal ratios go to the first
        // variable, as Bland's rule requires.
        let mut min_ratio: Option<(N, Variable, usize)> = None;
        for (row, entry) in column
            .entries
            .iter()
            .enumerate()
            .filter(|(_, entry)| entry.is_pivot())
        {
            let value = if self.values[row] > N::default() {
                self.values[row].divided_by(entry)
            } else {
                N::default()
            };
            let limit = Some((value, self.basis[row], row));
            if min_ratio.is_none() || limit < min_ratio {
                min_ratio = limit;
            }
        }
        let (step, _, leaving) = min_ratio?;

        eliminate(&mut self.values, &column.entries, leaving);
        let is_dense = entering == Variable::Factor && self.basis.len() >= MIN_ROWS_FOR_DEFERRAL;
        self.inverse.replace(leaving, column, is_dense);
        self.inverse.add_row(leaving, reduced_cost, &mut self.duals);

        self.basis[leaving] = entering;
        Some(step)
    }
}

impl Simplex<'_, f64> {
    /// Estimates the headroom t, after a run with [`Objective::MaxFactor`].
    pub fn factor(&self) -> f64 {
        let largest_demand = self
            .problem
            .groups
            .iter()
            .map(|group| group.demand.to_f64())
            .fold(0.0, f64::max);
        let place = self
            .basis
            .iter()
            .position(|&variable| variable == Variable::Factor);
        place.map_or(0.0, |place| {
            self.values[place] * self.unit.to_f64() / largest_demand
        })
    }
}

fn dot<N: Number>(left: &[N], right: &[N]) -> N {
    let mut sum = N::default();
    for (a, b) in left.iter().zip(right) {
        sum += &a.times(b);
    }
    sum
}
