//! The designs for a demand, each with its region on the axes of the picture.

use super::Measured;
use crate::Result;
use crate::code::MatrixRole;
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
    /// `None` if it has fewer servers than there are objects, some of which it does not store.
    pub code: Option<CodeChoice>,
}

/// One for each family, or none if there is no demand yet.
pub fn offers(demand: &[Vec<Rational>], axes: &[Axis]) -> Result<Vec<Offer>> {
    if demand.iter().flatten().all(Rational::is_zero) {
        return Ok(Vec::new());
    }
    let section = Section::through(&vec![Rational::ZERO; demand[0].len()], axes);

    let mut offers = Vec::new();
    for design in designs(demand, TIME_LIMIT)? {
        offers.push(Offer {
            shape: Measured::carve(&design.system, &section)?,
            code: as_choice(&design),
            design,
        });
    }
    Ok(offers)
}

/// As a layout, unless that would lose an object that is stored nowhere.
fn as_choice(design: &Design) -> Option<CodeChoice> {
    let matrix = &design.matrix;
    let field = Some(matrix.field().order());
    let layout = CodeChoice::given(Form::Layout, &matrix.to_layout(), field).ok();
    let rows = || {
        CodeChoice::given_as(
            Form::Matrix,
            &matrix.to_text(),
            field,
            Some(MatrixRole::Generator),
        )
        .ok()
    };
    layout
        .filter(|code| code.matrix().is_same_code(matrix))
        .or_else(rows)
}
