//! The region in the window, and the dragging of λ.

use super::gestures::{click, explain_symbol, hovered_target, pressed_target, remembered};
use super::paint::{from_rect, paint_shapes, to_pos};
use super::solid_renderer::SolidRenderer;
use super::{camera, hints, plot};
use crate::analysis::{round_step, tidy};
use crate::app::state::commands::Command;
use crate::app::state::context::{AppContext, Request};
use crate::app::state::settings::Gesture;
use crate::app::widgets::named_picture;
use crate::figure::region::{Cut, Plane};
use crate::figure::{Area, Figure, FigureInput, Pos, Projection, Rect, Target, World};
use crate::math::{Halfspace, Rational};
use crate::scene::{Action, Layer};
use crate::views::Pane;
use eframe::egui::{CursorIcon, Response, Sense, Ui};

/// The distance in screen points within which λ snaps to a vertex.
const VERTEX_REACH: f64 = 10.0;
/// The distance in screen points within which λ snaps to the boundary.
const BOUNDARY_REACH: f64 = 7.0;
/// The minimum distance, in screen points, between two round rates that λ can snap to.
const FINEST_STEP: f64 = 4.0;

/// The seconds for which the pointer must rest on the outline of a set before that set is filled.
const DWELL: f32 = 0.12;

/// The state of a drag of λ.
#[derive(Clone)]
struct PointDrag {
    /// The rates of λ on the picture's axes at the start of the drag.
    rates: Vec<Rational>,
    /// The axis whose handle is dragged, or `None` if λ itself is dragged.
    axis: Option<usize>,
    /// The projection at the start of the drag, which keeps a cut-away picture from moving.
    projection: Projection,
}

/// Draws the region, and handles the camera, clicks and the dragging of λ.
pub fn show(ui: &mut Ui, app: &mut AppContext, pane: Pane, frame: Rect) {
    let mut figure = pane.draw(&app.figure_input, frame);
    let is_movable = app.scene().view.has_free_point();
    let drag = remembered(ui, |press| {
        let axis = match pressed_target(ui, &figure, press).filter(|_| is_movable)? {
            Target::Point => None,
            Target::Rate(axis) => Some(*axis),
            _ => return None,
        };
        Some(PointDrag {
            rates: app.analysis.point_on_axes()?,
            axis,
            projection: figure.solid.as_ref()?.projection.clone(),
        })
    });
    if let Some(drag) = drag
        .as_ref()
        .filter(|_| Cut::of(&app.figure_input).is_some())
    {
        let held = FigureInput {
            camera: drag.projection.camera,
            extents: Some(drag.projection.extents),
            ..app.figure_input
        };
        figure = pane.draw(&held, frame);
    }
    let Some(solid) = figure.solid.take() else {
        return;
    };
    let projection = &solid.projection;

    let (response, moved) = if projection.is_flat {
        // egui_plot would zoom each axis separately in a pinch, so pinches are handled here.
        let (response, moved) = plot::show(ui, &solid, drag.is_none(), camera::wheel_zoom(ui));
        (response, camera::pinched(ui, projection).or(moved))
    } else {
        SolidRenderer::paint(ui.painter(), &solid);
        let response = ui.interact(
            from_rect(frame),
            ui.scope_id().with("orbit"),
            Sense::CLICK | Sense::DRAG,
        );
        let moved = camera::moved(ui, &response, projection).filter(|_| drag.is_none());
        (response, moved)
    };

    if let Some(camera) = moved {
        if camera.azimuth != projection.camera.azimuth && response.dragged() {
            app.request(Request::Learn(Gesture::TurnSolid));
        }
        app.act(Action::SetCamera(camera));
        // The plot has moved already, and the labels must not lag behind it.
        if projection.is_flat {
            figure = pane.draw(
                &FigureInput {
                    camera: camera.tidied(),
                    ..app.figure_input
                },
                frame,
            );
        }
    }
    paint_shapes(ui.painter(), &figure.shapes);
    hints::show(ui, app, &figure, from_rect(frame), projection.is_flat);

    let response = named_picture(response, pane);
    explain_symbol(&response, &figure, app);
    if app.scene().view.definition().is_one_region {
        camera::buttons(ui, app, frame);
    }
    let shift = ui.input(|input| {
        Some(to_pos(input.pointer.latest_pos()?) - to_pos(input.pointer.press_origin()?))
    });
    if let Some((drag, shift)) = drag.zip(shift).filter(|_| response.dragged()) {
        app.request(Request::Learn(Gesture::DragPoint));
        return continue_drag(ui, app, projection, &drag, shift);
    }
    if response.double_clicked() {
        return reset_view(ui, app);
    }
    if response.clicked() {
        remember_point(ui, app);
    }

    pass_over_lines(ui, app, &response, &mut figure);
    match hovered_target(&response, &figure, app) {
        Some(Target::Vertex(vertex)) if is_movable && response.clicked() => {
            move_point(app, &vertex)
        }
        Some(Target::Facet(facet, _)) if is_movable && !projection.is_flat => {
            ui.ctx().set_cursor_icon(CursorIcon::Crosshair);
            if let Some(at) = response
                .interact_pointer_pos()
                .filter(|_| response.clicked())
            {
                put_on_facet(app, projection, &facet, to_pos(at));
            }
        }
        Some(Target::Point | Target::Rate(_)) if is_movable => {
            ui.ctx().set_cursor_icon(CursorIcon::Grab)
        }
        Some(target @ Target::System(_)) => click(ui, app, pane, frame, &target, response),
        _ => {}
    }
}

