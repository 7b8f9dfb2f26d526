//! The revised simplex method in exact arithmetic.
//!
//! Rows are the servers (load ≤ capacity), then the groups (weight·t − carried ≤ 0). The slacks
//! make a feasible first basis, and the lexicographic ratio test rules out cycling.

use super::{EdgeId, Problem, Solution, cheapest};
use crate::math::Rational;
use crate::{Result, progress};

#[derive(Clone, Copy, PartialEq)]
enum Variable {
    Factor,
    Edge(EdgeId),
    Slack(usize),
}

struct Tableau<'a> {
    problem: &'a Problem<'a>,
    basis: Vec<Variable>,
    /// Each row holds its basic variable's value, then its row of the basis inverse.
    rows: Vec<Vec<Rational>>,
}

/// The optimum and its solution. The edges in `likely` are tried first.
pub(super) fn solve(problem: &Problem, likely: &[EdgeId]) -> Result<(Rational, Solution)> {
    let n = problem.capacities.len();
    let size = n + problem.groups.len();
    let row = |row: usize| {
        let value = problem.capacities.get(row).cloned().unwrap_or_default();
        [value]
            .into_iter()
            .chain((0..size).map(|column| usize::from(column == row).into()))
            .collect()
    };

    let mut tableau = Tableau {
        problem,
        basis: (0..size).map(Variable::Slack).collect(),
        rows: (0..size).map(row).collect(),
    };

    loop {
        progress::check()?;
        // The objective is t, so the duals are t's row of the inverse.
        let Some(objective) = tableau
            .basis
            .iter()
            .position(|&variable| variable == Variable::Factor)
        else {
            tableau.pivot(Variable::Factor);
            continue;
        };
        let factor = &tableau.rows[objective][0];
        let duals = &tableau.rows[objective][1..];
        if let Some(entering) = entering(problem, duals, likely) {
            tableau.pivot(entering);
            continue;
        }

        let weights = tableau
            .basis
            .iter()
            .zip(&tableau.rows)
            .filter_map(|(variable, row)| match variable {
                Variable::Edge(edge) => Some((*edge, row[0].clone())),
                _ => None,
            });

        return Ok((
            factor.clone(),
            Solution {
                weights: weights.collect(),
                prices: duals[..n].to_vec(),
            },
        ));
    }
}

/// A variable that would raise t, if there is one.
fn entering(problem: &Problem, duals: &[Rational], likely: &[EdgeId]) -> Option<Variable> {
    let (prices, values) = duals.split_at(problem.capacities.len());
    let best = |edges: &mut dyn Iterator<Item = EdgeId>| {
        let cost = |edge| {
            problem
                .edge(edge)
                .servers()
                .map(|server| &prices[server.0])
                .sum::<Rational>()
        };
        let gains = edges.map(|edge| (&values[edge.0] - cost(edge), edge));
        gains
            .filter(|(gain, _)| gain.is_positive())
            .max()
            .map(|(_, edge)| Variable::Edge(edge))
    };

    let groups = problem
        .groups
        .iter()
        .enumerate()
        .filter(|(group, _)| values[*group].is_positive());

    let mut cheapest_of_each =
        groups.filter_map(|(index, group)| Some((index, cheapest(group.edges, prices)?.0)));
    (duals
        .iter()
        .position(Rational::is_negative)
        .map(Variable::Slack))
    .or_else(|| best(&mut likely.iter().copied()))
    .or_else(|| best(&mut cheapest_of_each))
}

impl Tableau<'_> {
    /// A variable's column, through one row of the inverse.
    fn entry(&self, inverse: &[Rational], variable: Variable) -> Rational {
        let groups = &inverse[self.problem.capacities.len()..];
        match variable {
            Variable::Slack(row) => inverse[row].clone(),
            Variable::Factor => groups
                .iter()
                .zip(&self.problem.groups)
                .map(|(entry, group)| entry * &group.weight)
                .sum(),
            Variable::Edge(edge) => {
                self.problem
                    .edge(edge)
                    .servers()
                    .map(|server| &inverse[server.0])
                    .sum::<Rational>()
                    - &groups[edge.0]
            }
        }
    }

    fn pivot(&mut self, entering: Variable) {
        let column: Vec<Rational> = self
            .rows
            .iter()
            .map(|row| self.entry(&row[1..], entering))
            .collect();

        let by_ratio = |&a: &usize, &b: &usize| {
            let scaled = |row: usize, by: usize| {
                self.rows[row]
                    .iter()
                    .zip(std::iter::repeat(&column[by]))
                    .map(|(x, y)| x * y)
            };
            scaled(a, b).cmp(scaled(b, a))
        };

        let leaving = (0..column.len())
            .filter(|&row| column[row].is_positive())
            .min_by(by_ratio);
        let leaving = leaving.expect("every edge loads a server, so the LP is bounded");
        let pivot_row: Vec<Rational> = self.rows[leaving]
            .iter()
            .map(|entry| entry / &column[leaving])
            .collect();

        for (row, factor) in self
            .rows
            .iter_mut()
            .zip(&column)
            .filter(|(_, factor)| !factor.is_zero())
        {
            for (entry, pivot_entry) in row
                .iter_mut()
                .zip(&pivot_row)
                .filter(|(_, entry)| !entry.is_zero())
            {
                *entry -= &(factor * pivot_entry);
            }
        }

        self.rows[leaving] = pivot_row;
        self.basis[leaving] = entering;
    }
}
