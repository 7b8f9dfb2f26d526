//! Lecture mode: the picture, its caption and the sliders that matter, scaled to the screen.

use super::{demand, facts, lecture_bar, stage, system};
use crate::app::state::commands::Command;
use crate::app::state::context::AppContext;
use crate::app::widgets::numbers::side_by_side;
use crate::app::widgets::theme::{color32, font};
use crate::app::widgets::{bind, bold, frozen_during_drag, is_narrow, named, title_line};
use crate::code::{Object, Parameter};
use crate::figure::Label;
use crate::region::Axis;
use crate::scene::{Layer, Needs};
use eframe::egui::{self, Align, Button, Frame, Layout, Margin, Panel, RichText, TextStyle, Ui};
use std::ops::Range;

/// Lecture mode zooms so that the screen is at least this many points wide and high. Text then
/// takes the same share of any screen.
const MIN_SCREEN_SIZE: egui::Vec2 = egui::vec2(900.0, 640.0);
/// On a phone, fitting `MIN_SCREEN_SIZE` would make text too small to read. The zoom is then chosen to give
/// the screen's short side this many points.
const SHORT_SIDE: f32 = 480.0;
const MAX_PHONE_ZOOM: f32 = 0.8;
const MIN_SLIDER_WIDTH: f32 = 140.0;
const TEXT_SIZE: f32 = 18.0;

fn bar_frame(app: &AppContext) -> Frame {
    Frame::new()
        .fill(color32(app.style.paper))
        .inner_margin(Margin::symmetric(22, 4))
}

/// Sets the zoom for lecture mode, and shows the sliders along the bottom.
pub fn controls(ui: &mut Ui, app: &mut AppContext) {
    let ctx = ui.ctx().clone();
    let screen = ctx.content_rect().size() * ctx.zoom_factor();
    let for_a_phone = (screen.min_elem() / SHORT_SIDE).min(MAX_PHONE_ZOOM);
    let zoom = (screen / MIN_SCREEN_SIZE)
        .min_elem()
        .max(for_a_phone)
        .clamp(0.3, 8.0);
    if (zoom / ctx.zoom_factor() - 1.0).abs() > 0.01 {
        ctx.set_zoom_factor(zoom);
    }

    let parameters = parameters(app);
    let rates = rates(app);
    // A slider may change k, and so the number of rate sliders. The count is held during a drag, so
    // that the dragged slider does not move.
    let count = frozen_during_drag(ui, "slider count", parameters.len() + rates.len());

    Panel::bottom("lecture sliders")
        .frame(bar_frame(app))
        .show_separator_line(false)
        .show(ui, |ui| {
            ui.style_mut()
                .text_styles
                .insert(TextStyle::Body, font(16.0, false));

            let per_row =
                ((ui.available_width() / MIN_SLIDER_WIDTH) as usize).clamp(1, count.max(1));
            let width = (ui.available_width() / per_row as f32).min(260.0);
            for first in (0..count.max(1)).step_by(per_row) {
                row_of(
                    ui,
                    first..count.min(first + per_row),
                    width,
                    |ui, place| match parameters.get(place) {
                        Some(&parameter) => system::slider(ui, app, parameter),
                        None => {
                            if let Some(&rate) = rates.get(place - parameters.len()) {
                                demand::slider(ui, app, rate);
                            }
                        }
                    },
                );
            }
            ui.add_space(4.0);
        });
}

/// Shows a centred row of sliders, each of which takes `width`.
fn row_of(ui: &mut Ui, places: Range<usize>, width: f32, mut slider: impl FnMut(&mut Ui, usize)) {
    ui.horizontal_top(|ui| {
        ui.add_space((ui.available_width() - width * places.len() as f32) / 2.0);
        ui.spacing_mut().item_spacing = egui::vec2(0.0, 0.0);

        for place in places {
            ui.add_space(12.0);
            ui.allocate_ui_with_layout(
                egui::vec2((width - 24.0).max(1.0), 0.0),
                Layout::top_down(Align::Min),
                |ui| side_by_side(ui, |ui| slider(ui, place)),
            );
            ui.add_space(12.0);
        }
    });
}

fn shows_point(app: &AppContext) -> bool {
    let scene = app.scene();
    scene.layers.has(Layer::POINT)
        && (scene.view.shows_region || scene.view.has_steps || !scene.view.has_free_point())
}

fn moves_point(app: &AppContext) -> bool {
    shows_point(app) && app.scene().view.has_free_point()
}

