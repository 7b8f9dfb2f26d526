//! Faces and edges in space, already in the order in which to paint them. No depth buffer is needed.

use super::{Color, Paint, Projection, Shape, Stroke};
use nalgebra::Vector3;

/// Rates, divided by the length of an axis. A 2D picture has z = 0.
pub type World = Vector3<f64>;

/// Towards the light, as the camera sees it: from the upper left. `shaders/face.vert` is given this.
pub const LIGHT: World = Vector3::new(-0.48, 0.6, 0.64);

#[derive(Clone, Debug)]
pub enum Piece {
    Face { corners: Vec<World>, normal: World, color: Color, role: &'static str },
    Edge { ends: [World; 2], stroke: Stroke, role: &'static str },
}

#[derive(Clone, Debug)]
pub struct Solid {
    pub projection: Projection,
    pub pieces: Vec<Piece>,
}

impl Solid {
    /// A face's colour in the light. `shaders/face.vert` computes the same on the screen.
    fn lit(&self, color: Color, normal: &World) -> Color {
        if self.projection.is_flat {
            return color;
        }
        let facing = (self.projection.view_from_world * normal).dot(&LIGHT).abs();
        // A thin veil of black only looks grey, so shade mostly thickens the colour.
        color.mixed(Color::hex(0), 0.2 * (1.0 - facing)).faded(0.7 + 1.1 * (1.0 - facing))
    }

    /// Projected, lit and clipped to the frame.
    pub fn shapes(&self) -> impl Iterator<Item = Shape> + '_ {
        let (frame, project) = (self.projection.frame, |point: &World| self.projection.screen(point));
        self.pieces.iter().filter_map(move |piece| match piece {
            Piece::Face { corners, normal, color, role } => {
                let corners = frame.clip_polygon(&corners.iter().map(project).collect::<Vec<_>>());
                (corners.len() >= 3)
                    .then(|| Shape::Polygon(corners, Paint::fill(role, self.lit(*color, normal))))
            }
            Piece::Edge { ends, stroke, role } => {
                let ends = frame
                    .clip_segment(ends.each_ref().map(project))
                    .filter(|[a, b]| (a - b).norm() > 0.01)?;
                Some(Shape::Line(ends.to_vec(), Paint::line(role, *stroke)))
            }
        })
    }
}
