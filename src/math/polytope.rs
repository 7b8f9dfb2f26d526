//! Exact polytopes in the positive orthant, kept as both vertices and halfspaces.
//!
//! A polytope starts as a simplex, and is cut by one halfspace at a time. This is the double
//! description method: a cut drops the vertices outside the halfspace, and adds one wherever its
//! plane crosses an edge.

use super::{Rational, coprime_scale, dot};
use std::cmp::Ordering;
use std::iter::zip;

/// The points x with `normal · x ≤ bound`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Halfspace {
    pub normal: Vec<Rational>,
    pub bound: Rational,
}

impl Halfspace {
    /// Returns the halfspace on the other side of the same boundary.
    pub fn reversed(&self) -> Self {
        Self {
            normal: self.normal.iter().map(|a| -a).collect(),
            bound: -&self.bound,
        }
    }

    /// Makes the halfspace `sign · x[axis] ≤ bound`.
    pub fn along(axis: usize, dimension: usize, sign: Rational, bound: Rational) -> Self {
        let mut normal = vec![Rational::ZERO; dimension];
        normal[axis] = sign;
        Self { normal, bound }
    }

    /// Returns `bound − normal · point`, which is positive inside and 0 on the plane.
    pub fn slack(&self, point: &[Rational]) -> Rational {
        &self.bound - dot(&self.normal, point)
    }

    /// Rescales the inequality so that its normal consists of coprime integers. The bound may be a
    /// fraction.
    pub fn with_coprime_normal(&self) -> Self {
        self.scaled(&coprime_scale(&self.normal))
    }

    fn scaled(&self, scale: &Rational) -> Self {
        Self {
            normal: self.normal.iter().map(|a| a * scale).collect(),
            bound: &self.bound * scale,
        }
    }

    /// Rescales the inequality so that its normal and its bound together are coprime integers.
    pub fn in_coprime_integers(&self) -> Self {
        self.scaled(&coprime_scale(self.normal.iter().chain([&self.bound])))
    }
}

#[derive(Clone, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
struct Vertex {
    point: Vec<Rational>,
    /// The point in floats, for a quick test of which side of a plane it is on.
    approximate: Vec<f64>,
    /// The indices of the halfspaces whose planes contain the vertex, in ascending order.
    tight: Vec<usize>,
}

impl Vertex {
    fn new(point: Vec<Rational>, tight: Vec<usize>) -> Self {
        Self {
            approximate: point.iter().map(Rational::to_f64).collect(),
            point,
            tight,
        }
    }

    /// Returns the sign of the vertex's slack in `halfspace`. `normal` and `bound` are the same
    /// halfspace in floats, which decide the sign if the slack is about a million times their
    /// rounding error or more. Otherwise it is computed exactly.
    fn side(&self, halfspace: &Halfspace, (normal, bound): &(Vec<f64>, f64)) -> Ordering {
        let mut slack = *bound;
        let mut size = bound.abs();
        for (coefficient, coordinate) in zip(normal, &self.approximate) {
            slack -= coefficient * coordinate;
            // The second term allows for underflow.
            size +=
                (coefficient * coordinate).abs() + 1e-290 * (1.0 + coefficient.abs() + coordinate);
        }

        if slack.abs() > 1e-9 * size {
            slack.total_cmp(&0.0)
        } else {
            halfspace.slack(&self.point).cmp(&Rational::ZERO)
        }
    }
}

/// A bounded convex polytope. It may be flat, a single point or empty.
#[derive(Clone, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Polytope {
    dimension: usize,
    /// The constraints x ≥ 0, then the starting simplex's bound on Σx, then each cut. Some may be
    /// redundant.
    halfspaces: Vec<Halfspace>,
    vertices: Vec<Vertex>,
}

impl Polytope {
    /// Makes the simplex x ≥ 0, Σx ≤ `sum`.
    pub fn simplex(dimension: usize, sum: &Rational) -> Self {
        // A simplex that is a point or empty is made by cutting one of size 1.
        let size = if sum.is_positive() {
            sum
        } else {
            &Rational::ONE
        };
        let nonnegative = |axis| Halfspace::along(axis, dimension, -&Rational::ONE, Rational::ZERO);
        let sum_at_most = |bound: &Rational| Halfspace {
            normal: vec![Rational::ONE; dimension],
            bound: bound.clone(),
        };

        let vertex = |opposite_plane: usize| {
            let coordinate = |axis| {
                if axis == opposite_plane {
                    size.clone()
                } else {
                    Rational::ZERO
                }
            };
            Vertex::new(
                (0..dimension).map(coordinate).collect(),
                (0..=dimension)
                    .filter(|&plane| plane != opposite_plane)
                    .collect(),
            )
        };
        let halfspaces = (0..dimension)
            .map(nonnegative)
            .chain([sum_at_most(size)])
            .collect();

        let mut simplex = Self {
            dimension,
            halfspaces,
            vertices: (0..=dimension).rev().map(vertex).collect(),
        };
        if !sum.is_positive() {
            simplex.cut(sum_at_most(sum));
        }
        simplex
    }

