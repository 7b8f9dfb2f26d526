//! The verdict and the headroom: by the O(n) rule for MDS codes, and by the LP for all others.

use super::greedy::Residual;
use super::{Cover, Matching, Verdict, lp, tiling};
use crate::Result;
use crate::code::{Mds, System};
use crate::math::{Rational, dot};

/// Where the ray through a point leaves the region.
#[derive(Clone, Debug)]
pub struct Headroom {
    /// The largest t with t·λ servable.
    pub factor: Rational,
    /// Prices whose plane touches the region there.
    pub cover: Cover,
}

impl System {
    /// Whether `point`, one rate for each object, can be served.
    pub fn verdict(&self, point: &[Rational]) -> Result<Verdict> {
        Self::check_point(point, self.objects())?;
        let Some(mds) = self.mds_shape() else { return Ok(self.judge(point)?.0) };
        let residual = Residual::after_greedy(mds, self.capacities(), point);
        Ok(residual.refusal().map_or_else(|| Verdict::Servable(tiled(&residual)), Verdict::Refused))
    }

    /// The largest t for which t·`point` is servable; `None` at the origin.
    pub fn headroom(&self, point: &[Rational]) -> Result<Option<Rational>> {
        Self::check_point(point, self.objects())?;
        Ok(self.exit(point)?.map(|headroom| headroom.factor))
    }

    /// The verdict and the headroom together. A refusal has the prices that touch the region.
    pub(crate) fn judge(&self, point: &[Rational]) -> Result<(Verdict, Option<Headroom>)> {
        let (edges, headroom) = match self.mds_shape() {
            Some(_) => (Vec::new(), self.exit(point)?),
            None => lp::reach(self, point)?
                .map_or_else(Default::default, |r| (r.matching_for(point), Some(r.headroom))),
        };
        let verdict = match (&headroom, self.mds_shape()) {
            (Some(headroom), _) if headroom.factor < Rational::ONE => {
                Verdict::Refused(headroom.cover.in_coprime_integers())
            }
            (_, Some(mds)) => {
                Verdict::Servable(tiled(&Residual::after_greedy(mds, self.capacities(), point)))
            }
            (_, None) => Verdict::Servable(Matching::new(edges, self.servers())),
        };
        Ok((verdict, headroom))
    }

    /// The prices that refuse `point`, if any: the one question that a region is carved with.
    pub(crate) fn refusal(&self, point: &[Rational]) -> Result<Option<Cover>> {
        match self.mds_shape() {
            Some(mds) => Ok(Residual::after_greedy(mds, self.capacities(), point).refusal()),
            None => Ok(self.exit(point)?.filter(|exit| exit.factor < Rational::ONE).map(|exit| exit.cover)),
        }
    }

    pub(super) fn exit(&self, point: &[Rational]) -> Result<Option<Headroom>> {
        match self.mds_shape() {
            _ if point.iter().all(Rational::is_zero) => Ok(None),
            Some(mds) => Ok(Some(descend(mds, self.capacities(), point))),
            None => Ok(lp::reach(self, point)?.map(|reach| reach.headroom)),
        }
    }
}

/// The matching for a servable residual.
pub(super) fn tiled(residual: &Residual) -> Matching {
    let mut edges = residual.assignments();
    edges.extend(tiling::tile(&residual.spare, residual.mds.k(), &residual.total, &mut residual.queue()));
    Matching::new(edges, residual.mds.n())
}

/// Newton's method along the ray: each refusal's plane gives the next, smaller factor.
fn descend(mds: Mds, capacities: &[Rational], point: &[Rational]) -> Headroom {
    let mut cover = Cover { servers: vec![Rational::ONE; mds.n()], objects: vec![Rational::ONE; mds.k()] };
    loop {
        let factor = dot(&cover.servers, capacities) / dot(&cover.objects, point);
        let scaled: Vec<Rational> = point.iter().map(|rate| rate * &factor).collect();
        match Residual::after_greedy(mds, capacities, &scaled).refusal() {
            Some(tighter) => cover = tighter,
            None => return Headroom { factor, cover },
        }
    }
}
