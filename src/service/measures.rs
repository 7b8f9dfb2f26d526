//! The numbers that fix the two bounding simplices: the intercepts and ν* = τ*.

use super::greedy::{Residual, coded_capacity};
use super::verdict::tiled;
use super::{Matching, lp};
use crate::code::System;
use crate::math::Rational;
use crate::{Result, progress};

/// A maximum matching and a minimum vertex cover, which prove each other optimal by having one size.
#[derive(Clone, Debug)]
pub struct Duality {
    pub size: Rational,
    pub matching: Matching,
    /// The weight of each server.
    pub cover: Vec<Rational>,
}

impl System {
    /// For each object, the largest rate that can be served when no other is requested.
    pub fn intercepts(&self) -> Result<Vec<Rational>> {
        let mut intercepts: Vec<Rational> = Vec::new();
        for object in 0..self.objects() {
            progress::report("Intercepts found", object)?;
            let own_capacity = |mds: crate::code::Mds, j: usize| (j < mds.i()).then(|| &self.capacities()[j]);
            let alike = self
                .mds_shape()
                .filter(|&mds| object > 0 && own_capacity(mds, object) == own_capacity(mds, object - 1));
            intercepts.push(if alike.is_some() {
                intercepts[object - 1].clone()
            } else {
                let unit: Vec<Rational> =
                    (0..self.objects()).map(|j| usize::from(j == object).into()).collect();
                self.exit(&unit)?.map_or(Rational::ZERO, |exit| exit.factor)
            });
        }
        Ok(intercepts)
    }

    /// ν* = τ*, the largest total rate that can be served.
    pub fn matching_number(&self) -> Result<Rational> {
        Ok(self.duality()?.size)
    }

    pub(crate) fn duality(&self) -> Result<Duality> {
        let Some(mds) = self.mds_shape() else { return lp::duality(self) };
        // A systematic server gains nothing by joining a coded set, so the parities work alone.
        let (own, parities) = self.capacities().split_at(mds.i());
        let (coded, ample) = coded_capacity(parities, mds.k());
        let mut point = own.to_vec();
        point.resize(mds.k(), Rational::ZERO);
        point[mds.k() - 1] += &coded;
        let mut cover = vec![Rational::ONE; mds.i()];
        cover.resize(mds.n(), Rational::ratio(1, mds.k() - ample.len()));
        ample.iter().for_each(|parity| cover[mds.i() + parity] = Rational::ZERO);
        let matching = tiled(&Residual::after_greedy(mds, self.capacities(), &point));
        Ok(Duality { size: point.iter().sum(), matching, cover })
    }
}
