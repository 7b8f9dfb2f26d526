//! What a stop of a lecture can show besides its picture and its text.

use crate::code::{Object, Parameter};
use crate::math::parse_whole;
use crate::{Error, Result};
use std::fmt;
use std::str::FromStr;

/// A set of results that can stand beside a slide's picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Aside {
    /// The paper's theorem that gives the region.
    Theorem,
    /// The inequalities of the region's facets.
    Inequalities,
    /// The largest total rate, the intercepts and the volume.
    Measures,
}

impl Aside {
    pub const ALL: [Self; 3] = [Self::Theorem, Self::Inequalities, Self::Measures];

    /// Returns the name in lecture files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Theorem => "theorem",
            Self::Inequalities => "inequalities",
            Self::Measures => "measures",
        }
    }
}

/// A slider on a slide. Its text form, such as `n` or `rate-2`, is its name in lecture files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Slider {
    Parameter(Parameter),
    Rate(Object),
}

impl fmt::Display for Slider {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Parameter(Parameter::N) => f.write_str("n"),
            Self::Parameter(Parameter::K) => f.write_str("k"),
            Self::Parameter(Parameter::I) => f.write_str("i"),
            Self::Parameter(Parameter::Named(place)) => write!(f, "parameter-{}", place + 1),
            Self::Rate(object) => write!(f, "rate-{}", object.number()),
        }
    }
}

impl FromStr for Slider {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let index_after = |prefix| parse_whole::<usize>(name.strip_prefix(prefix)?)?.checked_sub(1);
        let mut family = Parameter::ALL.into_iter().map(Self::Parameter);
        (family.find(|slider| slider.to_string() == name))
            .or_else(|| Some(Self::Rate(Object(index_after("rate-")?))))
            .or_else(|| Some(Self::Parameter(Parameter::Named(index_after("parameter-")?))))
            .ok_or_else(|| {
                Error::input(
                    format!("there is no slider {}", crate::error::quoted(name)),
                    "choose from n, k, i, rate-1, rate-2, …, or parameter-1, … for a code given by name",
                )
            })
    }
}

impl super::Scene {
    /// Returns every slider that this scene's code and objects have.
    pub(crate) fn sliders(&self) -> Vec<Slider> {
        let parameters = self.setup().code.parameters().into_iter();
        let rates = Object::all(self.point.len()).map(Slider::Rate);
        parameters.map(Slider::Parameter).chain(rates).collect()
    }
}
