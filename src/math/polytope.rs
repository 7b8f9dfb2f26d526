//! Exact polytopes in the positive orthant, kept as both vertices and halfspaces (double
//! description).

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
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
struct Vertex {
    point: Vec<Rational>,
    rough: Vec<f64>,
    /// The halfspaces on whose planes it lies, in order.
    tight: Vec<usize>,
}

impl Vertex {
    fn new(point: Vec<Rational>, tight: Vec<usize>) -> Self {
        Self {
            rough: point.iter().map(Rational::to_f64).collect(),
            point,
            tight,
        }
    }

    /// The sign of the slack. Floats settle it where it is a million times their rounding error.
    fn side(&self, halfspace: &Halfspace, (normal, bound): &(Vec<f64>, f64)) -> Ordering {
        let mut slack = *bound;
        let mut size = bound.abs();
        for (coefficient, coordinate) in zip(normal, &self.rough) {
            slack -= coefficient * coordinate;
            // The second term is for what underflows.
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

/// It may be flat, a single point or empty.
#[derive(Clone, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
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

        let vertex = |apart: usize| {
            let coordinate = |axis| {
                if axis == apart {
                    size.clone()
                } else {
                    Rational::ZERO
                }
            };
            Vertex::new(
                (0..dimension).map(coordinate).collect(),
                (0..=dimension).filter(|&plane| plane != apart).collect(),
            )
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
        let rough = (
            halfspace.normal.iter().map(Rational::to_f64).collect(),
            halfspace.bound.to_f64(),
        );
        let sides: Vec<Ordering> = self
            .vertices
            .iter()
            .map(|vertex| vertex.side(&halfspace, &rough))
            .collect();
        let outside: Vec<usize> = (0..sides.len())
            .filter(|&vertex| sides[vertex].is_lt())
            .collect();
        let near = self.near(&outside, 0..sides.len());

        let mut crossings = Vec::new();
        for &outer in &outside {
            let neighbours = self.near(&[outer], near.iter().copied());
            let beyond = halfspace.slack(self.vertex(outer));
            for &inner in neighbours.iter().filter(|&&vertex| sides[vertex].is_gt()) {
                let Some(mut tight) = self.planes_of_edge(inner, outer, &neighbours) else {
                    continue;
                };
                tight.push(index);

                let within = halfspace.slack(self.vertex(inner));
                let share = &within / (&within - &beyond);
                let between = |(a, b): (&Rational, &Rational)| {
                    if a == b {
                        a.clone()
                    } else {
                        a + (b - a) * &share
                    }
                };
                crossings.push(Vertex::new(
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
        self.vertices.append(&mut crossings);
        self.halfspaces.push(halfspace);
    }

    /// Those of `among` that are on enough of the planes of `vertices` to share an edge with one.
    fn near(&self, vertices: &[usize], among: impl Iterator<Item = usize>) -> Vec<usize> {
        let mut is_theirs = vec![false; self.halfspaces.len()];
        for &plane in vertices
            .iter()
            .flat_map(|&vertex| &self.vertices[vertex].tight)
        {
            is_theirs[plane] = true;
        }
        let shared = |vertex: usize| {
            self.vertices[vertex]
                .tight
                .iter()
                .filter(|&&plane| is_theirs[plane])
                .count()
        };
        among
            .filter(|&vertex| shared(vertex) + 1 >= self.dimension)
            .collect()
    }

    /// Two vertices share an edge exactly when no third lies on all the planes that they share.
    fn planes_of_edge(&self, a: usize, b: usize, near: &[usize]) -> Option<Vec<usize>> {
        let shared = common(&self.vertices[a].tight, &self.vertices[b].tight);
        let mut others = near.iter().filter(|&&other| other != a && other != b);
        others
            .all(|&other| !is_subset(&shared, &self.vertices[other].tight))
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
    fn incidence(&self) -> Vec<Vec<usize>> {
        let mut planes = vec![Vec::new(); self.halfspaces.len()];
        for (index, vertex) in self.vertices.iter().enumerate() {
            for &plane in &vertex.tight {
                planes[plane].push(index);
            }
        }
        planes
    }

    /// Each facet as the index of its first halfspace, and its vertices. A flat polytope's are
    /// relative.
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

/// The facets of a face of `size` vertices, from where planes meet it: the largest of the proper
/// parts, each with its place in `meets`.
pub(super) fn facets_among(meets: Vec<Vec<usize>>, size: usize) -> Vec<(usize, Vec<usize>)> {
    let mut meets: Vec<_> = meets
        .into_iter()
        .enumerate()
        .filter(|(_, meet)| (1..size).contains(&meet.len()))
        .collect();
    meets.sort_by_key(|(_, meet)| std::cmp::Reverse(meet.len()));

    let mut facets: Vec<(usize, Vec<usize>)> = Vec::new();
    for (plane, meet) in meets {
        if !facets.iter().any(|(_, larger)| is_subset(&meet, larger)) {
            facets.push((plane, meet));
        }
    }
    facets
}

/// Of two ordered lists.
fn common(first: &[usize], second: &[usize]) -> Vec<usize> {
    first
        .iter()
        .copied()
        .filter(|member| second.binary_search(member).is_ok())
        .collect()
}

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
