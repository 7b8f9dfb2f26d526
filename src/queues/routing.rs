//! Chooses the recovery set that a simulated request goes to, by a [`Policy`].

use super::reach::reachable_servers;
use crate::code::{Matrix, Object, Pricing, Server, ServerSet, System};
use crate::math::{Element, Field, Rational};
use crate::service::Verdict;
use crate::{Error, Result};
use fastrand::Rng;
use std::sync::Arc;

// The shortest queues are found as the cheapest recovery set. A server's price has three terms, so
// that sets are ordered by their waiting tasks, then by their size, and then at random.
const PRICE_PER_TASK: u64 = 1 << 31;
const PRICE_PER_SERVER: u64 = 1 << 22;
const TIE_BREAK_RANGE: u64 = 1 << 13;

/// A failed server is priced as if it had this many tasks. That is more than a whole simulation can
/// hold, so it is chosen only as a last resort.
const FAILED_SERVER_TASKS: u64 = 1 << 24;

// Summed over all servers, each term stays below one unit of the term before, and the whole price
// fits a `u64`.
const _: () = {
    let servers = ServerSet::CAPACITY as u64;
    assert!(servers * TIE_BREAK_RANGE <= PRICE_PER_SERVER);
    assert!(servers * (PRICE_PER_SERVER + TIE_BREAK_RANGE) <= PRICE_PER_TASK);
    assert!((FAILED_SERVER_TASKS + 1) * PRICE_PER_TASK <= u64::MAX / servers);
};

/// The rule by which a request chooses its recovery set in [`System::simulate`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Policy {
    /// Draw a set at random, by the weights of a matching that spreads the load.
    #[default]
    Split,
    /// Take the set with the fewest tasks in all its queues.
    Shortest,
    /// Take the shortest queue among the servers that hold the object uncoded.
    Own,
}

impl Policy {
    pub(crate) const ALL: [Self; 3] = [Self::Split, Self::Shortest, Self::Own];

    /// The name in files and on the command line.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Split => "split",
            Self::Shortest => "shortest",
            Self::Own => "own",
        }
    }

    /// A sentence that explains the policy to the user.
    pub(crate) fn help(self) -> &'static str {
        match self {
            Self::Split => "Each request draws its set at random, by the weights of a matching",
            Self::Shortest => "Each request takes the set with the fewest tasks waiting",
            Self::Own => "Each request takes the shortest queue among its object's own copies",
        }
    }
}

/// A policy, with what it needs to know of the system.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
enum Rule {
    /// Holds each object's recovery sets, with their cumulative probabilities.
    Split(Vec<Vec<(f64, ServerSet)>>),
    Shortest(
        #[cfg_attr(any(test, feature = "web"), serde(with = "crate::portable::shared"))]
        Arc<Pricing>,
    ),
    /// Holds, for each object, the servers that decode it alone.
    Own(Vec<Vec<Server>>),
}

impl Rule {
    /// Returns, for each server, the rate of the requests that go to it, or that may go to it.
    fn task_rates(&self, system: &System, rates: &[f64]) -> Result<Vec<f64>> {
        let mut task_rates = vec![0.0; system.servers()];
        let mut add = |servers: ServerSet, rate: f64| {
            for server in servers.iter() {
                task_rates[server.0] += rate;
            }
        };

        match self {
            Self::Split(sets) => {
                for (sets, rate) in sets.iter().zip(rates) {
                    let mut before = 0.0;
                    for &(sum, servers) in sets {
                        add(servers, rate * (sum - before));
                        before = sum;
                    }
                }
            }
            Self::Shortest(_) => {
                for (servers, &rate) in reachable_servers(system)?.into_iter().zip(rates) {
                    add(servers, rate);
                }
            }
            Self::Own(copies) => {
                for (copies, &rate) in copies.iter().zip(rates) {
                    add(copies.iter().copied().collect(), rate);
                }
            }
        }
        Ok(task_rates)
    }
}

