//! A block on its way between a bar and a method's picture.

use crate::figure::plane::{at_angle, perpendicular};
use crate::figure::{Pos, Rect};
use std::f64::consts::FRAC_PI_2;

/// The corners of a block that stands in a bar at share 0, and lies in a row at share 1.
pub fn toppling(standing: Rect, lying: Rect, share: f64) -> Vec<Pos> {
    let between = |from: f64, to: f64| from + (to - from) * share;
    let centre = standing.centre().lerp(&lying.centre(), share);
    let along = at_angle(between(-FRAC_PI_2, 0.0));
    let half_length = along * between(standing.height(), lying.width()) / 2.0;
    let half_width = perpendicular(along) * between(standing.width(), lying.height()) / 2.0;
    vec![
        centre - half_length - half_width,
        centre + half_length - half_width,
        centre + half_length + half_width,
        centre - half_length + half_width,
    ]
}

/// A share of the way from one rectangle to another.
pub fn sliding(from: Rect, to: Rect, share: f64) -> Rect {
    Rect {
        min: from.min.lerp(&to.min, share),
        max: from.max.lerp(&to.max, share),
    }
}
