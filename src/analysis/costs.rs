//! Exact contours of the least download cost, which is the mean number of servers that a request
//! reads.
//!
//! The least total load is convex in λ, so the demands that cost at most c per request form a
//! convex set. That set is found by cutting planes, as a region is. The planes are the linear lower
//! bounds on the load that the LP's prices give.

use crate::code::System;
use crate::math::{Halfspace, Polytope, Rational};
use crate::region::Section;
use crate::{Result, progress};
use std::collections::HashMap;

/// The most contours, besides the boundary of the region.
const MAX_LEVELS: usize = 6;

/// The demands that can be served at no more than `cost` servers a request.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct CostLevel {
    pub cost: Rational,
    pub demands: Polytope,
}

/// Returns the sublevel sets of the download cost at round costs, cheapest first. The last is the
/// whole of `region`, and sets of zero area are left out.
pub fn cost_levels(
    system: &System,
    section: &Section,
    region: &Polytope,
) -> Result<Vec<CostLevel>> {
    if region.volume().is_zero() {
        return Ok(Vec::new());
    }

    let solver = system.solver();
    let mut planes: HashMap<Vec<Rational>, Halfspace> = HashMap::new();
    // Each plane gives the least total load at its point, as normal · λ − bound.
    let mut plane_at = |point: &[Rational]| -> Result<Halfspace> {
        if !planes.contains_key(point) {
            progress::report("Costs found", planes.len())?;
            planes.insert(
                point.to_vec(),
                solver.min_load(point)?.0.inequality(system.capacities()),
            );
        }
        Ok(planes[point].clone())
    };

    let mut highest = Rational::ONE;
    for point in region.vertices().map(|vertex| section.lift(vertex)) {
        let requests: Rational = point.iter().sum();
        if requests.is_positive() {
            highest = highest.max(-&plane_at(&point)?.slack(&point) / requests);
        }
    }

    let mut levels = Vec::new();
    let mut lowest = Rational::ONE;
    // The second pass uses finer steps if the first finds that the lowest levels are empty.
    for _ in 0..2 {
        levels.clear();
        for cost in round_costs(&lowest, &highest) {
            let demands = within_cost(region, section, &cost, &mut plane_at)?;
            if demands.volume().is_positive() {
                levels.push(CostLevel { cost, demands });
            } else {
                lowest = cost;
            }
        }
    }

    levels.push(CostLevel {
        cost: highest,
        demands: region.clone(),
    });
    Ok(levels)
}

/// Returns costs a round step apart, from `lowest` up to but excluding `highest`.
fn round_costs(lowest: &Rational, highest: &Rational) -> Vec<Rational> {
    let steps = (-2..3).flat_map(|exponent| {
        [1, 2, 5].map(|digit| Rational::from(digit) * Rational::power_of_ten(exponent))
    });
    let mut fitting = steps.filter(|step| lowest + step * Rational::from(MAX_LEVELS) >= *highest);
    let step = fitting.next().unwrap_or_else(|| highest.clone());

    let costs = (0..MAX_LEVELS).map(|index| lowest + &step * Rational::from(index));
    costs.filter(|cost| cost < highest).collect()
}

/// Cuts `region` down to the demands whose least download cost is at most `cost`.
fn within_cost(
    region: &Polytope,
    section: &Section,
    cost: &Rational,
    plane_at: &mut impl FnMut(&[Rational]) -> Result<Halfspace>,
) -> Result<Polytope> {
    let mut demands = region.clone();
    // A cut keeps the vertices that were confirmed at the front of the list.
    let mut confirmed = 0;
    while confirmed < demands.vertices().len() {
        let point = section.lift(demands.vertex(confirmed));
        let mut limit = plane_at(&point)?;
        for coefficient in &mut limit.normal {
            *coefficient -= cost;
        }

        if limit.slack(&point).is_negative() {
            demands.cut(section.restrict(&limit));
        } else {
            confirmed += 1;
        }
    }
    Ok(demands)
}

#[test]
fn coding_is_paid_for_beyond_the_square_of_own_servers() {
    let formulas = System::mds(4, 2, 2).unwrap();
    for system in [formulas.without_formulas(), formulas] {
        let region = system.region().unwrap();
        let levels = cost_levels(&system, &Section::whole(2), region.polytope()).unwrap();
        let costs: Vec<Rational> = levels.iter().map(|level| level.cost.clone()).collect();
        assert_eq!(
            costs,
            crate::tests::rates("1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6")
        );
        assert_eq!(levels[0].demands.volume(), Rational::ONE);

        // At (2, 0), one request reads one server and the other two.
        assert!(
            levels[5]
                .demands
                .vertices()
                .any(|vertex| vertex == crate::tests::rates("2, 0"))
        );
    }
}
