//! What one axis of a picture measures.

use crate::code::Object;
use crate::error::quoted;
use crate::math::parse_whole;
use crate::{Error, Result};
use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

/// The quantity on one axis of a section.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Axis {
    /// The request rate of one object.
    Rate(Object),
    /// The total rate of all objects that have no axis of their own, which share it equally. It can
    /// only be the last axis.
    Rest,
}

impl Axis {
    /// Returns one axis for each of the first `count` objects.
    pub fn first(count: usize) -> Vec<Self> {
        Object::all(count).map(Self::Rate).collect()
    }

    pub fn object(self) -> Option<Object> {
        match self {
            Self::Rate(object) => Some(object),
            Self::Rest => None,
        }
    }

    /// Returns the name for a button or a list: `λ₂` or `rest`.
    pub fn short_name(self) -> String {
        self.object()
            .map_or_else(|| self.to_string(), Object::rate_name)
    }

    /// Checks a choice of axes for a system with this many objects. `allowed` is the range for the
    /// number of axes. If `rest` stands for a single object, the result has that object's own axis
    /// instead.
    pub fn checked(
        axes: &[Self],
        objects: usize,
        allowed: RangeInclusive<usize>,
    ) -> Result<Vec<Self>> {
        let hint = format!(
            "choose {} to {} different objects, numbered from 1 to {objects}; the last axis may be rest",
            allowed.start(),
            allowed.end()
        );
        let refuse = |message: String| Err(Error::input(message, &hint));

        for (place, axis) in axes.iter().enumerate() {
            match axis {
                Self::Rate(object) if object.0 >= objects => {
                    return refuse(format!("axis {axis} is not one of the {objects} objects"));
                }
                Self::Rest if place + 1 < axes.len() => {
                    return refuse("rest is not the last axis".into());
                }
                _ if axes[..place].contains(axis) => {
                    return refuse(format!("axis {axis} is given twice"));
                }
                _ => {}
            }
        }
        if !allowed.contains(&axes.len()) {
            return refuse(format!("the number of axes is {}", axes.len()));
        }

        let [own @ .., Self::Rest] = axes else {
            return Ok(axes.to_vec());
        };
        match Vec::from_iter(Self::objects_off(own, objects))[..] {
            [] => refuse("no object is left for the axis rest".into()),
            [only] => Ok([own, &[Self::Rate(only)]].concat()),
            _ => Ok(axes.to_vec()),
        }
    }

    /// Returns the objects that have no axis of their own among `axes`.
    pub fn objects_off(axes: &[Self], objects: usize) -> impl Iterator<Item = Object> {
        Object::all(objects).filter(|&object| !axes.contains(&Self::Rate(object)))
    }
}

/// Writes the axis as files and flags give it: the object's number, or `rest`.
impl fmt::Display for Axis {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Rate(object) => write!(f, "{}", object.0.saturating_add(1)),
            Self::Rest => f.write_str("rest"),
        }
    }
}

impl FromStr for Axis {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match parse_whole::<usize>(text) {
            Some(0) => Err(Error::input(
                "there is no object 0",
                "objects are numbered from 1",
            )),
            Some(number) => Ok(Self::Rate(Object(number - 1))),
            None if text.trim().eq_ignore_ascii_case("rest") => Ok(Self::Rest),
            None => Err(Error::input(
                format!("{} is no axis", quoted(text)),
                "give an object's number, or rest",
            )),
        }
    }
}
