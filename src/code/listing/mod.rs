//! Lists all recovery sets, where that is cheap. The list is for counting and drawing, and no
//! verdict needs it.
//!
//! The [`ALGORITHMS`] are tried in turn, and each declines a code on which it would be slow. Two of
//! them borrow a search for the cheapest set from `pricing`. With no bound on the price, such a
//! search reaches every recovery set.

mod independent_sets;

pub use independent_sets::recovery_sets_differ;

use super::pricing::{Erasures, Subsets};
use super::solutions::Solutions;
use super::{Matrix, Object, RecoverySet, Server, ServerSet};
use crate::Result;
use crate::math::Element;

/// The most recovery sets that are listed, for all objects together.
pub const MAX_RECOVERY_SETS: usize = 200_000;
/// The most steps that [`by_erasures`] may take, for all objects together.
const MAX_STEPS: f64 = 3e7;

/// The sorted recovery sets of each object, or `None` if they are too many or the algorithm would
/// be too slow.
type Listing = Option<Vec<Vec<RecoverySet>>>;

pub const ALGORITHMS: [fn(&Matrix) -> Result<Listing>; 3] =
    [through_kernel, by_erasures, search_sets];

pub fn list_sets(matrix: &Matrix) -> Result<Listing> {
    for algorithm in ALGORITHMS {
        if let Some(sets) = algorithm(matrix)? {
            return Ok(Some(sets));
        }
    }
    Ok(None)
}

/// Collects the sets that `find` gives for each object, unless they become too many.
fn for_each_object(
    matrix: &Matrix,
    find: impl Fn(Object) -> Result<Vec<ServerSet>>,
) -> Result<Listing> {
    let mut all = Vec::new();
    let mut count = 0;
    for object in Object::all(matrix.objects()) {
        crate::progress::report("Recovery sets found", count)?;
        let mut sets = find(object)?;
        count += sets.len();
        if count > MAX_RECOVERY_SETS {
            return Ok(None);
        }

        sets.sort();
        all.push(
            sets.into_iter()
                .map(|servers| RecoverySet { object, servers })
                .collect(),
        );
    }
    Ok(Some(all))
}

/// Returns the sets that contain no other one of `sets`.
fn minimal_among(mut sets: Vec<ServerSet>) -> Vec<ServerSet> {
    // Sets sort by size first, so each comes after all of its subsets.
    sets.sort();
    sets.dedup();
    let mut minimal: Vec<ServerSet> = Vec::new();
    for same_size in sets.chunk_by(|a, b| a.len() == b.len()) {
        let smaller = minimal.len();
        for &set in same_size {
            if !minimal[..smaller].iter().any(|other| other.is_subset(&set)) {
                minimal.push(set);
            }
        }
    }
    minimal
}

/// Lists the sets of a code whose generator matrix has a small kernel. Every combination of symbols
/// that gives an object is one particular solution minus a vector of the kernel. The recovery sets
/// are the minimal ones among the sets of servers that those combinations use.
fn through_kernel(matrix: &Matrix) -> Result<Listing> {
    const MAX_VECTORS: f64 = 4096.0;

    let field = matrix.field();
    let solutions = Solutions::of(matrix);
    if (field.order() as f64).powi(solutions.kernel.len() as i32) > MAX_VECTORS {
        return Ok(None);
    }

    let mut vectors: Vec<Vec<Element>> = vec![vec![0; matrix.symbols()]];
    for row in &solutions.kernel {
        let count = vectors.len();
        for (multiple, earlier) in (1..field.order())
            .flat_map(|multiple| (0..count).map(move |earlier| (multiple, earlier)))
        {
            let sum = |(&a, &b): (&Element, &Element)| {
                field.add(a, field.multiply(multiple as Element, b))
            };
            vectors.push(vectors[earlier].iter().zip(row).map(sum).collect());
        }
    }

    for_each_object(matrix, |object| {
        let Some(solution) = &solutions.particular[object.0] else {
            return Ok(Vec::new());
        };
        let support = |vector: &Vec<Element>| {
            // The combination `solution − vector` uses a server where the two differ.
            let differs = |&server: &Server| {
                solution[matrix.symbols_of(server)] != vector[matrix.symbols_of(server)]
            };
            Server::all(matrix.servers()).filter(differs).collect()
        };
        Ok(minimal_among(vectors.iter().map(support).collect()))
    })
}

/// Lists the sets of a code with few parities, by choosing the servers that a set leaves out. See
/// [`Erasures`].
fn by_erasures(matrix: &Matrix) -> Result<Listing> {
    let solutions = Solutions::of(matrix);
    if matrix.has_multi_symbol_server()
        || Erasures::steps(matrix, &solutions) * matrix.objects() as f64 > MAX_STEPS
    {
        return Ok(None);
    }
    let erasures = Erasures::new(matrix, solutions);
    for_each_object(matrix, |object| erasures.all_sets(object))
}

/// Finds the recovery sets by a depth-first search that adds one server at a time.
pub fn search_sets(matrix: &Matrix) -> Result<Listing> {
    /// This limit is lower than `MAX_STEPS`, because the sets that are found must be compared in
    /// pairs.
    const MAX_STEPS_PER_OBJECT: f64 = 4e5;

    if !matrix.has_multi_symbol_server() {
        return independent_sets::search(matrix);
    }
    if Subsets::steps(matrix) > MAX_STEPS_PER_OBJECT {
        return Ok(None);
    }
    let subsets = Subsets::new(matrix);
    for_each_object(matrix, |object| {
        subsets.decoding_sets(object).map(minimal_among)
    })
}
