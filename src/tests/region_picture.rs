//! The region's picture has one subject, true colours, and axes that cannot be mixed up.

use super::labels::labels;
use crate::analysis::Analysis;
use crate::export::{Sheet, rasterise};
use crate::figure::{
    Area, Color, Figure, FigureInput, Label, Paint, Piece, Pos, Rect, Shape, Style, Target, Theme,
    World, pos,
};
use crate::scene::{Camera, Layer, Scene};

pub const SIZE: Pos = pos(900.0, 640.0);

/// Systems of every kind, each with both simplices on.
const SYSTEMS: [&str; 14] = [
    "system = { n = 5, k = 3 }\npoint = [1.9, 0.6, 0.5]",
    "system = { n = 12, k = 3, i = 1 }",
    "system = { n = 6, k = 3, i = 0 }\npoint = [1, 1, 1]",
    "system = { n = 6, k = 3, i = 2 }\npoint = [2, 1, 0]",
    "system = { n = 3, k = 3 }",
    "system = { n = 200, k = 3, i = 2 }",
    "system = { n = 4, k = 2 }\npoint = [2.25, 1]",
    "system = { n = 12, k = 2, i = 1 }",
    "system = { n = 8, k = 4 }\npoint = [1, 1, 0.5, 0.5]\naxes = [1, 2, 'rest']",
    "system = { n = 14, k = 10 }\naxes = [1, 2, 'rest']",
    "system = { n = 6, k = 3, capacity = [0, 2, 1, 0.5, 1, 1] }",
    "system = { n = 4, k = 2, capacity = [100, 100, 100, 100] }",
    "system = { code = 'hamming' }\naxes = [4, 1, 2]",
    "system = { n = 6, k = 3 }\ncompare = { code = 'replication:3,2' }",
];

pub struct Drawn {
    pub scene: Scene,
    pub analysis: Analysis,
    pub style: Style,
}

impl Drawn {
    pub fn new(text: &str, theme: Theme) -> Self {
        let scene = Scene::from_toml(text).unwrap();
        Self {
            analysis: Analysis::of(&scene).unwrap(),
            style: Style::new(theme),
            scene,
        }
    }

    pub fn input(&self) -> FigureInput<'_> {
        FigureInput::still(&self.scene, &self.analysis, &self.style)
    }

    /// The view's first picture.
    pub fn figure(&self, input: &FigureInput, size: Pos) -> Figure {
        let panes = self.scene.view.definition().panes;
        let (pane, frame) = panes(&self.analysis, Rect::new(Pos::zeros(), size))[0];
        pane.draw(input, frame)
    }

    pub fn texts(&self) -> Vec<String> {
        let figure = self.figure(&self.input(), SIZE);
        let labels = labels(&figure).into_iter();
        labels
            .map(|label| label.text.replace('\u{a0}', " "))
            .collect()
    }

    /// The colour of every pixel, row by row.
    pub fn pixels(&self, figure: Figure, size: Pos) -> Vec<[u8; 3]> {
        let mut flat = Figure::default();
        flat.append(figure);
        let sheet = Sheet {
            figure: flat,
            size,
            background: None,
        };
        let pixmap = rasterise(&sheet, 1.0, Some(self.style.paper)).unwrap();
        let pixels = pixmap.pixels().iter();
        pixels
            .map(|pixel| [pixel.red(), pixel.green(), pixel.blue()])
            .collect()
    }
}

fn cameras(turns: &[(f64, f64)]) -> impl Iterator<Item = Camera> {
    let turned = turns.iter().map(|&(azimuth, elevation)| Camera {
        azimuth,
        elevation,
        ..Camera::default()
    });
    [Camera::default()].into_iter().chain(turned)
}

/// The hue in degrees, unless the colour is nearly a grey.
fn hue(rgb: [u8; 3]) -> Option<f64> {
    let [red, green, blue] = rgb.map(f64::from);
    let chroma = pos(red - (green + blue) / 2.0, (green - blue) * 0.75f64.sqrt());
    (chroma.norm() > 32.0).then(|| chroma.y.atan2(chroma.x).to_degrees())
}

fn hue_distance(a: f64, b: f64) -> f64 {
    ((a - b + 180.0).rem_euclid(360.0) - 180.0).abs()
}

