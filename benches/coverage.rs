//! How often the 95% interval of `srr simulate` covers the true mean, over 400 seeds. It fails if a
//! run that gets no warning is covered less than 93% of the time.
//!
//! Each load is run for the default time, and for the shortest time that gets no warning. Rows of over
//! a million requests a seed are run only with `-- --all`.
#![allow(clippy::print_stdout)]

use serde_json::Value;
use std::process::{Command, ExitCode};

const SEEDS: u32 = 400;
const MIN_COVERAGE: f64 = 93.0;
const MAX_QUICK_REQUESTS: f64 = 1e6;

fn simulate(flags: &str) -> Value {
    let output = Command::new(env!("CARGO_BIN_EXE_srr"))
        .args(["simulate", "--json"])
        .args(flags.split_whitespace())
        .output()
        .expect("srr runs");
    serde_json::from_slice(&output.stdout).expect("srr prints JSON")
}

fn number(answer: &Value, field: &str) -> f64 {
    answer[field].as_f64().expect("the field is a number")
}

/// The time that the warning on a very short run asks for.
fn shortest_time(system: &str) -> f64 {
    let notes = simulate(&format!("{system} --time 100"))["notes"].to_string();
    let mut words = notes.split(' ').skip_while(|word| *word != "--time");
    let time = words.nth(1).and_then(|word| word.parse().ok());
    time.expect("the warning names a time")
}

/// In percent.
fn coverage(flags: &str, true_mean: f64) -> f64 {
    let covers = |seed: &u32| {
        let answer = simulate(&format!("{flags} --seed {seed}"));
        (number(&answer, "mean_response") - true_mean).abs()
            <= number(&answer, "mean_response_error")
    };
    100.0 * (1..=SEEDS).filter(covers).count() as f64 / f64::from(SEEDS)
}

fn main() -> ExitCode {
    let runs_all = std::env::args().any(|argument| argument == "--all");
    let single = [0.5, 0.8, 0.9, 0.95, 0.98, 0.99].map(|load| ("M/M/1", 2, load, 1.0));
    // Nelson and Tantawi give the mean of two servers that both work on every request.
    let fork_join = [0.5, 0.9].map(|load| ("fork-join", 0, load, (12.0 - load) / 8.0));

    let mut is_met = true;
    println!("queue      load  run            time  warned  coverage");
    for (queue, i, load, factor) in single.into_iter().chain(fork_join) {
        let system = format!("-n 2 -k 2 -i {i} --point {load},0");
        let shortest = shortest_time(&system);
        let usual = simulate(&system);
        let usual_time = number(&usual, "time");

        let mut runs = vec![("default", usual_time, usual["notes"][0].is_string())];
        if shortest != usual_time {
            runs.push(("shortest", shortest, false));
        }
        for (run, time, is_warned) in runs {
            let mut result = "not run".into();
            if runs_all || time * load <= MAX_QUICK_REQUESTS {
                let percent = coverage(&format!("{system} --time {time}"), factor / (1.0 - load));
                is_met &= is_warned || percent >= MIN_COVERAGE;
                result = format!("{percent:.2}%");
            }
            let warned = if is_warned { "yes" } else { "no" };
            println!("{queue:9}  {load:4.2}  {run:8}  {time:9.0}  {warned:6}  {result}");
        }
    }
    ExitCode::from(u8::from(!is_met))
}
