//! Pointing, clicking and dragging on the bars, the hypergraph and the other flat pictures.

use super::camera;
use super::paint::{from_rect, to_pos};
use crate::analysis::{round_step, tidy};
use crate::app::context::AppContext;
use crate::app::symbols::explained_in;
use crate::app::widgets::named_picture;
use crate::code::{Object, RecoverySet, Server};
use crate::figure::{Figure, Pane, Pos, Rect, Shape, Target, projection_near};
use crate::math::Rational;
use crate::scene::{Action, CodeChoice, Scene, View};
use eframe::egui::{CursorIcon, Response, Sense, Ui};

/// The screen points of dragging that add 1 to an edge's weight.
const WEIGHT_UNIT: f64 = 160.0;

/// What `pick` found where the button went down, for as long as it stays down.
pub fn remembered<T: Clone + Send + Sync + 'static>(
    ui: &Ui,
    pick: impl FnOnce(Pos) -> Option<T>,
) -> Option<T> {
    let id = ui.scope_id().with("held");
    let (is_new, press) = ui.input(|input| {
        (
            input.pointer.primary_pressed(),
            input.pointer.press_origin().filter(|_| input.pointer.primary_down()),
        )
    });
    if is_new || press.is_none() {
        let picked = press.map(to_pos).and_then(pick);
        ui.data_mut(|data| data.insert_temp(id, picked));
    }
    ui.data(|data| data.get_temp::<Option<T>>(id)).flatten()
}

/// What the pointer rests on, which every view then lights up.
pub fn hovered_target(response: &Response, figure: &Figure, app: &mut AppContext) -> Option<Target> {
    let pointer = response.hover_pos().or(response.interact_pointer_pos()).filter(|_| !response.dragged())?;
    let target = figure.target_at(to_pos(pointer))?.clone();
    app.point_at(target.clone());
    Some(target)
}

/// A tooltip for the symbol under the pointer. Not in lecture mode, where the pointer is for pointing.
pub fn explain_symbol(response: &Response, figure: &Figure, app: &AppContext) {
    let Some(pointer) = response.hover_pos().filter(|_| !app.is_presenting) else { return };
    let explained = figure.shapes.iter().find_map(|shape| match shape {
        Shape::Text(label) if label.bounds().contains(to_pos(pointer)) => explained_in(&label.text),
        _ => None,
    });
    if let Some((symbols, meaning)) = explained {
        response.clone().on_hover_text_at_pointer(format!("{symbols}: {meaning}"));
    }
}

#[derive(Clone, Copy)]
enum Handle {
    Capacity(Server),
    Weight(RecoverySet),
}

pub fn handle(ui: &mut Ui, app: &mut AppContext, pane: Pane, figure: &Figure, frame: Rect) {
    let scene = app.scene();
    let response = named_picture(
        ui.interact(from_rect(frame), ui.scope_id().with("picture"), Sense::CLICK | Sense::DRAG),
        pane,
    );
    // There, d and h are objects.
    if pane != Pane::Storage {
        explain_symbol(&response, figure, app);
    }
    if pane == Pane::Chain {
        turn_chain(ui, app, &response, frame);
    }

    let bars = pane.bars(&app.figure_input, frame);
    let unit_at = |at: Pos| bars.filter(|(bars, _)| bars.contains(at)).map(|(_, unit)| unit);
    let handle_at = |at: Pos| match *figure.target_at(at)? {
        Target::Server(server) | Target::Tile { server, .. } => {
            Some((Handle::Capacity(server), scene.setup.capacities.get(server.0)?.to_f64(), unit_at(at)?))
        }
        Target::Edge(set) if scene.view == View::ByHand => Some((
            Handle::Weight(set),
            scene.weights.iter().find(|weight| weight.set == set).map_or(0.0, |weight| weight.rate.to_f64()),
            WEIGHT_UNIT,
        )),
        _ => None,
    };
    // The bars rescale as one grows, so a drag keeps the scale that it began with.
    let held = remembered(ui, handle_at);
    let hovered = response.hover_pos().and_then(|pointer| handle_at(to_pos(pointer)));
    let rise = ui
        .input(|input| Some(input.pointer.press_origin()?.y - input.pointer.latest_pos()?.y))
        .filter(|_| response.dragged());
    if let Some(((handle, start, unit), rise)) = held.zip(rise) {
        let value = tidy(start + f64::from(rise) / unit, &round_step(6.0 / unit));
        ui.ctx().set_cursor_icon(CursorIcon::ResizeVertical);
        return app.act(match handle {
            Handle::Capacity(server) => Action::SetCapacity(server, value),
            Handle::Weight(set) => Action::SetWeight(set, value),
        });
    }

    let Some(target) = hovered_target(&response, figure, app) else { return };
    let is_on_a_bar = matches!(hovered, Some((Handle::Capacity(_), ..)));
    click(ui, app, if is_on_a_bar { Pane::Servers } else { pane }, &target, response);
    if hovered.is_some() {
        ui.ctx().set_cursor_icon(CursorIcon::ResizeVertical);
    }
}

