//! Proves by branch and bound that no small layout obeys the cuts. The branches and the weights are
//! chosen in floating point, and each bound is checked exactly.

use super::program::{Cut, Ranges, solve_relaxation, weights_of_cuts};
use crate::math::Rational;
use crate::{Result, progress};
use std::cmp::Reverse;
use web_time::Instant;

/// Whether it is shown that no counts with a sum up to `servers` obey the cuts. Past the deadline
/// there is no more branching.
pub fn rules_out(cuts: &[Cut], ranges: &Ranges, servers: usize, deadline: Instant) -> Result<bool> {
    progress::check()?;
    if is_out_of_bounds(cuts, ranges, servers) {
        return Ok(true);
    }
    let Some(counts) = solve_relaxation(cuts, ranges) else {
        return Ok(false);
    };

    let doubt = |kind: &usize| (counts[*kind] - counts[*kind].round()).abs();
    let kind = (0..counts.len()).max_by(|a, b| doubt(a).total_cmp(&doubt(b)));
    let Some(kind) = kind.filter(|kind| doubt(kind) > 1e-6 && Instant::now() < deadline) else {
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

/// Whether a weighted sum of the cuts asks for more than `servers` servers can give.
fn is_out_of_bounds(cuts: &[Cut], ranges: &Ranges, servers: usize) -> bool {
    let Some(mut spare) = servers.checked_sub(ranges.iter().map(|range| range.start()).sum())
    else {
        return true;
    };

    let mut prices = vec![Rational::ZERO; ranges.len()];
    let mut worth = Rational::ZERO;
    for (cut, weight) in cuts
        .iter()
        .zip(weights_of_cuts(cuts, ranges).unwrap_or_default())
    {
        let weight = Rational::from_u64((weight * 1e9) as u64);
        worth += &(&cut.worth * &weight);
        for (sum, price) in prices.iter_mut().zip(&cut.prices) {
            *sum += &(price * &weight);
        }
    }

    let mut kinds: Vec<_> = prices.iter().zip(ranges).collect();
    kinds.sort_by_key(|(price, _)| Reverse(*price));
    let mut most = Rational::ZERO;
    for (price, range) in kinds {
        let extra = spare.min(range.end() - range.start());
        spare -= extra;
        most += &(price * Rational::from(range.start() + extra));
    }
    most < worth
}
