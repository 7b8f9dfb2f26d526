//! The stage: the method, the bars beside the hypergraph, the step's sentence, and the transport.

use crate::app::canvas::{show_pane, to_rect};
use crate::app::commands::Command;
use crate::app::desk::{Desk, Request};
use crate::app::numbers::rail;
use crate::app::playback::SPEEDS;
use crate::app::theme::font;
use crate::app::widgets::{bind, fade_if_stale, named, note};
use crate::figure::Pane;
use crate::scene::Action;
use crate::service::Method;
use eframe::egui::{self, Align, Layout, Sense, Shape, Slider, Ui, vec2};

const SENTENCE_SIZE: f32 = 14.5;

pub fn show(ui: &mut Ui, desk: &mut Desk, with_pictures: bool) {
    let has_steps = desk.scene().view.has_steps();
    if has_steps {
        methods(ui, desk);
    }
    if with_pictures {
        let size = ui.available_size() - vec2(0.0, sentence_height(SENTENCE_SIZE) + 32.0);
        let frame = to_rect(ui.allocate_space(size.max(egui::Vec2::ZERO)).1);
        let (bars, edges) = frame.split_left(0.54 * frame.width());
        show_pane(ui, desk, Pane::Servers, bars);
        show_pane(ui, desk, Pane::EdgesInUse, edges);
    }
    sentence(ui, desk, SENTENCE_SIZE);
    if has_steps {
        transport(ui, desk);
    }
    if with_pictures {
        ui.take_available_space();
    }
}

fn methods(ui: &mut Ui, desk: &mut Desk) {
    let answer = &desk.moment.analysis.answer;
    let chosen = desk.scene().method.unwrap_or(answer.method);
    ui.horizontal(|ui| {
        for method in Method::ALL {
            let help = match method {
                Method::Slicing => {
                    "After greedy matching, cut the spare capacity into uniform sub-hypergraphs"
                }
                Method::Tiling => "After greedy matching, lay one recovery set after another",
                Method::WaterFilling => "After greedy matching, always use the k servers with most room",
                Method::Lp => "The linear program over all recovery sets, for any code",
            };
            if ui.selectable_label(method == chosen, method.title()).on_hover_text(help).clicked() {
                desk.act(Action::SetMethod(method));
            }
        }
        if let Some(reason) = answer.substitution.as_ref().filter(|_| desk.status.is_current()) {
            note(ui, reason);
        }
    });
}

fn sentence_height(size: f32) -> f32 {
    2.6 * size
}

/// Always two lines high, so that the picture does not jump from step to step; a longer one is set smaller.
pub fn sentence(ui: &mut Ui, desk: &Desk, size: f32) {
    let (text, room) = (desk.moment.caption(), vec2(ui.available_width(), sentence_height(size)));
    let fits = |size: &f32| {
        ui.painter().layout(text.clone(), font(*size, false), egui::Color32::PLACEHOLDER, room.x).size().y
            <= room.y
    };
    let size = [1.0, 0.9, 0.8, 0.7]
        .map(|share| (share * size * 2.0).round() / 2.0)
        .into_iter()
        .find(fits)
        .unwrap_or(0.6 * size);
    let rect = ui.allocate_space(room).1;
    let ui = &mut ui.new_child(
        egui::UiBuilder::new()
            .max_rect(rect)
            .layout(Layout::centered_and_justified(egui::Direction::TopDown)),
    );
    ui.shrink_clip_rect(rect);
    fade_if_stale(ui, desk);
    ui.add(egui::Label::new(egui::RichText::new(text).size(size)).wrap());
}

fn transport(ui: &mut Ui, desk: &mut Desk) {
    let steps = desk.moment.analysis.answer.step_count();
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        [Command::Rewind, Command::StepBack, Command::Play, Command::StepForward]
            .into_iter()
            .for_each(|command| button(ui, desk, command));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let mut speed = desk.playback.speed;
            let list = egui::ComboBox::from_id_salt("speed")
                .width(58.0)
                .selected_text(format!("{speed}×"))
                .show_ui(ui, |ui| {
                    SPEEDS.into_iter().for_each(|choice| {
                        drop(ui.selectable_value(&mut speed, choice, format!("{choice}×")))
                    });
                });
            named(list.response, "Speed");
            if speed != desk.playback.speed {
                desk.request(Request::SetSpeed(speed));
            }
            ui.add_sized(
                [62.0, 20.0],
                egui::Label::new(
                    egui::RichText::new(format!("{} / {steps}", desk.moment.step().unwrap_or(steps))).weak(),
                ),
            );
            let mut time = desk.playback.time.unwrap_or(steps as f64);
            let scrubber = Slider::new(&mut time, 0.0..=steps.max(1) as f64).smart_aim(false);
            let response = rail(ui, scrubber, "Time", desk.moment.style.ink);
            if response.dragged() || response.is_pointer_button_down_on() {
                desk.request(Request::Scrub(time.min(steps as f64)));
            } else if response.changed() {
                let is_later = time > desk.playback.time.unwrap_or(steps as f64);
                desk.request(Request::Run(if is_later { Command::StepForward } else { Command::StepBack }));
            }
        });
    });
}

/// The signs are drawn, since the fonts have no pause.
fn button(ui: &mut Ui, desk: &mut Desk, command: Command) {
    let response = named(
        ui.add(egui::Button::new("").min_size(vec2(30.0, 24.0)).sense(Sense::click())),
        command.entry().label,
    );
    let (centre, color) = (response.rect.center(), ui.style().interact(&response).fg_stroke.color);
    let bar = |x: f32| {
        Shape::rect_filled(egui::Rect::from_center_size(centre + vec2(x, 0.0), vec2(2.5, 10.0)), 0, color)
    };
    let arrow = |x: f32, run: f32| {
        let corners = [vec2(x, -0.65 * run), vec2(x + run, 0.0), vec2(x, 0.65 * run)];
        Shape::convex_polygon(corners.map(|corner| centre + corner).to_vec(), color, egui::Stroke::NONE)
    };
    ui.painter().extend(match command {
        Command::Rewind => vec![bar(-6.5), arrow(1.0, -6.5), arrow(7.5, -6.5)],
        Command::StepBack => vec![arrow(2.0, -7.5), bar(4.5)],
        Command::StepForward => vec![bar(-4.5), arrow(-2.0, 7.5)],
        _ if desk.playback.is_playing => vec![bar(-2.5), bar(2.5)],
        _ => vec![arrow(-4.0, 10.0)],
    });
    bind(response, desk, command);
}
