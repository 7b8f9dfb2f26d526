//! The timings of `docs/measurements.md`.
#![allow(clippy::unwrap_used, missing_docs)]

mod common;
mod full_lp;

use common::{Window, press};
use criterion::{Criterion, criterion_group, criterion_main};
use eframe::egui::{Key, Modifiers};
use full_lp::{full_lp, hard_point};
use srr::{Object, Rational, Scene, System};
use std::time::Duration;

fn verdicts(criterion: &mut Criterion) {
    for (n, k) in [(16, 8), (25, 10), (250, 10)] {
        let system = System::mds(n, k, k).unwrap();
        let point = hard_point(&system);
        criterion.bench_function(&format!("verdict G_{k}({n},{k})"), |b| {
            b.iter(|| system.verdict(&point).unwrap())
        });
        if n == 16 {
            let sets = system.recovery_sets().unwrap();
            criterion.bench_function("full LP G_8(16,8)", |b| {
                b.iter(|| assert!(full_lp(&system, &sets, &point)))
            });
        }
    }
}

fn regions(criterion: &mut Criterion) {
    for n in [6, 24] {
        let scene = format!(
            "system = {{ n = {n}, k = 3, i = 2 }}\npoint = [1.5, 0.5, 0.25]\nlayers = ['region', 'chain']"
        );
        let scene = Scene::from_toml(&scene).unwrap();
        criterion.bench_function(&format!("slider step with chain, n = {n}"), |b| {
            b.iter(|| srr::bench_internals::analyse(&scene).unwrap())
        });
    }

    let axes = [0, 1, 2].map(Object::from_index);
    for (n, k) in [(80, 29), (256, 128)] {
        let system = System::mds(n, k, k).unwrap();
        let point: Vec<Rational> = (0..k)
            .map(|object| Rational::from(1 + object % 9) / Rational::from(10))
            .collect();
        criterion.bench_function(&format!("slice G_{k}({n},{k})"), |b| {
            b.iter(|| system.section(&axes, &point).unwrap().volume())
        });
    }

    let system = System::mds(12, 6, 6).unwrap();
    criterion.bench_function("region and volume G_6(12,6)", |b| {
        b.iter(|| system.region().unwrap().volume())
    });
}

/// Each from nothing: building the code is part of the work.
fn wide_codes(criterion: &mut Criterion) {
    let named = |name| System::from_name(name, None).unwrap();
    for name in [
        "golay",
        "hamming:5",
        "simplex:6",
        "lrc:20,2,2",
        "reed-muller:2,5",
        "simplex:7",
    ] {
        let point = hard_point(&named(name));
        criterion.bench_function(&format!("verdict {name}"), |b| {
            b.iter(|| named(name).verdict(&point).unwrap())
        });

        let axes = [0, 1, 2].map(Object::from_index);
        let fixed = vec![Rational::ONE / Rational::from(4); point.len()];
        criterion.bench_function(&format!("slice {name}"), |b| {
            b.iter(|| named(name).section(&axes, &fixed).unwrap().volume())
        });
    }

    for name in ["golay", "lrc:12,2,2"] {
        let scene = Scene::from_toml(&format!("system = {{ code = '{name}' }}")).unwrap();
        let mut answer = srr::bench_internals::drag(&scene).unwrap();
        // The first rate goes to and fro across the boundary, by hundredths.
        let edge = hard_point(&named(name));
        let mut offsets = (0..20).chain((0..20).rev()).cycle();
        criterion.bench_function(&format!("drag {name}"), |b| {
            b.iter(|| {
                let mut point = edge.clone();
                point[0] =
                    &point[0] * Rational::from(90 + offsets.next().unwrap()) / Rational::from(100);
                answer(point).unwrap()
            })
        });
    }

    let golay = named("golay");
    let point: Vec<Rational> = hard_point(&golay)
        .iter()
        .map(|rate| rate * Rational::from(999) / Rational::from(1000))
        .collect();
    let sets = golay.recovery_sets().unwrap();
    criterion.bench_function("full LP golay", |b| {
        b.iter(|| assert!(full_lp(&golay, &sets, &point)))
    });

    // Each of these demands has rates from 0 to 1.5, in an irregular pattern.
    let rate = |place: usize| Rational::from(place * place % 151) / Rational::from(100);
    let demand = |row: usize| (0..12).map(|object| rate(12 * row + object)).collect();
    let table: Vec<Vec<Rational>> = (0..50).map(demand).collect();
    criterion.bench_function("table of 50 demands golay", |b| {
        b.iter(|| named("golay").headrooms(&table).unwrap())
    });
    criterion.bench_function("50 demands one by one golay", |b| {
        let alone = |point: &Vec<Rational>| named("golay").headroom(point).unwrap();
        b.iter(|| Vec::from_iter(table.iter().map(alone)))
    });
    let weights: Vec<Rational> = (1..=12).map(Rational::from).collect();
    criterion.bench_function("weighted sum golay", |b| {
        b.iter(|| named("golay").maximum(&weights).unwrap())
    });

    let rows = [
        [0, 0, 0, 1, 0, 2, 2, 1, 1, 2, 0, 2, 0, 2, 2, 0],
        [1, 2, 1, 2, 2, 1, 2, 1, 2, 1, 0, 0, 1, 1, 1, 1],
        [1, 2, 0, 2, 0, 0, 0, 0, 0, 1, 0, 0, 2, 2, 1, 2],
        [2, 2, 0, 1, 1, 2, 2, 1, 2, 1, 1, 1, 0, 1, 2, 2],
        [1, 2, 2, 0, 1, 1, 1, 2, 2, 1, 2, 1, 1, 1, 2, 2],
        [2, 2, 1, 1, 2, 0, 1, 2, 0, 2, 1, 1, 1, 1, 2, 2],
    ];
    criterion.bench_function("region of a random [16,6] code", |b| {
        b.iter(|| {
            System::from_matrix(&format!("{rows:?}"), Some(3))
                .unwrap()
                .region()
                .unwrap()
                .volume()
        })
    });
}

