//! The two number types that the simplex method runs in. Floats propose a basis, and fractions take
//! over where no proposal is confirmed.

use crate::Result;
use crate::code::{Object, Pricing, RecoverySet, ServerSet};
use crate::math::Rational;
use std::ops::{AddAssign, SubAssign};

/// The arithmetic, the tolerances and the pricing that the simplex method needs from a number type.
pub trait Number:
    Clone + PartialOrd + Default + for<'a> AddAssign<&'a Self> + for<'a> SubAssign<&'a Self>
{
    /// The method gives up after this many pivots for each row of the LP.
    const MAX_PIVOTS_PER_ROW: usize;

    fn from_rational(value: &Rational) -> Self;
    fn from_integer(value: i32) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn divided_by(&self, other: &Self) -> Self;

    /// Whether this reduced cost is positive by more than the optimality tolerance.
    fn is_improving(&self) -> bool;
    /// Whether this entry of a column is positive by more than the pivot tolerance.
    fn is_pivot(&self) -> bool;

    /// Returns what to add to a row's right-hand side, so that the ratio test has no ties.
    fn perturbation(row: usize, attempt: usize) -> Self;

    /// Finds recovery sets that cost less than their object's threshold. If there are any, at least
    /// one is returned.
    fn improving_columns(
        pricing: &Pricing,
        prices: &[Self],
        thresholds: &[(Object, Self)],
    ) -> Result<Vec<RecoverySet>>;
}

impl Number for f64 {
    const MAX_PIVOTS_PER_ROW: usize = 1000;

    fn from_rational(value: &Rational) -> Self {
        value.to_f64()
    }

    fn from_integer(value: i32) -> Self {
        value.into()
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn divided_by(&self, other: &Self) -> Self {
        self / other
    }

    fn is_improving(&self) -> bool {
        *self > 1e-9
    }

    fn is_pivot(&self) -> bool {
        *self > 1e-7
    }

    fn perturbation(row: usize, attempt: usize) -> Self {
        // The fractional parts of these irrational numbers differ from row to row, and from one
        // attempt to the next. Each attempt perturbs 30 times less, in case the perturbation itself
        // led to a wrong basis.
        let scattered = ((row * row + 7 * row + 1) as f64
            * std::f64::consts::SQRT_2.powi(2 * attempt as i32 + 1))
        .fract();
        (1.0 + scattered) * 1e-9 / 30f64.powi(attempt as i32)
    }

    fn improving_columns(
        pricing: &Pricing,
        prices: &[Self],
        thresholds: &[(Object, Self)],
    ) -> Result<Vec<RecoverySet>> {
        /// Prices are rounded to this many steps. That is finer than the optimality tolerance, and
        /// the sum over all servers still fits a `u64`.
        const RESOLUTION: u64 = 1 << 48;
        const _: () = assert!(RESOLUTION < u64::MAX / ServerSet::CAPACITY as u64);

        let highest = prices
            .iter()
            .chain(thresholds.iter().map(|(_, threshold)| threshold))
            .fold(f64::MIN_POSITIVE, |highest, &price| highest.max(price));
        let quantise = |price: f64| (price / highest * RESOLUTION as f64) as u64;
        // The search needs positive prices, so each gets 1 more.
        let prices: Vec<u64> = prices.iter().map(|&price| quantise(price) + 1).collect();

        // A set must undercut its threshold by the tolerance of `is_improving`.
        let thresholds: Vec<_> = thresholds
            .iter()
            .map(|&(object, threshold)| (object, quantise(threshold - 1e-9)))
            .collect();
        pricing.improving_columns(&prices, &thresholds)
    }
}

impl Number for Rational {
    const MAX_PIVOTS_PER_ROW: usize = usize::MAX;

    fn from_rational(value: &Rational) -> Self {
        value.clone()
    }

    fn from_integer(value: i32) -> Self {
        let size = Self::from(value.unsigned_abs() as usize);
        if value < 0 { -&size } else { size }
    }

    fn times(&self, other: &Self) -> Self {
        if other.is_zero() {
            Self::ZERO
        } else {
            self * other
        }
    }

    fn divided_by(&self, other: &Self) -> Self {
        self / other
    }

    fn is_improving(&self) -> bool {
        self.is_positive()
    }

    fn is_pivot(&self) -> bool {
        self.is_positive()
    }

    fn perturbation(_: usize, _: usize) -> Self {
        Self::ZERO
    }

    fn improving_columns(
        pricing: &Pricing,
        prices: &[Self],
        thresholds: &[(Object, Self)],
    ) -> Result<Vec<RecoverySet>> {
        let objects: Vec<Object> = thresholds.iter().map(|(object, _)| *object).collect();
        let cheapest = pricing
            .cheapest_exactly(&objects, prices)?
            .into_iter()
            .zip(thresholds);
        let improving =
            |(found, (_, threshold)): (Option<(RecoverySet, Self)>, &(Object, Self))| {
                Some(found.filter(|(_, price)| price < threshold)?.0)
            };
        Ok(cheapest.filter_map(improving).collect())
    }
}
