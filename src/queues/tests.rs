//! The simulation against what queueing theory knows.

use super::*;
use crate::code::System;
use crate::math::Rational;
use crate::service::Verdict;
use crate::tests::rates;

fn routing(system: &System, point: &str, policy: Policy) -> Routing {
    Routing::new(system, &rates(point), policy).unwrap()
}

fn run(system: &System, point: &str, policy: Policy, time: f64) -> Report {
    Report::of(routing(system, point, policy), 1, time).unwrap()
}

fn layout(text: &str) -> System {
    System::from_layout(text, None).unwrap()
}

fn assert_near(report: &Report, expected: f64) {
    let Estimate { mean, error } = report.response.unwrap();
    assert!(
        (mean - expected).abs() < 1.5 * error && error < 0.04 * expected,
        "{mean} ± {error} is not {expected}"
    );
}

#[test]
fn one_server_is_an_m_m_1_queue() {
    let system = layout("a, b").with_capacities(rates("2, 1")).unwrap();
    for policy in Policy::ALL {
        assert_near(&run(&system, "1.2, 0", policy, 1e5), 1.0 / (2.0 - 1.2));
    }
}

#[test]
fn two_servers_that_share_every_request_follow_the_fork_join_formula() {
    let load = 0.6;
    let report = run(
        &System::mds(2, 2, 0).unwrap(),
        "0.4, 0.2",
        Policy::Split,
        3e5,
    );
    assert_near(&report, (12.0 - load) / 8.0 / (1.0 - load));
}

#[test]
fn the_requests_in_the_system_obey_littles_law() {
    let system = System::mds(6, 3, 3).unwrap();
    for policy in [Policy::Split, Policy::Shortest] {
        let mut simulation = Simulation::new(routing(&system, "1.5, 0.6, 0.4", policy), 2);
        let mut open = 0;
        for time in 1..=50_000 {
            simulation.advance(time.into(), usize::MAX).unwrap();
            open += simulation.open_requests();
        }

        let responses = simulation.responses();
        let (completed, total) = (responses.count, responses.total_time);
        let ratio = (open as f64 / 50_000.0) / (2.5 * total / completed as f64);
        assert!((ratio - 1.0).abs() < 0.02, "{policy:?}: {ratio}");
    }
}

#[test]
fn under_split_the_utilisations_are_the_exact_loads() {
    let point = "1, 0.5, 0.25";
    let unequal = System::mds(5, 3, 2)
        .unwrap()
        .with_capacities(rates("1, 0, 2, 1, 1.5"))
        .unwrap();
    for system in [unequal, layout("{a, b}, {b, c}, a+c, a")] {
        let headroom = system.headroom(&rates(point)).unwrap().unwrap();
        let end: Vec<Rational> = rates(point).iter().map(|rate| rate * &headroom).collect();
        let Verdict::Servable(matching) = system.verdict(&end).unwrap() else {
            panic!("it is on the boundary")
        };

        let found = run(&system, point, Policy::Split, 1e5)
            .simulation
            .utilisation();
        for ((found, load), capacity) in found.iter().zip(matching.loads()).zip(system.capacities())
        {
            assert!(
                (found * capacity.to_f64() - (load / &headroom).to_f64()).abs() < 0.02,
                "{found}"
            );
        }
    }
}

#[test]
fn outside_the_shortest_queues_grow_as_the_prices_that_refuse() {
    let report = run(
        &System::mds(5, 3, 3).unwrap(),
        "2.6, 0, 0",
        Policy::Shortest,
        40_000.0,
    );
    assert!(report.response.is_none() && report.notes()[0].contains("do not settle"));

    let lengths = report.simulation.lengths();
    assert!(lengths[1] > 1500);
    for (length, price) in lengths.iter().zip([3.0, 1.0, 1.0, 1.0, 1.0]) {
        assert!(
            (*length as f64 / lengths[1] as f64 - price).abs() < 0.03,
            "{lengths:?}"
        );
    }
}

#[test]
fn copies_alone_have_a_smaller_headroom() {
    let system = layout("a, a, b, a+b");
    assert_eq!(
        routing(&system, "2.5, 0", Policy::Own).headroom,
        Some(Rational::ratio(4, 5))
    );
    assert!(routing(&system, "2.5, 0", Policy::Shortest).settles());

    let error = Routing::new(
        &System::mds(4, 2, 1).unwrap(),
        &rates("1, 0.1"),
        Policy::Own,
    )
    .unwrap_err();
    assert!(error.to_string().contains("object 2 has no copy"));
}

