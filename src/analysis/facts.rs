//! What is known of a system before any point or axes are chosen.

use crate::Result;
use crate::code::{Matrix, Mds, Object, Server, ServerSet, System};
use crate::math::Rational;
use crate::notation::join_briefly;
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
    /// The code's n, k and i if it belongs to the paper's family, however it was stated.
    pub shape: Option<Mds>,
    /// The number of recovery sets of each object, or `None` if counting would take too long.
    pub recovery_set_counts: Option<Vec<Rational>>,
    pub notes: Vec<String>,
    /// The largest servable rate of each object when no other is requested.
    pub intercepts: Vec<Rational>,
    /// A maximum matching and a minimum vertex cover, whose common size is ν*.
    pub duality: Duality,
    /// The largest intercepts over every i, with these or unit capacities. The axes are scaled to
    /// them, so that the scale stays fixed while the region grows.
    pub widest_intercepts: Vec<Rational>,
    /// The largest ν* over the same systems as `widest_intercepts`.
    pub widest_sum: Rational,
}

impl Facts {
    /// Computes the facts of `setup`, reusing the recovery sets of any of `known` with the same
    /// code.
    pub fn new(setup: &Setup, known: &[Arc<Self>]) -> Result<Self> {
        let healthy = match known.iter().find(|facts| facts.setup.code == setup.code) {
            Some(facts) => facts.system.with_unit_capacities(),
            None => setup.code.build()?,
        };
        let system = healthy.with_capacities(setup.capacities.clone())?;
        let intercepts = system.intercepts()?;
        let duality = system.solver().duality()?;

        let mut widest_intercepts = intercepts.clone();
        let mut widest_sum = duality.size.clone();
        for other in wider_systems(setup, &system) {
            for (widest, intercept) in widest_intercepts.iter_mut().zip(other.intercepts()?) {
                if intercept > *widest {
                    *widest = intercept;
                }
            }
            widest_sum = widest_sum.max(other.matching_number()?);
        }

        Ok(Self {
            matrix: system.code().generator().into_owned(),
            shape: system.code().mds_shape(),
            recovery_set_counts: system.code().recovery_set_counts()?,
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

    /// What the user should be told about a system, in sentences.
    pub fn notes_on(setup: &Setup, system: &System) -> Vec<String> {
        let working: ServerSet = Server::all(system.servers())
            .filter(|server| system.capacities()[server.0].is_positive())
            .collect();
        // An MDS code can be large, and needs no rank test.
        let has_no_rate = |object: Object| match system.code().mds_shape() {
            Some(mds) => {
                working.len() < mds.k()
                    && !mds
                        .own_server(object)
                        .is_some_and(|own| working.contains(own))
            }
            None => system.code().generator().decode(object, working).is_none(),
        };
        let without_rate: Vec<Object> = Object::all(system.objects())
            .filter(|&object| has_no_rate(object))
            .collect();
        let mut notes = setup.code.notes();
        if without_rate.is_empty() {
            return notes;
        }

        let pricing = system.code().pricing();
        for (has_sets, cause) in [
            (false, "No set of servers recovers"),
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

/// The capacity that the fastest server needs for the axes to be scaled to unit capacity. Below it,
/// the region would be a speck at that scale.
fn least_comparable_capacity() -> Rational {
    Rational::ratio(1, 3)
}

/// Returns the largest systems that the user can reach by raising i or resetting the capacities.
fn wider_systems(setup: &Setup, system: &System) -> Vec<System> {
    let mut wider = Vec::new();
    if let Some(mds) = setup.code.place_in_chain() {
        wider.push(system.with_code(mds.with_i(mds.k())));
    }
    let fastest = system
        .capacities()
        .iter()
        .max()
        .cloned()
        .unwrap_or_default();
    let is_comparable = fastest.is_zero() || fastest >= least_comparable_capacity();
    if !setup.has_unit_capacities() && is_comparable {
        wider.push(wider.first().unwrap_or(system).with_unit_capacities());
    }
    wider
}
