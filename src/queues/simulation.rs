//! The state of the servers' queues, from one event to the next. An event is the arrival of a
//! request, or a server finishing its task for one. Advancing a run in several calls gives the
//! same result as advancing it in one.

use super::Routing;
use super::trace::Trace;
use crate::Result;
use crate::code::{Object, Server};
use fastrand::Rng;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

/// One server's part of a request, as a picture needs it.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Task {
    pub object: Object,
    /// The time at which the task arrived or, if it is finished, at which it left.
    pub time: f64,
}

/// The totals over the requests that have ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Responses {
    pub count: u64,
    /// The sum of their response times.
    pub total_time: f64,
}

/// A nonnegative time as a key for a heap. The bits of such a float are ordered as its value is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
struct TimeKey(u64);

impl TimeKey {
    fn new(time: f64) -> Self {
        Self(time.to_bits())
    }

    fn time(self) -> f64 {
        f64::from_bits(self.0)
    }
}

/// A request that has arrived and not ended. Its fields are small, since millions may wait.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
struct Request {
    /// The time of arrival, counted from the simulation's epoch.
    arrival: f64,
    object: u16,
    tasks_left: u16,
}

/// The tasks of one server.
#[derive(Clone, Debug, Default)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
struct Queue {
    /// The slot of each task's request in `Simulation::requests`. The first task is in service.
    tasks: VecDeque<u32>,
    /// The number of tasks for each object.
    by_object: Vec<u32>,
    /// The time that the server has been busy, up to `busy_since`.
    busy_time: f64,
    /// When the present busy period began, counted from the epoch. It is `None` while idle.
    busy_since: Option<f64>,
    last_finished: Option<Task>,
}

/// A fork–join queueing system, which advances from one arrival or completion to the next.
#[derive(Clone, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Simulation {
    routing: Routing,
    #[cfg_attr(any(test, feature = "web"), serde(with = "crate::portable::random"))]
    random: Rng,
    time: f64,
    /// The start of the current busy period. Events are timed from it, since a float that counted
    /// from 0 would be too coarse for the tasks of a fast server late in a run.
    epoch: f64,
    /// The time since the epoch.
    clock: f64,
    /// The time of the next request, counted from the epoch.
    next_arrival: f64,
    /// The time at which each busy server finishes its task, counted from the epoch.
    completions: BinaryHeap<Reverse<(TimeKey, Server)>>,
    queues: Vec<Queue>,
    requests: Vec<Request>,
    /// The slots of `requests` whose requests have ended, and which can be used again.
    free_slots: Vec<u32>,
    /// The servers' prices in [`Routing::choose`], kept to save an allocation for each request.
    prices: Vec<u64>,

    /// The number of tasks at all servers together.
    backlog: usize,
    trace: Trace,
    completed: u64,
    total_response: f64,
}

impl Simulation {
    /// The simulation stops at this many waiting tasks, which take about 50 MB.
    pub const MAX_TASKS: usize = 2_000_000;

    /// Starts with empty queues, at time 0.
    pub fn new(routing: Routing, seed: u64) -> Self {
        let queue = Queue {
            by_object: vec![0; routing.rates.len()],
            ..Queue::default()
        };
        let mut simulation = Self {
            random: Rng::with_seed(seed),
            time: 0.0,
            epoch: 0.0,
            clock: 0.0,
            next_arrival: f64::INFINITY,
            completions: BinaryHeap::new(),
            queues: vec![queue; routing.capacities.len()],
            requests: Vec::new(),
            free_slots: Vec::new(),
            prices: Vec::new(),
            backlog: 0,
            trace: Trace::new(0.1 / routing.total_rate().max(1.0)),
            completed: 0,
            total_response: 0.0,
            routing,
        };
        simulation.next_arrival = simulation.next_event_time(simulation.routing.total_rate());
        simulation
    }

    /// Continues with other rates, capacities or policy, on the same code. Exponential times are
    /// memoryless, so those under way can be drawn anew.
    pub fn reroute(&mut self, routing: Routing) {
        self.routing = routing;
        self.next_arrival = self.next_event_time(self.routing.total_rate());
        self.completions.clear();
        for server in Server::all(self.queues.len()) {
            self.serve_next(server);
        }
    }

    /// Runs up to the time `until`, and returns whether it got there. It stops early after
    /// `max_events` events, or when the queues are full.
    pub fn advance(&mut self, until: f64, max_events: usize) -> Result<bool> {
        for _ in 0..max_events {
            let finish = self
                .completions
                .peek()
                .map_or(f64::INFINITY, |Reverse((key, _))| key.time());
            let next = finish.min(self.next_arrival);
            if self.is_full() {
                break;
            }

            self.time = (self.epoch + next).min(until);
            self.trace.extend_to(self.time, self.backlog);
            if self.epoch + next > until {
                self.clock = (until - self.epoch).max(self.clock).min(next);
                return Ok(true);
            }

            self.clock = next;
            if finish > self.next_arrival {
                self.arrive()?;
            } else if let Some(Reverse((_, server))) = self.completions.pop() {
                self.finish(server);
            }
        }
        Ok(false)
    }

