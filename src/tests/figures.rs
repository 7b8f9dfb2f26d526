//! What holds of every figure.

use super::scenes::scenes;
use super::seeded;
use crate::analysis::Analysis;
use crate::figure::{Figure, FigureInput, Piece, Rect, Shape, Style, Target, Theme, pos};
use crate::saved::GALLERY;
use crate::scene::{Camera, Lecture, Scene};
use crate::views;
use crate::views::{Pane, compose};
use proptest::prelude::*;

/// The gallery, the tour, and the cases that are degenerate or large.
pub fn specimens() -> Vec<Scene> {
    let awkward = [
        "system = { n = 6, k = 4 }\npoint = [0, 0, 0, 3]",
        "system = { n = 6, k = 4 }\npoint = [0, 0, 0, 2.25]",
        "system = { n = 6, k = 4 }\npoint = [1, 1, 1, 1]\naxes = [3, 1]",
        "system = { n = 3, k = 3, capacity = [1, 1, 0] }\npoint = [0, 0, 0]",
        "system = { n = 3, k = 3, capacity = [1, 0, 0] }\npoint = [2, 1, 0]\nview = 'serving'",
        "system = { n = 2, k = 2, capacity = [0, 0] }\npoint = [1e12, 0]",
        "system = { n = 5, k = 3 }\ncamera = { azimuth = 0, elevation = 90 }",
        "system = { n = 5, k = 3 }\ncamera = { azimuth = 90, elevation = 0, zoom = 100 }",
        "system = { n = 14, k = 10 }\npoint = [2, 1, 0.5, 0, 0, 0, 0, 0, 0, 0.1]\nmethod = 'water-filling'\nview = 'serving'",
        "system = { n = 256, k = 3 }\npoint = [50, 20, 0.5]\nmethod = 'slicing'\nview = 'serving'",
        "system = { n = 40, k = 30 }\nview = 'storage'",
        "system = { n = 4, k = 2, i = 1 }\npoint = [2, 0.5]\nview = 'chain'",
        "system = { n = 6, k = 4 }\npoint = [0, 0, 0, 2]\nview = 'chain'",
        "system = { code = 'hamming' }\nview = 'chain'",
        "system = { n = 4, k = 3, capacity = [1, 0, 2, 0] }\npoint = [2, 1, 0]\nview = 'steps'",
        "system = { code = 'hamming' }\npoint = [1, 1, 1, 1]\nview = 'duality'",
        "system = { n = 4, k = 2 }\nview = 'hypergraph'\nlayers = ['matrices']",
    ];

    let files = GALLERY
        .iter()
        .map(|(_, text)| *text)
        .chain(awkward)
        .map(|text| Scene::from_toml(text).unwrap());

    files
        .chain(Lecture::tour().stops.into_iter().map(|stop| stop.scene))
        .collect()
}

pub fn assert_finite(figure: &Figure) {
    for shape in &figure.shapes {
        let numbers: Vec<f64> = match shape {
            Shape::Polygon(points, paint) | Shape::Line(points, paint) => points
                .iter()
                .flatten()
                .copied()
                .chain(paint.fill.map(|fill| fill.opacity))
                .chain(paint.stroke.map(|stroke| stroke.width))
                .collect(),
            Shape::Circle(centre, radius, _) => vec![centre.x, centre.y, *radius],
            Shape::Text(label) => vec![label.at.x, label.at.y, label.size],
        };
        assert!(numbers.iter().all(|number| number.abs() < 1e5), "{shape:?}");
    }
}

/// The faces under a point, in painting order, must come ever nearer to the viewer.
#[test]
fn faces_are_painted_back_to_front_from_every_side() {
    let style = Style::new(Theme::Light);
    let frame = Rect::new(pos(0.0, 0.0), pos(500.0, 500.0));

    for text in [
        "system = { n = 5, k = 3 }",
        "system = { n = 6, k = 3, i = 0 }",
        "system = { n = 6, k = 3, i = 2 }\nlayers = ['region', 'chain']",
        "system = { n = 6, k = 3, i = 2 }\nlayers = ['region', 'chain', 'achievable-simplex']",
        "system = { n = 6, k = 3, capacity = [0, 1, 1, 1, 1, 1] }",
        "system = { n = 6, k = 3, capacity = [0, 3, 1, 1, 1, 1] }",
        "system = { n = 6, k = 3 }\ncompare = { code = 'replication:3,2' }",
        "system = { n = 6, k = 3, capacity = [0, 1, 1, 1, 1, 1] }\ncompare = { code = 'replication:3,2' }\nlayers = ['region', 'chain', 'healthy']",
    ] {
        let mut scene = Scene::from_toml(text).unwrap();
        let analysis = Analysis::of(&scene).unwrap();

        for (azimuth, elevation) in (0..7).flat_map(|turn| {
            [-70.0, -15.0, 25.0, 80.0].map(|up| (f64::from(turn) * 53.0 - 170.0, up))
        }) {
            scene.camera = Camera {
                azimuth,
                elevation,
                ..Camera::default()
            };

            let solid = views::region::PANE
                .draw(&FigureInput::still(&scene, &analysis, &style), frame)
                .solid
                .unwrap();
            let projection = &solid.projection;
            let towards = solid.projection.towards_viewer();

            for at in (0..400).map(|place| {
                pos(
                    f64::from(place % 20) * 23.7 + 20.1,
                    f64::from(place / 20) * 23.3 + 20.3,
                )
            }) {
                let depths = solid.pieces.iter().filter_map(|piece| {
                    let Piece::Face {
                        corners, normal, ..
                    } = piece
                    else {
                        return None;
                    };

                    let covers = crate::figure::Area::Convex(
                        corners
                            .iter()
                            .map(|corner| projection.screen(corner))
                            .collect(),
                    )
                    .contains(at);
                    covers.then(|| {
                        normal.dot(&(corners[0] - projection.unproject(at, &Default::default())))
                            / normal.dot(&towards)
                    })
                });

                assert!(
                    depths.is_sorted_by(|a, b| *a <= b + 1e-6),
                    "{text}\nfrom {azimuth}°, {elevation}°"
                );
            }
        }
    }
}

