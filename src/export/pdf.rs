//! Sheets as the pages of a PDF, with text in embedded subsets of the bundled fonts.

use super::Sheet;
use super::raster::{outlines, rules};
use crate::figure::fonts::Face;
use crate::figure::text::{Class, PlacedGlyph};
use crate::figure::{Color, Label, Paint, Pos, Rect, Shape, Stroke};
use crate::{Error, Result};
use krilla::geom::{PathBuilder, Point, Transform};
use krilla::num::NormalizedF32;
use krilla::paint::{Fill, LineCap, LineJoin, StrokeDash};
use krilla::surface::Surface;
use krilla::tagging::{ContentTag, SpanTag};
use krilla::text::{Font, GlyphId, KrillaGlyph};
use std::collections::BTreeMap;
use tiny_skia::PathSegment;

pub fn write(sheets: &[Sheet], title: &str) -> Result<Vec<u8>> {
    let failure = |cause: String| {
        Error::failure(
            format!("the PDF could not be made: {cause}"),
            "SVG and TikZ are also vector formats",
        )
    };

    let mut fonts = BTreeMap::new();
    let mut document = krilla::Document::new();
    let metadata = krilla::metadata::Metadata::new().creator("SRR Explorer".into());
    document.set_metadata(if title.is_empty() {
        metadata
    } else {
        metadata.title(title.into())
    });

    for sheet in sheets {
        let settings =
            krilla::page::PageSettings::from_wh(sheet.size.x as f32, sheet.size.y as f32);
        let mut page =
            document.start_page_with(settings.ok_or_else(|| failure("a page is empty".into()))?);
        let mut surface = page.surface();
        let ground = sheet.ground.map(|color| {
            Shape::Polygon(
                Rect::new(Pos::zeros(), sheet.size).corners(),
                Paint::fill("ground", color),
            )
        });

        for shape in ground.iter().chain(&sheet.figure.shapes) {
            match shape {
                Shape::Text(label) => draw_text(&mut surface, label, &mut fonts),
                _ => draw_path(&mut surface, shape),
            }
        }
    }

    document
        .finish()
        .map_err(|error| failure(format!("{error:?}")))
}

fn fill(color: Color) -> Fill {
    let [red, green, blue] = color.rgb;
    let opacity = NormalizedF32::new(color.opacity as f32).unwrap_or(NormalizedF32::ONE);
    Fill {
        paint: krilla::color::rgb::Color::new(red, green, blue).into(),
        opacity,
        ..Fill::default()
    }
}

fn pen(stroke: Stroke) -> krilla::paint::Stroke {
    let Fill { paint, opacity, .. } = fill(stroke.color);
    krilla::paint::Stroke {
        paint,
        opacity,
        width: stroke.width as f32,
        line_cap: if stroke.dash.has_round_ends() {
            LineCap::Round
        } else {
            LineCap::Butt
        },
        line_join: LineJoin::Round,
        dash: stroke.dash.pattern().map(|pattern| StrokeDash {
            array: pattern.map(|length| length as f32).to_vec(),
            offset: 0.0,
        }),
        ..Default::default()
    }
}

fn draw_path(surface: &mut Surface, shape: &Shape) {
    let Some((traced, paint)) = outlines(shape).pop() else {
        return;
    };

    let mut path = PathBuilder::new();
    for segment in traced.segments() {
        match segment {
            PathSegment::MoveTo(a) => path.move_to(a.x, a.y),
            PathSegment::LineTo(a) => path.line_to(a.x, a.y),
            PathSegment::QuadTo(a, b) => path.quad_to(a.x, a.y, b.x, b.y),
            PathSegment::CubicTo(a, b, c) => path.cubic_to(a.x, a.y, b.x, b.y, c.x, c.y),
            PathSegment::Close => path.close(),
        }
    }

    surface.set_fill(paint.fill.map(fill));
    surface.set_stroke(paint.stroke.map(pen));
    if let Some(path) = path.finish() {
        surface.draw_path(&path);
    }
}

fn draw_text(surface: &mut Surface, label: &Label, fonts: &mut BTreeMap<Face, Font>) {
    // A reader would take scripts and fractions for lines of their own, so it is told the reading.
    let has_maths = label
        .content
        .atoms()
        .iter()
        .any(|atom| atom.class != Class::Prose);
    if has_maths {
        let reading = SpanTag::empty().with_actual_text(Some(&label.text));
        surface.start_tagged(ContentTag::Span(reading));
    }

    surface.set_stroke(None);
    let glyphs: Vec<(PlacedGlyph, Color)> = label.glyphs().collect();
    let look = |(placed, color): &(PlacedGlyph, Color)| {
        (
            placed.glyph.face,
            placed.at.y,
            placed.size,
            placed.slant,
            placed.stretch,
            *color,
        )
    };
    for run in glyphs.chunk_by(|a, b| look(a) == look(b)) {
        let face = run[0].0.glyph.face;
        let load = || Font::new(face.bytes().into(), 0).expect("the bundled fonts are valid");
        draw_run(surface, run, fonts.entry(face).or_insert_with(load).clone());
    }

    if has_maths {
        surface.end_tagged();
    }
    for rule in rules(label) {
        draw_path(surface, &rule);
    }
}

/// Draws glyphs that differ only in their shape and their place along one baseline.
fn draw_run(surface: &mut Surface, run: &[(PlacedGlyph, Color)], font: Font) {
    let (first, color) = run[0];
    let mut text = String::new();
    let mut glyphs = Vec::new();
    for (index, (placed, _)) in run.iter().enumerate() {
        let start = text.len();
        text.push(placed.glyph.character);
        let to_next = |(next, _): &(PlacedGlyph, Color)| (next.at.x - placed.at.x) / placed.size;
        let advance = run.get(index + 1).map_or(placed.glyph.advance, to_next);
        let id = GlyphId::new(placed.glyph.id);
        glyphs.push(KrillaGlyph::new(
            id,
            advance as f32,
            0.0,
            0.0,
            0.0,
            start..text.len(),
            None,
        ));
    }

    let [x, y, slant, stretch] =
        [first.at.x, first.at.y, first.slant, first.stretch].map(|value| value as f32);
    surface.set_fill(Some(fill(color)));
    surface.push_transform(&Transform::from_row(
        1.0,
        0.0,
        -slant * stretch,
        stretch,
        x,
        y,
    ));
    surface.draw_glyphs(
        Point::from_xy(0.0, 0.0),
        &glyphs,
        font,
        &text,
        first.size as f32,
        false,
    );
    surface.pop();
}
