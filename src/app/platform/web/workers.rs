//! Runs long tasks in web workers.
//!
//! Sharing memory with a worker needs special HTTP headers. Without shared memory a busy worker
//! cannot be signalled, so its task is cancelled by terminating the worker.

use super::page;
use crate::analysis::Question;
use crate::app::platform::{Product, Reply, Task};
use crate::portable::Connection;
use crate::progress::Progress;
use crate::scene::Setup;
use crate::{Error, Result};
use js_sys::Uint8Array;
use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::time::Duration;
use wasm_bindgen::JsValue;
use wasm_bindgen::closure::Closure;
use web_time::Instant;

/// The most workers that run at once: one for the picture, one for its interim results or the whole
/// region, and two for exports or cancelled tasks. Further tasks wait in a queue.
const MAX_WORKERS: usize = 4;
/// A cancelled task that has run for less than this may finish, which is cheaper than starting a
/// new worker.
const GRACE_PERIOD: Duration = Duration::from_millis(250);
const SCHEDULING_INTERVAL_MS: u32 = 100;
const REPORT_INTERVAL: Duration = Duration::from_millis(100);

thread_local! {
    static POOL: RefCell<Pool> = RefCell::default();
    static LAST_REPORT: Cell<Instant> = Cell::new(Instant::now());
}

#[derive(Default)]
struct Pool {
    workers: Vec<Worker>,
    waiting: VecDeque<(Task, Caller)>,
    /// The number of workers that have been started, which gives each worker a unique number.
    started: usize,
    /// Whether a timer is already set to call `schedule`.
    is_timer_set: bool,
}

struct Worker {
    number: usize,
    handle: page::Worker,
    connection: Connection,
    /// The caller of the task that the worker is busy with, and the time at which it started.
    caller: Option<(Caller, Instant)>,
}

/// The side that waits for a task: its progress handle and its reply callback.
struct Caller {
    progress: Progress,
    reply: Reply<Product>,
}

/// Runs a task in this frame if it is quick, and otherwise queues it for a worker.
pub fn compute(task: Task, progress: Progress, reply: Reply<Product>) {
    if let Some(product) = try_in_this_frame(&task) {
        return reply(product);
    }
    POOL.with_borrow_mut(|pool| pool.waiting.push_back((task, Caller { progress, reply })));
    schedule();
}

/// Tries a task on the page's own thread for a few milliseconds, and returns `None` if it does not
/// finish. A worker's answer is at least a frame late, so the picture would lag behind a slider.
/// Only tasks that check for cancellation often enough are tried.
fn try_in_this_frame(task: &Task) -> Option<Result<Product>> {
    let budget = match task {
        Task::Analyse(question, last) if stops_promptly(question, &last.question) => 12,
        Task::Complete(analysis) if is_small(analysis.question.setup()) => 4,
        _ => return None,
    };

    let deadline = Instant::now() + Duration::from_millis(budget);
    let progress = Progress::observed_by(move |progress| {
        if Instant::now() > deadline {
            progress.cancel();
        }
    });
    let product = progress.watch(|| task.clone().run());
    (!progress.is_cancelled()).then_some(product)
}

/// Whether this analysis checks for cancellation often enough to be tried on the page's thread.
/// Building a large code, simulating the queues and searching for a design do not.
fn stops_promptly(question: &Question, last: &Question) -> bool {
    let is_at_hand = |setup: &Setup| {
        let mut known = last.systems.all().iter();
        is_small(setup) || known.any(|known| known.has_same_sets(setup))
    };
    let has_new_designs = question.demand.is_some()
        && (question.demand != last.demand || question.section.axes() != last.section.axes());

    question.systems.all().iter().all(is_at_hand) && question.queues.is_none() && !has_new_designs
}

fn is_small(setup: &Setup) -> bool {
    const MAX_SERVERS: usize = 8;
    setup.has_chain() || setup.code.size().0 <= MAX_SERVERS
}

/// Terminates the workers of cancelled tasks, and assigns waiting tasks to workers. It schedules
/// itself again for as long as any worker is busy.
fn schedule() {
    let failed = POOL.with_borrow_mut(|pool| {
        pool.workers.retain(|worker| !worker.is_overdue());
        pool.waiting
            .retain(|(_, caller)| !caller.progress.is_cancelled());
        let failed = pool.dispatch();

        if pool.workers.iter().any(Worker::is_busy) && !pool.is_timer_set {
            pool.is_timer_set = true;
            let again = Closure::once_into_js(|| {
                POOL.with_borrow_mut(|pool| pool.is_timer_set = false);
                schedule();
            });
            page::later(SCHEDULING_INTERVAL_MS, &again);
        }
        failed
    });

    // A reply may ask for more work, so replies are called only after the pool's borrow has ended.
    for (caller, error) in failed {
        (caller.reply)(Err(error));
    }
}