#[test]
fn the_edges_at_the_origin_are_hidden_from_the_front_and_seen_from_behind() {
    let mut scene = Scene::from_gallery("figure-9b").unwrap();
    let style = Style::new(Theme::Light);
    let analysis = Analysis::of(&scene).unwrap();

    // For each hidden edge, whether it ends at the origin.
    let mut hidden_from = |azimuth, elevation| {
        scene.camera = Camera {
            azimuth,
            elevation,
            ..Camera::default()
        };
        let input = FigureInput::still(&scene, &analysis, &style);
        let figure = views::region::PANE.draw(&input, Rect::new(pos(0.0, 0.0), pos(500.0, 500.0)));

        let mut hidden = Vec::new();
        for piece in figure.solid.unwrap().pieces {
            if let Piece::Edge {
                role: "hidden edge",
                ends,
                ..
            } = piece
            {
                hidden.push(ends.iter().any(|end| end.norm() == 0.0));
            }
        }
        hidden
    };

    assert_eq!(hidden_from(45.0, 30.0), [true; 3]);
    assert_eq!(hidden_from(-135.0, -30.0), [false; 3]);
}

#[test]
fn the_axes_keep_their_scale_while_i_changes() {
    let style = Style::new(Theme::Light);
    let usual = "";
    let chain = "layers = ['region', 'chain', 'legend']";

    for (n, k, layers) in [
        (12, 3, usual),
        (12, 3, chain),
        (5, 3, usual),
        (4, 2, usual),
        (4, 2, chain),
        (6, 4, usual),
    ] {
        for size in [pos(570.0, 440.0), pos(400.0, 600.0), pos(900.0, 480.0)] {
            let scale = |i: usize| {
                let scene = Scene::from_toml(&format!(
                    "system = {{ n = {n}, k = {k}, i = {i} }}\n{layers}"
                ))
                .unwrap();
                let analysis = Analysis::of(&scene).unwrap();
                let frame = Rect::new(pos(0.0, 0.0), size);
                let solid = views::region::PANE
                    .draw(&FigureInput::still(&scene, &analysis, &style), frame)
                    .solid
                    .unwrap();
                (solid.projection.rate_per_point(), solid.projection.origin)
            };

            for i in 0..k {
                assert_eq!(scale(i), scale(k), "S_{i}({n},{k}) in {size:?} {layers}");
            }
        }
    }
}

#[test]
fn pointing_at_a_tile_lights_its_hyperedge() {
    let scene = Scene::default();
    let style = Style::new(Theme::Light);
    let analysis = Analysis::of(&scene).unwrap();
    let frame = Rect::new(pos(0.0, 0.0), pos(400.0, 200.0));
    let tile = Target::Tile {
        step: 1,
        server: crate::code::Server(3),
        object: crate::code::Object(0),
    };

    let lit = |pane: Pane, pointed| {
        let figure = pane.draw(
            &FigureInput {
                pointed,
                ..FigureInput::still(&scene, &analysis, &style)
            },
            frame,
        );
        let is_lit = |shape: &&Shape| matches!(shape, Shape::Polygon(_, paint) if paint.stroke.is_some_and(|stroke| stroke.color == style.accent));
        figure.shapes.iter().filter(is_lit).count()
    };

    assert_eq!(
        [
            lit(views::serving::EDGES_IN_USE, None),
            lit(views::serving::EDGES_IN_USE, Some(&tile)),
            lit(views::servers::PANE, Some(&tile))
        ],
        [0, 1, 3]
    );
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn any_scene_draws_in_any_frame(scene in scenes(), width in 0.0..900.0, height in 0.0..700.0, time in 0.0..4.0) {
let analysis = Analysis::of(&scene).unwrap();
let style = Style::new(Theme::Print);
        for view in views::all() {
            let scene = Scene { view, ..scene.clone() };
            let input = FigureInput { time: Some(time), ..FigureInput::still(&scene, &analysis, &style) };
            assert_finite(&compose(&input, Rect::new(pos(0.0, 0.0), pos(width, height))));
        }
    }
}
