//! The switches of the region's layers, and the controls that the current view describes.

use super::stage;
use crate::app::state::commands::Command;
use crate::app::state::context::AppContext;
use crate::app::state::player::Transport;
use crate::app::widgets::index_list::{parse_index, parse_indices, write_indices};
use crate::app::widgets::numbers::{Caption, rate_list, rate_slider, typed_field};
use crate::app::widgets::theme::color32;
use crate::app::widgets::{bind, named, note, section};
use crate::code::System;
use crate::figure::Target;
use crate::figure::region::{LayerSwitch, layer_switches};
use crate::scene::{Action, Layer};
use crate::views::{Alternative, Button, Control};
use eframe::egui::{self, Ui};

/// A longer row of switches folds away beneath a field, so that the controls after it stay in view.
const MAX_SWITCHES_IN_VIEW: usize = 32;

/// Shows the controls that the current view's definition lists.
pub fn show(ui: &mut Ui, app: &mut AppContext) {
    if app.is_withheld {
        return;
    }
    let scene = app.scene();
    for control in (scene.view.definition().options)(scene, app.analysis) {
        show_control(ui, app, control);
    }
}

/// Shows one control, and requests the actions that the user chooses with it.
pub fn show_control(ui: &mut Ui, app: &mut AppContext, control: Control) {
    match control {
        Control::Heading(title) => {
            section(ui, title);
        }
        Control::Note(text) => {
            note(ui, text);
        }
        Control::Layer { layer, label, help } => checkbox(ui, app, layer, label, help),
        Control::Buttons(row) => buttons(ui, app, &row),
        Control::Switches {
            label,
            switches,
            on_click,
            on_list,
        } => {
            let row = |ui: &mut Ui| switch_row(ui, label, &switches).map(&on_click);
            let action = if switches.len() <= MAX_SWITCHES_IN_VIEW {
                row(ui)
            } else {
                let typed =
                    typed_switches(ui, app, label, &switches, &on_click, on_list.as_deref());
                let header = egui::CollapsingHeader::new("Choose from a list").id_salt(label);
                typed.or(header.show(ui, row).body_returned.flatten())
            };
            if let Some(action) = action {
                app.act(action);
            }
        }
        Control::Point {
            label,
            rates,
            target,
            on_change,
        } => {
            let caption = Caption {
                name: &label,
                tooltip: "One rate for each object",
                color: app.style.ink,
            };
            let row = ui.horizontal_top(|ui| {
                let remove = named(ui.small_button("×"), &format!("Remove {label}"));
                if remove.on_hover_text("Remove this point").clicked() {
                    app.act(on_change(None));
                }
                if let Some(rates) = ui
                    .vertical(|ui| rate_list(ui, caption, rates, System::check_point))
                    .inner
                {
                    app.act(on_change(Some(rates)));
                }
            });
            if ui.rect_contains_pointer(row.response.rect) {
                app.point_at(target);
            }
        }
        Control::Rate {
            label,
            help,
            object,
            value,
            max,
            target,
            on_change,
        } => {
            let caption = Caption {
                name: &label,
                tooltip: help,
                color: app.style.object(object),
            };
            let numerals = app.scene().numerals;
            let row = ui.push_id(&label, |ui| {
                rate_slider(ui, caption, &value, numerals, max, || None)
            });

            if let Some(rate) = row.inner {
                app.act(on_change(rate));
            }
            if ui.rect_contains_pointer(row.response.rect) {
                app.point_at(target);
            }
        }
        Control::Choice(alternatives) => choice(ui, app, alternatives),
        Control::WholeNumber {
            label,
            help,
            value,
            max,
            on_change,
        } => {
            ui.weak(label).on_hover_text(help);
            let mut edited = value;
            let field = egui::DragValue::new(&mut edited)
                .speed(0.1)
                .range(0..=max)
                .clamp_existing_to_range(false);
            named(ui.add(field), label);
            if edited != value {
                app.act(on_change(edited));
            }
        }
        Control::Transport => {
            for command in [
                Transport::Rewind,
                Transport::PlayOrPause,
                Transport::StepForward,
            ] {
                stage::button(ui, app, command);
            }
        }
        Control::SimulatedTime => {
            if let Some(simulation) = app.figure_input.simulation().filter(|_| !app.is_withheld) {
                // In a narrow toolbar, the time goes to the next row as a whole.
                let time = egui::RichText::new(format!("time {:.1}", simulation.time())).weak();
                ui.add(egui::Label::new(time).extend());
            }
        }
    }
}

