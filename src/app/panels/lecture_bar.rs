//! The current stop's title and text above the picture, or at a first start the offer of the tour.

use super::stop_words;
use crate::app::state::commands::Command;
use crate::app::state::context::{AppContext, Request};
use crate::app::widgets::theme::{self, color32};
use crate::app::widgets::{bind, command_button, is_narrow, is_small, title_line};
use eframe::egui::{self, Align, Frame, Layout, Margin, Ui};

/// The largest share of the window's height that a stop's text may take.
const MAX_TEXT_SHARE: f32 = 0.2;

pub fn show(ui: &mut Ui, app: &mut AppContext) {
    let fill = color32(app.style.region_fill.faded(0.1));
    Frame::new()
        .fill(fill)
        .corner_radius(8)
        .inner_margin(Margin::symmetric(10, 7))
        .show(ui, |ui| {
            ui.set_width(ui.available_width());
            if app.document.current_stop().is_none() {
                return tour_offer(ui, app);
            }

            let has_left = app.document.has_left_stop() && app.document.shown_stop().is_some();
            let title = app.scene().heading().label(17.0, app.style.ink).bold();
            let title = |ui: &mut Ui| {
                title_line(ui, &title);
            };
            ui.horizontal(|ui| {
                if is_small(ui.ctx()) {
                    theme::enlarge_for_touch(ui);
                }
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    bind(ui.button("Close"), app, Command::CloseLecture);
                    command_button(ui, app, Command::Next);
                    command_button(ui, app, Command::Previous);
                    position(ui, app);
                    if !is_narrow(ui) {
                        if has_left && ui.button("Reset this stop").clicked() {
                            app.request(Request::GoToStop(app.document.stop));
                        }
                        ui.with_layout(Layout::left_to_right(Align::Center), title);
                    }
                });
            });
            if is_narrow(ui) {
                title(ui);
            }
            if app.document.shown_stop().is_none() {
                offer_to_add(ui, app);
            }
            let max_height = MAX_TEXT_SHARE * ui.ctx().content_rect().height();
            stop_words::show(ui, app, 14.0, max_height);
        });
}

/// Shows the current stop's number and the number of stops, such as "3 / 12", as a button that opens
/// the table of contents.
pub fn position(ui: &mut Ui, app: &mut AppContext) {
    let lecture = app.document.lecture.as_ref();
    let count = lecture.map_or(0, |lecture| lecture.stops.len());
    let text = egui::RichText::new(format!("{} / {count}", app.document.stop + 1)).weak();
    let button = egui::Button::new(text).frame_when_inactive(false);
    bind(ui.add(button), app, Command::Contents);
}

/// Says that an opened scene is not in the lecture, with the two ways to go on.
fn offer_to_add(ui: &mut Ui, app: &mut AppContext) {
    ui.horizontal_wrapped(|ui| {
        ui.label("This scene is not in the lecture.");
        bind(ui.button("Add it as a stop"), app, Command::AddStop);
        if ui
            .button(format!("Back to stop {}", app.document.stop + 1))
            .clicked()
        {
            app.request(Request::GoToStop(app.document.stop));
        }
    });
}

fn tour_offer(ui: &mut Ui, app: &mut AppContext) {
    ui.horizontal_wrapped(|ui| {
        ui.label(
            "The region holds every demand λ (a request rate for each object) that can be served.",
        );
        bind(ui.button("Take the tour"), app, Command::Tour);
        if ui.button("Not now").clicked() {
            app.request(Request::DeclineTour);
        }
    });
}
