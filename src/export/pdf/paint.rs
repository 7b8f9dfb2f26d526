//! Translates paths, fills and strokes for krilla.

use crate::figure::{Color, Paint, Stroke};
use krilla::geom::PathBuilder;
use krilla::num::NormalizedF32;
use krilla::paint::{Fill, LineCap, LineJoin, StrokeDash};
use krilla::surface::Surface;
use tiny_skia::{Path, PathSegment};

pub fn fill(color: Color) -> Fill {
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
        dash: Some(stroke.dash.lengths())
            .filter(|array| !array.is_empty())
            .map(|array| StrokeDash { array, offset: 0.0 }),
        ..Default::default()
    }
}

pub fn draw_path(surface: &mut Surface, traced: &Path, paint: Paint) {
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
