//! Exact fractions of any size.

use dashu_int::ops::{BitTest, Gcd};
use dashu_int::{IBig, Sign, UBig};
use dashu_ratio::RBig;
use std::cmp::Ordering;
use std::{fmt, iter, ops};

/// An exact fraction. It parses from `"19/10"` or `"1.9"`, and displays as `19/10`.
// This is a wrapper so that the choice of big-number crate stays out of the public interface.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Rational(pub(super) RBig);

impl Rational {
    /// The number 0.
    pub const ZERO: Self = Self(RBig::ZERO);
    /// The number 1.
    pub const ONE: Self = Self(RBig::ONE);

    /// The nearest float, for drawing.
    pub fn to_f64(&self) -> f64 {
        self.0.to_f64().value()
    }

    pub(crate) fn ratio(numerator: usize, denominator: usize) -> Self {
        Self::from(numerator) / Self::from(denominator)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    pub(crate) fn is_negative(&self) -> bool {
        self.0.sign() == Sign::Negative
    }

    pub(crate) fn is_positive(&self) -> bool {
        !self.is_zero() && !self.is_negative()
    }

    pub(crate) fn is_integer(&self) -> bool {
        self.0.is_int()
    }

    pub(crate) fn abs(&self) -> Self {
        if self.is_negative() {
            -self
        } else {
            self.clone()
        }
    }

    pub(crate) fn ceiling(&self) -> Self {
        Self(self.0.ceil().into())
    }

    /// Rounds a nonnegative number down to at least `bits` significant bits. A fraction whose terms
    /// are that short already is kept.
    pub(crate) fn rounded_down(self, bits: usize) -> Self {
        let above = self.0.numerator().bit_len();
        let below = self.0.denominator().bit_len();
        if above.max(below) <= bits {
            return self;
        }
        let unit = RBig::from(2u8).pow(above as isize - below as isize - bits as isize);
        Self(RBig::from((self.0 / &unit).floor()) * unit)
    }

    /// Converts a number that may not fit a browser's 32-bit `usize`.
    pub(crate) fn from_u64(value: u64) -> Self {
        Self(value.into())
    }

    /// Returns `None` unless the number is an integer in the range of `u64`.
    pub(crate) fn to_u64(&self) -> Option<u64> {
        self.is_integer()
            .then(|| u64::try_from(self.0.numerator()).ok())
            .flatten()
    }

    pub(crate) fn power_of_ten(exponent: i32) -> Self {
        Self(RBig::from(10u8).pow(exponent as isize))
    }

    /// Returns the fraction with the smallest denominator within `tolerance` of `value`, or 0 if
    /// `value` is not finite.
    pub(crate) fn simplest_near(value: f64, tolerance: f64) -> Self {
        match (
            RBig::try_from(value - tolerance),
            RBig::try_from(value + tolerance),
        ) {
            (Ok(low), Ok(high)) if value.abs() > tolerance => Self(RBig::simplest_in(low, high)),
            _ => Self::ZERO,
        }
    }
}

pub fn dot(left: &[Rational], right: &[Rational]) -> Rational {
    iter::zip(left, right)
        .filter(|(a, b)| !a.is_zero() && !b.is_zero())
        .map(|(a, b)| a * b)
        .sum()
}

/// Returns the binomial coefficient C(n, k), which is 0 for k > n.
pub fn binomial(n: usize, k: usize) -> Rational {
    if k > n {
        return Rational::ZERO;
    }
    Rational(
        (0..k.min(n - k))
            .fold(UBig::ONE, |count, taken| count * (n - taken) / (taken + 1))
            .into(),
    )
}

/// Returns the positive factor that turns `values` into coprime integers, or 1 if all are 0.
pub fn coprime_scale<'a>(values: impl IntoIterator<Item = &'a Rational>) -> Rational {
    let mut multiple = UBig::ONE;
    let mut divisor = UBig::ZERO;
    for value in values.into_iter().filter(|value| !value.is_zero()) {
        let denominator = value.0.denominator();
        multiple = denominator / (&multiple).gcd(denominator) * multiple;
        divisor = IBig::from(divisor).gcd(value.0.numerator());
    }
    if divisor.is_zero() {
        Rational::ONE
    } else {
        Rational(RBig::from_parts(multiple.into(), divisor))
    }
}

/// Compares small numbers in machine words. That is several times faster, and nearly all numbers
/// are small.
impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        let small = |value: &Self| {
            let numerator = i64::try_from(value.0.numerator());
            let denominator = i64::try_from(value.0.denominator());
            Some((i128::from(numerator.ok()?), i128::from(denominator.ok()?)))
        };
        match (small(self), small(other)) {
            (Some((a, b)), Some((c, d))) => (a * d).cmp(&(c * b)),
            _ => self.0.cmp(&other.0),
        }
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<usize> for Rational {
    fn from(value: usize) -> Self {
        Self(value.into())
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.to_string())
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

macro_rules! arithmetic {
    ($($operator:ident $method:ident),*) => {$(
        arithmetic!(@one $operator $method, Rational, Rational);
        arithmetic!(@one $operator $method, Rational, &Rational);
        arithmetic!(@one $operator $method, &Rational, Rational);
        arithmetic!(@one $operator $method, &Rational, &Rational);
    )*};
    (@one $operator:ident $method:ident, $left:ty, $right:ty) => {
        impl ops::$operator<$right> for $left {
            type Output = Rational;
            fn $method(self, right: $right) -> Rational {
                Rational(ops::$operator::$method(&self.0, &right.0))
            }
        }
    };
}
arithmetic!(Add add, Sub sub, Mul mul, Div div);

// Most capacities are whole, and adding a whole number needs no gcd.
impl ops::AddAssign<&Rational> for Rational {
    fn add_assign(&mut self, right: &Rational) {
        let left = std::mem::take(&mut self.0);
        self.0 = if right.is_integer() {
            left + right.0.numerator()
        } else {
            left + &right.0
        };
    }
}

impl ops::SubAssign<&Rational> for Rational {
    fn sub_assign(&mut self, right: &Rational) {
        let left = std::mem::take(&mut self.0);
        self.0 = if right.is_integer() {
            left - right.0.numerator()
        } else {
            left - &right.0
        };
    }
}

impl ops::Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        Rational(-&self.0)
    }
}

impl iter::Sum for Rational {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.reduce(|sum, term| sum + term).unwrap_or_default()
    }
}

impl<'a> iter::Sum<&'a Rational> for Rational {
    fn sum<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
        let mut sum = Self::ZERO;
        for term in terms {
            sum += term;
        }
        sum
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_short_cuts_agree_with_general_arithmetic() {
        let ends = [
            0,
            1,
            2,
            7,
            i128::from(i64::MAX),
            i128::from(i64::MAX) + 1,
            i128::MAX,
        ];
        let fractions = ends
            .iter()
            .flat_map(|&a| ends[1..].iter().flat_map(move |&b| [(a, b), (-a, b)]));
        let values: Vec<Rational> = fractions
            .map(|(a, b)| Rational(RBig::from(a) / RBig::from(b)))
            .collect();

        for (a, b) in values
            .iter()
            .flat_map(|a| values.iter().map(move |b| (a, b)))
        {
            let mut sum = a.clone();
            let mut difference = a.clone();
            sum += b;
            difference -= b;
            assert_eq!((a.cmp(b), sum, difference), (a.0.cmp(&b.0), a + b, a - b));
        }
    }
}
