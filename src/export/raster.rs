//! Sheets as pixels.

use super::{ExportOptions, Sheet};
use crate::figure::text::PlacedGlyph;
use crate::figure::{Color, Label, Paint, Shape, Style};
use crate::{Error, Result};
use std::collections::BTreeMap;
use tiny_skia::{FillRule, LineCap, LineJoin, Path, PathBuilder, Pixmap, StrokeDash, Transform};

/// The most pixels in an image. They take 256 MB of memory, and suffice for an A4 page at 800 dpi.
const MAX_PIXELS: f64 = 64e6;

pub fn png(sheet: &Sheet, options: &ExportOptions) -> Result<Vec<u8>> {
    let pixmap = bitmap(sheet, options)?;
    let dpi = 72.0 * Sheet::pixel_scale(options);
    let size = [pixmap.width(), pixmap.height()];
    let rgba = pixmap.take_demultiplied();
    if options.opaque {
        let rgb = Vec::from_iter(rgba.chunks(4).flat_map(|pixel| &pixel[..3]).copied());
        return encode(size, png::ColorType::Rgb, &rgb, Some(dpi));
    }
    encode_png(size, &rgba, Some(dpi))
}

/// The pixels of a PNG, or of an image for the clipboard.
pub fn bitmap(sheet: &Sheet, options: &ExportOptions) -> Result<Pixmap> {
    let background = (!options.transparent).then(|| Style::new(options.theme).paper);
    rasterise(sheet, Sheet::pixel_scale(options), background)
}

/// Encodes RGBA pixels, whose alpha is not premultiplied, as a PNG.
pub fn encode_png(size: [u32; 2], rgba: &[u8], dpi: Option<f64>) -> Result<Vec<u8>> {
    encode(size, png::ColorType::Rgba, rgba, dpi)
}

fn encode(
    [width, height]: [u32; 2],
    channels: png::ColorType,
    pixels: &[u8],
    dpi: Option<f64>,
) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(channels);
    let per_metre = dpi.map(|dpi| (dpi / 0.0254).round() as u32);
    encoder.set_pixel_dims(per_metre.map(|count| png::PixelDimensions {
        xppu: count,
        yppu: count,
        unit: png::Unit::Meter,
    }));

    let written = encoder
        .write_header()
        .and_then(|mut writer| writer.write_image_data(pixels));
    written.map_err(|error| {
        Error::failure(
            format!("the PNG could not be made: {error}"),
            "try another size",
        )
    })?;
    Ok(bytes)
}

/// Returns the width and the height of `sheet` at `scale` pixels per point, unless that is too many
/// pixels.
pub(super) fn size(sheet: &Sheet, scale: f64) -> Result<[u32; 2]> {
    let size = sheet.pixels(scale);
    if size.product() <= MAX_PIXELS {
        return Ok([size.x as u32, size.y as u32]);
    }
    Err(Error::input(
        format!(
            "the image would be {} × {} pixels, and the limit is 64 million",
            size.x, size.y
        ),
        "lower the width or the dpi",
    ))
}

/// Renders `sheet` at `scale` pixels per point, on the background colour `background` if one is given.
pub fn rasterise(sheet: &Sheet, scale: f64, background: Option<Color>) -> Result<Pixmap> {
    let [width, height] = size(sheet, scale)?;
    let mut pixmap = Pixmap::new(width, height)
        .ok_or_else(|| Error::failure("the image could not be made", "try another size"))?;
    if let Some(background) = background {
        pixmap.fill(color(background));
    }

    let transform = Transform::from_scale(scale as f32, scale as f32);
    let brush = |shade: Color| tiny_skia::Paint {
        shader: tiny_skia::Shader::SolidColor(color(shade)),
        ..Default::default()
    };

    for (path, paint) in sheet.figure.shapes.iter().flat_map(outlines) {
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
                dash: StrokeDash::new(stroke.dash.lengths(), 0.0),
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

/// Returns any shape as paths. A label has one for each of its colours.
pub(super) fn outlines(shape: &Shape) -> Vec<(Path, Paint)> {
    let mut path = PathBuilder::new();
    let paint = match shape {
        Shape::Polygon(points, paint) | Shape::Line(points, paint) => {
            let Some((first, rest)) = points.split_first() else {
                return Vec::new();
            };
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
            let mut paths = glyph_outlines(label.glyphs());
            paths.extend(rule_outlines(label));
            return paths;
        }
    };
    Vec::from_iter(path.finish().map(|path| (path, paint)))
}

/// Returns a path for each colour among the glyphs of a label.
pub(super) fn glyph_outlines(
    glyphs: impl IntoIterator<Item = (PlacedGlyph, Color)>,
) -> Vec<(Path, Paint)> {
    let mut paths = BTreeMap::new();
    for (glyph, color) in glyphs {
        let (path, _) = paths
            .entry(color.rgb)
            .or_insert((PathBuilder::new(), color));
        glyph.trace(path, false);
    }
    let finish =
        |(path, color): (PathBuilder, Color)| Some((path.finish()?, Paint::fill("text", color)));
    paths.into_values().filter_map(finish).collect()
}

/// Returns a path for each rule of a label, such as the bar of a fraction.
pub(super) fn rule_outlines(label: &Label) -> impl Iterator<Item = (Path, Paint)> + '_ {
    let rules = label.rules();
    rules.flat_map(|(rule, color)| {
        outlines(&Shape::Polygon(rule.corners(), Paint::fill("text", color)))
    })
}
