//! The current stop's title and text above the picture, or at a first start the offer of the tour.

use crate::app::state::commands::Command;
use crate::app::state::context::{AppContext, Request};
use crate::app::widgets::theme::{self, color32};
use crate::app::widgets::{
    Typeset, bind, command_button, fade_if_stale, is_narrow, is_small, title_line,
};
use crate::figure::{Label, Pos};
use eframe::egui::{self, Align, Frame, Layout, Margin, Ui};

pub fn show(ui: &mut Ui, app: &mut AppContext) {
    let fill = color32(app.style.region_fill.faded(0.1));
    Frame::new()
        .fill(fill)
        .corner_radius(8)
        .inner_margin(Margin::symmetric(10, 7))
        .show(ui, |ui| {
            ui.set_width(ui.available_width());
            let Some(stop) = app.document.current_stop() else {
                return tour_offer(ui, app);
            };

            let has_left = app.document.has_left_stop();
            let title = if has_left {
                app.scene().setup().name('S').into()
            } else {
                stop.scene.title.clone()
            };
            let title = title.label(17.0, app.style.ink).bold();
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
                    ui.weak(position(app));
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
            text(ui, app, 14.0);
        });
}

/// Returns the current stop's number and the number of stops, such as "3 / 12".
pub fn position(app: &AppContext) -> String {
    format!(
        "{} / {}",
        app.document.stop + 1,
        app.document
            .lecture
            .as_ref()
            .map_or(0, |lecture| lecture.stops.len())
    )
}

/// Shows the stop's text, with its placeholders filled in from the scene on screen.
pub fn text(ui: &mut Ui, app: &AppContext, size: f32) {
    let Some(stop) = app
        .document
        .current_stop()
        .filter(|stop| !stop.text.trimmed().is_empty())
    else {
        return;
    };

    let mut text = stop.text.trimmed();
    if app.is_withheld {
        text = text.without_values();
    }
    let text = app.analysis.fill_in(&text, app.scene().numerals);
    let max_height = 0.25 * ui.ctx().content_rect().height();

    // The height never shrinks within a stop: a number that changes length must not shake the
    // picture.
    let id = egui::Id::unique("stop text");
    let key = egui::Id::unique((&stop.text, ui.available_width().to_bits(), size.to_bits()));
    let template = Label::words("", size.into(), app.style.ink).left_at(Pos::zeros());
    let laid_out = Typeset::paragraphs(&text, &template, ui.available_width());

    let earlier = ui
        .data(|data| data.get_temp::<(egui::Id, f32)>(id))
        .filter(|(old, _)| *old == key && app.status.is_current());
    let height = laid_out
        .size()
        .y
        .max(earlier.map_or(0.0, |(_, height)| height))
        .min(max_height);
    ui.data_mut(|data| data.insert_temp(id, (key, height)));

    // The space is allocated first, since a scroll area would otherwise choose a height close to
    // the panel's previous one.
    let area = ui
        .allocate_space(egui::vec2(ui.available_width(), height.ceil()))
        .1;
    let ui = &mut ui.new_child(egui::UiBuilder::new().max_rect(area));

    egui::ScrollArea::vertical()
        .id_salt(id)
        .auto_shrink(false)
        .min_scrolled_height(0.0)
        .show(ui, |ui| {
            fade_if_stale(ui, app);
            ui.add(laid_out);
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
