//! Where λ lies in the picture: the facets that it breaks, and those that are tight at it.

use super::Analysis;
use crate::code::Object;
use crate::math::{Numerals, Rational, dot};
use crate::region::{Facet, inequality_text, inequality_with_numbers};
use crate::service::Verdict;

impl Analysis {
    /// The coordinates of λ in the picture. It has none if objects that share an axis have different
    /// rates.
    pub fn point_on_axes(&self) -> Option<Vec<Rational>> {
        self.geometry.section.coordinates(&self.answer.point)
    }

    /// The facet of the picture that λ breaks most: the first that its ray crosses.
    pub fn broken_facet(&self) -> Option<&Facet> {
        let point = self.point_on_axes()?;
        let facets = self.geometry.current.region.facets().iter();
        let broken = facets.filter(|facet| facet.halfspace.slack(&point).is_negative());

        let first = broken.min_by_key(|facet| {
            if facet.bound().is_positive() {
                facet.bound() / dot(facet.coefficients(), &point)
            } else {
                Rational::ZERO
            }
        });
        first.map(Facet::readable)
    }

    /// An inequality that λ breaks, in symbols and then with λ's numbers. It is a facet of the
    /// picture if λ is in the picture.
    pub fn broken_inequality(&self, numerals: Numerals) -> Option<[String; 2]> {
        let Verdict::Refused(cover) = &self.answer.verdict else {
            return None;
        };
        if let Some((facet, point)) = self.broken_facet().zip(self.point_on_axes()) {
            return Some([
                self.geometry.section.inequality_text(&facet.halfspace),
                inequality_with_numbers(&facet.halfspace, &point, numerals),
            ]);
        }

        let point = &self.answer.point;
        let halfspace = cover
            .inequality(self.facts.system.capacities())
            .with_coprime_normal();
        Some([
            inequality_text(&halfspace, &Vec::from_iter(Object::all(point.len()))),
            inequality_with_numbers(&halfspace, point, numerals),
        ])
    }

    /// The sentence that says why λ is not drawn, if it is not in the picture's slice.
    pub fn off_slice_note(&self) -> Option<String> {
        let section = &self.geometry.section;
        let point = &self.answer.point;
        let shared = section.shared_objects();
        let (first, others) = shared.split_first()?;
        let other = others
            .iter()
            .find(|other| point[other.0] != point[first.0])?;
        Some(format!(
            "λ is not in this slice, since {}\u{a0}≠\u{a0}{}.",
            first.rate_name(),
            other.rate_name()
        ))
    }
}
