//! Pointing, clicking and dragging on the bars, the hypergraph and the other flat pictures.

use super::camera;
use super::paint::{from_rect, to_pos};
use crate::analysis::{round_step, tidy};
use crate::app::state::context::AppContext;
use crate::app::widgets::named_picture;
use crate::app::widgets::symbols::explained_in;
use crate::figure::{Figure, Pos, Rect, Shape, Target, pos};
use crate::scene::Action;
use crate::views::{Pane, Pointing, Steering};
use eframe::egui::{CursorIcon, Response, Sense, Ui};
use std::f64::consts::TAU;

/// The minimum distance, in screen points, between two round values of a drag.
const FINEST_STEP: f64 = 6.0;
/// The seconds for which the pointer must rest before a hint shows.
const REST: f32 = 0.8;
/// The seconds after a click during which no hint shows.
const AFTER_CLICK: f32 = 2.0;

/// Returns the target at a press. A finger hides a small dot and seldom hits it exactly, so a touch
/// also finds a draggable point nearby.
pub fn pressed_target<'a>(ui: &Ui, figure: &'a Figure, press: Pos) -> Option<&'a Target> {
    const FINGER_REACHES: [f64; 3] = [0.0, 7.0, 14.0];
    const DIRECTIONS: u8 = 8;

    if ui.input(|input| input.any_touches()) {
        for reach in FINGER_REACHES {
            for direction in 0..DIRECTIONS {
                let angle = TAU * f64::from(direction) / f64::from(DIRECTIONS);
                let target = figure.target_at(press + reach * pos(angle.cos(), angle.sin()));
                if matches!(target, Some(Target::Point | Target::Demand(_))) {
                    return target;
                }
            }
        }
    }
    figure.target_at(press)
}

/// Calls `pick` at the position where the primary button went down, and returns that result for as
/// long as the button stays down. A second finger clears the result.
pub fn remembered<T: Clone + Send + Sync + 'static>(
    ui: &Ui,
    pick: impl FnOnce(Pos) -> Option<T>,
) -> Option<T> {
    let id = ui.scope_id().with("held");
    let (is_new, press) = ui.input(|input| {
        (
            input.pointer.primary_pressed(),
            input
                .pointer
                .press_origin()
                .filter(|_| input.pointer.primary_down() && input.multi_touch().is_none()),
        )
    });

    if is_new || press.is_none() {
        let picked = press.map(to_pos).and_then(pick);
        ui.data_mut(|data| data.insert_temp(id, picked));
    }
    ui.data(|data| data.get_temp::<Option<T>>(id)).flatten()
}

/// Returns the target under the pointer, and highlights it in every view. During a drag there is
/// none.
pub fn hovered_target(
    response: &Response,
    figure: &Figure,
    app: &mut AppContext,
) -> Option<Target> {
    let pointer = response
        .hover_pos()
        .or(response.interact_pointer_pos())
        .filter(|_| !response.dragged())?;
    let target = figure.target_at(to_pos(pointer))?.clone();
    app.point_at(target.clone());
    Some(target)
}

/// Shows a tooltip for the symbol under the pointer, except in lecture mode, where the pointer is
/// used to point things out to the audience.
pub fn explain_symbol(response: &Response, figure: &Figure, app: &AppContext) {
    let Some(pointer) = response.hover_pos().filter(|_| !app.is_presenting) else {
        return;
    };
    let explained = figure.shapes.iter().find_map(|shape| match shape {
        Shape::Text(label) if label.bounds().contains(to_pos(pointer)) => explained_in(&label.text),
        _ => None,
    });
    if let Some((symbols, meaning)) = explained {
        response
            .clone()
            .on_hover_text_at_pointer(format!("{symbols}: {meaning}"));
    }
}

/// Handles hovering, clicking and dragging on a figure that has already been painted.
pub fn handle(ui: &mut Ui, app: &mut AppContext, pane: Pane, figure: &Figure, frame: Rect) {
    let id = ui.scope_id().with("picture");
    let response = named_picture(
        ui.interact(from_rect(frame), id, Sense::CLICK | Sense::DRAG),
        pane,
    );
    if pane.has_symbols {
        explain_symbol(&response, figure, app);
    }

    let input = app.figure_input;
    if let Steering::Several(projection_near) = pane.steering {
        if let Some(pointer) = response.hover_pos().or(response.interact_pointer_pos())
            && let Some(projection) = projection_near(&input, frame, to_pos(pointer))
            && let Some(camera) = camera::moved(ui, &response, &projection)
        {
            app.act(Action::SetCamera(camera));
        }
        camera::buttons(ui, app, frame);
    }

    let grip_at = |at: Pos| {
        (pane.drag_handle)(&Pointing {
            input: &input,
            frame,
            at,
            target: figure.target_at(at)?,
        })
    };

    // The bars rescale as one grows, so a drag keeps the scale that it began with.
    let held = remembered(ui, grip_at);
    let rise =
        ui.input(|input| Some(input.pointer.press_origin()?.y - input.pointer.latest_pos()?.y));

    if response.dragged()
        && let Some((handle, rise)) = held.zip(rise)
    {
        let step = round_step(FINEST_STEP / handle.unit);
        app.act(
            handle
                .quantity
                .set_to(tidy(handle.start + f64::from(rise) / handle.unit, &step)),
        );
        ui.ctx().set_cursor_icon(CursorIcon::ResizeVertical);
        return;
    }

    let Some(target) = hovered_target(&response, figure, app) else {
        return;
    };
    let can_drag = response
        .hover_pos()
        .is_some_and(|pointer| grip_at(to_pos(pointer)).is_some());
    click(ui, app, pane, frame, &target, response);
    if can_drag {
        ui.ctx().set_cursor_icon(CursorIcon::ResizeVertical);
    }
}

/// Carries out a click on `target`. Once the pointer has rested there, a tooltip says what a click
/// would do.
pub fn click(
    ui: &Ui,
    app: &mut AppContext,
    pane: Pane,
    frame: Rect,
    target: &Target,
    response: Response,
) {
    let Some(at) = response.hover_pos().or(response.interact_pointer_pos()) else {
        return;
    };
    let pointing = Pointing {
        input: &app.figure_input,
        frame,
        at: to_pos(at),
        target,
    };
    let Some(click) = (pane.click)(&pointing) else {
        return;
    };

    ui.ctx().set_cursor_icon(CursorIcon::PointingHand);
    if response.clicked() {
        for action in click.actions {
            app.act(action);
        }
    }

    let pointer = ui.input(|input| input.pointer.clone());
    let rested = pointer.time_since_last_movement();
    if rested <= REST {
        ui.ctx().request_repaint_after_secs(REST - rested);
    } else if !app.is_presenting && pointer.time_since_last_click() > AFTER_CLICK {
        response.on_hover_text_at_pointer(click.hint);
    }
}
