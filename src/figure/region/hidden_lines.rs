//! Hidden-line removal against one convex body.

use super::body::{Body, Plane};
use crate::figure::plane::mean;
use crate::figure::{Projection, World};

/// A point counts as hidden only if it is this far behind the body, so that lines on the body's own
/// surface are seen. It is far below a pixel at any zoom.
const DEPTH_BIAS: f64 = 1e-7;

/// The space that a body hides from the viewer. It is convex, since it lies behind all of the
/// body's front faces and inside its silhouette. The default value hides nothing.
#[derive(Default)]
pub struct Occluder {
    planes: Vec<Plane>,
}

impl Occluder {
    pub fn new(body: &Body, projection: &Projection) -> Self {
        // A body with fewer faces than a tetrahedron is flat, and counts as hiding nothing.
        if body.faces.len() < 4 {
            return Self::default();
        }
        let corners: Vec<World> = body.edges.iter().flat_map(|edge| edge.ends).collect();
        let centre = mean(&corners);

        let fronts = body.faces.iter().filter(|face| face.is_front);
        let mut planes: Vec<Plane> = fronts
            .map(|face| Plane::through(&face.corners[0], face.normal))
            .collect();
        for edge in body.edges.iter().filter(|edge| edge.front_faces == 1) {
            let [start, end] = edge.ends;
            if let Some(normal) = (end - start)
                .cross(&projection.towards_viewer())
                .try_normalize(1e-12)
            {
                let outwards = normal * normal.dot(&(start - centre)).signum();
                planes.push(Plane::through(&start, outwards));
            }
        }
        Self { planes }
    }

    pub fn hides(&self, point: &World) -> bool {
        !self.planes.is_empty()
            && self
                .planes
                .iter()
                .all(|plane| plane.depth(point) > DEPTH_BIAS)
    }

    /// Splits a segment into consecutive parts, each with whether it is hidden.
    pub fn split(&self, [start, end]: [World; 2]) -> Vec<([World; 2], bool)> {
        let (mut enters, mut leaves) = (0.0f64, 1.0f64);
        for plane in &self.planes {
            let [first, last] = [start, end].map(|point| plane.depth(&point) - DEPTH_BIAS);
            let crossing = first / (first - last);
            match (first > 0.0, last > 0.0) {
                (true, true) => {}
                (true, false) => leaves = leaves.min(crossing),
                (false, true) => enters = enters.max(crossing),
                (false, false) => leaves = 0.0,
            }
        }
        if self.planes.is_empty() || enters >= leaves {
            return vec![([start, end], false)];
        }

        const MIN_PART_SHARE: f64 = 1e-4;
        [
            (0.0, enters, false),
            (enters, leaves, true),
            (leaves, 1.0, false),
        ]
        .into_iter()
        .filter(|(from, to, _)| to - from > MIN_PART_SHARE)
        .map(|(from, to, is_hidden)| ([from, to].map(|share| start.lerp(&end, share)), is_hidden))
        .collect()
    }
}