/// A system, a demand and a policy, ready to be simulated.
#[derive(Clone, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Routing {
    pub policy: Policy,
    /// The factor by which λ can be scaled before this policy's queues stop settling. It is `None`
    /// at the origin.
    pub headroom: Option<Rational>,
    /// The arrival rate λ of each object.
    pub rates: Vec<f64>,
    /// The service rate μ of each server.
    pub capacities: Vec<f64>,
    /// The rate at which each server gets tasks. It is exact under `split`, and otherwise an upper
    /// bound.
    task_rates: Vec<f64>,
    rule: Arc<Rule>,
}

impl Routing {
    /// Prepares `policy` for the demand `point`. Fails if the policy has no recovery set for some
    /// requested object.
    pub fn new(system: &System, point: &[Rational], policy: Policy) -> Result<Self> {
        let pricing = system.code().pricing();
        let wanted = || Object::all(point.len()).filter(|object| point[object.0].is_positive());
        if let Some(object) = wanted().find(|&object| !pricing.can_recover(object)) {
            return Err(Error::input(
                format!(
                    "no {} recovers object {}, so its requests have nowhere to go",
                    system.code().max_set_size().set_of_servers(),
                    object.number()
                ),
                "set its rate to 0",
            ));
        }

        let (rule, headroom) = match policy {
            Policy::Split => (Rule::Split(split(system, point)?), system.headroom(point)?),
            Policy::Shortest => (Rule::Shortest(pricing), system.headroom(point)?),
            Policy::Own => {
                let copies = own_copies(system);
                if let Some(object) = wanted().find(|object| copies[object.0].is_empty()) {
                    return Err(Error::input(
                        format!(
                            "the policy own reads only copies, and object {} has no copy",
                            object.number()
                        ),
                        "choose split or shortest, or store that object uncoded",
                    ));
                }
                let headroom = headroom_of_copies(system, &copies, point)?;
                (Rule::Own(copies), headroom)
            }
        };

        let rates = Vec::from_iter(point.iter().map(Rational::to_f64));
        Ok(Self {
            policy,
            headroom,
            task_rates: rule.task_rates(system, &rates)?,
            rates,
            capacities: system.capacities().iter().map(Rational::to_f64).collect(),
            rule: rule.into(),
        })
    }

    /// Returns the routing for `factor` times the demand. The factor must be positive.
    pub fn scaled(&self, factor: &Rational) -> Self {
        let scaled = |rates: &[f64]| rates.iter().map(|rate| rate * factor.to_f64()).collect();
        Self {
            headroom: self.headroom.as_ref().map(|headroom| headroom / factor),
            rates: scaled(&self.rates),
            task_rates: scaled(&self.task_rates),
            ..self.clone()
        }
    }

    /// Whether some object has a positive rate.
    pub(super) fn has_requests(&self) -> bool {
        self.headroom.is_some()
    }

    /// Whether the queues are stable. On the boundary they are not: their lengths wander like a
    /// random walk.
    pub fn settles(&self) -> bool {
        self.headroom
            .as_ref()
            .is_none_or(|headroom| *headroom > Rational::ONE)
    }

    /// Estimates how long stable queues take to forget their state. An M/M/1 queue with the service
    /// rate μ and the load ρ has the relaxation time 1 / (μ (1 − √ρ)²), and this is the longest
    /// among the servers that get tasks.
    pub fn relaxation_time(&self) -> f64 {
        let highest_load = self
            .headroom
            .as_ref()
            .map_or(0.0, |headroom| 1.0 / headroom.to_f64());
        let servers = self.task_rates.iter().zip(&self.capacities);
        servers
            .filter(|&(&rate, &capacity)| rate > 0.0 && capacity > 0.0)
            .map(|(rate, capacity)| {
                let load = highest_load.min(rate / capacity);
                1.0 / (capacity * (1.0 - load.sqrt()).powi(2))
            })
            .fold(0.0, f64::max)
    }

    /// Whether two routings of the same code have the same policy, rates and capacities.
    pub fn has_same_inputs(&self, other: &Self) -> bool {
        (self.policy, &self.rates, &self.capacities)
            == (other.policy, &other.rates, &other.capacities)
    }

    pub fn total_rate(&self) -> f64 {
        self.rates.iter().sum()
    }