fn queues_and_designs(criterion: &mut Criterion) {
    for policy in ["split", "shortest"] {
        let scene = Scene::from_toml(&format!(
            "system = {{ n = 6, k = 3 }}\npoint = [1.5, 0.6, 0.4]\npolicy = '{policy}'"
        ))
        .unwrap();
        criterion.bench_function(&format!("a million requests, {policy}"), |b| {
            b.iter(|| srr::bench_internals::simulate(&scene, 4e5).unwrap())
        });
    }

    // All three families, with their proofs and their regions.
    for (name, demand) in [
        ("k = 3, 12 copies", "['4, 0, 0', '0, 4, 0', '0, 0, 4']"),
        (
            "k = 3, 12 servers",
            "['5.3, 1, 0.4', '0.7, 5.8, 1.2', '1, 0.5, 6.1', '2.5, 2.5, 2.5']",
        ),
        (
            "k = 4, 20 servers",
            "['9.5, 1, 0, 0.5', '0, 9, 2, 0', '1, 0, 8.5, 1.5', '0.5, 1, 1, 9', '3, 3, 3, 3']",
        ),
    ] {
        let scene = Scene::from_toml(&format!("view = 'design'\ndemand = {demand}")).unwrap();
        criterion.bench_function(&format!("design {name}"), |b| {
            b.iter(|| srr::bench_internals::analyse(&scene).unwrap())
        });
    }
}

fn frames(criterion: &mut Criterion) {
    let mut window = Window::new(
        "system = { n = 12, k = 3 }\npoint = [3, 1.4, 0.7]\nlayers = ['region', 'chain', 'point', 'legend', 'matching-simplex', 'achievable-simplex']",
    );
    criterion.bench_function("frame of an orbit", |b| {
        b.iter(|| window.frame(press(Modifiers::SHIFT, Key::ArrowLeft)))
    });
    let mut window =
        Window::new("system = { n = 12, k = 5 }\npoint = [2, 1, 0.5, 0.3, 0.2]\nview = 'chain'");
    criterion.bench_function("frame of the chain view", |b| {
        b.iter(|| window.frame(press(Modifiers::SHIFT, Key::ArrowLeft)))
    });

    let many = (0..128)
        .map(|object| ["2", "0.3", "0.6", "0.1"][if object == 0 { 0 } else { 1 + object % 3 }])
        .collect::<Vec<_>>()
        .join(", ");

    for (name, system, point) in [
        ("G_3(6,3)", "n = 6, k = 3", "2.3, 0.8, 0.3"),
        (
            "G_10(14,10)",
            "n = 14, k = 10",
            "1.5, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1",
        ),
        ("G_3(256,3)", "n = 256, k = 3", "50, 20, 0.5"),
        ("G_128(256,128)", "n = 256, k = 128", &many),
    ] {
        let methods = ["tiling", "slicing", "water-filling"];
        for (method, view) in methods
            .into_iter()
            .flat_map(|method| [(method, "region"), (method, "steps")])
        {
            let scene = format!(
                "system = {{ {system} }}\npoint = [{point}]\nmethod = '{method}'\nview = '{view}'\nstep = 999"
            );
            let mut window = Window::new(&scene);
            // Back and forth over the last beat, which has the fullest picture, so that every
            // frame is in motion.
            let mut keys = (0..).map(|frame| match frame % 80 {
                0 => press(Modifiers::NONE, Key::Comma),
                40 => press(Modifiers::NONE, Key::Period),
                _ => Vec::new(),
            });

            criterion.bench_function(&format!("frame of {method} {name}, {view}"), |b| {
                b.iter(|| window.frame(keys.next().unwrap()))
            });
        }
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(500)).measurement_time(Duration::from_secs(2));
    targets = verdicts, regions, wide_codes, queues_and_designs, frames
}
criterion_main!(benches);
