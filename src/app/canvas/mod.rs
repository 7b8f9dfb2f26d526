//! Shows figures in the window, and turns pointer input on them into actions.

mod camera;
mod gestures;
mod hints;
mod paint;
mod picture;
mod plot;
mod solid_renderer;

pub use paint::{from_rect, paint_shapes, to_rect};
pub use solid_renderer::SolidRenderer;

use crate::analysis::Analysis;
use crate::app::state::context::AppContext;
use crate::app::widgets::fade_if_stale;
use crate::figure::{FigureInput, Rect};
use crate::views::{self, Pane};
use eframe::egui::{Ui, UiBuilder, Vec2};
use picture::Picture;

/// Fills the rest of `ui` with the scene's view.
pub fn show_view(ui: &mut Ui, app: &mut AppContext) {
    let frame = to_rect(ui.available_rect_before_wrap());
    if let Some(analysis) = app.so_far.picture {
        return show_approximation(ui, app, analysis, frame);
    }

    let is_one_region = app.scene().view.definition().is_one_region;
    for (index, (pane, frame)) in panes(app, frame).into_iter().enumerate() {
        let has_buttons = (is_one_region && index == 0) || pane.projection_at.is_some();
        // A slide's large labels reach into the corners, so the buttons get a row of their own.
        let needs_row = has_buttons && app.is_presenting && camera::has_axis_buttons(app, frame);
        let row = if needs_row {
            camera::BUTTON_ROW_HEIGHT
        } else {
            0.0
        };
        show_pane(ui, app, pane, frame.split_top(frame.height() - row).0);
        if has_buttons && !app.is_withheld {
            camera::buttons(ui, app, frame);
        }
    }
}

/// Draws the bounds on a region that is not yet known. Only this pane sees their `analysis`.
fn show_approximation<'a>(
    ui: &mut Ui,
    app: &mut AppContext<'a>,
    analysis: &'a Analysis,
    frame: Rect,
) {
    let app = &mut AppContext {
        figure_input: FigureInput {
            analysis,
            time: None,
            easing: None,
            ..app.figure_input
        },
        analysis,
        is_withheld: false,
        outbox: &mut *app.outbox,
        ..*app
    };
    show_pane(ui, app, views::region::PANE, frame);
    camera::buttons(ui, app, frame);
}

/// Returns the panes of the scene's view, with their places in `frame`.
pub fn panes(app: &AppContext, frame: Rect) -> Vec<(Pane, Rect)> {
    if shows_steps_beside_region(app) {
        views::region::with_steps(frame)
    } else {
        (app.scene().view.definition().panes)(app.analysis, frame)
    }
}

/// Returns the area that the scene's view would fill in a frame of this `size`. A single region
/// keeps its shape, whereas the panes of any other view rearrange themselves to use the whole frame.
pub fn filled_area(app: &AppContext, size: Vec2) -> f32 {
    /// The ratio of height to width of a plot with its labels. A solid's is that of its page.
    const PLOT_SHAPE: f32 = 0.9;

    let (scene, definition) = (app.scene(), app.scene().view.definition());
    if !definition.is_one_region || shows_steps_beside_region(app) {
        return size.x * size.y;
    }
    let shape = if scene.axes.len() == 2 {
        PLOT_SHAPE
    } else {
        definition.page.shape as f32
    };
    let height = size.y.min(shape * size.x);
    height * height / shape
}

/// Lecture mode has no stage beneath the region, so the animation's picture goes beside it.
fn shows_steps_beside_region(app: &AppContext) -> bool {
    let is_animated = app.figure_input.time.is_some() || app.scene().step.is_some();
    app.is_presenting && app.scene().view.definition().has_stage && is_animated
}

/// Draws one pane in `frame` and handles its input. Nothing is drawn while the analysis is withheld
/// as too stale to show, or in a frame that is too small to read.
pub fn show_pane(ui: &mut Ui, app: &mut AppContext, pane: Pane, frame: Rect) {
    if app.is_withheld || frame.size().min() < 24.0 {
        return;
    }

    let rect = from_rect(frame);
    let ui = &mut ui.new_child(UiBuilder::new().id_salt(pane.name).max_rect(rect));
    ui.shrink_clip_rect(rect);
    if app.analysis.geometry.approximation.is_none() {
        fade_if_stale(ui, app);
    }

    let mut picture = Picture::new(pane, &app.figure_input, frame);
    let drag = gestures::current_drag(ui, &app.figure_input, &picture);
    if let Some(fixed) = drag
        .as_ref()
        .and_then(|drag| drag.fixed_projection.as_ref())
    {
        picture.redraw_with(&app.figure_input, fixed);
    }
    let response = picture.show(ui, app, drag.is_some());
    gestures::handle(ui, app, &mut picture, drag, &response);
    if let Some(curve) = &picture.figure.curve {
        plot::show_curve(ui, curve);
    }
}
