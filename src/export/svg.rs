//! Sheets as SVG.
//!
//! Editors and converters ignore fonts embedded in SVG, so letters are outlines, which look the
//! same everywhere. An invisible copy of each label keeps it text that can be searched and read
//! aloud. Only browsers see that copy, since a converter would print it beside the outlines.

use super::Sheet;
use super::raster::outlines;
use super::sheet::decimal;
use crate::figure::{Color, Paint, Shape, Typeface};
use crate::notation::join;
use tiny_skia::{Path, PathSegment};

/// The condition that browsers meet, and that Inkscape, librsvg and other converters do not.
const IN_A_BROWSER: &str = r#"requiredExtensions="http://www.w3.org/1999/xhtml""#;

pub fn write(sheet: &Sheet, title: &str) -> String {
    let [width, height] = [sheet.size.x, sheet.size.y].map(decimal);
    let mut lines = vec![
        r#"<?xml version="1.0" encoding="UTF-8"?>"#.to_owned(),
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" viewBox="0 0 {width} {height}" stroke-linejoin="round">"#
        ),
    ];
    lines.extend((!title.is_empty()).then(|| format!("<title>{}</title>", escape(title))));

    lines.extend(sheet.background.map(|background| {
        format!(
            r#"<rect width="{width}" height="{height}"{}/>"#,
            color("fill", background)
        )
    }));
    lines.extend(sheet.figure.shapes.iter().filter_map(element));
    lines.join("\n") + "\n</svg>\n"
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

fn color(property: &str, color: Color) -> String {
    let [red, green, blue] = color.rgb;
    let opacity = if color.opacity < 1.0 {
        format!(r#" {property}-opacity="{:.3}""#, color.opacity)
    } else {
        String::new()
    };
    format!(r##" {property}="#{red:02x}{green:02x}{blue:02x}"{opacity}"##)
}

fn attributes(paint: &Paint) -> String {
    let mut text = format!(r#"class="{}""#, paint.role.replace(' ', "-"));
    text += &paint
        .fill
        .map_or(r#" fill="none""#.into(), |fill| color("fill", fill));

    if let Some(stroke) = paint.stroke {
        text += &format!(
            r#"{} stroke-width="{}""#,
            color("stroke", stroke.color),
            decimal(stroke.width)
        );
        if stroke.dash.has_round_ends() {
            text += r#" stroke-linecap="round""#;
        }

        let marks = stroke.dash.pattern().into_iter();
        let marks = marks.map(|[on, off]| format!("{} {}", decimal(on.max(0.01)), decimal(off)));
        let pattern = Vec::from_iter(marks).join(" ");
        if !pattern.is_empty() {
            text += &format!(r#" stroke-dasharray="{pattern}""#);
        }
    }
    text
}

fn path_data(path: &Path) -> String {
    let command = |letter: char, points: &[tiny_skia::Point]| {
        format!(
            "{letter}{}",
            join(
                points
                    .iter()
                    .flat_map(|point| [point.x, point.y])
                    .map(|value| decimal(value.into())),
                " "
            )
        )
    };

    let segments = path.segments().map(|segment| match segment {
        PathSegment::MoveTo(point) => command('M', &[point]),
        PathSegment::LineTo(point) => command('L', &[point]),
        PathSegment::QuadTo(a, b) => command('Q', &[a, b]),
        PathSegment::CubicTo(a, b, c) => command('C', &[a, b, c]),
        PathSegment::Close => command('Z', &[]),
    });
    segments.collect()
}

fn element(shape: &Shape) -> Option<String> {
    if let Shape::Circle(centre, radius, paint) = shape {
        let [x, y, radius] = [centre.x, centre.y, *radius].map(decimal);
        return Some(format!(
            r#"<circle cx="{x}" cy="{y}" r="{radius}" {}/>"#,
            attributes(paint)
        ));
    }

    let element = |(path, paint): (Path, Paint)| {
        format!(r#"<path {} d="{}"/>"#, attributes(&paint), path_data(&path))
    };
    let drawn: String = outlines(shape).into_iter().map(element).collect();
    if drawn.is_empty() {
        return None;
    }
    let Shape::Text(label) = shape else {
        return Some(drawn);
    };

    let [x, y, size, width] = [
        label.origin().x,
        label.origin().y,
        label.size,
        label.extent().x,
    ]
    .map(decimal);
    let text = escape(&label.text);
    let family = match label.typeface {
        Typeface::Sans => "Inter, sans-serif",
        Typeface::Serif => "Latin Modern Roman, serif",
    };

    Some(format!(
        r#"<g>{drawn}<switch><text {IN_A_BROWSER} x="{x}" y="{y}" font-family="{family}" font-size="{size}" textLength="{width}" fill="none" pointer-events="all">{text}</text></switch></g>"#
    ))
}
