//! The editors with which an author makes the region's picture their own: one in the side panel for
//! the whole figure, and small ones that open beside what was clicked. Both are made of the same
//! controls.

mod axes;
pub mod bounds;
mod legend;
mod look;
mod marks;
pub mod popup;
pub mod rows;
pub mod systems;

use super::system;
use super::view_options::layer_checkbox;
use crate::app::state::commands::Command;
use crate::app::state::context::{AppContext, Request};
use crate::app::widgets::{SourceField, bind, bold, command_button, note, section};
use crate::figure::region::layer_switches;
use crate::scene::{Action, Layer, Part, Scene, UserText};
use eframe::egui::{Align, Layout, Ui};

/// Shows the editor of the whole figure.
pub fn show(ui: &mut Ui, app: &mut AppContext) {
    ui.add_space(8.0);
    ui.horizontal(|ui| {
        ui.label(bold("Your figure", 15.0));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            bind(ui.button("Done"), app, Command::EditFigure)
        });
    });
    note(
        ui,
        "In the picture, click a name, a line or an axis to change it, and drag a label to move it.",
    );
    command_button(ui, app, Command::PlainStyle);

    section(ui, "CODES");
    systems::list(ui, app);
    let parameters = app.scene().setup().code.parameters();
    if !parameters.is_empty() {
        ui.collapsing("Sliders of the current code", |ui| {
            for parameter in parameters {
                system::slider(ui, app, parameter);
            }
            command_button(ui, app, Command::Pin);
        });
    }
    section(ui, "TITLE");
    title(ui, app);
    section(ui, "AXES");
    axes::list(ui, app);
    section(ui, "MARKS");
    marks::list(ui, app);
    section(ui, "BOUNDS");
    bounds::list(ui, app);
    section(ui, "LEGEND");
    legend::choices(ui, app);
    section(ui, "SHOW");
    layers(ui, app);
}

/// Shows the switch of each layer, apart from the legend's. A simplex has its sample beside it.
fn layers(ui: &mut Ui, app: &mut AppContext) {
    let scene = app.scene();
    for switch in layer_switches().filter(|switch| (switch.applies)(scene)) {
        if [Layer::LEGEND, Layer::NO_NUMBERS].contains(&switch.layer) {
            continue;
        }
        let simplex = match switch.layer {
            Layer::MATCHING_SIMPLEX => Some(Part::MatchingSimplex),
            Layer::ACHIEVABLE_SIMPLEX => Some(Part::AchievableSimplex),
            _ => None,
        };
        ui.horizontal(|ui| {
            layer_checkbox(ui, app, switch.layer);
            if let Some(part) = simplex.filter(|_| scene.layers.has(switch.layer)) {
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    rows::edit_button(ui, app, part)
                });
            }
        });
    }
}

fn title(ui: &mut Ui, app: &mut AppContext) {
    let field = SourceField {
        name: "Title of the scene",
        hint: "No title",
        is_multiline: false,
        max_length: Scene::MAX_TITLE,
    };
    if let Some(source) = field.show(ui, app.style, &app.scene().title) {
        app.request(Request::Type(Action::SetTitle(UserText::from_source(
            &source,
        ))));
    }
}
