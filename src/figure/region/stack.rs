//! Orders translucent solids for painting.
//!
//! Nested convex solids need no depth test: back faces from the outermost inwards, then front faces
//! from the innermost outwards. The order of shared planes is fixed too, so nothing can flicker.

use super::body::{Body, Face};
use crate::figure::{Paint, Piece, Projection, Stroke};

// Shares and factors.
const BACK_FACE_OPACITY: f64 = 0.25;
const HIDDEN_EDGE_OPACITY: f64 = 0.45;

/// Built from the outside in.
pub struct Stack<'a> {
    projection: &'a Projection,
    before: Vec<Piece>,
    /// For each solid, what goes over all that is nested inside it.
    after: Vec<Vec<Piece>>,
    /// Over all other faces.
    covering: Vec<Piece>,
    pub hidden_edges: Vec<Piece>,
    pub edges: Vec<Piece>,
}

impl<'a> Stack<'a> {
    pub fn new(projection: &'a Projection) -> Self {
        Self {
            projection,
            before: Vec::new(),
            after: Vec::new(),
            covering: Vec::new(),
            hidden_edges: Vec::new(),
            edges: Vec::new(),
        }
    }

    /// Faces to go behind and in front of all that follows.
    pub fn faces(&mut self, (before, after): (Vec<Face>, Vec<Face>), look: Paint) {
        let Some(color) = look.fill else { return };
        let is_lit = !self.projection.is_flat;

        // The inside of a solid is only hinted at.
        let piece = |face: Face| Piece::Face {
            color: if face.is_front {
                color
            } else {
                color.faded(BACK_FACE_OPACITY)
            },
            is_lit: is_lit && face.is_front,
            corners: face.corners,
            normal: face.normal,
            role: look.role,
        };

        self.before.extend(before.into_iter().map(piece));
        self.after.push(after.into_iter().map(piece).collect());
    }

    /// A layer other than the region leaves the axes to the region, and keeps its hidden edges
    /// faint.
    pub fn outline(&mut self, body: &Body, look: Paint) {
        let Some(stroke) = look.stroke else { return };
        for edge in body.edges.iter().filter(|edge| !edge.is_on_an_axis()) {
            if edge.is_hidden {
                let faint = Stroke {
                    color: stroke.color.faded(HIDDEN_EDGE_OPACITY),
                    ..stroke
                };
                self.hidden_edges.push(edge.piece(look.role, faint));
            } else {
                self.edges.push(edge.piece(look.role, stroke));
            }
        }
    }

    pub fn fill(&mut self, body: &Body, look: Paint) {
        self.faces(
            body.faces.iter().cloned().partition(|face| !face.is_front),
            look,
        );
    }

    pub fn solid(&mut self, body: &Body, look: Paint) {
        self.outline(body, look);
        self.fill(body, look);
    }

    /// A solid that is seen through those around it, edges and all.
    pub fn core(&mut self, body: &Body, look: Paint) {
        self.fill(body, look);
        if let (Some(stroke), Some(front)) = (look.stroke, self.after.last_mut()) {
            let seen = body.edges.iter().filter(|edge| !edge.is_hidden);
            front.extend(seen.map(|edge| edge.piece(look.role, stroke)));
        }
    }

    /// For colours that mean numbers, and that no other layer may tint.
    pub fn cover(&mut self, body: &Body, look: Paint) {
        let count = self.after.len();
        self.faces((Vec::new(), body.faces.clone()), look);
        self.covering.extend(self.after.drain(count..).flatten());
    }

    /// Tints the floor and walls where a solid touches them. Nothing can be behind those faces.
    pub fn print_on_walls(&mut self, body: &Body, look: Paint) {
        let Some(color) = look.fill else { return };
        for face in body
            .faces
            .iter()
            .filter(|face| !face.is_front && face.is_on_a_wall())
        {
            let corners = face.corners.clone();
            let normal = face.normal;
            self.before.push(Piece::Face {
                corners,
                normal,
                color,
                is_lit: false,
                role: look.role,
            });
        }
    }

    pub fn into_pieces(self) -> Vec<Piece> {
        let after = self.after.into_iter().rev().flatten().collect();
        [
            self.before,
            self.hidden_edges,
            after,
            self.covering,
            self.edges,
        ]
        .concat()
    }
}
