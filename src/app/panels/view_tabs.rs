//! The views, grouped by the question that they answer.

use crate::app::commands::Command;
use crate::app::context::AppContext;
use crate::app::widgets::{bind, bold};
use crate::scene::{Action, View};
use eframe::egui::{Button, RichText, Ui};

/// A click on a question opens its first view.
pub const QUESTIONS: [(&str, &[View]); 4] = [
    ("What is stored?", &[View::Storage, View::Hypergraph]),
    ("What can be served?", &[View::Region, View::Chain, View::Atlas]),
    ("How?", &[View::Steps, View::Serving, View::Servers, View::ByHand]),
    ("Why not more?", &[View::Duality]),
];

pub fn show(ui: &mut Ui, app: &mut AppContext) {
    let current = app.scene().view;
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 1.0;
        ui.spacing_mut().button_padding.x = 7.0;

        for (question, views) in QUESTIONS {
            let is_open = views.contains(&current);
            let text = if is_open { RichText::new(question) } else { RichText::new(question).weak() };
            let names = views.iter().map(|&view| Command::Show(view).entry().label);
            let response = ui.add(Button::new(text).frame_when_inactive(false));
            if is_open {
                let rect = response.rect.shrink2([7.0, 0.0].into());
                ui.painter().hline(rect.x_range(), rect.bottom(), (2.0, ui.visuals().text_color()));
            }
            if response.on_hover_text(crate::notation::join(names, ", ")).clicked() && !is_open {
                app.act(Action::SetView(views[0]));
            }
        }

        ui.add_space(14.0);
        let open = QUESTIONS.into_iter().filter(|(_, views)| views.contains(&current));
        for command in open.flat_map(|(_, views)| views).map(|&view| Command::Show(view)) {
            bind(ui.selectable_label(app.is_on(command), bold(command.entry().label, 14.0)), app, command);
        }
    });
}
