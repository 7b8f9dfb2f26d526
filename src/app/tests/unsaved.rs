//! Work that was never saved is not lost: by quitting, by a crash, or by opening something else.

use super::User;
use crate::app::Launch;
use crate::app::platform::Fake;
use crate::app::state::commands::Command;
use crate::app::state::context::Request;
use crate::app::state::lecture_edits::LectureEdit;
use crate::app::state::ledger::MAX_SCENE_DRAFTS;
use crate::app::state::restore::Restored;
use crate::app::state::session::Session;
use crate::figure::Theme;
use crate::files::MAX_FILE_BYTES;
use crate::saved::SavedFile;
use crate::scene::{Action, Lecture, Scene, Stop};
use eframe::egui::{Event, Key, Modifiers, ViewportCommand, ViewportEvent, ViewportId};
use egui_kittest::kittest::Queryable;
use std::sync::Arc;
use std::time::Duration;

fn with_three_stops() -> User {
    let mut user = User::open("system = { n = 6, k = 3 }");
    for _ in 0..3 {
        user.chord(Modifiers::SHIFT, Key::I);
        user.chord(Modifiers::COMMAND, Key::L);
    }
    user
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
    assert_eq!(user.stops(), 4);

    user.click("Remove");
    user.click("Remove");
    user.chord(Modifiers::COMMAND, Key::Z);
    user.chord(Modifiers::COMMAND, Key::Z);
    assert_eq!(user.stops(), 4);
}

#[test]
fn a_new_lecture_does_not_replace_an_unsaved_one() {
    let other = || Launch {
        scene: Some(Scene::default()),
        ..Launch::default()
    };
    let mut user = with_three_stops().quit_and_start(other());
    user.chord(Modifiers::COMMAND, Key::L);
    assert_eq!(user.stops(), 1);

    let mut user = user.quit_and_start(other());
    user.click("File");
    user.0.get_by_label_contains("Unsaved work").click();
    user.wait();
    assert!(user.sees("lecture of 1 stop"));
    user.click("lecture of 3 stops");
    assert_eq!(user.stops(), 3);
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
    assert_eq!(stored_drafts(&mut user), 1);
    user.chord(Modifiers::COMMAND, Key::S);
    assert!(user.sees("Save the lecture"));
    user.enter("Path", "week");
    assert_eq!(stored_drafts(&mut user), 0);

    user.request(Request::Run(Command::CloseLecture));
    user.enter("n servers, typed", "9");
    user.request(Request::Run(Command::Tour));
    assert_eq!(stored_drafts(&mut user), 1);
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
    assert_eq!(user.stops(), 3);
}

/// Returns the number of stops in each stored lecture, as a start after a crash would find them.
fn stops_in_store(user: &User) -> Vec<usize> {
    let ledger = Restored::open(Arc::new(user.1.after_a_crash())).ledger;
    let stops = |id| match &ledger.record(id).latest {
        SavedFile::Lecture(lecture) => Some(lecture.stops.len()),
        SavedFile::Scene(_) => None,
    };
    ledger.unsaved().filter_map(stops).collect()
}

/// Returns a user whose fourth stop could not be stored.
fn with_a_full_store(mut user: User) -> User {
    user.pause();
    user.1.machine().fill_store();
    user.chord(Modifiers::COMMAND, Key::L);
    user.pause();
    user.wait();
    user
}

fn wait_for_the_store_to_recover(user: &mut User) {
    user.run_until("the warning to go", |user| {
        !user.sees("Drafts are not being kept")
    });
}

#[test]
fn a_store_that_fails_keeps_saying_so_and_tries_again_unasked() {
    let mut user = with_a_full_store(with_three_stops());
    assert!(user.sees("Unsaved work is not being kept"));
    user.click("Dismiss");
    user.pause();
    assert!(user.sees("Drafts are not being kept") && stops_in_store(&user) == [3]);

    user.1.machine().store_capacity = None;
    wait_for_the_store_to_recover(&mut user);
    assert_eq!(stops_in_store(&user), [4]);
}

