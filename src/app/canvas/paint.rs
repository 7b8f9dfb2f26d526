//! Translates a figure's shapes for egui's painter.

use crate::app::widgets::TextPainter;
use crate::app::widgets::theme::color32;
use crate::figure::{Dash, Pos, Rect, Shape, Stroke, pos};
use eframe::egui::{self, Color32, Painter, Pos2};

pub fn to_pos(point: Pos2) -> Pos {
    pos(point.x.into(), point.y.into())
}

pub fn from_pos(point: &Pos) -> Pos2 {
    egui::pos2(point.x as f32, point.y as f32)
}

pub fn to_rect(rect: egui::Rect) -> Rect {
    Rect::new(to_pos(rect.min), to_pos(rect.max) - to_pos(rect.min))
}

pub fn from_rect(rect: Rect) -> egui::Rect {
    egui::Rect::from_min_max(from_pos(&rect.min), from_pos(&rect.max))
}

pub fn paint_shapes(painter: &Painter, shapes: &[Shape]) {
    let mut text = TextPainter::new(painter);
    for shape in shapes {
        if !matches!(shape, Shape::Text(_)) {
            text.paint_beneath(shape);
        }
        match shape {
            Shape::Polygon(corners, paint) => {
                let mut points: Vec<Pos2> = corners.iter().map(from_pos).collect();
                points.dedup_by(|a, b| a.distance_sq(*b) < 0.01);
                if let Some(fill) = paint.fill {
                    painter.add(filled(&points, color32(fill)));
                }
                if let Some(stroke) = paint.stroke {
                    outline(painter, points.clone(), true, stroke);
                }
            }
            Shape::Line(points, paint) => {
                if let Some(stroke) = paint.stroke {
                    outline(
                        painter,
                        points.iter().map(from_pos).collect(),
                        false,
                        stroke,
                    );
                }
            }
            Shape::Circle(centre, radius, paint) => {
                painter.circle_filled(
                    from_pos(centre),
                    *radius as f32,
                    paint.fill.map_or(Color32::TRANSPARENT, color32),
                );

                let around = |turn: u8| {
                    from_pos(centre)
                        + egui::Vec2::angled(f32::from(turn) * std::f32::consts::TAU / 32.0)
                            * *radius as f32
                };
                if let Some(stroke) = paint.stroke {
                    outline(painter, (0..32).map(around).collect(), true, stroke);
                }
            }
            Shape::Text(label) => text.add(label),
        }
    }
}

/// Fills a convex polygon. One with more than three corners is a plain mesh, since egui's
/// anti-aliasing draws spikes from a very thin polygon. The outline then smooths its edge.
fn filled(points: &[Pos2], color: Color32) -> egui::Shape {
    let mut mesh = egui::Mesh::default();
    for &point in points.iter() {
        mesh.colored_vertex(point, color);
    }
    for corner in 2..points.len() as u32 {
        mesh.add_triangle(0, corner - 1, corner);
    }
    if points.len() == 3 {
        egui::Shape::convex_polygon(points.to_vec(), color, egui::Stroke::NONE)
    } else {
        mesh.into()
    }
}

fn outline(painter: &Painter, mut points: Vec<Pos2>, is_closed: bool, stroke: Stroke) {
    let pen = egui::Stroke::new(stroke.width as f32, color32(stroke.color));
    let is_loop = is_closed && points.len() > 2;
    if is_loop && stroke.dash != Dash::Solid {
        points.push(points[0]);
    }

    match stroke.dash {
        Dash::Solid if is_loop => {
            painter.add(egui::Shape::closed_line(points, pen));
        }
        Dash::Solid => {
            painter.add(egui::Shape::line(points, pen));
        }
        Dash::Dotted(spacing) => painter.extend(egui::Shape::dotted_line(
            &points,
            pen.color,
            spacing as f32,
            pen.width / 2.0,
        )),
        Dash::Dashed(_) | Dash::Chain(..) => {
            let pattern = stroke.dash.pattern().into_iter();
            let (dashes, gaps): (Vec<f32>, Vec<f32>) =
                pattern.map(|[dash, gap]| (dash as f32, gap as f32)).unzip();
            painter.extend(egui::Shape::dashed_line_with_offset(
                &points, pen, &dashes, &gaps, 0.0,
            ))
        }
    }
}
