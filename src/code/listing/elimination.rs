//! Lists the recovery sets of a sparse code by circuit elimination. The work is bounded by the
//! numbers of sets and of circuits, and does not grow with the number of subsets of servers.
//!
//! A *circuit* is a minimal dependent set of symbols: the support of a dual codeword that has no
//! other within it. A *minimal solution* is a combination of independent symbols that gives some
//! target. Let X be the support of one, and let Z be a circuit that meets X and for which Z − X is
//! minimal. Then X ∪ Z holds no other circuit. So subtracting the multiple of Z's codeword that
//! cancels a symbol of X leaves independent symbols, which are a *neighbouring* minimal solution.
//!
//! Such steps lead from X to any other minimal solution Y. Take a circuit Z within X ∪ Y for which
//! Z − X is minimal. Y is independent, so Z has a symbol outside Y, and cancelling it leaves fewer
//! symbols outside Y than X had.
//!
//! The circuits are found in the same way, as the symbols outside a basis are added one by one. The
//! circuits through a new symbol are the minimal solutions that give it from the earlier ones.

use super::{Listing, Request, Unlisted, minimal_among};
use crate::code::index_set::BlockSymbolSet;
use crate::code::{Server, ServerSet};
use crate::math::{Element, Field};
use crate::{Result, progress};
use std::collections::HashSet;

/// The most steps of one listing, which take about a third of a second. A step compares two sets.
pub const MAX_STEPS: f64 = 6e7;

/// Lists the recovery sets of a block, unless that would take more than `max_steps`.
pub fn list(request: &Request, max_steps: f64) -> Result<Listing> {
    let matrix = request.matrix;
    let mut search = Search {
        field: matrix.field(),
        circuits: Vec::new(),
        steps_left: max_steps,
    };
    // Each vector of the kernel's basis has one symbol outside a basis of the columns.
    let kernel = &request.solutions.kernel;
    for (added, dependency) in kernel.iter().enumerate() {
        // A later symbol seldom takes fewer steps than an earlier one. So a symbol that takes twice
        // its share of the steps ends the search, which in a dense code happens early.
        let share = (2.0 / (kernel.len() - added) as f64).min(1.0);
        let reserved = search.steps_left * (1.0 - share);
        search.steps_left -= reserved;
        let Some(circuits) = search.minimal_solutions(dependency)? else {
            return Ok(Err(Unlisted::TooSlow));
        };
        search.steps_left += reserved;
        search.circuits.extend(circuits);
    }

    let mut owners = Vec::new();
    for server in Server::all(matrix.servers()) {
        owners.extend(matrix.symbols_of(server).map(|_| server));
    }
    let uncoded = Vec::from_iter((0..matrix.symbols()).map(|symbol| matrix.uncoded_symbol(symbol)));

    request.for_each_object(|object, solution| {
        let supports = match uncoded.iter().position(|&held| held == Some(object)) {
            Some(own) => search.supports_beside(own),
            None => match search.minimal_solutions(solution)? {
                Some(solutions) => solutions.iter().map(|word| word.support).collect(),
                None => return Ok(None),
            },
        };
        let servers = |support: &BlockSymbolSet| support.iter().map(|s| owners[s]).collect();
        let mut sets: Vec<ServerSet> = supports.iter().map(servers).collect();
        sets.retain(|set| request.max_size.allows(set.len()));

        if !matrix.has_multi_symbol_server() {
            return Ok(Some(sets));
        }
        // Independent symbols may still sit on more servers than are needed.
        search.steps_left -= (sets.len() as f64).powi(2) / 2.0;
        Ok((search.steps_left >= 0.0).then(|| minimal_among(sets)))
    })
}

/// A combination of the stored symbols.
struct Word {
    factors: Vec<Element>,
    support: BlockSymbolSet,
}

struct Search<'a> {
    field: &'a Field,
    /// A dual codeword for each circuit of the symbols that have been added so far.
    circuits: Vec<Word>,
    steps_left: f64,
}

