//! The list of marks, and the fields for their exact coordinates.

use super::rows::{edit_button, name_link, row};
use crate::Result;
use crate::app::state::context::{AppContext, Request};
use crate::app::state::figure_editing::{NEW_MARK, check_space};
use crate::app::widgets::{LiveField, named, note};
use crate::code::System;
use crate::math::{Numerals, Rational, parse_rates};
use crate::notation::join;
use crate::scene::{Action, Look, Part, Scene, UserText};
use eframe::egui::Ui;

/// The width of a mark's name in the list, in screen points.
const NAME_WIDTH: f32 = 40.0;

pub fn list(ui: &mut Ui, app: &mut AppContext) {
    let scene = app.scene();
    for (index, mark) in scene.annotations.marks.iter().enumerate() {
        let part = Part::Mark(index);
        row(ui, app, part, &mut |ui, app| {
            ui.horizontal_top(|ui| {
                ui.horizontal(|ui| {
                    edit_button(ui, app, part);
                    name_link(ui, app, part, &mark.look.name, NAME_WIDTH);
                });
                let name = format!("Rates of mark {}", index + 1);
                ui.vertical(|ui| coordinates(ui, app, index, &name));
            });
        });
    }

    let rates = ["1.5", "0.75"].into_iter().chain(std::iter::repeat("0"));
    let hint = format!(
        "Add a mark, such as {}",
        join(rates.take(scene.point.len()), ", ")
    );
    LiveField::new(NEW_MARK, &hint, None).show(ui, &mut |text| {
        check_space_for_another(scene)?;
        add(app, read_point(scene, text)?);
        Ok(())
    });
    if scene.annotations.marks.is_empty() {
        note(ui, "Or right-click where it should be.");
    }
}

/// Shows a field with the rates of the mark at `index`.
pub fn coordinates(ui: &mut Ui, app: &mut AppContext, index: usize, name: &str) {
    let scene = app.scene();
    let point = &scene.annotations.marks[index].point;
    let rates = join(point.iter().map(|rate| Numerals::Exact.full(rate)), ", ");
    LiveField::new(name, "", Some(rates)).show(ui, &mut |text| {
        app.request(Request::Type(Action::SetMark(
            index,
            Some(read_point(scene, text)?),
        )));
        Ok(())
    });

    if app.status.is_current() && point.len() == app.analysis.question.point.len() {
        note(ui, verdict(scene, app.analysis.systems_serving(point)));
    }
    if scene.view.has_free_point() {
        let button = ui.small_button("Put λ there");
        if named(button, &format!("Put λ on mark {}", index + 1)).clicked() {
            app.act(Action::SetPoint(point.clone()));
        }
    }
}

/// Says which systems serve a mark, given whether each of those in the picture does.
fn verdict(scene: &Scene, serves: Option<Vec<bool>>) -> String {
    let Some(serves) = serves else {
        return "It lies outside the slice in the picture.".into();
    };
    let systems = scene.systems.comparable_indices().zip(&serves);
    let names = systems
        .filter(|(_, serves)| **serves)
        .map(|(index, _)| scene.system_name(index).reading());
    match (serves.contains(&true), serves.contains(&false)) {
        (false, _) => "It is not served.".into(),
        (true, false) if serves.len() == 1 => "It is served.".into(),
        (true, false) => "Every system serves it.".into(),
        (true, true) => format!("It is served only by {}.", join(names, " and ")),
    }
}

fn read_point(scene: &Scene, text: &str) -> Result<Vec<Rational>> {
    let point = parse_rates(text)?;
    System::check_point(&point, scene.point.len())?;
    Ok(point)
}

/// Refuses if the scene has as many marks as a picture holds.
pub fn check_space_for_another(scene: &Scene) -> Result<()> {
    check_space(
        scene,
        &Action::SetMark(scene.annotations.marks.len(), Some(Vec::new())),
    )
}

/// Adds a mark at `point`, named by the first of the letters P, Q, R, … that no mark has.
pub fn add(app: &mut AppContext, point: Vec<Rational>) {
    let marks = &app.scene().annotations.marks;
    let letters = ('P'..='Z').chain('A'..'P');
    let mut names = letters.map(|letter| UserText::from_source(&format!("${letter}$")));
    let name = names.find(|name| marks.iter().all(|mark| mark.look.name != *name));
    let look = Look {
        name: name.unwrap_or_default(),
        ..Look::default()
    };
    app.act(Action::SetMark(marks.len(), Some(point)));
    app.act(Action::SetLook(Part::Mark(marks.len()), look));
}
