//! The open lecture is the document: it stays open, and Save writes it.

use super::User;
use crate::app::Launch;
use crate::app::platform::{Fake, PathAnswer};
use crate::app::state::commands::Command;
use crate::app::state::context::Request;
use crate::saved::SavedFile;
use crate::scene::{Lecture, Scene};
use eframe::egui::{Event, Key, Modifiers};
use std::sync::Arc;
use std::time::Duration;

const WEEK: &str = "# Mine\nversion = 1\ntitle = \"Week 3\"\n\n\
                    [[stop]]\nsystem = { n = 4, k = 2 }\ntext = \"Old\"\n\n\
                    [[stop]]\nsystem = { n = 5, k = 2 }\ntext = \"Second\"\n";

fn lecture_in(user: &User, name: &str) -> Arc<Lecture> {
    match SavedFile::from_toml(&user.1.text_of(name)) {
        Ok(SavedFile::Lecture(lecture)) => lecture,
        other => panic!("{name} holds no lecture: {other:?}"),
    }
}

/// Returns the launch that `srr week3.toml` makes.
fn launch_of_week(fake: &Fake) -> Launch {
    let Ok(SavedFile::Lecture(lecture)) = SavedFile::from_toml(&fake.text_of("week3.toml")) else {
        panic!("week3.toml holds no lecture")
    };
    Launch {
        scene: Some(lecture.stops[0].scene.clone()),
        lecture: Some((lecture, 0)),
        path: Some(Fake::path("week3.toml")),
        ..Launch::default()
    }
}

fn with_week_open(fake: Fake) -> User {
    fake.put("week3.toml", WEEK);
    let launch = launch_of_week(&fake);
    User::launch_on(fake, launch)
}

impl User {
    fn run(&mut self, command: Command) {
        self.request(Request::Run(command));
    }

    fn save(&mut self) {
        self.chord(Modifiers::COMMAND, Key::S);
    }

    fn write_in_stop(&mut self, text: &str) {
        self.run(Command::EditLecture);
        self.fill("Stop text", text);
    }

    fn stop_text(&self) -> &str {
        self.app().document.current_stop().unwrap().text.as_str()
    }

    fn load_figure(&mut self) {
        self.request(Request::Load(
            Scene::from_gallery("failure").unwrap().into(),
        ));
    }
}

#[test]
fn save_and_f5_work_while_a_stop_is_being_typed() {
    let mut user = with_week_open(Fake::default());
    user.write_in_stop("New");
    user.chord(Modifiers::COMMAND | Modifiers::ALT, Key::S);
    assert!(
        user.title().starts_with("• week3.toml"),
        "AltGr+S is a letter"
    );

    // The last letters arrive in the same frame as the shortcut.
    let save = |pressed| Event::Key {
        key: Key::S,
        physical_key: None,
        pressed,
        repeat: false,
        modifiers: Modifiers::COMMAND,
    };
    let events = [Event::Text("er".into()), save(true), save(false)];
    user.0.input_mut().events.extend(events);
    user.wait();
    assert_eq!(lecture_in(&user, "week3.toml").stops[0].text, "Newer");
    assert!(user.title().starts_with("week3.toml") && user.0.ctx.text_edit_focused());

    user.press(Key::F5);
    assert!(user.app().is_presenting);
}

#[test]
fn undoing_a_click_keeps_the_text_that_was_typed_just_before() {
    let mut user = with_week_open(Fake::default());
    user.write_in_stop("New");
    user.click("Remove");
    user.chord(Modifiers::COMMAND, Key::Z);
    assert_eq!(user.stop_text(), "New");
}

#[test]
fn save_takes_the_number_that_is_being_typed() {
    let mut user = User::open("system = { n = 4, k = 2 }");
    user.fill("n servers, typed", "7");
    user.save();
    user.enter("Path", "seven");
    assert!(user.1.text_of("seven.toml").contains("n = 7"));
}

#[test]
fn opening_a_file_offers_its_draft_which_knows_its_file_and_date() {
    let mut user = with_week_open(Fake::default());
    user.write_in_stop("New");
    user.pause();
    user.1.machine().clock += Duration::from_secs(2 * 86_400 + 60);

    let launch = launch_of_week(&user.1);
    let mut user = user.quit_and_start(launch);
    assert!(user.sees("week3.toml has changes") && user.sees("2 days ago"));
    user.click("Not now");
    assert_eq!(user.stop_text(), "Old");

    user.open_file("week3.toml");
    user.click("Open the changes");
    assert!(user.stop_text() == "New" && user.title().starts_with("• week3.toml"));
    user.save();
    assert_eq!(user.1.text_of("week3.toml"), WEEK.replace("Old", "New"));

    let launch = launch_of_week(&user.1);
    assert!(!user.quit_and_start(launch).app().dialogs.is_modal());
}

#[test]
fn a_draft_does_not_replace_a_file_that_has_changed_since() {
    let mut user = with_week_open(Fake::default());
    user.write_in_stop("New");
    let edited = WEEK.replace("Second", "By hand");
    user.1.put("week3.toml", &edited);

    let launch = launch_of_week(&user.1);
    let mut user = user.quit_and_start(launch);
    assert!(user.sees("The file has also changed"));
    user.click("Open the changes");
    user.save();
    user.press(Key::Enter);
    assert!(user.sees("Replace a lecture?") && user.1.text_of("week3.toml") == edited);
}

