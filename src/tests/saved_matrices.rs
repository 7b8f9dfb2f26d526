//! What a saved matrix shows, in each version of the format.

use crate::reading::read_matrix;
use crate::saved::{Link, SavedFile};
use crate::scene::{CodeChoice, Form, Scene, Setup};
use serde_json::Value;

fn notes(scene: &Scene) -> String {
    scene.setup().code.notes().join(" ")
}

fn assert_saves_whole(scene: &Scene) {
    let text = scene.to_toml();
    assert!(
        text.starts_with("version = 3") && text.contains("read-as"),
        "{text}"
    );
    assert_eq!(Scene::from_toml(&text).as_ref(), Ok(scene));
}

#[test]
fn a_saved_matrix_stands_whatever_its_text_reads_as() {
    let text = "GF(8), polynomial x^3+x^2+1\n,east,west,spare\nlogs,1,0,w\nmaps,0,1,w^3";
    let scene = Scene::new(Setup::new(
        CodeChoice::given(Form::Matrix, text, None).unwrap(),
    ));
    assert_saves_whole(&scene);
    assert_eq!(
        notes(&Scene::from_toml(&scene.to_toml()).unwrap()),
        notes(&scene)
    );

    for (change, words) in [
        ("1", "The text now gives"),
        ("oops", "The text is now refused"),
    ] {
        let changed = Scene::from_toml(&scene.to_toml().replace("w^3", change)).unwrap();
        assert_eq!(changed.setup().code.matrix(), scene.setup().code.matrix());
        assert!(notes(&changed).contains(words), "{}", notes(&changed));
        assert_saves_whole(&changed);
    }
}

#[test]
fn a_damaged_saved_matrix_is_refused() {
    for (saved, words) in [
        ("field = 2, generator = ['1 0 1', '0 1']", "row 2"),
        ("field = 2, generator = ['1 0 2', '0 1 1']", "row 1"),
        ("field = 2, generator = []", "at least 2 objects"),
        ("generator = ['1 0 1', '0 1 1']", "field is missing"),
        (
            "field = 8, polynomial = 7, generator = ['1 0', '0 1']",
            "no polynomial of GF(8)",
        ),
    ] {
        let text = format!("system = {{ matrix = '1 0; 0 1', read-as = {{ {saved} }} }}");
        let error = Scene::from_toml(&text).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn a_file_of_format_1_shows_the_code_that_it_showed() {
    let text = include_str!("../../tests/inputs/index-column.csv");
    let file = |version: usize| format!("version = {version}\nsystem = {{ matrix = {text:?} }}");
    let old = Scene::from_toml(&file(1)).unwrap();
    let new = Scene::from_toml(&file(2)).unwrap();

    assert_eq!(
        old.setup().code.matrix().to_text(),
        "0 1 0 0 1 1\n1 0 1 0 1 0\n2 0 0 1 1 1"
    );
    assert_eq!(new.setup().code.size(), (5, 3));
    assert!(notes(&old).contains("earlier release") && old.to_toml().contains(",s1,s2"));
    assert_saves_whole(&old);
    assert_saves_whole(&new);
}

#[test]
fn a_file_of_format_2_is_corrected_with_a_note() {
    let open = |text| Scene::from_toml(text).unwrap();
    let totals = open(include_str!(
        "../../tests/fixtures/scene-v2-total-column.toml"
    ));
    assert_eq!(totals.setup().code.matrix().to_text(), "1 0 1 1\n0 1 0 1");
    assert!(notes(&totals).contains("may now show another code"));
    assert_saves_whole(&totals);

    let polynomial = open(include_str!(
        "../../tests/fixtures/scene-v2-polynomial.toml"
    ));
    let text = include_str!("../../tests/inputs/other-polynomial.txt");
    assert_eq!(
        *polynomial.setup().code.matrix(),
        read_matrix(text, None, None).unwrap().matrix
    );
}

#[test]
fn a_file_of_format_2_that_reads_as_it_did_has_no_warning() {
    for text in [
        "G = [1 0 1 1; 0 1 1 2]",
        "H = [1 1 0 1 0; 0 1 1 0 1]",
        "# Week 2\nmatrix(GF(5), [[1,0,1,1],[0,1,1,2]])",
        "\\begin{pmatrix} 1 & 0 & 1 \\\\ 0 & 1 & 1 \\end{pmatrix}",
        include_str!("../../tests/inputs/row-labels.csv"),
    ] {
        let file = format!("version = 2\nsystem = {{ matrix = {text:?} }}");
        let notes = notes(&Scene::from_toml(&file).unwrap());
        assert!(!notes.contains("earlier release"), "{text}\n{notes}");
    }
}

#[test]
fn a_link_of_the_last_release_shows_what_it_showed_or_says_so() {
    let cases: Vec<Value> =
        serde_json::from_str(include_str!("../../tests/fixtures/matrix-links-v2.json")).unwrap();
    let mut changed = 0;
    for case in &cases {
        let scene = Link::read(case["link"].as_str().unwrap()).unwrap().scene;
        let intercepts = scene.system().unwrap().intercepts().unwrap();
        let intercepts: Vec<String> = intercepts.iter().map(ToString::to_string).collect();
        if case["intercepts"] != Value::from(intercepts) {
            changed += 1;
            assert!(
                notes(&scene).contains("may now show another code"),
                "{case}"
            );
        }
        assert_saves_whole(&scene);
    }
    assert_eq!((cases.len(), changed), (18, 7));
}

#[test]
fn a_file_whose_other_keys_need_the_old_size_still_opens() {
    let stacked = include_str!("../../tests/inputs/outputs-stacked.txt");
    let totals = include_str!("../../tests/inputs/last-column.csv");
    for (text, capacity, point, size) in [
        (stacked, "1, 1, 1, 1, 0", "1, 1, 1, 1, 1", (5, 3)),
        (totals, "1, 1, 0, 1, 1", "1, 1", (4, 2)),
    ] {
        let file = format!(
            "version = 2\nsystem = {{ matrix = {text:?}, capacity = {capacity:?} }}\npoint = {point:?}"
        );
        let scene = Scene::from_toml(&file).unwrap();
        assert_eq!(scene.setup().code.size(), size);
        assert!(notes(&scene).contains("earlier release"));
    }
}

#[test]
fn a_corrected_pinned_matrix_says_so_and_leaves_the_other_choices() {
    let totals = include_str!("../../tests/inputs/last-column.csv");
    let file = format!(
        "version = 2\nsystem = {{ n = 4, k = 2 }}\npoint = '1, 3/2'\n\
         compare = {{ matrix = {totals:?}, capacity = '1, 1, 0, 1, 1' }}"
    );
    let scene = Scene::from_toml(&file).unwrap();
    assert_eq!(scene.point()[1].to_string(), "3/2");
    let notes = scene.systems.notes_on_compared().concat();
    assert!(notes.contains("may now show another code"), "{notes}");
    assert!(notes.contains("every capacity was set to 1"), "{notes}");
}

#[test]
fn saving_over_an_older_file_adds_the_matrix_and_keeps_the_comments() {
    let old = "# Week 2\nversion = 2\npoint = [1, 1] # a corner\n[system]\nmatrix = 'G = [1 0 1; 0 1 1]'\n";
    let file = SavedFile::from_toml(old).unwrap();
    let text = file.text_in_place_of(Some(old)).unwrap();
    assert!(
        text.starts_with(&old.replace("version = 2", "version = 3")),
        "{text}"
    );
    assert!(text.contains("read-as"), "{text}");
    assert!(!notes(&Scene::from_toml(&text).unwrap()).contains("earlier release"));
}
