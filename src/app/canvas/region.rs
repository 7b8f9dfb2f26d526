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
use crate::figure::{FigureInput, Pos, Projection, Rect, Target, World};
use crate::math::Rational;
use crate::scene::{Action, View};
use crate::views::Pane;
use eframe::egui::{CursorIcon, Sense, Ui};

/// In screen points: how near a vertex or the boundary catches λ, and the finest step between tidy
/// rates.
const VERTEX_REACH: f64 = 10.0;
const BOUNDARY_REACH: f64 = 7.0;
const FINEST_STEP: f64 = 4.0;

/// λ, while the pointer has it.
#[derive(Clone)]
struct Grip {
    /// Its rates on the axes when it was picked up.
    rates: Vec<Rational>,
    /// The axis whose handle was taken, if one was.
    axis: Option<usize>,
}

pub fn show(ui: &mut Ui, app: &mut AppContext, pane: Pane, frame: Rect) {
    let mut figure = pane.draw(&app.figure_input, frame);
    let Some(solid) = figure.solid.take() else {
        return;
    };

    let projection = &solid.projection;
    let is_movable = app.scene().view.has_free_point();
    let grip = remembered(ui, |press| {
        let axis = match pressed_target(ui, &figure, press).filter(|_| is_movable)? {
            Target::Point => None,
            Target::Rate(axis) => Some(*axis),
            _ => return None,
        };
        Some(Grip {
            rates: app.analysis.point_on_axes()?,
            axis,
        })
    });

    let (response, moved) = if projection.is_flat {
        // The plot would stretch only the way that the fingers part.
        let (response, moved) = plot::show(ui, &solid, grip.is_none(), camera::wheel_zoom(ui));
        (response, camera::pinched(ui, projection).or(moved))
    } else {
        SolidRenderer::paint(ui.painter(), &solid);
        let response = ui.interact(
            from_rect(frame),
            ui.scope_id().with("orbit"),
            Sense::CLICK | Sense::DRAG,
        );
        let moved = camera::moved(ui, &response, projection).filter(|_| grip.is_none());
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
    if app.scene().view == View::REGION {
        camera::buttons(ui, app, frame);
    }
    if response.double_clicked() {
        app.request(Request::Run(Command::ResetView));
    }

    let shift = ui.input(|input| {
        Some(to_pos(input.pointer.latest_pos()?) - to_pos(input.pointer.press_origin()?))
    });
    if let Some((grip, shift)) = grip.zip(shift).filter(|_| response.dragged()) {
        app.request(Request::Learn(Gesture::DragPoint));
        return drag(ui, app, projection, &grip, shift);
    }

    match hovered_target(&response, &figure, app) {
        Some(Target::Vertex(vertex)) if is_movable && response.clicked() => {
            move_point(app, &vertex)
        }
        Some(Target::Point | Target::Rate(_)) if is_movable => {
            ui.ctx().set_cursor_icon(CursorIcon::Grab)
        }
        Some(target @ Target::System(_)) => click(ui, app, pane, frame, &target, response),
        _ => {}
    }
}

fn move_point(app: &mut AppContext, rates: &[Rational]) {
    let analysis = app.analysis;
    // The picture may be of an earlier scene; its point then has no meaning for this one.
    if analysis.question.setup == app.scene().setup
        && rates.len() == analysis.geometry.section.axes().len()
    {
        app.act(Action::SetPoint(analysis.geometry.section.lift(rates)));
    }
}

fn drag(ui: &Ui, app: &mut AppContext, projection: &Projection, grip: &Grip, shift: Pos) {
    if grip.rates.len() != projection.dimension() {
        return;
    }
    let modifiers = ui.input(|input| input.modifiers);
    let axis = grip
        .axis
        .or_else(|| axis_nearest(projection, shift).filter(|_| modifiers.shift));
    app.point_at(axis.map_or(Target::Point, Target::Rate));
    ui.ctx().set_cursor_icon(CursorIcon::Grabbing);

    let start = projection.within_axes(projection.world(&grip.rates));
    let rates = match axis {
        Some(axis) => slid(
            app,
            projection,
            grip,
            axis,
            start[axis],
            shift,
            modifiers.alt,
        ),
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

/// The axis that runs most nearly the way of `shift` on the screen.
pub fn axis_nearest(projection: &Projection, shift: Pos) -> Option<usize> {
    let has_length = |&axis: &usize| projection.run(axis).norm() > 0.2 * projection.scale;
    let agreement = |&axis: &usize| projection.run(axis).normalize().dot(&shift).abs();
    (0..projection.dimension())
        .filter(has_length)
        .max_by(|a, b| agreement(a).total_cmp(&agreement(b)))
}

/// The exact rates for λ slid along one axis from `start`. The others stay just as they were.
fn slid(
    app: &AppContext,
    projection: &Projection,
    grip: &Grip,
    axis: usize,
    start: f64,
    shift: Pos,
    is_free: bool,
) -> Vec<Rational> {
    let run = projection.run(axis);
    let distance = start + shift.dot(&run) / run.norm_squared().max(1.0);
    let rough = distance.clamp(0.0, projection.axis_length()) * projection.extent;
    let rate_per_point = projection.extent / run.norm().max(1.0);

    let limit = app.analysis.limit_along(axis, &grip.rates);
    let caught = limit.filter(|limit| {
        !is_free && (limit.to_f64() - rough).abs() < BOUNDARY_REACH * rate_per_point
    });
    let step = round_step(rate_per_point * if is_free { 1.0 } else { FINEST_STEP });
    let mut rates = grip.rates.clone();
    rates[axis] = caught.unwrap_or_else(|| tidy(rough, &step));
    rates
}

/// The exact rates for λ dropped at `at`. In space it keeps its distance from the viewer.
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

    // In space the origin hides behind the middle of the region, where it would catch λ by
    // surprise.
    let nearest = vertices
        .filter(|vertex| projection.is_flat || vertex.iter().any(Rational::is_positive))
        .min_by(|a, b| distance(a).total_cmp(&distance(b)));
    if let Some(vertex) = nearest.filter(|vertex| distance(vertex) < VERTEX_REACH) {
        return vertex.to_vec();
    }

    let place = projection
        .unproject(at, start)
        .map(|share| share.clamp(0.0, 0.97 * projection.axis_length()) * projection.extent);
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
