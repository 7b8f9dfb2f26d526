//! A question that the user answers by choosing a button.

use super::modal::modal;
use crate::app::state::context::{AppContext, Request};
use eframe::egui;

/// A modal question. No answer is the default, so a stray Enter or Space chooses nothing.
pub struct Question {
    pub title: &'static str,
    pub text: String,
    /// The label of each button, with the requests that it makes. Escape makes none.
    pub answers: Vec<(&'static str, Vec<Request>)>,
}

impl Question {
    /// Shows the question, and returns whether it should close.
    pub fn show(&mut self, ctx: &egui::Context, app: &mut AppContext) -> bool {
        let modal = modal(ctx, self.title, |ui| {
            ui.label(&self.text);
            ui.add_space(6.0);

            let mut is_answered = false;
            ui.horizontal_wrapped(|ui| {
                for (label, requests) in &mut self.answers {
                    if ui.button(*label).clicked() {
                        app.outbox.requests.append(requests);
                        is_answered = true;
                    }
                }
            });
            is_answered
        });
        modal.inner || modal.should_close()
    }
}
