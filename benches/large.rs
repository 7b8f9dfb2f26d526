//! The time and memory of large codes and placements, as the tables of `docs/measurements.md`.
//! It needs no window: `cargo bench --no-default-features --bench large`.
#![allow(clippy::print_stdout, clippy::unwrap_used)]

mod full_lp;

use full_lp::{full_lp, hard_point};
use srr::{Object, Rational, System};
use std::hint::black_box;
use std::process::Command;
use std::time::{Duration, Instant};

/// The codes over GF(256) that have no name in the catalogue.
const MATRICES: [(&str, &str); 2] = [
    ("lrc-20-12.txt", include_str!("codes/lrc-20-12.txt")),
    (
        "vandermonde-20-10.txt",
        include_str!("codes/vandermonde-20-10.txt"),
    ),
];
const CODES: [&str; 5] = [
    "lrc:16,4,4",
    MATRICES[0].0,
    MATRICES[1].0,
    "reed-muller:2,6",
    "mixed:3,3,13",
];
const PLACEMENTS: [&str; 3] = [
    "random-placement:25,25,3,1",
    "random-placement:120,120,3,1",
    "random-placement:250,250,3,1",
];

fn build(name: &str) -> System {
    match MATRICES.iter().find(|(file, _)| *file == name) {
        Some((_, text)) => System::from_matrix(text, Some(256)).unwrap(),
        None => System::from_name(name, None).unwrap(),
    }
}

/// Does the work of `srr region --axes 1,2,3`, from building the code on.
fn report_region(name: &str) {
    let system = build(name);
    let origin = vec![Rational::ZERO; system.objects()];
    let slice = system.section(&[0, 1, 2].map(Object::from_index), &origin);
    black_box((
        system.recovery_set_counts(),
        system.intercepts().unwrap(),
        system.matching_number().unwrap(),
        slice.unwrap().volume(),
    ));
}

/// A point on the boundary whose rates differ by at most a factor of 3. In a placement, nearly all
/// servers are then full, which is the LP's hardest case.
fn even_point(system: &System) -> Vec<Rational> {
    let ray =
        Vec::from_iter((0..system.objects()).map(|object| Rational::from(5 + object * 7 % 11)));
    let headroom = system.headroom(&ray).unwrap().unwrap();
    ray.iter().map(|rate| rate * &headroom).collect()
}

/// Reads a number from a file of Linux's `/proc`: the first one after `key`.
fn from_proc(file: &str, key: &str) -> Option<u64> {
    let text = std::fs::read_to_string(format!("/proc/self/{file}")).ok()?;
    text.split_once(key)?
        .1
        .split_whitespace()
        .next()?
        .parse()
        .ok()
}

/// Repeats `work` for at least two seconds, and returns its mean time. That is CPU time on Linux,
/// which other programs disturb less, and elapsed time elsewhere.
fn time<T>(work: impl Fn() -> T) -> String {
    let start = Instant::now();
    let clock = || from_proc("schedstat", "").map_or_else(|| start.elapsed(), Duration::from_nanos);
    let (before, mut runs) = (clock(), 0);
    while start.elapsed() < Duration::from_secs(2) {
        black_box(work());
        runs += 1;
    }
    format!("{:.1?}", (clock() - before) / runs)
}

/// Times a verdict, including the building of the code, and the full LP just inside the same point.
fn time_verdict(name: &str, point: &[Rational]) -> String {
    let system = build(name);
    let share = Rational::from(999) / Rational::from(1000);
    let inside = Vec::from_iter(point.iter().map(|rate| rate * &share));
    let full = match system.recovery_sets() {
        Ok(sets) => {
            let time = time(|| assert!(full_lp(&system, &sets, &inside)));
            format!("{time}, with {} variables", sets.len())
        }
        Err(_) => "too many sets to list".into(),
    };
    format!("{} | {full}", time(|| build(name).verdict(point).unwrap()))
}

/// Returns the peak resident memory of a new process that reports the region and judges one point.
fn peak_memory(name: &str) -> String {
    let mut program = Command::new(std::env::current_exe().unwrap());
    String::from_utf8(program.args(["memory", name]).output().unwrap().stdout).unwrap()
}

fn main() {
    if let [_, task, name] = &Vec::from_iter(std::env::args())[..]
        && task == "memory"
    {
        report_region(name);
        let system = build(name);
        system.verdict(&even_point(&system)).unwrap();
        match from_proc("status", "VmHWM:") {
            Some(kibibytes) => print!("{:.1} MB", kibibytes as f64 * 1024e-6),
            None => print!("not measured"),
        }
        return;
    }

    println!("| Code | `srr region` | A verdict | The full LP | Peak memory |");
    for name in CODES.into_iter().chain(PLACEMENTS) {
        let point = if PLACEMENTS.contains(&name) {
            even_point
        } else {
            hard_point
        };
        println!(
            "| `{name}` | {} | {} | {} |",
            time(|| report_region(name)),
            time_verdict(name, &point(&build(name))),
            peak_memory(name)
        );
    }
}
