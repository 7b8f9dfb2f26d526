//! Convex polygons, into which the ink of any fill or stroke is cut. Lengths are in points.

use crate::figure::{Pos, Rect, Stroke, at_angle, clip_polygon, perpendicular, sides};
use std::f64::consts::{PI, TAU};

/// A polygon with less area than this is dropped. It is a dot of 0.03 points, or 10 µm.
const MIN_AREA: f64 = 1e-3;
/// The most by which a polygon may stray from the circle that it stands for.
const TOLERANCE: f64 = 0.02;

/// A convex polygon of positive area. Its inside is on the positive side of each of its sides.
#[derive(Clone, Debug)]
pub struct Convex {
    pub corners: Vec<Pos>,
    pub bounds: Rect,
    pub area: f64,
}

impl Convex {
    /// Makes a polygon of corners in either order, or returns `None` if it has next to no area.
    pub fn new(mut corners: Vec<Pos>) -> Option<Self> {
        corners.dedup_by(|a, b| (*a - *b).norm() < 1e-6);
        let area: f64 = sides(&corners).map(|[a, b]| a.perp(&b) / 2.0).sum();
        if area < 0.0 {
            corners.reverse();
        }
        let bounds = Rect::around(corners.iter().copied())?;
        (area.abs() > MIN_AREA).then_some(Self {
            corners,
            bounds,
            area: area.abs(),
        })
    }

    pub fn intersection(&self, other: &Self) -> Option<Self> {
        if !self.bounds.overlaps(other.bounds) {
            return None;
        }
        let mut corners = self.corners.clone();
        for [a, b] in other.proper_sides() {
            corners = clip_polygon(&corners, |point| (b - a).perp(&(point - a)));
        }
        Self::new(corners)
    }

    /// Returns disjoint polygons that together are the part of this one outside `other`.
    pub fn without(&self, other: &Self) -> Vec<Self> {
        let mut outside = Vec::new();
        let mut rest = self.corners.clone();
        for [a, b] in other.proper_sides() {
            let depth = |point: &Pos| (b - a).perp(&(point - a));
            outside.extend(Self::new(clip_polygon(&rest, |point| -depth(point))));
            rest = clip_polygon(&rest, depth);
        }
        outside
    }

    /// Returns the sides that are long enough to have a direction.
    fn proper_sides(&self) -> impl Iterator<Item = [Pos; 2]> + '_ {
        sides(&self.corners).filter(|[a, b]| (b - a).norm() > 1e-5)
    }
}

/// Returns the number of sides of a polygon that passes for a circle. It is even.
fn side_count(radius: f64) -> usize {
    let half_angle = (1.0 - TOLERANCE / radius.max(TOLERANCE)).acos();
    2 * ((PI / half_angle / 2.0).ceil() as usize).clamp(3, 100)
}

/// Returns the corners of a polygon that passes for a circle.
pub fn circle(centre: Pos, radius: f64) -> Vec<Pos> {
    let count = side_count(radius);
    let corner = |index| centre + radius * at_angle(TAU * index as f64 / count as f64);
    (0..count).map(corner).collect()
}

/// Returns polygons that together are the ink of `stroke` along `path`. They overlap at the joins.
pub fn of_stroke(path: &[Pos], stroke: Stroke) -> Vec<Convex> {
    let has_round_ends = stroke.dash.has_round_ends();
    let pattern = Vec::from_iter(stroke.dash.pattern().into_iter().flatten());
    let mut polygons = Vec::new();
    for dash in dashes(path, &pattern) {
        for (index, ends) in dash.windows(2).enumerate() {
            // One round end makes a round join.
            let are_round = [
                has_round_ends && index == 0,
                has_round_ends || index + 2 < dash.len(),
            ];
            polygons.extend(of_segment(
                [ends[0], ends[1]],
                stroke.width / 2.0,
                are_round,
            ));
        }
    }
    polygons
}

/// Returns the points within `radius` of a segment, with each end either round or cut off square.
fn of_segment([start, end]: [Pos; 2], radius: f64, are_round: [bool; 2]) -> Option<Convex> {
    let along = (end - start).try_normalize(1e-9).unwrap_or(Pos::x());
    let mut corners = Vec::new();
    for (centre, outwards, is_round) in [(start, -along, are_round[0]), (end, along, are_round[1])]
    {
        let count = if is_round { side_count(radius) / 2 } else { 1 };
        corners.extend((0..=count).map(|index| {
            let (sine, cosine) = (PI * index as f64 / count as f64).sin_cos();
            centre + radius * (sine * outwards - cosine * perpendicular(outwards))
        }));
    }
    Convex::new(corners)
}

/// Cuts `path` into its dashes. `pattern` has the lengths of dashes and gaps in turn, and is empty
/// for a solid line.
fn dashes(path: &[Pos], pattern: &[f64]) -> Vec<Vec<Pos>> {
    if path.is_empty() || pattern.iter().sum::<f64>() <= TOLERANCE {
        return vec![path.to_vec()];
    }

    let mut parts = vec![vec![path[0]]];
    let mut left = pattern[0];
    for &corner in &path[1..] {
        loop {
            let part = parts.len() - 1;
            let here = parts[part][parts[part].len() - 1];
            let distance = (corner - here).norm();
            if distance <= left {
                left -= distance;
                parts[part].push(corner);
                break;
            }
            let cut = here.lerp(&corner, left / distance);
            parts[part].push(cut);
            parts.push(vec![cut]);
            left = pattern[(part + 1) % pattern.len()];
        }
    }
    parts.into_iter().step_by(2).collect()
}