/// Lets a moving pointer, or a click, pass through the lines of the other sets to the facet beneath.
/// Otherwise the picture would flash each time the pointer crossed one.
fn pass_over_lines(ui: &Ui, app: &AppContext, response: &Response, figure: &mut Figure) {
    let rested = ui.input(|input| input.pointer.time_since_last_movement());
    let is_filled_already = matches!(app.figure_input.pointed, Some(Target::Layer(_)));
    let is_passing = rested < DWELL && !is_filled_already;
    if is_passing && response.hovered() {
        ui.ctx().request_repaint_after_secs(DWELL - rested);
    }
    if is_passing || response.clicked() {
        figure
            .spots
            .retain(|spot| !matches!(spot, (Area::Near(..), Target::Layer(_))));
    }
}

/// The rates of λ and whether λ was shown, as they were before a click.
#[derive(Clone)]
struct PointBeforeClick(Vec<Rational>, bool);

fn remember_point(ui: &Ui, app: &AppContext) {
    let scene = app.scene();
    let before = PointBeforeClick(scene.point.clone(), scene.layers.has(Layer::POINT));
    ui.data_mut(|data| data.insert_temp(ui.scope_id(), before));
}

/// Resets the view after a double click, and undoes any move of λ by the first of the two clicks.
fn reset_view(ui: &Ui, app: &mut AppContext) {
    if let Some(PointBeforeClick(point, is_shown)) = ui.data(|data| data.get_temp(ui.scope_id()))
        && point != app.scene().point
    {
        app.act(Action::SetPoint(point));
        app.act(Action::Show(Layer::POINT, is_shown));
    }
    app.request(Request::Run(Command::ResetView));
}

fn put_on_facet(app: &mut AppContext, projection: &Projection, facet: &Halfspace, at: Pos) {
    let step = round_step(FINEST_STEP * projection.rate_per_point());
    let rates = Plane::of(facet, projection)
        .and_then(|plane| projection.unproject_onto(at, &plane))
        .map(|place| projection.rates(&place))
        .and_then(|rough| app.analysis.point_on_facet(facet, rough.as_slice(), &step));
    if let Some(rates) = rates {
        move_point(app, &rates);
    }
}

fn move_point(app: &mut AppContext, rates: &[Rational]) {
    let analysis = app.analysis;
    // The picture may be of an earlier scene; its point then has no meaning for this one.
    if analysis.question.setup() == app.scene().setup()
        && rates.len() == analysis.geometry.section.axes().len()
    {
        app.act(Action::SetPoint(analysis.geometry.section.lift(rates)));
    }
}

fn continue_drag(
    ui: &Ui,
    app: &mut AppContext,
    projection: &Projection,
    drag: &PointDrag,
    shift: Pos,
) {
    if drag.rates.len() != projection.dimension() {
        return;
    }
    let modifiers = ui.input(|input| input.modifiers);
    let axis = drag
        .axis
        .or_else(|| axis_nearest(projection, shift).filter(|_| modifiers.shift));
    app.point_at(axis.map_or(Target::Point, Target::Rate));
    ui.ctx().set_cursor_icon(CursorIcon::Grabbing);

    let start = projection.within_axes(projection.world(&drag.rates));
    let rates = match axis {
        Some(axis) => slid(
            app,
            projection,
            drag,
            axis,
            start[axis],
            shift,
            modifiers.alt,
        ),
        None if let Some(cut) = Cut::of(&app.figure_input) => {
            on_cut(projection, &cut, drag, projection.screen(&start) + shift)
        }
        None => snapped(
            app,
            projection,
            projection.screen(&start) + shift,
            &start,
            modifiers.alt,
        ),
    };
    move_point(app, &rates);
}

