//! Judges many demands with one solver.

use crate::code::System;
use crate::math::Rational;
use crate::{Result, progress};

impl System {
    /// The [headroom](Self::headroom) of each of `points`. A point is servable unless its headroom
    /// is below 1. This is quicker than one call for each, since a linear program starts from the
    /// recovery sets that served the point before.
    ///
    /// ```
    /// let points = [[1, 1], [3, 0]].map(|point| point.map(srr::Rational::from).to_vec());
    /// let headrooms = srr::System::mds(4, 2, 2)?.headrooms(&points)?;
    /// assert_eq!(headrooms, ["3/2".parse().ok(), "5/6".parse().ok()]);
    /// # Ok::<(), srr::Error>(())
    /// ```
    pub fn headrooms(&self, points: &[impl AsRef<[Rational]>]) -> Result<Vec<Option<Rational>>> {
        for (number, point) in (1..).zip(points) {
            Self::check_point(point.as_ref(), self.objects())
                .map_err(|error| error.at(format!("point {number}")))?;
        }

        let solver = self.solver();
        let mut headrooms = Vec::new();
        for point in points {
            progress::report("Demands judged", headrooms.len())?;
            let headroom = solver.headroom(point.as_ref())?;
            headrooms.push(headroom.map(|headroom| headroom.factor));
        }
        Ok(headrooms)
    }
}
