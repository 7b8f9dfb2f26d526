//! Writes the sentence on whether the simulated queues are stable.
//!
//! A demand λ outside the region is refused with a price for each server. If requests join the
//! shortest queues, the queues should grow in proportion to those prices, so the prices are fitted
//! to the queue lengths here.

use crate::figure::{Color, FigureInput};
use crate::math::Rational;
use crate::queues::{Policy, Simulation};
use crate::service::Verdict;

/// If the relative residual of the fit exceeds this, the queues are taken to follow the prices of
/// several facets.
const MAX_MISFIT: f64 = 0.15;
/// The fit is not judged until the longest queue has this many tasks, since noise dominates before.
const MIN_TASKS_TO_JUDGE: f64 = 150.0;

/// The server prices that refuse λ, and the multiple of them that best fits the queue lengths.
pub struct Fit<'a> {
    pub prices: &'a [Rational],
    pub lengths: Vec<f64>,
    is_poor: bool,
}

/// Fits the prices to the queue lengths by least squares. Returns `None` unless λ is refused and
/// the policy is `shortest`.
pub fn fit<'a>(input: &FigureInput<'a>, simulation: &Simulation) -> Option<Fit<'a>> {
    let Verdict::Refused(cover) = &input.analysis.answer.verdict else {
        return None;
    };
    let routing = simulation.routing();
    if routing.policy != Policy::Shortest {
        return None;
    }

    // Requests avoid a failed server whatever its queue, so its price says nothing.
    let price =
        |(price, capacity): (&Rational, &f64)| if *capacity > 0.0 { price.to_f64() } else { 0.0 };
    let prices: Vec<f64> = cover
        .server_prices()
        .iter()
        .zip(&routing.capacities)
        .map(price)
        .collect();
    let found: Vec<f64> = simulation
        .lengths()
        .into_iter()
        .map(|length| length as f64)
        .collect();
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let scale =
        Some(dot(&found, &prices) / dot(&prices, &prices)).filter(|scale| scale.is_finite())?;

    let lengths: Vec<f64> = prices.iter().map(|price| price * scale).collect();
    let misfit = (1.0 - dot(&lengths, &lengths) / dot(&found, &found)).sqrt();
    let is_poor = misfit > MAX_MISFIT && found.iter().any(|&length| length > MIN_TASKS_TO_JUDGE);
    Some(Fit {
        prices: cover.server_prices(),
        lengths,
        is_poor,
    })
}

/// Returns the sentence on whether the queues are stable, and its colour.
pub fn sentence(input: &FigureInput, simulation: &Simulation) -> (String, Color) {
    let style = input.style;
    let routing = simulation.routing();
    let Some(headroom) = &routing.headroom else {
        return (
            "There are no requests. Raise a rate of λ to see the queues.".into(),
            style.muted,
        );
    };

    let is_own = routing.policy == Policy::Own;
    let text = match fit(input, simulation) {
        _ if simulation.is_full() => {
            "Two million tasks are waiting, and the simulation stops here."
        }
        _ if routing.settles() => {
            return ("λ is inside, and the queues settle.".into(), style.region);
        }
        _ if is_own && input.analysis.answer.is_servable() => {
            "Copies alone cannot keep up, though the code could: the queues do not settle."
        }
        _ if *headroom == Rational::ONE => "λ is on the boundary, and the queues do not settle.",
        Some(fit) if fit.is_poor => {
            "λ breaks several facets, and the queues follow a mix of their prices. The marks show one facet's prices d."
        }
        Some(_) => {
            "λ is outside. The queues grow in the ratio of the red marks: the server prices d that prove it."
        }
        None => "λ is outside, and the queues grow without end.",
    };
    (text.into(), style.danger)
}
