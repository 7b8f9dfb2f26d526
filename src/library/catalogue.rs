//! The catalogue of codes, as `srr codes` lists it.

use crate::code::CATALOGUE;

/// A family of well-known codes, whose members [`System::from_name`](crate::System::from_name)
/// builds. `srr codes` lists the same families.
///
/// ```
/// use srr::{CodeFamily, System};
///
/// let simplex = CodeFamily::all().into_iter().find(|family| family.name() == "simplex").unwrap();
/// assert_eq!(simplex.parameters(), ["objects"]);
/// assert_eq!(simplex.examples()[0], "simplex:3");
/// assert_eq!(System::from_name(&simplex.examples()[0], None)?.servers(), 7);
/// # Ok::<(), srr::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CodeFamily {
    name: &'static str,
    summary: &'static str,
    parameters: &'static [&'static str],
    examples: Vec<String>,
}

impl CodeFamily {
    /// Lists the families. Later releases may add more, anywhere in the list.
    pub fn all() -> Vec<Self> {
        let mut families = Vec::new();
        for family in &CATALOGUE {
            let full_name = |parameters| format!("{}:{parameters}", family.name);
            families.push(Self {
                name: family.name,
                summary: family.summary,
                parameters: family.parameters,
                examples: family.examples.iter().map(full_name).collect(),
            });
        }
        families
    }

    /// The part of a code's name before the colon, such as `reed-muller`.
    pub fn name(&self) -> &str {
        self.name
    }

    /// A line that describes the family to people. Its wording may change.
    pub fn summary(&self) -> &str {
        self.summary
    }

    /// What each number after the colon stands for, in order.
    pub fn parameters(&self) -> &[&str] {
        self.parameters
    }

    /// The full names of some members. The family's name alone means the first of them.
    pub fn examples(&self) -> &[String] {
        &self.examples
    }
}
