//! The answer for the chosen demand λ: its verdict, and the steps of the method that serves it.

use super::proof::Outline;
use super::{Question, Script};
use crate::code::{Object, RecoverySet, Server, System};
use crate::math::Rational;
use crate::scene::View;
use crate::service::{
    Argument, Headroom, Matching, Method, Plan, Step, StepKind, Substitution, Verdict,
};
use crate::{Result, progress};
use std::collections::BTreeMap;

/// A code with at most this many servers is solved without a warm start, so that the proof shown
/// for λ does not depend on the points before it.
const MAX_SERVERS_FOR_COLD_START: usize = 12;

/// The load that one step puts on one server for one object.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Block {
    pub server: Server,
    pub object: Object,
    pub amount: Rational,
}

/// The verdict on one demand λ, and the steps by which a method serves it.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Answer {
    pub point: Vec<Rational>,
    pub verdict: Verdict,
    /// The largest factor by which λ can be scaled and still be served. The origin has none.
    pub headroom: Option<Headroom>,
    /// The method that was used.
    pub method: Method,
    /// Why the requested method was replaced, if it was.
    pub substitution: Option<Substitution>,
    pub plan: Plan,
    /// What the method's own diagram shows, such as its slices or its tiles.
    pub argument: Argument,
    /// The outline of the proof, if the method is slicing or tiling.
    pub outline: Option<Outline>,
    /// The animation for a view that draws the method's argument.
    argument_script: Script,
    /// The animation for every other view.
    plain_script: Script,
    /// The loads that each step adds, indexed by step.
    pub blocks: Vec<Vec<Block>>,
    /// The demand served before the first step, and after each.
    pub served: Vec<Vec<Rational>>,
    /// The matching that all steps make together.
    pub matching: Matching,
    /// The load on each server after the last step.
    pub loads: Vec<Rational>,
    /// The recovery sets that warm-start the linear program (LP) for the next point.
    warm_columns: Vec<RecoverySet>,
}

impl Answer {
    /// Judges the question's point and plans its steps. `last` must be an answer for the same code,
    /// and is used to warm-start the LP.
    pub fn new(question: &Question, system: &System, last: Option<&Self>) -> Result<Self> {
        let point = &question.point;
        let solver = system.solver();
        if let Some(last) = last.filter(|_| system.servers() > MAX_SERVERS_FOR_COLD_START) {
            solver.warm_start(&last.warm_columns);
        }
        let (verdict, headroom) = solver.judge(point)?;
        let (method, mut substitution) = system.choose_method(question.method);

        let (plan, argument) = if let Some(weights) = &question.by_hand {
            substitution = None;
            let step = Step {
                kind: StepKind::ByHand,
                assignments: weights.clone(),
            };
            (Plan::from_steps(vec![step], point), Argument::Edges)
        } else {
            let plan = in_batches(plan(system, point, method, &verdict)?, point);
            let argument = method.argument(&plan, system.capacities());
            (plan, argument)
        };

        let mut served = vec![vec![Rational::ZERO; point.len()]];
        let mut loads = vec![Rational::ZERO; system.servers()];
        let mut blocks = Vec::new();
        for step in &plan.steps {
            progress::check()?;
            let mut so_far = served[served.len() - 1].clone();
            for edge in &step.assignments {
                so_far[edge.set.object.0] += &edge.rate;
            }
            served.push(so_far);

            let added = blocks_of(step, system.servers());
            for block in &added {
                loads[block.server.0] += &block.amount;
            }
            blocks.push(added);
        }

        let steps = plan.shown_step_count();
        let has_proof = matches!(method, Method::Slicing | Method::Tiling)
            && argument.remainder().is_some()
            && steps > 0;
        let outline = has_proof
            .then(|| Outline::new(system, point, &argument, headroom.as_ref()))
            .flatten();

        Ok(Self {
            argument_script: Script::of_argument(&plan, &argument, outline.as_ref()),
            plain_script: Script::plain(steps),
            outline,
            point: point.clone(),
            matching: plan.matching(system.servers()),
            verdict,
            headroom,
            method,
            substitution,
            argument,
            plan,
            blocks,
            served,
            loads,
            warm_columns: solver.warm_columns(),
        })
    }

    pub fn is_servable(&self) -> bool {
        matches!(self.verdict, Verdict::Servable(_))
    }

    /// Returns the number of steps in the plan, plus one to show any demand that it leaves
    /// unserved.
    pub fn step_count(&self) -> usize {
        self.plain_script.end()
    }

    /// Returns the script of the animation for `view`.
    pub fn script(&self, view: View) -> &Script {
        if view.shows_argument_of(self.method) {
            &self.argument_script
        } else {
            &self.plain_script
        }
    }

    /// The part of the demand that all of the steps serve together.
    pub fn served_in_all(&self) -> &[Rational] {
        &self.served[self.served.len() - 1]
    }

    /// Returns the download cost of the matching, or `None` if it does not serve all of the demand.
    pub fn download_cost(&self) -> Option<Rational> {
        if self.plan.is_complete() {
            self.matching.download_cost()
        } else {
            None
        }
    }
}

/// Plans the steps of `method`. If the LP gave the verdict and is also the method, its matching is
/// reused.
fn plan(system: &System, point: &[Rational], method: Method, verdict: &Verdict) -> Result<Plan> {
    if let Verdict::Servable(matching) = verdict
        && method == Method::Lp
        && system.default_method() == Method::Lp
    {
        let steps = Step::one_for_each(matching.assignments().to_vec(), &StepKind::LpEdge);
        return Ok(Plan::from_steps(steps, point));
    }
    system.plan(point, method)
}

/// Merges the LP's steps for many objects, so that each serves a batch of neighbouring objects. A
/// step for each edge would make an animation of hundreds of clicks, overlays or frames.
fn in_batches(plan: Plan, point: &[Rational]) -> Plan {
    const MAX_OBJECTS_FOR_SINGLE_EDGES: usize = 64;
    const MAX_BATCHES: usize = 20;

    let is_lp = plan.steps.iter().all(|step| step.kind == StepKind::LpEdge);
    if !is_lp || point.len() <= MAX_OBJECTS_FOR_SINGLE_EDGES || plan.steps.len() <= MAX_BATCHES {
        return plan;
    }
    let empty = Step {
        kind: StepKind::LpEdge,
        assignments: Vec::new(),
    };
    let mut batches = vec![empty; MAX_BATCHES];
    let size = point.len().div_ceil(MAX_BATCHES);
    for edge in plan.steps.into_iter().flat_map(|step| step.assignments) {
        batches[edge.set.object.0 / size].assignments.push(edge);
    }
    batches.retain(|batch| !batch.assignments.is_empty());
    Plan::from_steps(batches, point)
}

/// Returns the loads that `step` adds, sorted by object and then by server.
fn blocks_of(step: &Step, servers: usize) -> Vec<Block> {
    let mut amounts: BTreeMap<Object, Vec<Rational>> = BTreeMap::new();
    for edge in &step.assignments {
        let on_servers = amounts
            .entry(edge.set.object)
            .or_insert_with(|| vec![Rational::ZERO; servers]);
        for server in edge.set.servers() {
            on_servers[server.0] += &edge.rate;
        }
    }

    let mut blocks = Vec::new();
    for (object, on_servers) in amounts {
        for (server, amount) in Server::all(servers).zip(on_servers) {
            if amount.is_positive() {
                blocks.push(Block {
                    server,
                    object,
                    amount,
                });
            }
        }
    }
    blocks
}
