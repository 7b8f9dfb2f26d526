//! Exact volume: each face is a union of pyramids over its facets, and is measured once.

use super::polytope::facets_of;
use super::{Polytope, Rational};
use fixedbitset::FixedBitSet;
use std::collections::HashMap;
use std::iter::zip;
use std::rc::Rc;

/// A face is measured by its shadow on the leading axes of its echelon basis, which avoids square roots.
struct Measure {
    volume: Rational,
    /// Directions with their leading axis, where they are 1, in the order of those axes.
    basis: Vec<(usize, Rc<[Rational]>)>,
}

struct Measurer<'a> {
    polytope: &'a Polytope,
    planes: Vec<FixedBitSet>,
    known: HashMap<FixedBitSet, Rc<Measure>>,
}

impl Polytope {
    /// 0 if the polytope is flat or empty.
    pub fn volume(&self) -> Rational {
        let mut measurer = Measurer { polytope: self, planes: self.incidence(), known: HashMap::new() };
        let whole = measurer.measure(self.all_vertices());
        if whole.basis.len() == self.dimension() { whole.volume.clone() } else { Rational::ZERO }
    }
}

impl Measurer<'_> {
    fn measure(&mut self, face: FixedBitSet) -> Rc<Measure> {
        if let Some(known) = self.known.get(&face) {
            return known.clone();
        }
        let apex = face.minimum().unwrap_or(0);
        let (mut volume, mut basis) = (Rational::ZERO, Vec::new());
        for (_, facet) in facets_of(&face, &self.planes) {
            let Some(foot) = facet.minimum().filter(|_| !facet.contains(apex)) else { continue };
            let base = self.measure(facet);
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
            let lead = rise.iter().position(|entry| !entry.is_zero()).expect("the apex is off the facet");
            volume += &(&base.volume * rise[lead].abs());
            if basis.is_empty() {
                basis.clone_from(&base.basis);
                basis.push((lead, rise.iter().map(|entry| entry / &rise[lead]).collect()));
                basis.sort_by_key(|(lead, _)| *lead);
            }
        }
        let volume = if basis.is_empty() { Rational::ONE } else { volume / Rational::from(basis.len()) };
        let measure = Rc::new(Measure { volume, basis });
        self.known.insert(face, measure.clone());
        measure
    }
}
