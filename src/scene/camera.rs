//! Where the region is seen from. Nothing in it depends on the size of the window or page.

use std::ops::RangeInclusive;

/// An orbit camera that looks at the region.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Camera {
    /// Degrees around the third axis, from the first towards the second.
    pub azimuth: f64,
    /// Degrees above the plane of the first two axes.
    pub elevation: f64,
    pub zoom: f64,
    /// How far the picture is moved right and up, in lengths of an axis.
    pub pan: [f64; 2],
}

impl Default for Camera {
    fn default() -> Self {
        Self {
            azimuth: 64.0,
            elevation: 20.0,
            zoom: 1.0,
            pan: [0.0; 2],
        }
    }
}

impl Camera {
    pub const AZIMUTH: RangeInclusive<f64> = -360.0..=360.0;
    pub const ELEVATION: RangeInclusive<f64> = -90.0..=90.0;
    pub const ZOOM: RangeInclusive<f64> = 0.1..=100.0;
    pub const PAN: RangeInclusive<f64> = -20.0..=20.0;

    /// Returns the camera that looks along the axis with this index, from its positive end.
    pub fn along(axis: usize) -> Self {
        let (azimuth, elevation) = match axis {
            0 => (0.0, 0.0),
            1 => (90.0, 0.0),
            _ => (-90.0, 90.0),
        };
        // The axis box fills less of the frame face-on than from a corner, so the camera zooms in.
        Self {
            azimuth,
            elevation,
            zoom: 1.25,
            ..Self::default()
        }
    }

    /// Interpolates towards `goal` by the fraction `share`, turning the shorter way round.
    pub fn towards(self, goal: Self, share: f64) -> Self {
        let turn = (goal.azimuth - self.azimuth + 180.0).rem_euclid(360.0) - 180.0;
        let between = |from: f64, to: f64| from + (to - from) * share;
        Self {
            azimuth: self.azimuth + turn * share,
            elevation: between(self.elevation, goal.elevation),
            zoom: self.zoom * (goal.zoom / self.zoom).powf(share),
            pan: [0, 1].map(|side| between(self.pan[side], goal.pan[side])),
        }
    }

    /// Returns the factor by which the axes are lengthened. Zooming out lengthens them, to bring
    /// distant things into view.
    pub fn axis_length(self) -> f64 {
        1.0 / self.zoom.min(1.0)
    }

    /// Returns this camera turned by the given angles, in degrees.
    pub fn orbited(self, azimuth: f64, elevation: f64) -> Self {
        let azimuth = (self.azimuth + azimuth + 180.0).rem_euclid(360.0) - 180.0;
        Self {
            azimuth,
            elevation: self.elevation + elevation,
            ..self
        }
    }

    /// Clamps each value to its range, and rounds it so that it is saved as a short number.
    pub fn normalised(self) -> Self {
        let nearest_multiple = |value: f64, range: RangeInclusive<f64>, steps: f64| {
            let value = if value.is_finite() { value } else { 1.0 };
            (value.clamp(*range.start(), *range.end()) * steps).round() / steps + 0.0
        };
        Self {
            azimuth: nearest_multiple(self.azimuth, Self::AZIMUTH, 1e2),
            elevation: nearest_multiple(self.elevation, Self::ELEVATION, 1e2),
            zoom: nearest_multiple(self.zoom, Self::ZOOM, 1e4),
            pan: self
                .pan
                .map(|shift| nearest_multiple(shift, Self::PAN, 1e5)),
        }
    }
}
