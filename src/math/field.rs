//! The finite fields GF(q), whose order q = p^m is a power of a prime p. Such a field is the
//! polynomials over GF(p) modulo an irreducible one of degree m, whose root is called w.

use super::polynomial::{Modulus, prime_factors};
use crate::{Error, Result};
use std::cell::RefCell;
use std::fmt;
use std::sync::Arc;

/// The cache holds this many fields. The tables of the largest field take 400 kB.
const MAX_CACHED_FIELDS: usize = 16;

thread_local! {
    /// The fields that were used lately, the most recent last. A large field takes a twentieth of a
    /// second to build, and is asked for by each stop of a lecture and each keystroke in the
    /// editor.
    static CACHE: RefCell<Vec<(CacheKey, Field)>> = const { RefCell::new(Vec::new()) };
}

/// Identifies a cached field. A Conway field is keyed by its size, since finding its polynomial is
/// part of the work that the cache saves.
#[derive(PartialEq)]
enum CacheKey {
    Conway { prime: usize, degree: usize },
    Modulo(Modulus),
}

impl CacheKey {
    fn modulus(&self) -> Modulus {
        match self {
            Self::Conway { prime, degree } => Modulus::conway(*prime, *degree),
            Self::Modulo(modulus) => modulus.clone(),
        }
    }
}

/// An element of a field. In GF(p) it is a residue. In GF(p^m), its digits in base p are the
/// coefficients of a polynomial in the root w.
pub type Element = u16;

/// A finite field, which multiplies by tables of logarithms. Clones share the tables.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Field {
    order: usize,
    modulus: Modulus,
    /// The powers of the generator, listed twice over, so that a sum of two logarithms needs no
    /// reduction.
    powers: Arc<[Element]>,
    logarithms: Arc<[u16]>,
}

impl Field {
    /// The order of the largest field that a user may name.
    pub const MAX_ORDER: usize = 65_536;
    /// The largest prime up to [`Self::MAX_ORDER`].
    pub const MAX_PRIME: usize = 65_521;

    /// Builds GF(`order`) with the Conway polynomial, so that `w` is the generator that Sage, Magma
    /// and GAP print.
    pub fn new(order: usize) -> Result<Self> {
        let prime = Self::check_order(order)?;
        Ok(Self::conway(prime, order.ilog(prime) as usize))
    }

    /// Returns the prime of which `order` is a power, or an error if no supported field has that
    /// order.
    pub fn check_order(order: usize) -> Result<usize> {
        if order <= Self::MAX_ORDER
            && let [prime] = prime_factors(order)[..]
        {
            return Ok(prime);
        }
        Err(Error::input(
            format!("GF({order}) is not one of the fields on offer"),
            "the order is a power of a prime, up to 65,536: 2, 3, 4, 5, 7, 8, 9, 11, …",
        ))
    }

    /// Builds the field of residues modulo a polynomial, which must be irreducible.
    pub fn with_modulus(modulus: Modulus) -> Result<Self> {
        Self::check_order(modulus.order())?;
        if modulus.degree() == 1 {
            return Self::new(modulus.order());
        }
        if !modulus.is_irreducible() {
            return Err(Error::input(
                format!(
                    "{modulus} has factors over GF({}), so it makes no field",
                    modulus.prime()
                ),
                "give an irreducible polynomial",
            ));
        }
        Ok(Self::cached(CacheKey::Modulo(modulus)))
    }

    /// Returns the smallest prime field with at least `order` elements, or else the largest that is
    /// supported.
    pub fn prime_at_least(order: usize) -> Self {
        let prime = (order..Self::MAX_PRIME).find(|&order| prime_factors(order) == [order]);
        Self::conway(prime.unwrap_or(Self::MAX_PRIME), 1)
    }

    fn conway(prime: usize, degree: usize) -> Self {
        Self::cached(CacheKey::Conway { prime, degree })
    }

    fn cached(key: CacheKey) -> Self {
        CACHE.with_borrow_mut(|fields| {
            let field = match fields.iter().position(|(known, _)| *known == key) {
                Some(place) => fields.remove(place).1,
                None => Self::build(key.modulus()),
            };
            if fields.len() == MAX_CACHED_FIELDS {
                fields.remove(0);
            }
            fields.push((key, field.clone()));
            field
        })
    }

    fn build(modulus: Modulus) -> Self {
        let order = modulus.order();
        // The root need not be primitive. In the field of AES, for example, it is not.
        let generator = (modulus.root()..order)
            .find(|&residue| modulus.is_generator(residue))
            .expect("the units of a field are cyclic");

        let mut powers = Vec::new();
        let mut logarithms = vec![0; order];
        let mut power = 1;
        for exponent in 0..order - 1 {
            powers.push(power as Element);
            logarithms[power] = exponent as u16;
            power = modulus.multiply(power, generator);
        }

        Self {
            order,
            modulus,
            powers: powers.repeat(2).into(),
            logarithms: logarithms.into(),
        }
    }

    pub fn order(&self) -> usize {
        self.order
    }

    pub fn prime(&self) -> usize {
        self.modulus.prime()
    }

    pub fn modulus(&self) -> &Modulus {
        &self.modulus
    }

    /// Whether the characteristic is 2.
    pub fn is_binary(&self) -> bool {
        self.prime() == 2
    }

    /// Whether the field is built on the Conway polynomial.
    pub fn is_conway(&self) -> bool {
        self.modulus == Self::conway(self.prime(), self.modulus.degree()).modulus
    }

    /// Returns the root w of the field's polynomial.
    pub fn root(&self) -> Element {
        self.modulus.root() as Element
    }

