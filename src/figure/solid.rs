//! The faces and edges of a region's picture in world coordinates, with their shading. They are
//! already in the order in which to paint them, so no depth buffer is needed.

use super::{Color, Dash, Paint, Projection, Shape, Stroke};
use nalgebra::Vector3;

// These lengths are in screen points.
const MIN_EDGE_LENGTH: f64 = 0.01;

// These are ratios, which have no unit.
const FRONT_BRIGHTENING: f64 = 0.12;

/// World coordinates, in which each rate is divided by the extent of its axis.
/// A 2D picture has z = 0.
pub type World = Vector3<f64>;

/// The direction towards the light, in view space. The faces of a region have similar normals, so
/// only grazing light tells them apart. From this side, the fewest neighbouring faces get the same
/// shade.
pub const LIGHT: World = Vector3::new(-0.79, 0.56, 0.25);

/// How fast the shade of a face changes as it turns towards the light.
const CONTRAST: f64 = 2.3;
/// The largest fraction of white that shading mixes into a face.
const MAX_WHITE: f64 = 0.9;
/// The largest fraction of black that shading mixes into a face.
const MAX_BLACK: f64 = 0.56;

/// A face or an edge in world coordinates.
#[derive(Clone, Debug)]
pub enum Piece {
    Face {
        corners: Vec<World>,
        normal: World,
        color: Color,
        is_lit: bool,
        role: &'static str,
    },
    Edge {
        ends: [World; 2],
        stroke: Stroke,
        role: &'static str,
    },
}

impl Piece {
    pub fn edge(ends: [World; 2], role: &'static str, stroke: Stroke) -> Self {
        Self::Edge { ends, stroke, role }
    }
}

/// A picture in world coordinates, with the projection that puts it on the screen.
#[derive(Clone, Debug)]
pub struct Solid {
    pub projection: Projection,
    pub pieces: Vec<Piece>,
}

impl Solid {
    /// The normal of the side of a face that the viewer sees.
    pub fn seen_side(&self, normal: &World) -> World {
        normal * normal.dot(&self.projection.towards_viewer()).signum()
    }

    /// Returns the shading parameters, which `shaders/face.vert` also receives: the value of normal
    /// · light at which a face keeps its colour, the contrast, and the most white and black. The
    /// first follows the camera, so that the region's front is never dark.
    pub fn shading(&self) -> [f64; 4] {
        let front = self.projection.view_from_world * World::repeat(1.0).normalize();
        let in_view = (2.0 * front.z).clamp(0.0, 1.0);
        [
            in_view * front.dot(&LIGHT) - FRONT_BRIGHTENING,
            CONTRAST,
            MAX_WHITE,
            MAX_BLACK,
        ]
    }

    /// Returns `color` shaded for a face with this normal, as `shaders/face.vert` does.
    fn lit(&self, color: Color, normal: &World) -> Color {
        let [neutral, contrast, most_white, most_black] = self.shading();
        let facing = (self.projection.view_from_world * self.seen_side(normal)).dot(&LIGHT);
        let tone = (contrast * (facing - neutral)).tanh();
        if tone > 0.0 {
            color.mixed(Color::hex(0xffffff), most_white * tone)
        } else {
            color.mixed(Color::hex(0), -most_black * tone)
        }
    }

    /// Returns the picture with each dash-dot line broken into its dashes, for a device that draws
    /// only one length of dash.
    pub fn with_simple_dashes(&self) -> Self {
        let mut pieces = Vec::new();
        for piece in &self.pieces {
            match *piece {
                Piece::Edge { ends, stroke, role } if matches!(stroke.dash, Dash::Chain(..)) => {
                    pieces.extend(self.dashes(ends, role, stroke))
                }
                _ => pieces.push(piece.clone()),
            }
        }
        Self {
            projection: self.projection.clone(),
            pieces,
        }
    }

    /// Returns an edge for each dash of the part of a line that is in the frame.
    fn dashes(&self, ends: [World; 2], role: &'static str, stroke: Stroke) -> Vec<Piece> {
        let projection = &self.projection;
        let on_screen = ends.map(|end| projection.screen(&end));
        let Some([start, end]) = projection.frame.clip_segment(on_screen) else {
            return Vec::new();
        };
        let length = (end - start).norm();
        let at = |distance: f64| {
            projection.unproject(start.lerp(&end, (distance / length).min(1.0)), &ends[0])
        };

        let mut dashes = Vec::new();
        let mut distance = 0.0;
        for [mark, gap] in stroke.dash.pattern().into_iter().cycle() {
            if distance + MIN_EDGE_LENGTH >= length {
                break;
            }
            // A dash that is longer than its line gives that line square ends.
            let dash = Dash::Dashed(2.0 * mark);
            let ends = [at(distance), at(distance + mark)];
            dashes.push(Piece::edge(ends, role, Stroke { dash, ..stroke }));
            distance += mark + gap;
        }
        dashes
    }

    /// Returns the pieces as flat shapes: projected, shaded and clipped to the frame.
    pub fn shapes(&self) -> impl Iterator<Item = Shape> + '_ {
        self.pieces.iter().filter_map(|piece| self.shape(piece))
    }

    fn shape(&self, piece: &Piece) -> Option<Shape> {
        let frame = self.projection.frame;
        let project = |point: &World| self.projection.screen(point);

        match piece {
            Piece::Face {
                corners,
                normal,
                color,
                is_lit,
                role,
            } => {
                let corners = frame.clip_polygon(&corners.iter().map(project).collect::<Vec<_>>());
                let color = if *is_lit {
                    self.lit(*color, normal)
                } else {
                    *color
                };
                (corners.len() >= 3).then(|| Shape::Polygon(corners, Paint::fill(role, color)))
            }
            Piece::Edge { ends, stroke, role } => {
                let [start, end] = frame.clip_segment(ends.each_ref().map(project))?;
                ((start - end).norm() > MIN_EDGE_LENGTH)
                    .then(|| Shape::Line(vec![start, end], Paint::line(role, *stroke)))
            }
        }
    }
}
