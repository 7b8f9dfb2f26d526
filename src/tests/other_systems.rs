//! The pictures stay true for systems unlike the gallery's: large ones, failed and unequal servers, no
//! demand, and a demand outside the region.

use super::labels::{assert_clear, labels};
use super::rates;
use crate::analysis::Analysis;
use crate::code::{Object, Server};
use crate::figure::{
    Area, Figure, FigureInput, Pos, Rect, Shape, Style, Target, Theme, Typeface, pos,
};
use crate::math::Numerals;
use crate::notation::join;
use crate::scene::{Action, Scene};
use crate::views::{self, Control, Pane};
use std::f64::consts::TAU;

/// Each is a system and a demand.
const CASES: [(&str, &str); 16] = [
    ("code = 'hamming:3'", "1.5, 1, 0.5, 0.5"),
    ("code = 'hamming:3'", "0, 0, 0, 3"),
    ("code = 'simplex:3'", "2, 1, 1"),
    (
        "layout = 'a, a, b, b, c, c', capacity = '0, 1, 1, 1, 1, 1'",
        "1.7, 1.5, 0.3",
    ),
    (
        "layout = '{a, b}, {b, c}, {a, c}, a+b+c', capacity = '1/3, 2, 5/2, 1'",
        "1, 1, 1",
    ),
    ("layout = 'a, c, 0, a+c'", "1, 1, 1"),
    (
        "n = 6, k = 2, capacity = '100, 100, 0, 100, 50, 100'",
        "150, 120",
    ),
    ("n = 3, k = 2, capacity = '0, 0, 0'", "1, 1"),
    ("n = 12, k = 2, i = 1", "3, 2"),
    ("n = 5, k = 3", "1.9, 0.6, 0.5"),
    ("n = 8, k = 3", "0, 0, 0"),
    ("n = 8, k = 3", "7/3, 1, 1"),
    ("n = 11, k = 3", "1.5, 1, 1"),
    ("n = 6, k = 4", "0, 0, 0, 3"),
    (
        "n = 7, k = 4, capacity = '1, 0, 1, 2.5, 1, 1/3, 1'",
        "2, 0.4, 0.3, 0.5",
    ),
    ("n = 40, k = 3, i = 1", "3, 2, 1"),
];

fn scene(system: &str, rest: &str) -> Scene {
    Scene::from_toml(&format!("system = {{ {system} }}\n{rest}")).unwrap()
}

fn cases(rest: &str) -> impl Iterator<Item = Scene> {
    let with_point = move |(system, point)| scene(system, &format!("point = '{point}'\n{rest}"));
    CASES.into_iter().map(with_point)
}

fn frame(width: f64, height: f64) -> Rect {
    Rect::new(Pos::zeros(), pos(width, height))
}

fn drawn(scene: &Scene, pane: Pane) -> Figure {
    let analysis = Analysis::of(scene).unwrap();
    let style = Style::new(Theme::Light);
    pane.draw(
        &FigureInput::still(scene, &analysis, &style),
        frame(900.0, 600.0),
    )
}

fn words(figure: &Figure) -> String {
    join(labels(figure).iter().map(|label| &label.text), " ")
}

/// Checks the edges of a ring against the discs of its servers, and returns how many outlines it has.
fn assert_edges_clear(figure: &Figure, context: &str) -> usize {
    let mut discs = Vec::new();
    let mut outlines = Vec::new();
    for shape in &figure.shapes {
        match shape {
            Shape::Circle(centre, radius, paint) if paint.role == "server" => {
                discs.push((*centre, *radius))
            }
            Shape::Polygon(corners, paint) if paint.role == "hyperedge" => outlines.push(corners),
            _ => {}
        }
    }

    for (area, target) in &figure.hit_areas {
        let Target::Edge(set) = target else { continue };
        for (server, &(centre, radius)) in Server::all(discs.len()).zip(&discs) {
            let touches = match area {
                Area::Near(path, _) => Area::Near(path.clone(), radius).contains(centre),
                Area::Convex(corners) if !outlines.contains(&corners) => continue,
                Area::Convex(_) if set.servers.contains(server) => area.contains(centre),
                Area::Convex(_) => (0..48)
                    .map(|turn| TAU * f64::from(turn) / 48.0)
                    .any(|angle| area.contains(centre + pos(angle.cos(), angle.sin()) * radius)),
            };
            assert_eq!(
                touches,
                set.servers.contains(server),
                "{} and {server:?} in {context}",
                set.servers
            );
        }
    }
    outlines.len()
}

