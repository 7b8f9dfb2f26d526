//! Well-known codes by name, with parameters: `simplex:3`, `reed-solomon:6+3`.

use super::mds::parity_entry;
use super::{Matrix, cyclic};
use crate::math::{Element, Field};
use crate::notation::counted;
use crate::{Error, Result};
use std::ops::RangeInclusive;

pub struct Family {
    pub name: &'static str,
    /// The family's name as a textbook writes it.
    pub title: &'static str,
    pub(super) aliases: &'static [&'static str],
    pub parameters: &'static [&'static str],
    /// How far the slider of each parameter goes. A polynomial has none.
    pub(super) ranges: &'static [RangeInclusive<usize>],
    pub summary: &'static str,
    /// Parameters worth trying. The first are the defaults.
    pub examples: &'static [&'static str],
    build: fn(&[usize], Option<Field>) -> Result<Matrix>,
}

pub static CATALOGUE: [Family; 12] = [
    Family {
        name: "replication",
        title: "Replication",
        aliases: &["rep"],
        parameters: &["objects", "copies"],
        ranges: &[2..=12, 1..=8],
        summary: "plain copies of each object",
        examples: &["2,2", "3,2", "3,3"],
        build: |p, field| copies_and_parities(p[0], p[1], 0, field),
    },
    Family {
        name: "mixed",
        title: "Mixed",
        aliases: &["hybrid"],
        parameters: &["objects", "copies", "parities"],
        ranges: &[2..=12, 1..=8, 0..=8],
        summary: "copies of each object, and MDS parities",
        examples: &["2,2,1", "2,3,2", "3,2,2"],
        build: |p, field| copies_and_parities(p[0], p[1], p[2], field),
    },
    Family {
        name: "cyclic-placement",
        title: "Cyclic placement",
        aliases: &["placement"],
        parameters: &["objects", "servers", "copies"],
        ranges: &[2..=12, 2..=12, 1..=6],
        summary: "copies of each object on neighbouring servers of a ring, several to a server",
        examples: &["3,3,2", "4,4,2", "6,4,2"],
        build: |p, field| cyclic_placement(p[0], p[1], p[2], field),
    },
    Family {
        name: "single-parity",
        title: "Single parity",
        aliases: &["parity", "spc", "xor"],
        parameters: &["objects"],
        ranges: &[2..=24],
        summary: "each object once, and their sum",
        examples: &["3", "4"],
        build: |p, field| copies_and_parities(p[0], 1, 1, field),
    },
    Family {
        name: "simplex",
        title: "Simplex",
        aliases: &[],
        parameters: &["objects"],
        ranges: &[2..=7],
        summary: "every non-empty sum of the objects",
        examples: &["3", "4", "5"],
        build: |p, field| {
            binary(field, p[0], two_to_the(p[0]) - 1, |row, column| {
                (column + 1) >> row & 1 == 1
            })
        },
    },
    Family {
        name: "hamming",
        title: "Hamming",
        aliases: &[],
        parameters: &["parities"],
        ranges: &[3..=6],
        summary: "the systematic Hamming code; 3 parities give the [7,4] code",
        examples: &["3", "4", "5"],
        build: |p, field| hamming(p[0], field),
    },
    Family {
        name: "reed-muller",
        title: "Reed–Muller",
        aliases: &["rm"],
        parameters: &["order", "variables"],
        ranges: &[1..=3, 2..=6],
        summary: "RM(r, m): the monomials of degree up to r in m variables, evaluated at every binary point",
        examples: &["1,3", "1,2", "2,4"],
        build: |p, field| reed_muller(p[0], p[1], field),
    },
    Family {
        name: "golay",
        title: "Golay",
        aliases: &[],
        parameters: &["servers"],
        ranges: &[11..=24],
        summary: "the systematic Golay code: binary on 23 or 24 servers, ternary on 11 or 12",
        examples: &["23", "24", "11"],
        build: |p, field| cyclic::golay(p[0], field),
    },
    Family {
        name: "bch",
        title: "BCH",
        aliases: &[],
        parameters: &["servers", "objects"],
        ranges: &[7..=63, 2..=57],
        summary: "the systematic narrow-sense BCH code",
        examples: &["15,7", "15,5", "31,21"],
        build: |p, field| cyclic::bch(p[0], p[1], or_binary(field)),
    },
    Family {
        name: "cyclic",
        title: "Cyclic",
        aliases: &[],
        parameters: &["servers", "generator polynomial"],
        ranges: &[3..=63],
        summary: "the systematic cyclic code of a polynomial that divides xⁿ − 1",
        examples: &["7,x^3+x+1", "7,x^4+x^3+x^2+1"],
        // The polynomial comes as its coefficients.
        build: |p, field| {
            let generator: Vec<Element> = p[1..]
                .iter()
                .map(|&coefficient| coefficient as Element)
                .collect();
            cyclic::cyclic(p[0], &generator, or_binary(field))
        },
    },
    Family {
        name: "lrc",
        title: "LRC",
        aliases: &["locally-repairable"],
        parameters: &["objects", "local parities", "global parities"],
        ranges: &[2..=24, 1..=6, 0..=4],
        summary: "a locally repairable code, over GF(256)",
        examples: &["12,2,2", "6,2,2", "20,2,2"],
        build: |p, field| {
            locally_repairable(p[0], p[1], p[2], field.map_or_else(|| Field::new(256), Ok)?)
        },
    },
    Family {
        name: "reed-solomon",
        title: "Reed–Solomon",
        aliases: &["rs", "ec"],
        parameters: &["objects", "parities"],
        ranges: &[2..=24, 0..=12],
        summary: "a systematic MDS code over GF(256); the examples are the shapes that HDFS offers",
        examples: &["3+2", "6+3", "10+4"],
        build: |p, field| {
            copies_and_parities(
                p[0],
                1,
                p[1],
                Some(field.map_or_else(|| Field::new(256), Ok)?),
            )
        },
    },
];

