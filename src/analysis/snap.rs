//! Snaps a pointer position to an exact point, which has round coordinates or lies on the boundary.

use super::Analysis;
use crate::code::Object;
use crate::math::{Halfspace, Rational, dot};
use crate::region::Facet;

/// Returns the smallest of …, 0.2, 0.5, 1, 2, 5, 10, … that is at least `least`.
pub fn round_step(least: f64) -> Rational {
    let least = if least.is_normal() {
        least.clamp(1e-90, 1e300)
    } else {
        1.0
    };
    let decade = Rational::power_of_ten(least.log10().floor() as i32);
    let steps = [1usize, 2, 5].map(|factor| &decade * Rational::from(factor));
    steps
        .into_iter()
        .find(|step| step.to_f64() >= least)
        .unwrap_or(decade * Rational::from(10))
}

/// The multiple of `step` nearest to `value`, and never negative.
pub fn nearest_multiple(value: f64, step: &Rational) -> Rational {
    Rational::from((value / step.to_f64()).round() as usize) * step
}

/// Returns the value of coordinate `place` that puts `point` on `plane`, if its coefficient there
/// is positive.
fn solve_for(place: usize, plane: &Halfspace, point: &[Rational]) -> Option<Rational> {
    plane.normal[place]
        .is_positive()
        .then(|| &point[place] + plane.slack(point) / &plane.normal[place])
}

/// Returns the largest value of coordinate `place` with which `point` satisfies all `facets`, if
/// any value does.
fn limit(facets: &[Facet], place: usize, point: &[Rational]) -> Option<Rational> {
    let limit = facets
        .iter()
        .filter_map(|facet| solve_for(place, &facet.halfspace, point))
        .min()?;
    let mut moved = point.to_vec();
    moved[place] = limit.clone();
    let is_inside = facets
        .iter()
        .all(|facet| !facet.halfspace.slack(&moved).is_negative());
    (is_inside && !limit.is_negative()).then_some(limit)
}

impl Analysis {
    /// Rounds `rough`, which is in the coordinates of the picture, to multiples of `step`. If the
    /// boundary is within the distance `snap_distance`, the result lies exactly on it.
    pub fn snap(&self, rough: &[f64], step: &Rational, snap_distance: f64) -> Vec<Rational> {
        let region = &self.geometry.current.region;
        let point: Vec<Rational> = rough
            .iter()
            .map(|&rate| nearest_multiple(rate, step))
            .collect();
        let distance = |facet: &Facet| {
            let normal: Vec<f64> = facet.coefficients().iter().map(Rational::to_f64).collect();
            let value: f64 = normal.iter().zip(rough).map(|(a, rate)| a * rate).sum();
            (facet.bound().to_f64() - value) / normal.iter().map(|a| a * a).sum::<f64>().sqrt()
        };

        let nearest = region
            .facets()
            .iter()
            .min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let Some(facet) = nearest.filter(|facet| distance(facet).abs() < snap_distance) else {
            return point;
        };

        // Each rate in turn is moved onto the facet. Among the results that stay near the pointer,
        // the one whose new rate is shortest to write is chosen.
        let moved = (0..point.len()).filter_map(|place| {
            let mut moved = point.clone();
            moved[place] = solve_for(place, &facet.halfspace, &point)?;
            let shift = (moved[place].to_f64() - rough[place]).abs();
            (shift < 2.5 * snap_distance + step.to_f64() && region.polytope().contains(&moved))
                .then(|| (moved[place].to_string().len(), moved))
        });

        // Near an edge no single rate may reach the boundary, but the ray from the origin always
        // does.
        moved.min().map(|(_, moved)| moved).unwrap_or_else(|| {
            let exits = region
                .facets()
                .iter()
                .map(|facet| (facet.bound(), dot(facet.coefficients(), &point)));
            let factor = exits
                .filter(|(bound, value)| bound.is_positive() && value.is_positive())
                .map(|(bound, value)| bound / value)
                .min();
            point
                .iter()
                .map(|rate| rate * factor.clone().unwrap_or(Rational::ONE))
                .collect()
        })
    }

    /// A point that lies exactly on `facet`, near `rough`. All but one of its coordinates are
    /// multiples of `step`, or of a finer step where the facet is narrow.
    pub fn point_on_facet(
        &self,
        facet: &Halfspace,
        rough: &[f64],
        step: &Rational,
    ) -> Option<Vec<Rational>> {
        let polytope = self.geometry.current.polytope();
        (0..3).find_map(|refinement| {
            let step = step * Rational::power_of_ten(-refinement);
            let point: Vec<Rational> = rough
                .iter()
                .map(|&rate| nearest_multiple(rate, &step))
                .collect();
            let candidates = (0..point.len()).filter_map(|place| {
                let mut moved = point.clone();
                moved[place] = solve_for(place, facet, &point)?;
                let shift = (&moved[place] - &point[place]).abs();
                let is_near = shift <= &step * Rational::from(3);
                (is_near && polytope.contains(&moved))
                    .then(|| (moved[place].to_string().len(), moved))
            });
            candidates.min().map(|(_, moved)| moved)
        })
    }

    /// Returns the largest servable value on the axis at `place`, with the other coordinates as in
    /// `point`, which is on the axes of the picture.
    pub fn limit_along(&self, place: usize, point: &[Rational]) -> Option<Rational> {
        limit(self.geometry.current.region.facets(), place, point)
    }

    /// The largest servable rate of `object` with the others as they are, if there is one and it is
    /// quick to find.
    pub fn rate_limit(&self, object: Object) -> Option<Rational> {
        let system = &self.facts.system;
        let point = &self.answer.point;

        let axes = self.geometry.section.axes();
        let place = axes.iter().position(|axis| axis.object() == Some(object));

        match place.zip(self.point_on_axes()) {
            Some((place, coordinates)) => self.limit_along(place, &coordinates),
            None if system.solver().is_instant() => system
                .section(&[object], point)
                .ok()?
                .vertices()
                .pop()?
                .pop(),
            None => limit(self.whole.as_ref()?.region.facets(), object.0, point),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::Scene;
    use crate::tests::{number, rates};

    #[test]
    fn a_point_near_the_boundary_lands_exactly_on_it() {
        let analysis = Analysis::of(&Scene::default()).unwrap();
        let snap = |rough: [f64; 3]| analysis.snap(&rough, &number("0.1"), 0.05);
        assert_eq!(snap([0.52, 0.29, -0.2]), rates("0.5,0.3,0"));

        for rough in [
            [1.02, 1.01, 1.0],
            [2.26, 0.12, 0.08],
            [2.02, 0.98, 0.01],
            [2.01, 0.51, 0.49],
        ] {
            assert_eq!(
                analysis.facts.system.headroom(&snap(rough)).unwrap(),
                Some(Rational::ONE),
                "{rough:?}"
            );
        }
        assert_eq!(analysis.rate_limit(Object(1)), Some(number("0.6")));
    }
}
