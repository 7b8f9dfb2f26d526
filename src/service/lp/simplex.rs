//! The revised simplex method with column generation: when no edge at hand gains anything, the code is
//! asked for its cheapest ones at the current prices.
//!
//! It is our own because it must go on from a basis as columns arrive, which good_lp cannot.

use super::number::Number;
use super::problem::{Goal, Problem, Variable};
use crate::code::RecoverySet;
use crate::math::Rational;
use crate::{Result, progress};

/// After this many pivots that gain nothing, Bland's rule takes over, which cannot cycle.
const PATIENCE: usize = 30;

pub struct Simplex<'a, N> {
    problem: &'a Problem<'a>,
    /// The largest capacity, which is taken for 1.
    unit: Rational,
    /// The column of t, scaled so that its largest entry is 1.
    weights: Vec<N>,
    attempt: usize,
    pub basis: Vec<Variable>,
    values: Vec<N>,
    /// The inverse of the basis, by columns.
    inverse: Vec<Vec<N>>,
    duals: Vec<N>,
    /// The edges at hand, each with its rows.
    pool: Vec<(RecoverySet, Vec<usize>)>,
}

impl<'a, N: Number> Simplex<'a, N> {
    /// At the origin, where the slacks are the basis.
    pub fn new(problem: &'a Problem, edges: &[RecoverySet], attempt: usize) -> Self {
        let size = problem.rows();
        let unit = problem
            .capacities
            .iter()
            .max()
            .filter(|most| most.is_positive())
            .map_or(Rational::ONE, Rational::clone);
        let heaviest = problem
            .groups
            .iter()
            .map(|group| &group.weight)
            .max()
            .map_or(Rational::ONE, Rational::clone);
        let column = |own: usize| (0..size).map(|row| N::whole((row == own).into())).collect();

        let mut simplex = Self {
            problem,
            unit,
            weights: problem
                .groups
                .iter()
                .map(|group| N::exact(&group.weight).over(&N::exact(&heaviest)))
                .collect(),
            attempt,
            basis: (0..size).map(Variable::Slack).collect(),
            values: Vec::new(),
            inverse: (0..size).map(column).collect(),
            duals: Vec::new(),
            pool: Vec::new(),
        };
        simplex.add(edges);
        simplex
    }

    fn add(&mut self, edges: &[RecoverySet]) {
        for &set in edges {
            if let Some(group) = self.problem.row_of(set.object) {
                let rows = set.servers().map(|server| server.0).chain([group]);
                self.pool.push((set, rows.collect()));
            }
        }
    }

    /// The edges of the basis, and then the others, the latest first.
    pub fn edges(&self) -> Vec<RecoverySet> {
        let (basic, others): (Vec<_>, Vec<_>) = self
            .pool
            .iter()
            .rev()
            .map(|(set, _)| *set)
            .partition(|&set| self.basis.contains(&Variable::Edge(set)));
        [basic, others].concat()
    }

    /// Goes on from the basis that it has, which must be feasible for `goal`. Only confirming the
    /// basis shows whether it reached the optimum.
    pub fn run(&mut self, goal: Goal) -> Result<()> {
        self.run_until(goal, |_| false)
    }

    /// The same, but it asks for no more edges once it `has_enough`.
    pub fn run_until(&mut self, goal: Goal, has_enough: impl Fn(&Self) -> bool) -> Result<()> {
        self.aim_at(goal);
        let mut stalled = 0;

        for _ in 0..N::MOST_PIVOTS_A_ROW.saturating_mul(self.basis.len()) {
            let mut entering = self.entering(goal, stalled > PATIENCE);
            if entering.is_none() && !has_enough(self) {
                progress::check()?;
                let bargains = self.bargains(goal)?;
                self.add(&bargains);
                entering = self.entering(goal, stalled > PATIENCE);
            }
            let Some((variable, gain)) = entering else {
                break;
            };

            let Some(step) = self.pivot(variable, &gain, goal) else {
                break;
            };
            stalled = if step > N::default() { 0 } else { stalled + 1 };
            if stalled > 0 {
                progress::check()?;
            }
        }
        Ok(())
    }

    fn aim_at(&mut self, goal: Goal) {
        let unit = N::exact(&self.unit);
        self.values = vec![N::default(); self.basis.len()];
        for (row, limit) in self.problem.right_side(goal).iter().enumerate() {
            let mut limit = N::exact(limit).over(&unit);
            limit += &N::nudge(row, self.attempt);
            for (value, entry) in self.values.iter_mut().zip(&self.inverse[row]) {
                *value += &limit.times(entry);
            }
        }

        let gains: Vec<N> = self
            .basis
            .iter()
            .map(|&variable| N::whole(goal.gain(variable)))
            .collect();
        self.duals = self
            .inverse
            .iter()
            .map(|column| dot(column, &gains))
            .collect();
    }

