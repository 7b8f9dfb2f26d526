//! The cutaway of a 3D picture of the nested regions S₀ ⊂ … ⊂ S_k. The solid is cut open along the
//! vertical plane through the origin and the demand λ, so that the inner regions show.
//!
//! Every region contains the origin, so on this plane they lie inside one another, and λ lies in
//! the band of the first one that serves it.

use super::body::Plane;
use crate::figure::{FigureInput, Projection, World};
use crate::math::{Halfspace, Polytope, Rational};
use crate::scene::{Camera, Layer};

/// The horizontal direction of the cut when λ does not determine one. All three rates vary in that
/// plane, so every step of the chain shows.
const DEFAULT_DIRECTION: [usize; 2] = [5, 2];
/// The default camera is turned until its azimuth differs from the cut's by at least this many
/// degrees.
const MIN_VIEWING_ANGLE: f64 = 50.0;

/// A vertical cutting plane through the origin.
pub struct Cut {
    /// The first two rates of some point of the plane that is off the third axis.
    direction: [Rational; 2],
}

impl Cut {
    /// The cut, if the picture is of a nested chain that is cut open.
    pub fn of(input: &FigureInput) -> Option<Self> {
        let outermost = input.nested_chain()?.regions.last()?;
        if input.is_flat() || input.shows(Layer::UNCUT) || outermost.shape.volume.is_zero() {
            return None;
        }
        let through_point = input
            .point()
            .map(|point| [point[0].clone(), point[1].clone()]);
        let direction = through_point
            .filter(|rates| rates.iter().any(Rational::is_positive))
            .unwrap_or(DEFAULT_DIRECTION.map(Rational::from));
        Some(Self { direction })
    }

    /// Returns the horizontal unit vector in the cutting plane. It relies on the first two axes
    /// having the same scale.
    pub fn along(&self) -> World {
        let total = &self.direction[0] + &self.direction[1];
        let [x, y] = self
            .direction
            .each_ref()
            .map(|rate| (rate / &total).to_f64());
        World::new(x, y, 0.0).normalize()
    }

    /// Says where the plane is: by λ if it goes through that, and otherwise by its equation.
    pub fn description(&self, input: &FigureInput) -> String {
        if input
            .point()
            .is_some_and(|point| point[..2] == self.direction)
        {
            return "through 0 and λ".into();
        }
        let names = input.analysis.geometry.section.axis_names();
        let [x, y] = &self.direction;
        format!("at {y}{} = {x}{}", names[0], names[1])
    }

    /// Returns `camera`, turned if necessary so that the face of the cut can be seen.
    pub fn seen_from(&self, camera: Camera) -> Camera {
        let along = self.along();
        let bearing = along.y.atan2(along.x).to_degrees();
        let angle = camera.azimuth - bearing;
        let azimuth = bearing + angle.abs().max(MIN_VIEWING_ANGLE).copysign(angle);
        Camera { azimuth, ..camera }
    }

    /// Returns the cutting plane, with its normal towards the viewer. The part of the solid behind
    /// it is kept.
    pub fn plane(&self, projection: &Projection) -> Plane {
        let normal = World::z().cross(&self.along());
        let sign = if self.is_seen_from_second_axis(projection) {
            1.0
        } else {
            -1.0
        };
        Plane::through(&World::zeros(), normal * sign)
    }

    fn is_seen_from_second_axis(&self, projection: &Projection) -> bool {
        World::z()
            .cross(&self.along())
            .dot(&projection.towards_viewer())
            > 0.0
    }

    /// The part of `polytope` that stays, and the part that is cut away.
    pub fn parts(&self, polytope: &Polytope, projection: &Projection) -> [Polytope; 2] {
        let [x, y] = &self.direction;
        let mut normals = [[-y, x.clone()], [y.clone(), -x]];
        if !self.is_seen_from_second_axis(projection) {
            normals.reverse();
        }
        normals.map(|[first, second]| {
            let mut part = polytope.clone();
            part.cut(Halfspace {
                normal: vec![first, second, Rational::ZERO],
                bound: Rational::ZERO,
            });
            part
        })
    }

    /// Returns the rates of the point in the plane whose third rate is `height`, and the larger of
    /// whose other two rates is `larger`.
    pub fn rates_at(&self, larger: &Rational, height: Rational) -> Vec<Rational> {
        let [x, y] = &self.direction;
        let factor = larger / x.max(y);
        vec![x * &factor, y * &factor, height]
    }
}
