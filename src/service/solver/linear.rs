//! Answers for any code whose recovery sets can be listed, by the LP.

use super::Solver;
use crate::Result;
use crate::code::System;
use crate::math::Rational;
use crate::service::{Duality, Headroom, Matching, Verdict, lp};

pub struct Linear<'a>(pub &'a System);

impl Solver for Linear<'_> {
    fn headroom(&self, point: &[Rational]) -> Result<Option<Headroom>> {
        Ok(lp::reach(self.0, point)?.map(|reach| reach.headroom))
    }

    fn judge(&self, point: &[Rational]) -> Result<(Verdict, Option<Headroom>)> {
        let servers = self.0.servers();
        let Some(reach) = lp::reach(self.0, point)? else {
            return Ok((Verdict::Servable(Matching::new(Vec::new(), servers)), None));
        };

        let verdict = match reach.headroom.refusal() {
            Some(cover) => Verdict::Refused(cover.in_coprime_integers()),
            None => Verdict::Servable(Matching::new(reach.matching_for(point), servers)),
        };
        Ok((verdict, Some(reach.headroom)))
    }

    fn duality(&self) -> Result<Duality> {
        lp::duality(self.0)
    }
}