fn parameters(app: &AppContext) -> Vec<Parameter> {
    let scene = app.scene();
    let mut wanted = match scene.view.definition().lecture_sliders {
        Some(own) => own.to_vec(),
        None if !moves_point(app) && !scene.setup().code.has_chain() => {
            scene.setup().code.parameters()
        }
        None if !moves_point(app) => vec![Parameter::N, Parameter::I],
        None if scene.layers.need(Needs::Chain) => vec![Parameter::I],
        None => Vec::new(),
    };
    wanted.retain(|&parameter| scene.setup().code.dial(parameter).is_some());
    wanted
}

/// Returns the objects that get a rate slider: those on the axes, and the first two whose fixed
/// rates determine the slice.
fn rates(app: &AppContext) -> Vec<Object> {
    let scene = app.scene();
    let mut rates = Vec::new();
    if moves_point(app) {
        rates.extend(scene.axes.iter().filter_map(|axis| axis.object()));
    }
    if moves_point(app) || scene.view.definition().is_one_region {
        let fixed = Axis::objects_off(&scene.axes, scene.point.len());
        rates.extend(fixed.take(2));
    }

    rates.sort();
    rates
}

/// Shows the title and the stop's text above the picture, and the step's sentence beneath it.
pub fn caption(ui: &mut Ui, app: &mut AppContext) {
    let scene = app.scene();
    Panel::top("lecture title")
        .frame(bar_frame(app))
        .show_separator_line(false)
        .show(ui, |ui| {
            ui.add_space(6.0);
            ui.horizontal(|ui| {
                ui.set_min_height(32.0);
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    navigation_buttons(ui, app);
                    if shows_point(app) {
                        let (verdict, color, _) = facts::describe_verdict(app);
                        ui.add_space(14.0);
                        ui.label(bold(verdict, TEXT_SIZE).color(color32(color)));
                    }
                    if !is_narrow(ui) {
                        ui.with_layout(Layout::left_to_right(Align::Center), |ui| title(ui, app));
                    }
                });
            });
            if is_narrow(ui) {
                ui.horizontal(|ui| title(ui, app));
            }
            lecture_bar::text(ui, app, TEXT_SIZE);
        });

    if app.figure_input.time.is_some() || scene.view.definition().has_loads {
        Panel::bottom("lecture sentence")
            .frame(bar_frame(app))
            .show_separator_line(false)
            .show(ui, |ui| stage::sentence(ui, app, TEXT_SIZE, 2));
    }
}

/// Shows the buttons for leaving lecture mode, for full screen and for stepping, from right to
/// left. All but the first are for a touch screen or a page, where there may be no keyboard.
fn navigation_buttons(ui: &mut Ui, app: &mut AppContext) {
    let is_full = ui.input(|input| input.viewport().fullscreen);
    let is_framed = app.platform.abilities().may_be_framed && is_full != Some(true);
    let needs_buttons = is_framed || ui.input(egui::InputState::has_touch_screen);
    let plain_button = |text: &str| Button::new(RichText::new(text).weak()).frame(false);

    let leave = if needs_buttons { "Explore" } else { "Esc" };
    bind(ui.add(plain_button(leave)), app, Command::Leave);
    if is_framed && is_full.is_some() {
        ui.add_space(6.0);
        bind(ui.add(plain_button("Full screen")), app, Command::Present);
    }

    let has_stops = app.document.current_stop().is_some();
    let has_arrows =
        needs_buttons && (has_stops || (app.scene().view.has_steps && shows_point(app)));
    if has_arrows || has_stops {
        ui.add_space(8.0);
    }
    if has_arrows {
        arrow(ui, app, "→", Command::Next);
    }
    if has_stops {
        ui.weak(lecture_bar::position(app));
    }
    if has_arrows {
        arrow(ui, app, "←", Command::Previous);
    }
}

fn arrow(ui: &mut Ui, app: &mut AppContext, sign: &str, command: Command) {
    let button = Button::new(sign).min_size(egui::vec2(40.0, 32.0));
    bind(named(ui.add(button), command.info().label), app, command);
}

fn title(ui: &mut Ui, app: &AppContext) {
    let scene = app.scene();
    let name = scene.setup().name('S');
    let title = if scene.title.is_empty() {
        name.as_str().into()
    } else {
        scene.title.clone()
    };
    title_line(ui, &title.label(26.0, app.style.ink).bold());

    if !scene.title.is_empty() && scene.view.has_steps && scene.view.definition().has_loads {
        title_line(ui, &Label::words(name, TEXT_SIZE.into(), app.style.muted));
    }
}
