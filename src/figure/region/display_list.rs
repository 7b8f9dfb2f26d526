//! Orders the faces and lines of a region's picture for the painter's algorithm: the walls of the
//! axis box, then the filled faces, and then the lines.
//!
//! The filled body is convex, so its front faces never overlap and no depth test is needed. Faces
//! are opaque, except that a body with a single front face lets its own back faces show through. A
//! line is split where it passes behind the body, and its hidden part is drawn more faintly on top.

use super::body::{Body, Face};
use super::clipping::piece_within_axes;
use super::extent::fixed_limits;
use super::hidden_lines::Occluder;
use super::{grid, overlaps};
use crate::figure::{Color, FigureInput, Paint, Piece, Projection, Stroke, Style, World, pen};
use crate::scene::Layer;

/// The roles of the filled body's edges, after which the exports name their styles.
pub const SEEN_EDGE: &str = "region edge";
pub const HIDDEN_EDGE: &str = "hidden edge";

/// The opacity of the front face of a solid that shows only one. If that face were opaque, the
/// solid would look like a flat polygon.
const SINGLE_FACE_OPACITY: f64 = 0.8;
const HIDDEN_EDGE_OPACITY: f64 = 0.5;

/// The tones of the back faces that show through, by the axis that each normal is nearest to. A
/// positive tone is a share of white in the body's colour, and a negative one a share of black.
const BACK_FACE_TONES: [f64; 3] = [0.2, 0.7, -0.3];

/// Collects the faces and lines of a picture, and returns them in painting order.
pub struct DisplayList<'a> {
    style: &'a Style,
    projection: &'a Projection,
    /// The space that the most recently filled body hides.
    pub occluder: Occluder,
    faces: Vec<Piece>,
    hidden_lines: Vec<Piece>,
    axes: Vec<Piece>,
    lines: Vec<Piece>,
}

impl<'a> DisplayList<'a> {
    pub fn new(style: &'a Style, projection: &'a Projection) -> Self {
        Self {
            style,
            projection,
            occluder: Occluder::default(),
            faces: Vec::new(),
            hidden_lines: Vec::new(),
            axes: Vec::new(),
            lines: Vec::new(),
        }
    }

    /// Adds a face on top of the earlier ones. If `is_lit`, it is shaded by its direction to the
    /// light.
    pub fn face(&mut self, face: &Face, role: &'static str, color: Color, is_lit: bool) {
        self.faces.push(Piece::Face {
            corners: face.corners.clone(),
            normal: face.normal,
            color,
            is_lit: is_lit && !self.projection.is_flat,
            role,
        });
    }

    /// Adds the front faces of a body. If it has only one, that is translucent and the back faces
    /// are added beneath it. The body then hides the axes and wireframes that are added later.
    pub fn fill(&mut self, body: &Body, role: &'static str, mut color: Color) {
        let (front, back): (Vec<&Face>, Vec<&Face>) =
            body.faces.iter().partition(|face| face.is_front);
        if front.len() == 1 && !back.is_empty() {
            for face in back {
                let tone = BACK_FACE_TONES[face.normal.iamax()];
                let shade = Color::hex(if tone > 0.0 { 0xffffff } else { 0 });
                self.face(face, role, color.mixed(shade, tone.abs()), false);
            }
            color = color.faded(SINGLE_FACE_OPACITY);
        }
        for face in front {
            self.face(face, role, color, true);
        }
        self.occluder = Occluder::new(body, self.projection);
    }

    /// Adds the filled body of the picture, with its edges.
    pub fn solid(&mut self, body: &Body, paint: Paint) {
        if let Some(color) = paint.fill {
            self.fill(body, paint.role, color);
        }
        let Some(stroke) = paint.stroke else { return };
        for edge in &body.edges {
            if edge.front_faces > 0 {
                self.line(edge.ends, SEEN_EDGE, stroke);
            } else if !edge.is_on_an_axis() {
                let hidden = self.hidden_stroke();
                self.hidden_lines
                    .push(Piece::edge(edge.ends, HIDDEN_EDGE, hidden));
            }
        }
    }