#[test]
fn an_edge_touches_just_the_servers_that_it_holds_in_a_frame_of_any_shape() {
    let styles = [Style::new(Theme::Light), Style::new(Theme::Dark).enlarged()];
    let mut outlines = 0;
    for scene in cases("") {
        let analysis = Analysis::of(&scene).unwrap();
        for style in &styles {
            for width in [200.0, 280.0, 450.0, 900.0] {
                for height in [70.0, 100.0, 130.0, 160.0, 210.0, 280.0, 600.0] {
                    for time in [None, Some(1.5), Some(99.0)] {
                        let input = FigureInput {
                            time,
                            ..FigureInput::still(&scene, &analysis, style)
                        };
                        let context =
                            format!("{width} × {height} at {time:?} of\n{}", scene.to_toml());
                        for pane in [views::serving::EDGES_IN_USE, views::hypergraph::PANE] {
                            outlines += assert_edges_clear(
                                &pane.draw(&input, frame(width, height)),
                                &context,
                            );
                        }
                    }
                }
            }
        }
    }
    assert!(outlines > 500, "only {outlines} outlines were drawn");
}

#[test]
fn a_low_strip_lists_the_edges_that_it_cannot_draw() {
    let scene = scene("code = 'hamming:3'", "point = '0, 0, 0, 3'");
    let analysis = Analysis::of(&scene).unwrap();
    let style = Style::new(Theme::Light);
    let input = FigureInput::still(&scene, &analysis, &style);
    let listed =
        |width, height| words(&views::serving::EDGES_IN_USE.draw(&input, frame(width, height)));

    for edge in analysis.answer.matching.assignments() {
        let line = format!("d: {} on {}", input.number(&edge.rate), edge.set.servers);
        assert!(listed(450.0, 100.0).contains(&line), "{line}");
    }
    assert!(listed(200.0, 60.0).contains("and 3 more edges"));
}

#[test]
fn a_hypergraph_with_too_many_edges_shows_some_of_each_object() {
    for (system, k) in [
        ("n = 8, k = 3", 3),
        ("n = 14, k = 10", 10),
        ("code = 'golay'", 12),
    ] {
        for view in ["hypergraph", "by-hand"] {
            let figure = drawn(
                &scene(system, &format!("view = '{view}'")),
                views::hypergraph::PANE,
            );
            for object in Object::all(k) {
                let is_its =
                    |target: &Target| matches!(target, Target::Edge(set) if set.object == object);
                assert!(
                    figure.hit_areas.iter().any(|(_, target)| is_its(target)),
                    "{system}"
                );
            }
            assert!(words(&figure).contains("a sample is drawn"), "{system}");
        }
    }
}

#[test]
fn by_hand_every_object_has_a_slider_however_many_there_are() {
    let scene = scene("n = 70, k = 65", "view = 'by-hand'");
    let analysis = Analysis::of(&scene).unwrap();
    let controls = (scene.view.definition().options)(&scene, &analysis);
    let objects = controls.iter().filter_map(|control| match control {
        Control::Rate { object, .. } => Some(*object),
        _ => None,
    });
    assert!(objects.eq(Object::all(65)));
}

#[test]
fn failing_a_server_moves_no_bar() {
    let style = Style::new(Theme::Light);
    let bars = |scene: &Scene, width: f64| {
        let analysis = Analysis::of(scene).unwrap();
        let input = FigureInput::still(scene, &analysis, &style);
        let mut bars = Vec::new();
        for (pane, frame) in (scene.view.definition().panes)(&analysis, frame(width, 500.0)) {
            if ["Servers", "Steps"].contains(&pane.name) {
                let own = crate::figure::steps::Layout::new(&input, frame).bars;
                bars.extend(pane.draw(&input, frame).hit_areas.into_iter().filter_map(
                    |hit_area| match hit_area {
                        (Area::Convex(corners), Target::Server(_))
                            if pane.name == "Servers" || own.contains(corners[0]) =>
                        {
                            Some(corners)
                        }
                        _ => None,
                    },
                ));
            }
        }
        bars
    };

    for view in ["servers", "steps", "serving"] {
        for method in ["tiling", "slicing", "water-filling", "lp"] {
            let healthy = scene(
                "n = 4, k = 3, capacity = '1, 1, 2, 1'",
                &format!("point = '0.9, 0.8, 0.3'\nview = '{view}'\nmethod = '{method}'"),
            );
            for (server, width) in Server::all(4).zip([400.0, 900.0].into_iter().cycle()) {
                let mut failed = healthy.clone();
                failed.apply(Action::FailOrRestore(server));
                assert_eq!(bars(&healthy, width).len(), 4);
                assert_eq!(
                    bars(&healthy, width),
                    bars(&failed, width),
                    "{view}, {method}"
                );
            }
        }
    }
}

