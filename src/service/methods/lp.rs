//! The LP's matching, one edge a step.

use super::{Approach, Definition};
use crate::Result;
use crate::code::System;
use crate::math::Rational;
use crate::service::{Step, StepKind, lp};

pub(super) const METHOD: Definition = Definition {
    name: "lp",
    title: "LP",
    help: "The linear program over all recovery sets, for any code",
    approach: Approach::Direct {
        check: |system| system.code().check_listable(),
        steps,
    },
};

fn steps(system: &System, point: &[Rational]) -> Result<Vec<Step>> {
    let Some(reach) = lp::reach(system, point)? else {
        return Ok(Vec::new());
    };
    Ok(Step::one_for_each(
        reach.matching_for(point),
        &StepKind::LpEdge,
    ))
}
