//! Finds an object's cheapest recovery set, given a price for each server. A set costs the sum of
//! its servers' prices.
//!
//! This is the *pricing problem* of column generation, and is all that the linear program (LP) in
//! `service` needs of a code. The LP has a column for each recovery set, and its dual variables are
//! the prices.
//!
//! A code is first split into [`Block`]s of objects that share no symbol, and servers with the same
//! content count as one, at the lowest of their prices. Each block is then searched by the
//! [`Algorithm`] with the least estimated work.

mod erasures;
mod formula;
mod ordered_statistics;
mod short_sets;
mod subsets;
mod trellis;

#[cfg(test)]
mod tests;

pub use erasures::Erasures;
pub use formula::Formula;
pub use subsets::Subsets;

use super::blocks::{self, Block};
use super::listing::{Request, list_block, list_sparse_block};
use super::solutions::Solutions;
use super::{Matrix, MaxSetSize, Mds, Object, RecoverySet, Server, ServerSet};
use crate::math::{Rational, coprime_scale};
use crate::{Error, Result, progress};
use trellis::Trellis;

/// A server's price. A `u64` is nearly always enough, and is many times faster than a `Rational`.
pub trait Price: Clone + Ord + Default {
    fn whole(value: usize) -> Self;
    fn plus(&self, other: &Self) -> Self;
}

impl Price for u64 {
    fn whole(value: usize) -> Self {
        value as u64
    }

    fn plus(&self, other: &Self) -> Self {
        self + other
    }
}

impl Price for Rational {
    fn whole(value: usize) -> Self {
        value.into()
    }

    fn plus(&self, other: &Self) -> Self {
        self + other
    }
}

/// The incumbent of branch and bound: the cheapest set found so far, and the price that another must beat.
pub struct Incumbent<P> {
    set: Option<ServerSet>,
    price: Option<P>,
    /// Whether a long search may stop before it has proved its set the cheapest.
    may_stop_early: bool,
    /// Whether a search did stop early.
    stopped_early: bool,
    /// When this is `Some`, it collects every set that is offered, and no best set is kept.
    all: Option<Vec<ServerSet>>,
}

/// Returns all the sets that `search` reaches when no bound on the price prunes it.
fn all_offered(
    servers: usize,
    search: impl FnOnce(&[u64], &mut Incumbent<u64>) -> Result<()>,
) -> Result<Vec<ServerSet>> {
    let mut best = Incumbent {
        all: Some(Vec::new()),
        ..Incumbent::below(None)
    };
    search(&vec![1; servers], &mut best)?;
    Ok(best.all.unwrap_or_default())
}

impl<P: Price> Incumbent<P> {
    /// Starts a search for a set that costs less than `price`, or for any set if that is `None`.
    pub fn below(price: Option<P>) -> Self {
        Self {
            set: None,
            price,
            may_stop_early: false,
            stopped_early: false,
            all: None,
        }
    }

    fn is_beaten_by(&self, price: &P) -> bool {
        self.price.as_ref().is_none_or(|best| price < best)
    }

    /// Makes `set` the incumbent if it is cheaper than the present one.
    fn offer(&mut self, set: ServerSet, price: P) {
        if let Some(all) = &mut self.all {
            all.push(set);
        } else if self.is_beaten_by(&price) {
            self.set = Some(set);
            self.price = Some(price);
        }
    }
}

/// Returns the sum of the prices of `servers`.
fn total<P: Price>(servers: impl Iterator<Item = Server>, prices: &[P]) -> P {
    servers.fold(P::default(), |sum, server| sum.plus(&prices[server.0]))
}

/// An algorithm that finds cheapest recovery sets. The module of each says which codes it suits.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
enum Algorithm {
    Formula(Formula),
    Trellis(Trellis),
    Erasures(Erasures),
    Subsets(Subsets),
    /// All the recovery sets of each object, which are compared one by one.
    List(Vec<Vec<RecoverySet>>),
}

/// The algorithm for a block, or else the limit that its nearest algorithm exceeds.
type Choice = std::result::Result<Algorithm, Excess>;

