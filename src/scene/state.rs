//! The scene itself.

use super::failures::FormerCapacities;
use super::{
    Annotations, Camera, CodeChoice, Layers, Moment, Needs, QueueChoices, Setup, Systems, UserText,
    View,
};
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
    pub(crate) title: UserText,
    pub(crate) systems: Systems,
    pub(crate) former_capacities: FormerCapacities,
    /// The demand λ, with one rate for each object.
    pub(crate) point: Vec<Rational>,
    /// The two or three axes of the picture.
    pub(crate) axes: Vec<Axis>,
    /// The chosen method. `None` selects the natural method for the code.
    pub(crate) method: Option<Method>,
    /// Where the animation stands; `None` shows its result.
    pub(crate) step: Option<Moment>,
    pub(crate) view: View,
    pub(crate) layers: Layers,
    pub(crate) camera: Camera,
    pub(crate) annotations: Annotations,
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
            title: UserText::default(),
            former_capacities: FormerCapacities::default(),
            point: vec![Rational::ZERO; setup.objects()],
            axes: Self::usual_axes(setup.objects()),
            method: None,
            step: None,
            view: View::REGION,
            layers: Layers::usual(false),
            camera: Camera::default(),
            annotations: Annotations::default(),
            numerals: Numerals::default(),
            only_objects: Vec::new(),
            decode: None,
            weights: Vec::new(),
            queues: QueueChoices::default(),
            demand: Vec::new(),
            systems: Systems::new(setup),
        }
    }

    /// Returns a scene with a default system of `k` objects, for a file or command that gives a
    /// demand but no system.
    pub(crate) fn for_objects(k: usize) -> Self {
        Self::new(Setup::new(CodeChoice::Family(Mds::clamped(2 * k, k, k))))
    }

    /// The user's title; empty if there is none. A title with formulas is given as it was typed,
    /// with LaTeX between dollar signs.
    pub fn title(&self) -> &str {
        self.title.as_str()
    }

    /// Returns the title, or the system's name if there is none.
    pub(crate) fn heading(&self) -> UserText {
        if self.title.is_empty() {
            self.system_name(0)
        } else {
            self.title.clone()
        }
    }

    /// Resets the choices that only other views show, such as a demand to design for.
    pub(crate) fn drop_hidden_choices(&mut self) {
        if !self.needs(Needs::Designs) {
            self.demand.clear();
        }
        if !self.needs(Needs::Weights) {
            self.weights.clear();
        }
        if !self.needs(Needs::Decoding) {
            self.decode = None;
        }
        if !self.needs(Needs::Queues) {
            self.queues = QueueChoices::default();
        }
        if !self.view.filters_objects {
            self.only_objects.clear();
        }
        if !self.view.has_steps {
            self.step = None;
        }
        self.systems = self.systems.comparable();
    }

    /// Returns the current system as the user stated it.
    pub(crate) fn setup(&self) -> &Setup {
        self.systems.current()
    }

    /// Builds the scene's system.
    pub fn system(&self) -> Result<System> {
        self.setup().build()
    }

    /// The demand λ that the scene shows, one rate for each object.
    pub fn point(&self) -> Vec<Rational> {
        if self.view.has_free_point() {
            return self.point.clone();
        }
        Matching::merged(&self.weights, self.setup().capacities.len()).served(self.point.len())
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

    /// Returns the default axes, which are the rates of the first two or three objects.
    pub(crate) fn usual_axes(objects: usize) -> Vec<Axis> {
        Axis::first(objects.min(3))
    }

    /// Whether the view, or one of the layers, needs this mathematics.
    pub(crate) fn needs(&self, needs: Needs) -> bool {
        self.view.needs == needs || self.layers.need(needs)
    }

    /// Returns the default axes for what is shown. S_i and S_(i−1) agree where λ_i = 0, so a chain
    /// needs every object on some axis.
    pub(crate) fn suitable_axes(&self) -> Vec<Axis> {
        let mut axes = Self::usual_axes(self.setup().objects());
        let shows_chain = self.needs(Needs::Chain) && self.setup().has_chain();
        if shows_chain && self.setup().objects() > axes.len() {
            axes[2] = Axis::Rest;
        }
        axes
    }

    /// Whether several objects may share an axis. The design view forbids it: its demand points lie
    /// in no single section and are drawn as projections, which need one object on each axis.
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

    /// Returns one object for each axis. For a shared axis it is the first of the objects on it.
    pub(crate) fn axis_objects(&self) -> Vec<Object> {
        let first_shared = || Axis::objects_off(&self.axes, self.point.len()).next();
        self.axes
            .iter()
            .filter_map(|axis| axis.object().or_else(first_shared))
            .collect()
    }

    /// Whether the hypergraph shows the edges of `object`.
    pub(crate) fn shows_object(&self, object: Object) -> bool {
        self.only_objects.is_empty() || self.only_objects.contains(&object)
    }
}
