//! Saving into a file that was written by hand.

use super::scenes::scenes;
use super::seeded;
use crate::code::Parameter;
use crate::saved::SavedFile;
use crate::scene::{Action, Lecture, Scene, Stop};
use proptest::collection::vec;
use proptest::prelude::*;

/// Its comments are numbered.
const SCENE: &str = r#"# 1 For week 3
Title = "Mine"   # 2
view = 'region'

point = [
  1.9,  # 3 hot
  0.6, 0.5,
] # 4
camera.zoom = 2 # 5

# 6
[system] # 7
n = 5 # 8
k = 3

[[weights]] # 9
object = 1
servers = [1] # 10
rate = "1/2"
# 11
"#;

const LECTURE: &str = r#"# 1
title = "Week 3"

# 2
[[stop]]
title = "First" # 3
system = { n = 4, k = 2 }

# 4
[[stop]]
title = "Second"
text = "A # in a text"
[stop.system] # 5
n = 6
k = 2 # 6
"#;

fn has_comments(text: &str, count: usize) -> bool {
    let is_kept =
        |number| text.contains(&format!("# {number}\n")) || text.contains(&format!("# {number} "));
    (1..=count).all(is_kept)
}

#[test]
fn a_file_that_says_the_same_stays_as_it_is() {
    for text in [SCENE, LECTURE] {
        let work = SavedFile::from_toml(text).unwrap();
        assert_eq!(work.text_in_place_of(Some(text)).unwrap(), text);
    }
}

#[test]
fn only_the_line_that_changed_is_rewritten() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("scene.toml");
    std::fs::write(&path, SCENE).unwrap();

    let mut scene = Scene::open(&path).unwrap();
    scene.apply(Action::Slide(Parameter::N, 7));
    scene.save(&path).unwrap();
    assert_eq!(
        std::fs::read_to_string(&path).unwrap(),
        SCENE.replace("n = 5", "n = 7")
    );
}

#[test]
fn a_stop_takes_its_comments_along() {
    let Ok(SavedFile::Lecture(lecture)) = SavedFile::from_toml(LECTURE) else {
        panic!("it is a lecture")
    };
    let mut lecture = Lecture::clone(&lecture);
    lecture.stops.swap(0, 1);
    lecture.stops[0].text = "New".into();

    let text = SavedFile::Lecture(lecture.into())
        .text_in_place_of(Some(LECTURE))
        .unwrap();
    let places = [
        "# 1", "# 4", "Second", "New", "# 5", "# 6", "# 2", "First", "# 3",
    ]
    .map(|part| text.find(part).unwrap());
    assert!(places.is_sorted(), "{text}");
}

/// Returns `old` after it is opened and saved again.
fn saved_again(old: &str) -> String {
    let work = SavedFile::from_toml(old).unwrap();
    work.text_in_place_of(Some(old)).unwrap()
}

#[test]
fn a_file_gains_its_matrix_whatever_its_comments_and_titles_say() {
    let system = "[system]\nmatrix = '1 0 1; 0 1 1'\n";
    for words in ["# No read-as yet", "title = 'On read-as'"] {
        let text = saved_again(&format!("version = 2\n{words}\n{system}"));
        assert!(
            text.starts_with(&format!("version = 3\n{words}\n{system}")),
            "{text}"
        );
        assert!(text.contains("read-as = {"), "{text}");
    }
}

#[test]
fn a_file_that_has_its_matrix_in_another_spelling_stays_as_it_is() {
    let old = "[system]\nmatrix = '1 0 1; 0 1 1'\n\
               Read_As = { field = 2, generator = ['1 0 1', '0 1 1'] }\n";
    assert_eq!(saved_again(old), old);
}

#[test]
fn only_the_stop_that_lacks_its_matrix_gains_it() {
    let old = "version = 3\n\
        [[stop]]\ntitle = 'Has read-as'\n\
        system = { matrix = '1 0; 0 1', read-as = { field = 2, generator = ['1 0', '0 1'] } }\n\
        [[stop]] # This has no read-as.\ntitle = 'Lacks it'\n\
        [stop.system]\nmatrix = '1 0 1; 0 1 1'\n";
    let text = saved_again(old);
    assert!(text.starts_with(old), "{text}");
    assert!(text[old.len()..].starts_with("read-as = {"), "{text}");
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn any_scene_saves_whole_and_keeps_every_comment(scene in scenes()) {
        let work = SavedFile::Scene(scene.into());
        let text = work.text_in_place_of(Some(SCENE)).unwrap();
        prop_assert!(has_comments(&text, 11) && text.contains("[system] # 7"), "{text}");
        prop_assert_eq!(SavedFile::from_toml(&text), Ok(work));
    }

    #[test]
    fn so_does_any_lecture(scenes in vec(scenes(), 0..4)) {
        let stops = scenes.into_iter().zip(["Second", "", "First"]).map(|(scene, title)| Stop::new(Scene { title: title.into(), ..scene }));
        let lecture = Lecture { title: "".into(), stops: stops.collect() };
        let work = SavedFile::Lecture(lecture.into());

        let text = work.text_in_place_of(Some(LECTURE)).unwrap();
        prop_assert!(has_comments(&text, 6), "{text}");
        prop_assert_eq!(SavedFile::from_toml(&text), Ok(work));
    }
}
