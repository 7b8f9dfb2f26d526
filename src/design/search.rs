//! Searches one family for the smallest layout, by cutting planes. The integer program proposes a
//! count for each kind of server. Exact verdicts then either confirm that the counts serve the
//! demand, or give a [`Cut`] that rules them out.

use super::Family;
use super::family::{Kinds, plain_copies};
use super::program::{Cut, solve_integer_program};
use super::refutation::rules_out;
use crate::code::Matrix;
use crate::math::Rational;
use crate::{Result, progress};
use std::time::Duration;
use web_time::Instant;

/// Returns the smallest layout that was found, and a lower bound on the servers of any layout in
/// the family. The search starts from replication with these numbers of `copies`.
pub fn fewest(
    family: Family,
    demand: &[Vec<Rational>],
    copies: &[usize],
    time_limit: Duration,
) -> Result<(Matrix, usize)> {
    let deadline = Instant::now() + time_limit;
    let mut best = plain_copies(copies)?;

    let mut searches = Vec::new();
    for kinds in Kinds::of(family, copies.len())? {
        let mut search = Search {
            kinds,
            demand,
            cuts: Vec::new(),
            deadline,
        };
        if let Some(counts) = search.best_below(best.servers())? {
            best = search.kinds.layout(&search.simplified(counts)?)?;
        }
        searches.push(search);
    }

    // The bound falls until every search rules out all smaller layouts. Replication has no search,
    // since each object needs exactly its highest rate, rounded up.
    let mut lower_bound = best.servers();
    for search in &searches {
        while !rules_out(
            &search.cuts,
            &search.kinds.ranges(),
            lower_bound - 1,
            deadline,
        )? && lower_bound > 1
        {
            lower_bound -= 1;
        }
    }
    Ok((best, lower_bound))
}

struct Search<'a> {
    kinds: Kinds,
    demand: &'a [Vec<Rational>],
    cuts: Vec<Cut>,
    deadline: Instant,
}

impl Search<'_> {
    /// Returns the smallest counts found before the deadline that serve the demand with fewer than
    /// `servers` servers.
    fn best_below(&mut self, mut servers: usize) -> Result<Option<Vec<usize>>> {
        let ranges = self.kinds.ranges();
        let mut counts: Vec<usize> = ranges.iter().map(|range| *range.start()).collect();
        let mut best = None;

        loop {
            progress::report("Refusals gathered", self.cuts.len())?;
            if let Some(repaired) = self.repaired(counts, servers)? {
                servers = repaired.iter().sum();
                best = Some(repaired);
            }

            // With `now` as its deadline, `rules_out` tries only the LP relaxation. That is far
            // quicker than the integer program, and often settles the matter.
            let now = Instant::now();
            if now >= self.deadline || rules_out(&self.cuts, &ranges, servers - 1, now)? {
                return Ok(best);
            }
            let Some(proposed) = solve_integer_program(&self.cuts, &ranges, self.deadline)? else {
                return Ok(best);
            };

            counts = proposed;
            if counts.iter().sum::<usize>() >= servers {
                return Ok(best);
            }
        }
    }

    /// Replaces sums by sums with fewer terms while the demand is still served, since those are
    /// cheaper to read from.
    fn simplified(&self, mut counts: Vec<usize>) -> Result<Vec<usize>> {
        for (heavy, light) in self.kinds.simplifications() {
            while counts[heavy] > 0 && Instant::now() < self.deadline {
                let mut simpler = counts.clone();
                simpler[heavy] -= 1;
                simpler[light] += 1;
                if !self.cuts.iter().all(|cut| cut.allows(&simpler))
                    || !self.kinds.refusals(&simpler, self.demand)?.is_empty()
                {
                    break;
                }
                counts = simpler;
            }
        }
        Ok(counts)
    }

    /// Greedily adds servers of the kind that the refusals price highest, until the demand is
    /// served or the total reaches `limit`. Each refusal on the way is kept as a cut.
    fn repaired(&mut self, mut counts: Vec<usize>, limit: usize) -> Result<Option<Vec<usize>>> {
        let ranges = self.kinds.ranges();
        while counts.iter().sum::<usize>() < limit {
            let refusals = self.kinds.refusals(&counts, self.demand)?;
            if refusals.is_empty() {
                return Ok(Some(counts));
            }

            let benefit = |kind: &usize| {
                refusals
                    .iter()
                    .map(|cut| &cut.prices[*kind] / &cut.bound)
                    .sum::<Rational>()
            };
            let open = (0..counts.len()).filter(|&kind| counts[kind] < *ranges[kind].end());
            let Some(kind) = open.rev().max_by_key(benefit) else {
                break;
            };
            counts[kind] += 1;

            for cut in refusals {
                if !self.cuts.contains(&cut) {
                    self.cuts.push(cut);
                }
            }
        }
        Ok(None)
    }
}
