//! The stage: the method's picture, the step's sentence, the playback controls (the transport) and
//! the choice of method.

use super::methods;
use crate::app::canvas::{show_pane, to_rect};
use crate::app::state::commands::Command;
use crate::app::state::context::{AppContext, Request};
use crate::app::state::playback::SPEEDS;
use crate::app::state::player::Transport;
use crate::app::widgets::numbers::full_width_slider;
use crate::app::widgets::{Typeset, bind, fade_if_stale, frozen_during_drag, named};
use crate::math::Rational;
use crate::scene::Layer;
use eframe::egui::{self, Align, Frame, Layout, Panel, Sense, Shape, Slider, Ui, vec2};

const SENTENCE_SIZE: f32 = 14.5;
/// The sizes that are tried for a long sentence, as shares of the usual one.
const SENTENCE_SCALES: [f64; 4] = [1.0, 0.9, 0.8, 0.7];

/// The minimum height of the stage beneath the region, while no animation is shown.
const MIN_HEIGHT: f32 = 164.0;
/// The maximum height that the stage opens to while the method is played.
const MAX_HEIGHT: f32 = 360.0;
/// The part of the window's height that is reserved for the region and the bars above it.
const REGION_HEIGHT: f32 = 740.0;
const TRANSPORT_HEIGHT: f32 = 24.0;
/// The width that the methods and the transport need to share one row.
const MIN_WIDTH: f32 = 540.0;

/// Shows the stage beneath the region, leaving the region as much room as possible. The stage is
/// low while no animation is shown, and hidden if there is also no demand.
pub fn beneath_region(ui: &mut Ui, app: &mut AppContext, frame: Frame) {
    let id = egui::Id::unique("stage");
    let window = ui.ctx().content_rect().height();
    let open = (0.4 * window).min(MAX_HEIGHT);
    let wanted = if app.figure_input.time.is_some() {
        open
    } else if has_demand(ui, app) {
        // A narrow stage has a second row of controls, which must not take the picture's room.
        let is_narrow = ui.available_width() - frame.total_margin().sum().x < MIN_WIDTH;
        let min_height = MIN_HEIGHT + if is_narrow { TRANSPORT_HEIGHT } else { 0.0 };
        (window - REGION_HEIGHT).max(min_height).min(open)
    } else {
        0.0
    };

    let height = ui.ctx().animate_value_with_time(id, wanted, 0.25);
    let has_moved =
        ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or(id, 0.0), height) != height);
    if height < MIN_HEIGHT.min(open) {
        return;
    }

    // While its height is not being animated, the user may resize the stage.
    let range = if has_moved {
        height..=height
    } else {
        100.0..=(0.7 * ui.available_height()).max(height)
    };

    Panel::bottom("stage")
        .resizable(true)
        .size_range(range)
        .frame(frame)
        .show(ui, |ui| contents(ui, app));
}

/// Fills `ui` with the picture, the sentence and the transport.
pub fn contents(ui: &mut Ui, app: &mut AppContext) {
    let lines = if app.figure_input.time.is_some() {
        2
    } else {
        1
    };
    let rows = if is_cramped(ui) { 2.0 } else { 1.0 };
    let gap = ui.spacing().item_spacing.y;
    let beneath = sentence_height(ui, SENTENCE_SIZE, lines) + gap + rows * (TRANSPORT_HEIGHT + gap);
    let size = (ui.available_size() - vec2(0.0, beneath)).max(egui::Vec2::ZERO);
    let picture = to_rect(ui.allocate_space(size).1);

    show_pane(ui, app, crate::views::steps::PANE, picture);
    sentence(ui, app, SENTENCE_SIZE, lines);
    transport(ui, app);
    ui.take_available_space();
}

/// Whether the stage is so narrow that the sentence needs an extra line, and the transport an extra
/// row.
fn is_cramped(ui: &Ui) -> bool {
    ui.available_width() < MIN_WIDTH
}

fn has_demand(ui: &Ui, app: &AppContext) -> bool {
    let scene = app.scene();
    let now = scene.layers.has(Layer::POINT) && scene.point.iter().any(Rational::is_positive);
    frozen_during_drag(ui, "has demand", now)
}

/// Shows the sentence and the transport alone, for views that draw the method's picture themselves.
pub fn controls(ui: &mut Ui, app: &mut AppContext) {
    sentence(ui, app, SENTENCE_SIZE, 2);
    if app.scene().view.has_steps {
        transport(ui, app);
    }
}

fn sentence_height(ui: &Ui, size: f32, lines: u8) -> f32 {
    1.3 * size * f32::from(lines + u8::from(is_cramped(ui)))
}

