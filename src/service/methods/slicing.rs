//! Subgraph slicing (Theorem 3): the spare capacities, cut horizontally into uniform
//! sub-hypergraphs.

use super::{Approach, Definition};
use crate::code::{Server, ServerSet};
use crate::math::Rational;
use crate::service::greedy::Residual;
use crate::service::{Argument, NarrowSlice, Plan, Remainder, Step, StepKind};

pub(super) const METHOD: Definition = Definition {
    name: "slicing",
    title: "Slicing",
    help: "After greedy matching, cut the spare capacity into uniform sub-hypergraphs",
    approach: Approach::AfterGreedy { steps, argument },
};

fn argument(rest: Remainder, plan: &Plan) -> Argument {
    Argument::Slicing {
        narrow: NarrowSlice::new(plan, &rest.spare),
        rest,
    }
}

/// One step a slice, widest first, until the demand is served or fewer than k servers have capacity
/// left.
fn steps(residual: &Residual) -> Vec<Step> {
    let k = residual.mds.k();
    let mut queue = residual.queue();
    let mut left = residual.total.clone();
    let mut floor = &Rational::ZERO;
    let mut steps = Vec::new();

    while left.is_positive() {
        let ring: Vec<Server> = Server::all(residual.spare.len())
            .filter(|l| residual.spare[l.0] > *floor)
            .collect();
        let lowest = ring.iter().map(|server| &residual.spare[server.0]).min();
        let Some(ceiling) = lowest.filter(|_| ring.len() >= k) else {
            break;
        };

        let thickness = ceiling - floor;
        let carries = &thickness * Rational::ratio(ring.len(), k);
        let used = (&carries).min(&left).clone();
        // Each server lies in k of the cyclic runs of k neighbours, so equal weights load all
        // evenly.
        let runs = if ring.len() == k { 1 } else { ring.len() };
        let weight = &used / Rational::from(runs);

        let mut run: ServerSet = ring[..k].iter().copied().collect();
        let mut assignments = Vec::new();
        for first in 0..runs {
            queue.send(run, weight.clone(), &mut assignments);
            run.toggle(ring[first]);
            run.toggle(ring[(first + k) % ring.len()]);
        }

        steps.push(Step {
            kind: StepKind::Slice {
                servers: ring.into_iter().collect(),
                thickness,
                carries,
            },
            assignments,
        });
        left -= &used;
        floor = ceiling;
    }
    steps
}
