//! `srr check --points`: judges a table of demands, and gives the share that is served.

use super::arguments::CheckArguments;
use super::check::{brief_verdict, headroom_as_json, is_servable};
use super::compared;
use crate::analysis::Facts;
use crate::code::{Object, System};
use crate::math::{Numerals, Rational};
use crate::notation::counted;
use crate::reading::{Demand, read_demands};
use crate::region::parse_rate_name;
use crate::scene::Scene;
use crate::{Result, files};
use serde_json::{Value, json};
use std::path::Path;

/// One system's headroom for each demand.
struct Judged {
    name: String,
    headrooms: Vec<Option<Rational>>,
}

impl Judged {
    fn new(name: String, system: &System, demands: &[Demand]) -> Result<Self> {
        let points: Vec<&[Rational]> = demands.iter().map(|demand| &demand.point[..]).collect();
        let headrooms = system.headrooms(&points)?;
        Ok(Self { name, headrooms })
    }

    fn served(&self) -> usize {
        let headrooms = self.headrooms.iter();
        headrooms
            .filter(|headroom| is_servable(headroom.as_ref()))
            .count()
    }

    fn share(&self) -> Rational {
        Rational::ratio(self.served(), self.headrooms.len())
    }

    fn summary(&self) -> String {
        format!(
            "{} serves {} of {}, a share of {}.",
            self.name,
            self.served(),
            counted(self.headrooms.len(), "demand"),
            Numerals::Decimal.full(&self.share())
        )
    }
}

/// Returns the text to print.
pub fn run(arguments: &CheckArguments, table: &Path) -> Result<String> {
    let scene = arguments.scene.scene()?;
    let (demands, mut notes) = read(table, &scene).map_err(|error| match table.to_str() {
        Some("-") => error.at("standard input"),
        _ => error.at(table.display()),
    })?;

    let name = |index| scene.system_name(index).reading();
    let system = scene.system()?;
    let mut systems = vec![Judged::new(name(0), &system, &demands)?];
    notes.extend(Facts::notes_on(scene.setup(), &system));
    notes.extend(compared::report_on_each(&scene, |index| {
        let system = scene.systems.all()[index].build()?;
        systems.push(Judged::new(name(index), &system, &demands)?);
        Ok(())
    }));

    let print = if arguments.json { as_json } else { as_text };
    Ok(print(&demands, &systems, notes))
}

/// Reads the table. Its header may name a rate as an inequality would, or by the object's name.
fn read(table: &Path, scene: &Scene) -> Result<(Vec<Demand>, Vec<String>)> {
    let k = scene.setup().objects();
    let names = Vec::from_iter(Object::all(k).map(|object| scene.setup().code.object_name(object)));
    let object_named = |heading: &str| {
        let own = names
            .iter()
            .position(|name| name.eq_ignore_ascii_case(heading));
        // One object more is allowed, so that a table for a larger system is noticed.
        own.map(Object)
            .or_else(|| parse_rate_name(&heading.to_lowercase(), k + 1))
    };
    read_demands(&files::read_table(table)?, k, &object_named)
}

fn as_json(demands: &[Demand], systems: &[Judged], notes: Vec<String>) -> String {
    let point = |(demand, headroom): (&Demand, &Option<Rational>)| {
        let mut json = headroom_as_json(headroom.as_ref());
        json["line"] = demand.line.into();
        if let Some(label) = &demand.label {
            json["label"] = label.as_str().into();
        }
        json
    };
    let share = |judged: &Judged| {
        let points: Value = demands.iter().zip(&judged.headrooms).map(point).collect();
        json!({"points": points, "share": judged.share().to_string()})
    };

    let mut answer = share(&systems[0]);
    if systems.len() > 1 {
        let named = |judged: &Judged| {
            let mut json = share(judged);
            json["name"] = judged.name.as_str().into();
            json
        };
        answer["compared"] = systems[1..].iter().map(named).collect();
    }
    answer["notes"] = notes.into();
    format!("{answer}\n")
}

/// The notes come after the rows, so that they are still on the screen after a long table.
fn as_text(demands: &[Demand], systems: &[Judged], notes: Vec<String>) -> String {
    let mut lines = Vec::new();
    for (demand, headroom) in demands.iter().zip(&systems[0].headrooms) {
        let label = demand.label.as_ref().map(|label| format!(" ({label})"));
        lines.push(format!(
            "line {}{}: {} is {}",
            demand.line,
            label.unwrap_or_default(),
            Numerals::Exact.tuple(&demand.point),
            brief_verdict(headroom.as_ref())
        ));
    }
    lines.push(String::new());
    lines.extend(notes);
    lines.extend(systems.iter().map(Judged::summary));
    lines.join("\n") + "\n"
}
