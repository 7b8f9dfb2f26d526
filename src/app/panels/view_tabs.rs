//! The views, grouped by the question that they answer.

use crate::app::state::commands::Command;
use crate::app::state::context::AppContext;
use crate::app::widgets::{bind, bold, named, theme};
use crate::notation::join;
use crate::scene::Action;
use crate::views::{Definition, VIEWS};
use eframe::egui::{Button, ComboBox, RichText, Ui, vec2};

const PADDING: f32 = 7.0;

/// Shows a tab for each question, followed by the views that answer the current question.
pub fn show(ui: &mut Ui, app: &mut AppContext) {
    let current = app.scene().view.definition();
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 1.0;
        ui.spacing_mut().button_padding.x = PADDING;
        for group in VIEWS.chunk_by(|a, b| a.topic == b.topic) {
            question(ui, app, group, group[0].topic == current.topic);
        }

        ui.add_space(2.0 * PADDING);
        for tab in VIEWS.iter().filter(|tab| tab.topic == current.topic) {
            view_button(ui, app, tab);
        }
    });
}

/// Shows all views in one drop-down list, for a small screen.
pub fn list(ui: &mut Ui, app: &mut AppContext) {
    let current = app.scene().view.definition();
    let list = ComboBox::from_id_salt("views")
        .height(f32::INFINITY)
        .selected_text(bold(current.title, 14.0));

    let list = list.show_ui(ui, |ui| {
        theme::enlarge_for_touch(ui);
        ui.set_width(250.0);
        for group in VIEWS.chunk_by(|a, b| a.topic == b.topic) {
            ui.weak(group[0].topic.question());
            ui.horizontal_wrapped(|ui| {
                for tab in group {
                    view_button(ui, app, tab);
                }
            });
        }
    });
    named(list.response, "Views");
}

fn view_button(ui: &mut Ui, app: &mut AppContext, tab: &Definition) {
    let response = ui.selectable_label(tab.view == app.scene().view, bold(tab.title, 14.0));
    bind(response, app, Command::Show(tab.view));
}

/// Shows the tab of a question. A click on it opens the question's first view.
fn question(ui: &mut Ui, app: &mut AppContext, group: &[Definition], is_open: bool) {
    let text = RichText::new(group[0].topic.question());
    let text = if is_open { text } else { text.weak() };
    let response = ui.add(Button::new(text).frame_when_inactive(false));
    let response = response.on_hover_text(join(group.iter().map(|view| view.title), ", "));

    if is_open {
        let rect = response.rect.shrink2(vec2(PADDING, 0.0));
        ui.painter().hline(
            rect.x_range(),
            rect.bottom(),
            (2.0, ui.visuals().text_color()),
        );
    } else if response.clicked() {
        app.act(Action::SetView(group[0].view));
    }
}
