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
        let stops = scenes.into_iter().zip(["Second", "", "First"]).map(|(scene, title)| Stop {
            scene: Scene { title: title.into(), ..scene },
            text: String::new(),
        });
        let lecture = Lecture { title: String::new(), stops: stops.collect() };
        let work = SavedFile::Lecture(lecture.into());

        let text = work.text_in_place_of(Some(LECTURE)).unwrap();
        prop_assert!(has_comments(&text, 6), "{text}");
        prop_assert_eq!(SavedFile::from_toml(&text), Ok(work));
    }
}
