//! From rates to the screen and back. The view is orthographic, so parallel edges stay parallel in
//! print.

use super::extent::axis_extent;
use crate::figure::{FigureInput, Pos, Rect, World, pos};
use crate::math::Rational;
use crate::scene::Camera;
use nalgebra::{Matrix3, Rotation3};
use std::f64::consts::SQRT_2;

#[derive(Clone, Debug)]
pub struct Projection {
    /// Nothing is drawn outside it.
    pub frame: Rect,
    pub is_flat: bool,
    /// To right, up and towards the viewer.
    pub view_from_world: Rotation3<f64>,
    /// Where the origin is on the screen, and the screen length of one world unit.
    pub origin: Pos,
    pub scale: f64,
    /// The rate of one world unit.
    pub extent: f64,
    pub camera: Camera,
    /// The point of the screen that a change of zoom alone leaves in place.
    pivot: Pos,
}

/// What the axes span on the screen, in their own length. A room is measured at its widest turn,
/// and as no lower than the usual camera sees it, so that its size holds still while it turns.
pub fn footprint(input: &FigureInput) -> Pos {
    if input.is_flat() {
        return pos(1.0, 1.0);
    }
    let elevation = input
        .camera
        .elevation
        .abs()
        .max(Camera::default().elevation)
        .to_radians();
    pos(SQRT_2, elevation.cos() + SQRT_2 * elevation.sin())
}

fn rotation(camera: Camera) -> Rotation3<f64> {
    let azimuth = camera.azimuth.to_radians();
    let elevation = camera.elevation.to_radians();
    let right = World::new(-azimuth.sin(), azimuth.cos(), 0.0);
    let towards = World::new(
        elevation.cos() * azimuth.cos(),
        elevation.cos() * azimuth.sin(),
        elevation.sin(),
    );
    let rows = [right, towards.cross(&right), towards].map(|row| row.transpose());
    Rotation3::from_matrix_unchecked(Matrix3::from_rows(&rows))
}

impl Projection {
    /// At zoom 1 the axes fit `plot`.
    pub fn new(input: &FigureInput, frame: Rect, plot: Rect) -> Self {
        let camera = input.camera;
        let is_flat = input.is_flat();
        let view_from_world = if is_flat {
            Rotation3::identity()
        } else {
            rotation(camera)
        };
        let fitting = plot.size().component_div(&footprint(input)).min().max(1.0);

        let middle = view_from_world * World::repeat(0.5);
        let offset = pos(camera.pan[0] - middle.x, middle.y - camera.pan[1]);
        Self {
            frame,
            is_flat,
            view_from_world,
            origin: plot.centre() + offset * fitting * magnification(camera.zoom, is_flat),
            scale: fitting * camera.zoom,
            extent: axis_extent(input),
            camera,
            pivot: plot.centre(),
        }
    }

    pub fn dimension(&self) -> usize {
        if self.is_flat { 2 } else { 3 }
    }

    pub fn world(&self, rates: &[Rational]) -> World {
        World::from_fn(|axis, _| {
            rates
                .get(axis)
                .map_or(0.0, |rate| rate.to_f64() / self.extent)
        })
    }

    pub fn screen(&self, point: &World) -> Pos {
        let seen = self.view_from_world * point;
        self.origin + pos(seen.x, -seen.y) * self.scale
    }

    /// How one world unit along an axis runs on the screen.
    pub fn run(&self, axis: usize) -> Pos {
        self.screen(&World::ith(axis, 1.0)) - self.origin
    }

    /// The point under `at` that is as far from the viewer as `like`.
    pub fn unproject(&self, at: Pos, like: &World) -> World {
        let offset = (at - self.origin) / self.scale;
        self.view_from_world.inverse()
            * World::new(offset.x, -offset.y, (self.view_from_world * like).z)
    }

    pub fn towards_viewer(&self) -> World {
        self.view_from_world.inverse() * World::z()
    }

    pub fn axis_length(&self) -> f64 {
        self.camera.axis_length()
    }

    /// A point beyond the axes is shown at their end, on its own ray.
    pub fn within_axes(&self, point: World) -> World {
        point / (point.max() / self.axis_length()).max(1.0)
    }

    /// The rate that one screen point stands for.
    pub fn rate_per_point(&self) -> f64 {
        self.extent / self.scale
    }

    /// The camera that scales this picture by `factor` about `fixed`, and then moves it by `shift`.
    pub fn moved(&self, factor: f64, fixed: Pos, shift: Pos) -> Camera {
        let Camera {
            zoom: old_zoom,
            pan,
            ..
        } = self.camera;
        let zoom = (old_zoom * factor).clamp(*Camera::ZOOM.start(), *Camera::ZOOM.end());
        let before = magnification(old_zoom, self.is_flat);
        let after = magnification(zoom, self.is_flat);

        let on_screen = (fixed - self.pivot) * (1.0 - after / before) + shift;
        let change = on_screen / (self.scale / old_zoom * after);
        Camera {
            zoom,
            pan: [pan[0] + change.x, pan[1] - change.y],
            ..self.camera
        }
    }
}

/// A room never shrinks: zooming out makes it hold more.
fn magnification(zoom: f64, is_flat: bool) -> f64 {
    if is_flat { zoom } else { zoom.max(1.0) }
}
