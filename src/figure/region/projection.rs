//! Maps rates to the screen and back. The projection is orthographic, so parallel edges stay
//! parallel in print.
//!
//! *World* coordinates lie between the two: each rate is divided by the range of its axis, so that
//! the axis box is the unit cube until the user zooms out.

use super::body::Plane;
use super::cut::Cut;
use super::extent::{axis_extents, axis_shares};
use crate::figure::plane::{direction, perpendicular};
use crate::figure::{FigureInput, Pos, ROUNDING, Rect, World, pos};
use crate::math::Rational;
use crate::scene::{Camera, Place};
use nalgebra::{Matrix3, Rotation3};

/// A label this far from the middle of a 3D picture is held by its inner side, and a nearer one by a
/// point nearer to its centre. The unit is that of a [`Place`].
const FULL_ALIGNMENT_DISTANCE: f64 = 0.25;

/// The mapping between rates, world coordinates and the screen, for one picture.
#[derive(Clone, Debug)]
pub struct Projection {
    /// The rectangle to which all drawing is clipped.
    pub frame: Rect,
    /// Whether the picture is a 2D plot.
    pub is_flat: bool,
    /// The rotation into view space, whose axes point right, up and towards the viewer.
    pub view_from_world: Rotation3<f64>,
    /// The position of the origin on the screen.
    pub origin: Pos,
    /// The length of one world unit, in screen points.
    pub scale: f64,
    /// The rate of one world unit along each axis. Only an axis that several objects share may have a
    /// scale of its own.
    pub extents: World,
    /// The length of each axis in world units, before any zoom. It is 1 unless the author has fixed
    /// the limits.
    axis_shares: World,
    pub camera: Camera,
    /// The point of the screen that a change of zoom alone leaves in place.
    pivot: Pos,
}

/// Returns the size of the axis box on the screen, in lengths of an axis. It is measured at the
/// widest azimuth and at no less than the default elevation, so that the scale stays fixed as the
/// camera turns.
pub fn footprint(input: &FigureInput) -> Pos {
    let shares = axis_shares(input);
    if input.is_flat() {
        return shares.xy();
    }
    let elevation = input
        .camera
        .elevation
        .abs()
        .max(Camera::default().elevation)
        .to_radians();
    let diagonal = shares.xy().norm();
    pos(
        diagonal,
        shares.z * elevation.cos() + diagonal * elevation.sin(),
    )
}

