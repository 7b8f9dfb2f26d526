//! Subgraph slicing (the paper's Theorem 3), for an MDS code of k objects.
//!
//! After greedy matching, picture the servers' spare capacities as bars, and cut them horizontally
//! wherever one ends. Each layer is a [`Slice`], which is equally thick on all its servers. On
//! m ≥ k servers it can serve thickness · m / k of the leftover demand.

use super::{Approach, Definition};
use crate::code::{Server, ServerSet};
use crate::math::Rational;
use crate::service::greedy::Residual;
use crate::service::{Argument, Plan, Remainder, Slice, Step, StepKind};
use std::cmp::Reverse;

pub(super) const METHOD: Definition = Definition {
    name: "slicing",
    title: "Slicing",
    help: "After greedy matching, cut the spare capacity into uniform sub-hypergraphs",
    approach: Approach::AfterGreedy { steps, argument },
};

/// Lists the slices that the plan used. If they fall short, the next slice is listed too.
fn argument(rest: Remainder, plan: &Plan) -> Argument {
    let k = plan.unserved.len();
    let mut slices = Vec::new();
    let mut depth = Rational::ZERO;

    for index in rest.first_step..plan.shown_step_count() {
        let Some(slice) = next_slice(&rest.spare, k, &depth) else {
            break;
        };
        depth += &slice.thickness;
        let used = plan.steps.get(index).map(Step::amount).unwrap_or_default();
        slices.push(Slice { used, ..slice });
    }
    Argument::Slicing { rest, slices }
}

/// Returns the thickest slice that can be cut from all servers with more than `depth` to spare.
fn next_slice(spare: &[Rational], k: usize, depth: &Rational) -> Option<Slice> {
    let servers: ServerSet = Server::all(spare.len())
        .filter(|server| spare[server.0] > *depth)
        .collect();
    // Among equal servers the last is taken, since a parity has the simplest formula for its spare
    // capacity.
    let narrowest = servers
        .iter()
        .max_by_key(|server| Reverse(&spare[server.0]))?;
    let thickness = &spare[narrowest.0] - depth;
    let carries = if servers.len() >= k {
        &thickness * Rational::ratio(servers.len(), k)
    } else {
        Rational::ZERO
    };

    Some(Slice {
        servers,
        depth: depth.clone(),
        thickness,
        narrowest,
        carries,
        used: Rational::ZERO,
    })
}

/// Makes one step for each slice, widest first, until the demand is served or fewer than k servers
/// have capacity left.
fn steps(residual: &Residual) -> Vec<Step> {
    let k = residual.mds.k();
    let mut leftover = residual.leftover_demand();
    let mut unserved = residual.total.clone();
    let mut depth = Rational::ZERO;
    let mut steps = Vec::new();

    while unserved.is_positive()
        && let Some(slice) = next_slice(&residual.spare, k, &depth)
        && slice.carries.is_positive()
    {
        let ring: Vec<Server> = slice.servers.iter().collect();
        let used = (&slice.carries).min(&unserved).clone();
        // Each server lies in k of the cyclic runs of k neighbours, so equal weights load all
        // evenly.
        let runs = slice.edge_count(k);
        let weight = &used / Rational::from(runs);

        let mut run: ServerSet = ring[..k].iter().copied().collect();
        let mut assignments = Vec::new();
        for first in 0..runs {
            leftover.send(run, weight.clone(), &mut assignments);
            run.toggle(ring[first]);
            run.toggle(ring[(first + k) % ring.len()]);
        }

        unserved -= &used;
        depth += &slice.thickness;
        steps.push(Step {
            kind: StepKind::Slice {
                servers: slice.servers,
                thickness: slice.thickness,
                carries: slice.carries,
            },
            assignments,
        });
    }
    steps
}
