//! Encloses a section of the region between two polytopes, for use while the section itself is still
//! being computed. Both are exact bounds, and have few enough faces to be drawn quickly.
//!
//! The inner polytope is the hull of points that were confirmed as servable, and of all points below
//! them. The outer one is cut out by inequalities that prices have proved. Each *probe* follows the
//! ray on which the two are furthest apart, and adds a point and an inequality where that ray leaves
//! the region.

use super::Section;
use crate::code::System;
use crate::math::{Halfspace, Polytope, Rational, dot};
use crate::{Result, progress};

/// The number of probes is limited, since the window draws every face in every frame.
const MAX_PROBES: usize = 120;
/// A probe rounds its point down to this many bits. The point stays servable, and the hull's
/// fractions stay short.
const POINT_BITS: usize = 14;
/// Probing ends once the inner polytope, scaled by this factor, holds the outer one. The factor is
/// well above the loss by rounding.
const CLOSE_ENOUGH: f64 = 1.001;

/// An inner and an outer bound on a section of a region.
#[derive(Clone, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Approximation {
    /// Every point of this polytope can be served.
    pub inner: Polytope,
    /// No point of the section outside this polytope can be served.
    pub outer: Polytope,
    pub inner_volume: Rational,
    pub outer_volume: Rational,
    /// The antiblocker of `inner`: the y ≥ 0 with p·y ≤ 1 for each confirmed point p. Its vertices
    /// are the normals of the facets of `inner`. It is 0 along an axis on which the section is flat.
    antiblocker: Polytope,
    /// The largest confirmed rate on each axis.
    intercepts: Vec<Rational>,
    probes: usize,
}

/// Answers with an inequality of the section that refuses a point, or `None` if it is servable.
type Separation<'a> = &'a dyn Fn(&[Rational]) -> Result<Option<Halfspace>>;

impl Approximation {
    /// Returns closer bounds than `last`, which must be of the same system and section. Each call
    /// makes a few more probes than the one before, so that the first bounds come quickly.
    pub fn refine(system: &System, section: &Section, last: Option<&Self>) -> Result<Self> {
        let solver = system.solver();
        let separate = |point: &[Rational]| {
            progress::check()?;
            let cover = solver.refusal(&section.lift(point))?;
            Ok(cover.map(|cover| section.restrict(&cover.inequality(system.capacities()))))
        };

        let mut next = match last {
            Some(last) => last.clone(),
            None => {
                let capacity = system.capacities().iter().sum();
                let outer = Polytope::simplex(section.axes().len(), &capacity);
                Self::from_axes(outer, &capacity, &separate)?
            }
        };
        for _ in 0..4 + next.probes / 4 {
            let Some(vertex) = next.next_probe() else {
                break;
            };
            next.probes += 1;
            let point = probe(&mut next.outer, vertex, &separate)?;
            next.antiblocker.cut(at_most_one(point));
        }

        if !next.outer.is_empty() {
            next.inner = next.hull();
        }
        next.inner_volume = next.inner.cancellable_volume()?;
        next.outer_volume = next.outer.cancellable_volume()?;
        Ok(next)
    }

    /// Whether [`Self::refine`] would bring the bounds no closer.
    pub fn is_finished(&self) -> bool {
        self.next_probe().is_none()
    }

    /// Probes along each axis, from the rate `capacity`, which no servable rate exceeds.
    fn from_axes(mut outer: Polytope, capacity: &Rational, separate: Separation) -> Result<Self> {
        let dimension = outer.dimension();
        let along =
            |axis, size: &Rational, bound| Halfspace::along(axis, dimension, size.clone(), bound);
        let mut intercepts = Vec::new();
        for axis in 0..dimension {
            let far = along(axis, capacity, Rational::ZERO).normal;
            intercepts.push(probe(&mut outer, far, separate)?.swap_remove(axis));
        }

        let positive = intercepts.iter().filter(|rate| rate.is_positive());
        let size: Rational = positive.map(|rate| Rational::ONE / rate).sum();
        let mut antiblocker = Polytope::simplex(dimension, &size);
        for (axis, rate) in intercepts.iter().enumerate() {
            antiblocker.cut(if rate.is_positive() {
                along(axis, rate, Rational::ONE)
            } else {
                along(axis, &Rational::ONE, Rational::ZERO)
            });
        }

        Ok(Self {
            inner: Polytope::empty(dimension),
            outer,
            inner_volume: Rational::ZERO,
            outer_volume: Rational::ZERO,
            antiblocker,
            intercepts,
            probes: 0,
        })
    }

