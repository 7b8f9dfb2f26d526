//! Builds cyclic codes of k objects on n servers from their generator polynomials. The BCH and
//! Golay codes are among them.

use super::Matrix;
use crate::math::{Element, Field};
use crate::notation::join;
use crate::{Error, Result};
use std::collections::BTreeSet;

/// Returns the systematic cyclic code of length n. `generator` has the coefficients of its
/// generator polynomial, from the constant term up.
pub fn cyclic(n: usize, generator: &[Element], field: Field) -> Result<Matrix> {
    let degree = generator
        .iter()
        .rposition(|&coefficient| coefficient != 0)
        .unwrap_or(0);
    let k = n.saturating_sub(degree);
    Matrix::check_shape(k, n)?;

    // These are the remainders of 1, x, x², …, xⁿ modulo the generator polynomial.
    let mut remainder: Vec<Element> = vec![0; degree + 1];
    remainder[0] = 1;
    let mut remainders = Vec::new();
    for _ in 0..=n {
        if generator[degree] != 0 {
            field.eliminate(&mut remainder, &generator[..=degree], degree);
            remainder[degree] = 0;
        }
        remainders.push(remainder.clone());
        remainder.rotate_right(1);
    }

    if generator[0] == 0 || remainders[n] != remainders[0] {
        return Err(Error::input(
            format!("the polynomial does not divide x^{n} − 1 over {field}"),
            "check the length and the field; x^3+x+1 gives a binary code of length 7",
        ));
    }

    // With g the generator polynomial and d its degree, x^(d + row) minus its remainder is a
    // multiple of g, and so a codeword. A cyclic shift of it puts the objects first.
    Ok(Matrix::from_fn(
        field.clone(),
        k,
        n,
        |row, column| match column.checked_sub(k) {
            None => (row == column).into(),
            Some(power) => field.negate(remainders[degree + row][power]),
        },
    ))
}

/// Builds the narrow-sense BCH code [n, k] over `field`. If `field` has no such code, the one over
/// its prime field is built instead, because saved scenes rely on that.
pub fn bch(n: usize, k: usize, field: Field, notes: &mut Vec<String>) -> Result<Matrix> {
    Matrix::check_shape(k, n)?;
    let prime = field.prime();
    let splitting = splitting_field(n, &field)?;
    let [own_roots, prime_roots] = [field.order(), prime].map(|q| bch_roots(n, q));
    let dimensions = join(own_roots.iter().map(|roots| n - roots.len()), ", ");

    let [own, stand_in] =
        [&own_roots, &prime_roots].map(|all| all.iter().find(|roots| roots.len() == n - k));
    let Some(roots) = own.or(stand_in) else {
        return Err(Error::input(
            format!("no narrow-sense BCH code of length {n} over {field} has {k} objects"),
            format!("for that length and field, the number of objects can be {dimensions}"),
        ));
    };

    if own.is_none() {
        notes.push(format!(
            "This is the BCH code over GF({prime}), read over {field}. A narrow-sense BCH code of length {n} over {field} has one of these numbers of objects: {dimensions}."
        ));
    } else if stand_in.is_some() && stand_in != own {
        notes.push(format!(
            "This is the BCH code over {field}. Earlier releases built another code under this name, the one over GF({prime})."
        ));
    } else if stand_in == own && field.order() > prime {
        notes.push(format!(
            "The BCH code of this size over {field} has the same roots as the one over GF({prime}), and so the same matrix."
        ));
    }

    let step = (splitting.order() - 1) / n;
    let generator = roots.iter().fold(vec![1], |product, exponent| {
        with_root(&splitting, &product, splitting.power(step * exponent))
    });
    cyclic(n, &embedded(&generator, &splitting, &field), field)
}

/// Returns the smallest field of the same characteristic as `field` that has an element β of order
/// n.
fn splitting_field(n: usize, field: &Field) -> Result<Field> {
    let prime = field.prime();
    let mut orders = (1..=16).filter_map(|degree| prime.checked_pow(degree));
    match orders.find(|order| *order <= Field::MAX_ORDER && (order - 1).is_multiple_of(n)) {
        Some(order) => Field::new(order),
        None => Err(Error::input(
            format!("no BCH code of length {n} over {field} can be built"),
            "the length must divide p^m − 1 for a field of up to 65,536 elements, as 7, 15, 31 and 63 do for p = 2",
        )),
    }
}

/// Returns, for each narrow-sense BCH code of length n over GF(q), the exponents e for which β^e is
/// a root of its generator polynomial. Here β has order n. The exponents are 1, 2, … up to some
/// bound, each with its cyclotomic coset e, eq, eq², … modulo n.
fn bch_roots(n: usize, q: usize) -> Vec<BTreeSet<usize>> {
    let mut roots = BTreeSet::new();
    let mut all = Vec::new();
    for mut exponent in 1..n {
        while roots.insert(exponent) {
            exponent = exponent * q % n;
        }
        all.push(roots.clone());
    }
    all.dedup();
    all
}

