//! The actions that change a scene. Each keeps the scene valid, by ignoring or dropping any
//! value that does not fit it.

use super::{
    Annotations, Bound, Camera, CodeChoice, Layer, LegendPlace, Look, Mark, Part, Place,
    QueueChoices, Scene, Setup, UserText, View,
};
use crate::code::{MaxSetSize, Object, Parameter, RecoverySet, Server, ServerSet, System};
use crate::design::MAX_POINTS;
use crate::math::{Halfspace, Numerals, Rational, check_size};
use crate::region::Axis;
use crate::service::{Assignment, Method};

/// One change to a scene, as a widget or a gesture requests it.
#[derive(Clone, Debug)]
pub enum Action {
    SetCode(CodeChoice),
    /// Sets a parameter of the code, and adjusts the others so that the code stays valid.
    Slide(Parameter, usize),
    SetCapacity(Server, Rational),
    SetCapacities(Vec<Rational>),
    FailOrRestore(Server),
    /// Limits the size of the recovery sets, and drops the weights of those that are too large.
    SetMaxSetSize(MaxSetSize),
    /// Keeps a copy of the current system to compare with, unless the list of systems is full.
    Pin,
    /// Removes the compared system at this index.
    Unpin(usize),
    /// Exchanges the current system with the compared one at this index.
    SwapWith(usize),
    SetRate(Object, Rational),
    SetPoint(Vec<Rational>),
    SetAxes(Vec<Axis>),
    SetMethod(Method),
    SetView(View),
    Show(Layer, bool),
    SetCamera(Camera),
    SetNumerals(Numerals),
    SetTitle(UserText),
    SetLook(Part, Look),
    /// Names an object's rate. An empty name restores the usual one.
    SetAxisName(Object, UserText),
    /// Moves the name of the axis with this index. `None` leaves its place to the program.
    PlaceAxisName(usize, Option<Place>),
    /// Fixes the rate at the end of each axis. An empty list leaves that to the program.
    SetAxisLimits(Vec<Rational>),
    SetLegend(LegendPlace),
    /// Moves the mark at this index, or appends one if the index is past the end. `None` removes the
    /// mark.
    SetMark(usize, Option<Vec<Rational>>),
    /// Replaces, appends or removes a bound, as `SetMark` does a mark.
    SetBound(usize, Option<Halfspace>),
    /// Restricts the hypergraph to the edges of these objects. An empty list shows all.
    ShowOnly(Vec<Object>),
    /// Chooses the object to decode in the storage view, and the servers to read.
    Decode(Option<(Object, ServerSet)>),
    /// Sets the weight of one recovery set in the matching by hand.
    SetWeight(RecoverySet, Rational),
    SetWeights(Vec<Assignment>),
    SetQueues(QueueChoices),
    /// Replaces the demand point at this index, or appends one if the index is past the end. `None`
    /// removes the point.
    SetDemandPoint(usize, Option<Vec<Rational>>),
    /// Makes a designed code the current one, on servers of capacity 1.
    Build(CodeChoice),
    /// Pins a code for comparison, on servers of capacity 1.
    PinCode(CodeChoice),
}

