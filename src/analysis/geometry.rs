//! The exact polytopes of the current system, all on the axes of the picture: its region, the
//! simplices that bound it from outside and inside, and whatever else the scene's layers need.

use super::costs::{CostLevel, cost_levels};
use super::{Chain, Facts, Measured, Question};
use crate::Result;
use crate::math::{Halfspace, Numerals, Polytope, Rational};
use crate::region::{Approximation, Axis, Region, Section};
use std::sync::Arc;

/// The polytopes that the region view draws, in the coordinates of `section`.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Geometry {
    pub section: Section,
    /// The region of the current system.
    #[cfg_attr(any(test, feature = "web"), serde(with = "crate::portable::shared"))]
    pub current: Arc<Measured>,
    /// The outer bound Σλ ≤ ν*, where ν* is the largest total rate that can be served.
    pub matching_simplex: Polytope,
    /// The intercept of the matching simplex on each axis, which is ν* minus the fixed rates.
    pub matching_intercept: Rational,
    /// The inner bound, which is the hull of the origin and of the region's intercepts.
    pub achievable_simplex: Polytope,
    /// Whether the region equals the achievable simplex.
    pub is_achievable_simplex: bool,
    /// The largest servable value on the axis that several objects share, if the picture has one.
    /// It is taken over this system and [`Facts::wider_systems`].
    pub widest_shared_rate: Option<Rational>,
    /// The chain, if the scene needs it and the code has one.
    pub chain: Option<Chain>,
    /// The contours of the download cost. They are computed only on request, and only on two axes.
    pub costs: Vec<CostLevel>,
    /// The region at unit capacities, if the system has other capacities.
    pub healthy: Option<Arc<Measured>>,
    /// Bounds on the region, while it is not known. `current` and the simplices are then empty
    /// placeholders. Only [`super::Interim::picture`] has such a geometry.
    pub approximation: Option<Approximation>,
}

impl Geometry {
    /// Computes the polytopes around `current`, which is the system's region in the question's
    /// section.
    pub fn new(question: &Question, facts: &Facts, current: Arc<Measured>) -> Result<Self> {
        let section = &question.section;
        let system = &facts.system;

        let matching_intercept = matching_intercept(facts, section);
        let achievable_simplex = achievable_simplex(facts, section);

        let chain = match facts.setup.place_in_chain() {
            Some(mds) if question.chain => Some(Chain::new(mds, system, section, &current)?),
            _ => None,
        };

        let costs = if question.costs {
            cost_levels(system, section, current.polytope())?
        } else {
            Vec::new()
        };
        let healthy = if facts.setup.has_unit_capacities() {
            None
        } else {
            Some(Measured::carve(&system.with_unit_capacities(), section)?)
        };

        Ok(Self {
            section: section.clone(),
            matching_simplex: Polytope::simplex(section.axes().len(), &matching_intercept),
            is_achievable_simplex: current.polytope().is_inside(&achievable_simplex),
            widest_shared_rate: widest_shared_rate(facts, section)?,
            matching_intercept,
            achievable_simplex,
            chain,
            costs,
            healthy,
            current,
            approximation: None,
        })
    }

    /// Makes the geometry of a picture that shows only bounds on the region.
    pub(super) fn of_approximation(
        facts: &Facts,
        section: &Section,
        approximation: Approximation,
    ) -> Result<Self> {
        let dimension = section.axes().len();
        Ok(Self {
            section: section.clone(),
            current: Arc::new(Measured {
                region: Region::placeholder(dimension),
                volume: Rational::ZERO,
            }),
            matching_simplex: Polytope::empty(dimension),
            matching_intercept: matching_intercept(facts, section),
            achievable_simplex: Polytope::empty(dimension),
            is_achievable_simplex: false,
            widest_shared_rate: widest_shared_rate(facts, section)?,
            chain: None,
            costs: Vec::new(),
            healthy: None,
            approximation: Some(approximation),
        })
    }

    /// Returns the word for the size of the picture's region, such as "area" or "slice volume".
    pub fn measure_name(&self) -> &'static str {
        self.section.measure_name()
    }

    /// Returns the note that gives the rates that are held fixed, if the picture is a section.
    pub fn slice_note(&self, numerals: Numerals) -> Option<String> {
        self.section.slice_note(numerals)
    }

    /// Says why the picture has no region with as many dimensions as axes, if it has none.
    pub fn degeneracy(&self) -> Option<String> {
        let flat = self.current.region.flat_axes();
        let axes = self.section.axis_names();
        let noun = if self.section.is_whole() {
            "region"
        } else {
            "slice"
        };
        let rates = crate::notation::join(flat.iter().map(|&axis| &axes[axis]), " and ");

        let approximation = self.approximation.as_ref();
        match flat.len() {
            _ if approximation.is_some_and(|bounds| !bounds.outer.is_empty()) => Some(format!(
                "The {noun} is not drawn. It lies between the two bounds."
            )),
            _ if self.current.polytope().is_empty() => {
                Some("The slice is empty: the fixed rates alone are too much.".into())
            }
            0 => None,
            count if count == axes.len() => Some(format!(
                "The {noun} is just the origin: no rate here can be raised."
            )),
            _ => Some(format!("The {noun} is flat: {rates} can only be 0.")),
        }
    }
}

fn matching_intercept(facts: &Facts, section: &Section) -> Rational {
    let fixed: Rational = section.fixed_rates().map(|(_, rate)| rate).sum();
    &facts.duality.size - fixed
}

fn widest_shared_rate(facts: &Facts, section: &Section) -> Result<Option<Rational>> {
    let Some(place) = section.axes().iter().position(|&axis| axis == Axis::Rest) else {
        return Ok(None);
    };
    let mut unit = vec![Rational::ZERO; place + 1];
    unit[place] = Rational::ONE;

    let mut widest = None;
    for system in facts.wider_systems().iter().chain([&facts.system]) {
        widest = widest.max(system.headroom(&section.lift(&unit))?);
    }
    Ok(widest)
}

/// Returns the part in `section` of the simplex that the origin and the intercepts span.
fn achievable_simplex(facts: &Facts, section: &Section) -> Polytope {
    let k = facts.intercepts.len();
    let mut simplex = Polytope::simplex(section.axes().len(), &facts.duality.size);
    let reciprocal = |intercept: &Rational| {
        if intercept.is_zero() {
            Rational::ZERO
        } else {
            Rational::ONE / intercept
        }
    };

    simplex.cut(section.restrict(&Halfspace {
        normal: facts.intercepts.iter().map(reciprocal).collect(),
        bound: Rational::ONE,
    }));

    for lost in (0..k).filter(|&object| facts.intercepts[object].is_zero()) {
        simplex.cut(section.restrict(&Halfspace::along(lost, k, Rational::ONE, Rational::ZERO)));
    }
    simplex
}