impl Search<'_> {
    /// Returns the supports of the minimal solutions for an object that the symbol `own` holds
    /// uncoded. They are that symbol alone, and the rest of each circuit through it.
    fn supports_beside(&self, own: usize) -> Vec<BlockSymbolSet> {
        let alone = BlockSymbolSet::singleton(own);
        let circuits = self.circuits.iter().map(|circuit| circuit.support);
        let through = circuits.filter(|circuit| circuit.contains(own));
        through
            .map(|circuit| circuit - alone)
            .chain([alone])
            .collect()
    }

    /// Returns every minimal solution for the target that the minimal solution `first` gives, or
    /// `None` if the steps run out.
    fn minimal_solutions(&mut self, first: &[Element]) -> Result<Option<Vec<Word>>> {
        /// Finding the ratio at a symbol, and sorting by it, take about this many steps.
        const STEPS_PER_SYMBOL: usize = 3;
        /// Looking up whether a neighbour is new takes about this many steps.
        const STEPS_PER_NEIGHBOUR: f64 = 25.0;

        let field = self.field;
        let support = BlockSymbolSet::support(first);
        let mut seen = HashSet::from([support]);
        let mut found = vec![Word {
            factors: first.to_vec(),
            support,
        }];

        let mut next = 0;
        while next < found.len() {
            progress::check()?;
            // Each solution that is waiting will be compared with every circuit. Counting that now
            // ends the search in a dense code long before the steps are spent.
            if (found.len() - next) as f64 * self.circuits.len() as f64 > self.steps_left {
                return Ok(None);
            }

            let mut neighbours = Vec::new();
            let solution = &found[next];
            for place in self.adjacent_circuits(solution.support) {
                let circuit = &self.circuits[place];
                let ratio = |s: usize| (field.divide(solution.factors[s], circuit.factors[s]), s);
                let shared = solution.support & circuit.support;
                let mut ratios = Vec::from_iter(shared.iter().map(ratio));
                ratios.sort_unstable_by_key(|&(ratio, _)| ratio);
                self.steps_left -= (STEPS_PER_SYMBOL * ratios.len()) as f64;

                // Symbols with the same ratio are cancelled together.
                for cancelled in ratios.chunk_by(|a, b| a.0 == b.0) {
                    let symbols = cancelled.iter().map(|&(_, symbol)| symbol);
                    let support = (solution.support | circuit.support) - symbols.collect();
                    self.steps_left -= STEPS_PER_NEIGHBOUR;
                    if seen.insert(support) {
                        let mut factors = solution.factors.clone();
                        field.eliminate(&mut factors, &circuit.factors, cancelled[0].1);
                        factors[cancelled[0].1] = 0;
                        self.steps_left -= factors.len() as f64;
                        neighbours.push(Word { factors, support });
                    }
                }
                if self.steps_left < 0.0 {
                    return Ok(None);
                }
            }
            found.extend(neighbours);
            next += 1;
        }
        Ok(Some(found))
    }

    /// Returns the indices of the circuits that meet `support` and add a minimal set to it.
    fn adjacent_circuits(&mut self, support: BlockSymbolSet) -> Vec<usize> {
        let mut minimal: Vec<(usize, BlockSymbolSet)> = Vec::new();
        let mut steps = self.circuits.len();
        for (place, circuit) in self.circuits.iter().enumerate() {
            if !circuit.support.intersects(&support) {
                continue;
            }
            let added = circuit.support - support;
            match minimal
                .iter()
                .position(|(_, other)| other.is_subset(&added))
            {
                Some(compared) => {
                    steps += compared + 1;
                    // The next circuit is much like this one, so the same set is tried first.
                    minimal.swap(0, compared);
                }
                None => {
                    steps += 2 * minimal.len();
                    minimal.retain(|(_, other)| !added.is_subset(other));
                    minimal.push((place, added));
                }
            }
        }
        self.steps_left -= steps as f64;
        minimal.into_iter().map(|(place, _)| place).collect()
    }
}