#[test]
fn queues_grow_while_a_server_is_down_and_drain_when_it_is_back() {
    let healthy = System::mds(3, 2, 2).unwrap();
    let failed = healthy.with_capacities(rates("0, 0, 1")).unwrap();
    for policy in Policy::ALL {
        let mut simulation = Simulation::new(routing(&healthy, "0.6, 0.3", policy), 3);
        let mut backlog_after = |system: &System, time: f64| {
            simulation.reroute(routing(system, "0.6, 0.3", policy));
            simulation.advance(time, usize::MAX).unwrap();
            simulation.lengths().iter().sum::<usize>()
        };
        assert!(
            backlog_after(&healthy, 500.0) < 30
                && backlog_after(&failed, 1000.0) > 300
                && backlog_after(&healthy, 4000.0) < 30
        );
    }
}

#[test]
fn a_run_depends_on_its_seed_and_not_on_where_it_pauses() {
    let system = System::mds(6, 3, 3).unwrap();
    let end = |seed, pauses: u32| {
        let mut simulation = Simulation::new(routing(&system, "2, 1, 0.5", Policy::Shortest), seed);
        for pause in 1..=pauses {
            while !simulation
                .advance(f64::from(300 * pause) / f64::from(pauses), 7)
                .unwrap()
            {}
        }
        (simulation.lengths(), simulation.responses())
    };
    assert_eq!(end(1, 1), end(1, 97));
    assert_ne!(end(1, 1), end(2, 1));
}

#[test]
fn an_overload_stops_at_the_limit_on_waiting_tasks() {
    let report = run(
        &System::mds(32, 32, 0).unwrap(),
        &vec!["100"; 32].join(","),
        Policy::Split,
        1e4,
    );
    let waiting: usize = report.simulation.lengths().iter().sum();
    assert!((Simulation::MAX_TASKS..Simulation::MAX_TASKS + 32).contains(&waiting));
    assert!(report.notes()[0].contains("which is the limit"));
}

#[test]
fn fast_servers_are_timed_as_exactly_late_in_a_run_as_early() {
    for capacities in ["1e12, 1e12", "1e12, 1e-100"] {
        let system = layout("a, b").with_capacities(rates(capacities)).unwrap();
        let report = run(&system, "1, 0", Policy::Split, 1e5);
        assert_near(&report, 1e-12);
        assert!((report.simulation.utilisation()[0] / 1e-12 - 1.0).abs() < 0.02);
    }
}

#[test]
fn the_usual_run_grows_with_the_load_and_a_shorter_one_is_warned_of() {
    let system = layout("a, b");
    let usual = |point| Report::default_time(&routing(&system, point, Policy::Split));
    assert_eq!(
        ["0, 0", "0.001, 0", "0.5, 0", "0.9, 0", "0.95, 0", "1, 0"].map(usual),
        [1e5, 2e6, 1e5, 19e4, 78e4, 1e5]
    );
    assert_eq!(usual("0.99, 0"), 5e6 / 0.99);

    let notes = |point, time| run(&system, point, Policy::Split, time).notes().concat();
    assert!(notes("0.95, 0", 35_000.0).contains("too short for a 95% interval"));
    assert!(notes("0.8, 0", 44_000.0).contains("--time 45000 "));
    assert_eq!(notes("0.8, 0", 45_000.0), "");
    assert!(notes("0.999, 0", 1000.0).contains("No run within the limits"));
}

#[test]
fn only_a_slow_server_that_gets_requests_calls_for_a_long_run() {
    for (text, capacities, is_reached) in [
        ("a, b", "1, 1e-6", [false, false, false]),
        ("a, a, b, c, b+c", "1, 1, 1, 1, 1e-6", [false, false, false]),
        ("a, b, a+b", "1, 0, 1e-6", [false, false, false]),
        ("a, b, a+b", "1, 1, 1e-6", [true, true, false]),
        ("a, a, b", "1, 1e-6, 1", [true, true, true]),
    ] {
        let system = layout(text).with_capacities(rates(capacities)).unwrap();
        let point = ["0.5", "0", "0"][..system.objects()].join(",");
        let is_warned = |policy| !run(&system, &point, policy, 6000.0).notes().is_empty();
        assert_eq!(
            Policy::ALL.map(is_warned),
            is_reached,
            "{text} at {capacities}"
        );
    }
}

#[test]
fn the_shortest_run_without_a_warning_covers_the_true_mean() {
    let routing = routing(&layout("a, b"), "0.5, 0", Policy::Split);
    let time = Report::min_time(&routing);
    let covers = |&seed: &u64| {
        let report = Report::of(routing.clone(), seed, time).unwrap();
        let Estimate { mean, error } = report.response.unwrap();
        (mean - 2.0).abs() <= error
    };
    let covered = (1..=400).filter(covers).count();
    assert!((372..=394).contains(&covered), "{covered} of 400");
}
