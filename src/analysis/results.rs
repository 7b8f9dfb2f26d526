//! Puts the parts of an analysis together, keeping those of the last one that still hold.

use super::atlas::Page;
use super::{Answer, Atlas, Facts, Geometry, Measured, Question};
use crate::Result;
use crate::code::{Mds, Server};
use crate::math::{Element, Rational, dot};
use crate::region::{Facet, Section};
use crate::scene::{Scene, Setup};
use std::borrow::Cow;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct Analysis {
    pub question: Question,
    pub facts: Arc<Facts>,
    pub geometry: Arc<Geometry>,
    pub answer: Arc<Answer>,
    /// The pinned system, and whether it serves the point.
    pub pinned: Option<(Arc<Facts>, bool)>,
    pub atlas: Option<Arc<Atlas>>,
    /// The combination that decodes the chosen object from the chosen servers, if they can.
    pub decoding: Option<Vec<(Server, Element)>>,
    /// The region in all k ≤ 6 dimensions. Unless it is the picture, it waits for [`Self::complete`].
    pub whole: Option<Arc<Measured>>,
}

impl Analysis {
    /// All that the picture needs.
    pub fn new(question: Question, last: Option<&Self>) -> Result<Self> {
        let known: Vec<&Arc<Facts>> = last
            .iter()
            .flat_map(|last| [Some(&last.facts), last.pinned.as_ref().map(|r| &r.0)])
            .flatten()
            .collect();
        let facts_of = |setup: &Setup| match known.iter().find(|facts| facts.setup == *setup) {
            Some(&facts) => Ok(facts.clone()),
            None => Facts::new(setup, &known.iter().map(|facts| &***facts).collect::<Vec<_>>()).map(Arc::new),
        };
        let (facts, pinned) = (facts_of(&question.setup)?, question.pinned.as_ref().map(facts_of).transpose()?);
        let same_system = last.filter(|last| last.question.setup == question.setup);
        let (asked, same) =
            (&question, |keep: &dyn Fn(&Question) -> bool| same_system.filter(|last| keep(&last.question)));
        let geometry = match same(&|old| {
            (&old.section, old.chain, &old.pinned) == (&asked.section, asked.chain, &asked.pinned)
        }) {
            Some(last) => last.geometry.clone(),
            None => Arc::new(Geometry::new(asked, &facts, pinned.as_deref())?),
        };
        let answer = match same(&|old| {
            (&old.point, old.method, &old.by_hand) == (&asked.point, asked.method, &asked.by_hand)
        }) {
            Some(last) => last.answer.clone(),
            None => Arc::new(Answer::new(asked, &facts)?),
        };
        let pinned = pinned
            .map(|pinned| pinned.system.refusal(&asked.point).map(|refusal| (pinned, refusal.is_none())))
            .transpose()?;
        let (n, k) = asked.setup.code.size();
        let page = Page::around(facts.system.mds_shape().unwrap_or(Mds::clamped(n, k, k)));
        let atlas = match last.and_then(|last| last.atlas.clone()).filter(|atlas| atlas.page == page) {
            None if asked.atlas => Some(Arc::new(Atlas::new(page)?)),
            kept => kept,
        };
        let in_order = asked.section == Section::whole(k);
        let whole = if in_order {
            Some(geometry.current.clone())
        } else {
            same_system.and_then(|last| last.whole.clone())
        };
        let decoding = asked.decode.and_then(|(object, servers)| facts.matrix.decode(object, servers));
        Ok(Self { question, facts, geometry, answer, pinned, atlas, decoding, whole })
    }

    pub fn of(scene: &Scene) -> Result<Self> {
        Self::new(Question::of(scene), None)
    }

    pub fn is_complete(&self) -> bool {
        self.whole.is_some() || self.facts.system.objects() > Section::MAX_AXES
    }

    /// Adds the whole region, which can take far longer than the picture.
    pub fn complete(mut self) -> Result<Self> {
        if !self.is_complete() {
            self.whole =
                Some(Measured::carve(&self.facts.system, &Section::whole(self.facts.system.objects()))?);
        }
        Ok(self)
    }

    /// The point, on the axes of the picture.
    pub fn point_on_axes(&self) -> Vec<Rational> {
        self.geometry.section.project(&self.answer.point)
    }

    /// The facet of the picture that the point breaks most: the first that its ray crosses.
    pub fn broken_facet(&self) -> Option<Cow<'_, Facet>> {
        let point = self.point_on_axes();
        let broken = self
            .geometry
            .current
            .region
            .facets()
            .iter()
            .filter(|facet| facet.halfspace.slack(&point).is_negative());
        let first = broken.min_by_key(|facet| {
            if facet.bound().is_positive() {
                facet.bound() / dot(facet.coefficients(), &point)
            } else {
                Rational::ZERO
            }
        });
        first.map(Facet::readable)
    }
}
