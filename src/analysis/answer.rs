//! The answer for the chosen point: its verdict, and the steps that serve it.

use super::{Argument, Facts, Question};
use crate::code::{Object, RecoverySet, Server, System};
use crate::math::Rational;
use crate::service::{Headroom, Matching, Method, Plan, Step, StepKind, Verdict};
use crate::{Result, progress};
use std::collections::BTreeMap;

/// The load that one step puts on one server for one object.
#[derive(Debug)]
pub struct Block {
    pub server: Server,
    pub object: Object,
    pub amount: Rational,
}

/// What greedy matching does to an edge.
#[derive(Clone, Debug, PartialEq)]
pub enum Fate {
    Fixed(Rational),
    Removed,
    Free,
}

#[derive(Debug)]
pub struct Answer {
    pub point: Vec<Rational>,
    pub verdict: Verdict,
    pub headroom: Option<Headroom>,
    /// The method that was used, and why if it is not the one that was asked for.
    pub method: Method,
    pub substitution: Option<String>,
    pub plan: Plan,
    pub argument: Argument,
    /// The blocks of each step.
    pub blocks: Vec<Vec<Block>>,
    /// The demand served before the first step, and after each.
    pub served: Vec<Vec<Rational>>,
    /// All steps together, and the loads that they leave.
    pub matching: Matching,
    pub loads: Vec<Rational>,
}

impl Answer {
    pub fn new(question: &Question, facts: &Facts) -> Result<Self> {
        let (system, point) = (&facts.system, &question.point);
        let (verdict, headroom) = system.judge(point)?;
        let asked = question.method.unwrap_or(system.default_method());
        let (method, substitution, plan) = match &question.by_hand {
            Some(weights) => (
                asked,
                None,
                Plan::from_steps(vec![Step { kind: StepKind::ByHand, assignments: weights.clone() }], point),
            ),
            None => match plan(system, point, asked, &verdict) {
                Err(refusal) if refusal.is_bad_input() => {
                    let (method, reason) = (system.default_method(), refusal.to_string());
                    let reason = format!(
                        "Shown with {}: {}.",
                        method.name(),
                        reason.lines().next().unwrap_or_default()
                    );
                    (method, Some(reason), plan(system, point, method, &verdict)?)
                }
                plan => (asked, None, plan?),
            },
        };
        let (mut served, mut loads) =
            (vec![vec![Rational::ZERO; point.len()]], vec![Rational::ZERO; system.servers()]);
        let mut blocks = Vec::new();
        for step in &plan.steps {
            progress::check()?;
            let mut so_far = served[served.len() - 1].clone();
            let mut amounts: BTreeMap<Object, Vec<Rational>> = BTreeMap::new();
            for edge in &step.assignments {
                so_far[edge.set.object.0] += &edge.rate;
                let on_servers =
                    amounts.entry(edge.set.object).or_insert_with(|| vec![Rational::ZERO; loads.len()]);
                edge.set.servers().for_each(|server| on_servers[server.0] += &edge.rate);
            }
            let of_object = |(object, amounts): (Object, Vec<Rational>)| {
                Server::all(amounts.len()).zip(amounts).map(move |(server, amount)| Block {
                    server,
                    object,
                    amount,
                })
            };
            let added: Vec<Block> =
                amounts.into_iter().flat_map(of_object).filter(|block| block.amount.is_positive()).collect();
            added.iter().for_each(|block| loads[block.server.0] += &block.amount);
            blocks.push(added);
            served.push(so_far);
        }
        let matching = plan.matching(system.servers());
        Ok(Self {
            point: point.clone(),
            verdict,
            headroom,
            method,
            substitution,
            argument: Argument::new(method, &plan, system.capacities()),
            plan,
            blocks,
            served,
            matching,
            loads,
        })
    }

    pub fn is_servable(&self) -> bool {
        matches!(self.verdict, Verdict::Servable(_))
    }

    /// The plan's steps, and one more to show what is left if it falls short.
    pub fn step_count(&self) -> usize {
        self.plan.steps.len() + usize::from(!self.plan.is_complete())
    }

    /// The demand that systematic servers cannot take, for a code with formulas.
    pub fn leftover_after_greedy(&self) -> Rational {
        let greedy = self.plan.steps.first().filter(|step| step.kind == StepKind::Greedy);
        self.point.iter().sum::<Rational>() - greedy.map(Step::amount).unwrap_or_default()
    }

    /// `None` unless the code is MDS, since only then is it safe to be greedy.
    pub fn fate(&self, system: &System, set: RecoverySet) -> Option<Fate> {
        let (mds, capacities) = (system.mds_shape()?, system.capacities());
        let own = mds.own_server(set.object);
        let is_full = |server: Server| {
            capacities[server.0].is_zero()
                || (server.0 < mds.i() && self.point[server.0] >= capacities[server.0])
        };
        Some(match own {
            Some(own) if set.servers.contains(own) => {
                Fate::Fixed((&self.point[own.0]).min(&capacities[own.0]).clone())
            }
            Some(own) if self.point[own.0] < capacities[own.0] => Fate::Removed,
            _ if set.servers().any(is_full) => Fate::Removed,
            _ => Fate::Free,
        })
    }

    /// How many edges greedy matching leaves free, counted by formula.
    pub fn free_edges(&self, system: &System) -> Option<Rational> {
        let (mds, capacities) = (system.mds_shape()?, system.capacities());
        let is_open =
            |l: usize| capacities[l].is_positive() && (l >= mds.i() || self.point[l] < capacities[l]);
        let waiting = (0..mds.k()).filter(|&j| j >= mds.i() || self.point[j] >= capacities[j]).count();
        Some(
            crate::math::binomial((0..mds.n()).filter(|&l| is_open(l)).count(), mds.k())
                * Rational::from(waiting),
        )
    }
}

/// Where the LP gave the verdict, its matching is the plan and need not be found twice.
fn plan(system: &System, point: &[Rational], method: Method, verdict: &Verdict) -> Result<Plan> {
    match verdict {
        Verdict::Servable(matching) if method == Method::Lp && system.mds_shape().is_none() => {
            Ok(Plan::edge_by_edge(matching.assignments().to_vec(), point))
        }
        _ => system.plan(point, method),
    }
}