    /// The stroke of the filled body's hidden edges, and of the axes inside it.
    pub fn hidden_stroke(&self) -> Stroke {
        let color = self.style.region_edge.faded(HIDDEN_EDGE_OPACITY);
        self.style.dashed(color, pen::THIN, pen::SHORT_DASH)
    }

    /// Adds a line that nothing hides, over those so far.
    pub fn line(&mut self, ends: [World; 2], role: &'static str, stroke: Stroke) {
        self.lines.push(Piece::edge(ends, role, stroke));
    }

    /// Adds the parts of a line that the filled body does not hide.
    pub fn seen_line(&mut self, ends: [World; 2], role: &'static str, stroke: Stroke) {
        for (part, is_hidden) in self.occluder.split(ends) {
            if !is_hidden {
                self.line(part, role, stroke);
            }
        }
    }

    /// Adds an axis, with the stroke `hidden` where the filled body hides it.
    pub fn axis(&mut self, ends: [World; 2], seen: Stroke, hidden: Stroke) {
        for (part, is_hidden) in self.occluder.split(ends) {
            if is_hidden {
                // The hidden part of an axis goes beneath the other hidden lines.
                self.hidden_lines
                    .insert(0, Piece::edge(part, HIDDEN_EDGE, hidden));
            } else {
                self.axes.push(Piece::edge(part, "axis", seen));
            }
        }
    }

    /// Adds the edges of an unfilled body, except those on the axes. The parts that the filled body
    /// hides are drawn with each of the strokes `hidden` in turn.
    pub fn wireframe(&mut self, body: &Body, role: &'static str, seen: Stroke, hidden: &[Stroke]) {
        for edge in body.edges.iter().filter(|edge| !edge.is_on_an_axis()) {
            for (part, is_hidden) in self.occluder.split(edge.ends) {
                if is_hidden {
                    let pieces = hidden.iter().map(|&stroke| Piece::edge(part, role, stroke));
                    self.hidden_lines.extend(pieces);
                } else {
                    self.line(part, role, seen);
                }
            }
        }
    }

    /// Restyles the visible lines that lie on one another so that each can be seen, among the filled body's edges and the
    /// lines that have one of `roles`.
    pub fn stack_lines(&mut self, roles: &[&str]) {
        let roles = [roles, &[SEEN_EDGE]].concat();
        self.lines = overlaps::stack(
            std::mem::take(&mut self.lines),
            &roles,
            self.projection,
            self.style,
        );
    }

    /// Cuts off all that is painted so far at the limits of the axes, if the author has fixed them.
    pub fn clip_to_fixed_limits(&mut self, input: &FigureInput) {
        if fixed_limits(input).is_none() {
            return;
        }
        for pieces in [&mut self.faces, &mut self.hidden_lines, &mut self.lines] {
            let all = std::mem::take(pieces).into_iter();
            pieces.extend(all.filter_map(|piece| piece_within_axes(piece, self.projection)));
        }
    }

    /// Returns all pieces in painting order, with the grid of a 2D plot or, if `has_walls`, the
    /// axis box of a 3D one. Also returns the occluder.
    pub fn finish(self, input: &FigureInput, has_walls: bool) -> (Vec<Piece>, Occluder) {
        let has_walls = has_walls && !input.shows(Layer::NO_WALLS);
        let (behind, over_faces) = match (self.projection.is_flat, has_walls) {
            (true, _) => (Vec::new(), grid::of_plot(input, self.projection)),
            (false, true) => (grid::walls(input, self.projection), Vec::new()),
            (false, false) => Default::default(),
        };
        let layers = [
            behind,
            self.faces,
            over_faces,
            self.hidden_lines,
            self.axes,
            self.lines,
        ];
        (layers.into_iter().flatten().collect(), self.occluder)
    }
}
