//! The path of a strip of spare capacity from its server's bar to its row of the tiling board. It
//! rises into a horizontal lane above the bars, moves along the lane, and drops. The rows fill from
//! the bottom, so no other strip is in its way.

use crate::figure::{Rect, ease_in_out, pos};

/// The fractions of the flight at which the strip enters the lane and leaves it.
const TURNS: [f64; 2] = [0.28, 0.68];

/// Returns a strip's rectangle after the fraction `share` of its flight from `standing` to `lying`.
/// `lane` gives the lane's vertical position and height, and the width that the strip's name needs.
pub fn position(standing: Rect, lane: Rect, lying: Rect, share: f64) -> Rect {
    let in_lane = |rect: Rect| {
        let size = pos(rect.width().max(lane.width()), lane.height());
        Rect::centred(pos(rect.centre().x, lane.centre().y), size)
    };
    let waypoints = [standing, in_lane(standing), in_lane(lying), lying];
    let times = [0.0, TURNS[0], TURNS[1], 1.0];

    let leg = TURNS.iter().filter(|&&turn| share > turn).count();
    let along = ease_in_out((share - times[leg]) / (times[leg + 1] - times[leg]));
    Rect {
        min: waypoints[leg].min.lerp(&waypoints[leg + 1].min, along),
        max: waypoints[leg].max.lerp(&waypoints[leg + 1].max, along),
    }
}
