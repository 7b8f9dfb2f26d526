//! Paints the faces and edges of a 3D region with three-d and the shaders in `shaders/`. They
//! arrive in painting order, so there is no depth test.

use super::paint::{from_rect, paint_shapes};
use crate::figure::{Color, LIGHT, Piece, Projection, Solid, World};
use eframe::glow::HasContext;
use eframe::{egui, egui_glow};
use std::cell::RefCell;
use std::rc::{Rc, Weak};
use std::sync::Arc;
use three_d::{
    Blend, BlendEquationType, BlendMultiplierType, Context, DepthTest, Mat4, Program, RenderStates,
    Vec2, Vec3, Vec4, VertexBuffer, Viewport, WriteMask,
};

thread_local! {
    /// The compiled shaders. They are thread-local because an egui paint callback must be `Send`,
    /// and a WebGL context is not.
    static PROGRAMS: RefCell<Weak<Programs>> = RefCell::default();
}

/// Owns the shaders, with which solids are painted for as long as this value lives. It must be
/// dropped before the OpenGL context is.
pub struct SolidRenderer {
    _programs: Rc<Programs>,
}

struct Programs {
    context: Context,
    face: Program,
    edge: Program,
}

/// The vertex attributes of the triangles for consecutive faces, or for consecutive edges. Faces
/// use only the first three lists.
#[derive(Default)]
struct Batch {
    positions: Vec<Vec3>,
    /// A face's normal, or an edge's other end.
    partners: Vec<Vec3>,
    colors: Vec<Vec4>,
    /// For an edge, the corner of its quad that each vertex is, with coordinates of ±1.
    corners: Vec<Vec2>,
    /// For an edge, its width, dash length and gap length.
    pens: Vec<Vec3>,
}

fn vector(point: &World) -> Vec3 {
    Vec3::new(point.x as f32, point.y as f32, point.z as f32)
}

impl Batch {
    fn new(solid: &Solid, pieces: &[Piece], opacity: f32) -> Self {
        let mut batch = Self::default();
        let mut push = |position: &World, partner: &World, color: Color| {
            let [red, green, blue] = color.rgb.map(|channel| f32::from(channel) / 255.0);
            batch.positions.push(vector(position));
            batch.partners.push(vector(partner));
            batch
                .colors
                .push(Vec4::new(red, green, blue, color.opacity as f32 * opacity));
        };

        for piece in pieces {
            match piece {
                Piece::Face {
                    corners,
                    normal,
                    color,
                    is_lit,
                    ..
                } => {
                    // A zero normal tells the shader to leave the face unshaded.
                    let normal = if *is_lit {
                        solid.seen_side(normal)
                    } else {
                        World::zeros()
                    };
                    // A face is convex, so it is drawn as a fan of triangles.
                    for corner in (2..corners.len()).flat_map(|last| [0, last - 1, last]) {
                        push(&corners[corner], &normal, *color);
                    }
                }
                Piece::Edge {
                    ends: [start, end],
                    stroke,
                    ..
                } => {
                    let [dash, gap] = stroke.dash.pattern().pop().unwrap_or_default();
                    // An edge is a quad of two triangles, which the vertex shader widens.
                    for corner in [
                        (-1.0, -1.0),
                        (1.0, -1.0),
                        (1.0, 1.0),
                        (-1.0, -1.0),
                        (1.0, 1.0),
                        (-1.0, 1.0),
                    ] {
                        push(start, end, stroke.color);
                        batch.corners.push(corner.into());
                        batch
                            .pens
                            .push(vector(&World::new(stroke.width, dash, gap)));
                    }
                }
            }
        }
        batch
    }
}

impl SolidRenderer {
    /// Compiles the shaders. Returns `None` if the driver is too old for them, in which case egui's
    /// own painter draws the same shapes.
    pub fn install(gl: Arc<eframe::glow::Context>) -> Option<Self> {
        let context =
            Context::from_gl_context(Some(gl).filter(|gl| gl.version().major >= 3)?).ok()?;
        let face = Program::from_source(
            &context,
            include_str!("../../../shaders/face.vert"),
            include_str!("../../../shaders/face.frag"),
        );
        let edge = Program::from_source(
            &context,
            include_str!("../../../shaders/edge.vert"),
            include_str!("../../../shaders/edge.frag"),
        );

        let programs = Rc::new(Programs {
            face: face.ok()?,
            edge: edge.ok()?,
            context,
        });
        PROGRAMS.set(Rc::downgrade(&programs));
        Some(Self {
            _programs: programs,
        })
    }

