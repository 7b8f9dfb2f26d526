//! The fields for the names of the picture's axes, and for the rates at their ends.

use crate::analysis::{nearest_multiple, round_step};
use crate::app::state::context::{AppContext, Request};
use crate::app::widgets::{Feedback, LiveField, SourceField, labelled, note};
use crate::code::Object;
use crate::figure::{Projection, Rect, pos};
use crate::math::{Numerals, Rational, parse_rate};
use crate::scene::{Action, Annotations, Look, Scene, UserText};
use eframe::egui::Ui;

/// Shows a row for each axis, with its name and its end.
pub fn list(ui: &mut Ui, app: &mut AppContext) {
    const NAME_SHARE: f32 = 0.58;

    for (place, axis) in app.scene().axes.iter().enumerate() {
        let row = ui.horizontal_top(|ui| {
            ui.horizontal(|ui| ui.label(axis.short_name()));
            let width = NAME_SHARE * ui.available_width();
            ui.vertical(|ui| {
                ui.set_width(width);
                name(ui, app, place, &format!("Name of axis {}", place + 1));
            });
            labelled(ui, "to", |ui| {
                end(ui, app, place, &format!("End of axis {}", place + 1))
            })
        });
        row.inner.show(ui);
    }
    buttons(ui, app);
}

/// Shows a field for the name of the axis at `place`.
pub fn name(ui: &mut Ui, app: &mut AppContext, place: usize, field_name: &str) {
    let scene = app.scene();
    let Some(object) = scene.axes[place].object() else {
        note(ui, "It is named after the rates that share it.");
        return;
    };

    let example = lettered_name(scene, object).unwrap_or_else(|| "$x$".into());
    let field = SourceField {
        name: field_name,
        hint: &format!("e.g. {example}"),
        is_multiline: false,
        max_length: Look::MAX_NAME,
    };
    let name = scene.annotations.axis_names.get(object.0).cloned();
    if let Some(source) = field.show(ui, app.style, &name.unwrap_or_default()) {
        app.request(Request::Type(Action::SetAxisName(
            object,
            UserText::from_source(&source),
        )));
    }
}

/// Shows a field for the rate at the end of the axis at `place`.
pub fn end(ui: &mut Ui, app: &mut AppContext, place: usize, field_name: &str) -> Feedback {
    let limit = app.scene().annotations.axis_limits.get(place);
    let value = limit
        .map(|limit| Numerals::Exact.full(limit))
        .unwrap_or_default();
    LiveField::new(field_name, "auto", Some(value)).edit(ui, &mut |text| {
        let mut limits = current_ends(app);
        limits[place] = parse_rate(text)?;
        Annotations::check_limits(&limits, limits.len())?;
        app.request(Request::Type(Action::SetAxisLimits(limits)));
        Ok(())
    })
}

/// Shows the buttons that name all axes after their objects, and that give up fixed ends.
pub fn buttons(ui: &mut Ui, app: &mut AppContext) {
    let scene = app.scene();
    let name_after = |object| Some((object, lettered_name(scene, object)?));
    let names: Option<Vec<_>> = Object::all(scene.point.len()).map(name_after).collect();

    ui.horizontal_wrapped(|ui| {
        if let Some(names) = names.filter(|_| scene.annotations.axis_names.is_empty()) {
            let button = ui.small_button("Name them by letter");
            if button
                .on_hover_text("Give each λ its object's letter in place of its number")
                .clicked()
            {
                for (object, name) in names {
                    app.act(Action::SetAxisName(object, UserText::from_source(&name)));
                }
            }
        }
        if !scene.annotations.axis_limits.is_empty() && ui.small_button("Automatic ends").clicked()
        {
            app.act(Action::SetAxisLimits(Vec::new()));
        }
    });
}

/// Returns the source of λ with the object's letter as its subscript, if the object has a letter.
fn lettered_name(scene: &Scene, object: Object) -> Option<String> {
    let letter = scene.setup().code.object_name(object);
    (letter.len() == 1).then(|| format!(r"$\lambda_{letter}$"))
}

/// Returns the rate at the end of each axis. Ends that the program chose are rounded, since fixing one
/// axis fixes them all.
fn current_ends(app: &AppContext) -> Vec<Rational> {
    const STEPS_PER_AXIS: f64 = 40.0;

    let scene = app.scene();
    if !scene.annotations.axis_limits.is_empty() {
        return scene.annotations.axis_limits.clone();
    }
    // The ends do not depend on the size of the picture.
    let frame = Rect::new(pos(0.0, 0.0), pos(1.0, 1.0));
    let projection = Projection::new(&app.figure_input, frame, frame);
    let ends = projection.rates(&projection.box_corner());
    let rounded = |end: &f64| nearest_multiple(*end, &round_step(end / STEPS_PER_AXIS));
    ends.iter().take(scene.axes.len()).map(rounded).collect()
}
