//! Any generator matrix, with the recovery sets that a search found in it.

use super::kind::Code;
use super::recovery::find_recovery_sets;
use super::{Matrix, Mds, Object, RecoverySet};
use crate::Result;
use crate::math::Rational;
use std::borrow::Cow;

#[derive(Debug)]
pub struct Listed {
    matrix: Matrix,
    recovery_sets: Vec<Vec<RecoverySet>>,
    shape: Option<Mds>,
}

impl Listed {
    pub fn new(matrix: Matrix) -> Result<Self> {
        let recovery_sets = find_recovery_sets(&matrix)?;
        let shape = shape_of(&matrix, &recovery_sets);
        Ok(Self {
            matrix,
            recovery_sets,
            shape,
        })
    }

    #[cfg(test)]
    pub fn without_formulas(self) -> Self {
        Self {
            shape: None,
            ..self
        }
    }
}

fn shape_of(matrix: &Matrix, recovery_sets: &[Vec<RecoverySet>]) -> Option<Mds> {
    let is_uncoded =
        |sets: &&Vec<RecoverySet>| sets.first().is_some_and(|set| set.servers.len() == 1);
    let uncoded = recovery_sets.iter().filter(is_uncoded).count();
    let candidate = Mds::clamped(matrix.servers(), matrix.objects(), uncoded);

    for (object, sets) in Object::all(matrix.objects()).zip(recovery_sets) {
        if !candidate.recovery_sets(object).eq(sets.iter().copied()) {
            return None;
        }
    }
    Some(candidate)
}

impl Code for Listed {
    fn servers(&self) -> usize {
        self.matrix.servers()
    }

    fn objects(&self) -> usize {
        self.matrix.objects()
    }

    fn generator(&self) -> Cow<'_, Matrix> {
        Cow::Borrowed(&self.matrix)
    }

    fn recovery_set_counts(&self) -> Vec<Rational> {
        self.recovery_sets
            .iter()
            .map(|sets| sets.len().into())
            .collect()
    }

    fn recovery_sets_of(&self, object: Object) -> Box<dyn Iterator<Item = RecoverySet> + '_> {
        Box::new(self.recovery_sets[object.0].iter().copied())
    }

    fn listed_sets(&self) -> Result<Cow<'_, [Vec<RecoverySet>]>> {
        Ok(Cow::Borrowed(&self.recovery_sets))
    }

    fn mds_shape(&self) -> Option<Mds> {
        self.shape
    }
}
