//! Adding, moving and removing the points of a demand.

use super::camera;
use super::gestures::{click, hovered_target, pressed_target, remembered};
use super::paint::{from_rect, paint_shapes, to_pos};
use super::region::axis_nearest;
use crate::analysis::{round_step, tidy};
use crate::app::state::context::AppContext;
use crate::app::widgets::named_picture;
use crate::figure::{FigureInput, Pos, Projection, Rect, Target, World};
use crate::math::Rational;
use crate::scene::Action;
use crate::views::{Pane, ProjectionAt};
use eframe::egui::{CursorIcon, Sense, Ui};

/// The minimum distance, in screen points, between two round rates that a point can snap to.
const FINEST_STEP: f64 = 5.0;

/// The state of a drag of one point of the demand.
#[derive(Clone)]
struct DemandDrag {
    index: usize,
    /// The point's rates at the start of the drag.
    start: Vec<Rational>,
    /// The projection at the start of the drag. The axes keep their scale during the drag, although
    /// the regions change.
    projection: Projection,
}

/// Draws a pane whose demand points can be added, dragged and removed, and handles its input.
pub fn show(
    ui: &mut Ui,
    app: &mut AppContext,
    pane: Pane,
    projection_at: ProjectionAt,
    frame: Rect,
) {
    let input = app.figure_input;
    let mut figure = pane.draw(&input, frame);
    let drag = remembered(ui, |press| {
        let &Target::Demand(index) = pressed_target(ui, &figure, press)? else {
            return None;
        };
        Some(DemandDrag {
            index,
            start: app.scene().demand.get(index)?.clone(),
            projection: projection_at(&input, frame, press)?,
        })
    });
    if let Some(drag) = &drag {
        figure = pane.draw(
            &FigureInput {
                extents: Some(drag.projection.extents),
                ..input
            },
            frame,
        );
    }
    paint_shapes(ui.painter(), &figure.shapes);

    let id = ui.scope_id().with("picture");
    let response = named_picture(
        ui.interact(from_rect(frame), id, Sense::CLICK | Sense::DRAG),
        pane,
    );
    camera::buttons(ui, app, frame);
    let Some(pointer) = response
        .hover_pos()
        .or(response.interact_pointer_pos())
        .map(to_pos)
    else {
        return;
    };
    let press = ui
        .input(|input| input.pointer.press_origin())
        .map_or(pointer, to_pos);

    if let Some(drag) = drag.filter(|_| response.dragged()) {
        return continue_drag(ui, app, &drag, pointer - press);
    }
    let projection = projection_at(&input, frame, press);
    if let Some(camera) = projection
        .as_ref()
        .and_then(|projection| camera::moved(ui, &response, projection))
    {
        app.act(Action::SetCamera(camera));
    }

    // A first click adds a point, which rearranges the pictures. The second click of a double click
    // is ignored, since it would hit whatever has moved under the pointer.
    let is_repeated = response.double_clicked() || response.triple_clicked();
    match hovered_target(&response, &figure, app) {
        _ if is_repeated => {}
        Some(Target::Demand(index)) if response.secondary_clicked() => {
            app.act(Action::SetDemandPoint(index, None))
        }
        Some(Target::Demand(_)) => ui.ctx().set_cursor_icon(CursorIcon::Grab),
        Some(target) => click(ui, app, pane, frame, &target, response),
        None => {
            if let Some(projection) = projection.filter(|_| response.clicked())
                && let Some(place) = place_under(&projection, pointer)
            {
                let origin = vec![Rational::ZERO; app.scene().point.len()];
                let point = moved(app, &projection, origin, &place, &[0, 1, 2]);
                app.act(Action::SetDemandPoint(
                    app.scene().demand.len(),
                    Some(point),
                ));
            }
        }
    }
}

/// Returns the position that a click selects, if it is inside the axis box. In three dimensions a
/// click has no depth, so it is projected onto the coordinate plane behind it.
fn place_under(projection: &Projection, pointer: Pos) -> Option<World> {
    /// How far outside an axis, in screen points, a click still counts.
    const REACH: f64 = 8.0;

    let start = projection.unproject(pointer, &World::zeros());
    let towards = projection.towards_viewer();
    let sides = if projection.is_flat { 2..3 } else { 0..3 };
    let hits = sides.map(|axis| start - towards * (start[axis] / towards[axis]));
    let in_axis_box = -REACH / projection.scale..=projection.axis_length();
    hits.into_iter()
        .find(|hit| hit.iter().all(|share| in_axis_box.contains(share)))
}

/// Moves the dragged point parallel to the screen, or along one axis while Shift is held.
fn continue_drag(ui: &Ui, app: &mut AppContext, drag: &DemandDrag, shift: Pos) {
    let projection = &drag.projection;
    let on_axes: Vec<Rational> = app
        .scene()
        .axis_objects()
        .iter()
        .filter_map(|axis| drag.start.get(axis.0).cloned())
        .collect();
    let start = projection.world(&on_axes);
    let axis = axis_nearest(projection, shift).filter(|_| ui.input(|input| input.modifiers.shift));

    let point = match axis {
        Some(axis) => {
            let run = projection.run(axis);
            let place = start + World::ith(axis, shift.dot(&run) / run.norm_squared());
            moved(app, projection, drag.start.clone(), &place, &[axis])
        }
        None => {
            let place = projection.unproject(projection.screen(&start) + shift, &start);
            moved(app, projection, drag.start.clone(), &place, &[0, 1, 2])
        }
    };
    app.act(Action::SetDemandPoint(drag.index, Some(point)));
    app.point_at(Target::Demand(drag.index));
    ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
}

/// Returns `point` with its rates on the given axes of the picture set from `place`, and rounded.
fn moved(
    app: &AppContext,
    projection: &Projection,
    mut point: Vec<Rational>,
    place: &World,
    axes: &[usize],
) -> Vec<Rational> {
    let step = round_step(FINEST_STEP * projection.rate_per_point());
    for &axis in axes {
        if let Some(rate) = app
            .scene()
            .axis_objects()
            .get(axis)
            .and_then(|object| point.get_mut(object.0))
        {
            *rate = tidy(
                place[axis].min(projection.axis_length()) * projection.extents[axis],
                &step,
            );
        }
    }
    point
}
