//! Every family of the catalogue has the property that defines it, over its parameters and fields.

use crate::code::{CATALOGUE, Matrix, Object, Server};
use crate::math::{Element, Field, null_space};
use crate::notation::join;
use crate::reading::read_name;

fn code(name: &str, field: impl Into<Option<usize>>) -> Matrix {
    read_name(name, field.into()).unwrap().matrix
}

fn notes(name: &str, field: impl Into<Option<usize>>) -> String {
    read_name(name, field.into()).unwrap().notes.join(" ")
}

fn refusal(name: &str, field: impl Into<Option<usize>>) -> String {
    read_name(name, field.into()).unwrap_err().to_string()
}

fn rows(matrix: &Matrix) -> Vec<Vec<Element>> {
    let row = |row: usize| matrix.columns().iter().map(|column| column[row]).collect();
    (0..matrix.objects()).map(row).collect()
}

fn weight(word: &[Element]) -> usize {
    word.iter().filter(|&&entry| entry != 0).count()
}

/// Whether any `failures` more servers, from `first` on, can fail. `words` spans the codewords of the
/// dual code that are 0 on the servers that have failed, and one of them must repair the next.
fn survives_more(
    field: &Field,
    words: &[Vec<Element>],
    first: usize,
    n: usize,
    failures: usize,
) -> bool {
    failures == 0
        || (first..=n - failures).all(|server| {
            let Some(place) = words.iter().position(|word| word[server] != 0) else {
                return false;
            };
            failures == 1 || {
                let mut rest = words.to_vec();
                let repair = rest.swap_remove(place);
                for word in &mut rest {
                    field.eliminate(word, &repair, server);
                    word[server] = 0;
                }
                survives_more(field, &rest, server + 1, n, failures - 1)
            }
        })
}

fn survives(matrix: &Matrix, failures: usize) -> bool {
    let (field, n) = (matrix.field(), matrix.servers());
    let dual = null_space(field, &rows(matrix), n);
    dual.len() == n - matrix.objects() && survives_more(field, &dual, 0, n, failures)
}

/// The weights of all codewords but the first, which is 0.
fn weights(matrix: &Matrix) -> Vec<usize> {
    let field = matrix.field();
    let mut words = vec![vec![0; matrix.servers()]];
    for row in rows(matrix) {
        let shorter = words.clone();
        for factor in 1..field.order() as Element {
            let add = |(&sum, &entry)| field.add(sum, field.multiply(factor, entry));
            words.extend(
                shorter
                    .iter()
                    .map(|word| word.iter().zip(&row).map(add).collect()),
            );
        }
    }
    words[1..].iter().map(|word| weight(word)).collect()
}

fn distance(matrix: &Matrix) -> usize {
    if (matrix.field().order() as f64).powi(matrix.objects() as i32) <= 7e4 {
        return weights(matrix).into_iter().min().unwrap();
    }
    (1..).find(|&failures| !survives(matrix, failures)).unwrap()
}

fn shape(matrix: &Matrix) -> [usize; 3] {
    [matrix.servers(), matrix.objects(), distance(matrix)]
}

fn is_cyclic(matrix: &Matrix) -> bool {
    let mut turned = rows(matrix);
    turned.iter_mut().for_each(|row| row.rotate_right(1));
    let (n, both) = (matrix.servers(), [rows(matrix), turned].concat());
    null_space(matrix.field(), &both, n).len() == n - matrix.objects()
}

/// A new family fails here until it has a test.
#[test]
fn each_family_is_tested_in_this_file() {
    for family in &CATALOGUE {
        let use_of_it = format!("\"{}:", family.name);
        assert!(
            include_str!("named_codes.rs").contains(&use_of_it),
            "{}",
            family.name
        );
    }
}

#[test]
fn copies_and_mds_parities_survive_as_many_failures_as_they_add() {
    for (k, q) in (2..=5).flat_map(|k| [2, 3, 4, 7, 8, 9, 256].map(|q| (k, q))) {
        assert_eq!(
            shape(&code(&format!("single-parity:{k}"), q)),
            [k + 1, k, 2]
        );
        for copies in 1..=3 {
            let matrix = code(&format!("replication:{k},{copies}"), q);
            assert!(survives(&matrix, copies - 1) && !survives(&matrix, copies));
        }

        for parities in 0..=4 {
            let name = format!("reed-solomon:{k}+{parities}");
            if parities > 1 && q < k + parities - 1 {
                assert!(refusal(&name, q).contains("too small"));
                continue;
            }
            assert!(survives(&code(&name, q), parities), "{name} over {q}");
            let mixed = code(&format!("mixed:{k},2,{parities}"), q);
            assert!(survives(&mixed, parities + 1) && !survives(&mixed, parities + 2));
        }
    }
}

