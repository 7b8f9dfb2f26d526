//! Finds the minimal recovery sets of a code with one symbol a server, by linear algebra.
//!
//! A set recovers an object minimally when its columns are independent and the object's unit vector
//! is a combination of them with no zero factor. So the search walks the independent sets,
//! eliminating as it goes.

use super::{Listing, MAX_RECOVERY_SETS, Request, Unlisted};
use crate::code::blocks::Block;
use crate::code::index_set::BlockObjectSet;
use crate::code::{Object, RecoverySet, Server, ServerSet};
use crate::math::{Element, Field};
use crate::{Result, progress};

/// The most sets that the search visits before it gives up.
const MAX_INDEPENDENT_SETS: usize = 2_000_000;

type Column = [Element; Block::MAX_SEARCHED_OBJECTS];

/// Lists the recovery sets, but declines at once if the search is estimated to be far too long.
pub fn search(request: &Request) -> Result<Listing> {
    /// By Markov's inequality, an unbiased estimate is 4 times too high with a probability of at
    /// most 1/4, and this one far less often. So a search that would have finished is seldom
    /// declined.
    const SAFETY_FACTOR: f64 = 4.0;

    if estimated_visits(request)? > SAFETY_FACTOR * MAX_INDEPENDENT_SETS as f64 {
        return Ok(Err(Unlisted::TooSlow));
    }
    search_within(request, MAX_INDEPENDENT_SETS)
}

/// Lists the recovery sets, unless that takes more than `max_visits` or the block has too many
/// objects for this search.
pub fn search_within(request: &Request, max_visits: usize) -> Result<Listing> {
    if request.matrix.objects() > Block::MAX_SEARCHED_OBJECTS {
        return Ok(Err(Unlisted::TooSlow));
    }
    let mut search = Search::new(request, max_visits);
    search.run(request)?;
    if search.found.len() > MAX_RECOVERY_SETS {
        return Ok(Err(Unlisted::TooMany));
    }
    if search.is_past_limits() {
        return Ok(Err(Unlisted::TooSlow));
    }

    let mut sets = vec![Vec::new(); search.k];
    search.found.sort();
    for set in search.found {
        sets[set.object.0].push(set);
    }
    Ok(Ok(sets))
}

/// Estimates the number of sets that the search would visit by Knuth's method, which averages over
/// random paths down the search tree.
fn estimated_visits(request: &Request) -> Result<f64> {
    const PROBES: u64 = 64;

    let mut total = 0.0;
    for seed in 0..PROBES {
        let mut search = Search::new(request, usize::MAX);
        search.probe = Some(Probe {
            random: fastrand::Rng::with_seed(seed),
            weight: 1.0,
            visits: 0.0,
        });
        search.run(request)?;
        total += search.probe.map_or(0.0, |probe| probe.visits);
    }
    Ok(total / PROBES as f64)
}

/// One random path down the search tree.
struct Probe {
    random: fastrand::Rng,
    /// The number of paths that this path stands for, which is the reciprocal of its probability.
    weight: f64,
    /// The estimate of the size of the tree, from the levels that the path has passed.
    visits: f64,
}

impl Probe {
    /// Chooses one of `count` branches at random. A branch can add only later servers, so early
    /// branches have far larger subtrees. Choosing them more often lowers the variance.
    fn choose(&mut self, count: usize, depth_left: usize) -> usize {
        let odds = |place: usize| ((count - place) as f64).powf(depth_left.min(count / 2) as f64);
        let all: f64 = (0..count).map(odds).sum();
        let mut left = self.random.f64() * all;
        let mut place = 0;
        while place + 1 < count && left >= odds(place) {
            left -= odds(place);
            place += 1;
        }

        self.visits += self.weight * count as f64;
        self.weight *= all / odds(place);
        place
    }
}

struct Search<'a> {
    field: &'a Field,
    k: usize,
    /// The most servers of a set that is listed.
    max_size: usize,
    found: Vec<RecoverySet>,
    visited: usize,
    max_visits: usize,
    /// If this is set, the search follows one random path, in order to estimate the size of the
    /// tree.
    probe: Option<Probe>,
}

