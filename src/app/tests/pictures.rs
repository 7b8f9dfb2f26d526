//! The space that the pictures get, and pointer gestures on the solid and the chain.

use super::User;
use crate::app::Launch;
use crate::app::state::context::Request;
use crate::figure::{Area, Target};
use crate::math::Numerals;
use crate::scene::{Camera, Lecture};
use crate::tests::{number, rates};
use crate::views;
use eframe::egui::{Key, Rect, accesskit::Role, vec2};
use egui_kittest::kittest::Queryable;

fn open(scene: &str) -> User {
    let mut user = User::open(scene);
    user.click("Not now");
    user
}

fn share_of_window(user: &User) -> f64 {
    let area = |(area, target): &(Area, Target)| match (area, target) {
        (Area::Convex(corners), Target::Facet(..)) => {
            let fan = corners
                .windows(2)
                .map(|side| (side[0] - corners[0]).perp(&(side[1] - corners[0])));
            fan.sum::<f64>().abs() / 2.0
        }
        _ => 0.0,
    };

    user.figure(views::region::PANE)
        .hit_areas
        .iter()
        .map(area)
        .sum::<f64>()
        / (1440.0 * 900.0)
}

#[test]
fn the_region_between_its_simplices_covers_7_percent_of_the_window() {
    for point in ["", "point = [1.9, 0.95, 0.45]"] {
        let share = share_of_window(&open(&format!("system = {{ n = 6, k = 3 }}\n{point}")));
        assert!(share >= 0.07, "{share} {point}");
    }
}

#[test]
fn the_stage_takes_room_only_for_what_it_has_to_show() {
    let mut user = open("system = { n = 6, k = 3 }");
    let height = |user: &mut User| {
        user.0.run_steps(5);
        user.0
            .query_by_label("Steps picture")
            .map_or(0.0, |stage| stage.rect().height())
    };
    assert_eq!(height(&mut user), 0.0);
    user.enter("λ₁, typed", "2");

    let at_rest = height(&mut user);
    user.press(Key::Home);
    assert!(at_rest > 80.0 && height(&mut user) > 2.0 * at_rest);
    user.press(Key::End);
    assert_eq!(height(&mut user), at_rest);
}

#[test]
fn a_handle_moves_one_rate_and_stops_exactly_on_the_boundary() {
    let mut user = open("system = { n = 6, k = 3 }\npoint = ['4/3', '5/7', '0.2']");
    let handle = user.find(views::region::PANE, |target| *target == Target::Rate(2));
    let path: Vec<_> = (0..40)
        .map(|step| handle + vec2(step as f32, -5.0 * step as f32))
        .collect();
    let scenes = user.drag(&path);

    assert!(
        scenes.iter().all(|scene| scene.point[..2] == rates("4/3, 5/7") && scene.camera == Camera::default())
    );
    // 3 × 4/3 + 5/7 + 3λ₃ = 10.
    assert!(scenes.iter().any(|scene| scene.point[2] == number("37/21")));
    assert!(user.scene().point[2] > number("2"));
}

#[test]
fn a_click_on_a_facet_puts_the_point_there_and_a_double_click_leaves_it() {
    let mut user =
        open("system = { n = 6, k = 3 }\npoint = [0.1, 0.1, 0.1]\ncamera = { azimuth = 50 }");
    let facets = user
        .app()
        .worker
        .analysis
        .geometry
        .current
        .region
        .facets()
        .to_vec();
    for facet in &facets {
        let at = user.find(views::region::PANE, |target| {
            *target == Target::facet(facet)
        });
        user.drag(&[at]);
        user.0.run_steps(8);

        let analysis = &user.app().worker.analysis;
        assert_eq!(analysis.tight_facets(), [facet]);
        let projection = user.figure(views::region::PANE).solid.unwrap().projection;
        let drawn = projection.screen(&projection.world(&user.scene().point));
        assert!((drawn - crate::figure::pos(at.x.into(), at.y.into())).norm() < 12.0);
    }

    let before = user.scene().point.clone();
    let at = user.find(views::region::PANE, |target| {
        *target == Target::facet(&facets[0])
    });
    for _ in 0..2 {
        for pressed in [true, false] {
            user.0
                .input_mut()
                .events
                .push(eframe::egui::Event::PointerButton {
                    pos: at,
                    button: eframe::egui::PointerButton::Primary,
                    pressed,
                    modifiers: Default::default(),
                });
        }
        user.0.step();
    }
    user.wait();
    assert_eq!(
        (&user.scene().point, user.scene().camera),
        (&before, Camera::default())
    );
}