impl Family {
    /// There is a parameter for each of `self.parameters`.
    pub(super) fn build(&self, parameters: &[usize], field: Option<Field>) -> Result<Matrix> {
        (self.build)(parameters, field)
    }
}

fn two_to_the(exponent: usize) -> usize {
    1 << exponent.min(30)
}

fn or_binary(field: Option<Field>) -> Field {
    field.unwrap_or_else(|| Field::prime_at_least(2))
}

/// With fewer objects than servers, their first copies are spread evenly around the ring.
fn cyclic_placement(k: usize, n: usize, copies: usize, field: Option<Field>) -> Result<Matrix> {
    if !(1..=n).contains(&copies) {
        return Err(Error::input(
            format!(
                "an object cannot have {copies} copies on {}",
                counted(n, "server")
            ),
            "give at least 1 copy, and no more copies than servers",
        ));
    }
    Matrix::check_symbols(k, n, k * copies)?;

    let mut held: Vec<Vec<Vec<Element>>> = vec![Vec::new(); n];
    for object in 0..k {
        let first = if k < n { object * n / k } else { object };
        for copy in 0..copies {
            held[(first + copy) % n].push((0..k).map(|row| (row == object).into()).collect());
        }
    }
    for empty in held.iter_mut().filter(|symbols| symbols.is_empty()) {
        empty.push(vec![0; k]);
    }
    Ok(Matrix::from_servers(or_binary(field), held))
}

fn binary(
    field: Option<Field>,
    k: usize,
    n: usize,
    bit: impl Fn(usize, usize) -> bool,
) -> Result<Matrix> {
    Matrix::check_shape(k, n)?;
    Ok(Matrix::from_fn(or_binary(field), k, n, |row, column| {
        bit(row, column).into()
    }))
}

fn copies_and_parities(
    k: usize,
    copies: usize,
    parities: usize,
    field: Option<Field>,
) -> Result<Matrix> {
    let uncoded = k * copies;
    Matrix::check_shape(k, uncoded + parities)?;
    let least = if parities <= 1 { 2 } else { k + parities - 1 };
    let field = field.unwrap_or_else(|| Field::prime_at_least(least));
    if field.order() < least {
        let hint = format!("choose a field with at least {least} elements");
        return Err(Error::input(
            format!("{field} is too small for {parities} MDS parities of {k} objects"),
            hint,
        ));
    }

    Ok(Matrix::from_fn(
        field.clone(),
        k,
        uncoded + parities,
        |row, column| match column.checked_sub(uncoded) {
            None => (column / copies == row).into(),
            Some(0) => 1,
            Some(parity) => parity_entry(&field, row, parity, parities),
        },
    ))
}

