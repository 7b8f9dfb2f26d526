//! The tour, the clicker, and building a lecture.

use super::User;
use crate::app::Launch;
use crate::app::state::context::Request;
use crate::saved::SavedFile;
use crate::scene::{Action, Aside, Lecture, Scene, Stop, View};
use eframe::egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;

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
    user.click("Save");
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
        [("", "Area {volume}"), ("Four", "")]
    );
    assert!(user.title().starts_with("week.toml"));
}

fn titles(user: &User) -> Vec<String> {
    let stops = &user.app().document.lecture.as_ref().unwrap().stops;
    stops
        .iter()
        .map(|stop| stop.scene.heading().reading())
        .collect()
}

#[test]
fn a_stop_is_dragged_into_order_by_its_small_picture() {
    let mut user = User::open("system = { n = 4, k = 2 }");
    for title in ["A", "B", "C"] {
        user.chord(Modifiers::COMMAND, Key::L);
        user.enter("Stop title", title);
    }
    assert!((0..3).all(|index| user.app().thumbnails.get(index).is_some()));

    let card = |user: &User, name: &str| user.0.get_by_label(name).rect();
    let (first, last) = (card(&user, "Stop 1: A"), card(&user, "Stop 3: C"));
    user.drag(&[first.center(), last.center(), last.right_center()]);
    assert_eq!(titles(&user), ["B", "C", "A"]);
    assert!(user.app().document.stop == 1 && user.scene().title == "C");

    user.click("Stop 3: A");
    assert!(user.scene().title == "A");
}

#[test]
fn the_editor_leaves_the_verdict_uncovered_and_marks_a_faulty_formula() {
    let mut user = User::open("system = { n = 4, k = 2 }\npoint = [1, 1]");
    user.chord(Modifiers::COMMAND, Key::L);
    let verdict = user.0.get_by_label("✓ Servable").rect();
    assert!(verdict.bottom() < user.0.get_by_label("Lecture title").rect().top());

    user.fill("Stop text", r"So $\lamda_1 \le 2$.");
    assert!(user.sees(r"\lamda is not"));
    user.fill("Stop text", r"So $\lambda_1 \le 2$.");
    assert!(!user.sees(r"\lamda"));
    // The editor's preview and the text above the picture both have it.
    assert_eq!(user.0.query_all_by_label("So λ₁ ≤ 2.").count(), 2);
}

#[test]
fn a_new_stop_inherits_no_choices_and_an_automatic_title_follows_its_stop() {
    let mut user =
        User::open("system = { n = 4, k = 2 }\npoint = [1, 1]\nview = 'design'\ndemand = ['2, 1']");
    user.chord(Modifiers::COMMAND, Key::L);
    user.request(Request::Act(Action::SetView(View::REGION)));
    user.click("Add this scene");
    user.enter("Stop title", "Stepped");
    for choice in [
        "Click through its animation",
        "Inequalities",
        "Show the slider of n",
    ] {
        user.click(choice);
    }
    user.click("Add this scene");

    let lecture = user.app().document.lecture.clone().unwrap();
    let [design, stepped, last] = &lecture.stops[..] else {
        panic!("three stops were added")
    };
    assert!(design.scene.demand.len() == 1 && stepped.scene.demand.is_empty());
    assert!(stepped.scene.step.is_some() && stepped.beside == [Aside::Inequalities]);
    assert_eq!(stepped.sliders.as_ref().map(Vec::len), Some(3));
    assert_eq!(
        *last,
        Stop::new(Scene::from_toml("system = { n = 4, k = 2 }\npoint = [1, 1]").unwrap())
    );

    user.enter("n servers, typed", "5");
    user.click("Update this stop");
    assert_eq!(titles(&user), ["S₂(4, 2)", "Stepped", "S₂(5, 2)"]);
}

#[test]
fn the_editor_asks_before_it_leaves_a_changed_picture_and_outlasts_a_look_at_the_slide() {
    let mut user = User::open("system = { n = 4, k = 2 }");
    for _ in 0..2 {
        user.chord(Modifiers::COMMAND, Key::L);
    }
    for (n, answer, stop, last_title) in [
        ("5", "Cancel", 1, "S₂(4, 2)"),
        ("6", "Discard the changes", 0, "S₂(4, 2)"),
        ("7", "Update the stop", 0, "S₂(7, 2)"),
    ] {
        user.request(Request::GoToStop(1));
        user.enter("n servers, typed", n);
        user.click("Stop 1: S₂(4, 2)");
        user.click(answer);
        assert_eq!(
            (user.app().document.stop, &*titles(&user)[1]),
            (stop, last_title)
        );
    }

    user.enter("n servers, typed", "8");
    user.press(Key::F5);
    user.click("Update the stop");
    assert!(user.app().is_presenting && !user.sees("Stop text"));
    assert_eq!(titles(&user)[0], "S₂(8, 2)");
    user.press(Key::Escape);
    assert!(user.sees("Stop text"));
}

#[test]
fn a_gallery_figure_does_not_show_under_the_words_of_the_stop_before_it() {
    let mut user = User::open("system = { n = 4, k = 2 }");
    user.chord(Modifiers::COMMAND, Key::L);
    user.fill("Stop text", "The area is {volume}.");
    user.click("Done");
    assert!(user.sees("The area is 4."));

    let figure = Scene::from_gallery("figure-4").unwrap();
    user.request(Request::Load(figure.clone().into()));
    assert!(!user.sees("The area is") && user.sees("not in the lecture"));
    user.click("Add it as a stop");
    assert_eq!(titles(&user), ["S₂(4, 2)".into(), figure.title.reading()]);
    assert!(!user.sees("not in the lecture"));
}