fn choice(ui: &mut Ui, app: &mut AppContext, alternatives: Vec<Alternative>) {
    for alternative in alternatives {
        let response = ui.selectable_label(alternative.is_chosen, alternative.label);
        if response.on_hover_text(alternative.help).clicked() && !alternative.is_chosen {
            app.act(alternative.action);
        }
    }
}

fn buttons(ui: &mut Ui, app: &mut AppContext, row: &[Button]) {
    ui.horizontal_wrapped(|ui| {
        for button in row {
            let response = ui.add_enabled(button.is_enabled, egui::Button::new(button.label));
            if response.on_hover_text(button.help).clicked() {
                for action in (button.on_click)() {
                    app.act(action);
                }
            }
        }
    });
}

/// Shows a field that stands for many switches, and returns the action for what the user typed.
fn typed_switches(
    ui: &mut Ui,
    app: &AppContext,
    label: &str,
    switches: &[(String, bool)],
    on_click: &dyn Fn(usize) -> Action,
    on_list: Option<&(dyn Fn(Vec<usize>) -> Action + '_)>,
) -> Option<Action> {
    let caption = Caption {
        name: label,
        tooltip: match on_list {
            Some(_) => "Type numbers or names, such as 1-3, 17",
            None => "Type a number or a name",
        },
        color: app.style.ink,
    };
    let chosen = Vec::from_iter((0..switches.len()).filter(|&index| switches[index].1));
    typed_field(ui, &caption, write_indices(&chosen), |text| {
        let names = Vec::from_iter(switches.iter().map(|(name, _)| name.clone()));
        match on_list {
            Some(on_list) => parse_indices(text, &names).map(on_list),
            None => parse_index(text, &names).map(on_click),
        }
    })
}

/// Shows a labelled row of switches, and returns the index of the switch that was clicked.
fn switch_row(ui: &mut Ui, label: &str, switches: &[(String, bool)]) -> Option<usize> {
    let mut clicked = None;
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.label(label);
        for (index, (name, is_on)) in switches.iter().enumerate() {
            if named(
                ui.selectable_label(*is_on, name),
                &format!("{label} {name}"),
            )
            .clicked()
            {
                clicked = Some(index);
            }
        }
    });
    clicked
}

/// Shows a checkbox for each set that the region's picture can draw. The figure's editor has the rest.
pub fn layers(ui: &mut Ui, app: &mut AppContext) {
    let scene = app.scene();
    let switches: Vec<&LayerSwitch> = layer_switches()
        .filter(|switch| (switch.applies)(scene))
        .collect();

    section(ui, "SHOW");
    for switch in &switches {
        let Some(color) = switch.color else { continue };
        ui.scope(|ui| {
            if scene.layers.has(switch.layer) {
                let part = scene
                    .parts()
                    .find(|part| Target::of(*part) == Target::Layer(switch.layer));
                let color = part.map_or(color(app.style), |part| {
                    app.style.color(scene.color_of(part))
                });
                ui.visuals_mut().override_text_color = Some(color32(color));
            }
            checkbox(ui, app, switch.layer, switch.label, switch.help);
        });
        if switch.layer == Layer::ACHIEVABLE_SIMPLEX {
            let shape = if scene.axes.len() == 2 {
                "Triangles"
            } else {
                "Tetrahedra"
            };
            note(
                ui,
                format!("{shape} that bound the region from outside and from inside"),
            );
        }
    }

    bind(
        ui.button("Labels, axes and marks…"),
        app,
        Command::EditFigure,
    );
}

/// Shows the checkbox of one layer of the region, if it applies to the scene.
pub fn layer_checkbox(ui: &mut Ui, app: &mut AppContext, layer: Layer) {
    let switch = layer_switches().find(|switch| switch.layer == layer);
    if let Some(switch) = switch.filter(|switch| (switch.applies)(app.scene())) {
        checkbox(ui, app, layer, switch.label, switch.help);
    }
}

fn checkbox(ui: &mut Ui, app: &mut AppContext, layer: Layer, label: &str, help: &str) {
    let mut is_shown = app.scene().layers.has(layer);
    let response = ui.checkbox(&mut is_shown, label).on_hover_text(help);
    if response.hovered() {
        app.point_at(Target::Layer(layer));
    }
    if response.changed() {
        app.act(Action::Show(layer, is_shown));
    }
}
