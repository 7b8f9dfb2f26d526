//! Saving, opening, exporting and remembering.

use super::User;
use crate::app::context::Request;
use crate::app::file_tasks::FileTask;
use crate::app::settings::Settings;
use crate::scene::{Lecture, Scene};
use eframe::Storage;
use eframe::egui::{Key, Modifiers};
use std::collections::HashMap;

#[test]
fn a_scene_is_saved_exported_and_opened_by_typed_paths() {
    let (folder, mut user) = (tempfile::tempdir().unwrap(), User::open("system = { n = 4, k = 2 }"));
    let path = |name: &str| folder.path().join(name).to_string_lossy().into_owned();
    user.chord(Modifiers::COMMAND, Key::S);
    user.enter("Path", &path("mine"));
    user.enter("n servers, typed", "7");
    user.chord(Modifiers::COMMAND, Key::S);
    let saved = user.scene().clone();
    assert_eq!(Scene::open(path("mine.toml")).unwrap(), saved);
    user.chord(Modifiers::COMMAND, Key::E);
    assert!(user.sees("120 × "));
    user.click("Save…");
    user.enter("Path", &path("figure"));
    assert!(std::fs::read(path("figure.pdf")).unwrap().starts_with(b"%PDF"));
    user.enter("k objects, typed", "3");
    user.chord(Modifiers::COMMAND, Key::O);
    user.enter("Path", &path("mine.toml"));
    assert_eq!((user.scene(), user.app().settings.recent.len()), (&saved, 1));
}

#[test]
fn save_never_writes_another_scene_over_an_opened_file() {
    let (folder, mut user) = (tempfile::tempdir().unwrap(), User::open("system = { n = 4, k = 2 }"));
    let path = folder.path().join("other.toml");
    Scene::default().save(&path).unwrap();
    user.request(Request::Do(FileTask::Open, path.clone()));
    user.chord(Modifiers::COMMAND, Key::Z);
    user.chord(Modifiers::COMMAND, Key::S);
    assert!(user.sees("Save the scene") && Scene::open(&path).unwrap() == Scene::default());
}

#[test]
fn a_bad_file_or_folder_gets_a_message_and_loses_nothing() {
    let (folder, mut user) = (tempfile::tempdir().unwrap(), User::open("system = { n = 4, k = 2 }"));
    let (before, path) = (user.scene().clone(), folder.path().join("bad.toml"));
    std::fs::write(&path, "system = { n = 4, k = 2 }\nveiw = 'atlas'").unwrap();
    user.request(Request::Do(FileTask::Open, path));
    assert!(user.sees("line 2") && user.sees("did you mean view?"));
    user.request(Request::Do(FileTask::SaveScene, folder.path().join("absent/scene.toml")));
    assert!(user.sees("cannot be written") && *user.scene() == before);
}

#[test]
fn a_matrix_file_opens_in_the_editor() {
    let (folder, mut user) = (tempfile::tempdir().unwrap(), User::open("system = { n = 4, k = 2 }"));
    let path = folder.path().join("G.csv");
    std::fs::write(&path, "A systematic code\r\n1;0;1\r\n0;1;1\r\n").unwrap();
    user.request(Request::Do(FileTask::Open, path));
    user.click("Use this code");
    assert_eq!(user.scene().setup.code.matrix().to_text(), "1 0 1\n0 1 1");
}

#[derive(Debug)]
struct Dropped(std::path::PathBuf);

impl eframe::egui::DroppedFile for Dropped {
    fn path(&self) -> &std::path::Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        std::fs::read(&self.0).map_err(|error| error.to_string())
    }
}

#[test]
fn a_dropped_file_opens() {
    let (folder, mut user) = (tempfile::tempdir().unwrap(), User::open("system = { n = 4, k = 2 }"));
    let (path, scene) = (folder.path().join("dropped.toml"), Scene::from_gallery("failure").unwrap());
    scene.save(&path).unwrap();
    user.0.input_mut().dropped_files.push(std::sync::Arc::new(Dropped(path)));
    user.wait();
    assert_eq!(*user.scene(), scene);
}

#[derive(Default)]
struct Memory(HashMap<String, String>);

impl Storage for Memory {
    fn get_string(&self, key: &str) -> Option<String> {
        self.0.get(key).cloned()
    }

    fn set_string(&mut self, key: &str, value: String) {
        self.0.insert(key.into(), value);
    }

    fn remove_string(&mut self, key: &str) {
        self.0.remove(key);
    }

    fn flush(&mut self) {}
}

#[test]
fn the_last_scene_and_an_unsaved_lecture_come_back_and_damage_is_forgotten() {
    let (scene, mut memory) = (Scene::from_gallery("failure").unwrap(), Memory::default());
    Settings { draft: Some(Lecture::tour().into()), ..Settings::default() }.store(&scene, &mut memory);
    let (settings, last) = Settings::load(&memory);
    assert_eq!((settings.draft.as_deref(), last), (Some(&Lecture::tour()), Some(scene)));
    memory.0.values_mut().for_each(|value| *value = "[\u{0}".into());
    let (settings, last) = Settings::load(&memory);
    assert!(settings.draft.is_none() && settings.theme.is_none() && last.is_none());
}