fn rotation(input: &FigureInput) -> Rotation3<f64> {
    if input.is_flat() {
        return Rotation3::identity();
    }
    let camera = input.camera;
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
    /// The projection with which, at zoom 1, the box around the axes fits `plot`.
    pub fn new(input: &FigureInput, frame: Rect, plot: Rect) -> Self {
        // A camera that the user has not moved turns to see the face of a cut, except during a drag.
        let may_turn = input.camera == Camera::default() && input.extents.is_none();
        let camera = match Cut::of(input) {
            Some(cut) if may_turn => cut.seen_from(input.camera),
            _ => input.camera,
        };
        let input = &FigureInput { camera, ..*input };

        let middle = rotation(input) * (axis_shares(input) / 2.0);
        let span = Rect::centred(pos(middle.x, -middle.y), footprint(input));
        Self::spanning(input, frame, plot, span)
    }

    /// The projection with which, at zoom 1, `span` fits `plot`. `span` is measured on the screen from
    /// the origin, in lengths of an axis.
    pub fn spanning(input: &FigureInput, frame: Rect, plot: Rect, span: Rect) -> Self {
        let camera = input.camera;
        let is_flat = input.is_flat();
        let fitting = plot.size().component_div(&span.size()).min().max(1.0);
        let offset = pos(camera.pan[0], -camera.pan[1]) - span.centre();
        Self {
            frame,
            is_flat,
            view_from_world: rotation(input),
            origin: plot.centre() + offset * fitting * magnification(camera.zoom, is_flat),
            scale: fitting * camera.zoom,
            extents: axis_extents(input),
            axis_shares: axis_shares(input),
            camera,
            pivot: plot.centre(),
        }
    }

    pub fn dimension(&self) -> usize {
        if self.is_flat { 2 } else { 3 }
    }

    /// Converts rates on the picture's axes to world coordinates.
    pub fn world(&self, rates: &[Rational]) -> World {
        World::from_fn(|axis, _| {
            rates
                .get(axis)
                .map_or(0.0, |rate| rate.to_f64() / self.extents[axis])
        })
    }

    /// The point at this rate on an axis.
    pub fn on_axis(&self, axis: usize, rate: &Rational) -> World {
        World::ith(axis, rate.to_f64() / self.extents[axis])
    }

    /// The rates at a point, as floats.
    pub fn rates(&self, point: &World) -> World {
        point.component_mul(&self.extents)
    }

    pub fn screen(&self, point: &World) -> Pos {
        let seen = self.view_from_world * point;
        self.origin + pos(seen.x, -seen.y) * self.scale
    }

    /// Returns the screen position of the place (0, 0), and the screen points in one unit of a
    /// [`Place`].
    fn place_frame(&self) -> (Pos, f64) {
        if self.is_flat {
            return (self.origin, self.scale);
        }
        let length = self.axis_length();
        let unit = self.scale * length;
        let middle = self.screen(&(self.box_corner() / 2.0));
        (middle + pos(-0.5, 0.5) * unit, unit)
    }

    /// Returns the screen position of a place that the author chose.
    fn screen_of(&self, place: Place) -> Pos {
        let (zero, unit) = self.place_frame();
        zero + pos(place.right(), -place.up()) * unit
    }

    /// Returns the place of a screen position. This is the inverse of [`Self::screen_of`].
    fn place_of(&self, at: Pos) -> Place {
        let (zero, unit) = self.place_frame();
        let offset = (at - zero) / unit;
        Place::new(offset.x, -offset.y)
    }

    /// Returns the area of a label of this size at `place`. The place holds the side of the label that
    /// faces the region, so that in a smaller picture the label grows away from the region. In a plot
    /// that is the bottom left corner.
    pub fn area_at(&self, place: Place, size: Pos) -> Rect {
        let side = if self.is_flat {
            pos(1.0, -1.0)
        } else {
            let from_middle = pos(place.right() - 0.5, 0.5 - place.up());
            (from_middle / FULL_ALIGNMENT_DISTANCE).map(|side| side.clamp(-1.0, 1.0))
        };
        Rect::centred(
            self.screen_of(place) + side.component_mul(&size) / 2.0,
            size,
        )
    }

    /// Returns the place of a label in `area`. This is the inverse of [`Self::area_at`].
    pub fn place_of_area(&self, area: Rect) -> Place {
        let half = area.size() / 2.0;
        let side = if self.is_flat {
            pos(1.0, -1.0)
        } else {
            let from_middle = area.centre() - self.screen_of(Place::new(0.5, 0.5));
            let reach = half.add_scalar(FULL_ALIGNMENT_DISTANCE * self.place_frame().1);
            from_middle
                .component_div(&reach)
                .map(|side| side.clamp(-1.0, 1.0))
        };
        self.place_of(area.centre() - side.component_mul(&half))
    }

    /// Returns the screen vectors of the two units of a place by an axis: the whole axis, and one
    /// `text` size to its left.
    fn axis_frame(&self, axis: usize, text: f64) -> [Pos; 2] {
        let along = self.screen_axis(axis) * self.box_corner()[axis];
        [along, -perpendicular(direction(along)) * text]
    }

    /// Returns a screen position as a share of the way along `axis`, and a distance to the left of it
    /// in multiples of `text`. A name there keeps clear of the axis's numbers at any size.
    pub fn place_by_axis(&self, axis: usize, text: f64, at: Pos) -> Place {
        let units = self.axis_frame(axis, text);
        let [along, aside] = units.map(|unit| (at - self.origin).dot(&unit) / unit.norm_squared());
        Place::new(along, aside)
    }

    /// Returns the screen position of a place that [`Self::place_by_axis`] gave.
    pub fn screen_by_axis(&self, axis: usize, text: f64, place: Place) -> Pos {
        let [along, aside] = self.axis_frame(axis, text);
        self.origin + along * place.right() + aside * place.up()
    }

    /// Returns the corner of the axis box that lies opposite the origin.
    pub fn box_corner(&self) -> World {
        self.axis_shares * self.axis_length()
    }

    /// Whether `point` lies within the ends of the axes.
    pub fn is_within_axes(&self, point: &World) -> bool {
        (point - self.box_corner()).max() <= ROUNDING
    }

    /// Returns the screen vector of one world unit along `axis`.
    pub fn screen_axis(&self, axis: usize) -> Pos {
        self.screen(&World::ith(axis, 1.0)) - self.origin
    }

    /// Returns the axis whose direction on the screen is closest to `direction`. Axes that point
    /// almost at the viewer are left out.
    pub fn nearest_axis(&self, direction: Pos) -> Option<usize> {
        let has_length = |&axis: &usize| self.screen_axis(axis).norm() > 0.2 * self.scale;
        let agreement = |&axis: &usize| self.screen_axis(axis).normalize().dot(&direction).abs();
        (0..self.dimension())
            .filter(has_length)
            .max_by(|a, b| agreement(a).total_cmp(&agreement(b)))
    }

    /// The point under `at` that is as far from the viewer as `like`.
    pub fn unproject(&self, at: Pos, like: &World) -> World {
        let offset = (at - self.origin) / self.scale;
        self.view_from_world.inverse()
            * World::new(offset.x, -offset.y, (self.view_from_world * like).z)
    }

    /// The point under `at` on a plane, unless the plane is seen edge on.
    pub fn unproject_onto(&self, at: Pos, plane: &Plane) -> Option<World> {
        let start = self.unproject(at, &World::zeros());
        let slant = plane.normal.dot(&self.towards_viewer());
        (slant.abs() > 1e-3).then(|| start + self.towards_viewer() * plane.depth(&start) / slant)
    }

    pub fn towards_viewer(&self) -> World {
        self.view_from_world.inverse() * World::z()
    }

    /// Returns the length of the longest axis in world units. It exceeds 1 when the user has zoomed out.
    pub fn axis_length(&self) -> f64 {
        self.camera.axis_length()
    }

    /// Returns `point`, moved towards the origin if necessary so that it lies within the axes.
    pub fn within_axes(&self, point: World) -> World {
        point / point.component_div(&self.box_corner()).max().max(1.0)
    }

    /// The rate of a single object that one screen point stands for.
    pub fn rate_per_point(&self) -> f64 {
        self.extents.x / self.scale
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

/// Returns the factor by which the picture is magnified. The 3D axis box never shrinks, since
/// zooming out lengthens the axes instead.
fn magnification(zoom: f64, is_flat: bool) -> f64 {
    if is_flat { zoom } else { zoom.max(1.0) }
}
