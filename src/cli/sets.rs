//! `srr sets`: lists each object's recovery sets, with their counts by size.

use super::arguments::SetsArguments;
use super::exact_strings;
use crate::Result;
use crate::analysis::Facts;
use crate::code::{Object, RecoverySet, Server};
use crate::math::Rational;
use crate::notation::{counted, join};
use crate::scene::Setup;
use serde_json::{Value, json};
use std::collections::BTreeMap;

/// The number of recovery sets of each size that occurs.
type Counts = BTreeMap<usize, Rational>;

struct Report {
    /// The recovery sets of each object, in order.
    sets: Vec<Vec<RecoverySet>>,
    counts: Vec<Counts>,
    notes: Vec<String>,
}

/// Returns the text to print.
pub fn run(arguments: &SetsArguments) -> Result<String> {
    let scene = arguments.scene.scene()?;
    // The sets do not depend on the capacities, so the answer says nothing of those.
    let setup = Setup {
        max_set_size: scene.setup().max_set_size,
        ..Setup::new(scene.setup().code.clone())
    };
    let system = setup.build()?;

    let mut sets = vec![Vec::new(); system.objects()];
    for set in system.recovery_sets()? {
        sets[set.object.0].push(set);
    }
    let mut notes = Facts::notes_on(&setup, &system);
    if scene.setup().capacities.iter().any(Rational::is_zero) {
        notes.push("The sets that have a failed server are listed too.".into());
    }
    notes.extend(super::compared::note_on_leaving_out(&scene));

    let report = Report {
        sets,
        counts: system.count_recovery_sets_by_size()?,
        notes,
    };
    Ok(if arguments.json {
        as_json(report)
    } else {
        as_text(report, &setup)
    })
}

fn numbers(set: &RecoverySet) -> impl Iterator<Item = usize> {
    set.servers().map(Server::number)
}

fn as_json(report: Report) -> String {
    let by_size = |counts: &Counts| {
        let entry = |(size, count): (&usize, &Rational)| (size.to_string(), count.to_string());
        Value::from_iter(counts.iter().map(entry))
    };
    let totals: Vec<Rational> = report.sets.iter().map(|sets| sets.len().into()).collect();
    let others = json!({
        "recovery_sets": exact_strings(&totals),
        "counts_by_size": Value::from_iter(report.counts.iter().map(by_size)),
        "notes": report.notes,
    });

    // The sets can have millions of numbers, which would take far more memory as `Value`s.
    let set = |set: &RecoverySet| format!("[{}]", join(numbers(set), ","));
    let of_object = |sets: &Vec<RecoverySet>| format!("[{}]", join(sets.iter().map(set), ","));
    let sets = join(report.sets.iter().map(of_object), ",");
    format!("{{\"sets\":[{sets}],{}\n", &others.to_string()[1..])
}

fn as_text(report: Report, setup: &Setup) -> String {
    let mut all = Counts::new();
    for (&size, count) in report.counts.iter().flatten() {
        *all.entry(size).or_default() += count;
    }

    let mut lines = vec![format!(
        "{}: {}",
        setup.code_name('Γ'),
        setup.code.summary()
    )];
    lines.extend(report.notes);
    lines.push(format!("\nIn all, {}", describe(&all)));
    for object in Object::all(report.sets.len()) {
        lines.push(format!(
            "\nObject {} ({}) has {}",
            object.number(),
            setup.code.object_name(object),
            describe(&report.counts[object.0])
        ));
        let sets = report.sets[object.0].iter();
        lines.extend(sets.map(|set| format!("  {{{}}}", join(numbers(set), ", "))));
    }
    lines.join("\n") + "\n"
}

/// Writes counts as "4 recovery sets: 1 of size 1, 3 of size 2".
fn describe(counts: &Counts) -> String {
    if counts.is_empty() {
        return "no recovery set".into();
    }
    let by_size = counts
        .iter()
        .map(|(size, count)| format!("{count} of size {size}"));
    let total: Rational = counts.values().sum();
    format!(
        "{}: {}",
        counted(total, "recovery set"),
        join(by_size, ", ")
    )
}
