//! Saving, opening, exporting and copying.

use super::User;
use crate::app::Launch;
use crate::app::platform::{Fake, PathAnswer};
use crate::app::state::commands::Command;
use crate::app::state::context::Request;
use crate::app::state::file_tasks::{Export, FileTask};
use crate::code::Parameter;
use crate::export::{ExportOptions, Format};
use crate::scene::Scene;
use eframe::egui::{self, Key, Modifiers};
use std::path::{Path, PathBuf};

const FOUR_TWO: &str = "system = { n = 4, k = 2 }";
const BY_HAND: &str = "# Week 3\n[system]\nn = 6 # servers\nk = 3\n";

fn i_in(user: &User, name: &str) -> usize {
    let scene = Scene::from_toml(&user.1.text_of(name)).unwrap();
    scene.setup().code.slider(Parameter::I).unwrap().value
}

fn with_file_open() -> User {
    let mut user = User::open(FOUR_TWO);
    user.1.put("A.toml", BY_HAND);
    user.open_file("A.toml");
    user
}

#[test]
fn a_scene_is_saved_exported_and_opened_by_typed_paths() {
    let mut user = User::open(FOUR_TWO);
    user.chord(Modifiers::COMMAND, Key::S);
    user.enter("Path", "mine");
    user.enter("n servers, typed", "7");
    user.chord(Modifiers::COMMAND, Key::S);
    let saved = user.scene().clone();
    assert_eq!(
        Scene::from_toml(&user.1.text_of("mine.toml")).unwrap(),
        saved
    );

    user.chord(Modifiers::COMMAND, Key::E);
    assert!(user.sees("120 × "));
    user.click("Save…");
    user.enter("Path", "figure");
    assert!(user.1.machine().files[&Fake::path("figure.pdf")].starts_with(b"%PDF"));

    user.enter("k objects, typed", "3");
    user.chord(Modifiers::COMMAND, Key::O);
    user.enter("Path", "mine.toml");
    assert_eq!(
        (user.scene(), user.app().settings.recent.len()),
        (&saved, 1)
    );
}

#[test]
fn undo_never_brings_back_an_old_path() {
    let mut user = with_file_open();
    assert_eq!(user.title(), "A.toml – S₃(6, 3) – SRR Explorer");
    user.chord(Modifiers::SHIFT, Key::I);
    user.chord(Modifiers::SHIFT, Key::I);
    user.chord(Modifiers::COMMAND | Modifiers::SHIFT, Key::S);
    user.enter("Path", "B.toml");

    user.chord(Modifiers::COMMAND, Key::Z);
    assert_eq!(user.title(), "• B.toml – S₂(6, 3) – SRR Explorer");
    user.chord(Modifiers::COMMAND, Key::S);
    assert_eq!(user.1.text_of("A.toml"), BY_HAND);
    assert_eq!(user.1.text_of("B.toml"), format!("{BY_HAND}i = 2\n"));
    assert!(user.title().starts_with("B.toml"));
}

#[test]
fn save_never_writes_another_scene_over_an_opened_file() {
    let mut user = with_file_open();
    user.chord(Modifiers::COMMAND, Key::Z);
    user.chord(Modifiers::COMMAND, Key::S);
    assert!(user.sees("Save the scene") && user.1.machine().writes.is_empty());
}

#[test]
fn save_does_not_write_over_the_work_of_another_program() {
    let mut user = with_file_open();
    user.chord(Modifiers::SHIFT, Key::I);
    user.1
        .put("A.toml", &format!("{BY_HAND}# a later thought\n"));
    user.chord(Modifiers::COMMAND, Key::S);
    assert!(user.sees("another program has changed it") && i_in(&user, "A.toml") == 3);

    user.click("Replace");
    assert!(i_in(&user, "A.toml") == 2 && user.1.text_of("A.toml").contains("a later thought"));
}

#[test]
fn flags_that_change_a_file_leave_it_unsaved() {
    let fake = Fake::default();
    fake.put("A.toml", BY_HAND);
    let scene = Scene::from_toml("system = { n = 6, k = 3, i = 1 }").ok();
    let mut user = User::launch_on(
        fake,
        Launch {
            scene,
            path: Some(Fake::path("A.toml")),
            ..Launch::default()
        },
    );
    assert!(user.title().starts_with("• A.toml"));

    user.chord(Modifiers::COMMAND, Key::S);
    assert_eq!(i_in(&user, "A.toml"), 1);
}

