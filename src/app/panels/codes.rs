//! The collapsible sections beneath the sliders: other codes, capacities, comparison and bounds.

use super::figure::{bounds, systems};
use crate::app::state::commands::Command;
use crate::app::state::context::AppContext;
use crate::app::widgets::numbers::{Caption, common_rate, rate_list};
use crate::app::widgets::{command_button, named, note};
use crate::code::{CATALOGUE, System};
use crate::scene::{Action, CodeChoice, Form};
use eframe::egui::{self, Ui};
use std::sync::LazyLock;

/// With more servers than this, a second field sets all capacities at once.
const MAX_CAPACITIES_TO_TYPE: usize = 8;

/// The examples of the catalogue, each with its tooltip.
static EXAMPLES: LazyLock<Vec<(CodeChoice, String)>> = LazyLock::new(|| {
    let examples = CATALOGUE.iter().flat_map(|family| {
        family.examples.iter().filter_map(|example| {
            let name = format!("{}:{example}", family.name);
            let code = CodeChoice::given(Form::Name, &name, None).ok()?;
            Some((code, format!("{name} is {}.", family.summary)))
        })
    });
    examples.collect()
});

pub fn show(ui: &mut Ui, app: &mut AppContext) {
    let scene = app.scene();
    ui.collapsing("Other codes", |ui| {
        let list = egui::ComboBox::from_id_salt("catalogue")
            .selected_text("Catalogue")
            .height(420.0)
            .show_ui(ui, |ui| {
                ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
                for (code, help) in EXAMPLES.iter() {
                    let row = ui.selectable_label(*code == scene.setup().code, code.name('G'));
                    if row.on_hover_text(help).clicked() {
                        app.act(Action::SetCode(code.clone()));
                    }
                }
            });

        named(list.response, "Catalogue");
        command_button(ui, app, Command::EditCode);
    });

    ui.collapsing("Capacities", |ui| {
        let capacities = &scene.setup().capacities;
        let caption = Caption {
            name: "μ",
            tooltip: "μ: the rate that each server can serve. A failed server has 0.",
            color: app.style.ink,
        };
        let typed = rate_list(ui, caption, capacities, System::check_capacities);
        let caption = Caption {
            name: "Every capacity",
            tooltip: "Type one capacity, to give it to every server",
            color: app.style.ink,
        };
        let is_long = capacities.len() > MAX_CAPACITIES_TO_TYPE;
        let common = is_long.then(|| common_rate(ui, caption, capacities));
        if let Some(capacities) = typed.or(common.flatten()) {
            app.act(Action::SetCapacities(capacities));
        }
        note(
            ui,
            "You can also drag a server's bar, or click it to fail the server.",
        );
        command_button(ui, app, Command::ResetCapacities);
    });

    ui.collapsing("Compare", |ui| {
        systems::list(ui, app);
        command_button(ui, app, Command::Pin);
        note(ui, "Pin this system to keep it in the picture, and then change to another with the same k.");
    });

    if scene.view.shows_region {
        ui.collapsing("Test a bound", |ui| bounds::list(ui, app));
    }
}
