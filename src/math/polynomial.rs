//! Polynomials over GF(p), as far as is needed to build GF(p^m).

use crate::notation::{join, superscript};
use std::fmt;

/// A monic polynomial of degree m over GF(p), and arithmetic modulo it. A residue is a number whose
/// digits in base p are its coefficients: for p = 2, the number 6 is x² + x.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Modulus {
    prime: usize,
    /// The coefficients from the constant term up, without the leading 1.
    lower: Vec<usize>,
}

impl Modulus {
    /// Reads a polynomial from its value at p, as MATLAB and storage libraries give it: 0x11d. It
    /// returns `None` unless the polynomial is monic and not constant.
    pub fn from_number(prime: usize, number: usize) -> Option<Self> {
        let degree = number.checked_ilog(prime).filter(|&degree| degree > 0)?;
        let modulus = Self {
            prime,
            lower: digits(number, prime, degree as usize),
        };
        (number / modulus.order() == 1).then_some(modulus)
    }

    /// Finds the Conway polynomial, which Sage, Magma and GAP use. It is the first primitive
    /// polynomial, in Conway's order, that is compatible with those of the subfields.
    pub fn conway(prime: usize, degree: usize) -> Self {
        let subfields: Vec<Self> = (1..degree)
            .filter(|&smaller| degree.is_multiple_of(smaller))
            .map(|smaller| Self::conway(prime, smaller))
            .collect();

        for index in 0.. {
            // Conway's order is the dictionary order of the coefficients, taken with alternating
            // signs.
            let mut lower = digits(index, prime, degree);
            for (power, coefficient) in lower.iter_mut().enumerate() {
                if (degree - power) % 2 == 1 {
                    *coefficient = (prime - *coefficient) % prime;
                }
            }

            let candidate = Self { prime, lower };
            if subfields
                .iter()
                .all(|subfield| candidate.is_compatible_with(subfield))
                && candidate.is_generator(candidate.root())
            {
                return candidate;
            }
        }
        unreachable!("every finite field has a Conway polynomial")
    }

    /// Returns the polynomial's value at p, which [`Self::from_number`] reads again.
    pub fn number(&self) -> usize {
        let digits = self.lower.iter().rev();
        digits.fold(1, |number, digit| number * self.prime + digit)
    }

    pub fn prime(&self) -> usize {
        self.prime
    }

    pub fn degree(&self) -> usize {
        self.lower.len()
    }

    /// Returns the number of residues, p^m.
    pub fn order(&self) -> usize {
        self.prime.pow(self.degree() as u32)
    }

    /// Returns the residue of x.
    pub fn root(&self) -> usize {
        match self.lower[..] {
            [constant] => (self.prime - constant) % self.prime,
            _ => self.prime,
        }
    }

    pub fn add(&self, a: usize, b: usize) -> usize {
        self.add_multiple(a, 1, b)
    }

    /// Returns a + factor · b, for a factor in GF(p).
    pub fn add_multiple(&self, mut a: usize, factor: usize, mut b: usize) -> usize {
        let mut sum = 0;
        let mut place_value = 1;
        while a > 0 || b > 0 {
            sum += (a + factor * (b % self.prime)) % self.prime * place_value;
            place_value *= self.prime;
            a /= self.prime;
            b /= self.prime;
        }
        sum
    }

    /// Multiplies two residues. It is quickest where `b` has a low degree.
    pub fn multiply(&self, mut a: usize, mut b: usize) -> usize {
        let mut product = self.add_multiple(0, b % self.prime, a);
        while b >= self.prime {
            b /= self.prime;
            a = self.times_x(a);
            product = self.add_multiple(product, b % self.prime, a);
        }
        product
    }

    fn times_x(&self, a: usize) -> usize {
        let shifted = a * self.prime;
        let leading = shifted / self.order();
        let lower = self.lower.iter().rfold(0, |sum, c| sum * self.prime + c);
        // Modulo the polynomial, x^m is minus its lower terms.
        self.add_multiple(shifted % self.order(), self.prime - leading, lower)
    }

    fn power(&self, mut base: usize, mut exponent: usize) -> usize {
        let mut power = 1;
        while exponent > 0 {
            if exponent % 2 == 1 {
                power = self.multiply(power, base);
            }
            base = self.multiply(base, base);
            exponent /= 2;
        }
        power
    }

