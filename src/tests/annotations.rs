//! The author's keys of a scene: how they are read, saved and refused.

use super::rates;
use crate::code::Parameter;
use crate::export::{ExportOptions, Format};
use crate::saved::SavedFile;
use crate::scene::{
    Action, ColorChoice, Hue, Layer, LegendPlace, LineStyle, Look, Part, Scene, Systems, UserText,
};

/// A scene with each kind of annotation, written as a person would.
pub const ANNOTATED: &str = r##"version = 3
title = 'Three codes with $n = 4$'
system = { layout = "a, b, a+b, a+2b", name = "MDS", colour = "#c2410c" }
compare = [
  { layout = "a, a, b, b", name = "copies", color = "#0072B2", line = "dashed" },
  { layout = "a, a, b, a+b", name = "hybrid" },
]
axis-names = ['$\lambda_a$', '$\lambda_b$']
axis-limits = "3.5, 3"
legend = "direct"

# The running example.
[[mark]]
point = "1.5, 0.75"   # not a vertex
text = "$P$"

[[bound]]
weights = "1, 2"
limit = 5
text = "a guess"
"##;

fn annotated() -> Scene {
    Scene::from_toml(ANNOTATED).unwrap()
}

#[test]
fn the_authors_keys_are_read_and_saved_again() {
    let scene = annotated();
    let names = Vec::from_iter((0..3).map(|index| scene.system_name(index).reading()));
    assert_eq!(names, ["MDS", "copies", "hybrid"]);
    assert_eq!(
        scene.color_of(Part::System(1)),
        ColorChoice::Rgb([0x00, 0x72, 0xb2])
    );
    assert_eq!(scene.annotations.axis_limits, rates("3.5, 3"));
    assert_eq!(scene.annotations.legend, LegendPlace::Direct);
    assert_eq!(scene.annotations.marks[0].point, rates("3/2, 3/4"));
    assert_eq!(scene.annotations.bounds[0].halfspace.normal, rates("1, 2"));
    assert_eq!(Scene::from_toml(&scene.to_toml()).unwrap(), scene);
}

#[test]
fn each_new_key_needs_format_3_and_one_plain_comparison_does_not() {
    let version = |keys: &str| {
        let scene = Scene::from_toml(&format!("system = {{ n = 4, k = 2 }}\n{keys}")).unwrap();
        assert_eq!(Scene::from_toml(&scene.to_toml()).unwrap(), scene, "{keys}");
        scene.to_toml().lines().next().unwrap().to_owned()
    };
    assert_eq!(version("compare = [{ n = 5, k = 2 }]"), "version = 1");
    for keys in [
        "compare = [{ n = 5, k = 2 }, { n = 6, k = 2 }]",
        "compare = { n = 5, k = 2, line = 'dash-dot' }",
        "axis-names = ['', 'b']",
        "axis-limits = 3",
        "axis-names-at = [[], [0.5, 3]]",
        "legend = [0.5, -0.25]",
        "legend = 'bottom-left'",
        "matching-simplex = { name = 'outer', label-at = [1, 1] }",
        "mark = { point = [1, 1], label-offset = [-1, 0.5], colour = 'Gray' }",
        "bound = [{ weights = [1, -0.5], limit = '-1/3' }]",
        "layers = ['region', 'no-grid']",
    ] {
        assert_eq!(version(keys), "version = 3", "{keys}");
    }
}

#[test]
fn a_bad_annotation_is_refused_with_its_line_and_a_hint() {
    let seventh = format!(
        "compare = [\n{}]",
        "{ n = 5, k = 2 },\n".repeat(Systems::MAX)
    );
    for (keys, expected) in [
        (
            "[[mark]]\npoint = '1, 2, 3'",
            ["line 3, point", "has 3 rates"],
        ),
        ("[[mark]]\ntext = 'P'", ["line 2, mark", "point is missing"]),
        (
            "[[mark]]\npoint = '1, 2'\nlegend = 'direct'",
            ["line 4", "move it above"],
        ),
        (
            "compare = { n = 5, k = 2, colour = 'mauve' }",
            ["line 2, colour", "#rrggbb"],
        ),
        (
            "compare = { n = 5, k = 2, colour = '#+12345' }",
            ["line 2, colour", "#rrggbb"],
        ),
        (
            "compare = { n = 5, k = 2, line = 'dashes' }",
            ["line 2, line", "dashed?"],
        ),
        (&seventh, ["line 8, compare", "at most 6 systems"]),
        (
            "axis-names = ['a']",
            ["line 2, axis-names", "stores 2 objects"],
        ),
        ("axis-limits = '3, 0'", ["line 2, axis-limits", "above 0"]),
        (
            "axis-limits = '3, 3, 3'",
            ["line 2, axis-limits", "has 2 axes"],
        ),
        ("legend = 'middle'", ["line 2, legend", "top-right"]),
        (
            "bound = { weights = '0, 0', limit = 1 }",
            ["line 2, weights", "every weight is 0"],
        ),
        (
            "bound = { weights = '1', limit = 1 }",
            ["line 2, weights", "has 1 weight"],
        ),
        (
            "bound = { weights = '1, 2', limit = 'five' }",
            ["line 2, limit", "not a number"],
        ),
    ] {
        let text = format!("system = {{ n = 4, k = 2 }}\n{keys}");
        let error = Scene::from_toml(&text).unwrap_err().to_string();
        assert!(
            expected.iter().all(|part| error.contains(part)),
            "{keys}: {error}"
        );
    }
}

