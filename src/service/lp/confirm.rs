//! Solves a proposed basis exactly. Its weights and its prices are each a proof of their own, whatever
//! the floats did on the way.

use super::number::Number;
use super::problem::{Goal, Problem, Variable};
use crate::Result;
use crate::code::Object;
use crate::math::{Rational, dot, solve_exactly};
use crate::service::Assignment;

/// A matching that overloads no server.
pub struct Weights {
    pub edges: Vec<Assignment>,
    /// It carries at least this many times each group's weight.
    pub factor: Rational,
}

/// Prices that are not negative.
pub struct Prices {
    pub servers: Vec<Rational>,
    /// For each object of a group, the price of its cheapest set, with the goal's toll.
    pub objects: Vec<(Object, Rational)>,
    /// Of the groups' weights, at those prices.
    worth: Rational,
    /// Σ weight · (1 − price)⁺ over the groups. With the capacities' worth, it bounds the throughput.
    surplus: Rational,
}

impl Prices {
    pub fn free(servers: usize) -> Self {
        Self {
            servers: vec![Rational::ZERO; servers],
            objects: Vec::new(),
            worth: Rational::ZERO,
            surplus: Rational::ZERO,
        }
    }
}

pub struct Optimum {
    pub weights: Weights,
    pub prices: Prices,
}

/// The part of a basis that is no slack, and the rows that are tight. The one large column is last.
struct Square {
    variables: Vec<Variable>,
    rows: Vec<usize>,
}

impl Square {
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
        let rows = (0..problem.rows())
            .filter(|&row| !basis.contains(&Variable::Slack(row)))
            .collect();
        Self { variables, rows }
    }
}

impl Problem<'_> {
    pub fn weights(&self, basis: &[Variable], goal: Goal) -> Option<Weights> {
        let Square { variables, rows } = Square::new(self, basis);
        let limits = self.right_side(goal);
        let equation = |&row: &usize| {
            variables
                .iter()
                .map(|&variable| self.entry(row, variable, goal))
                .collect()
        };
        let equations: Vec<Vec<Rational>> = rows.iter().map(equation).collect();
        let right: Vec<Rational> = rows.iter().map(|&row| limits[row].clone()).collect();

        let mut edges = Vec::new();
        let mut sums = vec![Rational::ZERO; self.rows()];
        for (&variable, rate) in variables.iter().zip(solve_exactly(&equations, &right)?) {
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
        let limited = match goal {
            Goal::Throughput => &sums,
            Goal::Reach | Goal::LeastLoad(_) => loads,
        };
        let fits = limited.iter().zip(&limits).all(|(sum, limit)| sum <= limit);
        let factor = carried
            .iter()
            .zip(&self.groups)
            .map(|(carried, group)| carried / &group.weight)
            .min()?;
        (fits && edges.iter().all(|edge| edge.rate.is_positive()))
            .then_some(Weights { edges, factor })
    }

    pub fn prices(&self, basis: &[Variable], goal: Goal) -> Result<Option<Prices>> {
        let Square { variables, rows } = Square::new(self, basis);
        let equation = |&variable: &Variable| match (goal, variable) {
            // This equation only sets the scale, and any other that is not 0 will do.
            (Goal::Reach, Variable::Factor) => rows
                .iter()
                .map(|&row| usize::from(row >= self.servers()).into())
                .collect(),
            _ => rows
                .iter()
                .map(|&row| self.entry(row, variable, goal))
                .collect(),
        };
        let equations: Vec<Vec<Rational>> = variables.iter().map(equation).collect();
        let gains: Vec<Rational> = variables
            .iter()
            .map(|&variable| Rational::whole(goal.gain(variable)))
            .collect();
        let Some(duals) = solve_exactly(&equations, &gains)
            .filter(|duals| !duals.iter().any(Rational::is_negative))
        else {
            return Ok(None);
        };

        let mut servers = vec![Rational::ZERO; self.servers()];
        for (row, dual) in rows
            .into_iter()
            .zip(duals)
            .filter(|(row, _)| *row < self.servers())
        {
            servers[row] = dual;
        }
        let with_toll: Vec<Rational> = servers
            .iter()
            .map(|price| price + Rational::from(goal.toll()))
            .collect();
        let wanted: Vec<Object> = self
            .groups
            .iter()
            .flat_map(|group| group.objects.clone())
            .collect();
        let cheapest = self.pricing.exactly(&wanted, &with_toll)?;
        let objects: Vec<(Object, Rational)> = cheapest
            .into_iter()
            .flatten()
            .map(|(set, price)| (set.object, price))
            .collect();

        let mut worth = Rational::ZERO;
        let mut surplus = Rational::ZERO;
        for group in &self.groups {
            let of_group = objects
                .iter()
                .filter(|(object, _)| group.objects.contains(object));
            let cost = of_group
                .map(|(_, price)| price * &group.weight)
                .min()
                .unwrap_or_default();
            worth += &cost;
            surplus += &(&group.weight - cost).max(Rational::ZERO);
        }
        Ok(Some(Prices {
            servers,
            objects,
            worth,
            surplus,
        }))
    }

    /// The t beyond which these prices refuse.
    pub fn bound(&self, prices: &Prices) -> Option<Rational> {
        prices
            .worth
            .is_positive()
            .then(|| dot(&prices.servers, self.capacities) / &prices.worth)
    }

    /// `None` unless the weights reach the bound that the prices prove.
    pub fn confirm(&self, basis: &[Variable], goal: Goal) -> Result<Option<Optimum>> {
        let Some(weights) = self.weights(basis, goal) else {
            return Ok(None);
        };
        let Some(prices) = self.prices(basis, goal)? else {
            return Ok(None);
        };

        let is_optimal = match goal {
            Goal::Reach => self.bound(&prices).as_ref() == Some(&weights.factor),
            Goal::LeastLoad(share) => {
                let load: Rational = weights.edges.iter().map(Assignment::load).sum();
                weights.factor >= *share
                    && load == share * &prices.worth - dot(&prices.servers, self.capacities)
            }
            Goal::Throughput => {
                let total: Rational = weights.edges.iter().map(|edge| &edge.rate).sum();
                total == dot(&prices.servers, self.capacities) + &prices.surplus
            }
        };
        Ok(is_optimal.then_some(Optimum { weights, prices }))
    }
}