/// Starts a worker before it is needed.
pub fn warm_up() {
    POOL.with_borrow_mut(|pool| {
        // If the worker cannot start, the first task tries again and reports the error.
        if pool.workers.is_empty() {
            let _ = pool.add_worker();
        }
    });
}

impl Pool {
    /// Assigns waiting tasks to workers. Returns the callers of the tasks that could not be
    /// sent, with their errors.
    fn dispatch(&mut self) -> Vec<(Caller, Error)> {
        let mut failed = Vec::new();
        while self.has_free_slot()
            && let Some((task, caller)) = self.waiting.pop_front()
        {
            match self.ask(&task) {
                Ok(worker) => worker.caller = Some((caller, Instant::now())),
                Err(error) => failed.push((caller, error)),
            }
        }
        failed
    }

    fn has_free_slot(&self) -> bool {
        self.workers
            .iter()
            .filter(|worker| worker.is_busy())
            .count()
            < MAX_WORKERS
    }

    fn ask(&mut self, task: &Task) -> Result<&mut Worker> {
        let index = match self.workers.iter().position(|worker| !worker.is_busy()) {
            Some(index) => index,
            None => self.add_worker()?,
        };

        // If sending fails, the two ends of the connection would disagree, so the worker is
        // dropped.
        let mut worker = self.workers.remove(index);
        worker.handle.ask(&worker.connection.ask(task)?);
        self.workers.insert(index, worker);
        Ok(&mut self.workers[index])
    }

    /// Starts a worker, and returns its index in `workers`.
    fn add_worker(&mut self) -> Result<usize> {
        self.started += 1;
        let number = self.started;
        let on_progress = Closure::<dyn Fn(String, usize)>::new(move |counted: String, count| {
            POOL.with_borrow(|pool| {
                if let Some(index) = pool.index_of(number)
                    && let Some((caller, _)) = &pool.workers[index].caller
                {
                    caller.progress.set_latest(counted.into(), count);
                }
            });
        });
        let on_answer = Closure::<dyn Fn(JsValue)>::new(move |answer| receive(number, &answer));

        let handle = page::start_worker(&on_progress.into_js_value(), &on_answer.into_js_value())
            .map_err(|thrown| stopped(&page::describe(&thrown)))?;
        self.workers.push(Worker {
            number,
            handle,
            connection: Connection::default(),
            caller: None,
        });
        Ok(self.workers.len() - 1)
    }

    fn index_of(&self, number: usize) -> Option<usize> {
        self.workers
            .iter()
            .position(|worker| worker.number == number)
    }
}

impl Worker {
    fn is_busy(&self) -> bool {
        self.caller.is_some()
    }

    fn is_overdue(&self) -> bool {
        self.caller.as_ref().is_some_and(|(caller, started)| {
            caller.progress.is_cancelled() && started.elapsed() > GRACE_PERIOD
        })
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.handle.stop();
    }
}

fn stopped(cause: &str) -> Error {
    Error::failure(
        format!("the computation stopped: {cause}"),
        "nothing is lost; try a smaller system, or reload the page",
    )
}

/// Handles a message from the worker with this number. `answer` is either the bytes of a product,
/// or a string that says why the worker failed.
fn receive(number: usize, answer: &JsValue) {
    let finished = POOL.with_borrow_mut(|pool| {
        let index = pool.index_of(number)?;
        let mut worker = pool.workers.remove(index);
        let (caller, _) = worker.caller.take()?;

        let received: Result<Result<Product>> = match answer.as_string() {
            Some(cause) => Err(stopped(&cause)),
            None => worker.connection.receive(&Uint8Array::new(answer).to_vec()),
        };
        if received.is_ok() {
            pool.workers.insert(index, worker);
        }
        Some((caller, received.flatten()))
    });

    if let Some((caller, product)) = finished
        && !caller.progress.is_cancelled()
    {
        (caller.reply)(product);
    }
    schedule();
}

/// Makes this worker answer the tasks that the page sends.
pub fn serve() {
    let mut connection = Connection::default();
    let answer = Closure::<dyn FnMut(Vec<u8>) -> Vec<u8>>::new(move |bytes: Vec<u8>| {
        let progress = Progress::observed_by(report_at_intervals);
        let answer = connection
            .receive::<Task>(&bytes)
            .and_then(|task| connection.answer(&progress.watch(|| task.run())));

        answer.unwrap_or_else(|error| {
            page::fail(error.message());
            Vec::new()
        })
    });
    page::serve(&answer.into_js_value());
}

fn report_at_intervals(progress: &Progress) {
    if LAST_REPORT.get().elapsed() > REPORT_INTERVAL {
        LAST_REPORT.set(Instant::now());
        let (counted, count) = progress.latest();
        page::tell(&counted, count);
    }
}
