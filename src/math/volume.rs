//! Computes exact volumes. Each face is a union of pyramids over its facets, and is measured only
//! once.

use super::polytope::facets_among;
use super::{Polytope, Rational};
use crate::progress;
use std::collections::HashMap;
use std::convert::Infallible;
use std::iter::zip;
use std::rc::Rc;

/// The size and the directions of a face.
struct Measure {
    /// The volume of the face's projection on the pivot axes of `basis`. Projecting avoids square
    /// roots.
    volume: Rational,
    /// An echelon basis of the face's directions. Each vector comes with its pivot axis, where it
    /// is 1, and they are sorted by that axis.
    basis: Vec<(usize, Rc<[Rational]>)>,
}

/// A facet of a face: the index of its plane, and its vertices in ascending order.
type Facet = (usize, Vec<usize>);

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
    pub fn watched_volume(&self) -> crate::Result<Rational> {
        self.volume_with(|faces| progress::report("Faces measured", faces))
    }

    fn volume_with<E>(&self, report: fn(usize) -> Result<(), E>) -> Result<Rational, E> {
        let mut measurer = Measurer {
            polytope: self,
            known: HashMap::new(),
            report,
        };
        let all: Vec<usize> = (0..self.vertices().len()).collect();
        let whole = measurer.measure(&all, &|| self.facets())?;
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
        let mut facets_at = vec![Vec::new(); face.len()];
        let place = |vertex: &usize| face.partition_point(|other| other < vertex);
        for (index, (_, facet)) in facets.iter().enumerate() {
            for vertex in facet {
                facets_at[place(vertex)].push(index);
            }
        }

        for (_, facet) in facets.iter().filter(|(_, facet)| facet[0] != apex) {
            // A facet's own facets are where the others meet it.
            let ridges = || {
                let mut intersections = vec![Vec::new(); facets.len()];
                for vertex in facet {
                    for &other in &facets_at[place(vertex)] {
                        intersections[other].push(*vertex);
                    }
                }
                facets_among(intersections, facet.len())
            };

            let base_vertex = facet[0];
            let base = self.measure(facet, &ridges)?;
            let ends = zip(
                self.polytope.vertex(apex),
                self.polytope.vertex(base_vertex),
            );
            let mut altitude: Vec<Rational> =
                ends.map(|(apex, base_vertex)| apex - base_vertex).collect();
            for (lead, direction) in &base.basis {
                let factor = altitude[*lead].clone();
                for (entry, along) in zip(&mut altitude, direction.iter()) {
                    if !factor.is_zero() && !along.is_zero() {
                        *entry -= &(&factor * along);
                    }
                }
            }

            let lead = altitude
                .iter()
                .position(|entry| !entry.is_zero())
                .expect("the apex is off the facet");
            volume += &(&base.volume * altitude[lead].abs());
            if basis.is_empty() {
                basis.clone_from(&base.basis);
                basis.push((
                    lead,
                    altitude
                        .iter()
                        .map(|entry| entry / &altitude[lead])
                        .collect(),
                ));
                basis.sort_by_key(|(lead, _)| *lead);
            }
        }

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
        watcher.watch(|| simplex.watched_volume()),
        Ok(Rational::ratio(1, 6))
    );

    watcher.cancel();
    assert!(
        watcher
            .watch(|| simplex.watched_volume())
            .unwrap_err()
            .is_cancelled()
    );
}