/// All members of the chain share the scene's camera.
fn turn_chain(ui: &mut Ui, app: &mut AppContext, response: &Response, frame: Rect) {
    let pointer = response.hover_pos().or(response.interact_pointer_pos());
    let projection = pointer.and_then(|pointer| projection_near(&app.figure_input, frame, to_pos(pointer)));
    if let Some(camera) = projection.and_then(|projection| camera::moved(ui, response, &projection)) {
        app.act(Action::SetCamera(camera));
    }
    camera::buttons(ui, app, frame);
}

/// Carries out a click on `target`, and says what one would do once the pointer has rested there.
pub fn click(ui: &Ui, app: &mut AppContext, pane: Pane, target: &Target, response: Response) {
    const REST: f32 = 0.8;
    let Some((actions, hint)) = click_on(target, pane, app.scene()) else { return };
    ui.ctx().set_cursor_icon(CursorIcon::PointingHand);
    if response.clicked() {
        for action in actions {
            app.act(action);
        }
    }

    let pointer = ui.input(|input| input.pointer.clone());
    if pointer.time_since_last_movement() <= REST {
        ui.ctx().request_repaint_after_secs(REST + 0.05);
    } else if !app.is_presenting && pointer.time_since_last_click() > 2.0 {
        response.on_hover_text_at_pointer(hint);
    }
}

/// What a click does, and how to say so.
fn click_on(target: &Target, pane: Pane, scene: &Scene) -> Option<(Vec<Action>, &'static str)> {
    let (object, mut servers) = scene.decode.unwrap_or((Object(0), Default::default()));
    let (action, hint) = match (pane, target) {
        (Pane::Servers, &(Target::Server(server) | Target::Tile { server, .. })) => {
            let capacity =
                if scene.setup.capacities.get(server.0)?.is_zero() { Rational::ONE } else { Rational::ZERO };
            (
                Action::SetCapacity(server, capacity),
                "Drag to change the capacity μ. Click to fail or restore the server.",
            )
        }
        (Pane::Storage, &Target::Server(server)) => {
            servers.toggle(server);
            (Action::Decode(Some((object, servers))), "Click to read this server, or to leave it out.")
        }
        (Pane::Storage, &Target::Object(object)) => {
            (Action::Decode(Some((object, servers))), "Click to decode this object.")
        }
        (Pane::Hypergraph, &Target::Object(object)) => {
            let only = if scene.only_objects == [object] { Vec::new() } else { vec![object] };
            (Action::ShowOnly(only), "Click to see only this object's edges, and again to see all.")
        }
        (_, &Target::Edge(set)) if scene.view == View::ByHand => {
            let is_used = scene.weights.iter().any(|weight| weight.set == set);
            let weight = if is_used { Rational::ZERO } else { Rational::ratio(1, 2) };
            (
                Action::SetWeight(set, weight),
                "Drag up or down to change the weight. Click to use or clear the edge.",
            )
        }
        (Pane::Hypergraph, &Target::Edge(set)) => {
            return Some((
                vec![Action::Decode(Some((set.object, set.servers))), Action::SetView(View::Storage)],
                "Click to see how this set decodes its object.",
            ));
        }
        (Pane::Chain | Pane::Region, &Target::System(mds)) => {
            (Action::SetCode(CodeChoice::Family(mds)), "Click to set i to this member.")
        }
        (_, &Target::System(mds)) => {
            return Some((
                vec![Action::SetCode(CodeChoice::Family(mds)), Action::SetView(View::Region)],
                "Click to see this region.",
            ));
        }
        _ => return None,
    };
    Some((vec![action], hint))
}
