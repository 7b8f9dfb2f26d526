//! A system as the user stated it. Parsing is quick, but building the system may be slow, and is a
//! separate step.

use crate::code::{
    Matrix, MaxSetSize, Mds, NamedCode, Object, Parameter, RecoverySet, SliderState, System,
};
use crate::math::{Numerals, Rational};
use crate::notation::counted;
use crate::reading::{MatrixRole, Reading, read_layout, read_matrix, read_name};
use crate::{Error, Result};
use std::borrow::Cow;
use std::sync::Arc;

/// A code, the capacities of its servers and the limit on its recovery sets, from which a `System`
/// is built.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Setup {
    pub code: CodeChoice,
    /// The capacity of each server.
    pub capacities: Vec<Rational>,
    pub max_set_size: MaxSetSize,
}

/// A code as the user chose it.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum CodeChoice {
    /// A member of the paper's family G_i(n,k), chosen by n, k and i.
    Family(Mds),
    Given(Arc<GivenCode>),
}

/// The notation in which a code is typed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Form {
    #[default]
    Name,
    Layout,
    Matrix,
}

impl Form {
    pub const ALL: [Self; 3] = [Self::Name, Self::Layout, Self::Matrix];

    /// Returns the key for this form in scene files, which is also its command-line flag.
    pub fn key(self) -> &'static str {
        match self {
            Self::Name => "code",
            Self::Layout => "layout",
            Self::Matrix => "matrix",
        }
    }
}

/// A code from the catalogue, a layout or a matrix, kept as it was typed.
#[derive(Clone, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct GivenCode {
    pub form: Form,
    pub text: String,
    /// The order of the field, if the user stated it.
    pub field: Option<usize>,
    /// How to interpret a matrix, if the user stated it.
    pub role: Option<MatrixRole>,
    /// The result of parsing `text`.
    pub reading: Reading,
}

/// Of the reading, equality compares only the matrix. Its notes may mention the file that the code
/// came from.
impl PartialEq for GivenCode {
    fn eq(&self, other: &Self) -> bool {
        // The window compares a code with itself many times in a frame, and its matrix may be large.
        std::ptr::eq(self, other)
            || (self.form, &self.text, self.field, self.role)
                == (other.form, &other.text, other.field, other.role)
                && self.reading.matrix == other.reading.matrix
    }
}

impl CodeChoice {
    /// Parses `text` as a code in the given form. `field` is the order of the field, if stated.
    pub fn given(form: Form, text: &str, field: Option<usize>) -> Result<Self> {
        Self::given_as(form, text, field, None)
    }

    /// Parses a code as `given` does, with a stated role. Only a matrix may have a role.
    pub fn given_as(
        form: Form,
        text: &str,
        field: Option<usize>,
        role: Option<MatrixRole>,
    ) -> Result<Self> {
        let reading = match (form, role) {
            (Form::Matrix, _) => read_matrix(text, field, role)?,
            (Form::Name, None) => read_name(text, field)?,
            (Form::Layout, None) => read_layout(text, field)?,
            (_, Some(_)) => return Err(Self::role_without_matrix()),
        };
        Ok(Self::Given(Arc::new(GivenCode {
            form,
            text: text.into(),
            field,
            role,
            reading,
        })))
    }

    /// Returns a code with a matrix that was saved in a file, without parsing `text` again. The
    /// first of `notes` must say how the text was read.
    pub fn from_saved_matrix(
        text: &str,
        field: Option<usize>,
        role: Option<MatrixRole>,
        matrix: Matrix,
        notes: Vec<String>,
    ) -> Self {
        Self::Given(Arc::new(GivenCode {
            form: Form::Matrix,
            text: text.into(),
            field,
            role,
            reading: Reading {
                matrix,
                form: "a saved matrix",
                notes,
                named: None,
            },
        }))
    }

    /// Returns this code with `warning` as its first note, or for a matrix as its second, after the
    /// note on how it was read. A code that is chosen by n, k and i has no notes, and is unchanged.
    pub fn with_note(&self, warning: String) -> Self {
        let Self::Given(given) = self else {
            return self.clone();
        };
        let mut given = GivenCode::clone(given);
        given
            .reading
            .notes
            .insert(usize::from(self.is_matrix()), warning);
        Self::Given(Arc::new(given))
    }