/// Converts elements from one field to another. They must lie in a subfield of both. Conway
/// polynomials agree on the generator of every subfield, so an element keeps its logarithm to that
/// generator.
fn embedded(elements: &[Element], from: &Field, to: &Field) -> Vec<Element> {
    let divides_both = |units: &usize| {
        (from.order() - 1).is_multiple_of(*units) && (to.order() - 1).is_multiple_of(*units)
    };
    let units = (1..from.order()).rfind(divides_both).unwrap_or(1);
    let unit = |field: &Field, exponent| field.power((field.order() - 1) / units * exponent);
    let carried = |&element: &Element| {
        let logarithm = (0..units).find(|&exponent| unit(from, exponent) == element);
        logarithm.map_or(0, |exponent| unit(to, exponent))
    };
    elements.iter().map(carried).collect()
}

/// Multiplies the polynomial by x − root.
fn with_root(field: &Field, polynomial: &[Element], root: Element) -> Vec<Element> {
    let mut product = [&[0], polynomial].concat();
    for (coefficient, &lower) in product.iter_mut().zip(polynomial) {
        *coefficient = field.subtract(*coefficient, field.multiply(root, lower));
    }
    product
}

/// Builds the Golay code of length n. The binary code of length 23 and the ternary one of length 11
/// are BCH codes, and an overall parity extends them to 24 and 12.
pub fn golay(n: usize, field: Option<Field>) -> Result<Matrix> {
    let (length, k, prime) = match n {
        23 | 24 => (23, 12, 2),
        11 | 12 => (11, 6, 3),
        _ => {
            return Err(Error::input(
                format!("no Golay code has length {n}"),
                "the binary Golay codes have lengths 23 and 24, and the ternary ones 11 and 12",
            ));
        }
    };
    let field = field.unwrap_or_else(|| Field::prime_at_least(prime));
    if field.prime() != prime {
        return Err(Error::input(
            format!("this code cannot be built over {field}"),
            format!("it needs GF({prime})"),
        ));
    }

    // A larger field holds the same entries, and gives the same recovery sets.
    let code = bch(length, k, Field::prime_at_least(prime), &mut Vec::new())?;
    let mut columns = code.columns().to_vec();
    let parity = |row: usize| {
        columns
            .iter()
            .fold(0, |sum, column| field.subtract(sum, column[row]))
    };
    columns.push((0..k).map(parity).collect());
    Ok(Matrix::from_fn(field, k, n, |row, column| {
        columns[column][row]
    }))
}

#[cfg(test)]
mod tests {
    use crate::reading::read_name;

    /// The least weight of a codeword, and how many have it.
    fn lightest(name: &str) -> (usize, usize) {
        let matrix = read_name(name, None).unwrap().matrix;
        let prime = matrix.field().order();
        let weight = |message: usize| {
            let symbol = |column: &Vec<u16>| {
                (0..)
                    .zip(column)
                    .map(|(row, &entry)| message / prime.pow(row) % prime * usize::from(entry))
                    .sum::<usize>()
            };
            matrix
                .columns()
                .iter()
                .filter(|column| !symbol(column).is_multiple_of(prime))
                .count()
        };

        let weights: Vec<usize> = (1..prime.pow(matrix.objects() as u32))
            .map(weight)
            .collect();
        let min_weight = *weights.iter().min().unwrap();
        (
            min_weight,
            weights
                .iter()
                .filter(|&&weight| weight == min_weight)
                .count(),
        )
    }

    #[test]
    fn the_codes_have_their_known_weights() {
        for (name, expected) in [
            ("golay", (7, 253)),
            ("Golay[24,12,8]", (8, 759)),
            ("golay:11", (5, 132)),
            ("golay:12", (6, 264)),
            ("bch:15,7", (5, 18)),
            ("BCH(15,5)", (7, 15)),
            ("cyclic:7,x^3+x+1", (3, 7)),
            ("cyclic:23, 1+x^2+x^4+x^5+x^6+x^10+x^11", (7, 253)),
            ("cyclic:7,0xb", (3, 7)),
        ] {
            assert_eq!(lightest(name), expected, "{name}");
        }

        for (name, cause) in [
            ("cyclic:8,x^3+x+1", "does not divide"),
            ("bch:15,8", "can be 11, 7, 5, 1"),
            ("golay:22", "no Golay"),
        ] {
            assert!(
                read_name(name, None)
                    .unwrap_err()
                    .to_string()
                    .contains(cause),
                "{name}"
            );
        }
    }
}
