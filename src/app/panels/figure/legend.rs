//! The choices of where the regions get their names.

use crate::app::panels::view_options::layer_checkbox;
use crate::app::state::context::AppContext;
use crate::scene::{Action, Corner, Layer, LegendPlace, Look};
use eframe::egui::Ui;

/// The rows of choices. `None` hides the names.
const CHOICES: [&[(&str, Option<LegendPlace>)]; 3] = [
    &[
        ("Automatic", Some(LegendPlace::Automatic)),
        ("Labels", Some(LegendPlace::Direct)),
        ("Hidden", None),
    ],
    &[
        ("Top left", Some(LegendPlace::Corner(Corner::TopLeft))),
        ("Top right", Some(LegendPlace::Corner(Corner::TopRight))),
    ],
    &[
        ("Bottom left", Some(LegendPlace::Corner(Corner::BottomLeft))),
        (
            "Bottom right",
            Some(LegendPlace::Corner(Corner::BottomRight)),
        ),
    ],
];

pub fn choices(ui: &mut Ui, app: &mut AppContext) {
    let scene = app.scene();
    let current = Some(scene.annotations.legend).filter(|_| scene.layers.has(Layer::LEGEND));
    for row in CHOICES {
        ui.horizontal_wrapped(|ui| {
            for &(label, place) in row {
                if ui
                    .radio(place == current, label)
                    .on_hover_text(help(place))
                    .clicked()
                {
                    app.act(Action::Show(Layer::LEGEND, place.is_some()));
                    app.act(Action::SetLegend(place.unwrap_or(scene.annotations.legend)));
                }
            }
        });
    }
    layer_checkbox(ui, app, Layer::NO_NUMBERS);

    let looks = scene
        .parts()
        .filter_map(|part| Some((part, scene.look(part)?)));
    let placed = Vec::from_iter(looks.filter(|(_, look)| look.label_at.is_some()));
    let has_placed_axis_name = scene
        .annotations
        .axis_name_places
        .iter()
        .any(Option::is_some);
    if (has_placed_axis_name || !placed.is_empty())
        && ui.small_button("Place all labels automatically").clicked()
    {
        for axis in 0..scene.axes.len() {
            app.act(Action::PlaceAxisName(axis, None));
        }
        for (part, look) in placed {
            app.act(Action::SetLook(
                part,
                Look {
                    label_at: None,
                    ..look.clone()
                },
            ));
        }
    }
}

fn help(place: Option<LegendPlace>) -> &'static str {
    match place {
        None => "Leave out the names and the legend",
        Some(LegendPlace::Automatic) => {
            "Labels where there is space for them all, and otherwise a legend"
        }
        Some(LegendPlace::Direct) => {
            "A label with a leader line for each region, which you can drag"
        }
        Some(_) => "A legend in this corner, from which you can drag it",
    }
}