impl Scene {
    pub(crate) fn apply(&mut self, action: Action) {
        let (n, k) = self.setup().code.size();
        match action {
            Action::SetCode(code) => {
                // Capacities follow the sliders, but another kind of code has other servers.
                let mut capacities = self.setup().capacities.clone();
                if !code.shares_servers_with(&self.setup().code) {
                    capacities.clear();
                }
                capacities.resize(code.size().0, Rational::ONE);
                self.set_setup(Setup {
                    code,
                    capacities,
                    max_set_size: self.setup().max_set_size,
                });
            }
            Action::Slide(parameter, value) => {
                self.apply(Action::SetCode(
                    self.setup().code.with_slider_at(parameter, value),
                ));
            }
            Action::SetCapacity(server, capacity) => self.apply(Action::SetCapacities(replaced(
                &self.setup().capacities,
                server.0,
                capacity,
            ))),
            Action::SetCapacities(capacities)
                if System::check_capacities(&capacities, n).is_ok() =>
            {
                self.systems.current_mut().capacities = capacities
            }
            Action::FailOrRestore(server) => self.fail_or_restore(server),
            Action::SetMaxSetSize(max_set_size) => self.set_setup(Setup {
                max_set_size,
                ..self.setup().clone()
            }),
            Action::Pin => self.systems.pin_current(),
            Action::Unpin(index) => self.systems.unpin(index),
            Action::SwapWith(index) => {
                if let Some(compared) = self.systems.exchange(index) {
                    self.former_capacities = Default::default();
                    self.set_setup(compared);
                }
            }
            Action::SetRate(object, rate) => {
                self.apply(Action::SetPoint(replaced(&self.point, object.0, rate)))
            }
            Action::SetPoint(point) if System::check_point(&point, k).is_ok() => {
                self.point = point;
                self.layers.set(Layer::POINT, true);
            }
            Action::SetAxes(axes) => {
                if let Ok(axes) = Axis::checked(&axes, k, 2..=3) {
                    self.set_axes(axes);
                }
            }
            Action::SetMethod(method) => self.method = Some(method),
            Action::SetView(view) => self.with_suitable_axes(|scene| scene.view = view),
            Action::Show(layer, shown) => {
                self.with_suitable_axes(|scene| scene.layers.switch(layer, shown))
            }
            Action::SetCamera(camera) => self.camera = camera.normalised(),
            Action::SetNumerals(numerals) => self.numerals = numerals,
            Action::SetTitle(title) => self.title = title.truncated(Self::MAX_TITLE),
            Action::SetLook(part, mut look) => {
                if matches!(part, Part::Mark(_)) {
                    look.line = None;
                }
                if let Some(place) = self.look_mut(part) {
                    *place = look.normalised();
                }
            }
            Action::SetAxisName(object, name) => self.annotations.set_axis_name(object.0, name, k),
            Action::SetAxisLimits(limits) => {
                if limits.is_empty() || Annotations::check_limits(&limits, self.axes.len()).is_ok()
                {
                    self.annotations.axis_limits = limits;
                }
            }
            Action::PlaceAxisName(axis, place) => {
                if axis < self.axes.len() {
                    self.annotations.axis_name_places[axis] = place;
                }
            }
            Action::SetLegend(place) => self.annotations.legend = place,
            Action::SetMark(_, Some(point)) if System::check_point(&point, k).is_err() => {}
            Action::SetMark(index, point) => {
                let look = self.look(Part::Mark(index)).cloned().unwrap_or_default();
                let mark = point.map(|point| Mark { point, look });
                set_entry(
                    &mut self.annotations.marks,
                    index,
                    mark,
                    Annotations::MAX_MARKS,
                );
            }
            Action::SetBound(_, Some(halfspace)) if Bound::check(&halfspace, k).is_err() => {}
            Action::SetBound(index, halfspace) => {
                let look = self.look(Part::Bound(index)).cloned().unwrap_or_default();
                let bound = halfspace.map(|halfspace| Bound { halfspace, look });
                set_entry(
                    &mut self.annotations.bounds,
                    index,
                    bound,
                    Annotations::MAX_BOUNDS,
                );
            }
            Action::ShowOnly(objects) => {
                self.only_objects = Object::all(k)
                    .filter(|object| objects.contains(object))
                    .collect();
                if self.only_objects.len() == k {
                    self.only_objects.clear();
                }
            }
            Action::Decode(choice) => {
                let on_these_servers =
                    |servers: ServerSet| servers.iter().filter(|server| server.0 < n).collect();
                self.decode = choice
                    .filter(|(object, _)| object.0 < k)
                    .map(|(object, servers)| (object, on_these_servers(servers)));
            }
            Action::SetWeight(set, rate) => {
                let others = self
                    .weights
                    .iter()
                    .filter(|weight| weight.set != set)
                    .cloned();
                self.apply(Action::SetWeights(
                    others.chain([Assignment { set, rate }]).collect(),
                ));
            }
            Action::SetWeights(mut weights) => {
                weights.retain(|w| {
                    w.rate.is_positive()
                        && check_size(&w.rate).is_ok()
                        && self.setup().is_recovery_set(w.set)
                });
                weights.sort_by_key(|weight| weight.set);
                weights.dedup_by_key(|weight| weight.set);
                weights.truncate(Self::MAX_WEIGHTS);
                self.weights = weights;
            }
            Action::SetQueues(choices) => self.queues = choices,
            Action::SetDemandPoint(_, Some(point)) if System::check_point(&point, k).is_err() => {}
            Action::SetDemandPoint(index, point) => {
                set_entry(&mut self.demand, index, point, MAX_POINTS)
            }
            Action::Build(code) => self.set_setup(Setup::new(code)),
            Action::PinCode(code) => self.systems.pin(Setup::new(code), Look::default()),
            Action::SetCapacities(_) | Action::SetPoint(_) => {}
        }
        self.drop_stale_former_capacities();
    }

    fn set_axes(&mut self, axes: Vec<Axis>) {
        if axes.len() != self.axes.len() {
            self.camera = Camera::default();
        }
        self.annotations.fit_to_axes(axes.len());
        self.axes = axes;
    }

    /// Applies `change`. If the axes were those of `suitable_axes` before, they are recomputed
    /// afterwards; axes that the user chose are kept.
    pub(crate) fn with_suitable_axes(&mut self, change: impl FnOnce(&mut Self)) {
        let were_suitable = self.axes == self.suitable_axes();
        change(self);
        if were_suitable {
            self.set_axes(self.suitable_axes());
        }
    }

    /// Replaces the system, and adapts the points, bounds, axes, selections and weights to it.
    fn set_setup(&mut self, setup: Setup) {
        let before = self.setup().objects();
        let k = setup.objects();
        self.with_suitable_axes(|scene| *scene.systems.current_mut() = setup);
        for point in self.demand.iter_mut().chain([&mut self.point]) {
            point.resize(k, Rational::ZERO);
        }
        self.annotations.fit_to_objects(k);
        // Chosen axes are kept only between two values of k that leave a choice among them.
        if k != before && (before == 2 || k <= 3 || Axis::checked(&self.axes, k, 2..=3).is_err()) {
            self.set_axes(self.suitable_axes());
        }
        self.apply(Action::ShowOnly(self.only_objects.clone()));
        self.apply(Action::Decode(self.decode));
        self.apply(Action::SetWeights(self.weights.clone()));
    }
}

/// Returns a copy of `values` with `value` at `index`. An index out of range changes nothing.
fn replaced(values: &[Rational], index: usize, value: Rational) -> Vec<Rational> {
    let mut values = values.to_vec();
    if let Some(place) = values.get_mut(index) {
        *place = value;
    }
    values
}

/// Replaces the entry at `index`, or appends it if the index is past the end and the list is shorter
/// than `most`. `None` removes the entry.
fn set_entry<T>(list: &mut Vec<T>, index: usize, entry: Option<T>, most: usize) {
    match entry {
        Some(entry) if index < list.len() => list[index] = entry,
        Some(entry) if list.len() < most => list.push(entry),
        None if index < list.len() => drop(list.remove(index)),
        Some(_) | None => {}
    }
}
