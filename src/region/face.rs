//! Finds how large a face of the region is, for any number of objects and without computing the
//! region. The face is the set of servable demands at which a weighted sum w·λ is largest.
//!
//! The search keeps a basis of the linear functionals that vanish on all directions found within
//! the face so far. It maximises and minimises one of them over the face. Either that gives a new
//! direction, or the functional is constant on the face. So at most 2k such optima decide the
//! dimension exactly.

use super::Section;
use crate::code::{Object, System};
use crate::math::{Rational, dot};
use crate::service::{Maximum, Solver};
use crate::{Result, progress};

/// The part of the region that lies in a supporting hyperplane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Face {
    /// The whole region, which is then flat.
    Whole,
    /// A face with one dimension less than the region has.
    Facet,
    /// A smaller face. Its dimension is found only for as many objects as a whole region may have.
    Smaller { dimension: Option<usize> },
}

/// Returns the objects that cannot be served at any positive rate. The region is closed downwards,
/// so it has full dimension in the rates of all the others.
pub fn lost_objects(system: &System) -> Result<Vec<Object>> {
    let pricing = system.code().pricing();
    let objects: Vec<Object> = Object::all(system.objects()).collect();
    let mut is_served: Vec<bool> = objects.iter().map(|&j| pricing.can_recover(j)).collect();

    if system.capacities().iter().any(Rational::is_zero) {
        let price = |capacity: &Rational| usize::from(capacity.is_zero()).into();
        let failed: Vec<Rational> = system.capacities().iter().map(price).collect();
        let cheapest = pricing.cheapest_exactly(&objects, &failed)?;
        for (set, failed_servers) in cheapest.into_iter().flatten() {
            is_served[set.object.0] = failed_servers.is_zero();
        }
    }
    Ok(objects.into_iter().filter(|j| !is_served[j.0]).collect())
}

/// The search within the face on which `weights` reach their `maximum`.
pub struct FaceSearch<'a> {
    pub solver: &'a dyn Solver,
    pub weights: &'a [Rational],
    pub maximum: &'a Maximum,
}

impl FaceSearch<'_> {
    /// Classifies the face. `lost` must be the result of [`lost_objects`].
    pub fn face(&self, lost: &[Object]) -> Result<Face> {
        let k = self.weights.len();
        let region_dimension = k - lost.len();
        // Throughout the face, an object of negative weight has the rate 0.
        let mut free: Vec<usize> = (0..k)
            .filter(|&j| !lost.contains(&Object(j)) && !self.weights[j].is_negative())
            .collect();
        // The equation of the hyperplane fixes one more rate, given the others.
        let fixed = free.iter().position(|&j| self.weights[j].is_positive());
        let mut functionals = Vec::new();
        if let Some(place) = fixed {
            free.remove(place);
            let unit = |&j: &usize| (0..k).map(|other| usize::from(other == j).into()).collect();
            functionals = free.iter().map(unit).collect::<Vec<Vec<Rational>>>();
        }

        // This is an upper bound, which is exact once no functional is left.
        let mut dimension = free.len();
        while let Some(functional) = functionals.pop() {
            if dimension + 1 < region_dimension && k > Section::MAX_AXES {
                break;
            }
            progress::report("Directions tried", free.len() - functionals.len())?;
            match self.direction_that_changes(&functional)? {
                Some(direction) => eliminate(&mut functionals, &functional, &direction),
                None => dimension -= 1,
            }
        }

        Ok(match region_dimension - dimension {
            0 => Face::Whole,
            1 => Face::Facet,
            _ => Face::Smaller {
                dimension: (k <= Section::MAX_AXES).then_some(dimension),
            },
        })
    }

    /// Returns a direction within the face along which `functional` is not constant, if any.
    fn direction_that_changes(&self, functional: &[Rational]) -> Result<Option<Vec<Rational>>> {
        if let Some(direction) = self.direction_that_raises(functional)? {
            return Ok(Some(direction));
        }
        self.direction_that_raises(&Vec::from_iter(functional.iter().map(|entry| -entry)))
    }

    /// Returns a step from the maximum's point to a point of the face with a larger `functional`,
    /// if there is one.
    ///
    /// It maximises w + ε · `functional`. If the optimum leaves the face, ε is lowered until that
    /// optimum only ties with the maximum's point. This is Newton's method, and it ends because it
    /// never meets a basic solution twice.
    fn direction_that_raises(&self, functional: &[Rational]) -> Result<Option<Vec<Rational>>> {
        let size = |vector: &[Rational]| vector.iter().map(Rational::abs).sum::<Rational>();
        let mut epsilon =
            size(self.weights) / size(functional) / Rational::from(4 * functional.len());
        loop {
            let tilt = |(weight, entry): (&Rational, &Rational)| weight + &epsilon * entry;
            let tilted: Vec<Rational> = self.weights.iter().zip(functional).map(tilt).collect();
            let optimum = self.solver.maximum(&tilted)?;
            let ends = optimum.point().iter().zip(self.maximum.point());
            let step: Vec<Rational> = ends.map(|(to, from)| to - from).collect();
            if dot(&tilted, &step).is_zero() {
                return Ok(None);
            }

            let loss = -&dot(self.weights, &step);
            if loss.is_zero() {
                return Ok(Some(step));
            }
            epsilon = loss / dot(functional, &step);
            progress::check()?;
        }
    }
}

/// Subtracts from each of `functionals` the multiple of `pivot` that makes it vanish on
/// `direction`.
fn eliminate(functionals: &mut [Vec<Rational>], pivot: &[Rational], direction: &[Rational]) {
    let pivot_value = dot(pivot, direction);
    for functional in functionals {
        let factor = dot(functional, direction) / &pivot_value;
        if factor.is_zero() {
            continue;
        }
        for (entry, other) in functional.iter_mut().zip(pivot) {
            if !other.is_zero() {
                *entry -= &(&factor * other);
            }
        }
    }
}