#[test]
fn a_restart_brings_back_the_lecture_with_its_file_and_stop() {
    let mut user = with_week_open(Fake::default());
    user.press(Key::PageDown);
    let mut user = user.quit_and_start(Launch::default());
    assert!(user.stop_text() == "Second" && user.title().starts_with("week3.toml"));

    user.write_in_stop("New");
    let mut user = user.quit_and_start(Launch::default());
    assert!(user.stop_text() == "New" && user.title().starts_with("• week3.toml"));
    user.write_in_stop("Second");
    assert!(user.title().starts_with("week3.toml"));

    user.1.put("week3.toml", &WEEK.replace("n = 5", "n = 9"));
    let user = user.quit_and_start(Launch::default());
    assert_eq!(user.scene().setup().code.size().0, 9);

    user.1.machine().files.clear();
    let user = user.quit_and_start(Launch::default());
    assert!(user.sees("its file did not open") && user.title().starts_with("• week3.toml"));
    assert_eq!(user.stop_text(), "Second");
}

#[test]
fn saving_the_scene_writes_a_copy_and_save_still_saves_the_lecture() {
    let mut user = with_week_open(Fake::default());
    user.write_in_stop("New");
    user.run(Command::SaveScene);
    user.enter("Path", "figure");
    assert!(Scene::from_toml(&user.1.text_of("figure.toml")).is_ok());
    assert!(user.title().starts_with("• week3.toml"));

    user.save();
    assert_eq!(lecture_in(&user, "week3.toml").stops[0].text, "New");
}

#[test]
fn a_scene_replaces_a_lecture_only_after_a_warning() {
    let mut user = with_week_open(Fake::default());
    user.run(Command::SaveScene);
    user.enter("Path", "week3");
    user.press(Key::Enter);
    assert!(user.sees("All of its stops will be lost") && user.1.text_of("week3.toml") == WEEK);
    user.click("Cancel");

    user.1.machine().has_dialogs = true;
    user.run(Command::SaveScene);
    let reply = user.1.machine().dialogs.remove(0);
    reply(Ok(PathAnswer::Chosen(Fake::path("week3.toml"))));
    user.wait();
    user.click("Replace the lecture");
    assert!(Scene::from_toml(&user.1.text_of("week3.toml")).is_ok());
    assert!(user.title().starts_with('•') && user.stops() == 2);
}

#[test]
fn stops_that_are_added_to_a_scene_file_are_saved_as_a_lecture() {
    let mut user = User::launch(Launch::default());
    user.1.put("scene.toml", "system = { n = 4, k = 2 }");
    user.open_file("scene.toml");
    user.run(Command::AddStop);
    user.run(Command::AddStop);
    assert!(user.title().starts_with('•') && !user.title().contains("scene.toml"));

    user.save();
    user.enter("Path", "week3.1");
    assert_eq!(lecture_in(&user, "week3.1.toml").stops.len(), 2);
    assert_eq!(user.1.text_of("scene.toml"), "system = { n = 4, k = 2 }");
    assert_eq!(user.app().ledger.unsaved().count(), 0);
}

#[test]
fn a_gallery_figure_leaves_the_lecture_open() {
    let mut user = with_week_open(Fake::default());
    user.load_figure();
    assert!(user.title().starts_with("week3.toml"));
    user.chord(Modifiers::COMMAND, Key::L);
    user.save();
    assert_eq!(lecture_in(&user, "week3.toml").stops.len(), 3);
}

#[test]
fn the_tour_gives_way_to_the_users_own_work() {
    let mut user = User::launch(Launch::default());
    user.run(Command::Tour);
    user.load_figure();
    assert_eq!(user.stops(), 0);

    user.run(Command::Tour);
    user.run(Command::AddStop);
    assert_eq!(user.stops(), 1);
}

#[test]
fn save_asks_once_about_a_scene_that_is_not_in_the_lecture() {
    for (answer, expected) in [
        ("Update the stop", &[7, 5][..]),
        ("Add as a new stop", &[4, 7, 5]),
        ("Leave it out", &[4, 5]),
    ] {
        let mut user = with_week_open(Fake::default());
        user.enter("n servers, typed", "7");
        user.save();
        assert!(user.sees("differs from stop 1") && user.1.machine().writes.is_empty());
        user.click(answer);
        user.save();

        let saved = lecture_in(&user, "week3.toml");
        let sizes = (saved.stops.iter()).map(|stop| stop.scene.setup().code.size().0);
        assert_eq!(Vec::from_iter(sizes), expected);
        assert_eq!(user.1.machine().writes.len(), 2);
        assert_eq!(user.sees("is not in it"), answer == "Leave it out");
    }
}

#[test]
fn a_page_saves_the_lecture_after_a_reload() {
    let mut user = with_week_open(Fake::page()).quit_and_start(Launch::default());
    assert!(user.title().starts_with("week3.toml"));
    user.write_in_stop("New");
    user.save();
    assert_eq!(lecture_in(&user, "week3.toml").stops[0].text, "New");
}

#[test]
fn a_download_counts_as_saved_only_once_its_file_has_been_opened() {
    let mut user = with_week_open(Fake::page());
    user.write_in_stop("New");
    user.1.machine().refuses_downloads = true;
    user.save();
    assert!(user.sees("Check that it arrives") && !user.sees("Saved"));

    let mut user = user.quit_and_start(Launch::default());
    assert!(user.stop_text() == "New" && user.title().starts_with("• week3.toml"));
    user.save();
    user.open_file("week3.toml");
    assert!(user.title().starts_with("week3.toml") && !user.app().dialogs.is_modal());
    assert_eq!(user.app().ledger.unsaved().count(), 0);
}
