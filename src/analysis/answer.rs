//! The answer for the chosen point: its verdict, and the steps that serve it.

use super::proof::Outline;
use super::{Facts, Question, Script};
use crate::code::{Object, RecoverySet, Server, System};
use crate::math::Rational;
use crate::scene::View;
use crate::service::{
    Argument, Headroom, Matching, Method, Plan, Step, StepKind, Substitution, Verdict,
};
use crate::{Result, progress};
use std::collections::BTreeMap;

/// A small code is solved from nothing, so that of equally good proofs it shows the same one however
/// λ got there.
const MOST_SERVERS_AFRESH: usize = 12;

/// The load that one step puts on one server for one object.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Block {
    pub server: Server,
    pub object: Object,
    pub amount: Rational,
}

#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Answer {
    pub point: Vec<Rational>,
    pub verdict: Verdict,
    pub headroom: Option<Headroom>,
    /// The method that was used, and why if it is not the one that was asked for.
    pub method: Method,
    pub substitution: Option<Substitution>,
    pub plan: Plan,
    pub argument: Argument,
    /// The course of the proof, if the method is one of the paper's two.
    pub outline: Option<Outline>,
    /// The animation in a view that has the picture of the argument, and in one that has not.
    argued_script: Script,
    plain_script: Script,
    /// The blocks of each step.
    pub blocks: Vec<Vec<Block>>,
    /// The demand served before the first step, and after each.
    pub served: Vec<Vec<Rational>>,
    /// All steps together, and the loads that they leave.
    pub matching: Matching,
    pub loads: Vec<Rational>,
    /// Where the LP starts for the next point.
    edges: Vec<RecoverySet>,
}

impl Answer {
    /// `last` is an answer for the same code.
    pub fn new(question: &Question, facts: &Facts, last: Option<&Self>) -> Result<Self> {
        let system = &facts.system;
        let point = &question.point;
        let solver = system.solver();
        if let Some(last) = last.filter(|_| system.servers() > MOST_SERVERS_AFRESH) {
            solver.start_from(&last.edges);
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
            let plan = plan(system, point, method, &verdict)?;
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

        let steps = plan.steps.len() + usize::from(!plan.is_complete());
        let has_proof = matches!(method, Method::Slicing | Method::Tiling)
            && argument.remainder().is_some()
            && steps > 0;
        let outline =
            Outline::new(system, point, &argument, headroom.as_ref()).filter(|_| has_proof);

        Ok(Self {
            argued_script: Script::argued(&plan, &argument, outline.as_ref()),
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
            edges: solver.last_edges(),
        })
    }

    pub fn is_servable(&self) -> bool {
        matches!(self.verdict, Verdict::Servable(_))
    }

    /// The plan's steps, and one more to show what is left if it falls short.
    pub fn step_count(&self) -> usize {
        self.plain_script.end()
    }

    /// The animation as this view tells it.
    pub fn script(&self, view: View) -> &Script {
        if view.shows_argument_of(self.method) {
            &self.argued_script
        } else {
            &self.plain_script
        }
    }

    /// The part of the demand that all of the steps serve together.
    pub fn served_in_all(&self) -> &[Rational] {
        &self.served[self.served.len() - 1]
    }

    /// Of a matching that serves all of the demand.
    pub fn download_cost(&self) -> Option<Rational> {
        if self.plan.is_complete() {
            self.matching.download_cost()
        } else {
            None
        }
    }
}

/// Where the LP gave the verdict, its matching is the plan and need not be found twice.
fn plan(system: &System, point: &[Rational], method: Method, verdict: &Verdict) -> Result<Plan> {
    if let Verdict::Servable(matching) = verdict
        && method == Method::Lp
        && system.own_method() == Method::Lp
    {
        let steps = Step::one_for_each(matching.assignments().to_vec(), &StepKind::LpEdge);
        return Ok(Plan::from_steps(steps, point));
    }
    system.plan(point, method)
}

/// By object, and then by server.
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