#[test]
fn there_is_one_file_dialog_and_its_answer_always_counts() {
    let mut user = User::open(FOUR_TWO);
    user.1.machine().has_dialogs = true;
    user.chord(Modifiers::COMMAND, Key::S);
    user.chord(Modifiers::COMMAND, Key::S);
    assert!(user.1.machine().dialogs.len() == 1 && user.sees("in the system's dialog"));

    user.click("Go on without it");
    user.chord(Modifiers::SHIFT, Key::I);
    user.chord(Modifiers::COMMAND, Key::S);
    user.enter("Path", "second");
    assert_eq!(i_in(&user, "second.toml"), 1);
    assert_eq!(user.1.machine().dialogs.len(), 1);

    let answer = PathAnswer::Chosen(Fake::path("first.toml"));
    let reply = user.1.machine().dialogs.remove(0);
    reply(Ok(answer));
    user.run_until("the file to be saved", |user| {
        user.title().contains("first.toml")
    });
    user.wait();
    assert!(i_in(&user, "first.toml") == 2 && user.title().starts_with('•'));
}

#[test]
fn a_bad_file_or_folder_gets_a_message_and_loses_nothing() {
    let mut user = User::open(FOUR_TWO);
    let before = user.scene().clone();
    user.1
        .put("bad.toml", "system = { n = 4, k = 2 }\nveiw = 'atlas'");
    user.open_file("bad.toml");
    assert!(user.sees("line 2") && user.sees("did you mean view?"));

    user.chord(Modifiers::COMMAND, Key::S);
    user.enter("Path", "absent/scene.toml");
    assert!(user.sees("cannot be written") && *user.scene() == before);
}

#[test]
fn a_matrix_file_opens_in_the_editor() {
    let mut user = User::open(FOUR_TWO);
    user.1
        .put("G.csv", "A systematic code\r\n1;0;1\r\n0;1;1\r\n");
    user.open_file("G.csv");
    user.click("Use this code");
    assert_eq!(user.scene().setup().code.matrix().to_text(), "1 0 1\n0 1 1");
}

#[test]
fn an_export_never_replaces_a_file_that_was_opened() {
    for (name, text) in [("G.pdf", "1 0 1\n0 1 1"), ("scene.pdf", BY_HAND)] {
        let mut user = User::open(FOUR_TWO);
        user.1.put(name, text);
        user.open_file(name);
        if text != BY_HAND {
            user.click("Use this code");
        }

        let scene = user.scene().clone().into();
        let export = Export::Figure(scene, Format::Pdf, ExportOptions::default());
        let request = Request::Do(FileTask::Export(export), Fake::path(name));
        user.0.state_mut().outbox.requests.push(request);
        user.wait();
        assert!(user.sees("would replace the input") && user.1.text_of(name) == text);
    }
}

#[derive(Debug)]
struct Dropped(PathBuf);

impl egui::DroppedFile for Dropped {
    fn path(&self) -> &Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        Err("files are read through the platform".into())
    }
}

#[test]
fn a_dropped_file_opens() {
    let mut user = User::open(FOUR_TWO);
    let scene = Scene::from_gallery("failure").unwrap();
    user.1.put("dropped.toml", &scene.to_toml());

    let file = std::sync::Arc::new(Dropped(Fake::path("dropped.toml")));
    user.0.input_mut().dropped_files.push(file);
    user.wait();
    assert_eq!(*user.scene(), scene);
}

#[test]
fn text_is_copied_through_egui_and_an_image_through_the_platform() {
    let mut user = User::open(FOUR_TWO);
    user.chord(Modifiers::COMMAND, Key::I);
    assert!(
        user.1
            .machine()
            .copied_image
            .is_some_and(|[width, _]| width > 1000)
    );

    user.0
        .state_mut()
        .outbox
        .requests
        .push(Request::Run(Command::CopyInequalities));
    user.run_until("the copy", |user| {
        !user.0.output().platform_output.commands.is_empty()
    });

    let [egui::OutputCommand::CopyText(text)] = &user.0.output().platform_output.commands[..]
    else {
        panic!("no text was copied")
    };
    assert!(text.contains(r"\begin{align*}"));
    user.wait();
    assert!(user.sees("as text"));
}
