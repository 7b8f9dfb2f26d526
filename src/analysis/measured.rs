//! A region with its volume.

use crate::Result;
use crate::code::System;
use crate::math::{Polytope, Rational};
use crate::region::{Region, Section};
use std::sync::Arc;

/// A region, or a section of one, with its exact volume. The volume is kept because it is slow to
/// compute. On two axes it is an area.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Measured {
    pub region: Region,
    pub volume: Rational,
}

impl Measured {
    /// Computes the region of `system` in `section` by cutting planes, and then its volume.
    pub fn carve(system: &System, section: &Section) -> Result<Arc<Self>> {
        let region = Region::carve(system, section)?;
        Ok(Arc::new(Self {
            volume: region.polytope().cancellable_volume()?,
            region,
        }))
    }

    pub fn polytope(&self) -> &Polytope {
        self.region.polytope()
    }
}
