//! The LP's matching, one edge a step.

use super::{Approach, Definition};
use crate::Result;
use crate::code::System;
use crate::math::Rational;
use crate::service::{Step, StepKind, lp::Lp};

pub(super) const METHOD: Definition = Definition {
    name: "lp",
    title: "LP",
    help: "The matching that reads fewest servers, by a linear program, for any code",
    approach: Approach::Direct {
        check: |system| system.code().check_lp(),
        steps,
    },
};

fn steps(system: &System, point: &[Rational]) -> Result<Vec<Step>> {
    let service = Lp::new(system).serve(point, true)?;
    let edges = service.map(|service| service.edges).unwrap_or_default();
    Ok(Step::one_for_each(edges, &StepKind::LpEdge))
}