#[test]
fn a_cyclic_placement_has_each_object_on_neighbouring_servers() {
    for (k, n) in (2..=7).flat_map(|k| (2..=7).map(move |n| (k, n))) {
        for copies in 1..=n {
            let matrix = code(&format!("cyclic-placement:{k},{n},{copies}"), None);
            for object in Object::all(k) {
                let holds = |server| {
                    let alone = [Server(server % n)].into_iter().collect();
                    matrix.decode(object, alone).is_some()
                };
                assert_eq!((0..n).filter(|&server| holds(server)).count(), copies);
                assert!((0..n).any(|first| (first..first + copies).all(holds)));
            }
        }
    }
}

#[test]
fn hamming_codes_are_perfect_and_simplex_codes_have_one_weight() {
    for (q, most) in [(2usize, 6), (3, 4), (4, 3), (5, 3), (7, 3), (8, 2), (9, 2)] {
        for r in 2..=most {
            let n = (q.pow(r) - 1) / (q - 1);
            let simplex = code(&format!("simplex:{n},{r}"), q);
            assert_eq!(simplex.servers(), n);
            assert!(
                weights(&simplex)
                    .iter()
                    .all(|&weight| weight == q.pow(r - 1))
            );

            let k = n - r as usize;
            if k > 1 {
                let hamming = code(&format!("hamming:{n},{k},3"), q);
                assert_eq!(shape(&hamming), [n, k, 3]);
                assert_eq!(code(&format!("Hamming({n},{k})"), None), hamming);
            }
        }
    }

    assert_eq!(shape(&code("hamming:2", 3)), [4, 2, 3]);
    assert!(notes("Hamming(13,10)", None).contains("over GF(3)"));
    assert!(refusal("Hamming(13,10)", 2).contains("is over GF(3), not GF(2)"));
    assert!(refusal("Hamming(12,9)", 3).contains("[4,2,3], [13,10,3]"));
}

#[test]
fn a_binary_matrix_over_another_field_says_so_and_names_the_other_code() {
    for (name, q, way) in [
        ("hamming:3", 3, "write hamming[13,10]"),
        ("Hamming(7,4)", 4, "write hamming[21,18]"),
        ("simplex:3", 3, "write simplex[13,3]"),
        ("simplex:3", 65_536, "past the limits"),
        ("RM(1,3)", 3, "give its matrix"),
    ] {
        assert_eq!(rows(&code(name, q)), rows(&code(name, None)));
        let note = notes(name, q);
        assert!(note.contains("binary code") && note.contains(way), "{note}");
        assert_eq!(notes(name, 2), "");
    }
    assert_eq!(notes("hamming[13,10]", 3), "");
}

#[test]
fn reed_muller_codes_have_their_distance_and_no_order_above_their_variables() {
    for (m, r) in (1..=5).flat_map(|m| (1..=m).map(move |r| (m, r))) {
        let k = (0u32..1 << m).filter(|bits| bits.count_ones() <= r).count();
        for q in [2, 3].into_iter().filter(|&q| q == 2 || m < 5) {
            let matrix = code(&format!("reed-muller:{r},{m}"), q);
            assert_eq!(shape(&matrix), [1 << m, k, 1 << (m - r)]);
        }
    }
    assert!(refusal("RM(3,1)", None).contains("RM(1,3)"));
}

#[test]
fn golay_codes_keep_their_distance_and_entries_over_larger_fields() {
    for (expected, fields) in [
        ([23, 12, 7], [4, 2048]),
        ([24, 12, 8], [4, 2048]),
        ([11, 6, 5], [9, 243]),
        ([12, 6, 6], [9, 243]),
    ] {
        let name = format!("golay:{}", expected[0]);
        assert_eq!(shape(&code(&name, None)), expected);
        for q in fields {
            assert_eq!(rows(&code(&name, q)), rows(&code(&name, None)));
        }
    }
}

#[test]
fn bch_codes_are_cyclic_and_reach_their_designed_distance() {
    for (n, q, codes) in [
        (15, 2, &[(11, 3), (7, 5), (5, 7)][..]),
        (31, 2, &[(26, 3), (21, 5), (16, 7), (11, 11), (6, 15)]),
        (8, 3, &[(6, 2), (4, 4), (3, 5)]),
        (13, 3, &[(10, 2), (7, 4), (4, 7)]),
        (
            15,
            4,
            &[(13, 2), (11, 3), (9, 5), (8, 6), (6, 7), (4, 10), (3, 11)],
        ),
        (5, 4, &[(3, 2)]),
        (9, 8, &[(7, 2), (5, 3), (3, 4)]),
        (10, 9, &[(8, 2), (6, 3), (4, 4), (2, 5)]),
        (7, 256, &[(4, 3)]),
        // Where n divides q − 1 these are Reed–Solomon codes.
        (6, 7, &[(4, 3), (2, 5)]),
        (8, 9, &[(5, 4), (3, 6)]),
        (15, 256, &[(12, 4), (11, 5)]),
    ] {
        for &(k, designed) in codes {
            let name = format!("bch:{n},{k}");
            let matrix = code(&name, q);
            assert!(
                is_cyclic(&matrix) && distance(&matrix) >= designed,
                "{name} over {q}"
            );
            assert!(!notes(&name, q).contains("read over"), "{name} over {q}");
        }
    }
}

