//! The chain's pictures say only what is true of the whole regions, and show λ in its true band.

use super::region_picture::{Drawn, SIZE};
use crate::figure::region::CHAIN;
use crate::figure::{FigureInput, Shape, Target, Theme};
use crate::math::Rational;
use crate::scene::{Action, Camera, Layer, Scene};
use crate::{System, Verdict};

fn drawn(system: &str, choices: &str) -> Drawn {
    Drawn::new(&format!("system = {{ {system} }}\n{choices}"), Theme::Light)
}

const SIDE_BY_SIDE: &str = "view = 'chain'";
const NESTED: &str = "layers = ['region', 'chain', 'legend', 'point']";

#[test]
fn the_signs_are_those_of_the_whole_regions_on_any_axes() {
    for (system, signs) in [
        ("n = 8, k = 4", "⊂⊂⊂⊂"),
        ("n = 4, k = 4, i = 2", "=⊂⊂⊂"),
        ("n = 6, k = 5, i = 0", "⊂⊂⊂⊂⊂"),
        ("n = 6, k = 4, capacity = [1, 0, 1, 0, 1, 1]", "==⊂="),
        ("n = 4, k = 3, capacity = [1, 1, 9, 9]", "==⊂"),
        ("n = 5, k = 3, capacity = [1, 1, 1, 9, 9]", "==="),
    ] {
        for view in [SIDE_BY_SIDE, NESTED] {
            for axes in ["[1, 2, 3]", "[3, 1]", "[1, 2, 'rest']"] {
                let texts = drawn(system, &format!("{view}\naxes = {axes}")).texts();
                let starts = texts.iter().filter_map(|text| text.chars().next());
                let found: String = starts.filter(|start| "⊂=".contains(*start)).collect();
                assert_eq!(found, signs, "{system}, {view}, {axes}");
            }
        }
    }
}

#[test]
fn a_slice_that_hides_a_gain_says_so_and_gives_the_whole_volumes() {
    for view in [SIDE_BY_SIDE, NESTED] {
        let text = |axes: &str| {
            drawn("n = 8, k = 4", &format!("{view}\naxes = {axes}"))
                .texts()
                .join(" ")
        };
        let hiding = text("[1, 2, 3]");
        for wanted in [
            "This slice hides what S₄ gains.",
            "4D volume ≈ 6.43",
            "4D volume ≈ 12.2",
        ] {
            assert!(hiding.contains(wanted), "{wanted} is not in {hiding}");
        }
        assert!(!hiding.contains("S₃ = S₄") && !text("[1, 2, 'rest']").contains("hides"));
    }
}

#[test]
fn the_chart_has_the_volumes_of_the_whole_regions() {
    let drawn = drawn("n = 8, k = 4", SIDE_BY_SIDE);
    let figure = drawn.figure(&drawn.input(), SIZE);
    let bars = figure
        .shapes
        .iter()
        .filter(|shape| matches!(shape, Shape::Polygon(_, paint) if paint.role == "volume"));
    let heights: Vec<f64> = bars.map(|bar| bar.bounds().unwrap().height()).collect();
    assert!(
        (heights[3] / heights[4] - 6.43 / 12.2).abs() < 0.02,
        "{heights:?}"
    );
}

#[test]
fn a_witness_lies_in_the_slice_if_the_slice_shows_the_gain() {
    for (n, k) in [(8, 4), (4, 4), (7, 5), (14, 10)] {
        let analysis = drawn(
            &format!("n = {n}, k = {k}"),
            "view = 'chain'\naxes = [1, 2, 'rest']",
        )
        .analysis;
        for i in 2..=k {
            let witness = analysis.witness(i).unwrap();
            let serves = |i| {
                matches!(
                    System::mds(n, k, i).unwrap().verdict(&witness),
                    Ok(Verdict::Servable(_))
                )
            };
            assert!(serves(i) && !serves(i - 1), "S_{i}({n},{k})");
            assert!(analysis.geometry.section.coordinates(&witness).is_some());
        }
    }
}

#[test]
fn each_step_offers_its_witness() {
    let drawn = drawn("n = 8, k = 4", SIDE_BY_SIDE);
    let hit_areas = drawn.figure(&drawn.input(), SIZE).hit_areas;
    let offered = hit_areas
        .iter()
        .filter(|(_, target)| matches!(target, Target::Witness(_)));
    assert_eq!(offered.count(), 4);
    assert!(
        drawn
            .texts()
            .contains(&"first to serve λ₄ = 2.75 alone".into())
    );
}