#[test]
fn at_least_70_percent_of_the_coloured_pixels_have_the_hue_of_the_region() {
    for (text, theme) in SYSTEMS
        .iter()
        .flat_map(|text| [(text, Theme::Light), (text, Theme::Dark)])
    {
        let drawn = Drawn::new(text, theme);
        let own = hue(drawn.style.region_solid.rgb).unwrap();
        for camera in cameras(&[(20.0, 35.0), (-140.0, -20.0)]) {
            let figure = drawn.figure(
                &FigureInput {
                    camera,
                    ..drawn.input()
                },
                SIZE,
            );
            let hues: Vec<f64> = drawn
                .pixels(figure, SIZE)
                .into_iter()
                .filter_map(hue)
                .collect();
            let alike = hues
                .iter()
                .filter(|&&hue| hue_distance(hue, own) < 15.0)
                .count();
            let share = alike as f64 / hues.len() as f64;
            assert!(
                share >= 0.7,
                "{share:.2} in {theme:?} from {camera:?} of\n{text}"
            );
        }
    }
}

/// The swatches of the legend, which is drawn last on its own ground, and the paints before it.
fn swatches_and_picture(figure: Figure) -> [Vec<Paint>; 2] {
    let mut paints = Vec::new();
    for piece in figure.solid.iter().flat_map(|solid| &solid.pieces) {
        paints.push(match *piece {
            Piece::Face { color, role, .. } => Paint::fill(role, color),
            Piece::Edge { stroke, role, .. } => Paint::line(role, stroke),
        });
    }
    let marks = figure.shapes.iter().filter_map(|shape| match shape {
        Shape::Polygon(_, paint) | Shape::Line(_, paint) => Some(*paint),
        _ => None,
    });
    let swatches = marks
        .skip_while(|paint| paint.role != "legend ground")
        .skip(1);
    [swatches.collect(), paints]
}

#[test]
fn every_colour_of_the_legend_is_in_the_picture_and_no_two_things_share_one() {
    let chains = [
        "system = { n = 6, k = 3, i = 2 }\nlayers = ['region', 'chain', 'legend']",
        "system = { n = 4, k = 2, i = 1 }\nlayers = ['region', 'chain', 'legend']",
    ];
    let crowded = "system = { n = 5, k = 2, capacity = [0.5, 1, 1, 1, 1] }\npoint = [3, 2]\ncompare = { layout = 'a, a, a, b, b' }";

    for text in SYSTEMS.into_iter().chain(chains).chain([crowded]) {
        for theme in Theme::ALL {
            // In a frame as small as this, the sets are named in the legend.
            let drawn = Drawn::new(text, theme);
            let [swatches, picture] =
                swatches_and_picture(drawn.figure(&drawn.input(), pos(250.0, 400.0)));
            assert!(swatches.len() >= 2, "{text}");

            let is_in_picture = |color: Color| {
                let mut colors = picture.iter().flat_map(|paint| {
                    paint
                        .fill
                        .into_iter()
                        .chain(paint.stroke.map(|stroke| stroke.color))
                });
                colors.any(|other| other.rgb == color.rgb)
            };
            let main_color = |paint: &Paint| {
                paint
                    .fill
                    .or(paint.stroke.map(|stroke| stroke.color))
                    .unwrap()
            };
            for (place, swatch) in swatches.iter().enumerate() {
                assert!(
                    is_in_picture(main_color(swatch)),
                    "{swatch:?} in {theme:?} of\n{text}"
                );

                // The chain's bands and the tight facets are tones of the region itself.
                let is_region =
                    |paint: &Paint| ["region", "chain", "tight facet"].contains(&paint.role);
                for other in swatches[..place]
                    .iter()
                    .filter(|other| !(is_region(other) && is_region(swatch)))
                {
                    let differ = match [swatch, other].map(|paint| hue(main_color(paint).rgb)) {
                        [Some(a), Some(b)] => hue_distance(a, b) > 20.0,
                        [None, None] => {
                            let look = |paint: &Paint| {
                                (
                                    paint.fill,
                                    paint.stroke.map(|stroke| (stroke.dash, stroke.width > 3.0)),
                                )
                            };
                            look(swatch) != look(other)
                        }
                        _ => true,
                    };
                    assert!(differ, "{swatch:?} and {other:?} in {theme:?} of\n{text}");
                }
            }
        }
    }
}

