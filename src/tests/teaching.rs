//! What the pictures are meant to show.

use super::labels::labels;
use super::rates;
use crate::analysis::Analysis;
use crate::export::{Sheet, rasterise};
use crate::figure::{Area, Figure, FigureInput, Pos, Rect, Shape, Style, Target, Theme, pos};
use crate::scene::Scene;
use crate::views;
use crate::views::Pane;

const SIZE: Pos = pos(900.0, 640.0);

fn draw(text: &str, pane: Pane, theme: Theme) -> Figure {
    let scene = Scene::from_toml(text).unwrap();
    let style = Style::new(theme);
    let analysis = Analysis::of(&scene).unwrap();
    pane.draw(
        &FigureInput::still(&scene, &analysis, &style),
        Rect::new(Pos::zeros(), SIZE),
    )
}

fn texts(text: &str, pane: Pane) -> Vec<String> {
    labels(&draw(text, pane, Theme::Light))
        .iter()
        .map(|label| label.text.replace('\u{a0}', " "))
        .collect()
}

fn assert_says(texts: &[String], wanted: &[&str]) {
    for wanted in wanted {
        assert!(
            texts.iter().any(|text| text.contains(wanted)),
            "{wanted:?} is not among {texts:?}"
        );
    }
}

/// CIE L* of an sRGB colour.
fn lightness(rgb: [u8; 3]) -> f64 {
    let [red, green, blue] =
        rgb.map(|channel| ((f64::from(channel) / 255.0 + 0.055) / 1.055).powf(2.4));
    116.0 * (0.2126 * red + 0.7152 * green + 0.0722 * blue).cbrt() - 16.0
}

#[test]
fn the_faces_of_a_solid_span_25_in_lightness_and_neighbours_differ() {
    for theme in Theme::ALL {
        for layers in ["layers = ['region']", ""] {
            let figure = draw(
                &format!("system = {{ n = 6, k = 3 }}\n{layers}"),
                views::region::PANE,
                theme,
            );
            let faces: Vec<Vec<Pos>> = (figure.hit_areas.iter())
                .filter_map(|hit_area| match hit_area {
                    (Area::Convex(corners), Target::Facet(..)) => Some(corners.clone()),
                    _ => None,
                })
                .collect();

            // Lines are left out, so that each sample is of a face.
            let mut flat = Figure::default();
            flat.append(figure);
            flat.shapes
                .retain(|shape| matches!(shape, Shape::Polygon(..)));

            let sheet = Sheet {
                figure: flat,
                size: SIZE,
                background: None,
            };
            let pixmap = rasterise(&sheet, 1.0, Some(Style::new(theme).paper)).unwrap();
            let tone = |corners: &Vec<Pos>| {
                let middle = corners.iter().sum::<Pos>() / corners.len() as f64;
                let pixel = pixmap.pixel(middle.x as u32, middle.y as u32).unwrap();
                lightness([pixel.red(), pixel.green(), pixel.blue()])
            };

            let tones: Vec<f64> = faces.iter().map(tone).collect();
            let span = tones.iter().fold(0.0, |a, &b| b.max(a))
                - tones.iter().fold(100.0, |a, &b| b.min(a));
            assert!(
                faces.len() == 7 && span >= 25.0,
                "{theme:?} {layers}: {tones:?}"
            );

            for (a, b) in (0..7)
                .flat_map(|a| (0..a).map(move |b| (a, b)))
                .filter(|_| !layers.is_empty())
            {
                let are_neighbours = faces[a]
                    .iter()
                    .filter(|corner| faces[b].contains(corner))
                    .count()
                    == 2;
                assert!(
                    !are_neighbours || (tones[a] - tones[b]).abs() >= 4.0,
                    "{theme:?}: {a} and {b} of {tones:?}"
                );
            }
        }
    }
}

#[test]
fn a_point_in_space_says_where_it_is() {
    for (point, words) in [
        ("1, 0.5, 0.5", "inside"),
        ("1.9, 0.6, 0.5", "on a facet"),
        ("2, 1, 1", "outside"),
    ] {
        assert_says(
            &texts(
                &format!("system = {{ n = 5, k = 3 }}\npoint = [{point}]"),
                views::region::PANE,
            ),
            &[words],
        );
    }
}

#[test]
fn the_axes_of_a_slice_give_the_values_in_the_picture() {
    let texts = texts(
        "system = { n = 14, k = 10 }\npoint = [0, 0, 0, 1, 1, 0.1, 0, 0, 0, 0]",
        views::region::PANE,
    );
    assert!(texts.contains(&"0.2".into()), "{texts:?}");
}

