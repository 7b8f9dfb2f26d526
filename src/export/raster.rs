//! Sheets as pixels.

use super::{ExportOptions, Sheet};
use crate::figure::{Color, Label, Paint, Pos, Shape, Style};
use crate::{Error, Result};
use skrifa::outline::OutlinePen;
use tiny_skia::{FillRule, LineCap, LineJoin, Path, PathBuilder, Pixmap, StrokeDash, Transform};

/// 256 MB in memory: an A4 page at 800 dpi.
const MAX_PIXELS: f64 = 64e6;

pub fn png(sheet: &Sheet, options: &ExportOptions) -> Result<Vec<u8>> {
    let pixmap = bitmap(sheet, options)?;
    let dpi = 72.0 * Sheet::pixel_scale(options);
    encode_png(
        [pixmap.width(), pixmap.height()],
        &pixmap.take_demultiplied(),
        Some(dpi),
    )
}

/// The pixels of a PNG, or of an image for the clipboard.
pub fn bitmap(sheet: &Sheet, options: &ExportOptions) -> Result<Pixmap> {
    let ground = (!options.transparent).then(|| Style::new(options.theme).paper);
    rasterise(sheet, Sheet::pixel_scale(options), ground)
}

pub fn encode_png([width, height]: [u32; 2], rgba: &[u8], dpi: Option<f64>) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(png::ColorType::Rgba);
    let per_metre = dpi.map(|dpi| (dpi / 0.0254).round() as u32);
    encoder.set_pixel_dims(per_metre.map(|count| png::PixelDimensions {
        xppu: count,
        yppu: count,
        unit: png::Unit::Meter,
    }));

    let written = encoder
        .write_header()
        .and_then(|mut writer| writer.write_image_data(rgba));
    written.map_err(|error| {
        Error::failure(
            format!("the PNG could not be made: {error}"),
            "try another size",
        )
    })?;
    Ok(bytes)
}

pub fn rasterise(sheet: &Sheet, scale: f64, ground: Option<Color>) -> Result<Pixmap> {
    let size = sheet.pixels(scale);
    let pixmap = (size.product() <= MAX_PIXELS)
        .then(|| Pixmap::new(size.x as u32, size.y as u32))
        .flatten();

    let mut pixmap = pixmap.ok_or_else(|| {
        Error::input(
            format!(
                "the image would be {} × {} pixels, and the limit is 64 million",
                size.x, size.y
            ),
            "lower the width or the dpi",
        )
    })?;
    if let Some(ground) = ground {
        pixmap.fill(color(ground));
    }

    let transform = Transform::from_scale(scale as f32, scale as f32);
    let brush = |shade: Color| tiny_skia::Paint {
        shader: tiny_skia::Shader::SolidColor(color(shade)),
        ..Default::default()
    };

    for (path, paint) in sheet.figure.shapes.iter().filter_map(outline) {
        if let Some(fill) = paint.fill {
            pixmap.fill_path(&path, &brush(fill), FillRule::Winding, transform, None);
        }

        if let Some(stroke) = paint.stroke {
            let pen = tiny_skia::Stroke {
                width: stroke.width as f32,
                line_cap: if stroke.dash.has_round_ends() {
                    LineCap::Round
                } else {
                    LineCap::Butt
                },
                line_join: LineJoin::Round,
                dash: stroke.dash.pattern().and_then(|pattern| {
                    StrokeDash::new(pattern.map(|length| length as f32).to_vec(), 0.0)
                }),
                ..Default::default()
            };
            pixmap.stroke_path(&path, &brush(stroke.color), &pen, transform, None);
        }
    }
    Ok(pixmap)
}

fn color(color: Color) -> tiny_skia::Color {
    let [red, green, blue] = color.rgb;
    tiny_skia::Color::from_rgba8(red, green, blue, (color.opacity * 255.0).round() as u8)
}

/// Any shape as a path, text included.
pub(super) fn outline(shape: &Shape) -> Option<(Path, Paint)> {
    let mut path = PathBuilder::new();
    let paint = match shape {
        Shape::Polygon(points, paint) | Shape::Line(points, paint) => {
            let (first, rest) = points.split_first()?;
            path.move_to(first.x as f32, first.y as f32);
            for point in rest.iter() {
                path.line_to(point.x as f32, point.y as f32);
            }
            if matches!(shape, Shape::Polygon(..)) {
                path.close();
            }
            *paint
        }
        Shape::Circle(centre, radius, paint) => {
            path.push_circle(centre.x as f32, centre.y as f32, *radius as f32);
            *paint
        }
        Shape::Text(label) => {
            trace(label, &mut path);
            Paint::fill("text", label.color)
        }
    };
    Some((path.finish()?, paint))
}

fn trace(label: &Label, path: &mut PathBuilder) {
    let mut pen = GlyphPen {
        path,
        origin: label.origin(),
    };
    let baseline = pen.origin.y;
    for glyph in label.glyphs() {
        pen.origin.y = baseline - glyph.rise * label.size;
        glyph.outline(label.size, &mut pen);
        pen.origin.x += glyph.advance * label.size;
    }
}

struct GlyphPen<'a> {
    path: &'a mut PathBuilder,
    origin: Pos,
}

impl GlyphPen<'_> {
    fn place(&self, x: f32, y: f32) -> (f32, f32) {
        (self.origin.x as f32 + x, self.origin.y as f32 - y)
    }
}

impl OutlinePen for GlyphPen<'_> {
    fn move_to(&mut self, x: f32, y: f32) {
        let (x, y) = self.place(x, y);
        self.path.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let (x, y) = self.place(x, y);
        self.path.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let (x1, y1) = self.place(x1, y1);
        let (x, y) = self.place(x, y);
        self.path.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let (x1, y1) = self.place(x1, y1);
        let (x2, y2) = self.place(x2, y2);
        let (x, y) = self.place(x, y);
        self.path.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
