//! The queues in the window: playing, pausing, and changing things while they run.

use super::User;
use crate::figure::Target;
use crate::queues::Policy;
use crate::scene::Needs;
use crate::views;
use eframe::egui::accesskit::Role;
use eframe::egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;

const SCENE: &str = "system = { n = 4, k = 2 }\npoint = [1.5, 0.5]\nview = 'queues'\npolicy = 'shortest'\nspeed = 100";

fn run_to(user: &mut User, time: f64) -> usize {
    user.run_until("the queues", |user| {
        user.app().queues.simulation().unwrap().time() >= time
    });
    user.app()
        .queues
        .simulation()
        .unwrap()
        .lengths()
        .iter()
        .sum()
}

#[test]
fn queues_grow_when_the_demand_leaves_the_region_and_drain_when_it_returns() {
    let mut user = User::open(SCENE);
    user.press(Key::P);
    assert!(run_to(&mut user, 200.0) < 40);

    user.enter("λ₁, typed", "3.5");
    let now = user.app().queues.simulation().unwrap().time();
    assert!(run_to(&mut user, now + 300.0) > 200);

    user.enter("λ₁, typed", "0.5");
    assert!(run_to(&mut user, now + 3000.0) < 40);
}

#[test]
fn a_click_fails_a_server_without_starting_over() {
    let mut user = User::open(SCENE);
    user.press(Key::P);
    run_to(&mut user, 100.0);

    let place = user.find(views::queues::STACKS, |target| {
        matches!(target, Target::Server(_))
    });
    user.drag(&[place, place]);
    user.0.step();
    let simulation = user.app().queues.simulation().unwrap();
    assert!(simulation.routing().capacities[0] == 0.0 && simulation.time() > 100.0);
}

#[test]
fn a_pause_gives_the_scene_that_very_moment_and_another_view_stops_the_run() {
    let mut user = User::open(SCENE);
    user.press(Key::P);
    run_to(&mut user, 150.0);
    user.press(Key::P);

    let app = user.app();
    let still = &app.worker.analysis.queueing().unwrap().still;
    assert!(still.time() >= 150.0 && !app.queues.is_playing);
    assert_eq!(
        still.responses(),
        app.queues.simulation().unwrap().responses()
    );

    user.press(Key::P);
    user.press(Key::Num1);
    assert!(user.scene().view.needs != Needs::Queues && !user.app().queues.is_playing);
}

#[test]
fn a_clicker_starts_the_queues_and_takes_that_back_and_the_speed_keys_change_the_scene() {
    let mut user = User::open(SCENE);
    user.press(Key::PageDown);
    assert!(user.app().queues.is_playing && user.scene().step.is_none());
    user.press(Key::PageUp);
    assert!(user.app().queues.simulation().is_none());

    user.press(Key::OpenBracket);
    assert!(user.scene().queues.speed == 10 && user.app().playback.speed == 1.0);
}

#[test]
fn the_toolbar_sets_the_policy_the_speed_and_the_seed_and_has_no_field_in_lecture_mode() {
    let mut user = User::open(SCENE);
    user.click("split");
    user.click("3×");
    user.0.get_by_role(Role::SpinButton).focus();
    user.wait();
    user.chord(Modifiers::COMMAND, Key::A);
    user.0.get_by_role(Role::SpinButton).type_text("7");
    user.press(Key::Enter);
    let choices = &user.scene().queues;
    assert_eq!(
        (choices.policy, choices.speed, choices.seed),
        (Policy::Split, 3, 7)
    );

    user.press(Key::F5);
    assert!(user.sees("shortest") && user.sees("time ") && !user.sees("Seed"));
}
