//! Lists all recovery sets, where that is cheap. The list is for counting, drawing and printing, and
//! few verdicts need it.
//!
//! Each [`Block`] of a code is listed alone, by the algorithm with the least estimated work. Two of
//! the algorithms borrow a search for the cheapest set from `pricing`. With no bound on the price,
//! such a search reaches every recovery set.

mod elimination;
mod independent_sets;

use super::blocks::{self, Block};
use super::pricing::{Erasures, Formula, Pricing, Subsets};
use super::solutions::Solutions;
use super::{Matrix, MaxSetSize, Object, RecoverySet, Server, ServerSet};
use crate::math::{Element, binomial};
use crate::{Error, Result, progress};

/// The most recovery sets that are listed, for all objects together.
pub const MAX_RECOVERY_SETS: usize = 200_000;
/// The most steps that [`by_erasures`] may take, for all objects together.
const MAX_STEPS: f64 = 3e7;

/// The reason why recovery sets were not listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Unlisted {
    /// There are more than [`MAX_RECOVERY_SETS`].
    TooMany,
    /// The search for them would take too long, so their number is not known.
    TooSlow,
}

impl Unlisted {
    /// Returns the refusal to list the sets that `max_size` allows.
    pub fn refusal(self, max_size: MaxSetSize) -> Error {
        let reason = match self {
            Self::TooMany => format!("there are more than the limit of {MAX_RECOVERY_SETS}"),
            Self::TooSlow => "the search for them would take too long".into(),
        };
        let way = match max_size.get() {
            Some(_) => "lower max-set-size",
            None => "list only the small sets, as with --max-set-size 3",
        };
        Error::input(
            format!(
                "the code is too large to list its {}: {reason}",
                max_size.qualify("recovery sets")
            ),
            format!("{way}; verdicts and regions need no list"),
        )
    }
}

/// The sorted recovery sets of each object, or the reason why they were not listed.
pub type Listing = std::result::Result<Vec<Vec<RecoverySet>>, Unlisted>;

/// One block whose recovery sets are wanted.
pub struct Request<'a> {
    /// The block's own generator matrix. It has at most [`Block::MAX_SYMBOLS`] symbols.
    pub matrix: &'a Matrix,
    pub solutions: &'a Solutions,
    pub max_size: MaxSetSize,
}

/// An algorithm that lists the recovery sets of a block, or declines a block on which it is slow.
pub type Algorithm = fn(&Request) -> Result<Listing>;

#[cfg(test)]
pub const ALGORITHMS: [Algorithm; 4] = [through_kernel, by_erasures, by_subsets, |request| {
    elimination::list(request, elimination::MAX_STEPS)
}];

/// Lists the recovery sets of a whole code that `max_size` allows. `pricing` must be that of the
/// same code and limit. The lists that it holds are not made again.
pub fn list_sets(matrix: &Matrix, max_size: MaxSetSize, pricing: &Pricing) -> Result<Listing> {
    list_each_block(
        matrix,
        max_size,
        &|index, request| match pricing.list_of_block(index) {
            Some(sets) => Ok(Ok(sets.to_vec())),
            None => list_block(request),
        },
    )
}

/// Whether the two matrices are known to have different recovery sets. This runs while the user
/// types, so it gives up early on a large code, and then returns false.
pub fn recovery_sets_differ(first: &Matrix, second: &Matrix) -> bool {
    const MAX_VISITS: usize = 20_000;

    let briefly: Algorithm = |request| {
        if request.matrix.has_multi_symbol_server() {
            by_subsets(request)
        } else {
            independent_sets::search_within(request, MAX_VISITS)
        }
    };
    let list = |matrix| list_by(matrix, MaxSetSize::UNLIMITED, briefly).ok()?.ok();
    list(first).is_some_and(|sets| list(second).is_some_and(|others| sets != others))
}

