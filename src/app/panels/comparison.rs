//! The table that compares the systems in the picture. The panel is narrow, so each system has a line
//! for its name, and its numbers stand in columns beneath that.

use super::figure::rows::{SAMPLE_SIZE, name_in_rest_of_row, paint_sample};
use crate::analysis::{Comparison, ComparisonRow, per_object};
use crate::app::state::commands::Command;
use crate::app::state::context::AppContext;
use crate::app::widgets::theme::color32;
use crate::app::widgets::{bind, bold, note, section};
use crate::code::Object;
use crate::figure::Target;
use crate::math::{Rational, comparable_decimals};
use crate::scene::{Layer, Part, Scene, UserText};
use eframe::egui::{self, Align, Label, Layout, RichText, Ui};

/// The share of the panel's width for each of the first columns of [`Comparison::columns`]: servers,
/// overhead, volume, ν* and intercepts.
const COLUMN_SHARES: [f32; 5] = [0.1, 0.27, 0.22, 0.12, 0.29];

pub fn show(ui: &mut Ui, app: &mut AppContext) {
    let scene = app.scene();
    if scene.systems.compared().is_empty() {
        return;
    }
    section(ui, "COMPARISON");
    let notes = scene.systems.notes_on_compared();
    for text in notes
        .into_iter()
        .chain(scene.notes_on_incomparable(UserText::reading))
    {
        note(ui, text);
    }
    let table = Comparison::of(scene, app.analysis);
    if table.rows.len() < 2 {
        return;
    }

    let columns = narrow_columns(scene, &table);
    let bounds = &columns[columns.len() - table.bounds.len()..];
    cells(ui, &mut columns.iter().map(|(heading, _)| RichText::new(heading).small().weak()))
        .on_hover_text("n is the number of servers, the overhead is the storage for each object, and ν* is the largest total rate.");

    for (place, row) in table.rows.iter().enumerate() {
        let group = ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            ui.add(egui::Separator::default().spacing(2.0));
            name_line(ui, app, row, table.point.is_some());
            cells(
                ui,
                &mut columns.iter().map(|(_, cells)| bold(&cells[place], 12.0)),
            );
            for (inequality, statuses) in bounds {
                note(ui, format!("{inequality}: {}", statuses[place]));
            }
        });
        if ui.rect_contains_pointer(group.response.rect) {
            app.point_at(Target::of(Part::System(row.index)));
        }
    }
    bind(
        ui.small_button("Copy as a LaTeX table"),
        app,
        Command::CopyTable,
    );
}

/// Returns the table's columns, written for a narrow panel. Volumes are decimals, as in the picture.
fn narrow_columns(scene: &Scene, table: &Comparison) -> Vec<(String, Vec<String>)> {
    let number = |number: &Rational| scene.numerals.brief(number);
    let mut columns = table.columns(&number);
    let [servers, _, volume, _, intercepts, ..] = &mut columns[..] else {
        return columns;
    };

    servers.0 = "n".into();
    if !scene.layers.has(Layer::EXACT_VOLUMES) {
        let volumes = table.rows.iter().flat_map(|row| &row.volume);
        volume.1 = comparable_decimals(&Vec::from_iter(volumes));
    }
    for (cell, row) in intercepts.1.iter_mut().zip(&table.rows) {
        if row
            .intercepts
            .iter()
            .all(|intercept| *intercept == row.intercepts[0])
        {
            *cell = per_object(&row.intercepts, number, Object::rate_name);
        }
    }
    columns
}

/// Shows a system's line and name, and its verdict on λ if the scene `has_point`.
fn name_line(ui: &mut Ui, app: &mut AppContext, row: &ComparisonRow, has_point: bool) {
    let part = Part::System(row.index);
    ui.horizontal(|ui| {
        let sample = ui.allocate_space(egui::vec2(SAMPLE_SIZE.x - 8.0, 1.0)).1;
        paint_sample(ui, app, sample, part);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if has_point {
                let (sign, color, meaning) = if row.serves_point {
                    ("✓ λ", app.style.region, "This system serves λ.")
                } else {
                    ("✗ λ", app.style.danger, "This system does not serve λ.")
                };
                ui.label(bold(sign, 13.0).color(color32(color)))
                    .on_hover_text(meaning);
            }
            name_in_rest_of_row(ui, app, part, &row.name);
        });
    });
}

/// Shows the first of `texts` in the table's columns. A long one wraps within its column.
fn cells(ui: &mut Ui, texts: &mut dyn Iterator<Item = RichText>) -> egui::Response {
    let width = ui.available_width();
    let row = ui.horizontal_top(|ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        for (share, text) in COLUMN_SHARES.into_iter().zip(texts) {
            let size = egui::vec2(share * width, 0.0);
            ui.allocate_ui_with_layout(size, Layout::top_down(Align::Min), |ui| {
                ui.set_width(size.x);
                ui.add(Label::new(text).wrap());
            });
        }
    });
    row.response
}
