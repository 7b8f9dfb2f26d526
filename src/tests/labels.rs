//! No label meets another or the legend, is cut off, or lacks a glyph.

use super::figures::specimens;
use crate::analysis::Analysis;
use crate::figure::{Figure, FigureInput, Label, Pos, Rect, Shape, Style, Theme, Typeface, pos};
use crate::scene::{Camera, Scene};
use crate::service::Method;
use crate::views;
use crate::views::Pane;

pub fn labels(figure: &Figure) -> Vec<&Label> {
    let labels = figure.shapes.iter().filter_map(|shape| match shape {
        Shape::Text(label) => Some(label),
        _ => None,
    });
    labels.collect()
}

/// What is wrong with the labels of a figure, if anything.
pub fn fault(figure: &Figure, frame: Rect) -> Option<String> {
    let mut earlier: Vec<(&Label, Rect)> = Vec::new();
    for shape in &figure.shapes {
        // The legend is drawn last, on its ground.
        if let Shape::Polygon(_, paint) = shape
            && paint.role == "legend ground"
            && let Some((label, _)) = earlier
                .iter()
                .find(|(_, bounds)| shape.bounds().unwrap().overlaps(*bounds))
        {
            return Some(format!("{:?} meets the legend", label.text));
        }

        let Shape::Text(label) = shape else { continue };
        let bounds = label.bounds();
        if !frame.grown(1.0).holds(bounds) {
            return Some(format!("{:?} is cut off", label.text));
        }
        if label.glyphs().any(|(placed, _)| placed.glyph.id == 0) {
            return Some(format!("{:?} lacks a glyph", label.text));
        }
        if let Some((other, _)) = earlier
            .iter()
            .find(|(_, other)| bounds.grown(-0.5).overlaps(*other))
        {
            return Some(format!("{:?} meets {:?}", label.text, other.text));
        }
        earlier.push((label, bounds));
    }
    None
}

pub fn assert_clear(input: &FigureInput, pane: Pane, frame: Rect, typeface: Typeface) {
    if let Some(fault) = fault(&pane.draw(input, frame).set_in(typeface), frame) {
        let size = frame.size();
        let text = input.style.text;
        let camera = input.camera;
        panic!(
            "{fault} in {}, {} × {}, type {text}, time {:?}, {camera:?} of\n{}",
            pane.name,
            size.x,
            size.y,
            input.time,
            input.scene.to_toml()
        );
    }
}

fn frame(size: Pos) -> Rect {
    Rect::new(Pos::zeros(), size)
}

#[test]
fn every_specimen_is_clear_at_every_step() {
    let plain = Style::new(Theme::Light);
    let enlarged = Style::new(Theme::Dark).enlarged();
    let pages = [
        (&plain, pos(568.0, 440.0), Typeface::Serif),
        (&enlarged, pos(890.0, 420.0), Typeface::Sans),
    ];
    let stage = [
        (views::steps::PANE, pos(560.0, 100.0)),
        (views::servers::PANE, pos(280.0, 160.0)),
        (views::serving::EDGES_IN_USE, pos(280.0, 160.0)),
    ];

    for scene in specimens() {
        let analysis = Analysis::of(&scene).unwrap();
        let times =
            (0..=analysis.answer.script(scene.view).end().min(12)).map(|step| Some(step as f64));

        for time in times.chain([None]) {
            for (style, size, typeface) in pages {
                let input = FigureInput {
                    time,
                    ..FigureInput::still(&scene, &analysis, style)
                };
                let beneath = stage.map(|(pane, size)| (pane, frame(size)));
                for (pane, frame) in (scene.view.definition().panes)(&analysis, frame(size))
                    .into_iter()
                    .chain(beneath)
                {
                    assert_clear(&input, pane, frame, typeface);
                }
            }
        }
    }
}

