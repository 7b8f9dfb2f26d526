//! What is known of a system before any point or axes are chosen.

use crate::Result;
use crate::code::{FieldSource, Matrix, Object, System};
use crate::math::Rational;
use crate::notation::join_briefly;
use crate::scene::{CodeChoice, Setup};
use crate::service::Duality;

#[derive(Debug)]
pub struct Facts {
    pub setup: Setup,
    pub system: System,
    pub matrix: Matrix,
    pub recovery_set_counts: Vec<Rational>,
    pub intercepts: Vec<Rational>,
    pub duality: Duality,
    /// The largest intercepts and ν* over every i, with these or unit capacities. The axes are scaled to
    /// these, so that growth looks like growth.
    pub widest_intercepts: Vec<Rational>,
    pub widest_sum: Rational,
}

impl Facts {
    /// Reuses the recovery sets of any of `known` with the same code.
    pub fn new(setup: &Setup, known: &[&Self]) -> Result<Self> {
        let same_code = known.iter().find(|facts| facts.setup.code == setup.code);
        let healthy = same_code.map_or_else(|| setup.code.build(), |facts| Ok(facts.system.healthy()))?;
        let system = healthy.with_capacities(setup.capacities.clone())?;
        let (intercepts, duality) = (system.intercepts()?, system.duality()?);
        let (mut widest_intercepts, mut widest_sum) = (intercepts.clone(), duality.size.clone());
        let widest = setup.code.family().map(|mds| system.with_family(mds.with_i(mds.k())));
        let repaired = (!setup.is_healthy()).then(|| widest.as_ref().map_or(healthy, System::healthy));
        for other in widest.iter().chain(&repaired) {
            widest_intercepts =
                widest_intercepts.into_iter().zip(other.intercepts()?).map(|(a, b)| a.max(b)).collect();
            widest_sum = widest_sum.max(other.matching_number()?);
        }
        Ok(Self {
            matrix: setup.code.matrix().into_owned(),
            recovery_set_counts: system.recovery_set_counts(),
            setup: setup.clone(),
            system,
            intercepts,
            duality,
            widest_intercepts,
            widest_sum,
        })
    }

    /// n/k: how many times its own size the data takes up.
    pub fn overhead(&self) -> Rational {
        Rational::ratio(self.system.servers(), self.system.objects())
    }

    pub fn edge_count(&self) -> Rational {
        self.recovery_set_counts.iter().sum()
    }

    pub fn notes(&self) -> Vec<String> {
        Self::notes_on(&self.setup, &self.recovery_set_counts, &self.intercepts)
    }

    /// What the user should be told about a system, in sentences.
    pub fn notes_on(setup: &Setup, recovery_set_counts: &[Rational], intercepts: &[Rational]) -> Vec<String> {
        let mut notes = Vec::new();
        if let CodeChoice::Given(given) = &setup.code
            && given.field_source == FieldSource::Inferred
        {
            let field = given.matrix.field();
            notes.push(format!("Read over {field}, the smallest prime field that holds the entries. Another field can give another region."));
        }
        for (has_sets, cause) in
            [(false, "No set of servers recovers"), (true, "Failed servers leave no way to recover")]
        {
            let is_lost =
                |j: &Object| intercepts[j.0].is_zero() && recovery_set_counts[j.0].is_positive() == has_sets;
            let lost: Vec<usize> =
                Object::all(intercepts.len()).filter(is_lost).map(Object::number).collect();
            match lost[..] {
                [] => {}
                [object] => notes.push(format!("{cause} object {object}, so its rate can only be 0.")),
                _ => notes.push(format!(
                    "{cause} objects {}, so their rates can only be 0.",
                    join_briefly(lost, ", ", 8)
                )),
            }
        }
        notes
    }
}
