//! `srr design`: finds the fewest servers that serve a demand, in each family of codes.

use super::arguments::DesignArguments;
use super::scene::{only_scene, open_file, parse_demand};
use crate::Result;
use crate::code::{Matrix, Object};
use crate::design::{CAVEAT, Design, TIME_LIMIT, designs};
use crate::math::{Numerals, Rational};
use crate::notation::counted;
use serde_json::{Value, json};

/// Returns the text to print.
pub fn run(arguments: &DesignArguments) -> Result<String> {
    let demand = match &arguments.file {
        Some(path) => only_scene(open_file(path)?)?.demand,
        None => parse_demand(&arguments.demand)?,
    };
    let designs = designs(&demand, TIME_LIMIT)?;

    let notes = notes(&designs[0].matrix).into_iter();
    if arguments.json {
        let answer = json!({"designs": designs.iter().map(as_json).collect::<Value>(), "notes": notes.collect::<Value>()});
        return Ok(format!("{answer}\n"));
    }
    Ok(designs
        .iter()
        .map(as_text)
        .chain(notes.map(|note| note + "\n"))
        .collect::<Vec<_>>()
        .join("\n"))
}

/// Returns the notes for the user. The layouts of all families store the same objects, so `matrix`
/// can be that of any design.
fn notes(matrix: &Matrix) -> Vec<String> {
    let unwanted = Object::all(matrix.objects()).filter(|&object| !matrix.stores(object));
    let mut notes = Vec::from_iter(unwanted.map(|object| {
        format!(
            "Object {} has no demand, so it is not stored, and the overhead leaves it out. The term 0{} only keeps its place.",
            object.number(),
            object.letter()
        )
    }));
    notes.push(CAVEAT.into());
    notes
}

fn as_json(design: &Design) -> Value {
    let matrix = &design.matrix;
    let row = |row: usize| {
        matrix
            .columns()
            .iter()
            .map(|column| column[row].to_string())
            .collect::<Value>()
    };
    json!({
        "family": design.family.name(),
        "servers": matrix.servers().to_string(),
        "is_least": design.is_least(),
        "layout": matrix.to_layout(),
        "field": matrix.field().order().to_string(),
        "matrix": (0..matrix.objects()).map(row).collect::<Value>(),
        "lower_bound": design.lower_bound.to_string(),
        "overhead": design.overhead().to_string(),
        "download_cost": design.download_cost.to_string(),
    })
}

fn as_text(design: &Design) -> String {
    let matrix = &design.matrix;
    let number = |value: &Rational| Numerals::Exact.full(value);
    format!(
        "{}: {}, {}\n  --layout \"{}\" --field {}\n  storage ×{}; download cost up to {}\n",
        design.family.title(),
        counted(matrix.servers(), "server"),
        design.claim(),
        matrix.to_layout(),
        matrix.field().order(),
        number(&design.overhead()),
        number(&design.download_cost),
    )
}