    /// For each group, what a unit of rate on one of its edges gains, before its servers are paid for.
    fn worths(&self, goal: Goal) -> Vec<N> {
        let worth = |dual: &N| match goal {
            Goal::Throughput => {
                let mut worth = N::whole(1);
                worth -= dual;
                worth
            }
            Goal::Reach | Goal::LeastLoad(_) => dual.clone(),
        };
        self.duals[self.problem.servers()..]
            .iter()
            .map(worth)
            .collect()
    }

    fn bargains(&self, goal: Goal) -> Result<Vec<RecoverySet>> {
        let mut prices = self.duals[..self.problem.servers()].to_vec();
        for price in &mut prices {
            *price += &N::whole(goal.toll() as i32);
        }

        let mut wanted = Vec::new();
        for (group, worth) in self
            .problem
            .groups
            .iter()
            .zip(self.worths(goal))
            .filter(|(_, worth)| worth.is_gain())
        {
            wanted.extend(group.objects.iter().map(|&object| (object, worth.clone())));
        }
        N::bargains(self.problem.pricing, &prices, &wanted)
    }

    /// The variable that gains most, or else the first that gains at all; with its gain.
    fn entering(&self, goal: Goal, takes_first: bool) -> Option<(Variable, N)> {
        let mut best: Option<(Variable, N)> = None;
        let mut consider = |variable: Variable, gain: N| {
            let is_better = |(other, most): &(Variable, N)| {
                if takes_first {
                    variable < *other
                } else {
                    gain > *most
                }
            };
            if gain.is_gain() && best.as_ref().is_none_or(is_better) {
                best = Some((variable, gain));
            }
        };

        if !matches!(goal, Goal::Throughput) {
            let mut gain = N::whole(goal.gain(Variable::Factor));
            gain -= &dot(&self.duals[self.problem.servers()..], &self.weights);
            consider(Variable::Factor, gain);
        }

        // Of servers that are alike, the later ones are relieved first.
        for (row, dual) in self.duals.iter().enumerate().rev() {
            let mut gain = N::default();
            gain -= dual;
            consider(Variable::Slack(row), gain);
        }

        let toll = goal.toll() as i32;
        let worths = self.worths(goal);
        for (set, rows) in &self.pool {
            let (servers, group) = rows.split_at(rows.len() - 1);
            let mut gain = N::whole(-toll * servers.len() as i32);
            gain += &worths[group[0] - self.problem.servers()];
            for &server in servers {
                gain -= &self.duals[server];
            }
            consider(Variable::Edge(*set), gain);
        }
        best
    }

    /// A variable's column, in terms of the basis.
    fn column(&self, variable: Variable, goal: Goal) -> Vec<N> {
        let mut column = vec![N::default(); self.basis.len()];
        let mut add = |row: usize, factor: &N| {
            for (sum, entry) in column.iter_mut().zip(&self.inverse[row]) {
                *sum += &factor.times(entry);
            }
        };

        match variable {
            Variable::Slack(row) => add(row, &N::whole(1)),
            Variable::Factor => {
                for (group, weight) in self.weights.iter().enumerate() {
                    add(self.problem.servers() + group, weight);
                }
            }
            Variable::Edge(set) => {
                for server in set.servers() {
                    add(server.0, &N::whole(1));
                }
                if let Some(group) = self.problem.row_of(set.object) {
                    add(group, &N::whole(goal.sign_of_carried()));
                }
            }
        }
        column
    }

    /// Gives how far the variable rose. `None` only where rounding has hidden every limit on it.
    fn pivot(&mut self, entering: Variable, gain: &N, goal: Goal) -> Option<N> {
        let column = self.column(entering, goal);
        let mut tightest: Option<(N, Variable, usize)> = None;
        for (row, entry) in column
            .iter()
            .enumerate()
            .filter(|(_, entry)| entry.is_pivot())
        {
            let value = if self.values[row] > N::default() {
                self.values[row].over(entry)
            } else {
                N::default()
            };
            let limit = Some((value, self.basis[row], row));
            if tightest.is_none() || limit < tightest {
                tightest = limit;
            }
        }
        let (step, _, leaving) = tightest?;

        let eliminate = |vector: &mut [N]| {
            let factor = vector[leaving].over(&column[leaving]);
            if factor != N::default() {
                for (entry, other) in vector.iter_mut().zip(&column) {
                    *entry -= &factor.times(other);
                }
                vector[leaving] = factor;
            }
        };
        eliminate(&mut self.values);
        for (vector, dual) in self.inverse.iter_mut().zip(&mut self.duals) {
            eliminate(vector);
            *dual += &gain.times(&vector[leaving]);
        }

        self.basis[leaving] = entering;
        Some(step)
    }
}

impl Simplex<'_, f64> {
    /// About how far the ray reaches, once that has been the goal.
    pub fn factor(&self) -> f64 {
        let heaviest = self
            .problem
            .groups
            .iter()
            .map(|group| group.weight.to_f64())
            .fold(0.0, f64::max);
        let place = self
            .basis
            .iter()
            .position(|&variable| variable == Variable::Factor);
        place.map_or(0.0, |place| {
            self.values[place] * self.unit.to_f64() / heaviest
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
