//! Long work: cancelling it, and keeping it out of the window's frames.

use super::User;
use crate::app::platform::Fake;
use crate::app::state::context::Request;
use crate::app::state::file_tasks::{Export, FileTask};
use crate::app::state::worker::Status;
use crate::export::{ExportOptions, Format};
use crate::figure::Target;
use crate::math::Rational;
use crate::notation::join;
use crate::scene::{Action, Scene};
use crate::tests::rates;
use eframe::egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;

const SCENE: &str = "system = { n = 4, k = 2, i = 1 }";

/// Returns a user who waits for both an export and an analysis, and so sees two Cancel buttons.
fn exporting_and_analysing() -> User {
    let mut user = User::open(SCENE);
    user.1.stall();
    let scene = user.scene().clone().into();
    let export = Export::Figure(scene, Format::Svg, ExportOptions::default());
    let request = Request::Do(FileTask::Export(export), Fake::path("figure.svg"));
    user.0.state_mut().outbox.requests.push(request);
    user.0.key_press(Key::I);
    user.0.run_steps(8);
    user
}

#[test]
fn each_cancel_button_stops_only_the_work_that_it_stands_beside() {
    for cancels_export in [true, false] {
        let mut user = exporting_and_analysing();
        let mut buttons = Vec::from_iter(user.0.get_all_by_label("Cancel"));
        buttons.sort_by_key(|button| button.rect().top() as i32);
        // The export's message is at the top of the window, and the analysis's is in the middle.
        let [of_export, of_analysis] = &buttons[..] else {
            panic!("there are {} Cancel buttons", buttons.len());
        };
        if cancels_export {
            of_export
        } else {
            of_analysis
        }
        .click();

        user.0.run_steps(2);
        user.1.resume();
        user.wait();
        let was_exported = user.1.machine().writes == [Fake::path("figure.svg")];
        let was_analysed = user.app().worker.status == Status::Current;
        assert_eq!(
            (was_exported, was_analysed),
            (!cancels_export, cancels_export)
        );
    }
}

#[test]
fn the_export_preview_is_made_in_the_background_and_ends_up_showing_the_last_choice() {
    let mut user = User::open(SCENE);
    user.chord(Modifiers::COMMAND, Key::E);
    assert!(user.sees("120 × "));

    user.1.stall();
    for choice in ["pixels", "mm"] {
        user.0.get_by_label(choice).click();
        user.0.run_steps(2);
    }
    assert!(user.app().dialogs.is_rendering_preview() && user.sees("120 × "));
    user.1.resume();
    user.wait();
    assert!(user.sees("120 × "));
    user.click("pixels");
    assert!(user.sees("1600 × "));

    user.click("Cancel");
    user.1.stall();
    user.0.key_press_modifiers(Modifiers::COMMAND, Key::E);
    user.0.run_steps(2);
    assert!(user.sees("Save…") && !user.sees("1600 × "));
}

/// Opens a slice with dozens of facets, and returns the label of each facet's row.
fn with_many_facets() -> (User, Vec<String>) {
    let capacities = join(
        (0..80).map(|server| format!("'{}/100'", 1 + server * 37 % 300)),
        ", ",
    );
    let user = User::open(&format!(
        "system = {{ n = 80, k = 40, capacity = [{capacities}] }}\naxes = [1, 2, 'rest']\nview = 'storage'"
    ));

    let geometry = &user.app().worker.analysis.geometry;
    let labels = Vec::from_iter(geometry.current.region.facets().iter().map(|facet| {
        let text = geometry
            .section
            .inequality_text(&facet.readable().halfspace);
        format!("Facet {text}")
    }));
    assert!(labels.len() > 30, "there are only {} facets", labels.len());
    (user, labels)
}

#[test]
fn a_facet_out_of_view_is_not_laid_out_until_it_is_pointed_at() {
    let (mut user, labels) = with_many_facets();
    let last_label = labels.last().unwrap();
    assert!(user.sees(&labels[0]) && !user.sees(last_label));
    let top = user.0.get_by_label(&labels[0]).rect().top();

    let geometry = user.app().worker.analysis.geometry.clone();
    let last = Target::facet(geometry.current.region.facets().last().unwrap());
    for _ in 0..20 {
        user.0.state_mut().outbox.pointed = Some(last.clone());
        user.0.step();
    }
    let row = user.0.get_by_label(last_label).rect();
    assert!((top..top + 270.0).contains(&row.top()) && !user.sees(&labels[0]));
}

