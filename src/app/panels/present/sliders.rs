//! The sliders of a slide: those that its stop chose, or else those that suit its view.

use crate::app::panels::{demand, system};
use crate::app::state::context::AppContext;
use crate::app::widgets::frozen_during_drag;
use crate::app::widgets::numbers::side_by_side;
use crate::app::widgets::theme::font;
use crate::code::{Object, Parameter};
use crate::region::Axis;
use crate::scene::{Layer, Needs, Scene, Slider};
use eframe::egui::{self, Align, Layout, TextStyle, Ui};

// These lengths are in screen points.
const MIN_WIDTH: f32 = 140.0;
const MAX_WIDTH: f32 = 260.0;
/// The space between two sliders in a row.
const GAP: f32 = 24.0;
/// The approximate height of a row of sliders with their names.
const ROW_HEIGHT: f32 = 48.0;

/// Returns the sliders of the slide on screen.
fn on_slide(app: &AppContext) -> Vec<Slider> {
    let scene = app.scene();
    let Some(chosen) = app
        .document
        .shown_stop()
        .and_then(|stop| stop.sliders.as_ref())
    else {
        return default_sliders(scene);
    };
    // A slider of k may have removed some of the objects since the stop began.
    let available = scene.sliders();
    chosen
        .iter()
        .copied()
        .filter(|slider| available.contains(slider))
        .collect()
}

/// Returns the number of sliders in a row of this `width`, if there are `count` in all.
fn per_row(count: usize, width: f32) -> usize {
    (((width + GAP) / MIN_WIDTH) as usize).clamp(1, count.max(1))
}

/// Returns the approximate height that the slide's sliders take at this `width`.
pub fn height(app: &AppContext, width: f32) -> f32 {
    let count = on_slide(app).len();
    ROW_HEIGHT * count.div_ceil(per_row(count, width)) as f32
}

/// Shows the slide's sliders in rows across `ui`. A single row is centred.
pub fn show(ui: &mut Ui, app: &mut AppContext) {
    let sliders = on_slide(app);
    // A slider may change k, and so the number of rate sliders. The count is held during a drag, so
    // that the dragged slider does not move.
    let count = frozen_during_drag(ui, "slider count", sliders.len());
    let across = per_row(count, ui.available_width());
    let pitch = ((ui.available_width() + GAP) / across as f32).min(MAX_WIDTH + GAP);
    let indent = (ui.available_width() + GAP - pitch * across as f32) / 2.0;
    ui.style_mut()
        .text_styles
        .insert(TextStyle::Body, font(16.0, false));

    for first in (0..count).step_by(across) {
        ui.horizontal_top(|ui| {
            ui.spacing_mut().item_spacing = egui::Vec2::ZERO;
            for place in first..count.min(first + across) {
                ui.add_space(if place == first { indent } else { GAP });
                let size = egui::vec2((pitch - GAP).max(1.0), 0.0);
                ui.allocate_ui_with_layout(size, Layout::top_down(Align::Min), |ui| {
                    side_by_side(ui, |ui| match sliders.get(place) {
                        Some(&Slider::Parameter(parameter)) => system::slider(ui, app, parameter),
                        Some(&Slider::Rate(object)) => demand::slider(ui, app, object),
                        None => {}
                    });
                });
            }
        });
    }
}

/// Returns the sliders that suit a scene whose stop has chosen none.
pub fn default_sliders(scene: &Scene) -> Vec<Slider> {
    let parameters = parameters(scene).into_iter().map(Slider::Parameter);
    parameters
        .chain(rates(scene).into_iter().map(Slider::Rate))
        .collect()
}

/// Whether the slide is about λ, so that it has a verdict.
pub fn shows_point(scene: &Scene) -> bool {
    scene.layers.has(Layer::POINT)
        && (scene.view.shows_region || scene.view.has_steps || !scene.view.has_free_point())
}

fn moves_point(scene: &Scene) -> bool {
    shows_point(scene) && scene.view.has_free_point()
}

fn parameters(scene: &Scene) -> Vec<Parameter> {
    let mut wanted = match scene.view.definition().lecture_sliders {
        Some(own) => own.to_vec(),
        None if !moves_point(scene) && !scene.setup().code.has_chain() => {
            scene.setup().code.parameters()
        }
        None if !moves_point(scene) => vec![Parameter::N, Parameter::I],
        None if scene.layers.need(Needs::Chain) => vec![Parameter::I],
        None => Vec::new(),
    };
    wanted.retain(|&parameter| scene.setup().code.slider(parameter).is_some());
    wanted
}

/// Returns the objects that get a rate slider: those on the axes, and the first two whose fixed
/// rates determine the slice.
fn rates(scene: &Scene) -> Vec<Object> {
    let mut rates = Vec::new();
    if moves_point(scene) {
        rates.extend(scene.axes.iter().filter_map(|axis| axis.object()));
    }
    if moves_point(scene) || scene.view.definition().is_one_region {
        let fixed = Axis::objects_off(&scene.axes, scene.point.len());
        rates.extend(fixed.take(2));
    }

    rates.sort();
    rates
}
