//! Handles hovering, clicking and dragging in every picture. A [`Target`] is something that can be
//! pointed at, and the picture's pane decides what a gesture on it does.

use super::paint::{from_pos, paint_shapes, to_pos};
use super::picture::Picture;
use crate::app::state::commands::Command;
use crate::app::state::context::{AppContext, Request};
use crate::app::state::settings::Gesture;
use crate::app::widgets::symbols::explained_in;
use crate::figure::slide::facet_tag;
use crate::figure::{Area, Figure, FigureInput, Pos, Shape, Target, pos};
use crate::math::Rational;
use crate::scene::{Action, Layer, Part};
use crate::views::{Click, Cursor, Drag, Motion, Pointer, SecondClick};
use eframe::egui::{CursorIcon, Response, Ui};
use std::f64::consts::TAU;

/// The seconds for which the pointer must rest before a hint shows.
const HINT_DELAY: f32 = 0.8;
/// The seconds after a click during which no hint shows.
const HINT_DELAY_AFTER_CLICK: f32 = 2.0;
/// The seconds for which the pointer must rest on the outline of a set before that set is filled.
const OUTLINE_DELAY: f32 = 0.12;

/// Returns the drag that began where the primary button went down, for as long as the button stays
/// down. A second finger ends the drag.
pub fn current_drag(ui: &Ui, input: &FigureInput, picture: &Picture) -> Option<Drag> {
    let id = ui.scope_id().with("drag");
    let (is_new, press) = ui.input(|state| {
        let is_held = state.pointer.primary_down() && state.multi_touch().is_none();
        let press = state.pointer.press_origin().filter(|_| is_held);
        (state.pointer.primary_pressed(), press.map(to_pos))
    });

    if is_new || press.is_none() {
        let drag = press.and_then(|at| {
            (picture.pane.drag)(&Pointer {
                input,
                frame: picture.frame,
                at,
                target: pressed_target(ui, &picture.figure, at),
                projection: picture.projection_at(input, at).as_ref(),
            })
        });
        ui.data_mut(|data| data.insert_temp(id, drag));
    }
    ui.data(|data| data.get_temp::<Option<Drag>>(id)).flatten()
}

/// Returns the target at a press. A finger hides a small dot and seldom hits it exactly, so a touch
/// also finds a draggable point nearby.
fn pressed_target<'a>(ui: &Ui, figure: &'a Figure, press: Pos) -> Option<&'a Target> {
    const SEARCH_RADII: [f64; 3] = [0.0, 7.0, 14.0];
    const DIRECTIONS: u8 = 8;

    if ui.input(|input| input.any_touches()) {
        for radius in SEARCH_RADII {
            for direction in 0..DIRECTIONS {
                let angle = TAU * f64::from(direction) / f64::from(DIRECTIONS);
                let target = figure.target_at(press + radius * pos(angle.cos(), angle.sin()));
                if matches!(
                    target,
                    Some(Target::Point | Target::Demand(_) | Target::Part(Part::Mark(_)))
                ) {
                    return target;
                }
            }
        }
    }
    figure.target_at(press)
}

/// Handles the pointer on a picture that has been painted. `drag` is its `current_drag`.
pub fn handle(
    ui: &Ui,
    app: &mut AppContext,
    picture: &mut Picture,
    drag: Option<Drag>,
    response: &Response,
) {
    if picture.pane.has_symbols {
        explain_symbol(response, &picture.figure, app);
    }
    // The press that closes an editor does not go on to move λ.
    let closes_editor = ui.scope_id().with("closes editor");
    if ui.input(|input| input.pointer.any_pressed()) {
        ui.data_mut(|data| data.insert_temp(closes_editor, app.figure_editing.popup.is_some()));
    }
    let may_act = ui.data(|data| data.get_temp(closes_editor)) != Some(true);

    if response.dragged() {
        // A drag that began on no target moves the camera, which `Picture::show` has already done.
        if let Some(drag) = drag {
            continue_drag(ui, app, picture, &drag);
        }
        return;
    }

    let is_second_click = response.double_clicked() || response.triple_clicked();
    match picture.pane.second_click {
        SecondClick::IsIgnored if is_second_click => return,
        SecondClick::ResetsView if response.double_clicked() && may_act => {
            return reset_view(ui, app);
        }
        SecondClick::ResetsView if response.clicked() => remember_point(ui, app),
        _ => {}
    }
    if let Some(at) = response.hover_pos().or(response.interact_pointer_pos()) {
        pass_through_outlines(ui, app, response, &mut picture.figure);
        hover_or_click(ui, app, picture, to_pos(at), response, may_act);
    }
}

fn continue_drag(ui: &Ui, app: &mut AppContext, picture: &Picture, drag: &Drag) {
    let (press, latest, modifiers) = ui.input(|state| {
        (
            state.pointer.press_origin(),
            state.pointer.latest_pos(),
            state.modifiers,
        )
    });
    let (Some(press), Some(latest)) = (press.map(to_pos), latest.map(to_pos)) else {
        return;
    };
    ui.ctx().set_cursor_icon(match drag.cursor {
        Cursor::Grab => CursorIcon::Grabbing,
        other => icon(other),
    });

    let input = app.figure_input;
    let Some(step) = drag.step(&Motion {
        input: &input,
        projection: picture.projection_at(&input, press).as_ref(),
        offset: latest - press,
        is_constrained: modifiers.shift,
        skips_snapping: modifiers.alt,
    }) else {
        return;
    };
    if matches!(step.action, Action::SetPoint(_)) {
        app.request(Request::Learn(Gesture::DragPoint));
    }
    app.act(step.action);
    if let Some(target) = step.highlighted {
        app.point_at(target);
    }
}

