//! Cyclic codes: by their generator polynomial, and the BCH and Golay codes among them.

use super::Matrix;
use crate::math::{Element, Field};
use crate::notation::join;
use crate::{Error, Result};

/// The systematic code of length n. `generator` has the coefficients from the constant term up.
pub fn cyclic(n: usize, generator: &[Element], field: Field) -> Result<Matrix> {
    let degree = generator
        .iter()
        .rposition(|&coefficient| coefficient != 0)
        .unwrap_or(0);
    let k = n.saturating_sub(degree);
    Matrix::check_shape(k, n)?;

    // The remainders of 1, x, x², … up to xⁿ.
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

    // A codeword stays one when it is turned, so the objects can come first.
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

/// The narrow-sense BCH code, whose generator has the roots β, β², … for a β of order n.
pub fn bch(n: usize, k: usize, field: Field) -> Result<Matrix> {
    Matrix::check_shape(k, n)?;
    let prime = field.prime();
    let mut orders = (1..=16).filter_map(|degree| prime.checked_pow(degree));
    let Some(order) =
        orders.find(|order| *order <= Field::MAX_ORDER && (order - 1).is_multiple_of(n))
    else {
        return Err(Error::input(
            format!("no BCH code of length {n} over GF({prime}) can be built"),
            "the length must divide p^m − 1 for a field of up to 65,536 elements, as 7, 15, 31 and 63 do for p = 2",
        ));
    };

    let splitting = Field::new(order)?;
    let mut generator: Vec<Element> = vec![1];
    let mut is_root = vec![false; n];
    let mut dimensions = Vec::new();
    for first in 1..n {
        let mut exponent = first;
        while !is_root[exponent] {
            is_root[exponent] = true;
            generator = with_root(
                &splitting,
                &generator,
                splitting.power((order - 1) / n * exponent),
            );
            exponent = exponent * prime % n;
        }

        let dimension = n + 1 - generator.len();
        if dimension == k {
            return cyclic(n, &generator, field);
        }
        dimensions.push(dimension);
    }

    dimensions.dedup();
    Err(Error::input(
        format!("no BCH code of length {n} has {k} objects"),
        format!(
            "for that length, the number of objects can be {}",
            join(dimensions, ", ")
        ),
    ))
}

/// Times x − root.
fn with_root(field: &Field, polynomial: &[Element], root: Element) -> Vec<Element> {
    let mut product = [&[0], polynomial].concat();
    for (coefficient, &lower) in product.iter_mut().zip(polynomial) {
        *coefficient = field.subtract(*coefficient, field.multiply(root, lower));
    }
    product
}

/// The binary [23,12] and the ternary [11,6] are BCH codes. One more parity extends either.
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

    let mut columns = bch(length, k, field.clone())?.columns().to_vec();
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
    use crate::code::read_name;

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
        let least = *weights.iter().min().unwrap();
        (
            least,
            weights.iter().filter(|&&weight| weight == least).count(),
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
