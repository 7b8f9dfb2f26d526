//! Places the servers of the hypergraph on a ring, shapes its edges (recovery sets), and checks
//! that each edge keeps clear of the servers that it does not contain.
//!
//! An edge of one server has no second end, so it is drawn as a *pendant* line to a dummy vertex
//! labelled 0, its *zero vertex*.

use crate::code::{RecoverySet, Server, ServerSet};
use crate::figure::plane::{
    at_angle, clip_polygon, direction, distance_to_segment, nearest_on_segment, perpendicular,
    sides,
};
use crate::figure::{Pos, Rect, pos};
use std::f64::consts::{PI, TAU};

// These lengths are in multiples of the text size.
const MIN_SIDE_OF_LARGE_FRAME: f64 = 19.0;
const LARGE_RADIUS: f64 = 1.15;
const SMALL_RADIUS: f64 = 0.85;
const LARGE_PENDANT_LENGTH: f64 = 6.4;
const SMALL_PENDANT_LENGTH: f64 = 5.2;
const LARGE_MARGIN: f64 = 1.6;
const SMALL_MARGIN: f64 = 0.9;
const MAX_HALF_WIDTH: f64 = 15.0;
const MAX_HALF_HEIGHT: f64 = 11.0;
const MAX_BULGE: f64 = 2.4;

/// The least distance between a server and an edge that does not contain it, in screen points.
const CLEARANCE: f64 = 4.0;

// These are ratios, which have no unit.
const MAX_PENDANT_SHARE: f64 = 0.24;
const MAX_WIDTH_PER_HEIGHT: f64 = 1.9;
const MAX_HEIGHT_PER_WIDTH: f64 = 1.1;
/// The servers' bounding box on the unit circle counts as at least twice this wide and high. That
/// of one or two servers is flat, and could not be stretched to the frame.
const MIN_HALF_SPAN: f64 = 0.5;
const BULGE_SHARE: f64 = 0.17;
const ZERO_RADIUS_SHARE: f64 = 0.55;
/// The spacing of the zero vertices of one server, in multiples of their radius.
const FAN_SPACING: f64 = 3.0;
/// The least distance from an outline to the centres of its own servers, in multiples of a server's
/// radius.
const MIN_PADDING: f64 = 0.3;

/// The positions and sizes of the servers on a ring.
pub struct RingLayout {
    pub centre: Pos,
    /// The centre of each server.
    pub places: Vec<Pos>,
    /// The radius of a server.
    pub radius: f64,
    /// The distance from a server to its zero vertex.
    pub pendant_length: f64,
    text: f64,
}

/// The line of an edge between two servers, or between a server and its zero vertex.
pub struct EdgeCurve {
    pub start: Pos,
    pub end: Pos,
    /// How far the middle of the curve lies to the side of a straight line, in screen points.
    bulge: f64,
}

impl EdgeCurve {
    /// Returns the point at `share` of the way from the start to the end, on a parabola.
    pub fn at(&self, share: f64) -> Pos {
        let sideways = perpendicular(direction(self.end - self.start));
        self.start.lerp(&self.end, share) + sideways * self.bulge * 4.0 * share * (1.0 - share)
    }

    pub fn path(&self) -> Vec<Pos> {
        let pieces = if self.bulge == 0.0 { 1 } else { 16 };
        (0..=pieces)
            .map(|piece| self.at(f64::from(piece) / f64::from(pieces)))
            .collect()
    }
}

impl RingLayout {
    /// Places the servers on an ellipse in `frame`. `text` is the size of ordinary labels.
    pub fn new(servers: usize, frame: Rect, text: f64) -> Self {
        let [radius, pendant_length, margin] =
            if frame.size().min() > MIN_SIDE_OF_LARGE_FRAME * text {
                [LARGE_RADIUS, LARGE_PENDANT_LENGTH, LARGE_MARGIN]
            } else {
                [SMALL_RADIUS, SMALL_PENDANT_LENGTH, SMALL_MARGIN]
            }
            .map(|text_sizes| text_sizes * text);
        let pendant_length = pendant_length.min(MAX_PENDANT_SHARE * frame.width());

        let available = (frame.size() / 2.0 - pos(pendant_length, margin))
            .add_scalar(-radius)
            .sup(&Pos::repeat(1.0));
        let half = available
            .inf(&pos(
                MAX_WIDTH_PER_HEIGHT * available.y,
                MAX_HEIGHT_PER_WIDTH * available.x,
            ))
            .inf(&(pos(MAX_HALF_WIDTH, MAX_HALF_HEIGHT) * text));

        // Server 1 is just left of the top and the rest follow anticlockwise, so the systematic
        // servers, which come first, start down the left side.
        let angle = |server: usize| -PI / 2.0 - (server as f64 + 0.5) * TAU / servers as f64;
        let round: Vec<Pos> = (0..servers).map(angle).map(at_angle).collect();
        let span = Rect::around(round.iter().copied()).unwrap_or(frame);
        let stretch = half.component_div(&(span.size() / 2.0).sup(&Pos::repeat(MIN_HALF_SPAN)));
        let stretched =
            |place: &Pos| frame.centre() + (place - span.centre()).component_mul(&stretch);

        Self {
            centre: frame.centre(),
            places: round.iter().map(stretched).collect(),
            radius,
            pendant_length,
            text,
        }
    }

