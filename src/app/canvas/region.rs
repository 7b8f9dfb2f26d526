//! The region in the window: orbit, pan and zoom, and the dragging of λ.

use super::gestures::{explain_symbol, hovered_target, remembered};
use super::paint::{from_rect, paint_shapes, to_pos};
use super::plot;
use crate::analysis::round_step;
use crate::app::commands::Command;
use crate::app::desk::Desk;
use crate::app::widgets::{command_button, named_picture};
use crate::figure::{Moment, Pane, Pos, Projection, Rect, Target, World};
use crate::math::Rational;
use crate::scene::{Action, Camera, View};
use eframe::egui::{self, CursorIcon, PointerButton, Response, Sense, Ui};

/// In screen points: how near a vertex or the boundary catches λ, and the finest step between tidy rates.
const VERTEX_REACH: f64 = 10.0;
const BOUNDARY_REACH: f64 = 7.0;
const FINEST_STEP: f64 = 4.0;
const DEGREES_PER_POINT: f64 = 0.4;

pub fn show(ui: &mut Ui, desk: &mut Desk, frame: Rect) {
    let mut figure = Pane::Region.draw(&desk.moment, frame);
    let Some(solid) = figure.solid.take() else { return };
    let projection = &solid.projection;
    let rates = projection.world(&desk.moment.analysis.point_on_axes());
    let is_movable = desk.scene().view != View::ByHand;
    // Where λ was when it was picked up, if it was.
    let held: Option<World> = remembered(ui, |press| {
        let is_on_point = is_movable && figure.target_at(press) == Some(&Target::Point);
        is_on_point.then(|| rates / (rates.max() / projection.axis_length()).max(1.0))
    });
    let wheel_zoom = ui.input(|input| (input.smooth_scroll_delta.y / 300.0).exp());
    let (response, camera) = if projection.is_flat {
        let (response, camera) = plot::show(ui, &solid, held.is_none(), wheel_zoom);
        // The plot has moved already, and the labels must not lag behind it.
        if let Some(camera) = camera {
            let mut scene = desk.scene().clone();
            scene.apply(Action::SetCamera(camera));
            figure = Pane::Region.draw(&Moment { scene: &scene, ..desk.moment }, frame);
        }
        (response, camera)
    } else {
        match desk.renderer {
            Some(renderer) => renderer.paint(ui.painter(), &solid),
            None => paint_shapes(ui.painter(), &solid.shapes().collect::<Vec<_>>()),
        }
        let response = ui.interact(from_rect(frame), ui.scope_id().with("orbit"), Sense::CLICK | Sense::DRAG);
        let camera =
            orbit(ui, &response, projection, desk.scene().camera, wheel_zoom).filter(|_| held.is_none());
        (response, camera)
    };
    paint_shapes(ui.painter(), &figure.shapes);
    let response = named_picture(response, Pane::Region);
    explain_symbol(&response, &figure, desk);
    if desk.scene().camera != Camera::default() && !desk.is_presenting {
        let corner = egui::UiBuilder::new()
            .max_rect(from_rect(frame).shrink(4.0))
            .layout(egui::Layout::bottom_up(egui::Align::Max));
        command_button(&mut ui.new_child(corner), desk, Command::ResetView);
    }
    camera
        .or(response.double_clicked().then(Camera::default))
        .into_iter()
        .for_each(|camera| desk.act(Action::SetCamera(camera)));

    let dragged = ui
        .input(|input| input.pointer.latest_pos().zip(input.pointer.press_origin()))
        .filter(|_| response.dragged());
    let chosen = match (held, dragged, hovered_target(&response, &figure, desk)) {
        (Some(start), Some((now, press)), _) => {
            desk.point_at(Target::Point);
            ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
            let at = projection.screen(&start) + to_pos(now) - to_pos(press);
            Some(snapped(desk, projection, at, &start, ui.input(|input| input.modifiers.alt)))
        }
        (.., Some(Target::Vertex(vertex))) if is_movable && response.clicked() => Some(vertex),
        (.., target) => {
            if is_movable && target == Some(Target::Point) {
                ui.ctx().set_cursor_icon(CursorIcon::Grab);
            }
            None
        }
    };
    // The picture may be of an earlier scene; its point then has no meaning for this one.
    if let Some(rates) = chosen.filter(|_| desk.moment.analysis.question.setup == desk.scene().setup) {
        desk.act(Action::SetPoint(desk.moment.analysis.geometry.section.lift(&rates)));
    }
}

fn orbit(
    ui: &Ui,
    response: &Response,
    projection: &Projection,
    camera: Camera,
    wheel_zoom: f32,
) -> Option<Camera> {
    let drag = to_pos(response.drag_delta().to_pos2());
    if drag != Pos::zeros() {
        let pans = !response.dragged_by(PointerButton::Primary) || ui.input(|input| input.modifiers.shift);
        return Some(if pans {
            projection.moved(1.0, Pos::zeros(), drag)
        } else {
            camera.orbited(-DEGREES_PER_POINT * drag.x, DEGREES_PER_POINT * drag.y)
        });
    }
    let zoom = wheel_zoom * ui.input(egui::InputState::zoom_delta);
    response
        .hover_pos()
        .filter(|_| zoom != 1.0)
        .map(|pointer| projection.moved(zoom.into(), to_pos(pointer), Pos::zeros()))
}

/// The exact rates for λ dropped at `at`. In space it keeps its distance from the viewer.
fn snapped(desk: &Desk, projection: &Projection, at: Pos, start: &World, is_free: bool) -> Vec<Rational> {
    let analysis = desk.moment.analysis;
    let distance = |vertex: &&[Rational]| (projection.screen(&projection.world(vertex)) - at).norm();
    let vertices = analysis.geometry.current.polytope().vertices().filter(|_| !is_free);
    // In space the origin hides behind the middle of the region, where it would catch λ by surprise.
    let nearest = vertices
        .filter(|vertex| projection.is_flat || vertex.iter().any(Rational::is_positive))
        .min_by(|a, b| distance(a).total_cmp(&distance(b)));
    if let Some(vertex) = nearest.filter(|vertex| distance(vertex) < VERTEX_REACH) {
        return vertex.to_vec();
    }
    let place = projection
        .unproject(at, start)
        .map(|share| share.clamp(0.0, 0.97 * projection.axis_length()) * projection.extent);
    let (rough, scale) =
        (&place.as_slice()[..analysis.geometry.section.axes().len()], projection.rate_per_point());
    if is_free {
        analysis.snap(rough, &round_step(scale), 0.0)
    } else {
        analysis.snap(rough, &round_step(FINEST_STEP * scale), BOUNDARY_REACH * scale)
    }
}
