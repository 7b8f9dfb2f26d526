//! The part of a scene that decides its mathematics. The camera, the step and most layers are not
//! in it.

use crate::code::{Object, ServerSet};
use crate::math::Rational;
use crate::region::Section;
use crate::scene::{Needs, QueueChoices, Scene, Setup};
use crate::service::{Assignment, Method};

/// The inputs of an analysis. Scenes with equal questions have the same analysis.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Question {
    pub setup: Setup,
    pub pinned: Option<Setup>,
    pub point: Vec<Rational>,
    pub section: Section,
    pub method: Option<Method>,
    /// The weights of the matching by hand, if the view uses them.
    pub by_hand: Option<Vec<Assignment>>,
    /// The object to decode and the servers to read, if the view shows decoding.
    pub decode: Option<(Object, ServerSet)>,
    /// Whether to compute the chain.
    pub chain: bool,
    /// Whether to compute the contours of the download cost.
    pub costs: bool,
    /// Whether to compute the atlas.
    pub atlas: bool,
    /// The settings of the simulation, if the view shows the queues.
    pub queues: Option<QueueChoices>,
    /// The demand points to design for, if the view shows designs.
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
            // The playback speed does not affect the results, so it is fixed here.
            queues: needs(Needs::Queues).then(|| QueueChoices {
                speed: 1,
                ..scene.queues.clone()
            }),
            demand: needs(Needs::Designs).then(|| scene.demand.clone()),
        }
    }
}