impl<'a> Search<'a> {
    fn new(request: &Request<'a>, max_visits: usize) -> Self {
        let matrix = request.matrix;
        Self {
            field: matrix.field(),
            k: matrix.objects(),
            max_size: request.max_size.clamp(matrix.objects()),
            found: Vec::new(),
            visited: 0,
            max_visits,
            probe: None,
        }
    }

    fn run(&mut self, request: &Request) -> Result<()> {
        let k = self.k;
        let column = |entry: &dyn Fn(usize) -> Element| {
            std::array::from_fn(|row| if row < k { entry(row) } else { 0 })
        };

        let held = request
            .matrix
            .columns()
            .iter()
            .map(|held| column(&|row| held[row]));
        let servers = Vec::from_iter(Server::all(request.matrix.servers()).zip(held));
        let target = |object: Object| (object, column(&|row| (row == object.0).into()));
        let targets = Vec::from_iter(Object::all(k).map(target));
        self.extend(
            ServerSet::default(),
            BlockObjectSet::default(),
            &servers,
            &targets,
        )
    }

    /// Tries each of `servers` as the next member of `chosen`, and records the sets that recover
    /// one of `targets`, which are objects with their unit vectors.
    ///
    /// All columns have been through Gauss–Jordan elimination by those of `chosen`. So a column's
    /// entries in the rows `pivots` are its factors on the chosen servers, and its other entries
    /// are what those servers do not span.
    fn extend(
        &mut self,
        chosen: ServerSet,
        pivots: BlockObjectSet,
        servers: &[(Server, Column)],
        targets: &[(Object, Column)],
    ) -> Result<()> {
        let k = self.k;
        let mut open = Vec::new();
        let mut later = Vec::new();

        // The last server of a set must supply just the rows that a target lacks. Testing that
        // first saves nearly all the eliminations of the largest level.
        let is_last = chosen.len() + 1 == self.max_size;
        let unspanned = |column: &Column| BlockObjectSet::support(&column[..k]) - pivots;
        let last_targets = if is_last { targets } else { &[] };
        let lacking = Vec::from_iter(last_targets.iter().map(|(_, target)| unspanned(target)));

        let mut places = 0..servers.len();
        if let Some(probe) = self.probe.as_mut().filter(|_| !servers.is_empty()) {
            let place = probe.choose(servers.len(), self.max_size - chosen.len() - 1);
            places = place..place + 1;
        }

        for place in places {
            let (server, pivot) = &servers[place];
            self.visited += 1;
            if self.is_past_limits() {
                break;
            }
            if self.visited.is_multiple_of(1024) {
                progress::report("Recovery sets found", self.found.len())?;
            }

            let free_rows = unspanned(pivot);
            let row = free_rows
                .iter()
                .next()
                .expect("dependent columns were dropped");
            let chosen = chosen.with(*server);
            let pivots = pivots.with(row);
            let field = self.field;
            let reduce = |mut column: Column| {
                field.eliminate(&mut column[..k], &pivot[..k], row.0);
                (column, BlockObjectSet::support(&column[..k]))
            };
            open.clear();

            for (index, &(object, ref target)) in targets.iter().enumerate() {
                if is_last && lacking[index] != free_rows {
                    continue;
                }
                // A target that needs every chosen server is recovered minimally, and one that is
                // not yet spanned stays open. Any other is recovered by a smaller set.
                match reduce(*target) {
                    (_, rows) if rows == pivots => self.found.push(RecoverySet {
                        object,
                        servers: chosen,
                    }),
                    (target, rows) if !rows.is_subset(&pivots) => open.push((object, target)),
                    _ => {}
                }
            }

            if open.is_empty() || is_last {
                continue;
            }
            later.clear();

            // A target is out of reach if it has an entry in a row where no later server has one.
            let mut reachable = pivots;
            for &(server, column) in &servers[place + 1..] {
                let (column, rows) = reduce(column);
                reachable |= rows;
                if !rows.is_subset(&pivots) {
                    later.push((server, column));
                }
            }
            open.retain(|(_, target)| BlockObjectSet::support(&target[..k]).is_subset(&reachable));
            if !open.is_empty() {
                self.extend(chosen, pivots, &later, &open)?;
            }
        }
        Ok(())
    }

    fn is_past_limits(&self) -> bool {
        self.found.len() > MAX_RECOVERY_SETS || self.visited > self.max_visits
    }
}
