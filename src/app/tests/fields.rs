//! A box, a title or a switch never disagrees with the picture.

use super::User;
use crate::app::state::context::Request;
use crate::scene::{Action, CodeChoice, Form, Scene};
use eframe::egui::accesskit::Role;
use eframe::egui::{Key, Modifiers};
use egui_kittest::kittest::{NodeT, Queryable};

fn text_in(user: &User, field: &str) -> String {
    user.0.get_by_label(field).value().unwrap()
}

fn boxes(user: &User) -> [String; 3] {
    ["n servers", "k objects", "i systematic"].map(|name| text_in(user, &format!("{name}, typed")))
}

#[test]
fn n_and_k_can_be_typed_in_that_order() {
    let mut user = User::open("system = { n = 14, k = 10 }");
    user.enter("n servers, typed", "6");
    assert_eq!(boxes(&user), ["6", "6", "6"]);
    user.enter("k objects, typed", "3");
    assert_eq!(boxes(&user), ["6", "3", "3"]);
    assert_eq!(user.scene().setup().name('S'), "S₃(6, 3)");
}

#[test]
fn a_refused_value_leaves_its_box_and_comes_back_to_be_mended() {
    let mut user = User::open("system = { n = 5, k = 3 }\npoint = [1, 0.5, 0.5]");
    user.click("Capacities");
    for (field, refused, true_value) in [
        ("λ₁, typed", "1/0", "1"),
        ("μ, typed", "1, 2, 3, 4, 5, 6", "1, 1, 1, 1, 1"),
        ("k objects, typed", "9", "3"),
    ] {
        user.enter(field, refused);
        assert_eq!(text_in(&user, field), true_value);
        user.0.get_by_label(field).focus();
        user.wait();
        assert_eq!(text_in(&user, field), refused);
        user.press(Key::Enter);
    }

    assert!(user.sees("k = 9 is more than n = 5"));
    user.enter("n servers, typed", "12");
    assert!(!user.sees("k = 9"));
    assert_eq!(boxes(&user), ["12", "3", "3"]);
}

#[test]
fn the_code_editor_opens_on_the_code_in_the_picture() {
    let mut user = User::open("system = { n = 4, k = 2 }");
    user.chord(Modifiers::COMMAND, Key::M);
    user.enter("Code text", "a, b, a+b");
    let code = CodeChoice::given(Form::Name, "simplex:3", None).unwrap();
    user.request(Request::Act(Action::SetCode(code)));
    user.chord(Modifiers::COMMAND, Key::M);
    assert_eq!(text_in(&user, "Code text"), "simplex:3");
}

#[test]
fn in_lecture_mode_a_value_stands_by_its_own_name() {
    let mut user = User::open("system = { n = 5, k = 3 }\npoint = [1, 0.5, 0.5]");
    user.press(Key::F5);
    for name in ["λ₁", "λ₂", "λ₃"] {
        let value = user.0.get_by_label(&format!("{name}, typed")).rect();
        assert!(value.right() < user.along(name, 0.5).x, "{name}");
    }
}

#[test]
fn a_code_of_the_catalogue_has_a_title_and_sliders() {
    let mut user = User::open("system = { code = 'simplex:2' }");
    assert!(user.sees("Simplex [3,2]") && !user.sees("simplex:2"));
    user.drag(&[user.along("objects", 0.2)]);
    assert!(user.title().contains("Simplex [7,3]"));

    user.enter("objects, typed", "9");
    assert!(user.sees("past the limit"));
    assert_eq!(text_in(&user, "objects, typed"), "3");
    assert!(user.scene().to_toml().contains("code = \"simplex:3\""));
}

#[test]
fn a_title_of_the_gallery_goes_with_its_subject_and_undo_brings_it_back() {
    let mut user = User::open("system = { n = 4, k = 2 }");
    user.request(Request::Load(
        Scene::from_gallery("figure-7").unwrap().into(),
    ));
    user.click("Tiling");
    assert!(!user.sees("Subgraph slicing") && !user.title().contains("slicing"));
    user.chord(Modifiers::COMMAND, Key::Z);
    assert!(user.sees("Subgraph slicing"));

    user.request(Request::Act(Action::SetTitle("Mine".into())));
    user.chord(Modifiers::SHIFT, Key::I);
    assert_eq!(user.scene().title(), "Mine");
}