    /// Paints a solid with the shaders, or with egui's painter if none are installed.
    pub fn paint(painter: &egui::Painter, solid: &Solid) {
        if PROGRAMS.with_borrow(Weak::upgrade).is_none() {
            return paint_shapes(painter, &solid.shapes().collect::<Vec<_>>());
        }

        let same_kind =
            |a: &Piece, b: &Piece| std::mem::discriminant(a) == std::mem::discriminant(b);
        let batches: Vec<Batch> = solid
            .with_simple_dashes()
            .pieces
            .chunk_by(same_kind)
            .map(|run| Batch::new(solid, run, painter.opacity()))
            .collect();
        let projection = solid.projection.clone();
        let shading = Vec4::from(solid.shading().map(|value| value as f32));
        let callback = egui_glow::CallbackFn::new(move |info, _| {
            let Some(programs) = PROGRAMS.with_borrow(Weak::upgrade) else {
                return;
            };
            for batch in batches.iter() {
                programs.draw(batch, &projection, shading, &info);
            }
        });

        painter.add(egui::PaintCallback {
            rect: from_rect(solid.projection.frame),
            callback: Arc::new(callback),
        });
    }
}

impl Programs {
    fn draw(
        &self,
        batch: &Batch,
        projection: &Projection,
        shading: Vec4,
        info: &egui::PaintCallbackInfo,
    ) {
        let pixels = info.viewport_in_pixels();
        let density = info.pixels_per_point;
        let viewport = Viewport {
            x: pixels.left_px,
            y: pixels.from_bottom_px,
            width: pixels.width_px.max(0) as u32,
            height: pixels.height_px.max(0) as u32,
        };
        let column =
            |point: crate::figure::Pos, w: f32| Vec4::new(point.x as f32, point.y as f32, 0.0, w);
        let axis = |axis: usize| {
            column(
                projection.screen(&World::ith(axis, 1.0)) - projection.origin,
                0.0,
            )
        };
        let corner = Vec4::new(pixels.left_px as f32, pixels.top_px as f32, 0.0, 0.0) / density;
        let is_edges = !batch.pens.is_empty();
        let program = if is_edges { &self.edge } else { &self.face };

        program.use_uniform(
            "screen_from_world",
            Mat4::from_cols(
                axis(0),
                axis(1),
                axis(2),
                column(projection.origin, 1.0) - corner,
            ),
        );

        program.use_uniform(
            "viewport",
            Vec2::new(viewport.width as f32, viewport.height as f32) / density,
        );

        let [positions, partners, pens] = [&batch.positions, &batch.partners, &batch.pens]
            .map(|data| VertexBuffer::new_with_data(&self.context, data));
        let colors = VertexBuffer::new_with_data(&self.context, &batch.colors);
        let corners = VertexBuffer::new_with_data(&self.context, &batch.corners);
        program.use_vertex_attribute("color", &colors);

        if is_edges {
            program.use_uniform("pixels_per_point", density);
            for (name, buffer) in [("start", &positions), ("end", &partners), ("pen", &pens)].iter()
            {
                program.use_vertex_attribute(name, buffer);
            }
            program.use_vertex_attribute("corner", &corners);
        } else {
            program.use_uniform(
                "light",
                vector(&(projection.view_from_world.inverse() * LIGHT)),
            );
            program.use_uniform("shading", shading);
            program.use_vertex_attribute("position", &positions);
            program.use_vertex_attribute("normal", &partners);
        }

        let premultiplied = Blend::Enabled {
            source_rgb_multiplier: BlendMultiplierType::One,
            source_alpha_multiplier: BlendMultiplierType::One,
            destination_rgb_multiplier: BlendMultiplierType::OneMinusSrcAlpha,
            destination_alpha_multiplier: BlendMultiplierType::OneMinusSrcAlpha,
            rgb_equation: BlendEquationType::Add,
            alpha_equation: BlendEquationType::Add,
        };

        let states = RenderStates {
            write_mask: WriteMask::COLOR,
            depth_test: DepthTest::Always,
            blend: premultiplied,
            ..Default::default()
        };
        program.draw_arrays(states, viewport, batch.positions.len() as u32);
    }
}