#[test]
fn a_hidden_legend_is_the_layer_switched_off() {
    let scene = Scene::from_toml("system = { n = 4, k = 2 }\nlegend = 'hidden'").unwrap();
    assert!(!scene.layers.has(Layer::LEGEND));
}

#[test]
fn a_moved_mark_keeps_its_heading_and_its_comments_in_a_file() {
    let mut scene = annotated();
    scene.apply(Action::SetMark(0, Some(rates("1, 1"))));
    scene.apply(Action::SetMark(1, Some(rates("2, 1"))));
    let saved = SavedFile::Scene(scene.clone().into());
    let text = saved.text_in_place_of(Some(ANNOTATED)).unwrap();

    assert!(
        text.contains("# The running example.\n[[mark]]\npoint = \"1, 1\"   # not a vertex"),
        "{text}"
    );
    assert_eq!(Scene::from_toml(&text).unwrap(), scene);
}

#[test]
fn a_seventh_system_changes_nothing() {
    let mut scene = annotated();
    (0..3).for_each(|_| scene.apply(Action::Pin));
    let name = Look {
        name: "kept".into(),
        ..Look::default()
    };
    scene.apply(Action::SetLook(Part::System(0), name));
    let full = scene.clone();

    scene.apply(Action::Pin);
    assert_eq!((scene.systems.all().len(), &scene), (Systems::MAX, &full));
}

#[test]
fn a_name_stays_with_its_system() {
    let mut scene = annotated();
    let names = |scene: &Scene| {
        let indices = 0..scene.systems.all().len();
        Vec::from_iter(indices.map(|index| scene.system_name(index).reading()))
    };
    scene.apply(Action::SwapWith(1));
    assert_eq!(names(&scene), ["hybrid", "copies", "MDS"]);
    scene.apply(Action::Unpin(0));
    scene.apply(Action::Pin);
    assert_eq!(names(&scene), ["a, a, b, a+b", "MDS", "hybrid"]);
}

#[test]
fn a_default_gives_way_to_a_choice_that_resembles_it() {
    let mut scene = annotated();
    // The third system would be red, like the first.
    assert_eq!(
        scene.color_of(Part::System(2)),
        ColorChoice::Named(Hue::Teal)
    );
    assert_eq!(
        scene.color_of(Part::MatchingSimplex),
        ColorChoice::Named(Hue::Grey)
    );

    let solid = Look {
        line: Some(LineStyle::Solid),
        ..Look::default()
    };
    scene.apply(Action::SetLook(Part::System(2), solid));
    let lines = [0, 1, 2].map(|index| scene.line_of(Part::System(index)));
    assert_eq!(
        lines,
        [LineStyle::DashDot, LineStyle::Dashed, LineStyle::Solid]
    );
}

#[test]
fn marks_bounds_and_limits_follow_the_number_of_objects() {
    let text = "system = { n = 6, k = 2 }\naxis-limits = '3, 4'\nmark = { point = '1, 2' }\n\
                bound = { weights = '1, 2', limit = 5 }";
    let mut scene = Scene::from_toml(text).unwrap();
    let before = scene.annotations.clone();

    scene.apply(Action::Slide(Parameter::K, 3));
    assert_eq!(scene.annotations.marks[0].point, rates("1, 2, 0"));
    assert_eq!(scene.annotations.axis_limits, rates("3, 4, 4"));
    assert_eq!(Scene::from_toml(&scene.to_toml()).unwrap(), scene);
    scene.apply(Action::Slide(Parameter::K, 2));
    assert_eq!(scene.annotations, before);
}

#[test]
fn an_export_says_which_name_has_a_faulty_formula() {
    let mut scene = annotated();
    let look = Look {
        name: UserText::from_source(r"$\nosuch$"),
        ..Look::default()
    };
    scene.apply(Action::SetLook(Part::Mark(0), look));
    let notes = scene.export_notes(Format::Pdf, &ExportOptions::default());
    assert!(
        matches!(&notes[..], [note] if note.starts_with("In the text of mark 1")),
        "{notes:?}"
    );
}