#[test]
fn a_title_of_the_tour_shows_only_while_it_is_true() {
    let mut user = User::open("system = { n = 4, k = 2 }");
    user.click("Take the tour");
    let title = "Two objects on four servers";
    user.enter("n servers, typed", "5");
    assert!(!user.sees(title));
    user.enter("n servers, typed", "4");
    assert!(user.sees(title) && user.scene().title() == title);

    user.enter("k objects, typed", "3");
    user.click("Reset this stop");
    assert!(user.sees(title) && boxes(&user) == ["4", "2", "2"]);
}

#[test]
fn a_method_that_does_not_apply_is_disabled_with_the_reason() {
    for (system, disabled, reason) in [
        (
            "layout = 'a, a, b, b'",
            &["Tiling", "Slicing", "Water-filling"][..],
            "need an MDS code",
        ),
        ("n = 100, k = 2", &["LP"], "too many recovery sets"),
        ("n = 4, k = 2", &[], "share out λ"),
    ] {
        let user = User::open(&format!("system = {{ {system} }}\npoint = [1, 1]"));
        for method in ["Tiling", "Slicing", "Water-filling", "LP"] {
            let is_disabled = user
                .0
                .get_by_role_and_label(Role::Button, method)
                .accesskit_node()
                .is_disabled();
            assert_eq!(
                is_disabled,
                disabled.contains(&method),
                "{system}: {method}"
            );
        }
        assert!(user.sees(reason), "{system}");
    }
}

#[test]
fn in_lecture_mode_a_slider_that_changes_k_stays_under_the_pointer() {
    let mut user = User::open("system = { code = 'simplex:3' }");
    user.press(Key::F5);
    let [start, end] = [0.2, 0.4].map(|share| user.along("objects", share));
    let scenes = user.drag(&[start, end, end, end, end]);
    assert!(scenes.iter().all(|scene| scene.setup().objects() == 4));
}

#[test]
fn the_limit_on_the_size_of_a_set_is_switched_on_typed_and_switched_off() {
    let mut user = User::open("system = { n = 5, k = 3 }");
    assert!(!user.sees("Allow only small sets"));
    user.click("Size of a recovery set");
    user.click("Allow only small sets");
    assert!(user.title().contains("sets of size ≤ 2") && !user.sees("Theorem"));

    user.enter("servers at most, typed", "0");
    assert!(user.sees("from 1 to 256 servers"));
    user.enter("servers at most, typed", "3");
    assert!(user.scene().to_toml().contains("max-set-size = 3") && user.sees("Theorem"));
    user.click("Allow only small sets");
    assert_eq!(user.scene().setup().name('S'), "S₃(5, 3)");
}

#[test]
fn the_rates_and_switches_of_many_objects_are_set_and_found_by_typing() {
    let mut user =
        User::open("system = { code = 'cyclic-placement:40,40,2' }\nview = 'hypergraph'");
    user.enter("Every rate, typed", "1/3");
    assert_eq!(user.scene().point, crate::tests::rates(&"1/3 ".repeat(40)));

    user.enter("Go to object, typed", "30");
    user.enter("λ₃₀, typed", "1");
    assert_eq!(user.scene().point[29], 1.into());
    assert_eq!(text_in(&user, "Every rate, typed"), "");

    user.0.get_by_label("λ, typed").focus();
    user.wait();
    user.0
        .event(eframe::egui::Event::Paste("0.5\r\n".repeat(40)));
    user.press(Key::Enter);
    assert_eq!(text_in(&user, "Every rate, typed"), "0.5");

    user.enter("Objects, typed", "a-c, 33");
    assert_eq!(
        user.scene().only_objects,
        [0, 1, 2, 32].map(crate::code::Object)
    );
    assert_eq!(text_in(&user, "Objects, typed"), "1–3, 33");
}
