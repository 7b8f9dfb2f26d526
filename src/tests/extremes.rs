//! Every view draws, or refuses with a message, at the extremes of the limits in `docs/limits.md`.

use super::figures::assert_finite;
use super::fuzz_depth;
use crate::analysis::{Analysis, Question};
use crate::figure::{FigureInput, Rect, Style, Theme, pos};
use crate::notation::join;
use crate::scene::{Action, Scene};
use crate::views::{self, compose};
use fastrand::Rng;

/// The least and the greatest rates, the longest ones, and ordinary ones to stand beside them.
fn numbers() -> Vec<String> {
    let digits = "1234567891".repeat(10);
    let ends = ["0", "1e-100", "1e-99", "1", "1e12"].map(String::from);
    let longest = [
        format!("0.{digits}"),
        format!("{digits}{digits}3/{digits}{digits}7"),
    ];
    ends.into_iter().chain(longest).collect()
}

/// The scene must be within the limits. A view may still refuse it, but only as bad input.
fn assert_every_view_draws(text: &str) {
    let mut scene = Scene::from_toml(text).unwrap_or_else(|error| panic!("{text}\n{error}"));
    assert_eq!(Scene::from_toml(&scene.to_toml()).unwrap(), scene);
    let style = Style::new(Theme::Light);

    let mut last = None;
    for view in views::all() {
        // The test runner shows this only after a failure.
        eprintln!("{} of {text}", view.name);
        scene.apply(Action::SetView(view));
        let analysis = Analysis::new(Question::of(&scene), last.as_ref()).unwrap();
        assert!(analysis.refusal().is_none_or(|error| error.is_bad_input()));
        let input = FigureInput::still(&scene, &analysis, &style);
        assert_finite(&compose(
            &input,
            Rect::new(pos(0.0, 0.0), pos(900.0, 600.0)),
        ));
        last = Some(analysis);
    }
}

#[test]
fn the_least_and_greatest_rates_meet_the_least_and_greatest_capacities() {
    let ends = ["0", "1e-100", "1", "1e12"];
    for (rate, capacity) in ends
        .into_iter()
        .flat_map(|rate| ends.map(|end| (rate, end)))
    {
        assert_every_view_draws(&format!(
            "system = {{ n = 2, k = 2, capacity = '{capacity}, {capacity}' }}\npoint = '{rate}, 0'\ndemand = ['{rate}, 0']"
        ));
    }
}

#[test]
fn extreme_numbers_mix_in_any_system() {
    let numbers = numbers();
    let mut random = Rng::with_seed(fuzz_depth().into());
    let systems = [
        ("n = 3, k = 2", 3, 2),
        ("n = 4, k = 3, i = 1", 4, 3),
        ("n = 5, k = 4", 5, 4),
        ("layout = '{a, b}, b, a+b'", 3, 2),
        ("layout = 'a, b, c, a+b, 0', field = 65536", 5, 3),
    ];
    for (system, n, k) in systems.repeat(3 * fuzz_depth() as usize) {
        let mut list = |length| join((0..length).map(|_| random.choice(&numbers).unwrap()), ", ");
        let (capacities, others, point) = (list(n), list(n), list(k));
        let policy = random.choice(["split", "shortest", "own"]).unwrap();
        let layers = join(
            views::layers()
                .iter()
                .filter(|_| random.bool())
                .map(|layer| format!("'{}'", layer.name)),
            ", ",
        );
        assert_every_view_draws(&format!(
            "system = {{ {system}, capacity = '{capacities}' }}\ncompare = {{ {system}, capacity = '{others}' }}\n\
             point = '{point}'\ndemand = ['{point}']\npolicy = '{policy}'\nlayers = [{layers}]"
        ));
    }
}

#[test]
fn the_largest_systems_draw() {
    for (system, k) in [
        ("n = 256, k = 2", 2),
        ("n = 256, k = 256", 256),
        ("n = 256, k = 16, i = 0", 16),
        ("n = 7, k = 6", 6),
        ("code = 'replication:64,2'", 64),
        ("code = 'cyclic-placement:64,8,8'", 64),
        ("n = 256, k = 16, i = 9, max-set-size = 15", 16),
    ] {
        let point = join(
            (0..k).map(|object| if object == 0 { "1e12" } else { "0" }),
            ", ",
        );
        assert_every_view_draws(&format!(
            "system = {{ {system} }}\npoint = '{point}'\ntime = '1e-100'"
        ));
    }
}

#[test]
fn the_other_keys_of_a_scene_draw_at_their_limits() {
    let title = "W".repeat(Scene::MAX_TITLE);
    let demand = join((0..32).map(|point| format!("'{point}/31, 1'")), ", ");
    let weight = |servers, rate| format!("{{ object = 1, servers = {servers}, rate = '{rate}' }}");
    let weights = join([weight("[1]", "1e12"), weight("[2, 3]", "1e-100")], ", ");
    for keys in [
        format!("point = '1, 1'\ndemand = ['64, 64']\nweights = [{weights}]"),
        format!("point = '1e-100, 0'\ntime = '1e9'\nspeed = 1000\ntitle = '{title}'"),
        format!("point = '1e12, 1e12'\ntime = '1e9'\ndemand = [{demand}]"),
        format!(
            "point = '1, 1'\ntime = '1e-100'\nseed = {}\ndecimals = true",
            i64::MAX
        ),
    ] {
        assert_every_view_draws(&format!("system = {{ n = 3, k = 2 }}\n{keys}"));
    }

    for camera in [
        "azimuth = 360, elevation = 90, zoom = 100, pan = [20, -20]",
        "azimuth = -360, elevation = -90, zoom = 0.1, pan = [-20, 20]",
    ] {
        assert_every_view_draws(&format!(
            "system = {{ n = 4, k = 3 }}\ncamera = {{ {camera} }}"
        ));
    }
}