#[test]
fn the_storage_view_reads_no_failed_server() {
    let decoding = |servers: &str| {
        let rest = format!("view = 'storage'\ndecode = {{ object = 1, servers = [{servers}] }}");
        scene(
            "layout = 'a, b, a+b, a, c', capacity = '0, 1, 1, 1, 0'",
            &rest,
        )
    };
    let said = |servers| words(&drawn(&decoding(servers), views::storage::PANE));
    assert!(
        said("1").contains("Servers {1, 5} have failed, and no working servers can recover c.")
    );
    assert!(said("1").contains("but it cannot be read: server 1 has failed."));
    assert!(said("1, 4").contains("{1, 4} is not minimal: {4} is enough."));

    let mut scene = decoding("1");
    let analysis = Analysis::of(&scene).unwrap();
    for expected in ["{4}", "{2, 3}", "{4}"] {
        let actions = match (scene.view.definition().options)(&scene, &analysis).pop() {
            Some(Control::Buttons(buttons)) => (buttons[0].on_click)(),
            _ => panic!("no button"),
        };
        actions.into_iter().for_each(|action| scene.apply(action));
        assert_eq!(scene.decode.unwrap().1.to_string(), expected);
    }
}

#[test]
fn outside_the_region_all_that_can_be_served_is_served_and_said() {
    let scene = scene(
        "layout = 'a, a, b, b, c, c', capacity = '0, 1, 1, 1, 1, 1'",
        "point = '1.7, 1.5, 0.3'",
    );
    let analysis = Analysis::of(&scene).unwrap();
    assert_eq!(analysis.answer.plan.unserved, rates("0.7, 0, 0"));
    assert!(
        analysis
            .caption(None, Numerals::Exact)
            .contains("0.7 is left")
    );

    let duality = words(&drawn(&scene, views::duality::PANE));
    assert!(
        duality.contains("λ = (1.7, 1.5, 0.3) cannot be served. The LP serves only (1, 1.5, 0.3)")
    );
    assert!(duality.contains("λ₁ ≤ 1 (broken)") && duality.matches("broken").count() == 1);
}

#[test]
fn an_empty_slice_has_the_inequality_that_empties_it() {
    let duality = words(&drawn(
        &scene("n = 6, k = 4", "point = '0, 0, 0, 3'"),
        views::duality::PANE,
    ));
    assert!(
        duality.contains("λ₁ + λ₂ + λ₃ + 4λ₄ ≤ 9 (broken)"),
        "{duality}"
    );
}

/// Finds a whole number that stands close before a fraction, with no line between them.
fn mixed_number(figure: &Figure) -> Option<String> {
    let is_whole = |text: &str| text.parse::<usize>().is_ok();
    let is_fraction = |text: &str| {
        text.split_once('/')
            .is_some_and(|(above, _)| is_whole(above))
    };
    let labels = labels(figure);

    for fraction in labels.iter().filter(|label| is_fraction(&label.text)) {
        for whole in labels
            .iter()
            .filter(|label| label.text.rsplit(' ').next().is_some_and(is_whole))
        {
            let (left, right) = (whole.bounds().max.x, fraction.bounds().min.x);
            let is_between = |points: &[Pos]| {
                points
                    .iter()
                    .zip(points.iter().cycle().skip(1))
                    .any(|(a, b)| {
                        a.x == b.x
                            && (left..right).contains(&a.x)
                            && (a.y < whole.at.y) != (b.y < whole.at.y)
                    })
            };
            let is_parted = |shape: &Shape| matches!(shape, Shape::Line(points, _) | Shape::Polygon(points, _) if is_between(points));
            if (whole.at.y - fraction.at.y).abs() < whole.size / 2.0
                && (0.0..whole.size).contains(&(right - left))
                && !figure.shapes.iter().any(is_parted)
            {
                return Some(format!("{} {}", whole.text, fraction.text));
            }
        }
    }
    None
}

#[test]
fn labels_are_clear_and_never_read_as_a_mixed_number() {
    let style = Style::new(Theme::Light);
    for view in ["storage", "hypergraph", "steps", "servers", "duality"] {
        for scene in cases(&format!("view = '{view}'")) {
            let analysis = Analysis::of(&scene).unwrap();
            let input = FigureInput::still(&scene, &analysis, &style);
            for whole in [
                frame(900.0, 600.0),
                frame(570.0, 440.0),
                frame(400.0, 520.0),
            ] {
                let (pane, frame) = (scene.view.definition().panes)(&analysis, whole)[0];
                assert_clear(&input, pane, frame, Typeface::Sans);
                let found = mixed_number(&pane.draw(&input, frame));
                assert_eq!(found, None, "{whole:?} of\n{}", scene.to_toml());
            }
        }
    }
}
