//! What the commands say about the systems that a file compares with the current one. A command
//! either reports on them, or says that it leaves them out.

use super::exact_strings;
use crate::Result;
use crate::analysis::{Comparison, ComparisonRow};
use crate::math::Rational;
use crate::notation::join;
use crate::scene::{Scene, UserText};
use serde_json::{Value, json};

/// Returns the note for a command that answers only for the current system, if there are others.
pub fn note_on_leaving_out(scene: &Scene) -> Option<String> {
    scene.note_on_leaving_out_compared(UserText::reading)
}

/// Calls `report` with the index of each compared system, and returns the notes on them. A system
/// that has another k, or for which `report` fails, is named in a note. So it never costs the user
/// the answer for the current system.
pub fn report_on_each(scene: &Scene, mut report: impl FnMut(usize) -> Result<()>) -> Vec<String> {
    let mut notes = scene.systems.notes_on_compared();
    notes.extend(scene.notes_on_incomparable(UserText::reading));
    for index in scene.systems.comparable_indices().skip(1) {
        if let Err(error) = report(index) {
            let name = scene.system_name(index).reading();
            let reason = error.in_a_sentence();
            notes.push(format!("The compared system {name} is left out. {reason}"));
        }
    }
    notes
}

pub fn table_as_json(table: &Comparison) -> Value {
    let row_as_json = |row: &ComparisonRow| {
        let mut json = json!({
            "name": row.name.reading(),
            "servers": row.servers.to_string(),
            "overhead": row.overhead.to_string(),
            "matching_number": row.matching_number.to_string(),
            "intercepts": exact_strings(&row.intercepts),
        });
        if let Some(volume) = &row.volume {
            json["volume"] = volume.to_string().into();
        }
        if table.point.is_some() {
            json["servable"] = row.serves_point.into();
        }
        if !table.bounds.is_empty() {
            json["bounds"] = row.bounds.iter().map(|status| status.name()).collect();
        }
        json
    };
    table.rows.iter().map(row_as_json).collect()
}

pub fn table_as_text(table: &Comparison) -> String {
    let names = table.rows.iter().map(|row| row.name.reading()).collect();
    let mut columns = vec![("system".to_owned(), names)];
    columns.extend(table.columns(&Rational::to_string));

    let mut lines = vec![String::new(); table.rows.len() + 1];
    for (heading, cells) in &columns {
        let cells = || std::iter::once(heading).chain(cells);
        let width = cells().map(|cell| cell.chars().count()).max().unwrap_or(0);
        for (line, cell) in lines.iter_mut().zip(cells()) {
            *line += &format!("  {cell:width$}");
        }
    }
    let demand = table
        .point
        .iter()
        .map(|point| format!(", at λ = ({})", join(point, ", ")));
    let lines = join(lines.iter().map(|line| line.trim_end()), "\n");
    format!("Comparison{}\n{lines}", String::from_iter(demand))
}