/// Returns the axis whose direction on the screen is closest to that of `shift`. Axes that point
/// almost at the viewer are left out.
pub fn axis_nearest(projection: &Projection, shift: Pos) -> Option<usize> {
    let has_length = |&axis: &usize| projection.run(axis).norm() > 0.2 * projection.scale;
    let agreement = |&axis: &usize| projection.run(axis).normalize().dot(&shift).abs();
    (0..projection.dimension())
        .filter(has_length)
        .max_by(|a, b| agreement(a).total_cmp(&agreement(b)))
}

/// Returns the exact rates of λ after a drag along one axis from `start`. The other rates are
/// unchanged. `is_free` turns off snapping to the boundary.
fn slid(
    app: &AppContext,
    projection: &Projection,
    drag: &PointDrag,
    axis: usize,
    start: f64,
    shift: Pos,
    is_free: bool,
) -> Vec<Rational> {
    let run = projection.run(axis);
    let distance = start + shift.dot(&run) / run.norm_squared().max(1.0);
    let rough = distance.clamp(0.0, projection.axis_length()) * projection.extents[axis];
    let rate_per_point = projection.extents[axis] / run.norm().max(1.0);

    let limit = app.analysis.limit_along(axis, &drag.rates);
    let caught = limit.filter(|limit| {
        !is_free && (limit.to_f64() - rough).abs() < BOUNDARY_REACH * rate_per_point
    });
    let step = round_step(rate_per_point * if is_free { 1.0 } else { FINEST_STEP });
    let mut rates = drag.rates.clone();
    rates[axis] = caught.unwrap_or_else(|| tidy(rough, &step));
    rates
}

/// Returns the exact rates of λ dragged to `at` on the face of a cut, so that the cut does not
/// move.
fn on_cut(projection: &Projection, cut: &Cut, drag: &PointDrag, at: Pos) -> Vec<Rational> {
    let Some(place) = projection.unproject_onto(at, &cut.plane(projection)) else {
        return drag.rates.clone();
    };
    let rough = projection.rates(&place.map(|share| share.clamp(0.0, projection.axis_length())));
    let step = round_step(FINEST_STEP * projection.rate_per_point());
    // λ is kept off the third axis, where it would not determine the direction of the cut.
    let larger = tidy(rough.x.max(rough.y), &step).max(step.clone());
    cut.rates_at(&larger, tidy(rough.z, &step))
}

/// Returns the exact rates of λ dragged to `at`, snapped to a nearby vertex or the boundary unless
/// `is_free`. In three dimensions λ keeps its distance from the viewer.
fn snapped(
    app: &AppContext,
    projection: &Projection,
    at: Pos,
    start: &World,
    is_free: bool,
) -> Vec<Rational> {
    let analysis = app.analysis;
    let distance =
        |vertex: &&[Rational]| (projection.screen(&projection.world(vertex)) - at).norm();
    let vertices = analysis
        .geometry
        .current
        .polytope()
        .vertices()
        .filter(|_| !is_free);

    // In three dimensions the origin is hidden behind the middle of the region, so λ does not snap
    // to it.
    let nearest = vertices
        .filter(|vertex| projection.is_flat || vertex.iter().any(Rational::is_positive))
        .min_by(|a, b| distance(a).total_cmp(&distance(b)));
    if let Some(vertex) = nearest.filter(|vertex| distance(vertex) < VERTEX_REACH) {
        return vertex.to_vec();
    }

    let place = projection
        .unproject(at, start)
        .map(|share| share.clamp(0.0, 0.97 * projection.axis_length()));
    let place = projection.rates(&place);
    let rough = &place.as_slice()[..analysis.geometry.section.axes().len()];
    let scale = projection.rate_per_point();

    if is_free {
        analysis.snap(rough, &round_step(scale), 0.0)
    } else {
        analysis.snap(
            rough,
            &round_step(FINEST_STEP * scale),
            BOUNDARY_REACH * scale,
        )
    }
}