fn hamming(parities: usize, field: Option<Field>) -> Result<Matrix> {
    let n = two_to_the(parities) - 1;
    let k = n.saturating_sub(parities);
    Matrix::check_shape(k, n)?;
    let checks: Vec<usize> = (1..=n).filter(|bits| !bits.is_power_of_two()).collect();
    binary(field, k, n, |row, column| {
        if column < k {
            row == column
        } else {
            checks[row] >> (column - k) & 1 == 1
        }
    })
}

fn reed_muller(order: usize, variables: usize, field: Option<Field>) -> Result<Matrix> {
    let n = two_to_the(variables);
    Matrix::check_shape(2, n)?;
    let mut monomials: Vec<usize> = (0..n)
        .rev()
        .filter(|bits| bits.count_ones() as usize <= order)
        .collect();
    monomials.sort_by_key(|bits| bits.count_ones());
    binary(field, monomials.len(), n, |row, column| {
        column & monomials[row] == monomials[row]
    })
}

/// Each group's coefficients use their own bits of GF(2^m), and the global parities square them in
/// turn. With two global parities that corrects every erasure pattern that the shape allows.
/// Where a byte has too few bits for that, the parities are those of an MDS code with the first one
/// split among the groups, which corrects any `globals` + 1 erasures.
fn locally_repairable(k: usize, groups: usize, globals: usize, field: Field) -> Result<Matrix> {
    Matrix::check_shape(k, k + groups + globals)?;
    if groups == 0 || !k.is_multiple_of(groups) {
        let message = format!("{k} objects do not split into {groups} equal groups");
        return Err(Error::input(
            message,
            "the number of local parities must divide the number of objects",
        ));
    }

    let size = k / groups;
    let bits = size.ilog2() as usize + 1;
    let has_own_bits = field.is_binary() && two_to_the(bits * groups) <= field.order().min(256);
    if !has_own_bits && field.order() < k + globals {
        let hint = format!("choose a field with at least {} elements", k + globals);
        return Err(Error::input(
            format!("this code cannot be built over {field}"),
            hint,
        ));
    }

    Ok(Matrix::from_fn(
        field.clone(),
        k,
        k + groups + globals,
        |row, column| match column.checked_sub(k) {
            None => (row == column).into(),
            Some(group) if group < groups => (row / size == group).into(),
            Some(parity) if !has_own_bits => {
                parity_entry(&field, row, parity - groups + 1, globals + 1)
            }
            Some(parity) => {
                let coefficient = ((row % size + 1) << (bits * (row / size))) as Element;
                (groups..parity).fold(coefficient, |power, _| field.multiply(power, power))
            }
        },
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::{Mds, Object, Server, System, read_name};

    #[test]
    fn every_example_is_within_the_limits() {
        for family in &CATALOGUE {
            for example in family.examples {
                let system =
                    System::from_name(&format!("{}:{example}", family.name), None).unwrap();
                let pricing = system.code().pricing();
                assert!(Object::all(system.objects()).all(|object| pricing.can_recover(object)));
            }
        }
    }

    #[test]
    fn the_hdfs_shapes_and_single_parity_are_mds() {
        for (name, n, k) in [
            ("rs:3+2", 5, 3),
            ("RS-6-3", 9, 6),
            ("Reed–Solomon (10, 4)", 14, 10),
            ("spc:4", 5, 4),
        ] {
            assert_eq!(
                System::from_name(name, None).unwrap().code().mds_shape(),
                Mds::new(n, k, k).ok()
            );
        }
    }

    #[test]
    fn the_locally_repairable_code_survives_any_three_failures_and_repairs_from_six() {
        let matrix = read_name("lrc", None).unwrap().matrix;
        for lost in (0u32..1 << 16).filter(|lost| lost.count_ones() == 3) {
            let alive = Server::all(16)
                .filter(|server| lost >> server.0 & 1 == 0)
                .collect();
            assert!(Object::all(12).all(|object| matrix.decode(object, alive).is_some()));
        }

        assert_eq!(
            matrix
                .decode(Object(0), Server::all(16).skip(1).collect())
                .unwrap()
                .len(),
            6
        );
    }

    #[test]
    fn a_code_past_the_limit_is_refused_with_the_reason() {
        for (name, cause) in [
            ("simplex:8", "past the limit"),
            ("bch:127,64", "too large: finding one cheapest"),
            ("lrc:60,6,6", "too large: finding one cheapest"),
            ("goppa", "no code named"),
        ] {
            let error = System::from_name(name, None).unwrap_err().to_string();
            assert!(error.contains(cause), "{error}");
        }
    }
}
