//! A system as the user stated it. Reading one is quick; finding its recovery sets may not be, and comes later.

use crate::Result;
use crate::code::{FieldSource, Matrix, Mds, RecoverySet, System, named_matrix, parse_layout, parse_matrix};
use crate::math::Rational;
use std::borrow::Cow;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
pub struct Setup {
    pub code: CodeChoice,
    /// One for each server.
    pub capacities: Vec<Rational>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum CodeChoice {
    Family(Mds),
    Given(Arc<GivenCode>),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Form {
    #[default]
    Name,
    Layout,
    Matrix,
}

impl Form {
    pub const ALL: [Self; 3] = [Self::Name, Self::Layout, Self::Matrix];

    /// Its key in files, and its flag.
    pub fn key(self) -> &'static str {
        ["code", "layout", "matrix"][self as usize]
    }
}

/// A code from the catalogue, a layout or a matrix, kept as it was typed.
#[derive(Debug, PartialEq)]
pub struct GivenCode {
    pub form: Form,
    pub text: String,
    pub field: Option<usize>,
    pub matrix: Matrix,
    pub field_source: FieldSource,
}

impl CodeChoice {
    pub fn given(form: Form, text: &str, field: Option<usize>) -> Result<Self> {
        let (matrix, field_source) = match form {
            Form::Name => (named_matrix(text, field)?, FieldSource::Stated),
            Form::Layout => parse_layout(text, field)?,
            Form::Matrix => parse_matrix(text, field)?,
        };
        Ok(Self::Given(Arc::new(GivenCode { form, text: text.into(), field, matrix, field_source })))
    }

    pub fn family(&self) -> Option<Mds> {
        if let Self::Family(mds) = self { Some(*mds) } else { None }
    }

    /// (n, k).
    pub fn size(&self) -> (usize, usize) {
        match self {
            Self::Family(mds) => (mds.n(), mds.k()),
            Self::Given(given) => (given.matrix.servers(), given.matrix.objects()),
        }
    }

    pub fn matrix(&self) -> Cow<'_, Matrix> {
        match self {
            Self::Family(mds) => Cow::Owned(mds.matrix()),
            Self::Given(given) => Cow::Borrowed(&given.matrix),
        }
    }

    /// A short name. `letter` is S for the region, G for the matrix or Γ for the hypergraph.
    pub fn name(&self, letter: char) -> String {
        let given = match self {
            Self::Family(mds) => return mds.symbol(letter),
            Self::Given(given) => given,
        };
        let (text, (n, k)) = (given.text.trim(), self.size());
        let short = given.form != Form::Matrix && text.chars().count() <= 30 && !text.contains('\n');
        if short { text.into() } else { format!("[{n}, {k}] code over {}", given.matrix.field()) }
    }

    pub fn is_recovery_set(&self, set: RecoverySet) -> bool {
        let (n, k) = self.size();
        if set.object.0 >= k || set.servers().any(|server| server.0 >= n) {
            return false;
        }
        match self {
            Self::Family(mds) => {
                let is_own = mds.own_server(set.object).is_some_and(|own| set.servers.contains(own));
                set.servers.len() == if is_own { 1 } else { k }
            }
            Self::Given(given) => given
                .matrix
                .decode(set.object, set.servers)
                .is_some_and(|terms| terms.len() == set.servers.len()),
        }
    }

    /// The system at unit capacity. This searches for the recovery sets of a given code.
    pub fn build(&self) -> Result<System> {
        match self {
            Self::Family(mds) => Ok(System::from_family(*mds)),
            Self::Given(given) => System::from_generator(given.matrix.clone()),
        }
    }
}

impl Setup {
    pub fn new(code: CodeChoice) -> Self {
        Self { capacities: vec![Rational::ONE; code.size().0], code }
    }

    pub fn objects(&self) -> usize {
        self.code.size().1
    }

    pub fn is_healthy(&self) -> bool {
        self.capacities.iter().all(|capacity| *capacity == Rational::ONE)
    }

    /// The code's name, and what is unusual about its servers.
    pub fn name(&self, letter: char) -> String {
        let name = self.code.name(letter);
        let failed: Vec<usize> =
            (1..=self.capacities.len()).filter(|number| self.capacities[number - 1].is_zero()).collect();
        match failed[..] {
            _ if self.capacities.iter().any(|c| c.is_positive() && *c != Rational::ONE) => {
                format!("{name}, unequal servers")
            }
            [] => name,
            [number] => format!("{name}, server {number} failed"),
            _ => format!("{name}, {} servers failed", failed.len()),
        }
    }

    pub fn build(&self) -> Result<System> {
        self.code.build()?.with_capacities(self.capacities.clone())
    }
}