    /// Says in one line what a matrix was read as, and why. It is also the first of the notes.
    pub fn what_was_read(&self) -> Option<&str> {
        match self {
            Self::Given(given) if self.is_matrix() => {
                given.reading.notes.first().map(String::as_str)
            }
            _ => None,
        }
    }

    /// Whether the user gave this code as a matrix.
    pub fn is_matrix(&self) -> bool {
        matches!(self, Self::Given(given) if given.form == Form::Matrix)
    }

    /// Returns the error for a role that was given with a code that is not a matrix.
    pub fn role_without_matrix() -> Error {
        Error::input(
            "matrix-is goes with a matrix",
            "leave it out, or give the code as a matrix",
        )
    }

    /// Returns the catalogue's code, if the user gave this one by its name.
    pub fn named(&self) -> Option<&NamedCode> {
        match self {
            Self::Family(_) => None,
            Self::Given(given) => given.reading.named.as_ref(),
        }
    }

    /// The order of the field, if the user gave one.
    fn stated_field(&self) -> Option<usize> {
        match self {
            Self::Family(_) => None,
            Self::Given(given) => given.field,
        }
    }

    /// The parameters that have sliders. A layout or a matrix has none.
    pub fn parameters(&self) -> Vec<Parameter> {
        if self.has_chain() {
            return Parameter::ALL.to_vec();
        }
        (0..)
            .map(Parameter::Named)
            .take_while(|&parameter| self.slider(parameter).is_some())
            .collect()
    }

    /// Returns the slider for `parameter`, or `None` if this code has no such parameter.
    pub fn slider(&self, parameter: Parameter) -> Option<SliderState> {
        match (self, parameter) {
            (Self::Family(mds), _) => mds.slider(parameter),
            (_, Parameter::Named(place)) => self.named()?.slider(place),
            _ => None,
        }
    }

    /// The nearest valid code with the parameter at `value`.
    pub fn with_slider_at(&self, parameter: Parameter, value: usize) -> Self {
        let field = self.stated_field();
        match (self, self.named(), parameter) {
            (Self::Family(mds), ..) => Self::Family(mds.with_slider_at(parameter, value)),
            (_, Some(named), Parameter::Named(place)) => named
                .name_at_slider(place, value, |name| read_name(name, field))
                .and_then(|name| Self::given(Form::Name, &name, field).ok())
                .unwrap_or_else(|| self.clone()),
            _ => self.clone(),
        }
    }

    /// Refuses a value that the parameter cannot take.
    pub fn check_entered_value(&self, parameter: Parameter, value: usize) -> Result<()> {
        match (self, self.named(), parameter) {
            (Self::Family(mds), ..) => mds.check_entered_value(parameter, value),
            (_, Some(named), Parameter::Named(place)) => {
                let read = |name: &str| read_name(name, self.stated_field());
                named.name_with(place, value, read).map(drop)
            }
            _ => Ok(()),
        }
    }

    /// Returns the code's n, k and i, if the user chose it by those. The user can then change i,
    /// which counts the systematic servers. See [`Setup::place_in_chain`] for the chain of regions.
    pub fn place_in_chain(&self) -> Option<Mds> {
        match self {
            Self::Family(mds) => Some(*mds),
            Self::Given(_) => None,
        }
    }

    pub fn has_chain(&self) -> bool {
        self.place_in_chain().is_some()
    }

    /// Whether the two codes count as running on the same servers, so that capacities carry over.
    /// That is so if they have equal n, or if both are chosen by n, k and i, so that a slide of n
    /// keeps the capacities.
    pub fn shares_servers_with(&self, other: &Self) -> bool {
        self.size().0 == other.size().0
            || matches!((self, other), (Self::Family(_), Self::Family(_)))
    }

    /// Returns sentences that say what was assumed in reading the code.
    pub fn notes(&self) -> Vec<String> {
        match self {
            Self::Family(_) => Vec::new(),
            Self::Given(given) => given.reading.notes.clone(),
        }
    }