    /// Returns GAP's `Z(q)` for q = `subfield`. It is `None` unless GF(q) is the prime field, or a
    /// subfield of a field built on the Conway polynomial.
    pub fn conway_generator(&self, subfield: usize) -> Option<Element> {
        let degree = self.order.checked_ilog(subfield)?;
        if subfield == self.prime() {
            return Some(Modulus::conway(subfield, 1).root() as Element);
        }
        let is_subfield = subfield.pow(degree) == self.order && self.is_conway();
        is_subfield.then(|| self.power((self.order - 1) / (subfield - 1)))
    }

    /// Raises the field's generator to `exponent`.
    pub fn power(&self, exponent: usize) -> Element {
        self.powers[exponent % (self.order - 1)]
    }

    /// Raises `base` to `exponent`, with 0⁰ = 1.
    pub fn raise(&self, base: Element, exponent: usize) -> Element {
        if base == 0 {
            (exponent == 0).into()
        } else {
            self.power(self.logarithm(base) * (exponent % (self.order - 1)))
        }
    }

    pub fn add(&self, a: Element, b: Element) -> Element {
        if self.is_binary() {
            return a ^ b;
        }
        if self.order > self.prime() {
            return self.modulus.add(a.into(), b.into()) as Element;
        }
        let sum = usize::from(a) + usize::from(b);
        sum.checked_sub(self.order).unwrap_or(sum) as Element
    }

    pub fn negate(&self, a: Element) -> Element {
        if self.is_binary() || a == 0 {
            a
        } else {
            // In odd characteristic, −1 is the generator to the power (q − 1)/2.
            self.powers[self.logarithm(a) + self.order / 2]
        }
    }

    pub fn subtract(&self, a: Element, b: Element) -> Element {
        self.add(a, self.negate(b))
    }

    #[inline]
    pub fn multiply(&self, a: Element, b: Element) -> Element {
        if a == 0 || b == 0 {
            0
        } else {
            self.powers[self.logarithm(a) + self.logarithm(b)]
        }
    }

    /// Divides `a` by `b`, which must not be 0.
    #[inline]
    pub fn divide(&self, a: Element, b: Element) -> Element {
        self.multiply(a, self.powers[self.order - 1 - self.logarithm(b)])
    }

    fn logarithm(&self, a: Element) -> usize {
        usize::from(self.logarithms[usize::from(a)])
    }

    /// Does one step of Gauss–Jordan elimination: applies to `column` the row operations that turn
    /// `pivot` into the unit vector of `row`.
    ///
    /// That subtracts a multiple of `pivot` from `column`, and leaves the multiple in
    /// `column[row]`. A caller that wants only the remainder sets that entry to 0.
    pub fn eliminate(&self, column: &mut [Element], pivot: &[Element], row: usize) {
        let factor = self.divide(column[row], pivot[row]);
        if factor == 0 {
            return;
        }

        // The searches spend most of their time here, so each kind of field has a loop of its own.
        let pairs = column.iter_mut().zip(pivot);
        let multiples = &self.powers[self.logarithm(self.negate(factor))..];
        let logarithms = &*self.logarithms;
        let multiple = |entry: Element| {
            let product = multiples[usize::from(logarithms[usize::from(entry)])];
            product * Element::from(entry != 0)
        };
        if self.order == 2 {
            pairs.for_each(|(entry, &other)| *entry ^= other);
        } else if self.is_binary() {
            pairs.for_each(|(entry, &other)| *entry ^= multiple(other));
        } else {
            for (entry, &other) in pairs.filter(|(_, other)| **other != 0) {
                *entry = self.add(*entry, multiple(other));
            }
        }
        column[row] = factor;
    }
}

/// Shows the order and the polynomial, and leaves out the tables.
impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} modulo {}", self.modulus)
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
    fn a_field_in_use_is_built_once_and_others_are_let_go() {
        let aes = || Field::with_modulus(Modulus::from_number(2, 0x11b).unwrap()).unwrap();
        let (in_use, unused) = (aes(), Field::new(256).unwrap());
        assert_ne!(in_use, unused);

        for order in 0..100 {
            Field::prime_at_least(order);
            assert!(Arc::ptr_eq(&aes().powers, &in_use.powers));
        }
        assert_eq!(Arc::strong_count(&unused.powers), 1);
        assert_eq!(Field::new(256).unwrap(), unused);
    }

    #[test]
    fn every_field_on_offer_obeys_the_axioms() {
        let fields: Vec<Field> = (0..300)
            .filter_map(|order| Field::new(order).ok())
            .collect();
        assert_eq!(fields.len(), 62 + 17);
        let aes = Field::with_modulus(Modulus::from_number(2, 0x11b).unwrap()).unwrap();
        assert_eq!(aes.multiply(0x57, 0x83), 0xc1);
        let large = [65_521, 65_536, 59_049, 63_001].map(|order| Field::new(order).unwrap());

        for field in fields.into_iter().chain(large).chain([aes]) {
            let c = field.power(5);
            let stride = field.order().div_ceil(300);
            let elements = |first| (first..=(field.order() - 1) as Element).step_by(stride);
            for (a, b) in elements(0).flat_map(|a| elements(1).map(move |b| (a, b))) {
                assert_eq!(field.multiply(field.divide(a, b), b), a);
                assert_eq!(field.add(field.subtract(a, b), b), a);
                let distributed = field.add(field.multiply(a, c), field.multiply(b, c));
                assert_eq!(field.multiply(field.add(a, b), c), distributed, "{field}");
            }
        }
    }
}
