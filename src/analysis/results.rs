//! Puts the parts of an analysis together, keeping those of the last one that still hold.

use super::atlas::Page;
use super::offers::offers;
use super::{Answer, Atlas, Facts, Geometry, Growth, Measured, Offer, Question, Queueing};
use crate::code::{Mds, Term};
use crate::math::Rational;
use crate::region::Section;
use crate::scene::{Scene, Setup};
use crate::{Error, Result};
use std::sync::Arc;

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
    /// The whole regions of the chain. It is there whenever `geometry` has their slices.
    pub growth: Option<Arc<Growth>>,
    pub atlas: Option<Arc<Atlas>>,
    /// These two are there if the view needs them. What they refuse does not stop the rest.
    queueing: Option<Result<Arc<Queueing>>>,
    offers: Option<Result<Arc<[Offer]>>>,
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

impl Analysis {
    /// All that the picture needs.
    pub fn new(question: Question, last: Option<&Self>) -> Result<Self> {
        let known = last.map(Self::known_facts).unwrap_or_default();
        let facts = facts_of(&question.setup, &known)?;
        let pinned = match &question.pinned {
            Some(setup) => Some(Pinned::new(facts_of(setup, &known)?, &question.point)?),
            None => None,
        };

        let geometry = match last {
            Some(last) if last.question.has_same_geometry(&question) => last.geometry.clone(),
            _ => {
                let pinned = pinned.as_ref().map(|pinned| &*pinned.facts);
                Arc::new(Geometry::new(&question, &facts, pinned)?)
            }
        };
        let answer = match last {
            Some(last) if last.question.has_same_answer(&question) => last.answer.clone(),
            _ => {
                let last = last.filter(|last| last.question.setup.code == question.setup.code);
                Arc::new(Answer::new(
                    &question,
                    &facts,
                    last.map(|last| &*last.answer),
                )?)
            }
        };

        let whole = match last {
            _ if question.section == Section::whole(facts.system.objects()) => {
                Some(geometry.current.clone())
            }
            Some(last) if last.question.setup == question.setup => last.whole.clone(),
            _ => None,
        };
        let growth = growth_for(&geometry, &facts, last)?;
        let atlas = atlas_for(&question, &facts, last)?;
        let queueing = unless_cancelled(question.queues.as_ref().map(|choices| {
            let pinned = pinned.as_ref().map(|pinned| &*pinned.facts);
            Queueing::new(choices, &question.point, &facts, pinned).map(Arc::new)
        }))?;
        let offers = match last {
            Some(last)
                if last.question.demand == question.demand
                    && last.question.section.axes() == question.section.axes() =>
            {
                last.offers.clone()
            }
            _ => unless_cancelled(
                question
                    .demand
                    .as_ref()
                    .map(|demand| offers(demand, question.section.axes()).map(Arc::from)),
            )?,
        };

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
            offers,
            decoding,
            whole,
        })
    }

    pub fn queueing(&self) -> Option<&Arc<Queueing>> {
        self.queueing.as_ref()?.as_ref().ok()
    }

    pub fn offers(&self) -> &[Offer] {
        match &self.offers {
            Some(Ok(offers)) => offers,
            _ => &[],
        }
    }

    /// Why the view has no queues, or no designs.
    pub fn refusal(&self) -> Option<&Error> {
        match (&self.queueing, &self.offers) {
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

    pub fn of(scene: &Scene) -> Result<Self> {
        Self::new(Question::of(scene), None)
    }

    /// A file is no place for a picture of a refusal.
    pub fn for_export(scene: &Scene) -> Result<Self> {
        let analysis = Self::of(scene)?;
        analysis.refusal().cloned().map_or(Ok(analysis), Err)
    }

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

/// The growth is the same for every i and on any axes, so the last one is kept while it holds.
fn growth_for(
    geometry: &Geometry,
    facts: &Facts,
    last: Option<&Analysis>,
) -> Result<Option<Arc<Growth>>> {
    let Some(chain) = &geometry.chain else {
        return Ok(None);
    };
    let has_same_chain = |last: &&Analysis| {
        let setup = &last.facts.setup;
        setup.objects() == facts.setup.objects() && setup.capacities == facts.setup.capacities
    };
    match last
        .filter(has_same_chain)
        .and_then(|last| last.growth.clone())
    {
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

/// The last atlas is kept while its page is right, even if no view needs it just now.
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
