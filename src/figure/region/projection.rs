//! From rates to the screen and back. The view is orthographic, so parallel edges stay parallel in print.

use crate::analysis::Analysis;
use crate::figure::{Pos, Rect, World, pos};
use crate::math::Rational;
use crate::scene::{Camera, Layer, Scene};
use nalgebra::{Matrix3, Rotation3};

/// The matching simplex sets the scale only if it leaves the region at least this share of an axis.
const LEAST_SHARE: f64 = 1.0 / 3.01;

/// The rate at the tip of each axis. It does not depend on the point, nor on i unless the axes are fitted.
pub fn axis_extent(scene: &Scene, analysis: &Analysis) -> f64 {
    let (intercept, sum) = widest(scene, analysis);
    let with_simplex = scene.layers.has(Layer::MatchingSimplex) && intercept >= LEAST_SHARE * sum;
    let reach = if with_simplex { sum.max(intercept) } else { intercept };
    1.13 * if reach > 0.0 { reach } else { 1.0 }
}

/// The largest intercept on the axes, and the largest total rate, of anything that may be drawn.
pub(super) fn widest(scene: &Scene, analysis: &Analysis) -> (f64, f64) {
    let geometry = &analysis.geometry;
    let is_fitted =
        scene.layers.has(Layer::FittedAxes) && geometry.chain.is_empty() && geometry.healthy.is_none();
    let systems = [&analysis.facts].into_iter().chain(analysis.rival.iter().map(|(rival, _)| rival));
    systems.fold((0.0, 0.0), |(intercept, sum), facts| {
        let (intercepts, total) = if is_fitted {
            (&facts.intercepts, &facts.duality.size)
        } else {
            (&facts.widest_intercepts, &facts.widest_sum)
        };
        let on_axes = geometry.section.axes().iter().map(|axis| intercepts[axis.0].to_f64());
        (on_axes.fold(intercept, f64::max), total.to_f64().max(sum))
    })
}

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
    camera: Camera,
    /// The point of the screen that a change of zoom alone leaves in place.
    pivot: Pos,
}

impl Projection {
    /// At zoom 1 the axes and every region of the family fit `plot`, from any side and at one scale.
    pub(super) fn new(scene: &Scene, analysis: &Analysis, frame: Rect, plot: Rect) -> Self {
        let (camera, extent) = (scene.camera, axis_extent(scene, analysis));
        let is_flat = analysis.geometry.section.axes().len() == 2;
        let (azimuth, elevation) = (camera.azimuth.to_radians(), camera.elevation.to_radians());
        let right = World::new(-azimuth.sin(), azimuth.cos(), 0.0);
        let towards =
            World::new(elevation.cos() * azimuth.cos(), elevation.cos() * azimuth.sin(), elevation.sin());
        let rows = [right, towards.cross(&right), towards].map(|row| row.transpose());
        let view_from_world = if is_flat {
            Rotation3::identity()
        } else {
            Rotation3::from_matrix_unchecked(Matrix3::from_rows(&rows))
        };
        let mut outline = vec![World::zeros(), World::x(), World::y()];
        if !is_flat {
            let (intercept, sum) = widest(scene, analysis);
            // An MDS code with parities keeps well away from the corners of its bounding box.
            let coded = analysis.rival.is_none()
                && analysis.facts.system.mds_shape().is_some_and(|mds| mds.n() > mds.k());
            let boxy = if coded && analysis.facts.setup.is_healthy() { 0.7 } else { 1.0 };
            let [pair, all] = [2.0, 3.0].map(|count| (boxy * intercept).min(sum / count) / extent);
            outline.extend([
                World::z(),
                World::repeat(all),
                World::new(pair, pair, 0.0),
                World::new(pair, 0.0, pair),
                World::new(0.0, pair, pair),
            ]);
        }
        let widest =
            outline.iter().flat_map(|a| outline.iter().map(move |b| (a - b).norm())).fold(0.0, f64::max);
        let seen = Rect::around(outline.iter().map(|point| (view_from_world * point).xy()))
            .map_or(Pos::zeros(), Rect::centre);
        let scale = plot.size().min().max(1.0) / if is_flat { 1.0 } else { 0.97 * widest } * camera.zoom;
        let origin = plot.centre() + pos(camera.pan[0] - seen.x, seen.y - camera.pan[1]) * scale;
        Self { frame, is_flat, view_from_world, origin, scale, extent, camera, pivot: plot.centre() }
    }

    pub fn world(&self, rates: &[Rational]) -> World {
        World::from_fn(|axis, _| rates.get(axis).map_or(0.0, |rate| rate.to_f64() / self.extent))
    }

    pub fn screen(&self, point: &World) -> Pos {
        let seen = self.view_from_world * point;
        self.origin + pos(seen.x, -seen.y) * self.scale
    }

    /// The point under `at` that is as far from the viewer as `like`.
    pub fn unproject(&self, at: Pos, like: &World) -> World {
        let offset = (at - self.origin) / self.scale;
        self.view_from_world.inverse() * World::new(offset.x, -offset.y, (self.view_from_world * like).z)
    }

    pub fn towards_viewer(&self) -> World {
        self.view_from_world.inverse() * World::z()
    }

    /// Zooming out lengthens the axes, to bring distant things into view.
    pub fn axis_length(&self) -> f64 {
        1.0 / self.camera.zoom.min(1.0)
    }

    /// The rate that one screen point stands for.
    pub fn rate_per_point(&self) -> f64 {
        self.extent / self.scale
    }

    /// The camera that scales this picture by `factor` about `fixed`, and then moves it by `shift`.
    pub fn moved(&self, factor: f64, fixed: Pos, shift: Pos) -> Camera {
        let zoom = (self.camera.zoom * factor).clamp(*Camera::ZOOM.start(), *Camera::ZOOM.end());
        let factor = zoom / self.camera.zoom;
        let change = ((fixed - self.pivot) * (1.0 - factor) + shift) / (self.scale * factor);
        Camera { zoom, pan: [self.camera.pan[0] + change.x, self.camera.pan[1] - change.y], ..self.camera }
    }
}
