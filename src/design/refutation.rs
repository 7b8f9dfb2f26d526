//! Proves a lower bound on the servers of a design: that no counts of servers with a small sum obey
//! every [`Cut`]. The proof is by branch and bound on the range of each count.
//!
//! A branch is closed by one weighted sum of the cuts that no counts in it obey. Any nonnegative
//! weights give a valid cut, so they can be chosen in floating point, and only the sum is checked
//! exactly.

use super::program::{Cut, Ranges, dual_weights, solve_relaxation};
use crate::math::Rational;
use crate::{Result, progress};
use std::cmp::Reverse;
use web_time::Instant;

/// Whether it is shown that no counts with a sum up to `servers` obey the cuts. Past the deadline
/// there is no more branching.
pub fn rules_out(cuts: &[Cut], ranges: &Ranges, servers: usize, deadline: Instant) -> Result<bool> {
    progress::check()?;
    if is_pruned(cuts, ranges, servers) {
        return Ok(true);
    }
    let Some(counts) = solve_relaxation(cuts, ranges) else {
        return Ok(false);
    };

    let fractionality = |kind: &usize| (counts[*kind] - counts[*kind].round()).abs();
    let kind = (0..counts.len()).max_by(|a, b| fractionality(a).total_cmp(&fractionality(b)));
    let Some(kind) = kind.filter(|kind| fractionality(kind) > 1e-6 && Instant::now() < deadline)
    else {
        return Ok(false);
    };

    let (start, end) = ranges[kind].clone().into_inner();
    let below = (counts[kind] as usize).clamp(start, end.saturating_sub(1).max(start));
    for half in [start..=below, below + 1..=end] {
        let mut narrower = ranges.to_vec();
        narrower[kind] = half;
        if !narrower[kind].is_empty() && !rules_out(cuts, &narrower, servers, deadline)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether this node of the search is infeasible: no counts in `ranges` with a sum up to `servers`
/// obey the weighted sum of the cuts.
fn is_pruned(cuts: &[Cut], ranges: &Ranges, servers: usize) -> bool {
    let Some(mut spare) = servers.checked_sub(ranges.iter().map(|range| range.start()).sum())
    else {
        return true;
    };

    let mut prices = vec![Rational::ZERO; ranges.len()];
    let mut bound = Rational::ZERO;
    for (cut, weight) in cuts
        .iter()
        .zip(dual_weights(cuts, ranges).unwrap_or_default())
    {
        // Only the ratios of the weights matter, so they are made whole at nine decimal places.
        let weight = Rational::from_u64((weight * 1e9) as u64);
        bound += &(&cut.bound * &weight);
        for (sum, price) in prices.iter_mut().zip(&cut.prices) {
            *sum += &(price * &weight);
        }
    }

    // The left side is largest when the spare servers go to the kinds with the highest prices.
    let mut kinds: Vec<_> = prices.iter().zip(ranges).collect();
    kinds.sort_by_key(|(price, _)| Reverse(*price));
    let mut max_value = Rational::ZERO;
    for (price, range) in kinds {
        let extra = spare.min(range.end() - range.start());
        spare -= extra;
        max_value += &(price * Rational::from(range.start() + extra));
    }
    max_value < bound
}
