//! Nothing shown is silently something else.

use crate::analysis::Analysis;
use crate::export::{ExportOptions, Format};
use crate::math::Numerals;
use crate::scene::Scene;
use crate::service::Method;

fn filled(scene: &Scene, text: &str) -> String {
    Analysis::of(scene)
        .unwrap()
        .fill_in(&text.into(), Numerals::Exact)
        .reading()
}

#[test]
fn what_greedy_matching_leaves_does_not_depend_on_the_method() {
    for &method in Method::ALL {
        let scene = Scene {
            method: Some(method),
            ..Scene::default()
        };
        assert_eq!(filled(&scene, "{leftover}"), "0.9", "{method:?}");
    }
}

#[test]
fn a_number_that_a_scene_lacks_is_a_dash() {
    let copies = Scene::from_toml("system = { layout = 'a, a, b' }\npoint = [1, 1]").unwrap();
    assert_eq!(filled(&copies, "{leftover} {free-edges} {i}"), "– – –");

    let falls_short = Scene {
        method: Some(Method::Slicing),
        ..Scene::default()
    };
    assert_eq!(filled(&falls_short, "{download-cost}"), "–");
}

#[test]
fn a_figure_of_another_method_says_so() {
    for choice in ["view = 'steps'", "view = 'serving'", "step = 1"] {
        let text =
            format!("system = {{ n = 99, k = 3 }}\npoint = [9, 1, 1]\nmethod = 'lp'\n{choice}");
        let svg = Scene::from_toml(&text)
            .unwrap()
            .export(Format::Svg, &ExportOptions::default());
        assert!(
            String::from_utf8(svg.unwrap())
                .unwrap()
                .contains("tiling is used in place of lp"),
            "{choice}"
        );
    }
}

#[test]
fn an_animation_of_another_view_says_so() {
    let scene = Scene::from_gallery("duality").unwrap();
    let note = |format| scene.view_note(format, &ExportOptions::default());
    assert!(note(Format::Gif).unwrap().contains("it shows serving"));
    assert_eq!(note(Format::Pdf), None);
}