#[test]
fn a_chain_for_a_paper_can_leave_out_the_point_and_the_selection() {
    let roles = |layers: &str| {
        let drawn = drawn(
            "n = 6, k = 3",
            &format!("{SIDE_BY_SIDE}\npoint = [1, 1, 0]\nlayers = {layers}"),
        );
        let has = |wanted: &str| {
            let shapes = drawn.figure(&drawn.input(), SIZE).shapes;
            shapes.iter().any(|shape| matches!(shape, Shape::Polygon(_, paint) | Shape::Circle(_, _, paint) if paint.role == wanted))
        };
        ["demand", "current member"].map(has)
    };
    assert_eq!(roles("['point']"), [true, true]);
    assert_eq!(roles("['no-selection']"), [false, false]);
}

#[test]
fn the_point_is_drawn_on_the_band_of_the_first_member_that_serves_it() {
    let mut seen = [0; 4];
    let mut scene = Scene::from_toml(&format!("system = {{ n = 6, k = 3 }}\n{NESTED}")).unwrap();

    for index in 1..7 * 7 * 5 {
        // Odd denominators keep the points off the boundaries.
        let point = vec![
            Rational::ratio(index % 7 * 37, 101),
            Rational::ratio(index / 7 % 7 * 41, 103),
            Rational::ratio(index / 49 * 43 + 1, 107),
        ];
        let serves = |&i: &usize| {
            matches!(
                System::mds(6, 3, i).unwrap().verdict(&point),
                Ok(Verdict::Servable(_))
            )
        };
        let Some(first) = (0..=3).find(serves).filter(|_| index % 49 != 0) else {
            continue;
        };
        seen[first] += 1;

        scene.apply(Action::SetPoint(point.clone()));
        let drawn = Drawn::new(&scene.to_toml(), Theme::Light);
        let camera = match index % 3 {
            0 => Camera::default().orbited(200.0, 5.0),
            _ => Camera::default(),
        };
        let mut figure = drawn.figure(
            &FigureInput {
                camera,
                ..drawn.input()
            },
            SIZE,
        );
        let projection = &figure.solid.as_ref().unwrap().projection;
        let at = projection.screen(&projection.world(&point));

        // The face that is painted last at that place must be the band, which the pointer finds too.
        let top = figure
            .solid
            .as_ref()
            .unwrap()
            .shapes()
            .filter_map(|shape| match shape {
                Shape::Polygon(corners, paint)
                    if crate::figure::Area::Convex(corners.clone()).contains(at) =>
                {
                    paint.fill
                }
                _ => None,
            });
        assert_eq!(
            top.last(),
            Some(drawn.style.band(first as f64 / 3.0)),
            "{point:?}"
        );
        figure
            .hit_areas
            .retain(|(_, target)| matches!(target, Target::System(_)));
        assert!(matches!(figure.target_at(at), Some(Target::System(mds)) if mds.i() == first));
    }
    assert!(seen.iter().all(|&count| count > 5), "{seen:?}");
}

#[test]
fn the_cut_can_be_turned_off() {
    let is_cut = |layers: &str| {
        drawn("n = 6, k = 3", layers)
            .texts()
            .iter()
            .any(|text| text.starts_with("Cut away"))
    };
    assert!(is_cut(NESTED));
    assert!(!is_cut("layers = ['region', 'chain', 'legend', 'uncut']"));
}

#[test]
fn a_point_off_the_shared_slice_is_judged_by_each_member_and_not_drawn() {
    let drawn = drawn(
        "n = 8, k = 4",
        "view = 'chain'\naxes = [1, 2, 'rest']\npoint = [0, 0, 2.75, 0]",
    );
    let texts = drawn.texts();
    let verdicts = texts
        .iter()
        .filter(|text| text.starts_with(['✓', '✗']))
        .map(|text| text.starts_with('✓'));
    assert_eq!(Vec::from_iter(verdicts), [false, false, false, true, true]);
    assert!(texts.contains(&"λ is not in this slice, since λ₃ ≠ λ₄.".into()));

    let shapes = drawn.figure(&drawn.input(), SIZE).shapes;
    assert!(
        !shapes
            .iter()
            .any(|shape| matches!(shape, Shape::Circle(_, _, paint) if paint.role == "demand"))
    );
}

#[test]
fn the_simplices_make_way_for_the_nested_chain_and_come_back() {
    let mut scene = Scene::default();
    scene.apply(Action::Show(CHAIN, true));
    assert!(
        !scene.layers.has(Layer::MATCHING_SIMPLEX) && !scene.layers.has(Layer::ACHIEVABLE_SIMPLEX)
    );
    scene.apply(Action::Show(CHAIN, false));
    assert_eq!(scene, Scene::default());
}
