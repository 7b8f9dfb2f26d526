//! The way of a strip from its bar to its row: up into a lane that is free of text, along it, and
//! down. The rows fill from the bottom, so nothing lies in the way.

use crate::figure::{Rect, gently, pos};

/// The shares of the flight at which the strip reaches the lane, and leaves it.
const TURNS: [f64; 2] = [0.28, 0.68];

/// Where a strip is after this share of its flight. `lane` is a rectangle as high as the lane, and as
/// wide as the strip's name.
pub fn position(standing: Rect, lane: Rect, lying: Rect, share: f64) -> Rect {
    let in_lane = |rect: Rect| {
        let size = pos(rect.width().max(lane.width()), lane.height());
        Rect::centred(pos(rect.centre().x, lane.centre().y), size)
    };
    let waypoints = [standing, in_lane(standing), in_lane(lying), lying];
    let times = [0.0, TURNS[0], TURNS[1], 1.0];

    let leg = TURNS.iter().filter(|&&turn| share > turn).count();
    let along = gently((share - times[leg]) / (times[leg + 1] - times[leg]));
    Rect {
        min: waypoints[leg].min.lerp(&waypoints[leg + 1].min, along),
        max: waypoints[leg].max.lerp(&waypoints[leg + 1].max, along),
    }
}
