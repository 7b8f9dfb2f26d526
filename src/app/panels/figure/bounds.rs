//! The list of bounds: each one's inequality as a field, with its verdict beneath.

use super::rows::{edit_button, row};
use crate::app::state::context::{AppContext, Request};
use crate::app::state::figure_editing::{NEW_BOUND, check_space};
use crate::app::widgets::theme::color32;
use crate::app::widgets::{LiveField, bold, named, note};
use crate::region::{BoundStatus, bound_text, parse_inequality};
use crate::scene::{Action, Bound, Part};
use eframe::egui::{Id, Ui};

/// Shows every bound, and then a blank field. That field becomes the next bound's as soon as its text
/// is an inequality, so the picture follows the typing.
pub fn list(ui: &mut Ui, app: &mut AppContext) {
    let count = app.scene().annotations.bounds.len();
    for index in 0..count {
        let mut is_refused = false;
        row(ui, app, Part::Bound(index), &mut |ui, app| {
            ui.horizontal_top(|ui| {
                edit_button(ui, app, Part::Bound(index));
                let name = format!("Bound {}", index + 1);
                is_refused = ui.vertical(|ui| inequality(ui, app, index, &name)).inner;
            });
        });
        if !is_refused {
            verdict(ui, app, index);
        }
    }
    inequality(ui, app, count, NEW_BOUND);
}

/// Shows the field of the bound at `index`, or of a new one if the index is past the end. Returns
/// whether it holds text that was refused.
pub fn inequality(ui: &mut Ui, app: &mut AppContext, index: usize, name: &str) -> bool {
    let scene = app.scene();
    let bound = scene.annotations.bounds.get(index);
    let field = LiveField {
        name,
        hint: "Add a bound, such as a + 2b <= 5",
        key: Id::unique(("bound", index)),
        value: Some(
            bound
                .map(|bound| bound_text(&bound.halfspace))
                .unwrap_or_default(),
        ),
    };
    field.show(ui, &mut |text| {
        let halfspace = parse_inequality(text, scene.point.len())?;
        Bound::check(&halfspace, scene.point.len())?;
        let action = Action::SetBound(index, Some(halfspace));
        check_space(scene, &action)?;
        app.request(Request::Type(action));
        Ok(())
    })
}

/// Shows whether the bound at `index` holds on the current system's region, and where it is tightest.
pub fn verdict(ui: &mut Ui, app: &mut AppContext, index: usize) {
    let scene = app.scene();
    let halfspace = &scene.annotations.bounds[index].halfspace;
    let is_current = app.analysis.question.setup() == scene.setup();
    let mut verdicts = app.analysis.bounds.iter();
    let Some(verdict) = verdicts.find(|verdict| is_current && verdict.halfspace == *halfspace)
    else {
        note(ui, "No verdict yet.");
        return;
    };

    let (heading, color) = match verdict.status() {
        BoundStatus::Loose => ("✓ Holds", app.style.region),
        BoundStatus::Touches => ("✓ Touches", app.style.region),
        BoundStatus::Facet => ("✓ A facet", app.style.region),
        BoundStatus::Fails => ("✗ Fails", app.style.danger),
    };
    ui.horizontal_wrapped(|ui| {
        ui.label(bold(heading, 14.0).color(color32(color)));
        if scene.view.has_free_point() {
            let button = named(
                ui.small_button("Put λ there"),
                &format!("Put λ where bound {} is tightest", index + 1),
            );
            if button
                .on_hover_text("Move λ to the point that the verdict names")
                .clicked()
            {
                app.act(Action::SetPoint(verdict.maximum().point().to_vec()));
            }
        }
    });
    let mut sentence = verdict.sentence(scene.numerals);
    if app.analysis.systems.len() > 1 {
        sentence = format!("For {}: {sentence}", scene.system_name(0).reading());
    }
    note(ui, sentence);
}