#[test]
fn each_set_is_named_in_the_picture_if_there_is_room_and_else_on_one_line_of_the_legend() {
    let drawn = Drawn::new("system = { n = 12, k = 3, i = 1 }", Theme::Light);
    let texts = |size| {
        let figure = drawn.figure(&drawn.input(), size);
        Vec::from_iter(labels(&figure).iter().map(|label| label.text.clone()))
    };
    for name in [
        "S₁(12, 3)",
        "volume ≈ 15.6",
        "Matching simplex",
        "Achievable simplex",
    ] {
        assert!(texts(SIZE).contains(&name.into()), "{name}");
    }
    for line in [
        "S₁(12, 3): volume ≈ 15.6",
        "Matching simplex: Σλ ≤ ν* = 14/3",
    ] {
        assert!(texts(pos(250.0, 400.0)).contains(&line.into()), "{line}");
    }

    let exact = "system = { n = 12, k = 3, i = 1 }\nlayers = ['region', 'legend', 'exact-volumes']";
    assert!(
        Drawn::new(exact, Theme::Light)
            .texts()
            .contains(&"volume 1261/81".into())
    );
}

#[test]
fn pointing_at_a_simplex_or_its_name_fills_it_and_moves_no_label() {
    for text in ["system = { n = 6, k = 3 }", "system = { n = 4, k = 2 }"] {
        let drawn = Drawn::new(text, Theme::Light);
        let at_rest = drawn.figure(&drawn.input(), SIZE);
        let filled = |figure: &Figure| {
            let pieces = figure.solid.iter().flat_map(|solid| &solid.pieces);
            let mut roles = Vec::from_iter(pieces.filter_map(|piece| match piece {
                Piece::Face { role, .. } if !["wall", "floor"].contains(role) => Some(*role),
                _ => None,
            }));
            roles.dedup();
            roles
        };
        assert_eq!(filled(&at_rest), ["region"]);

        for (layer, name) in [
            (Layer::MATCHING_SIMPLEX, "Matching simplex"),
            (Layer::ACHIEVABLE_SIMPLEX, "Achievable simplex"),
        ] {
            let target = Target::Layer(layer);
            let label = labels(&at_rest)
                .into_iter()
                .find(|label| label.text == name)
                .unwrap();
            let on_label = at_rest.target_at(label.bounds().centre());
            assert_eq!(on_label.map(Target::subject).as_ref(), Some(&target));
            let is_on_line = |(area, _): &(Area, Target)| matches!(area, Area::Near(ends, _) if ends.len() == 2 && at_rest.target_at(ends[0].lerp(&ends[1], 0.15)) == Some(&target));
            assert!(at_rest.hit_areas.iter().any(is_on_line), "{name} of {text}");

            let pointed = drawn.figure(
                &FigureInput {
                    pointed: Some(&target),
                    ..drawn.input()
                },
                SIZE,
            );
            assert_eq!(filled(&pointed), [name.to_lowercase()]);
            assert_eq!(labels(&pointed), labels(&at_rest));
        }
    }
}

fn is_number(label: &Label) -> bool {
    label
        .text
        .chars()
        .all(|c| c.is_ascii_digit() || "./≈".contains(c))
}

#[test]
fn each_axis_has_its_name_at_its_own_tip_and_a_number_at_its_true_place() {
    let turns = Vec::from_iter(
        (0..12).flat_map(|turn| [-30.0, 12.0, 50.0].map(|up| (f64::from(turn) * 31.0 - 175.0, up))),
    );
    for text in SYSTEMS {
        let drawn = Drawn::new(text, Theme::Light);
        for camera in cameras(&turns) {
            let figure = drawn.figure(
                &FigureInput {
                    camera,
                    ..drawn.input()
                },
                SIZE,
            );
            let projection = &figure.solid.as_ref().unwrap().projection;
            let labels = labels(&figure);
            let distance = |label: &Label, at: Pos| (label.bounds().nearest(at) - at).norm();
            let tips = Vec::from_iter(
                (0..projection.dimension()).map(|axis| projection.screen(&World::ith(axis, 1.0))),
            );

            for (axis, name) in drawn
                .analysis
                .geometry
                .section
                .axis_names()
                .iter()
                .enumerate()
            {
                if projection.screen_axis(axis).norm() < 0.2 * projection.scale {
                    continue;
                }
                let context = format!("{name} from {camera:?} of\n{text}");
                let label = labels
                    .iter()
                    .find(|label| label.text == *name)
                    .expect(&context);
                assert!(distance(label, tips[axis]) < 45.0, "{context}");
                // From some sides, two tips are in one place.
                let mut others = tips.iter().filter(|tip| (*tip - tips[axis]).norm() > 70.0);
                assert!(
                    others.all(|&tip| distance(label, tip) > distance(label, tips[axis])),
                    "{context}"
                );

                let is_on_scale = |label: &&&Label| {
                    let rate = label.text.trim_start_matches('≈').parse().unwrap();
                    let at = projection.screen(&projection.on_axis(axis, &rate));
                    label.text != "0" && distance(label, at) < 36.0
                };
                let mut numbers = labels.iter().filter(|label| is_number(label));
                assert!(numbers.find(is_on_scale).is_some(), "no scale on {context}");
            }

            let numbers = Vec::from_iter(labels.iter().filter(|label| is_number(label)));
            for (place, number) in numbers.iter().enumerate() {
                let widened = Rect::centred(
                    number.bounds().centre(),
                    number.extent() + pos(2.0 * number.size, 0.0),
                );
                let neighbour = numbers[..place]
                    .iter()
                    .find(|other| other.bounds().overlaps(widened));
                assert!(
                    neighbour.is_none(),
                    "{number:?} reads with {neighbour:?} in\n{text}"
                );
            }
        }
    }
}