#[test]
fn a_bch_code_says_where_it_has_changed_or_is_over_a_smaller_field() {
    assert_eq!(distance(&code("bch:15,11", 16)), 5);
    assert!(notes("bch:15,11", 16).contains("Earlier releases"));

    // The cosets {1, 4} and {2, 8} of 4 make up the coset of 2.
    assert_eq!(rows(&code("bch:15,11", 4)), rows(&code("bch:15,11", 2)));
    assert!(notes("bch:15,11", 4).contains("the same roots"));

    assert_eq!(rows(&code("bch:15,7", 4)), rows(&code("bch:15,7", 2)));
    assert!(notes("bch:15,7", 4).contains("over GF(2), read over GF(4)"));
    assert!(refusal("bch:15,10", 4).contains("13, 11, 9, 8, 6, 4, 3, 1"));
}

#[test]
fn every_divisor_gives_a_cyclic_code_and_nothing_else_does() {
    // The counts are of the monic divisors of xⁿ − 1 that leave at least 2 objects.
    for (n, q, divisors) in [(7, 2usize, 6), (6, 2, 7), (4, 3, 5), (5, 4, 6), (4, 5, 11)] {
        let monic = (0..n - 1).flat_map(|degree| q.pow(degree)..2 * q.pow(degree));
        let codes =
            monic.filter_map(|number| read_name(&format!("cyclic:{n},{number}"), Some(q)).ok());
        let cyclic = Vec::from_iter(codes.map(|reading| is_cyclic(&reading.matrix)));
        assert_eq!(cyclic, vec![true; divisors], "{n} over {q}");
    }

    for name in ["golay", "bch", "cyclic"] {
        assert!(notes(name, None).contains("The objects are on servers 1 to"));
    }
}

#[test]
fn an_lrc_repairs_within_a_group_and_survives_one_failure_more_than_its_global_parities() {
    let shapes = [
        (2, 1),
        (2, 2),
        (3, 1),
        (4, 2),
        (4, 4),
        (6, 2),
        (6, 3),
        (10, 2),
        (12, 2),
        (12, 3),
    ];
    for ((k, groups), globals) in shapes
        .into_iter()
        .flat_map(|shape| (0..=4).map(move |r| (shape, r)))
    {
        let name = format!("lrc:{k},{groups},{globals}");
        for q in [2, 4, 16, 17, 256]
            .into_iter()
            .filter(|&q| q >= k + globals || k <= 6)
        {
            let Ok(reading) = read_name(&name, Some(q)) else {
                assert!(globals > 0 && q < k + globals, "{name} over {q}");
                continue;
            };
            let matrix = &reading.matrix;
            let is_warned = join(&reading.notes, " ").contains("may lose data");
            assert_eq!(survives(matrix, globals + 1), !is_warned, "{name} over {q}");
            assert!(!is_warned || q < k + globals);

            let group = (1..k / groups).chain([k]).map(Server).collect();
            assert!(matrix.decode(Object(0), group).is_some());
        }
    }
}

#[test]
fn an_lrc_over_too_small_a_field_names_a_field_over_which_it_survives() {
    for (name, small, large, failures) in [("lrc:3,1,3", 4, 7, 4), ("lrc:2,1,3", 4, 5, 4)] {
        assert!(!survives(&code(name, Some(small)), failures));
        assert!(notes(name, Some(small)).contains(&format!("--field {large}.")));
        assert!(survives(&code(name, Some(large)), failures));
    }
}

#[test]
fn an_lrc_that_was_right_keeps_its_matrix_and_one_that_has_changed_says_so() {
    for (name, last_parity) in [
        ("lrc:6,2,2", &[1, 4, 5, 16, 64, 80][..]),
        ("lrc:4,2,3", &[1, 16, 29, 205]),
    ] {
        assert_eq!(code(name, None).columns().last().unwrap(), last_parity);
        assert_eq!(notes(name, None), "");
    }
    for name in ["lrc:12,2,4", "lrc:6,2,3", "lrc:12,2,3", "lrc:10,2,4"] {
        assert!(notes(name, None).contains("Earlier releases"));
    }
    assert_eq!(notes("lrc:24,4,4", None), "");
}

#[test]
fn a_random_placement_has_each_object_on_as_many_servers_as_it_has_copies() {
    for (k, n, copies) in [(2, 1, 1), (9, 3, 3), (5, 40, 2), (256, 256, 3)] {
        let matrix = code(&format!("random-placement:{k},{n},{copies},7"), None);
        assert_eq!((matrix.objects(), matrix.servers()), (k, n));
        for object in Object::all(k) {
            let holders = Server::all(n).filter(|&server| matrix.decodes_alone(server, object));
            assert_eq!(holders.count(), copies);
        }
    }
}
