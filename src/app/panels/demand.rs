//! The demand λ, and the choice of axes.

use crate::app::state::context::AppContext;
use crate::app::widgets::numbers::{Caption, rate_list, rate_slider};
use crate::app::widgets::{named, section};
use crate::code::{Object, System};

use crate::scene::Action;
use eframe::egui::{self, Ui};

pub fn show(ui: &mut Ui, app: &mut AppContext) {
    /// More sliders than this get a scrolling list of their own.
    const MOST_SLIDERS: usize = 6;
    let (scene, k) = (app.scene(), app.scene().point.len());
    section(ui, "DEMAND");
    if k <= MOST_SLIDERS {
        Object::all(k).for_each(|object| slider(ui, app, object));
    } else {
        let caption = Caption {
            name: "λ",
            tooltip: "The whole demand: one rate for each object",
            color: app.style.ink,
        };
        let typed = rate_list(ui, caption, &scene.point, System::check_point);
        typed.into_iter().for_each(|point| app.act(Action::SetPoint(point)));
        egui::ScrollArea::vertical().id_salt("rates").max_height(210.0).min_scrolled_height(210.0).show_rows(
            ui,
            44.0,
            k,
            |ui, rows| {
                ui.set_max_width(ui.available_width() - 10.0);
                rows.for_each(|row| drop(ui.push_id(row, |ui| slider(ui, app, Object(row)))));
            },
        );
    }
    if k > 2 && scene.view.has_axes() {
        axes(ui, app);
    }
}

pub fn slider(ui: &mut Ui, app: &mut AppContext, object: Object) {
    let (scene, analysis) = (app.scene(), app.analysis);
    let tooltip = format!(
        "The rate of requests for object {} ({}). Type it as 1.9 or 19/10.",
        object.number(),
        object.name()
    );
    let caption = Caption { name: &object.rate_name(), tooltip: &tooltip, color: app.style.object(object) };
    let reach = analysis.facts.widest_intercepts.get(object.0).filter(|reach| reach.is_positive());
    let is_for_this_system = analysis.question.setup == scene.setup;
    let limit = || is_for_this_system.then(|| analysis.rate_limit(object)).flatten();
    if let Some(rate) = rate_slider(
        ui,
        caption,
        &scene.point[object.0],
        scene.numerals,
        1.1 * reach.map_or(1.0, |reach| reach.to_f64()),
        limit,
    ) {
        app.act(Action::SetRate(object, rate));
    }
}

fn axes(ui: &mut Ui, app: &mut AppContext) {
    let (axes, k) = (&app.scene().axes, app.scene().point.len());
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.spacing_mut().button_padding.x = 3.0;
        ui.label("Axes").on_hover_text(
            "The rates to draw. The others are held at their values in λ, and cut a slice from the region.",
        );
        for place in 0..3 {
            let mut chosen = axes.get(place).copied();
            let name = |axis: Option<Object>| axis.map_or("–".into(), Object::rate_name);
            let list = egui::ComboBox::from_id_salt(place).width(44.0).selected_text(name(chosen)).show_ui(
                ui,
                |ui| {
                    for axis in (place == 2).then_some(None).into_iter().chain(Object::all(k).map(Some)) {
                        ui.selectable_value(&mut chosen, axis, name(axis));
                    }
                },
            );
            named(list.response, &format!("Axis {}", place + 1));
            if chosen != axes.get(place).copied() {
                // Choosing an object that is on another axis swaps the two.
                let displaced =
                    axes.get(place).copied().or_else(|| Object::all(k).find(|object| !axes.contains(object)));
                let pick = |other: usize| match axes.get(other).copied() {
                    _ if other == place => chosen,
                    axis if axis == chosen && axis.is_some() => displaced,
                    axis => axis,
                };
                app.act(Action::SetAxes((0..3).filter_map(pick).collect()));
            }
        }
    });
}
