//! Assembles an analysis, and reuses the parts of the previous one whose inputs are unchanged.

use super::atlas::Page;
use super::candidates::{on_axes, search};
use super::{Answer, Atlas, Candidate, Facts, Geometry, Growth, Measured, Question, Queueing};
use crate::code::{Mds, Term};
use crate::math::Rational;
use crate::region::Section;
use crate::scene::{Scene, Setup};
use crate::{Error, Result};
use std::sync::Arc;

/// All the mathematics of one scene, with the question that it answers.
#[derive(Clone, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Analysis {
    pub question: Question,
    #[cfg_attr(any(test, feature = "web"), serde(with = "crate::portable::shared"))]
    pub facts: Arc<Facts>,
    #[cfg_attr(any(test, feature = "web"), serde(with = "crate::portable::shared"))]
    pub geometry: Arc<Geometry>,
    #[cfg_attr(any(test, feature = "web"), serde(with = "crate::portable::shared"))]
    pub answer: Arc<Answer>,
    pub pinned: Option<Pinned>,
    /// The growth of the chain's whole regions. It is present whenever `geometry` has a chain.
    pub growth: Option<Arc<Growth>>,
    pub atlas: Option<Arc<Atlas>>,
    /// The simulation, if the view needs it. An error here does not fail the rest of the analysis.
    queueing: Option<Result<Arc<Queueing>>>,
    /// The designs, if the view needs them. An error here does not fail the rest either.
    candidates: Option<Result<Arc<[Candidate]>>>,
    /// The combination that decodes the chosen object from the chosen servers, if they can. It reads
    /// a failed server only if there is no other way.
    pub decoding: Option<Vec<Term>>,
    /// The region in all k ≤ 6 dimensions. Unless it is the picture, it waits for
    /// [`Self::complete`].
    #[cfg_attr(
        any(test, feature = "web"),
        serde(with = "crate::portable::maybe_shared")
    )]
    pub whole: Option<Arc<Measured>>,
}

/// The system that the current one is compared with.
#[derive(Clone, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Pinned {
    #[cfg_attr(any(test, feature = "web"), serde(with = "crate::portable::shared"))]
    pub facts: Arc<Facts>,
    pub serves_point: bool,
}

/// Finds the parts of the last analysis that also answer a new question.
#[derive(Clone, Copy)]
struct Reuse<'a> {
    question: &'a Question,
    last: Option<&'a Analysis>,
}

