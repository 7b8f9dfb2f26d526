//! The part of a scene that decides its mathematics. The camera, the step and most layers are not
//! in it.

use crate::code::{Object, ServerSet};
use crate::math::Rational;
use crate::region::Section;
use crate::scene::{Needs, QueueChoices, Scene, Setup};
use crate::service::{Assignment, Method};

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Question {
    pub setup: Setup,
    pub pinned: Option<Setup>,
    pub point: Vec<Rational>,
    pub section: Section,
    pub method: Option<Method>,
    pub by_hand: Option<Vec<Assignment>>,
    pub decode: Option<(Object, ServerSet)>,
    pub chain: bool,
    pub costs: bool,
    pub atlas: bool,
    pub queues: Option<QueueChoices>,
    pub demand: Option<Vec<Vec<Rational>>>,
}

impl Question {
    /// The inputs of the regions in the picture.
    pub(super) fn geometry_key(&self) -> impl PartialEq {
        (
            &self.setup,
            &self.section,
            self.chain,
            self.costs,
            &self.pinned,
        )
    }

    /// The inputs of the verdict on λ, and of the method's steps.
    pub(super) fn answer_key(&self) -> impl PartialEq {
        (&self.setup, &self.point, self.method, &self.by_hand)
    }

    /// The inputs of the chain's whole regions, which are the same for every i and on any axes.
    pub(super) fn growth_key(&self) -> impl PartialEq {
        (self.setup.objects(), &self.setup.capacities)
    }

    /// The inputs of the response times, which do not depend on the moment that the queues show.
    pub(super) fn response_key(&self) -> impl PartialEq {
        let run = self
            .queues
            .as_ref()
            .map(|queues| (queues.policy, queues.seed));
        (&self.setup, &self.pinned, &self.point, run)
    }

    pub fn of(scene: &Scene) -> Self {
        let point = scene.point();
        let needs = |needs| scene.needs(needs);

        Self {
            setup: scene.setup.clone(),
            pinned: scene.pinned_on_show().cloned(),
            section: Section::through(&point, &scene.axes_on_show()),
            point,
            method: scene.method,
            by_hand: needs(Needs::Weights).then(|| scene.weights.clone()),
            decode: if needs(Needs::Decoding) {
                scene.decode
            } else {
                None
            },
            costs: needs(Needs::Costs) && scene.axes.len() == 2,
            chain: needs(Needs::Chain),
            atlas: needs(Needs::Atlas),
            // The speed changes only how it is watched.
            queues: needs(Needs::Queues).then(|| QueueChoices {
                speed: 1,
                ..scene.queues.clone()
            }),
            demand: needs(Needs::Designs).then(|| scene.demand.clone()),
        }
    }
}