/// The way in which a block is too large for an algorithm.
#[derive(Clone, Copy, Debug)]
enum Excess {
    /// A search would take this many steps.
    Steps(f64),
    /// The trellis would have this many edges.
    Edges(f64),
    /// The search by erasures would be quick enough, but its sets are too narrow.
    Servers,
}

impl Algorithm {
    /// The most steps that the search by erasures or by subsets may take for one object in the
    /// worst case. Pruning by price nearly always leaves far fewer.
    const MAX_STEPS: f64 = 1e8;
    /// The most edges of a trellis, which is kept in memory and traversed in full by every search.
    const MAX_EDGES: f64 = 2e6;

    /// Chooses the algorithm with the least estimated work for a block, before that work starts.
    fn choose(matrix: &Matrix, max_size: MaxSetSize) -> Result<Choice> {
        // Each server of a recovery set adds to the rank, so no set has more than k servers.
        let allows_every_set = max_size.allows(matrix.objects().min(matrix.servers()));
        if let Some(formula) = Formula::of(matrix) {
            return Ok(Ok(if allows_every_set {
                Self::Formula(formula)
            } else {
                Self::List(formula.uncoded_sets())
            }));
        }

        let solutions = Solutions::of(matrix);
        let request = Request {
            matrix,
            solutions: &solutions,
            max_size,
        };
        let by_subsets = Subsets::steps(matrix, max_size);
        let subsets = || Self::Subsets(Subsets::new(matrix, max_size));
        if !allows_every_set {
            return Ok(match list_block(&request)? {
                Ok(sets) => Ok(Self::List(sets)),
                Err(_) if by_subsets <= Self::MAX_STEPS => Ok(subsets()),
                Err(_) => Err(Excess::Steps(by_subsets)),
            });
        }

        let form = trellis::MinimalSpanForm::new(matrix, &solutions);
        let erasure_steps = Erasures::steps(matrix, &solutions);
        let by_erasures = if matrix.servers() <= Block::MAX_SEARCHED_SERVERS {
            erasure_steps
        } else {
            f64::INFINITY
        };
        let by_search = by_erasures.min(by_subsets);

        // A sparse code can have few recovery sets, however large it is.
        Ok(if form.edges() <= Self::MAX_EDGES.min(by_search) {
            Ok(Self::Trellis(Trellis::new(matrix, &form, &solutions)))
        } else if by_search > Self::MAX_STEPS {
            let steps = by_search.min(erasure_steps);
            let excess = if steps <= Self::MAX_STEPS {
                Excess::Servers
            } else if form.edges() < steps {
                Excess::Edges(form.edges())
            } else {
                Excess::Steps(steps)
            };
            list_block(&request)?.map(Self::List).map_err(|_| excess)
        } else if let Ok(sets) = list_sparse_block(&request, by_search)? {
            Ok(Self::List(sets))
        } else if by_erasures <= by_subsets {
            Ok(Self::Erasures(Erasures::new(matrix, solutions)))
        } else {
            Ok(subsets())
        })
    }

    /// Says for each object of the block whether it has a recovery set that `max_size` allows.
    fn recoverable(&self, matrix: &Matrix, max_size: MaxSetSize) -> Result<Vec<bool>> {
        let objects = Object::all(matrix.objects());
        match self {
            Self::Formula(_) => Ok(vec![true; matrix.objects()]),
            Self::List(sets) => Ok(sets.iter().map(|sets| !sets.is_empty()).collect()),
            Self::Subsets(subsets) if max_size != MaxSetSize::UNLIMITED => {
                let has_set = |object| {
                    progress::check()?;
                    let mut best = Incumbent::below(None);
                    subsets.search(object, &vec![1; matrix.servers()], &mut best)?;
                    Ok(best.set.is_some())
                };
                objects.map(has_set).collect()
            }
            _ => {
                let solutions = Solutions::of(matrix).particular;
                Ok(solutions.iter().map(Option::is_some).collect())
            }
        }
    }

