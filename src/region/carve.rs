//! Computes the region of servable demands λ by cutting planes.
//!
//! The polytope starts as a simplex that contains the region. A vertex that cannot be served is
//! refused by a [`Cover`], whose prices prove an inequality that cuts the vertex off. Once every
//! vertex can be served, the polytope is the region.

use super::{Axis, Section};
use crate::code::{Object, System};
use crate::math::{Halfspace, Polytope, Rational, coprime_scale};
use crate::service::Cover;
use crate::{Error, Result, progress};

/// This limit bounds the memory and time that one region may take.
const MAX_VERTICES: usize = 20_000;

/// A service rate region, or a section of one: an exact polytope, which may be flat or empty.
#[derive(Clone, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Region {
    polytope: Polytope,
    facets: Vec<Facet>,
}

/// An inequality a·λ ≤ b of a region, in coprime integers.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Facet {
    pub(crate) halfspace: Halfspace,
    cover: Cover,
    /// The result of [`Self::readable`], cached because every frame shows it. It is `None` if that
    /// is this facet itself.
    readable: Option<Box<Self>>,
}

impl Facet {
    /// The coefficients a, one for each axis.
    pub fn coefficients(&self) -> &[Rational] {
        &self.halfspace.normal
    }

    /// The right-hand side b.
    pub fn bound(&self) -> &Rational {
        &self.halfspace.bound
    }

    /// Prices on the whole system that prove the inequality.
    pub fn cover(&self) -> &Cover {
        &self.cover
    }

    /// Returns the facet as a person would write it, with only its left side in coprime integers,
    /// and with prices to match: λ₂ + 5λ₃ ≤ 10.9 for 10λ₂ + 50λ₃ ≤ 109.
    pub(crate) fn readable(&self) -> &Self {
        self.readable.as_deref().unwrap_or(self)
    }

    fn new(halfspace: &Halfspace, cover: &Cover) -> Self {
        let scale = coprime_scale(halfspace.normal.iter().chain([&halfspace.bound]));
        let mut facet = Self {
            halfspace: halfspace.in_coprime_integers(),
            cover: cover.scaled(&scale),
            readable: None,
        };

        let scale = coprime_scale(&facet.halfspace.normal);
        if scale != Rational::ONE {
            facet.readable = Some(Box::new(Self {
                halfspace: facet.halfspace.with_coprime_normal(),
                cover: facet.cover.scaled(&scale),
                readable: None,
            }));
        }
        facet
    }
}

impl System {
    /// The whole region, for k ≤ 6.
    pub fn region(&self) -> Result<Region> {
        if self.objects() > Section::MAX_AXES {
            let message = format!(
                "the whole region is computed for k ≤ 6, and here k = {}",
                self.objects()
            );
            return Err(Error::input(message, "ask for a slice on a few axes"));
        }
        Region::carve(self, &Section::whole(self.objects()))
    }

    /// The slice of the region on 1 to 6 `axes`, in their order, with the other rates as in
    /// `point`.
    pub fn section(&self, axes: &[Object], point: &[Rational]) -> Result<Region> {
        Self::check_point(point, self.objects())?;
        let axes: Vec<Axis> = axes.iter().copied().map(Axis::Rate).collect();
        let axes = Axis::checked(&axes, self.objects(), 1..=Section::MAX_AXES)?;
        Region::carve(self, &Section::through(point, &axes))
    }
}

impl Region {
    /// The inequalities in order, none redundant, without λ ≥ 0. An empty region has just 0 ≤ −1.
    pub fn facets(&self) -> &[Facet] {
        &self.facets
    }

    /// The vertices, in dictionary order.
    pub fn vertices(&self) -> Vec<Vec<Rational>> {
        let mut vertices: Vec<Vec<Rational>> =
            self.polytope.vertices().map(<[_]>::to_vec).collect();
        vertices.sort();
        vertices
    }

    /// The volume in the dimension of its axes: 0 if it is flat.
    pub fn volume(&self) -> Rational {
        self.polytope.volume()
    }

