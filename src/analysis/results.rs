//! Assembles the [`Analysis`] of a scene, and reuses the parts of the previous one whose inputs are
//! unchanged.
//!
//! The picture shows a section of the region, on two or three axes. The *whole* region has an axis
//! for each of the k objects.

use super::atlas::Page;
use super::candidates::{on_axes, search};
use super::per_system::facts_of;
use super::reuse::Reuse;
use super::{
    Answer, Atlas, Candidate, Facts, Geometry, Growth, Measured, Question, Queueing, SystemResults,
};
use crate::code::{Mds, Term};
use crate::math::Rational;
use crate::queues::Simulation;
use crate::region::{BoundVerdict, Section};
use crate::scene::Scene;
use crate::{Error, Result};
use std::sync::Arc;

/// All the mathematics of one scene, with the question that it answers.
#[derive(Clone, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Analysis {
    pub question: Question,
    /// The results for each of the question's systems, in the same order.
    pub systems: Vec<SystemResults>,
    /// The volume that all of the systems serve, if there are several.
    pub shared_volume: Option<Rational>,
    /// The facts of the current system, to which all of the following fields belong.
    #[cfg_attr(any(test, feature = "web"), serde(with = "crate::portable::shared"))]
    pub facts: Arc<Facts>,
    /// The polytopes on the axes of the picture.
    #[cfg_attr(any(test, feature = "web"), serde(with = "crate::portable::shared"))]
    pub geometry: Arc<Geometry>,
    /// The verdict on the demand λ, and the steps that serve it.
    #[cfg_attr(any(test, feature = "web"), serde(with = "crate::portable::shared"))]
    pub answer: Arc<Answer>,
    /// The verdict on each of the scene's bounds, in order.
    pub bounds: Vec<Arc<BoundVerdict>>,
    /// Which of the inclusions S₀ ⊂ … ⊂ S_k are strict, where S_i is the whole region with i
    /// objects stored uncoded. It is present whenever `geometry` has that chain.
    pub growth: Option<Arc<Growth>>,
    /// The table of the codes G_i(n,k) with this k, over a range of n and i.
    pub atlas: Option<Arc<Atlas>>,
    /// The simulation, if the view needs it. An error here does not fail the rest of the analysis.
    queueing: Option<Result<Arc<Queueing>>>,
    /// The designs, if the view needs them. An error here does not fail the rest either.
    candidates: Option<Result<Arc<[Candidate]>>>,
    /// The combination that decodes the chosen object from the chosen servers, if they can. It reads
    /// a failed server only if there is no other way.
    pub decoding: Option<Vec<Term>>,
    /// The region in all k dimensions, for k ≤ 6. It is present at once if the picture shows it,
    /// and is otherwise `None` until [`Self::complete`] has computed it.
    #[cfg_attr(
        any(test, feature = "web"),
        serde(with = "crate::portable::maybe_shared")
    )]
    pub whole: Option<Arc<Measured>>,
}