    /// Draws the time of the next event of a Poisson process, counted from the epoch.
    fn next_event_time(&mut self, rate: f64) -> f64 {
        if rate > 0.0 {
            self.clock - (1.0 - self.random.f64()).ln() / rate
        } else {
            f64::INFINITY
        }
    }

    fn arrive(&mut self) -> Result<()> {
        if self.backlog == 0 {
            (self.epoch, self.clock) = (self.time, 0.0);
        }

        let total = self.routing.total_rate();
        let mut drawn = self.random.f64() * total;
        let mut object = Object(0);
        for (index, &rate) in self
            .routing
            .rates
            .iter()
            .enumerate()
            .filter(|(_, rate)| **rate > 0.0)
        {
            object = Object(index);
            drawn -= rate;
            if drawn < 0.0 {
                break;
            }
        }

        let length = |server: Server| self.queues[server.0].tasks.len();
        let servers = self
            .routing
            .choose(object, length, &mut self.prices, &mut self.random)?;
        let request = Request {
            arrival: self.clock,
            object: object.0 as u16,
            tasks_left: servers.len() as u16,
        };
        let slot = self.free_slots.pop().unwrap_or_else(|| {
            self.requests.push(request);
            self.requests.len() as u32 - 1
        });
        self.requests[slot as usize] = request;

        for server in servers.iter() {
            let queue = &mut self.queues[server.0];
            queue.tasks.push_back(slot);
            queue.by_object[object.0] += 1;
            self.backlog += 1;
            if queue.tasks.len() == 1 {
                self.serve_next(server);
            }
        }
        self.next_arrival = self.next_event_time(total);
        Ok(())
    }

    fn finish(&mut self, server: Server) {
        let queue = &mut self.queues[server.0];
        let slot = queue
            .tasks
            .pop_front()
            .expect("only a server with a task is busy");
        let request = &mut self.requests[slot as usize];
        let object = Object(request.object.into());
        queue.by_object[object.0] -= 1;
        queue.last_finished = Some(Task {
            object,
            time: self.time,
        });
        self.backlog -= 1;

        request.tasks_left -= 1;
        if request.tasks_left == 0 {
            self.completed += 1;
            self.total_response += self.clock - request.arrival;
            self.free_slots.push(slot);
        }
        self.serve_next(server);
    }

    /// Starts the server's first task, if it has one. A failed server keeps its tasks until it is
    /// restored.
    fn serve_next(&mut self, server: Server) {
        let capacity = self.routing.capacities[server.0];
        let queue = &mut self.queues[server.0];
        if let Some(since) = queue.busy_since.take() {
            queue.busy_time += self.clock - since;
        }

        if capacity > 0.0 && !queue.tasks.is_empty() {
            queue.busy_since = Some(self.clock);
            let finish = self.next_event_time(capacity);
            self.completions
                .push(Reverse((TimeKey::new(finish), server)));
        }
    }

    pub fn routing(&self) -> &Routing {
        &self.routing
    }

    pub fn time(&self) -> f64 {
        self.time
    }

    /// Whether the backlog has reached [`Self::MAX_TASKS`], which ends the run.
    pub fn is_full(&self) -> bool {
        self.backlog >= Self::MAX_TASKS
    }

    pub fn trace(&self) -> &Trace {
        &self.trace
    }

    /// Returns the number of requests that have ended, and the sum of their response times.
    pub fn responses(&self) -> Responses {
        Responses {
            count: self.completed,
            total_time: self.total_response,
        }
    }

    /// Counts the requests that have arrived and not ended.
    #[cfg(test)]
    pub fn open_requests(&self) -> usize {
        self.requests.len() - self.free_slots.len()
    }

    /// Returns the number of tasks at each server, including the one in service.
    pub fn lengths(&self) -> Vec<usize> {
        self.queues.iter().map(|queue| queue.tasks.len()).collect()
    }

    /// Returns the server's tasks in order, starting with the one in service.
    pub fn tasks(&self, server: Server) -> impl Iterator<Item = Task> {
        self.queues[server.0].tasks.iter().map(|&slot| {
            let request = self.requests[slot as usize];
            Task {
                object: Object(request.object.into()),
                time: self.epoch + request.arrival,
            }
        })
    }

    /// Returns how many of the server's tasks belong to each object.
    pub fn tasks_by_object(&self, server: Server) -> &[u32] {
        &self.queues[server.0].by_object
    }

    pub fn last_finished(&self, server: Server) -> Option<Task> {
        self.queues[server.0].last_finished
    }

    /// Returns the fraction of the time so far that each server has been busy.
    pub fn utilisation(&self) -> Vec<f64> {
        let busy_time = |queue: &Queue| {
            queue.busy_time + queue.busy_since.map_or(0.0, |since| self.clock - since)
        };
        self.queues
            .iter()
            .map(|queue| busy_time(queue) / self.time.max(f64::MIN_POSITIVE))
            .collect()
    }
}
