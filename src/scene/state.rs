//! The scene itself.

use super::failures::FormerCapacities;
use super::{Camera, CodeChoice, Layers, Moment, Needs, QueueChoices, Setup, View};
use crate::Result;
use crate::code::{Mds, Object, ServerSet, System};
use crate::math::{Numerals, Rational};
use crate::region::Axis;
use crate::service::{Assignment, Matching, Method};

/// A system, a point and a way of looking at them: what the window shows, a file saves and an
/// export draws.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Scene {
    pub(crate) title: String,
    pub(crate) setup: Setup,
    pub(crate) former_capacities: FormerCapacities,
    /// The system to compare with. It shows while it has the same k.
    pub(crate) pinned: Option<Setup>,
    /// One rate for each object.
    pub(crate) point: Vec<Rational>,
    /// Two or three.
    pub(crate) axes: Vec<Axis>,
    /// `None` is the natural method for the code.
    pub(crate) method: Option<Method>,
    /// Where the animation stands; `None` shows its result.
    pub(crate) step: Option<Moment>,
    pub(crate) view: View,
    pub(crate) layers: Layers,
    pub(crate) camera: Camera,
    pub(crate) numerals: Numerals,
    /// The objects whose edges the hypergraph view shows, in order; empty for all.
    pub(crate) only_objects: Vec<Object>,
    /// The object to decode in the storage view, and the servers chosen for it.
    pub(crate) decode: Option<(Object, ServerSet)>,
    /// The matching by hand: positive weights on recovery sets, in order.
    pub(crate) weights: Vec<Assignment>,
    pub(crate) queues: QueueChoices,
    /// The points to design for, each with one rate for each object.
    pub(crate) demand: Vec<Vec<Rational>>,
}

/// The paper's Figure 8, which shows most of what there is to see.
impl Default for Scene {
    fn default() -> Self {
        let point = [19, 6, 5]
            .map(|tenths| Rational::ratio(tenths, 10))
            .to_vec();
        Self {
            point,
            layers: Layers::usual(true),
            ..Self::new(Setup::new(CodeChoice::Family(Mds::clamped(5, 3, 3))))
        }
    }
}

impl Scene {
    pub(crate) const MAX_TITLE: usize = 200;
    pub(crate) const MAX_WEIGHTS: usize = 500;

    pub(crate) fn new(setup: Setup) -> Self {
        Self {
            title: String::new(),
            former_capacities: FormerCapacities::default(),
            pinned: None,
            point: vec![Rational::ZERO; setup.objects()],
            axes: Self::usual_axes(setup.objects()),
            method: None,
            step: None,
            view: View::REGION,
            layers: Layers::usual(false),
            camera: Camera::default(),
            numerals: Numerals::default(),
            only_objects: Vec::new(),
            decode: None,
            weights: Vec::new(),
            queues: QueueChoices::default(),
            demand: Vec::new(),
            setup,
        }
    }

    /// For a file or a command that gives a demand and no system: any one with as many objects.
    pub(crate) fn for_objects(k: usize) -> Self {
        Self::new(Setup::new(CodeChoice::Family(Mds::clamped(2 * k, k, k))))
    }

    /// The user's title; empty if there is none.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// Builds the scene's system.
    pub fn system(&self) -> Result<System> {
        self.setup.build()
    }

    /// The demand λ that the scene shows, one rate for each object.
    pub fn point(&self) -> Vec<Rational> {
        if self.view.has_free_point() {
            return self.point.clone();
        }
        Matching::merged(&self.weights, self.setup.capacities.len()).served(self.point.len())
    }

    pub(crate) fn is_same_but_for_step(&self, other: &Self) -> bool {
        self == other
            || (self.step != other.step
                && *self
                    == Self {
                        step: self.step,
                        ..other.clone()
                    })
    }

    /// The axes of a file that names none.
    pub(crate) fn usual_axes(objects: usize) -> Vec<Axis> {
        Axis::first(objects.min(3))
    }

    /// Whether the view, or one of the layers, needs this mathematics.
    pub(crate) fn needs(&self, needs: Needs) -> bool {
        self.view.needs == needs || self.layers.need(needs)
    }

    /// The axes that suit what is shown. A step of the chain changes nothing while its object's rate
    /// is 0, so a chain needs every object on some axis.
    pub(crate) fn suitable_axes(&self) -> Vec<Axis> {
        let mut axes = Self::usual_axes(self.setup.objects());
        let shows_chain = self.needs(Needs::Chain) && self.setup.code.has_chain();
        if shows_chain && self.setup.objects() > axes.len() {
            axes[2] = Axis::Rest;
        }
        axes
    }

    /// The points of a demand lie in no one section. They are shown by their shadows, which only the
    /// rates of single objects give truly.
    pub(crate) fn allows_shared_axis(&self) -> bool {
        !self.needs(Needs::Designs)
    }

    /// The axes that the view draws.
    pub(crate) fn axes_on_show(&self) -> Vec<Axis> {
        if self.allows_shared_axis() {
            self.axes.clone()
        } else {
            self.axis_objects().into_iter().map(Axis::Rate).collect()
        }
    }

    /// One object for each axis: its own, or the first of those that share it.
    pub(crate) fn axis_objects(&self) -> Vec<Object> {
        let first_shared = || Axis::objects_off(&self.axes, self.point.len()).next();
        self.axes
            .iter()
            .filter_map(|axis| axis.object().or_else(first_shared))
            .collect()
    }

    pub(crate) fn shows_object(&self, object: Object) -> bool {
        self.only_objects.is_empty() || self.only_objects.contains(&object)
    }

    /// What was read and assumed for a pinned matrix, unless the scene's own notes already say it.
    pub(crate) fn pinned_note(&self) -> Option<String> {
        let code = &self.pinned.as_ref()?.code;
        (code.is_matrix() && *code != self.setup.code)
            .then(|| format!("The pinned system: {}", code.notes().join(" ")))
    }

    pub(crate) fn pinned_on_show(&self) -> Option<&Setup> {
        self.pinned
            .as_ref()
            .filter(|pinned| pinned.objects() == self.setup.objects())
    }
}