    /// Returns a region with no points and no facets, to stand in for one that is not yet known.
    pub(crate) fn placeholder(dimension: usize) -> Self {
        Self {
            polytope: Polytope::empty(dimension),
            facets: Vec::new(),
        }
    }

    pub(crate) fn polytope(&self) -> &Polytope {
        &self.polytope
    }

    /// Returns the indices of the axes along which the region has no extent.
    pub(crate) fn flat_axes(&self) -> Vec<usize> {
        flat_axes(&self.polytope)
    }

    /// Computes `section` of the system's region. It fails beyond [`MAX_VERTICES`], or if the work
    /// is cancelled.
    pub(crate) fn carve(system: &System, section: &Section) -> Result<Self> {
        // The first simplex is strictly too large, so that every facet comes from a refusal and has
        // its prices.
        let start = system.capacities().iter().sum::<Rational>() + Rational::ONE;
        let mut polytope = Polytope::simplex(section.axes().len(), &start);
        let mut covers = Vec::new();
        let mut confirmed = 0;
        let solver = system.solver();

        // A confirmed vertex survives every cut, and cuts keep the order, so the confirmed ones
        // stay in front.
        while confirmed < polytope.vertices().len() {
            progress::report("Vertices confirmed", confirmed)?;
            let Some(cover) = solver.refusal(&section.lift(polytope.vertex(confirmed)))? else {
                confirmed += 1;
                continue;
            };

            polytope.cut(section.restrict(&cover.inequality(system.capacities())));
            covers.push(cover);
            if polytope.vertices().len() > MAX_VERTICES {
                let message =
                    format!("the region has more than {MAX_VERTICES} vertices, which is the limit");
                return Err(Error::input(message, "ask for a slice on fewer axes"));
            }
        }

        Ok(Self {
            facets: irredundant(&polytope, &covers),
            polytope,
        })
    }
}

fn flat_axes(polytope: &Polytope) -> Vec<usize> {
    (0..polytope.dimension())
        .filter(|&axis| polytope.vertices().all(|vertex| vertex[axis].is_zero()))
        .collect()
}

/// Selects the cuts that are facets, in order. `covers` has the prices of each cut.
///
/// A region is closed downwards, so it is flat only along rates that must be 0. Each of those gets
/// the inequality λ_j ≤ 0, and is left out of the other inequalities.
fn irredundant(polytope: &Polytope, covers: &[Cover]) -> Vec<Facet> {
    let first_cut = polytope.halfspaces().len() - covers.len();
    let cuts = || polytope.halfspaces()[first_cut..].iter().zip(covers);
    let facet = |halfspace: Halfspace, cover: &Cover| Facet::new(&halfspace, cover);

    // A negative bound means that the fixed rates alone cannot be served, so the section is empty.
    if let Some((cut, cover)) = cuts().find(|(cut, _)| cut.bound.is_negative()) {
        return vec![facet(
            Halfspace {
                normal: vec![Rational::ZERO; cut.normal.len()],
                bound: cut.bound.clone(),
            },
            cover,
        )];
    }

    let flat = flat_axes(polytope);
    let zero_rates = flat.iter().filter_map(|&axis| {
        let (cut, cover) =
            cuts().find(|(cut, _)| cut.bound.is_zero() && cut.normal[axis].is_positive())?;
        Some(facet(
            Halfspace::along(
                axis,
                cut.normal.len(),
                cut.normal[axis].clone(),
                Rational::ZERO,
            ),
            cover,
        ))
    });

    let proper = polytope
        .facets()
        .into_iter()
        .filter(|&(plane, _)| plane >= first_cut)
        .map(|(plane, _)| {
            let mut halfspace = polytope.halfspaces()[plane].clone();
            for &axis in flat.iter() {
                halfspace.normal[axis] = Rational::ZERO;
            }
            facet(halfspace, &covers[plane - first_cut])
        });

    let mut facets: Vec<Facet> = zero_rates.chain(proper).collect();
    facets.sort_by(|a, b| a.halfspace.cmp(&b.halfspace));
    facets
}