    /// Makes a polytope that has no points.
    pub fn empty(dimension: usize) -> Self {
        Self::simplex(dimension, &-&Rational::ONE)
    }

    /// Keeps the part inside `halfspace`. Vertices that survive keep their order, and new ones
    /// follow.
    pub fn cut(&mut self, halfspace: Halfspace) {
        let index = self.halfspaces.len();
        let approximate = (
            halfspace.normal.iter().map(Rational::to_f64).collect(),
            halfspace.bound.to_f64(),
        );
        let sides: Vec<Ordering> = self
            .vertices
            .iter()
            .map(|vertex| vertex.side(&halfspace, &approximate))
            .collect();
        let outside: Vec<usize> = (0..sides.len())
            .filter(|&vertex| sides[vertex].is_lt())
            .collect();
        let candidates = self.possible_neighbours(&outside, 0..sides.len());

        let mut new_vertices = Vec::new();
        for &outer in &outside {
            let neighbours = self.possible_neighbours(&[outer], candidates.iter().copied());
            let outer_slack = halfspace.slack(self.vertex(outer));
            for &inner in neighbours.iter().filter(|&&vertex| sides[vertex].is_gt()) {
                let Some(mut tight) = self.planes_of_edge(inner, outer, &neighbours) else {
                    continue;
                };
                tight.push(index);

                let inner_slack = halfspace.slack(self.vertex(inner));
                // The slack falls to 0 at this fraction of the way from `inner` to `outer`.
                let share = &inner_slack / (&inner_slack - &outer_slack);
                let between = |(a, b): (&Rational, &Rational)| {
                    if a == b {
                        a.clone()
                    } else {
                        a + (b - a) * &share
                    }
                };
                new_vertices.push(Vertex::new(
                    zip(self.vertex(inner), self.vertex(outer))
                        .map(between)
                        .collect(),
                    tight,
                ));
            }
        }

        let mut sides = sides.into_iter();
        self.vertices.retain_mut(|vertex| {
            let side = sides.next();
            if side == Some(Ordering::Equal) {
                vertex.tight.push(index);
            }
            side != Some(Ordering::Less)
        });
        self.vertices.append(&mut new_vertices);
        self.halfspaces.push(halfspace);
    }

    /// Selects the vertices of `among` that lie on at least d − 1 of the planes through `vertices`.
    /// In dimension d an edge lies on that many planes, so only those can share an edge with one of
    /// `vertices`.
    fn possible_neighbours(
        &self,
        vertices: &[usize],
        among: impl Iterator<Item = usize>,
    ) -> Vec<usize> {
        let mut is_tight = vec![false; self.halfspaces.len()];
        for &plane in vertices
            .iter()
            .flat_map(|&vertex| &self.vertices[vertex].tight)
        {
            is_tight[plane] = true;
        }
        let shared = |vertex: usize| {
            self.vertices[vertex]
                .tight
                .iter()
                .filter(|&&plane| is_tight[plane])
                .count()
        };
        among
            .filter(|&vertex| shared(vertex) + 1 >= self.dimension)
            .collect()
    }

    /// Returns the planes through both `a` and `b`, if the two share an edge. They do exactly when
    /// no third vertex lies on all those planes.
    fn planes_of_edge(&self, a: usize, b: usize, candidates: &[usize]) -> Option<Vec<usize>> {
        let shared = sorted_intersection(&self.vertices[a].tight, &self.vertices[b].tight);
        let mut others = candidates.iter().filter(|&&other| other != a && other != b);
        others
            .all(|&other| !is_subset(&shared, &self.vertices[other].tight))
            .then_some(shared)
    }

    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// Returns every constraint in the order in which it was added, including redundant ones.
    pub fn halfspaces(&self) -> &[Halfspace] {
        &self.halfspaces
    }

    pub fn vertices(&self) -> impl ExactSizeIterator<Item = &[Rational]> {
        self.vertices.iter().map(|vertex| vertex.point.as_slice())
    }

    /// Returns the vertices in floats, in the order of [`Self::vertices`].
    pub fn approximate_vertices(&self) -> impl Iterator<Item = &[f64]> + Clone {
        self.vertices.iter().map(|vertex| &vertex.approximate[..])
    }

    pub fn vertex(&self, index: usize) -> &[Rational] {
        &self.vertices[index].point
    }

    pub fn is_empty(&self) -> bool {
        self.vertices.is_empty()
    }

    pub fn contains(&self, point: &[Rational]) -> bool {
        self.halfspaces
            .iter()
            .all(|halfspace| !halfspace.slack(point).is_negative())
    }

    /// Whether this polytope is a subset of `other`.
    pub fn is_inside(&self, other: &Self) -> bool {
        self.vertices().all(|vertex| other.contains(vertex))
    }

