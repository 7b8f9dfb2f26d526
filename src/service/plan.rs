//! The methods of serving a demand, and their steps as data.

use super::greedy::{Residual, coded_capacity};
use super::{Assignment, Matching, lp, slicing, tiling, water_filling};
use crate::code::{ServerSet, System};
use crate::math::Rational;
use crate::{Error, Result};

/// A way to build a matching.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Greedy matching, then successive tiling. Serves every servable point of an MDS code.
    Tiling,
    /// Greedy matching, then subgraph slicing. Can fall short with fewer than k parities or unequal servers.
    Slicing,
    /// Greedy matching, then always the k least loaded servers. Serves every servable point of an MDS code.
    WaterFilling,
    /// The matching LP, confirmed exactly. For any code whose recovery sets can be listed.
    Lp,
}

impl Method {
    pub(crate) const ALL: [Self; 4] = [Self::Slicing, Self::Tiling, Self::WaterFilling, Self::Lp];

    /// Its name on the command line and in files.
    pub fn name(self) -> &'static str {
        ["tiling", "slicing", "water-filling", "lp"][self as usize]
    }

    pub(crate) fn title(self) -> &'static str {
        ["Tiling", "Slicing", "Water-filling", "LP"][self as usize]
    }
}

#[derive(Clone, Debug)]
pub struct Step {
    pub kind: StepKind,
    pub assignments: Vec<Assignment>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum StepKind {
    Greedy,
    Tile,
    /// `carries` is what the whole slice could carry; the last one may be used in part.
    Slice {
        servers: ServerSet,
        thickness: Rational,
        carries: Rational,
    },
    /// The level of spare capacity falls `from` → `to` on the servers `sharing` it.
    Pour {
        above: ServerSet,
        sharing: ServerSet,
        from: Rational,
        to: Rational,
    },
    LpEdge,
    ByHand,
}

impl Step {
    pub fn amount(&self) -> Rational {
        self.assignments.iter().map(|assignment| &assignment.rate).sum()
    }
}

/// How far a method gets with a demand, step by step.
#[derive(Clone, Debug)]
pub struct Plan {
    pub steps: Vec<Step>,
    /// For each object, the demand that the steps leave.
    pub unserved: Vec<Rational>,
}

impl Plan {
    pub fn is_complete(&self) -> bool {
        self.unserved.iter().all(Rational::is_zero)
    }

    pub fn matching(&self, servers: usize) -> Matching {
        Matching::merged(self.steps.iter().flat_map(|step| &step.assignments), servers)
    }
}

impl System {
    /// The matching that `method` builds, or `None` where it does not serve all of `point`.
    /// Fails if the method does not apply to this code.
    pub fn serve(&self, point: &[Rational], method: Method) -> Result<Option<Matching>> {
        Self::check_point(point, self.objects())?;
        let plan = self.plan(point, method)?;
        Ok(plan.is_complete().then(|| plan.matching(self.servers())))
    }

    pub(crate) fn default_method(&self) -> Method {
        if self.mds_shape().is_some() { Method::Tiling } else { Method::Lp }
    }

    pub(crate) fn plan(&self, point: &[Rational], method: Method) -> Result<Plan> {
        let steps = match (method, self.mds_shape()) {
            (Method::Lp, _) => {
                let edges = lp::reach(self, point)?.map(|reach| reach.matching_for(point));
                return Ok(Plan::edge_by_edge(edges.unwrap_or_default(), point));
            }
            (_, None) => {
                let message = format!("{} needs an MDS code in the form of G_i(n,k)", method.name());
                return Err(Error::input(message, "the method lp works for any code"));
            }
            (_, Some(mds)) => after_greedy(&Residual::after_greedy(mds, self.capacities(), point), method),
        };
        Ok(Plan::from_steps(steps, point))
    }
}

fn after_greedy(residual: &Residual, method: Method) -> Vec<Step> {
    let greedy = Step { kind: StepKind::Greedy, assignments: residual.assignments() };
    let coded = match method {
        Method::Slicing => slicing::slice(residual),
        Method::WaterFilling => water_filling::pour(residual),
        _ => {
            let k = residual.mds.k();
            let length = coded_capacity(&residual.spare, k).0.min(residual.total.clone());
            one_step_each(tiling::tile(&residual.spare, k, &length, &mut residual.queue()), &StepKind::Tile)
        }
    };
    [greedy].into_iter().filter(|step| !step.assignments.is_empty()).chain(coded).collect()
}

fn one_step_each(edges: Vec<Assignment>, kind: &StepKind) -> Vec<Step> {
    edges.into_iter().map(|edge| Step { kind: kind.clone(), assignments: vec![edge] }).collect()
}

impl Plan {
    pub fn from_steps(steps: Vec<Step>, point: &[Rational]) -> Self {
        let mut unserved = point.to_vec();
        for assignment in steps.iter().flat_map(|step| &step.assignments) {
            unserved[assignment.set.object.0] -= &assignment.rate;
        }
        Self { steps, unserved }
    }

    /// The LP's matching, one edge a step.
    pub fn edge_by_edge(edges: Vec<Assignment>, point: &[Rational]) -> Self {
        Self::from_steps(one_step_each(edges, &StepKind::LpEdge), point)
    }
}
