//! The buttons of lecture mode, and the slide's place in its lecture.

use super::sliders::shows_point;
use crate::app::panels::lecture_bar;
use crate::app::state::commands::Command;
use crate::app::state::context::AppContext;
use crate::app::widgets::{bind, named};
use eframe::egui::{self, Button, RichText, Ui};

/// Shows the buttons for leaving lecture mode, for full screen and for stepping, from right to
/// left. All but the first are for a touch screen or a page, where there may be no keyboard.
pub fn show(ui: &mut Ui, app: &mut AppContext) {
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
        needs_buttons && (has_stops || (app.scene().view.has_steps && shows_point(app.scene())));
    if has_arrows || has_stops {
        ui.add_space(8.0);
    }
    if has_arrows {
        arrow(ui, app, "→", Command::Next);
    }
    if has_stops {
        lecture_bar::position(ui, app);
    }
    if has_arrows {
        arrow(ui, app, "←", Command::Previous);
    }
}

fn arrow(ui: &mut Ui, app: &mut AppContext, sign: &str, command: Command) {
    let button = Button::new(sign).min_size(egui::vec2(40.0, 32.0));
    bind(named(ui.add(button), command.info().label), app, command);
}