impl Analysis {
    /// Computes all that the picture needs, reusing the parts of `last` that still apply.
    pub fn new(question: Question, last: Option<&Self>) -> Result<Self> {
        let reuse = Reuse {
            question: &question,
            last: last.filter(|last| last.geometry.approximation.is_none()),
        };
        let facts = facts_of(question.setup(), reuse)?;
        let answer = match reuse.with_same(Question::answer_key) {
            Some(last) => last.answer.clone(),
            None => {
                let warm_start = reuse.with_same(Question::warm_start_key);
                let last_answer = warm_start.map(|last| &*last.answer);
                Arc::new(Answer::new(&question, &facts.system, last_answer)?)
            }
        };

        let current = SystemResults::with_verdict(facts.clone(), answer.is_servable(), reuse)?;
        let geometry = match reuse.with_same(Question::geometry_key) {
            Some(last) => last.geometry.clone(),
            None => Arc::new(Geometry::new(&question, &facts, current.region.clone())?),
        };
        let mut systems = vec![current];
        for setup in question.systems.compared() {
            systems.push(SystemResults::new(setup, reuse)?);
        }
        let shared_volume = match reuse.with_same(Question::shared_volume_key) {
            Some(last) => last.shared_volume.clone(),
            None => shared_volume(&systems)?,
        };

        let whole = if question.section == Section::whole(facts.system.objects()) {
            Some(geometry.current.clone())
        } else {
            let of_same_system = reuse.with_same(Question::whole_region_key);
            of_same_system.and_then(|last| last.whole.clone())
        };

        let growth = growth_for(&geometry, &facts, reuse)?;
        let atlas = atlas_for(&facts, reuse)?;
        let choices = question.queues.as_ref();
        let queueing = match reuse.with_same(Question::queues_key) {
            Some(last) => last.queueing.clone(),
            None => unless_cancelled(
                choices
                    .map(|choices| Queueing::new(choices, &question.point, &facts).map(Arc::new)),
            )?,
        };
        let candidates = unless_cancelled(candidates_for(reuse))?;

        let decoding = match question.decode {
            Some((object, servers)) => facts.decode(object, servers)?,
            None => None,
        };

        Ok(Self {
            question,
            bounds: systems[0].bounds.clone(),
            systems,
            shared_volume,
            facts,
            geometry,
            answer,
            growth,
            atlas,
            queueing,
            candidates,
            decoding,
            whole,
        })
    }

    /// Assembles the analysis of [`super::Interim::picture`], which has only the current system.
    pub(super) fn for_picture(
        question: &Question,
        facts: Arc<Facts>,
        geometry: Arc<Geometry>,
        answer: &Arc<Answer>,
    ) -> Self {
        let current = SystemResults {
            facts: facts.clone(),
            region: geometry.current.clone(),
            serves_point: answer.is_servable(),
            bounds: Vec::new(),
            response_curve: None,
        };
        Self {
            question: question.clone(),
            systems: vec![current],
            shared_volume: None,
            facts,
            geometry,
            answer: answer.clone(),
            bounds: Vec::new(),
            growth: None,
            atlas: None,
            queueing: None,
            candidates: None,
            decoding: None,
            whole: None,
        }
    }

    /// Returns the simulation results, if the view needs them and they could be computed.
    pub fn queueing(&self) -> Option<&Arc<Queueing>> {
        self.queueing.as_ref()?.as_ref().ok()
    }

    /// Returns this analysis with the `live` simulation, if there is one, in place of the queues at
    /// the scene's time. An export that reuses it shows the moment that is on screen.
    pub fn with_live_queues(&self, live: Option<&Simulation>) -> Self {
        let mut analysis = self.clone();
        if let Some(still) = live.filter(|_| self.queueing().is_some()).cloned() {
            analysis.queueing = Some(Ok(Arc::new(Queueing { still })));
        }
        analysis
    }

    /// Returns the designs. The list is empty if the view needs none, or if the search failed.
    pub fn candidates(&self) -> &[Candidate] {
        match &self.candidates {
            Some(Ok(candidates)) => candidates,
            _ => &[],
        }
    }

    /// Returns the error that prevented the simulation or the search for designs, if any.
    pub fn refusal(&self) -> Option<&Error> {
        match (&self.queueing, &self.candidates) {
            (Some(Err(error)), _) | (_, Some(Err(error))) => Some(error),
            _ => None,
        }
    }

    /// Returns the results for the systems that the current one is compared with.
    pub fn compared(&self) -> &[SystemResults] {
        &self.systems[1..]
    }

    /// Returns every volume that the picture may state: that of each system's region, then that of
    /// the current one at unit capacities if it has others, and then that of the intersection if
    /// there are several systems.
    pub fn volumes(&self) -> Vec<&Rational> {
        let regions = self.systems.iter().map(|system| &system.region);
        let regions = regions.chain(&self.geometry.healthy);
        let volumes = regions.map(|region| &region.volume);
        volumes.chain(&self.shared_volume).collect()
    }