    pub fn zero_radius(&self) -> f64 {
        ZERO_RADIUS_SHARE * self.radius
    }

    pub fn places_of(&self, servers: ServerSet) -> Vec<Pos> {
        servers.iter().map(|server| self.places[server.0]).collect()
    }

    fn places_outside(&self, servers: ServerSet) -> impl Iterator<Item = Pos> {
        let others = Server::all(self.places.len()).filter(move |other| !servers.contains(*other));
        others.map(|other| self.places[other.0])
    }

    /// Returns the curve of an edge of one or two servers. `offset` is its position among the edges
    /// on the same servers, counted from the middle one, and spreads those edges apart.
    pub fn curve(&self, servers: ServerSet, offset: f64) -> EdgeCurve {
        let ends = self.places_of(servers);
        let start = ends[0];
        if let Some(&end) = ends.get(1) {
            let bulge = offset * (BULGE_SHARE * (end - start).norm()).min(MAX_BULGE * self.text);
            return EdgeCurve { start, end, bulge };
        }

        let outwards = if start.x <= self.centre.x + 1.0 {
            -1.0
        } else {
            1.0
        };
        let rise = offset * FAN_SPACING * self.zero_radius();
        EdgeCurve {
            start,
            end: start + pos(outwards * self.pendant_length, rise),
            bulge: 0.0,
        }
    }

    /// The rounded outline of an edge of three or more servers, `padding` away from their centres. It
    /// is cut back where it would touch another server.
    pub fn outline(&self, servers: ServerSet, padding: f64) -> Vec<Pos> {
        let corners = self.places_of(servers);
        // The corners run anticlockwise on the screen, so a side (dx, dy) has the outward normal
        // (−dy, dx). Each corner gets an arc from the normal of one side to that of the next.
        let normal_angle = |from: Pos, to: Pos| (to.x - from.x).atan2(from.y - to.y);

        let mut outline = Vec::new();
        for (place, &corner) in corners.iter().enumerate() {
            let before = corners[(place + corners.len() - 1) % corners.len()];
            let after = corners[(place + 1) % corners.len()];
            let start = normal_angle(before, corner);
            let turn = (normal_angle(before, corner) - normal_angle(corner, after)).rem_euclid(TAU);
            outline.extend(
                (0..=8).map(|piece| {
                    corner + at_angle(start - turn * f64::from(piece) / 8.0) * padding
                }),
            );
        }

        for other in self.places_outside(servers) {
            let inwards = direction(vector_to_polygon(other, &corners));
            let min_distance = self.radius + CLEARANCE;
            outline = clip_polygon(&outline, |point| {
                (point - other).dot(&inwards) - min_distance
            });
        }
        outline
    }

    /// Whether the servers stand apart, and no edge among `sets` would touch a server outside it. A
    /// flat ring fails this, since its servers lie nearly in a line.
    pub fn keeps_clear(&self, sets: &[RecoverySet]) -> bool {
        let min_distance = self.radius + CLEARANCE;
        let is_clear = |servers: ServerSet| {
            let mut others = self.places_outside(servers);
            if servers.len() > 2 {
                let corners = self.places_of(servers);
                let least = min_distance + MIN_PADDING * self.radius;
                return others.all(|other| vector_to_polygon(other, &corners).norm() >= least);
            }

            // In an animation, parallel edges appear one by one and shift by half steps, so every
            // such offset is checked.
            let spread = sets.iter().filter(|set| set.servers == servers).count() as i32 - 1;
            let paths: Vec<Vec<Pos>> = (-spread..=spread)
                .map(|halves| self.curve(servers, f64::from(halves) / 2.0).path())
                .collect();
            others.all(|other| {
                let misses =
                    |ends: &[Pos]| distance_to_segment(other, [ends[0], ends[1]]) >= min_distance;
                paths.iter().all(|path| {
                    let to_end = (path[path.len() - 1] - other).norm();
                    path.windows(2).all(misses) && to_end >= min_distance + self.zero_radius()
                })
            })
        };

        let stand_apart = |[a, b]: [Pos; 2]| (a - b).norm() >= self.radius + min_distance;
        (self.places.len() == 1 || sides(&self.places).all(stand_apart))
            && sets.iter().all(|set| is_clear(set.servers))
    }
}

/// The shortest vector from a point to a polygon that it lies outside.
fn vector_to_polygon(point: Pos, corners: &[Pos]) -> Pos {
    let ways = sides(corners).map(|side| nearest_on_segment(point, side) - point);
    ways.min_by(|a, b| a.norm().total_cmp(&b.norm()))
        .unwrap_or_default()
}
