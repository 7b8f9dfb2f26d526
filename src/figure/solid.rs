//! Faces and edges in space, already in the order in which to paint them. No depth buffer is
//! needed.

use super::{Color, Paint, Projection, Shape, Stroke};
use nalgebra::Vector3;

// In screen points.
const SHORTEST_EDGE: f64 = 0.01;

// Shares and factors.
const FRONT_BRIGHTENING: f64 = 0.12;

/// Rates, divided by the length of an axis. A 2D picture has z = 0.
pub type World = Vector3<f64>;

/// Towards the light, as the camera sees it. The faces of a region all look nearly the same way, so
/// only a raking light tells them apart; from this side, the fewest neighbours catch it alike.
pub const LIGHT: World = Vector3::new(-0.79, 0.56, 0.25);

/// How fast the tone of a face changes as it turns to the light, and the most white and black mixed
/// in.
const CONTRAST: f64 = 2.3;
const MOST_WHITE: f64 = 0.9;
const MOST_BLACK: f64 = 0.56;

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

    /// The facing that keeps a face's own colour, then the three constants. `shaders/face.vert` is
    /// given these too. Like an eye, it adapts to the middle of the region's front, which is then
    /// never dark.
    pub fn shading(&self) -> [f64; 4] {
        let front = self.projection.view_from_world * World::repeat(1.0).normalize();
        let in_view = (2.0 * front.z).clamp(0.0, 1.0);
        [
            in_view * front.dot(&LIGHT) - FRONT_BRIGHTENING,
            CONTRAST,
            MOST_WHITE,
            MOST_BLACK,
        ]
    }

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

    /// Projected, lit and clipped to the frame.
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
                ((start - end).norm() > SHORTEST_EDGE)
                    .then(|| Shape::Line(vec![start, end], Paint::line(role, *stroke)))
            }
        }
    }
}