#[test]
fn a_point_that_is_dragged_on_a_cut_stays_on_its_face() {
    let mut user = open(
        "system = { n = 6, k = 3 }\npoint = [1, 0.5, 0.5]\nlayers = ['region', 'chain', 'point']",
    );
    let start = user.find(views::region::PANE, |target| *target == Target::Point);
    let scenes = user.drag(&[
        start,
        start + vec2(-20.0, -10.0),
        start + vec2(-60.0, -30.0),
    ]);
    assert!(
        scenes
            .iter()
            .all(|scene| scene.point[0] == &scene.point[1] * number("2"))
    );
    assert!(user.scene().point[0] > number("1.2") && user.scene().point[2] > number("0.6"));
}

#[test]
fn a_click_on_a_witness_puts_the_point_there_and_a_button_moves_it_into_the_slice() {
    let mut user = open("system = { n = 8, k = 4 }");
    user.click("Chain");
    let witness = user.find(views::chain::PANE, |target| *target == Target::Witness(4));
    user.drag(&[witness]);
    assert_eq!(user.scene().point, rates("0, 0, 7/4, 7/4"));

    user.enter("λ₃, typed", "1");
    user.click("Share the rest equally");
    assert_eq!(user.scene().point, rates("0, 0, 11/8, 11/8"));
}

#[test]
fn a_click_glides_to_the_view_along_an_axis() {
    let mut user = open("system = { n = 6, k = 3 }");
    user.0.get_by_label("Look along λ₃").click();
    user.0.run_steps(4);
    let on_the_way = user.app().glide.camera.unwrap().elevation;
    assert!(
        Camera::default().elevation < on_the_way
            && on_the_way < 90.0
            && user.scene().camera == Camera::along(2)
    );

    user.wait();
    assert!(
        user.figure(views::region::PANE)
            .solid
            .unwrap()
            .projection
            .screen_axis(2)
            .norm()
            < 1e-6
    );
}

#[test]
fn a_click_on_a_member_of_the_chain_sets_i_and_a_drag_turns_them_all() {
    for (scene, pane) in [
        ("view = 'chain'", views::chain::PANE),
        ("layers = ['region', 'chain']", views::region::PANE),
    ] {
        let mut user = open(&format!("system = {{ n = 6, k = 3 }}\n{scene}"));
        let view = user.scene().view;
        let member = user.find(
            pane,
            |target| matches!(target, Target::System(mds) if mds.i() == 1),
        );
        user.drag(&[member]);
        assert_eq!(
            (user.scene().setup().name('S').as_str(), user.scene().view),
            ("S₁(6, 3)", view)
        );

        user.drag(&[member, member + vec2(20.0, 0.0), member + vec2(50.0, 0.0)]);
        assert!(user.scene().camera.azimuth < Camera::default().azimuth - 10.0);
    }
}

#[test]
fn every_view_is_under_one_question() {
    let mut user = open("system = { n = 4, k = 2 }");
    for definition in views::VIEWS {
        user.click(definition.topic.question());
        user.click(definition.title);
        assert_eq!(user.scene().view, definition.view);
    }
}

#[test]
fn a_long_number_is_rounded_until_it_is_clicked() {
    let mut user = open("system = { n = 6, k = 4 }\npoint = [0, 0, 0, 0.3713]");
    let exact = user.app().worker.analysis.geometry.current.volume.clone();
    assert!(!user.sees(&Numerals::Exact.full(&exact)));
    user.click(&Numerals::Exact.brief(&exact));
    assert!(user.sees(&Numerals::Exact.full(&exact)));
}

#[test]
fn a_stop_has_one_layout_whatever_the_way_there() {
    for present in [false, true] {
        let tour = Lecture::tour();
        let stops = tour.stops.len();
        let scene = Some(tour.stops[0].scene.clone());

        let mut user = User::launch(Launch {
            scene,
            lecture: Some((tour.into(), 0)),
            present,
            ..Launch::default()
        });
        let mut layout_at = |stop: usize| -> Vec<Rect> {
            user.request(Request::GoToStop(stop));
            user.0.run_steps(4);
            user.0
                .query_all_by_role(Role::Image)
                .map(|picture| picture.rect())
                .collect()
        };

        let forwards: Vec<Vec<Rect>> = (0..stops).map(&mut layout_at).collect();
        for stop in (0..stops)
            .rev()
            .chain((0..stops).map(|stop| stop * 7 % stops))
        {
            assert_eq!(
                layout_at(stop),
                forwards[stop],
                "stop {}, presenting: {present}",
                stop + 1
            );
        }
    }
}
