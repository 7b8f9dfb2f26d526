//! The largest weighted sum w·λ for the MDS code G_i(n,k), without a linear program.
//!
//! Any k servers recover every object, so they are best used for the object of the largest weight
//! W. Sending the rate D to such sets gains W·D. It puts a load of k·D on the servers, and at most
//! D on each. A unit of load on a systematic server displaces a request for its own object, so the
//! servers are filled in the order of that *opportunity cost*.
//!
//! The gain is then a concave, piecewise linear function of D. Its top is found by intersecting a
//! rising and a falling tangent, and each tangent comes with the prices that prove it.

use crate::code::Mds;
use crate::math::{Rational, dot};
use crate::service::Maximum;

/// The upper bound d·μ + `slope` · D on the gain, where d is `prices` and μ the capacities. No price
/// is below its server's opportunity cost, and any k servers cost at least W − `slope`.
struct Tangent {
    prices: Vec<Rational>,
    intercept: Rational,
    slope: Rational,
}

impl Tangent {
    fn at(&self, coded_rate: &Rational) -> Rational {
        &self.intercept + &self.slope * coded_rate
    }
}

/// The gain as a function of the rate D that is sent to sets of k servers.
struct Gain<'a> {
    capacities: &'a [Rational],
    k: Rational,
    largest_weight: &'a Rational,
    opportunity_costs: Vec<Rational>,
    cheapest_first: Vec<usize>,
}

impl Gain<'_> {
    /// The cost of a unit of load that fits on no server. It exceeds W, so no optimum has such load.
    fn penalty(&self) -> Rational {
        self.largest_weight + self.largest_weight
    }

    /// Returns the cheapest loads that carry `coded_rate`, and the cost of their last unit.
    fn fill(&self, coded_rate: &Rational) -> (Vec<Rational>, Rational) {
        let mut loads = vec![Rational::ZERO; self.capacities.len()];
        let mut left = &self.k * coded_rate;
        for &server in &self.cheapest_first {
            loads[server] = coded_rate.min(&self.capacities[server]).min(&left).clone();
            left -= &loads[server];
            if left.is_zero() {
                return (loads, self.opportunity_costs[server].clone());
            }
        }
        (loads, self.penalty())
    }

    /// Returns the tangent at `coded_rate`, where the last unit of load costs `marginal_cost`.
    fn tangent(&self, coded_rate: &Rational, marginal_cost: &Rational) -> Tangent {
        let mut slope = self.largest_weight - &self.k * marginal_cost;
        let mut prices = self.opportunity_costs.clone();
        for (price, capacity) in prices.iter_mut().zip(self.capacities) {
            if *price >= *marginal_cost {
                continue;
            }
            if capacity <= coded_rate {
                *price = marginal_cost.clone();
            } else {
                slope += &(marginal_cost - &*price);
            }
        }
        Tangent {
            intercept: dot(&prices, self.capacities),
            prices,
            slope,
        }
    }
}

/// Returns the largest weighted sum. No weight may be negative.
pub fn maximum(mds: Mds, capacities: &[Rational], weights: &[Rational]) -> Maximum {
    // Among equal weights, an object without a server of its own comes last and is preferred.
    let best = (0..mds.k()).max_by_key(|&object| &weights[object]);
    let Some(best) = best.filter(|&best| weights[best].is_positive()) else {
        return Maximum::at_origin(weights, mds.n());
    };

    let mut opportunity_costs = weights[..mds.i()].to_vec();
    opportunity_costs.resize(mds.n(), Rational::ZERO);
    let mut cheapest_first: Vec<usize> = (0..mds.n()).collect();
    cheapest_first.sort_by_key(|&server| &opportunity_costs[server]);
    let gain = Gain {
        capacities,
        k: mds.k().into(),
        largest_weight: &weights[best],
        opportunity_costs,
        cheapest_first,
    };

    let mut rising = gain.tangent(&Rational::ZERO, &Rational::ZERO);
    let mut falling = gain.tangent(&capacities.iter().sum(), &gain.penalty());
    let (coded_rate, loads) = loop {
        let crossing = (&falling.intercept - &rising.intercept) / (&rising.slope - &falling.slope);
        let (loads, marginal_cost) = gain.fill(&crossing);
        let tangent = gain.tangent(&crossing, &marginal_cost);
        if tangent.at(&crossing) == rising.at(&crossing) {
            break (crossing, loads);
        }
        if tangent.slope.is_positive() {
            rising = tangent;
        } else {
            falling = tangent;
        }
    };

    let mut point = vec![Rational::ZERO; mds.k()];
    for object in (0..mds.i()).filter(|&object| weights[object].is_positive()) {
        point[object] = &capacities[object] - &loads[object];
    }
    point[best] += &coded_rate;

    // This mixture of the two tangents has slope 0, so any k servers cost at least W.
    let share = &rising.slope / (&rising.slope - &falling.slope);
    let mixed = |(from, to): (&Rational, &Rational)| from + &share * (to - from);
    let prices = rising.prices.iter().zip(&falling.prices).map(mixed);
    Maximum::new(weights, point, prices.collect())
}
