//! Paints a region with two axes in egui_plot, which also pans and zooms it.

use super::paint::to_pos;
use crate::app::widgets::theme::color32;
use crate::figure::{Dash, Piece, Pos, Solid, World};
use crate::scene::Camera;
use eframe::egui::{self, Response, Ui};
use egui_plot::{Line, LineStyle, Plot, PlotBounds, PlotPoint, Polygon};

/// Returns the new camera if the user moved the plot. The figure has its own axes and labels.
pub fn show(ui: &mut Ui, solid: &Solid, may_pan: bool, wheel_zoom: f32) -> (Response, Option<Camera>) {
    let (projection, frame) = (&solid.projection, solid.projection.frame);
    let plotted = |at: Pos| -> [f64; 2] { projection.unproject(at, &World::zeros()).xy().into() };
    let ([left, top], [right, bottom]) = (plotted(frame.min), plotted(frame.max));
    let bounds = PlotBounds::from_min_max([left, bottom], [right, top]);
    let plot = Plot::new("region")
        .min_size(egui::Vec2::ZERO)
        .width(frame.width() as f32)
        .height(frame.height() as f32);
    let plot = plot
        .show_axes(false)
        .show_grid(false)
        .show_background(false)
        .show_x(false)
        .show_y(false)
        .show_crosshair(false);
    let plot =
        plot.allow_drag(may_pan).allow_scroll(false).allow_boxed_zoom(false).allow_double_click_reset(false);
    let shown = plot.show(ui, |plot| {
        plot.set_plot_bounds(bounds);
        if wheel_zoom != 1.0 && plot.response().hovered() {
            plot.zoom_bounds_around_hovered(egui::Vec2::splat(wheel_zoom));
        }
        // Clipped with room for this frame's panning: a zoomed line would have thousands of dashes.
        let surroundings = frame.grown(frame.size().max());
        for piece in &solid.pieces {
            match piece {
                Piece::Face { corners, color, .. } => {
                    let corners = surroundings.clip_polygon(
                        &corners.iter().map(|corner| projection.screen(corner)).collect::<Vec<_>>(),
                    );
                    let points: Vec<[f64; 2]> = corners.into_iter().map(plotted).collect();
                    if points.len() > 2 {
                        plot.polygon(
                            Polygon::new("", points)
                                .fill_color(color32(*color))
                                .stroke((0.0, color32(*color)))
                                .allow_hover(false),
                        );
                    }
                }
                Piece::Edge { ends, stroke, .. } => {
                    let Some(ends) = surroundings.clip_segment(ends.map(|end| projection.screen(&end)))
                    else {
                        continue;
                    };
                    let (style, width) = match stroke.dash {
                        Dash::Solid => (LineStyle::Solid, stroke.width),
                        Dash::Dashed(length) => (LineStyle::Dashed { length: length as f32 }, stroke.width),
                        Dash::Dotted(spacing) => {
                            (LineStyle::Dotted { spacing: spacing as f32 }, stroke.width / 2.0)
                        }
                    };
                    plot.line(
                        Line::new("", ends.map(plotted).to_vec())
                            .stroke((width as f32, color32(stroke.color)))
                            .style(style)
                            .allow_hover(false),
                    );
                }
            }
        }
    });
    let moved = (*shown.transform.bounds() != bounds).then(|| {
        let origin = to_pos(shown.transform.position_from_point(&PlotPoint::new(0.0, 0.0)));
        projection.moved(
            bounds.width() / shown.transform.bounds().width(),
            projection.origin,
            origin - projection.origin,
        )
    });
    (shown.response, moved)
}
