//! What is known of a system, which is a code with its servers' capacities, before any demand or
//! axes are chosen.

use crate::Result;
use crate::code::{Matrix, MaxSetSize, Mds, Object, ObjectSet, Server, ServerSet, System, Term};
use crate::math::Rational;
use crate::notation::join_briefly;
use crate::region::Axis;
use crate::scene::Setup;
use crate::service::Duality;
use std::sync::Arc;

/// The results that depend only on the system.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Facts {
    pub setup: Setup,
    pub system: System,
    pub matrix: Matrix,
    /// The n, k and i of the MDS code G_i(n,k) that has the same recovery sets, if there is one. A
    /// code that was typed as a matrix may have a shape too.
    pub shape: Option<Mds>,
    /// The number of recovery sets of each object, or `None` if counting would take too long.
    pub recovery_set_counts: Option<Vec<Rational>>,
    /// Sentences for the user, from [`Self::notes_on`].
    pub notes: Vec<String>,
    /// The largest servable rate of each object when no other is requested.
    pub intercepts: Vec<Rational>,
    /// A maximum matching and a minimum vertex cover, whose common size is ν*.
    pub duality: Duality,
    /// Each object's largest intercept in this system and in [`Self::wider_systems`]. The axes are
    /// scaled to these, so that the scale stays fixed while the region grows.
    pub widest_intercepts: Vec<Rational>,
    /// The largest total rate ν* in the same systems as `widest_intercepts`.
    pub widest_sum: Rational,
}

impl Facts {
    /// Computes the facts of `setup`, reusing the recovery sets of any of `known` that has the
    /// same ones.
    pub fn new(setup: &Setup, known: &[Arc<Self>]) -> Result<Self> {
        let system = Self::system_of(setup, known)?;
        let counts = system.code().recovery_set_counts()?;
        let objects = Object::all(system.objects()).collect();
        Self::with_intercepts_of(objects, setup, system, counts)
    }

    /// Computes only the facts that scale `axes`. The recovery sets are not counted, and the
    /// intercept of an object without an axis is left at 0.
    pub(super) fn for_axes(setup: &Setup, system: &System, axes: &[Axis]) -> Result<Self> {
        let objects = axes.iter().filter_map(|axis| axis.object()).collect();
        Self::with_intercepts_of(objects, setup, system.clone(), None)
    }

    /// Builds the system of `setup`, with the same reuse as [`Self::new`].
    pub(super) fn system_of(setup: &Setup, known: &[Arc<Self>]) -> Result<System> {
        match known.iter().find(|facts| facts.setup.has_same_sets(setup)) {
            Some(facts) => facts.system.with_capacities(setup.capacities.clone()),
            None => setup.build(),
        }
    }

    fn with_intercepts_of(
        objects: ObjectSet,
        setup: &Setup,
        system: System,
        recovery_set_counts: Option<Vec<Rational>>,
    ) -> Result<Self> {
        let intercepts = system.intercepts_of(objects)?;
        let duality = system.solver().duality()?;

        let mut widest_intercepts = intercepts.clone();
        let mut widest_sum = duality.size.clone();
        for other in wider_systems(setup, &system) {
            for (widest, intercept) in widest_intercepts
                .iter_mut()
                .zip(other.intercepts_of(objects)?)
            {
                if intercept > *widest {
                    *widest = intercept;
                }
            }
            widest_sum = widest_sum.max(other.matching_number()?);
        }

        Ok(Self {
            matrix: system.code().generator().into_owned(),
            shape: system.code().mds_shape(),
            recovery_set_counts,
            notes: Self::notes_on(setup, &system),
            setup: setup.clone(),
            system,
            intercepts,
            duality,
            widest_intercepts,
            widest_sum,
        })
    }

    /// The systems that the axes are scaled to, besides this one.
    pub fn wider_systems(&self) -> Vec<System> {
        wider_systems(&self.setup, &self.system)
    }

