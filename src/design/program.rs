//! The integer program of a design: choose a count of servers for each kind of server, within its
//! range, so that every [`Cut`] holds and the sum is least. It is solved in floating point, and
//! every answer is checked exactly elsewhere.

use crate::math::{Rational, coprime_scale};
use crate::{Result, progress};
use good_lp::solvers::microlp::MicroLpProblem;
use good_lp::{
    Expression, ProblemVariables, Solution, SolverModel, Variable, VariableDefinition, variable,
};
use microlp::{ResumeOptions, SolveOptions};
use std::ops::RangeInclusive;
use web_time::Instant;

/// The number of branch-and-bound nodes that are solved between two checks for cancellation. The
/// search pauses by nodes and not by time, so that the optimum it finds is the same in every run.
const NODES_PER_CHECK: u64 = 200;

/// The constraint prices · counts ≥ bound, with whole coefficients.
#[derive(Clone, Debug, PartialEq)]
pub struct Cut {
    pub prices: Vec<Rational>,
    pub bound: Rational,
}

impl Cut {
    /// Scales the prices to coprime whole numbers. The left side is then whole for every layout, so
    /// the right side is rounded up.
    pub fn new(prices: &[Rational], bound: &Rational) -> Self {
        let scale = coprime_scale(prices);
        Self {
            prices: prices.iter().map(|price| price * &scale).collect(),
            bound: (bound * scale).ceiling(),
        }
    }

    pub fn allows(&self, counts: &[usize]) -> bool {
        let value = |(price, &count): (&Rational, &usize)| price * Rational::from(count);
        self.prices.iter().zip(counts).map(value).sum::<Rational>() >= self.bound
    }
}

/// The counts that each kind of server may have.
pub type Ranges = [RangeInclusive<usize>];

/// Returns the fractional counts with the least sum that obey the cuts, if there are any.
pub fn solve_relaxation(cuts: &[Cut], ranges: &Ranges) -> Option<Vec<f64>> {
    let (model, counts) = covering_program(cuts, ranges, variable());
    let solution = model.solve().ok()?;
    Some(counts.iter().map(|&count| solution.value(count)).collect())
}

/// Returns the whole counts with the least sum that obey the cuts. Returns `None` if there are
/// none, or if the search has not ended by the deadline.
pub fn solve_integer_program(
    cuts: &[Cut],
    ranges: &Ranges,
    deadline: Instant,
) -> Result<Option<Vec<usize>>> {
    let time_left = || deadline.saturating_duration_since(Instant::now());
    let (model, _) = covering_program(cuts, ranges, variable().integer());
    let mut options = SolveOptions::default();
    options.node_limit = Some(NODES_PER_CHECK);
    options.time_limit = Some(time_left());

    let mut search = model.as_inner().solve_with(options);
    while let Ok(outcome) = search {
        if let Some(solution) = outcome.solution().filter(|_| outcome.is_optimal()) {
            let counts = solution.iter().map(|(_, count)| count.round() as usize);
            return Ok(Some(counts.collect()));
        }

        progress::check()?;
        if time_left().is_zero() {
            break;
        }
        let mut options = ResumeOptions::default();
        options.node_limit = Some(NODES_PER_CHECK);
        options.time_limit = Some(time_left());
        search = outcome.resume_with(options);
    }
    Ok(None)
}

/// Builds the program that minimises the sum of the counts subject to the cuts, and returns it with
/// its variables. `domain` says whether the counts are whole numbers.
fn covering_program(
    cuts: &[Cut],
    ranges: &Ranges,
    domain: VariableDefinition,
) -> (MicroLpProblem, Vec<Variable>) {
    let mut variables = ProblemVariables::new();
    let mut counts = Vec::new();
    for range in ranges {
        let bounds = *range.start() as f64..=*range.end() as f64;
        counts.push(variables.add(domain.clone().bounds(bounds)));
    }

    let mut model = variables
        .minimise(counts.iter().sum::<Expression>())
        .using(good_lp::microlp);
    for cut in cuts {
        let prices = cut.prices.iter().map(Rational::to_f64);
        model.add_constraint(weighted(&counts, prices).geq(cut.bound.to_f64()));
    }
    (model, counts)
}

/// Returns a weight for each cut, from the dual of the LP relaxation. The weighted sum of the cuts
/// is the strongest single cut.
pub fn dual_weights(cuts: &[Cut], ranges: &Ranges) -> Option<Vec<f64>> {
    /// This limit on the weights keeps the dual bounded where the relaxation is infeasible.
    const MAX_WEIGHT: f64 = 1000.0;

    let mut variables = ProblemVariables::new();
    let weights = variables.add_vector(variable().min(0).max(MAX_WEIGHT), cuts.len());
    let bound_duals = variables.add_vector(variable().min(0), ranges.len());

    // The counts are measured from the starts of their ranges. The ends of the ranges are then
    // constraints too, whose dual variables are `bound_duals`.
    let deficit = |cut: &Cut| {
        let at_lower_bounds: f64 = cut
            .prices
            .iter()
            .zip(ranges)
            .map(|(price, range)| price.to_f64() * *range.start() as f64)
            .sum();
        cut.bound.to_f64() - at_lower_bounds
    };
    let widths = ranges
        .iter()
        .map(|range| (range.end() - range.start()) as f64);
    let objective = weighted(&weights, cuts.iter().map(deficit)) - weighted(&bound_duals, widths);

    let mut model = variables.maximise(objective).using(good_lp::microlp);
    for (kind, &bound_dual) in bound_duals.iter().enumerate() {
        let prices = cuts.iter().map(|cut| cut.prices[kind].to_f64());
        model.add_constraint((weighted(&weights, prices) - bound_dual).leq(1));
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