#[test]
fn discarding_a_draft_frees_a_full_store() {
    let mut user = with_three_stops();
    let old = user.app().document.id().unwrap();
    user.request(Request::Run(Command::CloseLecture));
    user.request(Request::Run(Command::AddStop));
    let mut user = with_a_full_store(user);
    assert_eq!(stops_in_store(&user).iter().sum::<usize>(), 3 + 1);

    user.request(Request::DiscardDraft(old));
    wait_for_the_store_to_recover(&mut user);
    assert_eq!(stops_in_store(&user), [2]);
}

#[test]
fn quitting_asks_first_if_it_would_lose_work() {
    let is_kept_open = |user: &mut User| {
        let window = user.0.input_mut().viewports.entry(ViewportId::ROOT);
        window.or_default().events.push(ViewportEvent::Close);
        user.0.step();
        let commands = &user.0.output().viewport_output[&ViewportId::ROOT].commands;
        commands.contains(&ViewportCommand::CancelClose)
    };
    assert!(!is_kept_open(&mut with_three_stops()));

    let mut user = with_a_full_store(with_three_stops());
    assert!(is_kept_open(&mut user));
    user.wait();
    user.click("Quit anyway");
    assert!(!is_kept_open(&mut user));
}

#[test]
fn a_draft_that_is_too_large_does_not_stop_the_others() {
    let mut user = with_three_stops();
    let huge = Lecture {
        stops: vec![Stop {
            text: "a".repeat(MAX_FILE_BYTES).into(),
            ..Stop::new(Scene::default())
        }],
        ..Lecture::default()
    };
    let latest = Duration::MAX;
    (user.0.state_mut().ledger).add_draft(SavedFile::Lecture(huge.into()), None, latest);
    user.chord(Modifiers::COMMAND, Key::L);
    user.pause();
    user.wait();
    assert!(user.sees("limit of 1 MiB"));
    assert_eq!(user.quit_and_start(Launch::default()).stops(), 4);
}

#[test]
fn a_second_window_leaves_the_first_ones_draft_alone() {
    let mut first = with_three_stops();
    first.pause();
    let mut second = first.open_another_window();
    assert!(second.sees("open in another window") && second.stops() == 0);

    second.chord(Modifiers::COMMAND, Key::L);
    second.pause();
    assert_eq!(stops_in_store(&second).iter().sum::<usize>(), 3 + 1);

    first.quit();
    second.0.event(Event::WindowFocused(true));
    second.wait();
    second.request(Request::Run(Command::ResumeDraft));
    assert_eq!(second.stops(), 3);
}

#[test]
fn a_draft_that_one_window_has_reopened_is_not_reopened_by_another() {
    let mut first = with_three_stops().quit_and_start(Launch::default());
    first.pause();
    let mut second = first.open_another_window();
    second.request(Request::Run(Command::ResumeDraft));
    assert_eq!((first.stops(), second.stops()), (3, 0));
}

#[test]
fn a_window_whose_lock_is_not_seen_puts_its_draft_back() {
    let mut first = with_three_stops();
    first.pause();
    first.1.machine().running.clear();
    let mut second = first.open_another_window();
    second.request(Request::Edit(LectureEdit::Remove));
    second.quit();

    first.quit();
    assert_eq!(stops_in_store(&first).iter().sum::<usize>(), 3 + 2);
}

#[test]
fn the_lecture_that_the_second_release_had_open_in_a_page_comes_back() {
    let fake = Fake::page();
    let lecture = include_str!("../../../tests/fixtures/lecture-v1.toml");
    let session = "scene = 'system = { n = 7, k = 2 }'\nstop = 1";
    let entries = [("lecture.toml", lecture), ("session.toml", session)];
    (fake.machine().stored).extend(entries.map(|(name, text)| (name.into(), text.into())));

    let user = User::launch_on(fake, Launch::default()).quit_and_start(Launch::default());
    let document = &user.app().document;
    let open = document.lecture.clone().map(SavedFile::Lecture);
    assert_eq!(
        (open, document.stop),
        (SavedFile::from_toml(lecture).ok(), 1)
    );
    assert_eq!(user.scene().setup().name('S'), "S₂(7, 2)");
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
