//! The finite fields GF(p) and GF(2^m).

use crate::{Error, Result};
use std::fmt;
use std::sync::Arc;

/// A residue in GF(p); in GF(2^m), the bits of a polynomial in the generator w.
pub type Element = u16;

/// Conway polynomials for m = 2..=8, so that `w` is the generator that Sage, Magma and GAP print.
const BINARY_MODULI: [usize; 7] = [0x7, 0xb, 0x13, 0x25, 0x5b, 0x83, 0x11d];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field {
    order: usize,
    /// Twice around the cycle, so that a sum of logarithms needs no reduction.
    powers: Arc<[Element]>,
    logarithms: Arc<[u16]>,
}

fn is_prime(number: usize) -> bool {
    number >= 2 && (2..=number.isqrt()).all(|divisor| !number.is_multiple_of(divisor))
}

impl Field {
    /// The largest field that a user may name.
    pub const MAX_ORDER: usize = 256;

    pub fn new(order: usize) -> Result<Self> {
        if (2..=Self::MAX_ORDER).contains(&order) && (is_prime(order) || order.is_power_of_two()) {
            return Ok(Self::build(order));
        }
        let hint = "the order is a prime or a power of 2, up to 256: 2, 3, 4, 5, 7, 8, 11, …";
        Err(Error::input(
            format!("GF({order}) is not one of the fields on offer"),
            hint,
        ))
    }

    /// The smallest prime field with at least `order` elements.
    pub fn prime_at_least(order: usize) -> Self {
        Self::build((order..).find(|&order| is_prime(order)).unwrap_or(2))
    }

    fn build(order: usize) -> Self {
        let cycle = |next: &dyn Fn(usize) -> usize| -> Vec<Element> {
            let after = |&power: &usize| Some(next(power)).filter(|&power| power != 1);
            std::iter::successors(Some(1), after)
                .map(|power| power as Element)
                .collect()
        };

        let powers = if is_prime(order) {
            let mut cycles = (1..order).map(|root| cycle(&|power| power * root % order));
            cycles
                .find(|powers| powers.len() == order - 1)
                .expect("a prime has a primitive root")
        } else {
            let modulus = BINARY_MODULI[order.ilog2() as usize - 2];
            cycle(&|power| {
                if 2 * power < order {
                    2 * power
                } else {
                    (2 * power) ^ modulus
                }
            })
        };

        let mut logarithms = vec![0; order];
        for (exponent, &power) in powers.iter().enumerate() {
            logarithms[usize::from(power)] = exponent as u16;
        }
        Self {
            order,
            powers: powers.repeat(2).into(),
            logarithms: logarithms.into(),
        }
    }

    pub fn order(&self) -> usize {
        self.order
    }

    pub fn is_binary(&self) -> bool {
        self.order.is_power_of_two()
    }

    /// A power of the field's generator.
    pub fn power(&self, exponent: usize) -> Element {
        self.powers[exponent % (self.order - 1)]
    }

    pub fn add(&self, a: Element, b: Element) -> Element {
        let order = self.order as Element;
        match a + b {
            _ if self.is_binary() => a ^ b,
            sum if sum >= order => sum - order,
            sum => sum,
        }
    }

    pub fn negate(&self, a: Element) -> Element {
        if self.is_binary() || a == 0 {
            a
        } else {
            self.order as Element - a
        }
    }

    pub fn subtract(&self, a: Element, b: Element) -> Element {
        self.add(a, self.negate(b))
    }

    pub fn multiply(&self, a: Element, b: Element) -> Element {
        if a == 0 || b == 0 {
            0
        } else {
            self.powers[self.logarithm(a) + self.logarithm(b)]
        }
    }

    /// `b` must not be 0.
    pub fn divide(&self, a: Element, b: Element) -> Element {
        self.multiply(a, self.powers[self.order - 1 - self.logarithm(b)])
    }

    fn logarithm(&self, a: Element) -> usize {
        usize::from(self.logarithms[usize::from(a)])
    }

    /// One step of Gauss–Jordan elimination: the row operations that turn `pivot` into the unit
    /// vector of `row`, applied to `column`.
    pub fn eliminate(&self, column: &mut [Element], pivot: &[Element], row: usize) {
        let factor = self.divide(column[row], pivot[row]);
        if factor != 0 {
            for (entry, &pivot_entry) in column.iter_mut().zip(pivot) {
                *entry = self.subtract(*entry, self.multiply(factor, pivot_entry));
            }
            column[row] = factor;
        }
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.order)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_field_on_offer_obeys_the_axioms() {
        let fields: Vec<Field> = (0..300)
            .filter_map(|order| Field::new(order).ok())
            .collect();
        assert_eq!(fields.len(), 54 + 7);

        for field in fields {
            let c = field.power(5);
            let order = field.order() as Element;
            for (a, b) in (0..order).flat_map(|a| (1..order).map(move |b| (a, b))) {
                assert_eq!(field.multiply(field.divide(a, b), b), a);
                assert_eq!(field.add(field.subtract(a, b), b), a);
                let distributed = field.add(field.multiply(a, c), field.multiply(b, c));
                assert_eq!(field.multiply(field.add(a, b), c), distributed, "{field}");
            }
        }
    }
}
