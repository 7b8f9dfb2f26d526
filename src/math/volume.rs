//! Exact volume: each face is a union of pyramids over its facets, and is measured once.

use super::polytope::facets_among;
use super::{Polytope, Rational};
use crate::progress;
use std::collections::HashMap;
use std::convert::Infallible;
use std::iter::zip;
use std::rc::Rc;

/// A face is measured by its shadow on the leading axes of its echelon basis, which avoids square
/// roots.
struct Measure {
    volume: Rational,
    /// Directions with their leading axis, where they are 1, in the order of those axes.
    basis: Vec<(usize, Rc<[Rational]>)>,
}

/// The place of its plane, and its vertices in order.
type Facet = (usize, Vec<usize>);

struct Measurer<'a, E> {
    /// Is told how many faces are done, and may stop the work.
    report: fn(usize) -> Result<(), E>,
    polytope: &'a Polytope,
    known: HashMap<Vec<usize>, Rc<Measure>>,
}

impl Polytope {
    /// 0 if the polytope is flat or empty.
    pub fn volume(&self) -> Rational {
        let Ok(volume) = self.volume_with(|_| Ok::<(), Infallible>(()));
        volume
    }

    /// The same, with progress, and failing if the work is cancelled.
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
                let mut meets = vec![Vec::new(); facets.len()];
                for vertex in facet {
                    for &other in &facets_at[place(vertex)] {
                        meets[other].push(*vertex);
                    }
                }
                facets_among(meets, facet.len())
            };

            let foot = facet[0];
            let base = self.measure(facet, &ridges)?;
            let ends = zip(self.polytope.vertex(apex), self.polytope.vertex(foot));
            let mut rise: Vec<Rational> = ends.map(|(apex, foot)| apex - foot).collect();
            for (lead, direction) in &base.basis {
                let factor = rise[*lead].clone();
                for (entry, along) in zip(&mut rise, direction.iter()) {
                    if !factor.is_zero() && !along.is_zero() {
                        *entry -= &(&factor * along);
                    }
                }
            }

            let lead = rise
                .iter()
                .position(|entry| !entry.is_zero())
                .expect("the apex is off the facet");
            volume += &(&base.volume * rise[lead].abs());
            if basis.is_empty() {
                basis.clone_from(&base.basis);
                basis.push((lead, rise.iter().map(|entry| entry / &rise[lead]).collect()));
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