    /// Returns the number of edges of the recovery hypergraph, if they were counted.
    pub fn edge_count(&self) -> Option<Rational> {
        self.edges_of(Object::all(self.system.objects()))
    }

    /// Returns the total number of recovery sets of `objects`, if they were counted.
    pub fn edges_of(&self, objects: impl IntoIterator<Item = Object>) -> Option<Rational> {
        let counts = self.recovery_set_counts.as_ref()?;
        Some(objects.into_iter().map(|object| &counts[object.0]).sum())
    }

    /// Returns a combination that decodes `object` from some of `servers`, if they can. It reads a
    /// failed server, or more servers than a recovery set may have, only if there is no other way.
    pub fn decode(&self, object: Object, servers: ServerSet) -> Result<Option<Vec<Term>>> {
        let capacities = self.system.capacities();
        let is_working = |server: &Server| capacities[server.0].is_positive();
        let working: ServerSet = servers.iter().filter(is_working).collect();

        let mut choices = vec![working, servers];
        if self.setup.max_set_size != MaxSetSize::UNLIMITED {
            let is_readable = |server| usize::from(working.contains(server)).into();
            let readable = Server::all(capacities.len()).map(is_readable).collect();
            let allowed = self.system.with_capacities(readable)?.working_set(object)?;
            choices.splice(..0, allowed.map(|set| set.servers));
        }
        let decode = |servers| self.matrix.decode(object, servers);
        Ok(choices.into_iter().find_map(decode))
    }

    /// Returns the notes of `setup`, and sentences that say which objects cannot be served at all.
    pub fn notes_on(setup: &Setup, system: &System) -> Vec<String> {
        // The search for cheapest recovery sets ignores capacities, so it knows whether an object
        // would have a set if no server had failed.
        let pricing = system.code().pricing();
        let has_failures = system.capacities().iter().any(Rational::is_zero);
        let is_cut_off = |object| has_failures && matches!(system.working_set(object), Ok(None));
        let without_rate: Vec<Object> = Object::all(system.objects())
            .filter(|&object| !pricing.can_recover(object) || is_cut_off(object))
            .collect();

        let mut notes = setup.notes();
        let no_set = format!("No {} recovers", setup.max_set_size.set_of_servers());
        for (has_sets, cause) in [
            (false, no_set.as_str()),
            (true, "Failed servers leave no way to recover"),
        ] {
            let lost: Vec<usize> = (without_rate.iter())
                .filter(|&&object| pricing.can_recover(object) == has_sets)
                .map(|object| object.number())
                .collect();

            match lost[..] {
                [] => {}
                [object] => notes.push(format!(
                    "{cause} object {object}, so its rate can only be 0."
                )),
                _ => notes.push(format!(
                    "{cause} objects {}, so their rates can only be 0.",
                    join_briefly(lost, ", ", 8)
                )),
            }
        }
        notes
    }
}

/// If every server is slower than this, the axes are not scaled to the system at unit capacities,
/// beside which the region would be a speck.
fn min_capacity_for_unit_scale() -> Rational {
    Rational::ratio(1, 3)
}

/// Returns the systems that the axes must also have space for. The first is this one with i raised
/// to k, whose region contains those of every i. The second is the same at unit capacities, unless
/// all servers are much slower than that.
fn wider_systems(setup: &Setup, system: &System) -> Vec<System> {
    let mut wider = Vec::new();
    // Only a code that was chosen by n, k and i has an i that the user can raise. One that was
    // typed in has none, even if it has a `shape`.
    if let Some(mds) = setup.place_in_chain() {
        wider.push(system.with_code(mds.with_i(mds.k())));
    }
    let fastest = system
        .capacities()
        .iter()
        .max()
        .cloned()
        .unwrap_or_default();
    let fits_unit_scale = fastest.is_zero() || fastest >= min_capacity_for_unit_scale();
    if !setup.has_unit_capacities() && fits_unit_scale {
        wider.push(wider.first().unwrap_or(system).with_unit_capacities());
    }
    wider
}