    /// Analyses `scene` from scratch.
    pub fn of(scene: &Scene) -> Result<Self> {
        Self::new(Question::of(scene), None)
    }

    /// Analyses `scene`, and fails if its simulation or design search fails, so that an export
    /// never shows an error in place of its picture. The parts of `last` that apply are reused.
    pub fn for_export(scene: &Scene, last: Option<&Self>) -> Result<Self> {
        let analysis = Self::new(Question::of(scene), last)?;
        analysis.refusal().cloned().map_or(Ok(analysis), Err)
    }

    /// Whether the whole region is computed, or has too many dimensions ever to be.
    pub fn is_complete(&self) -> bool {
        self.whole.is_some() || self.facts.system.objects() > Section::MAX_AXES
    }

    /// Adds the whole region, which can take far longer than the picture.
    pub fn complete(mut self) -> Result<Self> {
        if !self.is_complete() {
            self.whole = Some(Measured::carve(
                &self.facts.system,
                &Section::whole(self.facts.system.objects()),
            )?);
        }
        Ok(self)
    }
}

/// Returns the volume of the intersection of the systems' regions, or `None` for a single system.
fn shared_volume(systems: &[SystemResults]) -> Result<Option<Rational>> {
    let [first, others @ ..] = systems else {
        return Ok(None);
    };
    let mut shared = None;
    for other in others {
        let so_far = shared.as_ref().unwrap_or(first.region.polytope());
        shared = Some(other.region.polytope().intersection(so_far));
    }
    shared.map(|shared| shared.cancellable_volume()).transpose()
}

/// Propagates a cancellation, and keeps any other error inside the result.
fn unless_cancelled<T>(outcome: Option<Result<T>>) -> Result<Option<Result<T>>> {
    match outcome {
        Some(Err(error)) if error.is_cancelled() => Err(error),
        outcome => Ok(outcome),
    }
}

/// Returns the comparison of the chain's members, if `geometry` has a chain.
fn growth_for(geometry: &Geometry, facts: &Facts, reuse: Reuse) -> Result<Option<Arc<Growth>>> {
    let Some(chain) = &geometry.chain else {
        return Ok(None);
    };
    let last = reuse.with_same(Question::growth_key);
    match last.and_then(|last| last.growth.clone()) {
        Some(growth) => Ok(Some(growth)),
        None => {
            let whole = geometry.section.is_whole().then_some(chain);
            Ok(Some(Arc::new(Growth::new(
                chain.current,
                &facts.system,
                whole,
            )?)))
        }
    }
}

/// Returns the designs, if the view needs them. A change of the demand repeats the search. A change
/// of the axes alone keeps the designs, and recomputes only their regions.
fn candidates_for(reuse: Reuse) -> Option<Result<Arc<[Candidate]>>> {
    let demand = reuse.question.demand.as_ref()?;
    let axes = reuse.question.section.axes();
    if let Some(last) = reuse.with_same(Question::candidates_key) {
        return last.candidates.clone();
    }

    let designs = match reuse.with_same(Question::designs_key) {
        Some(last) if !last.candidates().is_empty() => Ok(last
            .candidates()
            .iter()
            .map(|candidate| candidate.design.clone())
            .collect()),
        _ => search(demand),
    };
    Some(
        designs
            .and_then(|designs| on_axes(designs, axes))
            .map(Arc::from),
    )
}

/// Returns the atlas. The previous one is kept while it covers the same ranges of n and i, even if
/// no view needs it.
fn atlas_for(facts: &Facts, reuse: Reuse) -> Result<Option<Arc<Atlas>>> {
    let last = reuse.with_same(Question::atlas_key);
    let known = last.and_then(|last| last.atlas.clone());
    if known.is_some() || !reuse.question.atlas {
        return Ok(known);
    }

    let (n, k) = facts.setup.code.size();
    let page = Page::around(facts.shape.unwrap_or(Mds::clamped(n, k, k)));
    Ok(Some(Arc::new(Atlas::new(page)?)))
}
