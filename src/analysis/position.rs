//! Where the demand λ lies in the picture: the facets that it violates, and those that are tight at
//! it, which means that it lies on them.

use super::Analysis;
use crate::code::Mds;
use crate::math::{Halfspace, Numerals, Polytope, Rational, dot};
use crate::region::{Facet, brief_inequality_text, inequality_with_numbers};
use crate::service::Verdict;
use std::cmp::Ordering;

/// Where a point lies in relation to a region.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    Inside,
    AtVertex,
    OnEdge,
    OnFacet,
    /// The point is on the boundary of the whole region, but on no face that the picture shows.
    OnBoundary,
    Outside,
}

impl Position {
    /// Returns the position of a point whose largest servable multiple is `headroom`. The origin
    /// has no such multiple.
    pub fn from_headroom(headroom: Option<&Rational>) -> Self {
        match headroom.map(|factor| factor.cmp(&Rational::ONE)) {
            Some(Ordering::Less) => Self::Outside,
            Some(Ordering::Equal) => Self::OnBoundary,
            Some(Ordering::Greater) | None => Self::Inside,
        }
    }

    /// The smallest face of `polytope` that holds `point`, if that is a vertex, an edge or a facet.
    fn face_of(polytope: &Polytope, point: &[Rational]) -> Option<Self> {
        let is_tight = |halfspace: &&Halfspace| halfspace.slack(point).is_zero();
        let tight: Vec<&Halfspace> = polytope.halfspaces().iter().filter(is_tight).collect();
        let is_corner =
            |vertex: &&[Rational]| tight.iter().all(|plane| plane.slack(vertex).is_zero());

        match polytope.vertices().filter(is_corner).count() {
            all if all == polytope.vertices().len() => None,
            1 => Some(Self::AtVertex),
            2 => Some(Self::OnEdge),
            _ => Some(Self::OnFacet),
        }
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::Inside => "inside",
            Self::AtVertex => "at a vertex",
            Self::OnEdge => "on an edge",
            Self::OnFacet => "on a facet",
            Self::OnBoundary => "on the boundary",
            Self::Outside => "outside",
        }
    }
}

impl Analysis {
    /// Returns where λ lies. Vertices, edges and facets are those of the picture, which may be a
    /// section.
    pub fn position(&self) -> Position {
        let headroom = self.answer.headroom.as_ref();
        let position = Position::from_headroom(headroom.map(|headroom| &headroom.factor));
        if self.tight_facets().is_empty() {
            return position;
        }
        let polytope = self.geometry.current.polytope();
        self.point_on_axes()
            .and_then(|point| Position::face_of(polytope, &point))
            .unwrap_or(position)
    }

    /// Returns the position in words. They say so if the face is one of a section.
    pub fn position_in_words(&self) -> String {
        let position = self.position();
        let is_face = matches!(
            position,
            Position::AtVertex | Position::OnEdge | Position::OnFacet
        );
        if is_face && !self.geometry.section.is_whole() {
            format!("{} of the slice", position.words())
        } else {
            position.words().into()
        }
    }

    /// The facets of the picture on which a servable λ lies. The plane that holds a flat region is
    /// not one of them.
    pub fn tight_facets(&self) -> Vec<&Facet> {
        let Some(point) = self.point_on_axes().filter(|_| self.answer.is_servable()) else {
            return Vec::new();
        };
        let facets = self.geometry.current.region.facets().iter();
        facets
            .filter(|facet| facet.bound().is_positive() && facet.halfspace.slack(&point).is_zero())
            .collect()
    }

    /// Returns where λ lies in the whole region of the code `member` at the current capacities,
    /// whichever section is shown.
    pub fn position_in_member(&self, member: Mds) -> Position {
        let system = self.facts.system.with_code(member);
        let headroom = system.solver().headroom(&self.answer.point).ok().flatten();
        Position::from_headroom(headroom.as_ref().map(|headroom| &headroom.factor))
    }

    /// The coordinates of λ in the picture. It has none if objects that share an axis have different
    /// rates.
    pub fn point_on_axes(&self) -> Option<Vec<Rational>> {
        self.geometry.section.coordinates(&self.answer.point)
    }

    /// Returns the facet of the picture that λ violates most, which is the first that the ray from
    /// the origin to λ crosses.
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
            brief_inequality_text(&halfspace),
            inequality_with_numbers(&halfspace, point, numerals),
        ])
    }

    /// Returns the sentence that says why λ is not drawn, if it is not in the picture's section.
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

#[test]
fn a_point_is_told_apart_on_a_facet_an_edge_and_a_vertex() {
    for (system, point, words, tight) in [
        ("n = 6, k = 3", "1, 1, 0", "inside", 0),
        ("n = 6, k = 3", "2.5, 0.25, 0.25", "on a facet", 1),
        ("n = 6, k = 3", "2.5, 0.5, 0", "on an edge", 1),
        ("n = 6, k = 3", "2, 1, 1", "at a vertex", 4),
        ("n = 6, k = 3", "8/3, 0, 0", "at a vertex", 1),
        ("n = 6, k = 3", "3, 0, 0", "outside", 0),
        ("n = 5, k = 3", "1.9, 0.6, 0.5", "on a facet", 1),
        ("n = 4, k = 2", "1.5, 1.5", "on an edge", 1),
        (
            "n = 4, k = 4",
            "1, 0.5, 0.5, 1",
            "on a facet of the slice",
            1,
        ),
        ("n = 4, k = 4", "0.5, 0.5, 0.5, 1", "on the boundary", 0),
        (
            "n = 3, k = 3, capacity = [1, 1, 0]",
            "0.5, 0.5, 0",
            "inside",
            0,
        ),
    ] {
        let text = format!("system = {{ {system} }}\npoint = '{point}'");
        let analysis = Analysis::of(&crate::Scene::from_toml(&text).unwrap()).unwrap();
        let found = (analysis.position_in_words(), analysis.tight_facets().len());
        assert_eq!(found, (words.into(), tight), "{text}");
    }
}
