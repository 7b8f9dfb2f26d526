//! The two kinds of number that the simplex method runs in: floats to propose, and fractions where
//! a proposal does not hold.

use crate::Result;
use crate::code::{Object, Pricing, RecoverySet};
use crate::math::Rational;
use std::ops::{AddAssign, SubAssign};

pub trait Number:
    Clone + PartialOrd + Default + for<'a> AddAssign<&'a Self> + for<'a> SubAssign<&'a Self>
{
    /// How many pivots a row may take before the method gives up.
    const MOST_PIVOTS_A_ROW: usize;

    fn exact(value: &Rational) -> Self;
    fn whole(value: i32) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn over(&self, other: &Self) -> Self;

    /// Beyond any doubt from rounding.
    fn is_gain(&self) -> bool;
    fn is_pivot(&self) -> bool;

    /// What to add to a row's limit, so that no two pivots tie.
    fn nudge(row: usize, attempt: usize) -> Self;

    /// Sets that cost less than their object's worth: at least one, if there is any.
    fn bargains(
        pricing: &Pricing,
        prices: &[Self],
        worths: &[(Object, Self)],
    ) -> Result<Vec<RecoverySet>>;
}

impl Number for f64 {
    const MOST_PIVOTS_A_ROW: usize = 1000;

    fn exact(value: &Rational) -> Self {
        value.to_f64()
    }

    fn whole(value: i32) -> Self {
        value.into()
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn over(&self, other: &Self) -> Self {
        self / other
    }

    fn is_gain(&self) -> bool {
        *self > 1e-9
    }

    fn is_pivot(&self) -> bool {
        *self > 1e-7
    }

    fn nudge(row: usize, attempt: usize) -> Self {
        let scattered = ((row * row + 7 * row + 1) as f64
            * std::f64::consts::SQRT_2.powi(2 * attempt as i32 + 1))
        .fract();
        (1.0 + scattered) * 1e-9 / 30f64.powi(attempt as i32)
    }

    fn bargains(
        pricing: &Pricing,
        prices: &[Self],
        worths: &[(Object, Self)],
    ) -> Result<Vec<RecoverySet>> {
        /// Finer than any gain that counts, with room to add up every server.
        const STEPS: f64 = (1u64 << 48) as f64;

        let highest = prices
            .iter()
            .chain(worths.iter().map(|(_, worth)| worth))
            .fold(f64::MIN_POSITIVE, |highest, &price| highest.max(price));
        let whole = |price: f64| (price / highest * STEPS) as u64;
        let prices: Vec<u64> = prices.iter().map(|&price| whole(price) + 1).collect();

        let worths: Vec<_> = worths
            .iter()
            .map(|&(object, worth)| (object, whole(worth - 1e-9)))
            .collect();
        pricing.bargains(&prices, &worths)
    }
}

impl Number for Rational {
    const MOST_PIVOTS_A_ROW: usize = usize::MAX;

    fn exact(value: &Rational) -> Self {
        value.clone()
    }

    fn whole(value: i32) -> Self {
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

    fn over(&self, other: &Self) -> Self {
        self / other
    }

    fn is_gain(&self) -> bool {
        self.is_positive()
    }

    fn is_pivot(&self) -> bool {
        self.is_positive()
    }

    fn nudge(_: usize, _: usize) -> Self {
        Self::ZERO
    }

    fn bargains(
        pricing: &Pricing,
        prices: &[Self],
        worths: &[(Object, Self)],
    ) -> Result<Vec<RecoverySet>> {
        let objects: Vec<Object> = worths.iter().map(|(object, _)| *object).collect();
        let cheapest = pricing.exactly(&objects, prices)?.into_iter().zip(worths);
        let bargain = |(found, (_, worth)): (Option<(RecoverySet, Self)>, &(Object, Self))| {
            Some(found.filter(|(_, price)| price < worth)?.0)
        };
        Ok(cheapest.filter_map(bargain).collect())
    }
}