    /// Lists, for each halfspace, the vertices on its plane.
    fn incidence(&self) -> Vec<Vec<usize>> {
        let mut planes = vec![Vec::new(); self.halfspaces.len()];
        for (index, vertex) in self.vertices.iter().enumerate() {
            for &plane in &vertex.tight {
                planes[plane].push(index);
            }
        }
        planes
    }

    /// Lists each facet as the index of the first halfspace that defines it, and its vertices. The
    /// facets of a flat polytope are taken within its affine hull.
    pub fn facets(&self) -> Vec<(usize, Vec<usize>)> {
        facets_among(self.incidence(), self.vertices.len())
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let mut both = self.clone();
        for halfspace in other.halfspaces[self.dimension..].iter() {
            both.cut(halfspace.clone());
        }
        both
    }

    /// Interpolates between `self`, at share 0, and `other`, at share 1. Each plane of either
    /// polytope moves in parallel, from where it supports `self` to where it supports `other`.
    pub fn blend(&self, other: &Self, share: &Rational) -> Self {
        let support = |polytope: &Self, normal: &[Rational]| {
            polytope
                .vertices()
                .map(|vertex| dot(normal, vertex))
                .max()
                .unwrap_or_default()
        };
        let between = |normal: &[Rational]| {
            let start = support(self, normal);
            (support(other, normal) - &start) * share + start
        };

        let mut blend = Self::simplex(
            self.dimension,
            &between(&vec![Rational::ONE; self.dimension]),
        );
        for halfspace in [self, other]
            .iter()
            .flat_map(|polytope| &polytope.halfspaces[self.dimension + 1..])
        {
            blend.cut(Halfspace {
                normal: halfspace.normal.clone(),
                bound: between(&halfspace.normal),
            });
        }
        blend
    }
}

/// Finds the facets of a face with `size` vertices, given the vertices that it has on each plane.
/// The facets are the maximal proper subsets among those, and each comes with its index in
/// `intersections`.
pub(super) fn facets_among(
    intersections: Vec<Vec<usize>>,
    size: usize,
) -> Vec<(usize, Vec<usize>)> {
    let mut intersections: Vec<_> = intersections
        .into_iter()
        .enumerate()
        .filter(|(_, intersection)| (1..size).contains(&intersection.len()))
        .collect();
    intersections.sort_by_key(|(_, intersection)| std::cmp::Reverse(intersection.len()));

    let mut facets: Vec<(usize, Vec<usize>)> = Vec::new();
    for (plane, intersection) in intersections {
        if !facets
            .iter()
            .any(|(_, larger)| is_subset(&intersection, larger))
        {
            facets.push((plane, intersection));
        }
    }
    facets
}

/// Intersects two lists that are in ascending order.
fn sorted_intersection(first: &[usize], second: &[usize]) -> Vec<usize> {
    first
        .iter()
        .copied()
        .filter(|member| second.binary_search(member).is_ok())
        .collect()
}

/// Whether every member of `part` is in `whole`, which must be in ascending order.
fn is_subset(part: &[usize], whole: &[usize]) -> bool {
    part.iter()
        .all(|member| whole.binary_search(member).is_ok())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cube(dimension: usize, side: usize) -> Polytope {
        let mut cube = Polytope::simplex(dimension, &100.into());
        for axis in 0..dimension {
            cube.cut(Halfspace::along(
                axis,
                dimension,
                Rational::ONE,
                side.into(),
            ));
        }
        cube
    }

    #[test]
    fn a_cube_has_its_known_faces_and_volume() {
        let cube = cube(4, 3);
        assert_eq!((cube.vertices().len(), cube.facets().len()), (16, 8));
        assert_eq!(cube.volume(), 81.into());
    }

    #[test]
    fn cuts_through_vertices_leave_flat_single_and_empty_polytopes() {
        let mut shape = cube(3, 1);
        shape.cut(Halfspace::along(2, 3, Rational::ONE, Rational::ZERO));
        assert_eq!(
            (shape.vertices().len(), shape.facets().len(), shape.volume()),
            (4, 4, Rational::ZERO)
        );

        assert_eq!(
            shape
                .intersection(&Polytope::simplex(3, &Rational::ZERO))
                .vertices()
                .len(),
            1
        );
        assert!(Polytope::simplex(3, &-&Rational::ONE).is_empty());
    }

    #[test]
    fn a_blend_runs_from_one_shape_to_the_other() {
        let from = Polytope::simplex(3, &Rational::ONE);
        let to = cube(3, 2);
        let middle = from.blend(&to, &Rational::ratio(1, 2));
        assert_eq!(from.blend(&to, &Rational::ZERO).volume(), from.volume());
        assert_eq!(from.blend(&to, &Rational::ONE).volume(), to.volume());
        assert!(from.is_inside(&middle) && middle.is_inside(&to) && !to.is_inside(&middle));
    }
}
