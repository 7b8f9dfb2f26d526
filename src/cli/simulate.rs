//! `srr simulate`: simulates the servers' queues, and estimates the mean response time.

use super::arguments::SimulateArguments;
use super::compared;
use crate::Result;
use crate::notation::{counted, join};
use crate::queues::{Estimate, Report, Routing};
use serde_json::json;

/// Returns the text to print.
pub fn run(arguments: &SimulateArguments) -> Result<String> {
    let mut scene = arguments.scene.scene_with_point("simulate")?;
    arguments.queues.apply_to(&mut scene)?;
    let choices = &scene.queues;

    let routing = Routing::new(&scene.system()?, &scene.point(), choices.policy)?;
    let time = choices.time_or(Report::default_time(&routing));
    let report = Report::of(routing, choices.seed, time)?;
    let mut notes = [scene.setup().notes(), report.notes()].concat();
    notes.extend(compared::note_on_leaving_out(&scene));
    Ok(if arguments.json {
        as_json(&report, choices.seed, notes)
    } else {
        as_text(&report, notes)
    })
}

fn as_json(report: &Report, seed: u64, notes: Vec<String>) -> String {
    let simulation = &report.simulation;
    let routing = simulation.routing();
    let answer = json!({
        "mean_response": report.response.map(|response| response.mean),
        "mean_response_error": report.response.map(|response| response.error),
        "utilisation": simulation.utilisation(),
        "backlog": simulation.lengths(),
        "completed": simulation.responses().count,
        "settles": routing.settles(),
        "headroom": routing.headroom.as_ref().map(ToString::to_string),
        "policy": routing.policy.name(),
        "time": simulation.time(),
        "seed": seed,
        "notes": notes,
    });
    format!("{answer}\n")
}

fn as_text(report: &Report, notes: Vec<String>) -> String {
    let simulation = &report.simulation;
    let policy = simulation.routing().policy.name();
    let mut lines = vec![format!(
        "{} ended by time {}, under the policy {policy}.",
        counted(simulation.responses().count, "request"),
        simulation.time()
    )];
    lines.extend(notes);
    lines.push(String::new());

    if let Some(response) = report.response {
        let confidence = if report.is_long_enough() {
            "95%"
        } else {
            "rough"
        };
        lines.push(format!(
            "Mean response  {} ({confidence})",
            interval(response)
        ));
    }
    let shares = simulation
        .utilisation()
        .into_iter()
        .map(|share| format!("{share:.3}"));
    lines.push(format!("Utilisation    {}", join(shares, ", ")));
    lines.push(format!(
        "Backlog        {}",
        join(simulation.lengths(), ", ")
    ));
    lines.join("\n") + "\n"
}

/// Formats an estimate with two significant digits of its error, and the mean to the same place.
fn interval(Estimate { mean, error }: Estimate) -> String {
    let text = |mean: f64, error: f64| {
        let places = (1.0 - error.log10().floor()).clamp(0.0, 15.0) as usize;
        format!("{mean:.places$} ± {error:.places$}")
    };
    if (1e-4..1e9).contains(&mean) {
        return text(mean, error);
    }
    let exponent = mean.log10().floor();
    let unit = 10f64.powf(exponent);
    format!("({}) × 1e{exponent}", text(mean / unit, error / unit))
}
