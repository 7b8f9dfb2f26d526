//! Sliders, fields, the pictures and the transport.

use super::User;
use crate::app::state::commands::Command;
use crate::app::state::context::Request;
use crate::app::state::worker::Status;
use crate::code::{Mds, Server};
use crate::figure::{Shape, Target};
use crate::math::Rational;
use crate::scene::{Action, Camera, CodeChoice, Form, Moment, View};
use crate::tests::{number, rates};
use crate::views;
use eframe::egui::{Key, Modifiers, pos2, vec2};
use egui_kittest::kittest::Queryable;

const FIGURE_8: &str = "system = { n = 5, k = 3 }\npoint = [1.9, 0.6, 0.5]";
const FOUR_TWO: &str = "system = { n = 4, k = 2 }\npoint = [1, 0.5]";

fn family(user: &User) -> (usize, usize, usize) {
    user.scene()
        .setup()
        .code
        .place_in_chain()
        .map(|mds| (mds.n(), mds.k(), mds.i()))
        .unwrap()
}

#[test]
fn a_slider_updates_during_the_drag_and_the_drag_is_one_undo_step() {
    let mut user = User::open(FIGURE_8);
    let path = [1.0, 0.66, 0.33, 0.0].map(|share| user.along("i systematic", share));
    let seen: Vec<usize> = user
        .drag(&path)
        .iter()
        .map(|scene| scene.setup().code.place_in_chain().unwrap().i())
        .collect();

    assert_eq!(seen, [2, 1, 0]);
    assert!(user.sees("Facet λ₁ + λ₂ + λ₃ ≤ 5/3") && user.sees("Not servable"));
    user.chord(Modifiers::COMMAND, Key::Z);
    assert!(family(&user) == (5, 3, 3) && user.sees("Theorem 6") && !user.app().history.can_undo());
    user.chord(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    assert_eq!(family(&user), (5, 3, 0));
}

#[test]
fn sliders_cannot_reach_an_invalid_system() {
    let mut user = User::open(FIGURE_8);
    for (slider, share, expected) in [
        ("n servers", 1.0, (256, 3, 3)),
        ("k objects", 1.0, (256, 256, 256)),
        ("n servers", 0.0, (2, 2, 2)),
    ] {
        user.drag(&[user.along(slider, share)]);
        assert_eq!(family(&user), expected);
    }
}

#[test]
fn sliders_work_from_the_keyboard() {
    let mut user = User::open(FIGURE_8);
    for (slider, key) in [("n servers", Key::ArrowRight), ("λ₂", Key::ArrowLeft)] {
        user.0
            .get_by_role_and_label(eframe::egui::accesskit::Role::Slider, slider)
            .focus();
        user.wait();
        user.press(key);
    }
    assert_eq!(
        (family(&user), &user.scene().point, user.scene().step),
        ((6, 3, 3), &rates("1.9,0.55,0.5"), None)
    );
}

#[test]
fn a_bad_value_is_named_beside_its_field_and_changes_nothing() {
    let mut user = User::open(FIGURE_8);
    let before = user.scene().clone();
    for (field, text, message) in [
        ("k objects, typed", "9", "k = 9 is more than n = 5"),
        ("i systematic, typed", "4", "i = 4 is more than k = 3"),
        ("n servers, typed", "257", "n = 257 is out of range"),
        ("λ₁, typed", "1/0", "\"1/0\" divides by zero"),
        ("λ₂, typed", "-1", "\"-1\" is negative"),
    ] {
        user.enter(field, text);
        assert!(user.sees(message) && *user.scene() == before, "{message}");
    }

    user.enter("λ₁, typed", "21/10");
    assert!(!user.sees("divides by zero") && user.sees("2.1 + 0.6 + 0.5 = 3.2 > 3"));
}

#[test]
fn the_transport_steps_both_ways_scrubs_and_plays_to_the_end() {
    let mut user = User::open(FIGURE_8);
    for (button, sentence) in [
        ("To the start", "each bar is the capacity of a server"),
        ("Step forward", "Greedy matching. Each object sends"),
        ("Step forward", "fills its own server"),
        ("Step forward", "The parities are still unused"),
        ("Step back", "fills its own server"),
    ] {
        user.click(button);
        user.0.run_steps(12);
        assert!(user.sees(sentence), "{sentence}");
    }

    user.drag(&[user.along("Time", 0.95)]);
    assert_eq!(user.scene().step, Some(Moment::after(3)));
    user.click("Slicing");
    user.click("To the start");
    user.click("Play or pause");

    let times: Vec<f64> = (0..700)
        .map(|_| (user.0.step(), user.app().playback.time.unwrap()).1)
        .collect();

    assert!(
        times
            .windows(2)
            .all(|pair| (0.0..0.2).contains(&(pair[1] - pair[0]))),
        "motion is smooth"
    );
    assert!(
        !user.app().playback.is_playing
            && user.sees("Slicing falls short by 4/15, yet tiling serves this λ")
    );
}

#[test]
fn the_playhead_goes_to_the_end_of_the_new_steps_when_the_demand_changes() {
    let mut user = User::open(&format!("{FIGURE_8}\nstep = 2"));
    user.drag(&[user.along("λ₁", 0.95)]);
    let steps = user.app().worker.analysis.answer.step_count();
    assert!(steps > 2 && user.sees("No method can serve"));
    assert_eq!(user.scene().step, Some(Moment::after(steps)));

    user.click("To the start");
    user.drag(&[user.along("λ₁", 0.5)]);
    assert_eq!(user.scene().step, Some(Moment::START));

    // In lecture mode, a proof that is under way keeps its place.
    user.press(Key::F5);
    user.press(Key::PageDown);
    let place = user.scene().step;
    user.drag(&[user.along("λ₁", 0.6)]);
    assert!(place != Some(Moment::START) && user.scene().step == place);
}

#[test]
fn the_inequalities_can_show_the_papers_names() {
    let mut user = User::open(FIGURE_8);
    assert!(!user.sees("node capacity, "));
    user.click("Show the paper's names");
    assert!(user.sees("node capacity, 𝒜 = {2}") && user.sees("vertex cover"));
}

#[test]
fn dragging_the_point_snaps_to_tidy_rates_the_boundary_and_vertices() {
    let mut user = User::open(FOUR_TWO);
    let projection = user.figure(views::region::PANE).solid.unwrap().projection;
    let place = |point: &str| {
        projection
            .screen(&projection.world(&rates(point)))
            .map(|x| x as f32)
    };

    let path = ["1,0.5", "0.503,1.198", "1.41,1.61", "2.02,1.03", "2.5,2"]
        .map(|point| pos2(place(point).x, place(point).y));
    let points: Vec<_> = user
        .drag(&path)
        .into_iter()
        .map(|scene| scene.point)
        .collect();

    assert_eq!(points, ["0.5,1.2", "1.4,1.6", "2,1", "2.5,2"].map(rates));
    assert_eq!(user.scene().camera, Camera::default());
}

#[test]
fn in_space_the_point_drags_and_the_rest_orbits() {
    let mut user = User::open(FIGURE_8);
    let point = user.find(views::region::PANE, |target| *target == Target::Point);
    user.drag(&[point, point + vec2(30.0, -40.0)]);
    assert!(user.scene().point[2] > number("0.6") && user.scene().camera == Camera::default());
    user.drag(&[
        point + vec2(0.0, 60.0),
        point + vec2(50.0, 60.0),
        point + vec2(100.0, 60.0),
    ]);
    assert!(user.scene().camera.azimuth < Camera::default().azimuth - 15.0);
    user.click("Reset view");
    assert_eq!(user.scene().camera, Camera::default());
}

#[test]
fn a_plot_pans_with_the_pointer() {
    let mut user = User::open(FOUR_TWO);
    let origin = |user: &User| {
        user.figure(views::region::PANE)
            .solid
            .unwrap()
            .projection
            .origin
    };
    let before = origin(&user);
    user.drag(&[pos2(900.0, 350.0), pos2(880.0, 360.0), pos2(840.0, 380.0)]);
    assert!((origin(&user) - before - crate::figure::pos(-60.0, 30.0)).norm() < 0.1);
}

#[test]
fn a_facet_and_its_inequality_light_each_other_and_show_the_prices() {
    let mut user = User::open(FIGURE_8);
    user.0.get_by_label("Facet 3λ₁ + λ₂ + λ₃ ≤ 7").hover();
    user.wait();
    assert!(user.sees("Server prices: 3, 1, 1, 1, 1"));
    let facet = user.find(
        views::region::PANE,
        |target| matches!(target, Target::Facet(plane, _) if plane.bound == number("3")),
    );
    user.0.hover_at(facet);
    user.wait();
    assert!(user.sees("Server prices: 1, 1, 1, 0, 0"));
}

#[test]
fn a_symbol_in_a_picture_has_a_tooltip() {
    for (choice, pane, text, meaning) in [
        (
            "method = 'slicing'",
            views::steps::PANE,
            "α₁ = 1 − λ₂ = 0.4",
            "α: The thickness of a slice",
        ),
        (
            "view = 'duality'",
            views::duality::PANE,
            "d = 1",
            "d: A server's price",
        ),
        (
            "view = 'region'",
            views::region::PANE,
            "outer bound, Σλ ≤ ν* = 3",
            "ν*, τ*: The sizes",
        ),
    ] {
        let mut user = User::open(&format!("{FIGURE_8}\n{choice}"));
        let at = user
            .figure(pane)
            .shapes
            .iter()
            .find_map(|shape| match shape {
                Shape::Text(label) if label.text == text => Some(label.bounds().centre()),
                _ => None,
            });

        user.0
            .hover_at(at.map(|at| pos2(at.x as f32, at.y as f32)).expect(text));
        user.0.run_steps(15);
        assert!(user.sees(meaning), "{text}");
    }
}

#[test]
fn a_bar_is_clicked_to_fail_and_dragged_to_grow() {
    let mut user = User::open(FOUR_TWO);
    let bar = |user: &User, server| {
        user.find(views::steps::PANE, |target| {
            *target == Target::Server(Server(server))
        })
    };
    user.drag(&[bar(&user, 3)]);
    assert!(user.scene().setup().capacities == rates("1,1,1,0") && user.sees("Facet λ₁ + λ₂ ≤ 2"));
    let third = bar(&user, 2);
    user.drag(&[third, third - vec2(0.0, 20.0), third - vec2(0.0, 60.0)]);
    assert!(user.scene().setup().capacities[2] > Rational::ONE);
}

#[test]
fn a_matching_by_hand_moves_the_point_and_can_overflow() {
    let mut user = User::open(FOUR_TWO);
    user.click("How?");
    user.click("By hand");
    for preset in ["w₁", "w₂"] {
        user.click(preset);
        assert!(user.sees("it serves λ = wS = (1.5, 0.75)"));
    }
    user.enter("a from {1}, typed", "1");
    assert!(user.sees(
        "λ = wS = (2, 0.75), but they are not a matching: the load exceeds the capacity on {1}"
    ));

    let edge = user.find(
        views::hypergraph::PANE,
        |target| matches!(target, Target::Edge(set) if set.servers.to_string() == "{1, 4}"),
    );
    user.drag(&[edge, edge + vec2(0.0, 30.0), edge + vec2(0.0, 200.0)]);
    assert!(user.sees("it serves λ = wS = (2, 0.25)"));
}

#[test]
fn a_click_in_the_atlas_goes_there() {
    let mut user = User::open(FIGURE_8);
    user.click("Atlas");
    user.drag(&[user.find(views::atlas::PANE, |target| {
        *target == Target::System(Mds::clamped(7, 3, 1))
    })]);
    assert_eq!(
        (family(&user), user.scene().view),
        ((7, 3, 1), View::REGION)
    );
}

#[test]
fn a_typed_layout_is_compared_with_the_pinned_code() {
    let mut user = User::open("system = { n = 4, k = 2 }\npoint = [2, 2]\nmethod = 'tiling'");
    user.chord(Modifiers::COMMAND, Key::P);
    user.chord(Modifiers::COMMAND, Key::M);
    user.fill("Code text", "a, a, b, b+");
    assert!(user.sees("server 4"));
    user.enter("Code text", "a, a, b, b");
    assert!(
        user.sees("✓ λ")
            && user.sees("✗ λ")
            && user.sees("Read over GF(2)")
            && user.sees("tiling needs an MDS code")
    );
}

#[test]
fn slow_work_never_shows_the_old_verdict_and_can_be_cancelled() {
    let mut user = User::open(FIGURE_8);
    let code = CodeChoice::given(Form::Name, "simplex:6", None).unwrap();
    user.1.stall();
    // A step needs the analysis, so asking for one starts the work before the cancel arrives in the
    // same frame.
    let requests = [
        Request::Act(Action::SetCode(code)),
        Request::Run(Command::Next),
        Request::CancelAnalysis,
    ];

    user.0.state_mut().outbox.requests.extend(requests);
    user.wait();
    assert!(matches!(&user.app().worker.status, Status::Failed(error) if error.is_cancelled()));
    assert!(user.sees("No result") && !user.sees("Servable"));
    user.1.resume();
    user.chord(Modifiers::COMMAND, Key::Z);
    assert!(user.sees("✓ Servable"));
}

#[test]
fn an_idle_window_asks_for_nothing() {
    let mut user = User::open(FIGURE_8);
    user.press(Key::C);
    user.pause();
    user.0.run_steps(10);

    let before = user.app().worker.analysis.geometry.clone();
    user.0.run_steps(3);
    assert!(
        user.0
            .output()
            .viewport_output
            .values()
            .all(|viewport| viewport.repaint_delay == std::time::Duration::MAX)
    );

    assert!(std::sync::Arc::ptr_eq(
        &before,
        &user.app().worker.analysis.geometry
    ));
}

#[test]
fn dragging_n_below_k_and_back_restores_all_that_it_pushed_away() {
    let scene = "system = { n = 6, k = 5, i = 4, capacity = [1, 1, 1, 1, 0, 2] }\npoint = [1, 0.5, 0.4, 0.3, 0.2]\naxes = [2, 4, 5]";
    let mut user = User::open(scene);
    let before = user.scene().clone();

    // The slider is logarithmic, from 2 to 256.
    let six = 3f32.ln() / 128f32.ln();
    let scenes =
        user.drag(&[six, 0.1, 0.0, six + 0.02].map(|share| user.along("n servers", share)));
    assert_eq!(scenes[1].setup().code.size(), (2, 2));
    assert_eq!(*user.scene(), before);
}
