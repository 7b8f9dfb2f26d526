//! Solves the integer program in floating point. Every answer is checked exactly elsewhere.

use crate::math::{Rational, coprime_scale};
use good_lp::{
    Expression, ProblemVariables, Solution, SolutionStatus, SolverModel, Variable, WithTimeLimit,
    microlp, variable,
};
use std::ops::RangeInclusive;
use std::time::Duration;

/// The constraint prices · counts ≥ worth, with whole coefficients.
#[derive(Clone, Debug, PartialEq)]
pub struct Cut {
    pub prices: Vec<Rational>,
    pub worth: Rational,
}

impl Cut {
    /// Scales the prices to coprime whole numbers. The left side is then whole for every layout, so
    /// the right side is rounded up.
    pub fn new(prices: &[Rational], worth: &Rational) -> Self {
        let scale = coprime_scale(prices);
        Self {
            prices: prices.iter().map(|price| price * &scale).collect(),
            worth: (worth * scale).ceiling(),
        }
    }

    pub fn allows(&self, counts: &[usize]) -> bool {
        let value = |(price, &count): (&Rational, &usize)| price * Rational::from(count);
        self.prices.iter().zip(counts).map(value).sum::<Rational>() >= self.worth
    }
}

pub type Ranges = [RangeInclusive<usize>];

pub enum Proposal {
    Counts(Vec<f64>),
    Impossible,
    OutOfTime,
}

/// Returns the counts with the least sum that obey the cuts. With a time limit they are whole
/// numbers, and without one they solve the LP relaxation.
pub fn least_counts(cuts: &[Cut], ranges: &Ranges, time_limit: Option<Duration>) -> Proposal {
    let mut variables = ProblemVariables::new();
    let mut counts = Vec::new();
    for range in ranges {
        let count = variable()
            .min(*range.start() as f64)
            .max(*range.end() as f64);
        counts.push(variables.add(if time_limit.is_some() {
            count.integer()
        } else {
            count
        }));
    }

    let mut model = variables
        .minimise(counts.iter().sum::<Expression>())
        .using(microlp);
    for cut in cuts {
        let prices = cut.prices.iter().map(Rational::to_f64);
        model.add_constraint(weighted(&counts, prices).geq(cut.worth.to_f64()));
    }
    if let Some(limit) = time_limit {
        model = model.with_time_limit(limit.as_secs_f64());
    }

    match model.solve() {
        Ok(solution) if matches!(solution.status(), SolutionStatus::Optimal) => {
            Proposal::Counts(counts.iter().map(|&count| solution.value(count)).collect())
        }
        Err(good_lp::ResolutionError::Infeasible) => Proposal::Impossible,
        _ => Proposal::OutOfTime,
    }
}

/// Returns a weight for each cut, from the dual of the LP relaxation. The weighted sum of the cuts
/// is the strongest single cut.
pub fn weights_of_cuts(cuts: &[Cut], ranges: &Ranges) -> Option<Vec<f64>> {
    /// This limit on the weights keeps the dual bounded where the relaxation is infeasible.
    const HEAVIEST: f64 = 1000.0;

    let mut variables = ProblemVariables::new();
    let weights = variables.add_vector(variable().min(0).max(HEAVIEST), cuts.len());
    let excesses = variables.add_vector(variable().min(0), ranges.len());

    let lacking = |cut: &Cut| {
        let given: f64 = cut
            .prices
            .iter()
            .zip(ranges)
            .map(|(price, range)| price.to_f64() * *range.start() as f64)
            .sum();
        cut.worth.to_f64() - given
    };
    let room = ranges
        .iter()
        .map(|range| (range.end() - range.start()) as f64);
    let objective = weighted(&weights, cuts.iter().map(lacking)) - weighted(&excesses, room);

    let mut model = variables.maximise(objective).using(microlp);
    for (kind, &excess) in excesses.iter().enumerate() {
        let prices = cuts.iter().map(|cut| cut.prices[kind].to_f64());
        model.add_constraint((weighted(&weights, prices) - excess).leq(1));
    }
    let solution = model.solve().ok()?;
    Some(
        weights
            .iter()
            .map(|&weight| solution.value(weight))
            .collect(),
    )
}

fn weighted(variables: &[Variable], factors: impl Iterator<Item = f64>) -> Expression {
    variables
        .iter()
        .zip(factors)
        .map(|(&variable, factor)| variable * factor)
        .sum()
}
