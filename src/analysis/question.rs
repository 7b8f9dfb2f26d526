//! The part of a scene that decides its mathematics. The camera, the step and most layers are not
//! in it.

use super::atlas::Page;
use crate::code::{Object, ServerSet};
use crate::math::{Halfspace, Rational};
use crate::region::Section;
use crate::scene::{Needs, QueueChoices, Scene, Setup, Systems};
use crate::service::{Assignment, Method};

/// The inputs of an analysis. Scenes with equal questions have the same analysis.
///
/// Each method that ends in `_key` returns the inputs of one result, which is reused while its key
/// is unchanged.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Question {
    /// The current system, and those of the compared ones that can share its picture.
    pub systems: Systems,
    pub point: Vec<Rational>,
    pub section: Section,
    /// The inequalities of the scene's bounds, in order.
    pub bounds: Vec<Halfspace>,
    pub method: Option<Method>,
    /// The weights of the matching by hand, if the view uses them.
    pub by_hand: Option<Vec<Assignment>>,
    /// The object to decode and the servers to read, if the view shows decoding.
    pub decode: Option<(Object, ServerSet)>,
    /// Whether to compute the chain, which is the region for each number i of uncoded objects.
    pub chain: bool,
    /// Whether to compute the contours of the download cost.
    pub costs: bool,
    /// Whether to compute the atlas, which is the table of codes over n and i.
    pub atlas: bool,
    /// The settings of the simulation, if the view shows the queues.
    pub queues: Option<QueueChoices>,
    /// The demand points to design for, if the view shows designs.
    pub demand: Option<Vec<Vec<Rational>>>,
}

impl Question {
    /// Returns the current system.
    pub fn setup(&self) -> &Setup {
        self.systems.current()
    }

    /// Whether the current system has the same region in the pictures of both questions.
    pub fn has_same_region(&self, other: &Self) -> bool {
        self.setup() == other.setup() && self.section == other.section
    }

    /// Whether the two questions differ at most in λ's place within the picture, and in what is done
    /// to serve it. The analysis of one then has all the slow parts of the other's.
    pub fn has_same_picture(&self, other: &Self) -> bool {
        let with_others_point = Self {
            point: other.point.clone(),
            method: other.method,
            ..self.clone()
        };
        self.queues.is_none() && with_others_point == *other
    }

    /// The inputs of one system's region in the picture, besides that system.
    pub(super) fn region_key(&self) -> impl PartialEq {
        &self.section
    }

    /// The inputs of one system's verdict on λ, besides that system.
    pub(super) fn verdict_key(&self) -> impl PartialEq {
        &self.point
    }

    /// The inputs of the queues at the scene's time.
    pub(super) fn queues_key(&self) -> impl PartialEq {
        (self.setup(), &self.point, &self.queues)
    }

    /// The inputs of one system's response times, besides that system. The moment that the queues
    /// show is not among them.
    pub(super) fn response_key(&self) -> impl PartialEq {
        let queues = self.queues.as_ref();
        (
            &self.point,
            queues.map(|queues| (queues.policy, queues.seed)),
        )
    }

    /// The inputs of the volume that all systems serve.
    pub(super) fn shared_volume_key(&self) -> impl PartialEq {
        (&self.systems, &self.section)
    }

    /// The inputs of the current system's simplices, chain and cost contours.
    pub(super) fn geometry_key(&self) -> impl PartialEq {
        (self.setup(), &self.section, self.chain, self.costs)
    }

    /// The inputs of the current system's region in all k dimensions.
    pub(super) fn whole_region_key(&self) -> impl PartialEq {
        self.setup()
    }

    /// The inputs that an answer must share with the previous one to start from its recovery sets.
    pub(super) fn warm_start_key(&self) -> impl PartialEq {
        (&self.setup().code, self.setup().max_set_size)
    }

    /// The inputs of the verdict on λ, and of the method's steps.
    pub(super) fn answer_key(&self) -> impl PartialEq {
        (self.setup(), &self.point, self.method, &self.by_hand)
    }

    /// The inputs of the chain's whole regions, which are the same for every i and on any axes.
    pub(super) fn growth_key(&self) -> impl PartialEq {
        (self.setup().objects(), &self.setup().capacities)
    }

    /// The inputs of the atlas. The members of the family on one page share an atlas.
    pub(super) fn atlas_key(&self) -> impl PartialEq {
        let setup = self.setup();
        let page = setup.place_in_chain().map(Page::around);
        page.ok_or((&setup.code, setup.max_set_size))
    }

    /// The inputs of the search for designs.
    pub(super) fn designs_key(&self) -> impl PartialEq {
        &self.demand
    }

    /// The inputs of the designs' regions.
    pub(super) fn candidates_key(&self) -> impl PartialEq {
        (&self.demand, self.section.axes())
    }

    /// Returns the question that `scene` asks.
    pub fn of(scene: &Scene) -> Self {
        let point = scene.point();
        let needs = |needs| scene.needs(needs);

        Self {
            systems: scene.systems.comparable().without_looks(),
            section: Section::through(&point, &scene.axes_on_show()),
            point,
            bounds: scene.bound_inequalities(),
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
