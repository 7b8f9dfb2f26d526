//! Exact polytopes in the positive orthant, kept as both vertices and halfspaces (double
//! description).

use super::{Rational, coprime_scale, dot};
use fixedbitset::FixedBitSet;
use std::iter::zip;

/// The points x with `normal · x ≤ bound`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Halfspace {
    pub normal: Vec<Rational>,
    pub bound: Rational,
}

impl Halfspace {
    /// `sign · x[axis] ≤ bound`.
    pub fn along(axis: usize, dimension: usize, sign: Rational, bound: Rational) -> Self {
        let mut normal = vec![Rational::ZERO; dimension];
        normal[axis] = sign;
        Self { normal, bound }
    }

    /// Positive inside, 0 on the plane.
    pub fn slack(&self, point: &[Rational]) -> Rational {
        &self.bound - dot(&self.normal, point)
    }

    /// With only its left side in coprime integers.
    pub fn with_coprime_normal(&self) -> Self {
        self.scaled(&coprime_scale(&self.normal))
    }

    fn scaled(&self, scale: &Rational) -> Self {
        Self {
            normal: self.normal.iter().map(|a| a * scale).collect(),
            bound: &self.bound * scale,
        }
    }

    pub fn in_coprime_integers(&self) -> Self {
        self.scaled(&coprime_scale(self.normal.iter().chain([&self.bound])))
    }
}

#[derive(Clone, Debug)]
struct Vertex {
    point: Vec<Rational>,
    /// The halfspaces on whose planes it lies.
    tight: FixedBitSet,
}

/// It may be flat, a single point or empty.
#[derive(Clone, Debug)]
pub struct Polytope {
    dimension: usize,
    /// First x ≥ 0, then the starting simplex, then each cut. Some may be redundant.
    halfspaces: Vec<Halfspace>,
    vertices: Vec<Vertex>,
}

impl Polytope {
    /// x ≥ 0 and Σx ≤ `sum`.
    pub fn simplex(dimension: usize, sum: &Rational) -> Self {
        let size = if sum.is_positive() {
            sum
        } else {
            &Rational::ONE
        };
        let floor = |axis| Halfspace::along(axis, dimension, -&Rational::ONE, Rational::ZERO);
        let roof = |bound: &Rational| Halfspace {
            normal: vec![Rational::ONE; dimension],
            bound: bound.clone(),
        };

        let vertex = |apart: usize| Vertex {
            point: (0..dimension)
                .map(|axis| {
                    if axis == apart {
                        size.clone()
                    } else {
                        Rational::ZERO
                    }
                })
                .collect(),
            tight: (0..=dimension).filter(|&plane| plane != apart).collect(),
        };
        let halfspaces = (0..dimension).map(floor).chain([roof(size)]).collect();

        let mut simplex = Self {
            dimension,
            halfspaces,
            vertices: (0..=dimension).rev().map(vertex).collect(),
        };
        if !sum.is_positive() {
            simplex.cut(roof(sum));
        }
        simplex
    }

    /// Keeps the part inside `halfspace`. Vertices that survive keep their order, and new ones
    /// follow.
    pub fn cut(&mut self, halfspace: Halfspace) {
        let index = self.halfspaces.len();
        let slacks: Vec<Rational> = self
            .vertices()
            .map(|point| halfspace.slack(point))
            .collect();

        let mut crossings = Vec::new();
        for outer in (0..slacks.len()).filter(|&v| slacks[v].is_negative()) {
            for inner in (0..slacks.len()).filter(|&v| slacks[v].is_positive()) {
                let Some(mut tight) = self.planes_of_edge(inner, outer) else {
                    continue;
                };
                tight.grow_and_insert(index);

                let share = &slacks[inner] / (&slacks[inner] - &slacks[outer]);
                let ends = zip(&self.vertices[inner].point, &self.vertices[outer].point);
                let point = ends
                    .map(|(a, b)| {
                        if a == b {
                            a.clone()
                        } else {
                            a + (b - a) * &share
                        }
                    })
                    .collect();
                crossings.push(Vertex { point, tight });
            }
        }

        let mut slacks = slacks.iter();
        self.vertices.retain_mut(|vertex| {
            slacks.next().is_some_and(|slack| {
                if slack.is_zero() {
                    vertex.tight.grow_and_insert(index);
                }
                !slack.is_negative()
            })
        });
        self.vertices.append(&mut crossings);
        self.halfspaces.push(halfspace);
    }

