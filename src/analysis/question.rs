//! The part of a scene that decides its mathematics. The camera, the step and most layers are not in it.

use crate::code::{Object, ServerSet};
use crate::math::Rational;
use crate::region::Section;
use crate::scene::{Layer, Scene, Setup, View};
use crate::service::{Assignment, Method};

#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    pub setup: Setup,
    pub pinned: Option<Setup>,
    pub point: Vec<Rational>,
    pub section: Section,
    pub method: Option<Method>,
    pub by_hand: Option<Vec<Assignment>>,
    pub decode: Option<(Object, ServerSet)>,
    pub chain: bool,
    pub atlas: bool,
}

impl Question {
    pub fn of(scene: &Scene) -> Self {
        let point = scene.point();
        Self {
            setup: scene.setup.clone(),
            pinned: scene.pinned_on_show().cloned(),
            section: Section::through(&point, &scene.axes),
            point,
            method: scene.method,
            by_hand: (scene.view == View::ByHand).then(|| scene.weights.clone()),
            decode: scene.decode.filter(|_| scene.view == View::Storage),
            chain: scene.layers.has(Layer::Chain) || scene.view == View::Chain,
            atlas: scene.view == View::Atlas,
        }
    }
}