    /// Returns (n, k), the numbers of servers and of objects.
    pub fn size(&self) -> (usize, usize) {
        match self {
            Self::Family(mds) => (mds.n(), mds.k()),
            Self::Given(given) => (
                given.reading.matrix.servers(),
                given.reading.matrix.objects(),
            ),
        }
    }

    pub fn matrix(&self) -> Cow<'_, Matrix> {
        match self {
            Self::Family(mds) => Cow::Owned(mds.matrix()),
            Self::Given(given) => Cow::Borrowed(&given.reading.matrix),
        }
    }

    pub fn object_name(&self, object: Object) -> String {
        match self {
            Self::Family(_) => object.letter(),
            Self::Given(given) => given.reading.matrix.object_name(object),
        }
    }

    /// Returns a short name for the code. `letter` is S for the region, G for the matrix or Γ for
    /// the hypergraph.
    pub fn name(&self, letter: char) -> String {
        let given = match self {
            Self::Family(mds) => return mds.symbol(letter),
            Self::Given(given) => given,
        };
        let text = given.text.trim();
        let (n, k) = self.size();
        let short =
            given.form != Form::Matrix && text.chars().count() <= 30 && !text.contains('\n');

        if let Some(named) = self.named() {
            // The field can change the region, so one that the user chose is part of the name.
            let field = given.field.map(|order| format!(" over GF({order})"));
            named.title(&given.reading.matrix) + &field.unwrap_or_default()
        } else if short {
            text.into()
        } else if given.reading.matrix.has_multi_symbol_server() {
            format!(
                "{} symbols on {}",
                given.reading.matrix.stored_symbols(),
                counted(n, "server")
            )
        } else {
            format!("[{n},{k}] code over {}", given.reading.matrix.field())
        }
    }

    /// Says how large the code is and what its field is, leaving out what its name has said.
    pub fn summary(&self) -> String {
        let (n, k) = self.size();
        let name = self.name('S');
        let mut summary = format!("{k} objects");
        if !name.ends_with(" servers") {
            summary += &format!(" on {}", counted(n, "server"));
        }
        let field = self.matrix().field().to_string();
        if !name.ends_with(&field) {
            summary += &format!(", over {field}");
        }
        summary
    }

    /// Whether `set` is a recovery set of the code, whatever its size.
    fn is_recovery_set(&self, set: RecoverySet) -> bool {
        let (n, k) = self.size();
        if set.object.0 >= k || set.servers().any(|server| server.0 >= n) {
            return false;
        }

        match self {
            Self::Family(mds) => {
                let is_own = mds
                    .own_server(set.object)
                    .is_some_and(|own| set.servers.contains(own));
                set.servers.len() == if is_own { 1 } else { k }
            }
            Self::Given(given) => given.reading.matrix.is_recovery_set(set),
        }
    }
}

impl Setup {
    /// Returns the setup of `code` on servers of capacity 1.
    pub fn new(code: CodeChoice) -> Self {
        Self {
            capacities: vec![Rational::ONE; code.size().0],
            code,
            max_set_size: MaxSetSize::UNLIMITED,
        }
    }

    /// Whether the two have the same code and the same limit on its sets, and so differ at most in
    /// their capacities.
    pub fn has_same_sets(&self, other: &Self) -> bool {
        self.max_set_size == other.max_set_size && self.code == other.code
    }

    /// Whether the limit on the size of a set is below k, so that an MDS code has only its
    /// systematic servers left. The paper's results then do not apply.
    pub fn forbids_k_servers(&self) -> bool {
        !self.max_set_size.allows(self.objects())
    }

    /// Returns the code's n, k and i, if its region S_i is a member of the paper's chain
    /// S₀ ⊂ … ⊂ S_k. That needs a code that was chosen by n, k and i, with all its recovery sets.
    pub fn place_in_chain(&self) -> Option<Mds> {
        self.code
            .place_in_chain()
            .filter(|_| !self.forbids_k_servers())
    }