#[test]
fn the_tab_key_reaches_every_facet() {
    let (mut user, labels) = with_many_facets();
    user.0.get_by_label(&labels[0]).focus();
    user.wait();
    for label in &labels[1..] {
        user.press(Key::Tab);
        assert!(user.0.get_by_label(label).is_focused(), "{label}");
    }
}

/// Returns a user who has switched to a code whose analysis does not finish.
fn waiting_for_a_slice() -> User {
    let mut user = User::open(SCENE);
    user.1.stall();
    user.1.machine().exempts_interims = true;
    let scene =
        Scene::from_toml("system = { code = 'lrc:8,2,2' }\npoint = [1, 1, 1, 0, 0, 0, 0, 0]");
    let request = Request::Load(scene.unwrap().into());
    user.0.state_mut().outbox.requests.push(request);
    user
}

/// Returns the volumes of the inner and the outer bound on screen.
fn bounds_shown(user: &User) -> Option<[Rational; 2]> {
    let picture = user.app().worker.so_far(user.scene()).picture?;
    let bounds = picture.geometry.approximation.as_ref()?;
    Some([bounds.inner_volume.clone(), bounds.outer_volume.clone()])
}

#[test]
fn a_slow_slice_gets_its_verdict_and_bounds_that_close_in() {
    let mut user = waiting_for_a_slice();
    user.run_until("the bounds", |user| bounds_shown(user).is_some());
    assert!(user.sees("✓ Servable") && user.sees("headroom"));
    let [first_inner, first_outer] = bounds_shown(&user).unwrap();
    user.0.run_steps(6);
    let [inner, outer] = bounds_shown(&user).unwrap();
    assert!(first_inner < inner && outer <= first_outer);
    assert!(user.sees("Only bounds") && user.sees("Region picture"));
    assert!(!user.sees("Volume") && !user.sees("Facet") && !user.sees("vertices"));

    user.1.resume();
    user.wait();
    let exact = &user.app().worker.analysis.geometry.current.volume;
    assert!(inner <= *exact && *exact <= outer);
    assert!(bounds_shown(&user).is_none() && !user.sees("Only bounds") && user.sees("Volume"));
}

#[test]
fn cancel_keeps_the_bounds_while_verdicts_go_on_and_an_export_has_the_region() {
    let mut user = waiting_for_a_slice();
    user.run_until("the bounds", |user| user.sees("Only bounds"));
    // A new panel finds its place in the frame after its first.
    user.0.run_steps(2);
    user.0.get_by_label("Cancel").click();
    user.0.run_steps(3);
    assert!(user.sees("the work was cancelled") && user.app().is_idle());
    let kept = bounds_shown(&user).unwrap();

    user.1.resume();
    user.request(Request::Act(Action::SetPoint(rates(
        "9, 1, 1, 0, 0, 0, 0, 0",
    ))));
    assert!(user.sees("✗ Not servable") && user.sees("Only bounds") && !user.sees("Volume"));
    assert_eq!(bounds_shown(&user), Some(kept));

    let (scene, options) = (user.scene().clone(), ExportOptions::default());
    let exact = scene.export(Format::Svg, &options).unwrap();
    let export = Export::Figure(scene.into(), Format::Svg, options);
    user.request(Request::Do(FileTask::Export(export), Fake::path("a.svg")));
    assert_eq!(user.1.text_of("a.svg").as_bytes(), exact);

    user.click("Try again");
    assert!(user.app().worker.status == Status::Current && user.sees("Volume"));
}

#[test]
fn moving_the_point_within_the_picture_does_not_start_a_slow_slice_again() {
    let mut user = waiting_for_a_slice();
    user.0.run_steps(10);
    let request = Request::Act(Action::SetPoint(rates("9, 1, 1, 0, 0, 0, 0, 0")));
    user.0.state_mut().outbox.requests.push(request);
    user.0.run_steps(10);
    assert!(user.sees("✗ Not servable") && user.sees("Only bounds"));
    assert_eq!(user.1.stalled_tasks(), 1);
}