    /// Whether the powers of `residue` are all the nonzero residues.
    pub fn is_generator(&self, residue: usize) -> bool {
        let units = self.order() - 1;
        self.power(residue, units) == 1
            && prime_factors(units)
                .into_iter()
                .all(|factor| self.power(residue, units / factor) != 1)
    }

    /// Applies Rabin's test: the polynomial divides x^(p^m) − x, and is coprime to x^(p^d) − x for
    /// each proper divisor d of m.
    pub fn is_irreducible(&self) -> bool {
        let x = self.root();
        let is_coprime_to_subfield = |degree: usize| {
            let frobenius = self.power(x, self.prime.pow(degree as u32));
            let difference = self.add_multiple(frobenius, self.prime - 1, x);
            // A residue is coprime to the polynomial exactly when it is a unit. Once the polynomial
            // divides x^(p^m) − x, the order of every unit divides p^m − 1.
            self.power(difference, self.order() - 1) == 1
        };
        self.power(x, self.order()) == x
            && prime_factors(self.degree())
                .into_iter()
                .all(|factor| is_coprime_to_subfield(self.degree() / factor))
    }

    /// Whether the norm of this polynomial's root, taken down to the subfield, is a root of
    /// `subfield`.
    fn is_compatible_with(&self, subfield: &Self) -> bool {
        let norm = self.power(self.root(), (self.order() - 1) / (subfield.order() - 1));
        let horner = |value, &coefficient| self.add(self.multiply(value, norm), coefficient);
        subfield.lower.iter().rfold(1, horner) == 0
    }
}

impl fmt::Display for Modulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut terms = Vec::new();
        for (power, &coefficient) in self.lower.iter().chain(&[1]).enumerate() {
            let variable = match power {
                0 => String::new(),
                1 => "x".into(),
                _ => format!("x{}", superscript(power)),
            };
            match coefficient {
                0 => {}
                1 if power > 0 => terms.push(variable),
                _ => terms.push(format!("{coefficient}{variable}")),
            }
        }
        f.write_str(&join(terms.iter().rev(), " + "))
    }
}

/// Returns the lowest `count` digits of `number`, the least significant first.
fn digits(mut number: usize, base: usize, count: usize) -> Vec<usize> {
    let mut digits = Vec::new();
    for _ in 0..count {
        digits.push(number % base);
        number /= base;
    }
    digits
}

/// Returns the distinct prime factors of `number`, in ascending order.
pub fn prime_factors(mut number: usize) -> Vec<usize> {
    let mut factors = Vec::new();
    for divisor in 2..=number.isqrt() {
        if number.is_multiple_of(divisor) {
            factors.push(divisor);
        }
        while number.is_multiple_of(divisor) {
            number /= divisor;
        }
    }
    if number > 1 {
        factors.push(number);
    }
    factors
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_conway_polynomials_are_the_published_ones() {
        let binary = [
            0x7, 0xb, 0x13, 0x25, 0x5b, 0x83, 0x11d, 0x211, 0x46f, 0x805, 0x10eb,
        ];
        for (degree, number) in (2..).zip(binary).chain([(16, 0x1002d)]) {
            assert_eq!(
                Some(Modulus::conway(2, degree)),
                Modulus::from_number(2, number)
            );
        }

        for (prime, degree, text) in [
            (3, 2, "x² + 2x + 2"),
            (5, 2, "x² + 4x + 2"),
            (3, 3, "x³ + 2x + 1"),
            (3, 4, "x⁴ + 2x³ + 2"),
            (7, 1, "x + 4"),
        ] {
            assert_eq!(Modulus::conway(prime, degree).to_string(), text);
        }
    }

    #[test]
    fn the_irreducible_polynomials_number_as_gauss_counted_them() {
        for (prime, degree, count) in [(2usize, 6, 9), (2, 8, 30), (3, 4, 18), (5, 2, 10)] {
            let order = prime.pow(degree);
            let all = (order..2 * order).filter_map(|number| Modulus::from_number(prime, number));
            assert_eq!(all.filter(Modulus::is_irreducible).count(), count);
        }
    }
}