/// Lists the recovery sets of a whole code, with `algorithm` for each of its blocks.
pub fn list_by(matrix: &Matrix, max_size: MaxSetSize, algorithm: Algorithm) -> Result<Listing> {
    list_each_block(matrix, max_size, &|_, request| algorithm(request))
}

/// Has `list` list each block, given its index, and numbers the sets as the whole code does.
fn list_each_block(
    matrix: &Matrix,
    max_size: MaxSetSize,
    list: &dyn Fn(usize, &Request) -> Result<Listing>,
) -> Result<Listing> {
    let mut all = vec![Vec::new(); matrix.objects()];
    let mut count: usize = 0;
    for (index, (block, matrix)) in blocks::split(matrix).enumerate() {
        if matrix.symbols() > Block::MAX_SYMBOLS {
            return Ok(Err(Unlisted::TooSlow));
        }
        let request = Request {
            matrix: &matrix,
            solutions: &Solutions::of(&matrix),
            max_size,
        };
        let listed = match list(index, &request)? {
            Ok(listed) => listed,
            unlisted => return Ok(unlisted),
        };

        let counts = listed
            .iter()
            .flatten()
            .map(|set| block.count_choices(set.servers));
        count = counts.fold(count, usize::saturating_add);
        if count > MAX_RECOVERY_SETS {
            return Ok(Err(Unlisted::TooMany));
        }
        for (&object, sets) in block.objects.iter().zip(listed) {
            let choices = sets.iter().flat_map(|set| block.choices(set.servers));
            all[object.0] = sorted(object, choices.collect());
        }
    }
    Ok(Ok(all))
}

/// Lists the recovery sets of one block, trying the algorithms in the order of their estimated work.
pub fn list_block(request: &Request) -> Result<Listing> {
    let matrix = request.matrix;
    let (n, k) = (matrix.servers(), matrix.objects());
    if let Some(formula) = Formula::of(matrix) {
        if !request.max_size.allows(k) {
            return Ok(Ok(formula.uncoded_sets()));
        }
        if binomial(n - 1, k).to_f64() * k as f64 > MAX_RECOVERY_SETS as f64 {
            return Ok(Err(Unlisted::TooMany));
        }
    }

    let mut algorithms: [(f64, Algorithm); 3] = [
        (kernel_steps(request), through_kernel),
        (erasure_steps(request), by_erasures),
        (Subsets::steps(matrix, request.max_size), by_subsets),
    ];
    algorithms.sort_by(|a, b| a.0.total_cmp(&b.0));

    // The work of elimination is not known beforehand, so it goes first, with a small share of the
    // work of the next best algorithm.
    let mut listing = list_sparse_block(request, algorithms[0].0)?;
    for (_, algorithm) in algorithms {
        if matches!(listing, Err(Unlisted::TooSlow)) {
            listing = algorithm(request)?;
        }
    }
    Ok(listing)
}

/// Lists the recovery sets of one block by elimination, if that takes few steps beside
/// `other_steps`, which is the work that a list would save.
pub fn list_sparse_block(request: &Request, other_steps: f64) -> Result<Listing> {
    elimination::list(request, elimination::MAX_STEPS.min(other_steps / 4.0))
}

impl Request<'_> {
    /// Collects the allowed sets among those that `find` gives, unless they become too many. `find`
    /// takes an object that can be decoded and one solution for it, and gives `None` if it is too
    /// slow.
    fn for_each_object(
        &self,
        mut find: impl FnMut(Object, &[Element]) -> Result<Option<Vec<ServerSet>>>,
    ) -> Result<Listing> {
        let mut all = Vec::new();
        let mut count = 0;
        for object in Object::all(self.matrix.objects()) {
            progress::report("Recovery sets found", count)?;
            let found = match &self.solutions.particular[object.0] {
                Some(solution) => find(object, solution)?,
                None => Some(Vec::new()),
            };
            let Some(mut sets) = found else {
                return Ok(Err(Unlisted::TooSlow));
            };

            sets.retain(|set| self.max_size.allows(set.len()));
            count += sets.len();
            if count > MAX_RECOVERY_SETS {
                return Ok(Err(Unlisted::TooMany));
            }
            all.push(sorted(object, sets));
        }
        Ok(Ok(all))
    }
}