#[test]
fn a_facet_is_written_with_only_its_left_side_scaled() {
    let system = crate::System::mds(14, 10, 10).unwrap();
    let axes = [0, 1, 2].map(crate::Object::from_index);
    let region = system
        .section(&axes, &rates("0, 0, 0, 0.1, 0, 0, 0, 0, 0, 0"))
        .unwrap();
    let facet = region
        .facets()
        .iter()
        .find(|facet| facet.readable().halfspace != facet.halfspace)
        .unwrap();
    let readable = facet.readable();

    let text = crate::region::inequality_text(&readable.halfspace, &axes);
    assert!(text.ends_with(".9") && facet.bound().is_integer(), "{text}");
    assert_eq!(
        readable.cover().object_prices()[..3],
        *readable.coefficients()
    );
}

#[test]
fn the_first_slide_decodes_with_small_factors() {
    let scene =
        "system = { n = 4, k = 2 }\nview = 'storage'\ndecode = { object = 1, servers = [3, 4] }";
    assert_says(
        &texts(scene, views::storage::PANE),
        &["a = 2·(a + b) − (a + 2b)"],
    );
}

#[test]
fn each_member_of_the_chain_says_whether_it_serves_the_point() {
    let texts = texts(
        "system = { n = 6, k = 3 }\npoint = [2, 0.5, 0.25]\nview = 'chain'",
        views::chain::PANE,
    );
    let verdicts: Vec<bool> = texts
        .iter()
        .filter(|text| text.starts_with(['✓', '✗']))
        .map(|text| text.starts_with('✓'))
        .collect();

    assert_eq!(verdicts, [false, false, true, true]);
    assert_says(
        &texts,
        &[
            "S₀(6, 3)",
            "volume ≈ 2.46",
            "volume ≈ 7.22",
            "volume against i",
        ],
    );
}

#[test]
fn a_long_chain_shows_the_members_around_i() {
    for (i, names) in [(0, ["S₀", "S₃"]), (9, ["S₇", "S₁₀"]), (20, ["S₁₇", "S₂₀"])]
    {
        let texts = texts(
            &format!("system = {{ n = 30, k = 20, i = {i} }}\nview = 'chain'"),
            views::chain::PANE,
        );
        assert_says(&texts, &names);
        assert_eq!(
            texts
                .iter()
                .filter(|text| text.contains("(30, 20)"))
                .count(),
            4
        );
    }
}

#[test]
fn every_member_of_a_nested_chain_can_be_pointed_to() {
    let figure = draw(
        "system = { n = 12, k = 3 }\nlayers = ['region', 'chain']",
        views::region::PANE,
        Theme::Light,
    );
    let mut hits = [0; 4];
    for at in (0..90).flat_map(|x| (0..64).map(move |y| pos(f64::from(x), f64::from(y)) * 10.0)) {
        if let Some(Target::System(mds)) = figure.target_at(at) {
            hits[mds.i()] += 1;
        }
    }

    assert!(
        hits.iter()
            .all(|&hundreds_of_pixels| hundreds_of_pixels > 80),
        "{hits:?}"
    );
}

#[test]
fn the_maximum_matching_on_show_is_that_of_the_point_if_it_can_be() {
    for point in ["2, 1", "1, 2", "1.5, 1.5"] {
        let scene = format!("system = {{ n = 4, k = 2 }}\npoint = [{point}]\nview = 'duality'");
        assert_says(
            &texts(&scene, views::duality::PANE),
            &[&format!("it serves ({point})")],
        );
    }
}

#[test]
fn each_method_shows_its_argument() {
    let steps = |choices: &str| {
        texts(
            &format!("system = {{ n = 5, k = 3 }}\nview = 'steps'\n{choices}"),
            views::steps::PANE,
        )
    };

    assert_says(
        &steps("point = [1.9, 0.6, 0.5]"),
        &[
            "3 rows of length D = 0.9",
            "server 2",
            "1 − λ₂ = 0.4",
            "1 − λ₃ = 0.5",
        ],
    );
    assert_says(
        &steps("point = [2.1, 0.6, 0.5]"),
        &["gap of 0.4", "give only 2.9, but the rows need 3D = 3.3."],
    );

    assert_says(
        &steps("point = [1.9, 0.6, 0.5]\nmethod = 'slicing'"),
        &[
            "4/3 = 8/15",
            "0.5 on 2 servers",
            "carries nothing",
            "tiling does serve",
        ],
    );
    assert_says(
        &steps("point = [1.9, 0.6, 0.5]\nmethod = 'water-filling'"),
        &["in every recovery set", "1/2 each", "level 1"],
    );

    for method in ["tiling", "slicing", "water-filling", "lp"] {
        let texts = steps(&format!(
            "point = [1.9, 0.6, 0.75]\nmethod = '{method}'\nstep = 0"
        ));
        assert_says(&texts, &["waiting", "3.25"]);
    }
}