    fn search<P: Price>(
        &self,
        object: Object,
        prices: &[P],
        best: &mut Incumbent<P>,
    ) -> Result<()> {
        match self {
            Self::Formula(formula) => formula.search(object, prices, best),
            Self::Trellis(trellis) => trellis.search(object, prices, best),
            Self::Erasures(erasures) => erasures.search(object, prices, best)?,
            Self::Subsets(subsets) => subsets.search(object, prices, best)?,
            Self::List(sets) => {
                for set in &sets[object.0] {
                    best.offer(set.servers, total(set.servers(), prices));
                }
            }
        }
        Ok(())
    }
}

/// Returns the refusal of a code that has a `block` which no algorithm can price.
fn too_large(whole: &Matrix, block: &Block, max_size: MaxSetSize, excess: Excess) -> Error {
    let reason = match excess {
        Excess::Steps(steps) => format!(
            "takes about {steps:.1e} steps, and the limit is {:e}",
            Algorithm::MAX_STEPS
        ),
        Excess::Edges(edges) => format!(
            "takes a trellis of about {edges:.1e} edges, and the limit is {:e}",
            Algorithm::MAX_EDGES
        ),
        Excess::Servers => format!(
            "takes a search that is limited to {} servers",
            Block::MAX_SEARCHED_SERVERS
        ),
    };
    let hint = if max_size == MaxSetSize::UNLIMITED {
        "use fewer objects, fewer parities or a smaller field, or allow only small sets with max-set-size; for an MDS code, n, k and i work up to 256 servers"
    } else {
        "lower max-set-size, or try without it, since the quickest searches cannot keep to a limit"
    };
    Error::input(
        format!(
            "the code is too large: finding one cheapest {} among {} over {} {reason}",
            max_size.qualify("recovery set"),
            block.describe(whole),
            whole.field()
        ),
        hint,
    )
}

/// Returns the refusal of a code in which `block` has too many `symbols`.
fn too_many_symbols(whole: &Matrix, block: &Block, symbols: usize) -> Error {
    Error::input(
        format!(
            "the code is too large: {symbols} symbols link {}",
            block.describe(whole)
        ),
        format!(
            "objects that are coded together may have at most {} symbols, with servers of the same content counted once",
            Block::MAX_SYMBOLS
        ),
    )
}

/// A code, prepared for finding its cheapest recovery sets at any prices.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Pricing {
    blocks: Vec<(Block, Algorithm)>,
    /// The index of each object's block and its index within that block, or `None` if it has no
    /// recovery set.
    locations: Vec<Option<(usize, Object)>>,
}

impl Pricing {
    /// The searches take whole prices, each a multiple of this step plus a surcharge of 1. The
    /// surcharge makes every price positive, so that a cheapest set is minimal. The surcharges of a
    /// set add up to less than half a step, so they only break ties, and a search may ignore
    /// differences below half a step.
    pub const STEP: usize = 2 * (ServerSet::CAPACITY + 1);

    /// Prepares to search among the recovery sets that `max_size` allows.
    pub fn new(matrix: &Matrix, max_size: MaxSetSize) -> Result<Self> {
        Self::by(matrix, max_size, Algorithm::choose)
    }

    /// Splits the code into blocks, and has `choose` pick the algorithm for each.
    fn by(
        whole: &Matrix,
        max_size: MaxSetSize,
        choose: fn(&Matrix, MaxSetSize) -> Result<Choice>,
    ) -> Result<Self> {
        let mut pricing = Self {
            blocks: Vec::new(),
            locations: vec![None; whole.objects()],
        };
        for (block, matrix) in blocks::split(whole) {
            progress::check()?;
            if matrix.symbols() > Block::MAX_SYMBOLS {
                return Err(too_many_symbols(whole, &block, matrix.symbols()));
            }
            let algorithm = choose(&matrix, max_size)?
                .map_err(|excess| too_large(whole, &block, max_size, excess))?;

            let recoverable = algorithm.recoverable(&matrix, max_size)?;
            for (place, object) in block.objects.iter().enumerate() {
                pricing.locations[object.0] =
                    recoverable[place].then_some((pricing.blocks.len(), Object(place)));
            }
            pricing.blocks.push((block, algorithm));
        }
        Ok(pricing)
    }