#[test]
fn every_small_picture_names_and_numbers_its_axes() {
    for (text, pictures, intercept) in [
        (
            "view = 'design'\ndemand = ['4, 0, 0', '0, 4, 0', '0, 0, 4']",
            3,
            "4",
        ),
        ("view = 'design'\ndemand = ['2.5, 0', '0, 2.5']", 3, "2"),
        ("view = 'design'\nsystem = { n = 6, k = 3 }", 1, "4"),
        ("view = 'chain'\nsystem = { n = 6, k = 3 }", 4, "8/3"),
    ] {
        let drawn = Drawn::new(text, Theme::Light);
        let texts = drawn.texts();
        let count = |wanted: &str| texts.iter().filter(|text| *text == wanted).count();
        let names = drawn.analysis.geometry.section.axis_names();
        assert!(
            names.iter().all(|name| count(name) == pictures),
            "{texts:?}"
        );
        assert!(count(intercept) >= names.len(), "{texts:?}");
    }
}

#[test]
fn a_region_at_unit_capacity_that_is_out_of_scale_is_named_and_not_drawn() {
    for (capacity, note) in [("100", "too small to see"), ("0.01", "beyond the axes")] {
        let capacities = [capacity; 4].join(", ");
        let text = format!("system = {{ n = 4, k = 2, capacity = [{capacities}] }}");
        let texts = Drawn::new(&text, Theme::Light).texts();
        assert!(
            !texts.contains(&"2.5".into()) && texts.join(" ").contains(note),
            "{texts:?}"
        );
    }
}

#[test]
fn tight_facets_are_lit_and_a_broken_one_is_not_filled() {
    let faces = |point: &str, wanted: &str| {
        let drawn = Drawn::new(
            &format!("system = {{ n = 6, k = 3 }}\npoint = [{point}]"),
            Theme::Light,
        );
        let pieces = drawn.figure(&drawn.input(), SIZE).solid.unwrap().pieces;
        let count = |is_face: bool| {
            let is_wanted = |piece: &&Piece| match piece {
                Piece::Face { role, .. } => is_face && *role == wanted,
                Piece::Edge { role, .. } => !is_face && *role == wanted,
            };
            pieces.iter().filter(is_wanted).count()
        };
        (count(true), count(false) > 0)
    };
    assert_eq!(faces("1, 1, 1", "tight facet"), (0, false));
    assert_eq!(faces("1.5, 1.5, 1", "tight facet"), (2, true));
    assert_eq!(faces("2, 1, 1", "tight facet"), (4, true));
    assert_eq!(faces("2, 2, 2", "broken facet"), (0, true));
}

#[test]
fn a_simplex_that_is_the_region_says_so_and_leaves_its_edges_clear() {
    let drawn = Drawn::new("system = { n = 6, k = 3, i = 0 }", Theme::Light);
    assert_eq!(
        drawn
            .texts()
            .join(" ")
            .matches("simplex: same as the region")
            .count(),
        2
    );
    let [_, paints] = swatches_and_picture(drawn.figure(&drawn.input(), SIZE));
    assert!(!paints.iter().any(|paint| paint.role.ends_with("simplex")));
}