fn cameras() -> impl Iterator<Item = Camera> {
    let turns = (0..12)
        .flat_map(|turn| [-40.0, 0.0, 22.0, 65.0].map(|up| (f64::from(turn) * 31.0 - 180.0, up)));
    let turned = turns.map(|(azimuth, elevation)| Camera {
        azimuth,
        elevation,
        ..Camera::default()
    });

    let zoomed = [0.4, 2.5].map(|zoom| Camera {
        zoom,
        pan: [0.1, -0.1],
        ..Camera::default()
    });
    turned.chain((0..3).map(Camera::along)).chain(zoomed)
}

#[test]
fn solids_are_clear_from_every_side_at_every_size() {
    let style = Style::new(Theme::Light);
    let all = "layers = ['region', 'matching-simplex', 'achievable-simplex', 'point', 'coordinates', 'legend']";
    let chain = "layers = ['region', 'chain', 'point', 'legend']";

    for text in [
        format!("system = {{ n = 6, k = 3 }}\npoint = [1.9, 0.95, 0.45]\n{all}"),
        format!("system = {{ n = 5, k = 3, i = 1 }}\npoint = [2, 2, 2]\n{all}"),
        format!("system = {{ n = 14, k = 10 }}\npoint = [1, 1, 1, 1, 1, 1, 1, 1, 0.1, 0.1]\n{all}"),
        format!("system = {{ n = 200, k = 3 }}\npoint = [50, 9, 0.5]\n{all}"),
        format!("system = {{ n = 12, k = 3, i = 2 }}\npoint = [3, 1, 0.5]\n{chain}"),
        format!("system = {{ n = 9, k = 6, i = 3 }}\n{chain}"),
        "system = { n = 6, k = 3, capacity = [0, 1, 1, 0.5, 1, 1] }\ncompare = { code = 'replication:3,2' }"
            .into(),
        "system = { n = 6, k = 3, i = 1 }\npoint = [2, 0.5, 0.25]\nview = 'chain'".into(),
        "system = { n = 40, k = 20, i = 2 }\nview = 'chain'".into(),
    ] {
        let scene = Scene::from_toml(&text).unwrap();
        let analysis = Analysis::of(&scene).unwrap();
        for camera in cameras() {
            let input = FigureInput { camera, ..FigureInput::still(&scene, &analysis, &style) };
            for size in [pos(906.0, 670.0), pos(890.0, 400.0), pos(400.0, 520.0), pos(300.0, 240.0)] {
                let (pane, frame) = (scene.view.definition().panes)(&analysis, frame(size))[0];
                assert_clear(&input, pane, frame, Typeface::Sans);
            }
        }
    }
}

#[test]
fn every_method_is_clear_for_small_and_large_codes() {
    let style = Style::new(Theme::Print);
    for (n, k) in [(4, 2), (5, 3), (8, 3), (7, 4), (14, 10), (40, 3), (40, 30)] {
        for (method, first) in Method::ALL
            .iter()
            .copied()
            .flat_map(|method| [(method, 1.3), (method, 2.2), (method, 20.0)])
        {
            if method == Method::Lp && n > 14 {
                continue;
            }

            let rest: String = (1..k)
                .map(|object| format!(", 0.{}", 9 - object % 9))
                .collect();
            let scene = Scene::from_toml(&format!(
                "system = {{ n = {n}, k = {k} }}\npoint = [{first}{rest}]"
            ))
            .unwrap();

            let scene = Scene {
                method: Some(method),
                view: views::steps::DEFINITION.view,
                ..scene
            };
            let analysis = Analysis::of(&scene).unwrap();

            let end = analysis.answer.script(scene.view).end();
            let times = (0..=3 * end.min(8))
                .chain([3 * end])
                .map(|third| Some(third as f64 / 3.0));

            for time in times.chain([None]) {
                let input = FigureInput {
                    time,
                    ..FigureInput::still(&scene, &analysis, &style)
                };
                for size in [
                    pos(906.0, 730.0),
                    pos(1090.0, 400.0),
                    pos(890.0, 250.0),
                    pos(890.0, 104.0),
                    pos(400.0, 440.0),
                ] {
                    assert_clear(&input, views::steps::PANE, frame(size), Typeface::Sans);
                }
            }
        }
    }
}
