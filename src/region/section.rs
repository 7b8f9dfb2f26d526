//! A choice of axes, with every other rate held fixed.

use crate::code::Object;
use crate::math::{Halfspace, Rational, dot};
use crate::{Error, Result};

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Section {
    axes: Vec<Object>,
    /// One rate for each object, with 0 on the axes.
    fixed: Vec<Rational>,
}

impl Section {
    /// Vertices and facets grow exponentially with the dimension.
    pub const MAX_AXES: usize = 6;

    /// The section through `point`. The axes must pass [`Self::check_axes`].
    pub fn through(point: &[Rational], axes: &[Object]) -> Self {
        let mut fixed = point.to_vec();
        for axis in axes.iter() {
            fixed[axis.0] = Rational::ZERO;
        }
        Self {
            axes: axes.to_vec(),
            fixed,
        }
    }

    pub fn whole(objects: usize) -> Self {
        Self {
            axes: Object::all(objects).collect(),
            fixed: vec![Rational::ZERO; objects],
        }
    }

    pub fn check_axes(
        axes: &[Object],
        objects: usize,
        allowed: std::ops::RangeInclusive<usize>,
    ) -> Result<()> {
        let (least, most) = allowed.clone().into_inner();
        let hint =
            format!("choose {least} to {most} different objects, numbered from 1 to {objects}");
        let message = match axes
            .iter()
            .enumerate()
            .find(|(place, axis)| axis.0 >= objects || axes[..*place].contains(axis))
        {
            Some((_, axis)) if axis.0 >= objects => {
                format!(
                    "axis {} is not one of the {objects} objects",
                    axis.0.saturating_add(1)
                )
            }
            Some((_, axis)) => format!("axis {} is given twice", axis.number()),
            None if allowed.contains(&axes.len()) => return Ok(()),
            None => format!("the number of axes is {}", axes.len()),
        };
        Err(Error::input(message, hint))
    }

    pub fn axes(&self) -> &[Object] {
        &self.axes
    }

    pub fn is_whole(&self) -> bool {
        self.axes.len() == self.fixed.len()
    }

    /// The objects off the axes, with their rates.
    pub fn fixed_rates(&self) -> impl Iterator<Item = (Object, &Rational)> {
        Object::all(self.fixed.len())
            .zip(&self.fixed)
            .filter(|(object, _)| !self.axes.contains(object))
    }

    /// All k rates, from those on the axes.
    pub fn lift(&self, coordinates: &[Rational]) -> Vec<Rational> {
        let mut point = self.fixed.clone();
        for (axis, rate) in self.axes.iter().zip(coordinates) {
            point[axis.0] = rate.clone();
        }
        point
    }

    pub fn project(&self, point: &[Rational]) -> Vec<Rational> {
        self.axes.iter().map(|axis| point[axis.0].clone()).collect()
    }

    /// An inequality on all k rates, as one on the axes.
    pub fn restrict(&self, halfspace: &Halfspace) -> Halfspace {
        Halfspace {
            normal: self.project(&halfspace.normal),
            bound: &halfspace.bound - dot(&halfspace.normal, &self.fixed),
        }
    }
}