    /// Returns the vertex of the outer polytope that is furthest outside the inner one, or `None` if
    /// probing has ended.
    fn next_probe(&self) -> Option<Vec<Rational>> {
        if self.probes >= MAX_PROBES {
            return None;
        }
        let normals = self.antiblocker.approximate_vertices();
        let excess = |vertex: &[f64]| {
            let value = |normal: &[f64]| normal.iter().zip(vertex).map(|(a, x)| a * x).sum();
            normals.clone().map(value).fold(0.0, f64::max)
        };

        let excesses = self.outer.approximate_vertices().map(excess).enumerate();
        let (vertex, largest) = excesses.max_by(|(_, a), (_, b)| a.total_cmp(b))?;
        (largest > CLOSE_ENOUGH).then(|| self.outer.vertex(vertex).to_vec())
    }

    /// Builds the inner polytope from its antiblocker.
    fn hull(&self) -> Polytope {
        let dimension = self.intercepts.len();
        let reach = |axis| {
            let points = self.antiblocker.halfspaces().iter();
            points.map(move |point| &point.normal[axis]).max()
        };
        let size: Rational = (0..dimension).filter_map(reach).sum();

        let mut hull = Polytope::simplex(dimension, &size);
        for axis in (0..dimension).filter(|&axis| self.intercepts[axis].is_zero()) {
            hull.cut(Halfspace::along(
                axis,
                dimension,
                Rational::ONE,
                Rational::ZERO,
            ));
        }
        for normal in self.antiblocker.vertices() {
            hull.cut(at_most_one(normal.to_vec()));
        }
        hull
    }
}

fn at_most_one(normal: Vec<Rational>) -> Halfspace {
    Halfspace {
        normal,
        bound: Rational::ONE,
    }
}

/// Moves `point` towards the origin until it is servable, and returns it. `outer` is cut by the last
/// inequality that refused it. If that leaves `outer` empty, no point is servable, and the origin is
/// returned.
fn probe(
    outer: &mut Polytope,
    mut point: Vec<Rational>,
    separate: Separation,
) -> Result<Vec<Rational>> {
    let mut share = Rational::ONE;
    let mut last_cut: Option<Halfspace> = None;
    loop {
        for rate in &mut point {
            *rate = (&*rate * &share).rounded_down(POINT_BITS);
        }
        let Some(cut) = separate(&point)? else {
            break;
        };

        let cut = last_cut.insert(cut);
        if cut.bound.is_negative() {
            point.fill(Rational::ZERO);
            break;
        }
        share = &cut.bound / dot(&cut.normal, &point);
    }

    if let Some(cut) = last_cut {
        outer.cut(cut);
    }
    Ok(point)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::region::{Axis, Region};
    use crate::tests::rates;

    #[test]
    fn the_bounds_enclose_the_section_and_close_in_on_it() {
        let named = |name| System::from_name(name, None).unwrap();
        let mds = System::mds(6, 4, 4).unwrap();
        let with = |capacities| mds.with_capacities(rates(capacities)).unwrap();
        let plain = Axis::first(3);
        let shared = [plain[0], Axis::Rest];

        for (system, point, axes) in [
            (named("lrc:6,2,2"), "0,0,0,0,0,0", &plain[..]),
            (named("lrc:6,2,2"), "0,0,0,1.3,1/7,0.2", &plain),
            (named("hamming:3"), "0,0,0,0", &shared),
            (with("1/3,0.00001,700,1,2,1"), "0,0,0,0.5", &plain),
            (with("1,0,1,1,0,0"), "0,0,0,1", &plain),
            (with("0,0,0,0,0,0"), "0,0,0,0", &plain),
            (mds.clone(), "0,0,0,9", &plain),
        ] {
            let section = Section::through(&rates(point), axes);
            let region = Region::carve(&system, &section).unwrap();
            let exact = region.polytope();

            let mut bounds = Approximation::refine(&system, &section, None).unwrap();
            loop {
                assert!(bounds.inner.is_inside(exact), "{point}");
                assert!(exact.is_inside(&bounds.outer), "{point}");
                if bounds.is_finished() {
                    break;
                }
                let next = Approximation::refine(&system, &section, Some(&bounds)).unwrap();
                assert!(bounds.inner.is_inside(&next.inner) && next.outer.is_inside(&bounds.outer));
                bounds = next;
            }

            assert_eq!(bounds.inner.is_empty(), exact.is_empty(), "{point}");
            assert!(bounds.outer_volume <= bounds.inner_volume * Rational::ratio(101, 100));
        }
    }
}