    pub fn has_chain(&self) -> bool {
        self.place_in_chain().is_some()
    }

    /// Whether `set` is a recovery set of the code that the limit allows.
    pub fn is_recovery_set(&self, set: RecoverySet) -> bool {
        self.max_set_size.allows(set.servers.len()) && self.code.is_recovery_set(set)
    }

    /// Returns sentences that say what was assumed in reading the code, and which sets are allowed.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = self.code.notes();
        if self.max_set_size != MaxSetSize::UNLIMITED {
            let sets = self.max_set_size.qualify("recovery sets");
            notes.push(format!("Only the {sets} are allowed."));
        }
        notes
    }

    pub fn objects(&self) -> usize {
        self.code.size().1
    }

    /// Whether every server has capacity exactly 1.
    pub fn has_unit_capacities(&self) -> bool {
        self.capacities
            .iter()
            .all(|capacity| *capacity == Rational::ONE)
    }

    /// Names the paper's theorem for `mds`. Returns `None` unless all servers have the same
    /// positive capacity, and sets of k servers are allowed.
    pub fn theorem(&self, mds: Mds) -> Option<String> {
        if self.forbids_k_servers() {
            return None;
        }
        let capacity =
            System::common_capacity(&self.capacities).filter(|rate| rate.is_positive())?;
        let theorem = mds.theorem();
        let mut text = format!("{}, for {}", theorem.name(), theorem.condition());
        if *capacity != Rational::ONE {
            text += &format!(", scaled by {}", Numerals::Exact.brief(capacity));
        }
        Some(text)
    }

    /// Returns the code's name, with the limit on its recovery sets if there is one.
    pub fn code_name(&self, letter: char) -> String {
        let name = self.code.name(letter);
        match self.max_set_size.get() {
            Some(size) => format!("{name}, sets of size ≤ {size}"),
            None => name,
        }
    }

    /// Returns [`Self::code_name`], with a remark on the capacities. If the working servers differ,
    /// the remark says only that; otherwise it gives their capacity, unless that is 1, and the failures.
    pub fn name(&self, letter: char) -> String {
        let name = self.code_name(letter);
        let failed: Vec<usize> = (1..=self.capacities.len())
            .filter(|number| self.capacities[number - 1].is_zero())
            .collect();

        let mut working = self.capacities.iter().filter(|rate| rate.is_positive());
        let name = match working.next() {
            Some(first) if working.any(|other| other != first) => {
                return format!("{name}, unequal servers");
            }
            Some(first) if *first != Rational::ONE => {
                format!("{name}, capacity {}", Numerals::Exact.brief(first))
            }
            _ => name,
        };

        match failed[..] {
            [] => name,
            [number] => format!("{name}, server {number} failed"),
            _ => format!("{name}, {} servers failed", failed.len()),
        }
    }

    /// Builds the system. It fails for a given code whose cheapest recovery sets no available
    /// algorithm can find.
    pub fn build(&self) -> Result<System> {
        let system = match self.place_in_chain() {
            Some(mds) => System::new(mds),
            None => System::with_small_sets(self.code.matrix().into_owned(), self.max_set_size)?,
        };
        system.with_capacities(self.capacities.clone())
    }
}

#[test]
fn only_servers_that_differ_are_called_unequal() {
    let mds = Mds::clamped(4, 2, 2);
    for (capacities, remark, theorem) in [
        ("1,1,1,1", "", Some("Theorem 4, for n ≥ k + i")),
        (
            "100,100,100,100",
            ", capacity 100",
            Some("Theorem 4, for n ≥ k + i, scaled by 100"),
        ),
        ("2,0,2,2", ", capacity 2, server 2 failed", None),
        ("0,0,0,0", ", 4 servers failed", None),
        ("1,1,1,2", ", unequal servers", None),
    ] {
        let setup = Setup {
            capacities: crate::tests::rates(capacities),
            ..Setup::new(CodeChoice::Family(mds))
        };
        assert_eq!(setup.name('S'), format!("S₂(4, 2){remark}"));
        assert_eq!(setup.theorem(mds).as_deref(), theorem);
    }
}
