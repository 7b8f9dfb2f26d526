//! Water-filling: always use the k servers with most spare capacity; ties share.

use super::{Approach, Definition};
use crate::code::{Server, ServerSet};
use crate::math::Rational;
use crate::service::greedy::Residual;
use crate::service::wrap_around::tile;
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
/// The level is the k-th largest spare capacity. Servers above it are in every set and drain at
/// full speed. Those at the level share the remaining places in the set. A phase ends when another
/// server comes to the level.
fn steps(residual: &Residual) -> Vec<Step> {
    let k = residual.mds.k();
    let mut queue = residual.queue();
    let mut left = residual.total.clone();
    let mut spare = residual.spare.clone();
    let mut steps = Vec::new();

    while left.is_positive() {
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
        let speed = Rational::ratio(k - above.len(), sharing.len());
        let next_below = spare
            .iter()
            .filter(|c| **c < level)
            .max()
            .cloned()
            .unwrap_or_default();

        let mut amount = ((&level - next_below) / &speed).min(left.clone());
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
        left -= &amount;

        let kind = StepKind::Pour {
            above,
            sharing,
            to: &level - drop,
            from: level,
        };
        steps.push(Step {
            kind,
            assignments: tile(&loads, k, &amount, &mut queue),
        });
    }
    steps
}
