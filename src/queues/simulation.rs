//! The state of the queues, from one event to the next. Where it stops on the way changes nothing.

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
    /// When it arrived, or for a finished one when it left.
    pub time: f64,
}

#[derive(Clone, Copy, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
struct Request {
    arrival: f64,
    object: u16,
    tasks_left: u16,
}

#[derive(Clone, Debug, Default)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
struct Queue {
    /// Places among the requests. The first is being served.
    tasks: VecDeque<u32>,
    by_object: Vec<u32>,
    /// The time that it has worked, up to the start of its present task.
    worked: f64,
    working_since: Option<f64>,
    last_finished: Option<Task>,
}

#[derive(Clone, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Simulation {
    routing: Routing,
    #[cfg_attr(any(test, feature = "web"), serde(with = "crate::portable::random"))]
    random: Rng,
    time: f64,
    /// The time at which the queues were last empty. Events are timed from it, since a float that
    /// counted from 0 would be too coarse for the tasks of a fast server late in a run.
    epoch: f64,
    /// The time since the epoch.
    clock: f64,
    next_arrival: f64,
    /// When each busy server finishes. The bits of a positive float are in the order of its value.
    finishes: BinaryHeap<Reverse<(u64, Server)>>,
    queues: Vec<Queue>,
    requests: Vec<Request>,
    free_places: Vec<u32>,
    prices: Vec<u64>,

    backlog: usize,
    trace: Trace,
    completed: u64,
    total_response: f64,
}

impl Simulation {
    /// The simulation stops at this many waiting tasks, which take about 50 MB.
    pub const MOST_TASKS: usize = 2_000_000;

    /// With empty queues, at time 0.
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
            finishes: BinaryHeap::new(),
            queues: vec![queue; routing.capacities.len()],
            requests: Vec::new(),
            free_places: Vec::new(),
            prices: Vec::new(),
            backlog: 0,
            trace: Trace::new(0.1 / routing.total_rate().max(1.0)),
            completed: 0,
            total_response: 0.0,
            routing,
        };
        simulation.next_arrival = simulation.after(simulation.routing.total_rate());
        simulation
    }

    /// Goes on with other rates, capacities or policy, on the same code. Exponential times have no
    /// memory, so those under way can be drawn anew.
    pub fn reroute(&mut self, routing: Routing) {
        self.routing = routing;
        self.next_arrival = self.after(self.routing.total_rate());
        self.finishes.clear();
        for server in Server::all(self.queues.len()) {
            self.serve_next(server);
        }
    }

    /// Runs up to `until`, or for `most_events`, or until it is full. Returns whether it got there.
    pub fn advance(&mut self, until: f64, most_events: usize) -> Result<bool> {
        for _ in 0..most_events {
            let finish = self
                .finishes
                .peek()
                .map_or(f64::INFINITY, |Reverse((bits, _))| f64::from_bits(*bits));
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
            } else if let Some(Reverse((_, server))) = self.finishes.pop() {
                self.finish(server);
            }
        }
        Ok(false)
    }

    /// The time of the next event of a Poisson stream.
    fn after(&mut self, rate: f64) -> f64 {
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
        let place = self.free_places.pop().unwrap_or_else(|| {
            self.requests.push(request);
            self.requests.len() as u32 - 1
        });
        self.requests[place as usize] = request;

        for server in servers.iter() {
            let queue = &mut self.queues[server.0];
            queue.tasks.push_back(place);
            queue.by_object[object.0] += 1;
            self.backlog += 1;
            if queue.tasks.len() == 1 {
                self.serve_next(server);
            }
        }
        self.next_arrival = self.after(total);
        Ok(())
    }

    fn finish(&mut self, server: Server) {
        let queue = &mut self.queues[server.0];
        let place = queue
            .tasks
            .pop_front()
            .expect("only a server with a task is busy");
        let request = &mut self.requests[place as usize];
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
            self.free_places.push(place);
        }
        self.serve_next(server);
    }

    /// A failed server keeps its tasks until it is restored.
    fn serve_next(&mut self, server: Server) {
        let capacity = self.routing.capacities[server.0];
        let queue = &mut self.queues[server.0];
        if let Some(since) = queue.working_since.take() {
            queue.worked += self.clock - since;
        }

        if capacity > 0.0 && !queue.tasks.is_empty() {
            queue.working_since = Some(self.clock);
            let finish = self.after(capacity);
            self.finishes.push(Reverse((finish.to_bits(), server)));
        }
    }

    pub fn routing(&self) -> &Routing {
        &self.routing
    }

    pub fn time(&self) -> f64 {
        self.time
    }

    pub fn is_full(&self) -> bool {
        self.backlog >= Self::MOST_TASKS
    }

    pub fn trace(&self) -> &Trace {
        &self.trace
    }

    /// The requests that have ended, and the time that they took together.
    pub fn responses(&self) -> (u64, f64) {
        (self.completed, self.total_response)
    }

    /// The requests that have arrived and not ended.
    #[cfg(test)]
    pub fn open_requests(&self) -> usize {
        self.requests.len() - self.free_places.len()
    }

    /// Each server's tasks, with the one that it is serving.
    pub fn lengths(&self) -> Vec<usize> {
        self.queues.iter().map(|queue| queue.tasks.len()).collect()
    }

    /// From the one being served.
    pub fn tasks(&self, server: Server) -> impl Iterator<Item = Task> {
        self.queues[server.0].tasks.iter().map(|&place| {
            let request = self.requests[place as usize];
            Task {
                object: Object(request.object.into()),
                time: self.epoch + request.arrival,
            }
        })
    }

    pub fn tasks_by_object(&self, server: Server) -> &[u32] {
        &self.queues[server.0].by_object
    }

    pub fn last_finished(&self, server: Server) -> Option<Task> {
        self.queues[server.0].last_finished
    }

    /// The share of all the time so far that each server has worked.
    pub fn utilisation(&self) -> Vec<f64> {
        let worked = |queue: &Queue| {
            queue.worked + queue.working_since.map_or(0.0, |since| self.clock - since)
        };
        self.queues
            .iter()
            .map(|queue| worked(queue) / self.time.max(f64::MIN_POSITIVE))
            .collect()
    }
}
