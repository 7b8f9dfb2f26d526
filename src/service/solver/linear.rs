//! The [`Solver`] for any code, which answers by the linear program (LP) of fractional matchings.

use super::Solver;
use crate::Result;
use crate::code::RecoverySet;
use crate::math::Rational;
use crate::service::lp::Lp;
use crate::service::{Cover, Duality, Headroom, Matching, Maximum, MinLoad, Verdict};

/// The solver that puts each question to the LP.
pub struct Linear<'a>(pub Lp<'a>);

impl Solver for Linear<'_> {
    fn headroom(&self, point: &[Rational]) -> Result<Option<Headroom>> {
        self.0.headroom(point)
    }

    fn headroom_factor(&self, point: &[Rational]) -> Result<Option<Rational>> {
        self.0.headroom_factor(point)
    }

    fn judge(&self, point: &[Rational]) -> Result<(Verdict, Option<Headroom>)> {
        let servers = self.0.servers();
        let Some(service) = self.0.serve(point)? else {
            return Ok((Verdict::Servable(Matching::new(Vec::new(), servers)), None));
        };

        let verdict = match service.headroom.refusal() {
            Some(cover) => Verdict::Refused(cover.in_coprime_integers()),
            None => Verdict::Servable(Matching::new(service.edges, servers)),
        };
        Ok((verdict, Some(service.headroom)))
    }

    fn duality(&self) -> Result<Duality> {
        self.0.duality()
    }

    fn min_load(&self, point: &[Rational]) -> Result<MinLoad> {
        self.0.min_load(point)
    }

    fn maximum_of_nonnegative(&self, weights: &[Rational]) -> Result<Maximum> {
        self.0.maximum(weights)
    }

    fn warm_columns(&self) -> Vec<RecoverySet> {
        self.0.warm_columns()
    }

    fn warm_start(&self, edges: &[RecoverySet]) {
        self.0.warm_start(edges);
    }

    fn refusal(&self, point: &[Rational]) -> Result<Option<Cover>> {
        self.0.refusal(point)
    }
}
