//! Water-filling, for an MDS code of k objects. After greedy matching, the leftover demand always
//! goes to the k servers with the most spare capacity, and tied servers share it equally.

use super::{Approach, Definition};
use crate::code::{Server, ServerSet};
use crate::math::Rational;
use crate::service::greedy::Residual;
use crate::service::wrap_around::assign_by_wrap_around;
use crate::service::{Argument, Step, StepKind};

pub(super) const METHOD: Definition = Definition {
    name: "water-filling",
    title: "Water-filling",
    help: "After greedy matching, always use the k servers with most room",
    approach: Approach::AfterGreedy {
        steps,
        argument: |rest, _| Argument::WaterFilling(rest),
    },
};

/// Makes one step for each phase in which the same servers are in use.
///
/// The *level* is the k-th largest spare capacity. Every request uses the servers above it, and
/// those at the level take turns to make up the k. A phase ends when the demand runs out, when the
/// level falls to the next server below or to 0, or when a server above falls to the level.
fn steps(residual: &Residual) -> Vec<Step> {
    let k = residual.mds.k();
    let mut leftover = residual.leftover_demand();
    let mut unserved = residual.total.clone();
    let mut spare = residual.spare.clone();
    let mut steps = Vec::new();

    while unserved.is_positive() {
        let level = spare
            .clone()
            .select_nth_unstable_by(k - 1, |a, b| b.cmp(a))
            .1
            .clone();
        if level.is_zero() {
            break;
        }

        let servers = |keep: &dyn Fn(&Rational) -> bool| -> ServerSet {
            Server::all(spare.len())
                .filter(|server| keep(&spare[server.0]))
                .collect()
        };
        let above = servers(&|c| *c > level);
        let sharing = servers(&|c| *c == level);
        // For each unit of demand, a server above loses 1 of its spare capacity, and the level
        // falls by this much.
        let speed = Rational::ratio(k - above.len(), sharing.len());
        let next_below = spare
            .iter()
            .filter(|c| **c < level)
            .max()
            .cloned()
            .unwrap_or_default();

        let mut amount = ((&level - next_below) / &speed).min(unserved.clone());
        if let Some(next_above) = spare
            .iter()
            .filter(|c| **c > level)
            .min()
            .filter(|_| speed < Rational::ONE)
        {
            amount = amount.min((next_above - &level) / (Rational::ONE - &speed));
        }

        let drop = &amount * &speed;
        let mut loads = vec![Rational::ZERO; spare.len()];
        for server in above.iter() {
            loads[server.0] = amount.clone();
        }
        for server in sharing.iter() {
            loads[server.0] = drop.clone();
        }
        for (spare, load) in spare.iter_mut().zip(&loads) {
            *spare -= load;
        }
        unserved -= &amount;

        // The phase has fixed each server's load. The wrap-around rule finds sets of k servers that
        // give those loads.
        let kind = StepKind::Pour {
            above,
            sharing,
            to: &level - drop,
            from: level,
        };
        steps.push(Step {
            kind,
            assignments: assign_by_wrap_around(&loads, k, &amount, &mut leftover),
        });
    }
    steps
}