    /// Two vertices share an edge exactly when no third lies on all the planes that they share.
    fn planes_of_edge(&self, a: usize, b: usize) -> Option<FixedBitSet> {
        let first = &self.vertices[a].tight;
        let second = &self.vertices[b].tight;
        if first.intersection_count(second) + 1 < self.dimension {
            return None;
        }

        let shared = first & second;
        let mut others = self
            .vertices
            .iter()
            .enumerate()
            .filter(|&(v, _)| v != a && v != b);
        others
            .all(|(_, other)| !shared.is_subset(&other.tight))
            .then_some(shared)
    }

    pub fn dimension(&self) -> usize {
        self.dimension
    }

    pub fn halfspaces(&self) -> &[Halfspace] {
        &self.halfspaces
    }

    pub fn vertices(&self) -> impl ExactSizeIterator<Item = &[Rational]> {
        self.vertices.iter().map(|vertex| vertex.point.as_slice())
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

    pub fn is_inside(&self, other: &Self) -> bool {
        self.vertices().all(|vertex| other.contains(vertex))
    }

    /// For each halfspace, the vertices on its plane.
    pub(super) fn incidence(&self) -> Vec<FixedBitSet> {
        let mut planes =
            vec![FixedBitSet::with_capacity(self.vertices.len()); self.halfspaces.len()];
        for (index, vertex) in self.vertices.iter().enumerate() {
            for plane in vertex.tight.ones() {
                planes[plane].insert(index);
            }
        }
        planes
    }

    pub(super) fn all_vertices(&self) -> FixedBitSet {
        let mut all = FixedBitSet::with_capacity(self.vertices.len());
        all.insert_range(..);
        all
    }

    /// Each facet as the index of its first halfspace, and its vertices. A flat polytope's are
    /// relative.
    pub fn facets(&self) -> Vec<(usize, Vec<usize>)> {
        let facets = facets_of(&self.all_vertices(), &self.incidence());
        facets
            .into_iter()
            .map(|(plane, vertices)| (plane, vertices.ones().collect()))
            .collect()
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let mut both = self.clone();
        for halfspace in other.halfspaces[self.dimension..].iter() {
            both.cut(halfspace.clone());
        }
        both
    }

    /// A shape between two polytopes, which is `self` at share 0 and `other` at 1: each plane of
    /// either slides from where it touches the one to where it touches the other.
    pub fn blend(&self, other: &Self, share: &Rational) -> Self {
        let reach = |polytope: &Self, normal: &[Rational]| {
            polytope
                .vertices()
                .map(|vertex| dot(normal, vertex))
                .max()
                .unwrap_or_default()
        };
        let between = |normal: &[Rational]| {
            let start = reach(self, normal);
            (reach(other, normal) - &start) * share + start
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

/// The facets of a face are the maximal proper sets in which planes meet it.
pub(super) fn facets_of(face: &FixedBitSet, planes: &[FixedBitSet]) -> Vec<(usize, FixedBitSet)> {
    let size = face.count_ones(..);
    let counts = planes.iter().map(|plane| face.intersection_count(plane));
    let mut meets: Vec<(usize, usize)> = counts
        .enumerate()
        .filter(|(_, count)| (1..size).contains(count))
        .collect();
    meets.sort_by_key(|&(_, count)| std::cmp::Reverse(count));

    let mut facets: Vec<(usize, FixedBitSet)> = Vec::new();
    for (plane, count) in meets {
        if facets
            .iter()
            .all(|(_, larger)| larger.intersection_count(&planes[plane]) < count)
        {
            facets.push((plane, face & &planes[plane]));
        }
    }
    facets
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
