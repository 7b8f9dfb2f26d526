//! The designs for a demand, each with its region on the axes of the picture.

use super::Measured;
use crate::Result;
use crate::design::{Design, TIME_LIMIT, designs};
use crate::math::Rational;
use crate::region::{Axis, Section};
use crate::scene::{CodeChoice, Form};
use std::sync::Arc;

#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Offer {
    pub design: Design,
    /// With the other rates at 0, which is also its shadow on these axes.
    pub shape: Arc<Measured>,
    pub code: CodeChoice,
}

/// One for each family, or none if there is no demand yet.
pub fn offers(demand: &[Vec<Rational>], axes: &[Axis]) -> Result<Vec<Offer>> {
    if demand.iter().flatten().all(Rational::is_zero) {
        return Ok(Vec::new());
    }
    let section = Section::through(&vec![Rational::ZERO; demand[0].len()], axes);

    let mut offers = Vec::new();
    for design in designs(demand, TIME_LIMIT)? {
        let field = Some(design.matrix.field().order());
        offers.push(Offer {
            shape: Measured::carve(&design.system, &section)?,
            code: CodeChoice::given(Form::Layout, &design.matrix.to_layout(), field)?,
            design,
        });
    }
    Ok(offers)
}
