//! All the controls that change the scene, in one column.

use super::{codes, demand, figure, system, view_options};
use crate::app::state::context::AppContext;
use eframe::egui::Ui;

pub fn show(ui: &mut Ui, app: &mut AppContext) {
    if app.figure_editing.shows_panel(app.scene()) {
        return figure::show(ui, app);
    }
    system::show(ui, app);
    view_options::show(ui, app);
    if has_demand(app) {
        demand::show(ui, app);
    }
    if app.scene().view.shows_region {
        view_options::layers(ui, app);
    }
    ui.add_space(8.0);
    system::matrix(ui, app);
    system::max_set_size(ui, app);
    codes::show(ui, app);
}

/// Returns a name for what [`show`] shows, which differs for the figure's editor.
pub fn page(app: &AppContext) -> &'static str {
    if app.figure_editing.shows_panel(app.scene()) {
        "figure"
    } else {
        "choices"
    }
}

/// Whether the current view has sliders for λ.
pub fn has_demand(app: &AppContext) -> bool {
    let view = app.scene().view;
    view.has_free_point() && view.definition().is_about_the_system
}
