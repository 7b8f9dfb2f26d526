//! Work that was never saved is not lost: by quitting, by a crash, or by opening something else.

use super::User;
use crate::app::Launch;
use crate::app::platform::Fake;
use crate::app::state::commands::Command;
use crate::app::state::context::Request;
use crate::app::state::ledger::MAX_SCENE_DRAFTS;
use crate::app::state::session::Session;
use crate::figure::Theme;
use crate::scene::{Action, Lecture, Scene};
use eframe::egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;

fn with_three_stops() -> User {
    let mut user = User::open("system = { n = 6, k = 3 }");
    for _ in 0..3 {
        user.chord(Modifiers::SHIFT, Key::I);
        user.chord(Modifiers::COMMAND, Key::L);
    }
    user
}

fn stops(user: &User) -> usize {
    user.app()
        .document
        .lecture
        .as_ref()
        .map_or(0, |lecture| lecture.stops.len())
}

fn stored_drafts(user: &mut User) -> usize {
    user.pause();
    user.1
        .machine()
        .stored
        .keys()
        .filter(|name| name.starts_with("draft"))
        .count()
}

#[test]
fn a_lecture_goes_on_where_it_was_left_and_its_edits_can_be_undone() {
    let mut user = with_three_stops().quit_and_start(Launch::default());
    user.chord(Modifiers::COMMAND, Key::L);
    assert_eq!(stops(&user), 4);

    user.click("Remove");
    user.click("Remove");
    user.chord(Modifiers::COMMAND, Key::Z);
    user.chord(Modifiers::COMMAND, Key::Z);
    assert_eq!(stops(&user), 4);
}

#[test]
fn a_new_lecture_does_not_replace_an_unsaved_one() {
    let other = || Launch {
        scene: Some(Scene::default()),
        ..Launch::default()
    };
    let mut user = with_three_stops().quit_and_start(other());
    user.chord(Modifiers::COMMAND, Key::L);
    assert_eq!(stops(&user), 1);

    let mut user = user.quit_and_start(other());
    user.click("File");
    user.0.get_by_label_contains("Unsaved work").click();
    user.wait();
    assert!(user.sees("lecture of 1 stop"));
    user.click("lecture of 3 stops");
    assert_eq!(stops(&user), 3);
}

#[test]
fn a_crash_loses_only_the_last_second() {
    let mut user = with_three_stops();
    user.enter("n servers, typed", "9");
    user.pause();

    let next = User::launch_on(user.1.after_a_crash(), Launch::default());
    assert_eq!(next.app().document.lecture, user.app().document.lecture);
    assert_eq!(next.scene(), user.scene());
    assert!(next.title().starts_with('•'));
}

#[test]
fn a_draft_goes_once_it_is_saved_or_discarded() {
    let mut user = with_three_stops();
    assert_eq!(stored_drafts(&mut user), 2);
    user.chord(Modifiers::COMMAND, Key::S);
    assert!(user.sees("Save the lecture"));
    user.enter("Path", "week");
    assert_eq!(stored_drafts(&mut user), 1);

    user.request(Request::Run(Command::Tour));
    let [scene] = user.app().ledger.drafts(&user.app().document)[..] else {
        panic!("the scene is the one draft")
    };
    user.request(Request::DiscardDraft(scene));
    assert_eq!(stored_drafts(&mut user), 0);
    assert!(user.1.text_of("week.toml").contains("[[stop]]"));
}

#[test]
fn old_scenes_give_way_but_never_a_lecture() {
    let mut user = with_three_stops();
    user.request(Request::Run(Command::CloseLecture));
    for number in 0..MAX_SCENE_DRAFTS + 5 {
        let requests = [
            Request::Load(Box::default()),
            Request::Act(Action::SetTitle(number.to_string().into())),
        ];
        user.0.state_mut().outbox.requests.extend(requests);
    }
    assert_eq!(stored_drafts(&mut user), MAX_SCENE_DRAFTS + 1);

    user.request(Request::Run(Command::ResumeDraft));
    assert_eq!(stops(&user), 3);
}

#[test]
fn a_store_that_fails_says_so_and_catches_up_later() {
    let mut user = with_three_stops();
    user.pause();
    user.1.machine().is_store_full = true;
    user.chord(Modifiers::COMMAND, Key::L);
    user.pause();
    user.wait();
    assert!(user.sees("Unsaved work is not being kept"));

    user.1.machine().is_store_full = false;
    assert_eq!(stops(&user.quit_and_start(Launch::default())), 4);
}

#[test]
fn what_the_first_release_stored_comes_back_whole() {
    let fake = Fake::default();
    let old = include_str!("../../../tests/fixtures/app-v1.ron");
    fake.machine().stored.insert("app.ron".into(), old.into());

    // The second start reads what the first one migrated.
    let user = User::launch_on(fake, Launch::default()).quit_and_start(Launch::default());
    let app = user.app();
    let lecture: &Lecture = app.document.lecture.as_ref().unwrap();

    assert_eq!(
        (lecture.title.as_str(), lecture.stops[1].text.as_str()),
        ("Week \"3\"", "Area {volume}")
    );
    assert_eq!(user.scene().setup().name('S'), "S₁(7, 2)");
    assert_eq!(
        (app.settings.theme, app.settings.recent.len()),
        (Some(Theme::Dark), 2)
    );
    assert!(app.settings.types_paths && app.settings.was_offered_tour);
    assert_eq!(user.1.machine().stored["app.ron"], old);
}

#[test]
fn damage_in_the_store_is_passed_over_and_not_deleted() {
    let fake = Fake::default();
    for name in ["session.toml", "draft-1.toml", "app.ron"] {
        fake.machine().stored.insert(name.into(), "[\u{0}".into());
    }

    let mut user = User::launch_on(fake, Launch::default());
    assert_eq!(
        (stored_drafts(&mut user), user.scene()),
        (1, &Scene::default())
    );
}

#[test]
fn the_session_and_drafts_of_the_second_release_come_back_whole() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/store-v2");
    let fake = Fake::default();
    for entry in folder.read_dir().unwrap().map(Result::unwrap) {
        let text = std::fs::read_to_string(entry.path()).unwrap();
        let name = entry.file_name().into_string().unwrap();
        fake.machine().stored.insert(name, text);
    }
    let session = Session::from_toml(&fake.machine().stored["session.toml"]);
    assert_eq!(session.settings.size, Some([1440, 900]));

    // The second start reads what the first one wrote.
    let mut user = User::launch_on(fake, Launch::default()).quit_and_start(Launch::default());
    let app = user.app();
    let stops = &app.document.lecture.as_ref().unwrap().stops;
    let titles = Vec::from_iter(stops.iter().map(|stop| stop.scene.title()));
    assert_eq!(titles, ["Subgraph slicing", "S₂(6, 3)"]);
    assert_eq!((app.document.stop, user.scene()), (1, &stops[1].scene));
    assert_eq!(app.settings.theme, Some(Theme::Dark));

    let [draft] = app.ledger.drafts(&app.document)[..] else {
        panic!("one scene was left outside the window")
    };
    user.request(Request::OpenDraft(draft));
    let expected = "title = 'My own title'\nsystem = { code = 'hamming:3' }\n\
                    point = '1, 0.5, 0.5, 0'\ndecimals = true";
    assert_eq!(*user.scene(), Scene::from_toml(expected).unwrap());
}
