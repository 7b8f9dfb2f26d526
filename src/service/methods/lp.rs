//! The method that shows the matching which the linear program (LP) finds, with one recovery set in
//! each step.

use super::{Approach, Definition};
use crate::Result;
use crate::code::System;
use crate::math::Rational;
use crate::service::{Step, StepKind, lp::Lp};

pub(super) const METHOD: Definition = Definition {
    name: "lp",
    title: "LP",
    help: "The matching that reads the fewest servers, found by a linear program. It works for any code.",
    approach: Approach::Direct {
        check: |system| system.code().check_lp(),
        steps,
    },
};

/// Makes the steps of the cheapest matching. If `point` cannot be served, they serve the largest
/// total rate that any matching can.
fn steps(system: &System, point: &[Rational]) -> Result<Vec<Step>> {
    let lp = Lp::new(system);
    let mut service = lp.serve(point)?;
    if service
        .as_ref()
        .is_some_and(|service| service.headroom.refusal().is_some())
    {
        service = lp.serve(&lp.max_throughput_demand(point)?)?;
    }
    let edges = service.map(|service| service.edges).unwrap_or_default();
    Ok(Step::one_for_each(edges, &StepKind::LpEdge))
}
