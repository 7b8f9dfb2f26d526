//! `srr simulate`.

use super::arguments::SimulateArguments;
use crate::Result;
use crate::notation::{counted, join};
use crate::queues::{Report, Routing};
use serde_json::json;

const USUAL_TIME: f64 = 100_000.0;
const MOST_USUAL_REQUESTS: f64 = 5e6;

pub fn run(arguments: &SimulateArguments) -> Result<String> {
    let mut scene = arguments.scene.scene_with_point("simulate")?;
    arguments.queues.apply_to(&mut scene)?;
    let choices = &scene.queues;

    let routing = Routing::new(&scene.system()?, &scene.point(), choices.policy)?;
    let time = choices.time_or(USUAL_TIME, MOST_USUAL_REQUESTS, routing.total_rate());
    let report = Report::of(routing, choices.seed, time)?;
    let notes = [scene.setup.code.notes(), report.notes()].concat();
    Ok(if arguments.json {
        as_json(&report, choices.seed, notes)
    } else {
        for_people(&report, notes)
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
        "completed": simulation.responses().0,
        "settles": routing.settles(),
        "headroom": routing.headroom.as_ref().map(ToString::to_string),
        "policy": routing.policy.name(),
        "time": simulation.time(),
        "seed": seed,
        "notes": notes,
    });
    format!("{answer}\n")
}

fn for_people(report: &Report, notes: Vec<String>) -> String {
    let simulation = &report.simulation;
    let policy = simulation.routing().policy.name();
    let mut lines = vec![format!(
        "{} ended by time {}, under the policy {policy}.",
        counted(simulation.responses().0, "request"),
        simulation.time()
    )];
    lines.extend(notes);
    lines.push(String::new());

    if let Some(response) = report.response {
        // Two digits of the error, and the mean to match.
        let places = (1.0 - response.error.log10().floor()).clamp(0.0, 15.0) as usize;
        lines.push(format!(
            "Mean response  {:.places$} ± {:.places$} (95%)",
            response.mean, response.error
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