/// Shows the current step's sentence. Its height is fixed, so that the picture does not jump from
/// step to step, and a long sentence is set in smaller type.
pub fn sentence(ui: &mut Ui, app: &AppContext, size: f32, lines: u8) {
    let text = if app.is_withheld {
        String::new()
    } else {
        app.figure_input.caption()
    };
    let area = vec2(ui.available_width(), sentence_height(ui, size, lines));
    let label = |share: f64| {
        app.figure_input
            .typeset(&text, share * f64::from(size), app.style.ink)
    };
    let wrapped = |share| Typeset::wrapped(&label(share), area.x);
    let fitting = SENTENCE_SCALES
        .into_iter()
        .map(wrapped)
        .find(|sentence| sentence.size().y <= area.y);
    let smallest = SENTENCE_SCALES[SENTENCE_SCALES.len() - 1];
    let sentence = fitting.unwrap_or_else(|| match lines {
        1 => Typeset::truncated(&label(smallest), area.x),
        _ => wrapped(smallest),
    });

    let rect = ui.allocate_space(area).1;
    let place = egui::Rect::from_center_size(rect.center(), sentence.size().min(area));
    let ui = &mut ui.new_child(egui::UiBuilder::new().max_rect(place));
    ui.shrink_clip_rect(rect);
    fade_if_stale(ui, app);
    ui.add(sentence);
}

fn transport(ui: &mut Ui, app: &mut AppContext) {
    if app.is_withheld {
        let rows = if is_cramped(ui) { 2 } else { 1 };
        for _ in 0..rows {
            ui.allocate_space(vec2(0.0, TRANSPORT_HEIGHT));
        }
        return;
    }

    let script = app.figure_input.script();
    let steps = script.end();
    let has_two_rows = is_cramped(ui);
    if has_two_rows {
        ui.horizontal(|ui| methods::buttons(ui, app));
    }

    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        if !has_two_rows {
            methods::buttons(ui, app);
            ui.add_space(8.0);
        }
        for command in [
            Transport::Rewind,
            Transport::StepBack,
            Transport::PlayOrPause,
            Transport::StepForward,
        ] {
            button(ui, app, command);
        }

        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let mut speed = app.playback.speed;
            let list = egui::ComboBox::from_id_salt("speed")
                .width(58.0)
                .selected_text(format!("{speed}×"))
                .show_ui(ui, |ui| {
                    for choice in SPEEDS {
                        ui.selectable_value(&mut speed, choice, format!("{choice}×"));
                    }
                });
            named(list.response, "Speed");

            if speed != app.playback.speed {
                app.request(Request::SetSpeed(speed));
            }

            ui.add_sized(
                [62.0, 20.0],
                egui::Label::new(
                    egui::RichText::new(format!(
                        "{} / {}",
                        script.part_at(app.figure_input.beat_end().unwrap_or(steps)),
                        app.analysis.answer.step_count()
                    ))
                    .weak(),
                ),
            );

            let mut time = app.playback.time.unwrap_or(steps as f64);
            let scrubber = Slider::new(&mut time, 0.0..=steps.max(1) as f64).smart_aim(false);
            let response = full_width_slider(ui, scrubber, "Time", app.style.ink);

            if response.dragged() || response.is_pointer_button_down_on() {
                app.request(Request::Scrub(time.min(steps as f64)));
            } else if response.changed() {
                let is_later = time > app.playback.time.unwrap_or(steps as f64);
                let step = if is_later {
                    Transport::StepForward
                } else {
                    Transport::StepBack
                };
                app.request(Request::Run(Command::Transport(step)));
            }
        });
    });
}

/// Shows a playback button. Its icon is drawn from shapes, since the fonts have no pause sign.
pub fn button(ui: &mut Ui, app: &mut AppContext, transport: Transport) {
    let command = Command::Transport(transport);
    let response = named(
        ui.add(
            egui::Button::new("")
                .min_size(vec2(30.0, TRANSPORT_HEIGHT))
                .sense(Sense::click()),
        ),
        command.info().label,
    );

    let centre = response.rect.center();
    let color = ui.style().interact(&response).fg_stroke.color;
    let bar = |x: f32| {
        Shape::rect_filled(
            egui::Rect::from_center_size(centre + vec2(x, 0.0), vec2(2.5, 10.0)),
            0,
            color,
        )
    };

    let arrow = |x: f32, run: f32| {
        let corners = [
            vec2(x, -0.65 * run),
            vec2(x + run, 0.0),
            vec2(x, 0.65 * run),
        ];
        Shape::convex_polygon(
            corners.map(|corner| centre + corner).to_vec(),
            color,
            egui::Stroke::NONE,
        )
    };

    ui.painter().extend(match transport {
        Transport::Rewind => vec![bar(-6.5), arrow(1.0, -6.5), arrow(7.5, -6.5)],
        Transport::StepBack => vec![arrow(2.0, -7.5), bar(4.5)],
        Transport::StepForward => vec![bar(-4.5), arrow(-2.0, 7.5)],
        _ if app.is_playing => vec![bar(-2.5), bar(2.5)],
        _ => vec![arrow(-4.0, 10.0)],
    });
    bind(response, app, command);
}
