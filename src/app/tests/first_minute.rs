//! What a newcomer meets: the window's place, the hints, and the wait for a slow code.

use super::User;
use crate::app::Launch;
use crate::app::platform::Fake;
use crate::app::state::context::Request;
use crate::app::state::session::Session;
use crate::figure::Target;
use crate::scene::Scene;
use crate::views::region::PANE;
use eframe::egui::{Key, Rect, ViewportId, pos2, vec2};
use egui_kittest::kittest::Queryable;

#[test]
fn the_windows_place_is_remembered_but_not_that_of_a_full_screen() {
    let mut user = User::launch(Launch::default());
    for (corner, size, is_full) in [
        (pos2(-1200.0, 40.0), vec2(1000.0, 700.0), false),
        (pos2(0.0, 0.0), vec2(1920.0, 1080.0), true),
    ] {
        let windows = &mut user.0.input_mut().viewports;
        let window = windows.entry(ViewportId::ROOT).or_default();
        window.outer_rect = Some(Rect::from_min_size(corner, size));
        window.fullscreen = Some(is_full);
        user.0.set_size(size);
        user.pause();
    }

    let settings = Session::from_toml(&user.1.machine().stored["session.toml"]).settings;
    assert_eq!(settings.corner, Some([-1200, 40]));
    assert_eq!(settings.size, Some([1000, 700]));
}

/// Whether the window has any part of a picture or of its results.
fn shows_results(user: &User) -> bool {
    [" picture", "Facet ", "MEASURES", "serves λ", "Servable"]
        .into_iter()
        .any(|text| user.sees(text))
}

#[test]
fn nothing_of_another_system_shows_while_a_slow_code_is_computed() {
    let slow = Scene::from_toml("system = { code = 'hamming:3' }\npoint = [1, 0, 0, 0]").unwrap();
    let fake = Fake::default();
    fake.stall();
    let launch = Launch {
        scene: Some(slow.clone()),
        ..Launch::default()
    };
    let user = User::start_on(fake, launch);
    assert!(user.sees("Working") && !shows_results(&user));

    let mut user = User::launch(Launch::default());
    assert!(shows_results(&user));
    user.1.stall();
    let requests = &mut user.0.state_mut().outbox.requests;
    requests.push(Request::Load(slow.into()));
    user.0.run_steps(5);
    assert!(user.sees("Working") && !shows_results(&user));
}

#[test]
fn the_picture_does_not_blink_while_it_lags_behind_a_slider() {
    let mut user = User::launch(Launch::default());
    user.1.stall();
    let start = user.along("n servers", 0.2);
    user.0.hover_at(start);
    user.0.step();
    user.0.drag_at(start);
    for step in 1..10u8 {
        user.0.hover_at(start + vec2(8.0 * f32::from(step), 0.0));
        user.0.step();
        assert!(user.sees("Region picture"));
    }
    assert!(user.scene().setup().code.size().0 > 10 && user.sees("Working"));
}

fn hints(user: &User) -> [bool; 2] {
    ["Drag λ", "Drag the solid to turn it"].map(|hint| user.sees(hint))
}

#[test]
fn each_hint_goes_for_good_once_its_gesture_is_made() {
    let mut user = User::launch(Launch::default());
    assert_eq!(hints(&user), [true, true]);
    let point = user.find(PANE, |target| *target == Target::Point);
    user.drag(&[point, point + vec2(30.0, -40.0)]);
    assert_eq!(hints(&user), [false, true]);

    // A drag that starts on a hint reaches the picture beneath it.
    let mut user = user.quit_and_start(Launch::default());
    assert_eq!(hints(&user), [false, true]);
    let start = user
        .0
        .get_by_label("Drag the solid to turn it")
        .rect()
        .center();
    user.drag(&[0.0, 40.0, 80.0].map(|x| start + vec2(x, 0.0)));
    assert_eq!(hints(&user.quit_and_start(Launch::default())), [false; 2]);
}

#[test]
fn no_hint_is_in_lecture_mode_or_a_screenshot_and_a_plot_does_not_turn() {
    let mut user = User::open("system = { n = 4, k = 2 }\npoint = [1, 1]");
    assert_eq!(hints(&user), [true, false]);
    user.press(Key::F5);
    assert_eq!(hints(&user), [false; 2]);

    let photographed = User::launch(Launch {
        screenshot: Some("shot.png".into()),
        ..Launch::default()
    });
    assert_eq!(hints(&photographed), [false; 2]);
}

#[test]
fn the_smallest_first_window_has_the_play_row_and_room_for_both_pictures() {
    // These are the sizes that a screen of 1024×768 leaves, and a little less.
    for size in [vec2(1012.0, 656.0), vec2(960.0, 656.0)] {
        let mut user = User::start_on(Fake::default(), Launch::default());
        user.0.set_size(size);
        user.0.run_steps(10);
        let rect = |label| user.0.get_by_label(label).rect();
        assert!(
            user.0
                .ctx
                .content_rect()
                .contains_rect(rect("Play or pause"))
        );
        assert!(rect("Region picture").height() > 280.0, "{size}");
        assert!(rect("Steps picture").height() > 75.0, "{size}");
    }
}
