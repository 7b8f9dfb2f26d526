//! Paints labels as meshes of glyphs from the atlas.

use super::atlas::Atlas;
use crate::app::widgets::theme::color32;
use crate::figure::text::PlacedGlyph;
use crate::figure::{Label, Rect, Shape, pos};
use eframe::egui::mutex::Mutex;
use eframe::egui::{self, Mesh, Painter, vec2};
use std::sync::Arc;

/// The most labels that are gathered before they are painted. The limit is low because every shape
/// is tested for overlap with each of them.
const MAX_WAITING: usize = 24;

/// Gathers labels into one mesh, since each change between their texture and egui's costs a draw
/// call. What it has gathered is painted when it is dropped, or when a shape needs to cover it.
pub struct TextPainter<'a> {
    painter: &'a Painter,
    atlas: Arc<Mutex<Atlas>>,
    glyphs: Mesh,
    rules: Mesh,
    /// The bounds of the labels that are not yet painted.
    waiting: Vec<Rect>,
}

impl<'a> TextPainter<'a> {
    pub fn new(painter: &'a Painter) -> Self {
        let ctx = painter.ctx();
        let id = egui::Id::unique("glyph atlas");
        let kept = ctx.data(|data| data.get_temp::<Arc<Mutex<Atlas>>>(id));
        let atlas = kept
            .filter(|atlas| atlas.lock().suits(ctx))
            .unwrap_or_else(|| {
                let atlas = Arc::new(Mutex::new(Atlas::new(ctx)));
                ctx.data_mut(|data| data.insert_temp(id, atlas.clone()));
                atlas
            });

        Self {
            painter,
            atlas,
            glyphs: Mesh::default(),
            rules: Mesh::default(),
            waiting: Vec::new(),
        }
    }

    pub fn add(&mut self, label: &Label) {
        let scale = self.painter.pixels_per_point();
        let density = f64::from(scale);
        // Each y is rounded relative to the baseline, so that a moving formula keeps its shape.
        let baseline = label.origin().y;
        let row = |y: f64| (baseline * density).round() + ((y - baseline) * density).round();

        let mut atlas = self.atlas.lock();
        for (glyph, color) in label.glyphs() {
            let in_pixels = PlacedGlyph {
                at: pos(glyph.at.x * density, row(glyph.at.y)),
                size: glyph.size * density,
                ..glyph
            };
            let Some(sprite) = atlas.sprite(self.painter.ctx(), in_pixels) else {
                continue;
            };
            if sprite.texture != self.glyphs.texture_id {
                paint(self.painter, &mut self.glyphs);
                self.glyphs.texture_id = sprite.texture;
            }
            self.glyphs
                .add_rect_with_uv(sprite.pixels / scale, sprite.uv, color32(color));
        }

        for (rule, color) in label.rules() {
            let thickness = (rule.height() * density).round().max(1.0);
            let top = row(rule.centre().y - thickness / density / 2.0);
            let corner = egui::pos2((rule.min.x * density).round() as f32, top as f32);
            let size = vec2((rule.width() * density).round() as f32, thickness as f32);
            self.rules.add_colored_rect(
                egui::Rect::from_min_size(corner, size) / scale,
                color32(color),
            );
        }
        drop(atlas);

        self.waiting.push(label.bounds());
        if self.waiting.len() == MAX_WAITING {
            self.flush();
        }
    }

    /// Paints the labels so far if `shape`, which is painted next, may lie over one of them.
    pub fn paint_beneath(&mut self, shape: &Shape) {
        if !self.waiting.is_empty()
            && let Some(bounds) = shape.bounds()
            && self.waiting.iter().any(|label| label.overlaps(bounds))
        {
            self.flush();
        }
    }

    fn flush(&mut self) {
        paint(self.painter, &mut self.rules);
        paint(self.painter, &mut self.glyphs);
        self.waiting.clear();
    }
}

impl Drop for TextPainter<'_> {
    fn drop(&mut self) {
        self.flush();
    }
}

fn paint(painter: &Painter, mesh: &mut Mesh) {
    if !mesh.is_empty() {
        painter.add(std::mem::take(mesh));
    }
}
