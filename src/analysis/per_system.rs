//! The results that every system of a scene has, whether it is the current one or a compared one.
//! Each system is analysed alone, so a change to one repeats no work for the others.

use super::reuse::Reuse;
use super::{Facts, Measured, Question, ResponseCurve};
use crate::Result;
use crate::math::Halfspace;
use crate::region::BoundVerdict;
use crate::scene::Setup;
use std::sync::Arc;

/// One system's facts, its region on the picture's axes, and its verdicts on λ and on the bounds.
#[derive(Clone, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct SystemResults {
    #[cfg_attr(any(test, feature = "web"), serde(with = "crate::portable::shared"))]
    pub facts: Arc<Facts>,
    #[cfg_attr(any(test, feature = "web"), serde(with = "crate::portable::shared"))]
    pub region: Arc<Measured>,
    pub serves_point: bool,
    /// The verdict on each of the question's bounds. It is about the whole region, whatever the
    /// picture shows.
    pub bounds: Vec<Arc<BoundVerdict>>,
    /// The simulated response times. They are `None` unless the view shows the queues and the
    /// routing policy applies to this system.
    pub response_curve: Option<Arc<ResponseCurve>>,
}

impl SystemResults {
    /// Analyses the current system, whose verdict on λ is already known from its answer.
    pub(super) fn with_verdict(
        facts: Arc<Facts>,
        serves_point: bool,
        reuse: Reuse,
    ) -> Result<Self> {
        let (question, setup) = (reuse.question, &facts.setup);
        let region = match reuse.of_system(setup, Question::region_key) {
            Some(last) => last.region.clone(),
            None => Measured::carve(&facts.system, &question.section)?,
        };

        let last = reuse.of_system(setup, Question::response_key);
        let response_curve = match (last, &question.queues) {
            (Some(last), _) => last.response_curve.clone(),
            (None, Some(choices)) => {
                ResponseCurve::simulate(&facts.system, &question.point, choices)?.map(Arc::new)
            }
            (None, None) => None,
        };

        Ok(Self {
            bounds: bounds_of(&facts, reuse)?,
            facts,
            region,
            serves_point,
            response_curve,
        })
    }

    /// Analyses a compared system.
    pub(super) fn new(setup: &Setup, reuse: Reuse) -> Result<Self> {
        let facts = facts_of(setup, reuse)?;
        let point = &reuse.question.point;
        let serves_point = match reuse.of_system(setup, Question::verdict_key) {
            Some(last) => last.serves_point,
            None => facts.system.solver().refusal(point)?.is_none(),
        };
        Self::with_verdict(facts, serves_point, reuse)
    }
}

/// Judges the question's bounds. A verdict depends only on the system and on its own inequality.
fn bounds_of(facts: &Facts, reuse: Reuse) -> Result<Vec<Arc<BoundVerdict>>> {
    let last = reuse.of_system(&facts.setup, |_| ());
    let known = last.map_or(&[][..], |last| &last.bounds);
    let judge =
        |halfspace: &Halfspace| match known.iter().find(|known| known.halfspace == *halfspace) {
            Some(verdict) => Ok(verdict.clone()),
            None => BoundVerdict::new(&facts.system, halfspace).map(Arc::new),
        };
    reuse.question.bounds.iter().map(judge).collect()
}

/// Returns the facts of `setup`, which depend on no other part of the question.
pub(super) fn facts_of(setup: &Setup, reuse: Reuse) -> Result<Arc<Facts>> {
    if let Some(last) = reuse.of_system(setup, |_| ()) {
        return Ok(last.facts.clone());
    }
    let earlier_systems = reuse.last.iter().flat_map(|last| &last.systems);
    let known: Vec<_> = earlier_systems.map(|system| system.facts.clone()).collect();
    Facts::new(setup, &known).map(Arc::new)
}
