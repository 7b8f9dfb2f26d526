//! Computes the exact volume of a polytope, by recursion over its faces.
//!
//! A face of dimension d is a union of pyramids. Their apex is the face's first vertex, and their
//! bases are the facets that do not contain it. Each has the volume base × height / d. True lengths
//! would need square roots, so each face is measured in its projection on d of the axes. For the
//! whole polytope those are all the axes. A face that several others share is measured only once.

use super::polytope::facets_among;
use super::{Polytope, Rational};
use crate::progress;
use std::collections::HashMap;
use std::convert::Infallible;
use std::iter::zip;
use std::rc::Rc;

/// The size and the directions of a face.
struct Measure {
    /// The volume of the face's projection on the pivot axes of `basis`.
    volume: Rational,
    /// An echelon basis of the face's directions, sorted by pivot axis.
    basis: Vec<Direction>,
}

/// A vector of an echelon basis.
#[derive(Clone)]
struct Direction {
    /// The axis of the first nonzero entry, which is 1.
    pivot: usize,
    vector: Rc<[Rational]>,
}

/// A facet of a face, as the indices of its vertices in ascending order.
type Facet = Vec<usize>;

/// Keeps only the vertices of each facet, since a volume does not depend on the planes.
fn vertex_lists(facets: Vec<(usize, Facet)>) -> Vec<Facet> {
    facets.into_iter().map(|(_, facet)| facet).collect()
}

struct Measurer<'a, E> {
    /// This function is told how many faces are done, and stops the work by returning an error.
    report: fn(usize) -> Result<(), E>,
    polytope: &'a Polytope,
    /// The faces measured so far, by their vertices.
    known: HashMap<Vec<usize>, Rc<Measure>>,
}

impl Polytope {
    /// Returns the volume, which is 0 if the polytope is flat or empty.
    pub fn volume(&self) -> Rational {
        let Ok(volume) = self.volume_with(|_| Ok::<(), Infallible>(()));
        volume
    }

    /// Returns the volume like [`Self::volume`], but reports progress and fails if the work is
    /// cancelled.
    pub fn cancellable_volume(&self) -> crate::Result<Rational> {
        self.volume_with(|faces| progress::report("Faces measured", faces))
    }

    fn volume_with<E>(&self, report: fn(usize) -> Result<(), E>) -> Result<Rational, E> {
        let mut measurer = Measurer {
            polytope: self,
            known: HashMap::new(),
            report,
        };
        let all: Vec<usize> = (0..self.vertices().len()).collect();
        let whole = measurer.measure(&all, &|| vertex_lists(self.facets()))?;
        Ok(if whole.basis.len() == self.dimension() {
            whole.volume.clone()
        } else {
            Rational::ZERO
        })
    }
}

impl<E> Measurer<'_, E> {
    /// Measures the face with these vertices. `find_facets` is called only if the face is new.
    fn measure(
        &mut self,
        face: &[usize],
        find_facets: &dyn Fn() -> Vec<Facet>,
    ) -> Result<Rc<Measure>, E> {
        if let Some(known) = self.known.get(face) {
            return Ok(known.clone());
        }
        (self.report)(self.known.len())?;

        let apex = face.first().copied().unwrap_or(0);
        let mut volume = Rational::ZERO;
        let mut basis = Vec::new();

        let facets = find_facets();
        // For each vertex of the face, this lists the facets that contain it.
        let mut facets_at = vec![Vec::new(); face.len()];
        let place = |vertex: &usize| face.partition_point(|other| other < vertex);
        for (index, facet) in facets.iter().enumerate() {
            for vertex in facet {
                facets_at[place(vertex)].push(index);
            }
        }

        for facet in facets.iter().filter(|facet| facet[0] != apex) {
            // A facet's own facets are where the others meet it.
            let ridges = || {
                let mut intersections = vec![Vec::new(); facets.len()];
                for vertex in facet {
                    for &other in &facets_at[place(vertex)] {
                        intersections[other].push(*vertex);
                    }
                }
                vertex_lists(facets_among(intersections, facet.len()))
            };

            let base_vertex = facet[0];
            let base = self.measure(facet, &ridges)?;

            // The apex's offset from the base is sheared along the base until it is 0 on the base's
            // pivot axes. That keeps the volume, and its first nonzero entry is then the height in
            // the projection.
            let ends = zip(
                self.polytope.vertex(apex),
                self.polytope.vertex(base_vertex),
            );
            let mut offset: Vec<Rational> =
                ends.map(|(apex, base_vertex)| apex - base_vertex).collect();
            for direction in &base.basis {
                let factor = offset[direction.pivot].clone();
                for (entry, along) in zip(&mut offset, direction.vector.iter()) {
                    if !factor.is_zero() && !along.is_zero() {
                        *entry -= &(&factor * along);
                    }
                }
            }

            let pivot = offset
                .iter()
                .position(|entry| !entry.is_zero())
                .expect("the apex is off the facet");
            volume += &(&base.volume * offset[pivot].abs());

            // Each base and its offset span the directions of the whole face, and all echelon
            // bases of one space have the same pivot axes. So all the pyramids are measured in the
            // same projection, and the first one's basis serves for the face.
            if basis.is_empty() {
                basis.clone_from(&base.basis);
                let vector = offset.iter().map(|entry| entry / &offset[pivot]).collect();
                basis.push(Direction { pivot, vector });
                basis.sort_by_key(|direction| direction.pivot);
            }
        }

        // A face without directions is a vertex, whose volume in dimension 0 is 1.
        let volume = if basis.is_empty() {
            Rational::ONE
        } else {
            volume / Rational::from(basis.len())
        };
        let measure = Rc::new(Measure { volume, basis });
        self.known.insert(face.to_vec(), measure.clone());
        Ok(measure)
    }
}

#[test]
fn measuring_stops_when_it_is_cancelled() {
    let simplex = Polytope::simplex(3, &Rational::ONE);
    let watcher = progress::Progress::default();
    assert_eq!(
        watcher.watch(|| simplex.cancellable_volume()),
        Ok(Rational::ratio(1, 6))
    );

    watcher.cancel();
    assert!(
        watcher
            .watch(|| simplex.cancellable_volume())
            .unwrap_err()
            .is_cancelled()
    );
}
