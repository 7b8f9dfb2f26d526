//! The tour, the clicker, and building a lecture.

use super::User;
use crate::app::Launch;
use crate::saved::SavedFile;
use crate::scene::Lecture;
use eframe::egui::{Key, Modifiers};

#[test]
fn the_clicker_walks_the_whole_tour_and_back_through_equal_scenes() {
    let tour = Lecture::tour();
    let mut user = User::launch(Launch {
        scene: Some(tour.stops[0].scene.clone()),
        lecture: Some((tour.clone().into(), 0)),
        present: true,
        ..Launch::default()
    });
    let mut trail = vec![user.app().document.clone()];
    for key in [Key::PageDown, Key::ArrowRight, Key::Space, Key::ArrowDown]
        .into_iter()
        .cycle()
    {
        let was_playing = user.app().queues.is_playing;
        user.press(key);
        // At the queues, the first press only starts them.
        if user.app().queues.is_playing && !was_playing {
            continue;
        }
        if Some(&user.app().document) == trail.last() {
            break;
        }
        trail.push(user.app().document.clone());
    }

    assert!(
        trail
            .chunk_by(|a, b| a.stop == b.stop)
            .map(|stop| &stop[0].scene)
            .eq(tour.stops.iter().map(|stop| &stop.scene))
    );

    assert_eq!(
        trail
            .iter()
            .filter(|place| place.scene.title == "Successive tiling")
            .count(),
        9
    );

    for (expected, key) in trail.iter().rev().skip(1).zip(
        [Key::PageUp, Key::ArrowLeft, Key::ArrowUp]
            .into_iter()
            .cycle(),
    ) {
        user.press(key);
        assert_eq!(user.app().document, *expected);
    }
}

#[test]
fn a_first_start_offers_the_tour_and_every_stop_is_live() {
    let mut user = User::launch(Launch::default());
    user.click("Take the tour");
    for _ in 0..3 {
        user.press(Key::PageDown);
    }

    assert!(user.sees("with area 4."));
    user.enter("n servers, typed", "2");
    assert!(user.sees("with area 1."));
    user.press(Key::PageDown);
    assert_eq!(*user.scene(), Lecture::tour().stops[4].scene);
    user.press(Key::F5);
    assert!(user.app().is_presenting && !user.sees("MEASURES"));
    user.press(Key::Escape);
    assert!(user.sees("MEASURES"));
}

#[test]
fn a_lecture_is_built_reordered_and_saved_in_the_window() {
    let mut user = User::open("system = { n = 4, k = 2 }");
    user.chord(Modifiers::COMMAND, Key::L);
    user.enter("Stop title", "Four");
    user.enter("n servers, typed", "6");
    user.click("Add this scene");
    user.fill("Stop text", "Area {volume}");
    user.click("Earlier");
    assert!(user.sees("Area 7.5") && user.title().starts_with('•'));
    user.click("Save lecture…");
    user.enter("Path", "week");

    let Ok(SavedFile::Lecture(saved)) = SavedFile::from_toml(&user.1.text_of("week.toml")) else {
        panic!("no lecture was saved")
    };
    assert_eq!(
        saved
            .stops
            .iter()
            .map(|stop| (stop.scene.title(), stop.text.as_str()))
            .collect::<Vec<_>>(),
        [("S₂(6, 2)", "Area {volume}"), ("Four", "")]
    );
    assert!(user.title().starts_with("week.toml"));
}
