//! The exact polytopes of the region view, all on the chosen axes.

use super::{Facts, Question};
use crate::Result;
use crate::code::{Mds, System};
use crate::math::{Halfspace, Numerals, Polytope, Rational};
use crate::notation::join_briefly;
use crate::region::{Region, Section};
use std::ops::RangeInclusive;
use std::sync::Arc;

/// A longer chain is shown only near the current i and at its ends.
const LONGEST_CHAIN: usize = 10;

#[derive(Debug)]
pub struct Measured {
    pub region: Region,
    pub volume: Rational,
}

impl Measured {
    pub fn carve(system: &System, section: &Section) -> Result<Arc<Self>> {
        let region = Region::carve(system, section)?;
        Ok(Arc::new(Self { volume: region.volume(), region }))
    }

    pub fn polytope(&self) -> &Polytope {
        self.region.polytope()
    }
}

/// The values of i that share one region.
#[derive(Debug)]
pub struct Link {
    pub members: RangeInclusive<usize>,
    pub shape: Arc<Measured>,
}

#[derive(Debug)]
pub struct Geometry {
    pub section: Section,
    pub current: Arc<Measured>,
    pub matching_simplex: Polytope,
    /// ν* less the fixed rates: where the matching simplex meets the axes.
    pub matching_reach: Rational,
    pub achievable_simplex: Polytope,
    /// Whether the region is no more than that simplex.
    pub is_achievable_simplex: bool,
    /// Innermost first; empty unless asked for.
    pub chain: Vec<Link>,
    pub healthy: Option<Arc<Measured>>,
    /// The pinned system's region, and the part that both serve.
    pub pinned: Option<(Arc<Measured>, Polytope)>,
}

impl Geometry {
    pub fn new(question: &Question, facts: &Facts, pinned: Option<&Facts>) -> Result<Self> {
        let (section, system) = (&question.section, &facts.system);
        let current = Measured::carve(system, section)?;
        let matching_reach =
            &facts.duality.size - section.fixed_rates().map(|(_, rate)| rate).sum::<Rational>();
        let pinned = pinned.map(|pinned| Measured::carve(&pinned.system, section)).transpose()?;
        let achievable_simplex = achievable_simplex(facts, section);
        Ok(Self {
            section: section.clone(),
            matching_simplex: Polytope::simplex(section.axes().len(), &matching_reach),
            matching_reach,
            is_achievable_simplex: current.polytope().is_inside(&achievable_simplex),
            achievable_simplex,
            chain: if question.chain { chain(facts, section, &current)? } else { Vec::new() },
            healthy: (!facts.setup.is_healthy())
                .then(|| Measured::carve(&system.healthy(), section))
                .transpose()?,
            pinned: pinned.map(|pinned| (pinned.clone(), pinned.polytope().intersection(current.polytope()))),
            current,
        })
    }

    /// What the size of the picture's region is called.
    pub fn measure_name(&self) -> &'static str {
        match (self.section.is_whole(), self.section.axes().len()) {
            (true, 2) => "area",
            (true, _) => "volume",
            (false, 2) => "slice area",
            (false, _) => "slice volume",
        }
    }

    /// The rates at which the slice is taken, if the picture is of one.
    pub fn slice_note(&self, numerals: Numerals) -> Option<String> {
        let fixed: Vec<_> = self.section.fixed_rates().collect();
        let runs = fixed.chunk_by(|(a, first), (b, second)| first == second && a.0 + 1 == b.0).map(|run| {
            let names = join_briefly(run.iter().map(|(object, _)| object.rate_name()), " = ", 2);
            format!("{names} = {}", numerals.brief(run[0].1)).replace(' ', "\u{a0}")
        });
        (!fixed.is_empty()).then(|| format!("Slice at {}", join_briefly(runs, ", ", 5)))
    }

    /// Why the picture has fewer dimensions than axes, if it does.
    pub fn degeneracy(&self) -> Option<String> {
        let (flat, axes) = (self.current.region.flat_axes(), self.section.axes());
        let noun = if self.section.is_whole() { "region" } else { "slice" };
        let rates = crate::notation::join(flat.iter().map(|&axis| axes[axis].rate_name()), " and ");
        match flat.len() {
            _ if self.current.polytope().is_empty() => {
                Some("The slice is empty: the fixed rates alone are too much.".into())
            }
            0 => None,
            count if count == axes.len() => {
                Some(format!("The {noun} is just the origin: no rate here can be raised."))
            }
            _ => Some(format!("The {noun} is flat: {rates} can only be 0.")),
        }
    }
}

fn achievable_simplex(facts: &Facts, section: &Section) -> Polytope {
    let k = facts.intercepts.len();
    let mut simplex = Polytope::simplex(section.axes().len(), &facts.duality.size);
    let reciprocal =
        |intercept: &Rational| if intercept.is_zero() { Rational::ZERO } else { Rational::ONE / intercept };
    simplex.cut(section.restrict(&Halfspace {
        normal: facts.intercepts.iter().map(reciprocal).collect(),
        bound: Rational::ONE,
    }));
    for lost in (0..k).filter(|&object| facts.intercepts[object].is_zero()) {
        simplex.cut(section.restrict(&Halfspace::along(lost, k, Rational::ONE, Rational::ZERO)));
    }
    simplex
}

/// The members of the chain to set side by side: all of a short one, and otherwise a few around i.
pub fn members_around(mds: Mds) -> RangeInclusive<usize> {
    const MOST: usize = 6;
    const FEW: usize = 4;
    if mds.k() < MOST {
        return 0..=mds.k();
    }
    let first = mds.i().saturating_sub(FEW / 2).min(mds.k() + 1 - FEW);
    first..=first + FEW - 1
}

fn chain(facts: &Facts, section: &Section, current: &Arc<Measured>) -> Result<Vec<Link>> {
    let Some(mds) = facts.setup.code.family() else { return Ok(Vec::new()) };
    let near = members_around(mds);
    let is_near = |i: usize| i + 1 >= *near.start() && i <= (mds.i() + 2).max(*near.end());
    let shown = |&i: &usize| mds.k() <= LONGEST_CHAIN || i == 0 || i == mds.k() || is_near(i);
    let mut links: Vec<Link> = Vec::new();
    for i in (0..=mds.k()).filter(shown) {
        let shape = if i == mds.i() {
            current.clone()
        } else {
            Measured::carve(&facts.system.with_family(mds.with_i(i)), section)?
        };
        // Each holds the one before, so it is equal to it if it also lies inside it.
        match links.last_mut().filter(|last| {
            shape.volume == last.shape.volume && shape.polytope().is_inside(last.shape.polytope())
        }) {
            Some(last) => last.members = *last.members.start()..=i,
            None => links.push(Link { members: i..=i, shape }),
        }
    }
    Ok(links)
}
