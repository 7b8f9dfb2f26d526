//! A polytope in floats, with its faces in order and its edges known as seen or hidden.

use crate::figure::plane::{clip_polygon, mean, sides};
use crate::figure::{Piece, Projection, Stroke, World};
use crate::math::{Halfspace, Polytope};

/// Far below a pixel at any zoom; only for drawing.
const EPSILON: f64 = 1e-9;

#[derive(Clone)]
pub struct Face {
    pub corners: Vec<World>,
    pub normal: World,
    pub is_front: bool,
}

impl Face {
    /// Whether it lies in a coordinate plane.
    pub fn is_on_a_wall(&self) -> bool {
        self.corners
            .iter()
            .sum::<World>()
            .iter()
            .any(|&coordinate| coordinate == 0.0)
    }
}

pub struct Edge {
    pub ends: [World; 2],
    pub is_hidden: bool,
}

impl Edge {
    pub fn piece(&self, role: &'static str, stroke: Stroke) -> Piece {
        Piece::Edge {
            ends: self.ends,
            stroke,
            role,
        }
    }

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

pub struct Body {
    pub faces: Vec<Face>,
    pub edges: Vec<Edge>,
    /// The outward unit normal and offset of each plane that bounds it.
    planes: Vec<(World, f64)>,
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

fn plane(halfspace: &Halfspace, projection: &Projection) -> Option<(World, f64)> {
    let largest = halfspace
        .normal
        .iter()
        .map(|a| a.abs())
        .max()
        .filter(|a| a.is_positive())?;
    let normal = World::from_fn(|axis, _| {
        halfspace
            .normal
            .get(axis)
            .map_or(0.0, |a| (a / &largest).to_f64())
    });

    Some((
        normal.normalize(),
        (&halfspace.bound / &largest).to_f64() / projection.extent / normal.norm(),
    ))
}

/// For any plane, the vertices of `polytope` on it, in order around it.
pub fn contacts<'a>(
    polytope: &'a Polytope,
    projection: &'a Projection,
) -> impl Fn(&Halfspace) -> Vec<World> + 'a {
    let points: Vec<World> = polytope
        .vertices()
        .map(|vertex| projection.world(vertex))
        .collect();

    move |halfspace| {
        let plane = plane(halfspace, projection);
        // This runs for every facet in every frame, so floats rule out most vertices before the
        // exact test.
        let is_near = |point: &World| {
            plane.is_none_or(|(normal, offset)| (normal.dot(point) - offset).abs() < EPSILON)
        };
        let touching = (0..points.len()).filter(|&index| {
            is_near(&points[index]) && halfspace.slack(polytope.vertex(index)).is_zero()
        });
        let normal = plane
            .filter(|_| !projection.is_flat)
            .map_or(World::z(), |(normal, _)| normal);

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
        let planes = match points[..] {
            [] => vec![(World::x(), -1.0)],
            _ => polytope
                .halfspaces()
                .iter()
                .filter_map(|halfspace| plane(halfspace, projection))
                .collect(),
        };

        let mut body = Self {
            faces: Vec::new(),
            edges: Vec::new(),
            planes,
        };

        let polygons: Vec<(Vec<usize>, World)> = match flat[..] {
            [] => (polytope.facets().into_iter())
                .filter_map(|(index, corners)| {
                    Some((corners, plane(&polytope.halfspaces()[index], projection)?.0))
                })
                .collect(),
            [axis] => vec![((0..points.len()).collect(), World::ith(axis, 1.0))],
            [_, _] => {
                body.edges.push(Edge {
                    ends: [World::zeros(), points.iter().sum()],
                    is_hidden: false,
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
                    Some(index) => body.edges[index].is_hidden &= !is_front,
                    None => {
                        seen.push([a, b]);
                        body.edges.push(Edge {
                            ends: [points[a], points[b]],
                            is_hidden: !is_front,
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

    /// The parts of this body's faces outside `other`: those to paint before what is inside it, and
    /// those after.
    ///
    /// Each plane of `other` splits off one convex cell, and the side of the plane that the viewer
    /// is on decides whether that cell is in front of all the rest (a binary space partition).
    pub fn outside(&self, other: &Self, projection: &Projection) -> (Vec<Face>, Vec<Face>) {
        let mut before = Vec::new();
        let mut after = Vec::new();
        let mut rest: Vec<(Vec<World>, &Face)> = self
            .faces
            .iter()
            .map(|face| (face.corners.clone(), face))
            .collect();
        rest.sort_by_key(|(_, face)| face.is_front);

        for (normal, offset) in &other.planes {
            let beyond = |point: &World| normal.dot(point) - offset;
            let mut cell = Vec::new();
            for (corners, face) in rest
                .iter_mut()
                .filter(|(corners, _)| corners.iter().any(|c| beyond(c) > EPSILON))
            {
                cell.push(Face {
                    corners: clip_polygon(corners, beyond),
                    ..**face
                });
                *corners = clip_polygon(corners, |point| -beyond(point));
            }

            rest.retain(|(corners, _)| corners.len() >= 3);
            cell.retain(|face| face.corners.len() >= 3);
            if normal.dot(&projection.towards_viewer()) > 0.0 {
                after.splice(0..0, cell);
            } else {
                before.append(&mut cell);
            }
        }
        (before, after)
    }
}