    /// Chooses the servers for one request. `prices` is a buffer, whose contents do not matter.
    pub(super) fn choose(
        &self,
        object: Object,
        queue_length: impl Fn(Server) -> usize,
        prices: &mut Vec<u64>,
        random: &mut Rng,
    ) -> Result<ServerSet> {
        let mut price = |server: Server| {
            let tasks = if self.capacities[server.0] > 0.0 {
                queue_length(server) as u64
            } else {
                FAILED_SERVER_TASKS
            };
            tasks * PRICE_PER_TASK + PRICE_PER_SERVER + random.u64(..TIE_BREAK_RANGE)
        };

        match &*self.rule {
            Rule::Own(copies) => Ok(copies[object.0]
                .iter()
                .copied()
                .min_by_key(|&server| price(server))
                .into_iter()
                .collect()),
            Rule::Shortest(pricing) => {
                prices.clear();
                prices.extend(Server::all(self.capacities.len()).map(price));
                Ok(pricing
                    .cheapest(object, prices)?
                    .map(|set| set.servers)
                    .unwrap_or_default())
            }
            Rule::Split(sets) => {
                let sets = &sets[object.0];
                let drawn = random.f64() * sets.last().map_or(0.0, |(total, _)| *total);
                let place = sets.partition_point(|(sum, _)| *sum <= drawn);
                Ok(sets[place.min(sets.len() - 1)].1)
            }
        }
    }
}

/// Returns each object's recovery sets with their cumulative probabilities. They come from the
/// matching for `point` scaled up to the boundary of the region. The matching for `point` itself
/// could saturate an object's own server, whose queue would then never settle.
fn split(system: &System, point: &[Rational]) -> Result<Vec<Vec<(f64, ServerSet)>>> {
    // Requests that cannot do without a failed server wait there.
    let mut sets = vec![Vec::new(); point.len()];
    let mut reachable = point.to_vec();
    let least_failed = system.sets_avoiding_failures(Object::all(point.len()))?;
    for (set, price) in least_failed.into_iter().flatten() {
        if price.is_positive() {
            sets[set.object.0].push((1.0, set.servers));
            reachable[set.object.0] = Rational::ZERO;
        }
    }

    let factor = system.headroom(&reachable)?.unwrap_or_default();
    let end: Vec<Rational> = reachable.iter().map(|rate| rate * &factor).collect();
    if let Verdict::Servable(matching) = system.solver().verdict(&end)? {
        for edge in matching.assignments() {
            let own = &mut sets[edge.set.object.0];
            let share = (&edge.rate / &end[edge.set.object.0]).to_f64();
            own.push((
                own.last().map_or(0.0, |(sum, _)| *sum) + share,
                edge.set.servers,
            ));
        }
    }
    Ok(sets)
}

/// Returns, for each object, the servers that decode it alone.
fn own_copies(system: &System) -> Vec<Vec<Server>> {
    let objects = Object::all(system.objects());
    if let Some(mds) = system.code().mds_shape() {
        return objects
            .map(|object| Vec::from_iter(mds.own_server(object)))
            .collect();
    }

    let matrix = system.code().generator();
    objects
        .map(|object| {
            Server::all(system.servers())
                .filter(|&server| matrix.decodes_alone(server, object))
                .collect()
        })
        .collect()
}

/// Returns the headroom of `point` in the system with all its parities removed.
fn headroom_of_copies(
    system: &System,
    copies: &[Vec<Server>],
    point: &[Rational],
) -> Result<Option<Rational>> {
    let k = point.len();
    if system.code().mds_shape().is_some() {
        let wanted = copies
            .iter()
            .zip(point)
            .filter(|(_, rate)| rate.is_positive());
        return Ok(wanted
            .map(|(own, rate)| &system.capacities()[own[0].0] / rate)
            .min());
    }

    let mut held: Vec<Vec<Vec<Element>>> = vec![vec![vec![0; k]]; system.servers()];
    for (object, servers) in copies.iter().enumerate() {
        for server in servers {
            held[server.0].push((0..k).map(|row| (row == object).into()).collect());
        }
    }
    let plain = System::from_generator(Matrix::from_servers(Field::prime_at_least(2), held))?;
    plain
        .with_capacities(system.capacities().to_vec())?
        .headroom(point)
}
