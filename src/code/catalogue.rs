//! Well-known codes by name, with parameters: `simplex:3`, `reed-solomon:6+3`.

use super::mds::parity_entry;
use super::{Matrix, cyclic, lrc, placement, projective};
use crate::math::{Element, Field};
use crate::notation::superscript;
use crate::{Error, Result};
use std::ops::RangeInclusive;

/// A family of codes, such as the Hamming codes, whose members are chosen by whole numbers.
pub struct Family {
    pub name: &'static str,
    /// The family's name as a textbook writes it.
    pub title: &'static str,
    pub aliases: &'static [&'static str],
    pub parameters: &'static [&'static str],
    /// The range of each parameter's slider. A polynomial has no slider.
    pub(super) ranges: &'static [RangeInclusive<usize>],
    pub summary: &'static str,
    /// Examples of parameters, of which the first is the default.
    pub examples: &'static [&'static str],
    build: Builder,
}

/// Builds a code from its parameters and the user's field, and adds what it assumed to the notes.
type Builder = fn(&[usize], Option<Field>, &mut Vec<String>) -> Result<Matrix>;

pub static CATALOGUE: [Family; 13] = [
    Family {
        name: "replication",
        title: "Replication",
        aliases: &["rep"],
        parameters: &["objects", "copies"],
        ranges: &[2..=12, 1..=8],
        summary: "plain copies of each object",
        examples: &["2,2", "3,2", "3,3"],
        build: |p, field, _| copies_and_parities(p[0], p[1], 0, field),
    },
    Family {
        name: "mixed",
        title: "Mixed",
        aliases: &["hybrid"],
        parameters: &["objects", "copies", "parities"],
        ranges: &[2..=12, 1..=8, 0..=8],
        summary: "copies of each object, and MDS parities",
        examples: &["2,2,1", "2,3,2", "3,2,2"],
        build: |p, field, _| copies_and_parities(p[0], p[1], p[2], field),
    },
    Family {
        name: "cyclic-placement",
        title: "Cyclic placement",
        aliases: &["placement"],
        parameters: &["objects", "servers", "copies"],
        ranges: &[2..=12, 2..=12, 1..=6],
        summary: "copies of each object on neighbouring servers of a ring, several to a server",
        examples: &["3,3,2", "4,4,2", "6,4,2"],
        build: |p, field, _| placement::cyclic(p[0], p[1], p[2], or_binary(field)),
    },
    Family {
        name: "random-placement",
        title: "Random placement",
        aliases: &[],
        parameters: &["objects", "servers", "copies", "seed"],
        ranges: &[2..=64, 2..=64, 1..=6, 0..=20],
        summary: "copies of each object on servers drawn at random; a seed always gives the same placement",
        examples: &["3,4,2,1", "12,12,3,1", "30,30,3,1"],
        build: |p, field, _| placement::random(p[0], p[1], p[2], p[3] as u64, or_binary(field)),
    },
    Family {
        name: "single-parity",
        title: "Single parity",
        aliases: &["parity", "spc", "xor"],
        parameters: &["objects"],
        ranges: &[2..=24],
        summary: "each object once, and their sum",
        examples: &["3", "4"],
        build: |p, field, _| copies_and_parities(p[0], 1, 1, field),
    },
    Family {
        name: "simplex",
        title: "Simplex",
        aliases: &[],
        parameters: &["objects"],
        ranges: &[2..=7],
        summary: "every non-empty sum of the objects; simplex[13,3] is the ternary code",
        examples: &["3", "4", "5"],
        build: |p, field, _| projective::simplex(p[0], alphabet(p), or_binary(field)),
    },
    Family {
        name: "hamming",
        title: "Hamming",
        aliases: &[],
        parameters: &["parities"],
        ranges: &[3..=6],
        summary: "the systematic binary Hamming code; 3 parities give [7,4], and hamming[13,10] is ternary",
        examples: &["3", "4", "5"],
        build: |p, field, _| projective::hamming(p[0], alphabet(p), or_binary(field)),
    },
    Family {
        name: "reed-muller",
        title: "Reed–Muller",
        aliases: &["rm"],
        parameters: &["order", "variables"],
        ranges: &[1..=3, 2..=6],
        summary: "RM(r, m): the monomials of degree up to r in m variables, evaluated at every binary point",
        examples: &["1,3", "1,2", "2,4"],
        build: |p, field, _| reed_muller(p[0], p[1], field),
    },
    Family {
        name: "golay",
        title: "Golay",
        aliases: &[],
        parameters: &["servers"],
        ranges: &[11..=24],
        summary: "the systematic Golay code: binary on 23 or 24 servers, ternary on 11 or 12",
        examples: &["23", "24", "11"],
        build: |p, field, _| cyclic::golay(p[0], field),
    },
    Family {
        name: "bch",
        title: "BCH",
        aliases: &[],
        parameters: &["servers", "objects"],
        ranges: &[7..=63, 2..=57],
        summary: "the systematic narrow-sense BCH code",
        examples: &["15,7", "15,5", "31,21"],
        build: |p, field, notes| cyclic::bch(p[0], p[1], or_binary(field), notes),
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
        build: |p, field, _| {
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
        build: |p, field, notes| {
            let field = field.map_or_else(|| Field::new(256), Ok)?;
            lrc::locally_repairable(p[0], p[1], p[2], field, notes)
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
        build: |p, field, _| {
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
    /// Builds the code from one number for each of `self.parameters`. A Hamming or simplex code
    /// that is not binary takes one more, the order q of its field.
    pub fn build(
        &self,
        parameters: &[usize],
        field: Option<Field>,
        notes: &mut Vec<String>,
    ) -> Result<Matrix> {
        let matrix = (self.build)(parameters, field, notes)?;
        notes.extend(self.caveat(parameters, &matrix));
        Ok(matrix)
    }

    /// Returns [n, k] of the q-ary member of a Hamming or simplex family, and `None` for any other family.
    pub fn projective_size(&self, dimension: usize, q: usize) -> Option<[usize; 2]> {
        let n = projective::point_count(dimension, q);
        match self.name {
            "simplex" => Some([n, dimension]),
            "hamming" => Some([n, n.saturating_sub(dimension)]),
            _ => None,
        }
    }

    /// Says what the name leaves open, or where the code is not what the name suggests.
    fn caveat(&self, parameters: &[usize], matrix: &Matrix) -> Option<String> {
        let field = matrix.field();
        match (self.name, parameters) {
            ("golay" | "bch" | "cyclic", _) => Some(format!(
                "The objects are on servers 1 to {}. The name fixes the code but not that choice, and another choice can give another region.",
                matrix.objects()
            )),
            ("hamming" | "simplex", [_]) | ("reed-muller", _) if field.order() > 2 => {
                let way = match self.projective_size(parameters[0], field.order()) {
                    Some([n, k]) if Matrix::check_shape(k, n).is_ok() => {
                        format!("For that one, write {}[{n},{k}].", self.name)
                    }
                    Some(_) => "That one is past the limits on size.".into(),
                    None => "For that one, give its matrix.".into(),
                };
                Some(format!(
                    "This is the matrix of the binary code, read over {field}, and not the {} code over {field}. {way}",
                    self.title
                ))
            }
            _ => None,
        }
    }
}

/// Returns the q of a q-ary Hamming or simplex code.
fn alphabet(parameters: &[usize]) -> usize {
    parameters.get(1).copied().unwrap_or(2)
}

fn or_binary(field: Option<Field>) -> Field {
    field.unwrap_or_else(|| Field::prime_at_least(2))
}

/// Builds the code that stores `copies` uncoded copies of each of k objects, and then `parities`
/// parities of an MDS code. The first parity is the sum of the objects.
fn copies_and_parities(
    k: usize,
    copies: usize,
    parities: usize,
    field: Option<Field>,
) -> Result<Matrix> {
    let uncoded = k * copies;
    Matrix::check_shape(k, uncoded + parities)?;
    let min_order = if parities <= 1 { 2 } else { k + parities - 1 };
    let field = field.unwrap_or_else(|| Field::prime_at_least(min_order));
    if field.order() < min_order {
        let hint = format!("choose a field with at least {min_order} elements");
        return Err(Error::input(
            format!("{field} is too small for {parities} Cauchy parities of {k} objects"),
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

/// Builds RM(`order`, `variables`). It has a row for each monomial of degree up to `order`, which
/// holds the monomial's value at each binary point.
fn reed_muller(order: usize, variables: usize, field: Option<Field>) -> Result<Matrix> {
    if order > variables {
        return Err(Error::input(
            format!("the order {order} is above the number of variables, {variables}"),
            format!(
                "the order comes first, as in RM({variables},{order}); the code of all monomials is RM({variables},{variables})"
            ),
        ));
    }
    // A server's index is a point of GF(2)^m, with one binary digit for each variable. A monomial
    // is written as the point that is 1 in just its variables.
    if variables > Matrix::MAX_SERVERS.ilog2() as usize {
        let size = format!("a code on 2{} servers", superscript(variables));
        return Err(Matrix::past_limit(&size));
    }
    let n: usize = 1 << variables;
    let mut monomials: Vec<usize> = (0..n)
        .rev()
        .filter(|bits| bits.count_ones() as usize <= order)
        .collect();
    monomials.sort_by_key(|bits| bits.count_ones());
    Matrix::check_shape(monomials.len(), n)?;
    Ok(Matrix::from_fn(
        or_binary(field),
        monomials.len(),
        n,
        |row, column| (column & monomials[row] == monomials[row]).into(),
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::{Mds, Object, Server, ServerSet, System};
    use crate::reading::read_name;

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
        for lost in ServerSet::all_subsets(16).filter(|lost| lost.len() == 3) {
            let alive = ServerSet::from_iter(Server::all(16)) - lost;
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
            ("simplex:9", "9 objects on 511 servers is past the limit"),
            (
                "hamming:40",
                "more than a billion servers is past the limit",
            ),
            (
                "reed-muller:1,40",
                "a code on 2⁴⁰ servers is past the limit",
            ),
            (
                "placement:257,9,2",
                "257 objects on 9 servers is past the limit",
            ),
            (
                "random-placement:256,99,9,1",
                "99 servers, in 2304 symbols, is past",
            ),
            (
                "random-placement:4,4,2,1000000000",
                "a seed up to 999999999",
            ),
            ("bch:127,64", "too large: finding one cheapest"),
            ("lrc:60,6,6", "among 60 objects on 72 servers over GF(256)"),
            ("goppa", "no code named"),
        ] {
            let error = System::from_name(name, None).unwrap_err().to_string();
            assert!(error.contains(cause), "{error}");
        }
    }
}