/// Highlights the target at `at` in every view, shows what a press there would do, and carries out
/// a click. Unless it `may_act`, a click can only open an editor.
fn hover_or_click(
    ui: &Ui,
    app: &mut AppContext,
    picture: &Picture,
    at: Pos,
    response: &Response,
    may_act: bool,
) {
    let (pane, input) = (picture.pane, app.figure_input);
    let projection = picture.projection_at(&input, at);
    let pointer = Pointer {
        input: &input,
        frame: picture.frame,
        at,
        target: picture.figure.target_at(at),
        projection: projection.as_ref(),
    };
    if let Some(target) = pointer.target {
        app.point_at(target.subject());
    }
    // Lecture mode has no side panel in which the facet's inequality would light up.
    if let Some(Target::Facet(facet, cover)) = pointer
        .target
        .filter(|_| app.is_presenting && projection.is_some())
    {
        paint_shapes(
            ui.painter(),
            &facet_tag(&input, facet, cover, at, picture.frame).shapes,
        );
    }

    let is_presenting = app.is_presenting;
    let is_offered = |click: &Click| click.editor.is_none() || !is_presenting;
    let click = (pane.click)(&pointer).filter(is_offered);
    let drag_cursor = (pane.drag)(&pointer).map(|drag| drag.cursor);
    if let Some(cursor) = drag_cursor.or(click.as_ref().map(|click| click.cursor)) {
        ui.ctx().set_cursor_icon(icon(cursor));
    }

    if let Some(hint) = click.as_ref().and_then(|click| click.hint)
        && app.figure_editing.popup.is_none()
    {
        show_hint(ui, app, response, hint);
    }

    let made = if response.secondary_clicked() {
        (pane.right_click)(&pointer).filter(is_offered)
    } else {
        click.filter(|_| response.clicked())
    };
    let Some(Click {
        actions, editor, ..
    }) = made
    else {
        return;
    };
    if may_act {
        actions.into_iter().for_each(|action| app.act(action));
    }
    if let Some(editor) = editor {
        app.request(Request::OpenPopup(editor, from_pos(&at)));
    }
}

fn icon(cursor: Cursor) -> CursorIcon {
    match cursor {
        Cursor::Hand => CursorIcon::PointingHand,
        Cursor::Crosshair => CursorIcon::Crosshair,
        Cursor::Grab => CursorIcon::Grab,
        Cursor::UpDown => CursorIcon::ResizeVertical,
    }
}

/// Shows `hint` as a tooltip once the pointer has rested, except in lecture mode.
fn show_hint(ui: &Ui, app: &AppContext, response: &Response, hint: &str) {
    let pointer = ui.input(|state| state.pointer.clone());
    let rested = pointer.time_since_last_movement();
    if rested <= HINT_DELAY {
        ui.ctx().request_repaint_after_secs(HINT_DELAY - rested);
    } else if !app.is_presenting && pointer.time_since_last_click() > HINT_DELAY_AFTER_CLICK {
        response.clone().on_hover_text_at_pointer(hint);
    }
}

/// Shows a tooltip for the symbol under the pointer, except in lecture mode, where the pointer is
/// used to point things out to the audience.
fn explain_symbol(response: &Response, figure: &Figure, app: &AppContext) {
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

/// Lets a moving pointer, or a click, pass through the outline of an unfilled set to the facet
/// beneath. A set is filled while it is pointed at, so the picture would otherwise flash each time
/// the pointer crossed an outline. A click stops at a compared system's outline, to open its editor.
fn pass_through_outlines(ui: &Ui, app: &AppContext, response: &Response, figure: &mut Figure) {
    if figure.solid.is_none() {
        return;
    }
    let rested = ui.input(|input| input.pointer.time_since_last_movement());
    let is_filled_already = matches!(
        app.figure_input.pointed,
        Some(Target::Layer(_) | Target::Part(_))
    );
    let is_passing = rested < OUTLINE_DELAY && !is_filled_already;
    if is_passing && response.hovered() {
        ui.ctx().request_repaint_after_secs(OUTLINE_DELAY - rested);
    }
    let is_clicked = response.clicked() || response.secondary_clicked();
    figure.hit_areas.retain(|hit_area| match hit_area {
        (Area::Near(..), Target::Layer(_)) => !is_passing && !is_clicked,
        (Area::Near(..), Target::Part(Part::System(_))) => !is_passing || is_clicked,
        _ => true,
    });
}

/// The rates of λ and whether λ was shown, as they were before a click.
#[derive(Clone)]
struct PointBeforeClick(Vec<Rational>, bool);

/// Records λ before a click, in case that click turns out to begin a double click.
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
