//! Chooses the range of each axis. The ranges do not depend on the demand λ. Unless the axes are
//! fitted, they also have space for every number i of uncoded objects, so that the region is seen
//! to grow with i.

use crate::analysis::{Measured, round_step};
use crate::figure::{FigureInput, World};
use crate::math::{Polytope, Rational};
use crate::scene::{AxisLength, Layer};

// These are ratios, which have no unit.
const ROUNDING_STEPS_PER_AXIS: f64 = 8.0;

/// The matching simplex sets the scale only if it leaves the region at least this share of an axis.
const MIN_REGION_SHARE: f64 = 1.0 / 3.01;
/// An axis with a fixed limit keeps the scale of the longest while it has this share of its length.
const MIN_AXIS_SHARE: f64 = 1.0 / 3.01;
/// The factor by which the axes of a 2D plot are longer than their content.
const PLOT_SLACK: f64 = 1.13;
/// The least such factor for the axes of a 3D picture.
const BOX_SLACK: f64 = 1.04;
/// A shared axis keeps the scale of the others unless it must be this many times as long.
const MAX_SHARED_STRETCH: f64 = 1.5;
/// The extra length of the axes in the view of the queues, which leaves space to drag λ outside the
/// region.
const OUTSIDE_SLACK: f64 = 1.15;

/// The largest intercept on the axes, and the largest total rate, of anything that may be drawn.
#[derive(Clone, Copy, Default)]
pub struct Widest {
    pub intercept: f64,
    pub total: f64,
}

/// The largest rate along one axis.
pub fn max_rate(polytope: &Polytope, axis: usize) -> Rational {
    polytope
        .vertices()
        .map(|vertex| &vertex[axis])
        .max()
        .cloned()
        .unwrap_or_default()
}

/// Returns the largest rates that the axes must have space for.
pub fn widest(input: &FigureInput) -> Widest {
    let analysis = input.analysis;
    let geometry = &input.analysis.geometry;
    let axes = geometry.section.axes();
    if let Some(demand) = &analysis.question.demand {
        return around_demand(input, demand);
    }
    let is_fitted =
        input.shows(Layer::FITTED_AXES) && geometry.chain.is_none() && geometry.healthy.is_none();
    let is_alone = analysis.compared().is_empty();

    if is_fitted && is_alone && geometry.current.volume.is_positive() {
        let intercept = (0..axes.len())
            .filter(|&axis| axes[axis].object().is_some())
            .map(|axis| max_rate(geometry.current.polytope(), axis))
            .max();
        return Widest {
            intercept: intercept.unwrap_or_default().to_f64(),
            total: geometry.matching_intercept.to_f64(),
        };
    }

    let mut widest = Widest::default();
    for system in &analysis.systems {
        let facts = &system.facts;
        let (intercepts, total) = if is_fitted {
            (&facts.intercepts, &facts.duality.size)
        } else {
            (&facts.widest_intercepts, &facts.widest_sum)
        };
        for object in axes.iter().filter_map(|axis| axis.object()) {
            widest.intercept = widest.intercept.max(intercepts[object.0].to_f64());
        }
        widest.total = widest.total.max(total.to_f64());
    }

    if !input.is_flat() && !is_alone {
        // A compared system's simplex is not drawn, and a box for it would make the solids small.
        widest.total = analysis.facts.widest_sum.to_f64();
    }
    widest
}

/// Returns the range for the demand points and their designs. It is rounded up to a whole number,
/// so that the axes seldom change.
fn around_demand(input: &FigureInput, demand: &[Vec<Rational>]) -> Widest {
    const RANGE_WITH_NO_DEMAND: f64 = 4.0;

    let section = &input.analysis.geometry.section;
    let mut rates: Vec<Rational> = demand
        .iter()
        .flat_map(|point| section.project(point))
        .collect();
    for candidate in input.analysis.candidates() {
        rates.extend(
            (0..section.axes().len()).map(|axis| max_rate(candidate.shape.polytope(), axis)),
        );
    }
    let highest = rates.iter().max().filter(|rate| rate.is_positive());
    Widest {
        intercept: highest.map_or(RANGE_WITH_NO_DEMAND, |rate| {
            rate.ceiling().to_f64().max(2.0)
        }),
        total: 0.0,
    }
}