impl<'a> Reuse<'a> {
    /// Returns the last analysis, if its question has the same `key` as the new one. A key holds
    /// exactly the inputs of the part that is to be reused.
    fn with_same<Key: PartialEq>(self, key: impl Fn(&'a Question) -> Key) -> Option<&'a Analysis> {
        self.last
            .filter(|last| key(&last.question) == key(self.question))
    }
}

impl Analysis {
    /// Computes all that the picture needs, reusing the parts of `last` that still apply.
    pub fn new(question: Question, last: Option<&Self>) -> Result<Self> {
        let known = last.map(Self::known_facts).unwrap_or_default();
        let facts = facts_of(&question.setup, &known)?;
        let pinned = match &question.pinned {
            Some(setup) => Some(Pinned::new(facts_of(setup, &known)?, &question.point)?),
            None => None,
        };

        let reuse = Reuse {
            question: &question,
            last,
        };
        let pinned_facts = pinned.as_ref().map(|pinned| &*pinned.facts);

        let geometry = match reuse.with_same(Question::geometry_key) {
            Some(last) => last.geometry.clone(),
            None => Arc::new(Geometry::new(&question, &facts, pinned_facts)?),
        };
        let answer = match reuse.with_same(Question::answer_key) {
            Some(last) => last.answer.clone(),
            None => {
                let of_same_code = reuse.with_same(|question| &question.setup.code);
                let last_answer = of_same_code.map(|last| &*last.answer);
                Arc::new(Answer::new(&question, &facts, last_answer)?)
            }
        };
        let whole = if question.section == Section::whole(facts.system.objects()) {
            Some(geometry.current.clone())
        } else {
            let of_same_system = reuse.with_same(|question| &question.setup);
            of_same_system.and_then(|last| last.whole.clone())
        };

        let growth = growth_for(&geometry, &facts, reuse)?;
        let atlas = atlas_for(&question, &facts, last)?;
        let queueing = unless_cancelled(question.queues.as_ref().map(|choices| {
            let last = reuse.with_same(Question::response_key);
            let responses = last
                .and_then(Self::queueing)
                .map(|last| last.responses.clone());
            Queueing::new(choices, &question.point, &facts, pinned_facts, responses).map(Arc::new)
        }))?;
        let candidates = unless_cancelled(candidates_for(reuse))?;

        let decoding = question.decode.and_then(|(object, servers)| {
            let capacities = facts.system.capacities();
            let working = servers
                .iter()
                .filter(|server| capacities[server.0].is_positive());
            let decode = |servers| facts.matrix.decode(object, servers);
            decode(working.collect()).or_else(|| decode(servers))
        });

        Ok(Self {
            question,
            facts,
            geometry,
            answer,
            pinned,
            growth,
            atlas,
            queueing,
            candidates,
            decoding,
            whole,
        })
    }

    /// Returns the simulation results, if the view needs them and they could be computed.
    pub fn queueing(&self) -> Option<&Arc<Queueing>> {
        self.queueing.as_ref()?.as_ref().ok()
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

    fn known_facts(&self) -> Vec<Arc<Facts>> {
        let mut known = vec![self.facts.clone()];
        if let Some(pinned) = &self.pinned {
            known.push(pinned.facts.clone());
        }
        known
    }

    /// Analyses `scene` from scratch.
    pub fn of(scene: &Scene) -> Result<Self> {
        Self::new(Question::of(scene), None)
    }

    /// Analyses `scene`, and fails if its simulation or design search fails, so that an export
    /// never shows an error in place of its picture.
    pub fn for_export(scene: &Scene) -> Result<Self> {
        let analysis = Self::of(scene)?;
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

impl Pinned {
    fn new(facts: Arc<Facts>, point: &[Rational]) -> Result<Self> {
        let serves_point = facts.system.solver().refusal(point)?.is_none();
        Ok(Self {
            facts,
            serves_point,
        })
    }
}

/// Propagates a cancellation, and keeps any other error inside the result.
fn unless_cancelled<T>(outcome: Option<Result<T>>) -> Result<Option<Result<T>>> {
    match outcome {
        Some(Err(error)) if error.is_cancelled() => Err(error),
        outcome => Ok(outcome),
    }
}

fn facts_of(setup: &Setup, known: &[Arc<Facts>]) -> Result<Arc<Facts>> {
    match known.iter().find(|facts| facts.setup == *setup) {
        Some(facts) => Ok(facts.clone()),
        None => Facts::new(setup, known).map(Arc::new),
    }
}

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

/// Returns the designs, if the view needs them. The search is repeated only if the demand changed,
/// and their regions are recomputed if the axes changed too.
fn candidates_for(reuse: Reuse) -> Option<Result<Arc<[Candidate]>>> {
    let demand = reuse.question.demand.as_ref()?;
    let axes = reuse.question.section.axes();
    if let Some(last) = reuse.with_same(|question| (&question.demand, question.section.axes())) {
        return last.candidates.clone();
    }

    let designs = match reuse.with_same(|question| &question.demand) {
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

/// Returns the atlas. The previous one is kept while its page is the same, even if no view needs
/// it.
fn atlas_for(
    question: &Question,
    facts: &Facts,
    last: Option<&Analysis>,
) -> Result<Option<Arc<Atlas>>> {
    let (n, k) = question.setup.code.size();
    let page = Page::around(facts.shape.unwrap_or(Mds::clamped(n, k, k)));

    match last.and_then(|last| last.atlas.as_ref()) {
        Some(atlas) if atlas.page == page => Ok(Some(atlas.clone())),
        _ if question.atlas => Ok(Some(Arc::new(Atlas::new(page)?))),
        _ => Ok(None),
    }
}

#[test]
fn a_change_of_the_axes_repeats_no_design_search_and_a_pause_no_response_times() {
    let analyses = |choices: &str, change: &str| {
        let question = |text: &str| Question::of(&Scene::from_toml(text).unwrap());
        let first = Analysis::new(question(choices), None).unwrap();
        let second = Analysis::new(question(&format!("{choices}\n{change}")), Some(&first));
        (first, second.unwrap())
    };

    let (first, second) = analyses("view = 'design'\ndemand = ['2, 0, 1']", "axes = [1, 3]");
    let (first, second) = (&first.candidates()[0], &second.candidates()[0]);
    assert!(Arc::ptr_eq(&first.design, &second.design));
    assert_eq!(second.shape.polytope().dimension(), 2);

    let queues = "system = { n = 4, k = 2 }\npoint = [1, 0.5]\nview = 'queues'";
    for (change, is_reused) in [("time = 7", true), ("seed = 2", false)] {
        let (first, second) = analyses(queues, change);
        let [first, second] =
            [first, second].map(|analysis| analysis.queueing().unwrap().responses.clone());
        assert_eq!(Arc::ptr_eq(&first, &second), is_reused, "{change}");
    }
}