    pub fn of_mds(mds: Mds) -> Self {
        let objects: Vec<Object> = Object::all(mds.k()).collect();
        let formula = Formula::new(
            objects
                .iter()
                .map(|&object| mds.own_server(object))
                .collect(),
        );
        let locations = objects.iter().map(|&object| Some((0, object))).collect();
        let copies = Server::all(mds.n()).map(|server| vec![server]).collect();
        Self {
            blocks: vec![(Block { objects, copies }, Algorithm::Formula(formula))],
            locations,
        }
    }

    /// Returns the recovery sets of the block with this index, if it is priced from a list of them.
    pub fn list_of_block(&self, index: usize) -> Option<&[Vec<RecoverySet>]> {
        match &self.blocks[index].1 {
            Algorithm::List(sets) => Some(sets),
            _ => None,
        }
    }

    pub fn can_recover(&self, object: Object) -> bool {
        self.locations[object.0].is_some()
    }

    /// Returns the object's cheapest recovery set. All prices must be positive, which makes the
    /// cheapest set a minimal one.
    pub fn cheapest<P: Price>(&self, object: Object, prices: &[P]) -> Result<Option<RecoverySet>> {
        self.search(object, prices, &mut Incumbent::below(None))
    }

    /// Returns recovery sets that cost less than their object's threshold, and at least one if any
    /// exists. Proving that an object has none can be slow, so that is deferred while other objects
    /// have some.
    pub fn improving_columns(
        &self,
        prices: &[u64],
        thresholds: &[(Object, u64)],
    ) -> Result<Vec<RecoverySet>> {
        let mut improving_columns = Vec::new();
        let mut deferred = Vec::new();
        for &(object, threshold) in thresholds {
            let mut best = Incumbent {
                may_stop_early: true,
                ..Incumbent::below(Some(threshold))
            };
            improving_columns.extend(self.search(object, prices, &mut best)?);
            if best.stopped_early {
                deferred.push((object, threshold));
            }
        }

        for (object, threshold) in deferred {
            if improving_columns.is_empty() {
                improving_columns.extend(self.search(
                    object,
                    prices,
                    &mut Incumbent::below(Some(threshold)),
                )?);
            }
        }
        Ok(improving_columns)
    }

    fn search<P: Price>(
        &self,
        object: Object,
        prices: &[P],
        best: &mut Incumbent<P>,
    ) -> Result<Option<RecoverySet>> {
        let Some((block, place)) = self.locations[object.0] else {
            return Ok(None);
        };
        let (block, algorithm) = &self.blocks[block];

        // A block that has every server, and no copies, numbers them as the whole code does.
        let servers = if block.copies.len() == prices.len() {
            algorithm.search(place, prices, best)?;
            best.set
        } else {
            let chosen = block.cheapest_copies(prices);
            let prices: Vec<P> = chosen
                .iter()
                .map(|server| prices[server.0].clone())
                .collect();
            algorithm.search(place, &prices, best)?;
            best.set
                .map(|set| set.iter().map(|place| chosen[place.0]).collect())
        };
        Ok(servers.map(|servers| RecoverySet { object, servers }))
    }

    /// Returns each object's cheapest recovery set with its exact price. Here a price may be 0.
    pub fn cheapest_exactly(
        &self,
        objects: &[Object],
        prices: &[Rational],
    ) -> Result<Vec<Option<(RecoverySet, Rational)>>> {
        // A surcharge too small to change any order makes every price positive.
        let scale = coprime_scale(prices) * Rational::from(Self::STEP);
        let whole: Vec<Rational> = prices
            .iter()
            .map(|price| price * &scale + Rational::ONE)
            .collect();
        let fits = whole.iter().sum::<Rational>().to_u64().is_some();
        let small: Vec<u64> = whole.iter().filter_map(Rational::to_u64).collect();

        let mut found = Vec::new();
        for &object in objects {
            let set = if fits {
                self.cheapest(object, &small)?
            } else {
                self.cheapest(object, &whole)?
            };
            found.push(set.map(|set| (set, total(set.servers(), prices))));
        }
        Ok(found)
    }
}