/// Returns the largest value of anything drawn on the axis that several objects share, if the
/// picture has one.
fn widest_shared(input: &FigureInput) -> Option<f64> {
    let geometry = &input.analysis.geometry;
    let over_every_i = geometry.widest_shared_rate.as_ref()?;
    let axis = geometry.section.axes().len() - 1;
    let max_rate = |region: &Measured| max_rate(region.polytope(), axis).to_f64();

    // The members of a chain are scaled to the largest of those on show, however long the chain.
    let largest_on_show =
        geometry
            .chain
            .as_ref()
            .and_then(|chain| match input.scene.view.axis_length {
                AxisLength::LargestMember => chain.region_of(*chain.side_by_side().end()),
                _ => chain.region_of(chain.last_near()),
            });
    let own = match largest_on_show {
        Some(region) => max_rate(&region.shape),
        None if input.shows(Layer::FITTED_AXES) && geometry.approximation.is_none() => {
            max_rate(&geometry.current)
        }
        None => over_every_i.to_f64(),
    };
    let compared = input.analysis.compared().iter();
    Some(
        compared
            .map(|system| max_rate(&system.region))
            .fold(own, f64::max),
    )
}

/// Returns the rate at the end of each axis, if the author has fixed them. A plot has no third axis,
/// and repeats its second.
pub fn fixed_limits(input: &FigureInput) -> Option<World> {
    let limits = &input.scene.annotations.axis_limits;
    let applies = input.scene.view.shows_region && limits.len() == input.by_dimension([2, 3]);
    applies.then(|| World::from_fn(|axis, _| limits[axis.min(limits.len() - 1)].to_f64()))
}

/// Returns the length of each axis as a share of the longest.
pub fn axis_shares(input: &FigureInput) -> World {
    fixed_limits(input).map_or(World::repeat(1.0), |limits| {
        limits.component_div(&extents_for_limits(limits))
    })
}

/// Returns the rate at the end of each axis, at the present zoom.
pub fn axis_ends(input: &FigureInput) -> World {
    axis_extents(input).component_mul(&axis_shares(input)) * input.camera.axis_length()
}

/// Gives all axes one scale, unless one of them would then be a stub.
fn extents_for_limits(limits: World) -> World {
    if limits.min() >= MIN_AXIS_SHARE * limits.max() {
        World::repeat(limits.max())
    } else {
        limits
    }
}

/// Returns the rate that one world unit stands for along each axis. That is the rate at the axis's
/// end, unless the author has made the axis shorter than another.
pub fn axis_extents(input: &FigureInput) -> World {
    if let Some(fixed) = input.extents {
        return fixed;
    }
    if let Some(limits) = fixed_limits(input) {
        return extents_for_limits(limits);
    }
    let Widest { intercept, total } = widest(input);
    let shared = widest_shared(input).unwrap_or(0.0);
    if shared <= MAX_SHARED_STRETCH * intercept {
        return World::repeat(extent_for(input, intercept.max(shared), total));
    }

    // Many objects share the last axis, so it gets its own scale. At that scale the other axes
    // would show almost nothing.
    let mut extents = World::repeat(extent_for(input, intercept, total));
    let last = input.analysis.geometry.section.axes().len() - 1;
    extents[last] = extent_for(input, shared, total);
    extents
}

/// The length of an axis that holds `intercept`, and the matching simplex up to `total` if it can.
fn extent_for(input: &FigureInput, intercept: f64, total: f64) -> f64 {
    let length = input.scene.view.axis_length;
    let intercept = if intercept > 0.0 { intercept } else { 1.0 };
    let intercept = intercept
        * if length == AxisLength::FarPastRegion {
            OUTSIDE_SLACK
        } else {
            1.0
        };
    let holds_simplex = input.shows(Layer::MATCHING_SIMPLEX)
        && length != AxisLength::LargestMember
        && intercept >= MIN_REGION_SHARE * total;
    let simplex = if holds_simplex { total } else { 0.0 };
    if input.is_flat() {
        return PLOT_SLACK * intercept.max(simplex);
    }

    // The axis box leaves a little space for λ outside the region. It ends on a round number,
    // except in the small pictures of the chain.
    let least = (BOX_SLACK * intercept).max(simplex);
    if length == AxisLength::LargestMember {
        return least;
    }
    let step = round_step(least / ROUNDING_STEPS_PER_AXIS).to_f64();
    (least / step - 1e-9).ceil() * step
}
