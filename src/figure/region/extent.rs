//! How far the axes reach. It does not depend on the point, nor on i unless the axes are fitted.

use crate::analysis::{Facts, round_step};
use crate::figure::FigureInput;
use crate::math::{Polytope, Rational};
use crate::scene::{Layer, Needs};

// Shares and factors.
const STEPS_PER_ROOM: f64 = 8.0;

/// The matching simplex sets the scale only if it leaves the region at least this share of an axis.
const LEAST_SHARE: f64 = 1.0 / 3.01;
/// How much longer than what they hold a plot's axes are, and a room's at the least.
const PLOT_SLACK: f64 = 1.13;
const ROOM_SLACK: f64 = 1.04;
/// The queues are about what happens outside, so λ needs room to go there.
const OUTSIDE_SLACK: f64 = 1.15;

/// The largest intercept on the axes, and the largest total rate, of anything that may be drawn.
#[derive(Clone, Copy, Default)]
pub struct Widest {
    pub intercept: f64,
    pub total: f64,
}

/// The largest rate along one axis.
pub fn reach(polytope: &Polytope, axis: usize) -> Rational {
    polytope
        .vertices()
        .map(|vertex| &vertex[axis])
        .max()
        .cloned()
        .unwrap_or_default()
}

pub fn widest(input: &FigureInput) -> Widest {
    let analysis = input.analysis;
    let geometry = &input.analysis.geometry;
    let axes = geometry.section.axes();
    if let Some(demand) = &analysis.question.demand {
        return around_demand(input, demand);
    }
    let is_fitted =
        input.shows(Layer::FITTED_AXES) && geometry.chain.is_none() && geometry.healthy.is_none();

    if is_fitted && geometry.comparison.is_none() && geometry.current.volume.is_positive() {
        let intercept = (0..axes.len())
            .map(|axis| reach(geometry.current.polytope(), axis))
            .max();
        return Widest {
            intercept: intercept.unwrap_or_default().to_f64(),
            total: geometry.matching_reach.to_f64(),
        };
    }

    let mut widest = Widest::default();
    let mut include = |facts: &Facts| {
        let (intercepts, total) = if is_fitted {
            (&facts.intercepts, &facts.duality.size)
        } else {
            (&facts.widest_intercepts, &facts.widest_sum)
        };
        for axis in axes {
            let reach = axis.object().map_or(total, |object| &intercepts[object.0]);
            widest.intercept = widest.intercept.max(reach.to_f64());
        }
        widest.total = widest.total.max(total.to_f64());
    };
    include(&analysis.facts);

    if let Some(pinned) = &analysis.pinned {
        include(&pinned.facts);
    }

    if !input.is_flat() && analysis.pinned.is_some() {
        // The pinned system's simplex is not drawn, and a room for it would make both solids small.
        widest.total = analysis.facts.widest_sum.to_f64();
    }
    widest
}

/// Whole numbers, so that the axes change seldom, and with room for a point further out.
fn around_demand(input: &FigureInput, demand: &[Vec<Rational>]) -> Widest {
    const WITH_NO_DEMAND: f64 = 4.0;

    let section = &input.analysis.geometry.section;
    let mut rates: Vec<Rational> = demand
        .iter()
        .flat_map(|point| section.project(point))
        .collect();
    for offer in input.analysis.offers() {
        rates.extend((0..section.axes().len()).map(|axis| reach(offer.shape.polytope(), axis)));
    }
    let highest = rates.iter().max().filter(|rate| rate.is_positive());
    Widest {
        intercept: highest.map_or(WITH_NO_DEMAND, |rate| rate.ceiling().to_f64().max(2.0)),
        total: 0.0,
    }
}

/// The rate at the end of each axis.
pub fn axis_extent(input: &FigureInput) -> f64 {
    if let Some(held) = input.extent {
        return held;
    }
    let Widest { intercept, total } = widest(input);
    let intercept = if intercept > 0.0 { intercept } else { 1.0 };
    let intercept = intercept
        * if input.scene.view.needs == Needs::Queues {
            OUTSIDE_SLACK
        } else {
            1.0
        };
    let holds_simplex = input.shows(Layer::MATCHING_SIMPLEX)
        && input.scene.view.needs != Needs::Chain
        && intercept >= LEAST_SHARE * total;
    let simplex = if holds_simplex { total } else { 0.0 };
    if input.is_flat() {
        return PLOT_SLACK * intercept.max(simplex);
    }

    // A room ends on a round number, with a little space for λ to leave the region.
    let least = (ROOM_SLACK * intercept).max(simplex);
    let step = round_step(least / STEPS_PER_ROOM).to_f64();
    (least / step - 1e-9).ceil() * step
}

/// A matching simplex far beyond the axes would show only as stray lines.
pub fn shows_matching_simplex(input: &FigureInput) -> bool {
    let room = axis_extent(input) * input.camera.axis_length();
    input.shows(Layer::MATCHING_SIMPLEX)
        && input.analysis.geometry.matching_reach.to_f64() <= room * (1.0 + 1e-9)
}
