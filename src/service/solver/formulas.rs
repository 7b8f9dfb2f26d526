//! The [`Solver`] for an MDS code that has the recovery sets of the paper's G_i(n,k). It answers in
//! closed form, from what greedy matching leaves of a demand (see [`Residual`]).

use super::{Solver, mds_maximum};
use crate::Result;
use crate::code::{Mds, Object};
use crate::math::{Rational, dot};
use crate::service::greedy::{Residual, coded_capacity};
use crate::service::wrap_around::assign_by_wrap_around;
use crate::service::{Cover, Duality, Headroom, Matching, Maximum, MinLoad, Verdict};

/// The solver that answers in closed form.
pub struct Formulas<'a> {
    pub mds: Mds,
    pub capacities: &'a [Rational],
}

impl Formulas<'_> {
    fn residual<'a>(&'a self, point: &'a [Rational]) -> Residual<'a> {
        Residual::after_greedy(self.mds, self.capacities, point)
    }
}

/// Builds the matching for a servable residual: the greedy edges, and a tiling of the rest.
fn tiled(residual: &Residual) -> Matching {
    let mut edges = residual.assignments();
    edges.extend(assign_by_wrap_around(
        &residual.spare,
        residual.mds.k(),
        &residual.total,
        &mut residual.leftover_demand(),
    ));
    Matching::new(edges, residual.mds.n())
}

impl Solver for Formulas<'_> {
    /// Uses Newton's method along the ray through `point`. Each cover bounds the factor. If the
    /// point at that bound is still refused, the new cover gives a smaller bound.
    fn headroom(&self, point: &[Rational]) -> Result<Option<Headroom>> {
        if point.iter().all(Rational::is_zero) {
            return Ok(None);
        }

        let mut cover = Cover {
            servers: vec![Rational::ONE; self.mds.n()],
            objects: vec![Rational::ONE; self.mds.k()],
        };
        loop {
            let factor = dot(&cover.servers, self.capacities) / dot(&cover.objects, point);
            let scaled: Vec<Rational> = point.iter().map(|rate| rate * &factor).collect();
            match self.residual(&scaled).refusal() {
                Some(tighter) => cover = tighter,
                None => return Ok(Some(Headroom { factor, cover })),
            }
        }
    }

    fn judge(&self, point: &[Rational]) -> Result<(Verdict, Option<Headroom>)> {
        let headroom = self.headroom(point)?;
        let verdict = match headroom.as_ref().and_then(Headroom::refusal) {
            Some(cover) => Verdict::Refused(cover.in_coprime_integers()),
            None => Verdict::Servable(tiled(&self.residual(point))),
        };
        Ok((verdict, headroom))
    }

    /// Fills each systematic server with its own object, and lets the parities serve what they can
    /// alone. A systematic server would gain nothing by joining a set of k servers.
    fn duality(&self) -> Result<Duality> {
        let mds = self.mds;
        let (own, parities) = self.capacities.split_at(mds.i());
        let coded = coded_capacity(parities, mds.k());

        let mut point = own.to_vec();
        point.resize(mds.k(), Rational::ZERO);
        point[mds.k() - 1] += &coded.rate;

        let mut cover = vec![Rational::ONE; mds.i()];
        cover.resize(
            mds.n(),
            Rational::ratio(1, mds.k() - coded.unsaturated.len()),
        );
        for parity in coded.unsaturated {
            cover[mds.i() + parity] = Rational::ZERO;
        }

        Ok(Duality {
            size: point.iter().sum(),
            matching: tiled(&self.residual(&point)),
            cover,
        })
    }

    /// Prices greedy matching, which is the cheapest: a request reads its object's own server until
    /// that is full, and then k servers. So the capacity of a full server saves k − 1 reads for
    /// each unit.
    fn min_load(&self, point: &[Rational]) -> Result<MinLoad> {
        let k = self.mds.k();
        let mut cover = Cover {
            servers: vec![Rational::ZERO; self.mds.n()],
            objects: vec![k.into(); k],
        };
        for object in Object::all(k) {
            match self.mds.own_server(object) {
                Some(own) if point[object.0] <= self.capacities[own.0] => {
                    cover.objects[object.0] = Rational::ONE
                }
                Some(own) => cover.servers[own.0] = (k - 1).into(),
                None => {}
            }
        }
        Ok(MinLoad(cover))
    }

    fn maximum_of_nonnegative(&self, weights: &[Rational]) -> Result<Maximum> {
        Ok(mds_maximum::maximum(self.mds, self.capacities, weights))
    }

    fn verdict(&self, point: &[Rational]) -> Result<Verdict> {
        let residual = self.residual(point);
        Ok(match residual.refusal() {
            Some(cover) => Verdict::Refused(cover),
            None => Verdict::Servable(tiled(&residual)),
        })
    }

    fn refusal(&self, point: &[Rational]) -> Result<Option<Cover>> {
        Ok(self.residual(point).refusal())
    }

    fn are_alike(&self, first: Object, second: Object) -> bool {
        let own_capacity = |object| {
            self.mds
                .own_server(object)
                .map(|server| &self.capacities[server.0])
        };
        own_capacity(first) == own_capacity(second)
    }

    fn is_instant(&self) -> bool {
        true
    }
}
