//! Converts a polytope to floats for drawing. Each face gets its corners in cyclic order, and each
//! face and edge is marked as turned towards the viewer or hidden.

use crate::figure::plane::{mean, sides};
use crate::figure::{Projection, World};
use crate::math::{Halfspace, Polytope};

/// The tolerance of the floating-point tests, which are used only for drawing. It is far below a
/// pixel at any zoom.
const EPSILON: f64 = 1e-9;

#[derive(Clone)]
pub struct Face {
    pub corners: Vec<World>,
    pub normal: World,
    /// Whether the face is turned towards the viewer.
    pub is_front: bool,
}

pub struct Edge {
    pub ends: [World; 2],
    /// How many of the faces at this edge face the viewer: none if it is hidden, and one if it is on
    /// the body's outline.
    pub front_faces: u8,
}

impl Edge {
    /// Whether it lies in a coordinate plane.
    pub fn is_on_a_wall(&self) -> bool {
        (self.ends[0] + self.ends[1])
            .iter()
            .any(|&coordinate| coordinate == 0.0)
    }

    pub fn is_on_an_axis(&self) -> bool {
        (self.ends[0] + self.ends[1])
            .iter()
            .filter(|&&coordinate| coordinate != 0.0)
            .count()
            <= 1
    }
}

/// The faces and edges of a polytope in world coordinates, as seen by one camera.
pub struct Body {
    pub faces: Vec<Face>,
    pub edges: Vec<Edge>,
}

/// The corners of a convex polygon, as indices in order around it.
fn around(points: &[World], mut indices: Vec<usize>, normal: &World) -> Vec<usize> {
    let centre = mean(
        &indices
            .iter()
            .map(|&index| points[index])
            .collect::<Vec<_>>(),
    );
    let Some(first) = indices.first().map(|&index| points[index] - centre) else {
        return indices;
    };

    let angle = |index: usize| {
        normal
            .cross(&first)
            .dot(&(points[index] - centre))
            .atan2(first.dot(&(points[index] - centre)))
    };
    indices.sort_by(|&a, &b| angle(a).total_cmp(&angle(b)));
    indices
}

/// The boundary of a halfspace, in floats.
#[derive(Clone, Copy)]
pub struct Plane {
    /// The unit normal, which points out of the halfspace.
    pub normal: World,
    offset: f64,
}

impl Plane {
    pub fn through(point: &World, normal: World) -> Self {
        Self {
            normal,
            offset: normal.dot(point),
        }
    }

    /// Returns the boundary of `halfspace` in world coordinates, or `None` if all its coefficients
    /// are 0.
    pub fn of(halfspace: &Halfspace, projection: &Projection) -> Option<Self> {
        // The coefficients may be too large for floats, so they are first divided by the largest.
        let coefficients = halfspace.normal.iter().map(|a| a.abs());
        let largest = coefficients.max().filter(|a| a.is_positive())?;
        let normal = World::from_fn(|axis, _| {
            let coefficient = halfspace.normal.get(axis);
            coefficient.map_or(0.0, |a| (a / &largest).to_f64() * projection.extents[axis])
        });

        Some(Self {
            normal: normal.normalize(),
            offset: (&halfspace.bound / &largest).to_f64() / normal.norm(),
        })
    }

    /// The planes that bound a polytope. An empty one gets a plane that excludes every demand.
    pub fn all_of(polytope: &Polytope, projection: &Projection) -> Vec<Self> {
        if polytope.is_empty() {
            return vec![Self::through(&-World::x(), World::x())];
        }
        let halfspaces = polytope.halfspaces().iter();
        halfspaces
            .filter_map(|halfspace| Self::of(halfspace, projection))
            .collect()
    }

    /// The distance of a point from the plane, which is positive inside the halfspace.
    pub fn depth(&self, point: &World) -> f64 {
        self.offset - self.normal.dot(point)
    }
}

/// Returns a function that gives the vertices of `polytope` on the boundary of a halfspace, in
/// cyclic order.
pub fn face_vertices<'a>(
    polytope: &'a Polytope,
    projection: &'a Projection,
) -> impl Fn(&Halfspace) -> Vec<World> + 'a {
    let points: Vec<World> = polytope
        .vertices()
        .map(|vertex| projection.world(vertex))
        .collect();

    move |halfspace| {
        let plane = Plane::of(halfspace, projection);
        // This runs for every facet in every frame, so floats rule out most vertices before the
        // exact test.
        let is_near = |point: &World| plane.is_none_or(|plane| plane.depth(point).abs() < EPSILON);
        let touching = (0..points.len()).filter(|&index| {
            is_near(&points[index]) && halfspace.slack(polytope.vertex(index)).is_zero()
        });
        let normal = plane
            .filter(|_| !projection.is_flat)
            .map_or(World::z(), |plane| plane.normal);

        around(&points, touching.collect(), &normal)
            .into_iter()
            .map(|index| points[index])
            .collect()
    }
}

impl Body {
    pub fn new(polytope: &Polytope, projection: &Projection) -> Self {
        let points: Vec<World> = polytope
            .vertices()
            .map(|vertex| projection.world(vertex))
            .collect();
        let flat: Vec<usize> = (0..3)
            .filter(|&axis| points.iter().all(|point| point[axis] == 0.0))
            .collect();
        let mut body = Self {
            faces: Vec::new(),
            edges: Vec::new(),
        };

        // `flat` has the axes on which every vertex is 0. With none the body is a solid, with one a
        // polygon, with two a segment, and with three the origin.
        let polygons: Vec<(Vec<usize>, World)> = match flat[..] {
            [] => (polytope.facets().into_iter())
                .filter_map(|(index, corners)| {
                    Some((
                        corners,
                        Plane::of(&polytope.halfspaces()[index], projection)?.normal,
                    ))
                })
                .collect(),
            [axis] => vec![((0..points.len()).collect(), World::ith(axis, 1.0))],
            [_, _] => {
                body.edges.push(Edge {
                    ends: [World::zeros(), points.iter().sum()],
                    front_faces: 1,
                });
                Vec::new()
            }
            _ => Vec::new(),
        };

        let mut seen: Vec<[usize; 2]> = Vec::new();
        for (corners, normal) in polygons {
            let corners = around(&points, corners, &normal);
            let is_front = !flat.is_empty() || normal.dot(&projection.towards_viewer()) > EPSILON;

            for [a, b] in sides(&corners) {
                match seen
                    .iter()
                    .position(|&other| other == [b, a] || other == [a, b])
                {
                    Some(index) => body.edges[index].front_faces += u8::from(is_front),
                    None => {
                        seen.push([a, b]);
                        body.edges.push(Edge {
                            ends: [points[a], points[b]],
                            front_faces: u8::from(is_front),
                        });
                    }
                }
            }

            body.faces.push(Face {
                corners: corners.iter().map(|&index| points[index]).collect(),
                normal,
                is_front,
            });
        }
        body
    }
}