fn sorted(object: Object, mut sets: Vec<ServerSet>) -> Vec<RecoverySet> {
    sets.sort();
    let sets = sets.into_iter();
    sets.map(|servers| RecoverySet { object, servers })
        .collect()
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

/// Estimates the steps of [`through_kernel`], which are infinite for a block that it declines.
fn kernel_steps(request: &Request) -> f64 {
    const MAX_VECTORS: f64 = 4096.0;

    let Request {
        matrix, solutions, ..
    } = request;
    let vectors = (matrix.field().order() as f64).powi(solutions.kernel.len() as i32);
    if vectors > MAX_VECTORS {
        return f64::INFINITY;
    }
    vectors * (matrix.objects() * matrix.symbols()) as f64
}

/// Lists the sets of a code whose generator matrix has a small kernel. Every combination of symbols
/// that gives an object is one particular solution minus a vector of the kernel. The recovery sets
/// are the minimal ones among the sets of servers that those combinations use.
fn through_kernel(request: &Request) -> Result<Listing> {
    if kernel_steps(request).is_infinite() {
        return Ok(Err(Unlisted::TooSlow));
    }

    let Request {
        matrix, solutions, ..
    } = request;
    let field = matrix.field();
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

    request.for_each_object(|_, solution| {
        let support = |vector: &Vec<Element>| {
            // The combination `solution − vector` uses a server where the two differ.
            let differs = |&server: &Server| {
                solution[matrix.symbols_of(server)] != vector[matrix.symbols_of(server)]
            };
            Server::all(matrix.servers()).filter(differs).collect()
        };
        Ok(Some(minimal_among(vectors.iter().map(support).collect())))
    })
}

/// Estimates the steps of [`by_erasures`], which are infinite for a block that it declines.
fn erasure_steps(request: &Request) -> f64 {
    let matrix = request.matrix;
    let steps = Erasures::steps(matrix, request.solutions) * matrix.objects() as f64;
    let applies =
        !matrix.has_multi_symbol_server() && matrix.servers() <= Block::MAX_SEARCHED_SERVERS;
    if applies && steps <= MAX_STEPS {
        steps
    } else {
        f64::INFINITY
    }
}

/// Lists the sets of a code with few parities, by choosing the servers that a set leaves out. See
/// [`Erasures`].
fn by_erasures(request: &Request) -> Result<Listing> {
    if erasure_steps(request).is_infinite() {
        return Ok(Err(Unlisted::TooSlow));
    }
    let erasures = Erasures::new(request.matrix, request.solutions.clone());
    request.for_each_object(|object, _| erasures.all_sets(object).map(Some))
}

/// Finds the recovery sets by a depth-first search that adds one server at a time.
pub fn by_subsets(request: &Request) -> Result<Listing> {
    /// This limit is lower than `MAX_STEPS`, because the sets that are found must be compared in
    /// pairs.
    const MAX_STEPS_PER_OBJECT: f64 = 4e5;

    let matrix = request.matrix;
    if !matrix.has_multi_symbol_server() && matrix.objects() <= Block::MAX_SEARCHED_OBJECTS {
        return independent_sets::search(request);
    }
    // Pairs of servers are always few enough to try, and are compared only with single servers.
    let has_only_pairs = !request.max_size.allows(3);
    if !has_only_pairs && Subsets::steps(matrix, request.max_size) > MAX_STEPS_PER_OBJECT {
        return Ok(Err(Unlisted::TooSlow));
    }
    let subsets = Subsets::new(matrix, request.max_size);
    request.for_each_object(|object, _| Ok(Some(minimal_among(subsets.decoding_sets(object)?))))
}
