//! Successive tiling, for an MDS code of k objects. After greedy matching, the spare capacities are
//! laid as strips into k rows, and each column of that [`Board`] is a recovery set.

use super::{Approach, Definition};
use crate::math::Rational;
use crate::service::greedy::{Residual, coded_capacity};
use crate::service::wrap_around::assign_by_wrap_around;
use crate::service::{Argument, Board, Plan, Remainder, Step, StepKind, Tile};

pub(super) const METHOD: Definition = Definition {
    name: "tiling",
    title: "Tiling",
    help: "After greedy matching, lay one recovery set after another",
    approach: Approach::AfterGreedy { steps, argument },
};

/// Tiles rows as long as the leftover demand, or else the longest rows that the spare capacity can
/// fill.
fn steps(residual: &Residual) -> Vec<Step> {
    let k = residual.mds.k();
    let max_length = coded_capacity(&residual.spare, k).rate;
    let length = max_length.min(residual.total.clone());

    let tiles = assign_by_wrap_around(&residual.spare, k, &length, &mut residual.leftover_demand());
    Step::one_for_each(tiles, &StepKind::Tile)
}

fn argument(rest: Remainder, plan: &Plan) -> Argument {
    let k = plan.unserved.len();
    let tiled = &rest.demand - plan.unserved.iter().sum::<Rational>();
    let has_shorter = !plan.is_complete() && tiled.is_positive();

    Argument::Tiling {
        board: Board::new(&rest.spare, k, &rest.demand),
        shorter: has_shorter.then(|| Board::new(&rest.spare, k, &tiled)),
        tiles: tiles(plan, rest.first_step),
        rest,
    }
}

/// Joins the neighbouring steps that use the same servers for different objects.
fn tiles(plan: &Plan, first_step: usize) -> Vec<Tile> {
    let mut tiles: Vec<Tile> = Vec::new();
    let mut start = Rational::ZERO;
    for (index, step) in plan.steps.iter().enumerate().skip(first_step) {
        for edge in &step.assignments {
            match tiles.last_mut() {
                Some(tile) if tile.servers == edge.set.servers => {
                    tile.steps.end = index + 1;
                    tile.rate += &edge.rate;
                }
                _ => tiles.push(Tile {
                    servers: edge.set.servers,
                    steps: index..index + 1,
                    start: start.clone(),
                    rate: edge.rate.clone(),
                }),
            }
            start += &edge.rate;
        }
    }
    tiles
}
