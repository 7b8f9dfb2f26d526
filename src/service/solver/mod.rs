//! The questions that can be put to a system, and the one place that chooses how they are answered.
//!
//! A `point` is a demand λ, with a request rate for each object. Its [`Headroom`] is the largest t
//! for which t·λ can be served. A point that cannot be served is *refused* by a [`Cover`]: prices
//! for the servers and objects, which prove an inequality that the point violates.

mod formulas;
mod linear;
mod mds_maximum;

use super::greedy::Residual;
use super::{Cover, Duality, Headroom, Maximum, MinLoad, Verdict, lp::Lp};
use crate::code::{Object, ObjectSet, RecoverySet, System};
use crate::math::{Rational, check_signed_size};
use crate::notation::{counted, join_briefly};
use crate::{Error, Result, progress};

/// Answers questions about one system, by closed formulas or by a linear program (LP).
pub trait Solver {
    /// Returns the headroom of `point`, or `None` at the origin.
    fn headroom(&self, point: &[Rational]) -> Result<Option<Headroom>>;

    /// Returns the factor of [`Self::headroom`] without its cover, which may be quicker.
    fn headroom_factor(&self, point: &[Rational]) -> Result<Option<Rational>> {
        Ok(self.headroom(point)?.map(|headroom| headroom.factor))
    }

    /// Returns the verdict and the headroom together. If `point` is refused, the cover is that of
    /// the headroom, so its inequality is tight where the ray through `point` leaves the region.
    fn judge(&self, point: &[Rational]) -> Result<(Verdict, Option<Headroom>)>;

    /// Returns a maximum fractional matching and a minimum fractional vertex cover.
    fn duality(&self) -> Result<Duality>;

    /// Returns a cover that proves the least total load of `point`, which must be servable.
    fn min_load(&self, point: &[Rational]) -> Result<MinLoad>;

    /// Works like [`Self::maximum`], for weights of which none is negative.
    fn maximum_of_nonnegative(&self, weights: &[Rational]) -> Result<Maximum>;

    /// Returns the largest weighted sum of a servable demand, with one weight of any sign for each
    /// object. An LP continues from the basis of the last call, so a series of calls is quick.
    fn maximum(&self, weights: &[Rational]) -> Result<Maximum> {
        // The region is closed downwards, so an object of negative weight is best not requested.
        let gains = weights
            .iter()
            .map(|weight| weight.max(&Rational::ZERO).clone());
        self.maximum_of_nonnegative(&gains.collect::<Vec<_>>())
    }

    /// Returns the recovery sets with which to warm-start another solver of the same code.
    fn warm_columns(&self) -> Vec<RecoverySet> {
        Vec::new()
    }

    /// Warm-starts the next solve with the result of [`Self::warm_columns`].
    fn warm_start(&self, _: &[RecoverySet]) {}

    fn verdict(&self, point: &[Rational]) -> Result<Verdict> {
        Ok(self.judge(point)?.0)
    }

    /// Returns a cover that refuses `point`, or `None` if it is servable. This is the separation
    /// oracle with which regions are computed.
    fn refusal(&self, point: &[Rational]) -> Result<Option<Cover>>;

    /// Whether two objects are known to have the same intercept, as in [`System::intercepts`].
    fn are_alike(&self, _: Object, _: Object) -> bool {
        false
    }

    /// Whether this solver is quick enough to be asked on the window's thread, within a frame.
    fn is_instant(&self) -> bool {
        false
    }
}

impl System {
    /// Whether `point`, one rate for each object, can be served.
    pub fn verdict(&self, point: &[Rational]) -> Result<Verdict> {
        Self::check_point(point, self.objects())?;
        self.solver().verdict(point)
    }

    /// The largest t for which t·`point` is servable; `None` at the origin.
    pub fn headroom(&self, point: &[Rational]) -> Result<Option<Rational>> {
        Self::check_point(point, self.objects())?;
        self.solver().headroom_factor(point)
    }

    /// For each object, the largest rate that can be served when no other is requested.
    pub fn intercepts(&self) -> Result<Vec<Rational>> {
        self.intercepts_of(Object::all(self.objects()).collect())
    }

    /// Returns the intercepts of `objects`, and 0 for every other object.
    pub(crate) fn intercepts_of(&self, objects: ObjectSet) -> Result<Vec<Rational>> {
        let solver = self.solver();
        let mut intercepts: Vec<Rational> = Vec::new();

        for index in 0..self.objects() {
            progress::report("Intercepts found", index)?;
            if !objects.contains(Object(index)) {
                intercepts.push(Rational::ZERO);
                continue;
            }
            let before = index.checked_sub(1).map(Object);
            if before.is_some_and(|before| {
                objects.contains(before) && solver.are_alike(before, Object(index))
            }) {
                intercepts.push(intercepts[index - 1].clone());
                continue;
            }

            let mut unit = vec![Rational::ZERO; self.objects()];
            unit[index] = Rational::ONE;
            intercepts.push(solver.headroom_factor(&unit)?.unwrap_or_default());
        }
        Ok(intercepts)
    }

    /// The largest weighted sum w·λ of a servable demand λ, with one weight for each object. A
    /// weight may be 0 or negative.
    ///
    /// ```
    /// let maximum = srr::System::mds(4, 2, 2)?.maximum(&[1.into(), 2.into()])?;
    /// assert_eq!(*maximum.value(), 5.into());
    /// assert_eq!(maximum.cover().server_prices(), [1, 2, 1, 1].map(Into::into));
    /// # Ok::<(), srr::Error>(())
    /// ```
    pub fn maximum(&self, weights: &[Rational]) -> Result<Maximum> {
        Self::check_weights(weights, self.objects())?;
        self.solver().maximum(weights)
    }

    /// Refuses a list of weights of the wrong length, and a weight that is past the limits.
    pub(crate) fn check_weights(weights: &[Rational], objects: usize) -> Result<()> {
        if weights.len() != objects {
            let example = join_briefly([1, 2, 0].iter().cycle().take(objects), ",", 8);
            return Err(Error::input(
                format!(
                    "the list has {}, but the system stores {}",
                    counted(weights.len(), "weight"),
                    counted(objects, "object")
                ),
                format!("give one weight for each object, such as {example}"),
            ));
        }
        weights.iter().try_for_each(check_signed_size)
    }

    /// The largest total rate that can be served. It is the fractional matching number ν*.
    pub fn matching_number(&self) -> Result<Rational> {
        Ok(self.solver().duality()?.size)
    }

    /// Returns the solver for this system. It uses closed formulas if the code has the recovery
    /// sets of the paper's G_i(n,k) (see [`crate::code::Mds`]), and otherwise the LP.
    pub(crate) fn solver(&self) -> Box<dyn Solver + '_> {
        match self.code().mds_shape() {
            Some(mds) => Box::new(formulas::Formulas {
                mds,
                capacities: self.capacities(),
            }),
            None => Box::new(linear::Linear(Lp::new(self))),
        }
    }

    /// Returns what is left of `point` once each object's own server has taken all it can. The
    /// result is `None` unless the code has the recovery sets of G_i(n,k). In other codes, this
    /// greedy start can leave a rest that cannot be served, even though `point` can.
    pub(crate) fn greedy<'a>(&'a self, point: &'a [Rational]) -> Option<Residual<'a>> {
        Some(Residual::after_greedy(
            self.code().mds_shape()?,
            self.capacities(),
            point,
        ))
    }
}
