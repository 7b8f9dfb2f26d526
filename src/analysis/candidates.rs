//! The designs for a demand, each with its region on the axes of the picture. A design is the code
//! with the fewest servers that the search found to serve the demand, within one family of codes.

use super::Measured;
use crate::Result;
use crate::design::{Design, TIME_LIMIT, designs};
use crate::math::Rational;
use crate::region::{Axis, Section};
use crate::scene::{CodeChoice, Form};
use std::sync::Arc;

/// A design, with its region and its code in the form that a scene holds.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Candidate {
    pub design: Arc<Design>,
    /// The design's region with the other rates at 0, which equals its projection onto these axes.
    pub shape: Arc<Measured>,
    pub code: CodeChoice,
}

/// Finds a design in each family, or none if there is no demand yet.
pub fn search(demand: &[Vec<Rational>]) -> Result<Vec<Arc<Design>>> {
    if demand.iter().flatten().all(Rational::is_zero) {
        return Ok(Vec::new());
    }
    Ok(designs(demand, TIME_LIMIT)?
        .into_iter()
        .map(Arc::new)
        .collect())
}

/// Computes the region of each design on `axes`.
pub fn on_axes(designs: Vec<Arc<Design>>, axes: &[Axis]) -> Result<Vec<Candidate>> {
    let candidate = |design: Arc<Design>| {
        let origin = vec![Rational::ZERO; design.system.objects()];
        let field = Some(design.matrix.field().order());
        Ok(Candidate {
            shape: Measured::carve(&design.system, &Section::through(&origin, axes))?,
            code: CodeChoice::given(Form::Layout, &design.matrix.to_layout(), field)?,
            design,
        })
    };
    designs.into_iter().map(candidate).collect()
}
