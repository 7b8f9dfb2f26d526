//! Points, rectangles and clipping in the plane of the picture.

use nalgebra::{SVector, Vector2};

/// A tolerance that is added before rounding down, so that a count that just fits is not lost to a
/// floating-point error.
pub const ROUNDING: f64 = 1e-6;

pub type Pos = Vector2<f64>;

pub const fn pos(x: f64, y: f64) -> Pos {
    Vector2::new(x, y)
}

/// The unit vector along `vector`, or up if it has no length.
pub fn direction(vector: Pos) -> Pos {
    vector.try_normalize(1e-9).unwrap_or(pos(0.0, -1.0))
}

pub fn perpendicular(vector: Pos) -> Pos {
    pos(-vector.y, vector.x)
}

pub fn at_angle(radians: f64) -> Pos {
    pos(radians.cos(), radians.sin())
}

pub fn mean<const D: usize>(points: &[SVector<f64, D>]) -> SVector<f64, D> {
    points.iter().sum::<SVector<f64, D>>() / points.len().max(1) as f64
}

/// The sides of a polygon.
pub fn sides<T: Copy>(corners: &[T]) -> impl Iterator<Item = [T; 2]> + '_ {
    (0..corners.len()).map(|index| [corners[index], corners[(index + 1) % corners.len()]])
}

pub fn nearest_on_segment(point: Pos, [a, b]: [Pos; 2]) -> Pos {
    let share = ((point - a).dot(&(b - a)) / (b - a).norm_squared().max(1e-12)).clamp(0.0, 1.0);
    a.lerp(&b, share)
}

pub fn distance_to_segment(point: Pos, segment: [Pos; 2]) -> f64 {
    (point - nearest_on_segment(point, segment)).norm()
}

/// Returns the part of a convex polygon where `depth`, an affine function, is not negative. This is
/// one pass of the Sutherland–Hodgman algorithm.
pub fn clip_polygon<const D: usize>(
    corners: &[SVector<f64, D>],
    depth: impl Fn(&SVector<f64, D>) -> f64,
) -> Vec<SVector<f64, D>> {
    let mut kept = Vec::new();
    for [a, b] in sides(corners) {
        let here = depth(&a);
        let next = depth(&b);
        if here >= 0.0 {
            kept.push(a);
        }
        if here * next < 0.0 {
            kept.push(a.lerp(&b, here / (here - next)));
        }
    }
    kept
}

/// Returns the part of a segment where `depth`, an affine function, is not negative.
pub fn clip_segment<const D: usize>(
    [a, b]: [SVector<f64, D>; 2],
    depth: impl Fn(&SVector<f64, D>) -> f64,
) -> Option<[SVector<f64, D>; 2]> {
    let (first, last) = (depth(&a), depth(&b));
    let crossing = || a.lerp(&b, first / (first - last));
    match (first >= 0.0, last >= 0.0) {
        (true, true) => Some([a, b]),
        (true, false) => Some([a, crossing()]),
        (false, true) => Some([crossing(), b]),
        (false, false) => None,
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub min: Pos,
    pub max: Pos,
}

impl Rect {
    /// Returns the rectangle with this top left corner and size. A negative size counts as 0, so
    /// that a tiny window gives an empty rectangle and not a mirrored one.
    pub fn new(min: Pos, size: Pos) -> Self {
        Self {
            min,
            max: min + size.sup(&Pos::zeros()),
        }
    }

    pub fn centred(centre: Pos, size: Pos) -> Self {
        Self::new(centre - size / 2.0, size)
    }

    /// Returns the bounding box of `points`, or `None` if there are none.
    pub fn around(points: impl IntoIterator<Item = Pos>) -> Option<Self> {
        points
            .into_iter()
            .map(|point| Self {
                min: point,
                max: point,
            })
            .reduce(Self::union)
    }

    pub fn size(self) -> Pos {
        self.max - self.min
    }

    pub fn width(self) -> f64 {
        self.size().x
    }

    pub fn height(self) -> f64 {
        self.size().y
    }

    pub fn centre(self) -> Pos {
        (self.min + self.max) / 2.0
    }

    pub fn corners(self) -> Vec<Pos> {
        vec![
            self.min,
            pos(self.max.x, self.min.y),
            self.max,
            pos(self.min.x, self.max.y),
        ]
    }

    /// Returns this rectangle with `margin` added on every side. A negative margin shrinks it.
    pub fn grown(self, margin: f64) -> Self {
        Self::centred(
            self.centre(),
            self.size().add_scalar(2.0 * margin).sup(&Pos::zeros()),
        )
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            min: self.min.inf(&other.min),
            max: self.max.sup(&other.max),
        }
    }

    pub fn intersection(self, other: Self) -> Self {
        let min = self.min.sup(&other.min);
        Self::new(min, self.max.inf(&other.max) - min)
    }

    pub fn contains(self, point: Pos) -> bool {
        self.min <= point && point <= self.max
    }

    /// Whether `other` lies wholly inside this rectangle.
    pub fn holds(self, other: Self) -> bool {
        self.contains(other.min) && self.contains(other.max)
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.min < other.max && other.min < self.max
    }

    /// Returns the point of this rectangle that is nearest to `point`.
    pub fn nearest(self, point: Pos) -> Pos {
        point.sup(&self.min).inf(&self.max)
    }

    /// Returns this rectangle, moved as little as brings it within `frame`.
    pub fn kept_within(self, frame: Self) -> Self {
        let corner = self.min.inf(&(frame.max - self.size())).sup(&frame.min);
        Self::new(corner, self.size())
    }

    /// Splits the rectangle into a left part of this width, and the rest.
    pub fn split_left(self, width: f64) -> (Self, Self) {
        let x = (self.min.x + width).clamp(self.min.x, self.max.x);
        (
            Self {
                max: pos(x, self.max.y),
                ..self
            },
            Self {
                min: pos(x, self.min.y),
                ..self
            },
        )
    }

    /// Splits the rectangle into a top part of this height, and the rest.
    pub fn split_top(self, height: f64) -> (Self, Self) {
        let y = (self.min.y + height).clamp(self.min.y, self.max.y);
        (
            Self {
                max: pos(self.max.x, y),
                ..self
            },
            Self {
                min: pos(self.min.x, y),
                ..self
            },
        )
    }

    pub fn clip_polygon(self, corners: &[Pos]) -> Vec<Pos> {
        (0..2).fold(corners.to_vec(), |corners, axis| {
            clip_polygon(&clip_polygon(&corners, |p| p[axis] - self.min[axis]), |p| {
                self.max[axis] - p[axis]
            })
        })
    }

    /// Returns the part of a segment inside this rectangle, by the Liang–Barsky algorithm.
    pub fn clip_segment(self, [a, b]: [Pos; 2]) -> Option<[Pos; 2]> {
        let mut start = 0.0f64;
        let mut end = 1.0f64;
        for axis in 0..2 {
            let run = b[axis] - a[axis];
            if run.abs() > 1e-12 {
                let low = (self.min[axis] - a[axis]) / run;
                let high = (self.max[axis] - a[axis]) / run;
                start = start.max(low.min(high));
                end = end.min(low.max(high));
            } else if !(self.min[axis]..=self.max[axis]).contains(&a[axis]) {
                return None;
            }
        }
        (start <= end).then(|| [a.lerp(&b, start), a.lerp(&b, end)])
    }
}
