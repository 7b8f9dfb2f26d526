//! Placements: plain copies of each object, with several objects on a server.

use super::Matrix;
use crate::math::{Element, Field};
use crate::notation::counted;
use crate::{Error, Result};

/// Puts the copies of each object on neighbouring servers of a ring. With fewer objects than
/// servers, the first copies are spread evenly around it.
pub fn cyclic(k: usize, n: usize, copies: usize, field: Field) -> Result<Matrix> {
    place(k, n, copies, field, |object| {
        let first = if k < n { object * n / k } else { object };
        (0..copies).map(|copy| (first + copy) % n).collect()
    })
}

/// Puts the copies of each object in turn on different servers, which are drawn uniformly. A server
/// that is drawn twice for one object is drawn again.
///
/// Saved scenes and published figures name a placement by its seed, so the draws must never change.
pub fn random(k: usize, n: usize, copies: usize, seed: u64, field: Field) -> Result<Matrix> {
    let mut state = seed;
    place(k, n, copies, field, |_| {
        let mut servers = Vec::new();
        while servers.len() < copies {
            let server = (split_mix_64(&mut state) % n as u64) as usize;
            if !servers.contains(&server) {
                servers.push(server);
            }
        }
        servers
    })
}

/// Returns the next number of the generator SplitMix64. A crate's generator may change between its
/// releases, or depend on the width of `usize`.
fn split_mix_64(state: &mut u64) -> u64 {
    *state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let mixed = (*state ^ (*state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    mixed ^ (mixed >> 31)
}

/// Builds the placement of k objects on n servers in which `servers_of` chooses the servers for the
/// copies of each object.
fn place(
    k: usize,
    n: usize,
    copies: usize,
    field: Field,
    mut servers_of: impl FnMut(usize) -> Vec<usize>,
) -> Result<Matrix> {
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
        for server in servers_of(object) {
            held[server].push((0..k).map(|row| (row == object).into()).collect());
        }
    }
    for empty in held.iter_mut().filter(|symbols| symbols.is_empty()) {
        empty.push(vec![0; k]);
    }
    Ok(Matrix::from_servers(field, held))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::System;
    use crate::reading::{read_layout, read_name};

    #[test]
    fn the_generator_gives_the_known_numbers_of_split_mix_64() {
        let mut state = 0;
        let numbers = [(); 2].map(|()| split_mix_64(&mut state));
        assert_eq!(numbers, [0xe220_a839_7b1d_cdaf, 0x6e78_9e6a_a1b9_65f4]);
    }

    #[test]
    fn the_layout_of_the_largest_placement_reads_back_with_its_empty_servers() {
        let matrix = place(256, 256, 8, Field::prime_at_least(2), |object| {
            (object % 200..).take(8).collect()
        });
        let matrix = matrix.unwrap();
        assert!(matrix.symbols() > Matrix::MAX_SYMBOLS);
        assert_eq!(
            read_layout(&matrix.to_layout(), Some(2)).unwrap().matrix,
            matrix
        );
    }

    #[test]
    fn an_empty_server_adds_nothing_to_the_overhead() {
        let matrix = read_name("random-placement:120,120,3,1", None)
            .unwrap()
            .matrix;
        assert_eq!((matrix.symbols(), matrix.overhead()), (362, 3.into()));
    }

    /// The expected values were computed apart from this program, by the rule in `docs/codes.md`.
    #[test]
    fn a_seed_names_the_same_placement_in_every_release() {
        let small = read_name("random-placement:6,5,3,1", None).unwrap().matrix;
        assert_eq!(
            small.to_layout(),
            "{a, b, c, d, f}, {a, d, e, f}, {b, c, e}, b, {a, c, d, e, f}"
        );

        let large = System::from_name("random-placement:256,256,3,999999999", None).unwrap();
        let sets = large.recovery_sets().unwrap();
        let last = sets[765..].iter().map(|set| set.servers);
        assert_eq!(crate::notation::join(last, " "), "{3} {22} {202}");
    }
}
