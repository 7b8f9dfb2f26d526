//! Paints the two kinds of picture that use egui_plot: a region with two axes, which egui_plot also
//! pans and zooms, and the curve of a chart.

use super::paint::{from_rect, to_pos};
use crate::app::widgets::theme::color32;
use crate::figure::{Curve, Dash, Piece, Pos, Projection, Rect, Solid, World};
use crate::scene::Camera;
use eframe::egui::{self, Response, Ui};
use egui_plot::{Line, LineStyle, Plot, PlotBounds, PlotPoint, PlotUi, Polygon};

/// Draws a flat region as a plot. Returns the plot's response, and the new camera if the user
/// panned or zoomed.
pub fn show(
    ui: &mut Ui,
    solid: &Solid,
    may_pan: bool,
    wheel_zoom: f32,
) -> (Response, Option<Camera>) {
    let projection = &solid.projection;
    let frame = solid.projection.frame;
    let [left, top] = plot_from_screen(projection, frame.min);
    let [right, bottom] = plot_from_screen(projection, frame.max);
    let bounds = PlotBounds::from_min_max([left, bottom], [right, top]);
    let plot = bare_plot("region", frame).allow_drag(may_pan);

    let shown = plot.show(ui, |plot| {
        plot.set_plot_bounds(bounds);
        if wheel_zoom != 1.0 && plot.response().hovered() {
            plot.zoom_bounds_around_hovered(egui::Vec2::splat(wheel_zoom));
        }
        for piece in &solid.with_simple_dashes().pieces {
            add_piece(plot, projection, piece);
        }
    });

    let moved = (*shown.transform.bounds() != bounds).then(|| {
        let origin = to_pos(
            shown
                .transform
                .position_from_point(&PlotPoint::new(0.0, 0.0)),
        );
        projection.moved(
            bounds.width() / shown.transform.bounds().width(),
            projection.origin,
            origin - projection.origin,
        )
    });
    (shown.response, moved)
}

/// Returns a plot without axes, grid or labels, since the figure draws its own.
fn bare_plot(name: &str, frame: Rect) -> Plot<'static> {
    Plot::new(name)
        .min_size(egui::Vec2::ZERO)
        .width(frame.width() as f32)
        .height(frame.height() as f32)
        .show_axes(false)
        .show_grid(false)
        .show_background(false)
        .show_x(false)
        .show_y(false)
        .show_crosshair(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .allow_double_click_reset(false)
}

/// Draws a chart's curve in egui_plot, which shows the curve's values under the pointer.
pub fn show_curve(ui: &mut Ui, curve: &Curve) {
    let Curve {
        chart,
        values,
        stroke,
    } = curve;
    let ui = &mut ui.new_child(egui::UiBuilder::new().max_rect(from_rect(chart.area)));
    let plot = bare_plot("curve", chart.area)
        .allow_drag(false)
        .allow_zoom(false)
        .show_x(true)
        .show_y(true);

    plot.show(ui, |plot| {
        plot.set_plot_bounds(PlotBounds::from_min_max([0.0, 0.0], chart.max.into()));
        // Each segment is a line of its own, since egui narrows a line at its sharp turns.
        for ends in values.windows(2) {
            let line = Line::new("", vec![<[f64; 2]>::from(ends[0]), ends[1].into()]);
            plot.line(line.stroke((stroke.width as f32, color32(stroke.color))));
        }
    });
}

/// Converts a screen position to the plot's coordinates, which are the figure's world coordinates.
fn plot_from_screen(projection: &Projection, at: Pos) -> [f64; 2] {
    projection.unproject(at, &World::zeros()).xy().into()
}

/// Adds one face or edge of the region's picture to the plot.
fn add_piece(plot: &mut PlotUi, projection: &Projection, piece: &Piece) {
    // Shapes are clipped, since a zoomed line would have thousands of dashes. The margin allows for
    // panning during this frame.
    let surroundings = projection.frame.grown(projection.frame.size().max());
    let on_plot = |points: &[Pos]| -> Vec<[f64; 2]> {
        points
            .iter()
            .map(|&at| plot_from_screen(projection, at))
            .collect()
    };

    match piece {
        Piece::Face { corners, color, .. } => {
            let corners: Vec<Pos> = corners
                .iter()
                .map(|corner| projection.screen(corner))
                .collect();
            let points = on_plot(&surroundings.clip_polygon(&corners));

            if points.len() > 2 {
                let color = color32(*color);
                plot.polygon(
                    Polygon::new("", points)
                        .fill_color(color)
                        .stroke((0.0, color))
                        .allow_hover(false),
                );
            }
        }
        Piece::Edge { ends, stroke, .. } => {
            let Some(ends) = surroundings.clip_segment(ends.map(|end| projection.screen(&end)))
            else {
                return;
            };

            let (style, width) = match stroke.dash {
                Dash::Solid => (LineStyle::Solid, stroke.width),
                Dash::Dashed(length) | Dash::Chain(length, _) => (
                    LineStyle::Dashed {
                        length: length as f32,
                    },
                    stroke.width,
                ),
                Dash::Dotted(spacing) => (
                    LineStyle::Dotted {
                        spacing: spacing as f32,
                    },
                    // egui_plot takes the stroke's width as the radius of a dot.
                    stroke.width / 2.0,
                ),
            };
            let line = Line::new("", on_plot(&ends)).stroke((width as f32, color32(stroke.color)));
            plot.line(line.style(style).allow_hover(false));
        }
    }
}
